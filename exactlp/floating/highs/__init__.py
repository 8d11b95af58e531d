"""HiGHS as the source of a basis: it solves the problem rounded to doubles, and is not believed.

No one of its algorithms suits every model, so this portfolio chooses. Its budgets count iterations
and estimated work, never seconds, so the same problem always takes the same way.

* A given start is followed for as long as a good one would take, and then dropped.
* A very wide model is sifted, or else goes to the interior-point method. Presolve is slow on it.
* A large model of inequalities first gets a short try at row generation, which needs no presolve.
* With few rows, an iteration of the dual simplex method is cheap, and presolve costs more than it
  saves. On a dense model the whole of presolve costs as much as an easy solve, so it is kept light.
* After presolve, the dual simplex method wins while the basis inverse stays hypersparse (Hall and
  McKinnon, Hyper-sparsity in the revised simplex method and how to exploit it, 2005). It runs in
  rounds, and the interior-point method takes over once that promises to be faster.
* Presolve and the interior-point method give no proof of infeasibility. The dual simplex method
  runs for it, at first only on the constraints that are likely to conflict.
"""

from __future__ import annotations

from exactlp.floating.highs.engine import LEAST_ITERATION_WORK, NO_OPTIMUM, Engine, interior_work
from exactlp.floating.highs.model import ArrayProblem, in_doubles
from exactlp.floating.highs.row_generation import generated_basis
from exactlp.floating.highs.session import Session
from exactlp.floating.highs.sifting import sifted_basis
from exactlp.model import Basis, Problem
from exactlp.model.basis import Guess
from exactlp.monitor import Monitor

_MANY_ROWS = 800
_WIDE, _WIDE_CELLS = 20, 10**6
"""Sifting pays from this many variables to a constraint, and this many of both multiplied."""
_DENSE = 10
"""The nonzeros of a dense model, for each constraint and variable."""
_TALL_ROWS, _TALL, _ROWS_PER_EQUATION = 3000, 0.7, 20
"""Row generation pays from so many constraints: in all, for each variable and for each equation."""
_GENERATION_WORK = 6
"""For each nonzero: a few times what presolve would take."""
_TRIAL_NONZEROS, _TRIAL_ROWS = 100_000, 10_000
"""Below both, the interior-point method takes so little time that no trial is worth making."""
_TRIAL_SHARE = 0.35
"""Of the interior-point method's work. Where the simplex method wins, it seldom takes more."""
_ITERATIONS_PER_VIOLATION = 4
_COSTLY_WEIGHTS = 20
"""HiGHS drops steepest-edge weights that cost so many times the row, but only within a long run."""


def guess_basis(problem: Problem, start: Basis | None, monitor: Monitor) -> Guess:
    monitor.tick("HiGHS")
    if not problem.variables:
        return Guess("failed", None)
    return _guess(in_doubles(problem), start, monitor)


def _guess(model: ArrayProblem, start: Basis | None, monitor: Monitor) -> Guess:
    if not start and (basis := _by_working_set(model, monitor)):
        return Guess("optimal", basis)
    session = Session(model, monitor)
    if not session.is_loaded:
        return Guess("failed", None)
    if start and not _from_start(session, start):
        return _guess(model, None, monitor)
    if start or _without_presolve(session):
        status, guess = session.status, session.guess()
    else:
        status = _through_presolve(session)
        if status not in ("kOptimal", *NO_OPTIMUM):
            session.simplex()
        guess = Guess("no optimum", None) if status in NO_OPTIMUM else session.guess()
    if guess.outcome == "no optimum" and guess.unblocked is None:
        return session.dual_ray(status == "kInfeasible") or guess
    return guess


def _by_working_set(model: ArrayProblem, monitor: Monitor) -> Basis | None:
    m, n, nonzeros = model.size
    if _is_wide(m, n):
        return sifted_basis(model, interior_work(m, n, nonzeros), monitor)
    equations = (model.row_lower == model.row_upper).sum()
    is_tall = m >= max(_TALL_ROWS, _TALL * n, _ROWS_PER_EQUATION * equations)
    if is_tall and _deserves_trial(m, nonzeros):
        return generated_basis(model, _GENERATION_WORK * nonzeros, monitor)
    return None


def _is_wide(m: int, n: int) -> bool:
    return n >= _WIDE * m and m * n >= _WIDE_CELLS


def _from_start(session: Session, start: Basis) -> bool:
    session.start_from(start)
    return session.simplex(1000 + session.size[0])


def _deserves_trial(m: int, nonzeros: int) -> bool:
    is_large = nonzeros >= _TRIAL_NONZEROS or m >= _TRIAL_ROWS
    return m >= _MANY_ROWS and is_large


def _without_presolve(session: Session) -> bool:
    m, n, _ = session.size
    if _is_wide(m, n):
        return session.interior_point()
    return m < _MANY_ROWS and session.simplex(1000 + 10 * m)


def _through_presolve(session: Session) -> str:
    m, n, nonzeros = session.size
    if not _deserves_trial(m, nonzeros):
        return session.through_presolve(Engine.interior_point)
    return session.through_presolve(_after_presolve, light=nonzeros >= _DENSE * (m + n))


def _after_presolve(engine: Engine) -> bool:
    return _trial(engine, _TRIAL_SHARE * interior_work(*engine.size)) or engine.interior_point()


def _trial(engine: Engine, budget: float) -> bool:
    """The dual simplex method, while it promises to end within this much work."""
    m, n, _ = engine.size
    done, iterations, has_weights = 0, max(100, min(m // 8, n // 2)), True
    while not engine.simplex(iterations):
        if engine.status != "kIterationLimit":
            return False
        row_work, weight_work = engine.vector_work()
        budget -= iterations * (LEAST_ITERATION_WORK + row_work + has_weights * weight_work)
        if weight_work > _COSTLY_WEIGHTS * max(row_work, 1):
            engine.use_devex()
            has_weights = False
        each = LEAST_ITERATION_WORK + row_work + has_weights * weight_work
        violations = engine.highs.getInfo().num_primal_infeasibilities
        needed = _ITERATIONS_PER_VIOLATION * min(violations, n)
        if needed * each >= budget:
            return False
        done += iterations
        iterations = min(done, int(budget / each) + 1)
        engine.rewind_perturbation()
    return True
