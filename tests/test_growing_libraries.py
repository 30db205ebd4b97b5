"""A library that grows is indexed from where it ended, with the result of indexing it all."""

import random

import numpy as np
import pytest

import leancheck
import plcop
from plcop.libraries import index
from support import EXAMPLES, settings

LINES = (EXAMPLES / "library/library.ax").read_text().splitlines(keepends=True)


@pytest.fixture
def added(monkeypatch):
    """The names of the formulas that are indexed."""
    names, add = [], index._Builder.add
    monkeypatch.setattr(
        index._Builder,
        "add",
        lambda self, name, *rest: names.append(name) or add(self, name, *rest),
    )
    return names


def assert_as_if_new(library):
    grown, fresh = library.index.arrays, index._Builder().read(library.path, (1, 0))
    assert grown.keys() == fresh.keys()
    for name in grown.keys() - {"files"}:
        assert np.array_equal(grown[name], fresh[name]), name


def test_only_new_formulas_are_read(write, added):
    chance = random.Random(1)
    ends = [number + 1 for number, line in enumerate(LINES) if line.rstrip().endswith(").")]
    for end in sorted(chance.sample(ends, 4)):
        known = set(added)
        added.clear()
        library = plcop.Library(write("".join(LINES[:end]), "library.ax"))
        assert added == [name for name in library.index.names if name not in known] != []
        assert_as_if_new(library)


@pytest.mark.parametrize(
    ("before", "after", "read"),
    [
        ("fof(a, axiom, p).", "fof(b, axiom, q).", ["b"]),
        ("\ufefffof(a, axiom, p).\r\n\r\n", "\r\nfof(b, axiom, q).", ["b"]),
        ("% é\n\n/* x\n*/ fof(\ra,\r\naxiom, p).\n% y\n", "fof(b, axiom, q).", ["b"]),
        ("\nfof(a, axiom, p).\ninclude('part.ax').\n", "fof(b, axiom, q).", ["b"]),
        ("fof(a, axiom, $true).\n", "fof(b, axiom, $true).", ["b"]),
        ("fof(a, axiom, p). % é", "\nfof(b, axiom, q).", ["b"]),
        ("fof(a, axiom, p). % no end", "fof(b, axiom, q).", ["a"]),
        ("fof(a, axiom, p).\n", "% nothing\n", []),
        ("fof(a, axiom, p).\n", "include('part.ax').\nfof(b, axiom, q).", ["part", "b"]),
        ("include('part.ax').\n", "tff(t, type, c: $int). tff(b, axiom, c = 1).", ["b"]),
    ],
)
def test_wherever_the_old_text_ended(write, added, before, after, read):
    write("fof(part, axiom, r).", "part.ax")
    leancheck.Library(plcop.Library(write(before, "library.ax")).path)
    added.clear()
    library = plcop.Library(write(before + after, "library.ax"))
    assert added == read
    assert_as_if_new(library)
    assert list(leancheck.Library(library.path)._contents.positions) == library.index.names


def test_any_other_change_is_seen(write):
    write("fof(part, axiom, r).", "part.ax")
    plcop.Library(file := write("include('part.ax').\nfof(a, axiom, p).\n", "library.ax"))
    write("fof(other, axiom, r).", "part.ax")
    write("include('part.ax').\nfof(a, axiom, p).\nfof(b, axiom, q).\n", "library.ax")
    assert plcop.Library(file).index.names == ["other", "a", "b"]
    write(
        "include('part.ax').\nfof(c, axiom, p).\nfof(b, axiom, q).\nfof(d, axiom, q).\n", file.name
    )
    assert plcop.Library(file).index.names == ["other", "c", "b", "d"]
    for line, fault in (("fof(b, axiom, s).", ":5: the name b is taken"), ("fof(e,", ":5:7")):
        text = file.read_text()
        write(text + line, file.name)
        with pytest.raises(plcop.PlcopError, match=fault):
            plcop.Library(file)
        write(text, file.name)


def test_a_symbol_that_the_library_lacks_is_named_with_its_neighbours(write):
    library = plcop.Library(write("fof(a, axiom, ![X]: (human(X) => mortal(X))).", "library.ax"))
    with plcop.Prover(settings(step_limit=50), library=library) as prover:
        text = "fof(h, axiom, human(plato) & human(7)). fof(g, conjecture, mortl(plato))."
        assert prover.prove_text(text).warnings == (
            "the library has no symbol mortl; its nearest names are mortal",
        )
        assert prover.prove_text(text.replace("mortl", "mortal")).warnings == ()
