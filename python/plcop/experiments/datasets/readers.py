"""The formulas and the known proofs in a checkout of each library's repository."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_NAME = r"'(?:[^'\\]|\\.)*'|\w+"
_FORMULA = re.compile(rf"fof\(({_NAME}),")
_LEAF = re.compile(rf"\bfile\((?:{_NAME}),\s*({_NAME})\)")
_NUMERAL = re.compile(r"\b\d+\b")


@dataclass(frozen=True)
class Contents:
    """Each name's formula, in the library's order, and the names that each theorem's proof cites.

    Names are spelled as the formulas spell them.
    """

    formulas: dict[str, str]
    proofs: dict[str, list[str]]


def read_mizar(checkout: Path) -> Contents:
    """A file of `nndata` marks its theorem with `C`, the premises with `+`, and others with `-`.

    TPTP gives numerals a meaning of its own, so each becomes a constant `np__N`, as in M2k.
    """
    formulas: dict[str, str] = {}
    proofs: dict[str, list[str]] = {}
    for file in (checkout / "nndata").iterdir():
        premises = proofs[file.name] = []
        for line in _lines(file):
            if found := _FORMULA.match(line, 2):
                formulas[found[1]] = line[2:]
                if line[0] == "+":
                    premises.append(found[1])
        premises.sort()
    order = (name for name in _lines(checkout / "mizar40/seq") if name in formulas)
    return Contents(
        {name: _NUMERAL.sub(r"np__\g<0>", " ".join(formulas[name].split())) for name in order},
        proofs,
    )


def mizar_problem(file: Path) -> str:
    """The theorem of a file of `nndata`, and then the premises of its proof by their names."""
    theorem, *others = _lines(file)
    premises = sorted(
        (line[2:] for line in others if line[0] == "+"), key=lambda f: f.split(",")[0]
    )
    formulas = [theorem[2:].replace(", axiom,", ", conjecture,", 1), *premises]
    return "".join(_NUMERAL.sub(r"np__\g<0>", formula) + "\n" for formula in formulas)


def read_hol4(checkout: Path) -> Contents:
    """A file of `proofs` is Vampire's output, which quotes a name only where it must."""
    formulas = {
        found[1]: " ".join(line.split())
        for theory in _lines(checkout / "FilesInProcessingOrder")
        for line in _lines(checkout / "problems/incl" / f"{theory}.ax")
        if (found := _FORMULA.match(line))
    }
    spelling = {name.strip("'"): name for name in formulas}
    proofs = {}
    for file in (checkout / "proofs").iterdir():
        if file.name in spelling:
            leaves = sorted(set(_LEAF.findall(file.read_text("latin-1"))))
            proofs[spelling[file.name]] = [spelling.get(name.strip("'"), name) for name in leaves]
    return Contents(formulas, proofs)


def formula_names(file: Path) -> list[str]:
    """Of a library with one formula a line."""
    return [found[1] for found in map(_FORMULA.match, _lines(file)) if found]


def _lines(file: Path) -> Iterator[str]:
    return filter(None, map(str.strip, file.read_text("utf-8").splitlines()))
