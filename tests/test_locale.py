"""Under `LC_ALL=C`, Prolog reads a source as ASCII unless it is told otherwise."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from support import EXAMPLES, ROOT, SOCRATES, statuses

ASCII = os.environ | {"LC_ALL": "C"}


def test_a_source_beyond_ascii_states_its_encoding():
    files = [ROOT / "plcop.pl"]
    for folder in ("prolog", "examples", "tests/prolog"):
        files += (ROOT / folder).rglob("*.pl*")
    for file in files:
        start = file.read_bytes().partition(b":- encoding(utf8).")[0]
        assert start.isascii(), f"{file} must open with :- encoding(utf8)."


@pytest.mark.skipif(
    not (ROOT / ".venv/swipl-embeds-python").exists(), reason="this swipl cannot embed Python"
)
def test_the_prover_and_a_users_rule_load_without_a_warning(write):
    rule = min((EXAMPLES / "rules").glob("*.pl"))
    own = write(f"% After Gödel.\n{rule.read_text()}", rule.name)
    swipl = Path(sys.executable).with_name("swipl")
    words = [swipl, ROOT / "plcop.pl", "--", SOCRATES, f"rules={own}"]
    done = subprocess.run(
        words, env=ASCII, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300
    )
    assert (statuses(done.stdout), done.stderr) == ([("socrates", "Theorem")], "")
