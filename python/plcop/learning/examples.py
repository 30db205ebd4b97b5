"""Another name for `plcop.guidance.examples`."""

from plcop.guidance.examples import *  # noqa: F403
