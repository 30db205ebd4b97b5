import gc
from pathlib import Path

import pytest

import plcop
from plcop.proving.engine import Engine
from plcop.store.problems import Problem
from support import SETS, settings


def pytest_collection_finish():
    """An attempt in this process collects garbage, and would walk all that pytest has loaded."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Libraries' indexes go there, and not to the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def write(tmp_path):
    def write(text, name="problem.p"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


@pytest.fixture
def attempt(write):
    """Proves a text or a file in this process, unguided and within a few steps."""

    def attempt(problem, config=None, **changes):
        path = problem if isinstance(problem, Path) else write(problem)
        engine = Engine.start(settings(config, **changes), None)
        return engine.attempt(Problem.at(path), collect=False)[0]

    return attempt


@pytest.fixture(scope="session")
def paper_run(tmp_path_factory):
    """One round of learning as in the paper, with held-out problems. Do not change it."""
    folder = tmp_path_factory.mktemp("runs") / "paper"
    chosen = settings("combined", step_limit=300, bigstep_interval=60, rounds=30)
    problems = sorted(SETS.glob("*.p"))
    plcop.learn(problems[6:], chosen, out=folder, iterations=1, test=problems[:6])
    return folder
