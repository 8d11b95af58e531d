"""Other libraries' models and answers, read from the objects so that no digit is lost in a file.

No library is imported to find out whose an object is: the names of its classes tell.
"""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from exactlp.interop.common import Options, is_a
from exactlp.interop.highs import to_highs
from exactlp.interop.linprog import to_linprog
from exactlp.interop.symbolic import from_sympy, to_sympy
from exactlp.model import Problem
from exactlp.model.claim import Claim
from exactlp.model.numbers import Reading, reading

__all__ = ["claim_of", "from_sympy", "problem_of", "to_highs", "to_linprog", "to_sympy"]

_MODELS = {
    "highs": ("highspy", "Highs", "_Highs"),
    "pulp_models": ("pulp", "LpProblem"),
    "pyomo_models": ("pyomo", "BlockData", "_BlockData"),
}
"""For each module here with a `read_problem` and a `read_claim`: the library, and its classes."""


def problem_of(thing: Any, *, numbers: Reading = "exact", relax: bool = False) -> Problem | None:
    """The problem that another library's object holds, or None for an object of no known kind.

    Known are a `highspy.Highs`, a PuLP or Pyomo model, sympy relations, a dictionary of
    `linprog`'s arguments, and a result of `exactlp.linprog`. `numbers` and `relax` are those of
    `exactlp.read`.

    >>> problem_of({"c": [1, 2], "A_ub": [[-1, -1]], "b_ub": [-3]})
    <Problem: min, 1 rows, 2 variables, 2 nonzeros>
    """
    options = Options(reading(numbers), relax)
    if is_a(thing, "exactlp", "LinprogResult"):
        return thing.problem
    if isinstance(thing, Mapping) and "c" in thing and not _holds_relations(thing):
        return _module("linprog").read_problem(thing, options)
    if _holds_relations(thing):
        return from_sympy(thing)
    module = _module_for(thing)
    return None if module is None else module.read_problem(thing, options)


def claim_of(problem: Problem, thing: Any, model: Any = None) -> Claim | None:
    """What another library's object says of the problem, or None for one of no known kind.

    Known are a SciPy result, a solved `highspy.Highs`, PuLP or Pyomo model, and the results that
    their solvers return. Those hold a status alone, and take the values from their `model`.
    """
    if is_a(thing, "scipy", "OptimizeResult"):
        return _module("linprog").read_claim(problem, thing)
    if is_a(thing, "pyomo", "SolverResults", "Results"):
        solved = model if is_a(model, *_MODELS["pyomo_models"]) else None
        return _module("pyomo_models").read_results(problem, thing, solved)
    if is_a(model, *_MODELS["pulp_models"]) and (
        type(thing) is int or is_a(thing, "pulp", "LpSolveStats")
    ):
        return _module("pulp_models").read_claim(problem, model, thing)
    module = _module_for(thing)
    return None if module is None else module.read_claim(problem, thing)


def _module(name: str) -> Any:
    return import_module(f"{__name__}.{name}")


def _module_for(thing: Any) -> Any:
    return next((_module(name) for name, kind in _MODELS.items() if is_a(thing, *kind)), None)


def _holds_relations(thing: Any) -> bool:
    if isinstance(thing, Mapping):
        thing = list(thing.values())
    items = thing if isinstance(thing, list | tuple) else [thing]
    return any(is_a(item, "sympy", "Relational", "And") for item in items)
