"""The commands for experiments: training, reports, data sets and benchmarks."""

from pathlib import Path

import click

from plcop.cli.options import (
    FILE,
    PATH,
    config_option,
    from_option,
    set_option,
)
from plcop.cli.proofs import fault_status
from plcop.settings import Settings
from plcop.settings.effects import Use, warn_of_idle
from plcop.settings.ini import assignments, load_settings
from plcop.store.results import Result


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
@click.option("--csv", type=FILE, help="Also write a row for each run, iteration and problem.")
def report(runs: tuple[Path, ...], out: Path | None, curves: Path | None, csv: Path | None) -> None:
    """Compare runs or the runs of a sweep, in tables here and on one HTML page."""
    from plcop.reports.report import usual_page, write_report

    page = out or usual_page(runs[0])
    write_report(runs, page, curves, csv)
    print(page)


@click.command()
@click.argument(
    "name", type=click.Choice(["m2k", "mptp2078", "mizar", "hol4", "tests"], case_sensitive=False)
)
@click.option("--out", type=PATH, help="The folder to fill.  [default: data/NAME]")
@click.option(
    "--source",
    metavar="URL",
    help="A mirror or a clone; for `tests`, the place of each OWNER/NAME.",
)
def data(name: str, out: Path | None, source: str | None) -> None:
    """Download a data set and verify it, or verify it again. Prints its folder."""
    from plcop.experiments.datasets.download import BENCHMARKS, fetch, fetch_library
    from plcop.experiments.datasets.held_out import fetch_tests, listed_files
    from plcop.experiments.datasets.libraries import LIBRARIES

    folder = out or Path("data", name)
    if name == "tests":
        print(fetch_tests(listed_files(), folder, source))
    elif name in LIBRARIES:
        print(fetch_library(LIBRARIES[name], folder, source))
    else:
        print(fetch(BENCHMARKS[name], folder, source))


@click.group()
def benchmark() -> None:
    """Measure speed or strength, or fit the portfolio's schedule."""


def _measured_settings(config: str | None, changes: tuple[str, ...]) -> Settings:
    settings = load_settings(config, named := assignments(changes))
    warn_of_idle(settings, named, Use.any_proving(settings))
    return settings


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

    return fault_status(measure_speed(sources, _measured_settings(config, changes), only))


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

    settings = _measured_settings(config, changes)
    return fault_status(measure_strength(sets, settings, out, unguided, beside))


@benchmark.command()
@click.argument("sources", metavar="PROBLEM...", nargs=-1, required=True)
@config_option
@set_option
@click.option("--out", type=PATH, required=True, help="Keeps the results, to resume from.")
def schedule(
    sources: tuple[str, ...], config: str | None, changes: tuple[str, ...], out: Path
) -> int:
    """Try each strategy alone on its kinds of problem, and print the shares that fit best."""
    from plcop.experiments.benchmark.fitting import fit_schedule

    settings = _measured_settings(config, changes)
    results: list[Result] = []
    print("schedule =", fit_schedule(sources, settings, out, results.extend))
    return fault_status(results)
