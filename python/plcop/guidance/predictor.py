"""What prolog/guidance/guidance.pl calls for scores."""

import gzip
import json
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from plcop.errors import PlcopError
from plcop.guidance._forest import Vectors
from plcop.guidance.forest import compile_forest
from plcop.guidance.graph import Graph
from plcop.guidance.model import Model
from plcop.guidance.rows import Rows
from plcop.learners.learner import Scorer, find_learner

Score = Callable[[Vectors, list[int], list[int], list[int]], list[float]]
Option = tuple[int, list[int]]

_latest: dict[tuple[str, str, str], dict[str, Score]] = {}


def load_parts(model: Model, predictor: str) -> dict[str, Score]:
    """The model's parts, ready to score. This is slow, so the last ones are kept."""
    key = model.digest, model.learner, predictor
    if key not in _latest:
        _latest.clear()
        _latest[key] = _loaded(model, predictor)
    return _latest[key]


def _loaded(model: Model, predictor: str) -> dict[str, Score]:
    try:
        if model.learner == "xgboost" and predictor == "compiled":
            return {
                part: compile_forest(json.loads(gzip.decompress(data))).score
                for part, data in model.parts.items()
            }
        learner = find_learner(model.learner)
        return {
            part: RowScore(learner.load(data), model.features["dimension"])
            for part, data in model.parts.items()
        }
    except (OSError, ValueError, KeyError, IndexError, TypeError) as error:
        raise PlcopError(f"the learner {model.learner} cannot load this model: {error}") from error


@dataclass(frozen=True)
class RowScore:
    """The Score of a function of rows."""

    scorer: Scorer
    dimension: int

    def __call__(
        self, vectors: Vectors, references: list[int], numbers: list[int], actions: list[int]
    ) -> list[float]:
        rows = Rows.from_pairs([vectors.pairs(references, numbers, action) for action in actions])
        scores = [float(score) for score in self.scorer(rows.matrix(self.dimension))]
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

    def set_graph(self, nodes: list[list[Any]], edges: list[list[int]]) -> None:
        self.graph = Graph.from_prolog(nodes, edges)
        for part, score in self._loaded.items():
            if isinstance(score, RowScore) and hasattr(score.scorer, "given"):
                self._scores[part] = replace(score, scorer=score.scorer.given(self.graph))

    def knows(self, symbol: str) -> bool:
        return symbol in self._symbols

    def policy(self, references: list[int], numbers: list[int], actions: list[int]) -> list[float]:
        return self._scores["policy"](self.vectors, references, numbers, actions)

    def value(self, references: list[int], numbers: list[int]) -> float:
        return self._scores["value"](self.vectors, references, numbers, [-1])[0]

    def choose(
        self, part: str, references: list[int], numbers: list[int], options: list[Option]
    ) -> list[float]:
        """For prolog/guidance/choices.pl."""
        if not options:
            return []
        actions = [self.vectors.add_action(*option) << 6 for option in options]
        scores = self._scores[part](self.vectors, references, numbers, actions)
        self.vectors.drop_actions(actions[0] >> 6)
        return scores
