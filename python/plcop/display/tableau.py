"""A proof's tableau as a tree of goals."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from leancheck.tableau import TableauNode
from plcop.display.names import Names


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


def tree(nodes: Sequence[TableauNode], sources: Mapping[str, str], names: Names) -> Node:
    branch: list[Node] = []
    for read in nodes:
        cited = [sources[step] for step in read.steps]
        shown = tuple(dict.fromkeys(cited[:1] if read.rule == "rewrite" else cited))
        goal = " | ".join(names.literal(literal, comma=",") for literal in read.goal)
        node = Node(goal or "#", read.rule, shown)
        del branch[read.depth :]
        if branch:
            branch[-1].children.append(node)
        branch.append(node)
    return branch[0]


def indented(root: Node) -> Iterator[str]:
    yield root.reason
    waiting = [(child, 1) for child in reversed(root.children)]
    while waiting:
        node, depth = waiting.pop()
        yield f"{'  ' * depth}{node.literal}   [{node.reason}]"
        waiting += [(child, depth + 1) for child in reversed(node.children)]
