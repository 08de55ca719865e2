"""`python -m misrep` is the `misrep` command."""

import sys

from misrep.cli import main

if __name__ == "__main__":
    sys.exit(main())
