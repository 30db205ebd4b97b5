import json
import signal
import sys
import threading
from itertools import pairwise

import psutil
import pytest

import plcop
from plcop.base.prolog import query
from plcop.guidance.model import load_model
from plcop.proving import workers
from plcop.proving.engine import Engine
from plcop.store.problems import Problem
from support import ENDLESS, SETS, SOCRATES, settings, start, statuses, wait_for


def searching_worker(parent):
    def find():
        children = psutil.Process(parent).children()
        busy = [child for child in children if sum(child.cpu_times()[:2]) > 1.5]
        return busy[0] if busy else None

    return wait_for(find)


def gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("blow", "status", "reason"),
    [
        (signal.SIGINT, "GaveUp", "SIGINT (User)"),
        (signal.SIGTERM, "GaveUp", "SIGTERM (Forced)"),
        (signal.SIGALRM, "Timeout", "SIGALRM"),
        (signal.SIGXCPU, "Timeout", "SIGXCPU"),
        (signal.SIGKILL, None, None),
    ],
)
def test_a_signal_gives_a_status_and_leaves_no_process(write, blow, status, reason):
    process = start("prove", write(ENDLESS), "--set", "time_limit=0")
    worker = searching_worker(process.pid)
    process.send_signal(blow)
    output, errors = process.communicate()
    wait_for(lambda: gone(worker))
    assert "Traceback" not in errors
    if status:
        assert (statuses(output), process.returncode) == ([("problem", status)], 1)
        assert reason in output.replace("\n% ", " ")


@pytest.mark.parametrize(
    ("blow", "status", "message"),
    [
        (signal.SIGKILL, "Error", "died (SIGKILL)"),
        (signal.SIGSTOP, "Error", "hung"),
        (signal.SIGXCPU, "Timeout", "system's time limit"),
    ],
)
def test_a_worker_that_dies_or_hangs_costs_one_problem(write, monkeypatch, blow, status, message):
    monkeypatch.setattr(workers, "STALLED_SECONDS", 3)
    threading.Thread(target=lambda: searching_worker(None).send_signal(blow), daemon=True).start()
    lost, kept = plcop.prove_all([write(ENDLESS), SOCRATES], settings(step_limit=0), jobs=1)
    assert (lost.status, kept.status) == (status, "Theorem")
    assert message in lost.message
    assert lost.inferences >= lost.steps > 0


def test_the_time_limit_holds_while_reading(write):
    problem = write("fof(a, axiom, ![X]: (p(X) => q(f(X)))).\n" * 500_000)
    lost, kept = plcop.prove_all([problem, SOCRATES], settings(time_limit=1), jobs=1)
    assert (lost.status, lost.steps, kept.status) == ("Timeout", 0, "Theorem")


def test_the_memory_limit(write):
    chosen = settings(step_limit=0, memory_limit=150, search="best_first")
    lost, kept = plcop.prove_all([write(ENDLESS), SOCRATES], chosen, jobs=1)
    assert (lost.status, kept.status) == ("ResourceOut", "Theorem")
    assert "memory" in lost.message
    assert lost.steps > 0


@pytest.mark.parametrize("cores", [1, 2])
def test_an_attempt_that_a_signal_stops_gives_its_count(write, cores):
    process = start("prove", write(ENDLESS), "-t", 0, "--set", f"cores={cores}", "--json")
    searching_worker(process.pid)
    process.send_signal(signal.SIGALRM)
    assert json.loads(process.communicate()[0])["steps"] > 0


def test_a_worker_that_is_killed_at_the_time_limit_gives_its_count(write):
    threading.Thread(target=lambda: searching_worker(None).suspend(), daemon=True).start()
    lost = plcop.prove(write(ENDLESS), settings(step_limit=0, time_limit=6))
    assert lost.status == "Timeout"
    assert lost.steps > 0


def test_an_attempt_leaves_no_python_objects_behind():
    """Janus never frees what it gets in a tuple."""
    chosen = settings(model="default", step_limit=1500)
    engine = Engine.start(chosen, load_model(chosen))

    def blocks_after_attempts():
        for name in ("minus_twice.p", "sum_upper.p"):
            assert engine.attempt(Problem.at(SETS / name), collect=True)[1]
        query("plcop_cache:clear_caches, plcop_cache:release_memory")
        return sys.getallocatedblocks()

    _, *counts = [blocks_after_attempts() for _ in range(4)]
    assert min(after - before for before, after in pairwise(counts)) < 600  # other threads add some
