"""plCoP."""
