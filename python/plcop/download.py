"""The public benchmarks, fetched with git at a fixed commit.

A commit's name is a hash of all its content, so git verifies the download. A list of checksums
is left beside the problems, by which a later call verifies the folder.
"""

import hashlib
import logging
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from plcop.errors import PlcopError
from plcop.storage import read_json, write_json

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
    log.info("fetching %s from %s", benchmark.folder, source)
    target = Path(os.path.realpath(folder))
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".download-") as scratch:
        clone, ready = Path(scratch, "clone"), Path(scratch, "ready")
        _check_out(
            benchmark, str(Path(source).resolve()) if Path(source).exists() else source, clone
        )
        ready.mkdir()
        for file in (clone / benchmark.folder).iterdir():
            if file.is_file() and not file.is_symlink() and b"fof(" in file.read_bytes():
                file.rename(ready / (file.name.removesuffix(".p") + ".p"))
        checksums = _checksums(ready)
        if len(checksums) != benchmark.problems:
            raise PlcopError(f"{source} has {len(checksums)} problems, not {benchmark.problems}")
        manifest = {"format": FORMAT, "commit": benchmark.commit, "sha256": checksums}
        write_json(ready / MANIFEST, manifest)
        ready.replace(target)
    return folder


def _check_out(benchmark: Benchmark, source: str, clone: Path) -> None:
    clone.mkdir()
    git = ["git", "-c", "core.autocrlf=false", "-c", "advice.detachedHead=false"]
    for arguments in (
        ["init", "--quiet"],
        ["remote", "add", "--", "origin", source],
        ["sparse-checkout", "set", "--no-cone", f"/{benchmark.folder}/"],
        ["fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", benchmark.commit],
        ["checkout", "--quiet", benchmark.commit],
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
            raise PlcopError("downloading a benchmark needs git") from None
        except subprocess.CalledProcessError as error:
            raise PlcopError(
                f"cannot get the commit {benchmark.commit} from {source}: {error.stderr.strip()}"
            ) from error


def _verify(benchmark: Benchmark, folder: Path) -> None:
    if not (folder / MANIFEST).exists():
        raise PlcopError(f"{folder} holds other files; choose another with --out")
    manifest, found = read_json(folder / MANIFEST, FORMAT), _checksums(folder)
    if manifest.get("commit") != benchmark.commit:
        raise PlcopError(f"{folder} holds another benchmark; choose another with --out")
    if differences := sorted(found.items() ^ manifest.get("sha256", {}).items()):
        raise PlcopError(
            f"{folder / differences[0][0]} is not as it was downloaded; delete {folder} and "
            "run this again"
        )


def _checksums(folder: Path) -> dict[str, str]:
    files = sorted(folder.glob("*.p"))
    return {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
