"""`highspy.Highs` objects. HiGHS's duals, dual ray and basis follow exactlp's sign rules."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from exactlp.errors import InputError, quoted, unsupported
from exactlp.interop.common import Ending, Options, Reader, doubles, filled_names, is_a, stated
from exactlp.model import Basis, Problem, statuses
from exactlp.model.claim import Claim, Printed
from exactlp.model.problem import require_problem, transposed

_FEASIBLE = 2
"""HiGHS's `kSolutionStatusFeasible`."""
_SOURCE = "HiGHS"


def recognises(thing: Any) -> bool:
    return is_a(thing, "highspy", "Highs", "_Highs")


def recognises_result(thing: Any, model: Any) -> bool:
    return model is not None and is_a(thing, "highspy", "HighsStatus")


def read_problem(model: Any, options: Options) -> Problem:
    """The model as HiGHS holds it: it has dropped tiny entries, and made huge bounds infinite."""
    if model.getHessianNumNz():
        raise unsupported("a quadratic objective")
    if model.getNumLinearObjectives():
        raise unsupported("a list of objectives")
    lp = model.getLp()
    variables, rows = _names(lp)
    reader = Reader("highspy", "max" if lp.sense_.name == "kMaximize" else "min", options)
    kinds = [kind.name for kind in lp.integrality_] or ["kContinuous"] * len(variables)
    for name, low, high, kind in zip(variables, lp.col_lower_, lp.col_upper_, kinds):
        if kind.startswith("kSemi"):
            raise unsupported(f"the semi-continuous variable {quoted(name)}")
        reader.variable(name, low, high, integer=kind != "kContinuous")
    reader.objective(enumerate(map(float, lp.col_cost_)), lp.offset_)
    terms = _by_rows(lp.a_matrix_, len(rows))
    for name, line, low, high in zip(rows, terms, lp.row_lower_, lp.row_upper_):
        reader.row(name, line, low, high)
    return reader.build(lp.model_name_)


def _names(lp: Any) -> tuple[list[str], list[str]]:
    return (
        filled_names(lp.col_names_, "x", lp.num_col_),
        filled_names(lp.row_names_, "r", lp.num_row_),
    )


def _by_rows(matrix: Any, height: int) -> Sequence[Sequence[tuple[int, float]]]:
    entries = list(zip(matrix.index_, matrix.value_))
    lines = [entries[start:end] for start, end in pairwise(matrix.start_)]
    return transposed(lines, height) if matrix.format_.name == "kColwise" else lines


def read_claim(problem: Problem, model: Any, result: Any) -> Claim:
    status, solution = model.getModelStatus(), model.getSolution()
    names, row_names = _names(model.getLp())
    columns, rows = _positions(problem.variables, names), _positions(problem.rows, row_names)
    if columns is None:
        raise InputError(
            f"HiGHS holds {len(names)} variables, and the problem has {len(problem.variables)}",
            "Check that it solved this problem.",
        )

    def vector(what: str, values: Any, positions: list[int] | None) -> tuple[Printed, ...] | None:
        return None if positions is None else stated(what, [values[k] for k in positions])

    has_incumbent = model.getInfo().primal_solution_status == _FEASIBLE
    ending = Ending.of(_SOURCE, model.modelStatusToString(status), statuses.HIGHS, has_incumbent)
    claim = ending.alone()
    if ending.has_point:
        (objective,) = stated("the objective", [model.getObjectiveValue()])
        x = vector("x", solution.col_value, columns)
        claim = replace(claim, objective=objective, x=x, unchecked=None)
    if ending.status == "optimal":
        if rows is None:
            return replace(claim, notes=("HiGHS holds other rows, so its duals are not judged.",))
        if solution.dual_valid:
            y, d = vector("y", solution.row_dual, rows), vector("d", solution.col_dual, columns)
            claim = replace(claim, y=y, reduced_costs=d)
        return replace(claim, basis=basis_of(model, columns, rows))
    # Asking for a ray that HiGHS does not yet have would make it solve the user's model again.
    if ending.status == "infeasible" and _has(model, "Dual"):
        return replace(claim, farkas=vector("the ray", model.getDualRay()[2], rows))
    if ending.status == "unbounded" and _has(model, "Primal"):
        return replace(claim, ray=vector("the ray", model.getPrimalRay()[2], columns))
    return claim


def _has(highs: Any, kind: str) -> bool:
    return bool(getattr(highs, f"get{kind}RayExist")()[1])


def _positions(wanted: Sequence[str], held: Sequence[str]) -> list[int] | None:
    """Where HiGHS has each name; or the same order, if the names differ and the counts agree."""
    if len(wanted) != len(held):
        return None
    index = {name: k for k, name in enumerate(held)}
    if all(name in index for name in wanted):
        return [index[name] for name in wanted]
    return list(range(len(held)))


def basis_of(highs: Any, columns: Sequence[int], rows: Sequence[int]) -> Basis | None:
    """HiGHS's basis, for the problem whose variables and rows it has at these positions."""
    basis = highs.getBasis()
    if not basis.valid:
        return None
    by_column, by_row = basis.col_status, basis.row_status
    words = [by_column[k].name for k in columns] + [by_row[k].name for k in rows]
    return Basis(
        tuple(k for k, word in enumerate(words) if word == "kBasic"),
        frozenset(k for k, word in enumerate(words) if word == "kUpper"),
    )


def to_highs(problem: Problem, **options: Any) -> Any:
    """A silent `highspy.Highs` that holds the problem, rounded to doubles. It has not been run.

    The keywords are HiGHS's own options, such as `solver="ipm"`.
    """
    import highspy

    require_problem(problem, "HiGHS", allow_integers=True)
    highs, lp = highspy.Highs(), highspy.HighsLp()
    for option, value in {"output_flag": False, **options}.items():
        if highs.setOptionValue(option, value) == highspy.HighsStatus.kError:
            raise InputError(f"HiGHS refuses the option {option}={value!r}", "See its manual.")
    lp.num_col_, lp.num_row_ = len(problem.variables), len(problem.rows)
    lp.col_names_, lp.row_names_ = list(problem.variables), list(problem.rows)
    lp.sense_ = highspy.ObjSense.kMinimize if problem.sign > 0 else highspy.ObjSense.kMaximize
    lp.col_cost_, (lp.offset_,) = doubles(problem.cost), doubles([problem.constant])
    lp.col_lower_ = doubles(problem.lower, -math.inf)
    lp.col_upper_ = doubles(problem.upper, math.inf)
    lp.row_lower_ = doubles(problem.row_lower, -math.inf)
    lp.row_upper_ = doubles(problem.row_upper, math.inf)
    lp.a_matrix_.start_ = problem.matrix.starts
    lp.a_matrix_.index_ = problem.matrix.rows
    lp.a_matrix_.value_ = doubles(problem.matrix.values())
    if problem.integers:
        kinds = {True: highspy.HighsVarType.kInteger, False: highspy.HighsVarType.kContinuous}
        lp.integrality_ = [kinds[name in problem.integers] for name in problem.variables]
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        raise InputError(
            "HiGHS refuses the model, as it does one with an entry of 1e15 or more",
            "Rescale it, or pass output_flag=True for HiGHS's own reason.",
        )
    return highs
