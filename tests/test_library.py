"""The Prolog library in a long-lived process: its memory, its threads and its time limit."""

import subprocess
import sys
from pathlib import Path

import pytest

from support import ENDLESS, ROOT, SETS, SOCRATES

pytestmark = pytest.mark.skipif(
    not (ROOT / ".venv/swipl-embeds-python").exists(), reason="this swipl cannot embed Python"
)

PROGRAM = f"""
:- use_module('{ROOT}/prolog/plcop').
outcome(Options, File, Status-Steps) :-
    prove(file(File), Options, Result),
    _{{status: Status, steps: Steps}} :< Result.
socrates :- outcome([], '{SOCRATES}', 'Theorem'-_).
elsewhere(Goal) :- thread_create(Goal, Thread), thread_join(Thread).
"""


@pytest.fixture
def prolog(write):
    def prolog(goal):
        program = write(PROGRAM, "program.pl")
        words = [Path(sys.executable).with_name("swipl"), "-f", "none", "-g", goal, "-t", "halt"]
        with subprocess.Popen(
            [*words, program], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        ) as process:
            try:
                return process.communicate(timeout=120)[0]
            finally:
                process.kill()

    return prolog


def test_earlier_problems_are_freed(prolog):
    count = "aggregate_all(count, current_blob(_, 'PyObject'), Count), write(Count)"
    assert int(prolog(f"forall(between(1, 30, _), socrates), {count}")) < 60


def test_threads_get_the_results_that_one_thread_gets(prolog):
    files = [str(file) for file in sorted(SETS.glob("m*.p"))[:8]]
    each = f"outcome([step_limit(300), time_limit(0)]), {files}"
    goal = f"set_prolog_flag(cpu_count, 4), concurrent_maplist({each}, A), maplist({each}, B)"
    assert prolog(f"{goal}, A == B, write(same)") == "same"


def test_a_state_serves_in_another_thread(prolog):
    goal = f"load_problem(file('{SOCRATES}'), Root), Step = take_action(Root, 0, _)"
    assert prolog(f"{goal}, elsewhere(Step), Step, write(done)") == "done"


def test_it_halts_after_a_first_call_in_another_thread(prolog):
    assert prolog("elsewhere(socrates), socrates, write(done)") == "done"


def test_a_bare_file_name_gets_a_hint(prolog):
    assert "write file('a.p')" in prolog("prove('a.p', _)")


def test_the_time_limit_stops_a_rule_that_never_returns(prolog, write):
    rule = write(
        ":- module(stuck, [literal_action/2, apply_action/5]).\n"
        "literal_action(_, _) :- flag(calls, N, N+1), N > 20, repeat, fail.\n"
        "apply_action(_, _, _, _, _) :- fail.\n",
        "stuck.pl",
    )
    options = f"[config(combined), step_limit(0), time_limit(2), rules('{rule}')]"
    goal = f"outcome({options}, '{write(ENDLESS)}', Status-Steps), Steps > 0, socrates"
    assert prolog(f"{goal}, write(Status)") == "Timeout"
