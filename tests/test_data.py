import hashlib
import subprocess
from collections import Counter
from dataclasses import replace

import pytest

from plcop import PlcopError
from plcop.experiments.datasets.download import Benchmark, check_out, fetch, fetch_library
from plcop.experiments.datasets.held_out import Listed, fetch_tests, listed_files
from plcop.experiments.datasets.libraries import LIBRARIES
from support import run


@pytest.fixture
def commit(tmp_path):
    def commit():
        git = ["git", "-C", tmp_path / "source", "-c", "user.name=t", "-c", "user.email=t@t.test"]
        for arguments in (["init"], ["add", "."], ["commit", "-m", "t"], ["rev-parse", "HEAD"]):
            done = subprocess.run([*git, *arguments], capture_output=True, text=True, check=True)
        return done.stdout.strip()

    return commit


@pytest.fixture
def benchmark(tmp_path, write, commit):
    """A local repository that has moved on since the commit."""
    write("fof(a, conjecture, $true).", "source/sets/small/a.p")
    write("fof(b, conjecture, $true).", "source/sets/small/b")
    write("No problem.", "source/sets/small/README")
    write("An archive that nobody needs.", "source/all.tar")
    pinned = commit()
    write("fof(a, conjecture, $false).", "source/sets/small/a.p")
    commit()
    return Benchmark(str(tmp_path / "source"), pinned, "sets/small", 2)


def test_the_pinned_commit_is_fetched_and_verified_again(benchmark, tmp_path):
    folder = fetch(benchmark, tmp_path / "data/small")
    assert sorted(file.name for file in folder.glob("*.p")) == ["a.p", "b.p"]
    assert "$true" in (folder / "a.p").read_text()
    assert fetch(benchmark, folder) == folder
    (folder / "b.p").write_text("fof(b, conjecture, p).")
    with pytest.raises(PlcopError, match=r"b\.p is not as it was downloaded"):
        fetch(benchmark, folder)


@pytest.mark.parametrize("exists", [True, False])
def test_a_link_to_a_folder_is_followed(benchmark, tmp_path, exists):
    if exists:
        (tmp_path / "disk").mkdir()
    (link := tmp_path / "link").symlink_to("disk")
    assert fetch(benchmark, link).is_symlink()
    assert (tmp_path / "disk/a.p").exists()


def test_a_wrong_source_leaves_nothing_behind(benchmark, tmp_path):
    with pytest.raises(PlcopError, match="has 2 problems, not 3"):
        fetch(replace(benchmark, problems=3), tmp_path / "data/small")
    done = run("data", "m2k", "--source", benchmark.repository, "--out", tmp_path / "data/m2k")
    assert (done.returncode, "cannot get the commit 72b157f" in done.stderr) == (2, True)
    assert not list((tmp_path / "data").iterdir())


def test_only_the_benchmarks_folder_is_checked_out(benchmark, tmp_path):
    check_out(benchmark.repository, benchmark.commit, ["sets/small/"], tmp_path / "clone")
    assert {file.name for file in (tmp_path / "clone").iterdir()} == {".git", "sets"}


