#!/usr/bin/env bash
# Builds everything and runs the tests.
source "$(dirname "$0")/lib.sh"

preset=release
if [[ ${1:-} == --sanitize ]]; then
  shift
  preset=sanitize
  export UBSAN_OPTIONS=print_stacktrace=1
  # Instrumented code misleads GCC's flow warnings; the other builds have them.
  OSDKIT_WERROR=OFF
fi

configure_tests $preset
build "$ROOT/build/$preset"
run_tests "$ROOT/build/$preset" "$@"
