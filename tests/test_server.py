"""`plcop serve`, its clients, and `plcop.Prover`."""

import json
import os
import re
import shutil
import signal
import socket
import stat
import subprocess
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

import plcop
from plcop.cli.serving.requests import MOST_BYTES
from plcop.cli.words import COMMANDS
from support import ENDLESS, EXAMPLES, SETS, SOCRATES, run, settings, start, statuses, wait_for

FOREVER = ("-t", "0", "--set", "search=mcts", "--set", "model=none")
ENDLESS_REQUEST = {"text": ENDLESS, "settings": {"time_limit": 0, "search": "mcts"}}
TRUE = "fof(a, conjecture, p | ~p)."


@contextmanager
def serving(*options):
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        path = Path(folder, "socket")
        with start("serve", "--socket", path, *options, cwd=folder) as process:
            try:
                assert "serving at" in process.stderr.readline()
                process.path, process.environment = path, os.environ | {"PLCOP_SERVER": str(path)}
                yield process
            finally:
                process.terminate()
        assert (process.returncode, path.exists()) == (0, False)


@pytest.fixture(scope="module")
def server():
    with serving("-j", 2, "-t", 0) as process:
        yield process


def connect(server):
    client = socket.socket(socket.AF_UNIX)
    client.connect(str(server.path))
    return client


def send(client, *requests):
    client.sendall(b"".join(json.dumps(each).encode() + b"\n" for each in requests))


def ask(server, *requests):
    with connect(server) as client:
        send(client, *requests)
        client.shutdown(socket.SHUT_WR)
        return [json.loads(line) for line in client.makefile()]


def workers(process):
    found = []
    for child in psutil.Process(process.pid).children(recursive=True):
        try:
            found += [child] * ("plcop.proving.worker_main" in child.cmdline())
        except psutil.Error:
            continue
    return found


def searching_worker(server):
    """The one that goes on using the processor."""
    used = {}

    def busy():
        for worker in workers(server):
            now = worker.cpu_times().user
            if now > used.setdefault(worker.pid, now) + 1.5:
                return worker
        return None

    return wait_for(busy)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def timeless(text):
    return re.sub(r'"seconds": [\d.e-]+', "", text)


def test_the_list_of_commands_is_whole():
    from plcop.cli.main import plcop as group

    assert set(COMMANDS) == set(group.commands)


def test_lines_on_standard_input_get_the_lines_of_json(write):
    requests = [
        {"file": str(SOCRATES), "request": 1},
        {"text": ENDLESS, "settings": {"step_limit": 7, "search": "mcts"}, "request": {"a": [2]}},
        {"text": "fof(", "request": "3"},
        {"file": "missing.p", "request": 4},
        {"file": str(SETS), "request": 5},
        {"text": TRUE, "settings": {"step_limt": 1}, "request": 6},
        {"text": TRUE, "file": "a.p", "request": 7},
        {"text": "\ud800", "request": 8},
        {"text": TRUE, "settings": [], "request": 9},
        {"text": TRUE, "setings": {}, "request": 10},
        {"file": "a\0b", "request": 11},
    ]
    junk = ["[1]", "{", "[" * 100_000, '{"request": NaN}', f'{{"text": "{"a" * MOST_BYTES}"}}']
    lines = [*map(json.dumps, requests), "", *junk, json.dumps({"text": TRUE, "request": "last"})]
    done = run("serve", "-j", 1, "-t", 0, input="\ufeff" + "\r\n".join(lines))
    replies = [json.loads(line) for line in done.stdout.splitlines()]
    named = {json.dumps(r.pop("request")): r for r in replies if "request" in r}
    assert (done.returncode, done.stderr) == (0, "")
    assert [named[json.dumps(request["request"])]["status"] for request in requests] == [
        *("Theorem", "ResourceOut", "SyntaxError", "InputError", "InputError", "UsageError"),
        *("UsageError", "InputError", "UsageError", "UsageError", "InputError"),
    ]
    assert (named['"last"']["status"], len(replies)) == ("Theorem", len(lines) - 1)
    assert sum(f"{MOST_BYTES:,} bytes" in reply["message"] for reply in replies) == 1
    alone = run(SOCRATES, "--json", "-t", 0).stdout
    assert timeless(json.dumps(named["1"])) == timeless(alone.strip())


def test_a_server_with_bad_options_does_not_start(write):
    piped = ["--library", EXAMPLES / "library/library.ax", "--dependencies", "/dev/stdin"]
    missing = ["--library", "missing.ax"], ["--set", "model=missing"], ["--axioms", "no"]
    for options in (*missing, piped):
        done = run("serve", "-j", 1, *options, input="")
        assert (done.returncode, done.stderr.count("plcop: error:")) == (2, 1), done.stderr
    file = write("mine", "socket")
    assert "in the way" in run("serve", "--socket", "socket", cwd=file.parent).stderr
    assert file.read_text() == "mine"


