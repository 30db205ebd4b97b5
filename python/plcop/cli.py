"""The `plcop` command. Each command imports what it needs, so that start-up stays short."""

import logging
import os
import sys
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO, TypeVar

import click

from plcop.errors import PlcopError
from plcop.ini import assignments, load_settings
from plcop.interrupts import Interrupted, hold_signals, raise_on_signals
from plcop.problems import Problem, gather
from plcop.results import Result
from plcop.settings import grouped, type_text, value_text

if TYPE_CHECKING:
    from plcop.learning import Iteration

log = logging.getLogger(__name__)

F = TypeVar("F", bound=Callable[..., Any])
PATH = click.Path(path_type=Path)
FILE = click.Path(path_type=Path, dir_okay=False)

set_option = click.option(
    "--set", "changes", metavar="KEY=VALUE", multiple=True, help="Change a setting."
)
config_option = click.option(
    "-c", "--config", metavar="INI", help="An ini file, or the name of a preset."
)


def batch_options(command: F) -> F:
    jobs = click.option(
        "-j", "--jobs", type=click.IntRange(min=1), help="Workers.  [default: one a core]"
    )
    scheduler = click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
    problems = click.argument("sources", metavar="PROBLEM...", nargs=-1, required=True)
    return problems(config_option(set_option(jobs(scheduler(command)))))


class WithSettings(click.Command):
    """A command whose help lists the settings."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for group, entries in grouped():
            with formatter.section(f"Settings: {group.lower()}"):
                formatter.write_dl(
                    [
                        (
                            entry.name,
                            f"{entry.metadata['meaning']}  [{type_text(entry)}; "
                            f"default: {value_text(entry.default) or 'none'}]",
                        )
                        for entry in entries
                    ]
                )

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """`--test` takes all the words up to the next option."""
        spread: list[str] = []
        testing = False
        for word in args:
            if word.startswith("-") and word != "-":
                testing = word == "--test"
            elif testing and spread[-1] != "--test":
                spread.append("--test")
            spread.append(word)
        return super().parse_args(ctx, spread)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="plcop")
@click.pass_context
def plcop(context: click.Context) -> None:
    """A connection-tableau theorem prover that learns.

    `plcop prove --help` lists the settings.
    """
    if context.invoked_subcommand != "prove":
        raise_on_signals()


@plcop.command(cls=WithSettings)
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
    """Prove TPTP files, folders, @lists of them, or - for standard input."""
    from plcop.batch import prove_problems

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


def print_result(result: Result, alone: bool) -> None:
    lines = [f"% SZS status {result.status} for {result.problem}"]
    if alone:
        reason = f" Here, {result.message}." if result.settled and result.message else ""
        lines += [f"% {line}" for line in textwrap.wrap(result.meaning + reason, 98)]
        if result.checked and result.proof:
            lines += [
                f"% leancheck has verified the proof. It took {result.steps} steps.",
                f"% SZS output start Refutation for {result.problem}",
                result.proof.rstrip("\n"),
                f"% SZS output end Refutation for {result.problem}",
            ]
    print("\n".join(lines), flush=True)


def batch_status(results: list[Result]) -> int:
    if faults := sum(result.status == "Error" for result in results):
        log.error("%d attempts ended in a rejected proof or another fault; see above", faults)
    return 2 if any(result.exit_status == 2 for result in results) else 0


@plcop.command(cls=WithSettings)
@batch_options
@click.option("--out", type=PATH, required=True, help="The run's folder, new or to resume.")
@click.option(
    "--iterations", type=click.IntRange(min=0), default=3, show_default=True, help="Rounds."
)
@click.option("--test", metavar="PROBLEM...", multiple=True, help="Prove, but never train on.")
def learn(
    sources: tuple[str, ...],
    config: str | None,
    changes: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    out: Path,
    iterations: int,
    test: tuple[str, ...],
) -> int:
    """Prove unguided, then train and prove again, round after round."""
    from plcop.learning import learn_problems

    settings = load_settings(config, assignments(changes))
    unsettled: list[Result] = []
    ever: set[str] = set()

    def report(iteration: "Iteration") -> None:
        unsettled.extend(r for r in iteration.results + iteration.test_results if not r.settled)
        ever.update(result.id for result in iteration.results if result.proved)
        line = f"iteration {iteration.number}: proved {iteration.proved} of "
        line += f"{len(iteration.results)} ({len(ever)} in all iterations)"
        if iteration.test_results:
            line += f"; held out: {iteration.test_proved} of {len(iteration.test_results)}"
        print(line, flush=True)

    with gather(sources) as problems, gather(test) as held_out:
        learn_problems(
            problems,
            held_out,
            settings,
            report,
            out=out,
            iterations=iterations,
            jobs=jobs,
            scheduler=scheduler,
        )
    return batch_status(unsettled)


@plcop.command()
@click.argument("runs", metavar="RUN...", nargs=-1, required=True, type=PATH)
@set_option
@click.option("--out", type=PATH, help="The model's folder.  [default: model in the first RUN]")
def train(runs: tuple[Path, ...], changes: tuple[str, ...], out: Path | None) -> None:
    """Train a model on the data of one or more runs, and print its folder."""
    from plcop import api

    print(api.train(runs, assignments(changes), out=out))


@plcop.command()
@click.argument("run", type=PATH)
@set_option
@click.option("--out", type=PATH, help="The folder to write to.  [default: RUN/export]")
def export(run: Path, changes: tuple[str, ...], out: Path | None) -> None:
    """Write a run's training data in svmlight format."""
    from plcop import api

    print(*api.export(run, assignments(changes), out=out), sep="\n")


