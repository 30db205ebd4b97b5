"""Prolog as the host: the command, the library, and a start that depends on nothing ambient."""

import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import plcop
from plcop.store.runs import Run
from support import ENDLESS, EXAMPLES, ROOT, SETS, SOCRATES, outcomes, run, statuses, wait_for

OURS = Path(sys.executable).with_name("swipl")
SWIPLS = [
    pytest.param(path, marks=pytest.mark.skipif(not path.exists(), reason="not installed"), id=name)
    for name, path in {"ours": OURS, "distribution": Path("/usr/bin/swipl")}.items()
]
QUIET = {"capture_output": True, "text": True, "stdin": subprocess.DEVNULL, "timeout": 300}
pytestmark = pytest.mark.skipif(
    not (ROOT / ".venv/swipl-embeds-python").exists(), reason="this swipl cannot embed Python"
)


def command(*arguments, swipl=OURS, **options):
    return subprocess.run([swipl, ROOT / "plcop.pl", "--", *arguments], **QUIET, **options)


def toplevel(queries, *flags):
    """What the toplevel prints when these are typed."""
    words = [OURS, "-q", "-f", "none", *flags, "-g", "use_module(plcop)"]
    typed = {"input": queries, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.run(words, cwd=ROOT, text=True, timeout=300, **typed).stdout


@pytest.mark.parametrize("swipl", SWIPLS)
def test_the_command_and_its_exit_status(write, swipl):
    done = command(SOCRATES, ROOT / "ini/combined.ini", "step_limit=9", swipl=swipl)
    assert (done.returncode, statuses(done.stdout)) == (0, [("socrates", "Theorem")])
    assert done.stdout == run("prove", SOCRATES, "-c", "combined").stdout
    assert command(write(ENDLESS), "step_limit=9", swipl=swipl).returncode == 1
    assert command("missing.p", swipl=swipl).returncode == command(swipl=swipl).returncode == 2
    copy = write((ROOT / "plcop.pl").read_text(), "plcop.pl")
    bare = subprocess.run([swipl, copy, "--", SOCRATES], **QUIET)
    assert (bare.returncode, "run.sh setup" in bare.stderr) == (2, True)
    (link := copy.with_name("link.pl")).symlink_to(os.path.relpath(ROOT / "plcop.pl", copy.parent))
    assert subprocess.run([swipl, link, "--", SOCRATES], **QUIET).returncode == 0


@pytest.mark.parametrize("swipl", SWIPLS)
@pytest.mark.parametrize(("blow", "status"), [("SIGINT", "GaveUp"), ("SIGALRM", "Timeout")])
def test_the_command_searches_in_swipl_and_heeds_signals(write, swipl, blow, status):
    words = [swipl, ROOT / "plcop.pl", "--", write(ENDLESS), "time_limit=0"]
    process = subprocess.Popen(words, stdout=subprocess.PIPE, text=True)

    def searching():
        below = psutil.Process(process.pid).children(recursive=True)
        return [each for each in below if each.name() == "swipl" and each.cpu_times().user > 1]

    wait_for(searching)
    process.send_signal(getattr(signal, blow))
    assert (statuses(process.communicate()[0]), process.returncode) == ([("problem", status)], 1)


def test_nothing_ambient_disturbs_the_start(write, tmp_path):
    write("not Prolog's", "other/boot.prc")
    write(str(tmp_path / "other"), "other/swipl.home")
    write("#!/bin/sh\n", "other/bin/swipl").chmod(0o755)
    write(":- halt(7).", "config/swi-prolog/init.pl")
    odd = {"PATH": f"{tmp_path}/other/bin:{os.environ['PATH']}", "LC_ALL": "C"}
    odd |= {"XDG_CONFIG_HOME": str(tmp_path / "config"), "SWI_HOME_DIR": str(tmp_path / "other")}
    problem = write(SOCRATES.read_text(), "é.p")
    for host in ("", str(OURS)):
        ambient = os.environ | odd | {"PLCOP_HOST": host}
        done = run("prove", problem, env=ambient, cwd=tmp_path / "other/bin")
        assert statuses(done.stdout) == [("é", "Theorem")], done.stderr


def test_a_janus_that_cannot_load_gets_advice(write, tmp_path):
    write("raise ImportError('libswipl.so.9: no such file')", "broken/janus_swi/__init__.py")
    own = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    broken = own | {"PYTHONPATH": str(tmp_path / "broken")}
    never_worked = run("prove", SOCRATES, env=broken)
    assert run("--help", env=own).returncode == 0
    done = run("prove", SOCRATES, env=broken)
    assert (done.returncode, statuses(done.stdout)) == (1, [("socrates", "Error")])
    assert never_worked.returncode == 2
    for cause, advice in (never_worked.stderr.splitlines(), done.stderr.splitlines()):
        assert "libswipl.so.9" in cause
        assert "./run.sh setup" in advice


def set_up_on_ubuntu(write, tmp_path):
    """With too old a swipl, and with no conda but what the test puts into bin/."""
    for name in ("environment.yml", *(f"scripts/{f.name}" for f in ROOT.glob("scripts/*.sh"))):
        write((ROOT / name).read_text(), f"checkout/{name}")
    write("", "checkout/pyproject.toml")
    write("#!/bin/sh\necho SWI-Prolog version 9.0.4", "bin/swipl").chmod(0o755)
    write(f"#!/bin/sh\ntouch {tmp_path}/installed", "bin/apt-get").chmod(0o755)
    ubuntu = {"PLCOP_OS_RELEASE": str(write("ID=ubuntu\nID_LIKE=debian\n", "os-release"))}
    ubuntu |= {"PATH": f"{tmp_path}/bin:/usr/bin:/bin", "XDG_CACHE_HOME": str(tmp_path / "cache")}
    return subprocess.run(["bash", tmp_path / "checkout/scripts/setup.sh"], env=ubuntu, **QUIET)


def test_set_up_without_apt_asks_conda_forge(write, tmp_path):
    write(f'#!/bin/sh\necho "$@" >{tmp_path}/asked; exit 1', "bin/micromamba").chmod(0o755)
    done = set_up_on_ubuntu(write, tmp_path)
    assert (done.returncode, "that failed; see" in done.stderr) == (2, True)
    words = set((tmp_path / "asked").read_text().split())
    assert {"create", "conda-forge", "swi-prolog=9.2.9", "python=3.13"} <= words


def test_set_up_elsewhere_says_what_it_needs_before_it_installs(write, tmp_path):
    done = set_up_on_ubuntu(write, tmp_path)
    assert (done.returncode, "ppa:swi-prolog/stable" in done.stderr) == (2, True)
    assert not (tmp_path / "installed").exists()


def test_the_loop_by_hand_with_the_original_ini_files(write, tmp_path):
    problems = sorted(SETS.glob("*.p"))[::10]
    common = "outdir results\nplayout 300\nbigstep_frequency 50\nnum_rounds 5\n"
    first = write(common + "guided 0\nguidance_dir None\ncp 1", "0.ini")
    second = write(common + "guided 2\nguidance_dir results\ncp 2", "1.ini")

    def prove_each(ini):
        with ThreadPoolExecutor(4) as threads:
            done = list(threads.map(lambda file: command(file, ini, cwd=tmp_path), problems))
        assert all(each.returncode in (0, 1) for each in done), done

    prove_each(first)
    assert run("prove", *problems, "-c", first, "--out", tmp_path / "batch").returncode == 0
    assert outcomes(tmp_path / "results") == outcomes(tmp_path / "batch")
    trained = run("train", tmp_path / "results", "-c", write("learner = linear", "train.ini"))
    assert json.loads(Path(trained.stdout.strip(), "model.json").read_text())["learner"] == "linear"
    prove_each(second)
    batches = Run.read(tmp_path / "results").batches()
    assert [len(batch.results()) for batch in batches] == [len(problems)] * 2
    assert "was made with" in command(problems[0], first, "cp=9", cwd=tmp_path).stderr
    assert plcop.train(tmp_path / "results") == tmp_path / "results/model"
    assert run("report", tmp_path / "results").returncode == 0


def test_the_library_under_prolog():
    done = subprocess.run(
        [OURS, "-g", "run_tests", "-t", "halt", ROOT / "tests/prolog/library.plt"], **QUIET
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_rule_of_ones_own_can_be_traced_and_made_again(write):
    rule = write((EXAMPLES / "rules/flip.pl").read_text(), "flip.pl")
    options = f"[config('examples/rules/flip.ini'), rules('{rule}')]"
    prove = f"prove(file('examples/rules/twins.p'), {options}, R), writeln(got(R.status)), fail.\n"
    printed = toplevel(
        f"use_module('{rule}', []), trace(flip:flipped/2).\n{prove}"
        f"open('{rule}', append, S), format(S, 'marker(~w).~n', [here]), close(S), get_time(T), "
        f"Later is T+9, set_time_file('{rule}', _, [modified(Later)]), make.\n"
        f"flip:marker(M).\nprofile(prove(file('examples/socrates.p'), _), [top(3)]).\n"
    )
    assert "Call: flip:flipped(" in printed
    assert "got(Theorem)" in printed
    assert "M = here" in printed
    assert "Total time" in printed


def test_the_library_takes_no_common_module_name_and_works_as_a_pack(write):
    own = [write(f":- module({name}, []).", f"{name}.pl") for name in ("split", "cache", "rules")]
    goal = f"pack_attach('{ROOT}', []), use_module(library(plcop))"
    goal += f", maplist(use_module, {[str(file) for file in own]})"
    goal += f", forall((module_property(M, file(F)), sub_atom(F, 0, _, _, '{ROOT}/prolog')),"
    goal += " sub_atom(M, 0, _, _, plcop)), prove(formula(p => p), R), get_dict(checked, R, true)"
    done = subprocess.run([OURS, "--on-error=status", "-g", goal, "-t", "halt"], **QUIET)
    assert done.returncode == 0, done.stderr


def test_ctrl_c_stops_a_search_in_python(write):
    script = (
        "import plcop, signal, sys\n"
        "environment = plcop.Environment(sys.argv[1], plcop.load_settings(None, {'time_limit': 0,"
        " 'model': 'none', 'sat': False}))\n"
        "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
        "signal.alarm(1)\n"
        "try: environment.search()\n"
        "except KeyboardInterrupt: print('stopped', environment.step(0).status)"
    )
    done = subprocess.run([sys.executable, "-c", script, write(ENDLESS)], **QUIET)
    assert done.stdout == "stopped open\n", done.stderr
