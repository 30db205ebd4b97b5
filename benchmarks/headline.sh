#!/usr/bin/env bash
# The headline table: the defaults beside other provers. It resumes if it is stopped.
# Usage: headline.sh DATA_FOLDER [OPTION...]
# docs/benchmarks.md says what DATA_FOLDER holds. The options are `plcop benchmark strength`'s.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=$(cd "${1:?usage: headline.sh DATA_FOLDER [OPTION...]}" && pwd)
options=("${@:2}")
all=(--unguided --beside e3 --beside cvc5)
lists=$(mktemp -d)
trap 'rm -rf "$lists"' EXIT

# compare LIBRARY SET...
compare() {
    if [ -d "$data/$1" ]; then
        TPTP=$data/$1 "$root/run.sh" benchmark strength "${@:2}" --out "runs/headline/$1" "${options[@]}"
    else
        echo "$data has no $1, so it is left out" >&2
    fi
}

"$root/scripts/setup.sh" test
compare wide "$data"/wide/test/{tptp,hol4,isabelle,large,typed} "${all[@]}"
compare mizar40-unseen "$data/mizar40-unseen:4" "${all[@]}"
if [ -d "$data/tptp" ]; then
    awk -F '\t' -v folder="$data/tptp/Problems/" \
        '$2 !~ /^t[fh]f$/ && $3 ~ /^(Theorem|Unsatisfiable|ContradictoryAxioms)$/ { print folder $1 }' \
        "$data/tptp/index.tsv" >"$lists/tptp"
fi
compare tptp "@$lists/tptp"
compare m2k "$data/m2k:10"
compare non-theorems "$data/non-theorems"
compare wide "$data/wide/test/satisfiable" --set time_limit=3 --beside e3 --beside cvc5-models
