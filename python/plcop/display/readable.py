"""Proofs for people. This reads a proof's file, and does not check it."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

from leancheck import General, Unreadable, read_proof
from plcop.display.argument import Line, argument_lines
from plcop.display.names import Names, step_sources
from plcop.errors import PlcopError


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
    lines: tuple[Line, ...] = ()
    """The argument, if there is no tableau."""
    legend: tuple[str, ...] = ()

    @classmethod
    def read(cls, text: str) -> Self:
        try:
            if not (steps := read_proof(text)):
                raise ValueError("it has no steps")
            root, sources = steps[-1], step_sources(steps)
            if root.rule != "sat":
                raise ValueError("it does not end in a refutation")
            clauses = {step.name: step for step in steps}
            instances = tuple(
                (sources[name], " | ".join(clauses[name].literals()) or "$false")
                for name in root.parents
            )
            nodes = [info.args[0].args for info in root.useful_info if info.head == "tableau"]
            names = Names(steps)
            if nodes:
                tableau = _tree(nodes[0], sources, names)
                return cls(instances, tableau, (), tuple(names.legend(_indented(tableau))))
            lines = tuple(argument_lines(steps, names))
            return cls(instances, None, lines, tuple(names.legend(line.claim for line in lines)))
        except (Unreadable, LookupError, ValueError) as error:
            raise PlcopError(f"this is no plCoP proof ({error})") from error

    def text(self, width: int = 100) -> str:
        if self.tableau:
            rows = [row for text in _indented(self.tableau) for row in wrapped(text, width)]
        else:
            rows = [row for line in self.lines for row in self.rows(line, width)]
        return "\n".join([*rows, *self.legend_rows(width)])

    def rows(self, line: Line, width: int) -> list[str]:
        start = f"{line.number:>{len(str(len(self.lines)))}}. {'  ' * line.depth}"
        return wrapped(f"{start}{line.claim}   {line.reason}", width, len(start))

    def legend_rows(self, width: int) -> list[str]:
        rows = [row for entry in self.legend for row in wrapped(f"  {entry}", width)]
        return ["", "where", *rows] if rows else []

    def svg(self) -> str:
        from plcop.display.picture import argument_svg, tableau_svg

        return tableau_svg(self.tableau) if self.tableau else argument_svg(self)


def wrapped(text: str, width: int, indent: int | None = None) -> list[str]:
    """Further rows stand a little deeper than the first."""
    indent = len(text) - len(text.lstrip()) if indent is None else indent
    hanging = " " * min(indent + 4, width // 2)
    return textwrap.wrap(text, width, subsequent_indent=hanging, break_on_hyphens=False)


def _tree(nodes: tuple[General, ...], sources: dict[str, str], names: Names) -> Node:
    branch: list[Node] = []
    for depth, literal, rule, steps in (node.args for node in nodes):
        cited = [sources[step.head] for step in steps.args]
        shown = tuple(dict.fromkeys(cited[:1] if rule.head == "rewrite" else cited))
        text = re.sub(r"\\(.)", r"\1", literal.head[1:-1]) if "'" in literal.head else literal.head
        node = Node(names.renamed(text), rule.head, shown)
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
