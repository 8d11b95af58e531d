"""HiGHS with one problem loaded: its presolve, and its results as guesses."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain

import numpy as np

from exactlp.floating.highs.conflict import suspects
from exactlp.floating.highs.engine import CLEAR_VIOLATION, NO_OPTIMUM, Engine
from exactlp.floating.highs.model import ArrayProblem, basis_from_highs, basis_to_highs, pass_model
from exactlp.floating.highs.running import run_stoppably
from exactlp.model import Basis
from exactlp.model.basis import Guess, GuessOutcome
from exactlp.monitor import Monitor

_ROUNDING = 1e-11
_LIGHT = 2
"""A mode of presolve without its costly rules. Before version 1.16, HiGHS ignores it."""


class Session(Engine):
    def __init__(self, model: ArrayProblem, monitor: Monitor) -> None:
        super().__init__(monitor)
        self.model = model
        monitor.tick("HiGHS")
        self.is_loaded = pass_model(self.highs, model)

    def start_from(self, basis: Basis) -> None:
        self.choose_simplex()
        self.highs.setBasis(basis_to_highs(self.model, basis))

    def through_presolve(self, solve: Callable[[Engine], object], light: bool = False) -> str:
        """Have the reduced model solved, and carry its optimum back. Returns the status."""
        highs, reduced = self.highs, Engine(self.monitor)
        highs.clearSolver()
        highs.setOptionValue("presolve", "on")
        highs.setOptionValue("presolve_mode", _LIGHT if light else 0)
        highs.setOptionValue("simplex_strategy", 1)
        self.limit_iterations(None)
        run_stoppably(highs, self.monitor, highs.presolve)
        outcome = highs.getModelPresolveStatus().name
        if outcome in NO_OPTIMUM:
            return outcome
        if outcome not in ("kReduced", "kReducedToEmpty"):
            solve(self)
            return self.status
        if outcome == "kReduced":
            reduced.highs.passModel(highs.getPresolvedLp())
            solve(reduced)
            if reduced.status != "kOptimal":
                return reduced.status
        run_stoppably(highs, self.monitor, lambda: self._postsolve(reduced))
        return self.status

    def _postsolve(self, reduced: Engine) -> None:
        """HiGHS ends with the simplex method, which crashes in a thread that has had no run."""
        first = Engine(self.monitor).highs
        first.addVar(0, 1)
        first.run()
        solution, basis = reduced.highs.getSolution(), reduced.highs.getBasis()
        solution.value_valid = solution.dual_valid = basis.valid = True  # if it is empty
        self.highs.setOptionValue("solver", "simplex")
        self.highs.postsolve(solution, basis)

    def guess(self) -> Guess:
        """What the last run found."""
        status, basis = self.status, basis_from_highs(self.highs.getBasis())
        if status in NO_OPTIMUM:
            unblocked = self._unblocked(basis) if basis and status == "kInfeasible" else None
            return Guess("no optimum", basis, unblocked)
        info = self.highs.getInfo()
        doubtful = max(info.max_primal_infeasibility, info.max_dual_infeasibility) > _ROUNDING
        outcome: GuessOutcome = "optimal" if status == "kOptimal" and basis else "failed"
        return Guess(outcome, basis, doubtful=doubtful)

    def dual_ray(self, is_infeasible: bool) -> Guess | None:
        """The end of the dual simplex method, if that shows infeasibility. It spoils the session.

        Constraints that are likely to conflict are tried by themselves first, and without costs.
        With all constraints the costs stay, since the method often stalls without them.
        """
        model = self.model
        self.set_tolerance(CLEAR_VIOLATION)
        costless = model._replace(cost=np.zeros_like(model.cost))
        whole = [model] if is_infeasible else []
        for part in chain(map(costless.with_only, suspects(model)), whole):
            pass_model(self.highs, part)
            rows = np.count_nonzero(np.isfinite(part.row_lower) | np.isfinite(part.row_upper))
            if self.simplex(1000 + 2 * int(rows)) and (guess := self.guess()).unblocked is not None:
                return guess
        return None

    def _unblocked(self, basis: Basis) -> int | None:
        """The basic variable whose row of the tableau is HiGHS's dual ray."""
        highs = self.highs
        if not highs.getDualRayExist()[1]:
            return None
        _, found, ray = highs.getDualRay()
        if not found:
            return None
        tableau_row = np.concatenate([self.model.priced(ray), ray])
        return basis.basic[int(np.argmax(np.abs(tableau_row[list(basis.basic)])))]
