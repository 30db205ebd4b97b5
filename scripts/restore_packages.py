"""Installs here what the environment that is named has, and this one lacks."""

import json
import re
import subprocess
import sys
from importlib.metadata import Distribution, distributions
from pathlib import Path


def by_name(folder: Path) -> dict[str, Distribution]:
    found = distributions(path=[str(site) for site in folder.glob("lib/python*/site-packages")])
    return {re.sub(r"[-_.]+", "-", each.name).lower(): each for each in found if each.name}


def requirement(package: Distribution) -> str:
    """The argument with which pip takes it from where it came."""
    origin = json.loads(package.read_text("direct_url.json") or "{}")
    if not origin:
        return f"{package.name}=={package.version}"
    url: str = origin["url"]
    if repository := origin.get("vcs_info"):
        url = f"{repository['vcs']}+{url}@{repository['commit_id']}"
    if "subdirectory" in origin:
        url += f"#subdirectory={origin['subdirectory']}"
    return f"--editable={url}" if origin.get("dir_info", {}).get("editable") else url


def install(*requirements: str) -> bool:
    command = [sys.executable, "-m", "pip", "install", "-q", *requirements]
    return subprocess.run(command, stdout=sys.stderr, check=False).returncode == 0


def say(text: str) -> None:
    print(f"plcop set-up: {text}", file=sys.stderr)


if __name__ == "__main__":
    earlier, here = by_name(Path(sys.argv[1])), by_name(Path(sys.prefix))
    if missing := [requirement(earlier[name]) for name in sorted(earlier.keys() - here.keys())]:
        say(f"installing the {len(missing)} other packages that the old .venv had")
        if not install(*missing) and (lost := [each for each in missing if not install(each)]):
            say(f"these could not be installed again; add them yourself: {' '.join(lost)}")
