"""The one table of settings. The ini reader, Prolog, `--help` and docs/settings.md all read it.

A search states its own settings in its Prolog file, and they join the table from there.
"""

from collections.abc import Iterator
from dataclasses import Field, dataclass, field, fields
from pathlib import Path
from typing import Any, TypeVar

from plcop.settings.catalogue import Setting, built_in_searches, find_search
from plcop.settings.values import KINDS

T = TypeVar("T")

GROUPS = ("Limits", "Library", "Clauses", "Calculus", "Search", "Guidance", "Features", "Training")
MAIN = (
    *("time_limit", "step_limit", "memory_limit", "cores", "model"),
    *("search", "premises", "answers", "features", "learner"),
)
"""The settings that people change most."""

SEARCHES = tuple(built_in_searches())
_LEARNED = [choice for name in SEARCHES for choice in find_search(name).values("learns")]
CHOICES = tuple(dict.fromkeys(("actions", *_LEARNED, "premises")))

SCHEDULE = "; ".join(Path(__file__).with_name("portfolio.txt").read_text().splitlines())
"""The default portfolio. benchmarks/schedule.sh writes that file."""

SLICES = "best:256:0.4, best:1024:6"


def _about(
    group: str, meaning: str, *choices: str, least: float = 0, most: float = 10**15
) -> dict[str, Any]:
    return {"group": group, "meaning": meaning, "choices": choices, "range": (least, most)}


def _setting(group: str, default: T, meaning: str, *choices: str, **bounds: float) -> T:
    return field(default=default, metadata=_about(group, meaning, *choices, **bounds))


def stated_field(setting: Setting, search: str) -> Any:
    meaning, bounds = (
        f"`{search}`: {setting.meaning}",
        {"least": setting.least, "most": setting.most},
    )
    entry: Any = _setting("Search", setting.default, meaning, *setting.choices, **bounds)
    entry.name = setting.name
    return entry


