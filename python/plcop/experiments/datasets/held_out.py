"""The test problems, gathered from the public repositories that tests.tsv names.

That list has each file, its origin as `OWNER/REPOSITORY:PATH`, the commit, and the checksum of
the file as it is built. A PATH that starts with `**/` is in some folder.
"""

import csv
import hashlib
import logging
import os
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.base.files import checksum, write_whole
from plcop.experiments.datasets.download import check_out
from plcop.experiments.datasets.readers import mizar_problem

log = logging.getLogger(__name__)

LIST = Path(__file__).with_name("tests.tsv")
HOST = "https://github.com"


@dataclass(frozen=True)
class Listed:
    file: str
    origin: str
    commit: str
    sha256: str

    @property
    def repository(self) -> str:
        return self.origin.partition(":")[0]

    @property
    def path(self) -> str:
        return self.origin.partition(":")[2]


def listed_files(file: Path = LIST) -> list[Listed]:
    rows = csv.DictReader(file.read_text("utf-8").splitlines(), delimiter="\t")
    return [Listed(**row) for row in rows]


def fetch_tests(files: Sequence[Listed], folder: Path, source: str | None = None) -> Path:
    """Gets those that the folder lacks. A repository that fails does not stop the others."""
    absent: dict[tuple[str, str], list[Listed]] = {}
    for each in files:
        if not os.path.lexists(folder / each.file):
            absent.setdefault((each.repository, each.commit), []).append(each)
        elif checksum(folder / each.file) != each.sha256:
            raise PlcopError(f"{folder / each.file} is not as listed; move it and run this again")
    lacking = 0
    for (repository, commit), own in absent.items():
        log.info("fetching %d files from %s", len(own), repository)
        try:
            lacking += _fetch(own, f"{source or HOST}/{repository}", commit, folder)
        except PlcopError as error:
            log.error("%s", error)
            lacking += len(own)
    if lacking:
        raise PlcopError(f"{folder} lacks {lacking} of {len(files)} files; run this again for them")
    return folder


def _fetch(files: list[Listed], source: str, commit: str, folder: Path) -> int:
    """Returns how many were not found."""
    lacking = 0
    with tempfile.TemporaryDirectory(prefix="plcop-") as scratch:
        check_out(source, commit, [each.path for each in files], clone := Path(scratch, "clone"))
        for each in files:
            built = (_built(each, file) for file in clone.glob(each.path) if file.is_file())
            if right := [data for data in built if hashlib.sha256(data).hexdigest() == each.sha256]:
                write_whole(folder / each.file, right[0])
            else:
                log.error("%s has no %s with the listed checksum", source, each.path)
                lacking += 1
    return lacking


def _built(listed: Listed, file: Path) -> bytes:
    """All includes are under `Axioms/`, as in the TPTP."""
    if listed.path.startswith("nndata/"):
        return mizar_problem(file).encode()
    return file.read_bytes().replace(b"include('incl/", b"include('Axioms/")
