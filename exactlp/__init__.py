"""Linear programming in exact rational arithmetic, where every answer comes with a proof.

>>> import exactlp
>>> problem = exactlp.parse("max 3x + 2y; x + y <= 4; 3x + y <= 7; x, y >= 0")
>>> exactlp.solve(problem)
<Result: optimal, objective 19/2, proved>

The public interface is `__all__`. Each name is imported when it is first used, so that a
classroom problem does not wait for numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from exactlp.certificates import Infeasible, Optimal, Result, Unbounded, check
    from exactlp.errors import (
        CertificateError,
        ExactLPError,
        InputError,
        LimitReached,
        MethodFailed,
        Undecided,
    )
    from exactlp.formats.models import parse, read, write
    from exactlp.model import Basis, Place, Problem
    from exactlp.solver import solve

__all__ = [
    "Basis",
    "CertificateError",
    "ExactLPError",
    "Infeasible",
    "InputError",
    "LimitReached",
    "MethodFailed",
    "Optimal",
    "Place",
    "Problem",
    "Result",
    "Unbounded",
    "Undecided",
    "check",
    "parse",
    "read",
    "solve",
    "write",
]

_HOMES = {
    "analysis": "conflict sensitivity",
    "batches": "batch",
    "dropin": "linprog",
    "interop.expressions": "maximize minimize variables",
    "polyhedra": "project vertices",
    "tableaux": "Tableau",
    "teach.grading": "grade",
    "teach.keys": "explain",
    "teach.plots": "plot",
    "teach.sheets": "exercises",
    "verdicts": "verify",
    "verdicts.crosschecks": "crosscheck",
    "certificates": "Infeasible Optimal Result Unbounded check",
    "errors": "CertificateError ExactLPError InputError LimitReached MethodFailed Undecided",
    "formats.models": "parse read write",
    "model": "Basis Place Problem",
    "solver": "solve",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = value = getattr(import_module(f"{__name__}.{module}"), name)
            return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
