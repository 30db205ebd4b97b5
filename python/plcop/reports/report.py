"""One HTML page that compares runs."""

import io
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from operator import or_
from pathlib import Path
from typing import Any

import matplotlib
from jinja2 import Environment, PackageLoader
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from plcop.base.errors import PlcopError
from plcop.base.files import write_whole
from plcop.base.outputs import head, require_free
from plcop.display.picture import legal_xml
from plcop.display.shown import read_shown
from plcop.display.tables import print_table
from plcop.guidance.layout import Layout, choice_of
from plcop.guidance.model import describe_model, model_folder, read_model
from plcop.libraries.recall import RECALL_AT
from plcop.settings import Settings
from plcop.settings.values import value_text
from plcop.store.batches import Batch
from plcop.store.results import Result
from plcop.store.runs import Run

MOST_PROOFS_SHOWN = 300
LIBRARY_HEADINGS = [
    "run",
    "iteration",
    "proved",
    "given",
    "CPU hours",
    *(f"in the top {size}" for size in RECALL_AT),
]


@dataclass(frozen=True)
class Series:
    """The results of a run's training problems, or of its held-out ones, by iteration."""

    label: str
    total: int
    batches: list[Batch]
    results: list[dict[str, Result]]
    colour: str
    is_held_out: bool
    best: int
    """The last of the iterations that proved most of the run's training problems."""

    @property
    def counts(self) -> list[int]:
        return [sum(result.proved for result in batch.values()) for batch in self.results]

    def has_ended(self, number: int) -> bool:
        """Under a budget of hours, that may be before all are tried."""
        return len(self.results[number]) >= self.total or bool(self.batches[number].summary())

    def row(self, iterations: int) -> list[object]:
        counts = self.counts
        cells = [
            f"{count}{'' if self.has_ended(number) else ' (unfinished)'}"
            for number, count in enumerate(counts)
        ]
        known = counts[0] and len(counts) > 1 and self.has_ended(self.best)
        gain = f"{counts[self.best] / counts[0] - 1:.0%}" if known else ""
        ever = {key for batch in self.results for key, result in batch.items() if result.proved}
        return [self.label, self.total, *cells, *[""] * (iterations - len(cells)), gain, len(ever)]


@dataclass(frozen=True)
class Progress:
    """Of a run on a library, after an iteration."""

    number: int
    new: int
    """The theorems that were open and are now proved."""
    proved: int
    given: int
    hours: float
    held: list[float]

    def row(self) -> list[object]:
        held = [f"{share:.0%}" for share in self.held] or [""] * len(RECALL_AT)
        return [self.number, self.proved, self.given, f"{self.hours:.2f}", *held]


def usual_page(run: Path) -> Path:
    require_free([run / "report.html"], lambda file: b"\n<title>plCoP: " in head(file, 200))
    return run / "report.html"


def write_report(folders: Sequence[Path], page: Path, curves: Path | None = None) -> None:
    runs = [Run.read(folder) for folder in folders]
    names = [run.folder.resolve().name for run in runs]
    labels = names if len(set(names)) == len(names) else [str(run.folder) for run in runs]
    series = [
        one
        for place, (label, run) in enumerate(zip(labels, runs, strict=True))
        for one in _series(run, label, f"C{place % 10}")
    ]
    progress = {label: _progress(run) for label, run in zip(labels, runs, strict=True)}
    libraries = [[label, *point.row()] for label, own in progress.items() for point in own]
    if not series and not libraries:
        raise PlcopError("these runs have no results yet")
    iterations = max((len(one.results) for one in series), default=0)
    headings = ["run", "problems", *map(str, range(iterations)), "gain", "ever proved"]
    table = [one.row(iterations) for one in series]
    drawing = _learning_curves(series)
    if curves is not None:
        write_whole(curves, drawing.encode(errors="replace"))
    templates = Environment(loader=PackageLoader("plcop.reports", "."), autoescape=True)
    html = templates.get_template("report.html").render(
        headings=headings,
        table=table,
        series=series,
        library_headings=LIBRARY_HEADINGS,
        libraries=libraries,
        new_theorems=libraries and _new_theorems(progress),
        curves=drawing,
        cactus=_cactus(series),
        labels=labels,
        settings=_settings(runs),
        features=[_features(label, run) for label, run in zip(labels, runs, strict=True)],
        columns=_columns(runs),
        problems=_problems(series),
    )
    write_whole(page, html.encode(errors="replace"))
    print_table(headings, table)
    if libraries:
        print_table(LIBRARY_HEADINGS, libraries)


def _series(run: Run, label: str, colour: str) -> list[Series]:
    found, own = [], [batch.results() for batch in run.batches()]
    total = len(run.description["problems"])
    if run.description["kind"] == "learn" and run.description["inputs"].get("library") and own:
        own = list(accumulate(own, or_))  # a theorem that is proved is not tried again
        total = _open_at_first(run, own[0]) or total
    counts = [sum(result.proved for result in batch.values()) for batch in own]
    best = max(range(len(counts)), key=lambda number: (counts[number], number), default=0)
    if any(own):
        found.append(Series(label, total, run.batches(), own, colour, False, best))
    tests = [batch.held_out for batch in run.batches()]
    if any(results := [batch.results() for batch in tests]):
        total = len(run.description["test"])
        found.append(Series(f"{label}, held out", total, tests, results, colour, True, best))
    return found


