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

from plcop.display.tables import print_table
from plcop.errors import PlcopError
from plcop.problems import Problem, gather
from plcop.proving.batch import prove_problems
from plcop.proving.workers import core_count
from plcop.results import PROVED, Result
from plcop.settings import Settings
from plcop.storage import read_json, write_json

FORMAT = 1


def measure_speed(problems: list[Problem], settings: Settings, only: Sequence[str]) -> None:
    """All steps over all CPU time, which includes reading, SAT and checking."""
    if settings.model == "none":
        raise PlcopError("this compares predictors, so it needs --set model=FOLDER")
    variants = {
        "unguided": replace(settings, model="none"),
        "compiled": replace(settings, predictor="compiled"),
        "xgboost": replace(settings, predictor="xgboost"),
    }
    variants = {name: variant for name, variant in variants.items() if name in only or not only}
    columns = []
    for variant in variants.values():
        results = _results(problems, variant, jobs=1)
        steps, seconds = sum(r.steps for r in results), sum(r.seconds for r in results)
        inferences, proved = sum(r.inferences for r in results), sum(r.proved for r in results)
        columns.append([round(steps / (seconds or 1)), steps, inferences, round(seconds), proved])
    names = ["steps a second", "steps", "inferences", "CPU seconds", f"proved of {len(problems)}"]
    print_table(["", *variants], list(zip(names, *columns, strict=True)))


def measure_strength(sets: Sequence[str], settings: Settings, out: Path, unguided: bool) -> None:
    if shutil.which("eprover") is None or not settings.time_limit:
        raise PlcopError("this needs a time_limit, and E (Debian: apt-get install eprover)")
    variants = {"plCoP": settings} | (
        {"no model": replace(settings, model="none")} if unguided else {}
    )
    rows = []
    for text in sets:
        match = re.fullmatch(r"(.*):([1-9]\d*)", text)
        source, every = (match[1], int(match[2])) if match else (text, 1)
        name = Path(source.removeprefix("@")).resolve().name + (f"-{every}" if every > 1 else "")
        with gather(source) as everything:
            problems = everything[every - 1 :: every]
            ours = [
                [
                    r.proved
                    for r in _results(problems, variant, out=out / name / key.replace(" ", "-"))
                ]
                for key, variant in variants.items()
            ]
            theirs = _proved_by_e(problems, settings.time_limit, out / name / "e.json")
        only = [(a and not b, b and not a) for a, b in zip(ours[0], theirs, strict=True)]
        counts = [*map(sum, ours), sum(theirs), *map(sum, zip(*only, strict=True))]
        rows.append([name, len(problems), *counts])
    print_table(["set", "problems", *variants, "E", "only plCoP", "only E"], rows)


def _results(
    problems: list[Problem], settings: Settings, jobs: int | None = None, out: Path | None = None
) -> list[Result]:
    results: dict[Problem, Result] = {}
    prove_problems(problems, settings, results.__setitem__, jobs=jobs, out=out)
    return [results[problem] for problem in problems]


def _proved_by_e(problems: list[Problem], seconds: float, file: Path) -> list[bool]:
    statuses = read_json(file, FORMAT)["statuses"] if file.exists() else {}
    keys = [os.path.realpath(problem.path) for problem in problems]
    todo = [key for key in keys if key not in statuses]
    with ThreadPoolExecutor(core_count()) as threads:
        for key, status in zip(todo, threads.map(partial(_run_e, seconds), todo), strict=True):
            statuses[key] = status
            write_json(file, {"format": FORMAT, "statuses": statuses})
    return [statuses[key] in PROVED for key in keys]


def _run_e(seconds: float, path: str) -> str:
    command = ["eprover", "--auto", "--silent", f"--cpu-limit={max(1, round(seconds))}", path]
    output = subprocess.run(command, capture_output=True, cwd=Path(path).parent, check=False).stdout
    match = re.search(rb"SZS status (\w+)", output)
    return match[1].decode() if match else "Error"
