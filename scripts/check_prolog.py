"""Runs SWI-Prolog's check/0 on all the Prolog, inside Python since the prover needs janus."""

import sys
from pathlib import Path

from plcop.proving.prolog import load_prolog, query

ROOT = Path(__file__).resolve().parent.parent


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
    return int(counts["Warnings"] + counts["Errors"] > 0)


if __name__ == "__main__":
    sys.exit(main())
