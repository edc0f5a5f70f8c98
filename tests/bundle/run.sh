#!/usr/bin/env bash
# usage: run.sh ZIP
# Builds from the bundle's zip in each way that the manual describes, outside
# the checkout, and has bundle_test run the images under QEMU.
source "$(dirname "$0")/../../scripts/lib.sh"

require arduino-builder arduino-core-avr gcc-avr avr-libc qemu-system-arm
HERE=$ROOT/tests/bundle
FIRMWARE=$ROOT/examples/firmware
OUT=$IMAGES/bundle
zip=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# A space in the path finds missing quotes.
mkdir -p "$scratch/my libraries" "$scratch/hardware/osdkit"
(cd "$scratch/my libraries" && cmake -E tar xf "$zip")
cp -R "$HERE/platform" "$scratch/hardware/osdkit/qemu"
BUNDLE="$scratch/my libraries/Osdkit"
SKETCHES=("$BUNDLE"/examples/{Hello,Gauge,ChipReport,Ms6469}/*.ino)
rm -rf "$OUT"
mkdir -p "$OUT"/cortex-m{0,4}
cd "$scratch"

COMMON="-mthumb --specs=nano.specs -ffunction-sections -fdata-sections"
declare -A CPU_FLAGS=(
  [cortex-m0]="-mcpu=cortex-m0 $COMMON"
  [cortex-m4]="-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16 $COMMON")
# Without nosys.specs there is no _sbrk, so any use of the heap fails to link.
cp "$FIRMWARE/qemu/memory.ld" .
LINK_FLAGS=(-nostartfiles "-Wl,--gc-sections,--fatal-warnings" -T "$scratch/memory.ld")
INCLUDES=(-I "$BUNDLE/src" -I "$ROOT/tests/adapters" -I "$HERE/platform/cores/qemu"
  -I "$HERE/platform/libraries/SPI")

# cross COMPILER CPU ARGUMENT...
cross() {
  local flags
  read -ra flags <<<"${CPU_FLAGS[$2]}"
  "arm-none-eabi-$1" "${flags[@]}" -Os "${@:3}"
}

# build_board CPU: what stands for the hardware, as objects in the folder CPU.
build_board() {
  mkdir "$1"
  (cd "$1" && cross g++ "$1" -c -std=c++20 -fno-exceptions -fno-rtti -I "$FIRMWARE" \
    "${INCLUDES[@]}" "$FIRMWARE"/qemu/*.cc "$HERE/core.cc")
}

# arduino FQBN BUILD_FOLDER INO [OPTION...]
arduino() {
  mkdir -p "$2" "$2.sketch/Sketch"
  # Under one name, so that the library is built once for each board.
  cp "$3" "$2.sketch/Sketch/Sketch.ino"
  arduino-builder -compile -fqbn "$1" -build-path "$scratch/$2" -hardware hardware \
    -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
    -tools /usr/bin -libraries "my libraries" "${@:4}" "$2.sketch/Sketch/Sketch.ino"
}

# build_sketches BOARD CPU archive|source|small INO...
build_sketches() {
  local ino archive=
  [[ $3 != archive ]] || archive="\"-L$BUNDLE/src/$2\" -losdkit_cortex_m"
  for ino in "${@:4}"; do
    arduino "osdkit:qemu:$1" "$1" "$ino" -prefs "build.cpu_flags=${CPU_FLAGS[$2]}" \
      -prefs "build.tests=$ROOT/tests" -prefs "compiler.libraries.ldflags=$archive" \
      -prefs "build.board_flags=${LINK_FLAGS[*]} $(echo "$scratch/$2"/{startup,host_link,board,core}.o)"
    cp "$1/Sketch.ino.elf" "$OUT/$2/$(basename "$ino" .ino)_$3.elf"
  done
}

# build_c_program CPU
build_c_program() {
  cross gcc "$1" -std=c99 -Wall -Wextra -Wpedantic -Werror -I "$BUNDLE/src" "${LINK_FLAGS[@]}" \
    "$FIRMWARE/one_chip.c" "$1"/{startup,host_link,board,c_board}.o \
    "$BUNDLE/src/$1/libosdkit_cortex_m.a" -o "$OUT/$1/one_chip_gcc.elf"
}

build_with_cmake() {
  local mode
  for mode in OFF ON; do
    configure "$HERE/sdk" "sdk_$mode" --toolchain "$FIRMWARE/cortex_m.cmake" -DCPU=cortex-m0 \
      -DCMAKE_BUILD_TYPE=MinSizeRel "-DBUNDLE=$BUNDLE" "-DFIRMWARE=$FIRMWARE" \
      "-DOSDKIT_USE_ARCHIVE=$mode"
    build "sdk_$mode" &>sdk.log || fail "$(cat sdk.log)"
  done
  cp sdk_OFF/c.elf "$OUT/cortex-m0/one_chip_cmake_c.elf"
  cp sdk_OFF/cxx.elf "$OUT/cortex-m0/one_chip_cmake_cxx.elf"
  cp sdk_ON/c.elf "$OUT/cortex-m0/one_chip_cmake_archive.elf"
}

# No C++ in the project or its flags, no optimisation, and no heap to link.
link_c_alone() {
  configure "$ROOT/tests/package/c_alone" c_alone "-DBUNDLE=$BUNDLE" -DCMAKE_SYSTEM_NAME=Generic \
    -DCMAKE_{C_COMPILER=arm-none-eabi-gcc,CXX_COMPILER=arm-none-eabi-g++,BUILD_TYPE=Debug} \
    -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DCMAKE_{C,CXX}"_FLAGS=${CPU_FLAGS[cortex-m4]}" \
    "-DCMAKE_EXE_LINKER_FLAGS=-nostartfiles -e main -Wl,--gc-sections"
  build c_alone &>sdk.log || fail "$(cat sdk.log)"
}

# check_archive CPU ARCHITECTURE
check_archive() {
  local archive=$BUNDLE/src/$1/libosdkit_cortex_m.a symbols sections
  [[ $(arm-none-eabi-readelf -A "$archive") == *"Tag_CPU_arch: $2"$'\n'* ]] ||
    fail "the archive for $1 is not $2 code"
  symbols=$(arm-none-eabi-nm -gj "$archive")
  sections=$(arm-none-eabi-objdump -h "$archive")
  # A pure virtual call's handler is a weak reference, which needs no definition.
  ! grep -vE '^(osdkit_.*|mem(cmp|cpy|move|set)|strlen|__cxa_pure_virtual)$' <<<"$symbols" |
    grep -vE '^(__aeabi_(u?[il]div(mod)?|llsl|lmul)|__(c[lt]z|popcount)[sd]i2)$' ||
    fail "the archive shows or needs these"
  ! grep -E ' \.(init_array|ctors|data|bss)\S* +0*[1-9a-f]' <<<"$sections" ||
    fail "the archive has static constructors or data"
}

# expect_no_chip PATTERN IMAGE...: they have an AT7456E, and no chip of these.
expect_no_chip() {
  local image symbols
  for image in "${@:2}"; do
    symbols=$(arm-none-eabi-nm "$image")
    grep -q At7456eTraits <<<"$symbols" || fail "$image has lost its symbols"
    ! grep -E "$1" <<<"$symbols" || fail "$image links a chip that it does not name"
  done
}

# expect_one_error PATTERN COMMAND...: it fails with that #error and no other.
expect_one_error() {
  local output errors
  ! output=$("${@:2}" 2>&1) || fail "${*:2} should have failed"
  errors=$(grep 'error:' <<<"$output" | grep -v 'see the error above')
  [[ $errors == *"#error"*"$1"* && $errors != *$'\n'* ]] || fail "expected '$1' alone in: $output"
}

check_refusals() {
  local header
  for header in osdkit_c.h osdkit/at7456e.h; do
    expect_one_error osdkit_small.h avr-g++ -std=gnu++11 -mmcu=atmega328p -fsyntax-only \
      -I "$BUNDLE/src" -include "$header" -x c++ /dev/null
  done
  for header in "$BUNDLE"/src/osdkit/*.h; do
    [[ $header != */arduino.h ]] || continue
    expect_one_error osdkit_c.h cross g++ cortex-m0 -std=gnu++17 -fsyntax-only -I "$BUNDLE/src" \
      -include "$header" -x c++ /dev/null
  done
}

