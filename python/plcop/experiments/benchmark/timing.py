"""Attempts that are timed."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from plcop.base.files import Watch
from plcop.guidance.model import load_model
from plcop.proving.batch import attempts, executor_for, prove_problems
from plcop.proving.messages import Job
from plcop.settings import Settings
from plcop.settings.table import TABLE
from plcop.store.identities import Identity
from plcop.store.problems import Problem, Source, gather
from plcop.store.results import Result


def timed_attempts(sources: Iterable[Source], settings: Settings, out: Path) -> list[Result]:
    """As `prove_all`, but the run gets no examples: collecting them slows the searches.

    Measurements are compared, so a run that was begun under other defaults is refused.
    """
    results: dict[Problem, Result] = {}
    settings = replace(settings, out="none", given=frozenset(TABLE))
    with gather(sources) as problems:
        prove_problems(problems, settings, results.__setitem__, out=out, examples=False)
    return [results[problem] for problem in problems]


def alternating_attempts(
    sources: Iterable[Source], variants: Sequence[Settings]
) -> list[list[Result]]:
    """The results of each variant. They take turns on each problem, as a machine's speed drifts."""
    jobs = [Job(own, load_model(own), collect=False) for own in variants]
    results: list[list[Result]] = [[] for _ in jobs]
    with gather(sources) as problems, ExitStack() as stack:
        executors = [stack.enter_context(executor_for(own, 1, None)) for own in variants]
        for problem in problems:
            ids = {problem: Identity(problem.name, Watch(()))}
            for executor, job, own in zip(executors, jobs, results, strict=True):
                own += (attempt.result for attempt in attempts(executor, job, ids))
    return results
