"""Another name for `plcop.learners.linear`."""

from plcop.learners.linear import *  # noqa: F403
