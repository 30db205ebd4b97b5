"""The command line: `leancheck problem.p proof`."""

import argparse
import sys
from pathlib import Path

from leancheck.answers import answers_text
from leancheck.checker import Verdict, check_output
from leancheck.errors import InvalidProof, Unreadable
from leancheck.limits import PROBLEM, PROOF, Limits, room
from leancheck.problem import read_problem
from leancheck.source import Source, from_file, from_stream

VALID, INVALID, UNREADABLE, INTERRUPTED = 0, 1, 2, 130
STDIN = "-"


def main(argv: list[str] | None = None) -> int:
    """Check one proof or model, report the outcome, and return the exit status."""
    parser = argparse.ArgumentParser(
        prog="leancheck",
        description="Check a plCoP proof or model against its TPTP problem, independently.",
        epilog="Exit status: 0 if it is valid, 1 if invalid, 2 if unreadable.",
    )
    parser.add_argument("problem", help="a fof, cnf, tff or tcf problem; - for standard input")
    parser.add_argument(
        "proof", help="a proof, a model, or the prover's whole output; - for standard input"
    )
    try:
        arguments = parser.parse_args(argv)
        if arguments.problem == arguments.proof == STDIN:
            parser.error("only one of the two can come from standard input")
    except SystemExit as request:
        return UNREADABLE if request.code else 0
    try:
        with room():  # Or the cycle collector would go over all that was read, between the stages.
            verdict = _check(arguments.problem, arguments.proof)
    except InvalidProof as error:
        print(f"leancheck: invalid proof: {error}", file=sys.stderr)
        return INVALID
    except Unreadable as error:
        print(f"leancheck: unreadable: {error}", file=sys.stderr)
        return UNREADABLE
    except MemoryError:
        print("leancheck: out of memory: the proof was not checked", file=sys.stderr)
        return UNREADABLE
    except KeyboardInterrupt:
        print("leancheck: interrupted: the proof was not checked", file=sys.stderr)
        return INTERRUPTED
    checked = f"{verdict.steps} steps" if verdict.steps else "model"
    print(f"valid: {verdict.status} ({checked} checked)")
    if verdict.falsified:
        print(f"false: {', '.join(verdict.falsified)}")
    if verdict.answers:
        print(f"answers: {answers_text(verdict.answers)}")
    return VALID


def _check(problem: str, proof: str) -> Verdict:
    path = None if problem == STDIN else Path(problem)
    statements = read_problem(_source(problem, PROBLEM), path, path.parent if path else Path())
    return check_output(statements, _source(proof, PROOF))


def _source(argument: str, limits: Limits) -> Source:
    if argument != STDIN:
        return from_file(Path(argument), limits)
    if sys.stdin is None:
        raise Unreadable("<stdin>", 1, 1, "cannot read: standard input is closed")
    return from_stream("<stdin>", sys.stdin.buffer, limits)
