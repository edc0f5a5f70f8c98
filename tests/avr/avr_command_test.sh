#!/usr/bin/env bash
# avr_command_test.sh OSDKIT_AVR: runs it as a user's script would. Needs avr-gcc.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/expect_run.sh"

osdkit_avr=$1
enter_scratch_folder

# compile MCU SOURCE [OPTION...]: makes osd.elf and osd.hex.
compile() {
  avr-gcc -mmcu="$1" -DF_CPU=16000000 -std=gnu99 -Os -Wall -Wextra -Werror "${@:3}" \
    "$here/$2" -o osd.elf
  avr-objcopy -O ihex osd.elf osd.hex
}
compile atmega328p avr_firmware.c

# job LETTER OPTION...: what avr_firmware.c does for that letter.
job() {
  printf %s "$1" >job.bin
  "$osdkit_avr" osd.hex --eeprom job.bin --seconds 0.2 --charset ascii "${@:2}"
}
on_clone() { job "$1" --chip at7456e --dump - "${@:2}"; }

# The screen, the files and the report.
expect_output 0 '^\|A +\|$' "$osdkit_avr" osd.elf --chip dp7456 --seconds 10ms --charset ascii
expect_output 0 '^Safe on: +AT7456E, DP7456, MAX7456$' job - --chip all --png all.png
[[ -s all.png ]] || failed "there is no picture"
expect_output 0 '"format": "avr"' job - --chip at7456e --json
expect_output 0 '^# sclk_hz 8000000$' on_clone - --trace -
expect_output 0 '^# sclk_hz 4000000$' on_clone - --trace - --cpu-clock 8MHz

# The board.
expect_output 1 '^error: power-on-busy' on_clone - --start-delay 1
expect_output 0 '^0 0 - 0A$' on_clone v
expect_output 0 '^0 0 - 41$' on_clone v --vsync none
expect_output 0 '^0 0 - 0C$' on_clone v --video ntsc
expect_output 0 '^0 0 - 02$' on_clone i --video ntsc
expect_output 0 '^0 0 - 41 52$' on_clone r
expect_output 0 '^0 1 - 52$' on_clone r --reset 10
expect_output 0 '^0 0 - 41 57$' on_clone w
printf 'Hi\0\377' >serial.bin
expect_output 0 '^0 3 - FF$' on_clone s --serial serial.bin
head -c 400 /dev/zero | tr '\0' x >long.bin
expect_output 0 '^3 0 -( 78){26}$' on_clone s --serial long.bin --serial-delay 80
expect_output 0 'before the --serial input' on_clone s --serial long.bin

# An upload, whose input has to wait for the firmware.
for letter in a b c; do head -c 54 /dev/zero | tr '\0' $letter; done >font.bin
expect_output 0 '^glyph 43 (63){54}$' on_clone u --serial font.bin --serial-out replies.txt
expect_same $'OK\nOK\nOK' cat replies.txt
expect_output 0 '^note: .*serial output, of 9 bytes: "OK' on_clone u --serial font.bin
expect_output 0 '^glyph 43 (63){54}$' on_clone u --serial font.bin --serial-block 54
expect_output 0 '^glyph 43 (63){54}$' on_clone U --serial font.bin --serial-block 54 --serial-reply 'K\n'
expect_output 0 'waiting for a reply, after 54 of its 162' on_clone u --serial font.bin \
  --serial-block 54 --serial-reply NO
expect_output 0 'waiting for a reply, after 59 of' on_clone u --serial font.bin \
  --serial-block 54,5 --serial-reply OK
printf 'a\nb\nc\n' >lines.txt
expect_output 0 'waiting for a reply, after 4 of' on_clone s --serial lines.txt --serial-reply 'a\n'

