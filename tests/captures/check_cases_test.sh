#!/usr/bin/env bash
# check_cases_test.sh OSDKIT CASES: the verdicts on a folder of captures that is
# no part of the project. Exits with 77 where that is missing.
set -euo pipefail
source "$(dirname "$0")/../support/expect_run.sh"

osdkit=$1
cd "$2" 2>/dev/null || exit 77
check() { "$osdkit" check --chip at7456e "$@"; }

for file in clean.trace clean.sr logic2-raw-digital.csv time-without-space.csv; do
  expect_output 0 "^$(<clean.expect)$" check "$file" --dump -
done
expect_output 2 'same Packet ID.*Enable channel' check packet-id-zero.csv
expect_output 2 'search results.*analyzer results' check logic1-search-results.csv
expect_output 1 'SPI mode 2' check spi-mode2.vcd
expect_output 0 ': 5 selects' check ghdl.vcd
expect_output 0 '^1 read of STAT or DMM' check polls.trace
expect_output 0 '^AT7456E: 1 warning$' check clock-10.5mhz.trace
expect_output 0 'taken as polling loops' check quicksilver_10mhz.trace
expect_output 1 '^error: clear-busy' check minimosd_r800_hex.trace
for file in stray-dmm7.trace pi_atv_python.trace; do
  expect_output 1 '^AT7456E: [0-9] errors?$' check "$file"
  expect_output 1 "DMM\[7\] clear.*shim's mask" check "$file"
done
expect_output 0 'no rule broken' check pi_atv_python.trace --shim --mask
expect_output 1 '^error: no-evidence' check stray-dmm7.trace --shim --mask
