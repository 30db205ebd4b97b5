"""Proving from a whole library."""

import json
import os
from itertools import permutations

import pytest

import leancheck
import plcop
from plcop.guidance.examples import Examples
from plcop.guidance.model import describe_model, model_folder
from plcop.libraries import index as indexing
from plcop.libraries.arrays import packed
from plcop.libraries.lists import read_dependencies, read_theorems
from plcop.libraries.signals import Goal, candidates
from plcop.proving.batch import prove_problems
from plcop.store.runs import Run
from support import EXAMPLES, outcomes, run, settings, statuses

TOPICS = 40


def topic(n):
    """Its theorem needs `bridge`, which has none of its symbols, among many that have them."""
    noise = (f"fof(noise{n}_{k}, axiom, red(c{n}) | near(c{n}, d{k})).\n" for k in range(8))
    return (
        f"fof(fact{n}, axiom, first(c{n})).\n{''.join(noise)}fof(theorem{n}, axiom, red(c{n})).\n"
    )


RULES = """fof(start, axiom, ![X]: (first(X) => second(X))).
fof(bridge, axiom, ![X]: (second(X) => third(X))).
fof(finish, axiom, ![X]: (third(X) => red(X))).
"""
TEXT = RULES + "".join(map(topic, range(TOPICS)))


def needs(n):
    return {"start", "bridge", "finish", f"fact{n}"}


def known(numbers):
    return "".join(f"theorem{n}: {' '.join(sorted(needs(n)))}\n" for n in numbers)


@pytest.fixture
def file(write):
    return write(TEXT, "library.ax")


def prove(library, *names, **changes):
    return plcop.prove_all((), settings(**changes), library=library, theorems=names)


def test_a_theorem_is_proved_from_earlier_formulas_and_checked(file, write):
    options = ["--library", file, "--theorems", write("theorem7", "list"), "--set", "model=none"]
    done = run("prove", *options, "--json")
    result = json.loads(done.stdout)
    assert (result["problem"], result["status"], result["checked"]) == ("theorem7", "Theorem", True)
    assert set(result["used"]) == needs(7) | {"theorem7"}
    proof = write(run("prove", *options).stdout, "proof")
    assert run("check", "--library", file, "--theorem", "theorem7", proof).returncode == 0
    assert run("check", "--library", file, "--theorem", "theorem8", proof).returncode == 1
    library = plcop.Library(file)
    assert plcop.check(None, proof, library=library, theorem="theorem7").status == "Theorem"


def test_neither_the_theorem_nor_a_later_formula_serves(write):
    text = "fof(a, axiom, q). fof(goal, axiom, p). fof(later, axiom, p). fof(b, axiom, ~q)."
    library = plcop.Library(write(text, "library.ax"))
    first, goal, later = prove(library, "a", "goal", "later")
    assert (first.status, goal.status, later.status) == ("GaveUp", "GaveUp", "Theorem")
    assert plcop.premises(library=library, theorems=["goal"], settings=settings()) == [["a"]]


def test_the_model_of_a_slice_is_no_verdict(file):
    library = plcop.Library(file)
    for text in ("fof(goal, conjecture, blue(c3)).", "fof(a, axiom, blue(c3))."):
        result = plcop.prove_text(text, settings(slices="best:3:0.1"), library=library)
        assert result.status in ("GaveUp", "ResourceOut")
        assert result.proof is None


def test_a_problem_has_its_own_formulas_in_every_slice(file):
    text = "fof(own, axiom, first(e)). fof(goal, conjecture, red(e) & red(c39))."
    result = plcop.prove_text(text, settings(slices="best:4:0.1"), library=plcop.Library(file))
    assert result.checked
    assert {"own", "goal", "start", "bridge", "finish"} <= set(result.used)


def test_a_question_is_answered_from_a_library(file):
    text = "fof(goal, question, ?[X]: (third(X) & X = c5))."
    assert plcop.prove_text(text, settings(), library=plcop.Library(file)).answers == (("c5",),)


