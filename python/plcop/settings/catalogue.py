"""What searches and features say of themselves, ours and the user's alike.

Each states its facts in its own Prolog file, as docs/extending.md describes.
"""

import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from plcop.base.errors import PlcopError
from plcop.base.facts import Fact, Term, read_facts
from plcop.base.files import checksum, stamp
from plcop.base.paths import PROLOG

_ARITIES = {"search": 3, "setting": 4, "column": 3}
_PROPERTIES = (
    "needs(tableau), needs(pool), complete, entry_cost(N), learns(Choice), sets(Key, Value) and "
    "varies(Key, Values)"
)
_TYPES = "boolean, integer, number, between(Least, Most) or oneof(Names)"
_PART = re.compile(rb"^:-\s*use_module\(\s*'?(\w+)(?:\.pl)?'?\s*[,)]", re.MULTILINE)
_NAME = re.compile(r"[a-z][a-z0-9_]*")


@dataclass(frozen=True)
class Column:
    """A number in a feature row. Its name identifies it."""

    name: str
    meaning: str = field(default="", compare=False)


@dataclass(frozen=True)
class Setting:
    """The type of its default is that of its values."""

    name: str
    default: bool | int | float | str
    meaning: str = field(compare=False)
    choices: tuple[str, ...] = ()
    least: float = 0
    most: float = 10**15


@dataclass(frozen=True)
class Search:
    name: str
    meaning: str
    properties: list[Any]
    settings: list[Setting]

    def values(self, name: str) -> list[Any]:
        """The arguments of each property with that name."""
        own = (each for each in self.properties if isinstance(each, Term) and each.name == name)
        return [each.arguments[0] if len(each.arguments) == 1 else each.arguments for each in own]

    def states(self, name: str) -> bool:
        return any(setting.name == name for setting in self.settings)

    def needs(self, what: str) -> bool:
        return what in self.values("needs")


@dataclass(frozen=True)
class Description:
    """Of one file."""

    module: str
    search: Search | None
    rows: dict[str, list[Column]]


def is_file_name(name: str) -> bool:
    return name.lower().endswith(".pl")


def describe(file: str) -> Description:
    path = Path(file).resolve()
    if not path.is_file():
        raise PlcopError(f"{file} is no file")
    return _described(path, checksum(path))


def parts_of(file: str) -> list[Path]:
    """The files beside a user's Prolog file that it loads by their names, and that those load."""
    found = [Path(file)]
    for each in found:
        names = _PART.findall(each.read_bytes()) if each.is_file() else []
        beside = (each.with_name(f"{name.decode()}.pl") for name in dict.fromkeys(names))
        found += [part for part in beside if part.is_file() and part not in found]
    return found[1:]


def find_search(name: str) -> Search:
    """By its name if it is ours, and else by its file."""
    if not is_file_name(name):
        return built_in_searches()[name]
    if (search := describe(name).search) is None:
        raise PlcopError(f"{name} is no search: it has no fact search(Name, Meaning, Properties)")
    return search


@cache
def built_in_searches() -> dict[str, Search]:
    return {each.search.name: each.search for each in _built_in() if each.search}


@cache
def built_in_rows() -> dict[str, list[Column]]:
    return {row: columns for each in _built_in() for row, columns in each.rows.items()}


@cache
def _built_in() -> list[Description]:
    folders = ("guidance", "searches", "premises")
    files = [file for folder in folders for file in sorted((PROLOG / folder).rglob("*.pl"))]
    found = read_facts(files, list(_ARITIES), list(map(stamp, files)))
    return [_description(facts, file) for file, facts in zip(files, found, strict=True)]


@lru_cache(maxsize=64)
def _described(file: Path, content: str | None) -> Description:
    (facts,) = read_facts([file], list(_ARITIES), content)
    return _description(facts, file)


def _description(facts: list[Fact], file: Path) -> Description:
    module, stated, settings = "", None, []
    rows: dict[str, list[Column]] = {}
    for kind, arguments, line in facts:
        place = f"{file}:{line}"
        if kind == "module":
            module = str(arguments[0]) if arguments else ""
        elif arguments is None or len(arguments) != _ARITIES[kind]:
            raise PlcopError(
                f"{place}: this must be a fact {kind}/{_ARITIES[kind]} of names, numbers, strings "
                "and lists, with no variable"
            )
        elif not all(isinstance(a, str) and _NAME.fullmatch(a) for a in _names(kind, arguments)):
            raise PlcopError(f"{place}: a name must be of small letters, digits and _")
        elif kind == "search":
            stated = arguments[0], str(arguments[1]), _properties(arguments[2], place)
        elif kind == "setting":
            settings.append(_setting(place, *arguments))
        elif (column := Column(arguments[1], str(arguments[2]))) in rows.get(arguments[0], ()):
            raise PlcopError(f"{place}: the row {arguments[0]} has a column {column.name} already")
        else:
            rows.setdefault(arguments[0], []).append(column)
    return Description(module, stated and Search(*stated, settings), rows)


def _names(kind: str, arguments: list[Any]) -> list[Any]:
    return arguments[: 2 if kind == "column" else 1]


def _properties(given: Any, place: str) -> list[Any]:
    for each in given if isinstance(given, list) else [None]:
        match each:
            case (
                Term("needs", ["tableau" | "pool"])
                | Term("entry_cost", [int()])
                | Term("learns", [str()])
                | Term("sets", [str(), _])
                | Term("varies", [str(), [_, *_]])
                | "complete"
                | "stands_in"
            ):
                continue
        raise PlcopError(f"{place}: a search's properties are a list of {_PROPERTIES}")
    return list(given)


def _setting(place: str, name: str, kind: Any, default: Any, meaning: Any) -> Setting:
    match kind, default:
        case ("boolean", bool()) | ("integer", int()):
            return Setting(name, default, str(meaning))
        case "number", int() | float():
            return Setting(name, float(default), str(meaning))
        case Term("between", [int(least), int(most)]), int():
            return Setting(name, default, str(meaning), least=least, most=most)
        case Term("between", [int(least) | float(least), int(most) | float(most)]), float():
            return Setting(name, default, str(meaning), least=least, most=most)
        case Term("oneof", [list(names)]), str() if default in names:
            return Setting(name, default, str(meaning), tuple(map(str, names)))
    raise PlcopError(f"{place}: a setting's type is {_TYPES}, and its default must be of that type")
