"""The second half of PP_Simplex: from a feasible point to a vertex, then simplex steps in doubles.

Source: Nielsen, Algorithms for Linear Optimization, sections 5.5 and 4.1.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from exactlp.floating.core.iterate import Array, FloatForm, FloatIterate, Halt, largest, norm

_ROUNDING = 1e-10


def simplex_from(form: FloatForm, x: Array) -> Iterator[FloatIterate]:
    """Each reduction of the active set, and each pivot, is an iteration."""
    A, b, c = form.A, form.b, form.c
    while x.any() and (null := _null_space(A[:, x > 0])).size:
        h = np.zeros(len(x))
        h[x > 0] = -null @ (c[x > 0] @ null)
        if norm(h) <= _ROUNDING * norm(c):  # the cost is level, so any way to a bound will do
            h[x > 0] = null[:, 0] if null[:, 0].min() < -_ROUNDING else -null[:, 0]
        x = _step(x, h)[0]
        yield FloatIterate(x)
    basic, degenerate = _augmented(form, x), False
    while True:
        factors = lu_factor(A[:, basic])
        x, y = np.zeros(len(c)), lu_solve(factors, c[basic], trans=1)
        x[basic] = np.maximum(lu_solve(factors, b), 0)
        yield FloatIterate(x, y)
        s = c - y @ A
        improving = np.flatnonzero(s < -1e-12 * (1 + largest(y)))
        if not len(improving):
            return
        q = improving[0] if degenerate else s.argmin()  # Bland's rule while the point stays put
        h = np.zeros(len(c))
        h[basic], h[q] = -lu_solve(factors, A[:, q]), 1
        moved, leaving = _step(x, h)
        basic[basic.index(leaving)], degenerate = int(q), moved[q] <= _ROUNDING


def _null_space(M: Array) -> Array:
    """An orthonormal basis. SciPy's function would keep the waiting thread from running."""
    _, sigma, rows = np.linalg.svd(M)
    return rows[np.count_nonzero(sigma > _ROUNDING * largest(sigma)) :].T


def _step(x: Array, h: Array) -> tuple[Array, int]:
    """The point where h first takes a variable to zero, and that variable."""
    falling = np.flatnonzero(h < -_ROUNDING * largest(h))
    if not len(falling):
        raise Halt("unbounded", "no variable stops an improving edge", ray=h)
    ratios = x[falling] / -h[falling]
    leaving = int(falling[np.argmax(ratios <= ratios.min() * (1 + 1e-12) + 1e-14)])
    x = np.maximum(x + ratios.min() * h, 0)
    x[leaving] = 0
    return x, leaving


def _augmented(form: FloatForm, x: Array) -> list[int]:
    """The positive variables, and then the cheapest columns that keep the basis regular."""
    basic: list[int] = []
    rest = form.A.copy()
    for j in np.lexsort((form.c, x == 0)):
        if len(basic) < len(rest) and norm(rest[:, j]) > 1e-7 * norm(form.A[:, j]):
            q = rest[:, j] / norm(rest[:, j])
            rest -= np.outer(q, q @ rest)
            basic.append(int(j))
    if len(basic) < len(rest):
        raise Halt("stalled", "it found no basis")
    return basic
