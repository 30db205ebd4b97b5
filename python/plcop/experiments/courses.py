"""What each iteration of the loop tries, and what it keeps beside its examples.

Of problems, it tries all each time. Of a library, it tries the theorems that are open, practises
some that are known, and remembers the premises of each new proof.
"""

import math
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from plcop.base.errors import PlcopError
from plcop.experiments.agenda import Agenda, Try
from plcop.guidance.layout import Layout
from plcop.guidance.learners.learner import Dataset
from plcop.libraries.library import Library
from plcop.libraries.ranker import PART, lessons, ranker_dataset, ranker_of, teachers
from plcop.libraries.recall import judged, recall
from plcop.libraries.signals import LAYOUT
from plcop.proving.messages import Job
from plcop.settings import Settings
from plcop.store.batches import Batch
from plcop.store.problems import Problem
from plcop.store.results import Result
from plcop.store.runs import Run

PRACTICE_SHARE = 1 / 4
"""Of the limits."""
PRACTICE_TIME = 1 / 10
"""Of an iteration's hours, at most."""
WAVES = 6
"""An iteration's hours are spent in about so many parts. Each learns from those before it."""

Results = tuple[Result, ...]
Prove = Callable[[Job, Sequence[Problem], Batch], Results]


@dataclass(frozen=True)
class Standing:
    """How many of the theorems to learn from are in each state."""

    proved: int
    """The run has a checked proof."""
    given: int
    """The dependencies name premises, which nothing has checked."""
    open: int
    hours: float = 0.0
    """The CPU time of the attempts so far, but for the held-out ones."""


class Course:
    library: Library | None = None

    def __init__(self, problems: Sequence[Problem]) -> None:
        self.problems = problems

    def own_data(self, settings: Settings) -> dict[str, tuple[Dataset, Layout]]:
        """For the parts of a model that do not learn from examples."""
        return {}

    def is_over(self, batch: Batch) -> bool:
        """There is no time left for the iteration with that batch."""
        return False

    def work(self, number: int, batch: Batch, job: Job, prove: Prove) -> tuple[Results, Results]:
        """The results of the open problems, and of practice."""
        return prove(job, self.problems, batch), ()

    def conclude(self, run: Run, number: int, job: Job) -> Standing | None:
        return None


