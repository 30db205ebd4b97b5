"""The options that commands share, and the settings in their help."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from plcop.settings import grouped, type_text, value_text

F = TypeVar("F", bound=Callable[..., Any])
PATH = click.Path(path_type=Path)
FILE = click.Path(path_type=Path, dir_okay=False)

set_option = click.option(
    "--set", "changes", metavar="KEY=VALUE", multiple=True, help="Change a setting."
)
axioms_option = click.option(
    "--axioms", metavar="FILE", multiple=True, help="Add this file to every problem."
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
