"""The measurements behind docs/benchmarks.md."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from plcop.base.errors import PlcopError
from plcop.base.files import checksum
from plcop.base.outputs import require_free
from plcop.display.tables import print_table
from plcop.experiments.benchmark.rivals import Rival, find_rival, holds_statuses
from plcop.experiments.benchmark.timing import alternating_attempts, timed_attempts
from plcop.guidance.model import load_model
from plcop.settings import Settings
from plcop.store.problems import gather
from plcop.store.results import DISPROVED, PROVED, Result


def measure_speed(sources: Sequence[str], settings: Settings, only: Sequence[str]) -> list[Result]:
    if settings.model == "none":
        raise PlcopError("this compares predictors, so it needs --set model=FOLDER")
    variants = {
        "unguided": replace(settings, model="none"),
        "compiled": replace(settings, predictor="compiled"),
        "xgboost": replace(settings, predictor="xgboost"),
    }
    variants = {name: variant for name, variant in variants.items() if name in only or not only}
    columns, attempts = [], []
    for results in alternating_attempts(sources, list(variants.values())):
        attempts += results
        steps, seconds = sum(r.steps for r in results), sum(r.seconds for r in results)
        inferences, proved = sum(r.inferences for r in results), sum(r.proved for r in results)
        columns.append([_steps_a_second(results), steps, inferences, round(seconds), proved])
    names = ["steps a second", "steps", "inferences", "CPU seconds", f"proved of {len(results)}"]
    print_table(["", *variants], list(zip(names, *columns, strict=True)))
    return attempts


def measure_strength(
    sets: Sequence[str], settings: Settings, out: Path, unguided: bool, beside: Sequence[str]
) -> list[Result]:
    """Set by set: plCoP, then E and the provers `beside` it, each with one problem a core."""
    if not settings.time_limit:
        raise PlcopError("this needs a time_limit")
    rivals = {key: find_rival(key) for key in ("e", *beside)}
    names = [Path(os.path.realpath(source.removeprefix("@"))).name for source in sets]
    if len(set(names)) < len(names):
        raise PlcopError("the sets need different names, as those name their results")
    folders = [out / name.replace(":", "-") for name in names]
    require_free((folder / f"{key}.json" for folder in folders for key in rivals), holds_statuses)
    rows: list[dict[str, Any]] = []
    attempts: list[Result] = []
    for name, source, folder in zip(names, sets, folders, strict=True):
        with gather(source) as problems:
            files = [problem.path for problem in problems]
            row, results = _compare(files, settings, folder, unguided, rivals)
        rows.append({"set": name} | row)
        attempts += results
    print_table(list(rows[0]), [list(row.values()) for row in rows])
    for name in reversed([rival.name for rival in rivals.values()]):
        leads = [
            f"{row['set']} by {row[theirs] - row[ours]}{what}"
            for row in rows
            for ours, theirs, what in (
                ("plCoP", name, ""),
                ("disproved", f"disproved by {name}", " disproved"),
            )
            if row[theirs] > row[ours]
        ]
        print(f"{name} is ahead on {', '.join(leads) or 'no set'}.")
    return attempts


def _compare(
    files: list[Path], settings: Settings, out: Path, unguided: bool, rivals: dict[str, Rival]
) -> tuple[dict[str, Any], list[Result]]:
    results = timed_attempts(files, settings, out / "plcop")
    ours = {file for file, result in zip(files, results, strict=True) if result.proved}
    model = load_model(settings)
    seen = sum(model.was_trained_on(checksum(file)) for file in files) if model else 0
    row = {"problems": len(files), "trained on": seen, "plCoP": len(ours)}
    plain = (
        timed_attempts(files, replace(settings, model="none"), out / "no-model") if unguided else []
    )
    if unguided:
        row["no model"] = sum(result.proved for result in plain)
    denials = {"disproved": sum(result.status in DISPROVED for result in results)}
    for key, rival in rivals.items():
        statuses = rival.statuses(files, settings.time_limit, out / f"{key}.json")
        theirs = {file for file in files if statuses[file] in PROVED}
        row[rival.name] = len(theirs)
        row.setdefault("only plCoP", len(ours - theirs))
        row[f"only {rival.name}"] = len(theirs - ours)
        denials[f"disproved by {rival.name}"] = sum(s in DISPROVED for s in statuses.values())
    return row | denials | {"steps a second": _steps_a_second(results)}, results + plain


def _steps_a_second(results: list[Result]) -> int:
    """All steps over all CPU time, which includes reading, SAT and checking.

    A worker that was killed has reported no steps, so attempts without any are left out.
    """
    counted = [result for result in results if result.steps]
    return round(sum(r.steps for r in counted) / (sum(r.seconds for r in counted) or 1))
