"""The XGBoost learner. Its files are XGBoost's own JSON, gzipped."""

import gzip
import json
import os
from itertools import zip_longest
from typing import Any

import numpy as np

from plcop.guidance.learners.learner import Dataset, Fitted, Floats, Scorer
from plcop.settings import Settings

# Idle threads of XGBoost would spin, which is ruinous when anything else wants a core.
os.environ.setdefault("OMP_WAIT_POLICY", "passive")
import xgboost

# Training time grows with the number of columns, and one this rare is never worth a split.
LEAST_SUPPORT = 5
MOST_COLUMNS = 6000


class Boosting:
    suffix = "json.gz"

    def fit(self, data: Dataset, validation: Dataset | None, settings: Settings) -> Fitted:
        support = np.bincount(data.rows.indices, minlength=data.rows.shape[1])
        commonest = np.argsort(-support, kind="stable")[:MOST_COLUMNS]
        columns = np.sort(commonest[: max(1, int((support[commonest] >= LEAST_SUPPORT).sum()))])
        training = xgboost.QuantileDMatrix(data.rows[:, columns], max_bin=64)
        before: list[float] = []
        held_out: list[float] = []

        def objective(scores: Floats, _: object) -> tuple[Floats, Floats]:
            before.append(data.mean_loss(scores))
            return data.gradient(scores)

        def metric(scores: Floats, _: object) -> tuple[str, float]:
            assert validation is not None
            held_out.append(validation.mean_loss(scores))
            return "loss", validation.loss(scores)

        stopping: dict[str, Any] = {}
        if validation is not None:
            stopping = {
                "evals": [(xgboost.DMatrix(validation.rows[:, columns]), "validation")],
                "custom_metric": metric,
                "early_stopping_rounds": settings.patience,
            }
        booster = xgboost.train(
            {
                "eta": settings.learning_rate,
                "max_depth": settings.tree_depth,
                "lambda": settings.weight_decay,
                "subsample": settings.subsample,
                "seed": settings.seed,
                "max_bin": 64,
                "base_score": 0.0,
                "disable_default_eval_metric": True,
            },
            training,
            settings.rounds,
            obj=objective,
            verbose_eval=False,
            **stopping,
        )
        after = [*before[1:], data.mean_loss(booster.predict(training, output_margin=True))]
        if validation is not None:
            booster = booster[: booster.best_iteration + 1]
        gains: dict[str, Any] = booster.get_score(importance_type="total_gain")
        document = widened(json.loads(booster.save_raw("json")), columns, data.rows.shape[1])
        return Fitted(
            packed(document),
            {int(columns[int(name[1:])]): float(gain) for name, gain in gains.items()},
            list(zip_longest(after, held_out)),
        )

    def load(self, data: bytes) -> Scorer:
        text = json.dumps(_portable(json.loads(gzip.decompress(data))))
        booster = xgboost.Booster({"nthread": 1}, model_file=bytearray(text.encode()))
        return lambda rows: booster.predict(xgboost.DMatrix(rows, nthread=1), output_margin=True)

    def add(self, first: bytes, second: bytes) -> bytes:
        """The trees of both. Those that `fit` makes have no base score."""
        document, more = (json.loads(gzip.decompress(data)) for data in (first, second))
        model = document["learner"]["gradient_booster"]["model"]
        trees = model["trees"] + more["learner"]["gradient_booster"]["model"]["trees"]
        model["trees"] = [tree | {"id": number} for number, tree in enumerate(trees)]
        model["tree_info"] = [0] * len(trees)
        model["iteration_indptr"] = list(range(len(trees) + 1))
        model["gbtree_model_param"] = {"num_parallel_tree": "1", "num_trees": str(len(trees))}
        width = int(more["learner"]["learner_model_param"]["num_feature"])
        return packed(widened(document, np.arange(width), width))


def packed(document: Any) -> bytes:
    return gzip.compress(json.dumps(_portable(document), separators=(",", ":")).encode(), mtime=0)


def widened(document: Any, columns: Any, width: int) -> Any:
    """The same trees over all the columns."""
    learner = document["learner"]
    learner["learner_model_param"]["num_feature"] = str(width)
    for tree in learner["gradient_booster"]["model"]["trees"]:
        tree["tree_param"]["num_feature"] = str(width)
        tree["split_indices"] = columns[tree["split_indices"]].tolist()
    return document


def _portable(document: Any) -> Any:
    """XGBoost 3.1 writes `base_score` in brackets, which 3.0 silently reads as 0.5."""
    parameters = document["learner"]["learner_model_param"]
    parameters["base_score"] = parameters["base_score"].strip("[]")
    return document
