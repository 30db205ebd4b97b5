"""A long-lived process that proves the problems that workers.py sends it."""

import os
import resource
import sys
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection

from plcop.errors import PlcopError
from plcop.proving.engine import Engine
from plcop.proving.workers import Job, Started
from plcop.results import Result


def serve(connection: Connection) -> None:
    engine: Engine | PlcopError | None = None
    collect = False
    while True:
        message = connection.recv()
        if isinstance(message, Job):
            collect = message.collect
            try:
                engine = Engine.start(message.settings, message.model)
            except PlcopError as error:
                engine = error
        elif isinstance(engine, Engine):
            if message.library is not None:
                os.environ["TPTP"] = str(message.library)
            connection.send(Started(time.process_time()))
            try:
                connection.send(engine.attempt(message, collect))
            except MemoryError:
                connection.send((Result(problem=message.name, status="ResourceOut"), None))
            except Exception as error:  # one problem's fault must not end the batch
                cause = f"internal error: {type(error).__name__}: {str(error)[:500]}"
                connection.send((Result(problem=message.name, status="Error", message=cause), None))
            engine.tidy()
        else:
            connection.send(engine)


def _exit_with_parent() -> None:
    """The parent holds our standard input open for as long as it lives."""
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.setrecursionlimit(100_000)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        serve(Connection(int(sys.argv[1])))
    os._exit(0)
