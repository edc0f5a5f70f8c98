#!/usr/bin/env bash
# Links examples/firmware for Cortex-M0 and M4, checks what is in the images,
# and runs them under QEMU against the chip models.
source "$(dirname "$0")/lib.sh"

[[ $# -eq 0 ]] || refuse "firmware takes no arguments"
require qemu-system-arm

for cpu in cortex-m0 cortex-m4; do
  build_images "$cpu"
  bash "$ROOT/tests/firmware/check_symbols.sh" "$IMAGES/$cpu"
done

configure_tests release
build "$RELEASE" firmware_test
"$RELEASE/tests/firmware/firmware_test" --gtest_brief=1

printf '\n%-18s %20s %20s\n' "Bytes of flash, RAM" Cortex-M0 Cortex-M4
for program in {at7456e,dp7456,max7456,ms6469}{_minimal,} any_chip at7456e_c{_no_guess,}; do
  read -ra m0 < <(image_size cortex-m0 "$program")
  read -ra m4 < <(image_size cortex-m4 "$program")
  printf '%-19s %13d %6d %13d %6d\n' "$program" "${m0[@]}" "${m4[@]}"
done
