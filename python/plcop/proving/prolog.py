"""The SWI-Prolog that is embedded in this process. Use it from one thread only."""

import locale
import os
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any

from plcop.paths import PROLOG


@cache
def _janus() -> Any:
    """Prolog would take its library from the first swipl on PATH, which may be another version
    than the one that janus was compiled against. Without these hints it takes its own."""
    hints = {name: os.environ.pop(name, None) for name in ("PATH", "SWI_HOME_DIR", "SWIPL")}
    try:
        janus = import_module("janus_swi")
    finally:
        os.environ.update({name: value for name, value in hints.items() if value is not None})
    if sys.getfilesystemencoding() == "utf-8":  # Prolog must spell file names as Python does
        with suppress(locale.Error):
            locale.setlocale(locale.LC_CTYPE, "C.UTF-8")
    return janus


def query(goal: str, **inputs: object) -> dict[str, Any]:
    """The first answer. Its key `truth` says whether there is one."""
    answer: dict[str, Any] = _janus().query_once(goal, inputs)
    return answer


@cache
def load_prolog(file: str) -> None:
    """Loads a module, by an absolute path or one within prolog/."""
    query("use_module(File, [])", File=str(PROLOG / file))
