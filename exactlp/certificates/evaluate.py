"""Row activities Ax and reduced costs c - Aᵀy, for every package but the checker.

A row activity is the value of a constraint's left side.
Each list has the n variables first and then the m constraints: (x, Ax) for a primal solution, and
(c - Aᵀy, y) for a dual one, whose entries are the dual values. The `unreduced_` ones come one by
one, as dividends with their divisors, which is quicker for long numbers than reducing each.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, compress, count, starmap

from exactlp.arithmetic import Exact, Integer, Quotient, Rational, reduced
from exactlp.certificates import checker
from exactlp.model import Bound, Problem, Vector
from exactlp.model.numbers import ZERO


def unreduced_activities(problem: Problem, x: Vector) -> Iterator[Quotient]:
    return checker.activities(problem, x)


def unreduced_duals(
    problem: Problem, y: Vector, cost: Sequence[Rational] | None = None
) -> Iterator[Quotient]:
    costs = checker.reduced_costs(problem, problem.cost if cost is None else cost, y)
    return chain(costs, y.quotients())


def activities_at(problem: Problem, x: Vector) -> list[Rational]:
    """x and then Ax."""
    return list(starmap(reduced, checker.activities(problem, x)))


def duals_at(problem: Problem, y: Vector, cost: Sequence[Rational] | None = None) -> list[Rational]:
    """cost - Aᵀy and then y. The cost is the problem's own, or zeros for a Farkas vector."""
    return list(starmap(reduced, unreduced_duals(problem, y, cost)))


def some_activities(problem: Problem, x: Vector, rows: Sequence[int]) -> list[Rational]:
    """The activities of these constraints alone."""
    line = {i: k for k, i in enumerate(rows)}
    used = problem.matrix.entries_in(compress(count(), x.dividends))
    entries = ((line[i], j, code) for i, j, code in used if i in line)
    return [-reduced(*r) for r in checker.residuals(problem, [ZERO] * len(rows), entries, x)]


def some_reduced_costs(problem: Problem, y: Vector, variables: Sequence[int]) -> list[Rational]:
    """The reduced costs of these variables alone."""
    line = {j: k for k, j in enumerate(variables)}
    entries = ((line[j], i, code) for i, j, code in problem.matrix.entries_in(variables))
    cost = [problem.cost[j] for j in variables]
    return list(starmap(reduced, checker.residuals(problem, cost, entries, y)))


def dual_objective(problem: Problem, y: Vector) -> Rational:
    """The bound that y proves on the objective. `CertificateError` if y is not dual feasible."""
    return checker.dual_objective(problem, problem.cost, y, problem.sign) + problem.constant


def farkas_margin(problem: Problem, farkas: Vector) -> Rational:
    """The least violation of the weighted sum of the constraints, within the variable bounds."""
    return checker.dual_objective(problem, [ZERO] * len(problem.variables), farkas, 1)


def cone_bounds(problem: Problem, x: Vector) -> list[tuple[Bound, Bound]]:
    """The bounds on a feasible direction from x: zero where a bound is binding, else none."""

    def binding(bound: Bound, activity: Exact, divisor: Integer) -> Bound:
        return ZERO if bound is not None and bound * divisor == activity else None

    pairs = zip(unreduced_activities(problem, x), problem.all_bounds)
    return [(binding(low, *activity), binding(high, *activity)) for activity, (low, high) in pairs]
