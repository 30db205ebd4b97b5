"""Matching, saturation, premise selection, the clausifier's options, and the schedule."""

import re
from itertools import chain, repeat
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

import plcop
from plcop.experiments.benchmark import fitting
from plcop.guidance.examples import Examples
from plcop.proving import racing, workers
from plcop.settings.values import KINDS
from plcop.store.runs import Run
from support import ENDLESS, ROOT, SETS, SOCRATES, run, settings

TEXTBOOK = ROOT / "tests/cases/equational_textbook.p"
CHAIN = """cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | p(f(X))).
    cnf(goal, negated_conjecture, ~p(f(f(a))))."""


def test_matching_is_modulo_the_models_equalities(attempt):
    """No term of the goal unifies with the axiom's."""
    text = """
    fof(a, axiom, ![X]: (p(f(g(X))) => q(X))). fof(b, axiom, c = g(d) & e = f(c) & p(e)).
    fof(goal, conjecture, q(d)).
    """
    result = attempt(text, search="match", own_pool=True, equality_resolution=False)
    assert (result.status, result.steps < 4) == ("Theorem", True)
    assert "~p(f(g(d))) | q(d)" in result.proof


def test_matching_enumerates_terms_where_no_trigger_matches(attempt):
    text = (
        "cnf(a, axiom, p(f(X)) | p(g(Y))). cnf(b, axiom, ~p(f(h(X)))). cnf(c, axiom, ~p(g(k(X))))."
    )
    assert attempt(text, search="match", own_pool=True).status == "Unsatisfiable"


def test_matching_takes_few_instances_in_its_first_rounds(attempt):
    """Each round offers two hundred useless instances, and the chain needs eight rounds."""
    links = "".join(f"cnf(l{n}, axiom, ~p{n}(X) | p{n + 1}(X))." for n in range(8))
    noise = "".join(f"cnf(n{n}, axiom, r(c{n}))." for n in range(200))
    text = f"""cnf(a, axiom, p0(a)). {links} {noise} cnf(more, axiom, ~r(X) | r(f(X))).
        cnf(goal, negated_conjecture, ~p8(a))."""
    result = attempt(text, search="match", own_pool=True, pure_literals=False, premises=0)
    assert result.proved
    assert result.steps < 200


def test_a_long_chain_of_lemmas_takes_linear_space(attempt):
    def size(length):
        links = "".join(f"cnf(a{n}, axiom, ~p{n}(X) | p{n + 1}(X))." for n in range(length))
        text = f"cnf(a, axiom, p0(X)). {links} cnf(goal, negated_conjecture, ~p{length}(a))."
        result = attempt(text, search="saturate", premises=0)
        assert (result.method, result.checked) == ("saturation", True)
        return len(result.proof)

    assert size(400) < 4.5 * size(100)


@pytest.mark.parametrize("search", ["best_first", "split", "match"])
def test_lemmas_serve_the_other_searches(attempt, search):
    """Saturation has a lemma, but is shown too few clauses to finish."""
    text = """cnf(a, hypothesis, ~r(X) | q(X)). cnf(b, hypothesis, r(X)).
        cnf(goal, negated_conjecture, ~q(f(X)) | ~s). cnf(far, axiom, s | ~t).
        cnf(farther, axiom, t | ~u). cnf(last, axiom, u)."""
    schedule = f"saturate 99 relevant_clauses=5; {search} 1 with_lemmas=9 path_limit=1"
    result = attempt(text, schedule=schedule)
    assert (result.checked, result.method != "saturation") == (True, True)
    assert "inference(lemma," in result.proof


def test_a_rewrite_rule_for_a_function_leaves_the_predicate_alone(attempt):
    text = "cnf(a, axiom, p(X) = X). cnf(b, axiom, p(c)). cnf(c, axiom, ~c)."
    assert attempt(text, search="saturate").status == "Satisfiable"


def test_many_rewrite_rules_move_into_the_tree_and_still_apply(attempt):
    rules = "".join(f"cnf(r{n}, axiom, f(c{n}, X) = f(c{n + 1}, X))." for n in range(150))
    text = f"{rules} cnf(goal, negated_conjecture, f(c0, a) != f(c150, a))."
    assert attempt(text, search="saturate", step_limit=0).status == "Unsatisfiable"


FACTS = "".join(f"fof(f{n}, axiom, parent(p{n}, p{n + 1}))." for n in range(3000))
GRAND = "fof(rule, axiom, ![X,Y,Z]: ((parent(X,Y) & parent(Y,Z)) => grand(X,Z)))."


