"""One attempt at a problem in this process: the Prolog prover, then the checker."""

import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import leancheck
from plcop.guidance.model import Model
from plcop.guidance.predictor import Predictor, Score, load_parts
from plcop.learning.examples import Examples
from plcop.problems import Problem
from plcop.proving.prolog import load_prolog, query
from plcop.results import BAD_INPUT, STOPS, Result
from plcop.sat.solver import GroundProblem
from plcop.settings import Settings


def for_prolog(settings: Settings) -> dict[str, Any]:
    return settings.as_dict() | {"rules": [str(Path(file).resolve()) for file in settings.rules]}


@dataclass(frozen=True)
class Engine:
    """Proves problems under one choice of settings and model."""

    settings: Settings
    parts: dict[str, Score]
    symbols: frozenset[str]
    request: dict[str, Any]

    @classmethod
    def start(cls, settings: Settings, model: Model | None) -> "Engine":
        load_prolog("prover.pl")
        stacks = (settings.memory_limit or 2**20) * 2**20
        query("prover:size_stacks(Bytes)", Bytes=stacks)
        strategies = [(share, for_prolog(own)) for share, own in settings.strategies()]
        request = {"settings": for_prolog(settings), "strategies": strategies}
        if model is None:
            return cls(settings, {}, frozenset(), request)
        return cls(settings, load_parts(model, settings.predictor), model.symbols, request)

    def starting_at(self, choices: list[int]) -> "Engine":
        """Runs only the first strategy, from where those of its actions lead."""
        _, first = self.request["strategies"][0]
        strategies = [(1, first | {"prefix": choices})]
        return replace(self, request={"settings": first, "strategies": strategies})

    def new_predictor(self) -> Predictor:
        return Predictor(self.parts, self.settings.dimension, self.symbols)

    def attempt(self, problem: Problem, collect: bool) -> tuple[Result, bytes | None]:
        """The result, and the file of examples if they are wanted and can be trusted."""
        started = time.process_time()
        predictor = self.new_predictor()
        request = self.request | {
            "file": str(problem.path),
            "base": str(problem.base),
            "predictor": predictor,
            "solver": GroundProblem(self.settings.congruence) if self.settings.sat else None,
            "collect": collect,
        }
        reply = query("prover:prove(Request, Reply)", Request=request)["Reply"]
        if reply is None:
            raise RuntimeError("prove/2 failed")
        result = _verdict(problem, reply)
        examples = None
        if reply.get("examples") and reply["examples"][0] and result.status != "Error":
            examples = Examples.from_lessons(predictor.vectors, *reply["examples"]).to_bytes()
        return replace(result, seconds=round(time.process_time() - started, 4)), examples

    @staticmethod
    def tidy() -> None:
        """Frees what the last problem left. Prolog holds Python objects until it collects atoms."""
        query("cache:clear_caches, garbage_collect_atoms")
        if query("statistics(stack, Bytes)")["Bytes"] > 2**27:  # growing them again takes time
            query("trim_stacks")


def _verdict(problem: Problem, reply: dict[str, Any]) -> Result:
    outcome = reply["outcome"]
    result = Result(
        problem=problem.name,
        status=outcome,
        steps=reply.get("steps", 0),
        inferences=reply.get("inferences", 0),
        warnings=tuple(reply.get("warnings", ())),
        message=reply.get("message", ""),
    )
    if outcome in BAD_INPUT:
        return result
    if outcome == "no_proof":
        return replace(
            result, status="CounterSatisfiable" if reply["conjecture"] else "Satisfiable"
        )
    if outcome in STOPS:
        status, message = STOPS[outcome]
        return replace(result, status=status, message=message)
    return checked(problem, replace(result, method=outcome), reply["proof"])


def checked(problem: Problem, result: Result, proof: str) -> Result:
    """The only place where a problem comes to count as proved: the status is the checker's."""
    try:
        verdict = leancheck.check(problem.path, proof, base=problem.base)
    except (leancheck.InvalidProof, leancheck.Unreadable) as error:
        message = f"LEANCHECK REJECTED THE PROOF: {error}"
        return replace(result, status="Error", message=message, proof=proof)
    clauses = proof.count("\ncnf(i")
    return replace(result, status=verdict.status, checked=True, proof=proof, proof_clauses=clauses)
