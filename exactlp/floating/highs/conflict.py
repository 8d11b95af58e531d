"""Where to look for the conflict in an infeasible model. These are guesses, in doubles.

HiGHS's presolve sees many a model to be infeasible at once, but gives no proof. What it sees comes
from bound propagation, from substituting by short constraints, or from comparing parallel ones.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from exactlp.floating.highs.model import ArrayProblem

_ROUNDS = 20
_CLEAR = 1e-6
_SHORT = 3


def suspects(model: ArrayProblem) -> Iterator[Any]:
    """Masks of some of the constraints, which may be infeasible together."""
    if (conflict := by_propagation(model)) is not None:
        yield conflict
    is_short = np.bincount(model.rows, minlength=len(model.row_lower)) <= _SHORT
    if (simple := is_short | _are_parallel(model)).any() and not simple.all():
        yield simple


@np.errstate(all="ignore")  # an empty constraint has no direction
def _are_parallel(model: ArrayProblem) -> Any:
    """Multiples of one row have the same ratio of their activities at any two points."""
    points = np.random.default_rng(0).uniform(1, 2, (2, len(model.cost)))
    first, second = map(model.activity, points)
    _, groups, sizes = np.unique(
        (first / second).round(11), return_inverse=True, return_counts=True
    )
    return sizes[groups] > 1


@np.errstate(all="ignore")  # bounds may grow without end
def by_propagation(model: ArrayProblem) -> Any | None:
    """The constraints whose implied bounds lead to one that cannot be met, if any do.

    Source: Achterberg, Conflict analysis in mixed integer programming, 2007.
    """
    # Everything is put as terms ≤ side. Term (i, k, a) is a·z[k] with a > 0, where z is x and -x.
    m, n = len(model.row_lower), len(model.lower)
    rows = np.concatenate([model.rows, model.rows + m])
    signed = np.concatenate([model.values, -model.values])
    variables, sizes = np.tile(model.columns, 2) + np.where(signed < 0, n, 0), np.abs(signed)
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
