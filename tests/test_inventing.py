import re

import pytest

import plcop
from plcop.guidance.examples import Examples
from support import SETS, SOCRATES, run, settings

EQUATIONS = """
fof({0}_0, axiom, ![Y]: {0}({1},Y) = Y).
fof({0}_s, axiom, ![X,Y]: {0}({2}(X),Y) = {2}({0}(X,Y))).
fof(goal, conjecture, {0}({3},{4}) = {5}).
"""
RELATIONS = """
fof({0}_0, axiom, ![Y]: {0}({1},Y,Y)).
fof({0}_s, axiom, ![X,Y,Z]: ({0}({2}(X),Y,{2}(Z)) <= {0}(X,Y,Z))).
fof(commutes, axiom, ![X,Y,Z]: ({0}(X,Y,Z) => {0}(Y,X,Z))).
fof(goal, conjecture, {0}({3},{4},{5})).
"""


def addition(theory, numbers, names=("add", "table", "s")):
    _, zero, successor = names
    return theory.format(*names, *(f"{successor}(" * n + zero + ")" * n for n in numbers))


@pytest.mark.parametrize("theory", [EQUATIONS, RELATIONS])
def test_a_recursive_rule_adds_far_larger_numbers_under_other_names(theory, write, tmp_path):
    chosen = settings("combined", step_limit=500, equality_axioms=False)
    small = [write(addition(theory, (x, 1, x + 1)), f"{x}.p") for x in (2, 3, 4)]
    plcop.prove_all(small, chosen, out=tmp_path / "run")
    rules = plcop.invent(tmp_path / "run", out=tmp_path / "sums.pl")
    assert re.search(r"Served \d+ times in 3 problems, as with add_s", rules.read_text())
    large, false = (
        write(addition(theory, (40, 30, total), ("plus", "nil", "next")), f"sum{total}.p")
        for total in (70, 71)
    )
    brief = chosen.updated({"step_limit": 25})
    assert not plcop.prove(large, brief).proved
    results = plcop.prove_all([large, false], brief.updated({"rules": rules}))
    assert [result.checked for result in results] == [True, False]
    assert results[1].status != "Error"


@pytest.fixture(scope="module")
def set_rules(tmp_path_factory):
    folder = tmp_path_factory.mktemp("invented")
    plcop.prove_all(SETS, settings("tableau", step_limit=300), out=folder)
    assert run("invent", folder, "--out", folder / "sets.pl").stdout == f"{folder / 'sets.pl'}\n"
    return folder / "sets.pl"


def test_rules_from_sat_proofs_serve_in_checked_proofs(set_rules):
    assert "rule(chain_1," in set_rules.read_text()
    results = plcop.prove_all(SETS, settings("combined", step_limit=100, rules=set_rules))
    assert "Error" not in {result.status for result in results}
    assert any(",invented_sets," in (result.proof or "") for result in results)


def test_a_chain_does_nothing_where_its_axioms_are_absent(set_rules, write):
    chains = re.sub(
        r"rule\((solve|premises|normalise),.*?\.\n", "", set_rules.read_text(), flags=re.S
    )
    own = settings("combined", rules=write(chains, "chains.pl"), single_action=False)
    assert [action.rule for action in plcop.Environment(SOCRATES, own).step(0).actions] == [
        "extension"
    ]


def test_one_proof_has_nothing_that_recurs(tmp_path):
    plcop.prove_all(SOCRATES, settings(), out=tmp_path)
    with pytest.raises(plcop.PlcopError, match="no pattern"):
        plcop.invent(tmp_path, out=tmp_path / "none.pl")


def test_learning_invents_between_iterations_and_learns_from_the_new_rules(tmp_path):
    chosen = settings("combined", step_limit=100, invent=True, rounds=5)
    done = plcop.learn(sorted(SETS.glob("[d-m]*.p")), chosen, out=tmp_path, iterations=2)
    assert all(result.settled for iteration in done for result in iteration.results)
    assert (tmp_path / "iter-2/rules.pl").exists()
    assert any(",invented," in proof.read_text() for proof in tmp_path.glob("iter-2/proofs/*"))
    names = [Examples.read(file).walk_names.values() for file in tmp_path.glob("iter-1/examples/*")]
    assert any("rule invented" in own for own in names)
