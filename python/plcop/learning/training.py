"""Choosing a run's examples, and training a model on them or exporting them."""

import hashlib
import logging
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from plcop.base.errors import PlcopError
from plcop.base.files import write_whole
from plcop.base.outputs import head, require_free
from plcop.guidance.examples import Examples
from plcop.guidance.layout import Layout, choice_of
from plcop.guidance.learners.learner import Additive, Dataset, Fitted, Learner, find_learner
from plcop.guidance.model import Model, read_model, require_room, save_model
from plcop.guidance.rows import column_name
from plcop.learning.targets import datasets
from plcop.settings import Settings
from plcop.store.results import Result
from plcop.store.runs import Run

log = logging.getLogger(__name__)

FEATURES_TO_NAME = 30
SVMLIGHT_FORMAT = 1
_MARK = "# plCoP svmlight format"
_EXPORTED = ("svmlight", "weights", "columns")


class NothingToLearn(PlcopError):
    def __init__(self) -> None:
        super().__init__("there is nothing to learn from yet: no proof has had a choice to make")


class ProblemKey(NamedTuple):
    """Different problems of different runs may share an id."""

    id: str
    checksum: str


def select_examples(
    runs: Sequence[Run],
    settings: Settings,
    iterations: int | None = None,
    earlier: Model | None = None,
) -> tuple[list[tuple[ProblemKey, Examples]], dict[int, str]]:
    """Problems with their examples, within `training_rows` rows, and the names of all their walks.

    They come from each run's first so many iterations, or from all. All get the same layouts,
    which go on from those of the `earlier` model.
    """
    selected: list[tuple[ProblemKey, Examples]] = []
    rows, walk_names = 0, dict[int, str]()
    for key, file in _candidates(runs, settings, iterations):
        examples = Examples.read(file)
        rows += examples.rows
        if rows > settings.training_rows and selected:
            log.info("training_rows is reached, so older examples are left out")
            break
        walk_names.update(examples.walk_names)
        selected.append((key, replace(examples, walk_names={})))
    columns = common_layouts((examples for _, examples in selected), earlier)
    return [(key, own.moved(columns, settings.dimension)) for key, own in selected], walk_names


def common_layouts(attempts: Iterable[Examples], earlier: Model | None = None) -> dict[str, Layout]:
    """For each choice, every column that the model or any of the examples has."""
    found = {choice_of(part): earlier.layout(part) for part in earlier.parts} if earlier else {}
    for examples in attempts:
        for choice, own in examples.layouts().items():
            if (known := found.setdefault(choice, own)) != own:
                found[choice] = known.joined(own)
    return found


def _candidates(
    runs: Sequence[Run], settings: Settings, iterations: int | None
) -> Iterator[tuple[ProblemKey, Path]]:
    """The most wanted first: the latest attempts, or each problem's shortest proofs."""
    attempts: list[tuple[ProblemKey, Result, Path]] = [
        (ProblemKey(name, run.description["problems"][name]["sha256"]), result, file)
        for run in reversed(runs)
        for whole in reversed(run.batches()[:iterations])
        for batch in (whole, whole.practice)
        for name, result in sorted(batch.results().items(), key=lambda item: _chance(item[0], 0))
        if result.settled
        and (settings.sat_examples or result.method not in ("sat", "saturation"))
        and (file := batch.examples_file(name)).exists()
    ]
    if not settings.proofs_per_problem:
        yield from ((key, file) for key, _, file in attempts)
        return
    contents: dict[ProblemKey, set[bytes]] = {}
    ranked = []
    proofs = [attempt for attempt in attempts if attempt[1].proved]
    for key, _, file in sorted(proofs, key=lambda attempt: attempt[1].proof_clauses):
        seen = contents.setdefault(key, set())
        if len(seen) < settings.proofs_per_problem:
            content = hashlib.sha256(file.read_bytes()).digest()
            if content not in seen:
                ranked.append((len(seen), key, file))
                seen.add(content)
    yield from ((key, file) for _, key, file in sorted(ranked, key=lambda entry: entry[0]))
    if settings.train_value:
        failures = {key: file for key, result, file in reversed(attempts) if not result.proved}
        yield from failures.items()


def _chance(key: str, seed: int) -> float:
    """A number in [0, 1) that looks random, and depends on nothing else."""
    return int.from_bytes(hashlib.sha256(f"{seed} {key}".encode()).digest()[:4]) / 2**32


