"""The method "guided": HiGHS proposes a basis in floating point, and it is verified exactly.

1. Solve for the proposed basis exactly, and hand its basic solution to the checker.
2. If that is rejected, use iterative refinement: scale its violations up and ask HiGHS again.
   Where the exact numbers are very long, an estimate tells this first. If HiGHS now sees that the
   model is infeasible, its last basis gives the Farkas vector.
3. If doubles cannot resolve the violations, use precision boosting.
4. Finish with exact pivots from the last basis.

When HiGHS finds no optimum, its last basis usually gives a Farkas vector. Failing that, steps 1
and 2 solve the elastic problem and the problem of directions in `model.transforms`.
A floating-point solver that fails or lies costs time, and never changes an answer.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from exactlp.certificates import Infeasible, Optimal, Result, Run, Unbounded
from exactlp.errors import CertificateError
from exactlp.linalg.solve import Estimated
from exactlp.model import Basis, Problem, Vector, transforms
from exactlp.model.basis import Guess
from exactlp.model.gc_pause import collector_paused
from exactlp.monitor import Monitor
from exactlp.simplex import primal_simplex
from exactlp.solver.basic_solution import (
    BasicSolution,
    basic_solution_of,
    basic_solutions,
    inverse_row,
)
from exactlp.solver.iterative_refinement import Refinement, original_guess
from exactlp.solver.pivoting import pivot_to_the_end
from exactlp.solver.precision_boosting import propose_bases
from exactlp.solver.request import Request

FloatingSolver = Callable[[Problem, Basis | None, Monitor], Guess]
ResultOrBasis = Result | Basis | None
"""A proved answer, or else the best basis so far."""

_REFINEMENTS = 8
_BY_HIGHS = "HiGHS proposed the basis."
_BOOSTED = "Precision boosting found the basis."
_PIVOTED = "The exact simplex method finished the work."


@collector_paused()
def solve_guided(request: Request, propose: FloatingSolver) -> Result:
    request.refuse_options()
    problem = request.problem
    if crossed := problem.inconsistent_bounds():
        return Result(problem, Infeasible(crossed=crossed), Run(request.method))
    guess = propose(problem, request.start, request.monitor)
    reached: ResultOrBasis = guess.basis or request.start
    if guess.outcome == "optimal":
        reached = _refined(request._replace(start=guess.basis), propose, guess.doubtful)
    elif guess.outcome == "no optimum":
        reached = _by_dual_ray(request, guess) or _without_optimum(request, propose)
    if isinstance(reached, Result):
        return reached
    return by_precision_boosting(
        request._replace(start=reached), "HiGHS did not settle the problem in doubles."
    )


def _proved(request: Request, solution: BasicSolution, *notes: str) -> Result | None:
    if solution.is_estimate:
        return request.from_estimate(solution) if request.from_estimate else None
    request.monitor.tick("checking")
    problem, run = request.problem, Run(request.method, 0, solution.basis, notes)
    try:
        return Result(problem, Optimal.at(problem, solution.x, solution.y), run)
    except CertificateError:
        return None


def _refined(request: Request, propose: FloatingSolver, doubtful: bool = False) -> ResultOrBasis:
    """Steps 1 and 2, from the request's start."""
    problem, monitor, basis = request.problem, request.monitor, request.start
    rounds = Refinement(problem)
    while basis and rounds.is_new(basis):
        # Most first bases are optimal, so an estimate would only cost time.
        screened = doubtful or rounds.count or request.from_estimate
        note = f" Rounds of iterative refinement: {rounds.count}." if rounds.count else ""
        estimated: Estimated = "if long" if screened else "if huge"
        for solution in basic_solutions(problem, basis, monitor, estimated):
            if result := _proved(request, solution, _BY_HIGHS + note):
                return result
            if not solution.is_estimate or rounds.is_violated(solution):
                break
        else:  # the basis is singular
            break
        rounds.record(solution)
        if rounds.count > _REFINEMENTS:
            break
        guess = original_guess(problem, propose(rounds.correction_problem(), basis, monitor))
        if result := _by_dual_ray(request, guess):  # it is infeasible within HiGHS's tolerance
            return result
        if guess.outcome != "optimal":
            break
        basis = guess.basis
    return rounds.least_violated or request.start


def by_precision_boosting(request: Request, reason: str) -> Result:
    """Steps 3 and 4. `reason` says why they are needed."""
    problem, monitor, basis = request.problem, request.monitor, request.start
    if crossed := problem.inconsistent_bounds():
        return Result(problem, Infeasible(crossed=crossed), Run(request.method, notes=(reason,)))
    for basis, optimal in propose_bases(problem, request.start, monitor):
        solution = basic_solution_of(problem, basis, monitor) if optimal else None
        if solution and (result := _proved(request, solution, reason, _BOOSTED)):
            return result
    return pivot_to_the_end(primal_simplex, request._replace(start=basis), reason, _PIVOTED)


def _by_dual_ray(request: Request, guess: Guess) -> Result | None:
    """The Farkas vector in the tableau row at which the dual simplex method ended."""
    problem, basis = request.problem, guess.basis
    if basis is None or guess.unblocked is None:
        return None
    row = inverse_row(problem, basis, guess.unblocked, request.monitor)
    if row is not None:
        negated = Vector(row.names, (-value for value in row.dividends), row.divisors)
        for farkas in (row, negated):
            with suppress(CertificateError):
                return Result(
                    problem, Infeasible(farkas), Run(request.method, 0, basis, (_BY_HIGHS,))
                )
    return None


def _without_optimum(request: Request, propose: FloatingSolver) -> ResultOrBasis:
    problem = request.problem

    def optimum(other: Problem) -> ResultOrBasis:
        basis = propose(other, None, request.monitor).basis
        return _refined(request._replace(problem=other, start=basis, from_estimate=None), propose)

    elastic = transforms.elastic(problem)
    nearest = optimum(elastic.problem)
    if not isinstance(nearest, Result):
        return nearest and elastic.original_basis(nearest)
    assert nearest.x is not None
    basis = nearest.run.basis and elastic.original_basis(nearest.run.basis)
    run = nearest.run._replace(basis=basis)
    if nearest.objective:
        return Result(problem, Infeasible(nearest.y), run)
    steepest = optimum(transforms.directions(problem))
    if isinstance(steepest, Result) and steepest.objective and steepest.x is not None:
        n = len(problem.variables)
        point = Vector(problem.variables, nearest.x.dividends[:n], nearest.x.divisors[:n])
        return Result(problem, Unbounded(point, steepest.x), run)
    return _refined(request._replace(start=basis), propose)
