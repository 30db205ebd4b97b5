"""The portfolio, which the setting `schedule` states: strategies that take turns.

In `saturate 3 selection=best; match`, saturation under that selection gets three parts of the
work, and E-matching gets one.
"""

import re
from functools import lru_cache

from plcop.base.errors import PlcopError
from plcop.settings.catalogue import find_search, is_file_name
from plcop.settings.table import SEARCHES, TABLE, Table
from plcop.settings.values import WORD, checked, normal_name, suggestion

STRATEGY_GROUPS = ("Calculus", "Search")
STRATEGY_EXTRAS = ("prior", "temperature", "model", "screening")
_OF_THE_WHOLE_SCHEDULE = {
    *("search", "schedule", "rules"),
    *("restart_after", "share_by", "unguided_twins"),
}
_OF_ITS_SHARE = ("search", "shares", "join_after", "fade_after")

Turn = tuple[int, dict[str, str]]
"""A strategy's share, and its changes to the settings, which include `search`."""


def asked_turns(settings: Table) -> list[Turn]:
    alone = settings.search != "schedule"
    return [(1, {"search": settings.search})] if alone else read_schedule(settings.schedule)


def running_turns(settings: Table) -> list[Turn]:
    """Without the SAT solver, those that build tableaux, if there are any."""
    turns = asked_turns(settings)
    kept = [t for t in turns if settings.sat or find_search(t[1]["search"]).needs("tableau")]
    return kept or turns


def labels(settings: Table) -> list[str]:
    """Each strategy that runs, as a schedule with only that one would state it."""
    found = []
    for _, changes in running_turns(settings):
        search = stand_in() if lacks_pool(settings, changes["search"]) else changes["search"]
        own = (f"{key}={value}" for key, value in changes.items() if key not in _OF_ITS_SHARE)
        found.append(" ".join([search if WORD.fullmatch(search) else f'"{search}"', *own]))
    return found


def lacks_pool(settings: Table, search: str) -> bool:
    return not settings.sat and find_search(search).needs("pool")


def stand_in() -> str:
    """The search that runs in place of one that cannot."""
    return next(name for name in SEARCHES if "stands_in" in find_search(name).properties)


def remarks(settings: Table) -> list[str]:
    """On the searches that cannot run as they are asked to."""
    asked, running = (
        dict.fromkeys(changes["search"] for _, changes in turns)
        for turns in (asked_turns(settings), running_turns(settings))
    )
    found = [
        f"under sat = no, {stand_in()} runs in place of {name}, which needs the pool"
        for name in running
        if lacks_pool(settings, name)
    ]
    if left_out := [name for name in asked if name not in running]:
        found.append(f"sat = no asks for tableaux, and leaves out {', '.join(left_out)}")
    return found


@lru_cache(maxsize=16)
def read_schedule(schedule: str) -> list[Turn]:
    texts = re.findall(r'(?:"[^"]*"|[^;])+', schedule)
    turns = [_read_strategy(WORD.findall(text)) for text in texts if text.strip()]
    if not turns:
        raise PlcopError("the schedule has no strategy")
    return turns


def _read_strategy(words: list[str]) -> Turn:
    first, *rest = words
    own = is_file_name(first.strip('"'))
    search = first.strip('"') if own else normal_name(first)
    share = int(rest.pop(0)) if rest and rest[0].isdecimal() else 1
    least = 0 if any(word.startswith("shares=") for word in rest) else 1
    if not (own or search in SEARCHES) or not least <= share <= 10_000:
        raise PlcopError(
            f"the strategy '{' '.join(words)}' must start with one of {', '.join(SEARCHES)}, "
            "or a file that ends in .pl, and then may give a share from 1 to 10000, or 0 if it "
            "has `shares`"
        )
    changes = {"search": search}
    for word in rest:
        key, _, value = word.partition("=")
        if own and normal_name(key) not in TABLE:  # its file tells, once it is read
            changes[key] = value
            continue
        if (name := normal_name(key)) not in TABLE:
            raise PlcopError(f"unknown setting '{key}'{suggestion(name, TABLE)}")
        allowed = TABLE[name].metadata["group"] in STRATEGY_GROUPS or name in STRATEGY_EXTRAS
        other_model = name == "model" and value.lower() != "none"
        if not allowed or other_model or name in _OF_THE_WHOLE_SCHEDULE:
            raise PlcopError(f"a strategy cannot set '{word}': it holds for the whole schedule")
        checked(TABLE[name], value)
        changes[name] = value
    return share, changes
