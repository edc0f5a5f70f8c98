#!/usr/bin/env bash
# Builds the osdkit command alone, and runs its demo.
source "$(dirname "$0")/lib.sh"

require "${COMMAND_PACKAGES[@]}"
[[ -f $RELEASE/build.ninja ]] || run_cmake -S "$ROOT" --preset demo
build "$RELEASE" osdkit_cli
ln -sf release/tools/cli/osdkit "$ROOT/build/osdkit"

if [[ $# -eq 0 ]]; then
  set -- --png "$ROOT/build/demo.png"
fi
"$ROOT/build/osdkit" demo "$@"
say "The command is build/osdkit; try build/osdkit --help"
