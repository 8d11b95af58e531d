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
    from exactlp.analysis import conflict, sensitivity
    from exactlp.batches import batch
    from exactlp.certificates import Infeasible, Optimal, Result, Unbounded, check
    from exactlp.dropin import linprog
    from exactlp.errors import (
        CertificateError,
        ExactLPError,
        InputError,
        LimitReached,
        MethodFailed,
        Undecided,
    )
    from exactlp.formats.certificate_files import write_certificate
    from exactlp.formats.models import parse, read, write
    from exactlp.interop import from_sympy, to_sympy
    from exactlp.interop.expressions import maximize, minimize, variables
    from exactlp.model import Basis, Place, Problem
    from exactlp.polyhedra import project, vertices
    from exactlp.solver import solve
    from exactlp.tableaux import Tableau
    from exactlp.teach.grading import grade
    from exactlp.teach.keys import explain
    from exactlp.teach.plots import plot
    from exactlp.teach.sheets import exercises
    from exactlp.verdicts import Verdict, verify
    from exactlp.verdicts.crosschecks import crosscheck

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
    "Tableau",
    "Unbounded",
    "Undecided",
    "Verdict",
    "batch",
    "check",
    "conflict",
    "crosscheck",
    "exercises",
    "explain",
    "from_sympy",
    "grade",
    "linprog",
    "maximize",
    "minimize",
    "parse",
    "plot",
    "project",
    "read",
    "sensitivity",
    "solve",
    "to_sympy",
    "variables",
    "verify",
    "vertices",
    "write",
    "write_certificate",
]

_HOMES = {
    "analysis": "conflict sensitivity",
    "batches": "batch",
    "certificates": "Infeasible Optimal Result Unbounded check",
    "dropin": "linprog",
    "errors": "CertificateError ExactLPError InputError LimitReached MethodFailed Undecided",
    "formats.certificate_files": "write_certificate",
    "formats.models": "parse read write",
    "interop": "from_sympy to_sympy",
    "interop.expressions": "maximize minimize variables",
    "model": "Basis Place Problem",
    "polyhedra": "project vertices",
    "solver": "solve",
    "tableaux": "Tableau",
    "teach.grading": "grade",
    "teach.keys": "explain",
    "teach.plots": "plot",
    "teach.sheets": "exercises",
    "verdicts": "Verdict verify",
    "verdicts.crosschecks": "crosscheck",
}
_SUBPACKAGES = ("interop", "polyhedra", "tableaux", "testing", "theorems")
"""Public too, each with an `__all__` of its own."""


def __getattr__(name: str) -> Any:
    if name in _SUBPACKAGES:
        return import_module(f"{__name__}.{name}")
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = value = getattr(import_module(f"{__name__}.{module}"), name)
            return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_SUBPACKAGES, "__version__"])
