"""Each search of ours runs from a copy outside the package."""

import re
import shutil

import pytest

import plcop
from plcop.settings.catalogue import built_in_searches
from support import ROOT, SETS, settings

SEARCHES = ROOT / "prolog/searches"
FILES = {
    found[1]: file
    for file in SEARCHES.glob("*/*.pl")
    if (found := re.search(r"^search\((\w+),", file.read_text(), re.MULTILINE))
}
PROBLEMS = {
    "finite": "fof(a, axiom, ![X]: (f(X) != X)). fof(b, conjecture, ![X]: (f(f(X)) = X)).",
    "counterexample": "tff(b, conjecture, ![X: $int]: $less(X, 5)).",
}


def outcome(result):
    return result.status, result.steps, result.proof


@pytest.mark.parametrize("name", built_in_searches())
def test_a_copy_of_its_folder_does_what_it_does(name, attempt, tmp_path):
    shutil.copytree(FILES[name].parent, tmp_path / "mine")
    copy, problem = tmp_path / "mine" / FILES[name].name, PROBLEMS.get(name, SETS / "meet_lower.p")
    ours, theirs = (attempt(problem, search=search, step_limit=300) for search in (name, copy))
    assert ours.checked
    assert outcome(theirs) == outcome(ours)


def test_a_copy_of_one_file_learns_as_ours_does(tmp_path):
    copy = shutil.copy(FILES["match"], tmp_path)
    runs = [
        plcop.learn(f"{SETS}:8", chosen, out=tmp_path / str(number), iterations=1)[1]
        for number, search in enumerate(("match", copy))
        for chosen in [settings(search=search, step_limit=300, rounds=5, open_cost=3)]
    ]
    assert (runs[1].model / "instances.json.gz").exists()
    assert list(map(outcome, runs[0].results)) == list(map(outcome, runs[1].results))


def test_changed_copies_run_beside_the_original(attempt, write):
    text, problem = FILES["mcts"].read_text(), SETS / "meet_distributes.p"
    greedy = write(text.replace("Exploration*sqrt(Log)*Prior/sqrt(Visits)", "0*Log"), "greedy.pl")
    same = write(text, "same.pl")
    results = {
        str(search): attempt(problem, "combined", search=search, step_limit=200, cp=1)
        for search in ("mcts", greedy, same)
    }
    inferences = [result.inferences for result in results.values()]
    assert inferences[0] == inferences[2] != inferences[1]
    both = settings(schedule=f"{greedy}; {same}; mcts")
    assert plcop.prove(SETS / "meet_lower.p", both).strategy == str(greedy)


def test_a_changed_part_takes_effect_and_makes_another_run(tmp_path):
    folder, out = shutil.copytree(SEARCHES / "ematching", tmp_path / "mine"), tmp_path / "run"
    chosen = settings(search=folder / "ematching.pl")
    assert plcop.prove_all(SETS / "sum_upper.p", chosen, out=out)[0].checked
    part, head = folder / "triggers.pl", "clause_triggers(Kind, Patterns, Numbers, Triggers) :-"
    part.write_text(part.read_text().replace(head, f"{head} my_own_triggers,"))
    with pytest.raises(plcop.PlcopError, match="other content in `parts`"):
        plcop.prove_all(SETS / "sum_upper.p", chosen, out=out)
    assert "my_own_triggers/0" in plcop.prove(SETS / "sum_upper.p", chosen).message


def test_the_searches_use_only_what_the_manual_names():
    manual = (ROOT / "docs/extending.md").read_text()
    for file in SEARCHES.glob("*/*.pl"):
        imports = re.findall(r"^:- use_module\(([^,]+),\s*\[([^]]*)\]", file.read_text(), re.M)
        for module, predicates in imports:
            if not re.fullmatch(r"library\(\w+\)|\w+", module):
                assert f"`{module}`" in manual, file
            if file.parent.name == "tableau" and file in FILES.values() and "plcop(" in module:
                for name in re.findall(r"(\w+)/\d", predicates):
                    assert re.search(rf"`{name}[(/]", manual), (file, name)