def test_the_used_premises_are_minimised(write):
    """`both` alone suffices, but the tableau takes the first clause that fits."""
    text = """fof(both, axiom, ![X]: (q(X) & r(X))). fof(one, axiom, q(a)).
        fof(goal, axiom, q(a) & r(a))."""
    library = plcop.Library(write(text, "library.ax"))
    plain = {"search": "best_first", "sat": False}
    assert set(prove(library, "goal", minimise=False, **plain)[0].used) == {"goal", "both", "one"}
    (result,) = prove(library, "goal", **plain)
    assert (set(result.used), result.checked) == ({"goal", "both"}, True)


def test_earlier_proofs_bring_premises_forward(file, write):
    def rank(dependencies, model="none"):
        library = plcop.Library(file, write(dependencies, "dependencies.txt"))
        chosen = settings(model=model)
        (order,) = plcop.premises((), chosen, library=library, theorems=["theorem30"], count=999)
        assert len(order) == len(set(order)) == library.index.positions["theorem30"]
        return order.index("bridge")

    assert rank(known(range(30))) < 8 < 20 < rank("")
    assert rank(known(range(30)), "default") < 20


def test_a_theorem_learns_nothing_from_its_own_proof_or_a_later_one(file, write):
    def rows(numbers):
        library = plcop.Library(file, write(known(numbers), "dependencies.txt"))
        goal = Goal.theorem(library.index, library.index.positions["theorem20"])
        found = candidates(library.index, library.memory, goal)
        return found.positions.tolist(), found.rows.tolist(), found.situation

    assert rows(range(20)) == rows(range(TOPICS)) != rows(range(19))


def test_a_ranking_is_as_if_the_library_ended_at_the_theorem(write):
    whole = (EXAMPLES / "library/library.ax").read_text()
    known = (EXAMPLES / "library/dependencies.txt").read_text().splitlines(keepends=True)
    library = plcop.Library(write(whole, "whole.ax"), write("".join(known), "whole.txt"))

    def rows(library, position):
        found = candidates(library.index, library.memory, Goal.theorem(library.index, position))
        return found.positions.tolist(), found.rows.tolist(), found.situation

    for position in (0, 20, 45, 70):
        text = whole.encode()[: library.index.place(position)[3]]
        proofs = library.dependencies_text(p for p in library.memory if p[0] < position)
        early = plcop.Library(write(text, "early.ax"), write(proofs, "early.txt"))
        assert rows(early, position) == rows(library, position)


@pytest.mark.parametrize("edit", ["% a\n" + TEXT, TEXT.replace("third(X))", "other(X))")], ids="ab")
def test_a_library_that_is_edited_during_a_run_leaves_no_result(file, tmp_path, edit):
    names, out = [f"theorem{n}" for n in range(4)], tmp_path / "run"
    library = plcop.Library(file)
    with pytest.raises(plcop.PlcopError, match="was changed while it was in use"):
        report = lambda *_: file.write_text(edit)  # noqa: E731
        prove_problems(
            library.theorems(names), settings(), report, out=out, jobs=1, library=library
        )
    with pytest.raises(plcop.PlcopError, match="has changed since it was opened"):
        prove(library, "theorem0")
    file.write_text(TEXT)
    results = plcop.prove_all((), settings(), library=library, theorems=names, out=out, jobs=1)
    assert {result.status for result in results} == {"Theorem"}


ODD = ["'a, b: c'", "'../up'", "'it\\'s'", "'%#'", "12", "'UP'", "up"]


