"""Sifting, for a model with far more variables than constraints.

The simplex method runs on a working set of the variables, while the others rest at a bound. Those
with the best reduced costs then join the set, until none would improve the objective.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from exactlp.floating.highs.engine import CLEAR_VIOLATION, LEAST_ITERATION_WORK, TOLERANCE, Engine
from exactlp.floating.highs.model import ArrayProblem, pass_model
from exactlp.model import Basis
from exactlp.monitor import Monitor

_FIRST_PER_ROW = 6
_PENALTIES = 10, 1e3, 1e5
"""The cost of an artificial variable, as a multiple of the largest true one."""


def sifted_basis(model: ArrayProblem, budget: float, monitor: Monitor) -> Basis | None:
    """An optimal basis, or None if none was found within this much work."""
    work = _WorkingSet(model, budget, monitor)
    work.add(_cheapest_of_each_row(model, work.gain(np.zeros(len(model.row_lower)))))
    for penalty in _PENALTIES:
        if not work.optimise(penalty * (np.abs(model.cost).max() or 1)):
            return None
        if work.is_feasible():
            return work.basis()
    return None


def _cheapest_of_each_row(model: ArrayProblem, gain: Any) -> Any:
    n, m = len(model.cost), len(model.row_lower)
    rank = np.empty(n, np.int64)
    order = np.lexsort([np.sin(np.arange(n)), -gain])  # ties are scattered over the variables
    rank[order] = np.arange(n)
    rows, ranks = np.divmod(np.sort(model.rows * np.int64(n) + rank[model.columns]), n)
    place_in_row = np.arange(len(rows)) - np.searchsorted(rows, np.arange(m))[rows]
    return order[np.flatnonzero(np.bincount(ranks[place_in_row < _FIRST_PER_ROW]))]


class _WorkingSet:
    """Its first variables are artificial: one for each constraint that the resting point breaks."""

    def __init__(self, model: ArrayProblem, budget: float, monitor: Monitor) -> None:
        n = len(model.cost)
        self._model, self._engine = model, Engine(monitor)
        self._engine.choose_simplex()
        self._budget = budget
        self._rest = np.nan_to_num(
            np.where(np.isinf(model.lower), model.upper, model.lower), posinf=0
        )
        self._norms = np.bincount(model.columns, np.abs(model.values), n) + CLEAR_VIOLATION
        self._is_outside = model.lower < model.upper
        activity = model.activity(self._rest)
        lower, upper = model.row_lower - activity, model.row_upper - activity
        broken = np.flatnonzero((lower > 0) | (upper < 0)).astype(np.int32)
        self._artificial = np.arange(len(broken), dtype=np.int32)
        self._numbers = n + broken
        """What each variable is in the model. An artificial one stands for its constraint."""
        zeros, signs = np.zeros(len(broken)), np.where(lower[broken] > 0, 1.0, -1.0)
        start = ArrayProblem(
            zeros, zeros, zeros + np.inf, lower, upper, signs, broken, self._artificial
        )
        pass_model(self._engine.highs, start)

    def gain(self, y: Any) -> Any:
        """How fast each variable outside would improve the objective, for its column's norm."""
        model = self._model
        reduced = (model.cost - model.priced(y)) / self._norms
        rising = np.where(self._rest < model.upper, -reduced, -np.inf)
        falling = np.where(self._rest > model.lower, reduced, -np.inf)
        return np.where(self._is_outside, np.maximum(rising, falling), -np.inf)

    def add(self, chosen: Any) -> None:
        model, chosen = self._model, np.sort(chosen[self._is_outside[chosen]])
        self._is_outside[chosen] = False
        self._numbers = np.append(self._numbers, chosen)
        entries = np.flatnonzero(np.isin(model.columns, chosen, kind="table"))
        starts = np.searchsorted(model.columns[entries], chosen).astype(np.int32)
        bounds = (side[chosen] - self._rest[chosen] for side in (model.lower, model.upper))
        self._engine.highs.addCols(
            *(len(chosen), model.cost[chosen], *bounds),
            *(len(entries), starts, model.rows[entries], model.values[entries]),
        )

    def optimise(self, penalty: float) -> bool:
        """Whether it reached an optimum over all the variables."""
        engine, count = self._engine, len(self._artificial)
        engine.highs.changeColsCost(count, self._artificial, np.full(count, penalty))
        each: float = 3 * LEAST_ITERATION_WORK
        while self._budget >= each and engine.simplex(int(self._budget / each)):
            if engine.status != "kOptimal":
                break
            gain = self.gain(np.array(engine.highs.getSolution().row_dual))
            if (gain * self._norms).max() <= TOLERANCE:
                return True
            each = engine.iteration_work()
            self._budget -= each * (engine.highs.getInfo().simplex_iteration_count + 1)
            more = min(100 + max(engine.size[0], len(self._numbers) // 8), len(gain) - 1)
            self.add(np.argpartition(-gain * np.sqrt(self._norms), more)[:more])
        return False

    def is_feasible(self) -> bool:
        artificial = self._engine.highs.getSolution().col_value[: len(self._artificial)]
        return bool(max(artificial, default=0) <= TOLERANCE)

    def basis(self) -> Basis | None:
        m, n, _ = self._model.size
        return self._engine.basis_as(np.append(self._numbers, n + np.arange(m)))
