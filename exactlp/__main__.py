"""The program `exactlp`, and `python -m exactlp`."""

import gc
import os
import sys
from typing import NoReturn

from exactlp.cli import main
from exactlp.cli.console import UNDECIDED


def run() -> NoReturn:
    """Run one command, and end the process."""
    code = main()
    if code == UNDECIDED:
        os._exit(code)  # without waiting for HiGHS to notice, or for a large model to be freed
    gc.freeze()  # or Python would search all that is left for cycles, several times, as it exits
    sys.exit(code)


if __name__ == "__main__":
    run()
