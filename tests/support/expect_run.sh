# shellcheck shell=bash
# Checks of a program's exit status and output, and a folder to run it in.

failed() {
  echo "FAILED: $*" >&2
  exit 1
}

# The folder is removed when the script ends.
enter_scratch_folder() {
  scratch=$(mktemp -d)
  trap 'rm -r "$scratch"' EXIT
  cd "$scratch" || exit
}

# expect_output STATUS PATTERN COMMAND...: so it exits, and prints such a line.
expect_output() {
  local output status=0
  output=$("${@:3}" 2>&1) || status=$?
  [[ $status -eq $1 ]] || failed "${*:3} exits with $status, not $1: $output"
  grep -Eq -- "$2" <<<"$output" || failed "${*:3} does not print $2: $output"
}

# expect_same EXPECTED COMMAND...: it breaks no rule and prints just that.
expect_same() {
  local output
  output=$("${@:2}") || failed "${*:2} breaks a rule"
  diff <(echo "$1") <(echo "$output") >&2 || failed "${*:2} leaves another screen or font"
}

# expect_cure BEFORE AFTER: two commands, each of which takes a chip's name.
expect_cure() {
  local chip original
  expect_output 0 '^glyph F0 555555540015' "$1" max7456
  original=$("$1" max7456)
  for chip in at7456e dp7456; do
    expect_output 1 '^glyph 00 ' "$1" $chip
    expect_output 1 '^error: display-off-busy' "$1" $chip
  done
  for chip in max7456 at7456e dp7456; do
    expect_same "$original" "$2" $chip
  done
}
