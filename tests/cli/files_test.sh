#!/usr/bin/env bash
# files_test.sh OSDKIT: no command loses a file, or leaves a temporary one.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/expect_run.sh"

osdkit=$1
enter_scratch_folder
cp "$here/../fonts/corner.bdf" .
font() { "$osdkit" font "$@"; }
check() { "$osdkit" check --chip at7456e "$@"; }
model=(--device sim:at7456e)

folder() { find . -type f -exec cksum {} + | sort; }

# refused CAUSE COMMAND...: and every file is as it was.
refused() {
  local before
  before=$(folder)
  expect_output 2 "$@"
  [[ $(folder) == "$before" ]] || failed "${*:2} changes a file"
}
clashes() { refused 'is the same file as' "$@"; }

echo '0 00 48' >a.trace
printf 'frame\n1 2 - 41\n' >a.frames
echo 'Ж' >a.txt
font convert builtin a.mcm 2>/dev/null
font convert builtin a.png 2>/dev/null
font build corner.bdf --text Ж -o built.hpp
mkdir sub
ln a.trace hard
ln -s ../a.trace sub/soft
ln -s new dangling

# An input, however it is spelt.
for name in a.trace ./a.trace sub/../a.trace "$PWD/a.trace" hard sub/soft; do
  clashes check a.trace --trace "$name"
done
from_standard_input() { "$@" <a.trace; }
clashes from_standard_input check - --dump a.trace
clashes from_standard_input "$osdkit" show "${model[@]}" --trace a.trace

# Each input of each command.
clashes check a.trace --sim-font a.png --png a.png
clashes check a.trace --charset built.hpp --dump built.hpp
clashes "$osdkit" play a.frames "${model[@]}" --trace a.frames
clashes "$osdkit" show a.txt "${model[@]}" --png a.txt
clashes "$osdkit" demo --font a.png --record a.png
clashes "$osdkit" probe "${model[@]}" --sim-font a.mcm --trace a.mcm
clashes "$osdkit" run --chip at7456e --trace a.txt -- cat a.txt
clashes "$osdkit" run --chip at7456e --trace a.txt -- ./a.txt
clashes "$osdkit" run --chip at7456e --trace a.txt -- true --font=a.txt
clashes from_standard_input "$osdkit" run --chip at7456e --trace a.trace -- true
PATH=$PWD/sub:$PATH clashes "$osdkit" run --chip at7456e --trace a.trace -- soft
clashes font show a.png --png a.png
clashes font diff a.png a.mcm --png a.png
clashes font diff a.mcm a.png --png a.png
clashes font install a.mcm "${model[@]}" --dump a.mcm
clashes font dump a.mcm "${model[@]}" --sim-font a.mcm
clashes font convert a.mcm a.png --logo a.png
clashes font build corner.bdf -o corner.bdf --format mcm
clashes font build corner.bdf --text-file a.txt -o b.mcm --charset a.txt

# Two outputs, which need not exist.
clashes check a.trace --dump new --trace ./new
clashes check a.trace --dump new --png dangling
clashes "$osdkit" demo --record new --png sub/../new
clashes font build corner.bdf -o new.mcm --charset ./new.mcm
appending_to_text() { "$@" >>a.txt; }
clashes appending_to_text check a.trace --dump a.txt
expect_output 0 'no rule broken' check a.trace --dump /dev/null --trace /dev/null
expect_output 0 'no rule broken' check a.trace --dump new --trace sub/new

# A conversion replaces its input only if it loses nothing.
cp a.mcm plain.mcm
sed -i 's/\r*$/  \r/' a.mcm
font convert a.mcm ./a.mcm
cmp a.mcm plain.mcm
font convert a.png a.png
font convert built.hpp built.hpp
font convert builtin sketch.ino
echo 'void setup() {}' >>sketch.ino
clashes font convert sketch.ino sketch.ino
sed '60s/01010101/11110000/' plain.mcm >spare.mcm
font convert spare.mcm spare.bin --output-glyph-bytes 64
clashes font convert spare.bin spare.bin
font convert spare.bin spare.bin --output-glyph-bytes 64
{ echo 'P2 12 18 255' && printf '255 %.0s' {1..216}; } >logo.pgm
clashes font convert a.mcm a.mcm --logo logo.pgm

# The charset's file, where nobody names it, may only replace a charset.
build() { font build corner.bdf --text Ж -o panel.mcm "$@"; }
echo '// By hand.' >panel_charset.hpp
refused 'name the charset.s file with --charset' build
build --charset panel_charset.hpp --name kOther
sed -i 's/$/\r/' panel_charset.hpp
expect_output 0 'the charset is in panel_charset.hpp' build
clashes build --text-file panel_charset.hpp
echo '// And a remark.' >>panel_charset.hpp
refused 'not as font build wrote it' build

# Both or neither.
if [[ -w /dev/full ]]; then
  refused 'cannot write' build --no-ascii --charset /dev/full
  refused 'cannot write' font build corner.bdf -o /dev/full --format mcm --charset a.txt
fi

# A signal leaves the old file, and no other. With job control, a job in the
# background does not ignore Ctrl-C.
mkfifo pipe
set -m
for signal in INT TERM HUP PIPE; do
  before=$(folder)
  "$osdkit" check pipe --chip at7456e --trace a.trace &
  until compgen -G '.osdkit-*' >/dev/null; do sleep 0.01; done
  kill -$signal $!
  status=0
  wait $! 2>/dev/null || status=$?
  [[ $(kill -l $status) == "$signal" ]] || failed "SIG$signal gives status $status"
  [[ $(folder) == "$before" ]] || failed "SIG$signal leaves a file"
done
