"""From clauses that contradict each other to the facts and cases that show it."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass, field

from leancheck.clauses import Clause, Literal

MOST_CASES = 400


class TooManyCases(Exception):
    pass


@dataclass(eq=False)
class Fact:
    """A literal that follows from a clause and earlier facts. Without a clause it is assumed,
    and without a literal it is a contradiction."""

    literal: Literal | None
    clause: int | None
    premises: tuple["Fact", ...] = ()


@dataclass
class Branch:
    """Facts in order. The last is a contradiction, or a clause whose other literals are `cases`."""

    facts: list[Fact]
    cases: list["Branch"] = field(default_factory=list)
    needs: set[Fact] = field(default_factory=set)
    """The facts of this branch and those above that it rests on."""


def refute(clauses: Sequence[Clause], late: set[int]) -> Branch:
    """Positive facts come before negative ones, and those by the `late` clauses last."""
    return _Reasoner(clauses, late).branch({}, None)


def _opposite(literal: Literal) -> Literal:
    return Literal(not literal.positive, literal.atom)


class _Reasoner:
    def __init__(self, clauses: Sequence[Clause], late: set[int]) -> None:
        self._clauses = [tuple(dict.fromkeys(clause)) for clause in clauses]
        self._late = late
        self._cases = 0
        self._falsified_by: dict[Literal, list[int]] = {}
        for number, clause in enumerate(self._clauses):
            for literal in clause:
                self._falsified_by.setdefault(_opposite(literal), []).append(number)

    def branch(self, above: dict[Literal, Fact], assumed: Literal | None) -> Branch:
        known, facts = dict(above), []
        if assumed is not None:
            facts.append(known.setdefault(assumed, Fact(assumed, None)))
        touched = (
            range(len(self._clauses)) if assumed is None else self._falsified_by.get(assumed, [])
        )
        queue: list[tuple[int, int]] = []
        while True:
            for number in touched:
                if (left := self._left(number, known)) is not None and len(left) < 2:
                    urgency = (
                        0 if not left else 1 if left[0].positive else 2 + (number in self._late)
                    )
                    heapq.heappush(queue, (urgency, number))
            touched = []
            if not queue:
                return self._split(known, facts)
            if (left := self._left(number := heapq.heappop(queue)[1], known)) is None:
                continue
            fact = Fact(left[0] if left else None, number, self._premises(number, known))
            if fact.literal is None:
                return _trimmed([*facts, fact], [], {fact})
            facts.append(known.setdefault(fact.literal, fact))
            touched = self._falsified_by.get(fact.literal, [])

    def _left(self, number: int, known: dict[Literal, Fact]) -> list[Literal] | None:
        """The literals that may yet be true, unless one is."""
        clause = self._clauses[number]
        if any(literal in known for literal in clause):
            return None
        return [literal for literal in clause if _opposite(literal) not in known]

    def _premises(self, number: int, known: dict[Literal, Fact]) -> tuple[Fact, ...]:
        opposites = map(_opposite, self._clauses[number])
        return tuple(known[literal] for literal in opposites if literal in known)

    def _split(self, known: dict[Literal, Fact], facts: list[Fact]) -> Branch:
        """On a disjunction of positive facts if there is one, and a short one."""
        open_ones = [(n, left) for n in range(len(self._clauses)) if (left := self._left(n, known))]
        if not open_ones:
            raise ValueError("its clauses do not contradict each other")
        number, left = min(open_ones, key=lambda o: (sum(not x.positive for x in o[1]), len(o[1])))
        cases = []
        for literal in left:
            self._cases += 1
            if self._cases > MOST_CASES:
                raise TooManyCases
            case = self.branch(known, literal)
            if not any(fact.clause is None and fact.literal == literal for fact in case.facts):
                return _trimmed([*facts, *case.facts], case.cases, case.needs)
            cases.append(case)
        choice = Fact(None, number, self._premises(number, known))
        return _trimmed([*facts, choice], cases, {choice}.union(*(case.needs for case in cases)))


def _trimmed(facts: list[Fact], cases: list[Branch], needs: set[Fact]) -> Branch:
    needs = set(needs)
    for fact in reversed(facts):
        if fact in needs:
            needs.update(fact.premises)
    return Branch([fact for fact in facts if fact in needs], cases, needs)
