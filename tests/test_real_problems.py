"""Optional: public problems of known status, in the folder that PLCOP_PROBLEMS names.

It holds `non-theorems/*.p`, and `tptp/` with `Problems/`, `Axioms/`, `Malformed/` and an
`index.tsv` whose first columns are the file, its language and its status.
"""

import os
import re
from collections import Counter
from pathlib import Path

import pytest

import plcop
from support import settings

FOLDER = Path(os.environ.get("PLCOP_PROBLEMS", ""))
pytestmark = pytest.mark.skipif("PLCOP_PROBLEMS" not in os.environ, reason="no PLCOP_PROBLEMS")

STRATEGIES = {
    "default": {"model": "default"},
    "mcts": {"model": "default", "search": "mcts"},
    "deepening": {"search": "deepening", "sat": False, "prior": "uniform"},
    "combined": {"config": "combined"},
}


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_no_verdict_contradicts_a_known_status(strategy, monkeypatch):
    monkeypatch.setenv("TPTP", str(FOLDER / "tptp"))
    rows = [line.split("\t") for line in (FOLDER / "tptp/index.tsv").read_text().splitlines()[1:]]
    known = {FOLDER / "tptp/Problems" / row[0]: row[1:3] for row in rows}
    known |= {file: ["fof", "CounterSatisfiable"] for file in FOLDER.glob("non-theorems/*.p")}
    results = plcop.prove_all(known, settings(step_limit=500, time_limit=5, **STRATEGIES[strategy]))
    print(strategy, Counter(result.status for result in results))
    for (language, status), result in zip(known.values(), results, strict=True):
        assert result.status != "Error", result
        assert result.exit_status != 2 or (result.status, language[0]) == ("Inappropriate", "t"), (
            result
        )
        if result.exit_status == 0 and status != "Unknown":
            assert result.proved == ("Satisfiable" not in status), result


def test_each_malformed_file_gets_a_located_message():
    for result in plcop.prove_all(FOLDER / "tptp/Malformed", settings()):
        assert re.search(r"\.p:\d+:\d+: ", " ".join([result.message, *result.warnings])), result
