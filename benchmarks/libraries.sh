#!/usr/bin/env bash
# Proves a library's test.txt, and then a sample of its tune.txt with each part switched off.
# Usage: libraries.sh LIBRARY_FOLDER [test] [parts]
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=${1:?usage: libraries.sh LIBRARY_FOLDER [test] [parts]}
tables=${*:2}
memory=(--dependencies "$data/dependencies.txt")
list=$(mktemp)
trap 'rm -f "$list"' EXIT

# count TITLE OPTION...
count() {
    proved=$("$root/run.sh" prove --library "$data/library.ax" --theorems "$list" --json "${@:2}" |
        grep -c '"checked": true' || true)
    echo "$1: $proved of $(wc -l <"$list")"
}

for table in ${tables:-test parts}; do
    case $table in
    test)
        awk 'NR % 2 == 1' "$data/test.txt" >"$list"
        count "the odd lines" "${memory[@]}"
        odd=$proved
        awk 'NR % 2 == 0' "$data/test.txt" >"$list"
        count "every second" "${memory[@]}"
        echo "the defaults: $((odd + proved)) of $(wc -l <"$data/test.txt")"
        count "every second, with no memory and no model" --set model=none --set minimise=no
        ;;
    parts)
        step=$((($(wc -l <"$data/tune.txt") + 149) / 150))
        awk -v step=$step 'NR % step == 0' "$data/tune.txt" >"$list"
        quick=(-t 3 --set minimise=no)
        plain=plain:192:0.8,plain:48:0.9,plain:640:2.8
        count "all parts" "${quick[@]}" "${memory[@]}"
        count "no memory" "${quick[@]}"
        count "no ranker" "${quick[@]}" "${memory[@]}" --set "slices=$plain"
        count "no search guidance" "${quick[@]}" "${memory[@]}" --set choices=premises
        count "one slice" "${quick[@]}" "${memory[@]}" --set slices=best:192:100
        count "no memory and no model" "${quick[@]}" --set model=none
        ;;
    *)
        echo "there is no table '$table'" >&2
        exit 2
        ;;
    esac
done
