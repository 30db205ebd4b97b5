"""Seeded random tests: whatever the checker accepts is true in small models."""

import contextlib
import itertools
import random
import re
from pathlib import Path

import pytest

from leancheck import InvalidProof, Unreadable, check

HERE = Path(__file__).parent
DOMAIN = (0, 1)
CONNECTIVES = {
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "=>": lambda a, b: b or not a,
    "<=": lambda a, b: a or not b,
    "<=>": lambda a, b: a == b,
    "<~>": lambda a, b: a != b,
    "~|": lambda a, b: not (a or b),
    "~&": lambda a, b: not (a and b),
}

# The oracle has its own syntax trees: a term or formula is a tuple of its head and its parts.


def term(rng):
    return ("f", term(rng)) if rng.random() < 0.2 else (rng.choice("XXYa"),)


def literal(rng, equations=0.3):
    atom = ("=", term(rng), term(rng)) if rng.random() < equations else ("p", term(rng))
    return ("~", atom) if rng.random() < 0.5 else atom


def clause(rng, equations=0.3):
    result = literal(rng, equations)
    for _ in range(rng.randrange(3)):
        result = ("|", literal(rng, equations), result)
    return result


def formula(rng, depth=3):
    kind = rng.random()
    if depth == 0 or kind < 0.2:
        return (rng.choice(["$true", "$false"]),) if rng.random() < 0.3 else literal(rng, 0.1)
    if kind < 0.3:
        return ("~", formula(rng, depth - 1))
    if kind < 0.55:
        return (rng.choice("!?"), rng.choice("XY"), formula(rng, depth - 1))
    connective = rng.choice([*CONNECTIVES, *"&|&|&|"])
    return (connective, formula(rng, depth - 1), formula(rng, depth - 1))


def text(tree):
    head, *parts = tree
    if head in "!?":
        return f"({head}[{parts[0]}]: {text(parts[1])})"
    if head == "=" or head in CONNECTIVES:
        return f"({text(parts[0])} {head} {text(parts[1])})"
    return f"{head}({text(parts[0])})" if parts else head


def value(tree, world):
    head, *parts = tree
    if head in "!?":
        values = [value(parts[1], {**world, parts[0]: element}) for element in DOMAIN]
        return all(values) if head == "!" else any(values)
    values = [value(part, world) for part in parts]
    if head in CONNECTIVES:
        return CONNECTIVES[head](*values)
    if head == "=":
        return values[0] == values[1]
    return world[head][values[0]] if values else world[head]


def holds(tree, world):
    return value(("!", "X", ("!", "Y", tree)), world)


TABLES = list(itertools.product(DOMAIN, repeat=2))
WORLDS = [
    {"$true": True, "$false": False, "~": (True, False), "a": 0, "f": f, "p": p}
    for f, p in itertools.product(TABLES, TABLES)
]


@pytest.mark.parametrize(
    ("source", "make_parent", "make_step"),
    [
        ("inference(nnf,[status(thm)],[a])", formula, lambda rng: formula(rng, 1)),
        ("inference(clausify,[status(thm)],[a])", formula, clause),
        ("inference(instantiate,[status(thm)],[a])", clause, clause),
        ("introduced(tautology,[equality],[])", literal, lambda rng: clause(rng, 0.8)),
        (
            "introduced(tautology,[rewrite],[])",
            literal,
            lambda rng: ("|", literal(rng, 1), ("|", literal(rng), literal(rng))),
        ),
    ],
)
def test_accepted_steps_follow(tmp_path, source, make_parent, make_step):
    rng = random.Random(1)
    problem = tmp_path / "x.p"
    accepted = 0
    for _ in range(100):
        parent = make_parent(rng)
        problem.write_text(f"fof(a, axiom, {text(parent)}). fof(z, axiom, $false).")
        models = [w for w in WORLDS if source.startswith("introduced") or holds(parent, w)]
        for step in [make_step(rng) for _ in range(15)]:
            proof = (
                f"fof(a, axiom, {text(parent)}, file(x,a)). fof(s, plain, {text(step)}, {source})."
                "fof(z, axiom, $false, file(x,z))."
            )
            with contextlib.suppress(InvalidProof):
                check(problem, proof)
                accepted += 1
                assert all(holds(step, model) for model in models), proof
    assert accepted >= 10


def mutate(rng, original):
    """Replace a word by another, or insert or delete a token."""
    tokens = re.findall(r"\w+|<=>|=>|!=|.", original, re.DOTALL)
    words = [index for index, token in enumerate(tokens) if token[0].isalnum()]
    for _ in range(rng.choice([1, 1, 2, 3])):
        if rng.random() < 0.7:
            tokens[rng.choice(words)] = tokens[rng.choice(words)]
        else:
            tokens[rng.randrange(len(tokens))] = rng.choice(["", "~", "$false", *tokens[:200]])
    return "".join(tokens)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("person(ann)", "person(anna)"),
        ("mother(Z,g(b))", "mother(g(b),Z)"),
        ("bright & warm", "bright | warm"),
        ('"blue"', "blue"),
        ("f(anna) = g(b)", "f(anna) = g(ann)"),
    ],
)
def test_mutated_proofs_of_non_theorems_are_rejected(tmp_path, old, new):
    rng = random.Random(2)
    problem = tmp_path / "x.p"
    problem.write_text((HERE / "sample.p").read_text().replace(old, new))
    proof = (HERE / "sample.proof").read_text().replace(old, new)
    for _ in range(100):
        with pytest.raises((InvalidProof, Unreadable)):
            check(problem, mutate(rng, proof))
