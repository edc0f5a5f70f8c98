#!/usr/bin/env bash
# usage: measure.sh BUNDLE
# Links programs with the bundle's archives, into build/firmware/sizes, and
# prints the flash of each.
source "$(dirname "$0")/../../scripts/lib.sh"

BUNDLE=$(realpath "$1")
SRC=$BUNDLE/src
OUT=$IMAGES/sizes
FIRMWARE=$ROOT/examples/firmware
PLATFORM=$ROOT/tests/bundle/platform
FLAGS=(-mthumb -Os --specs=nano.specs -nostartfiles "-Wl,--gc-sections" -I "$SRC")
SKETCH_FLAGS=(-ffunction-sections -fdata-sections -fno-exceptions -fno-rtti
  -fno-threadsafe-statics -DARDUINO -DOSDKIT_USE_FULL -I "$ROOT/tests/adapters" -I "$PLATFORM/cores/qemu"
  -I "$PLATFORM/libraries/SPI")

flash_of() { arm-none-eabi-size "$OUT/$1.elf" | awk 'NR == 2 { print $1 + $2 }'; }

# link_sketch CPU NAME INO, once the core's objects are in the folder CPU.
link_sketch() {
  arm-none-eabi-gcc "-mcpu=$1" "${FLAGS[@]}" "${SKETCH_FLAGS[@]}" -T "$FIRMWARE/qemu/memory.ld" \
    -std=gnu++11 -include Arduino.h -x c++ "$3" -x none "$OUT/$1"/*.o "$SRC/$1"/*.a -o "$OUT/$2.elf"
}

rm -rf "$OUT"
mkdir -p "$OUT"/cortex-m{0,4}
for program in one_chip firmware_port; do
  arm-none-eabi-gcc -mcpu=cortex-m4 "${FLAGS[@]}" -Wl,-e,entry "$ROOT/bench/sizes/$program.c" \
    "$SRC"/cortex-m4/*.a -o "$OUT/$program.elf"
  echo "${program}_flash_bytes $(flash_of "$program")"
done

echo 'void setup() {} void loop() {}' >"$OUT/Bare.ino"
for core in m4 m0; do
  (cd "$OUT/cortex-$core" && arm-none-eabi-g++ -c "-mcpu=cortex-$core" "${FLAGS[@]}" \
    "${SKETCH_FLAGS[@]}" -std=c++20 -I "$FIRMWARE" "$FIRMWARE"/qemu/{startup,host_link,board}.cc \
    "$ROOT/tests/bundle/core.cc")
  link_sketch "cortex-$core" "bare_$core" "$OUT/Bare.ino"
  link_sketch "cortex-$core" "hello_$core" "$BUNDLE/examples/Hello/Hello.ino"
  echo "${core}_hello_flash_bytes $(($(flash_of "hello_$core") - $(flash_of "bare_$core")))"
done
