"""A model's folder: `model.json`, and a file for each of its parts."""

import hashlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from plcop.base.errors import PlcopError
from plcop.base.files import checksum, read_json, stamp, withdraw, write_json, write_whole
from plcop.base.kept import Kept
from plcop.base.outputs import head, require_free
from plcop.base.paths import SHIPPED_MODEL
from plcop.guidance.layout import Layout, choice_of, layouts, unnamed_layout
from plcop.settings import Settings
from plcop.settings.values import value_text

FORMAT = 3
FEATURE_SETTINGS = ("features", "dimension", "lemma_features")
CHECKSUM_DIGITS = 12
_UNFINISHED = ".unfinished-model"
"""Names the files of a model while it is written, and after its writer was killed."""


@dataclass(frozen=True)
class Model:
    learner: str
    features: dict[str, Any]
    parts: dict[str, bytes] = field(repr=False)
    """The files of the `policy`, the `value`, and each other choice that it has learned."""
    digest: str
    symbols: frozenset[str] = field(repr=False)
    """Symbols that occurred in its training data."""
    layouts: dict[str, Layout] = field(default_factory=dict, repr=False)
    """The columns that it was trained on, by the choice."""
    trained_on: str = field(default="", repr=False)
    """The first digits of the checksums of the problems in its training runs, between spaces."""

    @property
    def label(self) -> str:
        return self.digest[:CHECKSUM_DIGITS]

    def was_trained_on(self, problem_checksum: str | None) -> bool:
        """A file with that content was among the problems of its training runs."""
        return bool(problem_checksum) and str(problem_checksum)[:CHECKSUM_DIGITS] in self.trained_on

    def layout(self, part: str) -> Layout:
        return self.layouts.get(choice_of(part)) or unnamed_layout(choice_of(part))


def feature_settings(settings: Settings) -> dict[str, Any]:
    """Those that a model or examples must share with a search. Columns are matched by name."""
    shared = {name: getattr(settings, name) for name in FEATURE_SETTINGS}
    return shared | {"features": settings.feature_set()}


def model_folder(name: str, library: bool = False) -> Path:
    """The folder that a value of the setting `model` stands for. Libraries have a default too."""
    if name == "default":
        return SHIPPED_MODEL / "library" if library else SHIPPED_MODEL
    folder = Path(name).expanduser()
    trained = [file.parent for file in folder.glob("iter-*/model/model.json")]
    trained.sort(key=lambda model: (len(model.parent.name), model.parent.name), reverse=True)
    for candidate in (folder, folder / "model", *trained):
        if (candidate / "model.json").is_file():
            return candidate
    raise PlcopError(f"{folder} holds no model; `plcop train` and `plcop learn` make one")


def describe_model(folder: Path) -> dict[str, Any]:
    return read_json(folder / "model.json", FORMAT)


def load_model(settings: Settings, library: bool = False) -> Model | None:
    """The model that the settings name, once it is known to be whole and to fit them."""
    if settings.model == "none":
        return None
    folder = model_folder(settings.model, library)
    model, offered = read_model(folder, settings), layouts(settings)
    for choice in map(choice_of, model.parts):
        if choice in offered and (lacking := offered[choice].lacks(model.layout(choice))):
            raise PlcopError(
                f"the model in {folder} was trained on columns that these settings do not give: "
                f"{', '.join(lacking)} for the {choice}. Name their file as in the ini file that "
                "it was trained with, or --set model=none"
            )
    return model


def read_model(folder: Path, settings: Settings) -> Model:
    """The same without a look at its columns, for which the user's files must be at hand."""
    stamps = [stamp(file) for file in sorted(folder.glob("*"))]
    model = _models.get(folder.absolute(), stamps, lambda: _stored_model(folder))
    _require_fit(model, folder, settings)
    return model


_models: Kept[Model] = Kept()


def _stored_model(folder: Path) -> Model:
    description = describe_model(folder)
    parts = {}
    try:
        for part, stored in description["parts"].items():
            parts[part] = (folder / Path(stored["file"]).name).read_bytes()
            if _sha256(parts[part]) != stored["sha256"]:
                raise ValueError(f"{stored['file']} has changed since it was written")
        features = {name: description["features"][name] for name in FEATURE_SETTINGS}
        digest = _sha256(b"".join(parts.values()))
        symbols = frozenset(description.get("symbols", ()))
        columns = description["columns"] if description["format"] >= 3 else {}
        named = {choice: Layout.from_json(stored) for choice, stored in columns.items()}
        seen = str(description.get("trained_on", ""))
        return Model(str(description["learner"]), features, parts, digest, symbols, named, seen)
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise PlcopError(f"the model in {folder} is damaged ({error}); train it again") from error


def _require_fit(model: Model, folder: Path, settings: Settings) -> None:
    wanted = dict(model.features)
    # Loading a learner runs its code, so a model's folder alone must not choose one.
    if ":" in model.learner:
        wanted["learner"] = model.learner
    changes = [
        f"--set {name}={value_text(value)}"
        for name, value in wanted.items()
        if (feature_settings(settings) | {"learner": settings.learner})[name] != value
    ]
    if changes:
        raise PlcopError(
            f"the model in {folder} does not fit these settings: use the ini file that it was "
            f"trained with, or {' '.join(changes)}, or --set model=none"
        )


def require_room(folder: Path, names: Iterable[str]) -> None:
    """Of a model with files of these names, nothing but an earlier model may be in the way."""
    ours = _own_files(folder)
    require_free((folder / name for name in ("model.json", *names)), lambda f: f.name in ours)


def _own_files(folder: Path) -> set[str]:
    """The names of the files of a model that are as they were written."""
    names = set(head(folder / _UNFINISHED, 2**16).decode(errors="replace").splitlines())
    with suppress(PlcopError, KeyError, TypeError, AttributeError):
        stored = describe_model(folder)["parts"].values()
        names |= {
            part["file"] for part in stored if checksum(folder / part["file"]) == part["sha256"]
        }
        names.add("model.json")
    return {name for name in names if name == Path(name).name}


def save_model(
    folder: Path,
    settings: Settings,
    files: Mapping[str, bytes],
    trained_on: Iterable[str],
    notes: Mapping[str, object],
    columns: Mapping[str, Layout],
) -> None:
    """Files are named as `policy.*` is."""
    choices = [choice_of(name.partition(".")[0]) for name in files]
    description = {
        "format": FORMAT,
        "learner": settings.learner,
        "features": feature_settings(settings),
        "parts": {
            name.partition(".")[0]: {"file": name, "sha256": _sha256(data)}
            for name, data in files.items()
        },
        **notes,
        "columns": {c: columns[c].as_json() for c in choices},
        "trained_on": " ".join(sorted({digits[:CHECKSUM_DIGITS] for digits in trained_on})),
    }
    _write_model(folder, files, description)


def copy_model(source: Path, folder: Path) -> None:
    description = describe_model(source)
    names = [Path(part["file"]).name for part in description["parts"].values()]
    _write_model(folder, {name: (source / name).read_bytes() for name in names}, description)


def _write_model(folder: Path, files: Mapping[str, bytes], description: object) -> None:
    """It takes the place of an earlier model. The description comes last, as the seal."""
    require_room(folder, files)
    earlier = _own_files(folder)
    write_whole(folder / _UNFINISHED, "\n".join(earlier | files.keys()).encode())
    withdraw(folder / "model.json")
    for name in earlier - files.keys() - {"model.json"}:
        (folder / name).unlink(missing_ok=True)
    for name, data in files.items():
        write_whole(folder / name, data)
    write_json(folder / "model.json", description)
    withdraw(folder / _UNFINISHED)


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
