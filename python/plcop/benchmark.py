"""The measurements behind docs/benchmarks.md."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import leancheck
from plcop.api import prove_all
from plcop.display.tables import print_table
from plcop.errors import PlcopError
from plcop.guidance.model import count_trained_on, model_folder
from plcop.problems import gather
from plcop.proving.workers import core_count
from plcop.results import DISPROVED, PROVED, Result
from plcop.settings import Settings
from plcop.storage import read_json, write_json

FORMAT = 1

_NUMERAL = re.compile(rb"(?<=[(,\s=])\d+(?=[),\s=])")


def measure_speed(sources: Sequence[str], settings: Settings, only: Sequence[str]) -> None:
    if settings.model == "none":
        raise PlcopError("this compares predictors, so it needs --set model=FOLDER")
    settings = replace(settings, out="none")
    variants = {
        "unguided": replace(settings, model="none"),
        "compiled": replace(settings, predictor="compiled"),
        "xgboost": replace(settings, predictor="xgboost"),
    }
    variants = {name: variant for name, variant in variants.items() if name in only or not only}
    columns = []
    for variant in variants.values():
        results = prove_all(sources, variant, jobs=1)
        steps, seconds = sum(r.steps for r in results), sum(r.seconds for r in results)
        inferences, proved = sum(r.inferences for r in results), sum(r.proved for r in results)
        columns.append([_steps_a_second(results), steps, inferences, round(seconds), proved])
    names = ["steps a second", "steps", "inferences", "CPU seconds", f"proved of {len(results)}"]
    print_table(["", *variants], list(zip(names, *columns, strict=True)))


def measure_strength(sets: Sequence[str], settings: Settings, out: Path, unguided: bool) -> None:
    """Set by set: plCoP, then E, each with one problem a core."""
    if shutil.which("eprover") is None or not settings.time_limit:
        raise PlcopError("this needs a time_limit, and E (Debian: apt-get install eprover)")
    names = [Path(os.path.realpath(source.removeprefix("@"))).name for source in sets]
    if len(set(names)) < len(names):
        raise PlcopError("the sets need different names, as those name their results")
    rows: list[dict[str, Any]] = []
    for name, source in zip(names, sets, strict=True):
        with gather(source) as problems:
            files, folder = [problem.path for problem in problems], out / name.replace(":", "-")
            rows.append({"set": name} | _compare(files, settings, folder, unguided))
    print_table(list(rows[0]), [list(row.values()) for row in rows])
    leads = [f"{r['set']} by {r['E'] - r['plCoP']}" for r in rows if r["E"] > r["plCoP"]]
    print(f"E is ahead on {', '.join(leads) or 'no set'}.")


def _compare(files: list[Path], settings: Settings, out: Path, unguided: bool) -> dict[str, Any]:
    results = prove_all(files, settings, out=out / "plcop")
    ours = {file for file, result in zip(files, results, strict=True) if result.proved}
    seen = 0 if settings.model == "none" else count_trained_on(model_folder(settings.model), files)
    row = {"problems": len(files), "trained on": seen, "plCoP": len(ours)}
    if unguided:
        plain = prove_all(files, replace(settings, model="none"), out=out / "no-model")
        row["no model"] = sum(result.proved for result in plain)
    statuses = _statuses_of_e(files, settings.time_limit, out / "e.json")
    theirs = {file for file in files if statuses[file] in PROVED}
    row |= {"E": len(theirs), "only plCoP": len(ours - theirs), "only E": len(theirs - ours)}
    disproved = [result for result in results if result.status in DISPROVED]
    row |= {"disproved": len(disproved), "with a model": sum(r.checked for r in disproved)}
    row["disproved by E"] = sum(status in DISPROVED for status in statuses.values())
    return row | {"steps a second": _steps_a_second(results)}


def _steps_a_second(results: list[Result]) -> int:
    """All steps over all CPU time, which includes reading, SAT and checking.

    A worker that was killed has reported no steps, so attempts without any are left out.
    """
    counted = [result for result in results if result.steps]
    return round(sum(r.steps for r in counted) / (sum(r.seconds for r in counted) or 1))


def _statuses_of_e(problems: list[Path], seconds: float, file: Path) -> dict[Path, str]:
    statuses = read_json(file, FORMAT)["statuses"] if file.exists() else {}
    keys = [os.path.realpath(problem) for problem in problems]
    todo = [key for key in keys if key not in statuses]
    with ThreadPoolExecutor(core_count()) as threads:
        for key, status in zip(todo, threads.map(partial(_run_e, seconds), todo), strict=True):
            statuses[key] = status
            write_json(file, {"format": FORMAT, "statuses": statuses})
    return {problem: statuses[key] for problem, key in zip(problems, keys, strict=True)}


def _run_e(seconds: float, path: str) -> str:
    """E refuses numerals in untyped formulas, so then it gets names for them."""
    command = ["eprover", "--auto", "--silent", f"--cpu-limit={max(1, round(seconds))}"]
    folder = Path(path).parent
    done = subprocess.run([*command, path], capture_output=True, cwd=folder, check=False)
    if b"expected $i but got $int" in done.stdout + done.stderr:
        text = _without_numerals(Path(path))
        done = subprocess.run(command, input=text, capture_output=True, cwd=folder, check=False)
    match = re.search(rb"SZS status (\w+)", done.stdout)
    return match[1].decode() if match else "Error"


def _without_numerals(problem: Path) -> bytes:
    text = problem.read_bytes()
    for include in leancheck.included_files(problem):
        line = f"include('{include.name}').".encode()
        text = text.replace(line, Path(include.path).read_bytes())
    return _NUMERAL.sub(rb"numeral_\g<0>", text)
