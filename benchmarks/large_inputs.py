"""Times reading, clausifying and indexing of large problems, for docs/benchmarks.md."""

import tempfile
from pathlib import Path

import plcop


def axioms(size: int) -> str:
    """Definitions over many symbols, and a conjecture that is not proved in one step."""
    lines, total = ["fof(goal, conjecture, p1(a, b))."], 0
    while total < size:
        n = len(lines)
        body = f"?[Z]: (in(Z, f{n}(X)) & (p{n // 2}(Z, Y) | q{n % 97}(g(X, Z))))"
        lines.append(f"fof(definition_{n}, axiom, ![X, Y]: (p{n}(X, Y) <=> {body})).")
        total += len(lines[-1]) + 1
    return "\n".join(lines)


def equivalences(depth: int) -> str:
    chain = "p0(X)"
    for number in range(1, depth + 1):
        chain = f"(p{number}(X) <=> {chain})"
    return f"fof(goal, conjecture, ?[X]: {chain})."


if __name__ == "__main__":
    problems = {f"{size} MB of axioms": axioms(size * 10**6) for size in (1, 10)}
    problems |= {f"{depth} nested <=>": equivalences(depth) for depth in (50, 500)}
    changes = {"step_limit": 1, "time_limit": 0, "model": "none", "pure_literals": False}
    with tempfile.TemporaryDirectory() as folder:
        for name, text in problems.items():
            (file := Path(folder, "large.p")).write_text(text)
            result = plcop.prove(file, plcop.load_settings(changes=changes))
            print(f"{name}: {result.seconds:.2f} s ({result.message})")
