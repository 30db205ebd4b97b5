#!/usr/bin/env bash
# Makes the shipped model in model/ from nothing. It resumes if it is stopped.
# Usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]
# DATA_FOLDER holds m2k, mptp2078 and wide.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=${1:?usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]}
runs=${2:-runs/shipped}
wide=$data/wide/train
export TPTP=$data/wide

plcop() { "$root/run.sh" "$@"; }
# train FOLDER ARGUMENT...
train() { [ -f "$1/model.json" ] || plcop train "${@:2}" --out "$1"; }

# The tableau searches alone, on Mizar.
plcop learn "$data/m2k" -c tableau --set step_limit=2000 --set time_limit=30 --iterations 2 --out "$runs/m2k"
plcop learn "$data/mptp2078" -c tableau --set step_limit=1000 --set time_limit=30 --iterations 2 --out "$runs/mptp2078"
train "$runs/mizar-model" "$runs/m2k" "$runs/mptp2078"

# Every engine, on every kind of problem.
plcop learn "$data/m2k:8" "$data/mptp2078:2" "$wide"/{tptp:2,hol4:2,isabelle,typed:2} \
    -c "$root/benchmarks/training.ini" --from "$runs/mizar-model" --iterations 0 --out "$runs/wide"
train "$runs/wide-model" "$runs/wide" --from "$runs/mizar-model"

# Saturation once more, to learn from the clauses that the model itself favours.
plcop prove "$data/mptp2078:4" "$wide"/{tptp:2,hol4:4} --set "model=$runs/wide-model" \
    --set "schedule=saturate selection=best; saturate selection=fewest precedence=unary" \
    --set step_limit=2500 --set time_limit=1 --out "$runs/saturation"
plcop train "$runs/wide" "$runs/saturation" --from "$runs/mizar-model" --out "$root/model"
