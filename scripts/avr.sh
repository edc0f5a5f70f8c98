#!/usr/bin/env bash
# Builds the shim for an ATmega328P and holds it to its size. Then builds and
# tests osdkit-avr, and runs the migration example and the Arduino library's
# sketch under it. With --size it only prints the size.
source "$(dirname "$0")/lib.sh"
source "$ROOT/tests/support/expect_run.sh"

OUT=$ROOT/build/avr
EXAMPLE=$ROOT/examples/migration
THREE_FILES=("$ROOT"/compat/shim/{include/osdkit_shim.h,src/osdkit_shim.c}
  "$ROOT/backends/timings/include/osdkit_timings.h")
MOST_FLASH=1024
MOST_RAM=32

# size_with COMPILER...: sets flash and ram for all of the shim and one instance.
size_with() {
  local flags=(-mmcu=atmega328p -Os -fno-common -Wall -Wextra -Werror) text data bss
  mkdir -p "$OUT/size"
  cp "${THREE_FILES[@]}" "$OUT/size"
  printf '#include "osdkit_shim.c"\nosdkit_shim instance;\n' >"$OUT/size/one.c"
  "$@" "${flags[@]}" -c "$OUT/size/one.c" -o "$OUT/size/one.o"
  read -r text data bss _ < <(avr-size "$OUT/size/one.o" | tail -1)
  flash=$((flash > text + data ? flash : text + data))
  ram=$((ram > data + bss ? ram : data + bss))
}

measure() {
  require gcc-avr avr-libc
  flash=0 ram=0
  size_with avr-gcc -std=c99
  size_with avr-g++ -x c++ -std=gnu++11
  echo "shim_flash_bytes $flash"
  echo "shim_ram_bytes $ram"
}

# compile_sketch NAME SKETCH [OPTION...]: makes $OUT/NAME.elf for an Arduino Uno.
compile_sketch() {
  local objects=$OUT/$1.objects
  mkdir -p "$objects"
  # Debian's core needs a macro that Debian's avr-g++ has only for C.
  arduino-builder -compile -fqbn arduino:avr:uno -build-path "$objects" \
    -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
    -tools /usr/bin -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ \
    "${@:3}" "$2" >&2
  cp "$objects/$(basename "$2").elf" "$OUT/$1.elf"
}

# compile_example NAME FILE...: the old driver with these files beside it.
compile_example() {
  local sketch=$OUT/$1/migration
  rm -rf "$sketch"
  mkdir -p "$sketch"
  cp "$EXAMPLE"/{migration.ino,board.h,battery_icon.h,old_driver.[ch]} "${@:2}" "$sketch"
  compile_sketch "$1" "$sketch/migration.ino"
}

# run NAME CHIP: prints what the chip ends up with, and the report if that fails.
run() {
  "$osdkit_avr" "$OUT/$1.elf" --board uno --chip "$2" --seconds 0.2 --strict \
    --dump "$OUT/$1.expect" >"$OUT/report" || { cat "$OUT/$1.expect" "$OUT/report" && return 1; }
  cat "$OUT/$1.expect"
}
before() { run before "$1"; }
after() { run after "$1"; }

if [[ ${1:-} == --size ]]; then
  measure
  exit
fi
[[ $# -eq 0 ]] || refuse "avr takes no argument but --size"

measure
((flash <= MOST_FLASH && ram <= MOST_RAM)) ||
  fail "the shim is over $MOST_FLASH B of flash or $MOST_RAM B of RAM"

require arduino-builder arduino-core-avr libsimavr-dev
configure_tests release
build "$RELEASE" osdkit_avr
osdkit_avr=$ROOT/build/osdkit-avr
ln -sf release/tools/avr/osdkit-avr "$osdkit_avr"
bash "$ROOT/tests/avr/avr_command_test.sh" "$osdkit_avr"

say "The old driver, without the shim and with its three plain files"
compile_example before "$EXAMPLE/spi_glue.c"
compile_example after "$EXAMPLE/spi_glue_shim.c" "${THREE_FILES[@]}"
expect_cure before after

say "The Arduino library's sketch"
compile_sketch library "$RELEASE/arduino/OsdkitShim/examples/KeepYourDriver/KeepYourDriver.ino" \
  -libraries "$RELEASE/arduino"
for chip in max7456 at7456e dp7456; do
  expect_output 0 '^glyph C0 (AA){54}$' run library $chip
  expect_output 0 '^1 2 - C0$' run library $chip
done
say "Under simavr, the shim cures the old driver on both clones"
say "The program is build/osdkit-avr; try build/osdkit-avr --help"
