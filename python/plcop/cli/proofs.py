"""The commands that find, check and show proofs."""

import io
import json
import logging
import shutil
import textwrap
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import click

from plcop.base.files import write_whole
from plcop.base.outputs import require_no_input
from plcop.base.text import decoded
from plcop.cli.interrupts import Interrupted, raise_on_signals
from plcop.cli.options import (
    FILE,
    PATH,
    WithSettings,
    axioms_option,
    batch_options,
    chosen_settings,
    config_option,
    library_options,
    opened_library,
    set_option,
    time_option,
    verbose_option,
)
from plcop.settings.effects import RANKING, Use, warn_of_idle
from plcop.settings.ini import assignments, load_settings
from plcop.store.problems import Problem, gather
from plcop.store.results import Result

log = logging.getLogger(__name__)


@click.command(cls=WithSettings)
@batch_options
@click.option("--out", type=PATH, help="Store results, proofs and training data here, or resume.")
@time_option
@axioms_option
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each problem.")
@verbose_option
def prove(
    sources: tuple[str, ...],
    library: Path | None,
    dependencies: tuple[Path, ...],
    theorems: Path | None,
    config: str | None,
    changes: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    out: Path | None,
    time_limit: str | None,
    axioms: tuple[str, ...],
    as_json: bool,
    verbose: bool,
) -> int:
    """Prove TPTP files, folders, @lists of them, or - for standard input.

    FOLDER:N and @LIST:N take every Nth problem.
    """
    from plcop.proving.batch import prove_problems

    settings = chosen_settings(config, changes, time_limit)
    results: dict[Problem, Result] = {}
    unfinished: dict[Problem, Result] = {}
    problems = [Problem("stdin", Path("-"), Path())] if sources == ("-",) else []

    def report(problem: Problem, result: Result) -> None:
        results[problem] = result
        if as_json:
            print(json.dumps(result.as_json()), flush=True)
        else:
            print_result(result, alone=len(problems) == 1)

    try:
        if "-" in sources or library:  # reading may block, and indexing takes long
            raise_on_signals()
        opened = opened_library(sources, library, dependencies, theorems)
        with gather(sources, axioms) as problems:
            problems += opened.theorems(theorems) if opened and theorems else []
            if not problems:
                raise click.UsageError("name a PROBLEM, or the library's --theorems")
            raise_on_signals()
            _warn_of_axiom_files(problems)
            prove_problems(
                problems,
                settings,
                report,
                out=out,
                jobs=jobs,
                scheduler=scheduler,
                unfinished=unfinished,
                library=opened,
                spare=click.get_current_context().obj,  # a server's workers
                verbose=verbose,
                named=assignments(changes),
            )
    except Interrupted as stop:
        for problem in [problem for problem in problems if problem not in results]:
            effort = unfinished.get(problem, Result(problem=problem.name, status=stop.status))
            report(problem, replace(effort, status=stop.status, message=str(stop)))
        if len(problems) != 1:
            raise
    if len(problems) == 1:
        return results[problems[0]].exit_status
    log.info("proved %d of %d", sum(result.proved for result in results.values()), len(results))
    return batch_status(list(results.values()))


def _warn_of_axiom_files(problems: list[Problem]) -> None:
    named = [p.name for p in problems if p.path.suffix.lower() == ".ax" and not p.theorem]
    if named and len(problems) > 1:
        log.warning("%s is tried on its own; to add it to the others, use --axioms", named[0])


@click.command(cls=WithSettings)
@batch_options
@click.option("--theorem", metavar="NAME", help="This formula of the library, in place of PROBLEM.")
@click.option("--out", type=FILE, help="The HTML page to write.")
@click.option("--proof", type=FILE, help="A known proof, to see why the search missed it.")
@time_option
@axioms_option
@click.option("--json", "as_json", is_flag=True, help="Print the page's numbers as JSON.")
@verbose_option
def inspect(
    sources: tuple[str, ...],
    library: Path | None,
    dependencies: tuple[Path, ...],
    theorems: Path | None,
    config: str | None,
    changes: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    theorem: str | None,
    out: Path | None,
    proof: Path | None,
    time_limit: str | None,
    axioms: tuple[str, ...],
    as_json: bool,
    verbose: bool,
) -> int:
    """Try one problem, and show its search trees, its axioms and where the time went."""
    from plcop.reports.inspection import inspect_problem, write_inspection

    if not (out or as_json):
        raise click.UsageError("give --out FILE.html, or --json")
    if theorem and not library:
        raise click.UsageError("--theorem needs --library")
    settings = chosen_settings(config, changes, time_limit)
    opened = opened_library(sources, library, dependencies, theorems)
    with gather(sources, axioms) as problems:
        problems += opened.theorems(theorems) if opened and theorems else []
        problems += opened.theorems([theorem]) if opened and theorem else []
        if len(problems) != 1:
            raise click.UsageError(f"inspect takes one problem, not {len(problems)}")
        inputs = [*sources, *axioms, proof, library, theorems, config, *dependencies]
        require_no_input([out] if out else [], [Path(each) for each in inputs if each])
        result, data = inspect_problem(
            problems[0],
            settings,
            library=opened,
            proof=proof,
            scheduler=scheduler,
            verbose=verbose,
            named=assignments(changes),
        )
    if out:
        write_inspection(result, data, out)
    if as_json:
        print(json.dumps(data))
    else:
        print_result(result, alone=False)
        print(out)
    return 0 if result.settled else result.exit_status


