"""A proof from elsewhere, in the form that prolog/inspection/known_steps.pl compares with."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import leancheck
from leancheck.syntax.clauses import as_clause
from leancheck.syntax.formulas import Application, Term
from leancheck.syntax.limits import room
from plcop.base.errors import PlcopError
from plcop.base.text import read_text
from plcop.display.names import step_sources


@dataclass(frozen=True)
class KnownProof:
    premises: list[str]
    request: dict[str, Any]
    """The `sources` have the place and the name of each premise. The `steps` have a name, a
    kind and literals. An `instance` is of a clause with variables, any other of the last
    inference is `ground`, and a `clause` is a lemma or one of the problem."""
    steps: dict[str, tuple[str, str]]
    """By a step's name, its premise and its text."""

    @classmethod
    def read(cls, file: Path) -> Self:
        """Of another prover's proof, only the premises count."""
        try:
            steps = leancheck.read_proof(read_text(file))
        except leancheck.Unreadable as error:
            raise PlcopError(
                f"{file}:{error.line}: this is no proof in TSTP: {error.cause}"
            ) from None
        leaves = [step for step in steps if step.source_name]
        if not leaves:
            raise PlcopError(f"{file} is no proof: none of its steps has a source file(…, NAME)")
        premises = [
            s for s in leaves if s.role not in ("conjecture", "negated_conjecture", "question")
        ]
        places = [(re.fullmatch(r"f([0-9]{1,9})", s.name), s.source_name) for s in leaves]
        with room():
            listed = _listed(steps) if steps[-1].rule == "sat" else []
            sources = step_sources(steps) if listed else {}
        texts = {step.name: (sources.get(step.name, ""), step.text) for step in steps}
        return cls(
            list(dict.fromkeys(str(step.source_name) for step in premises)),
            {"sources": [[int(at[1]), name] for at, name in places if at], "steps": listed},
            texts,
        )


def _listed(steps: list[leancheck.Step]) -> list[list[Any]]:
    clauses, variables = {}, {}
    for step in steps:
        if (clause := as_clause(step.formula)) is not None:
            own: dict[str, int] = {}
            atoms = [Application(each.atom.predicate, each.atom.args) for each in clause]
            pairs = zip(clause, atoms, strict=True)
            clauses[step.name] = [[each.positive, _nested(atom, own)] for each, atom in pairs]
            variables[step.name] = own
    listed, last = [], set(steps[-1].parents)
    for step in steps:
        if not clauses.get(step.name):
            continue
        if step.name in last and not variables[step.name]:
            is_instance = any(p[0] == "c" and variables.get(p) for p in step.parents)
            listed.append([step.name, "instance" if is_instance else "ground", clauses[step.name]])
        elif re.fullmatch(r"[cl][0-9]+", step.name) and step.parents:
            listed.append([step.name, "clause", clauses[step.name]])
    return listed


def _nested(term: Term, variables: dict[str, int]) -> Any:
    if isinstance(term, str):
        return variables.setdefault(term, len(variables) + 1)
    return [term.symbol, *(_nested(argument, variables) for argument in term.args)]
