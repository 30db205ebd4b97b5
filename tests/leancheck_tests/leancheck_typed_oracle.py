"""Random TX1 formulas and structures, with a naive evaluator. It shares nothing with the checker.

A type is a tuple of its head and its parts, as is a term. A type variable is `("var", name, id)`.
Few names are used, so that variables and `$let` symbols often hide each other.
"""

import itertools
import random
from dataclasses import dataclass, field, replace

from leancheck_oracle import CONNECTIVES

S, I, O, KIND = ("s",), ("$i",), ("$o",), ("$tType",)  # noqa: E741
RANGE = (S, I, O, ("box", S))
"""What type variables range over."""
GLOBALS = {"c": ((), S), "o": ((), O), "f": ((S, O), I), "p": ((I,), O), "g": ((("[]", S, O),), S)}
DECLARATIONS = """
tff(d, type, s: $tType). tff(d, type, box: $tType > $tType). tff(d, type, c: s).
tff(d, type, o: $o). tff(d, type, f: (s * $o) > $i). tff(d, type, p: $i > $o).
tff(d, type, g: [s, $o] > s). tff(d, type, pick: !>[A: $tType]: A).
tff(d, type, good: !>[A: $tType]: (A > $o)). tff(d, type, wrap: !>[A: $tType]: (A > box(A))).
"""


@dataclass(frozen=True)
class Generator:
    rng: random.Random
    variables: dict = field(default_factory=dict)
    """For each name, its type, or the type variable itself with `KIND`."""
    functions: dict = field(default_factory=GLOBALS.copy)

    def type(self, depth=1):
        own = [what[0] for what in self.variables.values() if what[1:] == (KIND,)]
        kind = self.rng.random()
        if depth and kind < 0.1:
            return ("box", self.type(0))
        if depth and kind < 0.2:
            return ("[]", self.type(0), self.type(0))
        return self.rng.choice([S, I, O, *own, *own])

    def binding(self, pairs):
        return replace(self, variables=self.variables | dict(pairs))

    def term(self, sort, depth):
        rng, kind = self.rng, self.rng.random()
        own = [("variable", name) for name, its in self.variables.items() if its == (sort,)]
        if own and (depth <= 0 or kind < (0.15 if sort == O else 0.6)):
            return rng.choice(own)
        if sort == O and depth > 0 and kind < 0.75:
            return self.formula(depth - 1)
        kind = rng.random()
        if depth > 0 and kind < 0.2:
            return ("$ite", *(self.term(t, depth - 1) for t in (O, sort, sort)))
        if depth > 0 and kind < 0.45:
            return self.let(sort, depth - 1)
        if sort[0] == "[]" and kind < 0.8:
            return ("[]", *(self.term(member, depth - 1) for member in sort[1:]))
        if sort[0] == "box" and kind < 0.8:
            return ("poly", "wrap", sort[1], self.term(sort[1], depth - 1))
        names = [n for n, (args, to) in self.functions.items() if to == sort and depth >= len(args)]
        names = [n for n in names if all(map(self.can_write, self.functions[n][0]))]
        if not names or kind > 0.9:
            return ("poly", "pick", sort)
        name = rng.choice(names)
        return ("call", name, *(self.term(arg, depth - 1) for arg in self.functions[name][0]))

    def can_write(self, sort):
        if sort[0] == "var":
            return self.variables[sort[1]] == (sort, KIND)
        return all(map(self.can_write, sort[1:]))

    def formula(self, depth):
        rng, kind = self.rng, self.rng.random()
        if kind < (0.25 if len(self.variables) > 1 else 0.7):
            inner, bound = self, []
            for _ in range(rng.randint(1, 2)):
                is_type = rng.random() < 0.3
                name = rng.choice("AB" if is_type else "XXYYA")
                bound.append((name, KIND if is_type else inner.type()))
                meaning = (("var", name, rng.random()), KIND) if is_type else (bound[-1][1],)
                inner = inner.binding([(name, meaning)])
            return (rng.choice("!?"), bound, inner.term(O, depth + (len(self.variables) < 2)))
        sorts = [its[0] for its in self.variables.values() if len(its) == 1]
        sort = rng.choice([*filter(self.can_write, sorts), self.type()])
        if kind < 0.55:
            return ("=", self.term(sort, depth - 1), self.term(sort, depth - 1))
        if kind < 0.6:
            return ("$distinct", *(self.term(sort, depth - 1) for _ in range(rng.randint(1, 3))))
        if kind < 0.7:
            return ("poly", "good", sort, self.term(sort, depth))
        if kind < 0.8:
            return ("~", self.term(O, depth))
        return (rng.choice([*CONNECTIVES]), self.term(O, depth), self.term(O, depth))

    def let(self, sort, depth):
        rng = self.rng
        names = rng.sample("cok", rng.randint(1, 2))
        if rng.random() < 0.3:
            types = {name: ((), rng.choice([sort, self.type(0)])) for name in names}
            whole = ("[]", *(to for _, to in types.values()))
            bindings = [(names, None, self.term(whole, depth))]
        else:
            types, bindings = {}, []
            for name in names:
                own = rng.sample("XY", rng.randint(0, 1))
                args, to = [self.type(0) for _ in own], rng.choice([sort, self.type()])
                inner = self.binding((v, (t,)) for v, t in zip(own, args, strict=True))
                types[name] = (args, to)
                bindings.append((name, own, inner.term(to, depth)))
        body = replace(self, functions=self.functions | types).term(sort, depth + 1)
        return ("$let", types, bindings, body)


