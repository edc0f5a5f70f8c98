#!/usr/bin/env bash
# Checks the given files, or all, with clang-format, ShellCheck and clang-tidy.
source "$(dirname "$0")/lib.sh"

require git clang-format clang-tidy shellcheck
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
matching '\.(c|cc|cpp|h|ino)$' | xargs -r -d '\n' clang-format --dry-run --Werror

say "ShellCheck"
matching '\.sh$|^dev$|^\.ci/run$' |
  xargs -r -d '\n' shellcheck --external-sources --source-path=SCRIPTDIR

say "clang-tidy"
configure_tests "$RELEASE"
# Some sources include headers that the build generates.
build "$RELEASE"
# Code for other processors is not in the host's build, and has only the cross
# compilers' warnings.
matching '\.(c|cc|cpp)$' | while read -r file; do
  if grep -qF "\"file\": \"$ROOT/$file\"" "$RELEASE/compile_commands.json"; then echo "$file"; fi
done | xargs -r -d '\n' -n 1 -P "$JOBS" clang-tidy -p "$RELEASE" --quiet \
  2> >(grep -v ' warnings\? generated\.$' >&2)
