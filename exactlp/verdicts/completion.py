"""Duals of which only some are given, such as reduced costs without prices.

They are right if some optimal dual solution agrees with them. Ours often does. If not, a linear
program finds the one that comes nearest: it minimises the largest miss, in units of its allowance.
"""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from exactlp.certificates import Optimal, checker
from exactlp.model import Bound, Problem, Sparse
from exactlp.model.claim import Printed
from exactlp.model.numbers import ONE, ZERO, decimal_text, parse_number
from exactlp.model.problem import transposed
from exactlp.monitor import Monitor
from exactlp.solver import Request, solve_request
from exactlp.verdicts.misses import Miss, Rounded, objective_allowance
from exactlp.verdicts.prices import Weight, stated_misses, weights

_UNIT = mpq(1, 10**6)
"""The objective's value when every miss is at its allowance. It keeps the coefficients near 1."""
_LEAST_ALLOWANCE = mpq(1, 10**40)


def partial_misses(
    problem: Problem,
    stated: Sequence[Printed | None],
    truth: Optimal,
    tolerance: mpq,
    monitor: Monitor,
) -> list[Miss]:
    """`stated` has the reduced costs and then the prices, with None for each that is not given."""
    ours = weights(problem, Rounded.exactly(truth.y), tolerance)
    misses = list(stated_misses(problem, stated, ours))
    if not any(miss.is_fault for miss in misses):
        return misses
    nearest, places = _nearest_dual(problem, stated, ours, truth, tolerance)
    result = solve_request(Request(nearest, monitor))
    assert result.y is not None, "our own prices are feasible, and the objective is at least 0"
    if not (ratio := mpq(result.objective) / _UNIT):
        return []
    binding = {problem.place(k) for k, price in zip(places, result.y.numerators) if price}
    worst = max(misses, key=lambda miss: (miss.where in binding, miss.amount))
    amount = ratio * max(worst.allowed, _LEAST_ALLOWANCE)
    words = "has a dual value that no optimal dual solution agrees with; it is off by about {}"
    return [worst._replace(amount=amount, words=words)]


def _nearest_dual(
    problem: Problem,
    stated: Sequence[Printed | None],
    ours: Sequence[Weight],
    truth: Optimal,
    tolerance: mpq,
) -> tuple[Problem, list[int]]:
    """The program in (y, t), and the place whose weight each of its rows restricts."""
    m, n = len(problem.rows), len(problem.variables)
    gap = objective_allowance(mpq(truth.objective), tolerance)
    levels = checker.levels(problem, truth.x)
    rows: list[Sparse] = []
    upper: list[Bound] = []
    places: list[int] = []

    def restrict(k: int, direction: int, limit: mpq, allowed: mpq) -> None:
        """direction × (weight k - limit) ≤ t × allowed."""
        terms = [(i, -a) for i, a in problem.columns[k]] if k < n else [(k - n, ONE)]
        width = parse_number(decimal_text(max(allowed, _LEAST_ALLOWANCE) / _UNIT, 4))
        rows.append((*((i, direction * a) for i, a in terms), (m, -width)))
        upper.append(direction * (limit - (problem.cost[k] if k < n else ZERO)))
        places.append(k)

    for k, (entry, weight, sides) in enumerate(zip(stated, ours, checker.bounds(problem))):
        for direction, side in zip((problem.sign, -problem.sign), sides):
            if entry is not None:
                restrict(k, direction, entry.value, weight.allowed + entry.radius)
            if side is None:
                restrict(k, direction, ZERO, weight.allowed)
            elif slack := abs(mpq(levels[k]) / truth.x.denominator - side):
                restrict(k, direction, ZERO, weight.allowed + min(gap / slack, 1 / _UNIT))
    nearest = Problem(
        sense="min",
        variables=tuple(map(str, range(m + 1))),
        rows=tuple(map(str, range(len(rows)))),
        cost=(ZERO,) * m + (ONE,),
        columns=transposed(rows, m + 1),
        lower=(None,) * m + (ZERO,),
        upper=(None,) * (m + 1),
        row_lower=(None,) * len(rows),
        row_upper=tuple(upper),
    )
    return nearest, places
