"""Iterative refinement: scale up the violations of a basic solution until doubles can see them.

Move the origin to that solution and replace the costs by its reduced costs. That changes neither
the bases nor which of them are optimal. Then scale the bounds and the costs so that the largest
violation of each is about 1, and HiGHS can repair what it could not see before.
Source: Gleixner, Steffy and Wolter, Iterative refinement for linear programming, 2016.
"""

from __future__ import annotations

import math
from functools import partial
from typing import NamedTuple

from exactlp.arithmetic import Exact, Integer, Rational, reduced
from exactlp.certificates.evaluate import unreduced_activities, unreduced_duals
from exactlp.linalg.solve import ESTIMATE_BITS
from exactlp.model import Basis, Bound, Problem
from exactlp.model.basis import Guess
from exactlp.model.numbers import ONE, ZERO
from exactlp.solver.basic_solution import BasicSolution

_KEPT_BITS = 64
_NOISE_BITS = ESTIMATE_BITS // 2
"""In an estimate, a number with more leading zeros may be a zero."""
_FAR = Rational(2) ** 20
"""A scaled distance or cost beyond this is clipped: it is far from mattering."""
_NEAR = Rational(2) ** -33
"""One below this is dropped. It is within HiGHS's tolerance, and waits for a later round."""


class Violations(NamedTuple):
    """For each variable and logical, how far it is from its bounds, and its reduced cost.

    All are rounded to leading bits, which keeps their signs. They only steer HiGHS.
    """

    below: list[Bound]
    above: list[Bound]
    reduced: list[Rational]
    primal: Rational
    """The unit for distances: the largest violation of a bound."""
    dual: Rational
    """The unit for costs: the largest reduced cost that would still improve the objective."""

    def with_units_of(self, earlier: Violations | None) -> Violations:
        """With no violation, a unit stays as it was, or HiGHS would undo that repair."""
        if earlier is None:
            return self
        return self._replace(primal=self.primal or earlier.primal, dual=self.dual or earlier.dual)


class Refinement:
    """The rounds so far. Each starts from a basic solution that the checker would refuse."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._tried: set[tuple[frozenset[int], frozenset[int]]] = set()
        self._latest: Violations | None = None
        self._estimated: Violations | None = None
        self._least: Rational | None = None
        self.least_violated: Basis | None = None

    @property
    def count(self) -> int:
        return len(self._tried)

    def is_new(self, basis: Basis) -> bool:
        return (frozenset(basis.basic), basis.at_upper) not in self._tried

    def is_violated(self, estimate: BasicSolution) -> bool:
        """Whether an estimate already shows that its basis is not optimal."""
        self._estimated = violations_at(self._problem, estimate)
        return bool(self._estimated.primal or self._estimated.dual)

    def record(self, solution: BasicSolution) -> None:
        self._tried.add((frozenset(solution.basis.basic), solution.basis.at_upper))
        known = self._estimated if solution.is_estimate else None
        found = known or violations_at(self._problem, solution)
        self._latest = found = found.with_units_of(self._latest)
        if self._least is None or found.primal + found.dual < self._least:
            self._least, self.least_violated = found.primal + found.dual, solution.basis

    def correction_problem(self) -> Problem:
        assert self._latest is not None
        return correction_problem(self._problem, self._latest)


def violations_at(problem: Problem, solution: BasicSolution) -> Violations:
    x, y = solution.x, solution.y

    leading = partial(_leading, _NOISE_BITS if solution.is_estimate else math.inf)
    below: list[Bound] = []
    above: list[Bound] = []
    for (activity, divisor), (low, high) in zip(
        unreduced_activities(problem, x), problem.all_bounds
    ):
        for side, distances in ((low, below), (high, above)):
            gap = None if side is None else leading(side * divisor - activity, divisor)
            distances.append(gap)
    costs = [problem.sign * leading(d, divisor) for d, divisor in unreduced_duals(problem, y)]
    primal = max([ZERO, *(gap for gap in below if gap), *(-gap for gap in above if gap)])
    basic = set(solution.basis.basic)
    improving = (
        abs(d)
        for k, d in enumerate(costs)
        if d and k not in basic and (below[k] if d > 0 else above[k]) != 0
    )
    dual = max(improving, default=ZERO)
    return Violations(below, above, costs, primal, dual)


def _leading(noise_bits: float, dividend: Exact, divisor: Integer) -> Rational:
    """The quotient, rounded. It is 0 if it is below about 2 to the power of -`noise_bits`."""
    if not dividend:
        return ZERO
    if divisor.bit_length() <= _KEPT_BITS:
        return reduced(dividend, divisor)
    top, bottom = dividend.numerator, dividend.denominator * divisor
    if (zeros := bottom.bit_length() - top.bit_length()) > noise_bits:
        return ZERO
    shift = _KEPT_BITS + zeros
    if shift >= 0:
        return Rational((top << shift) // bottom, 1 << shift)
    return Rational((top // (bottom << -shift)) << -shift)


def correction_problem(problem: Problem, violations: Violations) -> Problem:
    """The correction problem. Its variables are the original's variables and logicals."""
    m = len(problem.rows)

    def scaled(values: list[Bound], violation: Rational) -> tuple[Bound, ...]:
        return tuple(v and _clipped(v / (violation or ONE)) for v in values)

    return Problem(
        sense="min",
        variables=tuple(map(str, range(len(violations.reduced)))),
        rows=problem.rows,
        cost=tuple(_clipped(d / (violations.dual or ONE)) for d in violations.reduced),
        columns=problem.matrix.with_units(enumerate([-ONE] * m)),
        lower=scaled(violations.below, violations.primal),
        upper=scaled(violations.above, violations.primal),
        row_lower=(ZERO,) * m,
        row_upper=(ZERO,) * m,
    )


def _clipped(value: Rational) -> Rational:
    return ZERO if abs(value) < _NEAR else max(-_FAR, min(_FAR, value))


def original_guess(problem: Problem, guess: Guess) -> Guess:
    """In the original's numbers. The correction's own logicals are parallel to its last columns."""
    m = len(problem.rows)
    size = len(problem.variables) + m

    def original(k: int) -> int:
        return k if k < size else k - m

    outcome, basis, unblocked, _ = guess
    if basis is None:
        return guess
    at_upper = frozenset(k for k in basis.at_upper if k < size)
    basis = Basis(tuple(map(original, basis.basic)), at_upper)
    return Guess(outcome, basis, None if unblocked is None else original(unblocked))
