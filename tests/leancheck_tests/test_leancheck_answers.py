"""Answers to questions: `ask`, `answer`, and the SZS line."""

import itertools
import random

import pytest
from leancheck_oracle import DECLARATIONS, SORTS, TYPES, random_structure, random_term, text

from leancheck import InvalidProof, answers_text, check
from leancheck.cli import main

VERSION = "% plCoP proof format 2\n"


def infer(name, formula, rule, parents, status="thm", role="plain"):
    return f"fof({name}, {role}, {formula}, inference({rule},[status({status})],[{parents}])).\n"


def ask(formula, symbol="ans", parent="g", name="q"):
    source = f"inference(ask,[status(esa),new_symbols(answer,[{symbol}])],[{parent}])"
    return f"fof({name}, plain, {formula}, {source}).\n"


def answer(name, formula, parent="q"):
    return infer(name, formula, "answer", parent, "cth", "negated_conjecture")


def answered(*terms):
    """Steps `n0`, `n1`, ... that give `~p(term)` from `![X]: (p(X) => ans(X))`."""
    return infer("c", "~p(X) | ans(X)", "nnf", "q") + "".join(
        answer(f"a{n}", f"~ans({term})")
        + infer(f"i{n}", f"~p({term}) | ans({term})", "instantiate", "c")
        + infer(f"n{n}", f"~p({term})", "lemma", f"a{n},i{n}")
        for n, term in enumerate(terms)
    )


def root(parents):
    return infer("end", "$false", "sat", parents)


ASK = ask("![X]: (p(X) => ans(X))")


@pytest.fixture
def run(tmp_path):
    """Check steps after the leaves `k` and `g`, and give the verdict or the step rejected."""

    def run(axiom, steps, goal="?[X]: p(X)", others="", version=VERSION):
        starts = {"k": f"fof(k, axiom, {axiom}", "g": f"fof(g, question, {goal}"}
        (tmp_path / "x.p").write_text("".join(f"{start})." for start in starts.values()) + others)
        leaves = "".join(f"{start}, file(x,{name})).\n" for name, start in starts.items())
        (tmp_path / "x.proof").write_text(version + leaves + steps)
        try:
            return check(tmp_path / "x.p", version + leaves + steps)
        except InvalidProof as error:
            return error.step

    return run


def test_answers_text():
    assert answers_text((("a", "f(_)"),)) == "[[a,f(_)]|_]"
    assert answers_text((("a", "b"), ("c", "d"))) == "[([a,b]|[c,d])|_]"
    assert answers_text(()) == "[]"


def test_the_answers_are_those_that_the_root_depends_on(run, tmp_path, capsys):
    verdict = run("p(a) | p(b)", ASK + answered("b", "c", "a", "b") + root("k,n3,n2,n0"))
    assert (verdict.status, verdict.answers) == ("Theorem", (("b",), ("a",)))
    assert main([str(tmp_path / "x.p"), str(tmp_path / "x.proof")]) == 0
    assert "answers: [([b]|[a])|_]" in capsys.readouterr().out
    verdict = run("$false", ASK + answered("a") + root("k,c"))
    assert (verdict.status, verdict.answers) == ("ContradictoryAxioms", ())
    assert run("p(a)", ASK + answered("a") + root("k,n0"), version="") == "q"


def test_the_negated_conjecture_leaves_no_answer(run):
    steps = ASK + answered("a") + infer("neg", "~?[X]: p(X)", "negate_conjecture", "g", "cth")
    steps += infer("all", "~p(X)", "nnf", "neg") + infer("nb", "~p(b)", "instantiate", "all")
    verdict = run("p(a) | p(b)", steps + root("k,n0,nb"))
    assert (verdict.status, verdict.answers) == ("Theorem", ())
    assert run("p(a)", steps + root("k,n0")).answers == (("a",),)


def test_two_askings_give_their_answers_together(run):
    steps = ASK + answered("a") + ask("![X]: (p(X) => other(X))", "other", name="q2")
    steps += infer("c2", "~p(X) | other(X)", "nnf", "q2") + answer("b", "~other(b)", "q2")
    steps += infer("ib", "~p(b) | other(b)", "instantiate", "c2")
    assert run("p(a) | p(b)", steps + root("k,n0,b,ib")).answers == (("a",), ("b",))