class LibraryCourse(Course):
    library: Library
    """With the proofs that are known by now, but never those of the held-out theorems."""

    def __init__(
        self,
        library: Library,
        theorems: Sequence[Problem],
        test: Sequence[Problem],
        iterations: int,
        hours: float | None,
    ) -> None:
        tested = {library.index.positions[problem.name] for problem in test}
        self.library = library.remembering(p for p in library.memory if p[0] not in tested)
        known = np.unique(self.library.memory.theorems).tolist()
        super().__init__(theorems or list(map(library.theorem, known)))
        if not self.problems:
            raise PlcopError("name the theorems to learn from, by --theorems or --dependencies")
        if both := [p.name for p in theorems if library.index.positions[p.name] in tested]:
            raise PlcopError(f"the held-out theorem {both[0]} is among the training theorems too")
        self._theorems = [library.index.positions[problem.name] for problem in self.problems]
        self._agenda, self._proved = Agenda(library.index), set[int]()
        self._iterations, self._budget = iterations, math.inf if hours is None else 3600 * hours
        self._seconds, self._attempts = 0.0, 0

    def own_data(self, settings: Settings) -> dict[str, tuple[Dataset, Layout]]:
        library = self.library
        known = np.setdiff1d(library.memory.theorems, judged(library))
        theorems = teachers(known, self._proved, settings.seed)
        taught = list(lessons(library.index, library.memory, theorems, settings.seed))
        data = ranker_dataset(taught, settings.dimension)
        return {PART: (data, LAYOUT)} if data else {}

    def is_over(self, batch: Batch) -> bool:
        return self._seconds >= self._budget and not batch.results_file.exists()

    def work(self, number: int, batch: Batch, job: Job, prove: Prove) -> tuple[Results, Results]:
        """The iterations that are left share the hours that are left. One that has ended, as a
        resumed run passes it again, takes no more."""
        allowed = (self._budget - self._seconds) / (self._iterations + 1 - number)
        if math.isfinite(allowed) and batch.summary():
            allowed = 0
        batch.settle()
        end, exercises = self._seconds + allowed, self._exercises(number, job.settings.practice)
        practice = replace(_shortened(job.settings, PRACTICE_SHARE), minimise=False)
        if math.isfinite(allowed):
            done = {result.problem for result in batch.practice.results().values()}
            most = int(PRACTICE_TIME * allowed / self._cost(practice, 1))
            exercises = [p for place, p in enumerate(exercises) if place < most or p.name in done]
        practised = prove(replace(job, settings=practice), exercises, batch.practice)
        results = self._try_open(batch, job, prove, end - _seconds(practised), allowed / WAVES)
        self._agenda.note((), (), self._remember(practised))
        return results, practised

    def _try_open(self, batch: Batch, job: Job, prove: Prove, end: float, wave: float) -> Results:
        known = set(self.library.memory.theorems.tolist())
        done = {self.library.index.positions[own.problem] for own in batch.results().values()}
        model = job.model.label if job.model else ""
        left = self._agenda.due((t for t in self._theorems if t not in known), model, done)
        tries = [own for own in left if math.isinf(end) or own.theorem in done]
        results: list[Result] = []
        while True:
            results += self._try(tries, batch, replace(job, library=self.library), prove)
            taken = set(tries)
            left = [own for own in left if own not in taken]
            if not left or self._seconds >= end:
                return tuple(sorted(results, key=lambda result: result.id))
            best, seconds = self._agenda.by_promise(left), min(wave, end - self._seconds)
            costs = accumulate(self._cost(job.settings, own.share) for own in best)
            tries = best[: 1 + sum(cost < seconds for cost in costs)]

    def _try(self, tries: list[Try], batch: Batch, job: Job, prove: Prove) -> list[Result]:
        """In the library's order, as neighbours share premises that a worker has read."""
        results: list[Result] = []
        for share in sorted({own.share for own in tries}):
            theorems = sorted(own.theorem for own in tries if own.share == share)
            short = replace(job, settings=_shortened(job.settings, share))
            results += prove(short, list(map(self.library.theorem, theorems)), batch)
        self._agenda.note(tries, results, self._remember(results))
        return results

    def _cost(self, settings: Settings, share: float) -> float:
        """The seconds to expect of an attempt with that share of the limits."""
        return settings.time_limit * share or (self._seconds + 1) / (self._attempts + 1)

    def _exercises(self, number: int, count: int) -> list[Problem]:
        """Each iteration goes on where the last one stopped."""
        known = self._known()
        order = [replace(p, practice=True) for p in self.problems if p.name in known]
        order.sort(key=lambda problem: zlib.crc32(problem.name.encode()))
        first = number * count % max(1, len(order))
        return (order[first:] + order[:first])[:count]

    def _remember(self, results: Sequence[Result]) -> list[int]:
        """Returns the theorems with a new proof. One that only adds premises is not new."""
        self._seconds += _seconds(results)
        self._attempts += len(results)
        memory, found = self.library.memory, self.library.proofs_in(results)
        self._proved.update(theorem for theorem, _ in found)
        news = [
            (theorem, premises)
            for theorem, premises in found
            if not any(set(own) <= set(premises) for own in memory.proofs_of(theorem))
        ]
        if news:
            self.library = self.library.remembering([*memory, *news])
        return [theorem for theorem, _ in news]

    def conclude(self, run: Run, number: int, job: Job) -> Standing:
        assert job.library is not None
        known = len(self._known() & {problem.name for problem in self.problems})
        held = recall(job.library, ranker_of(job.model, job.settings.predictor))
        run.iteration(number).keep_summary(known, held)
        # A resumed run passes its earlier iterations again, and must not go back to their proofs.
        if run.iteration(number + 1).summary() is None:
            run.keep_dependencies(self.library.dependencies_text(self.library.memory))
        proved = len(self._proved)
        return Standing(proved, known - proved, len(self.problems) - known, self._seconds / 3600)

    def _known(self) -> set[str]:
        return {self.library.index.names[theorem] for theorem in self.library.memory.theorems}


def _seconds(results: Iterable[Result]) -> float:
    return sum(result.seconds for result in results)


def _shortened(settings: Settings, share: float) -> Settings:
    counts = {n: -(-getattr(settings, n) * share // 1) for n in ("step_limit", "inference_limit")}
    return settings.updated(counts | {"time_limit": settings.time_limit * share})
