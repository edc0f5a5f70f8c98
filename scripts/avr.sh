#!/usr/bin/env bash
# Holds the shim to its size, and builds and tests osdkit-avr. Under that it runs
# the migration example, the small driver's example, and the sketches of the
# Arduino library's zip. With --size it only prints the sizes of the shim and the
# small driver.
source "$(dirname "$0")/lib.sh"
source "$ROOT/tests/support/expect_run.sh"

OUT=$ROOT/build/avr
EXAMPLE=$ROOT/examples/migration
THREE_FILES=("$ROOT"/compat/shim/{include/osdkit_shim.h,src/osdkit_shim.c}
  "$ROOT/backends/timings/include/osdkit_timings.h")
MOST_FLASH=1024
MOST_RAM=32
BUNDLE=$ROOT/build/bundle-no-archives
LIBRARY=$OUT/libraries/Osdkit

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

# print_size NAME: of $OUT/NAME.elf.
print_size() {
  avr-size "$OUT/$1.elf" | awk -v name="$1" '
    NR == 2 { print name "_flash_bytes", $1 + $2; print name "_ram_bytes", $2 + $3 }'
}

measure_shim() {
  flash=0 ram=0
  size_with avr-gcc -std=c99
  size_with avr-g++ -x c++ -std=gnu++11
  echo "shim_flash_bytes $flash"
  echo "shim_ram_bytes $ram"
}

measure_small() {
  print_size uno_c
  print_size uno_c_no_buffer
  compile_c uno_c_plain
  print_size uno_c_plain
  compile_c uno_c_no_buffer_plain -DNO_BUFFER
  print_size uno_c_no_buffer_plain
  compile_sketch uno_spi "$ROOT/bench/sizes/OnlySpi/OnlySpi.ino"
  compile_sketch uno_hello "$LIBRARY/examples/Hello/Hello.ino"
  paste <(print_size uno_hello) <(print_size uno_spi) | awk '{ print $1, $2 - $4 }'
}

unpack_library() {
  require gcc-avr avr-libc arduino-builder arduino-core-avr
  bash "$ROOT/scripts/bundle.sh" --no-archives >/dev/null
  rm -rf "$OUT/libraries"
  mkdir -p "$OUT/libraries"
  (cd "$OUT/libraries" && cmake -E tar xf "$BUNDLE"/Osdkit-*.zip)
}

# compile_c NAME [OPTION...]: makes $OUT/NAME.elf of the small driver's example.
compile_c() {
  avr-gcc -std=c99 -mmcu=atmega328p -Os -Wall -Wextra -Wpedantic -Werror -ffunction-sections \
    -fdata-sections -Wl,--gc-sections "${@:2}" -I "$LIBRARY/src" "$LIBRARY"/src/sources/small/*.c \
    "$ROOT/examples/small/atmega328p.c" -o "$OUT/$1.elf"
}

# compile_sketch NAME SKETCH: makes $OUT/NAME.elf for an Arduino Uno,
# or for $BOARD, with any $FLAGS.
compile_sketch() {
  local objects=$OUT/$1.objects
  rm -rf "$objects"
  mkdir -p "$objects"
  # Debian's core needs a macro that Debian's avr-g++ has only for C.
  arduino-builder -compile -fqbn "arduino:avr:${BOARD:-uno}" -build-path "$objects" \
    -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
    -tools /usr/bin -libraries "${LIBRARIES:-$OUT/libraries}" -warnings all \
    -prefs "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ ${FLAGS:-}" \
    "$2" &>"$objects.log" || { cat "$objects.log" >&2 && return 1; }
  ! grep -E '/Osdkit(Shim)?/.*warning' "$objects.log" >&2 || fail "$2 has warnings"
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

# run NAME CHIP [OPTION...]: for $LENGTH seconds. Prints what the chip ends up
# with, and the report if that fails.
run() {
  "$osdkit_avr" "$OUT/$1.elf" --board uno --chip "$2" --seconds "${LENGTH:-0.2}" --strict "${@:3}" \
    --dump "$OUT/$1.expect" >"$OUT/report" || { cat "$OUT/$1.expect" "$OUT/report" && return 1; }
  cat "$OUT/$1.expect"
}
before() { run before "$1"; }
after() { run after "$1"; }

[[ $# -eq 0 || $* == --size ]] || refuse "avr takes no argument but --size"
unpack_library
SHRINK=(-flto -mrelax -mcall-prologues)
compile_c uno_c "${SHRINK[@]}"
compile_c uno_c_no_buffer "${SHRINK[@]}" -DNO_BUFFER
if [[ $* == --size ]]; then
  measure_shim
  measure_small
  exit
fi

measure_shim
((flash <= MOST_FLASH && ram <= MOST_RAM)) ||
  fail "the shim is over $MOST_FLASH B of flash or $MOST_RAM B of RAM"

require libsimavr-dev
configure_tests release
build "$RELEASE" osdkit_avr
osdkit_avr=$ROOT/build/osdkit-avr
ln -sf release/tools/avr/osdkit-avr "$osdkit_avr"
bash "$ROOT/tests/avr/avr_command_test.sh" "$osdkit_avr"

say "The old driver, without the shim and with its three plain files"
compile_example before "$EXAMPLE/spi_glue.c"
compile_example after "$EXAMPLE/spi_glue_shim.c" "${THREE_FILES[@]}"
expect_cure before after

say "The shim's sketch, from its own library and from the zip"
for libraries in "$RELEASE/arduino" "$OUT/libraries"; do
  LIBRARIES=$libraries compile_sketch library "$libraries"/*/examples/KeepYourDriver/*.ino
  for chip in max7456 at7456e dp7456; do
    expect_output 0 '^glyph C0 (AA){54}$' run library $chip
    expect_output 0 '^1 2 - C0$' run library $chip
  done
done
say "Under simavr, the shim cures the old driver on both clones"

source "$ROOT/tests/avr/small_driver_test.sh"
say "The program is build/osdkit-avr; try build/osdkit-avr --help"
