"""Proofs of sorted problems: `erase_sorts` and the axioms of guards."""

import itertools
import random
from pathlib import Path

import pytest
from leancheck_oracle import (
    CONNECTIVES,
    DECLARATIONS,
    QUANTIFIERS,
    SORTS,
    TYPES,
    Structure,
    random_formula,
    random_structure,
    text,
)

from leancheck import InvalidProof, check

VERSION = "% plCoP proof format 2\n"
SMALL_SORT = Path(__file__).with_name("typed_small_sort.p")
GUARDS = "guard(s,gs),guard(t,gt)"


def leaf(name, formula, role="axiom"):
    return f"tff(t_{name}, {role}, {formula}, file(x,{name})).\n"


def erase(name, formula, guards, role="axiom", parent=None):
    source = f"inference(erase_sorts,[status(esa),guards([{guards}])],[{parent or 't_' + name}])"
    return f"fof({name}, {role}, {formula}, {source}).\n"


def sort_axiom(formula, guards=GUARDS, name="n"):
    return f"fof({name}, axiom, {formula}, introduced(sorts,[guards([{guards}])],[])).\n"


def infer(name, formula, rule, parents, status="thm"):
    return f"fof({name}, plain, {formula}, inference({rule},[status({status})],[{parents}])).\n"


def define(name, symbol):
    source = f"introduced(definition,[new_symbols(definition,[{symbol}])],[])"
    return f"fof({name}, plain, ![X]: ({symbol}(X) <=> $false), {source}).\n"


def outcome(problem, proof):
    """The status, or the name of the step that is rejected."""
    try:
        return check(problem, VERSION + proof).status
    except InvalidProof as error:
        return error.step


@pytest.fixture
def run(tmp_path):
    def run(problem, proof):
        (tmp_path / "x.p").write_text(DECLARATIONS + problem)
        return outcome(tmp_path / "x.p", proof)

    return run


@pytest.fixture
def accepts(run):
    """Are the steps accepted? If not, `n` must be the one rejected."""

    def accepts(problem, steps):
        result = run(
            problem + "tff(z, axiom, $false). tff(y, axiom, p(a)).", steps + leaf("z", "$false")
        )
        assert result in ("n", "Unsatisfiable", "ContradictoryAxioms")
        return result != "n"

    return accepts


@pytest.fixture
def erases(accepts):
    def erases(typed, untyped, guards=GUARDS, role="axiom"):
        steps = leaf("n", typed, role) + erase("n", untyped, guards, role)
        return accepts(f"tff(n, {role}, {typed}).", steps)

    return erases


@pytest.mark.parametrize(
    ("role", "status"), [("conjecture", "Theorem"), ("negated_conjecture", "Unsatisfiable")]
)
def test_a_whole_proof(run, role, status):
    goal = "g(b,a) = a" if role == "conjecture" else "g(b,a) != a"
    problem = f"tff(one, axiom, ![X:s]: X = a). fof(goal, {role}, {goal})."
    guards = "guard(s,s)"
    proof = (
        leaf("one", "![X:s]: X = a")
        + leaf("goal", goal, role)
        + erase("one", "![X]: (s(X) => X = a)", guards)
        + erase("goal", goal, guards, role)
        + sort_axiom("![X,Y]: s(g(X,Y))", guards, "typing")
        + infer("c", "~s(X) | X = a", "nnf", "one")
        + infer("i", "~s(g(b,a)) | g(b,a) = a", "instantiate", "c")
        + infer("j", "s(g(b,a))", "instantiate", "typing")
    )
    if role == "conjecture":
        proof += infer("k", "g(b,a) != a", "negate_conjecture", "goal", "cth")
    else:
        proof += infer("k", goal, "instantiate", "goal")
    proof += infer("end", "$false", "sat", "i,j,k")
    assert run(problem, proof) == status
    other = "tff(other, conjecture, p(a))."
    assert run(problem + other, proof) == ("k" if role == "conjecture" else "Theorem")


@pytest.mark.parametrize(
    ("guards", "single", "rejected"),
    [
        ("", "![X,Y]: X = Y", "single"),
        ("guard(coin,c)", "![X,Y]: X = Y", "single"),
        ("guard(unit,u)", "![X,Y]: X = Y", "single"),
        ("guard(unit,u)", "![X,Y]: (u(X) => X = Y)", "single"),
        ("guard(unit,u),guard(coin,u)", "![X,Y]: ((u(X) & u(Y)) => X = Y)", "single"),
        ("guard(unit,u)", "![X,Y]: ((u(X) & u(Y)) => X = Y)", "h"),
        ("guard(unit,u),guard(coin,c)", "![X,Y]: ((u(X) & u(Y)) => X = Y)", "h"),
    ],
)
def test_a_small_sort_says_nothing_of_another(guards, single, rejected):
    proof = leaf("single", "![X:unit,Y:unit]: X = Y") + erase("single", single, guards)
    assert outcome(SMALL_SORT, proof + sort_axiom("u(heads)", guards, "h")) == rejected


