#!/usr/bin/env bash
# record.sh PROGRAM: runs each command of the .txt files here again, and writes its output under it.
# Do this only for a change that is meant, and read the difference.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
PATH=$(dirname "$(readlink -f "${1:?usage: record.sh PROGRAM}")"):$PATH
export SOURCE=$here/../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
source "$here/inputs.sh"
for file in "$here"/*.txt; do
  commands=$(sed -n 's/^\$ //p' "$file")
  {
    echo "# A regression baseline: what fatlife itself printed. It shows a change, and not what is right."
    while read -r command; do
      code=0
      echo "\$ $command"
      bash -c "$command" 2>/dev/null </dev/null || code=$?
      echo "exit $code"
    done <<<"$commands"
  } >"$file"
done
