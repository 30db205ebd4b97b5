"""Proofs, runs and progress, for people."""
