"""Problems made from another by changing its bounds or its numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from exactlp.arithmetic import Rational
from exactlp.model.basis import Basis
from exactlp.model.numbers import ONE, ZERO, Bound
from exactlp.model.problem import Problem

Sides = tuple[Bound, Bound]


def with_all_bounds(problem: Problem, sides: Sequence[Sides]) -> Problem:
    """The problem with these bounds on its variables and then its rows."""
    n = len(problem.variables)
    lower, upper = tuple(low for low, _ in sides), tuple(high for _, high in sides)
    return replace(
        problem, lower=lower[:n], upper=upper[:n], row_lower=lower[n:], row_upper=upper[n:]
    )


def in_written_order(problem: Problem) -> Problem:
    """With typed variables as they first appear, which version 1 of links and exam files means."""
    if not (order := problem.origin.written_order):
        return problem
    parts: dict[str, Any] = {
        name: tuple(getattr(problem, name)[j] for j in order)
        for name in ("variables", "cost", "columns", "lower", "upper")
    }
    return replace(problem, **parts, origin=problem.origin._replace(written_order=()))


def recession(problem: Problem) -> Problem:
    """The same costs over the directions that no constraint or bound stops."""
    return replace(_map_sides(problem, lambda side, outward: ZERO), constant=ZERO)


def without_large_bounds(problem: Problem, large: Rational) -> Problem:
    """As a solver sees it that takes ±`large`, and all beyond, for no bound."""
    if all(abs(bound) < large for bound in problem.all_lower + problem.all_upper if bound):
        return problem
    return _map_sides(problem, lambda side, outward: None if outward * side >= large else side)


def without_tiny_entries(problem: Problem, tiny: Rational) -> Problem:
    """As a solver sees it that drops matrix entries of this size or less."""
    if all(abs(a) > tiny for a in problem.matrix.numbers):
        return problem
    return replace(problem, columns=problem.matrix.mapped(lambda a: a if abs(a) > tiny else ZERO))


def rounded(problem: Problem, rounding: Callable[[Rational], Rational]) -> Problem:
    """With every number passed through the function."""
    return replace(
        _map_sides(problem, lambda side, outward: rounding(side)),
        cost=tuple(map(rounding, problem.cost)),
        columns=problem.matrix.mapped(rounding),
        constant=rounding(problem.constant),
    )


def dual_system(problem: Problem, ranges: Sequence[Sides]) -> Problem:
    """The dual values y for which the reduced costs c - Aᵀy, and then y, lie within these ranges.

    The system has a variable for each row of the problem, and a row for each of its variables.
    """
    n = len(problem.variables)
    lower, upper = tuple(low for low, _ in ranges), tuple(high for _, high in ranges)

    def cost_less(ends: Iterable[Bound]) -> tuple[Bound, ...]:
        return tuple(None if end is None else c - end for c, end in zip(problem.cost, ends))

    return Problem(
        sense="min",
        variables=problem.rows,
        rows=problem.variables,
        cost=(ZERO,) * len(problem.rows),
        columns=problem.row_entries,
        lower=lower[n:],
        upper=upper[n:],
        row_lower=cost_less(upper[:n]),
        row_upper=cost_less(lower[:n]),
    )


def _map_sides(problem: Problem, change: Callable[[Rational, int], Bound]) -> Problem:
    """`change` is given each finite bound, with -1 if it is a lower one and +1 if an upper."""

    def changed(sides: Iterable[Bound], outward: int) -> tuple[Bound, ...]:
        return tuple(None if side is None else change(side, outward) for side in sides)

    return replace(
        problem,
        lower=changed(problem.lower, -1),
        upper=changed(problem.upper, 1),
        row_lower=changed(problem.row_lower, -1),
        row_upper=changed(problem.row_upper, 1),
    )


class Elastic(NamedTuple):
    """Minimise the total by which the rows are violated, within the bounds.

    A positive optimum makes its dual values a Farkas vector. At a zero optimum its point is
    feasible.
    """

    problem: Problem
    stretched: tuple[int, ...]
    """The row of each added variable."""

    def original_basis(self, basis: Basis) -> Basis:
        """An added column is parallel to its row's logical, which takes its place."""
        added = len(self.stretched)
        n = len(self.problem.variables) - added

        def original(k: int) -> int:
            return k if k < n else n + self.stretched[k - n] if k < n + added else k - added

        at_upper = frozenset(original(k) for k in basis.at_upper)
        return Basis(tuple(map(original, basis.basic)), at_upper)


def elastic(problem: Problem) -> Elastic:
    added = [
        (i, direction)
        for i, sides in enumerate(zip(problem.row_lower, problem.row_upper))
        for side, direction in zip(sides, (ONE, -ONE))
        if side is not None
    ]
    n = len(problem.variables)
    stretched = replace(
        problem,
        sense="min",
        variables=tuple(map(str, range(n + len(added)))),
        cost=(ZERO,) * n + (ONE,) * len(added),
        columns=problem.matrix.with_units(added),
        lower=problem.lower + (ZERO,) * len(added),
        upper=problem.upper + (None,) * len(added),
        constant=ZERO,
    )
    return Elastic(stretched, tuple(i for i, _ in added))


def directions(problem: Problem) -> Problem:
    """The same objective over the directions that no bound stops, with entries in [-1, 1].

    An optimum other than zero is attained at an improving ray.
    """
    cone = recession(problem)
    lower = tuple(-ONE if side is None else side for side in cone.lower)
    upper = tuple(ONE if side is None else side for side in cone.upper)
    return replace(cone, lower=lower, upper=upper)
