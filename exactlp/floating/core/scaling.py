"""A problem rounded to doubles, with the scale of each of its rows and variables.

As in a `Basis`, the n variables are followed by the m row activities, so v = (x, Ax). The objective
is always minimised. Scales are powers of two, so that scaling rounds nothing.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from exactlp.errors import MethodFailed
from exactlp.floating.core.iterate import Array, largest
from exactlp.model import Bound, Problem

_GEOMETRIC_PASSES = 4
_RANGE = 1e100
"""Products of three numbers of this size are still doubles."""


class Doubles(NamedTuple):
    A: Any
    """Sparse, by columns."""
    cost: Array
    constant: float
    lower: Array
    upper: Array
    scale: Array
    """Counted in units of scale[k], the entries of v are tied by coefficients of about 1."""

    @classmethod
    def of(cls, problem: Problem) -> Doubles:
        matrix = problem.matrix
        entries, rows = rounded(matrix.values()), np.array(matrix.rows, dtype=np.int64)
        shape = len(problem.rows), len(problem.variables)
        A = sparse.csc_array((entries, rows, matrix.starts), shape=shape)
        A.eliminate_zeros()
        return cls(
            A,
            problem.sign * rounded(problem.cost),
            problem.sign * float(rounded([problem.constant])[0]),
            rounded(problem.all_lower, -inf),
            rounded(problem.all_upper, inf),
            _equilibrium(A),
        )

    def with_logicals(self, scale: Array) -> Any:
        """[A -I], for v counted in units of `scale`."""
        m, n = self.A.shape
        A = sparse.diags_array(1 / scale[n:]) @ self.A @ sparse.diags_array(scale[:n])
        return sparse.hstack([A, -sparse.eye_array(m)], format="csc")

    def primal_size(self) -> float:
        """The size of the largest row side, after scaling; failing that, of the largest bound."""
        n = len(self.cost)
        sides = np.nan_to_num(np.array([self.lower, self.upper]) / self.scale, posinf=0, neginf=0)
        return largest(sides[:, n:]) or largest(sides) or 1.0

    def dual_size(self) -> float:
        """The size of the largest cost, after scaling."""
        return largest(self.cost * self.scale[: len(self.cost)]) or 1.0


def rounded(values: Iterable[Bound], missing: float = 0.0) -> Array:
    """The nearest doubles. What is too small to compute with becomes zero."""
    given = list(values)
    if any(value is not None and abs(value) > _RANGE for value in given):
        raise MethodFailed(
            f"the model has a number beyond {_RANGE:g}, which a floating-point method cannot "
            "compute with; an exact method can"
        )
    doubles = np.array([missing if value is None else float(value) for value in given])
    return np.where(np.abs(doubles) < 1 / _RANGE, 0.0, doubles)


def power_of_two(value: Any) -> Any:
    return np.exp2(np.round(np.log2(value)))


def _equilibrium(A: Any) -> Array:
    """Geometric means of rows and columns in turn; then every row's largest entry is made 1."""
    m, n = A.shape
    entries = A.tocoo()
    i, j, size = entries.row, entries.col, np.log2(np.abs(entries.data))

    def extreme(pick: np.ufunc, lines: Array, values: Array, count: int) -> Array:
        result = np.zeros(count)
        result[lines] = values
        pick.at(result, lines, values)
        return result

    def middle(lines: Array, values: Array, count: int) -> Array:
        ends = (extreme(pick, lines, values, count) for pick in (np.minimum, np.maximum))
        return sum(ends, np.zeros(count)) / 2

    column = np.zeros(n)
    for _ in range(_GEOMETRIC_PASSES):
        row = middle(i, size + column[j], m)
        column = -np.round(middle(j, size - row[i], n))
    row = np.round(extreme(np.maximum, i, size + column[j], m))
    return np.exp2(np.concatenate([column, row]))
