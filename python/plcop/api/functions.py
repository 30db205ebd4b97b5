"""The functions that `import plcop` offers. docs/extending.md has examples."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from plcop.base.errors import PlcopError
from plcop.base.outputs import require_no_input
from plcop.base.text import read_text
from plcop.guidance.model import FEATURE_SETTINGS, feature_settings, model_folder
from plcop.proving.batch import prove_problems
from plcop.settings import Settings
from plcop.settings.effects import EXPORTING, TRAINING, warn_of_idle
from plcop.settings.ini import layered, load_settings
from plcop.store.problems import Problem, Source, from_text, gather
from plcop.store.results import Result
from plcop.store.runs import Run, writing

if TYPE_CHECKING:
    from leancheck import Verdict
    from plcop.experiments.loop import Iteration
    from plcop.libraries.library import Library


def prove(
    problem: Source,
    settings: Settings | None = None,
    *,
    axioms: Iterable[Source] = (),
    library: "Library | None" = None,
) -> Result:
    """Proves one file, in a worker process. Bad input is a status, not an exception."""
    results = prove_all([problem], settings, axioms=axioms, library=library)
    if len(results) != 1:
        raise PlcopError(f"{problem} holds {len(results)} problems; use prove_all")
    return results[0]


def prove_text(
    text: str,
    settings: Settings | None = None,
    *,
    axioms: Iterable[Source] = (),
    library: "Library | None" = None,
) -> Result:
    """The same for TPTP text. Its includes are sought in the working folder."""
    results: dict[Problem, Result] = {}
    with from_text(text, axioms) as problem:
        prove_problems([problem], settings or load_settings(), results.__setitem__, library=library)
    return results[problem]


def prove_all(
    problems: Source | Iterable[Source] = (),
    settings: Settings | None = None,
    *,
    out: Source | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    axioms: Iterable[Source] = (),
    library: "Library | None" = None,
    theorems: Source | Iterable[str] | None = None,
) -> list[Result]:
    """Proves files, folders and `@list` files, and then a library's theorems, which are a list's
    file or names. The results are in that order."""
    results: dict[Problem, Result] = {}
    with gather(problems, axioms) as found:
        found += _theorems(library, theorems) or []
        prove_problems(
            found,
            settings or load_settings(),
            results.__setitem__,
            out=None if out is None else Path(out),
            jobs=jobs,
            scheduler=scheduler,
            library=library,
        )
    return [results[problem] for problem in found]


def _theorems(
    library: "Library | None", given: Source | Iterable[str] | None
) -> list[Problem] | None:
    if given is None:
        return None
    if library is None:
        raise PlcopError("theorems need a library")
    return library.theorems(given)


def premises(
    problems: Source | Iterable[Source] = (),
    settings: Settings | None = None,
    *,
    library: "Library",
    theorems: Source | Iterable[str] | None = None,
    count: int = 128,
) -> list[list[str]]:
    """For each problem, and then each theorem, the names of the best premises, best first."""
    from plcop.libraries.export import ranked_premises

    with gather(problems) as found:
        found += _theorems(library, theorems) or []
        ranked = ranked_premises(library, found, settings or load_settings(), count)
        return [[library.index.names[p] for p in positions] for _, positions in ranked]


def check(
    problem: Source | None,
    proof: str | Path,
    *,
    library: "Library | None" = None,
    theorem: str | None = None,
) -> "Verdict":
    """Verifies a proof or a model, given as text or as a Path, of a problem or else a theorem.

    Raises `leancheck.InvalidProof` or `leancheck.Unreadable`.
    """
    import leancheck

    text = proof if isinstance(proof, str) else read_text(proof)
    if (problem is None) == (theorem is None):
        raise PlcopError("give either a problem or a theorem")
    (proved,) = _theorems(library, theorem and [theorem]) or [Problem.at(Path(problem or ""))]
    return library.check(proved, text) if library else leancheck.check(proved.path, text)


def learn(
    problems: Source | Iterable[Source] = (),
    settings: Settings | None = None,
    *,
    out: Source,
    iterations: int,
    test: Source | Iterable[Source] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    start: Source | None = None,
    library: "Library | None" = None,
    theorems: Source | Iterable[str] | None = None,
    hours: float | None = None,
) -> "list[Iteration]":
    """Iteration 0, then so many rounds of training and proving. It resumes `out`.

    It learns from nothing, or improves on the model to `start` from. With a library, `theorems`
    take the place of the problems, `test` is as they are, and CPU `hours` may bound their attempts.
    """
    from plcop.experiments import loop

    done: list[Iteration] = []
    chosen, named = settings or load_settings(), _theorems(library, theorems)
    if library and problems:
        raise PlcopError("with a library, learn takes theorems in place of problems")
    options: dict[str, Any] = {"out": Path(out), "iterations": iterations, "library": library}
    options |= {
        "jobs": jobs,
        "scheduler": scheduler,
        "start": None if start is None else str(start),
        "hours": hours,
    }
    with gather(problems) as training, gather(() if library else test) as held_out:
        if library:
            names = test if isinstance(test, str | os.PathLike) else list(map(str, test))
            training, held_out = named or [], library.theorems(names)
        loop.learn(training, held_out, chosen, done.append, **options)
    return done


def train(
    runs: Source | Iterable[Source],
    changes: Mapping[str, object] | None = None,
    *,
    out: Source | None = None,
    config: str | Path | None = None,
    start: Source | None = None,
) -> Path:
    """One training step on the data of runs, with the first one's settings, then those of the
    ini file `config`, then the changes.

    The model goes to `out`, or to `model/` in the first run. It improves on the model to `start`
    from, if there is one.
    """
    from plcop.learning.training import starting_model, train_model

    first, *others = found = [Run.read(folder) for folder in _paths(runs)]
    named = list(changes or ())
    if config is not None:
        given, own = layered(first.settings, config).as_dict(), first.settings.as_dict()
        changes = {k: v for k, v in given.items() if v != own.get(k)} | dict(changes or {})
        if given["model"] not in ("none", "default", own["model"]):
            named.append("model")
    settings = _changed(first, changes)
    warn_of_idle(settings, named, TRAINING)
    for run in others:
        if feature_settings(run.settings) != feature_settings(settings):
            raise PlcopError(f"{run.folder} and {first.folder} have different features")
    folder = first.folder / "model" if out is None else Path(out)
    source = None if start is None else model_folder(str(start))
    if source and out is None:
        require_no_input([folder], [source])
    with writing(first.folder):
        earlier = starting_model(source, settings) if source else None
        return train_model(found, settings, folder, earlier=earlier)


def import_model(files: Source | Iterable[Source], *, like: Source, out: Source) -> Path:
    """Makes a model's folder from XGBoost's files, once they fit the data of the run `like`."""
    from plcop.learning import importing

    return importing.import_model(_paths(files), Run.read(Path(like)), Path(out))


def invent(runs: Source | Iterable[Source], *, out: Source, most: int | None = None) -> Path:
    """Writes a file of rules for the patterns that recur in the runs' proofs."""
    from plcop.learning.inventing.writing import MOST, invent_rules

    batches = [batch for folder in _paths(runs) for batch in Run.read(folder).batches()]
    return invent_rules(batches, Path(out), MOST if most is None else most)


def export(
    run: Source,
    changes: Mapping[str, object] | None = None,
    *,
    out: Source | None = None,
    every_part: bool = False,
) -> list[Path]:
    """Writes a run's training data as svmlight files, by default to `export/` in its folder.

    It is the tableau's data, unless `every_part` of a model is wanted.
    """
    from plcop.learning.training import export_examples

    found = Run.read(Path(run))
    folder = found.folder / "export" if out is None else Path(out)
    settings = _changed(found, changes)
    warn_of_idle(settings, changes or (), EXPORTING)
    chosen = settings if every_part else settings.updated({"choices": "actions"})
    return export_examples(found, chosen, folder)


def _paths(given: Source | Iterable[Source]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else list(map(Path, given))


def _changed(run: Run, changes: Mapping[str, object] | None) -> Settings:
    settings = run.settings.updated(changes or {})
    before, after = (each.with_files(lambda f: Path(f).name) for each in (run.settings, settings))
    for name in FEATURE_SETTINGS:
        if getattr(before, name) != getattr(after, name):
            raise PlcopError(f"{name} cannot change: the run's features are already extracted")
    return settings