# What went wrong with the firmware.
expect_output 1 'SPI mode 1' on_clone m
expect_output 0 '^warning: outside-ram, 1 time' on_clone c
expect_output 0 '^0 0 - 41 43$' on_clone c
expect_output 1 "CPU crashed at 65\..*is none of this AVR's" on_clone x
expect_output 1 'ran off the end of flash' on_clone j
expect_output 0 'sleep with interrupts off' on_clone z
expect_output 1 'never used the SPI port' on_clone q
expect_output 1 'Low during a byte: PD6\.' on_clone - --board uno
expect_output 0 'no rule broken' on_clone - --board uno --cs 6
expect_output 1 'Make MOSI' on_clone d
expect_output 0 'no rule broken' on_clone l
expect_output 1 '^error: spi-byte-lost, 1 time' on_clone L
expect_output 1 '^error: stale-spif, 1 time' on_clone f
expect_output 1 'held RESET low' on_clone h --reset PB2

# Bad input.
head -c 2000 /dev/zero | tr '\0' U >glyphs.bin
avr-objcopy -I binary -O ihex glyphs.bin glyphs.hex
expect_output 2 'glyphs.hex: this is no firmware' "$osdkit_avr" glyphs.hex --chip at7456e
expect_output 2 'glyphs.bin: this is no firmware' "$osdkit_avr" glyphs.bin --chip at7456e
expect_output 2 'not for an AVR' "$osdkit_avr" "$osdkit_avr" --chip at7456e
expect_output 2 'missing.hex' "$osdkit_avr" missing.hex --chip at7456e
expect_output 2 'expected a pin' on_clone - --cs PB9
expect_output 2 'two jobs' on_clone - --reset PD6
expect_output 2 'cpu-clock' on_clone - --cpu-clock 16
expect_output 2 'start-delay' on_clone - --start-delay -1
expect_output 2 'same file as the input osd.hex' on_clone - --trace ./osd.hex
expect_output 2 'same file as the input job.bin' on_clone - --serial-out job.bin
expect_output 2 'single --chip' job - --chip all --serial-out out.bin
expect_output 2 'serial-block' on_clone - --serial serial.bin --serial-block 0
expect_output 2 'serial-reply' on_clone - --serial serial.bin --serial-reply '\q'

# A Mega, on its own chip select.
for mcu in atmega2560 atmega1280; do
  compile $mcu avr_firmware.c
  expect_output 0 '^0 0 - 41$' "$osdkit_avr" osd.elf --chip dp7456 --seconds 0.1 --dump -
  expect_output 0 '^glyph 43 (63){54}$' on_clone u --serial font.bin
  expect_output 0 '^0 0 - 0A$' on_clone v --board mega --vsync 21
  expect_output 1 'Low during a byte: PB0\.' on_clone - --board uno
done

# SPI in software: on the port's pins, and on others.
by_hand() { compile "$1" software_spi.c -DMODE="$2" -DSCK="$3" -DMOSI="$4" -DMISO="$5" -DCS=2 "${@:6}"; }
for mode in 0 3 4; do
  by_hand atmega328p $mode 5 3 4
  expect_output 0 '^1 1 - 47$' on_clone - --board uno
done
by_hand atmega328p 1 5 3 4
expect_output 1 'SPI mode 1' on_clone - --board uno
by_hand atmega168 0 0 1 5
expect_output 1 'These were busy: PB0, PB1' on_clone - --board uno
expect_output 0 '^1 1 - 47$' on_clone - --cs 10 --sck 8 --mosi 9 --miso 13

# Which processor an image is for.
for options in -mrelax -Wl,--defsym=__stack=0x8008F0; do
  by_hand atmega328p 0 5 3 4 $options
  expect_output 0 '^1 1 - 47$' on_clone - --board uno
done
for name in ATmega8 ATmega16 ATmega32 ATmega88 ATmega324P ATmega32U4 ATmega644P ATmega1284P \
  ATmega2561 ATtiny85; do
  by_hand "${name,,}" 0 5 3 4
  expect_output 2 "osd.hex: this firmware is for an .*${name%P}" on_clone -
  expect_output 2 "osd.elf: this firmware is for an $name," "$osdkit_avr" osd.elf --chip all
done
by_hand atmega645 0 5 3 4
expect_output 2 'another AVR, whose RAM ends at 10FF' on_clone -
