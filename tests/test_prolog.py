import janus_swi as janus
import pytest

from support import ROOT


@pytest.mark.parametrize("unit", sorted(file.stem for file in ROOT.glob("tests/prolog/*.plt")))
def test_plunit(unit):
    janus.query_once("use_module(File, [])", {"File": str(ROOT / f"tests/prolog/{unit}.plt")})
    assert janus.query_once("run_tests(Unit)", {"Unit": unit})["truth"]
