"""A small graph network, the learner `graph`. Nothing else imports PyTorch.

Messages pass over the problem's graph once. That leaves a vector for each column of a row, so a
step costs only a sum of a few of them and two small products, in NumPy.
"""

import io
from dataclasses import replace
from typing import Any

import numpy as np

from plcop.base.errors import PlcopError
from plcop.guidance._forest import NUMBERS
from plcop.guidance.graph import EDGE_KINDS, NODE_KINDS, Graph
from plcop.guidance.layout import BLOCKS
from plcop.guidance.learners.learner import Dataset, Fitted, Floats, Scorer
from plcop.settings import Settings

try:
    import torch
    from torch.nn import functional
except ImportError:
    raise PlcopError("the learner graph needs PyTorch; see docs/extending.md") from None

FORMAT = 1
WIDTH, HIDDEN, LAYERS, NAMES = 32, 64, 3, 4096
PROBLEMS_A_BATCH, RATE, NAME_DROPOUT = 4, 3e-3, 0.2
_RELATIONS = 2 * len(EDGE_KINDS)
_NEEDS = "the learner graph needs the settings of the preset `graph`"

Weights = dict[str, Any]


class Network:
    suffix = "npz"

    def fit(self, data: Dataset, validation: Dataset | None, settings: Settings) -> Fitted:
        """`rounds` is the number of epochs."""
        if not data.graphs:
            raise PlcopError(_NEEDS)
        torch.manual_seed(settings.seed)
        torch.set_num_threads(1)
        random, weights = np.random.default_rng(settings.seed), _new_weights()
        problems = data.by_graph()
        optimiser = torch.optim.AdamW(weights.values(), RATE, weight_decay=0.05)
        starts = range(0, len(problems), PROBLEMS_A_BATCH)
        schedule = torch.optim.lr_scheduler.LinearLR(
            optimiser, 1, 0.02, settings.rounds * len(starts)
        )
        losses = []
        for _ in range(settings.rounds):
            order = random.permutation(len(problems))
            for start in starts:
                optimiser.zero_grad()
                for graph, own in (problems[i] for i in order[start : start + PROBLEMS_A_BATCH]):
                    kept = random.random(len(graph.labels)) > NAME_DROPOUT
                    scores = _scores(weights, replace(graph, labels=graph.labels * kept), own.rows)
                    slope = own.gradient(scores.detach().numpy())[0] / own.targets.sum() ** 0.5
                    scores.backward(torch.from_numpy(slope.astype(np.float32)))
                torch.nn.utils.clip_grad_norm_(weights.values(), 10)
                optimiser.step()
                schedule.step()
            losses.append(
                (_loss(weights, data), _loss(weights, validation) if validation else None)
            )
        file = io.BytesIO()
        arrays = {name: weight.detach().numpy() for name, weight in weights.items()}
        np.savez_compressed(file, format=FORMAT, **arrays)
        return Fitted(file.getvalue(), {}, losses)

    def load(self, data: bytes) -> Scorer:
        torch.set_num_threads(1)
        with np.load(io.BytesIO(data), allow_pickle=False) as file:
            if file["format"] != FORMAT:
                raise ValueError(f"it has format {file['format']}")
            return _Loaded({name: torch.from_numpy(file[name]) for name in _new_weights()})


class _Loaded:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights

    def __call__(self, rows: Any) -> Floats:
        raise PlcopError(_NEEDS)

    def given(self, graph: Graph) -> Scorer:
        with torch.no_grad():
            table = _table(self._weights, graph).numpy()
        bias, middle, last = (self._weights[name].numpy() for name in ("bias", "middle", "last"))

        def score(rows: Any) -> Floats:
            places = _places(rows)
            terms = table[places] * np.log1p(rows.data)[:, None]
            hidden = np.maximum(np.add.reduceat(terms, rows.indptr[:-1]) + bias, 0)
            scores: Floats = np.maximum(hidden @ middle, 0) @ last
            return scores

        return score


def _loss(weights: Weights, data: Dataset) -> float:
    with torch.no_grad():
        scores = [_scores(weights, graph, own.rows).numpy() for graph, own in data.by_graph()]
    return data.mean_loss(np.concatenate(scores))


def _new_weights() -> Weights:
    def matrix(rows: int, columns: int, scale: float = 1) -> Any:
        return torch.randn(rows, columns) * scale / rows**0.5

    weights = {
        "kinds": torch.randn(len(NODE_KINDS), WIDTH),
        "names": torch.zeros(NAMES, WIDTH),
        "blocks": matrix(WIDTH, len(BLOCKS) * HIDDEN, 0.2),
        "numbers": matrix(NUMBERS, HIDDEN),
        "bias": torch.zeros(HIDDEN),
        "middle": matrix(HIDDEN, HIDDEN),
        "last": torch.randn(HIDDEN) / HIDDEN,
    }
    for layer in range(LAYERS):
        weights[f"gather{layer}"] = matrix((_RELATIONS + 1) * WIDTH, WIDTH)
        weights[f"update{layer}"] = matrix(WIDTH, WIDTH)
    return {name: weight.requires_grad_() for name, weight in weights.items()}


def _table(weights: Weights, graph: Graph) -> Any:
    """A vector for each number, and then for each node in each block."""
    count = len(graph.kinds)
    kind, source, target = torch.from_numpy(graph.edges.astype(np.int64)).T
    senders = torch.cat([source, target])
    slots = torch.cat([target * _RELATIONS + 2 * kind, source * _RELATIONS + 2 * kind + 1])
    shares = torch.bincount(slots, minlength=count * _RELATIONS)[slots, None] ** -0.75
    nodes = weights["kinds"].index_select(0, torch.from_numpy(graph.kinds))
    nodes = nodes + weights["names"].index_select(0, torch.from_numpy(graph.labels % NAMES))
    for layer in range(LAYERS):
        messages = nodes.index_select(0, senders) * shares
        heard = torch.zeros(count * _RELATIONS, WIDTH).index_add(0, slots, messages)
        both = torch.cat([nodes, heard.view(count, _RELATIONS * WIDTH)], 1)
        change = torch.relu(both @ weights[f"gather{layer}"]) @ weights[f"update{layer}"]
        nodes = functional.layer_norm(nodes + change, [WIDTH])
    return torch.cat([weights["numbers"], (nodes @ weights["blocks"]).view(-1, HIDDEN)])


def _places(rows: Any) -> Any:
    """For each entry of the rows, its vector in the table."""
    dimension = (rows.shape[1] - NUMBERS) // len(BLOCKS)
    block, node = np.divmod(rows.indices - NUMBERS, dimension)
    return np.where(rows.indices < NUMBERS, rows.indices, NUMBERS + node * len(BLOCKS) + block)


def _scores(weights: Weights, graph: Graph, rows: Any) -> Any:
    sums = functional.embedding_bag(
        torch.from_numpy(_places(rows).astype(np.int64)),
        _table(weights, graph),
        torch.from_numpy(rows.indptr[:-1].astype(np.int64)),
        mode="sum",
        per_sample_weights=torch.from_numpy(np.log1p(rows.data)),
    )
    return torch.relu(torch.relu(sums + weights["bias"]) @ weights["middle"]) @ weights["last"]
