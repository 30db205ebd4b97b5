"""The outcome for one problem, and what its SZS status means."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, Self

FORMAT = 2

FALSIFIED = "The conjecture"
"""Starts the comment in a counter-model that says where it is false."""

PROVED = {
    "Theorem": "The conjecture follows from the axioms.",
    "ContradictoryAxioms": "The axioms contradict each other, so any conjecture follows.",
    "Unsatisfiable": "The formulas contradict each other.",
}
DISPROVED = {
    "CounterSatisfiable": "The conjecture does not follow: it is false in a model of the axioms.",
    "Satisfiable": "The formulas have a model.",
}
UNDECIDED = {
    "GaveUp": "No proof was found, which says nothing about whether there is one.",
    "Timeout": "The time ran out, which says nothing about whether there is a proof.",
    "ResourceOut": "A limit was reached, which says nothing about whether there is a proof.",
    "Error": "The prover failed, so there is no verdict.",
}
BAD_INPUT = {
    "SyntaxError": "The problem is not valid TPTP.",
    "TypeError": "The problem is ill-typed.",
    "InputError": "The problem cannot be read.",
    "Inappropriate": "The problem is beyond first-order logic with arithmetic.",
    "UsageError": "The settings cannot be used.",
}


STOPS = {
    "incomplete": ("GaveUp", "an incomplete search has nothing left to try"),
    "uncertified": (
        "GaveUp",
        "a search ran out without a proof, but no model or saturated set was found to certify that",
    ),
    "no_premises_left": (
        "GaveUp",
        "a search on the whole library ran out without a proof",
    ),
    "step_limit": ("ResourceOut", "the step limit was reached"),
    "inference_limit": ("ResourceOut", "the inference limit was reached"),
    "memory_limit": ("ResourceOut", "the memory limit was reached"),
    "time_limit": ("Timeout", "the time limit was reached"),
}
"""The status and the message for each way to stop without a verdict."""


@dataclass(frozen=True, kw_only=True)
class Result:
    problem: str
    """The file's name without `.p`."""
    status: str
    steps: int = 0
    inferences: int = 0
    seconds: float = 0.0
    """CPU time, from reading to checking."""
    checked: bool = False
    """leancheck accepted the certificate, as it must for any verdict."""
    method: str = ""
    """`tableau`, `sat` or `saturation`, for a proof; `model` or `saturated` if there is none."""
    strategy: str = ""
    """The one that found it, as a schedule would state it, or `sat` for the SAT solver alone."""
    proof_clauses: int = 0
    """The number of instances in the proof."""
    message: str = ""
    warnings: tuple[str, ...] = ()
    used: tuple[str, ...] = ()
    """The names of the problem's formulas that the proof rests on."""
    answers: tuple[tuple[str, ...], ...] = ()
    """For a question, tuples of terms: it holds of one of them. `_` stands for some element."""
    each_holds: bool = False
    """There are several `answers`, and the question holds of each of them."""
    id: str = ""
    """Names its files in a run. It is `problem`, unless two problems share that name."""
    model: str = ""
    """The first digits of the checksum of the model that guided the search, if one did."""
    provisional: bool = False
    """It may be due to something that is no setting, such as `ulimit`, so it is tried again."""
    proof: str | None = field(default=None, repr=False)
    """The proof, model or saturated set in TSTP. With `Error`, leancheck has rejected it."""

    @property
    def proved(self) -> bool:
        return self.status in PROVED

    @property
    def settled(self) -> bool:
        """It is neither bad input nor a fault. Those may be mended, so a run tries them again."""
        return self.status not in BAD_INPUT and self.status != "Error"

    @property
    def limit(self) -> str:
        """The setting that ended the attempt, if one did."""
        limits = (name for name in STOPS if name.endswith("_limit"))
        return next((name for name in limits if self.message.startswith(STOPS[name][1])), "")

    @property
    def meaning(self) -> str:
        return (PROVED | DISPROVED | UNDECIDED | BAD_INPUT)[self.status]

    @property
    def exit_status(self) -> int:
        return 2 if self.status in BAD_INPUT else 1 if self.status in UNDECIDED else 0

    def record(self) -> dict[str, Any]:
        """A line of `results.jsonl`."""
        record = asdict(self) | {"limit": self.limit, "format": FORMAT}
        del record["proof"]
        return record

    def as_json(self) -> dict[str, Any]:
        """What `--json` prints, and the Prolog library returns."""
        lists = {"warnings": list(self.warnings), "used": list(self.used)}
        return (
            self.record() | lists | {"answers": list(map(list, self.answers)), "proof": self.proof}
        )

    @classmethod
    def from_record(cls, record: dict[str, Any]) -> Self:
        known = {entry.name: record[entry.name] for entry in fields(cls) if entry.name in record}
        known |= {name: tuple(known.get(name, ())) for name in ("warnings", "used")}
        known["answers"] = tuple(map(tuple, known.get("answers", ())))
        return cls(**known)


def falsified_remark(model: str) -> str:
    """The comment that FALSIFIED starts, if any. The sentence on the status is not that one."""
    lines = model.rpartition("% SZS output start")[2].splitlines()
    remarks = (line for line in lines if line.startswith(f"% {FALSIFIED} "))
    return next((line[2:] for line in remarks if " is false" in line), "")