def test_premises_near_the_conjecture_come_first(attempt):
    result = attempt(f"{FACTS} {GRAND} fof(goal, conjecture, ?[Z]: grand(p2500, Z)).", premises=20)
    assert set(result.used) == {"goal", "rule", "f2500", "f2501"}
    assert max(map(int, re.findall(r"fof\(f(\d+),", result.proof))) <= 20


def test_the_selection_grows_and_a_part_never_shows_a_model(attempt):
    far = "fof(a, axiom, ![X]: q(X)). fof(b, axiom, ~q(c))."
    text = f"{FACTS[: FACTS.index('fof(f200,')]} {far} fof(goal, conjecture, parent(p0, p2))."
    assert attempt(text, premises=10).status == "ContradictoryAxioms"
    assert attempt(text.replace("~q", "q"), premises=10).status == "CounterSatisfiable"


def test_a_shortlist_keeps_few_actions_and_is_incomplete(attempt, write):
    facts = "".join(f"cnf(a, axiom, p(c{n}) | ~r(c{n}))." for n in range(9))
    text = f"{facts} cnf(b, axiom, r(X) | ~p(X)). cnf(g, negated_conjecture, ~p(X))."
    environment = plcop.Environment(
        write(text), settings(search="best_first", shortlist=4, pure_literals=False)
    )
    assert len(environment.step(0).actions) == 4
    plain = {"search": "best_first", "pure_literals": False, "sat": False, "start": "negative"}
    assert attempt(text, **plain).status == "Satisfiable"
    assert attempt(text, shortlist=4, **plain).status == "GaveUp"


@pytest.mark.parametrize(("kind", "problem"), [("equational", TEXTBOOK), ("horn", CHAIN)])
def test_shares_depend_on_the_kind_of_problem(attempt, kind, problem):
    """`finite` can prove neither, so only the share of its kind lets `saturate` prove it."""
    other = "horn" if kind == "equational" else "equational"
    assert attempt(problem, schedule=f"saturate shares={other}:0; finite").method == "saturation"
    assert not attempt(problem, schedule=f"saturate shares={kind}:0; finite", time_limit=2).proved


def test_a_kind_must_be_known():
    with pytest.raises(plcop.PlcopError, match="KIND:NUMBER"):
        settings(schedule="match shares=hard:1")


@pytest.mark.parametrize(
    ("schedule", "method"),
    [
        ("saturate 50; match 1 own_pool=yes", "saturation"),
        ("saturate 50 join_after=100; match 5 own_pool=yes", "sat"),
        ("saturate 1 join_after=100", "saturation"),
    ],
)
def test_a_strategy_that_joins_late_leaves_easy_problems_to_the_others(attempt, schedule, method):
    assert attempt(SETS / "sum_upper.p", schedule=schedule).method == method


def test_work_repeats_in_a_new_process_and_after_other_problems(attempt):
    hard = [SETS / "union_distributes.p", SETS / "sum_union.p", TEXTBOOK]
    chosen = settings(step_limit=6000)
    fresh = [plcop.prove(file, chosen) for file in hard]
    again = [attempt(file, step_limit=6000) for file in hard[::-1]][::-1]
    assert [(r.steps, r.proof) for r in fresh] == [(r.steps, r.proof) for r in again]


def test_the_time_limit_stops_reading_without_a_kill(attempt):
    """Read to its end, the problem would be a SyntaxError."""
    assert attempt(FACTS * 40 + "fof(", time_limit=0.01).status == "Timeout"


def test_cores_divide_the_strategies(write):
    """Alone, the first strategy would have all the steps."""
    schedule = "mcts 10000; saturate 1"
    assert not plcop.prove(TEXTBOOK, settings(schedule=schedule, step_limit=400)).proved
    problems = [TEXTBOOK, write(ENDLESS), write("fof(", "bad.p"), SOCRATES]
    results = plcop.prove_all(problems, settings(schedule=schedule, step_limit=400, cores=2))
    assert [r.status for r in results] == ["Theorem", "ResourceOut", "SyntaxError", "Theorem"]


def test_tiny_problems_cost_no_worker_under_cores(write, monkeypatch):
    started, start = [], workers._Worker.__init__
    monkeypatch.setattr(workers._Worker, "__init__", lambda own: started.append(1) or start(own))
    monkeypatch.setattr(racing, "BRIEF_SECONDS", 60)
    problems = [write(SOCRATES.read_text(), f"{number}.p") for number in range(8)]
    assert all(r.proved for r in plcop.prove_all(problems, settings(cores=2), jobs=1))
    assert len(started) == 2


