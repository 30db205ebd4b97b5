"""Runs SWI-Prolog's check/0 on all the Prolog, and checks that its folders import one way.

It runs inside Python, since the prover needs janus.
"""

import sys
from pathlib import Path

from plcop.base.prolog import load_prolog, query

ROOT = Path(__file__).resolve().parent.parent

LAYERS = (
    *("ports", "base", "tptp", "arithmetic", "clauses", "calculus", "ground", "guidance"),
    *("searches", "portfolio", "premises", "certificate", "inspection"),
    *("attempt", "api", "plcop.pl"),
)
"""The folders of prolog/, from the bottom up."""


def may_import(user: Path, used: Path) -> bool:
    """By their paths in prolog/. Only downwards, and no search's folder from another."""
    above, below = (LAYERS.index(path.parts[0]) for path in (user, used))
    if user.parts[0] == used.parts[0] == "searches" and len(used.parts) > 2:
        return user.parts[:2] == used.parts[:2]
    return above >= below


def wrong_imports() -> list[str]:
    context = "source_file_property(_Used, load_context(_, _User:_, _))"
    pairs = query(f"findall([_User, _Used], {context}, Pairs)")["Pairs"]
    ours = [
        [Path(file).relative_to(ROOT / "prolog") for file in pair]
        for pair in pairs
        if all(Path(file).is_relative_to(ROOT / "prolog") for file in pair)
    ]
    assert ours, "Prolog has not told who imports what"
    return [
        *(f"{user} must not import {used}" for user, used in ours if not may_import(user, used)),
        *(
            f"{user} calls Python, which only prolog/ports may"
            for user, used in pairs
            if Path(used).name == "janus.pl"
            and Path(user).is_relative_to(ROOT / "prolog")
            and Path(user).parent.name != "ports"
        ),
    ]


def main() -> int:
    files = [ROOT / "plcop.pl"]
    for pattern in ("prolog/**/*.pl", "examples/**/*.pl", "tests/**/*.plt"):
        files += sorted(ROOT.glob(pattern))
    query("set_prolog_flag(verbose, silent)")
    query("dynamic(prolog:history/2)")  # janus calls this hook without declaring it
    query("use_module(library(pldoc)), doc_collect(true)")  # which warns of a bad mode line
    for file in files:
        load_prolog(str(file))
    counts = query("check, statistics(warnings, Warnings), statistics(errors, Errors)")
    print(f"check: {counts['Warnings']} warnings and {counts['Errors']} errors in the Prolog")
    wrong = wrong_imports()
    print(*wrong or ["the folders import one way"], sep="\n")
    return int(counts["Warnings"] + counts["Errors"] + len(wrong) > 0)


if __name__ == "__main__":
    sys.exit(main())
