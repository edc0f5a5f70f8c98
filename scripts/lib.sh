# shellcheck shell=bash disable=SC2034  # The variables are for the scripts.
# What the scripts share: installing packages, and building. Progress goes to
# standard error, so that standard output holds only a command's result.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
RELEASE=$ROOT/build/release
IMAGES=$ROOT/build/firmware
JOBS=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# Lets checkouts in different folders share their compiled objects.
export CCACHE_BASEDIR=$ROOT CCACHE_NOHASHDIR=1
# Without this, ccache passes over whatever uses a precompiled header.
export CCACHE_SLOPPINESS=pch_defines,time_macros

FIRMWARE_PACKAGES=(cmake ninja-build libabsl-dev libboost-dev)
CORTEX_M_PACKAGES=("${FIRMWARE_PACKAGES[@]}" gcc-arm-none-eabi libnewlib-arm-none-eabi
  libstdc++-arm-none-eabi-newlib)
COMMAND_PACKAGES=("${FIRMWARE_PACKAGES[@]}" g++ libpng-dev libfreetype-dev libcli11-dev
  nlohmann-json3-dev libzip-dev libstb-dev)
TEST_PACKAGES=("${COMMAND_PACKAGES[@]}" libgtest-dev libgmock-dev librapidcheck-dev
  libbenchmark-dev libcmark-dev libelf-dev sigrok-cli fonts-dejavu-core xfonts-terminus
  xfonts-wqy python3-spidev spi-tools)

say() { echo "==> $*" >&2; }

fail() {
  echo "dev: $*" >&2
  exit 1
}

refuse() {
  echo "dev: $*; see ./dev --help" >&2
  exit 2
}

have() { command -v "$1" >/dev/null; }

# require PACKAGE...: installs those of the Debian packages that are missing.
require() {
  if ! have apt-get || ! have dpkg-query; then
    say "This needs your system's equivalents of these Debian packages: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Abbrev}' "$package" 2>/dev/null) == *[ih]i* ]] ||
      missing+=("$package")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  if [[ $EUID -ne 0 ]]; then
    have sudo || fail "packages are missing. As root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing ${missing[*]}"
  # One unreachable source fails the update, though Debian's own may have come.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2 ||
    fail "could not install ${missing[*]}"
}

# run_cmake OPTION...: quietly, with ccache if it is there.
run_cmake() {
  local options=(--log-level=WARNING --no-warn-unused-cli "-DOSDKIT_WERROR=${OSDKIT_WERROR:-OFF}")
  if have ccache; then
    options+=(-DCMAKE_C_COMPILER_LAUNCHER=ccache -DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  fi
  cmake "${options[@]}" "$@" >/dev/null
}

# configure SOURCE BUILD [CMAKE_OPTION...]: a project that has no presets.
configure() { run_cmake -S "$1" -B "$2" -G Ninja "${@:3}"; }

# build BUILD [TARGET...]
build() {
  cmake --build "$1" --parallel "$JOBS" ${2:+--target} "${@:2}" >&2
}

# configure_tests PRESET: the whole project with its tests, in build/PRESET.
configure_tests() {
  require "${TEST_PACKAGES[@]}"
  run_cmake -S "$ROOT" --preset "$1"
}

# run_tests BUILD [CTEST_OPTION...]
run_tests() {
  ctest --test-dir "$1" --parallel "$JOBS" --output-on-failure --no-tests=error "${@:2}"
}

# build_images CPU [TARGET...]: Cortex-M programs, in build/firmware/CPU.
build_images() {
  require "${CORTEX_M_PACKAGES[@]}"
  run_cmake -S "$ROOT/bench/cortex_m" --preset "$1"
  build "$IMAGES/$1" "${@:2}"
}

# image_size CPU PROGRAM: bytes of flash and of RAM, beyond the board's own.
image_size() {
  arm-none-eabi-size "$IMAGES/$1/$2.elf" "$IMAGES/$1/baseline.elf" | awk '
    NR == 2 { flash = $1 + $2; ram = $2 + $3 }
    NR == 3 { print flash - $1 - $2, ram - $2 - $3 }'
}
