"""Watching an attempt: the worker's half sends notes, and the supervisor's makes a timeline.

A note is a dict from prolog/base/journal.pl, with the `steps` and the CPU `seconds` so far.

| key | says |
|---|---|
| `activity` | what begins now, with the `strategy` if that is `searching` |
| `view`, `view_ended` | that a view begins, and how it has ended |
| `matrix`, `axioms` | the size of its clauses, and the names of its axioms |
| `turn_ended` | how the last strategy has ended, unless it only paused |
| `details` | what a `strategy` has recorded |
| `ranking` | the names of the premises, the best first |
"""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

log = logging.getLogger(__name__)

Note = dict[str, Any]

SECONDS_BETWEEN_LINES = 1.0
ENDINGS = {
    **dict.fromkeys(("proof", "tableau"), "closed a tableau"),
    **dict.fromkeys(("refuted_pool", "shared_pool"), "the SAT solver refuted the instances"),
    "refuted": "derived the empty clause",
    "model": "found a model",
    "counterexample": "found a counterexample",
    "saturated": "saturated the clauses",
    "exhausted": "had nothing left to try",
    "abandoned": "gave up",
    "no_proof": "showed that these clauses have no proof",
    "incomplete": "all its strategies had ended",
    "out_of_work": "used up its share of the work",
    "full": "stopped to free memory",
    "step_limit": "reached the step limit",
    "inference_limit": "reached the inference limit",
    "time_limit": "reached the time limit",
}
"""Of a strategy or of a view."""


@dataclass(frozen=True)
class Watching:
    """What is wanted of a job's attempts."""

    verbose: bool = False
    """The timeline is logged as it grows."""
    detailed: bool = False
    """The searches record what they do."""
    known: dict[str, Any] | None = None
    """A proof to compare them with, from reports/known_proof.py."""


class Observer:
    """For prolog/ports/observer.pl."""

    def __init__(self, watching: Watching, send: Callable[[Note], None]) -> None:
        self.detailed, self.known, self._send = watching.detailed, watching.known, send
        self._started = time.process_time()

    def tell(self, note: Note) -> None:
        self._send(note | {"seconds": time.process_time() - self._started})


@dataclass
class Strategy:
    strategy: str
    seconds: float = 0.0
    steps: int = 0
    ending: str = "unfinished"
    details: dict[str, Any] = field(default_factory=dict)
    """If it began afresh, they are of its last beginning."""


@dataclass
class View:
    restart: int
    encoding: list[str]
    seeks: list[str]
    matrix: dict[str, Any] = field(default_factory=dict)
    axioms: list[str] = field(default_factory=list)
    clausifying: float = 0.0
    strategies: dict[str, Strategy] = field(default_factory=dict)
    ending: str = "unfinished"

    @property
    def description(self) -> str:
        size = "{axioms:,} axioms, {clauses:,} clauses of the kind {kind}"
        parts = [size.format(**self.matrix) if self.matrix else "its clauses were not made"]
        parts += ["types encoded by {} and {}s".format(*self.encoding)] if self.encoding else []
        parts += [f"seeks {' and '.join(self.seeks).replace('_', ' ')}"] if self.seeks else []
        return "; ".join([*parts, f"restart {self.restart}"] if self.restart else parts)


class Timeline:
    """Where the time of one attempt went."""

    def __init__(self, problem: str, verbose: bool) -> None:
        self.activities: dict[str, float] = {}
        self.views: list[View] = []
        self.ranking: list[str] = []
        self.lines: list[str] = []
        """The short form, as far as it was logged."""
        self._problem, self._verbose = problem, verbose
        self._activity, self._strategy = "", Strategy("")
        self._seconds, self._steps, self._told = 0.0, 0, 0.0

    def add(self, note: Note) -> None:
        self.advance(note["seconds"], note.get("steps", self._steps))
        match note:
            case {"activity": activity}:
                self._begin(activity, note.get("strategy", ""))
            case {"view": view}:
                self.views.append(View(**view))
            case {"matrix": matrix}:
                self.views[-1].matrix = matrix
                self._tell(f"view {len(self.views)}: {self.views[-1].description}")
            case {"axioms": names}:
                self.views[-1].axioms = names
            case {"ranking": names}:
                self.ranking = names
            case {"turn_ended": ending}:
                self._strategy.ending = ENDINGS[ending]
            case {"details": details, "strategy": strategy} if details:
                self.views[-1].strategies[strategy].details = details
            case {"view_ended": ending} if self.views and self.views[-1].ending == "unfinished":
                self._end_view(ending)

    def advance(self, seconds: float, steps: int) -> None:
        """The activity at hand has gone on until then."""
        spent, made = max(0.0, seconds - self._seconds), max(0, steps - self._steps)
        self._seconds, self._steps = self._seconds + spent, self._steps + made
        if self._activity:
            self.activities[self._activity] += spent
        if self._activity == "searching":
            self._strategy.seconds += spent
            self._strategy.steps += made
        elif self._activity == "clausifying":
            self.views[-1].clausifying += spent

    def _begin(self, activity: str, strategy: str) -> None:
        if self._activity == "reading":
            self._tell("the problem is read")
        self._activity = activity
        self.activities.setdefault(activity, 0.0)
        if activity == "searching":
            new = Strategy(strategy, ending="no refutation" if strategy == "sat" else "unfinished")
            self._strategy = self.views[-1].strategies.setdefault(strategy, new)
            if self._seconds > self._told + SECONDS_BETWEEN_LINES:
                self._tell(f"{self._steps:,} steps so far")

    def _end_view(self, ending: str) -> None:
        view = self.views[-1]
        view.ending = ENDINGS[ending]
        if ending in ("shared_pool", "refuted_pool", "no_proof"):
            self._strategy.ending = view.ending
        for own in view.strategies.values():
            self._tell(f"  {own.strategy}: {own.steps:,} steps, {own.seconds:.2f} s, {own.ending}")
        self._tell(f"view {len(self.views)} has ended: {view.ending}")

    def _tell(self, text: str) -> None:
        self._told = self._seconds
        if self._verbose:
            self.lines.append(f"{self._problem} at {self._seconds:.2f} s: {text}")
            log.info("%s", self.lines[-1])
