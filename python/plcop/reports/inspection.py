"""One attempt, described as data and on a page."""

import logging
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from plcop.base.files import Watch
from plcop.guidance.model import load_model
from plcop.proving.batch import attempts, executor_for, warn_of_idle_in_proving
from plcop.proving.messages import Job
from plcop.proving.observing import Strategy, Timeline, View, Watching
from plcop.reports.known_proof import KnownProof
from plcop.reports.pages import write_page
from plcop.settings import Settings
from plcop.settings.values import normal_name
from plcop.store.identities import Identity
from plcop.store.problems import Problem
from plcop.store.results import Result

if TYPE_CHECKING:
    from plcop.libraries.library import Library

log = logging.getLogger(__name__)

FORMAT = 1


def inspect_problem(
    problem: Problem,
    settings: Settings,
    *,
    library: "Library | None" = None,
    proof: Path | None = None,
    scheduler: str | None = None,
    verbose: bool = False,
    named: Iterable[str] = (),
) -> tuple[Result, dict[str, Any]]:
    """The result, and the data that docs/inspecting.md describes."""
    known = KnownProof.read(proof) if proof else None
    model = load_model(settings, library is not None)
    if settings.cores > 1:
        log.warning("inspect runs all strategies on one core")
        named = [name for name in named if normal_name(name) != "cores"]
    warn_of_idle_in_proving(settings, named, model, library is not None, stores=False)
    settings = replace(settings, cores=1)
    watching = Watching(verbose, detailed=True, known=known.request if known else None)
    job = Job(settings, model, collect=False, library=library, watching=watching)
    with executor_for(settings, 1, scheduler) as executor:
        (attempt,) = attempts(executor, job, {problem: Identity(problem.name, Watch(()))})
    result = attempt.result
    timeline = attempt.timeline or Timeline(problem.name, verbose=False)
    activities = sorted(timeline.activities.items(), key=lambda pair: pair[0] == "inspecting")
    return result, {
        "format": FORMAT,
        "result": result.as_json(),
        "seconds": {name: round(own, 4) for name, own in activities},
        "views": [_view(view, known) for view in timeline.views],
        "known_premises": _premises(known, timeline) if known else None,
    }


def write_inspection(result: Result, data: dict[str, Any], page: Path) -> None:
    write_page("inspection.html", page, result=result, data=data)


def _view(view: View, known: KnownProof | None) -> dict[str, Any]:
    strategies = [_strategy(own, view, known) for own in view.strategies.values()]
    return view.matrix | {
        "description": view.description,
        "clausifying": round(view.clausifying, 4),
        "seconds": round(view.clausifying + sum(own["seconds"] for own in strategies), 4),
        "steps": sum(own["steps"] for own in strategies),
        "ending": view.ending,
        "strategies": strategies,
    }


def _strategy(own: Strategy, view: View, known: KnownProof | None) -> dict[str, Any]:
    found: dict[str, Any] = {"strategy": own.strategy, "seconds": round(own.seconds, 4)}
    found |= {"steps": own.steps, "ending": own.ending}
    details = own.details
    if tree := details.get("tree"):
        nodes = [node | {"numbers": dict(node["numbers"])} for node in tree["shown"]]
        found["tree"] = {"nodes": nodes, "left_out": tree["nodes"] - len(nodes)}
    if bred := details.get("bred"):
        counts = dict(sorted(bred["counts"], key=lambda pair: -pair[1]))
        unused = [name for name in view.axioms if name not in counts]
        found["axioms"] = {"unit": bred["unit"], "counts": counts, "unused": unused}
    if known and (fates := details.get("known_steps")):
        found["known_steps"] = steps = [_step(fate, known) for fate in fates]
        found["first_missed"] = next((n for n, step in enumerate(steps) if not step["taken"]), None)
    return found


def _step(fate: dict[str, Any], known: KnownProof) -> dict[str, Any]:
    source, text = (fate["step"], fate["text"]) if "text" in fate else known.steps[fate["step"]]
    numbers = {name: fate.get(name) for name in ("taken", "rank", "among")}
    flags = {name: fate.get(name, False) for name in ("absent", "unoffered")}
    return {"source": source, "text": text, **flags, **numbers}


def _premises(known: KnownProof, timeline: Timeline) -> list[dict[str, Any]]:
    """The best ranked first."""
    ranks = {name: rank for rank, name in enumerate(timeline.ranking, 1)}
    views = [set(view.axioms) for view in timeline.views]
    return [
        {
            "name": name,
            "rank": ranks.get(name),
            "views": [number for number, names in enumerate(views, 1) if name in names],
        }
        for name in sorted(known.premises, key=lambda name: ranks.get(name, len(ranks) + 1))
    ]
