#!/usr/bin/env bash
# Runs the tests with line counting, and reports on the libraries and tools.
source "$(dirname "$0")/lib.sh"

[[ $# -eq 0 ]] || refuse "coverage takes no arguments"
require gcovr
folder=$ROOT/build/coverage
configure_tests coverage
build "$folder"
find "$folder" -name '*.gcda' -delete
run_tests "$folder" >&2

mkdir -p "$folder/report"
cd "$ROOT"
gcovr "$folder" -j "$JOBS" --filter '(adapters|backends|compat|core|tools)/' \
  --exclude-throw-branches --txt - --html-details "$folder/report/index.html"
say "Line by line: build/coverage/report/index.html"
