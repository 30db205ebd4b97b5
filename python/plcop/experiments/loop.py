"""The loop of proving and training, which is DAgger: each model learns from its forerunners."""

import logging
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.base.files import checksum
from plcop.experiments.courses import Course, LibraryCourse, Standing
from plcop.guidance.learners.learner import find_learner
from plcop.guidance.model import Model, copy_model, load_model, model_folder
from plcop.learning.inventing.writing import NothingToInvent, invent_rules
from plcop.learning.training import NothingToLearn, starting_model, train_model
from plcop.libraries.library import Library
from plcop.proving.batch import executor_for, inputs_of, run_batch
from plcop.proving.messages import Job
from plcop.settings import Settings
from plcop.settings.effects import Use, warn_of_idle
from plcop.store.batches import Batch
from plcop.store.problems import Problem
from plcop.store.results import Result
from plcop.store.runs import Run, begin_run, resumed, writing

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Iteration:
    """One pass over the problems. Its proofs are in the run's folder."""

    number: int
    results: tuple[Result, ...]
    test_results: tuple[Result, ...]
    model: Path | None
    practice_results: tuple[Result, ...] = ()
    standing: Standing | None = None
    """With a library, that of its theorems by now."""

    @property
    def proved(self) -> int:
        return sum(result.proved for result in self.results)

    @property
    def test_proved(self) -> int:
        return sum(result.proved for result in self.test_results)


def learn(
    problems: Sequence[Problem],
    test: Sequence[Problem],
    settings: Settings,
    report: Callable[[Iteration], None],
    *,
    out: Path,
    iterations: int,
    library: Library | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    start: str | None = None,
    hours: float | None = None,
    named: Iterable[str] = (),
) -> None:
    """It learns from nothing or from the model to `start` from, whatever the settings say.

    With a library, the problems are its theorems: by default those that the dependencies name.
    Their attempts may take so many CPU `hours` in all. The settings that the user has `named` get
    a warning if they have no effect.
    """
    if hours is not None and not (library and hours > 0):
        raise PlcopError("a budget of hours needs a library, and must be above 0")
    model, settings = settings.model, resumed(out, replace(settings, model="none"))
    if model not in ("none", "default", start):
        named = [*named, "model"]
    use = Use.learning(settings, iterations, start is not None, library is not None)
    warn_of_idle(replace(settings, model=model), named, replace(use, trains=True))
    find_learner(settings.learner)
    course = (
        LibraryCourse(library, problems, test, iterations, hours) if library else Course(problems)
    )
    source = model_folder(start, library is not None) if start else None
    earlier = starting_model(source, settings) if source else None
    with executor_for(settings, jobs, scheduler) as executor, writing(out):
        inputs = inputs_of(start, earlier, library)
        begun = begin_run(out, "learn", settings, inputs, course.problems, test)
        run, ids = begun.run, begun.problems | begun.test
        test = _unseen(test, earlier)

        def prove(job: Job, own: Sequence[Problem], batch: Batch) -> tuple[Result, ...]:
            chosen = {problem: ids[replace(problem, practice=False)] for problem in own}
            title = _title(batch.folder.relative_to(run.folder))
            outcomes = run_batch(executor, job, chosen, batch, title) if own else ()
            return tuple(sorted((replace(r, proof=None) for _, r in outcomes), key=lambda r: r.id))

        number = 0
        while number <= iterations and not course.is_over(batch := run.iteration(number)):
            folder = _trained(run, number, settings, earlier, course) or _untrained(run, source)
            rules = _rules_for(run, number, settings)
            current = replace(settings, model=str(folder or "none"), rules=rules)
            job = Job(current, load_model(current), True, library=course.library)
            results, practised = course.work(number, batch, job, prove)
            tested = prove(replace(job, collect=False), test, batch.held_out)
            standing = course.conclude(run, number, job)
            report(Iteration(number, results, tested, folder, practised, standing))
            number += 1
        if library:  # the last proofs are in its dependencies, so its model must know them too
            _trained(run, number, settings, earlier, course)


def _unseen(test: Sequence[Problem], start: Model | None) -> Sequence[Problem]:
    if start is None:
        return test
    unseen = [own for own in test if own.theorem or not start.was_trained_on(checksum(own.path))]
    if len(unseen) < len(test):
        log.warning(
            "%d of the %d held-out problems are left out, as the model to start from was trained "
            "on them",
            len(test) - len(unseen),
            len(test),
        )
    return unseen


def _title(folder: Path) -> str:
    return ", ".join(folder.parts).replace("iter-", "iteration ").replace("test", "held out")


def _trained(
    run: Run, number: int, settings: Settings, earlier: Model | None, course: Course
) -> Path | None:
    """The model for an iteration, from all before it. None if there is nothing to learn from."""
    folder = run.iteration(number).folder / "model"
    if not (folder / "model.json").exists():
        try:
            train_model([run], settings, folder, number, earlier, course.own_data(settings))
        except NothingToLearn as reason:
            if number:
                log.warning("iteration %d has no new model, as %s", number, reason)
            return None
    return folder


def _untrained(run: Run, source: Path | None) -> Path | None:
    """The run's own copy of the model that it starts from."""
    folder = run.iteration(0).folder / "model"
    if source and not (folder / "model.json").exists():
        copy_model(source, folder)
    return source and folder


def _rules_for(run: Run, number: int, settings: Settings) -> tuple[str, ...]:
    file = run.iteration(number).folder / "rules.pl"
    if settings.invent and number and not file.exists():
        try:
            invent_rules(run.batches()[:number], file)
        except NothingToInvent as reason:
            log.warning("iteration %d has no new rules, as %s", number, reason)
    return (*settings.rules, str(file)) if file.exists() else settings.rules