@pytest.mark.parametrize("schedule", ["match 99 own_pool=yes", "saturate 99 selection=best"])
def test_other_searches_teach_the_tableau(tmp_path, schedule):
    """`split` has no turn, and still gets states with the actions that the proof took."""
    never = ",".join(f"{kind}:0" for kind in KINDS)
    chosen = settings(schedule=f"{schedule}; split 1 shares={never}")
    results = plcop.prove_all(f"{SETS}:6", chosen, out=tmp_path)
    assert {r.method for r in results if r.proved} == {
        "sat" if "match" in schedule else "saturation"
    }
    taught = [Examples.read(file) for file in tmp_path.glob("examples/*.npz")]
    assert sum(len(examples.about_states) for examples in taught) > len(taught) > 2
    assert all(0 < e.about_actions[:, 1].sum() < len(e.about_actions) for e in taught)


def test_a_problem_of_mostly_equations_goes_to_the_strategies_for_algebra(attempt):
    schedule = "deepening; saturate 0 shares=algebraic:1"
    text = "cnf(a, axiom, f(X) = X). cnf(b, axiom, g(X) = X). cnf(c, axiom, p(f(a)) | p(g(a))). {}"
    goal = "cnf(goal, negated_conjecture, ~p(a))."
    methods = [
        attempt(text.format(goal + more), schedule=schedule, pure_literals=False).method
        for more in ("", "cnf(more, axiom, q(a)).")
    ]
    assert methods[0] == "saturation" != methods[1]


def test_fitting_gives_the_budget_to_strategies_that_complement_each_other(tmp_path):
    a, b, c = map(Path, "abc")
    times = {"quick": {a: 0.1, b: 0.1}, "slower": {a: 5.0}, "other": {c: 2.0}}
    shares = fitting.best_shares(times, dict.fromkeys((a, b, c), 1), 10)
    assert shares["slower"] == 0 < shares["quick"] < shares["other"]
    options = [
        "--set",
        "schedule=deepening; saturate",
        "--set",
        "step_limit=300",
        "--out",
        tmp_path,
    ]
    done = run("benchmark", "schedule", TEXTBOOK, *options)
    assert done.stdout.splitlines()[-1] == "schedule = saturate 40"


def test_fitting_tries_a_strategy_only_on_its_kinds(tmp_path):
    (sum_file := tmp_path / "sum.p").write_text(
        "tff(g, conjecture, ![X: $int]: $less(X, $sum(X, 1)))."
    )
    candidates = (
        "match 0 shares=arithmetic:1; saturate 0 shares=equational:1; deepening shares=equational:0"
    )
    options = ["--set", f"schedule={candidates}", "--out", tmp_path / "trials"]
    done = run(
        "benchmark", "schedule", TEXTBOOK, SOCRATES, sum_file, tmp_path / "missing.p", *options
    )
    assert done.stdout.splitlines()[-1] == (
        "schedule = match 0 shares=arithmetic:40; saturate 0 shares=equational:40; "
        "deepening 40 shares=equational:0"
    )
    tried = {own.name: set(Run.read(own).description["problems"]) for own in options[-1].iterdir()}
    assert tried == {"match": {"sum"}, "saturate": {TEXTBOOK.stem}, "deepening": {"socrates"}}
    assert list(options[-1].glob("*/proofs/*")) and not list(options[-1].glob("*/examples/*"))


def test_fitting_gives_more_to_the_strategy_that_proves_more(tmp_path, monkeypatch):
    def attempts(files, alone, _):
        deepens = alone.schedule == "deepening"
        return [SimpleNamespace(proved=(file == SOCRATES) == deepens, seconds=4) for file in files]

    def share(*others):
        chosen = settings(schedule="deepening; saturate", time_limit=2)
        text = fitting.fit_schedule([SOCRATES, *others], chosen, tmp_path)
        fitted = chosen.updated({"search": "schedule", "schedule": text}).strategies()
        return next(usual for usual, own in fitted if own.search == "saturate")

    monkeypatch.setattr(fitting, "timed_attempts", attempts)
    monkeypatch.setattr(fitting, "_survey", lambda *_: fitting.Survey("general", 0))
    sets = sorted(SETS.glob("*.p"))
    assert share(sets[0]) == 20 < share(*sets[:5])