def test_the_socket_is_its_owners_and_the_only_one(server):
    assert stat.S_IMODE(server.path.stat().st_mode) == 0o600
    family = [psutil.Process(server.pid), *psutil.Process(server.pid).children(recursive=True)]
    connections = getattr(psutil.Process, "net_connections", None) or psutil.Process.connections
    assert [connections(each, "inet") for each in family] == [[]] * len(family)
    assert "listens at" in run("serve", "--socket", server.path).stderr


def test_a_command_prints_what_it_does_without_a_server(server, write, tmp_path):
    write("fof(p, axiom, p).", "tptp/Axioms/p.ax")
    write("include('Axioms/p.ax'). fof(c, conjecture, p).", "é f.p")
    write(ENDLESS, "endless.p")
    write("fof(a, axiom, p(", "bad.p")
    write("step_limit = 30", "own.ini")
    shutil.copytree(EXAMPLES / "library", tmp_path / "library")
    library = ["--library", "library/library.ax", "--dependencies", "library/dependencies.txt"]
    commands = [
        ["é f.p"],
        ["prove", "endless.p", "-c", "own.ini", "--json"],
        ["prove", "-j", 1, "bad.p", "missing.p", SETS / "sum_power.p", "-t", 0],
        ["-", "--axioms", "tptp/Axioms/p.ax"],
        ["prove", "--nonsense"],
        ["é f.p", *library, "--set", "minimise=no"],
    ]
    for words in commands:
        plain = os.environ | {"TPTP": "tptp"}
        cold, warm = (
            run(*words, cwd=tmp_path, env=plain | more, input="fof(c, conjecture, p).")
            for more in ({}, {"PLCOP_SERVER": str(server.path)})
        )
        assert (warm.returncode, timeless(warm.stdout)) == (cold.returncode, timeless(cold.stdout))
        assert warm.stderr == re.sub(r"plcop: indexing .*\n", "", cold.stderr)
    done = run("é f.p", cwd=tmp_path, env=server.environment)
    assert statuses(done.stdout) == [("é f", "InputError")]  # the other's $TPTP is gone
    run(SOCRATES, "--out", "run", cwd=tmp_path, env=server.environment, umask=0o077)
    assert stat.S_IMODE((tmp_path / "run/run.json").stat().st_mode) == 0o600


def test_workers_stay_and_results_do_not_depend_on_earlier_requests(server):
    files = sorted(SETS.glob("*.p"))[::5]
    limit = {"step_limit": 300}
    requests = [{"file": str(file), "settings": limit, "request": file.stem} for file in files]
    others = [{"text": ENDLESS, "settings": {"search": "saturate", "step_limit": 9}}] * len(files)
    ask(server, *others)
    before = {worker.pid for worker in workers(server)}
    replies = ask(server, *(each for pair in zip(requests, others, strict=True) for each in pair))
    assert {worker.pid for worker in workers(server)} == before
    named = {reply.pop("request", None): reply | {"seconds": 0} for reply in replies}
    for result in plcop.prove_all(files, settings(model="default", **limit)):
        assert named[result.problem] == replace(result, seconds=0).as_json()


def test_a_rule_is_read_again_once_it_is_edited(write):
    rule = write((EXAMPLES / "rules/flip.pl").read_text(), "rule.pl")
    with plcop.Prover(settings(rules=[rule])) as prover:
        assert prover.prove_text(TRUE).status == "Theorem"
        write("this is no Prolog", "rule.pl")
        assert prover.prove_text(TRUE).status == "UsageError"
        assert prover.prove_text(TRUE, {"rules": []}).status == "Theorem"


def test_a_client_that_leaves_stops_its_search_and_holds_up_no_other(server):
    with connect(server) as client:
        send(client, ENDLESS_REQUEST)
        worker = searching_worker(server)
        assert ask(server, {"text": TRUE})[0]["status"] == "Theorem"
    wait_for(lambda: has_ended(worker))


@pytest.mark.parametrize("victim", ["worker", "handler"])
def test_a_crash_costs_one_request(server, victim):
    with connect(server) as client:
        send(client, ENDLESS_REQUEST | {"request": 1})
        worker = searching_worker(server)
        (worker if victim == "worker" else worker.parent()).kill()
        reply = json.loads(client.makefile().readline())
    assert (reply["status"], reply["request"]) == ("Error", 1)
    assert [reply["status"] for reply in ask(server, *[{"text": TRUE}] * 3)] == ["Theorem"] * 3


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_to_a_command_stops_its_search(server, write, number):
    with start(write(ENDLESS), *FOREVER, env=server.environment) as command:
        worker = searching_worker(server)
        command.send_signal(number)
        output, _ = command.communicate()
    wait_for(lambda: has_ended(worker))
    if number == signal.SIGINT:
        assert (command.returncode, statuses(output)) == (1, [("problem", "GaveUp")])


