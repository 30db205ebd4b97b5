import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from plcop import PlcopError
from plcop.problems import gather
from support import ENDLESS, ROOT, SETS, SOCRATES, run, statuses


def test_one_problem_prints_a_proof_that_the_checker_accepts(write):
    done = run("prove", SOCRATES)
    assert (done.returncode, statuses(done.stdout)) == (0, [("socrates", "Theorem")])
    assert "% SZS output start" in done.stdout
    assert run("check", SOCRATES, write(done.stdout, "a.proof")).returncode == 0
    assert run("check", write(ENDLESS), write(done.stdout, "a.proof")).returncode == 1
    assert run("check", SOCRATES, "missing.proof").returncode == 2


def test_standard_input_finds_includes_in_the_working_folder():
    done = run("prove", "-", input=(SETS / "sum_upper.p").read_text(), cwd=SETS)
    assert statuses(done.stdout) == [("stdin", "Theorem")]


def test_a_batch_goes_on_past_bad_input(write, tmp_path):
    write(SOCRATES.read_text(), "folder/deep/good one.p")
    write(ENDLESS, "folder/endless.p")
    write("fof(", "bad.p")
    listing = write("# remark\nfolder\n\nbad.p\nmissing.p\n", "all.txt")
    done = run("prove", f"@{listing}", "--set", "step_limit=50", "--out", tmp_path / "out")
    assert done.returncode == 2
    assert len(done.stdout.splitlines()) == 4
    assert statuses(done.stdout) == [
        ("bad", "SyntaxError"),
        ("endless", "ResourceOut"),
        ("good one", "Theorem"),
        ("missing", "InputError"),
    ]
    assert "bad.p:1:5: expected a name" in done.stderr
    records = [json.loads(line) for line in (tmp_path / "out/results.jsonl").open()]
    assert {"problem", "status", "steps", "inferences", "seconds", "checked"} <= records[0].keys()
    assert [record["problem"] for record in records if record["checked"]] == ["good one"]
    assert (tmp_path / "out/proofs/good one.proof").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["prove"], "Missing argument"),
        (["prove", SOCRATES, "--set", "sed=1"], "did you mean 'seed'"),
        (["prove", SOCRATES, "--set", "sat"], "key=value"),
        (["prove", SOCRATES, "-c", "nothing.ini"], "no such ini file"),
        (["prove", SOCRATES, "--set", "model=nowhere"], "holds no model"),
        (["prove", SOCRATES, "--out", SOCRATES], "File exists"),
        (["train", ROOT / "docs"], "is no run"),
        (["show", SOCRATES], "no plCoP proof"),
        (["report", ROOT, "--out", ROOT], "is a directory"),
        (["show", SOCRATES.parent / "demo.ini"], "no plCoP proof"),
    ],
)
def test_bad_usage(arguments, message):
    done = run(*arguments)
    assert done.returncode == 2
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_learn_takes_several_held_out_problems(tmp_path):
    held_out = [SETS / "meet_lower.p", SETS / "minus_lower.p"]
    done = run("learn", SOCRATES, "--test", *held_out, "--iterations", 0, "--out", tmp_path)
    assert done.stdout == "iteration 0: proved 1 of 1 (1 in all iterations); held out: 2 of 2\n"


def test_the_prolog_entry_point(write):
    def swipl(script, *arguments):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        command = ["swipl", script, "--", *arguments]
        options = {"env": os.environ | {"PATH": path}, "stdin": subprocess.DEVNULL}
        return subprocess.run(command, capture_output=True, text=True, **options)

    done = swipl(ROOT / "plcop.pl", SOCRATES, ROOT / "ini/combined.ini", "step_limit=9")
    assert (done.returncode, statuses(done.stdout)) == (0, [("socrates", "Theorem")])
    assert swipl(ROOT / "plcop.pl", write(ENDLESS), "step_limit=9").returncode == 1
    assert swipl(ROOT / "plcop.pl").returncode == 2
    bare = swipl(write((ROOT / "plcop.pl").read_text(), "plcop.pl"), SOCRATES)
    assert (bare.returncode, "run.sh setup" in bare.stderr) == (2, True)


def test_another_swipl_on_the_path_and_a_bare_locale_do_no_harm(write, tmp_path):
    write("not Prolog's", "other/boot.prc")
    write(str(tmp_path / "other"), "other/swipl.home")
    write("#!/bin/sh\n", "other/bin/swipl").chmod(0o755)
    odd = {"PATH": f"{tmp_path}/other/bin:{os.environ['PATH']}", "LC_ALL": "C"}
    done = run("prove", write(SOCRATES.read_text(), "é.p"), env=os.environ | odd)
    assert statuses(done.stdout) == [("é", "Theorem")]


def test_explore():
    options = ["--set", "model=none", "--set", "single_action=no"]
    done = run("explore", SOCRATES, *options, input="1\n7\n1\nu\n1\n1\n")
    assert "100.0%  extension men_are_mortal: ~man(X1)" in done.stdout
    assert "There is no action or command '7'" in done.stdout
    assert done.stdout.count("path   ~mortal(X1)") == 2
    assert (done.returncode, statuses(done.stdout)) == (0, [("socrates", "Theorem")])
    assert run("explore", SOCRATES, *options, input="1\ns\n").returncode == 0
    assert run("explore", SOCRATES, *options, input="").returncode == 1


def test_every_nth_problem_of_a_folder_or_a_list(write, tmp_path):
    files = [write("", f"set/{name}.p") for name in "aBcde"]
    listed = write("\n".join(map(str, files)), "list")
    literal = write("", "set:3/f.p").parent

    def names(source):
        with gather(source) as problems:
            return "".join(problem.name for problem in problems)

    assert names(f"{tmp_path}/set:2") == "ad"
    assert names(f"@{listed}:2") == "Bd"
    assert names(f"@{write('set:5', 'nested')}") == "e"
    assert names(literal) == "f"
    with pytest.raises(PlcopError, match="fewer than 6"):
        names(f"{tmp_path}/set:6")
