import os
import subprocess
import sys

import plcop
from support import ROOT, SETS, SOCRATES, needs_e, run, settings


def table(output):
    """The rows of the last table that was printed, by their first cell."""
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in output.splitlines()]
    start = max(n for n, row in enumerate(rows) if row and row[0].startswith("--"))
    headings = rows[start - 1]
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows[start + 1 :] if row}


def test_the_speed_benchmark_runs_each_predictor():
    steps = table(run("benchmark", "speed", f"{SETS}:24", "--set", "step_limit=30").stdout)["steps"]
    assert steps["compiled"] == steps["xgboost"] != "0"
    assert steps["unguided"] != "0"


@needs_e
def test_the_strength_benchmark_marks_training_problems_and_where_e_is_ahead(tmp_path, write):
    known = write((SETS / "sum_upper.p").read_text(), "known/renamed.p").parent
    write((SETS / "sets.ax").read_text(), "known/sets.ax")
    write("fof(a, conjecture, p).", "known/false.p")
    write(SOCRATES.read_text(), "new/a.p")
    write("fof(a, unknown, q). fof(b, conjecture, p => p).", "new/refused.p")
    plcop.prove_all(SETS / "sum_upper.p", settings(), out=tmp_path / "run")
    options = ["--set", f"model={plcop.train(tmp_path / 'run')}", "--out", tmp_path / "out"]
    options += ["--set", "step_limit=3000"]
    done = run("benchmark", "strength", known, tmp_path / "new", "--unguided", *options)
    columns = ["problems", "trained on", "plCoP", "no model", "E", "only plCoP", "only E"]
    found = {name: [int(row[c]) for c in columns] for name, row in table(done.stdout).items()}
    assert found == {"known": [2, 1, 1, 1, 1, 0, 0], "new": [2, 0, 1, 1, 2, 0, 1]}
    assert done.stdout.endswith("E is ahead on new by 1.\n")


def test_the_ablation_compares_problem_by_problem(tmp_path):
    options = ["--steps", "100", "--iterations", "0", "--out", tmp_path]
    options += ["--curves", tmp_path / "curves.svg"]
    command = [sys.executable, ROOT / "benchmarks/ablation.py", f"{SETS}:4", *options]
    rows = table(subprocess.run(command, capture_output=True, text=True, check=True).stdout)

    def proved(preset):
        return {file.name for file in tmp_path.glob(f"{preset}/iter-0/proofs/*")}

    row = rows["tableau against combined"]
    assert int(row["gained"]) == len(proved("tableau") - proved("combined")) > 0
    assert int(row["lost"]) == len(proved("combined") - proved("tableau"))
    assert rows["limited_policy against baseline"]["p"] == "1"  # training has not yet begun
    assert "improved_training" in (tmp_path / "curves.svg").read_text()


@needs_e
def test_further_provers_get_columns_and_one_that_reads_no_tptp_is_refused(
    tmp_path, write, monkeypatch
):
    problems = write("fof(a, conjecture, p).", "set/false.p").parent
    refused = write("thf(a, conjecture, ![F: $i > $o]: (F = F)).", "refused/higher.p").parent
    script = 'case "$*" in *higher.p) s=Satisfiable;; *) s=Theorem;; esac; echo "SZS status $s"'
    cvc5 = write(f"#!/bin/sh\n{script}\n", "bin/cvc5")
    cvc5.chmod(0o755)
    monkeypatch.setenv("PATH", f"{cvc5.parent}:{os.environ['PATH']}")
    command = ["benchmark", "strength", problems, "--beside", "cvc5", "--out", tmp_path / "out"]
    done = run(*command, refused)
    row = table(done.stdout)["set"]
    assert [row[c] for c in ("E", "cvc5", "only cvc5", "disproved by E")] == ["0", "1", "1", "1"]
    assert "cvc5 is ahead on set by 1, refused by 1 disproved." in done.stdout
    cvc5.write_text("#!/bin/sh\necho 'unknown language for --lang: tptp'\n")
    assert "reads TPTP" in run(*command).stderr
