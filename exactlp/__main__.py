"""`python -m exactlp`."""

import sys

from exactlp.cli import main

if __name__ == "__main__":
    sys.exit(main())
