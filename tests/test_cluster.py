import json
import shutil
import socket
import subprocess
import sys

import distributed
import psutil
import pytest

import plcop
from support import EXAMPLES, ROOT, SETS, outcomes, run, settings, start, statuses, wait_for

DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler and two workers."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    worker = [*DASK, "worker", address, *LOOPBACK, "--nthreads", "1", "--no-nanny"]
    commands = [[*DASK, "scheduler", *LOOPBACK, "--port", str(port)], worker, worker]
    processes = [subprocess.Popen(c, cwd=tmp_path, stderr=subprocess.DEVNULL) for c in commands]
    try:
        with distributed.Client(address, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_that_loses_a_worker_gives_the_local_results(cluster, tmp_path):
    address, workers = cluster
    learn = [
        "learn",
        f"{SETS}:2",
        "--set",
        "step_limit=300",
        "--set",
        "rounds=8",
        "--iterations",
        1,
    ]
    process = start(*learn, "--out", tmp_path / "remote", "--scheduler", address)
    file = tmp_path / "remote/iter-0/results.jsonl"
    wait_for(
        lambda: file.exists() and file.stat().st_size and psutil.Process(workers[0].pid).children()
    )
    workers[0].kill()
    errors = process.communicate()[1]
    assert process.returncode == 0, errors
    assert run(*learn, "--out", tmp_path / "local").returncode == 0
    assert outcomes(tmp_path / "remote") == outcomes(tmp_path / "local")


def test_includes_and_rules_travel_with_the_problems(cluster, write, tmp_path, monkeypatch):
    monkeypatch.setenv("TPTP", str(tmp_path / "library"))  # which the workers do not have
    write((EXAMPLES / "rules/twins.p").read_text(), "library/Axioms/twins.ax")
    problems = [write("include('Axioms/twins.ax')."), write("include('gone.ax').", "bad.p")]
    chosen = settings(EXAMPLES / "rules/flip.ini")
    good, bad = plcop.prove_all(problems, chosen, scheduler=cluster[0])
    assert (good.checked, bad.status) == (True, "InputError")
    assert ",flip," in good.proof


def test_a_library_travels_once(cluster, monkeypatch):
    sent, pack = [], plcop.Library.portable
    monkeypatch.setattr(plcop.Library, "portable", lambda own: sent.append(1) or pack(own))
    library = plcop.Library(EXAMPLES / "library/library.ax", EXAMPLES / "library/dependencies.txt")
    names = ["within_chain", "back_twice", "equivalence_meet", "star_twice"]
    options = {"library": library, "theorems": names}
    remote = plcop.prove_all((), settings(), scheduler=cluster[0], **options)
    assert (len(sent), [result.checked for result in remote]) == (1, [True] * 4)
    assert [r.proof for r in remote] == [
        r.proof for r in plcop.prove_all((), settings(), **options)
    ]


def test_a_budget_of_hours_and_an_inspected_copy_work_on_a_cluster(cluster, tmp_path):
    library = plcop.Library(EXAMPLES / "library/library.ax")
    options = {"library": library, "theorems": ["within_chain", "back_twice"], "hours": 0.01}
    options |= {"out": tmp_path / "run", "iterations": 0, "scheduler": cluster[0]}
    (night,) = plcop.learn((), settings(rounds=2, step_limit=8000), **options)
    assert (night.proved, night.standing.hours > 0) == (2, True)
    folder = shutil.copytree(ROOT / "prolog/searches/tableau", tmp_path / "mine")
    part, head = folder / "subgoals.pl", "worth_solving(Environment, Anchor) :-"
    part.write_text(part.read_text().replace(head, f"{head} my_own_part,"))
    words = ["--set", f"search={folder}/split.pl", "--scheduler", cluster[0], "--json", "-v"]
    done = run("inspect", SETS / "sum_upper.p", *words)
    assert "my_own_part/0" in json.loads(done.stdout)["result"]["message"]
    assert "view 1: 9 axioms" in done.stderr


def test_a_cluster_without_workers_says_so(cluster):
    address, workers = cluster
    for worker in workers:
        worker.kill()
    process = start("prove", EXAMPLES / "socrates.p", "--scheduler", address)
    assert "the cluster has no workers" in process.stderr.readline()
    process.terminate()
    assert statuses(process.communicate()[0]) == [("socrates", "GaveUp")]
