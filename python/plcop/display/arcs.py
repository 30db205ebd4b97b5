"""Where the arcs of an argument run: in lanes beside the text, as in a graph of commits.

A line has a dot in some lane, and keeps that lane down to the last line that cites it. An arc runs
down its premise's lane and turns once, towards its conclusion. So two arcs run together only from
one premise or into one conclusion, and otherwise meet only at right angles.
"""

from collections.abc import Collection, Mapping


def lanes(premises: Mapping[int, Collection[int]]) -> dict[int, int]:
    """The lane of each line, given its premises. Lane 0 is nearest to the text."""
    last = {premise: line for line, cited in premises.items() for premise in cited}
    found: dict[int, int] = {}
    taken: set[int] = set()
    for line, cited in premises.items():
        own = [found[premise] for premise in cited]
        taken -= {found[premise] for premise in cited if last[premise] == line}
        free = [lane for lane in range(max(taken, default=-1) + 2) if lane not in taken]
        found[line] = min(free, key=lambda lane: (_crossings([lane, *own], taken), lane not in own))
        if line in last:
            taken.add(found[line])
    return found


def _crossings(joined: list[int], taken: set[int]) -> int:
    return len(taken.intersection(range(min(joined), max(joined))).difference(joined))
