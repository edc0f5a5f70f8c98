#!/usr/bin/env bash
# Runs the long fault simulation.
source "$(dirname "$0")/lib.sh"

configure_tests release
build "$RELEASE" osdkit_soak
"$RELEASE/tests/reliability/osdkit_soak" "$@"
