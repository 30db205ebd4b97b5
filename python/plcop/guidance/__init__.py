"""Models at work: what prolog/guidance/guidance.pl calls for scores."""
