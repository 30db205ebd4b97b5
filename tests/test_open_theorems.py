"""How the loop spends its time on a library's open theorems."""

import pytest

import plcop
from plcop.experiments.agenda import Agenda, Try
from plcop.store.results import Result
from plcop.store.runs import Run
from support import SOCRATES, outcomes, run, settings

COUNT = 60


def theorem(n):
    """The even ones follow, and look alike. The odd ones do not."""
    claim = f"even(c{n})" if n % 2 == 0 else f"odd(f(c{n}))"
    return f"fof(fact{n}, axiom, given(c{n})). fof(t{n}, axiom, {claim}).\n"


@pytest.fixture
def library(write):
    rule = "fof(rule, axiom, ![X]: (given(X) => even(X))).\n"
    return plcop.Library(write(rule + "".join(map(theorem, range(COUNT))), "library.ax"))


def note(agenda, library, tries, model="m", found=()):
    names = [library.index.names[own.theorem] for own in tries]
    statuses = ["GaveUp" if int(name[1:]) % 2 else "Theorem" for name in names]
    results = [
        Result(problem=n, status=s, model=model) for n, s in zip(names, statuses, strict=True)
    ]
    agenda.note(tries, results, found)


def test_the_theorems_that_look_like_the_proved_ones_come_first(library):
    agenda, theorems = (
        Agenda(library.index),
        [library.index.positions[f"t{n}"] for n in range(COUNT)],
    )

    def evens_first():
        order = agenda.by_promise(agenda.due(theorems[30:], "m"))
        return all(theorems.index(own.theorem) % 2 == 0 for own in order[:15])

    assert not evens_first()
    note(agenda, library, agenda.due(theorems[:30], "m"))
    assert evens_first()
    failed, fresh = agenda.due([theorems[1], theorems[31]], "m")
    assert agenda.by_promise([failed, fresh]) == [fresh, failed]


def test_a_failure_at_the_whole_limits_waits_for_a_change(library):
    agenda, position, shares = Agenda(library.index), library.index.positions["t9"], []
    while due := agenda.due([position], "m"):
        shares.append(due[0].share)
        note(agenda, library, due)
    assert shares == [1 / 4, 1 / 2, 1]
    assert agenda.due([position], "another") == [Try(position, 3, 0)]
    note(agenda, library, [], found=[position + 2])
    assert agenda.due([position], "m") == []
    note(agenda, library, [], found=[position - 2])
    assert agenda.due([position], "m") == [Try(position, 3, 1)]


def test_a_budget_of_hours_ends_the_run_and_a_larger_one_goes_on(library, tmp_path):
    def learn(hours, iterations):
        chosen = settings(step_limit=80, time_limit=0, rounds=3, search="match", minimise=False)
        names = [f"t{n}" for n in range(COUNT)]
        options = {"out": out, "iterations": iterations, "hours": hours, "jobs": 1}
        return plcop.learn((), chosen, library=library, theorems=names, **options)

    out = tmp_path / "run"
    (first,) = learn(1e-9, 3)
    assert (len(first.results), len(Run.read(out).batches())) == (1, 1)
    assert first.standing.hours == pytest.approx(first.results[0].seconds / 3600)
    before = outcomes(out / "iter-0")
    again, second = learn(1, 1)
    assert (outcomes(out / "iter-0"), again.results) == (before, first.results)
    assert (second.standing.proved, second.standing.open) == (COUNT // 2, COUNT // 2)
    table = run("report", out).stdout
    assert ("CPU hours" in table, "unfinished" in table) == (True, False)
    assert "new theorems" in (out / "report.html").read_text()


def test_hours_need_a_library(tmp_path):
    done = run("learn", SOCRATES, "--hours", 1, "--out", tmp_path / "run")
    assert (done.returncode, "needs a library" in done.stderr) == (2, True)
