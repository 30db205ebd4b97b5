"""A run's folder.

run.json                  settings, versions and problems
results.jsonl             after `prove`; `learn` has these three in each iter-N/
proofs/  examples/
iter-N/model/             the model that guided iteration N
iter-N/test/              the results and proofs of the held-out problems
iter-N/practice/          with a library, those of the known theorems that were proved again
dependencies.txt          with a library, the premises of each proof
model/                    after `train`; what `prove` finds with it goes to the next iter-N/
"""

import logging
import platform
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plcop.base.errors import PlcopError
from plcop.base.files import locked, read_json, write_json, write_whole
from plcop.base.outputs import head, keep_aside, require_free, require_no_input
from plcop.settings import Settings
from plcop.settings.values import value_text
from plcop.store.batches import Batch
from plcop.store.identities import Identity, identify
from plcop.store.problems import Problem
from plcop.store.resuming import (
    Inputs,
    carry_on,
    conflicts,
    described_pass,
    inherited,
    stored_settings,
)

log = logging.getLogger(__name__)

FORMAT = 4


@dataclass(frozen=True)
class Run:
    folder: Path
    description: dict[str, Any]

    @classmethod
    def read(cls, folder: Path) -> "Run":
        if not (folder / "run.json").exists():
            raise PlcopError(f"{folder} is no run; `plcop prove --out` and `plcop learn` make one")
        description = read_json(folder / "run.json", FORMAT)
        if not {"kind", "settings", "problems", "test", "inputs"} <= description.keys():
            raise PlcopError(f"{folder / 'run.json'} is damaged")
        return cls(folder, description)

    @property
    def settings(self) -> Settings:
        return stored_settings(self.description)

    @property
    def checksums(self) -> set[str]:
        """Of the files of its problems, but for the held-out ones."""
        return {entry["sha256"] for entry in self.description["problems"].values()} - {None}

    def iteration(self, number: int) -> Batch:
        return Batch(self.folder / f"iter-{number}")

    def batches(self) -> list[Batch]:
        """The passes over the training problems so far, oldest first."""
        if self.description["kind"] == "prove":
            later = range(1, 1 + len(self.description.get("passes", ())))
            return [Batch(self.folder), *map(self.iteration, later)]
        found: list[Batch] = []
        while (batch := self.iteration(len(found))).results_file.exists():
            found.append(batch)
        return found

    @property
    def dependencies_file(self) -> Path:
        return self.folder / "dependencies.txt"

    def keep_dependencies(self, text: str) -> None:
        """The run only adds lines to that file, so a line that would go is the user's."""
        file, data = self.dependencies_file, text.encode()
        if file.is_file() and not set(file.read_bytes().splitlines()) <= set(data.splitlines()):
            keep_aside(file)
        write_whole(file, data)


@dataclass(frozen=True)
class Begun:
    """A run, and where a command's problems stand in it."""

    run: Run
    problems: dict[Problem, Identity]
    test: dict[Problem, Identity]
    number: int
    """Of the pass, for `prove`."""


def resumed(folder: Path, settings: Settings) -> Settings:
    """What the user does not set is as in the run in that folder, if there is one."""
    if not (folder / "run.json").exists():
        return settings
    own = inherited(Run.read(folder).settings, settings)
    if own:
        texts = (
            name if name == "schedule" else f"{name} = {value_text(own[name])}" for name in own
        )
        log.info("%s goes on with its own %s", folder, ", ".join(texts))
    return settings.updated(own)


@contextmanager
def writing(folder: Path, shared: bool = False) -> Iterator[None]:
    """Keeps other writers out, except that those who share let each other in."""
    with ExitStack() as stack:
        try:
            stack.enter_context(locked(folder / ".lock", shared=shared))
        except BlockingIOError:
            raise PlcopError(f"another plcop is writing to {folder}") from None
        yield


def begin_run(
    folder: Path,
    kind: str,
    settings: Settings,
    inputs: Inputs,
    problems: Sequence[Problem],
    test: Sequence[Problem] = (),
) -> Begun:
    """Starts or resumes a run, and gives each problem and each held-out one its id."""
    if (folder / "run.json").exists():
        run = Run.read(folder)
        if run.description["kind"] != kind:
            raise PlcopError(f"{folder} is a run of `plcop {run.description['kind']}`")
    else:
        empty: dict[str, Any] = {"versions": [], "problems": {}, "test": {}}
        run = Run(
            folder, {"format": FORMAT, "kind": kind} | described_pass(settings, inputs) | empty
        )
        require_free(
            folder.glob("iter-[0-9]*") if kind == "learn" else [Batch(folder).results_file]
        )
    description, known = run.description, set(run.description["problems"])
    if any(problem.theorem for problem in problems):
        require_no_input([run.dependencies_file], inputs.files)
        if not any(entry.get("theorem") for entry in description["problems"].values()):
            require_free([run.dependencies_file], lambda file: file.is_file() and not head(file, 1))
    number = _join_pass(run, settings, inputs)
    batches, code = run.batches(), [*map(Path, settings.files()), *settings.parts()]
    ids = identify(problems, description["problems"], batches, code, folder)
    if kind == "learn" and known and known != {own.id for own in ids.values()}:
        raise PlcopError(f"{folder} learns from other problems; name those, or use a new folder")
    test_ids = identify(test, description["test"], [b.held_out for b in batches], code, folder)
    trained_on = run.checksums
    for key, entry in description["test"].items():
        if entry["sha256"] in trained_on:
            raise PlcopError(f"the held-out problem {key} is among the training problems too")
    if (versions := _versions()) not in description["versions"]:
        description["versions"].append(versions)
    write_json(folder / "run.json", description | {"format": FORMAT})
    return Begun(run, ids, test_ids, number)


def _join_pass(run: Run, settings: Settings, inputs: Inputs) -> int:
    """The pass that has these settings. Only the run's own model can begin a further one."""
    passes = [run.description, *run.description.get("passes", ())]
    found = [conflicts(each, settings, inputs) for each in passes]
    if [] in found:
        carry_on(passes[found.index([])], settings, inputs, run.folder)
        return found.index([])
    is_own = (
        inputs.model_folder and inputs.model_folder.resolve() == (run.folder / "model").resolve()
    )
    if not is_own or run.description["kind"] != "prove":
        raise PlcopError(
            f"{run.folder} was made with {'; '.join(found[0])}. Resume it with the same "
            "settings, or use a new folder"
        )
    require_free([run.iteration(len(passes)).folder])
    run.description.setdefault("passes", []).append(described_pass(settings, inputs))
    return len(passes)


def _versions() -> dict[str, str]:
    from importlib.metadata import version

    from plcop.base.prolog import prolog_version

    booster = "xgboost-cpu" if platform.system() == "Linux" else "xgboost"
    packages = ("plcop", "janus-swi", "python-sat", "z3-solver", "numpy", booster)
    programs = {"python": platform.python_version(), "swipl": prolog_version()}
    return programs | {name: version(name) for name in packages}
