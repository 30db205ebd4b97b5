"""Settings from ini files, ours and those of the paper's released code."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from plcop.base.errors import PlcopError
from plcop.base.paths import PRESETS
from plcop.base.text import read_lines
from plcop.settings import Settings
from plcop.settings.values import normal_name, relocated

_ENTRY = re.compile(r"([^\s=:]+)\s*[=:]?\s*(.*)")
_COMMENT = re.compile(r"^\s*([#;%]|//).*|\s[#%].*")

# Keys of the original plCoP. A file that has one starts from the paper's settings.
_RENAMED = {
    "bigstep_frequency": "bigstep_interval",
    "lr": "learning_rate",
    "model_type": "learner",
    "n_dim": "dimension",
    "num_rounds": "rounds",
    "outdir": "out",
    "paramodulation": "rewriting",
    "pathlim": "path_limit",
    "playout": "step_limit",
    "playout_time": "time_limit",
    "remove_duplicates": "filter_duplicates",
    "save_all_value": "value_from_failures",
}
_ONLY_ZERO = {"sim_depth": "random rollouts", "save_all_proofs": "searching on after a proof"}
_ORIGINAL = {*_RENAMED, *_ONLY_ZERO, "guided", "guidance_dir", "save_all_policy"}


@dataclass(frozen=True)
class _Entry:
    place: str
    key: str
    value: str


def load_settings(
    config: str | Path | None = None, changes: Mapping[str, object] | None = None
) -> Settings:
    """The defaults, then an ini file or the name of a preset, then the changes."""
    settings = Settings() if config is None else _load(_find(str(config), Path()), (), Settings())
    return with_changes(settings, changes or {})


def with_changes(settings: Settings, changes: Mapping[str, object]) -> Settings:
    """Whoever changes only `cp` means it for the guided search too."""
    names = set(map(normal_name, changes))
    is_alone = "cp" in names and "cp_guided" not in names and "cp_guided" in settings.given
    return settings.updated({**changes, "cp_guided": 0} if is_alone else changes)


def layered(settings: Settings, config: str | Path) -> Settings:
    """An ini file on top of these settings, in place of the defaults."""
    return _load(_find(str(config), Path()), (), settings)


def assignments(words: Iterable[str]) -> dict[str, str]:
    """Changes from `key=value` words."""
    changes = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            raise PlcopError(f"'{word}' is not of the form key=value")
        changes[key] = value
    return changes


def _find(name: str, folder: Path) -> Path:
    given = Path(name).expanduser()
    preset = PRESETS / (name.lower().removeprefix("ini/").removesuffix(".ini") + ".ini")
    for path in (folder / given, given, preset):
        if path.exists() and not path.is_dir():
            return path
    presets = ", ".join(sorted(file.stem for file in PRESETS.glob("*.ini")))
    raise PlcopError(f"{folder / given}: no such ini file, nor is it a preset ({presets})")


def _load(path: Path, extending: tuple[Path, ...], settings: Settings) -> Settings:
    if path.resolve() in extending:
        raise PlcopError(f"{path}: extends itself, directly or through others")
    entries = list(_entries(path))
    base = next((entry.value for entry in entries if entry.key == "extends"), None)
    if any(entry.key in _ORIGINAL for entry in entries):
        entries = list(_translated(entries))
        base = base or str(PRESETS / "improved_training.ini")
    if base:
        settings = _load(_find(base, path.parent), (*extending, path.resolve()), settings)
    # A search comes before the settings that it states.
    for entry in sorted(entries, key=lambda entry: entry.key not in ("search", "schedule")):
        try:
            if entry.key != "extends":
                settings = settings.updated({entry.key: _located(entry, path.parent)})
        except PlcopError as error:
            raise PlcopError(f"{entry.place}: {error}") from None
    return settings


def _entries(path: Path) -> Iterator[_Entry]:
    pending = ""
    for number, raw in enumerate(read_lines(path), 1):
        line = pending + _COMMENT.sub("", raw).strip()
        pending = line[:-1].rstrip() + " " if line.endswith("\\") else ""
        if pending or not line or re.fullmatch(r"\[.*\]\s*(;.*)?", line):
            continue
        match = _ENTRY.fullmatch(line)
        if not match:
            raise PlcopError(f"{path}:{number}: expected 'key = value', found '{line}'")
        key, value = normal_name(match[1]), match[2]
        if key != "schedule":
            value = re.sub(r"(\s;.*|;$)", "", value).strip()
        if re.fullmatch(r"'.*'|\"[^\"]*\"", value):
            value = value[1:-1]
        yield _Entry(f"{path}:{number}", key, value)
    if pending:
        raise PlcopError(f"{path}: the last line ends in a backslash, but nothing follows")


def _located(entry: _Entry, folder: Path) -> object:
    """Files are sought beside the ini file, then in the working folder."""

    def beside(name: str) -> str:
        return str(folder / name) if name and (folder / name).exists() else name

    if entry.key == "model" and entry.value.lower() not in ("none", "default"):
        return beside(entry.value)
    return relocated(entry.key, entry.value, beside)


def _translated(entries: list[_Entry]) -> Iterator[_Entry]:
    values = {entry.key: entry.value for entry in entries}
    for entry in entries:
        place, key, value = entry.place, entry.key, entry.value
        off = value.lower() in ("0", "no", "false", "off")
        if key in _ONLY_ZERO:
            if not off:
                raise PlcopError(f"{place}: {key} must be 0; {_ONLY_ZERO[key]} is not supported")
        elif key == "guided":
            yield _Entry(place, "model", "none" if off else values.get("guidance_dir", "none"))
        elif key == "save_all_policy":
            if not off and value.lower() not in ("1", "yes", "true", "on"):
                raise PlcopError(
                    f"{place}: {key} must be 0 or 1, not '{value}'; policy data from only a share "
                    "of the failed searches is not supported"
                )
            yield _Entry(place, "limited_policy", "yes" if off else "no")
        elif key != "guidance_dir":
            yield _Entry(place, _RENAMED.get(key, key), value)
            if key == "cp":
                yield _Entry(place, "cp_guided", values.get("cp_guided", "0"))
