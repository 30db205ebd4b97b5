"""What earlier releases stored still opens. Never rewrite tests/stored: add a folder to it."""

import json
import shutil
from contextlib import contextmanager

import pytest

import plcop
from plcop.display.shown import read_shown
from plcop.guidance import model as models
from plcop.reports.report import write_report
from plcop.settings import Settings
from plcop.store.runs import Run, resumed
from support import ROOT, SETS, SOCRATES, outcomes, run, settings

RUNS = sorted(file.parent for file in ROOT.glob("tests/stored/*/*/run.json"))


@pytest.fixture(params=RUNS, ids=lambda folder: f"{folder.parent.name}-{folder.name}")
def stored(request, tmp_path):
    return shutil.copytree(request.param.parent, tmp_path / "moved") / request.param.name


def test_stored_proofs_check(stored):
    proofs = list(stored.glob("iter-*/proofs/*.proof"))
    problems = stored.parent / "problems"
    assert {plcop.check(problems / f"{p.stem}.p", p).status for p in proofs} == {"Theorem"}


def test_a_stored_model_guides(stored):
    own = Run.read(stored).settings.updated({"model": stored})
    assert any(result.proved for result in plcop.prove_all(stored.parent / "problems", own))


def test_a_stored_run_goes_on_and_keeps_what_it_had(stored):
    before = outcomes(stored)
    own = Run.read(stored).settings
    last = plcop.learn(stored.parent / "problems", own, out=stored, iterations=2)[-1]
    assert last.model is not None
    assert {key: value for key, value in outcomes(stored).items() if key in before} == before
    assert run("report", stored).returncode == 0


def test_a_run_keeps_its_settings_under_other_defaults(stored):
    assert resumed(stored, Settings()) == Run.read(stored).settings != Settings()


@pytest.fixture
def earlier_release(monkeypatch):
    """Within it, the shipped model is another."""

    @contextmanager
    def within():
        with monkeypatch.context() as patch:
            model = ROOT / "tests/stored/format-2/default/iter-1/model"
            patch.setattr(models, "SHIPPED_MODEL", model)
            yield models.load_model(Settings())

    return within


def test_a_run_goes_on_under_todays_shipped_model(tmp_path, earlier_release, caplog):
    first, second = sorted(SETS.glob("*.p"))[:2]
    chosen, today = settings(model="default", step_limit=50), models.load_model(Settings())
    with earlier_release() as earlier:
        plcop.prove_all(first, chosen, out=tmp_path)
    assert not caplog.text
    results = plcop.prove_all([first, second], chosen, out=tmp_path)
    assert [result.model for result in results] == [earlier.label, today.label]
    assert "goes on under today's" in caplog.text
    description = Run.read(tmp_path).description
    assert description["inputs"]["model"] == earlier.digest != today.digest
    assert description["later_models"] == [today.digest]


def test_learning_from_the_shipped_model_goes_on_from_todays(tmp_path, earlier_release, caplog):
    options = {"out": tmp_path, "start": "default", "settings": settings(step_limit=50, rounds=2)}
    with earlier_release() as earlier:
        plcop.learn(f"{SETS}:24", iterations=0, **options)
    first, second = plcop.learn(f"{SETS}:24", iterations=1, **options)
    assert {result.model for result in first.results} == {earlier.label}
    assert "clauses" in models.describe_model(second.model)["parts"].keys() - earlier.parts.keys()
    assert "goes on under today's" in caplog.text


def test_a_verdict_without_a_certificate_is_unverified_and_tried_again(tmp_path):
    plcop.prove_all(SOCRATES, settings(), out=tmp_path)
    record = {"format": 1, "id": "socrates", "problem": "socrates", "checked": False}
    for status in ("Satisfiable", "CounterSatisfiable"):
        (tmp_path / "results.jsonl").write_text(json.dumps(record | {"status": status}) + "\n")
        write_report([tmp_path], tmp_path / "page")
        page = (tmp_path / "page").read_text()
        assert (f">{status}<" in page, "unverified" in page) == (False, True)
        assert plcop.prove_all(SOCRATES, settings(), out=tmp_path)[0].status == "Theorem"


@pytest.mark.parametrize("original", sorted(ROOT.glob("tests/stored/*/library")))
def test_a_stored_run_on_a_library_checks_guides_and_goes_on(tmp_path, original):
    folder = shutil.copytree(original, tmp_path / "moved")
    stored, theorems = folder / "run", (folder / "theorems.txt").read_text().split()
    library, own = plcop.Library(folder / "library.ax"), Run.read(stored).settings
    proofs = stored.glob("iter-*/proofs/*.proof")
    verdicts = {plcop.check(None, p, library=library, theorem=p.stem).status for p in proofs}
    assert verdicts == {"Theorem"}
    known = plcop.Library(folder / "library.ax", stored / "dependencies.txt")
    guided = plcop.prove_all([], own.updated({"model": stored}), library=known, theorems=theorems)
    assert any(result.proved for result in guided)
    before = outcomes(stored / "iter-1")
    plcop.learn([], own, out=stored, iterations=2, library=library, theorems=theorems)
    assert (stored / "iter-2/results.jsonl").exists()
    assert outcomes(stored / "iter-1") == before


@pytest.mark.parametrize(
    "certificate",
    sorted(ROOT.glob("tests/stored/*/*.proof")),
    ids=lambda file: f"{file.parent.name}-{file.stem}",
)
def test_a_stored_model_or_saturated_set_checks_and_shows(certificate):
    status = plcop.check(certificate.with_suffix(".p"), certificate).status
    assert status in ("Satisfiable", "CounterSatisfiable")
    assert f"% SZS status {status} " in certificate.read_text()
    assert read_shown(certificate.read_text()).text(100).strip()


def test_a_stored_sweep_goes_on_and_is_reported(tmp_path):
    folder = shutil.copytree(ROOT / "tests/stored/sweep-format-1", tmp_path / "moved")
    sweep, first = folder / "sweep", folder / "sweep/sat=no/seed-0"
    before = outcomes(first)
    options = ["--vary", "sat=yes,no", "--seeds", 2, "--iterations", 0, "--set", "step_limit=300"]
    assert run("sweep", folder / "problems", *options, "--out", sweep).returncode == 0
    assert outcomes(first) == before
    assert run("report", sweep, "--csv", tmp_path / "rows.csv").returncode == 0
    assert len((tmp_path / "rows.csv").read_text().splitlines()) == 1 + 2 * 2 * 2
