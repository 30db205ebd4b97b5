#!/usr/bin/env bash
# Learns on a library with no known proofs, and tries its test.txt before and after each iteration.
# Usage: from_nothing.sh LIBRARY_FOLDER [RUN_FOLDER]
# Of dependencies.txt it reads only the names of every second theorem.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=${1:?usage: from_nothing.sh LIBRARY_FOLDER [RUN_FOLDER]}
run=${2:-runs/from-nothing}
library=(--library "$data/library.ax")

# held_out TITLE OPTION...
held_out() {
    proved=$("$root/run.sh" prove "${library[@]}" --theorems "$data/test.txt" --json "${@:2}" |
        tee "$run/$1.jsonl" | grep -c '"checked": true')
    echo "$1: $proved of test.txt"
}

mkdir -p "$run"
awk 'NR % 2 == 0 { sub(/:( .*)?$/, ""); print }' "$data/dependencies.txt" >"$run/theorems.txt"
held_out before --set model=none
for iteration in 0 1 2; do
    "$root/run.sh" learn "${library[@]}" --theorems "$run/theorems.txt" --out "$run/learn" \
        --iterations $iteration --set time_limit=2.4 --set practice=0 \
        --set slices=best:32:0.12,best:96:0.5,best:256:1.5
    if [ $iteration = 0 ]; then model=none; else model=$run/learn; fi
    held_out "after-$iteration" --dependencies "$run/learn/dependencies.txt" --set "model=$model"
done
