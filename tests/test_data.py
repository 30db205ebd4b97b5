import subprocess
from dataclasses import replace

import pytest

from plcop import PlcopError
from plcop.download import Benchmark, _check_out, fetch
from support import run


@pytest.fixture
def benchmark(tmp_path, write):
    """A local repository that has moved on since the commit."""

    def commit():
        git = ["git", "-C", tmp_path / "source", "-c", "user.name=t", "-c", "user.email=t@t.test"]
        for arguments in (["init"], ["add", "."], ["commit", "-m", "t"], ["rev-parse", "HEAD"]):
            done = subprocess.run([*git, *arguments], capture_output=True, text=True, check=True)
        return done.stdout.strip()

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
    _check_out(benchmark, benchmark.repository, tmp_path / "clone")
    assert {file.name for file in (tmp_path / "clone").iterdir()} == {".git", "sets"}
