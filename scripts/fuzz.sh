#!/usr/bin/env bash
# Runs each libFuzzer target, or the named ones, under the sanitizers. Inputs
# that it finds stay in build/fuzz, and the next run starts from them.
source "$(dirname "$0")/lib.sh"

seconds=${1:-60}
[[ $seconds =~ ^[1-9][0-9]{0,6}$ ]] || refuse "SECONDS must be a positive number, not '$seconds'"
names=("${@:2}")
if [[ ${#names[@]} -eq 0 ]]; then
  for source in "$ROOT"/tests/fuzz/*_fuzz.cc; do names+=("$(basename "$source" _fuzz.cc)"); done
fi
for name in "${names[@]}"; do
  [[ -f $ROOT/tests/fuzz/${name}_fuzz.cc ]] || refuse "there is no tests/fuzz/${name}_fuzz.cc"
done

require clang libclang-rt-dev
folder=$ROOT/build/fuzz
configure_tests fuzz
build "$folder" "${names[@]/%/_fuzz}"

for name in "${names[@]}"; do
  corpora=("$folder/corpus/$name")
  mkdir -p "${corpora[0]}"
  [[ ! -d $ROOT/tests/fuzz/corpus/$name ]] || corpora+=("$ROOT/tests/fuzz/corpus/$name")
  log=$folder/$name.log
  if ! "$folder/tests/fuzz/${name}_fuzz" "-max_total_time=$seconds" -timeout=20 \
    "-artifact_prefix=$folder/$name-" "${corpora[@]}" >"$log" 2>&1; then
    tail -n 60 "$log" >&2
    fail "${name}_fuzz found a fault; the whole report is in $log"
  fi
  echo "$name: $(grep '^Done' "$log")"
done
