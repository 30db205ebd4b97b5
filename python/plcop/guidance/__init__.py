"""Models at work: what prolog/guidance.pl calls for scores."""
