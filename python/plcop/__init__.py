"""plCoP, a connection-tableau theorem prover that learns."""

from importlib import import_module
from typing import TYPE_CHECKING

from plcop import released  # noqa: F401

if TYPE_CHECKING:
    from plcop.api import (
        check,
        export,
        import_model,
        invent,
        learn,
        premises,
        prove,
        prove_all,
        prove_text,
        train,
    )
    from plcop.errors import PlcopError
    from plcop.ini import load_settings
    from plcop.interactive import Action, Environment, Observation
    from plcop.learners.learner import Dataset, Fitted, Learner
    from plcop.learning.loop import Iteration
    from plcop.libraries.library import Library
    from plcop.results import Result
    from plcop.settings import Settings

__all__ = [
    "Action",
    "Dataset",
    "Environment",
    "Fitted",
    "Iteration",
    "Learner",
    "Library",
    "Observation",
    "PlcopError",
    "Result",
    "Settings",
    "check",
    "export",
    "import_model",
    "invent",
    "learn",
    "load_settings",
    "premises",
    "prove",
    "prove_all",
    "prove_text",
    "train",
]

_MODULES = (
    *("errors", "results", "ini", "api", "learners.learner", "libraries.library"),
    *("learning.loop", "interactive"),
)


def __getattr__(name: str) -> object:
    """Modules load on first use, so that the command line and the workers start quickly."""
    if name in __all__:
        for module in _MODULES:
            if hasattr(loaded := import_module(f"plcop.{module}"), name):
                return getattr(loaded, name)
    raise AttributeError(f"module 'plcop' has no attribute '{name}'")