@click.command(cls=WithSettings)
@library_options
@config_option
@set_option
@click.option("-n", "--count", type=click.IntRange(min=0), default=128, show_default=True)
@click.option("--out", type=PATH, help="Write each slice as a TPTP problem into this folder.")
def premises(
    sources: tuple[str, ...],
    library: Path | None,
    dependencies: tuple[Path, ...],
    theorems: Path | None,
    config: str | None,
    changes: tuple[str, ...],
    count: int,
    out: Path | None,
) -> None:
    """Print the best COUNT premises of a library for each problem or theorem, best first."""
    from plcop.libraries.export import ranked_premises, slice_files, write_slice

    opened = opened_library(sources, library, dependencies, theorems)
    if opened is None or not (sources or theorems):
        raise click.UsageError("name a --library, and a PROBLEM or its --theorems")
    settings = load_settings(config, named := assignments(changes))
    warn_of_idle(settings, named, RANKING)
    with gather(sources) as problems:
        problems += opened.theorems(theorems) if theorems else []
        files = slice_files(opened, problems, out) if out else {}
        for problem, positions in ranked_premises(opened, problems, settings, count):
            if out:
                write_slice(opened, problem, positions, files[problem])
                print(files[problem], flush=True)
            else:
                print(f"{problem.name}:", *(opened.index.names[p] for p in positions), flush=True)


@click.command()
@click.argument("files", metavar="[PROBLEM] PROOF", nargs=-1, required=True)
@axioms_option
@click.option("--library", metavar="FILE", help="The proof may use these axioms.")
@click.option("--theorem", metavar="NAME", help="It proves this one of them, in place of PROBLEM.")
def check(
    files: tuple[str, ...], axioms: tuple[str, ...], library: str | None, theorem: str | None
) -> int:
    """Verify a proof or a model. Exit status: 0 valid, 1 invalid, 2 unreadable."""
    from leancheck.cli import main as leancheck

    if len(files) != (1 if theorem else 2) or (theorem and (axioms or not library)):
        raise click.UsageError("give PROBLEM and PROOF, or --library, --theorem and PROOF")
    flags = [f"--{k}={v}" for k, v in (("library", library), ("theorem", theorem)) if v]
    with gather(files[0] if axioms else (), axioms) as extended:
        words = [str(extended[0].path), files[1]] if axioms else files
        with redirect_stdout(io.StringIO()) as verdict:  # so that a closed pipe is ours to handle
            status = leancheck([*flags, "--", *words])
    print(verdict.getvalue(), end="")
    return status


@click.command()
@click.argument("proof", type=click.File("rb"))
@click.option("--svg", type=FILE, help="Also draw it into this file.")
def show(proof: BinaryIO, svg: Path | None) -> None:
    """Print a proof or a model for people: as a tableau, an argument, or tables."""
    from plcop.display.shown import read_shown

    shown = read_shown(decoded(proof.read(), proof.name))
    if svg is not None:
        write_whole(svg, shown.svg().encode())
    print(shown.text(shutil.get_terminal_size((100, 24)).columns))


@click.command(cls=WithSettings)
@click.argument("problem", type=PATH)
@config_option
@set_option
def explore(problem: Path, config: str | None, changes: tuple[str, ...]) -> int:
    """Step through a proof by hand."""
    from plcop.cli.explore import explore_problem

    settings = load_settings(config, named := assignments(changes))
    warn_of_idle(settings, named, Use.exploring(settings))
    result = explore_problem(problem, settings)
    print_result(result, alone=True)
    return result.exit_status


CERTIFICATES = {"model": ("model", "FiniteModel"), "saturated": ("saturated set", "Saturation")}
"""By a result's method, its name and its SZS form if it is no proof."""


def print_result(result: Result, alone: bool) -> None:
    lines = [f"% SZS status {result.status} for {result.problem}"]
    if result.answers:
        from leancheck import answers_text

        answers = answers_text(result.answers, result.each_holds)
        lines.append(f"% SZS answers Tuple {answers} for {result.problem}")
    if alone:
        reason = f" Here, {result.message}." if result.settled and result.message else ""
        lines += [f"% {line}" for line in textwrap.wrap(result.meaning + reason, 98)]
        if result.checked and result.proof:
            noun, form = CERTIFICATES.get(result.method, ("proof", "Refutation"))
            lines += [
                f"% leancheck has verified the {noun}. Search steps: {result.steps}.",
                f"% SZS output start {form} for {result.problem}",
                result.proof.rstrip("\n"),
                f"% SZS output end {form} for {result.problem}",
            ]
    print("\n".join(lines), flush=True)


def batch_status(results: list[Result]) -> int:
    return max(fault_status(results), 2 * any(result.exit_status == 2 for result in results))


def fault_status(results: list[Result]) -> int:
    if faults := sum(result.status == "Error" for result in results):
        log.error("%d attempts ended in a rejected proof or another fault; see above", faults)
    return min(faults, 1)
