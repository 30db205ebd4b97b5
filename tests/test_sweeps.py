"""Seeds, sweeps and their reports."""

import csv
import json
import shutil

import pytest
from scipy import stats

import plcop
from plcop.reports.report import write_report
from plcop.store.runs import Run
from support import SETS, SOCRATES, outcomes, run, settings

SMALL = ["--set", "step_limit=40", "--set", "rounds=4", "--iterations", 1]
SWEEP = ["sweep", f"{SETS}:4", "--vary", "config=baseline,combined", *SMALL]


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs") / "sweep"
    assert run(*SWEEP, "--out", folder).returncode == 0
    first = outcomes(folder)
    done = run(*SWEEP, "--seeds", 2, "--out", folder)
    assert "config=combined, seed 1: iteration 1: proved" in done.stdout, done.stderr
    assert first.items() < outcomes(folder).items()
    return folder


def test_a_run_of_a_sweep_is_that_of_learn(swept, tmp_path):
    run("learn", f"{SETS}:4", "-c", "combined", *SMALL, "--set", "seed=1", "--out", tmp_path)
    assert outcomes(tmp_path) == outcomes(swept / "config=combined/seed-1")
    assert outcomes(tmp_path / "iter-0") != outcomes(swept / "config=combined/seed-0/iter-0")


def test_the_seed_changes_the_model_of_the_same_examples(paper_run, tmp_path):
    def policy(seed):
        changes = {"seed": seed, "holdout": 0, "subsample": settings().subsample, "rounds": 3}
        folder = plcop.train(paper_run, changes, out=tmp_path / str(seed))
        return (folder / "policy.json.gz").read_bytes()

    assert policy(0) != policy(1)


@pytest.mark.parametrize("search", ["best_first", "match", "saturate"])
def test_the_seed_breaks_the_ties_of_each_search(attempt, search):
    def steps(seed):
        problems = (SETS / f"{name}.p" for name in ("meet_lower", "sum_upper", "sum_union"))
        own = {"search": search, "seed": seed, "step_limit": 400, "sat": search == "match"}
        own["prior"] = "uniform"
        return [(r.steps, r.proof_clauses) for r in (attempt(each, **own) for each in problems)]

    assert steps(1) == steps(1)
    assert len({str(steps(seed)) for seed in range(3)}) > 1


@pytest.mark.parametrize("learner", ["xgboost", "linear"])
def test_a_model_keeps_its_losses(paper_run, tmp_path, learner):
    changes = {"learner": learner, "rounds": 6, "holdout": 0.3}
    stored = json.loads((plcop.train(paper_run, changes, out=tmp_path) / "model.json").read_text())
    training, held_out = zip(*stored["losses"]["value"], strict=True)
    assert (len(training), training[-1] < training[0], min(held_out) > 0) == (6, True, True)
    assert training != held_out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--vary", "cp=1,2"], "varying `cp` would change nothing: it is for the search mcts"),
        (["--vary", "model=none,default"], "varying `model` would change nothing"),
        (["--vary", "rounds=5,5.0"], "rounds=5 and rounds=5.0 give the same settings"),
        (["--vary", "rounds=5,many"], "rounds"),
        (["--vary", "rounds=5,6", "--set", "rounds=7"], "both varied and given"),
        (["--vary", "seed=1,2"], "give --seeds"),
        (["--vary", "rounds"], "--vary takes KEY=A,B"),
    ],
)
def test_a_pointless_sweep_is_refused_before_any_work(tmp_path, words, message):
    done = run("sweep", SOCRATES, *words, "--out", tmp_path / "sweep")
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr
    assert not (tmp_path / "sweep").exists()


def test_a_sweep_goes_on_only_as_it_began(swept):
    done = run(*SWEEP, "--set", "cp=1", "--seeds", 3, "--out", swept)
    assert (done.returncode, "was made with step_limit=40 rounds=4" in done.stderr) == (2, True)
    assert not (swept / "config=baseline/seed-2").exists()


def cells(printed, label):
    rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in printed.splitlines())
    return [row[1:] for row in rows if row and row[0] == label]


def test_the_report_groups_and_compares(swept, tmp_path, capsys):
    """The last results are made up, so that the figures are known."""
    folder = shutil.copytree(swept, tmp_path / "sweep")
    proved = {
        "config=baseline": [{0, 1, 2}, {0, 1}],
        "config=combined": [{1, 2, 3, 4, 5, 6}, {1, 3, 4, 5, 6, 7, 8}],
    }
    for group, seeds in proved.items():
        for seed, places in enumerate(seeds):
            file = folder / group / f"seed-{seed}/iter-1/results.jsonl"
            lines = [
                json.loads(line) | {"status": "Theorem" if place in places else "ResourceOut"}
                for place, line in enumerate(file.open())
            ]
            file.write_text("".join(json.dumps(line) + "\n" for line in lines))
    write_report([folder], page := tmp_path / "page.html", tmp_path / "curves.svg")
    spread, compared = cells(capsys.readouterr().out, "config=combined")
    assert (spread[0], spread[2]) == ("2", "6.5 (6 to 7)")
    chances = [stats.binomtest(6, 7).pvalue, stats.ttest_rel([6, 7], [3, 2]).pvalue]
    assert compared == ["config=baseline", "1", "2", "6", "1", *(f"{p:.2g}" for p in chances)]
    assert "Loss of the policy" in page.read_text()


def test_the_csv_has_each_result_and_keeps_text_as_text(swept, tmp_path):
    odd = shutil.copy(SOCRATES, tmp_path / '=1+1,"x".p')
    plcop.prove_all(odd, settings(), out=tmp_path / "@run")
    words = ["--csv", tmp_path / "rows.csv", "--out", tmp_path / "page.html"]
    assert run("report", swept, tmp_path / "@run", *words).returncode == 0
    *rows, last = csv.DictReader((tmp_path / "rows.csv").open(newline=""))
    assert (last["run"], last["problem"], last["proved"]) == ("'@run", """'=1+1,"x\"""", "1")
    assert len({(r["config"], r["seed"], r["iteration"], r["id"]) for r in rows}) == len(rows) == 96
    stored = Run.read(swept / "config=combined/seed-1").iteration(1).results()[rows[-1]["id"]]
    assert (rows[-1]["status"], rows[-1]["steps"]) == (stored.status, str(stored.steps))


def test_problems_that_the_first_model_has_seen_are_not_held_out(paper_run, tmp_path):
    problems = sorted(SETS.glob("*.p"))  # that run has learned from all but the first six
    words = ["-c", "combined", "--set", "step_limit=20", "--from", paper_run, "--iterations", 0]
    done = run("learn", SOCRATES, "--test", *problems[3:8], *words, "--out", tmp_path)
    assert "2 of the 5 held-out problems are left out" in done.stderr
    assert done.stdout.endswith(" of 3\n")
    printed = run("report", tmp_path).stdout
    assert cells(printed, f"{tmp_path.name}, held out")[0][0] == "3"
    assert "2 held-out problems are left out" in printed
