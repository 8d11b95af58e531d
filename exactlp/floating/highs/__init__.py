"""HiGHS as the source of a basis: it solves the problem rounded to doubles, and is not believed.

No one of its algorithms suits every model, so this portfolio chooses. Its budgets count iterations
and never seconds, so the same problem always takes the same way.

* With few rows, an iteration of the dual simplex method is cheap, and presolve costs more than it
  saves.
* With many rows, the dual simplex method wins while the basis inverse stays hypersparse (Hall and
  McKinnon, Hyper-sparsity in the revised simplex method and how to exploit it, 2005). Each round
  doubles its iterations, and the interior-point method takes over once the inverse fills in.
  That method's time grows faster than the model, so on a very large one it waits longer.
* A given start is followed for as long as a good one would take, and then dropped.
* Presolve and the interior-point method give no proof of infeasibility. The dual simplex method
  runs for it, at first only on the constraints that are likely to conflict.
"""

from __future__ import annotations

from exactlp.floating.highs.session import Session
from exactlp.model import Basis, Problem
from exactlp.model.basis import Guess
from exactlp.monitor import Monitor

_MANY_ROWS = 800
_TRIAL_NONZEROS, _TRIAL_ROWS = 100_000, 10_000
"""Below both, the interior-point method takes so little time that no trial is worth making."""
_HYPERSPARSE = 0.005
_WORK_PER_NONZERO = 1500
"""The trial's budget, as iterations times variables: about the interior-point method's time."""
_PATIENT_NONZEROS = 30_000
"""The budget once the inverse fills in, as iterations times density, is (nonzeros / this)²."""


def guess_basis(problem: Problem, start: Basis | None, monitor: Monitor) -> Guess:
    session = Session(problem, monitor)
    if not session.is_loaded:
        return Guess("failed", None)
    if start is not None:
        session.start_from(start)
        if guess := session.simplex(1000 + len(problem.rows)):
            return guess
    guess = _first_try(session, problem)
    if guess is None or guess.outcome == "failed":
        guess = session.interior_point()
    if guess is None or guess.outcome == "failed":
        guess = session.simplex(presolve=True)
    if guess and guess.outcome == "no optimum" and guess.unblocked is None:
        return session.dual_ray() or guess
    return guess or Guess("failed", None)


def _first_try(session: Session, problem: Problem) -> Guess | None:
    """By the dual simplex method, where that is promising."""
    m, n = len(problem.rows), len(problem.variables)
    if m < _MANY_ROWS:
        return session.simplex(1000 + 10 * m)
    if problem.nonzeros < _TRIAL_NONZEROS and m < _TRIAL_ROWS:
        return None
    done, budget = 0, _WORK_PER_NONZERO * problem.nonzeros // (m + n)
    patience = (problem.nonzeros / _PATIENT_NONZEROS) ** 2
    iterations = min(m // 8, budget)
    while iterations:
        if guess := session.simplex(iterations):
            return guess
        done, density = done + iterations, session.inverse_density()
        patience -= iterations * density
        iterations = min(done, budget - done)
        if density > _HYPERSPARSE and (iterations < done or iterations * density > patience):
            return None  # a shorter round would seldom finish
    return session.simplex(presolve=True)  # hypersparse but long, which presolve may mend
