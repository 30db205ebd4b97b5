"""Lists the public names of a release, which tests/test_released.py holds later ones to.

python scripts/released_names.py COMMIT > tests/released/VERSION.json
"""

import ast
import dis
import inspect
import json
import subprocess
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import MagicMock

import click

ROOT = Path(__file__).resolve().parent.parent
SWIPL = Path(sys.prefix, "bin/swipl")


def python_names(root: Path) -> Iterator[tuple[str, str | None]]:
    """Each `module` and `module:name`, with its parameters if it can be called."""
    for file in sorted(root.rglob("*.py")):
        parts = [
            part for part in file.relative_to(root).with_suffix("").parts if part != "__init__"
        ]
        if any(part.startswith("_") for part in parts):
            continue
        module = import_module(".".join(parts))
        yield module.__name__, None
        for name in sorted({*_defined(module), *getattr(module, "__all__", ())}):
            if not name.startswith("_"):
                yield from _described(f"{module.__name__}:{name}", getattr(module, name))


def _defined(module: Any) -> Iterator[str]:
    """What a module defines, or imports only to hand it on."""
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield from (each.id for each in ast.walk(target) if isinstance(each, ast.Name))
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (alias.name for alias in node.names if alias.name == alias.asname)
            if node.names[0].name == "*":
                yield from _defined(import_module(node.module))


def _described(name: str, value: Any) -> Iterator[tuple[str, str | None]]:
    ours = str(getattr(value, "__module__", "")).partition(".")[0] in ("plcop", "leancheck")
    is_class = ours and inspect.isclass(value)
    is_function = callable(value) and inspect.isfunction(inspect.unwrap(value))
    yield name, parameters(value) if is_class or is_function or inspect.ismethod(value) else None
    if is_class:
        for member in sorted(members(value)):
            yield from _described(f"{name}.{member}", getattr(value, member, None))


def members(kind: type) -> set[str]:
    """A class's methods and constants, and the attributes of its instances."""
    found: set[str] = set()
    for base in kind.__mro__:
        if base.__module__.partition(".")[0] in ("plcop", "leancheck"):
            found |= {*vars(base), *inspect.get_annotations(base)}
            for method in filter(inspect.isfunction, vars(base).values()):
                found |= _assigned(method)
    return {name for name in found if not name.startswith("_")}


def _assigned(method: Any) -> set[str]:
    steps = dis.get_instructions(method) if method.__name__ == "__init__" else ()
    return {step.argval for step in steps if step.opname == "STORE_ATTR"}


def parameters(function: Any) -> str | None:
    """As they would stand in a lambda, with `...` for each default."""
    try:
        signature = inspect.signature(function)
    except ValueError:  # inherited from a built-in
        return None
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else 0)
        for each in signature.parameters.values()
    ]
    return str(inspect.Signature(bare))[1:-1].replace("=0", "=...")


def prolog_names(root: Path) -> dict[str, dict[str, object]]:
    """For each File that `plcop(File)` finds: its module, and what that exports."""
    paths = [file.relative_to(root).with_suffix("").parts for file in root.rglob("*.pl")]
    files = sorted({"/".join(parts[start:]) for parts in paths for start in range(len(parts))})
    goal = f"""use_module(prover, []),
        forall(( member(Name, [{", ".join(files)}]), exists_source(plcop(Name), File) ),
               ( use_module(File, []),
                 source_file_property(File, module(Module)),
                 module_property(Module, exports(Exports)),
                 msort(Exports, Sorted),
                 forall(member(Word, [Name, Module|Sorted]), format('~q ', [Word])), nl ))"""
    output = subprocess.check_output([SWIPL, "-g", goal, "-t", "halt"], cwd=root, text=True)
    rows = map(str.split, output.splitlines())
    return {name: {"module": module, "exports": exports} for name, module, *exports in rows}


def command_names(command: click.Command, name: str) -> Iterator[tuple[str, list[str]]]:
    options = [each for each in command.params if isinstance(each, click.Option)]
    yield name, sorted(flag for each in options for flag in (*each.opts, *each.secondary_opts))
    for word, inner in getattr(command, "commands", {}).items():
        yield from command_names(inner, f"{name} {word}")


def names(root: Path) -> dict[str, object]:
    for stub in root.rglob("*.pyi"):  # in place of the compiled modules
        stub.with_suffix(".py").write_text(stub.read_text().replace(": int\n", " = 1\n"))
    sys.path.insert(0, str(root / "python"))
    torch = MagicMock(Tensor=type("Tensor", (), {}))  # SciPy asks whether its arrays are one
    sys.modules.update({"torch": torch, "torch.nn": MagicMock(), "filelock": MagicMock()})
    table = import_module("plcop.settings").TABLE
    return {
        "python": dict(python_names(root / "python")),
        "prolog": prolog_names(root / "prolog"),
        "commands": dict(command_names(import_module("plcop.cli.main").plcop, "plcop")),
        "settings": {name: entry.metadata["choices"] for name, entry in table.items()},
        "other ini keys": sorted(import_module("plcop.ini")._ORIGINAL),
        "presets": sorted(file.stem for file in root.glob("ini/*.ini")),
    }


def as_json(sections: dict[str, object]) -> str:
    """A line for each name."""

    def section(value: object) -> str:
        if not isinstance(value, dict):
            return json.dumps(value)
        lines = (f"  {json.dumps(key)}: {json.dumps(each)}" for key, each in value.items())
        return "{\n" + ",\n".join(lines) + "\n }"

    return "{\n" + ",\n".join(f' "{key}": {section(s)}' for key, s in sections.items()) + "\n}"


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", sys.argv[1]])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        print(as_json(names(Path(folder).resolve())))
