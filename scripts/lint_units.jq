# Turns compile_commands.json into one command for each target, which includes
# those of its sources that are named as arguments, relative to $root.
# clang-tidy spends most of its time in the system headers that they share.

# The compiler, the flags and the target.
def unit: .command | sub("\\.dir/.*"; "");

map(select(.file | ltrimstr($root) | IN($ARGS.positional[])))
| group_by(unit)
| map(.[-1] + {command: ([.[-1].command, "-include \(.[:-1][].file | @sh)"] | join(" "))})
