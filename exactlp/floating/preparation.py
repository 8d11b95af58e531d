"""From any problem to a scaled standard form in doubles, and back.

Every variable and every row level that is not fixed becomes a column: l + z, u - z or z⁺ - z⁻.
The user's variables come first, then the slacks, then the negative parts. The right-hand side and
the dependent equations are found in exact arithmetic, before anything is rounded.
Source: Nielsen, Algorithms for Linear Optimization, section 2.1.
"""

from __future__ import annotations

import numpy as np
from gmpy2 import mpq
from scipy import sparse

from exactlp.floating.doubles import Doubles, power_of_two, rounded
from exactlp.floating.points import Array, BoundedForm, Form, largest
from exactlp.linalg.lu import LU, TooCostly
from exactlp.model import Problem
from exactlp.model.basis import resting_value
from exactlp.model.numbers import ZERO
from exactlp.monitor import Monitor

_ELIMINATION_BUDGET = 3_000_000


class Prepared:
    """The forms that the methods work on, and the maps from their points to the problem's."""

    def __init__(self, problem: Problem, model: Doubles, monitor: Monitor, scale: bool) -> None:
        m, n = model.A.shape
        bounds = list(zip(problem.lower + problem.row_lower, problem.upper + problem.row_upper))
        shifts = [resting_value(low, high, False) for low, high in bounds]
        sides = [
            shifts[n + i] - sum((a * shifts[j] for j, a in row if shifts[j]), ZERO)
            for i, row in enumerate(problem.row_entries)
        ]
        fixed = [low is not None and low == high for low, high in bounds]
        free = [low is None and high is None for low, high in bounds]
        dependent, self.contradictory = _dependent_equations(problem, fixed, sides, monitor)
        rows = [i for i in range(m) if i not in dependent and not free[n + i]]
        kept = [k for k in range(n + m) if not fixed[k] and not (k >= n and free[k])]
        split = [j for j in range(n) if free[j]]
        source = np.array(kept + split, dtype=int)
        mirrored = [bounds[k][0] is None and not free[k] for k in kept] + [True] * len(split)
        widths = [None if None in bounds[k] else bounds[k][1] - bounds[k][0] for k in source]

        units = model.scale if scale else np.ones(n + m)
        signs = np.where(mirrored, -1.0, 1.0)
        A = model.with_logicals(units)[:, source][rows, :] @ sparse.diags_array(signs)
        b = (rounded(sides) / units[n:])[rows]
        c = np.concatenate([model.cost * units[:n], np.zeros(m)])[source] * signs
        upper = rounded(widths, np.inf) / units[source]
        b_size = largest(b) or largest(upper[np.isfinite(upper)])
        b_size, c_size = (power_of_two(v) if scale and v else 1.0 for v in (b_size, largest(c)))

        self.bounded = BoundedForm(sparse.csc_array(A), b / b_size, c / c_size, upper / b_size)
        position = {i: p for p, i in enumerate(rows)}
        slacks = (p for p, k in enumerate(kept) if k >= n and widths[p] is None)
        self._slacks = [(position[kept[p] - n], p) for p in slacks]
        column = {k: p for p, k in enumerate(kept)}
        self._twins = tuple((column[j], len(kept) + p) for p, j in enumerate(split))
        self._shift = rounded(shifts[:n])
        entries = signs * units[source] * b_size, (source, np.arange(len(source)))
        self._to_x = sparse.csr_array(entries, shape=(n + m, len(source)))[:n]
        self._rows, self._row_count = rows, m
        self._y_units = c_size / units[n:][rows]
        self._objective_unit = b_size * c_size
        self._offset = float(model.cost @ self._shift) + model.constant

    @property
    def size(self) -> int:
        """The rows plus the columns of `standard`."""
        return sum(self.bounded.A.shape) + 2 * int(np.isfinite(self.bounded.upper).sum())

    def standard(self) -> Form:
        """The dense form, in which each upper bound is a row with a slack of its own."""
        A, b, c, upper = self.bounded
        (m, n), capped = A.shape, np.flatnonzero(np.isfinite(upper))
        whole = np.zeros((m + len(capped), n + len(capped)))
        whole[:m, :n] = A.toarray()
        added = [(m + p, n + p) for p in range(len(capped))]
        for j, (row, slack) in zip(capped, added):
            whole[row, [j, slack]] = 1
        b, c = np.concatenate([b, upper[capped]]), np.concatenate([c, np.zeros(len(capped))])
        return Form(whole, b, c, (*self._slacks, *added), self._twins)

    def directions(self, columns: Array) -> Array:
        """A direction, or a matrix of them, in the problem's variables."""
        return self._to_x @ columns[: self._to_x.shape[1]]

    def x(self, x: Array) -> Array:
        return self._shift + self.directions(x)

    def y(self, y: Array) -> Array:
        """The prices of the problem's rows, for the objective that is minimised."""
        prices = np.zeros(self._row_count)
        prices[self._rows] = y[: len(self._rows)] * self._y_units
        return prices

    def objective(self, value: float) -> float:
        return float(self._offset + self._objective_unit * value)


def _dependent_equations(
    problem: Problem, fixed: list[bool], sides: list[mpq], monitor: Monitor
) -> tuple[set[int], bool]:
    """The equations that others imply, and whether any of them disagrees on the right side.

    Where exact elimination is too costly none is found. The problem is then far too large for the
    dense methods to be of use, and the sparse one regularises its systems.
    """
    n = len(problem.variables)
    equations = [i for i in range(len(problem.rows)) if fixed[n + i]]
    lines = [[(j, a) for j, a in problem.row_entries[i] if not fixed[j]] for i in equations]
    try:
        dependent = LU(lines, n, monitor, _ELIMINATION_BUDGET).dependent
        if not dependent:
            return set(), False
        extended = [[*v, (n, sides[i])] if sides[i] else v for v, i in zip(lines, equations)]
        implied = LU(extended, n + 1, monitor, _ELIMINATION_BUDGET).dependent
    except TooCostly:
        return set(), False
    return {equations[p] for p in dependent}, len(implied) < len(dependent)
