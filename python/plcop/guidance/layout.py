"""Which named number stands in which column of a feature row.

A row has the numbers of the situation, which all options share, and those of the option. The
first few of each stand before the blocks of term walks, and any further ones behind those, in
turns. So adding a number moves no column, and there is no limit on them.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Self

from plcop.base.errors import PlcopError
from plcop.guidance._forest import NUMBERS, STATE_NUMBERS
from plcop.settings import Settings
from plcop.settings.catalogue import Column, built_in_rows, describe, find_search, is_file_name
from plcop.settings.table import CHOICES

if TYPE_CHECKING:  # a proof does not wait for NumPy
    import numpy as np
    from numpy.typing import NDArray

BLOCKS = ("goal", "open goals", "path", "action", "lemmas", "parent")


@dataclass(frozen=True)
class Layout:
    """The numbers of one choice."""

    situation: tuple[Column, ...]
    option: tuple[Column, ...]

    def places(self, dimension: int) -> dict[int, Column]:
        """By their column."""
        behind, path = NUMBERS + len(BLOCKS) * dimension, built_in_rows()["path"]
        places = {}
        for turn, first, end, columns in (
            (0, 0, STATE_NUMBERS, self.situation),
            (1, STATE_NUMBERS, NUMBERS, (*path, *self.option)),
        ):
            for place, column in enumerate(columns, first):
                places[place if place < end else behind + 2 * (place - end) + turn] = column
        return places

    def columns(self, dimension: int) -> list[int]:
        """Of the situation's numbers, and then of the option's."""
        places, first = list(self.places(dimension)), len(self.situation)
        del places[first : first + len(built_in_rows()["path"])]
        return places

    def width(self, dimension: int) -> int:
        path = len(built_in_rows()["path"])
        even = 2 * (len(self.situation) - STATE_NUMBERS) - 1
        odd = 2 * (STATE_NUMBERS + path + len(self.option) - NUMBERS)
        return NUMBERS + len(BLOCKS) * dimension + max(0, even, odd)

    def joined(self, other: "Layout") -> "Layout":
        """These numbers in their places, and then those that only the other has."""
        return Layout(
            tuple(dict.fromkeys(self.situation + other.situation)),
            tuple(dict.fromkeys(self.option + other.option)),
        )

    def lacks(self, other: "Layout") -> list[str]:
        """The names that only the other has."""
        both = self.joined(other)
        more = both.situation[len(self.situation) :] + both.option[len(self.option) :]
        return [column.name for column in more]

    def moves(self, to: "Layout", dimension: int) -> "NDArray[np.int64]":
        """For each column, the one with the same meaning in the other layout, or -1."""
        import numpy as np

        found = np.full(self.width(dimension), -1)
        kept = slice(STATE_NUMBERS, NUMBERS + len(BLOCKS) * dimension)
        found[kept] = np.arange(kept.start, kept.stop)
        found[STATE_NUMBERS + len(built_in_rows()["path"]) : NUMBERS] = -1
        for own, theirs in zip(self._sides(), to._sides(), strict=True):
            there = {column: place for place, column in theirs.places(dimension).items()}
            for place, column in own.places(dimension).items():
                found[place] = there.get(column, -1)
        return found

    def _sides(self) -> tuple["Layout", "Layout"]:
        return Layout(self.situation, ()), Layout((), self.option)

    def as_json(self) -> dict[str, list[list[str]]]:
        return {side: [[c.name, c.meaning] for c in own] for side, own in vars(self).items()}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        situation, option = stored["situation"], stored["option"]
        return cls(tuple(Column(*c) for c in situation), tuple(Column(*c) for c in option))


def choice_of(part: str) -> str:
    """The choice whose rows a part of a model scores."""
    return "actions" if part in ("policy", "value") else part


@cache
def built_in_layout(choice: str) -> Layout:
    return _layout(choice, built_in_rows())


def layouts(settings: Settings) -> dict[str, Layout]:
    """For each choice, with the columns of the user's searches and features."""
    rows, choices = {row: list(own) for row, own in built_in_rows().items()}, list(CHOICES)
    for file in filter(is_file_name, settings.searches()):
        stated = describe(file).rows
        learned = [c for c in find_search(file).values("learns") if c not in CHOICES or c in stated]
        for choice in learned:
            if choice in (*rows, "policy", "value", "ranker"):
                raise PlcopError(f"{file}: the name '{choice}' is taken; give the choice another")
            rows[choice] = list(stated.get(choice, ()))
        choices += learned
    for file, row, column in own_features(settings):
        if row not in (known := ["state", *choices]):
            raise PlcopError(f"{file}: there is no row '{row}'; these are {', '.join(known)}")
        if column in rows[row] + rows["path"]:
            raise PlcopError(f"{file}: the row {row} has a column {column.name} already")
        rows[row].append(column)
    return {choice: _layout(choice, rows) for choice in choices}


def own_features(settings: Settings) -> list[tuple[str, str, Column]]:
    """The file, the row and the column of each feature that the user adds."""
    found = []
    for file in settings.feature_files():
        if not (rows := describe(file).rows):
            raise PlcopError(f"{file} has no feature: no fact column(Row, Name, Meaning)")
        found += [(file, row, column) for row, columns in rows.items() for column in columns]
    return found


def _layout(choice: str, rows: Mapping[str, list[Column]]) -> Layout:
    shared = rows["state" if choice == "actions" else "problem"]
    return Layout(tuple(shared), tuple(rows.get(choice, ())))


@cache
def unnamed_layout(choice: str) -> Layout:
    """Of the examples and models of formats 1 and 2, which store no names."""
    today = {row: {c.name: c for c in own} for row, own in built_in_rows().items()}
    rows = {
        row: [today[row].get(name, Column(name, name)) for name in names.split()]
        for row, names in _UNNAMED.items()
    }
    return _layout(choice, rows)


_UNNAMED = {
    "state": "open_goals path_length open_size largest_open deepest_open commonest "
    "second_commonest size term_depth variables skolems foreign actions "
    "head_frequency head_distance head_defined",
    "actions": "goals size largest free ground units orphans bound growth head_size "
    "head_variables body_size foreign rule fresh conjecture equality level place near "
    "skolems distance shared pattern_frequency pattern_distance pattern_defined",
    "problem": "formulas symbols round pool",
    "instances": "literals size variables near skolems distance shared level place open new "
    "generation generations rank enumerated terms term_size largest term_foreign "
    "term_skolems term_shared term_uses taken forced siblings fits",
    "clauses": "literals negative equations size variables near foreign skolems distance shared "
    "rule rewrites age goal place level steps growth most_children fewest_children",
    "premises": "atoms size variables near shared alike symbols foreign rarest rarest_shared "
    "inside covers both shape distance rank relative_rank position relative_position "
    "from_end",
}
