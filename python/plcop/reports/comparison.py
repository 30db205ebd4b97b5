"""Groups of runs that differ only in their seed, and whether one group beats another."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from statistics import mean

from scipy import stats

from plcop.reports.series import Series

HEADINGS = ["group", "against", "iteration", "seeds", "gained", "lost", "p, problems", "p, seeds"]


@dataclass(frozen=True)
class Group:
    """Their training problems, or their held-out ones."""

    members: list[Series]

    @property
    def label(self) -> str:
        return self.members[0].group

    def ended(self, number: int) -> dict[int, Series]:
        """The runs that have ended that iteration, by their seed."""
        own = (one for one in self.members if number < len(one.results) and one.has_ended(number))
        return {one.entry.run.settings.seed: one for one in own}

    @property
    def counts(self) -> list[list[int]]:
        """For each iteration that any run has ended, what each of those proved."""
        numbers = range(max(len(one.results) for one in self.members))
        counts = ([one.counts[n] for one in self.ended(n).values()] for n in numbers)
        return list(takewhile(bool, counts))

    def row(self, iterations: int) -> list[object]:
        cells = [
            f"{mean(own):.1f} ({min(own)} to {max(own)})"
            + (f", {len(own)} of the seeds" if len(own) < len(self.members) else "")
            for own in self.counts
        ]
        return [self.label, len(self.members), *cells, *[""] * (iterations - len(cells))]


def groups_of(series: Sequence[Series]) -> list[Group]:
    members: dict[tuple[str, bool], list[Series]] = {}
    for one in series:
        members.setdefault((one.entry.group, one.is_held_out), []).append(one)
    return list(map(Group, members.values()))


def comparisons(groups: Sequence[Group]) -> list[list[object]]:
    """Rows under HEADINGS, for each group against the first of its kind."""
    firsts: dict[bool, Group] = {}
    pairs = [(firsts.setdefault(group.members[0].is_held_out, group), group) for group in groups]
    rows = (_compared(first, other) for first, other in pairs if other is not first)
    return [row for row in rows if row]


def _compared(first: Group, other: Group) -> list[object] | None:
    """In the last iteration that the most pairs of runs have ended, on the problems of all."""
    numbers = range(min(len(first.counts), len(other.counts)))
    paired = {number: _pairs(first.ended(number), other.ended(number)) for number in numbers}
    number = max(numbers, key=lambda number: (len(paired[number]), number), default=0)
    if not (pairs := paired.get(number)):
        return None
    outcomes = [[_proved(one, number) for one in pair] for pair in pairs]
    shared = set.intersection(*(set(own) for pair in outcomes for own in pair))
    if not shared:
        return None
    leads, differences = Counter[object](), []
    for before, after in outcomes:
        own = {problem: after[problem] - before[problem] for problem in shared}
        leads.update(own)
        differences.append(sum(own.values()))
    gained, lost = (sum(sign * lead > 0 for lead in leads.values()) for sign in (1, -1))
    by_problems = stats.binomtest(gained, gained + lost).pvalue if gained + lost else 1
    by_seeds = stats.ttest_1samp(differences, 0).pvalue if len(set(differences)) > 1 else None
    chances = ["" if chance is None else f"{chance:.2g}" for chance in (by_problems, by_seeds)]
    return [other.label, first.label, number, len(pairs), gained, lost, *chances]


def _pairs(first: dict[int, Series], other: dict[int, Series]) -> list[tuple[Series, Series]]:
    """By their seed. Two single runs are a pair whatever their seeds."""
    pairs = [(first[seed], other[seed]) for seed in first if seed in other]
    is_single = len(first) == len(other) == 1
    return list(zip(first.values(), other.values(), strict=True)) if is_single else pairs


def _proved(one: Series, number: int) -> dict[object, bool]:
    """A problem is known by its name and its content, as its id depends on its run."""
    described = one.entry.run.description["test" if one.is_held_out else "problems"]
    results = one.results[number]
    return {
        (entry["name"], entry["sha256"]): key in results and results[key].proved
        for key, entry in described.items()
    }
