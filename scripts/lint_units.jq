# Turns compile_commands.json into one command for each target, which includes
# those of its sources that are named as arguments, relative to $root.
# clang-tidy spends most of its time in the system headers that they share.

# The compiler, the flags and the target. Each source of tests/api stands for a
# program of its own.
def unit:
  if .file | ltrimstr($root) | startswith("tests/api/") then .command
  else .command | sub("\\.dir/.*"; "") end;

map(select(.file | ltrimstr($root) | IN($ARGS.positional[])))
| group_by(unit)
| map(.[-1] + {command: ([.[-1].command, "-include \(.[:-1][].file | @sh)"] | join(" "))})
