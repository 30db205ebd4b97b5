"""Models at work: what prolog/guidance/choices.pl calls for scores."""