# For each library: a repository in its format, a split, and the files that these must give.
MOCKS = {
    "mizar": (
        {
            "mizar40/seq": "d9_b\nunused\nd1_b\nspc0\nt2_a\nt1_a\nt3_a\nt4_a\n",
            "nndata/t1_a": "C fof(t1_a, axiom,  (r1(12, k2_b)  & r1(0, 0)) ).\n"
            "+ fof(d9_b, axiom, k2_b=1).\n"
            "+ fof(d1_b, axiom,  (! [A1] : r1(A1, A1)) ).\n"
            "- fof(spc0, axiom, v1(0)).\n",
            "nndata/t2_a": "C fof(t2_a, axiom, v2).\n+ fof(d9_b, axiom, k2_b=1).\n",
            "nndata/t3_a": "C fof(t3_a, axiom, v3).\n+ fof(t2_a, axiom, v2).\n",
            "nndata/t4_a": "C fof(t4_a, axiom, v4).\n+ fof(t2_a, axiom, v2).\n",
        },
        "..Tu\ndto\n",
        {
            "library.ax": "fof(d9_b, axiom, k2_b=np__1).\n"
            "fof(d1_b, axiom, (! [A1] : r1(A1, A1)) ).\n"
            "fof(spc0, axiom, v1(np__0)).\n"
            "fof(t2_a, axiom, v2).\n"
            "fof(t1_a, axiom, (r1(np__12, k2_b) & r1(np__0, np__0)) ).\n"
            "fof(t3_a, axiom, v3).\n"
            "fof(t4_a, axiom, v4).\n",
            "dependencies.txt": "t1_a: d1_b d9_b\n",
            "test.txt": "t3_a\n",
            "tune.txt": "t2_a\n",
            "open-test.txt": "spc0\n",
            "open-tune.txt": "",
            "open-train.txt": "t4_a\n",
        },
    ),
    "hol4": (
        {
            "FilesInProcessingOrder": "logic\nbool\n",
            "problems/incl/logic.ax": "fof(aT, axiom, p).\nfof('arity_0', axiom, q).\n",
            "problems/incl/bool.ax": "fof('c.,', axiom, r('|48|')).\n"
            "fof('thm.A|split|0', axiom, s).\n"
            "fof('thm.B', axiom, t).\n"
            "fof('thm.C', axiom, u).\n",
            "proofs/thm.A|split|0": "A greeting.\n% SZS output start Proof for thm\n"
            "fof(f9,plain,(\n  $false),\n  inference(resolution,[],[f1,f2])).\n"
            "fof(f2,axiom,(\n  q),\n  file('thm.A|split|0',arity_0)).\n"
            "fof(f5,conjecture,(\n  s),\n  file('thm.A|split|0','thm.A|split|0')).\n"
            "fof(f1,axiom,(\n  p),\n  file('thm.A|split|0',aT)).\n"
            "fof(f3,axiom,(\n  r('|48|')),\n  file('thm.A|split|0','c.,')).\n",
            "proofs/thm.B": "fof(f1,axiom,(\n  p),\n  file('thm.B',aT)).\n",
        },
        "..Udtu\n",
        {
            "library.ax": "fof(aT, axiom, p).\n"
            "fof('arity_0', axiom, q).\n"
            "fof('c.,', axiom, r('|48|')).\n"
            "fof('thm.A|split|0', axiom, s).\n"
            "fof('thm.B', axiom, t).\n"
            "fof('thm.C', axiom, u).\n",
            "dependencies.txt": "'thm.A|split|0': 'c.,' aT 'arity_0'\n",
            "test.txt": "'thm.B'\n",
            "tune.txt": "'thm.C'\n",
            "open-test.txt": "",
            "open-tune.txt": "'c.,'\n",
            "open-train.txt": "",
        },
    ),
}


@pytest.fixture
def mock(tmp_path, write, commit):
    def mock(name):
        repository, split, built = MOCKS[name]
        for path, text in repository.items():
            write(text, f"source/{path}")
        return replace(
            LIBRARIES[name],
            repository=str(tmp_path / "source"),
            commit=commit(),
            split=write(split, "split.txt"),
            sha256={file: hashlib.sha256(built[file].encode()).hexdigest() for file in built},
        )

    return mock


@pytest.mark.parametrize("name", LIBRARIES)
def test_a_library_is_built_from_its_repository(mock, tmp_path, name):
    folder = fetch_library(replace(mock(name), sha256={}), tmp_path / "built")
    assert {file.name: file.read_text() for file in folder.iterdir()} == MOCKS[name][2]


def test_a_library_is_verified_again_without_its_source(mock, tmp_path, write):
    library = mock("hol4")
    folder = fetch_library(library, tmp_path / "built")
    write("The user's own.", "built/notes.txt")
    (folder / "open-tune.txt").unlink()  # as in a folder of release 1.2
    assert fetch_library(library, folder, str(tmp_path / "absent")) == folder
    assert (folder / "open-tune.txt").read_text() == "'c.,'\n"
    write("'thm.C'\n", "built/test.txt")
    with pytest.raises(PlcopError, match=r"test\.txt is not as it was downloaded"):
        fetch_library(library, folder)
    with pytest.raises(PlcopError, match="holds other files"):
        fetch_library(LIBRARIES["mizar"], folder, library.repository)


