"""What a worker and its supervisor send each other, beside problems and results."""

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from plcop.guidance.model import Model
from plcop.proving.observing import Watching
from plcop.settings import Settings

if TYPE_CHECKING:
    from plcop.libraries.library import Library


@dataclass(frozen=True)
class Job:
    """What a batch of problems has in common."""

    settings: Settings
    model: Model | None
    collect: bool
    lane: tuple[int, int] | None = None
    """Which of how many parts of the portfolio to run, counted from 1."""
    library: "Library | None" = None
    watching: Watching | None = None


@dataclass(frozen=True)
class Surroundings:
    """Where relative paths and includes lead. A worker follows its supervisor's."""

    folder: str
    tptp: str

    @classmethod
    def here(cls) -> Self:
        try:
            return cls(os.getcwd(), os.environ.get("TPTP", ""))  # noqa: PTH109
        except FileNotFoundError:  # the working folder has been deleted
            return cls("/", os.environ.get("TPTP", ""))

    def enter(self) -> None:
        os.chdir(self.folder)
        os.environ["TPTP"] = self.tptp


@dataclass(frozen=True)
class Started:
    cpu_seconds: float


@dataclass(frozen=True)
class Spent:
    """The worker's next result is its last, as a solver still runs in it."""
