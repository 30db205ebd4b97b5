"""Random small formulas, and their truth in small finite structures."""

import itertools
from dataclasses import dataclass

CONNECTIVES = {
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "=>": lambda a, b: not a or b,
    "<=": lambda a, b: a or not b,
    "<=>": lambda a, b: a == b,
    "<~>": lambda a, b: a != b,
    "~|": lambda a, b: not (a or b),
    "~&": lambda a, b: not (a and b),
}


@dataclass(frozen=True)
class Formula:
    text: str
    value: object  # (structure, variables) -> truth value, or element


def term(chance, scope):
    if scope and chance.random() < 0.7:
        name = chance.choice(scope)
        return Formula(name, lambda _, variables: variables[name])
    if chance.random() < 0.5:
        inner = term(chance, scope)
        return Formula(f"f({inner.text})", lambda s, v: s["f"][inner.value(s, v)])
    return Formula("c", lambda s, _: s["c"])


def atom(chance, scope, first_order):
    if chance.random() < 0.05:
        truth = chance.random() < 0.5
        return Formula("$true" if truth else "$false", lambda *_: truth)
    if not first_order:
        name = chance.choice("pqrs")
        return Formula(name, lambda s, _: s[name])
    left, right, name = term(chance, scope), term(chance, scope), chance.choice("ppq=")
    if name == "=":
        text = f"({left.text} = {right.text})"
        return Formula(text, lambda s, v: left.value(s, v) == right.value(s, v))
    return Formula(f"{name}({left.text})", lambda s, v: s[name][left.value(s, v)])


def formula(chance, depth, first_order, scope=""):
    roll = chance.random()
    if depth == 0 or roll < 0.05:
        return atom(chance, scope, first_order)
    if roll < 0.15:
        inner = formula(chance, depth - 1, first_order, scope)
        return Formula(f"~ {inner.text}", lambda s, v: not inner.value(s, v))
    if first_order and roll < 0.55:
        name, (sign, test) = chance.choice("XY"), chance.choice([("!", all), ("?", any)])
        body = formula(chance, depth - 1, True, scope + name)
        return Formula(
            f"{sign}[{name}]: {body.text}",
            lambda s, v: test(body.value(s, v | {name: element}) for element in (0, 1)),
        )
    sign = chance.choice(list(CONNECTIVES))
    a, b = (formula(chance, depth - 1, first_order, scope) for _ in range(2))
    return Formula(
        f"({a.text} {sign} {b.text})", lambda s, v: CONNECTIVES[sign](a.value(s, v), b.value(s, v))
    )


def structures(first_order):
    """Every truth assignment, or every structure with two elements."""
    if not first_order:
        return [
            dict(zip("pqrs", v, strict=True)) for v in itertools.product((False, True), repeat=4)
        ]
    pairs, truths = (list(itertools.product(v, repeat=2)) for v in ((0, 1), (False, True)))
    tables = itertools.product((0, 1), pairs, truths, truths)
    return [dict(zip("cfpq", table, strict=True)) for table in tables]


def problem(chance, first_order):
    """A problem's text, and whether a small structure is a counter-model."""
    axioms = [formula(chance, 3, first_order) for _ in range(chance.randint(1, 3))]
    conjecture = formula(chance, chance.randint(2, 4), first_order)
    lines = [f"fof(a{number}, axiom, {axiom.text})." for number, axiom in enumerate(axioms)]
    refuted = any(
        all(axiom.value(structure, {}) for axiom in axioms) and not conjecture.value(structure, {})
        for structure in structures(first_order)
    )
    return "\n".join([*lines, f"fof(goal, conjecture, {conjecture.text})."]), refuted


def clauses(chance):
    """A few short clauses, rich in equations."""

    def any_term(depth):
        if depth == 0 or chance.random() < 0.3:
            return chance.choice("XXYab")
        if chance.random() < 0.6:
            return f"f({any_term(depth - 1)})"
        return f"g({any_term(depth - 1)},{any_term(depth - 1)})"

    def literal():
        if chance.random() < 0.6:
            return f"{any_term(2)} {chance.choice(['=', '=', '!='])} {any_term(1)}"
        return f"{chance.choice('~ ')}p({any_term(2)})"

    lines = [" | ".join(literal() for _ in range(chance.randint(1, 2))) for _ in range(5)]
    return "\n".join(f"cnf(c{number}, axiom, {line})." for number, line in enumerate(lines))
