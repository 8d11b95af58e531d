"""HiGHS's algorithms on whichever model is loaded, and estimates of their work.

Work is reckoned from counts and never from a clock, so a model always takes the same way. The
formulas were fitted to measured runs, in which a unit took about a microsecond.
"""

from __future__ import annotations

from math import sqrt
from typing import Any

import highspy
import numpy as np

from exactlp.floating.highs.model import basis_from_highs
from exactlp.floating.highs.running import run_stoppably
from exactlp.model import Basis
from exactlp.monitor import Monitor

NO_OPTIMUM = ("kInfeasible", "kUnbounded", "kUnboundedOrInfeasible")
TOLERANCE, CLEAR_VIOLATION = 1e-9, 1e-7
LEAST_ITERATION_WORK = 10

_DEPENDENT_EQUATIONS = 1 << 10
"""This rule of presolve goes by the clock, so with it two runs could end at different bases."""
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "primal_feasibility_tolerance": TOLERANCE,
    "dual_feasibility_tolerance": TOLERANCE,
    "allow_unbounded_or_infeasible": True,
    "presolve_rule_off": _DEPENDENT_EQUATIONS,
    "ipm_iteration_limit": 300,
    "simplex_callback_frequency": 10,
}
_SAMPLED_ROWS = 12
_CLEAN_UP = 100
"""The simplex iterations that may follow crossover, beside a quarter of the rows."""
_SHRINKING = 1024


def interior_work(m: int, n: int, nonzeros: int) -> float:
    """What the interior-point method is likely to take on a model of this size."""
    return 0.17 * nonzeros * sqrt(min(m, n))


class Engine:
    """HiGHS with some model loaded. Each algorithm returns whether it came to an answer."""

    def __init__(self, monitor: Monitor) -> None:
        self.highs, self.monitor = highspy.Highs(), monitor
        for option, value in _OPTIONS.items():
            self.highs.setOptionValue(option, value)

    @property
    def status(self) -> str:
        return str(self.highs.getModelStatus().name)

    @property
    def size(self) -> tuple[int, int, int]:
        """The numbers of constraints, variables and nonzeros."""
        return self.highs.getNumRow(), self.highs.getNumCol(), self.highs.getNumNz()

    def basis_as(self, numbers: Any) -> Basis | None:
        """The last basis, where each variable and logical has its number in a larger model."""
        if (own := basis_from_highs(self.highs.getBasis())) is None:
            return None
        basic, at_upper = (numbers[list(part)].tolist() for part in own)
        return Basis(tuple(basic), frozenset(at_upper))

    def set_tolerance(self, tolerance: float) -> None:
        self.highs.setOptionValue("primal_feasibility_tolerance", tolerance)
        self.highs.setOptionValue("dual_feasibility_tolerance", tolerance)

    def simplex(self, iterations: int | None = None) -> bool:
        """From the last basis. It is the dual method, unless `choose_simplex` was called."""
        self.highs.setOptionValue("solver", "simplex")
        return self._run(iterations)

    def rewind_perturbation(self) -> None:
        """Have the next run perturb the costs as the first one did, and so go on along its path.

        HiGHS would draw new random numbers, for which the basis is dual infeasible in thousands of
        places. That can cost five times the iterations that were left.
        """
        basis = self.highs.getBasis()
        self.highs.clearSolver()
        self.highs.setBasis(basis)

    def use_devex(self) -> None:
        """From the next rewinding on, the edge weights are estimated, and need no solve."""
        self.highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)

    def choose_simplex(self) -> None:
        """From now on, HiGHS takes the primal method from a basis that is feasible."""
        self.highs.setOptionValue("simplex_strategy", 0)

    def interior_point(self) -> bool:
        """Afresh, with crossover.

        Now and then it stalls on an unlucky basis for its preconditioner, and HiGHS then starts the
        simplex method from nothing. A second run, which smaller costs send another way, is cheaper.
        """
        if self._interior_point(_CLEAN_UP + self.size[0] // 4):
            return True
        if self.status == "kIterationLimit" and self.highs.getInfo().crossover_iteration_count <= 0:
            cost = np.array(self.highs.getLp().col_cost_)
            self.set_cost(cost / _SHRINKING)
            self._interior_point()
            self.set_cost(cost)
        return self.simplex()

    def _interior_point(self, simplex_iterations: int | None = None) -> bool:
        self.highs.clearSolver()
        self.highs.setOptionValue("solver", "ipx")
        return self._run(simplex_iterations)

    def set_cost(self, cost: Any) -> None:
        self.highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)

    def limit_iterations(self, iterations: int | None) -> None:
        """Those of the simplex method. With None, the limit only keeps it from running forever."""
        m, n, _ = self.size
        self.highs.setOptionValue("simplex_iteration_limit", iterations or 10_000 + 100 * (m + n))

    def _run(self, iterations: int | None) -> bool:
        self.highs.setOptionValue("presolve", "off")
        self.limit_iterations(iterations)
        run_stoppably(self.highs, self.monitor)
        return self.status in ("kOptimal", *NO_OPTIMUM)

    def iteration_work(self) -> float:
        """What a simplex iteration is likely to take at the last basis."""
        return LEAST_ITERATION_WORK + sum(self.vector_work())

    def vector_work(self) -> tuple[float, float]:
        """The work on the two vectors that an iteration solves for, by their nonzeros.

        They are a row of the inverse, and the inverse times that row, for the edge weights. Some
        rows are sampled.
        """
        highs, (m, _, nonzeros) = self.highs, self.size
        if highs.getBasisInverseRow(0)[0] != highspy.HighsStatus.kOk:
            return 0, 0  # there are no factors, and the next call would crash
        structural = np.flatnonzero(highs.getBasicVariables()[1] >= 0)
        sample = structural[:: len(structural) // _SAMPLED_ROWS + 1].tolist()
        in_rows = in_weights = 0.0
        for k in sample:
            row = highs.getBasisInverseRow(k)[1]
            in_rows += float(np.count_nonzero(row)) / len(sample)
            in_weights += float(np.count_nonzero(highs.getBasisSolve(row)[1])) / len(sample)
        return in_rows * (0.1 + 0.003 * nonzeros / m), in_weights * 0.025