@pytest.mark.parametrize(
    ("term", "shown"),
    [
        ("f(f('A',+1),\"o\")", "f(f('A',1),\"o\")"),
        ("sk(f('A',1))", "_"),
        ('f(sk,f(2,"x"))', "f(_,f(_,_))"),
        ("f(f,f(1))", "f(_,_)"),
        ("p(1)", "_"),
    ],
)
def test_foreign_symbols_are_hidden(run, term, shown):
    steps = ASK + answered(term) + infer("i", f"p({term})", "instantiate", "k") + root("i,n0")
    others = "fof(o, axiom, f('A',1) = \"o\")."
    assert run("p(X)", steps, others=others).answers == ((shown,),)


@pytest.mark.parametrize(
    ("goal", "step", "valid"),
    [
        ("?[X]: ?[Y]: r(X,Y)", ask("![A,B]: (r(A,B) => ans(A,B))"), True),
        ("?[X,X]: p(X)", ask("![A,B]: (p(B) => ans(A,B))"), True),
        ("?[X,X]: p(X)", ask("![X,X]: (p(X) => ans(X,X))"), False),
        ("?[X,Y]: r(X,Y)", ask("![X,Y]: (r(X,Y) => ans(Y,X))"), False),
        ("?[X,Y]: r(X,Y)", ask("![X]: ((?[Y]: r(X,Y)) => ans(X))"), False),
        ("?[X]: r(X,Y)", ask("![X,Y]: (r(X,Y) => ans(X))"), False),
        ("![X]: p(X)", ASK, False),
        ("p(a)", ask("p(a) => ans"), False),
        ("?[X]: p(X)", ask("![X]: (p(X) => ans(a))"), False),
        ("?[X]: p(X)", ask("![X]: (p(X) => p(X))", "p"), False),
        ("?[X]: p(X)", ask("![X]: (p(X) => ans(X))", "ans,more"), False),
        ("?[X]: p(X)", infer("i", "$false | ans(a)", "instantiate", "k") + ASK, False),
        (
            "?[X]: p(X)",
            infer("i", "?[X]: p(X)", "conjoin", "g", role="conjecture")
            + ask("![X]: (p(X) => ans(X))", parent="i"),
            False,
        ),
    ],
)
def test_ask(run, goal, step, valid):
    assert (run("$false", step + root("k"), goal) == "q") != valid


def test_only_the_one_conjecture_can_be_asked(run):
    assert run("p(a)", ASK, others="fof(h, conjecture, $false).") == "q"
    assert run("?[X]: r(X)", ask("![X]: (r(X) => ans(X))", parent="k")) == "q"


@pytest.mark.parametrize(
    "step",
    [
        *(answer("s", f) for f in ("~ans(X)", "~ans(f(X))", "ans(a)", "~p(a)", "~ans(a,a)")),
        answer("s", "$false"),
        answer("s", "~ans(a)", "c"),
    ],
)
def test_what_is_no_answer(run, step):
    assert run("$false", ASK + answered() + step + root("k")) == "s"


@pytest.mark.parametrize(
    ("claim", "valid"),
    [
        ("[([a]|['b for c'])|_] for x", True),
        ("[(['b for c']|[a])|_] for x", False),
        ("[[a]|_] for x", False),
        ("[[a],['b for c']|_] for x", False),
        ("[([a]|['b for c'])|_] for x\n% SZS answers Tuple [[a]|_] for x", False),
    ],
)
def test_the_szs_line(run, claim, valid):
    line = f"% SZS answers Tuple {claim}\n"
    steps = ASK + answered("a", "'b for c'") + root("k,n0,n1")
    assert (run("p(a) | p('b for c')", line + steps) == "end") != valid
    assert run("$false", line + root("k")) == "end"
    assert run("$false", line + root("k"), version="") == "end"


def test_a_model_gives_no_answer(tmp_path):
    (tmp_path / "x.p").write_text("fof(a, axiom, p).")
    with pytest.raises(InvalidProof, match="no answer"):
        check(tmp_path / "x.p", "% SZS answers Tuple [[a]|_] for x\nfof(m, interpretation, p).")


