# shellcheck shell=bash
# Part of scripts/avr.sh: the small driver and the sketches of the zip, built
# with Debian's AVR core and run on each chip that they are for.

CHIPS=(max7456 at7456e dp7456)

# show NAME CHIP [OPTION...]: as run, with the screen, and a warning fails too.
show() {
  LENGTH=${LENGTH:-1.5} run "$@" && cat "$OUT/report" && grep -q ': no rule broken$' "$OUT/report"
}

# sketch_of NAME CODE: makes $OUT/NAME.elf of a sketch with this in its setup().
sketch_of() {
  mkdir -p "$OUT/sketches/$1"
  printf '#include <Osdkit.h>\nOsdkit osd(SPI, SS);\nvoid setup() { osd.begin(); %s }\n%s\n' \
    "$2" 'void loop() { osd.display(); }' >"$OUT/sketches/$1/$1.ino"
  compile_sketch "$1" "$OUT/sketches/$1/$1.ino"
}

# links NAME: prints its symbols.
links() { avr-nm "$OUT/$1.elf"; }

say "The small driver from C"
for program in uno_c uno_c_no_buffer; do
  for chip in "${CHIPS[@]}"; do
    expect_output 0 '^15 1 b F0$' show $program "$chip"
  done
  expect_output 0 '^\| .REC +\|$' show $program at7456e --video ntsc --sim-font builtin
  expect_output 0 '^glyph F0 (55){13}00' show $program dp7456
done

say "The sketches, for an Uno and a Mega"
for sketch in "$LIBRARY"/examples/*/*.ino; do
  BOARD=mega:cpu=atmega2560 compile_sketch mega "$sketch"
  compile_sketch "$(basename "$sketch" .ino)" "$sketch"
done
BOARD=mega:cpu=atmega2560 compile_sketch mega "$LIBRARY/examples/Hello/Hello.ino"
FLAGS=-DOSDKIT_NO_BUFFER compile_sketch HelloNoBuffer "$LIBRARY/examples/Hello/Hello.ino"
for chip in "${CHIPS[@]}"; do
  expect_output 0 '^\| {9}HELLO, WORLD ' show Hello "$chip"
  expect_output 0 '^\| {9}HELLO, WORLD ' show HelloNoBuffer "$chip" --sim-font builtin
  expect_output 0 '^\| {9}HELLO, WORLD ' show mega "$chip" --cs 53
  expect_output 0 '^\|  .0\.0V -{10} ' show Gauge "$chip"
  expect_output 0 '^\| {8}OSDKIT IS HERE ' show ChipReport "$chip"
done
expect_output 0 '^\|0:01 ' show Ms6469 ms6469
expect_output 0 osdkit_small_7456 links Hello
expect_output 0 osdkit_small_ms6469 links Ms6469
! links Hello | grep -E '6469|kSketchGlyphs' || failed "Hello links what it does not name"
! links Ms6469 | grep -E '7456|kRules' || failed "the MS6469's sketch links the 7456's driver"

say "A font, a picture in flash, and a message"
# The whole of the font in a chip that has none.
head -c $((256 * 54)) /dev/zero >"$OUT/no_font.bin"
sketch_of Cure 'char why[30]; strlcpy(why, osd.message(), sizeof why);
  osd.setFont(osdkit_ascii_font); osd.println(why); osd.print(F("20°C 5%"));'
LENGTH=5 expect_output 0 "^\\|the chip's font is in an unkn " show Cure at7456e \
  --sim-font "$OUT/no_font.bin"
LENGTH=5 expect_output 0 '^\|20°C 5% ' show Cure dp7456
sketch_of Picture "osd.createGlyph(0xF0, F(\"$(printf '#o. %.0s' {1..54})\"));"
expect_output 0 '^glyph F0 (85){54}$' show Picture dp7456

say "Numbers that do not fit a byte"
sketch_of Wide 'osd.setCursor(-30000, 0); osd.print(1); osd.setCursor(29, 15);
  osd.setStyle(OSDKIT_BLINK | OSDKIT_INVERT); osd.drawGlyph(0x1A5);'
expect_output 0 '^15 29 bi 1A5$' show Wide at7456e

case=$ROOT/../shared/cases/arduino/label_in_setup.ino
if [[ -f $case ]]; then
  install -D "$case" "$OUT/sketches/label/label.ino"
  compile_sketch label "$OUT/sketches/label/label.ino"
  expect_output 0 '^\|CAM 1 \? ' show label at7456e --sim-font builtin
else
  say "Skipped, as it is missing: $case"
fi

say "What only the full driver has"
for call in 'osd.device();' 'osd.setFont(osdkit_hud_font);' \
  'osd.setStyle(OSDKIT_BLINK | OSDKIT_GREY_BACKGROUND);' \
  'osdkit_draw_bar(osd.device(), osdkit_cell(0, 0), 1, 0, 2, 9, 0);'; do
  expect_output 1 'only the full driver has this' sketch_of Refused "$call"
done
expect_output 1 "PortOfTheSmallDriver.* has no member named .no_miso" \
  sketch_of Refused 'osd.port().no_miso = true;'

expect_output 1 'only the full driver has this' sketch_of Refused $'\n#include <osdkit_c.h>\nosd.device();'
mkdir -p "$OUT/sketches/Mixed"
printf '#define OSDKIT_NO_BUFFER\n#include <Osdkit.h>\n%s\n' \
  'extern Osdkit osd; void draw() { osd.print(1); }' >"$OUT/sketches/Mixed/draw.cpp"
expect_output 1 'undefined reference to .osd' sketch_of Mixed 'void draw(); draw();'

say "The small driver for an ESP8266"
require gcc-xtensa-lx106 picolibc-xtensa-lx106-elf
for source in "$LIBRARY"/src/sources/small/*.c; do
  xtensa-lx106-elf-gcc -std=c99 -Os -Wall -Wextra -Wpedantic -Werror \
    -I "$LIBRARY/src" -c "$source" -o "$OUT/esp8266.o"
done
# The class too, on the fake core and with no flag. That compiler lacks <cstdint>.
mkdir -p "$OUT/esp8266"
echo '#include <stdint.h>
namespace std { using ::uint8_t; }' >"$OUT/esp8266/cstdint"
xtensa-lx106-elf-g++ -std=gnu++17 -Os -Wall -Wextra -Werror -DARDUINO -I "$LIBRARY/src" \
  -I "$OUT/esp8266" -I "$ROOT/tests/adapters" -I "$ROOT/tests/bundle/platform/cores/qemu" \
  -I "$ROOT/tests/bundle/platform/libraries/SPI" -x c++ -c "$LIBRARY/examples/Gauge/Gauge.ino" \
  -o "$OUT/esp8266.o"
expect_output 0 ' U osdkit_small_update$' xtensa-lx106-elf-nm "$OUT/esp8266.o"
