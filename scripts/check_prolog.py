"""Runs SWI-Prolog's check/0 on all the Prolog, inside Python since the prover needs janus."""

import sys
from pathlib import Path

import janus_swi as janus

ROOT = Path(__file__).resolve().parent.parent


def main() -> int:
    files = [ROOT / "prolog/prover.pl", ROOT / "plcop.pl"]
    for pattern in ("prolog/**/*.pl", "examples/**/*.pl", "tests/**/*.plt"):
        files += sorted(ROOT.glob(pattern))
    janus.query_once("set_prolog_flag(verbose, silent)")
    janus.query_once("dynamic(prolog:history/2)")  # janus calls this hook without declaring it
    for file in files:
        janus.query_once("use_module(File, [])", {"File": str(file)})
    counts = janus.query_once("check, statistics(warnings, Warnings), statistics(errors, Errors)")
    print(f"check: {counts['Warnings']} warnings and {counts['Errors']} errors in the Prolog")
    return int(counts["Warnings"] + counts["Errors"] > 0)


if __name__ == "__main__":
    sys.exit(main())
