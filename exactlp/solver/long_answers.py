"""In place of an optimum with very long numbers, that of a model within 1e-40 of the given one.

Refinement on one factorisation in doubles estimates x and y to a hundred digits. They are an exact
optimum of the model whose right-hand sides and costs absorb their residuals, and the checker
decides that as it does any other claim.

A model can be infeasible, or have quite another optimum, because of a violation below 1e-40. So
only what looks like the estimate's own error is absorbed: no number moves by more than 1e-100, and
no move changes the objective by more than 1e-40. A chain of constraints can shrink a real violation
below that, step by step, but it leaves a trace on the way: a value that is between 1e-100 and 1e-40
from another one, from a short decimal or from its bound. Then the model is not moved, and nor is
one whose own numbers could jump over that range. Whatever is refused here is solved as written.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, pairwise

from exactlp.arithmetic import Rational
from exactlp.certificates import Optimal, Result, Run
from exactlp.certificates.evaluate import activities_at, duals_at
from exactlp.errors import CertificateError
from exactlp.model import Bound, Problem, Vector
from exactlp.model.numbers import ZERO
from exactlp.monitor import Monitor
from exactlp.solver.basic_solution import BasicSolution
from exactlp.solver.methods import solve_request
from exactlp.solver.request import Request

_NOISE_UNITS = 10**100
DISTANCE = Rational(1, 10**40)
"""A value that is so near to a bound or to 0 is put on it."""
NOISE = Rational(1, _NOISE_UNITS)
"""No right-hand side or cost moves by more. An estimate is good to about 1e-115."""
_SPAN = int(DISTANCE / NOISE)
"""From the noise to the distance, in units of the noise."""
_SHORT_DECIMAL = _NOISE_UNITS // 10**20
"""The last place of a short decimal, in the same units."""


class _RealViolation(Exception):
    """The estimate is off by more than its error can explain."""


def solve_nearly(request: Request) -> Result:
    """`solve_request`, but if the optimum is long, the result's problem may be a nearby one."""
    from_estimate = partial(nearby_optimum, request.problem, monitor=request.monitor)
    return solve_request(request._replace(from_estimate=from_estimate))


def nearby_optimum(problem: Problem, estimate: BasicSolution, monitor: Monitor) -> Result | None:
    """The estimate as the proved optimum of a nearby model, or None if it needs a real change."""
    if _has_fine_numbers(problem) or _has_trace(estimate.x) or _has_trace(estimate.y):
        return None
    values = map(_snapped, estimate.x.rationals(), problem.lower, problem.upper)
    x = Vector.of(problem.variables, values)
    y = Vector.of(problem.rows, [_snapped(value) for value in estimate.y.rationals()])
    with suppress(_RealViolation, CertificateError):
        monitor.tick("absorbing the residuals")
        moved = _absorbing(problem, activities_at(problem, x), duals_at(problem, y))
        monitor.tick("checking")
        return Result(moved, Optimal.at(moved, x, y), Run("guided", basis=estimate.basis))
    return None


def _has_fine_numbers(problem: Problem) -> bool:
    entries = problem.matrix.numbers
    numbers = filter(None, chain(entries, problem.cost, problem.all_lower, problem.all_upper))
    longest = max((number.denominator for number in numbers), default=1)
    return max(longest, max(entries, default=0), -min(entries, default=0)) > _SPAN


def _has_trace(estimate: Vector) -> bool:
    """Whether two values, apart from short decimals, differ by more than noise and yet very little.

    By chance, two among a million values do so once in 1e8 models.
    """
    units = (value * _NOISE_UNITS // divisor for value, divisor in estimate.quotients() if value)
    tails = sorted({0, *(value % _SHORT_DECIMAL for value in units), _SHORT_DECIMAL})
    return any(1 < b - a < _SPAN for a, b in pairwise(tails))


def _snapped(value: Rational, *bounds: Bound) -> Rational:
    for target in (*bounds, ZERO) if value else ():
        if target is not None and abs(value - target) < DISTANCE:
            return target
    return value


def _absorbing(
    problem: Problem, activities: Sequence[Rational], multipliers: Sequence[Rational]
) -> Problem:
    """The model in which a point and dual values with these are complementary and feasible."""
    n, sign = len(problem.variables), problem.sign
    cost, lower, upper = list(problem.cost), list(problem.row_lower), list(problem.row_upper)
    for j, (value, d) in enumerate(zip(activities[:n], multipliers)):
        if d and value != (problem.lower if sign * d > 0 else problem.upper)[j]:
            cost[j] = _moved(cost[j], cost[j] - d, value)
    for i, (activity, y) in enumerate(zip(activities[n:], multipliers[n:])):
        low, high = lower[i], upper[i]
        if low is not None and activity != low and (activity < low or (y and sign * y > 0)):
            lower[i] = _moved(low, activity, y)
            upper[i] = activity if low == high else high
        elif high is not None and activity != high and (activity > high or (y and sign * y < 0)):
            upper[i] = _moved(high, activity, y)
            lower[i] = activity if low == high else low
    return replace(problem, cost=tuple(cost), row_lower=tuple(lower), row_upper=tuple(upper))


def _moved(written: Rational, wanted: Rational, rate: Rational) -> Rational:
    """`rate` is that at which the optimum changes with this number."""
    if (move := abs(wanted - written)) > NOISE or move * abs(rate) > DISTANCE:
        raise _RealViolation
    return wanted
