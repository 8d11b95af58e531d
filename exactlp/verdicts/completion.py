"""Duals of which only some are given, such as reduced costs without prices.

They are right if some optimal dual solution agrees with them. Ours often does. If not, the
question is a linear system in the prices, and its answer comes with a proof like any other.
"""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from exactlp.certificates import Optimal, checker
from exactlp.model import Bound, Place, Problem
from exactlp.model.claim import Printed
from exactlp.model.numbers import ZERO, decimal_text, parse_number
from exactlp.monitor import Monitor
from exactlp.solver import Request, solve_request
from exactlp.verdicts.misses import Miss, Rounded, objective_allowance
from exactlp.verdicts.prices import stated_misses, weights

Stated = Sequence[Printed | None]
"""The reduced costs and then the prices, with None for each that is not given."""


def partial_misses(
    problem: Problem, stated: Stated, truth: Optimal, tolerance: mpq, monitor: Monitor
) -> list[Miss]:
    ours = weights(problem, Rounded.exactly(truth.y), tolerance)
    misses = list(stated_misses(problem, stated, ours))
    if not any(miss.is_fault for miss in misses):
        return misses
    gap = objective_allowance(mpq(truth.objective), tolerance)
    system = _agreeing_prices(problem, stated, truth, [weight.allowed for weight in ours], gap)
    result = solve_request(Request(system, monitor))
    if result.status == "optimal":
        return [Miss("dual", None, ZERO, ZERO, "the duals are right within the tolerance")]
    if result.farkas is None:
        at_odds = {result.crossed and _other_kind(result.crossed)}
    else:
        multipliers = [
            *result.farkas.numerators,
            *checker.reduced_costs(system, system.cost, result.farkas),
        ]
        at_odds = {problem.place(k) for k, multiplier in enumerate(multipliers) if multiplier}
    worst = max(misses, key=lambda miss: (miss.is_fault, miss.where in at_odds, miss.amount))
    return [
        worst._replace(words="has a dual value that no optimal dual agrees with; ours is {} away")
    ]


def agrees_exactly(problem: Problem, stated: Stated, truth: Optimal, monitor: Monitor) -> bool:
    as_written = [entry and Printed(entry.value) for entry in stated]
    system = _agreeing_prices(problem, as_written, truth, [ZERO] * len(stated), ZERO)
    return solve_request(Request(system, monitor)).status == "optimal"


def _agreeing_prices(
    problem: Problem, stated: Stated, truth: Optimal, allowances: Sequence[mpq], gap: mpq
) -> Problem:
    """Prices are optimal when no weight calls on a side that the optimal point is away from.

    The system has a variable for each row of the problem, and a row for each of its variables.
    """
    lower: list[Bound] = []
    upper: list[Bound] = []
    places = zip(stated, allowances, checker.levels(problem, truth.x), checker.bounds(problem))
    for entry, allowed, numerator, sides in places:
        level = mpq(numerator) / truth.x.denominator
        limits: list[list[mpq]] = [
            []
            if side == level
            else [_short(allowed + (0 if side is None else gap / abs(side - level)))]
            for side in sides[:: problem.sign]
        ]
        if entry is not None:
            width = _short(allowed + entry.radius)
            limits[0].append(width + entry.value)
            limits[1].append(width - entry.value)
        upper.append(min(limits[0], default=None))
        lower.append(-min(limits[1]) if limits[1] else None)
    n = len(problem.variables)

    def less_cost(sides: list[Bound]) -> tuple[Bound, ...]:
        return tuple(None if side is None else c - side for side, c in zip(sides, problem.cost))

    return Problem(
        sense="min",
        variables=problem.rows,
        rows=problem.variables,
        cost=(ZERO,) * len(problem.rows),
        columns=problem.row_entries,
        lower=tuple(lower[n:]),
        upper=tuple(upper[n:]),
        row_lower=less_cost(upper),
        row_upper=less_cost(lower),
    )


def _short(allowance: mpq) -> mpq:
    """An allowance needs few digits, and long ones would slow the solve."""
    return parse_number(decimal_text(allowance, 6))


def _other_kind(place: Place) -> Place:
    return Place("row" if place.kind == "variable" else "variable", place.name)
