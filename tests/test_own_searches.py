"""Searches and features from outside the package."""

import json
import shutil

import numpy as np
import pytest

import plcop
from plcop.base.prolog import load_prolog, query
from plcop.guidance.examples import Examples
from plcop.guidance.layout import Layout, layouts, unnamed_layout
from plcop.guidance.model import load_model
from plcop.guidance.rows import Rows
from plcop.settings.catalogue import Column, built_in_rows, built_in_searches, describe
from plcop.store.runs import Run
from support import EXAMPLES, ROOT, SETS, SOCRATES, run, settings, statuses

BEAM, SHAPES = EXAMPLES / "searches/beam.pl", EXAMPLES / "features/shapes.pl"
FALSE = ROOT / "tests/cases/nontheorem_quantifiers.p"


def search(resume, facts='search(mine, "Mine.", [needs(tableau)]).'):
    return f":- module(mine, []).\n{facts}\nbegin(_, nothing).\nresume(_, _, {resume}."


def features(*clauses):
    return "\n".join([":- module(more, []).", *clauses])


@pytest.fixture
def copied(tmp_path):
    folder = tmp_path / "my work; new, 1"
    for name in ("searches", "features"):
        shutil.copytree(EXAMPLES / name, folder, dirs_exist_ok=True)
    return folder


@pytest.mark.parametrize(
    ("ini", "part", "column"),
    [("beam.ini", "survivors", "surprise"), ("shapes.ini", "actions", "same_predicate")],
)
def test_the_examples_prove_and_learn_when_copied(copied, tmp_path, ini, part, column):
    done = run("prove", SOCRATES, "-c", copied / ini, cwd=tmp_path)
    assert statuses(done.stdout) == [("socrates", "Theorem")], done.stderr
    out = tmp_path / "run"
    done = run("learn", f"{SETS}:4", "-c", copied / ini, "--iterations", 1, "--out", out)
    assert done.returncode == 0, done.stderr
    stored = json.loads((out / "iter-1/model/model.json").read_text())
    assert column in dict(stored["columns"][part]["option"])
    before, after = ([r.steps for r in b.results().values()] for b in Run.read(out).batches())
    assert before != after
    shutil.rmtree(copied)  # a run does not depend on its files any more
    assert run("train", out, "--set", "rounds=2").returncode == 0
    assert run("report", out, "--out", tmp_path / "report.html").returncode == 0
    assert dict(stored["columns"][part]["option"])[column] in (tmp_path / "report.html").read_text()


def test_a_search_learns_its_own_choice(tmp_path):
    chosen = settings(EXAMPLES / "searches/beam.ini", choices="", sat=False, step_limit=400)
    before, after = plcop.learn(SETS, chosen, out=tmp_path, iterations=1)
    assert list(load_model(chosen.updated({"model": after.model})).parts) == ["survivors"]
    assert sum(r.steps for r in after.results) < sum(r.steps for r in before.results)


def test_a_search_takes_turns_in_a_schedule_with_its_own_settings(copied, write):
    ini = copied / "turns.ini"
    ini.write_text("width = 3\nschedule = finite 1; beam.pl 5 width=7; beam.pl")
    chosen = settings(ini)
    assert [own.values().get("width") for _, own in chosen.strategies()] == [3, 7, 3]
    assert plcop.prove(SETS / "sum_upper.p", chosen).checked
    with pytest.raises(plcop.PlcopError, match="width must be between 1 and"):
        chosen.updated({"width": 0})
    with pytest.raises(plcop.PlcopError, match="did you mean 'width'"):
        chosen.updated({"widht": 2})


