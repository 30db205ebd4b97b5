"""Random small problems with arithmetic, each in TPTP and in SMT-LIB, and cvc5's word on them.

Usage: random_arithmetic.py [COUNT]

cvc5 reads `$rat` as `$real`. That changes no truth which follows from the laws of ordered fields.
"""

import random
import sys
import tempfile
from collections import Counter
from fractions import Fraction
from pathlib import Path

import cvc5

import plcop

TYPES = {"$int": "Int", "$rat": "Real", "$real": "Real"}
RELATIONS = {"$less": "<", "$lesseq": "<=", "$greater": ">", "$greatereq": ">="}
RING = {"$sum": "+", "$difference": "-", "$product": "*"}
DIVISIONS = [f"${part}_{kind}" for part in ("quotient", "remainder") for kind in "etf"]
ROUNDINGS = ["$floor", "$ceiling", "$truncate", "$round", "$abs", "$uminus"]
PREAMBLE = """
(set-logic ALL)
(define-fun floor ((x Real)) Real (to_real (to_int x)))
(define-fun uminus ((x Real)) Real (- x))
(define-fun size ((x Real)) Real (abs x))
(define-fun ceiling ((x Real)) Real (- (floor (- x))))
(define-fun truncate ((x Real)) Real (ite (< x 0.0) (ceiling x) (floor x)))
(define-fun round ((x Real)) Real
  (ite (is_int (- x 0.5)) (* 2.0 (floor (/ (+ x 0.5) 2.0))) (floor (+ x 0.5))))
(define-fun quotient ((x Real) (y Real)) Real (/ x y))
(define-fun quotient_f ((x Real) (y Real)) Real (floor (/ x y)))
(define-fun quotient_t ((x Real) (y Real)) Real (truncate (/ x y)))
(define-fun quotient_e ((x Real) (y Real)) Real (ite (> y 0.0) (floor (/ x y)) (ceiling (/ x y))))
""" + "".join(
    f"(define-fun remainder_{k} ((x Real) (y Real)) Real (- x (* y (quotient_{k} x y))))"
    for k in "etf"
)


def real(kind, text):
    return f"(to_real {text})" if kind == "$int" else text


def back(kind, text):
    return f"(to_int {text})" if kind == "$int" else text


def applied(own, other, *parts):
    ours, theirs = zip(*parts, strict=True)
    return f"{own}({', '.join(ours)})", f"({other} {' '.join(theirs)})"


