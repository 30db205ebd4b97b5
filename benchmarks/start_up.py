"""Times a whole command on a tiny problem, beside starting swipl and importing NumPy."""

import os
import statistics
import subprocess
import sysconfig
import time
from pathlib import Path

from plcop.display.tables import print_table

ROOT = Path(__file__).resolve().parent.parent
RUNS = 15
COMMANDS = {
    "swipl and NumPy": ["swipl", "-g", "use_module(library(janus)), py_call(numpy:pi, _), halt"],
    "swipl plcop.pl": ["swipl", "plcop.pl", "--", "examples/socrates.p"],
    "plcop": ["plcop", "examples/socrates.p"],
}


def seconds(command: list[str]) -> float:
    environment = os.environ | {"PYTHONPATH": sysconfig.get_path("purelib")}
    started = time.monotonic()
    subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - started


def main() -> None:
    rounds = [[seconds(command) for command in COMMANDS.values()] for _ in range(RUNS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    rows = [
        [title, f"{median:.3f}", f"{median / medians[0]:.1f}"]
        for title, median in zip(COMMANDS, medians, strict=True)
    ]
    print_table(["command", "median seconds", "times the first"], rows)


if __name__ == "__main__":
    main()
