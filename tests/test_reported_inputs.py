"""Kinds of input that users of other provers have reported as slow or refused."""

import re

import pytest

from plcop.base.prolog import query
from support import ROOT

CASES = ROOT / "tests/cases"
LEMMA = re.search(
    r"fof\(lemma, axiom,(.*?)\)\.\nfof", (CASES / "repeated_lemma.p").read_text(), re.S
)[1]
RENAMED = LEMMA.replace("X", "Z")
FEW_STEPS = {"step_limit": 300}


@pytest.mark.parametrize(
    "text",
    [
        f"fof(g, conjecture, {LEMMA} => {RENAMED}).",
        f"fof(a, axiom, p & {LEMMA}). fof(b, axiom, p => q). fof(g, conjecture, {RENAMED} & q).",
        f"fof(a, axiom, {LEMMA}). fof(g, negated_conjecture, ~{RENAMED}).",
        f"tff(a, axiom, {LEMMA}). tff(n, axiom, $less(1, 2)). tff(g, conjecture, {RENAMED}).",
    ],
    ids=["hypothesis", "conjuncts", "negated", "typed"],
)
def test_a_goal_that_repeats_a_formula_is_proved_at_once(attempt, text):
    assert attempt(text, **FEW_STEPS).proved


@pytest.mark.parametrize(
    ("goal", "status"),
    [
        ("(|) @ p @ ((~) @ p)", "Theorem"),
        ("((=>) @ p) @ p", "Theorem"),
        ("(<=) @ p @ ((&) @ p @ q)", "Theorem"),
        ("((<~>) @ p @ q) <=> ((!=) @ p @ q)", "Theorem"),
        ("(=) @ ((~|) @ p @ q) @ ((~&) @ p @ q)", "CounterSatisfiable"),
        ("(&) @ p", "Inappropriate"),
        ("(&) @ p @ q @ p", "TypeError"),
    ],
)
def test_connectives_may_be_applied(attempt, goal, status):
    text = f"thf(p, type, p: $o). thf(q, type, q: $o). thf(g, conjecture, {goal})."
    assert attempt(text).status == status


@pytest.mark.parametrize(
    ("more", "status"),
    [
        ("tff(g, conjecture, ![X: s]: (f(X) = X => f(f(X)) = X)).", "Theorem"),
        ("tff(g, conjecture, ![X: s]: ($less(f(X, X), 0) | f(X) != X)).", "CounterSatisfiable"),
        ("tff(g, conjecture, ![X: s]: f(X, X, X) = X).", "TypeError"),
        ("tff(t, type, f: $i > s). tff(g, conjecture, $true).", "TypeError"),
    ],
)
def test_a_name_may_be_declared_at_two_arities(attempt, more, status):
    text = "tff(s, type, s: $tType). tff(t, type, f: s > s). tff(t, type, f: (s * s) > $int)."
    assert attempt(text + more).status == status


@pytest.mark.parametrize(
    "goal",
    [
        "$let(e: !>[A: $tType]: ((A * A) > $o), e(B, X, Y) := X = Y, e($i, a, a) & e($int, 1, 1))",
        "![T: $tType, Z: T]: $let(k: !>[A: $tType]: (A > T), k(A, X) := Z, k($i, a) = k(T, Z))",
    ],
)
def test_a_let_may_be_polymorphic(attempt, goal):
    assert attempt(f"tff(g, conjecture, {goal}).").status == "Theorem"


@pytest.mark.parametrize(
    "goal",
    [
        "![X: $real, Y: $real]: (($is_int(X) & $is_int(Y)) => $is_int($difference(X, $sum(Y, Y))))",
        "![X: $rat, N: $int]: ($is_int(X) => $is_int($sum(X, $to_rat(N))))",
        "![X: $real]: ($is_int($sum(X, 1.0)) => $is_int($uminus(X)))",
    ],
)
def test_sums_of_whole_numbers_are_whole(attempt, goal):
    assert attempt(f"tff(g, conjecture, {goal}).", step_limit=20).status == "Theorem"


