"""Another name for `plcop.learners.boosting`."""

from plcop.learners.boosting import *  # noqa: F403
