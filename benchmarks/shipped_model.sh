#!/usr/bin/env bash
# Makes the shipped model in model/, from the tableau's policy in model/1.0.
# It resumes if it is stopped.
# Usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]
# DATA_FOLDER holds m2k, mptp2078 and wide.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=${1:?usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]}
runs=${2:-runs/shipped}
wide=$data/wide/train
export TPTP=$data/wide

plcop() { "$root/run.sh" "$@"; }

# Every engine, on every kind of problem.
plcop learn "$data/m2k:8" "$data/mptp2078:2" "$wide"/{tptp:2,hol4:2,isabelle,typed:2} \
    -c "$root/benchmarks/training.ini" --from "$root/model/1.0" --iterations 0 --out "$runs/wide"
plcop train "$runs/wide" --from "$root/model/1.0" --out "$runs/wide-model"

# Saturation once more, to learn from the clauses that the model itself favours.
plcop prove "$data/mptp2078:4" "$wide"/{tptp:2,hol4:4} --set "model=$runs/wide-model" \
    --set "schedule=saturate selection=best; saturate selection=fewest precedence=unary" \
    --set step_limit=2500 --set time_limit=1 --out "$runs/saturation"
plcop train "$runs/wide" "$runs/saturation" --from "$root/model/1.0" --out "$root/model"
