"""Proving a set of problems."""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from plcop.base.errors import PlcopError
from plcop.base.files import Watch, locked
from plcop.base.progress import progress_bar
from plcop.guidance.layout import choice_of, layouts
from plcop.guidance.model import Model, load_model, model_folder
from plcop.proving.messages import Job
from plcop.proving.observing import Watching
from plcop.proving.racing import Racing, local_executor
from plcop.proving.workers import Attempt, Executor, LocalWorkers, Spare
from plcop.settings import Settings
from plcop.settings.catalogue import describe
from plcop.settings.effects import Use, warn_of_idle
from plcop.settings.portfolio import remarks
from plcop.store.batches import Batch, is_final
from plcop.store.identities import Identity
from plcop.store.problems import Problem
from plcop.store.results import Result
from plcop.store.resuming import Inputs
from plcop.store.runs import Run, begin_run, resumed, writing

if TYPE_CHECKING:
    from plcop.libraries.library import Library

log = logging.getLogger(__name__)


def vet_settings(settings: Settings) -> None:
    """Refuses what is wrong with the user's files, and tells of searches that cannot run."""
    for file in settings.rules:
        if not Path(file).is_file():
            raise PlcopError(f"the rule {file} is no file")
    modules: dict[str, str] = {}
    for file in settings.files()[len(settings.rules) :]:
        if not (module := describe(file).module):
            raise PlcopError(f"{file} must be a module: start it with `:- module(NAME, []).`")
        is_a_copy = module.startswith("plcop_")  # which is loaded under a name of its own
        if not (is_a_copy or Path(modules.setdefault(module, file)).samefile(file)):
            raise PlcopError(
                f"{modules[module]} and {file} both are the module {module}; rename one"
            )
    layouts(settings)
    settings.strategies()
    for remark in remarks(settings):
        log.warning("%s", remark)


@contextmanager
def executor_for(
    settings: Settings, jobs: int | None, scheduler: str | None, spare: Spare | None = None
) -> Iterator[Executor]:
    vet_settings(settings)
    executor: Executor
    if scheduler is None:
        if spare:
            spare.prepare(settings)
        executor = local_executor(jobs, settings.cores, spare)
    else:
        from plcop.proving.cluster import Cluster

        executor = Cluster(scheduler)
    with closing(executor):
        yield executor


def prove_problems(
    problems: list[Problem],
    settings: Settings,
    report: Callable[[Problem, Result], None],
    *,
    out: Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    unfinished: dict[Problem, Result] | None = None,
    library: "Library | None" = None,
    examples: bool = True,
    spare: Spare | None = None,
    verbose: bool = False,
    named: Iterable[str] = (),
) -> None:
    """Reports each problem once, as it ends. Without `examples`, a run gets no training data.

    The settings that the user has `named` get a warning if they have no effect.
    If an exception stops it, `unfinished` gets the effort so far of the local attempts under way.
    """
    out = out or (None if settings.out == "none" else Path(settings.out))
    settings = resumed(out, settings) if out else settings
    model = load_model(settings, library is not None)
    warn_of_idle_in_proving(settings, named, model, library is not None, out is not None)
    with ExitStack() as stack:
        executor = stack.enter_context(executor_for(settings, jobs, scheduler, spare))
        batch, ids = None, {problem: Identity(problem.name, Watch(())) for problem in problems}
        if out is not None:
            batch, ids = stack.enter_context(joined_run(out, settings, model, problems, library))
        job = Job(settings, model, collect=examples and batch is not None, library=library)
        job = replace(job, watching=Watching(verbose=True)) if verbose else job
        try:
            for problem, result in run_batch(executor, job, ids, batch, "proving"):
                report(problem, result)
        finally:
            if unfinished is not None and isinstance(executor, LocalWorkers | Racing):
                unfinished.update((each.problem, each.result) for each in executor.unfinished())


def warn_of_idle_in_proving(
    settings: Settings, named: Iterable[str], model: Model | None, library: bool, stores: bool
) -> None:
    guided = frozenset(map(choice_of, model.parts if model else ())) & set(settings.choices)
    use = Use(stores=stores, library=library, guided=guided, unguided=model is None)
    warn_of_idle(settings, named, use)


