STATE_NUMBERS: int
NUMBERS: int
LANES: int

class Vectors:
    """The term walks that Prolog has registered, by handle."""

    def __init__(self, dimension: int, /) -> None: ...
    def add(self, columns: list[int], /) -> int:
        """Registers one column for each walk, and returns the handle."""

    def add_action(self, handle: int, numbers: list[int], /) -> int:
        """Registers an action's walks and numbers, and returns a handle of its own.

        An action in a row is that handle, then two bits for each number that depends on the
        path. The action -1 stands for none.
        """

    def drop_actions(self, first: int, /) -> None:
        """Forgets the action with that handle, and all later ones."""

    def pairs(self, references: list[int], numbers: list[int], action: int, /) -> bytes:
        """One row, as int32 pairs of a column and an amount. Columns may repeat."""

class Forest:
    """Trees as flat arrays. The number of roots is a multiple of LANES."""

    def __init__(
        self, nodes: bytes, leaves: bytes, roots: bytes, depth: int, columns: int, base: float, /
    ) -> None: ...
    def score(
        self,
        vectors: Vectors,
        references: list[int],
        numbers: list[int],
        actions: list[int],
        /,
    ) -> list[float]:
        """The sum of the trees for each action in one state."""
