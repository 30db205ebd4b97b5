"""Symbols with more arguments than a Prolog predicate can have, which is 1024."""

import pytest

SEARCHES = ["schedule", "best_first", "deepening", "mcts", "split", "match", "saturate"]


def wide(symbol, first, arity):
    return f"{symbol}({first}{',a' * (arity - 1)})"


@pytest.mark.parametrize(
    ("search", "arity"),
    [("saturate", 1021), ("saturate", 1022), ("match", 1023), ("match", 1024)]
    + [(search, 1100) for search in SEARCHES],
)
def test_a_wide_predicate_and_function(attempt, search, arity):
    text = f"""fof(rule, axiom, ![X]: ({wide("w", wide("f", "X", arity), arity)} => q(X))).
        fof(fact, axiom, {wide("w", wide("f", "b", arity), arity)}).
        fof(goal, conjecture, ?[X]: (q(X) & ![Y]: (r(Y) => r(Y))))."""
    result = attempt(text, search=search)
    assert (result.status, result.checked) == ("Theorem", True), result.message


def test_saturation_rewrites_a_wide_term(attempt):
    text = f"""fof(rule, axiom, ![X]: {wide("f", "X", 1022)} = X).
        fof(goal, conjecture, p({wide("f", "b", 1022)}) => p(b))."""
    result = attempt(text, search="saturate")
    assert (result.status, result.method) == ("Theorem", "saturation"), result.message
