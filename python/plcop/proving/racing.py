"""Several workers on one problem, each with its part of the strategies."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from plcop.proving.messages import Job
from plcop.proving.workers import Attempt, LocalWorkers, Spare, Task, default_jobs
from plcop.store.problems import Problem
from plcop.store.results import UNDECIDED

BRIEF_SECONDS = 0.3
"""The problems of a batch are first tried so long on one core each, which settles tiny ones."""


class Racing:
    """Up to `jobs` problems at a time, with `cores` workers each. The first verdict ends a race."""

    def __init__(self, jobs: int | None, cores: int, spare: Spare | None = None) -> None:
        self._cores = cores
        self._workers = LocalWorkers(cores * (jobs or default_jobs(cores)), spare)

    def run(self, job: Job, problems: Iterable[Problem]) -> Iterator[Attempt]:
        problems, limit = list(problems), job.settings.time_limit
        if len(problems) == 1 or 0 < limit < 4 * BRIEF_SECONDS:
            yield from self._race(job, problems)
            return
        left = set()
        for attempt in self._workers.run(_within(job, BRIEF_SECONDS), problems):
            if attempt.result.status in UNDECIDED:
                left.add(attempt.problem)
            else:
                yield attempt
        rest = _within(job, limit and limit - BRIEF_SECONDS)
        yield from self._race(rest, [problem for problem in problems if problem in left])

    def _race(self, job: Job, problems: list[Problem]) -> Iterator[Attempt]:
        count = min(self._cores, len(job.settings.strategies()))
        lanes = [replace(job, lane=(number + 1, count)) for number in range(count)]
        tasks = [Task(lane, problem) for problem in problems for lane in lanes]
        ended: dict[Problem, list[Attempt]] = {}
        for attempt in self._workers.run_tasks(tasks):
            attempts = ended.setdefault(attempt.problem, [])
            attempts.append(attempt)
            if attempt.result.status not in UNDECIDED or len(attempts) == count:
                self._workers.cancel(attempt.problem)
                yield _together(ended.pop(attempt.problem))

    def unfinished(self) -> list[Attempt]:
        """The races under way, as if they gave up now."""
        races: dict[Problem, list[Attempt]] = {}
        for attempt in self._workers.unfinished():
            races.setdefault(attempt.problem, []).append(attempt)
        return [_together(attempts) for attempts in races.values()]

    def close(self) -> None:
        self._workers.close()


def local_executor(
    jobs: int | None, cores: int, spare: Spare | None = None
) -> Racing | LocalWorkers:
    return Racing(jobs, cores, spare) if cores > 1 else LocalWorkers(jobs, spare)


def _within(job: Job, seconds: float) -> Job:
    return replace(job, settings=replace(job.settings, time_limit=seconds))


def _together(attempts: list[Attempt]) -> Attempt:
    """The most telling attempt, with the effort of all that have ended."""
    order = ["GaveUp", "ResourceOut", "Timeout", "Error"]
    statuses = [attempt.result.status for attempt in attempts]
    ranks = [order.index(status) if status in order else len(order) for status in statuses]
    best = attempts[ranks.index(max(ranks))]
    result = replace(
        best.result,
        provisional=best.result.status in UNDECIDED and any(a.result.provisional for a in attempts),
        steps=sum(attempt.result.steps for attempt in attempts),
        inferences=sum(attempt.result.inferences for attempt in attempts),
        seconds=round(sum(attempt.result.seconds for attempt in attempts), 4),
    )
    return replace(best, result=result)
