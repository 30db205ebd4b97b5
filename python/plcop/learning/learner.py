"""Another name for `plcop.learners.learner`."""

from plcop.learners.learner import *  # noqa: F403
