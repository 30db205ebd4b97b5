"""The loop of proving and training."""

import logging
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from plcop.guidance.model import Model, load_model
from plcop.learners.learner import find_learner
from plcop.learning.training import NothingToLearn, train_model
from plcop.problems import Problem
from plcop.proving.batch import executor_for, run_batch
from plcop.proving.workers import Job
from plcop.results import Result
from plcop.runs import Run, begin_run, held_out, resumed, writing
from plcop.settings import Settings

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Iteration:
    """One pass over the problems. Its proofs are in the run's folder."""

    number: int
    results: tuple[Result, ...]
    test_results: tuple[Result, ...]
    model: Path | None

    @property
    def proved(self) -> int:
        return sum(result.proved for result in self.results)

    @property
    def test_proved(self) -> int:
        return sum(result.proved for result in self.test_results)


def learn_problems(
    problems: Sequence[Problem],
    test: Sequence[Problem],
    settings: Settings,
    report: Callable[[Iteration], None],
    *,
    out: Path,
    iterations: int,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> None:
    """Iteration 0 has no model, whatever the settings say."""
    find_learner(settings.learner)
    settings = replace(resumed(out, settings), model="none")
    with writing(out), executor_for(settings, jobs, scheduler) as executor:
        run, ids, test_ids = begin_run(out, "learn", settings, None, problems, test)
        for number in range(iterations + 1):
            batch, title = run.iteration(number), f"iteration {number}"
            folder = _model_for(run, number, settings)
            current = replace(settings, model=str(folder or "none"))
            model: Model | None = load_model(current)
            results = _kept(run_batch(executor, Job(current, model, True), ids, batch, title))
            tested: tuple[Result, ...] = ()
            if test_ids:
                job, title = Job(current, model, False), f"{title}, held out"
                tested = _kept(run_batch(executor, job, test_ids, held_out(batch), title))
            report(Iteration(number, results, tested, folder))


def _model_for(run: Run, number: int, settings: Settings) -> Path | None:
    folder = run.iteration(number).folder / "model"
    if number == 0:
        return None
    if not (folder / "model.json").exists():
        try:
            train_model([run], settings, folder, iterations=number)
        except NothingToLearn as reason:
            log.warning("iteration %d is unguided, as %s", number, reason)
            return None
    return folder


def _kept(outcomes: Iterable[tuple[Problem, Result]]) -> tuple[Result, ...]:
    results = (replace(result, proof=None) for _, result in outcomes)
    return tuple(sorted(results, key=lambda result: result.id))
