#!/usr/bin/env bash
# Fits the default schedule under the shipped model, and rewrites it. It resumes if it is stopped.
# Usage: schedule.sh DATA_FOLDER [RUNS_FOLDER]
# DATA_FOLDER holds wide and wider.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=$(cd "${1:?usage: schedule.sh DATA_FOLDER [RUNS_FOLDER]}" && pwd)
runs=${2:-runs/schedule}
fit=$(mktemp)
trap 'rm -f "$fit"' EXIT

# Each set has axioms of its own, which are found beside its problems.
sources=()
for source in wider/train/{equational:6,hard:6,arithmetic:6,polymorphic:6} \
    wide/train/{tptp:6,hol4:12,isabelle:6}; do
    folder=$runs/problems/${source%:*}
    mkdir -p "$folder"
    for file in "$data/${source%:*}"/*.p "$data/${source%%/*}/Axioms"; do
        [ "$file" -ef "$folder/${file##*/}" ] || ln -s "$file" "$folder"
    done
    sources+=("$runs/problems/$source")
done
"$root/run.sh" benchmark schedule "${sources[@]}" -c "$root/benchmarks/strategies.ini" \
    --out "$runs/trials" | tee "$fit"

# Three strategies serve what those trials do not measure: readable proofs of easy problems, models,
# and large slices of a library.
{
    echo "best_first 1"
    sed -n 's/^schedule = //p' "$fit" | sed 's/; /\n/g'
    echo "finite 30 fade_after=1.6 shares=algebraic:30"
    echo "match 0 own_pool=yes open_cost=12 distance_cost=6 screening=3 model=none shares=slice:8"
    echo "match 0 own_pool=yes open_cost=12 distance_cost=6 triggers=typed screening=3 model=none shares=slice:12"
    echo "match 0 own_pool=yes open_cost=20 distance_cost=12 triggers=terms screening=3 model=none shares=slice:10"
} >"$root/python/plcop/settings/portfolio.txt"
