"""Counts what the defaults settle of each test set, with the model and without. It resumes.

DATA holds wide, wider and mizar40-unseen. The PARTs are `time`, for each set's limit; `steps`, for
3000 steps; and `long`, for a minute and 1 GB on the hard problems that `time` leaves open.
"""

import os
from pathlib import Path

import click

import plcop
from plcop.display.tables import print_table

THE_550 = [
    *(f"wide/test/{own}" for own in ("tptp", "hol4", "isabelle", "large")),
    "mizar40-unseen:4",
]
HARD = "wider/test/hard"
SECONDS = dict.fromkeys([*THE_550, "wide/test/typed", "wider/test/equational", HARD], 10) | {
    **{f"wider/test/{own}": 3 for own in ("arithmetic", "polymorphic", "boolean")},
    "wide/test/satisfiable": 3,
}
BY_STEPS = [*THE_550[:3], *(name for name in SECONDS if name.startswith("wider/"))]
MODELS = ("default", "none")


def attempts(data: Path, name: str, runs: Path, **changes: object) -> list[plcop.Result]:
    os.environ["TPTP"] = str(data / name.split("/")[0])
    out = runs / Path(name).name.partition(":")[0] / str(changes["model"])
    return plcop.prove_all(data / name, plcop.load_settings(None, changes), out=out)


def compare(data: Path, runs: Path, limits: dict[str, dict[str, int]]) -> None:
    rows: dict[str, list[int]] = {}
    for model in MODELS:
        for name, limit in limits.items():
            results = attempts(data, name, runs, model=model, **limit)
            settled = sum(r.checked and r.proved != name.endswith("satisfiable") for r in results)
            rows.setdefault(name, [len(results)]).append(settled)
    summed = THE_550 if set(THE_550) <= set(rows) else list(rows)
    rows[f"the first {len(summed)}"] = [sum(rows[n][i] for n in summed) for i in range(3)]
    print_table(["set", "problems", "plCoP", "no model"], [[n, *row] for n, row in rows.items()])


def go_on(data: Path, runs: Path) -> None:
    results = attempts(data, HARD, runs / "time", model="default", time_limit=SECONDS[HARD])
    files = [data / HARD / f"{result.problem}.p" for result in results if not result.proved]
    settings = plcop.load_settings(None, {"time_limit": 60, "memory_limit": 1024})
    statuses = [result.status for result in plcop.prove_all(files, settings, out=runs / "long")]
    print_table(
        ["status", "problems"], [[own, statuses.count(own)] for own in sorted(set(statuses))]
    )


@click.command(help=__doc__)
@click.argument("data", type=Path)
@click.argument("parts", metavar="PART...", nargs=-1, type=click.Choice(["time", "steps", "long"]))
@click.option("--runs", type=Path, default="runs/held-out", show_default=True)
def held_out(data: Path, parts: tuple[str, ...], runs: Path) -> None:
    data = data.absolute()
    if "time" in parts or not parts:
        compare(data, runs / "time", {name: {"time_limit": own} for name, own in SECONDS.items()})
    if "steps" in parts or not parts:
        limit = {"step_limit": 3000, "time_limit": 30}
        compare(data, runs / "steps", dict.fromkeys(BY_STEPS, limit))
    if "long" in parts or not parts:
        go_on(data, runs)


if __name__ == "__main__":
    held_out()
