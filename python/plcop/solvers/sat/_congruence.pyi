from collections.abc import Callable, Hashable, Sequence

class Store:
    """Ground terms, atoms and clauses. A term or an atom that is added again stays the same."""

    def add_term(self, symbol: int, arguments: list[int], /) -> int:
        """Returns its node."""

    def add_atom(self, symbol: int, arguments: list[int], /) -> int:
        """Returns the propositional variable of its node. The symbol 0 is equality."""

    def add_clause(self, literals: list[int], /) -> int:
        """Returns the clause's number, counted from 0."""

    def clause_count(self) -> int: ...
    def instance(self, number: int, /) -> tuple[int, list[int]] | None:
        """For a clause that a Matcher has added, its clause's id and the nodes of its variables."""

    def clauses(self, start: int, /) -> list[list[int]]: ...
    def node(self, node: int, /) -> tuple[int, list[int]]:
        """The symbol and the arguments."""

    def atom(self, variable: int, /) -> int:
        """The node."""

    def sizes(self) -> tuple[int, int]:
        """The numbers of nodes and of propositional variables."""

    def identify(self, nodes: list[int], /) -> None:
        """Gives each node one that has its value, or else -1.

        Later closures merge these, and not by congruence. Their paths then mean nothing.
        """

    def needed(self, model: list[int], /) -> list[int]:
        """Literals of the model that suffice to satisfy every clause."""

    def relies_on(self, literal: int, /) -> bool:
        """The literal was among the last ones needed, or its atom is newer than they are."""

    def close(self, literals: list[int], /) -> list[tuple[int, int]]:
        """Runs congruence closure on the true equations, and lists what that contradicts.

        A conflict is a false variable with 0, for an equation whose sides are equal, or with
        a true variable whose atom is congruent.
        """

    def root(self, node: int, /) -> int:
        """The representative of the node's class in the last closure."""

    def path(self, start: int, end: int, /) -> list[tuple[int, int, int]]:
        """Why two nodes are equal: a chain of (node, next node, variable).

        The variable is an equation of the two, in either direction, or 0 if they are congruent.
        """

    def explain(self, left: int, right: int, /) -> list[int]:
        """The negations of the equations that make two nodes equal."""

    def stamp(self, generation: int, /) -> None:
        """The generation of new nodes. With -1, it is one more than that of their arguments."""

class Matcher:
    """Finds instances of clauses in an assignment. See prolog/ports/matcher.pl."""

    def __init__(self, store: Store, tag: int, deadline: float, /) -> None: ...
    def add_clause(
        self,
        id: int,
        level: int,
        sorts: Sequence[Hashable],
        steps: list[list[int]],
        triggers: list[list[int]],
        /,
    ) -> None: ...
    def assume(
        self,
        literals: list[int],
        sorts: Sequence[Hashable],
        computed: list[int],
        compute: Callable[[int, list[int]], int] | None,
        /,
    ) -> None:
        """Nodes past the `sorts` have the sort None. `compute` knows the `computed` symbols."""

    def match(
        self,
        fuels: list[int],
        by_level: list[int],
        costs: tuple[int, ...],
        loose: int,
        most: int,
        /,
    ) -> int: ...
    def enumerate(self, tuples: int, /) -> int: ...
    def cheapest(self) -> list[tuple[int, list[int], int, int, int, int, int, int, int]]: ...
    def take(self, places: list[int] | None, most: int, /) -> list[int]: ...
    def take_work(self) -> int: ...