def _open_at_first(run: Run, results: dict[str, Result]) -> int | None:
    summary, proved = run.iteration(0).summary(), sum(r.proved for r in results.values())
    return len(run.description["problems"]) - summary["known"] + proved if summary else None


def _progress(run: Run) -> list[Progress]:
    """For each iteration that has ended."""
    points, proved, new, seconds = [], set[str](), 0, 0.0
    for number, batch in enumerate(run.batches()):
        if summary := batch.summary():
            tried = list(batch.results().values())
            results = [*tried, *batch.practice.results().values()]
            proved.update(result.id for result in results if result.proved)
            new += sum(result.proved for result in tried)
            seconds += sum(result.seconds for result in results)
            given, held = summary["known"] - len(proved), list(summary["held"].values())
            points.append(Progress(number, new, len(proved), given, seconds / 3600, held))
    return points


def _new_theorems(progress: dict[str, list[Progress]]) -> str:
    axes = _axes("CPU hours", "new theorems")
    for place, points in enumerate(progress.values()):
        if points:
            hours, new = [0, *(p.hours for p in points)], [0, *(p.new for p in points)]
            axes.plot(hours, new, "o-", color=f"C{place % 10}")
    return _svg(axes, [label for label, points in progress.items() if points], "hours")


def _learning_curves(series: list[Series]) -> str:
    axes = _axes("iteration", "problems proved")
    for one in series:
        axes.plot(one.counts, "o--" if one.is_held_out else "o-", color=one.colour)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return _svg(axes, [one.label for one in series], "curves")


def _cactus(series: list[Series]) -> str:
    axes = _axes("CPU seconds for a problem, in the chosen iteration", "problems proved")
    for one in series:
        times = sorted(max(r.seconds, 0.001) for r in one.results[one.best].values() if r.proved)
        style = "--" if one.is_held_out else "-"
        axes.step(times, range(1, len(times) + 1), style, where="post", color=one.colour)
    if any(any(one.counts) for one in series):
        axes.set_xscale("log")
    return _svg(axes, [one.label for one in series], "cactus")


def _axes(across: str, up: str) -> Axes:
    axes = Figure(figsize=(7.5, 4), layout="constrained").add_subplot(xlabel=across, ylabel=up)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.3)
    return axes


def _svg(axes: Axes, labels: list[str], name: str) -> str:
    axes.set_ylim(bottom=0)
    labels = list(map(legal_xml, labels))
    legend = axes.legend(axes.get_lines(), labels, loc="upper left", bbox_to_anchor=(1, 1))
    for text in legend.get_texts():
        text.set_parse_math(False)
    file, figure = io.StringIO(), axes.figure
    assert isinstance(figure, Figure)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        figure.savefig(file, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Type")))
    return file.getvalue()[file.getvalue().index("<svg") :]


def _settings(runs: list[Run]) -> list[list[str]]:
    """Those in which any run differs from the defaults."""
    default, chosen = Settings().values(), [run.settings.values() for run in runs]
    return [
        [name, *(value_text(own.get(name, "")) for own in chosen)]
        for name in dict.fromkeys(name for own in chosen for name in own)
        if any(own.get(name) != default.get(name) for own in chosen)
    ]


def _features(label: str, run: Run) -> tuple[str, dict[str, Any]]:
    try:
        folder = model_folder(str(run.folder))
    except PlcopError:
        return label, {}
    return label, describe_model(folder).get("important_features", {})


def _columns(runs: list[Run]) -> dict[str, Layout]:
    """Of each choice that the runs' latest models have learned."""
    found: dict[str, Layout] = {}
    for run in runs:
        with suppress(PlcopError):
            model = read_model(model_folder(str(run.folder)), run.settings)
            for part in model.parts:
                own = model.layout(part)
                found[choice_of(part)] = found.get(choice_of(part), own).joined(own)
    return found


def _problems(series: list[Series]) -> list[tuple[str, list[dict[str, Any] | None]]]:
    keys = sorted({key for one in series for batch in one.results for key in batch})
    best = [one.best for one in series]
    proofs = len(keys) * len(series) <= MOST_PROOFS_SHOWN
    return [
        (key, [_cell(one, number, key, proofs) for one, number in zip(series, best, strict=True)])
        for key in keys
    ]


def _cell(series: Series, best: int, key: str, with_proof: bool) -> dict[str, Any] | None:
    result = series.results[best].get(key)
    if result is None:
        return None
    proved = [n for n, batch in enumerate(series.results) if key in batch and batch[key].proved]
    cell: dict[str, Any] = {"result": result, "first": proved[0] if proved else None}
    if with_proof and result.checked and (text := series.batches[best].with_proof(result).proof):
        shown = read_shown(text)
        is_tree = getattr(shown, "tableau", None)  # any other picture has the text in it
        cell |= {"text": shown.text() if is_tree else "", "picture": shown.svg()}
    return cell
