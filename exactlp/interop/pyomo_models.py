"""Pyomo models. Their `dual` and `rc` suffixes follow exactlp's sign rules.

A model holds values but no status, so its values count as a claimed optimum. The status is in
the results that the solver returned.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Literal, NamedTuple

import pyomo.environ as pyomo
from pyomo.repn import generate_standard_repn

from exactlp.errors import InputError, quoted, unsupported
from exactlp.interop.common import Options, Reader, by_name, point
from exactlp.model import Problem
from exactlp.model.claim import Claim, Status

_SOURCE = "Pyomo model"
_BEYOND_LINEAR = ("SOSConstraint", "Disjunction", "LogicalConstraint", "Complementarity")
_STATUSES: dict[str, Status | Literal["no optimum"]] = {
    **dict.fromkeys(("optimal", "globallyOptimal", "locallyOptimal"), "optimal"),
    "convergenceCriteriaSatisfied": "optimal",
    **dict.fromkeys(("infeasible", "provenInfeasible", "locallyInfeasible"), "infeasible"),
    "unbounded": "unbounded",
    "infeasibleOrUnbounded": "no optimum",
}


class _Linear(NamedTuple):
    terms: list[tuple[Any, Any]]
    constant: Any


def read_problem(model: Any, options: Options) -> Problem:
    """The active objective and constraints, and the variables that they use.

    Parameters and fixed variables are replaced by their values, as they are for any solver.
    """
    if not model.is_constructed():
        raise InputError("the Pyomo model is abstract", "Give model.create_instance(data).")
    for component in model.component_objects(active=True):
        if component.ctype.__name__ in _BEYOND_LINEAR:
            raise unsupported(f"the {component.ctype.__name__} {quoted(component.name)}")
    objectives = list(model.component_data_objects(pyomo.Objective, active=True))
    if len(objectives) > 1:
        raise InputError("the Pyomo model has several active objectives", "Deactivate all but one.")
    goal = _linear(objectives[0].name, objectives[0].expr) if objectives else _Linear([], 0)
    rows = [(row, _linear(row.name, row.body)) for row in _constraints(model)]
    used = {id(v): v for form in [goal, *(form for _, form in rows)] for v, _ in form.terms}
    declared = {id(v): v for v in model.component_data_objects(pyomo.Var) if id(v) in used}
    maximum = bool(objectives) and not objectives[0].is_minimizing()
    reader = Reader("Pyomo", "max" if maximum else "min", options)
    index = {
        key: reader.variable(v.name, v.lb, v.ub, integer=not v.is_continuous())
        for key, v in (declared | used).items()
    }
    reader.objective(((index[id(v)], a) for v, a in goal.terms), goal.constant)
    for row, (terms, constant) in rows:
        reader.row(row.name, ((index[id(v)], a) for v, a in terms), row.lb, row.ub, constant)
    reader.builder.name = model.name
    return reader.build()


def _constraints(model: Any) -> list[Any]:
    return list(model.component_data_objects(pyomo.Constraint, active=True))


def _linear(name: str, expression: Any) -> _Linear:
    try:
        form = generate_standard_repn(expression, quadratic=False)
    except (ValueError, TypeError) as error:
        raise InputError(
            f"{quoted(name)} cannot be evaluated: {quoted(str(error), 200)}",
            "Give every parameter and fixed variable a value.",
        ) from None
    if not form.is_linear():
        raise InputError(
            f"{quoted(name)} has the nonlinear term {quoted(str(form.nonlinear_expr))}",
            "exactlp takes linear models only.",
        )
    return _Linear(list(zip(form.linear_vars, form.linear_coefs)), form.constant)


def read_claim(problem: Problem, model: Any) -> Claim:
    variables = {v.name: v for v in model.component_data_objects(pyomo.Var)}
    x = point(problem, {name: v.value for name, v in variables.items()}, _SOURCE)
    if x is None:
        note = "Some variables have no value; verify(model, results) judges the solver's status."
        return Claim(source=_SOURCE, notes=(note,))
    rows = {row.name: row for row in _constraints(model)}
    y = by_name("dual", problem.rows, _suffix(model, "dual", rows)) if problem.rows else None
    d = by_name("rc", problem.variables, _suffix(model, "rc", variables))
    return Claim(source=_SOURCE, x=x, y=y, reduced_costs=y and d)


def _suffix(model: Any, name: str, components: dict[str, Any]) -> dict[str, Any]:
    suffix = model.component(name)
    if suffix is None or suffix.ctype is not pyomo.Suffix or not suffix.import_enabled():
        return {}
    return {key: suffix.get(component) for key, component in components.items()}


def read_results(problem: Problem, results: Any, model: Any) -> Claim:
    """The status from a solver's results, of the older interface or of the newer ones."""
    holder = results if "termination_condition" in dir(results) else results.solver
    word = str(getattr(holder.termination_condition, "name", holder.termination_condition))
    if (status := _STATUSES.get(word)) is None:
        note = f"The termination condition is {quoted(word)}, which is no answer."
        return Claim(source="Pyomo results", notes=(note,))
    if status == "optimal" and model is not None:
        return replace(read_claim(problem, model), status=status)
    return Claim(source="Pyomo results", status=status)
