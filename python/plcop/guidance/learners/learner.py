"""What a learner is. `linear.py` is a small one to copy."""

import importlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from plcop.base.errors import PlcopError
from plcop.guidance.graph import Graph
from plcop.settings import Settings

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

Floats = NDArray[np.floating[Any]]
Scorer = Callable[["csr_matrix[Any]"], Floats]

BUILT_IN = {
    "xgboost": "plcop.guidance.learners.boosting:Boosting",
    "linear": "plcop.guidance.learners.linear:Linear",
    "graph": "plcop.guidance.learners.network:Network",
}


@dataclass(frozen=True)
class Dataset:
    """Rows with a target and a weight each.

    With `ends`, the rows `ends[i]:ends[i + 1]` are the actions of one state, and their targets
    are the distribution that the softmax of their scores should be. Without, it is a regression.
    """

    rows: "csr_matrix[Any]"
    targets: Floats
    weights: Floats
    ends: NDArray[np.int64] | None = None
    offsets: Floats | None = None
    """The scores of the model that training starts from. The methods add them."""
    graphs: Sequence[tuple[Graph, int]] = ()
    """Under `features = graph`, each problem's graph, and the number of its states here."""

    def by_graph(self) -> "list[tuple[Graph, Dataset]]":
        """Each graph, with the rows that refer to its nodes."""
        assert self.ends is not None
        parts, first = [], 0
        for graph, states in self.graphs:
            ends = self.ends[first : first + states + 1]
            own, first = slice(ends[0], ends[-1]), first + states
            offsets = None if self.offsets is None else self.offsets[own]
            data = self.rows[own], self.targets[own], self.weights[own], ends - ends[0], offsets
            parts.append((graph, Dataset(*data)))
        return parts

    def predictions(self, scores: Floats) -> Floats:
        """What is compared with the targets: the scores, or their softmax in each state."""
        if self.offsets is not None:
            scores = scores + self.offsets
        if self.ends is None:
            return scores
        starts, sizes = self.ends[:-1], np.diff(self.ends)
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
        shares: Floats = odds / np.repeat(np.add.reduceat(odds, starts), sizes)
        return shares

    def gradient(self, scores: Floats) -> tuple[Floats, Floats]:
        """The first and second derivative of the loss by each score."""
        predicted = self.predictions(scores)
        curvature = 1.0 if self.ends is None else np.maximum(predicted * (1 - predicted), 1e-6)
        return self.weights * (predicted - self.targets), self.weights * curvature

    def loss(self, scores: Floats) -> float:
        """Half the squared error, or the cross-entropy, summed by weight."""
        predicted = self.predictions(scores)
        if self.ends is None:
            return float(self.weights @ (predicted - self.targets) ** 2 / 2)
        return float(-(self.weights * self.targets) @ np.log(predicted + 1e-30))

    def mean_loss(self, scores: Floats) -> float:
        """For one row of a regression, or else for one state."""
        total = self.weights.sum() if self.ends is None else self.weights @ self.targets
        return self.loss(scores) / float(total)


@dataclass(frozen=True)
class Fitted:
    """A trained scorer as the bytes of a file, and how much each column matters to it."""

    data: bytes
    importance: dict[int, float]
    losses: Sequence[tuple[float, float | None]] = ()
    """After each round, the `mean_loss` of the training data and of the validation data."""


@runtime_checkable
class Learner(Protocol):
    suffix: str
    """Of the files that hold its models, such as `json.gz`."""

    def fit(self, data: Dataset, validation: Dataset | None, settings: Settings) -> Fitted: ...

    def load(self, data: bytes) -> Scorer:
        """A function from rows to one score for each.

        If it has a method `given(graph)`, that makes the function to use for each problem.
        """
        ...


@runtime_checkable
class Additive(Learner, Protocol):
    """A learner that can start from a model."""

    def add(self, first: bytes, second: bytes) -> bytes:
        """The file of a model whose scores are the sum of these two's.

        The second may have more columns, behind those of the first.
        """
        ...


def find_learner(name: str) -> Learner:
    module, _, attribute = BUILT_IN.get(name, name).partition(":")
    try:
        learner = getattr(importlib.import_module(module), attribute)()
    except (ImportError, AttributeError, ValueError, TypeError) as error:
        raise PlcopError(
            f"no learner '{name}' ({error}); give {', '.join(BUILT_IN)}, or module:Class for a "
            "module that Python can import"
        ) from error
    if not isinstance(learner, Learner):
        raise PlcopError(f"the learner '{name}' needs the members suffix, fit and load")
    return learner
