"""Worker processes, and the limits that only a parent can enforce.

A worker stops at the time limit by itself. If it is late, as in a long garbage collection, or
hangs, dies or outgrows the memory limit, it is killed and replaced at the cost of that problem.
Its counts are then read from the tally that it shares with us.
"""

import os
import signal
import sys
import time
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Protocol

import psutil

from plcop.base.errors import PlcopError
from plcop.base.files import checksum
from plcop.base.prolog import NoProlog
from plcop.proving import launching, tally, ulimit
from plcop.proving.messages import Job, Spent, Started, Surroundings
from plcop.proving.observing import Timeline
from plcop.settings import Settings
from plcop.store.batches import SYSTEM_TIME_LIMIT
from plcop.store.problems import Problem
from plcop.store.results import STOPS, Result

GRACE_SECONDS = 0.35
DESCRIBING_SECONDS = 60
"""An inspected attempt may take so much longer, to describe its searches."""
POLL_SECONDS = 0.05
STALLED_SECONDS = 60
"""A worker that has used no CPU time for this long hangs, whatever the time limit."""


@dataclass(frozen=True)
class Task:
    job: Job
    problem: Problem


@dataclass(frozen=True)
class Attempt:
    problem: Problem
    result: Result
    examples: bytes | None = None
    timeline: Timeline | None = None


class Executor(Protocol):
    def run(self, job: Job, problems: Iterable[Problem]) -> Iterator[Attempt]:
        """One attempt at each problem, in the order in which they end."""
        ...

    def close(self) -> None: ...


