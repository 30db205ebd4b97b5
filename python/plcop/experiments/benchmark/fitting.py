"""Fitting the shares of a portfolio to training problems."""

import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.base.prolog import load_prolog, query
from plcop.display.tables import print_table
from plcop.experiments.benchmark.timing import timed_attempts
from plcop.proving.engine import for_prolog
from plcop.settings import Settings
from plcop.settings.values import KINDS, SPECIAL_KINDS
from plcop.store.location import Location
from plcop.store.problems import Problem, gather
from plcop.store.results import Result

PARTS = 40
EASY = 0.15
"""A problem that two strategies prove in this part of the time limit is given to no more."""
BORROWED = 0.15
"""How much a problem of another kind counts, since a kind may have few."""
BUDGETS = (1.5, 6)
"""The shares are to serve limits of so many times that of the trials."""

Times = Mapping[str, Mapping[Path, float]]


@dataclass(frozen=True)
class Survey:
    kind: str
    reading: float
    """The seconds before any search, which a portfolio spends only once."""


def fit_schedule(
    sources: Sequence[str],
    settings: Settings,
    out: Path,
    report: Callable[[list[Result]], None] = lambda _: None,
) -> str:
    """Runs each strategy alone on the kinds for which it has a share. Returns the best shares."""
    if not settings.time_limit:
        raise PlcopError("this needs a time_limit")
    candidates: dict[str, set[str]] = {}
    for text in filter(str.strip, settings.schedule.split(";")):
        candidates.setdefault(_without_shares(text), set()).update(_kinds_served(settings, text))
    served = set().union(*candidates.values())
    times: dict[str, dict[Path, float]] = {}
    quick = Counter[Path]()
    with gather(sources) as problems:
        surveys = {problem.path: _survey(problem, settings, served) for problem in problems}
        for strategy, kinds in candidates.items():
            files = [file for file, own in surveys.items() if own.kind in kinds and quick[file] < 2]
            alone = settings.updated({"search": "schedule", "schedule": strategy})
            folder = out / strategy.replace(" ", ",")
            results = timed_attempts(files, alone, folder) if files else []
            report(results)
            times[strategy] = {
                file: max(result.seconds - surveys[file].reading, result.seconds / 4)
                for file, result in zip(files, results, strict=True)
                if result.proved
            }
            quick.update(f for f, t in times[strategy].items() if t < EASY * settings.time_limit)
    proved = {file: surveys[file].kind for found in times.values() for file in found}
    shares, budgets = {}, [factor * settings.time_limit for factor in BUDGETS]
    for kind in (*KINDS, *(kind for kind in SPECIAL_KINDS if kind in proved.values())):
        own = {s: found for s, found in times.items() if kind in candidates[s]}
        weights = {f: 1 if other == kind else BORROWED for f, other in proved.items()}
        shares[kind] = best_shares(own, weights, *budgets) if own else {}
    rows = [[s, len(times[s]), *(own.get(s, "") for own in shares.values())] for s in times]
    counts = [list(proved.values()).count(kind) for kind in shares]
    print_table(["strategy", "proved", *shares], [*rows, ["any", len(proved), *counts]])
    return "; ".join(filter(None, (_with_shares(strategy, shares) for strategy in times)))


def best_shares(
    times: Times, weights: Mapping[Path, float], budget: float, *others: float
) -> dict[str, int]:
    """Greedily, a few parts at a time, for the budget and any others. The times are rough."""

    def proved(shares: Mapping[str, int]) -> float:
        total = 0.0
        for whole in (budget, *others):
            missed = dict.fromkeys(weights, 1.0)
            for strategy, share in shares.items():
                allowed = whole * share / PARTS
                for file, seconds in times[strategy].items():
                    missed[file] /= 1 + (allowed / max(seconds, 1e-3)) ** 2
            total += sum(weight * (1 - missed[file]) for file, weight in weights.items())
        return total

    shares = dict.fromkeys(times, 0)
    while left := PARTS - sum(shares.values()):
        now = proved(shares)
        steps = [(strategy, more) for strategy in times for more in (2, 4, 8) if more <= left]
        strategy, more = max(
            steps, key=lambda s: (proved(shares | {s[0]: shares[s[0]] + s[1]}) - now) / s[1]
        )
        shares[strategy] += more
    return shares


def _kinds_served(settings: Settings, strategy: str) -> set[str]:
    ((usual, own),) = settings.updated({"search": "schedule", "schedule": strategy}).strategies()
    return {
        kind for kind, share in (dict.fromkeys(KINDS, usual) | own.kind_shares()).items() if share
    }


def _without_shares(strategy: str) -> str:
    return " ".join(
        w for w in strategy.split() if not w.isdecimal() and not w.startswith("shares=")
    )


def _with_shares(strategy: str, shares: Mapping[str, Mapping[str, int]]) -> str:
    own = {kind: found.get(strategy, 0) for kind, found in shares.items()}
    if not any(own.values()):
        return ""
    ordinary = [own[kind] for kind in KINDS]
    usual = max(ordinary, key=ordinary.count)
    others = ",".join(
        f"{kind}:{share}" for kind, share in own.items() if share != (usual if kind in KINDS else 0)
    )
    search, *changes = strategy.split()
    return " ".join([search, str(usual), *changes, *([f"shares={others}"] if others else [])])


def _survey(problem: Problem, settings: Settings, served: set[str]) -> Survey:
    load_prolog("api/prover.pl")
    location, started = Location(problem), time.process_time()
    goal = (
        "plcop_prover:from_python(Given, _Settings), "
        "catch(plcop_prover:load_problem(File, Base, _Settings), _, fail), "
        "plcop_kinds:problem_kind(Kind), "
        "findall(_Special, plcop_kinds:special_kind(Kind, _Special), Specials)"
    )
    file, base = location.entries["file"], location.entries["base"]
    found = query(
        f"({goal} -> true ; Kind = none, Specials = [])",
        Given=for_prolog(settings),
        File=file,
        Base=base,
    )
    kind = next((kind for kind in found["Specials"] if kind in served), found["Kind"])
    return Survey(kind, time.process_time() - started)
