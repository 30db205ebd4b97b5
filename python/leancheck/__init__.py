"""An independent checker for plCoP's proofs. It shares no code with the prover.

`check` reads a TPTP problem with its own parser and verifies every step of a TSTP refutation,
from the problem's formulas to `$false`. docs/proofs.md describes the format.
"""

from leancheck.annotations import General
from leancheck.checker import Verdict, check
from leancheck.errors import InvalidProof, Unreadable
from leancheck.problem import Include, included_files
from leancheck.proof import Step, read_proof

__all__ = [
    "General",
    "Include",
    "InvalidProof",
    "Step",
    "Unreadable",
    "Verdict",
    "check",
    "included_files",
    "read_proof",
]
