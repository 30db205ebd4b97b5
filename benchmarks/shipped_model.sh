#!/usr/bin/env bash
# Makes the shipped model in model/ from nothing. It resumes if it is stopped.
# Usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]
# DATA_FOLDER holds m2k and mptp2078.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
data=${1:?usage: shipped_model.sh DATA_FOLDER [RUNS_FOLDER]}
runs=${2:-runs/shipped}

"$root/run.sh" learn "$data/m2k" -c tableau --set step_limit=2000 --set time_limit=30 --iterations 2 --out "$runs/m2k"
"$root/run.sh" learn "$data/mptp2078" -c tableau --set step_limit=1000 --set time_limit=30 --iterations 2 --out "$runs/mptp2078"
"$root/run.sh" train "$runs/m2k" "$runs/mptp2078" --out "$root/model"