# Each leaves the macros as it found them.
check_headers_after_arduino() {
  printf '#include "%s"\n' Arduino.h "$BUNDLE"/src/osdkit/*.h >every_header.cc
  echo 'static_assert(max(min(1, 2), abs(-3)) == round(2.9) && sizeof F("") != 0);' >>every_header.cc
  cross g++ cortex-m0 -std=gnu++20 -fsyntax-only -DARDUINO "${INCLUDES[@]}" every_header.cc
}

say "Building the sketches and a C program with the archive"
! cross g++ cortex-m0 -E -x c++ -include absl/types/span.h /dev/null &>/dev/null ||
  fail "the cross compiler sees the system's Abseil"
for cpu in cortex-m0 cortex-m4; do
  build_board "$cpu"
  build_c_program "$cpu"
  build_sketches "${cpu#cortex-}" "$cpu" archive "${SKETCHES[@]}"
done
check_archive cortex-m0 v6S-M
check_archive cortex-m4 v7
say "Building the sketches from source"
build_sketches m4_cxx20 cortex-m4 source "${SKETCHES[@]}" "$HERE/Adapter/Adapter.ino"
check_headers_after_arduino
say "Building the sketches with the small driver"
build_sketches m4_other cortex-m4 small "${SKETCHES[@]}"
# Debian's core needs a macro that Debian's avr-g++ has only for C.
arduino arduino:avr:uno uno "$BUNDLE/examples/Hello/Hello.ino" \
  -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__
say "Building with the bundle's CMakeLists.txt"
build_with_cmake
link_c_alone
expect_no_chip '6469|(Dp|Max)7456' "$OUT"/*/one_chip_*.elf
expect_no_chip '6469|Max7456|osdkit_small' "$OUT"/*/{Hello,Gauge,ChipReport}_archive.elf \
  "$OUT"/cortex-m4/{Hello,Gauge,ChipReport}_source.elf
say "Checking the refusals"
check_refusals

configure_tests release
build "$RELEASE" bundle_test
"$RELEASE/tests/bundle/bundle_test" --gtest_brief=1 >&2
