"""A report's plots, as SVG."""

import io
from collections.abc import Mapping, Sequence
from statistics import mean

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from plcop.display.picture import legal_xml
from plcop.reports.comparison import Group
from plcop.reports.series import Entry, Progress, Series

Losses = Sequence[Sequence[float | None]]
"""After each round, that of the training data and that of the held-out data."""


def new_theorems(progress: Sequence[tuple[Entry, list[Progress]]]) -> str:
    axes, lines = _axes("CPU hours", "new theorems"), {}
    for entry, points in progress:
        if points:
            hours, new = [0, *(p.hours for p in points)], [0, *(p.new for p in points)]
            (lines[entry.group],) = axes.plot(hours, new, "o-", color=entry.colour)
    return _svg(axes, lines, "hours")


def learning_curves(groups: Sequence[Group]) -> str:
    """Of several seeds, the mean, in a band from the least to the most."""
    axes, lines = _axes("iteration", "problems proved"), {}
    for group in groups:
        first = group.members[0]
        counts = group.counts if len(group.members) > 1 else [[own] for own in first.counts]
        style, colour = "o--" if first.is_held_out else "o-", first.entry.colour
        (lines[group.label],) = axes.plot([mean(own) for own in counts], style, color=colour)
        if len(group.members) > 1:
            least, most = list(map(min, counts)), list(map(max, counts))
            axes.fill_between(range(len(counts)), least, most, color=colour, alpha=0.2, linewidth=0)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return _svg(axes, lines, "curves")


def cactus(series: Sequence[Series]) -> str:
    axes, lines = _axes("CPU seconds for a problem, in the chosen iteration", "problems proved"), {}
    for one in series:
        times = sorted(max(r.seconds, 0.001) for r in one.results[one.best].values() if r.proved)
        style, counts = "--" if one.is_held_out else "-", range(1, len(times) + 1)
        (lines[one.group],) = axes.step(times, counts, style, where="post", color=one.entry.colour)
    if any(any(one.counts) for one in series):
        axes.set_xscale("log")
    return _svg(axes, lines, "cactus")


def loss_curves(part: str, losses: Sequence[tuple[Entry, Losses]]) -> str:
    axes, lines = _axes("round of training", "mean loss"), {}
    axes.yaxis.set_major_locator(MaxNLocator())
    for entry, rounds in losses:
        for side, (remark, style) in enumerate((("", "-"), (", held out", "--"))):
            if up := [loss for pair in rounds if (loss := pair[side]) is not None]:
                across = range(1, len(up) + 1)
                (lines[entry.group + remark],) = axes.plot(across, up, style, color=entry.colour)
    return _svg(axes, lines, f"loss of {part}")


def _axes(across: str, up: str) -> Axes:
    axes = Figure(figsize=(7.5, 4), layout="constrained").add_subplot(xlabel=across, ylabel=up)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.3)
    return axes


def _svg(axes: Axes, lines: Mapping[str, Artist], name: str) -> str:
    axes.set_ylim(bottom=0)
    labels = list(map(legal_xml, lines))
    legend = axes.legend(list(lines.values()), labels, loc="upper left", bbox_to_anchor=(1, 1))
    for text in legend.get_texts():
        text.set_parse_math(False)
    file, figure = io.StringIO(), axes.figure
    assert isinstance(figure, Figure)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        figure.savefig(file, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Type")))
    return file.getvalue()[file.getvalue().index("<svg") :]
