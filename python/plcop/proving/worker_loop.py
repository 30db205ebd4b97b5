"""A long-lived process that proves the problems that workers.py sends it.

Its loop is in prolog/api/worker.pl, whether Python or Prolog is the host.
"""

import os
import resource
import sys
import time
from multiprocessing.connection import Connection
from typing import Any

from plcop.base.errors import PlcopError
from plcop.proving import tally
from plcop.proving.engine import Engine, Trial
from plcop.proving.launching import TALLY_VARIABLE, exit_with_parent
from plcop.proving.messages import Job, Spent, Started, Surroundings
from plcop.proving.observing import Note, Observer, Watching
from plcop.solvers.sat.glucose import left_running


class WorkerLoop:
    def __init__(self, descriptor: int) -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        sys.setrecursionlimit(100_000)
        exit_with_parent(0)
        if shared := os.environ.pop(TALLY_VARIABLE, None):
            tally.OWN.share(int(shared))
        self._connection = Connection(descriptor)
        self._engine: Engine | PlcopError | None = None
        self._collect = False
        self._watching: Watching | None = None

    def next_trial(self) -> Trial:
        while True:
            message = self._talk(self._connection.recv)
            if isinstance(message, Surroundings):
                message.enter()
            elif isinstance(message, Job):
                self._collect, self._watching = message.collect, message.watching
                try:
                    engine = Engine.start(message.settings, message.model, message.lane)
                    self._engine = engine.with_library(message.library, message.model)
                except PlcopError as error:
                    self._engine = error
            elif isinstance(self._engine, Engine):
                if message.library is not None:
                    os.environ["TPTP"] = str(message.library)
                self._talk(self._connection.send, Started(time.process_time()))
                observer = Observer(self._watching, self._note) if self._watching else None
                return Trial(self._engine, message, self._collect, observer)
            else:
                self._talk(self._connection.send, self._engine)

    def _note(self, note: Note) -> None:
        self._talk(self._connection.send, note)

    def send(self, trial: Trial) -> None:
        if left_running():
            self._talk(self._connection.send, Spent())
        self._talk(self._connection.send, (trial.result, trial.examples))
        if smt := sys.modules.get("plcop.solvers.arithmetic.smt"):  # it is slow to load
            smt.close_all()

    @staticmethod
    def _talk(method: Any, *arguments: object) -> Any:
        try:
            return method(*arguments)
        except (EOFError, OSError):
            os._exit(0)
