"""Bound propagation in doubles, which finds the few constraints behind an evident infeasibility.

A constraint and the bounds of its other variables imply a bound on each variable. If repeating that
leaves a constraint that cannot be met, the constraints that led to it conflict. It is a guess,
and only tells the simplex method where to look.
Source: Achterberg, Conflict analysis in mixed integer programming, 2007.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from exactlp.floating.highs.model import Doubles

_ROUNDS = 20
_CLEAR = 1e-6


@np.errstate(all="ignore")  # bounds may grow without end
def conflicting_rows(model: Doubles) -> Any | None:
    """A mask of the constraints that conflict, or None if propagation finds none."""
    # Everything is put as terms ≤ side. Term (i, k, a) is a·z[k] with a > 0, where z is x and -x.
    m, n = len(model.row_lower), len(model.lower)
    rows = np.concatenate([model.rows, model.rows + m])
    signed = np.concatenate([model.values, -model.values])
    variables, sizes = np.tile(model.columns, 2) + n * (signed < 0), np.abs(signed)
    sides = np.concatenate([model.row_upper, -model.row_lower])
    lower, opposite = np.concatenate([model.lower, -model.upper]), (variables + n) % (2 * n)

    rounds = []
    for _ in range(_ROUNDS):
        is_open = np.isinf(lower[variables])
        least = sizes * np.where(is_open, 0, lower[variables])
        slack = sides - np.bincount(rows, least, 2 * m)
        open_terms = np.bincount(rows, is_open, 2 * m)
        if (violated := np.flatnonzero((open_terms == 0) & (slack < -_CLEAR))).size:
            break
        implied = np.where(open_terms[rows] == is_open, -(slack[rows] + least) / sizes, -np.inf)
        tighter = np.flatnonzero(implied > lower[opposite] + _CLEAR)
        if not tighter.size:
            return None
        np.maximum.at(lower, opposite[tighter], implied[tighter])
        reasons, best = np.full(2 * n, -1), tighter[implied[tighter] == lower[opposite[tighter]]]
        reasons[opposite[best]] = rows[best]
        rounds.append(reasons)
    else:
        return None

    needed = np.arange(2 * m) == violated[np.argmin(slack[violated])]
    for reasons in reversed(rounds):
        used = reasons[variables[needed[rows]]]
        needed[used[used >= 0]] = True
    return needed[:m] | needed[m:]