class Generator:
    """Each piece is a pair of texts."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.kind = self.random.choice(["$int", "$int", "$rat", "$real"])
        self.rich = self.random.choice([0, 0.15, 0.5])
        self.numerals_alone = self.random.random() < 0.15
        self.bound = []

    def numeral(self, kind):
        below = 1 if kind == "$int" else self.random.choice([1, 1, 2, 4])
        value = Fraction(self.random.randint(-4, 4), below)
        own = {"$int": value, "$rat": f"{value.numerator}/{value.denominator}"}
        size = f"{abs(value)}" if kind == "$int" else f"{float(abs(value))}"
        return str(own.get(kind, float(value))), size if value >= 0 else f"(- {size})"

    def term(self, kind, depth):
        choose, lot = self.random.choice, self.random.random()
        if depth == 0 or lot < 0.25:
            names = [f"{letter}{kind[1:]}" for letter in "ab"]
            names += [name for name, own in self.bound if own == kind] * 3
            if self.numerals_alone or self.random.random() < 0.3:
                return self.numeral(kind)
            return (choose(names),) * 2
        one = self.term(kind, depth - 1)
        if self.random.random() < self.rich:
            return self.operation(kind, one, depth)
        if lot < 0.4 and not self.numerals_alone:
            return applied(f"f{kind[1:]}", f"f{kind[1:]}", one)
        name = choose(list(RING))
        is_linear = name == "$product" and self.random.random() >= self.rich
        other = self.numeral(kind) if is_linear else self.term(kind, depth - 1)
        return applied(name, RING[name], one, other)

    def operation(self, kind, one, depth):
        choose, lot = self.random.choice, self.random.random()
        if lot < 0.2:
            own = choose(list(TYPES))
            ours, theirs = self.term(own, depth - 1)
            if (own, kind) != ("$real", "$rat"):
                return f"$to_{kind[1:]}({ours})", back(kind, real(own, theirs))
        if lot < 0.55:
            name = choose(ROUNDINGS)
            inner = f"({name[1:].replace('abs', 'size')} {real(kind, one[1])})"
            return f"{name}({one[0]})", back(kind, inner)
        name = choose(DIVISIONS + ["$quotient"] * 3 * (kind != "$int"))
        other = self.numeral(kind) if lot < 0.9 else self.term(kind, 0)
        x, y = real(kind, one[1]), real(kind, other[1])
        value = back(kind, f"({name[1:]} {x} {y})")
        return f"{name}({one[0]}, {other[0]})", f"(ite (= {y} 0.0) ({name}{kind} {x}) {value})"

    def formula(self, depth):
        kind, lot = self.kind, self.random.random()
        if depth and lot < 0.25 and not self.numerals_alone:
            self.bound.append((name := f"X{len(self.bound)}", kind))
            ours, theirs = self.formula(depth - 1)
            self.bound.pop()
            sign, word = self.random.choice([("!", "forall"), ("?", "exists")])
            return (
                f"{sign}[{name}: {kind}]: ({ours})",
                f"({word} (({name} {TYPES[kind]})) {theirs})",
            )
        if depth and lot < 0.6:
            sign, word = self.random.choice([("&", "and"), ("|", "or"), ("=>", "=>"), ("<=>", "=")])
            (a, b), (c, d) = self.formula(depth - 1), self.formula(depth - 1)
            return f"(({a}) {sign} ({c}))", f"({word} {b} {d})"
        left, right, lot = self.term(kind, 2), self.term(kind, 1), self.random.random()
        if lot < 0.1 * self.rich:
            return f"$is_int({left[0]})", f"(is_int {real(kind, left[1])})"
        if lot < 0.35:
            sign, word = self.random.choice([("=", "="), ("=", "="), ("!=", "distinct")])
            return f"{left[0]} {sign} {right[0]}", f"({word} {left[1]} {right[1]})"
        return applied(*self.random.choice(list(RELATIONS.items())), left, right)

    def problem(self):
        ours, theirs = [], [PREAMBLE]
        for kind, sort in TYPES.items():
            name = kind[1:]
            ours += [f"tff(t, type, {letter}{name}: {kind})." for letter in "ab"]
            ours.append(f"tff(t, type, f{name}: {kind} > {kind}).")
            theirs += [f"(declare-const {letter}{name} {sort})" for letter in "ab"]
            theirs.append(f"(declare-fun f{name} ({sort}) {sort})")
            theirs += [
                f"(declare-fun {own}{kind} (Real) {sort})" for own in [*DIVISIONS, "$quotient"]
            ]
        for number in range(0 if self.numerals_alone else self.random.randint(0, 4)):
            own, other = self.formula(self.random.randint(0, 2))
            ours.append(f"tff(a{number}, axiom, {own}).")
            theirs.append(f"(assert {other})")
        own, other = self.formula(2)
        ours.append(f"tff(goal, conjecture, {own}).")
        return "\n".join(ours), "\n".join([*theirs, f"(assert (not {other}))"])


def cvc5_answer(text, finite_models=False):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("finite-model-find", str(finite_models).lower())
    solver.setOption("rlimit-per", "30000")
    solver.setOption("tlimit-per", "300")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "problem")
    while not (command := parser.nextCommand()).isNull():
        assert not command.invoke(solver, parser.getSymbolManager())
    result = solver.checkSat()
    return "sat" if result.isSat() else "unsat" if result.isUnsat() else "unknown"


def compared(seeds, settings, folder, jobs=None):
    """Counts the pairs of our verdict and cvc5's, which must not clash."""
    counts, problems = Counter(), {seed: Generator(seed).problem() for seed in seeds}
    for seed, (ours, _) in problems.items():
        (folder / f"{seed}.p").write_text(ours)
    results = plcop.prove_all([folder / f"{seed}.p" for seed in seeds], settings, jobs=jobs)
    for (seed, (_, theirs)), result in zip(problems.items(), results, strict=True):
        answer = cvc5_answer(theirs)
        if result.checked:
            verdict = "unsat" if result.proved else "sat"
            assert answer in (verdict, "unknown"), (seed, result.status)
        else:
            verdict = "open"
            assert result.status in ("GaveUp", "ResourceOut", "Timeout"), (seed, result.message)
        counts[verdict, answer] += 1
    return counts


if __name__ == "__main__":
    limits = plcop.load_settings(None, {"step_limit": 300, "time_limit": 1})
    with tempfile.TemporaryDirectory() as name:
        found = compared(range(int(sys.argv[1]) if sys.argv[1:] else 3000), limits, Path(name))
    for (verdict, answer), count in sorted(found.items()):
        print(f"plCoP {verdict}, cvc5 {answer}: {count}")