def test_features_of_a_searchs_choice_serve_in_a_schedule(write, tmp_path):
    file = write(features(*many("survivors", 1), "feature(_, _, 5)."), "more.pl")
    chosen = settings(schedule=f"{BEAM} 50; finite", features=file, step_limit=400)
    plcop.prove_all(f"{SETS}:6", chosen, out=tmp_path)
    assert '"n0"' in (plcop.train(tmp_path, {"rounds": 2}) / "model.json").read_text()


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("Environment, survivors,", "Environment, survivers,", "learns(survivers)"),
        ("surprise=Tenths", "surprize=Tenths", "is none of [surprise,open_goals,depth]"),
        ("surprise=Tenths", "surprise=0.5", "surprise=0.5, not a whole number"),
        ("state(State), Literals", "State, Literals", "use is no state(State)"),
        ("state(State), Literals", "clause(first), Literals", "use is no state(State)"),
    ],
)
def test_slips_in_a_choice_are_named(write, tmp_path, right, wrong, message):
    file = write(BEAM.read_text().replace(right, wrong), "beam.pl")
    (result,) = plcop.prove_all(SETS / "sum_power.p", settings(search=file), out=tmp_path / "run")
    assert (result.status, message in result.message) == ("Error", True), result.message


def test_a_run_follows_a_moved_search_and_refuses_a_changed_one(copied, tmp_path):
    def prove(file, **changes):
        return plcop.prove_all(SOCRATES, settings(search=file, **changes), out=tmp_path / "run")

    prove(BEAM, width=2)
    assert prove(copied / "beam.pl", width=2)[0].proved
    with pytest.raises(plcop.PlcopError, match="width = 2, not 3"):
        prove(BEAM, width=3)
    (copied / "beam.pl").write_text(BEAM.read_text() + "% edited\n")
    with pytest.raises(plcop.PlcopError, match="other content in `search`"):
        prove(copied / "beam.pl", width=2)


@pytest.mark.parametrize("claim", ["saturated", "exhausted", "model(2000, [])", "model(1, [])"])
def test_the_word_of_a_search_is_no_verdict(attempt, write, claim):
    text = "fof(a, axiom, ![X,Y]: r(X,Y)). fof(b, conjecture, ?[X]: r(X,f(X)))."
    file = write(search(f"{claim})"), "mine.pl")
    expected = {"model(1, [])": "Error", "model(2000, [])": "Theorem"}  # too large to write
    assert attempt(text, search=file, start="negative").status == expected.get(claim, "GaveUp")


def test_a_complete_search_of_yours_hands_over_as_ours_do(attempt, write):
    file = write(search("exhausted)", 'search(mine, "", [needs(tableau), complete]).'), "mine.pl")
    result = attempt("fof(a, axiom, ![X]: p(f(X))). fof(g, conjecture, p(a)).", search=file)
    assert (result.status, result.checked) == ("CounterSatisfiable", True)


@pytest.mark.parametrize(
    ("resume", "complaint"),
    [
        ("no_proof)", "gave the outcome no_proof"),
        ("proof(tableau, []))", "gave the outcome proof without a closed tableau"),
        ("_)", "gave the outcome _"),
        ("_) :- fail", "failed"),
        ("_) :- atom_length(_, _)", "raised instantiation_error"),
    ],
)
def test_a_faulty_search_is_named(attempt, write, resume, complaint):
    result = attempt(FALSE, search=write(search(resume), "mine.pl"))
    assert result.status == "Error"
    assert f"the search mine is at fault: its resume/3 {complaint}" in result.message


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ("", "has no fact search"),
        ('search(mine, "Mine.").', r"mine\.pl:2: this must be a fact search/3"),
        ('search(mine, "Mine.", [needs(luck)]).', "properties are a list of"),
        ('search(mine, "", []). setting(cp, number, 1, "").', "a setting 'cp' already"),
        ('search(mine, "", []). setting(size, integer, big, "").', "must be of that type"),
        ('search(mine, "", [learns(clauses)]). column(clauses, a, "").', "'clauses' is taken"),
    ],
)
def test_a_faulty_description_is_refused(write, facts, message):
    with pytest.raises(plcop.PlcopError, match=message):
        plcop.prove(SOCRATES, settings(search=write(search("exhausted)", facts), "mine.pl")))


