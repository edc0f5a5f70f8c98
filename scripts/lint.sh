#!/usr/bin/env bash
# Checks the given files, or all, with clang-format, ShellCheck and clang-tidy,
# and compiles each source of the package alone.
source "$(dirname "$0")/lib.sh"

# clang-tidy needs the headers of simavr and of the AVR's C library.
require git jq clang-format clang-tidy shellcheck libsimavr-dev avr-libc
files=()
for file in "$@"; do
  [[ -f $file ]] || refuse "no such file: $file"
  files+=("$(realpath --relative-to="$ROOT" "$file")")
done
cd "$ROOT"
if [[ $# -eq 0 ]]; then
  mapfile -t files < <(git ls-files --cached --others --exclude-standard)
  [[ ${#files[@]} -gt 0 ]] || fail "this is no git checkout: name the files to check"
fi

# matching REGEX: the files whose names match, one a line.
matching() { printf '%s\n' "${files[@]}" | { grep -E "$1" || true; }; }

say "clang-format"
matching '\.(c|cc|cpp|h|inc|ino)$' | xargs -r -d '\n' clang-format --dry-run --Werror

say "ShellCheck"
matching '\.sh$|^dev$|^\.ci/run$' |
  xargs -r -d '\n' shellcheck --external-sources --source-path=SCRIPTDIR

# The lint preset has a command for each source, and is never built: the headers
# that are generated come from the release build.
configure_tests release
build "$RELEASE" languages generated_font_test sketch_font
OSDKIT_WERROR=ON configure_tests lint
alone=$(mktemp -d)
units=$(mktemp -d)
trap 'rm -r "$alone" "$units"' EXIT
jq 'unique_by(.file) | .[].command |= gsub("/build/lint/"; "/build/release/")' \
  "$ROOT/build/lint/compile_commands.json" >"$alone/compile_commands.json"

# A unity build and a precompiled header both hide a missing #include.
say "Each source of the package alone, with warnings as errors"
mapfile -t sources < <(matching '^(adapters|backends|compat|core|tools)/')
jq -j --arg root "$ROOT/" '.[] | select(.file | ltrimstr($root) | IN($ARGS.positional[]))
  | "\(.command) -fsyntax-only\u0000"' "$alone/compile_commands.json" --args "${sources[@]}" |
  xargs -0 -r -n 1 -P "$JOBS" sh -c

say "clang-tidy"
# Examples that are projects of their own, and firmware, have no entry in the build.
own_projects='^(examples/(app_testing|arduino|firmware|flight_controller|small|standalone)/'
own_projects+='|bench/(cortex_m|sizes)/|tests/package/|tests/bundle/(core|Adapter)|tests/avr/[a-z_]*\.c$)'
own_project_flags=(-I{bench,examples/firmware,adapters/arduino/library} -Itests/{adapters,package}
  -Itests/bundle/platform/{cores/qemu,libraries/SPI}
  -DCHIP=At7456e '-DCHIP_HEADER="osdkit/at7456e.h"' -DFROM_C)
for headers in core/include {adapters,backends,compat}/*/include; do
  own_project_flags+=("-I$headers")
done

# language_flags FILE
language_flags() {
  case $1 in
    *tests/avr/*.c | */atmega328p.c)
      echo --target=avr -mmcu=atmega328p -DF_CPU=16000000 -O1 -isystem /usr/lib/avr/include
      ;;
    *.c) echo -std=c99 ;;
    *.ino) echo -x c++ -std=c++20 -DARDUINO -include Arduino.h ;;
    *) echo -std=c++20 ;;
  esac
}

# Passes over code that only a Cortex-M compiler takes, and the two programs
# that only their own CMake projects can compile.
mapfile -t files < <(matching '\.(c|cc|cpp)$|^(examples/arduino|tests/bundle)/.*\.ino$' |
  grep -vE '/count_frames|/qemu/(host_link|startup)|^tests/package/(consumer|parent)/')

jq --arg root "$ROOT/" -f scripts/lint_units.jq "$alone/compile_commands.json" \
  --args "${files[@]}" >"$units/compile_commands.json"

# One line of arguments for each run of clang-tidy.
runs() {
  jq -r --arg units "$units" 'map(.file) | unique[] | [., "-p", $units] | @sh' \
    "$units/compile_commands.json"
  local file
  for file in "${files[@]}"; do
    if [[ $file =~ $own_projects ]]; then
      echo "$file -- $(language_flags "$file") -I${file%/*}/../src ${own_project_flags[*]@Q}"
    elif ! grep -qFw "$ROOT/$file" "$units/compile_commands.json"; then
      echo "$file -p ${alone@Q}"
    fi
  done
}

# The build's flags are GCC's, and Clang does not know all of its warnings. GCC
# has looked for shadowed names, in each source alone.
runs | xargs -r -L 1 -P "$JOBS" clang-tidy --quiet --extra-arg=-Wno-{unknown-warning-option,shadow} \
  2> >(grep -v ' warnings\? generated\.$' >&2)
