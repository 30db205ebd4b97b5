"""A prover that stays loaded."""

import os
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from queue import LifoQueue
from typing import TYPE_CHECKING, Self

from plcop.base.errors import PlcopError
from plcop.proving.batch import prove_problems
from plcop.proving.workers import Spare, default_jobs
from plcop.settings import Settings
from plcop.settings.ini import load_settings, with_changes
from plcop.store.problems import Problem, Source, from_text, gather
from plcop.store.results import Result

if TYPE_CHECKING:
    from plcop.libraries.library import Library

Changes = Settings | Mapping[str, object] | None


class Prover:
    """Keeps its workers, the model and the library loaded until it is closed.

    Threads may share it. Up to `jobs` of them are served at once, and the others wait.
    """

    def __init__(
        self,
        settings: Settings | None = None,
        *,
        library: "Library | Source | None" = None,
        axioms: Iterable[Source] = (),
        jobs: int | None = None,
    ) -> None:
        if jobs is not None and jobs < 1:
            raise PlcopError(f"jobs must be at least 1, not {jobs}")
        if isinstance(library, str | os.PathLike):
            from plcop.libraries.library import Library

            library = Library(library)
        self._settings, self._axioms = settings or load_settings(), tuple(axioms)
        self._library, self._opening = library, threading.Lock()
        self._jobs = jobs or default_jobs(self._settings.cores)
        self._free: LifoQueue[Spare] = LifoQueue()  # the one that was used last is the warmest
        for _ in range(self._jobs):
            self._free.put(Spare())
        self._closed = False

    def prove(self, problem: Source, settings: Changes = None) -> Result:
        """As `plcop.prove`. The `settings` replace the prover's, or are changes to them."""
        with gather(problem, self._axioms) as found:
            if len(found) != 1:
                raise PlcopError(f"{problem} holds {len(found)} problems; name one")
            return self._result(found[0], settings)

    def prove_text(self, text: str, settings: Changes = None) -> Result:
        """The same for TPTP text."""
        with from_text(text, self._axioms) as problem:
            return self._result(problem, settings)

    def _result(self, problem: Problem, given: Changes) -> Result:
        if not isinstance(given, Settings):
            given = with_changes(self._settings, given) if given else self._settings
        results: dict[Problem, Result] = {}
        with self.workers() as spare:
            with self._opening:
                library = self._library = self._library and self._library.current()
            prove_problems(
                [problem], given, results.__setitem__, jobs=1, library=library, spare=spare
            )
        return results[problem]

    @contextmanager
    def workers(self) -> Iterator[Spare]:
        """Those for one caller, as soon as some are free."""
        spare = self._free.get()
        try:
            if self._closed:
                raise PlcopError("this Prover is closed")
            yield spare
        finally:
            self._free.put(spare)

    def close(self) -> None:
        """Waits for the calls under way, and stops the workers."""
        if not self._closed:
            self._closed = True
            for spare in [self._free.get() for _ in range(self._jobs)]:
                spare.close()
                self._free.put(spare)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
