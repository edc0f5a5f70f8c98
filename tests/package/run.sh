#!/usr/bin/env bash
# usage: run.sh PACKAGES [CHECK...]
# Uses the .deb and the tarball in the folder PACKAGES, and the sources, in each
# way that docs/building.md describes, from outside the checkout.
# shellcheck disable=SC2317  # The checks are called by name.
source "$(dirname "$0")/../../scripts/lib.sh"

packages=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$ROOT/tests/package/unplugged.h" .
# A space in the path finds missing quotes.
prefix="$scratch/un packed"
mkdir "$prefix"
tar -xzf "$packages"/osdkit-*.tar.gz -C "$prefix" --strip-components=1

# copy_and_test PROJECT NAME [CMAKE_OPTION...]
copy_and_test() {
  cp -R "$ROOT/$1" "$2"
  configure "$2" "$2/build" "${@:3}"
  build "$2/build"
  run_tests "$2/build"
}

# expect_configure_error MESSAGE [CMAKE_OPTION...]
expect_configure_error() {
  local output
  rm -rf refused
  if output=$(configure "$ROOT/tests/package/consumer" refused \
    "-DCMAKE_PREFIX_PATH=$prefix" "${@:2}" 2>&1); then
    fail "configuring with ${*:2} should have failed"
  fi
  [[ $(tr -s '\n ' ' ' <<<"$output") == *"$1"* ]] || fail "expected '$1' in: $output"
}

# expect_working_command PATH
expect_working_command() {
  [[ $("$1" --version) == *"$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --modversion osdkit)"* ]]
  "$1" demo --png demo.png | grep -i ms6469
  [[ -s demo.png ]]
  rm demo.png
  "$1" run --chip dp7456 --device /osdkit-fake/spi -- "$1" print --device /osdkit-fake/spi HELLO |
    grep '^|HELLO'
  if readelf --dynamic "$1" | grep simavr; then fail "$1 links simavr, which is under the GPL"; fi
  if [[ -e $RELEASE/tools/avr/osdkit-avr ]]; then "$1-avr" --version; fi
}

check_tarball() {
  expect_working_command "$prefix/bin/osdkit"
  if grep -rlF "$ROOT/" "$prefix/lib/cmake" "$prefix/lib/pkgconfig"; then
    fail "the package refers to the checkout"
  fi
}

check_deb() {
  dpkg-deb --extract "$packages"/osdkit_*.deb deb
  expect_working_command deb/usr/bin/osdkit
  dpkg-deb --field "$packages"/osdkit_*.deb Depends | grep libfreetype6
  diff <(cd deb/usr && find . | sort) <(cd "$prefix" && find . | sort)
}

check_find_package() {
  copy_and_test examples/standalone standalone "-DCMAKE_PREFIX_PATH=$prefix"
}

check_test_kit() {
  copy_and_test examples/app_testing app_testing "-DCMAKE_PREFIX_PATH=$prefix"
}

check_c_firmware() {
  copy_and_test examples/flight_controller flight_controller "-DCMAKE_PREFIX_PATH=$prefix" \
    "-DCMAKE_C_FLAGS=-Wall -Wextra -Wpedantic -Wconversion -Werror"
}

check_c_alone() {
  local compiler
  copy_and_test tests/package/c_alone c_alone "-DCMAKE_PREFIX_PATH=$prefix"
  mkdir c_header
  cp "$prefix/include/osdkit_c.h" c_header
  for compiler in {gcc,clang}" -x c -std=c99" {g++,clang++}" -x c++ -std=c++11 -Wold-style-cast"; do
    # shellcheck disable=SC2086  # It has its flags.
    $compiler -fsyntax-only -Wall -Wextra -Wpedantic -Wconversion -Werror \
      -include c_header/osdkit_c.h /dev/null
  done
}

# Fetches the checkout's last commit.
check_fetch_content() {
  copy_and_test examples/standalone fetched "-DOSDKIT_GIT_URL=$ROOT"
  [[ -z $(find fetched/build -name osdkit -type f -o -name 'libosdkit_mock*') ]]
}

check_components() {
  copy_and_test tests/package/consumer firmware_only "-DCMAKE_PREFIX_PATH=$prefix" \
    -DCMAKE_DISABLE_FIND_PACKAGE_{absl,PNG,GTest}=ON
  expect_configure_error 'no component "teletext"' -DEXTRA_COMPONENT=teletext
  expect_configure_error 'missing a dependency: GTest' -DEXTRA_COMPONENT=mock \
    -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON
  expect_configure_error 'compatible with requested version "2"' -DWANTED_VERSION=2
}

check_add_subdirectory() {
  copy_and_test tests/package/parent parent "-DOSDKIT_SOURCE_DIR=$ROOT"
  [[ -n $(find parent/build -name libosdkit_core.a) ]]
  [[ -z $(find parent/build -name 'libosdkit_ms6469*' -o -name 'libosdkit_sim*') ]]
  cmake --install parent/build --prefix parent/installed
  [[ ! -e parent/installed ]]
}

check_pkg_config() {
  local flags
  ln -s "$prefix" prefix
  export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig
  read -ra flags < <(pkg-config --cflags --libs osdkit)
  g++ -std=c++20 "$ROOT/examples/standalone/main.cc" "${flags[@]}" -o by_pkg_config
  ./by_pkg_config
  read -ra flags < <(pkg-config --cflags --libs osdkit-mock gmock_main)
  g++ -std=c++20 "$ROOT/tests/package/kit_test.cc" "${flags[@]}" -o kit_by_pkg_config
  ./kit_by_pkg_config
}

check_shim_files() {
  local library=$prefix/share/osdkit/arduino/OsdkitShim
  grep '^version=' "$library/library.properties"
  mkdir shim
  cp "$library"/src/osdkit_{shim.c,shim.h,timings.h} shim
  gcc -std=c99 -Wall -Wextra -Wpedantic -Werror -c shim/osdkit_shim.c -o shim/osdkit_shim.o
}

check_headers() {
  local compiler
  for compiler in g++ clang++; do
    (cd "$prefix/include" && find . -name '*.h' -printf '%P\n') |
      xargs -P "$JOBS" -I HEADER "$compiler" -std=c++20 -fsyntax-only -Wall -Wextra -Wpedantic \
        -Werror -I "$prefix/include" -include HEADER -x c++ /dev/null
  done
}

checks=("${@:2}")
if [[ ${#checks[@]} -eq 0 ]]; then
  mapfile -t checks < <(compgen -A function check_ | sed 's/^check_//')
fi
failed=0
for check in "${checks[@]}"; do
  say "Package check: $check"
  # Inside an `if`, the subshell would ignore failing commands.
  set +e
  (
    set -ex
    "check_$check"
  ) >"$check.log" 2>&1
  status=$?
  set -e
  if [[ $status -ne 0 ]]; then
    tail -n 40 "$check.log" >&2
    failed=$((failed + 1))
  fi
done
echo "package: $((${#checks[@]} - failed)) passed, $failed failed"
[[ $failed -eq 0 ]]
