#!/usr/bin/env bash
# Makes the .deb and the tarball in build/packages, and uses them as a stranger
# would.
source "$(dirname "$0")/lib.sh"

[[ $# -eq 0 ]] || refuse "package takes no arguments"
require dpkg-dev file git pkg-config clang
configure_tests release
build "$RELEASE" osdkit_installed_targets

packages=$ROOT/build/packages
rm -rf "$packages"
cpack --config "$RELEASE/CPackConfig.cmake" -B "$packages" >&2
rm -rf "$packages/_CPack_Packages"

bash "$ROOT/tests/package/run.sh" "$packages"
ls "$packages"/*
