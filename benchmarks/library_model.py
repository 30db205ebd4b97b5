"""Makes the shipped model for libraries from nothing. It resumes if it is stopped.

Each FOLDER holds a library.ax and its dependencies.txt.
"""

import logging
from dataclasses import replace
from pathlib import Path

import click
import numpy as np

import plcop
from plcop.learning.training import train_model
from plcop.libraries.ranker import MOST_THEOREMS, PART, Lesson, lessons, ranker_dataset
from plcop.libraries.signals import LAYOUT
from plcop.paths import SHIPPED_MODEL
from plcop.proving.batch import prove_problems
from plcop.runs import Run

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


def train_ranker(libraries: list[plcop.Library], settings: plcop.Settings, folder: Path) -> None:
    taught: list[Lesson] = []
    for library in libraries:
        theorems = np.array(shuffled(library)[-RANKED:])
        for part in np.array_split(theorems, -(-len(theorems) // MOST_THEOREMS)):
            taught += lessons(library.index, library.memory, part, settings.seed)
    data = ranker_dataset(taught, settings.dimension)
    assert data is not None
    train_model([], settings, folder, more={PART: (data, LAYOUT)})


@click.command(help=__doc__)
@click.argument("folders", metavar="FOLDER...", nargs=-1, required=True, type=Path)
@click.option("--runs", type=Path, default="runs/library-model", show_default=True)
@click.option(
    "--out", type=Path, default=SHIPPED_MODEL / "library", help="[default: model/library]"
)
def library_model(folders: tuple[Path, ...], runs: Path, out: Path) -> None:
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    libraries = [plcop.Library(f / "library.ax", f / "dependencies.txt") for f in folders]
    settings = plcop.load_settings(None, PRACTICE | TRAINING)
    model = ranker = runs / "ranker"
    if not (ranker / "model.json").exists():
        train_ranker(libraries, settings, ranker)
    finished, first = [], 0
    for number, count in enumerate(ROUNDS, 1):
        for folder, library in zip(folders, libraries, strict=True):
            chosen = map(library.theorem, shuffled(library)[first : first + count])
            exercises = [replace(theorem, practice=True) for theorem in chosen]
            run, current = runs / f"{folder.name}-{number}", replace(settings, model=str(model))
            prove_problems(exercises, current, lambda *_: None, out=run, library=library)
            finished.append(Run.read(run))
        first += count
        model = out if number == len(ROUNDS) else runs / f"model-{number}"
        if model == out or not (model / "model.json").exists():
            train_model(finished, settings, model, start=ranker)


if __name__ == "__main__":
    library_model()