@pytest.mark.parametrize(
    ("definition", "goal"),
    [
        (
            "![N: $int]: f(N) = $ite($less(N, 2), N, $sum(f($sum(N, -1)), f($sum(N, -2))))",
            "f(25) = 75025",
        ),
        (
            "f(0) = 1 & ![N: $int]: ($greatereq(N, 0) => f($sum(N, 1)) = $product(2, f(N)))",
            "f(16) = 65536",
        ),
        ("f(0) = 0 & ![N: $int]: f(N) = $sum(f($sum(N, 1)), 1)", "f(2) = -2"),
    ],
    ids=["conditional", "successor", "endless"],
)
def test_a_recursive_definition_is_unfolded(attempt, definition, goal):
    text = f"tff(t, type, f: $int > $int). tff(d, axiom, {definition}). tff(g, conjecture, {goal})."
    assert attempt(text, **FEW_STEPS).status == "Theorem"


@pytest.mark.parametrize("search", ["match", "schedule"])
def test_the_work_on_a_long_clause_grows_no_faster_than_its_square(attempt, search):
    def inferences(length):
        units = "".join(f"cnf(u, axiom, ~p{n}(c{n}))." for n in range(length))
        literals = " | ".join(f"p{n}(X{n})" for n in range(length))
        before = query("statistics(inferences, Count)")["Count"]
        assert attempt(f"cnf(a, axiom, {literals}). {units}", search=search, step_limit=0).proved
        return query("statistics(inferences, Count)")["Count"] - before

    inferences(2)
    # At 100 literals, the portfolio is done before most of its strategies have had a turn.
    assert inferences(400) < 4.5 * inferences(200)


def distinct(count, language="fof"):
    names = [f"c{number}" for number in range(count)]
    types = "".join(f"tff(t, type, {name}: s)." for name in names) * (language == "tff")
    sort = "tff(s, type, s: $tType)." * (language == "tff")
    return sort + types, f"$distinct({', '.join(names)})"


@pytest.mark.parametrize("language", ["fof", "tff"])
def test_the_proof_from_a_large_distinct_is_small(attempt, language):
    def size(count):
        declared, atom = distinct(count, language)
        axiom = f"{language}(a, axiom, p & (p => {atom}))."
        text = f"{declared} {axiom} {language}(g, conjecture, c3 != c77)."
        result = attempt(text)
        assert result.status == "Theorem", result.message
        return len(result.proof)

    assert size(400) < 6 * size(100)


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("fof(a, axiom, {0}). fof(g, conjecture, {0}).", "Theorem"),
        ("fof(a, axiom, p <=> {0}). fof(g, conjecture, c1 = c2 => ~p).", "Theorem"),
        ("fof(a, axiom, {0}). fof(g, conjecture, c1 != d).", "CounterSatisfiable"),
        ("tff(a, axiom, {0} & $less(1, 2)). tff(g, conjecture, c1 != d).", "CounterSatisfiable"),
        ("tff(a, axiom, {0} & $less(1, 2)). tff(g, conjecture, c1 != c2).", "Theorem"),
    ],
)
def test_a_large_distinct_means_what_its_pairs_do(attempt, text, status):
    assert attempt(text.format(distinct(34)[1]), step_limit=20_000).status == status


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("fof(a, axiom, man(Socrates)).", r":1:19: the variable Socrates is free: a capital"),
        ("fof(a, axiom, ![X]: p(X) => q(X)).", r":1:31: the variable X .* quantifier ends earlier"),
        ("tff(a, axiom,\n  $ite(p, Y, a) = a).", r":2:11: the variable Y is free"),
        ("thf(a, axiom, p @ X).", r"the variable X is free"),
        ("% Nothing but a comment.", "holds no formula"),
        ("tff(t, type, a: $i).", "holds no formula"),
    ],
)
def test_a_slip_gets_an_error_and_no_verdict(attempt, text, pattern):
    result = attempt(text)
    assert (result.status, bool(re.search(pattern, result.message))) == ("InputError", True)


@pytest.mark.parametrize("language", ["cnf", "tcf"])
def test_a_clause_has_free_variables(attempt, language):
    assert attempt(f"{language}(a, axiom, p(X)). fof(g, conjecture, p(a)).").status == "Theorem"