def default_jobs(cores: int) -> int:
    """As many attempts, with so many cores each, as this machine can run at once."""
    return max(1, core_count() // cores)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class _Worker:
    def __init__(self) -> None:
        self._child, channel, counts = launching.take()
        self.process = psutil.Process(self._child.pid)
        self.connection = Connection(channel.detach())
        self.tally = tally.Tally()
        with counts:
            self.tally.share(counts.fileno())
        self.job: Job | None = None
        self._surroundings = Surroundings.here()
        self.has_worked = self.spent = False
        self._started: tuple[float, float] | None = None  # wall time, CPU time
        self._alive = (time.monotonic(), 0.0)  # when its CPU time last grew, and to what
        self._looked, self._grace = 0.0, GRACE_SECONDS
        self._timeline: Timeline | None = None

    def give(self, job: Job, problem: Problem) -> None:
        self._started = None
        self._timeline = Timeline(problem.name, job.watching.verbose) if job.watching else None
        self._grace = (
            DESCRIBING_SECONDS if job.watching and job.watching.detailed else GRACE_SECONDS
        )
        self.tally.note(0, 0)
        self._alive = (time.monotonic(), self._alive[1])
        with suppress(OSError):  # a dead worker is noticed when we listen to it
            if self._surroundings != (here := Surroundings.here()):
                self._surroundings, self.job = here, None
                self.connection.send(here)
            if self.job != job:
                self.job = job
                self.connection.send(job)
            self.connection.send(problem)

    def poll(self, problem: Problem, settings: Settings) -> Attempt | None:
        try:
            while self.connection.poll():
                message = self.connection.recv()
                if isinstance(message, PlcopError):
                    raise message
                if isinstance(message, launching.Unstartable):
                    self.kill()
                    result = Result(problem=problem.name, status="Error", message=message.message)
                    return Attempt(problem, result)
                if isinstance(message, Spent):
                    self.spent = True
                elif isinstance(message, Started):
                    self._started = (time.monotonic(), message.cpu_seconds)
                elif self._timeline and isinstance(message, dict):
                    self._timeline.add(message)
                else:
                    self.has_worked = True
                    return self._attempt(problem, *message)
            breach = self._breach(settings)
        except (EOFError, OSError, psutil.Error):
            breach = self._cause_of_death()
        if breach is None:
            return None
        self.kill()
        return self.cut_short(problem, *breach)

    def cut_short(self, problem: Problem, status: str, cause: str) -> Attempt:
        """The attempt at hand, with its effort so far."""
        seconds = round(max(0, self._alive[1] - self._started[1]), 2) if self._started else 0.0
        result = Result(problem=problem.name, status=status, message=cause, seconds=seconds)
        result = replace(result, provisional=cause == SYSTEM_TIME_LIMIT)
        return self._attempt(problem, result)

    def _attempt(self, problem: Problem, result: Result, examples: bytes | None = None) -> Attempt:
        result = self.tally.counted(ulimit.blamed(result))
        if self._timeline:
            self._timeline.advance(result.seconds, result.steps)
        return Attempt(problem, result, examples, self._timeline)

    def _breach(self, settings: Settings) -> tuple[str, str] | None:
        now = time.monotonic()
        if now < self._looked + POLL_SECONDS / 2:
            return None
        self._looked = now
        if (used := sum(self.process.cpu_times()[:2])) > self._alive[1]:
            self._alive = (now, used)
        if self._started and 0 < settings.time_limit < now - self._started[0] - self._grace:
            return STOPS["time_limit"]
        if 0 < settings.memory_limit < self.megabytes():
            return STOPS["memory_limit"]
        if now > self._alive[0] + STALLED_SECONDS:
            return "Error", "the worker hung"
        return None

    def _cause_of_death(self) -> tuple[str, str]:
        code = self._child.wait() or 0
        if -code in (signal.SIGXCPU, signal.SIGALRM):
            return "Timeout", SYSTEM_TIME_LIMIT
        if self._started and (stop := ulimit.starved(code)):
            return stop
        cause = f"the worker died ({signal.Signals(-code).name if code < 0 else code})"
        return "Error", cause if self._started or self.has_worked else str(NoProlog(cause))

    def megabytes(self) -> float:
        try:
            return float(self.process.memory_info().rss) / 2**20
        except psutil.Error:
            return 0

    @property
    def dead(self) -> bool:
        return self._child.poll() is not None

    def kill(self) -> None:
        self._child.kill()
        self._child.communicate()
        self.connection.close()


class Spare:
    """Workers that wait from one batch to the next, as they take long to start."""

    def __init__(self) -> None:
        self._workers: list[_Worker] = []
        self._code: object = None
        self._most = 1

    def prepare(self, settings: Settings) -> None:
        """A worker cannot unload a user's code, so it serves only settings that name the same."""
        files = [file.resolve() for file in (*map(Path, settings.files()), *settings.parts())]
        code = [(file, checksum(file)) for file in files], ":" in settings.learner and object()
        if code != self._code:
            self.close()
        self._code, self._most = code, settings.cores

    def take(self) -> list[_Worker]:
        taken, self._workers = self._workers, []
        return taken

    def keep(self, workers: list[_Worker]) -> list[_Worker]:
        """Returns those that one problem would not need."""
        self._workers = workers[: self._most]
        return workers[self._most :]

    def close(self) -> None:
        for worker in self.take():
            worker.kill()


class LocalWorkers:
    """Up to `jobs` workers on this machine, started as they are needed."""

    def __init__(self, jobs: int | None = None, spare: Spare | None = None) -> None:
        self._most, self._spare = jobs or core_count(), spare
        self._idle = spare.take() if spare else []
        self._busy: dict[_Worker, Task] = {}
        self._waiting: deque[Task] = deque()
        self._ended: deque[Attempt] = deque()

    def run(self, job: Job, problems: Iterable[Problem]) -> Iterator[Attempt]:
        return self.run_tasks(Task(job, problem) for problem in problems)

    def run_tasks(self, tasks: Iterable[Task]) -> Iterator[Attempt]:
        self._waiting, self._ended = deque(tasks), deque()
        while self._waiting or self._busy:
            self._hand_out()
            wait([worker.connection for worker in self._busy], POLL_SECONDS)
            for worker, task in list(self._busy.items()):
                if attempt := worker.poll(task.problem, task.job.settings):
                    del self._busy[worker]
                    self._release(worker, attempt.result)
                    self._ended.append(attempt)
            self._hand_out()  # so that the workers go on while the caller stores results
            while self._ended:
                yield self._ended.popleft()

    def unfinished(self) -> list[Attempt]:
        """The attempts under way, as if they gave up now."""
        return [worker.cut_short(task.problem, "GaveUp", "") for worker, task in self._busy.items()]

    def cancel(self, problem: Problem) -> None:
        """Drops all that is left of the tasks on a problem."""
        self._waiting = deque(task for task in self._waiting if task.problem != problem)
        self._ended = deque(attempt for attempt in self._ended if attempt.problem != problem)
        for worker in [worker for worker, task in self._busy.items() if task.problem == problem]:
            worker.kill()
            del self._busy[worker]

    def _hand_out(self) -> None:
        fresh = []
        while self._waiting and len(self._busy) < self._most:
            worker = self._idle.pop() if self._idle else _Worker()
            limit = self._waiting[0].job.settings.memory_limit
            # What a problem has left in a worker must not count against the next one.
            if worker.has_worked and (worker.dead or 0 < limit < 2 * worker.megabytes()):
                worker.kill()
            else:
                self._busy[worker] = self._waiting.popleft()
                fresh.append(worker)
        for worker in fresh:  # only now, as sending a model waits until the worker has started
            worker.give(self._busy[worker].job, self._busy[worker].problem)

    def _release(self, worker: _Worker, result: Result) -> None:
        if worker.connection.closed:
            return
        if result.status == "Error" or worker.spent:
            worker.kill()
        else:
            self._idle.append(worker)

    def close(self) -> None:
        idle = self._spare.keep(self._idle) if self._spare else self._idle
        for worker in [*idle, *self._busy]:
            worker.kill()
        self._idle, self._busy = [], {}
