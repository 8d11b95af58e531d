"""Row generation, for a model of many inequalities of which few are binding.

The dual simplex method runs on a working set of the constraints, at first the equations. The most
violated of the others then join the set, until none is violated. It is the dual of sifting.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from exactlp.floating.highs.engine import TOLERANCE, Engine
from exactlp.floating.highs.model import ArrayProblem, basis_from_highs, pass_model
from exactlp.model import Basis
from exactlp.monitor import Monitor

_FAR = 1e7
"""Stands in for a missing bound against which a cost pushes, so that every round has an optimum."""
_GROWTH = 8
"""The set grows by at least one in so many, with the nearest constraints if few are violated."""
_ITERATIONS = 2000
"""After so many, the work is estimated anew."""


def generated_basis(model: ArrayProblem, budget: float, monitor: Monitor) -> Basis | None:
    """An optimal basis, or None if none was found within this much work."""
    m, n, nonzeros = model.size
    work = _WorkingSet(model, monitor)
    work.add(np.flatnonzero(model.row_lower == model.row_upper))
    engine = work.engine
    while budget > 0:
        engine.simplex(_ITERATIONS)
        iterations, size = engine.highs.getInfo().simplex_iteration_count, engine.size[0]
        budget -= iterations * (engine.iteration_work() + size / 200) + n + size + nonzeros / 20
        if engine.status == "kIterationLimit":
            continue
        if engine.status != "kOptimal":
            break
        x = np.array(engine.highs.getSolution().col_value)
        violations = work.violations(x)
        if not (violated := int(np.count_nonzero(violations > TOLERANCE))):
            return work.basis() if np.abs(x).max() < _FAR else None
        more = min(max(min(violated, max(n, size) // 2), (size + 200) // _GROWTH), m - 1)
        work.add(work.worst(violations, more))
    return None


class _WorkingSet:
    def __init__(self, model: ArrayProblem, monitor: Monitor) -> None:
        m = len(model.row_lower)
        self._model, self.engine = model, Engine(monitor)
        self._is_outside = np.ones(m, bool)
        self._numbers = np.arange(len(model.cost))
        """What each variable and logical is in the model."""
        self._norms = np.sqrt(np.bincount(model.rows, model.values**2, m)) + TOLERANCE
        self._noise = TOLERANCE * np.sin(np.arange(m))
        lower = np.where(model.cost > 0, np.maximum(model.lower, -_FAR), model.lower)
        upper = np.where(model.cost < 0, np.minimum(model.upper, _FAR), model.upper)
        nothing = (part[:0] for part in model[3:])
        pass_model(self.engine.highs, ArrayProblem(model.cost, lower, upper, *nothing))

    def violations(self, x: Any) -> Any:
        """By how much each constraint outside is violated. It is negative if there is room."""
        model, activity = self._model, self._model.activity(x)
        excess = np.maximum(model.row_lower - activity, activity - model.row_upper)
        return np.where(self._is_outside, excess, -np.inf)

    def worst(self, violations: Any, count: int) -> Any:
        """The constraints that lie furthest from the point. Ties are scattered over them all."""
        return np.argpartition(-(violations + self._noise) / self._norms, count)[:count]

    def add(self, chosen: Any) -> None:
        model, chosen = self._model, np.sort(chosen[self._is_outside[chosen]])
        self._is_outside[chosen] = False
        self._numbers = np.append(self._numbers, len(model.cost) + chosen)
        entries = np.flatnonzero(np.isin(model.rows, chosen, kind="table"))
        entries = entries[np.argsort(model.rows[entries], kind="stable")]
        starts = np.searchsorted(model.rows[entries], chosen).astype(np.int32)
        self.engine.highs.addRows(
            *(len(chosen), model.row_lower[chosen], model.row_upper[chosen]),
            *(len(entries), starts, model.columns[entries].astype(np.int32), model.values[entries]),
        )

    def basis(self) -> Basis | None:
        if (own := basis_from_highs(self.engine.highs.getBasis())) is None:
            return None
        basic, at_upper = (self._numbers[list(part)].tolist() for part in own)
        outside = len(self._model.cost) + np.flatnonzero(self._is_outside)
        return Basis((*basic, *outside.tolist()), frozenset(at_upper))
