#!/usr/bin/env bash
# Makes the shipped model in model/ from nothing. It resumes if it is stopped.
# Usage: train_shipped_model.sh M2K_FOLDER MPTP2078_FOLDER [RUNS_FOLDER]
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
runs=${3:-runs/shipped}

"$root/run.sh" learn "$1" --set step_limit=2000 --set time_limit=30 --iterations 2 --out "$runs/m2k"
"$root/run.sh" learn "$2" --set step_limit=1000 --set time_limit=30 --iterations 2 --out "$runs/mptp2078"
"$root/run.sh" train "$runs/m2k" "$runs/mptp2078" --out "$root/model"