def test_only_erasure_cites_a_leaf():
    single = leaf("single", "![X:unit,Y:unit]: X = Y")
    for rule in ("instantiate", "clausify"):
        assert outcome(SMALL_SORT, single + infer("n", "X = Y", rule, "t_single")) == "n"
    goal = leaf("goal", "heads = tails", "conjecture")
    negation = infer("n", "heads != tails", "negate_conjecture", "t_goal", "cth")
    assert outcome(SMALL_SORT, goal + negation) == "n"
    assert outcome(SMALL_SORT, "fof(n, axiom, ![X,Y]: X = Y, file(x,single)).") == "n"


@pytest.mark.parametrize(
    ("typed", "untyped"),
    [
        ("![X:s]: p(X)", "![X]: p(X)"),
        ("![X:s]: X != a", "![X]: X != a"),
        ("![X:s]: (X = a => p(X))", "![X]: (X = a => p(X))"),
        ("![X:s]: (X = a <=> p(X))", "![X]: (gs(X) => (X = a <=> p(X)))"),
        ("![X:s,Y:s]: ~$distinct(X,a)", "![X,Y]: (gs(X) => ~$distinct(X,a))"),
        ("![Y:t,X:s]: g(Y,a) = X", "![Y,X]: (gs(X) => g(Y,a) = X)"),
        ("?[Y:t,Z,X:s]: q(X,Y)", "?[Y,Z,X]: (gt(Y) & gs(X) & q(X,Y))"),
        ("?[Y:t]: ?[X:s]: q(X,Y)", "?[Y]: (gt(Y) & ?[X]: (gs(X) & q(X,Y)))"),
        ("~![X:s]: p(X)", "~![X]: (gs(X) => p(X))"),
        ("~?[X:s]: p(X)", "~?[X]: p(X)"),
        ("(![X:s]: p(X)) <=> p(a)", "(![X]: (gs(X) => p(X))) <=> p(a)"),
        ("![X:s]: (p(X) | ![X:t]: X = b)", "![X]: (p(X) | ![X]: (gt(X) => X = b))"),
        ("?[X:t,X:s]: p(X)", "?[Y,X]: (gt(Y) & gs(X) & p(X))"),
    ],
)
def test_the_translation(erases, typed, untyped):
    assert erases(typed, untyped)
    assert erases(f"~({typed})", f"~({untyped})", role="conjecture")


@pytest.mark.parametrize(
    ("typed", "untyped"),
    [
        ("![X:s]: p(X)", "![X]: (gs(X) => p(X))"),
        ("?[X:s]: p(X)", "?[X]: p(X)"),
        ("?[X:s]: p(X)", "?[X]: (gt(X) & p(X))"),
        ("![X:s]: X = a", "![X]: (gs(X) & X = a)"),
        ("?[X:t,X:s]: p(X)", "?[X,X]: (gt(X) & gs(X) & p(X))"),
    ],
)
def test_other_translations(erases, typed, untyped):
    assert not erases(typed, untyped)


@pytest.mark.parametrize(
    ("statement", "monotone"),
    [
        ("axiom, ![X:s]: X = a", False),
        ("negated_conjecture, ![X:s]: X = a", False),
        ("conjecture, ![X:s]: X = a", True),
        ("conjecture, ?[X:s]: X = a", True),
        ("question, ?[X:s]: X != a", False),
        ("axiom, ?[X:s]: X = a", True),
        ("axiom, (?[X:s]: X != a) => p(a)", False),
        ("axiom, (?[X:s]: X != a) <=> p(a)", False),
        ("axiom, X = c", False),
        ("conjecture, X != c", True),
    ],
)
def test_every_formula_counts_for_the_guards(accepts, statement, monotone):
    steps = leaf("y", "p(a)") + erase("n", "p(a)", "", parent="t_y")
    assert accepts(f"tff(unused, {statement}).", steps) == monotone


@pytest.mark.parametrize(
    ("guards", "valid"),
    [
        ("guard(s,s),guard($i,'I')", True),
        ("guard(s,p)", False),
        ("guard(s,a)", False),
        ("guard(s,$g)", False),
        ("guard(s,G)", False),
        ("guard(s,gs),guard(t,gs)", False),
        ("guard(s,gs),guard(s,gt)", False),
        ("guard(u,gu)", False),
        ("guard(s)", False),
    ],
)
def test_the_list_of_guards(erases, guards, valid):
    assert erases("p(a)", "p(a)", guards) == valid


def test_guards_have_one_meaning(accepts):
    first = sort_axiom("?[X]: gs(X)", name="first")
    assert accepts("", first + sort_axiom("?[X]: gt(X)"))
    assert not accepts("", first + sort_axiom("?[X]: gt(X)", "guard(s,gt),guard(t,gs)"))
    assert not accepts("", first + define("n", "gt"))
    assert not accepts("", define("d", "gs") + sort_axiom("?[X]: gs(X)"))


