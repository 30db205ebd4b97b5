import pytest

from plcop.proving.prolog import load_prolog, query
from support import ROOT


@pytest.mark.parametrize("unit", sorted(file.stem for file in ROOT.glob("tests/prolog/*.plt")))
def test_plunit(unit):
    load_prolog(str(ROOT / f"tests/prolog/{unit}.plt"))
    assert query("run_tests(Unit)", Unit=unit)["truth"]
