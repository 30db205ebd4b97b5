import gzip
import json
from dataclasses import replace

import numpy as np
import pytest
import xgboost

import plcop
from plcop import PlcopError
from plcop.guidance.examples import Examples
from plcop.guidance.learners.learner import find_learner
from plcop.guidance.model import load_model
from plcop.learning.targets import policy_dataset
from support import SETS, outcomes, run, settings

PROBLEMS = sorted(SETS.glob("*.p"))
ENGINES = {"instances": "match own_pool=yes", "clauses": "saturate selection=best"}


def steps(results):
    return sum(result.steps for result in results)


@pytest.mark.parametrize("choice", ENGINES)
def test_an_engine_learns_its_choice_and_the_choice_can_be_switched_off(choice, tmp_path):
    chosen = settings(schedule=ENGINES[choice], step_limit=600, rounds=30, choices=choice)
    plain = plcop.prove_all(some := PROBLEMS[::2], chosen)
    first, second = plcop.learn(some, chosen, out=tmp_path, iterations=1)
    assert steps(first.results) == steps(plain)
    assert steps(second.results) < steps(plain)
    assert list(load_model(replace(chosen, model=str(second.model))).parts) == [choice]
    off = replace(chosen, model=str(second.model), choices=("actions",))
    assert steps(plcop.prove_all(some, off)) == steps(plain)


def chain(number, decoys):
    """The decoys are nearer to the conjecture than the way to prove it."""
    lines = [f"fof(d{n}, axiom, ![X]: (dead{n}(X) => goal(X)))." for n in range(decoys)]
    lines += ["fof(a, axiom, ![X]: ((one(X) & two(X) & three(X)) => goal(X)))."]
    lines += [f"fof({name}, axiom, ![X]: {name}(X))." for name in ("one", "two", "three")]
    return "\n".join([*lines, f"fof(c, conjecture, goal(c{number}))."])


def test_learned_premises_come_first(write, tmp_path):
    chosen = settings(
        search="best_first", sat=False, pure_literals=False, choices="premises", rounds=20
    )
    problems = [write(chain(number, 12 + number), f"{number}.p") for number in range(12)]
    plcop.prove_all(problems, chosen, out=tmp_path / "run")
    few, new = replace(chosen, relevant_clauses=5), write(chain(99, 30))
    assert not plcop.prove(new, few).proved
    assert plcop.prove(new, replace(few, model=str(plcop.train(tmp_path / "run")))).proved


@pytest.fixture(scope="module")
def tableau_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tableau")
    plcop.prove_all(PROBLEMS, settings("tableau", step_limit=200), out=folder)
    return folder


def policy_data(folder):
    attempts = [Examples.read(file) for file in sorted(folder.glob("examples/*"))]
    return policy_dataset(attempts, settings())


@pytest.mark.parametrize("learner", ["xgboost", "linear"])
def test_training_from_a_model_improves_on_it(tableau_run, tmp_path, learner):
    changes, data = {"learner": learner, "rounds": 3}, policy_data(tableau_run)
    first = plcop.train(tableau_run, changes, out=tmp_path / "first")
    second = plcop.train(tableau_run, changes, out=tmp_path / "second", start=first)
    parts = [load_model(settings(model=model)).parts["policy"] for model in (first, second)]
    before, after = (data.loss(find_learner(learner).load(part)(data.rows)) for part in parts)
    assert after < 0.97 * before


def test_learning_from_a_model_starts_with_it_and_resumes_only_so(tmp_path):
    chosen, some = settings(step_limit=200, rounds=3), PROBLEMS[::4]
    first, _ = plcop.learn(some, chosen, out=tmp_path, iterations=1, start="default")
    assert steps(first.results) == steps(plcop.prove_all(some, replace(chosen, model="default")))
    trees = [
        json.loads(gzip.decompress(file.read_bytes()))["learner"]["gradient_booster"]["model"][
            "trees"
        ]
        for file in sorted(tmp_path.glob("iter-*/model/policy.*"))
    ]
    assert trees[1][:-3] == trees[0]
    before = outcomes(tmp_path)
    plcop.learn(some, chosen, out=tmp_path, iterations=1, start="default")
    assert outcomes(tmp_path) == before
    with pytest.raises(PlcopError, match="other content in `model`"):
        plcop.learn(some, chosen, out=tmp_path, iterations=1)


def test_an_ignored_setting_gets_a_warning_that_names_from(tableau_run, tmp_path):
    learning = run(
        "learn", PROBLEMS[0], "--set", "model=default", "--iterations", 0, "--out", tmp_path / "a"
    )
    assert "--from default" in learning.stderr
    training = ["train", tableau_run, "--set", "rounds=1", "--out", tmp_path / "b"]
    assert "--from" not in run(*training).stderr
    warnings = run(*training, "--set", "model=default", "--set", "cp=1").stderr
    assert "`model` has no effect here: to start from it, give --from default" in warnings
    assert "`cp` has no effect here: it is a setting of the search" in warnings
    assert warnings.count("--from") == 1


@pytest.mark.filterwarnings("ignore:.*Text file input")
def test_a_model_trained_on_the_export_can_be_imported_if_it_fits(tableau_run, tmp_path):
    (file,) = plcop.export(tableau_run, out=tmp_path)
    exported, data = xgboost.DMatrix(f"{file}?format=libsvm"), policy_data(tableau_run)
    booster = xgboost.train({"objective": "binary:logistic", "nthread": 1}, exported, 8)
    booster.save_model(tmp_path / "mine.ubj")
    model = run(
        "import", tmp_path / "mine.ubj", "--like", tableau_run, "--out", tmp_path / "m"
    ).stdout
    state = plcop.Environment(PROBLEMS[0], settings("tableau", model=model.strip())).reset()
    rows = xgboost.DMatrix(state.features[:, : booster.num_features()])
    odds = np.exp(booster.predict(rows, output_margin=True))
    assert [action.probability for action in state.actions] == pytest.approx(
        odds / odds.sum(), abs=1e-5
    )

    shifted = xgboost.DMatrix(data.rows[:, 5000:], data.targets)
    xgboost.train({"nthread": 1}, shifted, 8).save_model(tmp_path / "shifted.json")
    (tmp_path / "text.json").write_text("{}")
    for name, message in [("shifted.json", "does not fit"), ("text.json", "no XGBoost model")]:
        with pytest.raises(PlcopError, match=message):
            plcop.import_model(tmp_path / name, like=tableau_run, out=tmp_path / "bad")


def test_every_part_is_exported_on_request(tmp_path):
    plcop.prove_all(PROBLEMS[::4], settings(search="schedule", step_limit=400), out=tmp_path)
    assert [file.stem for file in plcop.export(tmp_path)] == ["policy"]
    assert {"policy", "instances"} <= {
        file.stem for file in plcop.export(tmp_path, every_part=True)
    }
