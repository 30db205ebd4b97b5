"""Times the indexing of a library and a query from a warm cache, and both for a larger copy.

Usage: library_speed.py FOLDER [TIMES]
FOLDER is as `plcop data mizar` makes it. The copy is 10 TIMES as large unless you say otherwise.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from plcop.display.tables import print_table

QUERIES = 7
NAME = re.compile(r"\b(?!fof\(|axiom,)[a-z]\w*")


def enlarge(folder: Path, times: int, copy: Path) -> None:
    """Renamed copies come before the original, and share the symbols of its first tenth."""
    lines = (folder / "library.ax").read_text().splitlines()
    basic = {name for line in lines[: len(lines) // 10] for name in NAME.findall(line)[1:]}
    for file in ("library.ax", "dependencies.txt"):
        text = (folder / file).read_text()
        marked = NAME.sub(lambda name: name[0] + "\0" * (name[0] not in basic), text)
        copies = (marked.replace("\0", f"_copy{number}") for number in range(1, times))
        (copy / file).write_text("".join([*copies, text]))


def timed(folder: Path, theorem: str, scratch: Path) -> tuple[float, float]:
    """Seconds for a whole command that stops at its first step, and its largest process's MB."""
    (scratch / "theorem").write_text(theorem)
    files = {"library": folder / "library.ax", "dependencies": folder / "dependencies.txt"}
    flags = [
        f"--{flag}={file}" for flag, file in (files | {"theorems": scratch / "theorem"}).items()
    ]
    command = [sys.executable, "-m", "plcop", "prove", *flags, "--set=step_limit=1"]
    started = time.monotonic()
    process = subprocess.Popen([*command, "--set=minimise=no"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"plcop failed on {theorem}")
    return time.monotonic() - started, usage.ru_maxrss / 1024


def main(source: str, times: str = "10") -> None:
    names, rows = Path(source, "tune.txt").read_text().split(), []
    theorems = [names[len(names) * (2 * n + 1) // (2 * QUERIES)] for n in range(QUERIES)]
    with tempfile.TemporaryDirectory() as name:
        scratch, os.environ["XDG_CACHE_HOME"] = Path(name), name
        with ProcessPoolExecutor(1) as apart:  # or the commands would inherit its peak of memory
            apart.submit(enlarge, Path(source), int(times), scratch).result()
        for title, folder in {"as it is": Path(source), f"{times} times": scratch}.items():
            first, _ = timed(folder, theorems[0], scratch)
            seconds, sizes = zip(*(timed(folder, own, scratch) for own in theorems), strict=True)
            rows.append(
                [title, f"{first:.0f}", f"{statistics.median(seconds):.2f}", int(max(sizes))]
            )
    print_table(["library", "first query, s", "later query, s", "its MB"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
