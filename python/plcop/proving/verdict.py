"""From the prover's outcome to an SZS status, by way of leancheck."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import leancheck
from plcop.store.problems import Problem
from plcop.store.results import BAD_INPUT, FALSIFIED, STOPS, Result

if TYPE_CHECKING:
    from plcop.libraries.library import Library

BEFORE_THE_SEARCH = {
    "reading": " while the problem was read",
    "ranking": " while the premises were ranked",
    "clausifying": " while the problem was clausified",
}


class Checker:
    """leancheck, for one problem. It remembers the last certificate that it accepted."""

    def __init__(self, problem: Problem, library: "Library | None" = None) -> None:
        self._problem, self._library = problem, library
        self._accepted: tuple[str, leancheck.Verdict] | None = None

    def _verdict(self, certificate: str) -> leancheck.Verdict:
        if self._accepted is None or self._accepted[0] != certificate:
            if self._library is None:
                verdict = leancheck.check(self._problem.path, certificate, base=self._problem.base)
            else:
                verdict = self._library.check(self._problem, certificate)
            self._accepted = certificate, verdict
        return self._accepted[1]

    def accepts(self, certificate: str) -> bool:
        """For prolog/ports/checker.pl."""
        try:
            self._verdict(certificate)
        except (leancheck.InvalidProof, leancheck.Unreadable):
            return False
        return True

    def checked(self, result: Result, certificate: str) -> Result:
        """The only place where a result gets a verdict, and that is always the checker's."""
        try:
            verdict = self._verdict(certificate)
        except (leancheck.InvalidProof, leancheck.Unreadable) as error:
            kind = "MODEL" if result.method == "model" else "PROOF"
            message = f"LEANCHECK REJECTED THE {kind}: {error}"
            return replace(result, status="Error", message=message, proof=certificate)
        if verdict.falsified:
            name, *values = verdict.falsified
            where = f" where {', '.join(values)}" if values else ""
            certificate += f"% {FALSIFIED} {name} is false{where}.\n"
        return replace(
            result,
            status=verdict.status,
            checked=True,
            proof=certificate,
            proof_clauses=sum(step.name.startswith("i") for step in verdict.proof),
            used=tuple(dict.fromkeys(s.source_name for s in verdict.proof if s.source_name)),
            answers=verdict.answers,
            each_holds=verdict.each_holds,
        )

    def result(self, reply: dict[str, Any]) -> Result:
        """The reply is that of prove/2 in prolog/api/prover.pl."""
        outcome = reply["outcome"]
        result = Result(
            problem=self._problem.name,
            status=outcome,
            steps=reply.get("steps", 0),
            inferences=reply.get("inferences", 0),
            warnings=tuple(reply.get("warnings", ())),
            message=reply.get("message", ""),
        )
        if outcome in BAD_INPUT or outcome == "Error":
            return result
        if outcome in STOPS:
            status, message = STOPS[outcome]
            if outcome == "time_limit" and not result.steps:
                message += BEFORE_THE_SEARCH.get(reply.get("activity", ""), "")
            if "not_understood" in reply:
                message += f"; {reply['not_understood']}"
            return replace(result, status=status, message=message)
        result = self.checked(
            replace(result, method=outcome, strategy=reply["strategy"]), reply["proof"]
        )
        if not result.checked and (rules := reply["plug_ins"]):
            suspects = " or ".join(rules)
            hint = f"; a reason of the rule {suspects} may be false or missing"
            return replace(result, message=result.message + hint)
        return result
