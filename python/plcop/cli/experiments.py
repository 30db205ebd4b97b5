"""The commands for experiments: learning, reports, data sets and benchmarks."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from plcop.cli.options import (
    FILE,
    PATH,
    WithSettings,
    batch_options,
    config_option,
    opened_library,
    set_option,
)
from plcop.cli.proofs import batch_status, fault_status
from plcop.settings.ini import assignments, load_settings
from plcop.settings.values import normal_name
from plcop.store.problems import gather
from plcop.store.results import Result

if TYPE_CHECKING:
    from plcop.experiments.loop import Iteration

from_option = click.option(
    "--from", "start", metavar="MODEL", help="Improve on this model: a folder, or `default`."
)


@click.command(cls=WithSettings)
@batch_options
@click.option("--out", type=PATH, required=True, help="The run's folder, new or to resume.")
@click.option(
    "--iterations", type=click.IntRange(min=0), default=3, show_default=True, help="Rounds."
)
@click.option(
    "--test",
    metavar="PROBLEM...",
    multiple=True,
    help="Prove, but never train on. With a library, a LIST.",
)
@from_option
@click.option(
    "--hours",
    type=click.FloatRange(min=0, min_open=True),
    help="With a library, CPU hours for all attempts, spent where a proof is likeliest.",
)
def learn(
    sources: tuple[str, ...],
    library: Path | None,
    dependencies: tuple[Path, ...],
    theorems: Path | None,
    config: str | None,
    changes: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    out: Path,
    iterations: int,
    test: tuple[str, ...],
    start: str | None,
    hours: float | None,
) -> int:
    """Prove, then train and prove again, round after round."""
    from plcop.experiments import loop
    from plcop.learning.training import warn_of_ignored

    settings = load_settings(config, assignments(changes))
    named = {normal_name(key): value for key, value in assignments(changes).items()}
    if "model" in named:
        settings = replace(settings, model="none")
    warn_of_ignored("learn", named)
    unsettled: list[Result] = []
    ever: set[str] = set()

    def report(iteration: "Iteration") -> None:
        results = iteration.results + iteration.practice_results + iteration.test_results
        unsettled.extend(result for result in results if not result.settled)
        ever.update(result.id for result in iteration.results if result.proved)
        line = (
            f"iteration {iteration.number}: proved {iteration.proved} of {len(iteration.results)}"
        )
        if own := iteration.standing:
            line += f" open; in all, {own.proved} proved, {own.given} only given, {own.open} open"
            line += f", after {own.hours:.2f} CPU hours"
        else:
            line += f" ({len(ever)} in all iterations)"
        if iteration.test_results:
            line += f"; held out: {iteration.test_proved} of {len(iteration.test_results)}"
        print(line, flush=True)

    opened = opened_library(sources, library, dependencies, theorems)
    if opened and sources:
        raise click.UsageError("with --library, learn takes --theorems in place of problems")
    with gather(sources) as problems, gather(() if opened else test) as held_out:
        if opened:
            problems = opened.theorems(theorems) if theorems else []
            held_out = list(dict.fromkeys(each for file in test for each in opened.theorems(file)))
        options: dict[str, Any] = {
            "library": opened,
            "jobs": jobs,
            "scheduler": scheduler,
            "start": start,
            "hours": hours,
        }
        loop.learn(problems, held_out, settings, report, out=out, iterations=iterations, **options)
    return batch_status(unsettled)


@click.command()
@click.argument("runs", metavar="RUN...", nargs=-1, required=True, type=PATH)
@config_option
@set_option
@click.option("--out", type=PATH, help="The model's folder.  [default: model in the first RUN]")
@from_option
def train(
    runs: tuple[Path, ...],
    config: str | None,
    changes: tuple[str, ...],
    out: Path | None,
    start: str | None,
) -> None:
    """Train a model on the data of one or more runs, and print its folder."""
    from plcop.api import functions

    print(functions.train(runs, assignments(changes), out=out, config=config, start=start))


@click.command()
@click.argument("run", type=PATH)
@set_option
@click.option("--out", type=PATH, help="The folder to write to.  [default: RUN/export]")
@click.option("--all", "every_part", is_flag=True, help="Also instances, clauses and premises.")
def export(run: Path, changes: tuple[str, ...], out: Path | None, every_part: bool) -> None:
    """Write a run's training data in svmlight format."""
    from plcop.api import functions

    print(*functions.export(run, assignments(changes), out=out, every_part=every_part), sep="\n")


