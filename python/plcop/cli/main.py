"""The entry point: it sets up logging and signals, and turns errors into exit statuses."""

import logging
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from plcop.base.errors import PlcopError
from plcop.base.version import VERSION
from plcop.cli.callers import serve, why3
from plcop.cli.experiments import benchmark, data, export, import_, invent, report, train
from plcop.cli.interrupts import Interrupted, hold_signals, raise_on_signals
from plcop.cli.learning import learn, sweep
from plcop.cli.proofs import check, explore, inspect, premises, prove, show
from plcop.cli.words import spelt_out

log = logging.getLogger(__name__)

PIPE_CLOSED = 128 + signal.SIGPIPE


class _PipeClosed(Exception):
    """A BrokenPipeError, under a name that click lets pass. It would exit with 1."""


@contextmanager
def _minding_pipes() -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise _PipeClosed from None


class _Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _minding_pipes():
            return super().parse_args(ctx, spelt_out(args))

    def invoke(self, ctx: click.Context) -> Any:
        with _minding_pipes():
            return super().invoke(ctx)


@click.group(
    cls=_Commands,
    commands=[
        prove,
        inspect,
        serve,
        why3,
        premises,
        check,
        show,
        explore,
        learn,
        sweep,
        train,
        export,
        import_,
        invent,
        report,
        data,
        benchmark,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(VERSION)
@click.pass_context
def plcop(context: click.Context) -> None:
    """A connection-tableau theorem prover that learns.

    `plcop FILE` proves that file. `plcop prove --help-settings` lists the settings.
    """
    if context.invoked_subcommand != "prove":
        raise_on_signals()


class _Log(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        level = "" if record.levelno <= logging.INFO else f"{record.levelname.lower()}: "
        print(f"plcop: {level}{record.getMessage()}", file=sys.stderr)


def main() -> None:
    hold_signals()
    start_log()
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
    if (status := run(sys.argv[1:])) == PIPE_CLOSED:
        for descriptor in (1, 2):  # or Python would try again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    sys.exit(status)


def start_log() -> None:
    logger = logging.getLogger("plcop")
    logger.setLevel(logging.INFO)
    logger.addHandler(_Log())


def run(words: list[str], **context: Any) -> int:
    """A command's exit status. The keywords are those of click's Context."""
    try:
        status = _status(words, context)
        sys.stdout.flush()
    except (BrokenPipeError, _PipeClosed):  # its reader has had enough, as `head` does
        return PIPE_CLOSED
    return status


def _status(words: list[str], context: dict[str, Any]) -> int:
    try:
        return plcop.main(words, prog_name="plcop", standalone_mode=False, **context) or 0
    except click.ClickException as error:
        error.show()
    except (Interrupted, click.Abort) as stop:
        log.error("%s; a run resumes with the same command", str(stop) or "stopped")
        return 128 + getattr(stop, "signal", signal.SIGINT)
    except PlcopError as error:
        log.error("%s", error)
    except OSError as error:
        log.error("%s%s", error.strerror or error, f": {error.filename}" if error.filename else "")
    return 2
