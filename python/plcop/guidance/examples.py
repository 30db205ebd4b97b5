"""What one attempt at a problem teaches, and its file.

The file holds counts and no targets, so that it serves any loss.
"""

import io
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from plcop.errors import PlcopError
from plcop.guidance._forest import Vectors
from plcop.guidance.rows import Rows
from plcop.storage import require_format

FORMAT = 1


@dataclass(frozen=True)
class Examples:
    """States and their actions. A policy row is the sum of a state's row and an action's."""

    states: Rows
    about_states: NDArray[np.int32]
    """For each state: its number of actions, its steps to a proof, and 1 for a bigstep.

    The steps are -1 if it led to no proof, and 0 if it led to a SAT proof.
    """
    actions: Rows
    about_actions: NDArray[np.int32]
    """For each action: its visits, and 1 if it led to the proof."""
    walk_names: dict[int, str]

    @classmethod
    def from_lessons(
        cls, vectors: Vectors, lessons: list[list[Any]], names: list[tuple[int, str]]
    ) -> Self:
        """From the result of export_lessons/3."""
        states, about_states, actions = [], [], []
        about_actions: list[tuple[int, int]] = []
        for references, numbers, rows, visits, chosen, distance, bigstep in lessons:
            states.append(vectors.pairs(references, numbers, -1))
            about_states.append((len(rows), distance, bigstep))
            actions += [vectors.pairs([], [], row) for row in rows]
            about_actions += zip(visits, chosen, strict=True)
        return cls(
            Rows.from_pairs(states),
            np.array(about_states, np.int32).reshape(-1, 3),
            Rows.from_pairs(actions),
            np.array(about_actions, np.int32).reshape(-1, 2),
            dict(names),
        )

    def to_bytes(self) -> bytes:
        """A compressed `.npz`."""
        file = io.BytesIO()
        names = "\n".join(f"{walk} {name}" for walk, name in self.walk_names.items())
        np.savez_compressed(
            file,
            format=FORMAT,
            state_ends=self.states.ends,
            state_cells=np.stack([self.states.columns, self.states.counts]),
            about_states=self.about_states,
            action_ends=self.actions.ends,
            action_cells=np.stack([self.actions.columns, self.actions.counts]),
            about_actions=self.about_actions,
            walk_names=np.frombuffer(names.encode(errors="replace"), np.uint8),
        )
        return file.getvalue()

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            with np.load(io.BytesIO(path.read_bytes()), allow_pickle=False) as file:
                require_format(path, int(file["format"]), FORMAT)
                lines = filter(None, file["walk_names"].tobytes().decode().split("\n"))
                return cls(
                    Rows(file["state_ends"], *file["state_cells"]),
                    file["about_states"],
                    Rows(file["action_ends"], *file["action_cells"]),
                    file["about_actions"],
                    {int(walk): name for walk, name in (line.split(" ", 1) for line in lines)},
                )
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
            raise PlcopError(f"{path} is damaged ({error}); delete it to go on without") from error
