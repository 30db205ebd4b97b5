#!/usr/bin/env bash
# Proves a library's test.txt and open-test.txt, and then a sample of its tune.txt with each part switched off.
# Usage: libraries.sh LIBRARY_FOLDER [test] [open] [unlearned] [guidance] [parts]
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=${1:?usage: libraries.sh LIBRARY_FOLDER [test] [open] [unlearned] [guidance] [parts]}
tables=${*:2}
memory=(--dependencies "$data/dependencies.txt")
list=$(mktemp)
trap 'rm -f "$list"' EXIT
source "$root/benchmarks/counting.sh"

for table in ${tables:-test open unlearned guidance parts}; do
    case $table in
    test)
        awk 'NR % 2 == 1' "$data/test.txt" >"$list"
        count "the odd lines" "$list" "${memory[@]}"
        odd=$proved
        awk 'NR % 2 == 0' "$data/test.txt" >"$list"
        count "every second" "$list" "${memory[@]}"
        echo "the defaults: $((odd + proved)) of $(wc -l <"$data/test.txt")"
        ;;
    open)
        count "open theorems" "$data/open-test.txt" "${memory[@]}"
        ;;
    unlearned)
        awk 'NR % 2 == 0' "$data/test.txt" >"$list"
        count "every second, with no memory and no model" "$list" --set model=none --set minimise=no
        ;;
    guidance)
        fixed=("$data/test.txt" "${memory[@]}" -t 3 --set minimise=no --set slices=best:512:100)
        count "slices of 512, guided" "${fixed[@]}"
        count "slices of 512, unguided" "${fixed[@]}" --set choices=premises
        ;;
    parts)
        step=$((($(wc -l <"$data/tune.txt") + 149) / 150))
        awk -v step=$step 'NR % step == 0' "$data/tune.txt" >"$list"
        quick=(-t 3 --set minimise=no)
        plain=plain:256:0.4,plain:1024:6
        count "all parts" "$list" "${quick[@]}" "${memory[@]}"
        count "no memory" "$list" "${quick[@]}"
        count "no ranker" "$list" "${quick[@]}" "${memory[@]}" --set "slices=$plain"
        count "no search guidance" "$list" "${quick[@]}" "${memory[@]}" --set choices=premises
        count "one slice" "$list" "${quick[@]}" "${memory[@]}" --set slices=best:1024:100
        count "no memory and no model" "$list" "${quick[@]}" --set model=none
        ;;
    *)
        echo "there is no table '$table'" >&2
        exit 2
        ;;
    esac
done
