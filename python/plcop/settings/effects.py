"""Which settings have no effect under the others, and why."""

import logging
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, replace
from typing import Self

from plcop.settings import Settings
from plcop.settings.catalogue import built_in_searches, find_search, is_file_name
from plcop.settings.portfolio import running_turns
from plcop.settings.table import TABLE
from plcop.settings.values import normal_name, value_text

log = logging.getLogger(__name__)

_OF_A_SCHEDULE = {
    *("schedule", "shares", "join_after", "fade_after"),
    *("restart_after", "unguided_twins"),
}
_OF_EVERY_SEARCH = {"with_lemmas", "relevant_clauses"}
_OF_XGBOOST = {"learning_rate", "tree_depth", "subsample", "patience", "predictor"}
_OF_FITTING = {*_OF_XGBOOST, "model", "learner", "rounds", "weight_decay", "holdout", "seed"}
_NEEDS = {
    "unused_definitions": "pure_literals",
    "congruence": "sat",
    "splitting": "sat",
    "return_to_root": "bigstep_interval",
    "patience": "holdout",
    "value_from_failures": "train_value",
}
"""The second must be on, or above 0."""


@dataclass(frozen=True)
class Use:
    """What a command does with its settings."""

    proves: bool = True
    stores: bool = False
    """It keeps examples."""
    trains: bool = False
    """It makes training data from examples."""
    library: bool = False
    guided: frozenset[str] = frozenset()
    """The choices that a model guides in some attempts."""
    unguided: bool = True
    """Some attempts have no model."""
    reads: Set[str] = frozenset()
    """The settings, or groups of them, that it reads whichever searches run."""
    skips: Set[str] = frozenset()
    """Those of the others that it never reads."""
    why_skipped: str = ""

    @classmethod
    def any_proving(cls, settings: Settings, library: bool = False) -> Self:
        """With a model or without."""
        return cls(
            stores=settings.out != "none", library=library, guided=frozenset(settings.choices)
        )

    @classmethod
    def learning(cls, settings: Settings, iterations: int, start: bool, library: bool) -> Self:
        guided = frozenset(settings.choices if iterations or start else ())
        return cls(True, True, bool(iterations) or library, library, guided, not start)

    @classmethod
    def exploring(cls, settings: Settings) -> Self:
        return replace(cls.any_proving(settings), reads={"Calculus", "prior", "temperature"})


RANKING = Use(
    reads={"Features", "model", "predictor", "learner"},
    skips={field.metadata["group"] for field in TABLE.values()},
    why_skipped="this command only ranks premises",
)
TRAINING = Use(proves=False, trains=True)
EXPORTING = replace(TRAINING, skips=_OF_FITTING, why_skipped="this command fits no model")


def warn_of_idle(settings: Settings, keys: Iterable[str], use: Use) -> None:
    for name in dict.fromkeys(map(normal_name, keys)):
        if reason := why_idle(settings, name, use):
            log.warning("`%s` has no effect here: %s", name, reason)


def why_idle(settings: Settings, name: str, use: Use) -> str | None:
    """None if the setting with that name may have an effect."""
    return next(_reasons(settings, name, use), None)


def _reasons(settings: Settings, name: str, use: Use) -> Iterator[str]:
    group = TABLE[name].metadata["group"] if name in TABLE else "Search"
    if use.reads.isdisjoint((name, group)):
        yield from _of_the_command(settings, name, group, use)
    if (needed := _NEEDS.get(name)) and not getattr(settings, needed):
        yield f"{needed} = {value_text(getattr(settings, needed))}"
    if name in _OF_XGBOOST and settings.learner in ("linear", "graph"):
        yield f"it is XGBoost's, and the learner is {settings.learner}"


def _of_the_command(settings: Settings, name: str, group: str, use: Use) -> Iterator[str]:
    if name in use.skips or group in use.skips:
        yield use.why_skipped
    elif use.trains and name == "model":
        if settings.model != "none":
            yield f"to start from it, give --from {settings.model}"
    elif use.trains and name == "out":
        yield "the folder is named by --out"
    elif group == "Training" or (name == "seed" and not use.proves):
        yield from _of_training(settings, name, use)
    elif not use.proves:
        if group != "Features" and name != "choices":
            yield "it is a setting of the search, and training does not read it"
    elif group == "Library":
        if not use.library:
            yield "it is for a --library"
        elif name == "practice" and not use.trains:
            yield "only `learn` practises"
    else:
        yield from _of_proving(settings, name, group, use)


