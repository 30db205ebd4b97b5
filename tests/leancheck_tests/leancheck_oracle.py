"""Random many-sorted formulas and finite structures, with a naive evaluator.

It shares nothing with the checker. A term or formula is a tuple of its head and its parts, and a
quantified formula is `(quantifier, ((variable, sort), ...), body)`.
"""

import itertools
from dataclasses import dataclass

CONNECTIVES = {
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "=>": lambda a, b: b or not a,
    "<=>": lambda a, b: a == b,
    "<~>": lambda a, b: a != b,
}
QUANTIFIERS = ("!", "?")
SORTS = ("s", "t", "$i")
TYPES = {
    "a": ((), "s"),
    "b": ((), "t"),
    "c": ((), "$i"),
    "f": (("s",), "t"),
    "g": (("t", "s"), "s"),
    "h": (("$i",), "$i"),
    "p": (("s",), "$o"),
    "q": (("s", "t"), "$o"),
    "r": (("$i", "t"), "$o"),
}
DECLARATIONS = "tff(s, type, s: $tType). tff(t, type, t: $tType).\n" + "".join(
    f"tff({name}, type, {name}: {'(' + ' * '.join(args) + ') > ' if args else ''}{result}).\n"
    for name, (args, result) in TYPES.items()
)


def random_term(rng, sort, scope, depth=2):
    variables = [(name,) for name, its_sort in scope.items() if its_sort == sort]
    if variables and rng.random() < 0.7:
        return rng.choice(variables)
    name = rng.choice([n for n, (args, to) in TYPES.items() if to == sort and (depth or not args)])
    return (name, *(random_term(rng, arg, scope, depth - 1) for arg in TYPES[name][0]))


def random_formula(rng, scope, depth=4):
    kind = rng.random()
    if depth == 0 or (scope and kind < 0.15):
        if rng.random() < 0.5:
            sort = rng.choice([*scope.values(), rng.choice(SORTS)])
            return ("=", random_term(rng, sort, scope), random_term(rng, sort, scope))
        name = rng.choice("pqr")
        return (name, *(random_term(rng, sort, scope) for sort in TYPES[name][0]))
    if kind < 0.3:
        return ("~", random_formula(rng, scope, depth - 1))
    if kind < 0.55 or not scope:
        bound = tuple((name, rng.choice(SORTS)) for name in rng.sample("XYZW", rng.randint(1, 3)))
        return (rng.choice(QUANTIFIERS), bound, random_formula(rng, scope | dict(bound), depth - 1))
    parts = (random_formula(rng, scope, depth - 1) for _ in range(2))
    return (rng.choice([*CONNECTIVES, "&", "|"]), *parts)


def text(tree):
    head, *parts = tree
    if head in QUANTIFIERS:
        bound = ",".join(name if sort == "$i" else f"{name}:{sort}" for name, sort in parts[0])
        return f"({head}[{bound}]: {text(parts[1])})"
    if head == "=" or head in CONNECTIVES:
        return f"({text(parts[0])} {head} {text(parts[1])})"
    return f"{head}({','.join(map(text, parts))})" if parts else head


@dataclass
class Structure:
    domains: dict
    tables: dict

    def value(self, tree, bindings):
        head, *parts = tree
        if head in QUANTIFIERS:
            names = [name for name, _ in parts[0]]
            rows = itertools.product(*(self.domains[sort] for _, sort in parts[0]))
            scopes = (bindings | dict(zip(names, row, strict=True)) for row in rows)
            return (all if head == "!" else any)(self.value(parts[1], scope) for scope in scopes)
        values = tuple(self.value(part, bindings) for part in parts)
        if head in CONNECTIVES:
            return CONNECTIVES[head](*values)
        if head == "~":
            return not values[0]
        if head == "=":
            return values[0] == values[1]
        return bindings[head] if head in bindings else self.tables[head][values]

    def holds(self, tree):
        return self.value(tree, {})

    def making(self, truth, tree):
        """The formula or its negation, whichever has this truth value."""
        return tree if self.holds(tree) == truth else ("~", tree)


def random_structure(rng, largest=3):
    domains = {
        sort: [f'"{n}"' if sort == "$i" else f"{sort}_{n}" for n in range(rng.randint(1, largest))]
        for sort in SORTS
    }
    values = {**domains, "$o": [False, True]}
    tables = {
        name: {row: rng.choice(values[to]) for row in itertools.product(*map(domains.get, args))}
        for name, (args, to) in TYPES.items()
    }
    return Structure(domains, tables)