def test_any_name_serves_in_lists_runs_and_slices(write, tmp_path):
    text = "fof(all, axiom, ![X]: p(X))." + "".join(
        f"fof({name}, axiom, p(c{n}))." for n, name in enumerate(ODD)
    )
    flags = ["--library", write(text, "library.ax"), "--theorems", write("\n".join(ODD), "list")]
    done = run("prove", *flags, "--out", tmp_path / "run")
    assert statuses(done.stdout) == sorted((name, "Theorem") for name in ODD)
    assert len({f.name.lower() for f in tmp_path.glob("run/proofs/*.proof")}) == len(ODD)
    written = tmp_path / "run/dependencies.txt"
    assert written.read_text() == "".join(f"{name}: all\n" for name in ODD)
    ranking = run("premises", *flags, "--dependencies", written, "-n1", "--set=model=none").stdout
    assert ranking == written.read_text()
    run("premises", *flags, "--out", tmp_path / "slices")
    results = plcop.prove_all(tmp_path / "slices", settings())
    assert [result.status for result in results] == ["Theorem"] * len(ODD)


def test_the_slice_of_a_problem_stands_on_its_own(file, write, tmp_path):
    write("cnf(own, axiom, first(e) | first(X)).", "own.ax")
    problem = write("include('own.ax'). fof(goal, conjecture, red(e)).")
    done = run("premises", problem, "--library", file, "-n", 403, "--out", tmp_path / "slices")
    assert done.stdout == f"{tmp_path / 'slices/problem.p'}\n"
    assert (tmp_path / "slices/problem.p").read_text().count("fof(") == 405
    assert plcop.prove(tmp_path / "slices/problem.p", settings()).status == "Theorem"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_lists_as_people_type_them(file, write, encoding):
    index = plcop.Library(file).index
    typed = "% known\r\n\r\n 'theorem1' : start,bridge, finish\tfact1 fact1 # so\r\ntheorem2:\r\n"
    plain = write("theorem1: start bridge finish fact1\ntheorem2:", "plain")
    assert read_dependencies(write(typed.encode(encoding), "typed"), index) == read_dependencies(
        plain, index
    )
    names = write("theorem2, 'theorem1',\r\n\r\ntheorem2".encode(encoding), "names")
    assert [index.names[p] for p in read_theorems(names, index)] == ["theorem2", "theorem1"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("theorem1 start", "expected `THEOREM: PREMISE"),
        ("theorem1: start: bridge", "with one colon"),
        ("theorem1: begin", "the library has no formula begin"),
        ("theorem1: 'start", "a quote is not closed"),
        ("theorem1: theorem1", "theorem1 cannot depend on itself"),
        ("theorem1: fact2", "cannot depend on fact2, which comes after it"),
    ],
)
def test_bad_dependencies_name_their_line(file, write, line, message):
    with pytest.raises(plcop.PlcopError, match=f"bad.txt:2: .*{message}"):
        plcop.Library(file, write(f"theorem0: start\n{line}", "bad.txt"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("fof(a, axiom, q).", r"bad\.ax:2: the name a is taken, at .*bad\.ax:1"),
        ("fof(b, conjecture, q).", r"bad\.ax:2: b has the role conjecture"),
        ("cnf(b, negated_conjecture, q).", r"bad\.ax:2: b has the role negated_conjecture"),
        ("fof(b, axiom, q &).", r"bad\.ax:2:18: "),
    ],
)
def test_a_bad_library_names_its_line(write, line, message):
    with pytest.raises(plcop.PlcopError, match=message):
        plcop.Library(write(f"fof(a, axiom, p).\n{line}", "bad.ax"))


@pytest.mark.parametrize(
    "flags",
    [["--theorems", "list"], ["--library", "library.ax"], ["--library", "gone.ax", "list"], []],
)
def test_flags_that_do_not_go_together(file, write, flags):
    done = run("prove", *flags, cwd=write("theorem1", "list").parent)
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (2, "", False)


