"""Whether a command goes on with a stored run, and under which settings.

`run.json` describes a pass by its `settings`, all of them, and by the checksums of its `inputs`.
"""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from plcop.base.files import checksum
from plcop.settings import Settings
from plcop.settings.catalogue import is_file_name
from plcop.settings.table import TABLE
from plcop.settings.values import value_text

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Inputs:
    """What results depend on, beside the settings and the problems. Each text is a checksum."""

    model: str | None = None
    """For `learn`, the one to start from."""
    model_folder: Path | None = None
    is_shipped: bool = False
    library: str | None = None
    dependencies: str | None = None
    files: tuple[Path, ...] = ()
    """Those of the library and of its dependencies."""

    def checksums(self, settings: Settings) -> dict[str, object]:
        files = {
            "rules": settings.rules,
            "search": filter(is_file_name, settings.searches()),
            "features": settings.feature_files(),
        }
        sums = {name: [checksum(Path(file)) for file in own] for name, own in files.items()}
        sums["parts"] = list(map(checksum, settings.parts()))
        sums["library"] = [self.library] if self.library else []
        sums["dependencies"] = [self.dependencies] if self.dependencies else []
        return {"model": self.model, **sums}


def stored_settings(stored: Mapping[str, Any]) -> Settings:
    """A setting that is newer than the run has its default."""
    return Settings().updated(stored["settings"])


def inherited(own: Settings, asked: Settings) -> dict[str, object]:
    """The run's own values of the settings that the user has left at their defaults.

    Code is never among them: a folder alone must not make a user's Prolog or learner run.
    """
    defaults, marked = Settings(), own.with_files(lambda file: f"elsewhere/{file}")
    code = {name for name in TABLE if getattr(marked, name) != getattr(own, name)}
    code |= {"learner"} if ":" in own.learner else set()
    return {
        name: getattr(own, name)
        for name in TABLE
        if name not in asked.given | code | {"out"}
        and getattr(asked, name) == getattr(defaults, name) != getattr(own, name)
    }


def described_pass(settings: Settings, inputs: Inputs) -> dict[str, Any]:
    stored = replace(settings, out="none").as_dict()
    return {"settings": stored, "inputs": inputs.checksums(settings), "shipped": inputs.is_shipped}


def conflicts(stored: Mapping[str, Any], settings: Settings, inputs: Inputs) -> list[str]:
    """The model and the user's files are compared by their content, so that they can move."""
    then, now = (
        each.with_files(lambda _: "FILE.pl").values()
        for each in (stored_settings(stored), settings)
    )
    ignored = {"model", "rules", "out", *(TABLE.keys() - stored["settings"].keys())}
    found = [
        f"{name} = {value_text(then.get(name, 'its default'))}, "
        f"not {value_text(now.get(name, 'its default'))}"
        for name in then | now
        if name not in ignored and then.get(name) != now.get(name)
    ]
    sums = inputs.checksums(settings)
    if inputs.is_shipped and _had_shipped_model(stored):
        del sums["model"]
    if "parts" not in stored["inputs"]:  # before format 4
        del sums["parts"]
    changed = [name for name, digest in sums.items() if stored["inputs"].get(name, []) != digest]
    return found + [f"other content in `{name}`" for name in changed]


def _had_shipped_model(stored: Mapping[str, Any]) -> bool:
    """Before format 4, `learn` did not say which model it started from."""
    had_one = stored.get("kind") == "learn" and stored["inputs"]["model"]
    return bool(stored.get("shipped", had_one or stored["settings"]["model"] == "default"))


def carry_on(stored: dict[str, Any], settings: Settings, inputs: Inputs, folder: Path) -> None:
    """Notes in a pass what is newer than it: settings, and the shipped model."""
    stored["settings"] = described_pass(settings, inputs)["settings"] | stored["settings"]
    if inputs.model != stored.get("later_models", [stored["inputs"]["model"]])[-1]:
        stored.setdefault("later_models", []).append(inputs.model)
        log.warning(
            "%s began under the shipped model of another release, and goes on under today's; "
            "each new result names its `model`",
            folder,
        )
