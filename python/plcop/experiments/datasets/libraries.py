"""A public library: its formulas, the proofs to learn from, and lists of theorems to prove."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.base.files import write_whole
from plcop.experiments.datasets.readers import Contents, formula_names, read_hol4, read_mizar

LISTS = {
    **{"test.txt": "t", "tune.txt": "u"},
    **{"open-test.txt": "T", "open-tune.txt": "U", "open-train.txt": "o"},
}
"""Each list of theorems, with its letter in a split."""


@dataclass(frozen=True)
class PublicLibrary:
    """`paths` are what `read` needs of the repository. `split` is a file that `write` explains."""

    repository: str
    commit: str
    paths: tuple[str, ...]
    read: Callable[[Path], Contents]
    split: Path
    sha256: Mapping[str, str]


LIBRARIES = {
    "mizar": PublicLibrary(
        "https://github.com/JUrban/deepmath",
        "edc772cf72901faf8b824885bf37252cc3fae035",
        ("nndata/", "mizar40/seq"),
        read_mizar,
        Path(__file__).with_name("mizar.txt"),
        {
            "library.ax": "241cb2cc9f49bf8c9c883dce8d719e60b7670972991534fcb7d9baa5800e5bd8",
            "dependencies.txt": "ea6cb5a5b47ae16913ab739b54abda3825a3974bce8132189e078a2906ab56b1",
            "test.txt": "c883290887000fd1f4d3ce9481fb3a68f0bea4d86bb3c95942329f4de5ef2ff5",
            "tune.txt": "5894323ae4723edf8db67404fb48e94ad43b20d8bb0c488eef1debe9a7aec8d0",
            "open-test.txt": "aa56939477a2a5fc0116e745bd6d4a313f2de2dc72c6bdd3e8252f84588a795e",
            "open-tune.txt": "4946a631a59f4cbc49a048ae1241c2cf1f7520830255d9f2c301a5f77d3d8316",
            "open-train.txt": "63e09ff6887c9a55563d602d21a44171fc46d16cfd8b0ab16967b763c9893199",
        },
    ),
    "hol4": PublicLibrary(
        "https://github.com/JUrban/H4H7591",
        "7b831d86615a1956c9c4f0b8257f04af114ad83c",
        ("FilesInProcessingOrder", "problems/incl/", "proofs/"),
        read_hol4,
        Path(__file__).with_name("hol4.txt"),
        {
            "library.ax": "d36d98b6fec62998b9a2ca028ff7cc5b91b5e958aa4c9ebf894645b8c700df3d",
            "dependencies.txt": "79fb70172712666b36bdcb46fcc04d79f5ca5c99089b2f37d571bb878b1739d7",
            "test.txt": "5936b7dff5483d66ac96030070afc5a69d69a574ecf11e581718d485e51807d0",
            "tune.txt": "7ea9389f23c15a53ae5b706a49e1bf50d43c02381a7834659f6ba977c45e1d25",
            "open-test.txt": "c400ce5c4f5abddfd536f5fe46093f8ec80bf6234be673e665a8aefa46ff0014",
            "open-tune.txt": "9db248b2ca0a24bcdaa2ab96c00c233fb69e879a5127790196d36a1e80b8293a",
            "open-train.txt": "405119b2d07bddb7e1d3c1bd902b0f02ce7e91135655634a5628db83a12656aa",
        },
    ),
}


def write(contents: Contents, split: Path, folder: Path) -> None:
    """The split has a letter for each formula, in order.

    A `d` puts its proof into dependencies.txt, and one of LISTS puts its name into that list.
    """
    place = {name: index for index, name in enumerate(contents.formulas)}

    def dependency(theorem: str) -> str:
        cited = (name for name in contents.proofs.get(theorem, ()) if name in place)
        return " ".join([f"{theorem}:", *(name for name in cited if place[name] < place[theorem])])

    _write_lines(folder / "library.ax", contents.formulas.values())
    _write_lines(folder / "dependencies.txt", map(dependency, _marked(place, split, "d")))
    write_lists(LISTS, split, folder)


def write_lists(files: Iterable[str], split: Path, folder: Path) -> None:
    """Those of LISTS, for the library that is in the folder."""
    names = formula_names(folder / "library.ax")
    for file in files:
        _write_lines(folder / file, _marked(names, split, LISTS[file]))


def _marked(names: Collection[str], split: Path, letter: str) -> list[str]:
    letters = "".join(split.read_text("ascii").split())
    if len(letters) != len(names):
        raise PlcopError(f"the library has {len(names)} formulas, not {len(letters)}")
    return [name for name, own in zip(names, letters, strict=True) if own == letter]


def _write_lines(file: Path, lines: Iterable[str]) -> None:
    write_whole(file, "".join(f"{line}\n" for line in lines).encode())