def test_the_index_is_made_once_and_again_after_a_change_or_damage(write, monkeypatch):
    part = write("fof(a, axiom, p).", "part.ax")
    file, builds = write("include('part.ax'). fof(goal, axiom, p).", "library.ax"), []
    build = indexing._Builder.read
    monkeypatch.setattr(indexing._Builder, "read", lambda *given: builds.append(1) or build(*given))

    def status():
        return prove(plcop.Library(file), "goal")[0].status, len(builds)

    assert (status(), status()) == (("Theorem", 1), ("Theorem", 1))
    times = part.stat()
    part.write_text("fof(a, axiom, q).")
    os.utime(part, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert status() == ("GaveUp", 2)
    stored = indexing.open_index(file)[1]
    whole = stored.read_bytes()
    for count, damaged in enumerate([whole[:999], whole.replace(b"goal\n", b"gaol\n"), b""], 3):
        stored.write_bytes(damaged)
        assert plcop.Library(file).index.names == ["a", "goal"]
        assert len(builds) == count


def test_a_new_file_that_shadows_an_include_is_noticed(write, monkeypatch):
    monkeypatch.setenv("TPTP", str(write("fof(far, axiom, p).", "tptp/Axioms/a.ax").parents[1]))
    write("include('Axioms/a.ax').", "own/inner/part.ax")
    file = write("include('inner/part.ax'). fof(goal, axiom, p).", "own/library.ax")
    assert prove(plcop.Library(file), "goal")[0].used in permutations(["goal", "far"])
    near = write("fof(near, axiom, p).", "own/inner/Axioms/a.ax")
    assert prove(plcop.Library(file), "goal")[0].used in permutations(["goal", "near"])
    near.unlink()
    assert plcop.Library(file).index.names == ["far", "goal"]


def test_a_cache_that_cannot_be_written_only_costs_time(file, write, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(write("", "no folder")))
    assert prove(plcop.Library(file), "theorem3")[0].checked


def test_a_false_index_cannot_make_a_proof_count(write):
    """Here the prover takes a later formula for an earlier one."""
    file = write("fof(a, axiom, q). fof(goal, axiom, p). fof(later, axiom, p).", "library.ax")
    library = plcop.Library(file)
    library.index.arrays["places"][0] = library.index.arrays["places"][2]
    library._stored = packed(library.index.arrays)
    (result,) = prove(library, "goal")
    assert (result.status, "comes after the theorem" in result.message) == ("Error", True)
    with pytest.raises(leancheck.InvalidProof):
        plcop.check(None, result.proof, library=library, theorem="goal")


def test_a_run_refuses_another_library_or_memory(file, write, tmp_path):
    def stored(library):
        return plcop.prove_all((), settings(), library=library, theorems=["theorem1"], out=out)

    out = tmp_path / "run"
    first = stored(plcop.Library(file))
    assert stored(plcop.Library(write(TEXT, "moved.ax"))) == first
    with pytest.raises(plcop.PlcopError, match="other content in `library`"):
        stored(plcop.Library(write(TEXT + "fof(z, axiom, z).", "moved.ax")))
    with pytest.raises(plcop.PlcopError, match="other content in `dependencies`"):
        stored(plcop.Library(file, write(known([0]), "known")))


CHAINS = "fof(step, axiom, ![X]: (p(X) => p(s(X))))." + "".join(
    f"fof(fact{n}, axiom, p(c{n})). fof(theorem{n}, axiom, p({'s(' * n}c{n}{')' * n}))."
    for n in range(1, 13)
)


def learn(file, out, iterations, **options):
    """From nothing, the first limit allows only the short chains."""
    chosen = settings(step_limit=160, rounds=10, practice=3, search="match", own_pool=True)
    return plcop.learn(
        (),
        chosen,
        library=plcop.Library(file),
        theorems=[f"theorem{n}" for n in range(1, 11)],
        test=["theorem11", "theorem12"],
        out=out,
        iterations=iterations,
        **options,
    )


def test_the_loop_goes_on_with_what_is_open_and_resumes(write, tmp_path):
    file = write(CHAINS, "library.ax")
    first, second, _ = whole = learn(file, tmp_path / "whole", 2, jobs=2)
    assert 0 < first.standing.proved < second.standing.proved <= 10
    assert len(second.results) == first.standing.open == 10 - first.standing.proved
    assert first.test_proved <= whole[-1].test_proved == 2
    lines = (tmp_path / "whole/dependencies.txt").read_text().splitlines()
    assert lines == [f"theorem{n}: step fact{n}" for n in range(1, 11)]
    assert {"ranker", "instances"} <= describe_model(whole[-1].model)["parts"].keys()
    assert model_folder(str(tmp_path / "whole")) == tmp_path / "whole/iter-3/model"
    learn(file, tmp_path / "parts", 1, jobs=1)
    learn(file, tmp_path / "parts", 2, jobs=1)
    assert outcomes(tmp_path / "parts") == outcomes(tmp_path / "whole")
    done = run("report", tmp_path / "whole")
    assert "in the top 512" in done.stdout
    assert "100%" in (tmp_path / "whole/report.html").read_text().partition("The library")[2]


def test_practice_teaches_a_known_proof_among_other_premises(write, tmp_path):
    proofs = "".join(f"theorem{n}: step fact{n}\n" for n in range(3, 9))
    flags = ["--library", write(CHAINS, "library.ax"), "--dependencies", write(proofs, "known")]
    options = ["--set", "schedule=match own_pool=yes", "--set", "step_limit=8000"]
    options += ["--set", "practice=4"]
    done = run("learn", *flags, *options, "--iterations", 0, "--out", tmp_path / "run")
    assert done.stdout == (
        "iteration 0: proved 0 of 0 open; in all, 4 proved, 2 only given, 0 open, "
        "after 0.00 CPU hours\n"
    )
    assert Run.read(tmp_path / "run").description["problems"].keys() == {
        f"theorem{n}" for n in range(3, 9)
    }
    files = list(tmp_path.glob("run/iter-0/practice/examples/*.npz"))
    assert [set(Examples.read(file).choices) for file in files] == [{"instances"}] * 4
    table = run("report", tmp_path / "run").stdout.replace(" ", "")
    assert ("|iteration|proved|given|" in table, "|run|0|4|2|" in table) == (True, True)


def test_a_large_slice_goes_to_the_strategies_with_a_share_for_it(write):
    noise = "".join(f"fof(n{k}, axiom, ![X]: (p(f{k}(X)) | ~p(g{k}(X))))." for k in range(450))
    text = f"{noise} fof(a, axiom, ![X]: p(h(X))). fof(goal, axiom, p(h(h(c))))."
    library = plcop.Library(write(text, "library.ax"))

    def method(size, schedule):
        options = {"slices": f"best:{size}:100", "minimise": False, "sat": True}
        return prove(library, "goal", schedule=schedule, **options)[0].method

    both = "saturate; match 0 own_pool=yes shares=slice:1"
    assert (method(450, both), method(50, both)) == ("sat", "saturation")
    assert method(450, "saturate shares=large:1; match shares=large:0") == "saturation"


def test_the_example_library_follows_from_its_definitions():
    folder = EXAMPLES / "library"
    library = plcop.Library(folder / "library.ax", folder / "dependencies.txt")
    names = [name for name in library.index.names if not name.startswith("def_")]
    assert [problem.name for problem in library.theorems(folder / "theorems.txt")] == names
    chosen = settings(model="default", step_limit=50_000, minimise=False)
    results = plcop.prove_all((), chosen, library=library, theorems=names[::4])
    assert {result.status for result in results} == {"Theorem"}


def test_a_free_variable_in_a_library_is_an_error(write):
    text = "fof(a, axiom, man(Socrates)). fof(b, axiom, ![X]: (man(X) => mortal(X)))."
    with pytest.raises(plcop.PlcopError, match=r"library.ax:1:19: the variable Socrates is free"):
        plcop.Library(write(text, "library.ax"))