@plcop.command()
@click.argument("problem")
@click.argument("proof")
def check(problem: str, proof: str) -> int:
    """Verify a proof. Exit status: 0 valid, 1 invalid, 2 unreadable."""
    from leancheck.cli import main as leancheck

    return leancheck(["--", problem, proof])


@plcop.command()
@click.argument("proof", type=click.File(encoding="utf-8", errors="replace"))
@click.option("--svg", type=FILE, help="Also draw the tableau into this file.")
def show(proof: TextIO, svg: Path | None) -> None:
    """Print a proof for people: its tableau, or the instances of a SAT proof."""
    from plcop.picture import tableau_svg
    from plcop.readable import ReadableProof

    readable = ReadableProof.read(proof.read())
    print(readable.text())
    if svg is not None:
        if not readable.tableau:
            raise PlcopError("a SAT proof has no tableau to draw; prove it with --set sat=no")
        svg.write_text(tableau_svg(readable.tableau), "utf-8")


@plcop.command(cls=WithSettings)
@click.argument("problem", type=PATH)
@config_option
@set_option
def explore(problem: Path, config: str | None, changes: tuple[str, ...]) -> int:
    """Step through a proof by hand."""
    from plcop.explore import explore_problem

    result = explore_problem(problem, load_settings(config, assignments(changes)))
    print_result(result, alone=True)
    return result.exit_status


@plcop.command()
@click.argument("runs", metavar="RUN...", nargs=-1, required=True, type=PATH)
@click.option("--out", type=FILE, help="The page.  [default: report.html in the first RUN]")
def report(runs: tuple[Path, ...], out: Path | None) -> None:
    """Compare runs, in a table here and on one HTML page."""
    from plcop.report import write_report

    page = out or runs[0] / "report.html"
    write_report(runs, page)
    print(page)


@plcop.command()
@click.argument("name", type=click.Choice(["m2k", "mptp2078"], case_sensitive=False))
@click.option("--out", type=PATH, help="The folder to fill.  [default: data/NAME]")
@click.option("--source", metavar="URL", help="A mirror or a clone of the git repository.")
def data(name: str, out: Path | None, source: str | None) -> None:
    """Download a benchmark and verify it, or verify it again. Prints its folder."""
    from plcop.data import BENCHMARKS, fetch

    print(fetch(BENCHMARKS[name], out or Path("data", name), source))


@plcop.group()
def benchmark() -> None:
    """Measure speed or strength."""


every_option = click.option(
    "--every", type=click.IntRange(min=1), default=1, help="Take only every Nth problem."
)


@benchmark.command()
@click.argument("sources", metavar="PROBLEM...", nargs=-1, required=True)
@every_option
@config_option
@set_option
@click.option(
    "--only",
    type=click.Choice(["unguided", "compiled", "xgboost"]),
    multiple=True,
    help="Leave the other columns out.",
)
def speed(
    sources: tuple[str, ...],
    every: int,
    config: str | None,
    changes: tuple[str, ...],
    only: tuple[str, ...],
) -> None:
    """Steps a second on one core: unguided, and with each predictor."""
    from plcop.benchmark import measure_speed

    settings = load_settings(config, assignments(changes))
    with gather(sources) as problems:
        measure_speed(problems[every - 1 :: every], settings, only)


@benchmark.command()
@click.argument("sets", metavar="FOLDER[:N]...", nargs=-1, required=True)
@config_option
@set_option
@click.option("--out", type=PATH, required=True, help="Keeps the results, to resume from.")
@click.option("--unguided", is_flag=True, help="Also run without the model.")
def strength(
    sets: tuple[str, ...], config: str | None, changes: tuple[str, ...], out: Path, unguided: bool
) -> None:
    """Problems proved beside E, at the same time limit. `:N` takes every Nth problem."""
    from plcop.benchmark import measure_strength

    measure_strength(sets, load_settings(config, assignments(changes)), out, unguided)


class _Log(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        level = "" if record.levelno <= logging.INFO else f"{record.levelname.lower()}: "
        print(f"plcop: {level}{record.getMessage()}", file=sys.stderr)


def main() -> None:
    hold_signals()
    logger = logging.getLogger("plcop")
    logger.setLevel(logging.INFO)
    logger.addHandler(_Log())
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
    try:
        status = plcop.main(prog_name="plcop", standalone_mode=False) or 0
    except click.ClickException as error:
        error.show()
        status = 2
    except (Interrupted, click.Abort) as stop:
        log.error("%s; a run resumes with the same command", str(stop) or "stopped")
        status = 128 + getattr(stop, "signal", 2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        status = 141
    except PlcopError as error:
        log.error("%s", error)
        status = 2
    except OSError as error:
        log.error("%s%s", error.strerror or error, f": {error.filename}" if error.filename else "")
        status = 2
    sys.exit(status)