def applied(head, args):
    return f"[{','.join(args)}]" if head == "[]" else f"{head}({','.join(args)})" if args else head


def type_text(sort):
    return sort[1] if sort[0] == "var" else applied(sort[0], [*map(type_text, sort[1:])])


def text(tree):
    head, *parts = tree
    if head in ("!", "?"):
        bound = ",".join(f"{name}: {type_text(sort)}" for name, sort in parts[0])
        return f"({head}[{bound}]: {text(parts[1])})"
    if head == "=" or head in CONNECTIVES:
        return f"({text(parts[0])} {head} {text(parts[1])})"
    if head == "~":
        return f"(~ {text(parts[0])})"
    if head in ("variable", "call"):
        return applied(parts[0], [*map(text, parts[1:])])
    if head == "poly":
        return applied(parts[0], [type_text(parts[1]), *map(text, parts[2:])])
    if head != "$let":
        return applied(head, [*map(text, parts)])
    types = [f"{n}: {' > '.join(map(type_text, [*a, to]))}" for n, (a, to) in parts[0].items()]
    bindings = [
        f"{applied('[]', name) if own is None else applied(name, own)} := {text(value)}"
        for name, own, value in parts[1]
    ]
    return f"$let({applied('[]', types)}, {applied('[]', bindings)}, {text(parts[2])})"


class Structure:
    """Its domains and tables are made up as they are needed."""

    def __init__(self, rng):
        self._rng, self._sizes, self._tables = rng, {}, {}

    def domain(self, sort):
        if sort == KIND:
            return RANGE
        if sort[0] == "[]":
            return [*itertools.product(*map(self.domain, sort[1:]))]
        if sort == O:
            return [False, True]
        return range(self._sizes.setdefault(sort, self._rng.randint(1, 2)))

    def apply(self, name, sorts, args):
        if name in GLOBALS:
            result = GLOBALS[name][1]
        else:
            result = {"pick": sorts[0], "good": O, "wrap": ("box", *sorts)}[name]
        return self._tables.setdefault((name, sorts, args), self._rng.choice(self.domain(result)))

    def value(self, tree, scope):
        """The scope holds values, types, and the functions of `$let`s, by name."""
        head, *parts = tree
        if head in ("!", "?"):
            (name, sort), *others = parts[0]
            rest = (head, others, parts[1]) if others else parts[1]
            values = self.domain(_ground(sort, scope))
            return (all if head == "!" else any)(
                self.value(rest, scope | {name: v}) for v in values
            )
        if head == "variable":
            return scope[parts[0]]
        if head == "$let":
            return self.value(parts[2], scope | dict(self._defined(parts[1], scope)))
        skipped = {"call": 1, "poly": 2}.get(head, 0)
        args = tuple(self.value(part, scope) for part in parts[skipped:])
        if head == "call":
            return scope[parts[0]](*args) if parts[0] in scope else self.apply(parts[0], (), args)
        if head == "poly":
            return self.apply(parts[0], (_ground(parts[1], scope),), args)
        return OPERATORS[head](*args)

    def _defined(self, bindings, scope):
        for name, own, value in bindings:
            if own is None:
                for constant, member in zip(name, self.value(value, scope), strict=True):
                    yield constant, lambda member=member: member
                continue

            def function(*args, own=own, value=value):
                return self.value(value, scope | dict(zip(own, args, strict=True)))

            yield name, function


OPERATORS = CONNECTIVES | {
    "~": lambda a: not a,
    "=": lambda a, b: a == b,
    "[]": lambda *members: members,
    "$ite": lambda condition, a, b: a if condition else b,
    "$distinct": lambda *terms: len(set(terms)) == len(terms),
}


def _ground(sort, scope):
    return scope[sort[1]] if sort[0] == "var" else (sort[0], *(_ground(s, scope) for s in sort[1:]))