def test_a_search_that_cannot_run_gets_a_message(write):
    def told(*changes):
        return run("prove", SOCRATES, "--set", "sat=no", *(f"--set={c}" for c in changes))

    assert "leaves out match, saturate, finite" in told().stderr
    assert "best_first runs in place of match" in told("search=match").stderr
    assert told("search=mcts").stderr == ""
    file = write(search("exhausted)", 'search(mine, "", [needs(pool)]).'), "mine.pl")
    done = told(f"search={file}")
    assert (done.returncode, "needs the pool, so it needs sat = yes" in done.stderr) == (2, True)


def many(row, count):
    return [f'column({row}, n{n}, "the number {n}").' for n in range(count)]


@pytest.mark.parametrize("chosen", ["structural", "paper"])
def test_a_row_has_room_for_any_number_of_features(write, chosen):
    clause = "feature(Name, _, N) :- atom_concat(n, Digits, Name), atom_number(Digits, N)."
    file = write(features(*many("state", 20), *many("actions", 40), clause), "more.pl")
    own = settings(features=f"{chosen}, {file}", single_action=False)
    plain = settings(features=chosen, single_action=False)
    wide, usual = (plcop.Environment(SOCRATES, s).step(0).features[0] for s in (own, plain))
    places = layouts(own)["actions"].places(own.dimension)
    added = {p: int(c.name[1:]) for p, c in places.items() if c.meaning.startswith("the number")}
    assert len(added) == 60
    assert {place: wide[0, place] for place in added} == added
    assert all(wide[0, place] == usual[0, place] for place in usual.indices)
    assert wide.sum() == usual.sum() + sum(added.values())


@pytest.mark.parametrize("row", ["instances", "clauses", "premises"])
def test_the_other_choices_take_features(write, tmp_path, row):
    clause = "feature(_, Literals, N) :- length(Literals, N)."
    chosen = settings(features=write(features(*many(row, 12), clause), "more.pl"))
    schedule = {"clauses": "saturate"}.get(row, "match own_pool=yes")
    plcop.prove_all(SETS / "sum_upper.p", chosen.updated({"schedule": schedule}), out=tmp_path)
    examples = Examples.read(tmp_path / "examples/sum_upper.npz").choices[row]
    rows = examples.actions.matrix(chosen.dimension, examples.layout).toarray()
    place = {column.name: p for p, column in examples.layout.places(chosen.dimension).items()}
    assert place["n11"] > 6 * chosen.dimension
    counted = rows[:, place["atoms" if row == "premises" else "literals"]]
    assert counted.any() and (rows[:, place["n11"]] == counted).all()


@pytest.mark.parametrize("changes", [{}, {"predictor": "xgboost"}, {"learner": "linear"}], ids=str)
def test_a_model_finds_its_columns_by_name(write, tmp_path, changes):
    """Others come before them, so that all of them move."""
    own = settings(features=SHAPES, search="best_first", step_limit=100, rounds=10, **changes)
    model = plcop.learn(f"{SETS}:2", own, out=tmp_path / "run", iterations=1)[1].model
    first = write(features(*many("state", 3), *many("actions", 9), "feature(_, _, 7)."), "more.pl")

    def chances(features):
        chosen = own.updated({"features": features, "model": model, "single_action": False})
        environment = plcop.Environment(SETS / "sum_power.p", chosen)
        return [a.probability for _ in range(4) for a in environment.step(0).actions]

    assert len(set(chances(SHAPES))) > 3
    assert chances(f"{first}, {SHAPES}") == pytest.approx(chances(SHAPES))
    with pytest.raises(plcop.PlcopError, match="do not give: negative_path, same_predicate"):
        chances("structural")


