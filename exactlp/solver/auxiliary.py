"""Two problems that always have an optimum, and whose optima prove that another has none."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from exactlp.model import Basis, Problem
from exactlp.model.numbers import ONE, ZERO
from exactlp.model.variants import recession


class Elastic(NamedTuple):
    """Minimise the total by which the rows are missed, within the bounds.

    A positive optimum makes its prices a Farkas vector. At a zero optimum its point is feasible.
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
        columns=problem.columns + tuple((entry,) for entry in added),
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
