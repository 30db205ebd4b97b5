"""Proving from a whole library: its index, a memory of its proofs, and the ranking of premises."""
