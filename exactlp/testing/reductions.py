"""The changes that make a problem smaller or plainer. Each returns a new problem."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from exactlp.arithmetic import Rational
from exactlp.model import Bound, Problem
from exactlp.model.numbers import ZERO, decimal_text, parse_number, terminating_text
from exactlp.polyhedra.inequalities import integer_scale

_VECTORS = ("cost", "lower", "upper", "row_lower", "row_upper")


def without_rows(
    problem: Problem, gone: Collection[int], prices: Sequence[Rational] = ()
) -> Problem:
    """With optimal dual values, the rows are paid for in the costs, and an optimum stays one."""
    new = {i: k for k, i in enumerate(i for i in range(len(problem.rows)) if i not in gone)}
    cost = list(problem.cost)
    for i in gone if prices else ():
        for j, a in problem.row_entries[i]:
            cost[j] -= prices[i] * a
    return replace(
        problem,
        cost=tuple(cost),
        columns=tuple(tuple((new[i], a) for i, a in col if i in new) for col in problem.columns),
        **_kept(problem, ("rows", "row_lower", "row_upper"), new),
    )


def without_variables(problem: Problem, values: Mapping[int, Rational]) -> Problem:
    """The variables are fixed at these values, and what they add to a row moves to its sides."""
    shift = [ZERO] * len(problem.rows)
    for j, value in values.items():
        for i, a in problem.columns[j]:
            shift[i] += a * value

    def moved(sides: Sequence[Bound]) -> tuple[Bound, ...]:
        return tuple(None if side is None else side - by for side, by in zip(sides, shift))

    kept = [j for j in range(len(problem.variables)) if j not in values]
    return replace(
        problem,
        row_lower=moved(problem.row_lower),
        row_upper=moved(problem.row_upper),
        integers=problem.integers.difference(problem.variables[j] for j in values),
        **_kept(problem, ("variables", "cost", "columns", "lower", "upper"), kept),
    )


def _kept(problem: Problem, names: Sequence[str], kept: Collection[int]) -> dict[str, Any]:
    return {name: tuple(getattr(problem, name)[k] for k in kept) for name in names}


def without_entries(problem: Problem, gone: Collection[tuple[int, int]]) -> Problem:
    columns = enumerate(problem.columns)
    kept = (tuple((i, a) for i, a in column if (i, j) not in gone) for j, column in columns)
    return replace(problem, columns=tuple(kept))


def with_values(problem: Problem, k: int, **values: Any) -> Problem:
    """Entry k of each named field is replaced."""
    for name, value in values.items():
        old = getattr(problem, name)
        values[name] = (*old[:k], value, *old[k + 1 :])
    return replace(problem, **values)


def rescaled(problem: Problem, k: int) -> Iterator[Problem]:
    """Row k, or for k = -1 the objective, in whole numbers or with its largest entry 1."""
    entries = problem.row_entries[k] if k >= 0 else tuple(enumerate(problem.cost))
    sides = (problem.row_lower[k], problem.row_upper[k]) if k >= 0 else (problem.constant,)
    if not (numbers := [a for _, a in entries if a]):
        return
    whole = integer_scale([*numbers, *filter(None, sides)])
    for factor in (whole, 1 / max(map(abs, numbers))):
        if k < 0:
            cost = tuple(c * factor for c in problem.cost)
            yield replace(problem, cost=cost, constant=problem.constant * factor)
        else:
            columns = (
                tuple((i, a * factor if i == k else a) for i, a in c) for c in problem.columns
            )
            low, high = (side and side * factor for side in sides)
            yield with_values(
                replace(problem, columns=tuple(columns)), k, row_lower=low, row_upper=high
            )


def plainer_sides(low: Bound, high: Bound) -> Iterator[tuple[Bound, Bound]]:
    """The usual x ≥ 0, then fewer sides, then rounder ones. An equation stays one to the last."""
    yield ZERO, None
    if low is not None and low == high:
        yield from ((value, value) for value in plainer(low))
    yield from ((low, None), (None, high))
    if low != high:
        yield from ((value, high) for value in (plainer(low) if low else ()))
        yield from ((low, value) for value in (plainer(high) if high else ()))


def plainer(value: Rational) -> Iterator[Rational]:
    """Numbers that are easier to read, the easiest first."""
    if not value:
        return
    sign, rounded = (
        Rational(1 if value > 0 else -1),
        [decimal_text(value, k) for k in (1, 2, 4, 8, 15)],
    )
    power = _magnitude(value)
    options = [ZERO, Rational(1), sign, 2 * sign, sign * Rational(10) ** int(power / 2)]
    options += [sign * Rational(10) ** p for p in (power - (power > 0) + (power < 0), power)]
    options += map(parse_number, rounded)
    yield from (option for option in dict.fromkeys(options) if effort(option) < effort(value))


def _magnitude(value: Rational) -> int:
    """About log10 of the size."""
    return len(str(abs(value.numerator))) - len(str(value.denominator))


def effort(value: Bound) -> int:
    """How hard a number is to read: significant digits count most, then zeros, then its size."""
    if not value:
        return 0
    digits = str(abs(value.numerator)).rstrip("0")
    if (text := terminating_text(abs(value))) is None:
        return 1000 + 100 * len(digits + str(value.denominator))
    digits = text.replace(".", "").strip("0")
    return 100 * (len(digits) - 1) + 8 * len(text) + 2 * min(int(digits[0]), 3) + (value < 0)


def size(problem: Problem) -> tuple[int, ...]:
    """Every accepted edit lowers this, so shrinking ends."""
    sides = [*problem.row_lower, *problem.row_upper, *problem.upper]
    numbers = [value for name in _VECTORS for value in getattr(problem, name)]
    numbers += [problem.constant, *problem.matrix.values()]
    return (
        len(problem.rows) + len(problem.variables),
        problem.nonzeros,
        len(problem.integers),
        sum(side is not None for side in sides) + sum(low != 0 for low in problem.lower),
        sum(map(effort, numbers)),
    )


def features(problem: Problem) -> set[tuple[Any, ...]]:
    """The sorts of constraints and bounds that a solver needs to take the problem."""
    rows = zip(problem.row_lower, problem.row_upper)
    bounds = zip(problem.lower, problem.upper)
    return {("row", low is None, high is None, low == high) for low, high in rows} | {
        ("bound", low is None, high is None, low == high, low == 0)
        for low, high in bounds
        if (low, high) != (ZERO, None)
    }