@click.command()
@click.argument("runs", metavar="RUN...", nargs=-1, required=True, type=PATH)
@click.option("--out", type=FILE, required=True, help="The Prolog file to write.")
@click.option("--most", type=click.IntRange(min=1), help="Patterns of each kind.  [default: 20]")
def invent(runs: tuple[Path, ...], out: Path, most: int | None) -> None:
    """Write inference rules for the patterns that recur in the runs' proofs."""
    from plcop.api import functions

    print(functions.invent(runs, out=out, most=most))


@click.command("import")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=FILE)
@click.option("--like", type=PATH, metavar="RUN", required=True, help="The run that was exported.")
@click.option("--out", type=PATH, required=True, help="The model's folder.")
def import_(files: tuple[Path, ...], like: Path, out: Path) -> None:
    """Make a model from XGBoost models that were trained on exported data.

    A FILE is the part that its name starts with, as `premises.json` does, and else the policy.
    """
    from plcop.api import functions

    print(functions.import_model(files, like=like, out=out))


@click.command()
@click.argument("runs", metavar="RUN...", nargs=-1, required=True, type=PATH)
@click.option("--out", type=FILE, help="The page.  [default: report.html in the first RUN]")
@click.option("--curves", type=FILE, help="Also draw the learning curves into this SVG file.")
def report(runs: tuple[Path, ...], out: Path | None, curves: Path | None) -> None:
    """Compare runs, in a table here and on one HTML page."""
    from plcop.reports.report import usual_page, write_report

    page = out or usual_page(runs[0])
    write_report(runs, page, curves)
    print(page)


@click.command()
@click.argument(
    "name", type=click.Choice(["m2k", "mptp2078", "mizar", "hol4"], case_sensitive=False)
)
@click.option("--out", type=PATH, help="The folder to fill.  [default: data/NAME]")
@click.option("--source", metavar="URL", help="A mirror or a clone of the git repository.")
def data(name: str, out: Path | None, source: str | None) -> None:
    """Download a data set and verify it, or verify it again. Prints its folder."""
    from plcop.experiments.datasets.download import BENCHMARKS, fetch, fetch_library
    from plcop.experiments.datasets.libraries import LIBRARIES

    folder = out or Path("data", name)
    if name in LIBRARIES:
        print(fetch_library(LIBRARIES[name], folder, source))
    else:
        print(fetch(BENCHMARKS[name], folder, source))


@click.group()
def benchmark() -> None:
    """Measure speed or strength, or fit the portfolio's schedule."""


@benchmark.command()
@click.argument("sources", metavar="PROBLEM...", nargs=-1, required=True)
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
    config: str | None,
    changes: tuple[str, ...],
    only: tuple[str, ...],
) -> int:
    """Steps a second on one core: unguided, and with each predictor."""
    from plcop.experiments.benchmark.measuring import measure_speed

    return fault_status(measure_speed(sources, load_settings(config, assignments(changes)), only))


@benchmark.command()
@click.argument("sets", metavar="SET...", nargs=-1, required=True)
@config_option
@set_option
@click.option("--out", type=PATH, required=True, help="Keeps the results, to resume from.")
@click.option("--unguided", is_flag=True, help="Also run without the model.")
@click.option(
    "--beside",
    type=click.Choice(["e3", "cvc5", "cvc5-models"]),
    multiple=True,
    help="Also run this prover.",
)
def strength(
    sets: tuple[str, ...],
    config: str | None,
    changes: tuple[str, ...],
    out: Path,
    unguided: bool,
    beside: tuple[str, ...],
) -> int:
    """Problems proved beside E, at the same time limit. Each SET is a folder or a @list."""
    from plcop.experiments.benchmark.measuring import measure_strength

    settings = load_settings(config, assignments(changes))
    return fault_status(measure_strength(sets, settings, out, unguided, beside))


@benchmark.command()
@click.argument("sources", metavar="PROBLEM...", nargs=-1, required=True)
@config_option
@set_option
@click.option("--out", type=PATH, required=True, help="Keeps the results, to resume from.")
@click.option("--favour", metavar="PROBLEM", multiple=True, help="One more, which counts as ten.")
def schedule(
    sources: tuple[str, ...],
    config: str | None,
    changes: tuple[str, ...],
    out: Path,
    favour: tuple[str, ...],
) -> int:
    """Try each strategy alone on its kinds of problem, and print the shares that fit best."""
    from plcop.experiments.benchmark.fitting import fit_schedule

    settings = load_settings(config, assignments(changes))
    results: list[Result] = []
    print("schedule =", fit_schedule(sources, settings, out, favour, results.extend))
    return fault_status(results)
