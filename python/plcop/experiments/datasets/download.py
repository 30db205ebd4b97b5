"""The public benchmarks and libraries, fetched with git at a fixed commit.

A commit's name is a hash of all its content, so git verifies the download. A list of checksums
is left beside the problems, by which a later call verifies the folder. The checksums of a library
are known beforehand.
"""

import hashlib
import logging
import os
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.base.files import checksum, read_json, write_json
from plcop.experiments.datasets.libraries import LISTS, PublicLibrary, write, write_lists

log = logging.getLogger(__name__)

FORMAT = 1
MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Benchmark:
    repository: str
    commit: str
    folder: str
    problems: int


BENCHMARKS = {
    "m2k": Benchmark(
        "https://github.com/zsoltzombori/plcop",
        "72b157f574c6025763408d47de45ea82fb8f080a",
        "theorems/m2np",
        2003,
    ),
    "mptp2078": Benchmark(
        "https://github.com/JUrban/MPTP2078",
        "9bb6fd1d66f22f78a6b90bcaaf1e203ec30aa23c",
        "bushy",
        2078,
    ),
}


def fetch(benchmark: Benchmark, folder: Path, source: str | None = None) -> Path:
    if folder.exists() and any(folder.iterdir()):
        _verify(benchmark, folder)
        return folder
    source = source or benchmark.repository
    with _filling(folder, source, benchmark.commit, [f"{benchmark.folder}/"]) as (clone, ready):
        for file in (clone / benchmark.folder).iterdir():
            if file.is_file() and not file.is_symlink() and b"fof(" in file.read_bytes():
                file.rename(ready / (file.name.removesuffix(".p") + ".p"))
        checksums = _checksums(ready)
        if len(checksums) != benchmark.problems:
            raise PlcopError(f"{source} has {len(checksums)} problems, not {benchmark.problems}")
        manifest = {"format": FORMAT, "commit": benchmark.commit, "sha256": checksums}
        write_json(ready / MANIFEST, manifest)
    return folder


def fetch_library(library: PublicLibrary, folder: Path, source: str | None = None) -> Path:
    if folder.exists() and any(folder.iterdir()):
        wrong = _wrong_files(library, folder)
        if len(wrong) == len(library.sha256):
            raise PlcopError(f"{folder} holds other files; choose another with --out")
        absent = [name for name in wrong if name in LISTS and not os.path.lexists(folder / name)]
        if changed := [name for name in wrong if name not in absent]:
            raise _changed(folder, changed[0])
        write_lists(absent, library.split, folder)
        return folder
    source = source or library.repository
    with _filling(folder, source, library.commit, library.paths) as (clone, ready):
        write(library.read(clone), library.split, ready)
        if wrong := _wrong_files(library, ready):
            raise PlcopError(f"{wrong[0]}, as built from {source}, has the wrong checksum")
    return folder


@contextmanager
def _filling(
    folder: Path, source: str, commit: str, paths: Sequence[str]
) -> Iterator[tuple[Path, Path]]:
    """Gives a checkout of the paths, and an empty folder that becomes `folder` if all goes well."""
    log.info("fetching %s from %s", ", ".join(paths), source)
    target = Path(os.path.realpath(folder))
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".download-") as scratch:
        clone, ready = Path(scratch, "clone"), Path(scratch, "ready")
        check_out(source, commit, paths, clone)
        ready.mkdir()
        yield clone, ready
        ready.replace(target)


def check_out(source: str, commit: str, paths: Sequence[str], clone: Path) -> None:
    origin = str(Path(source).resolve()) if Path(source).exists() else source
    clone.mkdir()
    git = ["git", "-c", "core.autocrlf=false", "-c", "advice.detachedHead=false"]
    for arguments in (
        ["init", "--quiet"],
        ["remote", "add", "--", "origin", origin],
        ["sparse-checkout", "set", "--no-cone", *(f"/{path}" for path in paths)],
        ["fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", commit],
        ["checkout", "--quiet", commit],
    ):
        try:
            subprocess.run(
                git + arguments,
                cwd=clone,
                env=os.environ | {"GIT_TERMINAL_PROMPT": "0"},
                check=True,
                capture_output=True,
                text=True,
            )
        except FileNotFoundError:
            raise PlcopError("downloading a data set needs git") from None
        except subprocess.CalledProcessError as error:
            raise PlcopError(
                f"cannot get the commit {commit} from {source}: {error.stderr.strip()}"
            ) from error


def _verify(benchmark: Benchmark, folder: Path) -> None:
    if not (folder / MANIFEST).exists():
        raise PlcopError(f"{folder} holds other files; choose another with --out")
    manifest, found = read_json(folder / MANIFEST, FORMAT), _checksums(folder)
    if manifest.get("commit") != benchmark.commit:
        raise PlcopError(f"{folder} holds another benchmark; choose another with --out")
    if differences := sorted(found.items() ^ manifest.get("sha256", {}).items()):
        raise _changed(folder, differences[0][0])


def _changed(folder: Path, name: str) -> PlcopError:
    return PlcopError(
        f"{folder / name} is not as it was downloaded; delete {folder} and run this again"
    )


def _wrong_files(library: PublicLibrary, folder: Path) -> list[str]:
    return [name for name, known in library.sha256.items() if checksum(folder / name) != known]


def _checksums(folder: Path) -> dict[str, str]:
    files = sorted(folder.glob("*.p"))
    return {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
