"""The commands that find, check and show proofs."""

import logging
import textwrap
from pathlib import Path
from typing import TextIO

import click

from plcop.cli.interrupts import Interrupted, raise_on_signals
from plcop.cli.options import FILE, PATH, WithSettings, batch_options, config_option, set_option
from plcop.errors import PlcopError
from plcop.ini import assignments, load_settings
from plcop.problems import Problem, gather
from plcop.results import Result

log = logging.getLogger(__name__)


@click.command(cls=WithSettings)
@batch_options
@click.option("--out", type=PATH, help="Store results, proofs and training data here, or resume.")
def prove(
    sources: tuple[str, ...],
    config: str | None,
    changes: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    out: Path | None,
) -> int:
    """Prove TPTP files, folders, @lists of them, or - for standard input.

    FOLDER:N and @LIST:N take every Nth problem.
    """
    from plcop.proving.batch import prove_problems

    settings = load_settings(config, assignments(changes))
    results: dict[Problem, Result] = {}
    problems = [Problem("stdin", Path("-"), Path())] if sources == ("-",) else []

    def report(problem: Problem, result: Result) -> None:
        results[problem] = result
        print_result(result, alone=len(problems) == 1)

    try:
        if "-" in sources:  # reading may block
            raise_on_signals()
        with gather(sources) as problems:
            raise_on_signals()
            prove_problems(problems, settings, report, out=out, jobs=jobs, scheduler=scheduler)
    except Interrupted as stop:
        for problem in [problem for problem in problems if problem not in results]:
            report(problem, Result(problem=problem.name, status=stop.status, message=str(stop)))
        if len(problems) != 1:
            raise
    if len(problems) == 1:
        return results[problems[0]].exit_status
    log.info("proved %d of %d", sum(result.proved for result in results.values()), len(results))
    return batch_status(list(results.values()))


@click.command()
@click.argument("problem")
@click.argument("proof")
def check(problem: str, proof: str) -> int:
    """Verify a proof. Exit status: 0 valid, 1 invalid, 2 unreadable."""
    from leancheck.cli import main as leancheck

    return leancheck(["--", problem, proof])


@click.command()
@click.argument("proof", type=click.File(encoding="utf-8", errors="replace"))
@click.option("--svg", type=FILE, help="Also draw the tableau into this file.")
def show(proof: TextIO, svg: Path | None) -> None:
    """Print a proof for people: its tableau, or the instances of a SAT proof."""
    from plcop.display.picture import tableau_svg
    from plcop.display.readable import ReadableProof

    readable = ReadableProof.read(proof.read())
    print(readable.text())
    if svg is not None:
        if not readable.tableau:
            raise PlcopError("a SAT proof has no tableau to draw; prove it with --set sat=no")
        svg.write_text(tableau_svg(readable.tableau), "utf-8")


@click.command(cls=WithSettings)
@click.argument("problem", type=PATH)
@config_option
@set_option
def explore(problem: Path, config: str | None, changes: tuple[str, ...]) -> int:
    """Step through a proof by hand."""
    from plcop.cli.explore import explore_problem

    result = explore_problem(problem, load_settings(config, assignments(changes)))
    print_result(result, alone=True)
    return result.exit_status


def print_result(result: Result, alone: bool) -> None:
    lines = [f"% SZS status {result.status} for {result.problem}"]
    if alone:
        reason = f" Here, {result.message}." if result.settled and result.message else ""
        lines += [f"% {line}" for line in textwrap.wrap(result.meaning + reason, 98)]
        if result.checked and result.proof:
            lines += [
                f"% leancheck has verified the proof. Search steps: {result.steps}.",
                f"% SZS output start Refutation for {result.problem}",
                result.proof.rstrip("\n"),
                f"% SZS output end Refutation for {result.problem}",
            ]
    print("\n".join(lines), flush=True)


def batch_status(results: list[Result]) -> int:
    if faults := sum(result.status == "Error" for result in results):
        log.error("%d attempts ended in a rejected proof or another fault; see above", faults)
    return 2 if any(result.exit_status == 2 for result in results) else 0