def inputs_of(name: str | None, model: Model | None, library: "Library | None") -> Inputs:
    """The name is the model's, as the user gave it."""
    inputs = Inputs()
    if name and model:
        inputs = Inputs(model.digest, model_folder(name, library is not None), name == "default")
    if library:
        files = (*map(Path, library.files), *library.dependencies)
        inputs = replace(
            inputs, files=files, library=library.digest, dependencies=library.memory.digest
        )
    return inputs


@contextmanager
def joined_run(
    folder: Path,
    settings: Settings,
    model: Model | None,
    problems: Sequence[Problem],
    library: "Library | None" = None,
) -> Iterator[tuple[Batch, dict[Problem, Identity]]]:
    """Where `prove` stores these problems, and their ids. Single problems can join at once."""
    inputs = inputs_of(settings.model, model, library)
    with writing(folder, shared=len(problems) == 1):
        with locked(folder / ".turn", wait=True):
            begun = begin_run(folder, "prove", settings, inputs, problems)
        yield begun.run.batches()[begun.number], begun.problems
        if library and any(problem.theorem for problem in problems):
            with locked(folder / ".turn", wait=True):
                _keep_dependencies(Run.read(folder), library)


def _keep_dependencies(run: Run, library: "Library") -> None:
    entries = run.description["problems"]
    results = [r for batch in run.batches() for r in batch.results().values()]
    proofs = library.proofs_in(r for r in results if entries[r.id].get("theorem"))
    run.keep_dependencies(library.dependencies_text(proofs))


def labelled(result: Result, identity: Identity, model: Model | None) -> Result:
    """With what a run must know of the attempt that has just ended."""
    result = replace(result, id=identity.id, model=model.label if model else "")
    if file := identity.watch.changed():
        warning = f"{file} was changed during the run, so a resumed run will try this again"
        return replace(result, provisional=True, warnings=(*result.warnings, warning))
    return result


def attempts(executor: Executor, job: Job, ids: Mapping[Problem, Identity]) -> Iterator[Attempt]:
    """Each as it ends, with its remarks logged. It stops if the library changes meanwhile."""
    require_same_library = job.library.guard() if job.library else lambda: None
    for attempt in executor.run(job, list(ids)):
        require_same_library()
        result = labelled(attempt.result, ids[attempt.problem], job.model)
        _log_remarks(result)
        yield replace(attempt, result=result)


def run_batch(
    executor: Executor, job: Job, ids: Mapping[Problem, Identity], batch: Batch | None, title: str
) -> Iterable[tuple[Problem, Result]]:
    """The results that the batch already holds, then the others."""
    stored = batch.settle() if batch else {}
    done = {
        p: stored[own.id] for p, own in ids.items() if own.id in stored and is_final(stored[own.id])
    }
    if batch:
        yield from ((problem, batch.with_proof(result)) for problem, result in done.items())
    todo = {problem: own for problem, own in ids.items() if problem not in done}
    proved, late = sum(result.proved for result in done.values()), 0
    with progress_bar(title, len(ids), len(done)) as advance:
        for attempt in attempts(executor, job, todo):
            result = attempt.result
            if batch:
                batch.add(result, attempt.examples)
            proved += result.proved
            late += result.limit == "time_limit"
            advance(f"{proved} proved")
            yield attempt.problem, result
    if batch:
        batch.settle()
    if late and len(ids) > 1 and (job.settings.step_limit or job.settings.inference_limit):
        cause = "reached the time limit before the limit on steps, so their results may not repeat"
        log.warning("%s: %d of %d attempts %s", title, late, len(ids), cause)


def _log_remarks(result: Result) -> None:
    for warning in result.warnings:
        log.warning("%s: %s", result.problem, warning)
    if result.status == "Error":
        log.error("%s: %s", result.problem, result.message)
    elif not result.settled:
        log.error("%s", result.message)
