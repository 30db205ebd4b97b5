"""Each file in tests/cases opens with what is expected of it."""

import re

import pytest

import plcop
from support import ROOT, run, settings, statuses

CASES = ROOT / "tests/cases"


@pytest.mark.parametrize("file", sorted(CASES.glob("*.p")), ids=lambda file: file.stem)
def test_case(file):
    expected = re.match(r"% Expected: (\w+)(?: or (\w+))?", file.read_text()).groups()
    expected = ("InputError",) if expected[0] == "an" else expected  # "an error"
    open_ended = "or no verdict" in file.read_text()
    expected += ("ResourceOut", "GaveUp") * open_ended
    axioms = [CASES / "two_files.ax"] if file.stem == "two_files" else []
    chosen = settings(model="default", step_limit=2000 if open_ended else 40_000)
    result = plcop.prove(file, chosen, axioms=axioms)
    assert result.status in expected, result.message
    assert result.checked == (result.exit_status == 0)


@pytest.mark.parametrize(
    ("name", "pattern"),
    [
        ("datatype", r"type-datatype"),
        ("prover9_syntax", r"looks like Prover9.* plCoP reads TPTP"),
        ("smtlib_input", r"looks like SMT-LIB.* plCoP reads TPTP"),
        ("unicode_logic", r'"\u2200".* !\[X\]:'),
        ("ascii_slips", r"a capital starts a variable, so Heron must be lower case or quoted"),
    ],
)
def test_the_message_names_the_cause(attempt, name, pattern):
    assert re.search(pattern, attempt(CASES / f"{name}.p").message)


def test_a_name_with_two_uses_gets_a_warning(attempt):
    assert "owns is a predicate of arity 2 and a predicate of arity 3" in str(
        attempt(CASES / "arity_slip.p").warnings
    )
    assert (
        "p is a function of arity 1 and a predicate"
        in attempt("cnf(a, axiom, p(p(a))).").warnings[0]
    )


def test_axioms_from_another_file(write, tmp_path):
    goal, axioms = CASES / "two_files.p", CASES / "two_files.ax"
    assert "use --axioms" in run("prove", goal, axioms).stderr
    done = run(goal, "--axioms", axioms, "--out", tmp_path / "run")
    assert (statuses(done.stdout), done.stderr) == ([("two_files", "Theorem")], "")
    assert run(goal, "--axioms", axioms, "--out", tmp_path / "run").stdout == done.stdout
    proof = write(done.stdout, "a.proof")
    assert run("check", goal, proof, "--axioms", axioms).returncode == 0
    assert run("check", goal, proof).returncode == 1
    assert run("-", "--axioms", axioms, input=goal.read_text()).returncode == 0
    assert run(goal, "--axioms", "missing.ax").returncode == 2