def test_an_absent_or_strange_server_is_an_error(server, tmp_path):
    def complaint(path):
        done = run(SOCRATES, env=os.environ | {"PLCOP_SERVER": path}, cwd=tmp_path)
        assert (done.returncode, done.stdout) == (2, "")
        return done.stderr

    assert "the server at absent, which PLCOP_SERVER names, does not answer" in complaint("absent")
    with socket.socket(socket.AF_UNIX) as strange:
        strange.bind(path := str(server.path.with_name("strange")))
        strange.listen()

        def greet():
            with strange.accept()[0] as client:
                client.makefile("rb").readline()
                client.sendall(b"hello\n")

        threading.Thread(target=greet).start()
        assert "is no server of plCoP" in complaint(path)
    older = "import plcop.base.version as v; v.VERSION = '0.1'; import plcop.__main__"
    words = [psutil.Process(server.pid).cmdline()[0], "-c", older, SOCRATES]
    done = subprocess.run(words, env=server.environment, capture_output=True, text=True)
    assert (done.returncode, "and this command of 0.1" in done.stderr) == (2, True)


def test_a_killed_server_leaves_no_process_and_its_socket_serves_again(tmp_path):
    for _ in range(2):
        with start("serve", "--socket", "socket", "-j", 1, cwd=tmp_path) as process:
            assert "serving at" in process.stderr.readline()
            family = psutil.Process(process.pid).children(recursive=True)
            process.kill()
        assert len(family) == 2
        wait_for(lambda family=family: all(map(has_ended, family)))


def test_a_library_grows_under_a_running_server(write):
    library = write("fof(a, axiom, ![X]: (man(X) => mortal(X))).\n", "library.ax")
    goal = {"text": "fof(g, conjecture, mortal(socrates)).", "settings": {"step_limit": 200}}
    with start("serve", "-j", 1, "--library", library, stdin=subprocess.PIPE) as process:

        def reply():
            print(json.dumps(goal), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        assert reply()["warnings"] == ["the library has no symbol socrates"]
        with library.open("a") as file:
            file.write("fof(b, axiom, man(socrates)).\n")
        assert (lambda r: (r["status"], r["warnings"]))(reply()) == ("Theorem", [])


def test_a_prover_reads_a_premise_again_once_it_is_edited(write):
    file = write("fof(a, axiom, p). fof(b, axiom, q | r).", "library.ax")
    with plcop.Prover(settings(), library=file, jobs=1) as prover:
        assert prover.prove_text("fof(g, conjecture, p).").status == "Theorem"
        file.write_text(file.read_text().replace(", p)", ", r)"))
        assert prover.prove_text("fof(g, conjecture, r).").status == "Theorem"


def test_a_prover_keeps_the_dependencies_that_came_through_a_pipe(write):
    file = write("fof(a, axiom, p).\nfof(b, axiom, p | q).\n", "library.ax")
    reading, writing = os.pipe()
    os.write(writing, b"b: a\n")
    os.close(writing)
    library = plcop.Library(file, f"/dev/fd/{reading}")
    assert list(library.current().memory) == [(1, (0,))]
    file.write_text(file.read_text() + "fof(c, axiom, r).\n")
    with pytest.raises(plcop.PlcopError, match="only once"):
        library.current()
    os.close(reading)


def test_a_prover_keeps_its_workers_follows_the_folder_and_serves_threads(write, monkeypatch):
    def ours():
        return [
            w for w in psutil.Process().children() if "plcop.proving.worker_main" in w.cmdline()
        ]

    with plcop.Prover(settings(), jobs=2) as prover:
        assert prover.prove(SOCRATES).status == "Theorem"
        (worker,) = ours()
        for name, text, status in (("a", "p", "Theorem"), ("b", "q", "CounterSatisfiable")):
            monkeypatch.chdir(write(f"fof(x, axiom, {text}).", f"{name}/own.ax").parent)
            assert prover.prove_text("include('own.ax'). fof(c, conjecture, p).").status == status
        assert prover.prove_text(ENDLESS, {"step_limit": 5, "search": "mcts"}).steps == 5
        assert ours() == [worker]
        texts = [f"fof(a, axiom, p(c{n})). fof(q, question, ?[X]: p(X))." for n in range(12)]
        with ThreadPoolExecutor(4) as threads:
            answers = [result.answers for result in threads.map(prover.prove_text, texts)]
        assert answers == [((f"c{n}",),) for n in range(12)]
        assert len(ours()) <= 2
    assert ours() == []
    with pytest.raises(plcop.PlcopError, match="closed"):
        prover.prove(SOCRATES)


def test_problems_with_numbers_leave_no_memory_behind():
    def megabytes_after(numbers):
        for number in numbers:
            assert prover.prove_text(
                f"tff(g, conjecture, ![X: $int]: X != $sum(X, {number}))."
            ).proved
        return sum(child.memory_info().rss for child in psutil.Process().children()) / 2**20

    with plcop.Prover(settings(), jobs=1) as prover:
        before = megabytes_after(range(1, 4))
        assert megabytes_after(range(4, 40)) < before + 100
