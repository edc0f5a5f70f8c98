#!/usr/bin/env bash
# run_command_test.sh OSDKIT C_CLIENT: `osdkit run` with real clients of spidev.
# Exits with 77 where Debian's python3-spidev or spi-tools is missing.
# shellcheck disable=SC2016  # Some words are for another shell.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/expect_run.sh"

osdkit=$1
python=/usr/bin/python3
PATH=$PATH:/usr/sbin
{ $python -c 'import spidev' && command -v spi-pipe; } >/dev/null 2>&1 || exit 77
enter_scratch_folder

# No real board has it, so a test that lost the fake cannot reach hardware.
device=/dev/spidev99.0
run() { "$osdkit" run --device $device "$@"; }
on_clone() { run --chip at7456e --charset ascii "$@"; }
script=(-- "$python" "$here/old_osd.py")

# The screen, the files and the report.
expect_output 0 '^\| HELLO +\|$' on_clone --png osd.png --trace osd.trace "${script[@]}" fast text
[[ -s osd.png ]] || failed "there is no picture"
expect_output 0 '^1 1 - 48 45 4C 4C 4F$' "$osdkit" check osd.trace --chip dp7456 --dump -
expect_output 0 '^warning: spi-clock-unset' on_clone "${script[@]}" text plain
expect_output 0 '^warning: spi-clock-unset' on_clone "${script[@]}" text
expect_output 0 'no rule broken' on_clone "${script[@]}" half_a_megahertz text
expect_output 0 '^warning: spi-no-select' on_clone "${script[@]}" fast no_select text
expect_output 0 '^warning: video-standard' on_clone --video ntsc "${script[@]}" fast text
expect_output 0 'no rule broken' on_clone --video none "${script[@]}" fast text
expect_output 0 '^video 2$' run --chip ms6469 --shim --video ntsc "${script[@]}" text status
expect_output 0 '^video 2$' on_clone --video ntsc "${script[@]}" text status
expect_output 0 '^Bad address$' on_clone "${script[@]}" text shared
run --chip at7456e --json "${script[@]}" text status 2>/dev/null | $python -m json.tool >/dev/null

# Verdicts. Each way of waiting counts.
for wait in sleepy polling spinning by_event by_asyncio by_worker; do
  expect_output 0 '^Safe on: +AT7456E, DP7456, MAX7456$' run --chip all --strict "${script[@]}" fast text $wait
done
expect_output 0 'no rule broken' on_clone "${script[@]}" fast deadlines
expect_output 0 'no rule broken' on_clone "${script[@]}" fast text by_producer
expect_output 0 '^\| HELLO +\|$' on_clone "${script[@]}" daemon text
expect_output 1 '"safe": false' on_clone --json "${script[@]}"
expect_output 1 '^error: clear-busy, 3 times' on_clone "${script[@]}" fast text beside_a_busy_thread
expect_output 0 'no rule broken' on_clone "${script[@]}" fast text by_the_clock
expect_output 1 '^error: display-off-busy' on_clone "${script[@]}" fast text hasty
expect_output 0 '^glyph C0 ' on_clone --shim --strict --dump - "${script[@]}" fast text hasty
expect_output 0 '^\| HELL0 +\|$' run --chip ms6469 --shim "${script[@]}" fast text
expect_output 1 'SPI mode 1' on_clone "${script[@]}" mode1 text
expect_output 1 '^error: spi-bit-order' on_clone "${script[@]}" lsb_first text

# spi-tools, and a shell's own writes.
expect_output 1 'mode=3, lsb=0, bits=8, speed=125000000' on_clone -- sh -c \
  "spi-config -d $device -m 3 -s 1000000 && spi-config -d $device -q"
expect_output 1 '^ 00 47$' on_clone -- sh -c \
  "printf '\201\0' | spi-pipe -d $device -s 1000000 -b 2 -n 1 | od -An -tx1"
expect_output 0 '^glyph C1 ' on_clone --strict --dump - -- bash -c \
  '[[ -c $0 && -w $0 ]] && exec 3>"$0" && printf "\10\240" >&3 && sleep 0.01 &&
   printf "\11\301\10\240" >&3' $device

# The C library's fortified calls, and its streams.
expect_output 0 '^1 1 - 41 42$' on_clone --dump - -- "$2" $device

# An osdkit application, on every chip.
for chip in at7456e dp7456 ms6469 max7456; do
  expect_output 0 '^\|ALT 125 +\|$' run --chip $chip --strict -- \
    "$osdkit" print --device $device --chip $chip 'ALT 125'
done
expect_output 0 '^Safe on: +MS6469$' run --chip all -- \
  "$osdkit" print --device $device --chip ms6469 'ALT 125'

# Other files, arguments and standard input are the program's own.
expect_output 1 '^<\[a,b\]><><--><check><--help>in$' on_clone -- sh -c \
  ': <"$0"; umask 27; printf "<%s>" "$@" >made; cat made -' $device '[a,b]' '' -- check --help <<<in
[[ $(stat -c %a made) == 640 ]] || failed "a new file has the wrong mode"

# A program that never ends keeps the screen that it had, and leaves nothing behind.
interrupt() {
  rm -f running
  "$osdkit" run --device $device --chip "$1" --charset ascii "${script[@]}" text forever &
  until [[ -e running ]]; do sleep 0.05; done
  kill -INT $!
  wait $!
}
expect_output 0 '^\| HELLO +\|$' interrupt at7456e
expect_output 1 '^Not safe on: DP7456$' interrupt dp7456,at7456e
expect_output 1 'stopped after 2 s' on_clone --seconds 2 -- sh -c \
  'trap "" TERM; : <"$0"; (sleep 99 & echo $! >orphan); sleep 99' $device
if kill -0 "$(<orphan)" 2>/dev/null; then failed "a process was left running"; fi

# What went wrong with the program.
expect_output 1 'failed with exit status 3\.' on_clone -- sh -c ': <"$0"; exit 3' $device
expect_output 1 'killed by signal 11.*, and never opened' on_clone -- sh -c 'ulimit -c 0; kill -SEGV $$'
expect_output 1 'never opened /dev/spidev0.0' "$osdkit" run --chip dp7456 -- true
expect_output 1 'give --device /dev/spidev99.9' on_clone -- cat /dev/spidev99.9
expect_output 2 'cannot run "./missing"' on_clone -- ./missing
expect_output 2 'no option "--stirct"' on_clone --stirct -- true
expect_output 2 'PROGRAM' on_clone
expect_output 2 '--seconds' on_clone --seconds soon -- true
expect_output 2 'no/such' on_clone --png no/such -- touch started
[[ ! -e started ]] || failed "the program ran, though its picture cannot be written"