def _with_those_of_the_searches(table: type[T]) -> type[T]:
    for search in built_in_searches().values():
        for setting in search.settings:
            table.__annotations__[setting.name] = type(setting.default)
            setattr(table, setting.name, stated_field(setting, search.name))
    return table


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)  # Settings gets those
@_with_those_of_the_searches
class Table:
    """Each setting, with its group, its default and its meaning."""

    # fmt: off
    step_limit: int = _setting(
        "Limits", 0, "Search nodes, instances and clauses to create for a problem; 0 for no limit.")
    inference_limit: int = _setting(
        "Limits", 0, "Steps plus the edges that MCTS walks on its way down; 0 for no limit.")
    time_limit: float = _setting(
        "Limits", 10.0, "Seconds of wall time for a problem, from reading to checking; 0 for no "
        "limit. It may have a unit, as in `500ms`, `5s`, `2m` or `1h`.")
    memory_limit: int = _setting("Limits", 4096, "Megabytes for a worker; 0 for no limit.")
    cores: int = _setting(
        "Limits", 1, "Workers for one problem, which divide its strategies among them. Above 1, "
        "results need not repeat, and the other limits hold for each worker.", least=1, most=1024)
    seed: int = _setting(
        "Limits", 0, "Seeds training. Above 0, it also shuffles the clauses that are equally near "
        "to the conjecture, which changes how the searches break ties.", most=2**31 - 1)

    out: str = field(compare=False, default="none", metadata=_about(
        "Limits", "The folder in which `prove` stores results, proofs and training data, unless "
        "`--out` names another; or `none`."))

    slices: str = _setting(
        "Library", SLICES, "The slices to try in turn, each as `RANKING:PREMISES:SECONDS` of work. "
        "The ranking is `best`, `plain` for the same without the model, or `similar` for that of "
        "similarity alone. Then they come again, larger and longer.")
    minimise: bool = _setting("Library", True, "Try for a moment to leave out each used premise.")
    practice: int = _setting(
        "Library", 0, "Known theorems that each iteration of `learn` proves again among many "
        "other premises, to learn from.")

    premises: int = _setting(
        "Clauses", 300, "Of a problem with many more formulas, first try only so many, those "
        "nearest to the conjecture, then four times as many, and so on; 0 for all at once.")
    answers: bool = _setting(
        "Clauses", False, "Find the values that satisfy an existential conjecture, as is always "
        "done for the role `question`.")
    answer_limit: int = _setting(
        "Clauses", 1, "Find up to so many different answers. Above 1, it implies `answers`.",
        least=1, most=1000)
    miniscoping: bool = _setting("Clauses", True, "Move quantifiers inwards before Skolemising.")
    shared_definitions: bool = _setting(
        "Clauses", True, "Name a recurring subformula of a formula once, and always name the "
        "quantified ones in nested equivalences.")
    unused_definitions: bool = _setting(
        "Clauses", True, "With `pure_literals`, also remove the directions of definitions that "
        "nothing uses.")
    definition_threshold: int = _setting(
        "Clauses", 32, "Name a subformula where distribution would give more clauses than this.",
        least=1, most=10_000)
    pure_literals: bool = _setting("Clauses", True, "Remove clauses that have a pure literal.")
    equality_resolution: bool = _setting(
        "Clauses", True, "Turn a clause `X != t | C` into `C` with `t` for `X`.")
    sat: bool = _setting(
        "Clauses", True, "Give the ground instances that the searches meet to a SAT solver. "
        "Without it, a schedule keeps only the searches that build tableaux.")
    congruence: bool = _setting("Clauses", True, "Solve those instances modulo equality.")

    start: str = _setting(
        "Calculus", "conjecture", "The start clauses. `conjecture` turns to `negative` when it has "
        "none left to try.", "conjecture", "negative")
    eager_reduction: bool = _setting(
        "Calculus", False, "Take the first reduction that unifies, instead of offering each one as "
        "an action.")
    rewriting: bool = _setting("Calculus", True, "Offer conditional rewrite steps.")
    equality_axioms: bool = _setting(
        "Calculus", True, "Offer transitivity and congruence. Reflexivity and symmetry always are.")
    rules: tuple[str, ...] = _setting(
        "Calculus", (), "Prolog files with further inference rules, separated by commas.")
    lemmas: bool = _setting("Calculus", True, "Close a goal that has been solved before.")
    regularity: bool = _setting(
        "Calculus", True, "Fail if any two literals of a branch up to depth 30 are identical. "
        "Otherwise only the goal is compared with its path (loop elimination).")
    unit_closing: bool = _setting(
        "Calculus", True, "Offer no other clause for a goal that a unit clause subsumes.")
    single_action: bool = _setting(
        "Calculus", True, "Apply a goal's only action at once, within the same step.")
    action_order: str = _setting(
        "Calculus", "input", "The order of a goal's actions, which breaks the policy's ties.",
        "input", "fewest_goals")
    goal_order: str = _setting(
        "Calculus", "fewest_actions", "The order in which a clause's literals are solved.",
        "input", "fewest_actions")
    path_limit: int = _setting(
        "Calculus", 1000, "Fail at a non-ground goal that lies deeper; 0 for no limit.")
    backtrack: bool = _setting(
        "Calculus", False, "A step that fails returns to the latest action not taken.")
    shortlist: int = _setting(
        "Calculus", 0, "Keep only so many of a goal's actions, chosen by a cheap look at their "
        "clauses; 0 for all.")
    with_lemmas: int = _setting(
        "Calculus", 0, "Also use so many of the best lemmas that other strategies have derived.")
    relevant_clauses: int = _setting(
        "Calculus", 0, "Use only so many clauses, those nearest to the conjecture; 0 for all.")

    search: str = _setting(
        "Search", "schedule", "One search, the portfolio in `schedule`, or `FILE.pl` for your own.",
        "schedule", *SEARCHES)
    schedule: str = _setting(
        "Search", SCHEDULE, "The portfolio: strategies that take turns, separated by `;`. "
        "Each is a search or its file, its share of the budget, and any `key=value` of the "
        "calculus (but `rules`) or the search, `prior`, `temperature`, `screening` or "
        "`model=none`.")
    shares: str = _setting(
        "Search", "none", "A strategy's share on certain kinds of problem, as in `horn:4,large:0`. "
        f"A problem's kind is the first that fits of {', '.join(KINDS)}. Three more "
        "kinds go only to the strategies that name them, if any does: `arithmetic`, a large "
        "`slice` of a library, and `algebraic`, where half of the clauses are unit equations.")
    join_after: float = _setting(
        "Search", 0.0, "It gets next to nothing until the schedule has done so many seconds of "
        "work.")
    fade_after: float = _setting(
        "Search", 0.0, "Its share drops to 1 after so many seconds of work; 0 for never.")
    restart_after: float = _setting(
        "Search", 10.0, "Seconds of work after which the schedule starts again, with other "
        "settings and only its lemmas; 0 for never. Each period is a fifth longer than the last, "
        "and ends early if it takes three fifths of what `memory_limit` leaves free.")
    share_by: str = _setting(
        "Search", "work", "What the shares divide: a measure of work that follows time, or steps.",
        "work", "steps")
    unguided_twins: bool = _setting(
        "Search", False, "If a problem has no symbol that the model has seen, give each guided "
        "strategy a twin without the model.")

    model: str = _setting(
        "Guidance", "default", "A model's folder, a run's folder for its latest model, `none`, or "
        "`default` for the shipped one.")
    choices: tuple[str, ...] = _setting(
        "Guidance", CHOICES, "What is learned and guided: the tableau's actions, the searches' "
        "own choices, and the order of the premises. Those of your own search always are.",
        *CHOICES)
    screening: int = _setting(
        "Guidance", 12, "The model scores so many times more instances and clauses than are "
        "taken.", least=1, most=1000)
    predictor: str = _setting(
        "Guidance", "compiled", "Walk XGBoost's trees with our compiled code, or call its Booster.",
        "compiled", "xgboost")
    prior: str = _setting(
        "Guidance", "heuristic", "The policy when there is no model.", "heuristic", "uniform")
    temperature: float = _setting(
        "Guidance", 1.0, "Divides the model's policy scores before the softmax.", least=0.001)

    features: str = _setting(
        "Features", "structural", "Ours, many of which depend on no name, or the paper's, or ours "
        "on the problem's graph. Add your own as in `structural, FILE.pl`.",
        "structural", "paper", "graph")
    dimension: int = _setting(
        "Features", 10_000, "Columns that each block of term walks is hashed to.",
        least=1, most=2**22)
    lemma_features: bool = _setting("Features", False, "Add the term walks of the lemmas.")

    learner: str = _setting(
        "Training", "xgboost", "`xgboost`, `linear`, `graph`, or `module:Class` for your own.")
    policy_loss: str = _setting(
        "Training", "softmax", "Learn a proof's action against the others of its state, or "
        "regress on the visit counts of MCTS.", "softmax", "visits")
    invent: bool = _setting(
        "Training", False, "`learn` invents rules from the proofs so far, for each iteration.")
    train_value: bool = _setting(
        "Training", False, "Train a value model too, not on SAT proofs. Only MCTS uses it.")
    limited_policy: bool = _setting(
        "Training", True, "Take policy data only from the way to a proof.")
    all_proofsteps: bool = _setting(
        "Training", True, "Learn from every step of an MCTS proof, not only from bigstep nodes.")
    value_from_failures: bool = _setting(
        "Training", True, "Take value data from searches that found no proof too.")
    sat_examples: bool = _setting(
        "Training", True, "Learn from SAT proofs, by crediting the steps that produced the core.")
    proofs_per_problem: int = _setting(
        "Training", 2, "Learn from so many of a problem's shortest proofs; 0 for every attempt.")
    training_rows: int = _setting(
        "Training", 2_000_000, "Most rows to train on. Past it, older data is left out.", least=1)
    filter_duplicates: bool = _setting(
        "Training", True, "Of equal rows in a regression, keep the one with the highest target.")
    balance_signs: bool = _setting(
        "Training", True, "Give positive and negative regression targets the same total weight.")
    rounds: int = _setting("Training", 160, "Most rounds of boosting, or epochs.", least=1)
    learning_rate: float = _setting("Training", 0.2, "XGBoost's `eta`.", least=1e-6, most=1)
    tree_depth: int = _setting("Training", 7, "XGBoost's `max_depth`.", least=1, most=30)
    subsample: float = _setting(
        "Training", 0.8, "The share of the rows that XGBoost draws for each tree, by the `seed`.",
        least=0.01, most=1)
    weight_decay: float = _setting("Training", 1.5, "The L2 penalty, XGBoost's `lambda`.")
    holdout: float = _setting(
        "Training", 0.0, "The share of problems that is kept back, to stop training early.",
        most=0.5)
    patience: int = _setting(
        "Training", 50, "Stop after so many rounds without a gain on those.", least=1)
    # fmt: on


TABLE: dict[str, Field[Any]] = {entry.name: entry for entry in fields(Table)}


def grouped() -> Iterator[tuple[str, list[Field[Any]]]]:
    for group in GROUPS:
        yield group, [entry for entry in TABLE.values() if entry.metadata["group"] == group]
