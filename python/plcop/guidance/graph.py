"""A problem's clauses as a graph. prolog/guidance/features/graph.pl makes it."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

NODE_KINDS = (
    *("function", "skolem", "predicate", "equality"),  # symbols
    *("axiom", "conjecture", "theory"),  # clauses
    *("positive", "negative"),  # literals
    *("term", "variable"),
)
EDGE_KINDS = ("literal", "symbol", "argument 1", "argument 2", "later argument", "variable")
"""From a clause to a literal, from that or a term to its parts, and from a clause to a variable."""


@dataclass(frozen=True)
class Graph:
    """Nodes are numbered from 0. Equal terms are one node."""

    kinds: NDArray[np.int32]
    """For each node, an index into NODE_KINDS."""
    labels: NDArray[np.int32]
    """For a symbol a hash of its name, and else 0."""
    edges: NDArray[np.int32]
    """A row for each: an index into EDGE_KINDS, the source and the target."""

    @classmethod
    def from_prolog(cls, nodes: list[list[Any]], edges: list[list[int]]) -> Self:
        return cls(
            np.array([NODE_KINDS.index(kind) for kind, _ in nodes], np.int32),
            np.array([label for _, label in nodes], np.int32),
            np.array(edges, np.int32).reshape(-1, 3),
        )
