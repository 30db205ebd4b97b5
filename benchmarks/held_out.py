"""Counts what the defaults settle of each test set, with the model and without.

DATA is what `plcop data tests` makes. The PARTs are `time`, for each set's limit; `steps`, for
3000 steps; and `long`, for a minute and 1 GB on the hard problems that `time` leaves open. If it is
stopped, it resumes.
"""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

import click

import plcop
from plcop.display.tables import print_table
from plcop.experiments.benchmark.timing import timed_attempts

THE_550 = [
    *(f"wide/test/{own}" for own in ("tptp", "hol4", "isabelle", "large")),
    "mizar40-unseen:4",
]
HARD, SATISFIABLE = "wider/test/hard", "wide/test/satisfiable"
SECONDS = dict.fromkeys([*THE_550, "wide/test/typed", "wider/test/equational", HARD], 10) | {
    **{f"wider/test/{own}": 3 for own in ("arithmetic", "polymorphic", "boolean")},
    SATISFIABLE: 3,
}
BY_STEPS = [*THE_550[:3], *(name for name in SECONDS if name.startswith("wider/"))]
MODELS = ("default", "none")


def attempts(
    data: Path, name: str, folder: Path, changes: Mapping[str, object], only: Sequence[str] = ()
) -> list[plcop.Result]:
    os.environ["TPTP"] = str(data / name.split("/")[0])
    problems = [data / name / f"{problem}.p" for problem in only] or [data / name]
    out = folder / Path(name).name.partition(":")[0]
    return timed_attempts(problems, plcop.load_settings(None, changes), out)


def compare(data: Path, runs: Path, limits: dict[str, dict[str, int]], summed: list[str]) -> None:
    rows: dict[str, list[int]] = {}
    for model in MODELS:
        for name, limit in limits.items():
            results = attempts(data, name, runs / model, {"model": model, **limit})
            settled = sum(r.checked and r.proved != (name == SATISFIABLE) for r in results)
            rows.setdefault(name, [len(results)]).append(settled)
    rows[f"the first {len(summed)}"] = list(map(sum, zip(*(rows[n] for n in summed), strict=True)))
    print_table(["set", "problems", "plCoP", "no model"], [[n, *row] for n, row in rows.items()])


def go_on(data: Path, runs: Path) -> None:
    short = attempts(data, HARD, runs / "time/default", {"time_limit": SECONDS[HARD]})
    still_open = [result.problem for result in short if not result.proved]
    limits = {"time_limit": 60, "memory_limit": 1024}
    statuses = Counter(r.status for r in attempts(data, HARD, runs / "long", limits, still_open))
    print_table(["status", "problems"], sorted(statuses.items()))


@click.command(help=__doc__)
@click.argument("data", type=Path)
@click.argument("parts", metavar="PART...", nargs=-1, type=click.Choice(["time", "steps", "long"]))
@click.option("--runs", type=Path, default="runs/held-out", show_default=True)
def held_out(data: Path, parts: tuple[str, ...], runs: Path) -> None:
    data = data.absolute()
    if absent := [name for name in SECONDS if not (data / name.partition(":")[0]).is_dir()]:
        raise click.UsageError(f"{data} lacks {absent[0]}; run `plcop data tests --out {data}`")
    if "time" in parts or not parts:
        limits = {name: {"time_limit": own} for name, own in SECONDS.items()}
        compare(data, runs / "time", limits, THE_550)
    if "steps" in parts or not parts:
        limit = {"step_limit": 3000, "time_limit": 30}
        compare(data, runs / "steps", dict.fromkeys(BY_STEPS, limit), BY_STEPS)
    if "long" in parts or not parts:
        go_on(data, runs)


if __name__ == "__main__":
    held_out()
