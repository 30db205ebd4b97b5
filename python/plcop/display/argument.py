"""A proof without a tableau, as numbered lines that each follow from an axiom and earlier lines."""

from collections.abc import Iterable
from dataclasses import dataclass

from leancheck import Step
from leancheck.clauses import Clause, Literal, as_clause
from leancheck.formulas import Term
from leancheck.limits import room
from plcop.display.names import Names, step_sources
from plcop.display.reasoning import Branch, Fact, TooManyCases, refute

EQUALITY = "equality"


@dataclass(frozen=True)
class Line:
    number: int
    depth: int
    """How many cases it lies within."""
    claim: str
    source: str
    premises: tuple[int, ...]

    @property
    def reason(self) -> str:
        cited = [self.source] * bool(self.source) + [str(number) for number in self.premises]
        return f"[{', '.join(cited)}]" if cited else ""


def argument_lines(steps: list[Step], names: Names) -> list[Line]:
    with room():
        return _Writer(steps, names).lines


class _Writer:
    def __init__(self, steps: list[Step], names: Names) -> None:
        self.lines: list[Line] = []
        self._names, self._steps = names, {step.name: step for step in steps}
        self._sources = step_sources(steps)
        self._lemmas: dict[str, int] = {}
        self._numbers: dict[Fact, int] = {}
        self._given = [self._steps[name] for name in steps[-1].parents]
        lemmas = [step for step in steps if step.rule == "lemma"]
        shown = [_clause(step) for step in [*lemmas, *self._given] if step.rule != EQUALITY]
        names.abbreviate(t for clause in shown for literal in clause for t in literal.atom.args)
        for lemma in lemmas:
            self._write_lemma(lemma)
        if any(not _clause(lemma) for lemma in lemmas) and self.lines:
            return
        goals = {self._sources[step.name] for step in steps if "conjecture" in step.role}
        self._goals = {n for n, step in enumerate(self._given) if self._sources[step.name] in goals}
        try:
            self._write_branch(refute([_clause(step) for step in self._given], self._goals), 0)
        except TooManyCases:
            numbers = [
                self._add(0, self._disjunction(_clause(s)), *self._cite(s)) for s in self._given
            ]
            self._add(0, "contradiction", "too many cases to show", numbers)

    def _add(self, depth: int, claim: str, source: str, premises: Iterable[int]) -> int:
        cited = tuple(sorted(set(premises)))
        self.lines.append(Line(len(self.lines) + 1, depth, claim, source, cited))
        return len(self.lines)

    def _disjunction(self, literals: Iterable[Literal]) -> str:
        return " | ".join(map(self._names.literal, literals)) or "contradiction"

    def _cite(self, step: Step) -> tuple[str, list[int]]:
        """The axiom or the lemma's line that an instance comes from."""
        parent = step.parents[0] if step.parents else step.name
        if parent in self._lemmas:
            return "", [self._lemmas[parent]]
        return self._sources[parent], []

    def _write_lemma(self, lemma: Step) -> None:
        cited = [self._cite(self._steps[name]) for name in lemma.parents]
        sources = ", ".join(dict.fromkeys(source for source, _ in cited if source))
        premises = [number for _, numbers in cited for number in numbers]
        claim = self._disjunction(_clause(lemma))
        self._lemmas[lemma.name] = self._add(0, claim, sources, premises)

    def _write_branch(self, branch: Branch, depth: int, opening: str = "case") -> None:
        last = branch.facts[-1]
        cited = {p for fact in branch.needs if not self._by_equality(fact) for p in fact.premises}
        for fact in branch.facts[:-1]:
            if fact.is_assumed and fact.literal:
                claim = f"{opening} {self._names.literal(fact.literal)}"
                self._numbers[fact] = self._add(depth, claim, "", ())
            elif fact in cited or not self._by_equality(fact):
                self._write_fact(fact, depth)
        if not branch.cases:
            self._write_fact(last, depth)
            return
        options = [case.facts[0].literal for case in branch.cases]
        self._write_fact(last, depth, " or ".join(self._names.literal(o) for o in options if o))
        for case in branch.cases:
            self._write_branch(case, depth + 1)

    def _by_equality(self, fact: Fact) -> bool:
        return fact.clause is not None and self._sources[self._given[fact.clause].name] == EQUALITY

    def _write_fact(self, fact: Fact, depth: int, claim: str = "contradiction") -> None:
        if literal := fact.literal:
            claim = self._names.literal(literal)
            if self._by_equality(fact) and literal.positive and literal.atom.predicate == "=":
                claim = " = ".join(map(self._names.term, self._chain(fact)))
        if fact.clause is None:
            assert fact.denied is not None
            first = len(self.lines) + 1
            self._write_branch(fact.denied, depth + 1, "suppose")
            self._numbers[fact] = self._add(
                depth, claim, "by contradiction", [first, len(self.lines)]
            )
            return
        source, lemmas = self._cite(self._given[fact.clause])
        if fact.clause in self._goals:
            source = f"denial of {source}"
        self._numbers[fact] = self._add(depth, claim, source, [*lemmas, *self._support(fact)])

    def _support(self, fact: Fact) -> set[int]:
        """The lines that a fact rests on, through the steps of equality that have none."""
        lines, pending, seen = set(), list(fact.premises), set()
        while pending:
            if (premise := pending.pop()) in self._numbers:
                lines.add(self._numbers[premise])
            elif premise not in seen:
                seen.add(premise)
                pending += premise.premises
        return lines

    def _chain(self, fact: Fact) -> list[Term]:
        """The terms on the way from one side of an equation to the other."""
        assert fact.literal is not None
        left, right = fact.literal.atom.args
        if fact not in self._numbers and self._by_equality(fact):
            links = {p.literal.atom.args: p for p in fact.premises if p.literal}
            if list(links) == [(right, left)]:
                return self._chain(links[right, left])[::-1]
            for start, middle in (sides for sides in links if len(sides) == 2):
                if start == left and (middle, right) in links:
                    return self._chain(links[left, middle]) + self._chain(links[middle, right])[1:]
        return [left, right]


def _clause(step: Step) -> Clause:
    if (clause := as_clause(step.formula)) is None:
        raise ValueError(f"step {step.name} is not a clause")
    return clause
