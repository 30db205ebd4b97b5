"""Another name for `plcop.progress`."""

from plcop.progress import *  # noqa: F403
