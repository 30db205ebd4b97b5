"""How speed and memory change as a search on one hard problem gets ten times longer."""

import resource
import sys

import plcop

if __name__ == "__main__":
    (problem,) = sys.argv[1:]
    for limit in (5000, 50_000):
        settings = plcop.load_settings(changes={"step_limit": limit, "time_limit": 0})
        result = plcop.prove(problem, settings)
        megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
        print(f"{result.steps} steps, {result.steps / result.seconds:.0f} a second, {megabytes} MB")
