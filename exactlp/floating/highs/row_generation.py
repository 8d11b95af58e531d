"""Row generation, for a model of many inequalities of which few are binding.

The dual simplex method runs on a working set of the constraints, at first the equations. The most
violated of the others then join the set, until none is violated. It is the dual of sifting.

HiGHS would perturb the costs anew for each round, and take that back at its end, which costs many
degenerate pivots. So they are perturbed here, once, and restored when no constraint is violated.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from exactlp.floating.highs.engine import LEAST_ITERATION_WORK, TOLERANCE, Engine
from exactlp.floating.highs.model import ArrayProblem, pass_model
from exactlp.model import Basis
from exactlp.monitor import Monitor

_FAR = 1e7
"""Stands in for a missing bound against which a cost pushes, so that every round has an optimum."""
_PERTURBATION = 1e-5
_GROWTH = 8
"""The set grows by at least one in so many, with the nearest constraints if few are violated."""
_FEW_ITERATIONS, _MOST_ITERATIONS = 100, 2000
"""A run of more than the first has its work estimated, and it pauses for that at the second."""


def generated_basis(model: ArrayProblem, budget: float, monitor: Monitor) -> Basis | None:
    """An optimal basis, or None if none was found within this much work."""
    work = _WorkingSet(model, budget, monitor)
    work.add(np.flatnonzero(model.row_lower == model.row_upper))
    work.engine.highs.setOptionValue("dual_simplex_cost_perturbation_multiplier", 0.0)
    if not work.optimise(_perturbed(model)):
        return None
    work.engine.choose_simplex()
    return work.basis() if work.optimise(model.cost) else None


def _perturbed(model: ArrayProblem) -> Any:
    """Each cost pushes a little harder against a bound that its variable has."""
    cost, has_lower, has_upper = model.cost, np.isfinite(model.lower), np.isfinite(model.upper)
    signs = np.where(has_lower & has_upper, np.where(cost < 0, -1, 1), 1.0 * has_lower - has_upper)
    sizes = (np.abs(cost) + min(np.abs(cost).max() or 1, 1)) * _PERTURBATION
    return cost + signs * sizes * (1.5 + _scatter(len(cost)) / 2)


def _scatter(count: int) -> Any:
    """Numbers between -1 and 1 that follow no pattern of a model."""
    return np.sin(np.arange(count) ** 2.0)


class _WorkingSet:
    def __init__(self, model: ArrayProblem, budget: float, monitor: Monitor) -> None:
        m, n, _ = model.size
        self._model, self._budget, self.engine = model, budget, Engine(monitor)
        self._is_outside = np.ones(m, bool)
        self._numbers = np.arange(n)
        """What each variable and logical is in the model."""
        self._norms = np.sqrt(np.bincount(model.rows, model.values**2, m)) + TOLERANCE
        self._noise = TOLERANCE * _scatter(m)
        self._is_held = np.isinf(np.where(model.cost > 0, model.lower, model.upper))
        self._is_held &= model.cost != 0
        lower = np.where(self._is_held & (model.cost > 0), -_FAR, model.lower)
        upper = np.where(self._is_held & (model.cost < 0), _FAR, model.upper)
        nothing = (part[:0] for part in model[3:])
        pass_model(self.engine.highs, ArrayProblem(model.cost, lower, upper, *nothing))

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

    def optimise(self, cost: Any) -> bool:
        """Whether it reached an optimum over all the constraints."""
        engine, model = self.engine, self._model
        m, n, _ = model.size
        engine.set_cost(cost)
        while self._run():
            x = np.array(engine.highs.getSolution().col_value)
            activity = model.activity(x)
            excess = np.maximum(model.row_lower - activity, activity - model.row_upper)
            excess[~self._is_outside] = -np.inf
            if not (violated := int(np.count_nonzero(excess > TOLERANCE))):
                return bool(np.all(np.abs(x[self._is_held]) < _FAR))
            if self._budget <= 0:
                break
            size = engine.size[0]
            more = min(max(min(violated, max(n, size) // 2), (size + 200) // _GROWTH), m - 1)
            self.add(np.argpartition(-(excess + self._noise) / self._norms, more)[:more])
        return False

    def _run(self) -> bool:
        """Whether it reached an optimum over the set."""
        engine, (_, n, nonzeros) = self.engine, self._model.size
        while True:
            engine.simplex(_MOST_ITERATIONS)
            iterations, size = engine.highs.getInfo().simplex_iteration_count, engine.size[0]
            each = engine.iteration_work() if iterations > _FEW_ITERATIONS else LEAST_ITERATION_WORK
            self._budget -= iterations * (each + size / 200) + n + size + nonzeros / 20
            if engine.status != "kIterationLimit" or self._budget <= 0:
                return engine.status == "kOptimal"

    def basis(self) -> Basis | None:
        own = self.engine.basis_as(self._numbers)
        outside = len(self._model.cost) + np.flatnonzero(self._is_outside)
        return own and own._replace(basic=(*own.basic, *outside.tolist()))
