"""Checking a proof, step by step.

The invariant: a model of the problem's assumptions in which the conjectures are not all true can
be extended, on fresh symbols only, to a model of every step so far, conjecture leaves apart. So if
a step is `$false`, there is no such model.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from leancheck import symbols
from leancheck.annotations import General
from leancheck.clauses import Clause, as_clause
from leancheck.clausify import Matrix
from leancheck.definitions import directions, read_definition
from leancheck.equality import check_rewrite, is_distinctness_axiom, is_equality_axiom
from leancheck.errors import InvalidProof, Rejected, brief, require
from leancheck.formulas import (
    AND,
    FALSE,
    IFF,
    Compound,
    Formula,
    Not,
    closed,
    join,
    subformulas,
    symbols_of,
)
from leancheck.instances import is_instance
from leancheck.lemmas import follows
from leancheck.limits import PROBLEM, room
from leancheck.miniscope import miniscope
from leancheck.nnf import nnf
from leancheck.parser import CONJECTURE_ROLES
from leancheck.problem import Problem, read_problem
from leancheck.proof import Step, read_proof
from leancheck.sat import unsatisfiable
from leancheck.shapes import Definition, Shape, Shapes
from leancheck.skolem import check_skolem_terms, read_skolem_terms
from leancheck.source import from_file


@dataclass(frozen=True)
class Verdict:
    """What a valid proof establishes."""

    status: str
    """The SZS status: `Theorem`, `ContradictoryAxioms` or `Unsatisfiable`."""
    steps: int


def check(problem: Path, proof: str, *, base: Path | None = None) -> Verdict:
    """Check the text of a proof against a problem file. Raises `InvalidProof` or `Unreadable`.

    `base` replaces the problem's folder as the place where its includes are looked for first.
    """
    with room():
        statements = read_problem(from_file(problem, PROBLEM), problem, base or problem.parent)
        return check_steps(statements, read_proof(proof))


def check_steps(problem: Problem, steps: list[Step]) -> Verdict:
    """Check steps that were read together, from one text."""
    if not steps:
        raise InvalidProof(None, "the proof has no steps")
    checker = _Checker(problem)
    with room():
        for step in steps:
            try:
                root = checker.add(step)
            except Rejected as error:
                raise InvalidProof(step.name, str(error)) from None
            except RecursionError:
                raise InvalidProof(step.name, "it is nested too deeply to be checked") from None
    if root.step.formula is not FALSE:
        raise InvalidProof(root.step.name, "the last step must be $false")
    if root.is_conjecture:
        raise InvalidProof(root.step.name, "a conjecture is not a refutation")
    if not problem.conjectures:
        return Verdict("Unsatisfiable", len(steps))
    return Verdict("Theorem" if root.uses_goal else "ContradictoryAxioms", len(steps))


class _Node:
    """A step with its parents, and the views of its formula that the rules need."""

    def __init__(self, step: Step, parents: "list[_Node]") -> None:
        self.step = step
        self.parents = parents
        self.is_conjecture = step.role in CONJECTURE_ROLES
        self.uses_goal: bool = any(parent.uses_goal for parent in parents)
        self.definition: Definition | None = None

    @property
    def parent(self) -> "_Node":
        require(len(self.parents) == 1, f"{self.step.rule} takes exactly one parent")
        return self.parents[0]

    @cached_property
    def sentence(self) -> Formula:
        return closed(self.step.formula)

    @cached_property
    def clause(self) -> Clause:
        clause = as_clause(self.step.formula)
        if clause is None:
            raise Rejected(f"{brief(self.step.name)} is not a clause")
        return clause

    @cached_property
    def matrix(self) -> Matrix:
        return Matrix(self.step.formula)


class _Checker:
    """The steps accepted so far, with one method for each rule."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._shapes = Shapes()
        self._nodes: dict[str, _Node] = {}
        self._roles: dict[str, dict[Shape, set[str]]] = {}
        self._symbols: set[str] = set()
        self._unscanned: list[Formula] = []  # Steps whose symbols are not yet in `_symbols`.

    def add(self, step: Step) -> _Node:
        require(step.name not in self._nodes, "an earlier step has the same name")
        require(step.rule != "unknown", "its source is not one that the proof format allows")
        if step.rule not in _RULES:
            raise Rejected(f"there is no rule {brief(step.rule)}")
        if step.format_version < _SINCE_FORMAT.get(step.rule, 1):
            raise Rejected(f"there is no rule {step.rule} in proof format {step.format_version}")
        rule, status = _RULES[step.rule]
        stated = [detail.args for detail in step.details if detail.head == "status"]
        require(status is None or stated == [(General(status),)], f"the status must be {status}")
        node = _Node(step, [self._cited(name, step) for name in step.parents])
        require(step.rule == "file" or not node.is_conjecture, "only a leaf can be a conjecture")
        rule(self, node)
        self._nodes[step.name] = node
        self._unscanned.append(step.formula)
        return node

    def _cited(self, name: str, by: Step) -> _Node:
        node = self._nodes.get(name)
        if node is None:
            raise Rejected(f"its parent {brief(name)} is not an earlier step")
        if node.is_conjecture and by.rule != "negate_conjecture":
            raise Rejected(f"its parent {brief(name)} is a conjecture, which is no premise")
        return node

    def _introduce(self, symbol: str) -> None:
        """Check that a symbol is fresh, which it then no longer is."""
        self._symbols |= symbols_of(self._unscanned)
        self._unscanned.clear()
        name = brief(symbol)
        require(symbols.is_plain(symbol), f"{name} cannot be a new symbol: it is no plain name")
        require(not self._problem.mentions(symbol), f"{name} is not fresh: the problem has it")
        require(symbol not in self._symbols, f"{name} is not fresh: an earlier step has it")
        self._symbols.add(symbol)

    def _roles_by_shape(self, name: str) -> dict[Shape, set[str]]:
        """The problem's formulas of this name."""
        if name not in self._roles:
            roles = self._roles[name] = {}
            for statement in self._problem.by_name.get(name, ()):
                shape = self._shapes.of(closed(statement.formula))
                roles.setdefault(shape, set()).add(statement.role)
        return self._roles[name]

    def leaf(self, node: _Node) -> None:
        name = node.step.source_name or ""
        formulas = self._roles_by_shape(name)
        require(formulas, f"the problem has no formula {brief(name)}")
        all_roles = formulas.get(self._shapes.of(node.sentence), set())
        require(all_roles, f"it differs from the problem's formula {brief(name)}")
        roles = {role for role in all_roles if (role in CONJECTURE_ROLES) == node.is_conjecture}
        kind = "not a" if node.is_conjecture else "a"
        require(roles, f"the problem's formula {brief(name)} is {kind} conjecture")
        # If the problem has the formula in several roles, the leaf says which one it means.
        meant = {node.step.role} & roles or roles
        node.uses_goal = "negated_conjecture" in meant

    def negate_conjecture(self, node: _Node) -> None:
        require(
            node.parents and all(parent.is_conjecture for parent in node.parents),
            "its parents must be the conjecture leaves",
        )
        cited = {self._shapes.of(parent.sentence) for parent in set(node.parents)}
        for conjecture in self._problem.conjectures:
            shape = self._shapes.of(closed(conjecture.formula))
            require(shape in cited, f"the conjecture {brief(conjecture.name)} is left out")
        negation = Not(join(AND, [parent.sentence for parent in node.parents]))
        require(
            self._shapes.same(negation, node.sentence),
            "it is not the negation of the conjunction of its parents",
        )
        node.uses_goal = True

    def definition(self, node: _Node) -> None:
        node.definition = read_definition(node.step.formula, node.step.details[0])
        self._introduce(node.definition.symbol)

    def fold(self, node: _Node) -> None:
        definitions = [parent.definition for parent in node.parents[1:]]
        require(node.parents and all(definitions), "it must cite a parent, then only definitions")
        unfolding = {definition.symbol: definition for definition in definitions if definition}
        parent = node.parents[0].sentence
        if self._shapes.same(node.sentence, parent, unfolding=unfolding):
            return
        # An earlier fold may have put one of the same definitions into the parent.
        require(
            node.step.format_version >= 2
            and not symbols_of([parent]).isdisjoint(unfolding)
            and self._shapes.same_unfolded(node.sentence, parent, unfolding),
            "unfolding the definitions does not give its parent",
        )

    def direction(self, node: _Node) -> None:
        require(node.parent.definition, "its parent is not a definition")
        require(
            any(self._shapes.same(d, node.sentence) for d in directions(node.parent.sentence)),
            "it is neither direction of the definition",
        )

    def nnf(self, node: _Node) -> None:
        # With an equivalence, the step's own normal form would not be bounded by its size.
        parts = subformulas(node.sentence)
        require(
            not any(isinstance(part, Compound) and part.connective == IFF for part in parts)
            and self._shapes.same(nnf(node.parent.sentence), nnf(node.sentence)),
            "it is not the negation normal form of its parent",
        )

    def miniscope(self, node: _Node) -> None:
        # The quantifiers that a parent leaves implicit may move in with the others, or stay.
        readings = dict.fromkeys([node.parent.sentence, node.parent.step.formula])
        require(
            any(self._shapes.same(closed(miniscope(f)), node.sentence) for f in readings),
            "it is not the miniscoped form of its parent",
        )

    def skolemize(self, node: _Node) -> None:
        terms = read_skolem_terms(node.step.details)
        check_skolem_terms(node.parent.sentence, terms)
        for term in terms.values():
            self._introduce(term.symbol)
        require(
            self._shapes.same(node.parent.sentence, node.sentence, skolem_terms=terms),
            "it is not its parent with the stated Skolem terms put in",
        )

    def clausify(self, node: _Node) -> None:
        require(node.parent.matrix.implies(node.clause), "it is not a clause of its parent")

    def instantiate(self, node: _Node) -> None:
        require(is_instance(node.clause, node.parent.clause), "it is not an instance of its parent")

    def equality(self, node: _Node) -> None:
        require(is_equality_axiom(node.clause), "it is not an instance of an equality axiom")

    def distinct(self, node: _Node) -> None:
        require(
            is_distinctness_axiom(node.clause),
            "it is not a disequation of provably unequal numbers or distinct objects",
        )
        # Further ones would need further elements, which a finite model does not have.
        constants = symbols_of([node.step.formula]) - {symbols.EQUALS}
        require(
            all(map(self._problem.mentions, constants)),
            "it has a number or distinct object that the problem does not have",
        )

    def rewrite(self, node: _Node) -> None:
        check_rewrite(node.clause)

    def lemma(self, node: _Node) -> None:
        require(
            follows(node.clause, [parent.clause for parent in dict.fromkeys(node.parents)]),
            "it does not follow from its parents, with variables read as constants",
        )

    def sat(self, node: _Node) -> None:
        require(node.step.formula is FALSE, "the conclusion of sat must be $false")
        require(
            unsatisfiable([parent.clause for parent in dict.fromkeys(node.parents)]),
            "the cited clauses are propositionally satisfiable",
        )


# For each rule, its check and the SZS status that it must state, if it is an inference.
_RULES: dict[str, tuple[Callable[[_Checker, _Node], None], str | None]] = {
    "file": (_Checker.leaf, None),
    "negate_conjecture": (_Checker.negate_conjecture, "cth"),
    "definition": (_Checker.definition, None),
    "fold": (_Checker.fold, "thm"),
    "direction": (_Checker.direction, "thm"),
    "nnf": (_Checker.nnf, "thm"),
    "miniscope": (_Checker.miniscope, "thm"),
    "skolemize": (_Checker.skolemize, "esa"),
    "clausify": (_Checker.clausify, "thm"),
    "instantiate": (_Checker.instantiate, "thm"),
    "equality": (_Checker.equality, None),
    "distinct": (_Checker.distinct, None),
    "rewrite": (_Checker.rewrite, None),
    "lemma": (_Checker.lemma, "thm"),
    "sat": (_Checker.sat, "thm"),
}
# The rules that the first format lacks.
_SINCE_FORMAT = {"lemma": 2, "miniscope": 2}