def _of_training(settings: Settings, name: str, use: Use) -> Iterator[str]:
    regresses = settings.policy_loss == "visits" and "actions" in settings.choices
    if name == "learner" and use.guided:
        return
    if not use.trains:
        yield "it is a setting of training, and this command trains nothing"
    elif name == "invent" and not use.proves:
        yield "only `learn` invents rules"
    elif name == "seed" and not settings.holdout:
        if settings.learner == "linear" or (settings.learner, settings.subsample) == ("xgboost", 1):
            yield "nothing in this training is random"
    elif name == "limited_policy" and not regresses:
        yield "the softmax loss learns only from proofs"
    elif name in ("filter_duplicates", "balance_signs") and not (regresses or settings.train_value):
        yield "it is for a regression, as under policy_loss = visits or train_value = yes"
    elif name == "policy_loss" and "actions" not in settings.choices:
        yield "`choices` leaves out the tableau's actions"
    elif name == "weight_decay" and settings.learner == "graph":
        yield "the learner graph has a fixed one"
    elif name in ("all_proofsteps", "sat_examples"):
        searches = [own.search for _, own in settings.strategies()]
        if name == "all_proofsteps" and not any(s == "mcts" or is_file_name(s) for s in searches):
            yield "only mcts has bigsteps"
        if name == "sat_examples" and not settings.sat and "saturate" not in searches:
            yield "sat = no"


def _of_proving(settings: Settings, name: str, group: str, use: Use) -> Iterator[str]:
    turns = [changes for _, changes in running_turns(settings)]
    if name in _OF_A_SCHEDULE and settings.search != "schedule":
        yield f"it is for a schedule, and search = {settings.search}"
    elif name == "cores" and len(turns) == 1:
        yield "cores divide a schedule's strategies, and there is only one"
    elif name == "with_lemmas" and not any(_may_derive(own["search"]) for own in turns):
        yield "only saturate derives lemmas"
    elif name == "premises" and use.library:
        yield "with a library, `slices` chooses the premises"
    elif name in ("predictor", "unguided_twins") and not use.guided:
        yield "no model is in use"
    elif name == "choices" or group == "Features":
        if settings.model == "none" and not use.stores:
            yield "no model is in use, and no examples are stored"
    elif group in ("Calculus", "Search") or name in ("prior", "temperature", "screening"):
        pairs = zip(settings.strategies(), turns, strict=True)
        found = [_why_unread(own, changes, name, use) for (_, own), changes in pairs]
        if name not in ("search", "share_by", *_OF_A_SCHEDULE) and all(found):
            yield max(found, key=lambda reason: not reason.startswith("it is for"))


def _may_derive(search: str) -> bool:
    return search == "saturate" or is_file_name(search)


def _why_unread(strategy: Settings, changes: dict[str, str], name: str, use: Use) -> str:
    """By one strategy, which the schedule gives those changes. Empty if it may read the setting."""
    search = find_search(strategy.search)
    guided = () if "model" in changes else use.guided
    owners = [s for s in (search, *built_in_searches().values()) if s.states(name)]
    if owners:
        if owners[0] is not search:
            return f"it is for the search {owners[0].name}, which does not run"
    elif name == "screening":
        if not set(search.values("learns")) & set(guided) - {"actions"}:
            return "it is for a model that guides match or saturate"
    elif name not in _OF_EVERY_SEARCH and not search.needs("tableau"):
        return "it is for the tableau searches, and none runs"
    if name in changes or name in dict(search.values("sets")):
        return "each strategy that reads it has a value of its own"
    is_always_guided = "actions" in guided and not use.unguided
    if name in ("temperature", "cp_guided") and "actions" not in guided:
        return "no model guides the tableau"
    if name == "prior" and is_always_guided and not strategy.unguided_twins:
        return "a model guides the tableau"
    if name == "cp" and is_always_guided and (other := strategy.values()["cp_guided"]):
        return f"under a model, cp_guided = {value_text(other)} takes its place"
    return ""
