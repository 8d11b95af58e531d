"""Row activities Ax and reduced costs c - Aᵀy, for every package but the checker.

A row activity is the value of a constraint's left side.
Each list has the n variables first and then the m constraints: (x, Ax) for a primal solution, and
(c - Aᵀy, y) for a dual one, whose entries are the dual values. The `scaled_` lists hold numerators
over the vector's own denominator, which is quicker for long numbers than reducing each fraction.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

from exactlp.arithmetic import Exact, Rational
from exactlp.certificates import checker
from exactlp.model import Bound, Problem, Vector
from exactlp.model.numbers import ZERO


def scaled_activities(problem: Problem, x: Vector) -> list[Exact]:
    return checker.activities(problem, x)


def scaled_duals(
    problem: Problem, y: Vector, cost: Sequence[Rational] | None = None
) -> list[Exact]:
    reduced = checker.reduced_costs(problem, problem.cost if cost is None else cost, y)
    return [*reduced, *y.numerators]


def activities_at(problem: Problem, x: Vector) -> list[Rational]:
    """x and then Ax."""
    return [Rational(value) / x.denominator for value in scaled_activities(problem, x)]


def duals_at(problem: Problem, y: Vector, cost: Sequence[Rational] | None = None) -> list[Rational]:
    """cost - Aᵀy and then y. The cost is the problem's own, or zeros for a Farkas vector."""
    return [Rational(value) / y.denominator for value in scaled_duals(problem, y, cost)]


def some_activities(problem: Problem, x: Vector, rows: Sequence[int]) -> list[Rational]:
    """The activities of these constraints alone."""
    entries: dict[int, list[tuple[int, Rational]]] = {i: [] for i in rows}
    for j, column in compress(enumerate(problem.columns), x.numerators):
        for i, a in column:
            if i in entries:
                entries[i].append((j, a))
    return [-checker.residual(ZERO, entries[i], x) / x.denominator for i in rows]


def some_reduced_costs(problem: Problem, y: Vector, variables: Sequence[int]) -> list[Rational]:
    """The reduced costs of these variables alone."""
    cost, columns = problem.cost, problem.columns
    return [checker.residual(cost[j], columns[j], y) / y.denominator for j in variables]


def dual_objective(problem: Problem, y: Vector) -> Rational:
    """The bound that y proves on the objective. `CertificateError` if y is not dual feasible."""
    return checker.dual_objective(problem, problem.cost, y, problem.sign) + problem.constant


def farkas_margin(problem: Problem, farkas: Vector) -> Rational:
    """The least violation of the weighted sum of the constraints, within the variable bounds."""
    return checker.dual_objective(problem, [ZERO] * len(problem.variables), farkas, 1)


def cone_bounds(problem: Problem, x: Vector) -> list[tuple[Bound, Bound]]:
    """The bounds on a feasible direction from x: zero where a bound is binding, else none."""

    def binding(bound: Bound, activity: Exact) -> Bound:
        return ZERO if bound is not None and bound * x.denominator == activity else None

    pairs = zip(scaled_activities(problem, x), problem.all_bounds)
    return [(binding(low, activity), binding(high, activity)) for activity, (low, high) in pairs]
