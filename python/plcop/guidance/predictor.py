"""What prolog/guidance/choices.pl calls for scores."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from plcop.base.errors import PlcopError
from plcop.guidance._forest import Vectors
from plcop.guidance.flat import flat_forest
from plcop.guidance.layout import Layout, choice_of
from plcop.guidance.model import Model

if TYPE_CHECKING:  # these import NumPy, which the compiled predictor does not need
    from plcop.guidance.graph import Graph
    from plcop.guidance.learners.learner import Scorer

Score = Callable[[Vectors, list[int], list[int], list[int]], list[float]]
Option = list[Any]
"""The handle of its term walks, and its numbers."""

FAVOUR = 4.0

_latest: dict[object, dict[str, Score]] = {}


def load_parts(model: Model, predictor: str, offered: Mapping[str, Layout]) -> dict[str, Score]:
    """The parts, ready to score rows in these layouts. This is slow, so the last are kept."""
    own = {part: offered[choice_of(part)] for part in model.parts if choice_of(part) in offered}
    key = model.digest, model.learner, predictor, *own.items(), *model.layouts.items()
    if key not in _latest:
        _latest.clear()
        _latest[key] = {part: load_part(model, part, predictor, own[part]) for part in own}
    return _latest[key]


def load_part(model: Model, part: str, predictor: str, offered: Layout) -> Score:
    data, trained, dimension = model.parts[part], model.layout(part), model.features["dimension"]
    try:
        if model.learner == "xgboost" and predictor == "compiled":
            return flat_forest(data, trained, offered, dimension).score
        from plcop.guidance.learners.learner import find_learner

        scorer = find_learner(model.learner).load(data)
        return RowScore(scorer, dimension, trained, offered.moves(trained, dimension))
    except (OSError, ValueError, KeyError, IndexError, TypeError) as error:
        raise PlcopError(f"the learner {model.learner} cannot load this model: {error}") from error


@dataclass(frozen=True)
class RowScore:
    """The Score of a function of rows in a layout, to which `moves` takes the search's columns."""

    scorer: "Scorer"
    dimension: int
    layout: Layout
    moves: Any = None

    def __call__(
        self, vectors: Vectors, references: list[int], numbers: list[int], actions: list[int]
    ) -> list[float]:
        from plcop.guidance.rows import Rows

        rows = Rows.from_pairs([vectors.pairs(references, numbers, action) for action in actions])
        rows = rows if self.moves is None else rows.moved(self.moves)
        scores = [float(score) for score in self.scorer(rows.matrix(self.dimension, self.layout))]
        if len(scores) != len(actions) or not all(map(math.isfinite, scores)):
            raise ValueError(f"a policy must give {len(actions)} finite scores, not {scores}")
        return scores


class Predictor:
    """Serves one problem. Its arguments are those of prolog/guidance/features.pl."""

    def __init__(self, parts: dict[str, Score], dimension: int, symbols: frozenset[str]) -> None:
        self.vectors = Vectors(dimension)
        self.parts = list(parts)
        self.graph: Graph | None = None
        self._loaded, self._scores = parts, dict(parts)
        self._symbols = symbols
        self._favoured: dict[str, tuple[int, set[int]]] = {}

    def set_graph(self, nodes: list[list[Any]], edges: list[list[int]]) -> None:
        from plcop.guidance.graph import Graph

        self.graph = Graph.from_prolog(nodes, edges)
        for part, score in self._loaded.items():
            if isinstance(score, RowScore) and hasattr(score.scorer, "given"):
                self._scores[part] = replace(score, scorer=score.scorer.given(self.graph))

    def favour(self, ranks: set[int], layouts: Mapping[str, Layout]) -> None:
        """Puts the options first that come from a library's premises with these ranks."""
        for choice, layout in layouts.items():
            names = [column.name for column in layout.option]
            if choice != "actions" and "premise_rank" in names:
                self._favoured[choice] = names.index("premise_rank"), ranks
        self.parts = list(dict.fromkeys([*self.parts, *self._favoured]))

    def knows(self, symbol: str) -> bool:
        return symbol in self._symbols

    def score(
        self, part: str, references: list[int], numbers: list[int], actions: list[int]
    ) -> list[float]:
        return self._scores[part](self.vectors, references, numbers, actions)

    def value(self, references: list[int], numbers: list[int]) -> float:
        return self._scores["value"](self.vectors, references, numbers, [-1])[0]

    def choose(
        self, part: str, references: list[int], numbers: list[int], options: list[Option]
    ) -> list[float]:
        """The same for options that are scored once, so that their rows are not kept."""
        if not options:
            return []
        scores = [0.0] * len(options)
        if part in self._scores:
            actions = [self.vectors.add_action(*option) << 6 for option in options]
            scores = self.score(part, references, numbers, actions)
            self.vectors.drop_actions(actions[0] >> 6)
        if part in self._favoured:
            place, ranks = self._favoured[part]
            pairs = zip(scores, options, strict=True)
            return [score + FAVOUR * (own[place] in ranks) for score, (_, own) in pairs]
        return scores
