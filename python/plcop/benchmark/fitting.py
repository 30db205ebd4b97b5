"""Fitting the shares of a schedule to training problems."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from plcop.api import prove_all
from plcop.display.tables import print_table
from plcop.errors import PlcopError
from plcop.problems import Problem, gather
from plcop.proving.engine import Location, for_prolog
from plcop.proving.prolog import load_prolog, query
from plcop.settings import KINDS, Settings

PARTS = 20
EASY = 0.15
"""A problem that the first strategy proves in this part of the time limit is left out."""
BORROWED = 0.15
"""How much a problem of another kind counts, since a kind may have few."""

Times = Mapping[str, Mapping[Path, float]]


def fit_schedule(sources: Sequence[str], settings: Settings, out: Path) -> str:
    """Runs each strategy of the schedule alone, and returns it with the best shares."""
    if not settings.time_limit:
        raise PlcopError("this needs a time_limit")
    strategies = list(dict.fromkeys(map(_without_shares, settings.schedule.split(";"))))
    with gather(sources) as problems:
        files = [problem.path for problem in problems]
        times: dict[str, dict[Path, float]] = {}
        for strategy in filter(None, strategies):
            alone = settings.updated({"search": "schedule", "schedule": strategy})
            results = prove_all(files, alone, out=out / strategy.replace(" ", ","))
            found = {f: r.seconds for f, r in zip(files, results, strict=True) if r.proved}
            if not times:
                files = [f for f in files if found.get(f, math.inf) > EASY * settings.time_limit]
            times[strategy] = {file: found[file] for file in files if file in found}
        kinds = {f: _kind(Problem.at(f), settings) for found in times.values() for f in found}
    budget = 3 * settings.time_limit
    shares = {
        kind: best_shares(
            times, {f: 1 if k == kind else BORROWED for f, k in kinds.items()}, budget
        )
        for kind in KINDS
    }
    rows = [[s, len(found), *(shares[kind][s] for kind in KINDS)] for s, found in times.items()]
    counts = [list(kinds.values()).count(kind) for kind in KINDS]
    print_table(["strategy", "proved", *KINDS], [*rows, ["any", len(kinds), *counts]])
    return "; ".join(filter(None, (_with_shares(strategy, shares) for strategy in times)))


def best_shares(times: Times, weights: Mapping[Path, float], budget: float) -> dict[str, int]:
    """Greedily, a few parts of the budget at a time. The times are taken as rough."""

    def proved(shares: Mapping[str, int]) -> float:
        missed = dict.fromkeys(weights, 1.0)
        for strategy, share in shares.items():
            for file, seconds in times[strategy].items():
                missed[file] /= 1 + (budget * share / PARTS / max(seconds, 1e-3)) ** 2
        return sum(weight * (1 - missed[file]) for file, weight in weights.items())

    shares = dict.fromkeys(times, 0)
    while left := PARTS - sum(shares.values()):
        now = proved(shares)
        steps = [(strategy, more) for strategy in times for more in (1, 2, 4) if more <= left]
        strategy, more = max(
            steps, key=lambda s: (proved(shares | {s[0]: shares[s[0]] + s[1]}) - now) / s[1]
        )
        shares[strategy] += more
    return shares


def _without_shares(strategy: str) -> str:
    return " ".join(
        w for w in strategy.split() if not w.isdecimal() and not w.startswith("shares=")
    )


def _with_shares(strategy: str, shares: Mapping[str, Mapping[str, int]]) -> str:
    own = {kind: shares[kind][strategy] for kind in KINDS}
    if not any(own.values()):
        return ""
    usual = max(filter(None, own.values()), key=list(own.values()).count)
    others = ",".join(f"{kind}:{share}" for kind, share in own.items() if share != usual)
    search, *changes = strategy.split()
    return " ".join([search, str(usual), *changes, *([f"shares={others}"] if others else [])])


def _kind(problem: Problem, settings: Settings) -> str:
    load_prolog("prover.pl")
    location = Location(problem)
    goal = (
        "plcop_prover:from_python(Given, _Settings), "
        "plcop_prover:load_problem(File, Base, _Settings, _), plcop_kinds:problem_kind(Kind)"
    )
    file, base = location.entries["file"], location.entries["base"]
    return str(query(goal, Given=for_prolog(settings), File=file, Base=base)["Kind"])