def train_model(
    runs: Sequence[Run],
    settings: Settings,
    folder: Path,
    iterations: int | None = None,
    earlier: Model | None = None,
    more: Mapping[str, tuple[Dataset, Layout]] | None = None,
) -> Path:
    """Trains on the runs' first so many iterations, or on all, and saves the model.

    With an `earlier` model, it learns what to add to that one's scores. The
    parts in `more` come with their data.
    """
    learner = find_learner(settings.learner)
    selected, walk_names = select_examples(runs, settings, iterations, earlier)
    columns = common_layouts((examples for _, examples in selected), earlier)
    kept_back = {
        key for key, _ in selected if _chance(key.id, settings.seed + 1) < settings.holdout
    }
    training = [examples for key, examples in selected if key not in kept_back]
    validation = [examples for key, examples in selected if key in kept_back]
    parts, rows, important = dict(earlier.parts) if earlier else {}, {}, {}
    losses: dict[str, list[list[float | None]]] = {}
    wanted, more = datasets(settings, columns), more or {}
    require_room(folder, [f"{part}.{learner.suffix}" for part in (*parts, *wanted, *more)])
    data: Dataset | None
    for part in [*(part for part in wanted if part not in more), *more]:
        if part in more:
            (data, columns[part]), check = more[part], None
        else:
            data, check = wanted[part](training, settings), wanted[part](validation, settings)
        if data is None:
            data, check = check, None
        if data is None:
            continue
        rows[part] = len(data.targets)
        log.info("training the %s on %d rows", part, rows[part])
        fitted = _fit(learner, earlier, part, data, check, settings)
        parts[part] = fitted.data
        losses[part] = [[loss and round(loss, 5) for loss in pair] for pair in fitted.losses]
        total = sum(fitted.importance.values()) or 1
        best = sorted(fitted.importance.items(), key=lambda item: -item[1])[:FEATURES_TO_NAME]
        layout = columns[choice_of(part)]
        important[part] = [
            [column_name(column, settings.dimension, walk_names, part, layout), gain / total]
            for column, gain in best
        ]
    if not rows.keys() - {"value"}:
        raise NothingToLearn
    problems = len({key for key, _ in selected})
    notes = {"problems": problems, "rows": rows, "important_features": important, "losses": losses}
    notes["symbols"] = sorted(
        _symbols(walk_names.values()) | (earlier.symbols if earlier else set())
    )
    seen = {checksum for run in runs for checksum in run.checksums}
    seen.update(earlier.trained_on.split() if earlier else ())
    files = {f"{part}.{learner.suffix}": data for part, data in parts.items()}
    save_model(folder, settings, files, seen, notes, columns)
    return folder


def starting_model(folder: Path, settings: Settings) -> Model:
    """The model in that folder, if the settings' learner can improve on it."""
    model = read_model(folder, settings)
    if model.learner != settings.learner:
        raise PlcopError(f"to start from {folder}, use its learner: --set learner={model.learner}")
    if not isinstance(find_learner(settings.learner), Additive):
        raise PlcopError(f"the learner {settings.learner} needs a method `add` for --from")
    return model


def _fit(
    learner: Learner,
    earlier: Model | None,
    part: str,
    data: Dataset,
    check: Dataset | None,
    settings: Settings,
) -> Fitted:
    if earlier is None or part not in earlier.parts:
        return learner.fit(data, check, settings)
    assert isinstance(learner, Additive)
    score, width = learner.load(earlier.parts[part]), earlier.layout(part).width(settings.dimension)

    def scored(own: Dataset) -> Dataset:
        before = 0 if own.offsets is None else own.offsets
        return replace(own, offsets=before + score(own.rows[:, :width]))

    fitted = learner.fit(scored(data), check and scored(check), settings)
    return replace(fitted, data=learner.add(earlier.parts[part], fitted.data))


def _symbols(walks: Iterable[str]) -> set[str]:
    """The problems' own symbols in walks such as `~in.2 > union.1 > *`."""
    labels = {label for walk in walks for label in walk.split(" > ")}
    return {match[1] for label in labels if (match := re.fullmatch(r"~?(\w+)(\.\d+)?", label))}


def export_examples(run: Run, settings: Settings, folder: Path) -> list[Path]:
    """Writes what training would see, in svmlight format, with weights and columns beside it."""
    attempts = [examples for _, examples in select_examples([run], settings)[0]]
    files, columns = [], common_layouts(attempts)
    wanted = datasets(settings, columns)
    outputs = (folder / f"{part}.{kind}" for part in wanted for kind in _EXPORTED)
    require_free(outputs, lambda f: head(f.with_suffix(".svmlight"), len(_MARK)) == _MARK.encode())
    for part, dataset in wanted.items():
        if data := dataset(attempts, settings):
            files.append(folder / f"{part}.svmlight")
            write_whole(files[-1], "".join(_svmlight(data)).encode())
            weights = "".join(f"{weight:g}\n" for weight in data.weights)
            write_whole(folder / f"{part}.weights", weights.encode())
            places = sorted(columns[choice_of(part)].places(settings.dimension).items())
            names = "".join(f"{place}\t{own.name}\t{own.meaning}\n" for place, own in places)
            write_whole(folder / f"{part}.columns", names.encode())
    if not files:
        raise NothingToLearn
    return files


def _svmlight(data: Dataset) -> Iterator[str]:
    rows = data.rows.sorted_indices()
    yield f"{_MARK} {SVMLIGHT_FORMAT}: {rows.shape[1]} columns, counted from 0\n"
    for row, target in enumerate(data.targets):
        state = "" if data.ends is None else f" qid:{np.searchsorted(data.ends, row, 'right')}"
        cells = slice(rows.indptr[row], rows.indptr[row + 1])
        pairs = zip(rows.indices[cells].tolist(), rows.data[cells].tolist(), strict=True)
        yield f"{target:g}{state} {' '.join(f'{column}:{count:.0f}' for column, count in pairs)}\n"
