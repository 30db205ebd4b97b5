"""Signals as an exception, so that workers are stopped and status lines printed on the way out."""

import signal

SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGALRM, signal.SIGXCPU)
REASONS = {signal.SIGINT: "User", signal.SIGTERM: "Forced", signal.SIGHUP: "Forced"}
"""The SZS ontology's words for a stop from outside. The status stays `GaveUp`."""


class Interrupted(BaseException):
    def __init__(self, number: int) -> None:
        self.signal = signal.Signals(number)
        reason = f" ({REASONS[self.signal]})" if self.signal in REASONS else ""
        super().__init__(f"stopped by {self.signal.name}{reason}")

    @property
    def status(self) -> str:
        """The SZS status of the problems that it cut short."""
        return "Timeout" if self.signal in (signal.SIGALRM, signal.SIGXCPU) else "GaveUp"


def hold_signals() -> None:
    """Signals wait until `raise_on_signals`."""
    signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)


def raise_on_signals() -> None:
    """The first signal raises Interrupted. Later ones must not disturb the tidying up."""

    def interrupt(number: int, _frame: object) -> None:
        for each in SIGNALS:
            signal.signal(each, signal.SIG_IGN)
        raise Interrupted(number)

    for each in SIGNALS:
        if each != signal.SIGHUP or signal.getsignal(each) != signal.SIG_IGN:  # as under nohup
            signal.signal(each, interrupt)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, SIGNALS)
