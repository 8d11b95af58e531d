"""`linprog`, with the arguments and the result of SciPy's."""

from exactlp.dropin.results import LinprogResult
from exactlp.dropin.solving import linprog

__all__ = ["LinprogResult", "linprog"]
