"""Proving on a Dask cluster, with no shared file system.

Each task carries its problem with all that it includes, and the model, the user's Prolog files and
a library travel once for each Dask worker. There, each thread hands its tasks to a local worker
process, so limits and checking are as on one machine. Training and the run's folder stay with the
client.
"""

import logging
import math
import os
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

import leancheck
from plcop.base.errors import PlcopError
from plcop.base.files import write_whole
from plcop.proving.messages import Job
from plcop.proving.racing import local_executor
from plcop.proving.workers import Attempt, Executor, LocalWorkers
from plcop.settings.catalogue import parts_of
from plcop.store.problems import Problem
from plcop.store.results import Result

try:
    import distributed
except ImportError as error:
    raise PlcopError("--scheduler needs Dask: pip install distributed") from error

log = logging.getLogger(__name__)

MOST_TASKS_SUBMITTED = 2000
SECONDS_BETWEEN_LOOKS = 3
SECONDS_BETWEEN_WARNINGS = 300


@dataclass(frozen=True)
class _Parcel:
    """A problem with absolute paths, and the files that those paths stand for."""

    problem: Problem
    files: dict[Path, bytes]


@dataclass(frozen=True)
class _PackedJob:
    job: Job
    files: dict[str, dict[str, bytes]]
    """For each of the user's files, the content of it and of its parts, by their names."""
    library: dict[str, bytes]


class Cluster:
    def __init__(self, address: str) -> None:
        dask: Any = distributed
        try:
            self._client = dask.Client(address, timeout=20, set_as_default=False)
        except (OSError, ValueError) as error:
            raise PlcopError(f"cannot reach the Dask scheduler at {address}: {error}") from error
        self._local = LocalWorkers(1)

    def run(self, job: Job, problems: Iterable[Problem]) -> Iterator[Attempt]:
        dask: Any = distributed
        files = {
            file: {each.name: each.read_bytes() for each in (Path(file), *parts_of(file))}
            for file in job.settings.files()
        }
        library = {f: Path(f).read_bytes() for f in job.library.files} if job.library else {}
        sent = replace(job, library=job.library and job.library.portable())
        # A task and not scattered data, so that Dask can make it again if its worker dies.
        packed = self._client.submit(_PackedJob, sent, files, library, pure=False)
        submitted: dict[Any, Problem] = {}
        waiting, finished = iter(problems), dask.as_completed(loop=self._client.loop)
        while True:
            for problem in (taken := list(islice(waiting, MOST_TASKS_SUBMITTED - len(submitted)))):
                if parcel := _pack(problem):
                    future = self._client.submit(_attempt, packed, parcel, pure=False)
                    submitted[future] = problem
                    finished.add(future)
                else:
                    yield from self._local.run(job, [problem])
            if submitted:
                self._wait(finished)
                future = next(finished)
                yield self._collect(future, submitted.pop(future))
            elif not taken:
                return

    def _wait(self, finished: Any) -> None:
        """Until a task has ended. A queue may yet supply workers, so having none is no error."""
        looked, warned = time.monotonic(), -math.inf
        while not finished.has_ready():
            time.sleep(0.01)
            if (now := time.monotonic()) > looked + SECONDS_BETWEEN_LOOKS:
                looked = now
                try:
                    workers = self._client.nthreads()
                except Exception:  # the tasks will report a lost scheduler
                    return
                if not workers and now > warned + SECONDS_BETWEEN_WARNINGS:
                    warned = now
                    log.warning("the cluster has no workers; waiting for some to start")

    @staticmethod
    def _collect(future: Any, problem: Problem) -> Attempt:
        try:
            attempt: Attempt = future.result()
        except distributed.KilledWorker:
            message = "several Dask workers died while they had this problem"
            return Attempt(problem, Result(problem=problem.name, status="Error", message=message))
        except PlcopError:
            raise
        except Exception as error:  # Dask raises whatever the task or the connection did
            raise PlcopError(f"the cluster failed: {error!r}; the same command resumes") from error
        for line in attempt.timeline.lines if attempt.timeline else ():
            log.info("%s", line)
        return replace(attempt, problem=problem)

    def close(self) -> None:
        self._local.close()
        self._client.close()


def _pack(problem: Problem) -> _Parcel | None:
    """None for a problem that must stay here: a faulty one, or one with an absolute include."""
    if problem.theorem:
        return _Parcel(problem, {})
    path, base, library = (
        Path(os.path.abspath(place))  # noqa: PTH100 (links must stay as they are)
        for place in (problem.path, problem.base, os.environ.get("TPTP") or "/nowhere")
    )
    try:
        includes = leancheck.included_files(path, base=base)
        files, pending = {path: path.read_bytes()}, [(path, base)]
        for file, folder in pending:
            for name in (i.name for i in includes if i.including == file.resolve()):
                if Path(name).is_absolute():
                    return None
                beside = (folder if (folder / name).is_file() else library) / name
                if (found := Path(os.path.normpath(beside))) not in files:
                    files[found] = beside.read_bytes()
                    pending.append((found, found.parent))
    except (leancheck.Unreadable, OSError):
        return None
    return _Parcel(replace(problem, path=path, base=base, library=library), files)


class _ThreadState(threading.local):
    def __init__(self) -> None:
        self.workers: Executor = LocalWorkers(1)
        self.jobs: tuple[_PackedJob, Job] | None = None
        self.folder: tempfile.TemporaryDirectory[str] | None = None

    def unpacked(self, packed: _PackedJob) -> Job:
        if self.jobs is None or self.jobs[0] != packed:
            self.workers.close()  # a Prolog module cannot be loaded from a second file
            self.workers = local_executor(1, packed.job.settings.cores)
            self.folder = tempfile.TemporaryDirectory(prefix="plcop-")
            copies, folders = {}, [Path(file).parent for file in packed.files]
            for file, texts in packed.files.items():
                folder = Path(self.folder.name, str(folders.index(Path(file).parent)))
                copies[file] = str(folder / Path(file).name)
                for name, text in texts.items():
                    write_whole(folder / name, text)
            settings = packed.job.settings.with_files(lambda file: copies.get(file, file))
            root, library = f"{self.folder.name}/library", packed.job.library
            for file, data in packed.library.items():
                write_whole(Path(root + file), data)
            library = library and library.under(root)
            self.jobs = packed, replace(packed.job, settings=settings, library=library)
        return self.jobs[1]


_here = _ThreadState()


def _attempt(packed: _PackedJob, parcel: _Parcel) -> Attempt:
    with tempfile.TemporaryDirectory(prefix="plcop-") as root:

        def moved(path: Path | None) -> Path:
            return Path(root + str(path))

        original = parcel.problem
        moved(original.base).mkdir(parents=True, exist_ok=True)
        for path, data in parcel.files.items():
            moved(path).parent.mkdir(parents=True, exist_ok=True)
            moved(path).write_bytes(data)
        problem = replace(
            original,
            path=moved(original.path),
            base=moved(original.base),
            library=moved(original.library),
        )
        try:
            (attempt,) = _here.workers.run(_here.unpacked(packed), [problem])
        except PlcopError:
            _here.workers.close()
            raise
    result = attempt.result
    warnings = tuple(warning.replace(root, "") for warning in result.warnings)
    result = replace(result, message=result.message.replace(root, ""), warnings=warnings)
    return replace(attempt, result=result)
