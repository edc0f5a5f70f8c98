#!/usr/bin/env bash
# avr_command_test.sh OSDKIT_AVR: runs it as a user's script would. Needs avr-gcc.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/expect_run.sh"

osdkit_avr=$1
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -std=gnu99 -Os -Wall -Wextra -Werror \
  "$here/avr_firmware.c" -o osd.elf
avr-objcopy -O ihex osd.elf osd.hex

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

# What went wrong with the firmware.
expect_output 1 'SPI mode 1' on_clone m
expect_output 1 'CPU crashed at 65\..*writes outside RAM' on_clone c
expect_output 1 'ran off the end of flash' on_clone j
expect_output 0 'sleep with interrupts off' on_clone z
expect_output 1 'never used the SPI port' on_clone q
expect_output 1 'Low during a byte: PD6\.' on_clone - --board uno
expect_output 0 'no rule broken' on_clone - --board uno --cs 6
expect_output 1 'Make MOSI' on_clone d
expect_output 0 'before SPIF was set: 1\.' on_clone l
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
expect_output 2 'replace the firmware' on_clone - --trace ./osd.hex
