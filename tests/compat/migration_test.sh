#!/usr/bin/env bash
# migration_test.sh FOLDER: runs the example's programs, which are in FOLDER.
set -euo pipefail
source "$(dirname "$0")/../support/expect_run.sh"
cd "$1"

expect_cure ./migration_before ./migration_shim

expect_output 0 '^ 10\.4V$' ./migration_virtual ms6469
expect_output 0 'left blank: 1$' ./migration_virtual ms6469

for chip in max7456 at7456e dp7456; do
  expect_same "$(./migration_before max7456)" ./migration_device $chip
done
expect_output 0 '^  10\.4V$' ./migration_device ms6469
