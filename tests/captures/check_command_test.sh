#!/usr/bin/env bash
# check_command_test.sh OSDKIT: runs `osdkit check` as a user's script would.
set -euo pipefail
source "$(dirname "$0")/../support/expect_run.sh"

osdkit=$1
check() { "$osdkit" check "$@"; }
session=$(realpath "$(dirname "$0")/../fuzz/corpus/captures/session")
enter_scratch_folder

# Writes "A", turns the display off, and stores a glyph so many ns later.
store_after() {
  printf '0 00 48 06 21 07 41\n100000 00 40\n%d 09 C1\n200000 08 A0\n' $((101600 + $1))
}
store_after 1600 >hasty.trace
store_after 20000 >tight.trace
store_after 30000 >patient.trace

# An error is exit 1, and a warning is not.
expect_output 1 '^error: display-off-busy, 1 time, first at 104 us \(CMAH\), up to 15.6 us too early' \
  check hasty.trace --chip at7456e
expect_output 1 '^  Cure: Wait 30 us' check hasty.trace --chip at7456e
expect_output 0 '^warning: display-off-busy' check tight.trace --chip AT7456E
expect_output 0 '^AT7456E: no rule broken$' check --chip at7456e - <patient.trace

# Only a strict model drops the write, and the shim saves it.
expect_output 1 '^glyph C1 ' check hasty.trace --chip dp7456 --dump -
expect_output 1 '^glyph 00 ' check hasty.trace --chip dp7456 --dump - --strict
expect_output 0 '^glyph C1 ' check hasty.trace --chip dp7456 --dump - --strict --shim \
  --trace shimmed.trace
expect_output 0 'no rule broken' check shimmed.trace --chip dp7456 --strict
expect_output 0 '^1 3 - 141$' check - --chip at7456e --shim --dump - \
  <<<'0 06 21 07 41 04 40 05 02 07 10'
expect_output 0 'masked 1 byte, turned on automatic black level' \
  check - --chip at7456e --shim --mask --auto-black-level <<<'0 00 C8'

# Several chips at once.
expect_output 1 '^Safe on: +MAX7456$' check hasty.trace --chip all
expect_output 0 '^Not safe on: none$' check hasty.trace --chip all --shim --png all.png
expect_output 0 '^Safe on: +AT7456E, DP7456$' check patient.trace --chip dp7456,at7456e
[[ -s all.png ]] || failed "there is no picture"

# The chip of the other family is left out of "all", and fails if it is named.
expect_output 0 '^MS6469: left out, as it speaks another protocol$' check patient.trace --chip all
expect_output 0 '"left_out": true' check patient.trace --chip all --json
expect_output 1 '^MS6469: 1 error$' check patient.trace --chip ms6469
expect_output 1 '^error: other-protocol' check patient.trace --chip at7456e,ms6469
"$osdkit" print --device sim:ms6469 --trace ms6469.trace HELLO >/dev/null
expect_output 0 '^Safe on: +MS6469$' check ms6469.trace --chip all
expect_output 1 'traffic for an MS6469' check ms6469.trace --chip dp7456
expect_output 1 '^error: clear-busy' check - --chip ms6469 <<<$'# sclk_hz 500000\n0 00 1C'

expect_output 0 '^Safe on: +AT7456E, DP7456, MAX7456$' check - --chip all \
  <<<$'0 00 08\n20000 80 AA\n30000 80 AA\n40000 80 AA'

# Traffic that breaks no rule, and yet does not do what it should.
expect_output 1 '^error: spi-select-per-byte' check - --chip dp7456 <<<$'0 00\n9000 48'
expect_output 0 'no rule broken' check - --chip dp7456 <<<$'0 FF\n9000 FF\n20000 00 48'
expect_output 0 'CMAL\[6\].*attribute bit 4.*VM0\[7\].*mask' check - --chip at7456e \
  <<<'0 00 80 09 00 0A 40 08 A0 04 40 05 02 07 10'
expect_output 1 'MISO probe' check - --chip at7456e <<<'0 08 A0 A0 FF 09 00 | FF FF FF FF'
expect_output 2 'Enable channel' check - --chip at7456e \
  <<<$'Time [s],Packet ID,MOSI\n1,0,0x04\n2,0,0x01\n3,0,0x41\n4,0,0x42\n5,,0xFF'

