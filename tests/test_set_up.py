"""The set-up scripts, on checkouts whose Python packages are stand-ins."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import pytest

from support import ROOT

QUIET = {"capture_output": True, "text": True, "stdin": subprocess.DEVNULL, "timeout": 300}

PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
BACKEND = """
import pathlib, shutil
def build_editable(folder, *_, **__):
    return pathlib.Path(shutil.copy({wheel!r}, folder)).name
"""


def copy_scripts(checkout):
    shutil.copytree(ROOT / "scripts", checkout / "scripts")
    (checkout / "python/plcop").mkdir(parents=True)
    (checkout / "pyproject.toml").write_text(PROJECT)
    return checkout / "scripts/setup.sh"


def wheel(folder, name, files):
    about = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    with zipfile.ZipFile(file := folder / f"{name}-1-py3-none-any.whl", "w") as archive:
        for path, text in (
            files | {f"{name}-1.dist-info/{k}": v for k, v in about.items()}
        ).items():
            archive.writestr(path, text)
    return file


def test_a_read_only_checkout_gets_a_way_out():
    with tempfile.TemporaryDirectory() as folder:  # unlike tmp_path, any user can reach it
        Path(folder).chmod(0o755)
        script = copy_scripts(checkout := Path(folder, "checkout"))
        checkout.chmod(0o555)
        done = subprocess.run(["bash", script], user=65534 if os.getuid() == 0 else None, **QUIET)
    assert (done.returncode, f"cp -R {checkout} " in done.stderr) == (2, True)


@pytest.mark.parametrize("lists", ["true", "echo Site: some"])
def test_a_user_without_rights_learns_what_to_ask_for(write, tmp_path, lists):
    commands = {"id": "echo 1000", "sudo": "exit 1", "dpkg-query": "exit 1", "apt-get": lists}
    for name, text in commands.items():
        write(f"#!/bin/sh\n{text}", f"bin/{name}").chmod(0o755)
    script = f"set -euo pipefail; . {ROOT}/scripts/apt.sh; apt_install cmake zlib1g-dev"
    path = {"PATH": f"{tmp_path}/bin:{os.environ['PATH']}"}
    done = subprocess.run(["bash", "-c", script], env=os.environ | path, **QUIET)
    assert done.returncode == 2
    assert "  apt-get update && apt-get install cmake zlib1g-dev\n" in done.stderr
    assert done.stderr.count("not as root") == 1


@pytest.mark.skipif(
    not (ROOT / ".venv/swipl-embeds-python").exists(), reason="this swipl cannot embed Python"
)
def test_a_pack_installs_from_git_and_keeps_added_packages_when_rebuilt(tmp_path):
    copy_scripts(source := tmp_path / "source")
    shutil.copytree(ROOT / "prolog", source / "prolog")
    for name in ("pack.pl", "Makefile"):
        shutil.copy(ROOT / name, source)
    for name in ("base/_arrays.h", "guidance/_forest.c", "solvers/sat/_congruence.c"):
        (source / "python/plcop" / name).parent.mkdir(parents=True, exist_ok=True)
        (source / "python/plcop" / name).touch()
    ours = {"ours.pth": f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})"}
    (source / "backend.py").write_text(BACKEND.format(wheel=str(wheel(tmp_path, "plcop", ours))))
    (source / "setup.py").touch()
    (checker := source / "python/leancheck").mkdir()
    (checker / "pyproject.toml").write_text(PROJECT)
    (checker / "backend.py").write_text(BACKEND.format(wheel=str(wheel(tmp_path, "leancheck", {}))))
    wheel(tmp_path, "janus_swi", {})
    wheel(tmp_path, "added", {"added.py": ""})
    gone = wheel(tmp_path, "gone", {})
    git = ["git", "-C", source, "-c", "user.name=t", "-c", "user.email=t@t.test"]
    for arguments in (["init"], ["add", "."], ["commit", "-m", "t"]):
        subprocess.run([*git, *arguments], check=True, **QUIET)
    (home := tmp_path / "home").mkdir()
    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path), "PIP_NO_COMPILE": "1"}
    environment = {"HOME": str(home), "PATH": os.defpath} | offline

    def prove_after(goal):
        goal += (
            ", use_module(library(plcop)), prove(formula(p => p), R), get_dict(checked, R, true)"
        )
        words = [Path(sys.executable).with_name("swipl"), "-g", goal, "-t", "halt"]
        done = subprocess.run(words, env=environment, cwd=home, **QUIET)
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    options = f"url('file://{source}'), git(true), pack(plcop), register(false)"
    prove_after(f"pack_install(plcop, [{options}, interactive(false), global(false)])")
    venv = home / ".local/share/swi-prolog/pack/plcop/.venv"
    subprocess.run([venv / "bin/pip", "install", "added", "gone"], env=environment, **QUIET)
    gone.unlink()
    (venv / "made-for").write_text("another swipl")
    (venv / "base.stamp").unlink()
    assert "add them yourself: gone==1" in prove_after("pack_rebuild(plcop)")
    assert subprocess.run([venv / "bin/python", "-c", "import added"]).returncode == 0
    assert not venv.with_name(".venv.earlier").exists()


@pytest.mark.skipif(Path(sys.prefix) != ROOT / ".venv", reason="set-up did not make this Python")
@pytest.mark.parametrize("name", ["plcop", "leancheck"])
def test_a_folder_of_the_same_name_does_not_hide_the_package(tmp_path, name):
    (tmp_path / name).mkdir()
    program = f"import {name}; print({name}.__file__)"
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, **QUIET)
    assert done.stdout == f"{ROOT}/python/{name}/__init__.py\n"
