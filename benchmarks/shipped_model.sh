#!/usr/bin/env bash
# Makes the shipped model in model/, from nothing. It resumes if it is stopped.
# Usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]
# DATA_FOLDER holds m2k, mptp2078 and wide.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=$(cd "${1:?usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]}" && pwd)
runs=${2:-runs/shipped}
ini=$root/benchmarks/training.ini
export TPTP=$data/wide LC_ALL=C

# prove NAME ARGUMENT...
prove() {
    "$root/run.sh" prove "${@:2}" --set "model=$model" --out "$runs/$1" >/dev/null
    finished+=("$runs/$1")
}

# round NAME CONDITION NEXT_MODEL, on the problems whose number NR meets the condition. Each round
# has problems of its own, so its data shows how the model errs on those that it has not seen.
round() {
    printf '%s\n' "$data"/wide/train/{tptp,hol4,isabelle,typed}/*.p "$data"/mptp2078/*.p |
        awk "$2" >"$runs/$1.list"
    printf '%s\n' "$data"/m2k/*.p | awk "$2" >"$runs/$1-m2k.list"
    prove "$1" "@$runs/$1.list" -c "$ini"
    # Matching wins most races, so the other searches also get problems to themselves.
    prove "$1-tableau" "@$runs/$1-m2k.list" -c tableau --set step_limit=1500 --set time_limit=1
    prove "$1-saturation" "@$runs/$1.list:3" -c "$ini" --set step_limit=2500 --set time_limit=0.8 \
        --set "schedule=saturate selection=best; saturate selection=fewest precedence=unary"
    model=$3
    if [ "$model" = "$root/model" ] || [ ! -f "$model/model.json" ]; then
        "$root/run.sh" train "${finished[@]}" --out "$model"
    fi
}

mkdir -p "$runs"
model=none
finished=()
round first 'NR % 8 == 0' "$runs/first-model"
round second 'NR % 4 == 2' "$runs/second-model"
round third 'NR % 2 == 1 || NR % 8 == 4' "$root/model"
