#!/usr/bin/env bash
# Builds everything and runs the tests.
source "$(dirname "$0")/lib.sh"

folder=$RELEASE
options=()
if [[ ${1:-} == --sanitize ]]; then
  shift
  folder=$ROOT/build/sanitize
  flags="-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
  options=(-DCMAKE_BUILD_TYPE=None "-DCMAKE_C_FLAGS=$flags" "-DCMAKE_CXX_FLAGS=$flags")
  # Parses the large headers once for each target, to keep .ci/run in its time.
  options+=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0)
  export UBSAN_OPTIONS=print_stacktrace=1
  # Instrumented code misleads GCC's flow warnings; the plain build has them.
  OSDKIT_WERROR=OFF
fi

configure_tests "$folder" "${options[@]}"
build "$folder"
run_tests "$folder" "$@"