def erased(name, role, typed, untyped, guards=""):
    source = f"inference(erase_sorts,[status(esa),guards([{guards}])],[t{name}])"
    leaf = f"tff(t{name}, {role}, {typed}, file(x,{name})).\n"
    return f"{leaf}fof({name}, {role}, {untyped}, {source}).\n"


def test_guards_are_part_of_the_question(tmp_path):
    (tmp_path / "x.p").write_text(
        DECLARATIONS + "tff(z, axiom, $false). tff(g, question, ?[X:s]: ?[Y:t]: X != g(Y,a))."
    )

    def accepts(typed, untyped, asked):
        steps = erased("g", "question", typed, untyped, "guard(s,s)") + ask(asked)
        try:
            return check(tmp_path / "x.p", VERSION + steps + "tff(z, axiom, $false, file(x,z)).")
        except InvalidProof as error:
            assert error.step == "q"

    merged = ("?[X:s,Y:t]: X != g(Y,a)", "?[X,Y]: (s(X) & X != g(Y,a))")
    assert accepts(*merged, "![X,Y]: ((s(X) & X != g(Y,a)) => ans(X,Y))")
    assert not accepts(*merged, "![X,Y]: (X != g(Y,a) => ans(X,Y))")
    nested = ("?[X:s]: ?[Y:t]: X != g(Y,a)", "?[X]: (s(X) & ?[Y]: X != g(Y,a))")
    assert not accepts(*nested, "![X]: ((s(X) & ?[Y]: X != g(Y,a)) => ans(X))")


def readings(shown, sort, structure):
    """The elements that a shown term can denote, and what is left of its text."""
    head, rest = shown[0], shown[1:]
    if head == "_":
        return structure.domains[sort], rest
    arguments, result = TYPES[head]
    assert result == sort
    choices = []
    for argument in arguments:
        elements, rest = readings(rest[1:], argument, structure)
        choices.append(elements)
    values = [structure.tables[head][row] for row in itertools.product(*choices)]
    return values, rest[1:] if arguments else rest


def put(value, tree):
    return value if tree == ("X",) else (tree[0], *(put(value, part) for part in tree[1:]))


def test_a_wrong_answer_is_never_accepted(tmp_path):
    """Proofs from `![X]: (p(t1) | p(t2))`, with any instance, and with slips of several kinds."""
    rng = random.Random(5)
    structures = [random_structure(rng) for _ in range(40)]
    accepted = []
    for _ in range(300):
        terms = [random_term(rng, "s", {"X": "s"}) for _ in range(2)]
        typed = ("!", (("X", "s"),), ("|", *(("p", term) for term in terms)))
        problem = f"tff(k, axiom, {text(typed)}). tff(g, question, ?[X:s]: p(X))."
        (tmp_path / "x.p").write_text(DECLARATIONS + problem)
        value = rng.choice(
            [("sk",), ("g", ("a",), ("b",)), random_term(rng, rng.choice(SORTS), {})]
        )
        first, second = (text(put(value, term)) for term in terms)
        steps = answered(first, second)
        other = text(random_term(rng, "s", {}))
        slips = [
            (f"~ans({first})", f"~ans({other})"),
            (f"ans({first})", f"ans({other})"),
            ("answer,[status(cth)]", "instantiate,[status(thm)]"),
            ("[a1,i1]", "[i1]"),
        ]
        steps = steps.replace(*rng.choice(slips)) if rng.random() < 0.3 else steps
        proof = (
            erased("k", "axiom", text(typed), text(typed[2]))
            + erased("g", "question", "?[X:s]: p(X)", "?[X]: p(X)")
            + ASK
            + steps
            + infer("i", f"p({first}) | p({second})", "instantiate", "k")
            + root(rng.choice(["i,n0,n1", "i,n0,n1", "i,n0"]))
        )
        try:
            answers = check(tmp_path / "x.p", VERSION + proof).answers
        except InvalidProof:
            continue
        accepted.append(answers)
        for model in (structure for structure in structures if structure.holds(typed)):
            elements = [e for (shown,) in answers for e in readings(shown, "s", model)[0]]
            assert any(model.tables["p"][(element,)] for element in elements), proof
    assert 100 < len(accepted) < 300 and {len(answers) for answers in accepted} == {1, 2}
