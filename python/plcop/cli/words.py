"""Which command the words of a command line name. This imports nothing slow."""

import os

COMMANDS = (
    *("prove", "inspect", "serve", "why3", "premises", "check", "show", "explore"),
    *("learn", "sweep", "train", "export", "import", "invent", "report", "data", "benchmark"),
)
FLAGS = ("-h", "--help", "--version")


def spelt_out(words: list[str]) -> list[str]:
    """`plcop FILE` is `plcop prove FILE`. A mistyped command is still reported as one."""
    first = words[0] if words else "--help"
    if first in (*COMMANDS, *FLAGS) or (first.isalpha() and not os.path.exists(first)):  # noqa: PTH110
        return words
    return ["prove", *words]