def test_fitting_joins_the_kinds_of_a_strategy_that_is_named_twice(tmp_path):
    candidates = "saturate 0 shares=equational:1; saturate shares=equational:0"
    options = ["--set", f"schedule={candidates}", "--out", tmp_path]
    done = run("benchmark", "schedule", TEXTBOOK, SOCRATES, *options)
    assert done.stdout.splitlines()[-1] == "schedule = saturate 40"


@pytest.mark.parametrize("problem", [TEXTBOOK, SETS / "sum_upper.p"], ids=lambda file: file.stem)
def test_restarts_repeat_and_lose_no_proof(attempt, problem):
    plain, first, second = (
        attempt(problem, restart_after=seconds, step_limit=50_000) for seconds in (0, 1e-4, 1e-4)
    )
    assert (first.checked, first.proof, first.steps) == (True, second.proof, second.steps)
    assert first.steps != plain.steps


def with_few_premises(attempt, **changes):
    """As it is given, the strategy sees too few clauses."""
    text = """cnf(a, hypothesis, ~r(X) | q(X)). cnf(b, hypothesis, r(X)).
        cnf(more, hypothesis, ~n(X) | n(f(X))). cnf(first, hypothesis, n(c)).
        cnf(goal, negated_conjecture, ~q(f(X)) | ~s | ~n(X)). cnf(far, axiom, s | ~t).
        cnf(farther, axiom, t | ~u). cnf(last, axiom, u)."""
    return attempt(text, schedule="saturate relevant_clauses=6", step_limit=300, **changes)


def test_a_restart_changes_the_premises(attempt):
    assert not with_few_premises(attempt, restart_after=0).proved
    assert with_few_premises(attempt, restart_after=1e-4).checked


@pytest.mark.parametrize(
    ("limit", "restarts"), [(1000, True), (2000, False), (0, False), (50, False)]
)
def test_a_schedule_restarts_when_it_nears_the_memory_limit(attempt, monkeypatch, limit, restarts):
    """It grows from 100 MB to 900. A host that starts past the limit is not held to it."""
    megabytes = chain([100, 100, 900], repeat(100))
    monkeypatch.setattr(
        psutil.Process, "memory_info", lambda _: SimpleNamespace(rss=next(megabytes) * 2**20)
    )
    assert with_few_premises(attempt, restart_after=1000, memory_limit=limit).checked == restarts


def test_a_schedule_that_has_ended_is_not_restarted(attempt):
    result = attempt(
        "cnf(a, axiom, p(X) | p(f(X))). cnf(b, axiom, ~p(a)).", schedule="saturate selection=best"
    )
    assert result.status == "GaveUp"


PREMISES = """tff(a, axiom, ![X]: (r(X) => q(X))). tff(b, axiom, ![X]: r(X)).
    tff(more, axiom, ![X]: (n(X) => n(f(X)))). tff(first, axiom, n(c)).
    tff(far, axiom, t => s). tff(farther, axiom, u => t). tff(last, axiom, u)."""
POLYMORPHIC = "tff(e, type, e: !>[A: $tType]: A). tff(any, axiom, ![A: $tType]: e(A) = e(A))."


@pytest.mark.parametrize("kind", ["polymorphic", "library"])
def test_every_kind_of_problem_restarts(attempt, write, kind):
    """As it is given, the strategy sees too few clauses, and never runs out."""
    goal = "tff(goal, conjecture, ?[X]: (q(f(X)) & s & n(X)))."

    def result(restart_after):
        chosen = {"schedule": "saturate relevant_clauses=5", "restart_after": restart_after}
        chosen |= {"step_limit": 0, "time_limit": 60 if restart_after else 1}
        if kind == "polymorphic":
            return attempt(PREMISES + POLYMORPHIC + goal, **chosen)
        library = plcop.Library(write(PREMISES, "library.ax"))
        return plcop.prove_text(goal, settings(**chosen), library=library)

    assert (result(0).proved, result(1e-4).proved) == (False, True)


def test_a_large_polymorphic_problem_gets_slices(attempt):
    text = f"{FACTS} {GRAND} {POLYMORPHIC} fof(goal, conjecture, ?[Z]: grand(p2500, Z))."
    result = attempt(text, premises=20)
    assert set(result.used) == {"goal", "rule", "f2500", "f2501"}
    assert max(map(int, re.findall(r"\(f(\d+),", result.proof))) <= 20
