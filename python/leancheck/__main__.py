"""`python -m leancheck problem.p proof`."""

import sys

from leancheck.cli import main

sys.exit(main())
