"""One attempt at a problem in this process: the Prolog prover, then the checker."""

import time
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from plcop.base.prolog import interruptible, load_prolog, query
from plcop.guidance.layout import Layout, layouts, own_features
from plcop.guidance.model import Model
from plcop.guidance.predictor import Predictor, RowScore, Score, load_parts
from plcop.proving.observing import Observer
from plcop.proving.verdict import Checker
from plcop.settings import Settings
from plcop.settings.catalogue import find_search
from plcop.settings.portfolio import labels
from plcop.settings.table import CHOICES, SEARCHES
from plcop.store.location import Location
from plcop.store.problems import Problem
from plcop.store.results import STOPS, Result

if TYPE_CHECKING:
    from plcop.guidance.learners.learner import Scorer
    from plcop.libraries.library import Library
    from plcop.libraries.ranker import Ranker


def for_prolog(settings: Settings, whole: Settings | None = None) -> dict[str, Any]:
    """With whole paths, the settings of the user's search, and the columns that the user adds.

    Those of a strategy are the `whole` schedule's.
    """
    settings = settings.with_files(lambda file: str(Path(file).resolve()))
    stated = {name: entry.default for name, entry in settings.stated_settings().items()}
    added = {name: own for name, own in layouts(whole or settings).items() if name not in CHOICES}
    features = [(file, row, column.name) for file, row, column in own_features(settings)]
    computed = {(row, name) for _, row, name in features}
    return (stated | dict(settings.own_settings) | settings.as_dict()) | {
        "model": "none" if settings.model == "none" else "given",
        "out": "none",
        "kind_shares": settings.kind_shares(),
        "slices": settings.slice_plan(),
        "choices": [*settings.choices, *added],
        "columns": {
            choice: [c.name for c in own.option if (choice, c.name) not in computed]
            for choice, own in added.items()
        },
        "features": settings.feature_set(),
        "own_features": features,
    }


@dataclass(frozen=True)
class Engine:
    """Proves problems under one choice of settings and model."""

    settings: Settings
    parts: dict[str, Score]
    symbols: frozenset[str]
    request: dict[str, Any]
    library: "Library | None" = None
    ranker: "Ranker | None" = None

    @cached_property
    def layouts(self) -> dict[str, Layout]:
        return layouts(self.settings)

    @classmethod
    def start(
        cls, settings: Settings, model: Model | None, lane: tuple[int, int] | None = None
    ) -> "Engine":
        request = {
            "settings": for_prolog(settings),
            "options": {"lane": lane} if lane else {},
            "strategies": [
                (share, for_prolog(own, settings) | {"Label": label})
                for (share, own), label in zip(settings.strategies(), labels(settings), strict=True)
            ],
            "stacks": (settings.memory_limit or 2**20) * 2**20,
        }
        if model is None:
            return cls(settings, {}, frozenset(), request)
        parts = load_parts(model, settings.predictor, layouts(settings))
        return cls(settings, parts, model.symbols, request)

    def with_library(self, library: "Library | None", model: Model | None) -> "Engine":
        if library is None:
            return self
        from plcop.libraries.ranker import ranker_of

        library.open()
        return replace(self, library=library, ranker=ranker_of(model, self.settings.predictor))

    def starting_at(self, choices: list[int]) -> "Engine":
        """Runs only the first tableau strategy, from where those of its actions lead."""
        strategy = self.settings.tableau_strategy()
        first = for_prolog(strategy, self.settings) | {"Label": strategy.search}
        own = {"settings": first, "strategies": [(1, first)], "options": {"prefix": choices}}
        return replace(self, request=self.request | own)

    def guided_by(self, policy: "Scorer") -> "Engine":
        """With this function in the place of the model's policy."""
        choices = ("actions", *self.settings.choices)
        engine = Engine.start(replace(self.settings, model="given", choices=choices), None)
        score = RowScore(policy, self.settings.dimension, self.layouts["actions"])
        parts = self.parts | {"policy": score}
        return replace(engine, parts=parts)

    def new_predictor(self) -> Predictor:
        return Predictor(self.parts, self.settings.dimension, self.symbols)

    def attempt(self, problem: Problem, collect: bool) -> tuple[Result, bytes | None]:
        """The result, and the file of examples if they are wanted and can be trusted."""
        load_prolog("api/trial.pl")
        trial = Trial(self, problem, collect)
        interruptible("plcop_trial:run_trial(Trial)", Trial=trial)
        return trial.result, trial.examples

    @staticmethod
    def tidy() -> None:
        """Frees what the last problem left."""
        load_prolog("api/trial.pl")
        query("plcop_trial:tidy")


class Trial:
    """Python's half of one attempt. run_trial/1 in prolog/api/trial.pl is the other."""

    def __init__(
        self, engine: Engine, problem: Problem, collect: bool, observer: Observer | None = None
    ) -> None:
        self._started, self._observer = time.process_time(), observer
        self._problem, self._location = problem, Location(problem)
        self._predictor, self._layouts = engine.new_predictor(), engine.layouts
        self._checker = Checker(problem, engine.library)
        own = {"predictor": self._predictor, "checker": self._checker, "collect": collect}
        self.request: dict[str, Any] = engine.request | self._location.entries | own
        if observer:
            self.request["observer"] = observer
        if engine.library:
            self._consult(engine.library, engine)
        self.result = Result(problem=problem.name, status="Error", message="the prover failed")
        self.examples: bytes | None = None

    def _consult(self, library: "Library", engine: Engine) -> None:
        from plcop.libraries.query import Query

        self.request["library"] = query = Query(library, engine.ranker, self._problem)
        if self._problem.practice:  # with the strategies that have something to learn
            self._predictor.favour(query.known_ranks(), self._layouts)
            led = {"model": "given"}
            self.request["strategies"] = [
                (share, own | led)
                for share, own in self.request["strategies"]
                if own["search"] not in SEARCHES or find_search(own["search"]).values("learns")
            ] or self.request["strategies"]

    def finish(self, reply: dict[str, Any]) -> None:
        if self._observer:
            self._observer.tell({"activity": "checking"})
        result = self._checker.result(reply)
        if reply.get("examples") and result.status != "Error":
            from plcop.guidance.examples import Examples

            vectors = self._predictor.vectors
            examples = Examples.from_lessons(vectors, *reply["examples"])
            others = Examples.from_choices(vectors, reply["choices"])
            examples = replace(examples, choices=others, graph=self._predictor.graph)
            self.examples = examples.named(self._layouts).to_bytes() if examples.rows else None
        if self._observer and self._observer.known and (query := self.request.get("library")):
            self._observer.tell({"activity": "inspecting"})
            self._observer.tell({"ranking": query.ranked_names()})
        self.result = replace(
            result,
            message=self._location.reworded(result.message),
            warnings=tuple(map(self._location.reworded, result.warnings)),
            seconds=round(time.process_time() - self._started, 4),
        )

    def fail(self, kind: str, cause: str) -> None:
        if kind == "MemoryError":
            status, message = STOPS["memory_limit"]
        else:
            status, message = "Error", f"internal error: {kind}: {cause[:500]}"
        self.result = replace(self.result, status=status, message=message)