def test_a_wrong_library_leaves_nothing_behind(mock, tmp_path, write):
    library, folder = mock("mizar"), tmp_path / "data/mizar"
    with pytest.raises(PlcopError, match="has 7 formulas, not 2"):
        fetch_library(replace(library, split=write("dt", "short.txt")), folder)
    with pytest.raises(PlcopError, match=r"dependencies\.txt, as built from .* wrong checksum"):
        fetch_library(replace(library, split=write("..Tudtd", "leaky.txt")), folder)
    done = run("data", "Mizar", "--source", library.repository, "--out", folder)
    assert (done.returncode, "cannot get the commit edc772c" in done.stderr) == (2, True)
    assert not list(folder.parent.iterdir())


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("mizar", [77212, 30124, 400, 1000, 300, 300, 16818]),
        ("hol4", [9263, 3338, 200, 300, 300, 300, 2675]),
    ],
)
def test_the_shipped_splits_have_the_documented_sizes(name, sizes):
    letters = Counter("".join(LIBRARIES[name].split.read_text().split()))
    assert [letters.total(), *(letters[own] for own in "dtuTUo")] == sizes
    assert set(letters) == set(".dtuTUo")


@pytest.fixture
def listed(tmp_path, write, commit):
    """Four files of one repository, which stands under `hub` as it would on a host."""
    texts = {
        "problems/a|1": ("wide/test/a.p", "include('incl/b.ax').", "include('Axioms/b.ax')."),
        "problems/incl/b.ax": ("wide/Axioms/b.ax", "fof(b, axiom, p).", "fof(b, axiom, p)."),
        "some/where/c.ax": ("wide/Axioms/c.ax", "fof(c, axiom, q).", "fof(c, axiom, q)."),
        "nndata/t1": (
            "unseen/t1.p",
            "C fof(t1, axiom, r(2)).\n+ fof(d2, axiom, s).\n"
            "- fof(x, axiom, t).\n+ fof(d1, axiom, u).",
            "fof(t1, conjecture, r(np__2)).\nfof(d1, axiom, u).\nfof(d2, axiom, s).\n",
        ),
    }
    for path, (_, text, _) in texts.items():
        write(text, f"source/{path}")
    write("Another file of that name.", "source/a/c.ax")
    pinned = commit()
    (tmp_path / "hub/owner").mkdir(parents=True)
    (tmp_path / "source").rename(tmp_path / "hub/owner/name")
    return [
        Listed(file, f"owner/name:{path}".replace("some/where", "**"), pinned, sha256(built))
        for path, (file, _, built) in texts.items()
    ]


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


def test_the_test_problems_are_built_and_verified_again(listed, tmp_path):
    folder = fetch_tests(listed, tmp_path / "tests", str(tmp_path / "hub"))
    built = {str(f.relative_to(folder)): sha256(f.read_text()) for f in folder.rglob("*.*")}
    assert built == {each.file: each.sha256 for each in listed}
    assert fetch_tests(listed, folder, str(tmp_path / "absent")) == folder
    (folder / "wide/test/a.p").write_text("The user's own.")
    with pytest.raises(PlcopError, match=r"a\.p is not as listed"):
        fetch_tests(listed, folder, str(tmp_path / "hub"))


def test_a_lost_origin_costs_only_its_own_files(listed, tmp_path):
    gone, wrong = replace(listed[0], origin="owner/gone:a"), replace(listed[1], sha256="0")
    with pytest.raises(PlcopError, match="lacks 2 of 4 files"):
        fetch_tests([gone, wrong, *listed[2:]], tmp_path / "tests", str(tmp_path / "hub"))
    assert {file.name for file in (tmp_path / "tests").rglob("*.*")} == {"c.ax", "t1.p"}
    assert (
        fetch_tests(listed, tmp_path / "tests", str(tmp_path / "hub")) / "wide/test/a.p"
    ).exists()


def test_the_list_of_test_problems_has_the_documented_sizes():
    files = listed_files()
    sizes = Counter(each.file.split("/")[0] for each in files if each.file.endswith(".p"))
    assert sizes == {"wide": 625, "wider": 453, "mizar40-unseen": 400}
    assert {(len(each.commit), len(each.sha256)) for each in files} == {(40, 64)}
