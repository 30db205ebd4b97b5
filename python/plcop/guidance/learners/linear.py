"""A linear learner: one weight for the logarithm of each count."""

import io

import numpy as np
from scipy.optimize import minimize

from plcop.guidance.learners.learner import Dataset, Fitted, Floats, Scorer
from plcop.settings import Settings


class Linear:
    suffix = "npy"

    def fit(self, data: Dataset, validation: Dataset | None, settings: Settings) -> Fitted:
        rows = data.rows.log1p().astype(np.float64)

        def loss_and_gradient(weights: Floats) -> tuple[float, Floats]:
            scores, decay = rows @ weights, settings.weight_decay * weights
            loss = data.loss(scores) + float(decay @ weights) / 2
            return loss, rows.T @ data.gradient(scores)[0] + decay

        others = (validation or data).rows.log1p()
        losses: list[tuple[float, float | None]] = []

        def note(weights: Floats) -> None:
            held_out = validation.mean_loss(others @ weights) if validation else None
            losses.append((data.mean_loss(rows @ weights), held_out))

        start, options = np.zeros(rows.shape[1]), {"maxiter": settings.rounds}
        weights = minimize(
            loss_and_gradient, start, jac=True, method="L-BFGS-B", callback=note, options=options
        ).x
        effect = np.abs(weights) * np.asarray(rows.sum(axis=0)).ravel()
        importance = {int(column): float(effect[column]) for column in np.flatnonzero(effect)}
        return Fitted(_saved(weights), importance, losses)

    def load(self, data: bytes) -> Scorer:
        weights = _loaded(data)
        return lambda rows: rows.log1p() @ weights

    def add(self, first: bytes, second: bytes) -> bytes:
        earlier, weights = _loaded(first), _loaded(second)
        weights[: len(earlier)] += earlier
        return _saved(weights)


def _saved(weights: Floats) -> bytes:
    file = io.BytesIO()
    np.save(file, weights.astype(np.float32))
    return file.getvalue()


def _loaded(data: bytes) -> Floats:
    weights: Floats = np.load(io.BytesIO(data), allow_pickle=False)
    return weights
