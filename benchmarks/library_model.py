"""The part of shipped_model.py that makes the model for libraries, from nothing."""

from dataclasses import replace
from pathlib import Path

import numpy as np

import plcop
from plcop.experiments.datasets.held_out import listed_files
from plcop.learning.training import starting_model, train_model
from plcop.libraries.ranker import MOST_THEOREMS, PART, Lesson, lessons, ranker_dataset
from plcop.libraries.signals import LAYOUT
from plcop.proving.batch import prove_problems
from plcop.store.runs import Run

RANKED = 2 * MOST_THEOREMS
"""So many theorems of a library teach the ranker, from the end of their random order."""
ROUNDS = (200, 700)
"""The theorems of each library that each round practises, from the start of that order."""
PRACTICE = {"time_limit": 2.5, "minimise": False, "choices": "instances, clauses"}
TRAINING = {"rounds": 200, "training_rows": 4_000_000}


def shuffled(library: plcop.Library) -> list[int]:
    theorems = np.unique(library.memory.theorems)
    order: list[int] = np.random.default_rng(0).permutation(theorems).tolist()
    return order


def exercises(library: plcop.Library) -> list[int]:
    """The same, but for the theorems of which there is a test problem."""
    tested = set()
    for listed in listed_files():
        tested |= {Path(listed.file).stem.split("__")[-1], Path(listed.path).name}
    return [t for t in shuffled(library) if library.index.names[t].strip("'") not in tested]


def train_ranker(libraries: list[plcop.Library], settings: plcop.Settings, folder: Path) -> None:
    taught: list[Lesson] = []
    for library in libraries:
        theorems = np.array(shuffled(library)[-RANKED:])
        for part in np.array_split(theorems, -(-len(theorems) // MOST_THEOREMS)):
            taught += lessons(library.index, library.memory, part, settings.seed)
    data = ranker_dataset(taught, settings.dimension)
    assert data is not None
    train_model([], settings, folder, more={PART: (data, LAYOUT)})


def library_model(libraries: dict[str, plcop.Library], runs: Path, out: Path) -> list[Run]:
    """Returns the runs of practice."""
    settings = plcop.load_settings(None, PRACTICE | TRAINING)
    model = ranker = runs / "ranker"
    if not (ranker / "model.json").exists():
        train_ranker(list(libraries.values()), settings, ranker)
    finished, first = [], 0
    for number, count in enumerate(ROUNDS, 1):
        for name, library in libraries.items():
            chosen = map(library.theorem, exercises(library)[first : first + count])
            practised = [replace(theorem, practice=True) for theorem in chosen]
            run, current = runs / f"{name}-{number}", replace(settings, model=str(model))
            prove_problems(practised, current, lambda *_: None, out=run, library=library)
            finished.append(Run.read(run))
        first += count
        model = out if number == len(ROUNDS) else runs / f"model-{number}"
        if model == out or not (model / "model.json").exists():
            train_model(finished, settings, model, earlier=starting_model(ranker, settings))
    return finished
