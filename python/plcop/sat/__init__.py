"""The solver behind prolog/pool.pl, with congruence closure."""