# Another device's traffic is no pass, in any of the three ways of saying so.
printf '%s\n' '1000 F5 00' '9000 BB 00' '20000 BC 00' >sensor.trace
expect_output 1 '^error: no-evidence' check sensor.trace --chip at7456e
expect_output 1 "Cure: .*own select" check sensor.trace --chip ms6469 --shim
expect_output 1 '^Safe on: +none$' check sensor.trace --chip all
expect_output 1 '"safe": false' check sensor.trace --chip dp7456 --json

# A poll is a loop, and the report says so.
printf '0 00 48\n100000 00 40\n102000 A0 FF\n104000 09 C1\n' >polls.trace
expect_output 0 '^1 read of STAT or DMM .* polling loop' check polls.trace --chip at7456e --strict
expect_output 0 '"reads": 1' check polls.trace --chip at7456e --json

# The virtual MAX7456: ROM codes, and losses as warnings.
expect_output 0 '^1 3 - 11$' check hasty.trace --chip ms6469 --shim --dump -
expect_output 0 '^0 1 - 11$' check hasty.trace --chip ms6469 --shim --dump - --origin 1,2
expect_output 0 '^1 3 - 0E$' check hasty.trace --chip ms6469 --shim --dump - --charset factory
expect_output 0 '^warning: cut-cells, 1 time' check hasty.trace --chip ms6469 --shim --origin 2,0

# The picture follows the font, and shows a display that was left off.
expect_output 0 '^note: .*display off' check patient.trace --chip at7456e --png factory.png
check patient.trace --chip at7456e --png ascii.png --charset ascii >/dev/null
if cmp -s factory.png ascii.png; then failed "the font does not change the picture"; fi

# A pipe is opened once: its reader stops at the first end of file.
mkfifo pipe
timeout 20 cat pipe >piped.png &
reader=$!
timeout 20 "$osdkit" check <(sleep 0.2 && cat patient.trace) --chip at7456e --png pipe >/dev/null
wait "$reader"
cmp factory.png piped.png

# JSON, with times as the capture has them.
printf 'Time [s],Packet ID,MOSI\n-1,0,0x08\n-0.999999,0,0xA0\n-0.999,1,0x09\n-0.998999,1,0x00\n' >trigger.csv
for field in '"format": "saleae"' '"safe": false' '"rule": "store-busy"' \
  '"first_time_ns": -998999000' '"too_early_ns": 3201000'; do
  expect_output 1 "$field" check trigger.csv --chip at7456e --json
done
expect_output 0 '"rule": "cut-cells"' check hasty.trace --chip ms6469 --shim --origin 2,0 --json
expect_output 0 '"waited_ns": 30000' check hasty.trace --chip at7456e --json --shim
expect_output 1 'first at 1.0008 ms' check - --chip at7456e --sample-rate 10MHz \
  <<<$'0-16 spi-1: 08 A0\n10000-10016 spi-1: 09 00'

# A sigrok session with numbered channels, from a file, a redirection and a pipe.
expect_output 0 '^note: .*activity: --cs "D0" --sclk "D1" --mosi "D2"' check "$session" --chip at7456e
expect_output 0 '"format": "sr"' check - --chip at7456e --json <"$session"
expect_output 0 '^1 3 - 41$' check <(cat "$session") --chip at7456e --dump -

# Bad input is exit 2, and leaves an output file as it was.
echo kept >old.expect
printf '0 00 48\n5 0X\n' >bad.trace
expect_output 2 'bad.trace:2: expected a byte' check bad.trace --chip at7456e --dump old.expect
[[ $(<old.expect) == kept ]] || failed "a failed check changed its output file"
: >empty.trace
expect_output 2 'empty' check empty.trace --chip at7456e
expect_output 2 'folder' check . --chip at7456e
expect_output 2 'missing.trace' check missing.trace --chip at7456e
expect_output 2 'no/such' check hasty.trace --chip at7456e --dump no/such
expect_output 2 'chip' check hasty.trace
expect_output 2 'at7456' check hasty.trace --chip at7456
expect_output 2 'single --chip' check hasty.trace --chip all --dump all.expect
expect_output 2 'shim' check hasty.trace --chip at7456e --mask
expect_output 2 '--origin' check hasty.trace --chip ms6469 --shim --origin 16,0
expect_output 2 '--origin' check hasty.trace --chip ms6469 --shim --origin 1
expect_output 2 '--sample-rate' check hasty.trace --chip at7456e --sample-rate 0
