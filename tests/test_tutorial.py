"""The tutorial's commands, as they stand there, on fewer problems."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support import EXAMPLES, ROOT, SETS, SOCRATES

FEW = ("sets.ax", "meet_lower.p", "sum_upper.p", "sum_union.p")


def test_the_commands_of_the_tutorial(tmp_path):
    text = (ROOT / "docs/tutorial.md").read_text()
    _, *blocks = re.findall(r"^```sh\n(.*?)^```", text, re.MULTILINE | re.DOTALL)  # after set-up
    shutil.copytree(EXAMPLES, tmp_path / "examples", ignore=shutil.ignore_patterns("sets"))
    (tmp_path / "prolog").symlink_to(ROOT / "prolog")
    for folder in ("examples/sets", "data/m2k"):
        (tmp_path / folder).mkdir(parents=True)
    for name in FEW:
        shutil.copy(SETS / name, tmp_path / "examples/sets")
    for number in range(10):  # in place of the download
        shutil.copy(SOCRATES, tmp_path / f"data/m2k/{number}.p")
    script = "".join(blocks).replace("plcop data m2k\n", "")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert done.returncode == 0, done.stderr
    assert "no effect" not in done.stderr
    assert "sqrt(Log/Visits)" in (tmp_path / "ucb1.pl").read_text()
    assert "search=ucb1.pl" in (tmp_path / "ucb1.svg").read_text()
    assert re.search(r"config=combined +\| +config=baseline", done.stdout)
