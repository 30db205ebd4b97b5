#!/usr/bin/env bash
# The headline table: the shipped model beside E, 10 seconds a problem. It resumes if it is stopped.
# Usage: headline.sh DATA_FOLDER [OPTION...]
# docs/benchmarks.md says what DATA_FOLDER holds. The options are those of `plcop benchmark strength`.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=$(cd "${1:?usage: headline.sh DATA_FOLDER [OPTION...]}" && pwd)
lists=$(mktemp -d)
trap 'rm -rf "$lists"' EXIT

sets=()
for set in m2k:10 mptp2078:10 mizar40-unseen tptp; do
    if [ ! -d "$data/${set%:*}" ]; then
        echo "$data has no ${set%:*}, so it is left out" >&2
    elif [ "$set" = tptp ]; then
        export TPTP=$data/tptp
        awk -F '\t' '$2 !~ /^t[fh]f$/ && $3 ~ /^(Theorem|Unsatisfiable|ContradictoryAxioms)$/ {
            print ENVIRON["TPTP"] "/Problems/" $1
        }' "$TPTP/index.tsv" >"$lists/tptp"
        sets+=("@$lists/tptp")
    else
        sets+=("$data/$set")
    fi
done

"$root/scripts/setup.sh" test
"$root/run.sh" benchmark strength "${sets[@]}" --out runs/headline "${@:2}"
