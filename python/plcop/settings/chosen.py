"""The settings that a user has chosen, checked against the table."""

from collections.abc import Callable, Mapping
from dataclasses import Field, dataclass, field, replace
from pathlib import Path
from typing import Any, Self

from plcop.base.errors import PlcopError
from plcop.settings.catalogue import built_in_searches, find_search, is_file_name, parts_of
from plcop.settings.portfolio import asked_turns, lacks_pool, read_schedule, running_turns, stand_in
from plcop.settings.table import TABLE, Table, stated_field
from plcop.settings.values import (
    checked,
    comma_separated,
    normal_name,
    read_shares,
    read_slices,
    relocated,
    suggestion,
)

FILE_SETTINGS = ("rules", "search", "schedule", "features")
"""Those that can name Prolog files."""


@dataclass(frozen=True, kw_only=True)
class Settings(Table):
    """All settings. Values are checked, and may be given as the text of an ini file."""

    own_settings: tuple[tuple[str, Any], ...] = ()
    """The values given to the settings that the user's searches state."""
    given: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """Those that the user has named, if only with their defaults. A resumed run has the rest."""

    def __post_init__(self) -> None:
        for entry in TABLE.values():
            object.__setattr__(self, entry.name, checked(entry, getattr(self, entry.name)))
        read_schedule(self.schedule)

    def updated(self, changes: Mapping[str, object]) -> Self:
        """A copy with the changes."""
        named: dict[str, Any] = {normal_name(key): value for key, value in changes.items()}
        own = dict(self.own_settings) | dict(named.pop("own_settings", ()))
        ours = {name: named[name] for name in named if name in TABLE}
        changed = replace(self, given=self.given.union(ours), **ours)
        for key, value in changes.items():
            if (name := normal_name(key)) in named and name not in TABLE:
                stated = changed.stated_settings()
                if name not in stated:
                    raise PlcopError(f"unknown setting '{key}'{suggestion(name, TABLE | stated)}")
                own[name] = checked(stated[name], value)
        return replace(changed, own_settings=tuple(sorted(own.items()))) if own else changed

    def stated_settings(self) -> dict[str, Field[Any]]:
        """The table of those that the user's searches state. A copy of ours shares its settings."""
        found = {}
        for file in filter(is_file_name, self.searches()):
            for setting in find_search(file).settings:
                if setting.name not in TABLE:
                    found[setting.name] = stated_field(setting, file)
                elif not any(setting in own.settings for own in built_in_searches().values()):
                    raise PlcopError(
                        f"{file}: there is a setting '{setting.name}' already; to give it another "
                        "type or default, give it another name"
                    )
        return found

    def searches(self) -> list[str]:
        """The names or the files of those that are asked for."""
        return list(dict.fromkeys(changes["search"] for _, changes in asked_turns(self)))

    def feature_set(self) -> str:
        return comma_separated(self.features)[0]

    def feature_files(self) -> list[str]:
        return comma_separated(self.features)[1:]

    def files(self) -> list[str]:
        """The user's rules, searches and features."""
        return [*self.rules, *filter(is_file_name, self.searches()), *self.feature_files()]

    def parts(self) -> list[Path]:
        """The further files of the user's that those load."""
        return [part for file in self.files() for part in parts_of(file)]

    def with_files(self, place: Callable[[str], str]) -> Self:
        """The same, with another name for each of the user's files."""
        return self.updated({n: relocated(n, getattr(self, n), place) for n in FILE_SETTINGS})

    def strategies(self) -> list[tuple[int, Self]]:
        """Each search to run, with its share of the steps."""
        return [(share, self.updated(own)._adapted()) for share, own in running_turns(self)]

    def tableau_strategy(self) -> Self:
        """The first strategy that searches tableaux."""
        own = (each for _, each in self.strategies() if find_search(each.search).needs("tableau"))
        return next(own, replace(self, search=stand_in()))

    def slice_plan(self) -> list[tuple[str, int, int]]:
        """Each one's ranking, premises and units of work."""
        return read_slices(self.slices)

    def kind_shares(self) -> dict[str, int]:
        return read_shares(self.shares)

    def _adapted(self) -> Self:
        if not lacks_pool(self, self.search):
            return self.updated(dict(find_search(self.search).values("sets")))
        if is_file_name(self.search):
            raise PlcopError(f"the search {self.search} needs the pool, so it needs sat = yes")
        return replace(self, search=stand_in())

    def values(self) -> dict[str, Any]:
        """By name, with those given to the user's searches."""
        return {name: getattr(self, name) for name in TABLE} | dict(self.own_settings)

    def as_dict(self) -> dict[str, Any]:
        """As JSON and Prolog take it."""
        found = {name: getattr(self, name) for name in TABLE}
        own = {"own_settings": dict(self.own_settings)} if self.own_settings else {}
        return found | {"rules": list(self.rules), "choices": list(self.choices)} | own
