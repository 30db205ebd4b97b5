"""The commands that prove and train in a loop."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from plcop.cli.options import PATH, F, WithSettings, batch_options, from_option, opened_library
from plcop.cli.proofs import batch_status
from plcop.settings import Settings
from plcop.settings.effects import Use
from plcop.settings.ini import assignments, load_settings
from plcop.settings.values import normal_name
from plcop.store.problems import Problem, gather
from plcop.store.results import Result

if TYPE_CHECKING:
    from plcop.experiments.loop import Iteration
    from plcop.libraries.library import Library


def loop_options(command: F) -> F:
    out = click.option("--out", type=PATH, required=True, help="The folder, new or to resume.")
    iterations = click.option(
        "--iterations", type=click.IntRange(min=0), default=3, show_default=True, help="Rounds."
    )
    test = click.option(
        "--test",
        metavar="PROBLEM...",
        multiple=True,
        help="Prove, but never train on. With a library, a LIST.",
    )
    hours = click.option(
        "--hours",
        type=click.FloatRange(min=0, min_open=True),
        help="With a library, CPU hours for all attempts, spent where a proof is likeliest.",
    )
    return batch_options(out(iterations(test(from_option(hours(command))))))


@dataclass
class Loops:
    """Runs the loop on one choice of problems, and prints a line for each iteration."""

    problems: list[Problem]
    held_out: list[Problem]
    library: "Library | None"
    options: dict[str, Any]
    unsettled: list[Result] = field(default_factory=list)

    def use(self, settings: Settings) -> Use:
        start, library = self.options["start"] is not None, self.library is not None
        return Use.learning(settings, self.options["iterations"], start, library)

    def run(self, settings: Settings, out: Path, title: str = "") -> None:
        from plcop.experiments import loop

        ever: set[str] = set()

        def report(iteration: "Iteration") -> None:
            results = iteration.results + iteration.practice_results + iteration.test_results
            self.unsettled += [result for result in results if not result.settled]
            ever.update(result.id for result in iteration.results if result.proved)
            print(title + _line(iteration, len(ever)), flush=True)

        options: dict[str, Any] = self.options | {"out": out, "library": self.library}
        loop.learn(self.problems, self.held_out, settings, report, **options)


def _line(iteration: "Iteration", ever: int) -> str:
    line = f"iteration {iteration.number}: proved {iteration.proved} of {len(iteration.results)}"
    if own := iteration.standing:
        line += f" open; in all, {own.proved} proved, {own.given} only given, {own.open} open"
        line += f", after {own.hours:.2f} CPU hours"
    else:
        line += f" ({ever} in all iterations)"
    if iteration.test_results:
        line += f"; held out: {iteration.test_proved} of {len(iteration.test_results)}"
    return line


@contextmanager
def _loops(
    sources: tuple[str, ...],
    library: Path | None,
    dependencies: tuple[Path, ...],
    theorems: Path | None,
    test: tuple[str, ...],
    **options: Any,
) -> Iterator[Loops]:
    opened = opened_library(sources, library, dependencies, theorems)
    if opened and sources:
        raise click.UsageError("with --library, give --theorems in place of problems")
    with gather(sources) as problems, gather(() if opened else test) as held_out:
        if opened:
            problems = opened.theorems(theorems) if theorems else []
            held_out = list(dict.fromkeys(each for file in test for each in opened.theorems(file)))
        yield Loops(problems, held_out, opened, options)


@click.command(cls=WithSettings)
@loop_options
def learn(config: str | None, changes: tuple[str, ...], out: Path, **options: Any) -> int:
    """Prove, then train and prove again, round after round."""
    settings = load_settings(config, named := assignments(changes))
    with _loops(named=named, **options) as loops:
        loops.run(settings, out)
    return batch_status(loops.unsettled)


@click.command(cls=WithSettings)
@loop_options
@click.option(
    "--vary",
    metavar="KEY=A,B",
    multiple=True,
    help="Try each of these values of a setting, or of `config` for ini files.",
)
@click.option("--seeds", type=click.IntRange(1, 1000), default=1, show_default=True)
def sweep(
    config: str | None,
    changes: tuple[str, ...],
    out: Path,
    vary: tuple[str, ...],
    seeds: int,
    **options: Any,
) -> int:
    """Run `learn` for each combination of the varied values, with each seed."""
    from plcop.experiments.sweep import plan_sweep, read_varied, run_sweep

    named = {normal_name(key): value for key, value in assignments(changes).items()}
    given = named | {"config": config and Path(config).stem, "from": options["start"]}
    fixed = {name: value for name, value in given.items() if value and name != "seed"}
    with _loops(**options) as loops:
        variants = plan_sweep(config, named, read_varied(vary), loops.use)
        run_sweep(variants, seeds, out, loops.run, fixed)
    return batch_status(loops.unsettled)
