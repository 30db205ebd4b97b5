"""A sweep: the loop for each combination of some settings' values, with several seeds."""

import csv
import logging
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.guidance.learners.learner import find_learner
from plcop.proving.batch import vet_settings
from plcop.settings import Settings
from plcop.settings.effects import Use, why_idle
from plcop.settings.ini import load_settings
from plcop.settings.values import normal_name
from plcop.store.runs import writing
from plcop.store.sweeps import join_sweep, values_text

log = logging.getLogger(__name__)

MOST_VARIANTS = 1000


@dataclass(frozen=True)
class Variant:
    values: dict[str, str]
    settings: Settings


def read_varied(words: Iterable[str]) -> dict[str, list[str]]:
    """From `key=a,b` words. A value with a comma stands in double quotes, as in CSV."""
    varied: dict[str, list[str]] = {}
    for word in words:
        key, _, text = word.partition("=")
        rows = csv.reader(text.splitlines(), skipinitialspace=True)
        if not (values := [value.strip() for row in rows for value in row]):
            raise PlcopError(f"--vary takes KEY=A,B, not '{word}'")
        varied.setdefault(normal_name(key), []).extend(values)
    return varied


def plan_sweep(
    config: str | None,
    changes: Mapping[str, str],
    varied: Mapping[str, Sequence[str]],
    use: Callable[[Settings], Use],
) -> list[Variant]:
    """Refuses a sweep that would compare like with like, or that would stop half-way."""
    fixed = list(map(normal_name, changes))
    if "seed" in varied:
        raise PlcopError("to vary the seed, give --seeds")
    if both := [name for name in varied if name in fixed or (name == "config" and config)]:
        raise PlcopError(f"`{both[0]}` is both varied and given one value")
    if (count := math.prod(map(len, varied.values()))) > MOST_VARIANTS:
        raise PlcopError(f"a sweep may have {MOST_VARIANTS} combinations, and this has {count}")
    variants = []
    for chosen in product(*varied.values()):
        values = dict(zip(varied, chosen, strict=True))
        own = {name: value for name, value in values.items() if name != "config"}
        settings = load_settings(values.get("config", config), {**changes, **own})
        vet_settings(settings)
        find_learner(settings.learner)
        variants.append(Variant(values, settings))
    for name in (name for name in (*varied, *fixed) if name != "config"):
        reasons = [why_idle(each.settings, name, use(each.settings)) for each in variants]
        if name in varied and (all(reasons) or name == "model"):
            reason = next(filter(None, reasons), "a run starts from a model only with --from")
            raise PlcopError(f"varying `{name}` would change nothing: {reason}")
        for variant, own_reason in zip(variants, reasons, strict=True):
            if own_reason:
                where = f"with {values_text(variant.values)}" if variant.values else "here"
                log.warning("`%s` has no effect %s: %s", name, where, own_reason)
    _require_different(variants)
    return variants


def _require_different(variants: list[Variant]) -> None:
    seen: dict[Settings, Variant] = {}
    for variant in variants:
        first = seen.setdefault(replace(variant.settings, model="none"), variant)
        if first is not variant:
            texts = values_text(first.values), values_text(variant.values)
            raise PlcopError("{} and {} give the same settings".format(*texts))


def run_sweep(
    variants: Sequence[Variant],
    seeds: int,
    out: Path,
    learn: Callable[[Settings, Path, str], None],
    fixed: Mapping[str, str],
) -> None:
    """Seed by seed, so that a sweep that is stopped has runs to compare. They count up from the
    setting `seed`. What is `fixed` must be the same whenever the sweep goes on."""
    runs = [(own, own.settings.seed + number) for number in range(seeds) for own in variants]
    with writing(out):
        members = join_sweep(out, fixed, [(own.values, seed) for own, seed in runs])
        for (variant, seed), member in zip(runs, members, strict=True):
            settings = variant.settings.updated({"seed": seed})
            learn(settings, out / member.folder, f"{member.label}: ")
