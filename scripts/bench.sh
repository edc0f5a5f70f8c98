#!/usr/bin/env bash
# Runs the benchmark, or the named parts of it. Each part prints lines of
# `NAME NUMBER`, and osdkit_bench_report makes tables or JSON of them. It
# fails if a figure is over its ceiling.
# shellcheck disable=SC2317  # The parts are called by name.
source "$(dirname "$0")/lib.sh"

BENCH=$RELEASE/bench/osdkit_bench
REPORT=$RELEASE/bench/osdkit_bench_report
CEILINGS=$ROOT/bench/ceilings.txt
RESULTS=$ROOT/build/bench

measure_bus() { "$BENCH" bus; }
measure_fonts() { "$BENCH" fonts; }
measure_upkeep() { "$BENCH" upkeep; }
measure_delay() { "$BENCH" delay; }
measure_time() { "$BENCH" time; }

measure_instructions() {
  local names name frames
  require valgrind
  names=$("$BENCH" cases)
  for name in $names; do
    frames=$(valgrind --quiet --tool=callgrind --toggle-collect='*CountedFrame(*' \
      "--callgrind-out-file=$RESULTS/$name.callgrind" "$BENCH" count "$name")
    awk -v name="$name" -v frames="$frames" '
      $1 == "totals:" && $2 > 0 { printf "%s_instructions %.1f\n", name, $2 / frames; found = 1 }
      END { exit !found }' "$RESULTS/$name.callgrind"
  done
}

# print_size PREFIX CPU PROGRAM
print_size() {
  build_images "$2" "$3" baseline
  image_size "$2" "$3" | awk -v prefix="$1" '{ print prefix "flash_bytes", $1; print prefix "ram_bytes", $2 }'
}

measure_size() {
  print_size "" cortex-m4 at7456e_minimal
  print_size default_ cortex-m4 at7456e
  print_size ms6469_ cortex-m4 ms6469_minimal
  print_size m0_ cortex-m0 at7456e_minimal
  print_size small_ cortex-m4 small
  print_size c_ cortex-m4 at7456e_c
  paste <(image_size cortex-m4 at7456e_c) <(image_size cortex-m4 at7456e) |
    awk '{ printf "c_flash_added_percent %.3f\n", 100 * ($1 / $3 - 1) }'
  bash "$ROOT/scripts/bundle.sh" >&2
  bash "$ROOT/bench/sizes/measure.sh" "$ROOT/build/bundle/Osdkit"
}

measure_cortex-m() {
  require qemu-system-arm
  build_images cortex-m4 count_frames_{at7456e,ms6469} count_from_{c,cxx} count_small \
    at7456e_minimal
  build_images cortex-m0 count_frames_{at7456e,ms6469} at7456e_minimal
  "$BENCH" cortex-m
}

measure_migration() {
  build "$RELEASE" osdkit_bench_check
  "$RELEASE/bench/osdkit_bench_check"
}

measure_avr() { bash "$ROOT/scripts/avr.sh" --size; }

# Replaces each table of docs/performance.md that follows a `<!-- TITLE -->`.
update_manual() {
  local page=$ROOT/docs/performance.md
  "$REPORT" <"$RESULTS/figures" | awk '
    NR == FNR && /^## / { mark = "<!-- " substr($0, 4) " -->" }
    NR == FNR { if (/^\|/) table[mark] = table[mark] $0 "\n"; next }
    replacing && /^\|/ { next }
    { print; replacing = $0 in table }
    replacing { printf "%s", table[$0] }' - "$page" >"$RESULTS/performance.md"
  mv "$RESULTS/performance.md" "$page"
}

update_ceilings() { "$REPORT" --ceilings <"$RESULTS/figures" >"$CEILINGS"; }

all_parts=(bus instructions time size cortex-m fonts upkeep delay migration avr)
format=()
parts=()
updates=()
for argument in "$@"; do
  if [[ $argument == --json ]]; then
    format=(--json)
  elif [[ $argument == --update-manual || $argument == --update-ceilings ]]; then
    updates+=("${argument#--update-}")
  elif declare -F "measure_$argument" >/dev/null; then
    parts+=("$argument")
  else
    refuse "the benchmark has no part '$argument', only ${all_parts[*]}"
  fi
done
[[ ${#updates[@]} -eq 0 || ${#parts[@]} -eq 0 ]] || refuse "--update-${updates[0]} needs every part"
[[ ${#parts[@]} -gt 0 ]] || parts=("${all_parts[@]}")

configure_tests release
build "$RELEASE" osdkit_bench osdkit_bench_report
mkdir -p "$RESULTS"
for part in "${parts[@]}"; do
  say "Measuring: $part"
  "measure_$part"
done >"$RESULTS/figures"
"$REPORT" "${format[@]}" <"$RESULTS/figures"
for update in "${updates[@]}"; do "update_$update"; done
"$REPORT" --check "$CEILINGS" <"$RESULTS/figures" ||
  fail "the ceilings in bench/ceilings.txt do not hold; if that is meant, run ./dev bench --update-ceilings"
