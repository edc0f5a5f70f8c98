#!/usr/bin/env bash
# charset_test.sh OSDKIT: every form of --charset, in every command.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/expect_run.sh"

osdkit=$1
enter_scratch_folder
"$osdkit" font build "$here/../fonts/corner.bdf" --text Ж -o whole.hpp
"$osdkit" font build "$here/../fonts/corner.bdf" --text Ж -o apart.mcm 2>/dev/null
print() { "$osdkit" print --device sim:dp7456 "$@"; }
on_ms6469() { "$osdkit" check --chip ms6469 --shim --png ms6469.png "$@"; }
# GO 12, in the MS6469's ROM.
on_rom='^0 0 - 17 00( 10)? ?(01 02)?$'

# What one command writes in an order, another reads in it.
for order in factory factory-0-9 ascii ASCII-UPPER ascii-from-0 betaflight builtin hud \
  whole.hpp apart_charset.hpp 'A-Z=C0,1234567890=E0'; do
  expect_output 0 '^\|GO 12 ' print --charset "$order" --trace go.trace 'GO 12'
  expect_output 0 "$on_rom" on_ms6469 go.trace --charset "$order" --dump -
  expect_output 0 '^\|GO 12 ' "$osdkit" show --device sim:at7456e --charset "$order" <<<'GO 12'
done
expect_output 0 '^0 0 - C6 CE$' "$osdkit" check go.trace --chip dp7456 --dump -
expect_output 0 '^\|Ж1 ' print --charset apart_charset.hpp --sim-font apart.mcm Ж1
expect_output 0 '^\|Ж1 ' "$osdkit" show --device sim:at7456e --font whole.hpp <<<Ж1
expect_output 0 'ALT' "$osdkit" demo --charset 'A-Z=C0,0-9=E0'

# A list may name the codes of an MS6469 that the datasheet does not.
"$osdkit" print --device sim:ms6469 --charset '0-9=00, =10,A-N=11,日=2D' --trace rom.trace 1日 >/dev/null
expect_output 0 '^0 0 - 01 2D$' "$osdkit" check rom.trace --chip ms6469 --dump -

# upload_of FONT: as a trace.
upload_of() {
  "$osdkit" font convert "$1" - --format bin | od -An -v -tx1 -w54 | awk '{
    printf "%d000000 09 %02X", 20 * NR, NR - 1
    for (i = 1; i <= NF; ++i) printf " 0A %02X 0B %s", i - 1, $i
    print " 08 A0" }'
}

# The order of a font that the model starts with, or is given, is recognised.
"$osdkit" font convert builtin ascii.bin 2>/dev/null
{ tail -c +$((0x20 * 54 + 1)) ascii.bin && head -c $((0x20 * 54)) ascii.bin; } >moved.bin
"$osdkit" font convert moved.bin ascii-from-0.mcm
"$osdkit" font dump factory.mcm --device sim:dp7456
for order in factory ascii-from-0; do
  print --charset $order --trace go.trace 'GO 12' >/dev/null
  expect_output 1 '^error: font-order.*$' on_ms6469 go.trace
  expect_output 1 'Cure: .*--charset' on_ms6469 go.trace
  expect_output 0 "$on_rom" on_ms6469 go.trace --sim-font $order.mcm --dump -
  # The text comes first, so it has to be drawn again.
  codes='11 06 01 07 19'
  [[ $order == factory ]] || codes='27 06 01 07 2F'
  { echo "0 06 00 07 $codes" && upload_of $order.mcm; } >upload.trace
  expect_output 0 "$on_rom" on_ms6469 upload.trace --dump -
done

# An MS6469 that is left blank fails, also in an order that was given.
print --charset factory --trace go.trace HELP >/dev/null
expect_output 1 '^error: font-order' on_ms6469 go.trace --charset ascii
print --charset factory --trace go.trace stop >/dev/null
expect_output 1 '^error: font-order' on_ms6469 go.trace
print --charset ascii --trace go.trace 'GO 12' >/dev/null
expect_output 0 "$on_rom" on_ms6469 go.trace --dump -

expect_output 0 '^note: .*read as ASCII' on_ms6469 go.trace

expect_output 2 'no order or file called "asci".*ascii-upper' print --charset asci A
expect_output 2 'apart.mcm: expected one charset' print --charset apart.mcm A
expect_output 2 '"A-Z=ZZ": expected' print --charset A-Z=ZZ A
expect_output 2 'names glyph 119, and the DP7456 has only 256' print --charset A-Z=100 A
expect_output 2 'font is ROM' "$osdkit" print --device sim:ms6469 --charset A-Z=41 A
