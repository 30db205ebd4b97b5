"""A program written against a release keeps working: tests/released/ lists each one's names."""

import inspect
import json
import re
import runpy
import socket
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from multiprocessing.connection import Connection
from pkgutil import resolve_name

import pytest

from leancheck import read_proof
from plcop import released
from plcop.cli.main import plcop as commands
from plcop.display.names import Names
from plcop.display.report import Series
from plcop.errors import PlcopError
from plcop.ini import load_settings
from plcop.problems import Problem
from plcop.proving.workers import Job, Started
from plcop.results import Result
from plcop.runs import Batch
from plcop.settings import Settings, value_text
from support import ROOT, SOCRATES, settings

LISTS = {file.stem: json.loads(file.read_text()) for file in ROOT.glob("tests/released/*.json")}
LISTER = runpy.run_path(str(ROOT / "scripts/released_names.py"))

each_release = pytest.mark.parametrize("release", sorted(LISTS))


def call_fault(parameters, function):
    """Why some call that fitted these parameters would not mean the same to the function."""
    before = inspect.signature(eval(f"lambda {parameters}: None")).parameters.values()
    now = inspect.signature(function)
    by_place = [p for p in before if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    named = [p for p in before if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    only_placed = [p.name for p in by_place if p not in named]
    more = [None] * any(p.kind == p.VAR_POSITIONAL for p in before)
    try:
        now.bind(*only_placed, **{p.name: None for p in named})
        now.bind(*only_placed, **{p.name: None for p in named if p.default is p.empty})
        bound = now.bind_partial(*[p.name for p in by_place], *more).arguments
    except TypeError as error:
        return str(error)
    moved = [p.name for p in by_place if p in named and bound.get(p.name, p.name) != p.name]
    return f"{moved[0]} has moved" if moved else None


def python_fault(name, parameters):
    owner, _, member = name.rpartition(".")
    try:
        value = resolve_name(name) if ":" in name else import_module(name)
    except (ImportError, AttributeError) as error:
        of_instances = ":" in owner and not python_fault(owner, None) and parameters is None
        return None if of_instances and member in LISTER["members"](resolve_name(owner)) else error
    return None if parameters is None else call_fault(parameters, value)


@pytest.mark.parametrize(
    ("parameters", "function", "fits"),
    [
        ("a, b=...", lambda a, b=1, c=2: None, True),
        ("a, *, b", lambda a, b: None, True),
        ("a, b=...", lambda a, b: None, False),
        ("a", lambda a, b: None, False),
        ("a", lambda b: None, False),
        ("a, b", lambda b, a: None, False),
        ("a, b", lambda a, *, b: None, False),
        ("a, *rest", lambda a: None, False),
    ],
)
def test_changed_parameters_are_noticed(parameters, function, fits):
    assert (call_fault(parameters, function) is None) == fits


@each_release
@pytest.mark.parametrize("package", ["plcop", "leancheck"])
def test_python_names(release, package):
    faults = {
        name: python_fault(name, parameters)
        for name, parameters in LISTS[release]["python"].items()
        if name.startswith(package) and (find_spec("torch") or "learners.network" not in name)
    }
    lost = [f"{name}: {fault}" for name, fault in faults.items() if fault]
    assert not lost, "\n".join(lost)


def python(code):
    return subprocess.check_output([sys.executable, "-c", code], text=True).split()


def test_old_names_load_nothing_until_they_are_used():
    code = "import sys, plcop; print(*(name for name in sys.modules if 'plcop.' in name))"
    assert python(code) == ["plcop.released"]


def test_one_line_keeps_a_module_a_name_or_a_member():
    code = """if True:
        from plcop.released import NAMES
        NAMES["plcop.gone"] = NAMES["plcop.gone.inner"] = "plcop.errors"
        NAMES["plcop.gone.inner:Outcome"] = "plcop.results:Result"
        NAMES["plcop.results:Result.verdict"] = "status"
        from plcop.gone.inner import *
        print(PlcopError.__module__, Outcome(problem="p", status="Theorem").verdict)
    """
    assert python(code) == ["plcop.errors", "Theorem"]


def test_only_names_that_were_released_are_kept():
    listed = {name for release in LISTS.values() for name in release["python"]}
    members = {name.rpartition(".")[2] for name in listed}
    for name in released.NAMES:
        assert name in listed or ("." in name.partition(":")[2] and name.split(".")[-1] in members)
    assert not hasattr(import_module("plcop.ini"), "nothing")
    assert not hasattr(import_module("plcop.learning.linear"), "nothing")


def test_rewrite_keeps_only_the_given_results(tmp_path):
    batch = Batch(tmp_path)
    for name in "cab":
        batch.add(Result(problem=name, id=name, status="GaveUp"), None)
    batch.rewrite({name: result for name, result in batch.results().items() if name != "b"})
    assert list(batch.results()) == ["a", "c"]


def test_a_series_finds_its_best_iteration():
    results = [{"p": Result(problem="p", status=s)} for s in ("Theorem", "Theorem", "GaveUp")]
    assert Series("run", 1, [], results, "red", False).best == 1


def test_names_still_rename_and_explain_a_text(attempt):
    proof = attempt("fof(some, axiom, ?[X]: p(X)). fof(none, axiom, ![Y]: ~p(Y)).").proof
    names, symbol = Names(read_proof(proof)), re.search(r"sK\w+", proof)[0]
    assert names.renamed(f"q({symbol}, '{symbol} ')") == f"q(x, '{symbol} ')"
    assert (names.legend(["q(x)"]), names.legend(["q(z)"])) == (["x is the X of some"], [])


def test_serve_proves_until_the_connection_is_closed():
    from plcop.proving.worker_main import serve

    ours, theirs = socket.socketpair()
    with Connection(ours.dup().detach()) as supervisor, Connection(theirs.detach()) as worker:
        supervisor.send(Job(settings(), None, False))
        supervisor.send(Problem.at(SOCRATES))
        with ours:
            ours.shutdown(socket.SHUT_WR)
        with pytest.raises(EOFError):
            serve(worker)
        assert isinstance(supervisor.recv(), Started)
        assert supervisor.recv()[0].status == "Theorem"


def prolog_faults(files):
    """In a fresh Prolog, as a plug-in would: imports each file, and seeks each predicate both in
    the importing module and under the name of the module that had it."""
    listed = ", ".join(
        f"t({name}, {file['module']}, [{', '.join(file['exports'])}])"
        for name, file in files.items()
    )
    goal = f"""use_module(prover, []),
        forall(member(t(File, Module, Exports), [{listed}]),
            (   format(atom(User), 'plcop(~w)', [File]),
                catch(User:use_module(plcop(File)), _, fail)
            ->  forall(( member(Name/Arity, Exports), member(Where, [User, Module]),
                         functor(Head, Name, Arity), \\+ predicate_property(Where:Head, defined) ),
                       format('~w:~w/~w~n', [Where, Name, Arity]))
            ;   format('plcop(~w)~n', [File])
            ))"""
    command = [LISTER["SWIPL"], "--on-error=status", "-g", goal, "-t", "halt"]
    return set(subprocess.check_output(command, cwd=ROOT / "prolog", text=True).split())


def test_a_lost_prolog_name_is_noticed():
    files = {
        "formula": {"module": "formula", "exports": ["complement/2", "complement/9"]},
        "nowhere": {"module": "nowhere", "exports": []},
    }
    lost = {"plcop(formula):complement/9", "formula:complement/9", "plcop(nowhere)"}
    assert prolog_faults(files) == lost


@each_release
def test_prolog_names(release):
    assert prolog_faults(LISTS[release]["prolog"]) == set()


@each_release
def test_commands_and_flags(release):
    today = dict(LISTER["command_names"](commands, "plcop"))
    for name, flags in LISTS[release]["commands"].items():
        assert set(flags) <= set(today[name]), name


@each_release
def test_ini_keys_and_presets(release, write):
    listed = LISTS[release]
    for key, words in listed["settings"].items():
        assert hasattr(Settings(), key)
        for word in words:
            load_settings(write(f"{key} = {word}", "old.ini"))
    for key in [*listed["settings"], *listed["other ini keys"]]:
        assert any(accepts(write(f"{key} = {value}", "old.ini")) for value in values_for(key)), key
    for preset in listed["presets"]:
        load_settings(preset)


def values_for(key):
    return (
        [value_text(getattr(Settings(), key))] if hasattr(Settings(), key) else ["0", "1", "linear"]
    )


def accepts(ini):
    try:
        return load_settings(ini)
    except PlcopError:
        return False