@pytest.mark.parametrize("learner", ["xgboost", "linear"])
def test_runs_and_models_with_other_columns_train_together(tmp_path, learner):
    plain = settings(search="best_first", step_limit=100, rounds=5, learner=learner)
    runs = [tmp_path / "plain", tmp_path / "own"]
    own = plain.updated({"features": SHAPES})
    for chosen, folder in zip((plain, own), runs, strict=True):
        plcop.prove_all(f"{SETS}:3", chosen, out=folder)
    model = plcop.train(runs, start=plcop.train(runs[0]), out=tmp_path / "both")
    assert "negative_path" in (model / "model.json").read_text()
    assert plcop.prove(SETS / "sum_upper.p", own.updated({"model": model})).proved
    plcop.export(runs[1])
    assert "60048\tnegative_path\t" in (runs[1] / "export/policy.columns").read_text()


def test_the_shipped_model_ignores_new_columns():
    results = [
        plcop.prove(SETS / "sum_power.p", settings(model="default", features=features))
        for features in ("structural", SHAPES)
    ]
    assert results[0].steps == results[1].steps > 1


def test_rows_move_with_their_names():
    a, b, c = map(Column, "abc")
    before, after = Layout((a, b), (a, c)), Layout((b,), (c, b, a))
    rows = Rows(*(np.array(each) for each in ([0, 3, 5], [0, 1, 19, 20, 50], [1, 2, 3, 4, 5])))
    moved = rows.moved(before.moves(after, 10)).matrix(10, after)
    assert dict(moved.todok()) == {(0, 0): 2, (0, 21): 3, (1, 19): 4, (1, 50): 5}


@pytest.mark.parametrize("value", ["-1", "0.5", "many", "_"])
def test_a_feature_that_is_no_count_is_named(write, value):
    file = write(features(*many("actions", 1), f"feature(_, _, {value})."), "more.pl")
    result = plcop.prove(SETS / "sum_power.p", settings(model="default", features=file))
    assert result.status == "Error"
    assert "the feature n0 is at fault: its feature/3 gave" in result.message


@pytest.mark.parametrize(
    ("fact", "message"),
    [
        ('column(action, n, "").', "no row 'action'; these are state, actions"),
        ('column(state, size, "").', "has a column size already"),
        ('column(actions, loops, "").', "has a column loops already"),
        ("", "has no feature"),
    ],
)
def test_a_faulty_column_is_refused(write, fact, message):
    with pytest.raises(plcop.PlcopError, match=message):
        plcop.prove(SOCRATES, settings(features=write(features(fact), "more.pl")))


def test_python_reads_the_facts_as_prolog_does():
    load_prolog("api/prover.pl")
    for name, stated in built_in_searches().items():
        goal = (
            "plcop_registry:built_in(Name, _M), _M:search(_, Meaning, _), findall([_N, _D, _T], "
            "(current_predicate(_M:setting/4), _M:setting(_N, _, _D, _T)), Own)"
        )
        answer = query(goal, Name=name)
        assert answer["Meaning"] == stated.meaning
        own = [(s.name, str(s.default).lower(), s.meaning) for s in stated.settings]
        assert [(key, str(default), text) for key, default, text in answer["Own"]] == own
    assert query("findall(_N, plcop_registry:built_in(_N, _), All)")["All"] == [
        *built_in_searches()
    ]
    for row, columns in built_in_rows().items():
        names = query("plcop_numbers:row_names(Row, Names)", Row=row)["Names"]
        assert names == [column.name for column in columns]


def test_facts_in_comments_strings_and_rules_are_not_read(write):
    text = """:- module(odd, []). % column(state, a, "no").
        /* column(state, b, "no"). */ p(0'", "column(state, c, 'no'). ", 1.5).
        column(state, d, 'it''s 100% \\c
            so. '). column(_, e, "no") :- fail.
    """
    (column,) = describe(str(write(text, "odd.pl"))).rows["state"]
    assert (column.name, column.meaning) == ("d", "it's 100% so. ")


@pytest.mark.parametrize("choice", ["actions", "instances", "clauses", "premises"])
def test_no_column_of_the_unnamed_formats_is_lost(choice):
    assert layouts(settings())[choice].lacks(unnamed_layout(choice)) == []
