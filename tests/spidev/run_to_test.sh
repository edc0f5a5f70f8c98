#!/usr/bin/env bash
# run_to_test.sh OSDKIT FAKE_KERNEL PLAN_CLIENT: `osdkit run --to`, with a model
# behind the fake kernel's device.
# shellcheck disable=SC2016  # Some words are for another shell.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/expect_run.sh"

osdkit=$1
client=$3
python=/usr/bin/python3
enter_scratch_folder
# LD_PRELOAD cannot hold a path with a space.
cp "$2" kernel.so
real=/osdkit-fake/spidev0.0
device=/dev/spidev99.0

# on CHIP ARGUMENT...: as a process of its own. The program is left the real
# kernel, and with it the real clock.
on() {
  local words=("${@:2}") i
  for i in "${!words[@]}"; do
    [[ ${words[i]} != -- ]] || break
  done
  ASAN_OPTIONS=${ASAN_OPTIONS:-}:verify_asan_link_order=0:detect_odr_violation=0 \
    LD_PRELOAD=./kernel.so OSDKIT_FAKE_CHIP=$1 \
    exec "$osdkit" run --to $real --chip "$1" "${words[@]:0:i}" -- \
    sh -c 'LD_PRELOAD=${LD_PRELOAD#*:} exec "$@"' - "${words[@]:i+1}"
}
run() { (on "$@"); }
expect_chip() {
  expect_output 0 "$1" cat chip.expect
  [[ ! -s chip.complaints ]] || failed "the chip complains: $(<chip.complaints)"
}

# No wait anywhere, and a stray DMM[7].
hasty=(0002 0048 0040 09C0 08A0 09C1 08A0 0484 061F 0748 0620 0749 0048)
for chip in at7456e dp7456 max7456; do
  run $chip --mask --trace real.trace -- "$client" $real "${hasty[@]}"
  expect_chip '^1 1 - 48 49$'
  expect_chip '^glyph C1 '
  expect_output 0 'no rule broken' "$osdkit" check real.trace --chip $chip
done
run at7456e -- "$client" $real "${hasty[@]}"
expect_output 0 stray-glyph-load cat chip.complaints

run ms6469 --origin 1,0 --device $device -- "$client" $device "${hasty[@]}"
expect_chip '^0 1 - 18 19$'
expect_output 0 'warning: .*--origin' run ms6469 -- "$client" $real 0501 06A4 0748 0048
in_factory_order=(061F 0712 0620 0713 0048)
expect_output 1 '--charset' run ms6469 -- "$client" $real "${in_factory_order[@]}"
run ms6469 --charset factory -- "$client" $real "${in_factory_order[@]}"
expect_chip '^1 1 - 18 19$'

# A script that sets no clock, and hears the real chip.
if $python -c 'import spidev' 2>/dev/null; then
  expect_output 0 '^video 1$' run dp7456 --device $device -- \
    $python "$here/old_osd.py" text hasty polling plain status
  expect_chip '^1 1 - 48 45 4C 4C 4F$'
fi

# It stays for a child that opens the device late, and ends as the program does.
run dp7456 -- sh -c '(sleep 0.2; "$0" "$1" 061F 0741) &' "$client" $real
expect_chip '^1 1 - 41$'
expect_output 7 '^bye$' run dp7456 -- sh -c ': <"$0"; echo bye; exit 7' $real
expect_output 1 'never opened.*--device' run dp7456 -- true

# A signal is passed on, and the program can still tidy up.
on at7456e -- sh -c 'tidy() { "$0" "$1" 061F 0742; exit 5; }
  trap "tidy \"$1\"" USR1; : >running; while :; do sleep 0.05; done' "$client" $real 2>/dev/null &
until [[ -e running ]]; do sleep 0.02; done
kill -USR1 $!
status=0
wait $! || status=$?
((status == 5)) || failed "the program's status 5 became $status"
expect_chip '^1 1 - 42$'

refused() { expect_output 2 "$1" "$osdkit" run "${@:2}" -- touch started; }
refused 'the one --chip' --to $real --chip all
refused 'excludes' --to $real --chip dp7456 --png a.png
refused 'takes a spidev path' --to sim:dp7456 --chip dp7456
refused 'no such device' --to $real --chip dp7456
[[ ! -e started ]] || failed "the program ran without its chip"
