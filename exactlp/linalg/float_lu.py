"""Sparse LU factors in doubles. They are HiGHS's, of a problem whose basis is the whole matrix.

SciPy's are as good, but loading them takes longer than most exact solves, and HiGHS is loaded.
"""

from __future__ import annotations

from typing import Any

import highspy
import numpy as np

_OPTIONS = {
    "output_flag": False,
    "small_matrix_value": 1e-12,
    "factor_pivot_threshold": 0.5,
    "simplex_scale_strategy": 0,
}
_COLUMN_NORM = 2.0**20
"""HiGHS takes no pivot below 1e-10, which is then the rounding error of a column."""
_SIDE_BITS = 64
"""HiGHS drops every number below 1e-14, so a right-hand side is scaled up to this length."""


class NoConvergence(Exception):
    """The matrix is singular, or too ill-conditioned for doubles."""


class FloatLU:
    """A square matrix, given by its entries in column order."""

    def __init__(self, rows: Any, columns: Any, values: Any, size: int) -> None:
        # HiGHS's tolerances are absolute, so the rows and then the columns get equal norms.
        self._row_norms = _norms(rows, values, size)
        values = values / self._row_norms[rows]
        self._column_norms = _norms(columns, values, size) / _COLUMN_NORM
        values /= self._column_norms[columns]

        self._highs = highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            highs.setOptionValue(option, value)
        zeros, nothing = np.zeros(size), np.zeros(0, np.int32)
        starts = np.searchsorted(columns, np.arange(size)).astype(np.int32)
        highs.addRows(size, zeros, zeros, 0, nothing, nothing, zeros[:0])
        highs.addCols(size, zeros, zeros, zeros, len(values), starts, rows, values)
        basis = highspy.HighsBasis()
        basis.col_status = [highspy.HighsBasisStatus.kBasic] * size
        basis.row_status = [highspy.HighsBasisStatus.kLower] * size
        basis.alien = False  # or it would be factorised twice
        highs.setBasis(basis)
        status, self._order = highs.getBasicVariables()
        if status != highspy.HighsStatus.kOk:
            raise NoConvergence

    def solve(self, b: Any) -> Any:
        """Bx = b."""
        x = np.empty(len(b))
        x[self._order] = _solved(self._highs.getBasisSolve, b / self._row_norms)
        return x / self._column_norms

    def solve_transposed(self, c: Any) -> Any:
        """Bᵀy = c."""
        side = (c / self._column_norms)[self._order]
        return _solved(self._highs.getBasisTransposeSolve, side) / self._row_norms


def _norms(lines: Any, values: Any, size: int) -> Any:
    norms = np.bincount(lines, np.abs(values), size)
    if not np.all((norms > 0) & (norms < np.inf)):
        raise NoConvergence
    return norms


def _solved(solve: Any, side: Any) -> Any:
    shift = _SIDE_BITS - np.frexp(np.abs(side).max())[1]
    return np.ldexp(solve(np.ldexp(side, shift))[1], -shift)