def test_erasure_keeps_the_standing_of_a_leaf(accepts):
    for role, other in itertools.permutations(["axiom", "conjecture"]):
        steps = leaf("n", "p(a)", role) + erase("n", "p(a)", "", other)
        assert not accepts(f"tff(n, {role}, p(a)).", steps)
    goal = leaf("g", "p(a)", "conjecture") + erase("g", "p(a)", "", "conjecture")
    for step in (infer("n", "p(a)", "nnf", "g"), erase("n", "p(a)", "", "conjecture", "g")):
        assert not accepts("tff(g, conjecture, p(a)).", goal + step)


@pytest.mark.parametrize(
    ("axiom", "valid"),
    [
        ("?[X]: gs(X)", True),
        ("gs(a)", True),
        ("![X,Y]: gs(g(Y,X))", True),
        ("gi(1)", True),
        ('gi("o")', True),
        ("![X]: gi(k(X))", True),
        ("![X]: gs(X)", False),
        ("?[X]: p(X)", False),
        ("?[X]: gs(Y)", False),
        ("gs(b)", False),
        ("gs(1)", False),
        ("gi(2)", False),
        ("gi(k)", False),
        ("gi(a)", False),
        ("![X]: gi(p(X))", False),
        ("![X]: gs(g(X))", False),
        ("![X]: gs(g(X,X))", False),
        ("gs(g(b,a))", False),
        ("~gs(a)", False),
    ],
)
def test_sort_axioms(accepts, axiom, valid):
    problem = 'fof(m, axiom, p(g(b,a)) & k(1) = "o").'
    assert accepts(problem, sort_axiom(axiom, "guard(s,gs),guard($i,gi)")) == valid


def test_an_unsorted_problem_has_no_guards(run):
    assert run("tff(m, axiom, h(c) = c).", sort_axiom("?[X]: gs(X)")) == "n"


def is_naked(variable, tree, signs):
    head, *parts = tree
    if head == "=":
        return True in signs and (variable,) in parts
    if head in QUANTIFIERS:
        return variable not in dict(parts[0]) and is_naked(variable, parts[1], signs)
    return any(is_naked(variable, *pair) for pair in signed_parts(tree, signs))


def signed_parts(tree, signs):
    flipped, both = {not sign for sign in signs}, {True, False}
    special = {"~": [flipped], "=>": [flipped, signs], "<=>": [both] * 2, "<~>": [both] * 2}
    if tree[0] not in (*CONNECTIVES, "~"):
        return []
    return zip(tree[1:], special.get(tree[0], [signs, signs]), strict=True)


def translate(tree, signs, guards, slip):
    """The featherweight translation, with the wrong choice wherever `slip()` is true."""
    head, *parts = tree
    if head not in QUANTIFIERS:
        inner = [translate(*pair, guards, slip) for pair in signed_parts(tree, signs)]
        return (head, *inner) if inner else tree
    conditions = [
        (guards[sort], (name,))
        for name, sort in parts[0]
        if sort in guards and ((head == "?") in signs or is_naked(name, parts[1], signs)) != slip()
    ]
    body = translate(parts[1], signs, guards, slip)
    if conditions:
        condition = conditions.pop()
        while conditions:
            condition = ("&", conditions.pop(), condition)
        body = ("=>" if head == "!" else "&", condition, body)
    return (head, tuple((name, "$i") for name, _ in parts[0]), body)


def without_sorts(structure, guards):
    """A structure on 0 to 2, where each sort starts at 0, and the rest copy its last element."""
    domain, domains = range(3), structure.domains
    tables = {
        guard: {(n,): n < len(domains[sort]) for n in domain} for sort, guard in guards.items()
    }
    for name, (args, to) in TYPES.items():
        tables[name] = {}
        for row in itertools.product(domain, repeat=len(args)):
            meant = tuple(domains[sort][: n + 1][-1] for n, sort in zip(row, args, strict=True))
            value = structure.tables[name][meant]
            tables[name][row] = value if to == "$o" else domains[to].index(value)
    return Structure({"$i": domain}, tables)


def test_accepted_erasures_keep_a_model(accepts):
    """So nothing that follows from them can refute a problem that has one."""
    rng = random.Random(3)
    accepted = unsound = 0
    for _ in range(500):
        structure = random_structure(rng, 2)
        role = rng.choice(["axiom", "conjecture"])
        truth = role == "axiom"
        typed = structure.making(truth, random_formula(rng, {}, 3))
        guards = {sort: f"is_{sort[-1]}" for sort in SORTS if rng.random() < 0.6}
        slips = rng.choice([0, 0.4])
        untyped = translate(typed, {truth}, guards, lambda slips=slips: rng.random() < slips)
        listed = ",".join(f"guard({sort},{guard})" for sort, guard in guards.items())
        steps = leaf("n", text(typed), role) + erase("n", text(untyped), listed, role)
        is_kept = without_sorts(structure, guards).holds(untyped) == truth
        unsound += not is_kept
        if accepts(f"tff(n, {role}, {text(typed)}).", steps):
            accepted += 1
            assert is_kept, steps
        else:
            assert slips or len(guards) < len(SORTS), steps
    assert accepted > 200 and unsound > 5
