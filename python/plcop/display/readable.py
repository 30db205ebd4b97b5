"""Proofs for people. This reads a proof's file, and does not check it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

from leancheck import General, Step, Unreadable, read_proof
from plcop.errors import PlcopError

_THEORY = {"equality": "equality", "rewrite": "equality", "distinct": "distinct objects"}


@dataclass(frozen=True)
class Node:
    """A goal, how it was solved, and the goals that this left."""

    literal: str
    rule: str
    sources: tuple[str, ...]
    children: list["Node"] = field(default_factory=list)

    @property
    def reason(self) -> str:
        return " ".join((self.rule, *self.sources))


@dataclass(frozen=True)
class ReadableProof:
    instances: tuple[tuple[str, str], ...]
    """Each ground clause, after the name of the formula that it comes from."""
    tableau: Node | None

    @classmethod
    def read(cls, text: str) -> Self:
        try:
            if not (steps := read_proof(text)):
                raise ValueError("it has no steps")
            root, sources = steps[-1], _sources(steps)
            if root.rule != "sat":
                raise ValueError("it does not end in a refutation")
            clauses = {step.name: step for step in steps}
            instances = tuple(
                (sources[name], " | ".join(clauses[name].literals()) or "$false")
                for name in root.parents
            )
            nodes = [info.args[0].args for info in root.useful_info if info.head == "tableau"]
            return cls(instances, _tree(nodes[0], sources) if nodes else None)
        except (Unreadable, LookupError, ValueError) as error:
            raise PlcopError(f"this is no plCoP proof ({error})") from error

    def text(self) -> str:
        if self.tableau:
            return "\n".join(_indented(self.tableau))
        width = max((len(source) for source, _ in self.instances), default=0)
        lines = [f"  {source:<{width}}  {clause}" for source, clause in self.instances]
        return "\n".join(["These ground instances contradict each other:", *lines])


def _sources(steps: list[Step]) -> dict[str, str]:
    """For each step, the name of the problem's formula that it stems from."""
    sources: dict[str, str] = {}
    latest = ""
    for step in steps:
        if step.source_name is not None:
            latest = sources[step.name] = step.source_name
        elif step.rule == "definition":
            sources[step.name] = f"{latest} (definition)"
        elif step.parents:
            sources[step.name] = sources[step.parents[0]]
        else:
            sources[step.name] = _THEORY.get(step.rule, step.rule)
    return sources


def _tree(nodes: tuple[General, ...], sources: dict[str, str]) -> Node:
    branch: list[Node] = []
    for depth, literal, rule, steps in (node.args for node in nodes):
        names = [sources[step.head] for step in steps.args]
        shown = tuple(dict.fromkeys(names[:1] if rule.head == "rewrite" else names))
        text = re.sub(r"\\(.)", r"\1", literal.head[1:-1]) if "'" in literal.head else literal.head
        node = Node(text, rule.head, shown)
        del branch[int(depth.head) :]
        if branch:
            branch[-1].children.append(node)
        branch.append(node)
    return branch[0]


def _indented(root: Node) -> Iterator[str]:
    yield root.reason
    waiting = [(child, 1) for child in reversed(root.children)]
    while waiting:
        node, depth = waiting.pop()
        yield f"{'  ' * depth}{node.literal}   [{node.reason}]"
        waiting += [(child, depth + 1) for child in reversed(node.children)]
