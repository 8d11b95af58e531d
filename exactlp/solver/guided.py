"""The guided path: a floating-point guide proposes a basis, and exact arithmetic does the rest.

1. Solve the proposed basis exactly, and hand the vertex to the checker.
2. If it is rejected, magnify its faults and ask the guide again, a few times.
3. Finish with exact pivots from the last basis, or from none if the guide gave none.

When the guide sees no optimum, the same steps solve the problems of `auxiliary`. A guide that
fails or lies costs time, and never changes an answer.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from exactlp.certificates import Infeasible, Optimal, Result, Run, Unbounded
from exactlp.errors import CertificateError
from exactlp.floating.highs import Guess, guess_basis
from exactlp.model import Basis, Problem, Vector
from exactlp.monitor import Monitor
from exactlp.simplex import dual_simplex, primal_simplex
from exactlp.solver import auxiliary, refinement
from exactlp.solver.methods import Request
from exactlp.solver.pivoting import pivot_to_the_end
from exactlp.solver.vertex import vertex_at

Guide = Callable[[Problem, Basis | None, Monitor], Guess]

_REFINEMENTS = 8


def solve_guided(request: Request, guide: Guide = guess_basis) -> Result:
    request.refuse_options()
    problem = request.problem
    if crossed := problem.crossed():
        return Result(problem, Infeasible(crossed=crossed), Run(request.method))
    guess = guide(problem, request.start, request.monitor)
    if guess.outcome == "optimal":
        return _from_basis(request._replace(start=guess.basis), guide)
    return _without_optimum(request, guide)


def _from_basis(request: Request, guide: Guide) -> Result:
    problem, monitor, basis = request.problem, request.monitor, request.start
    simplex, tried = primal_simplex, set()
    notes: list[str] = []
    while basis is not None and (vertex := vertex_at(problem, basis, monitor)):
        monitor.tick("checking")
        with suppress(CertificateError):
            run = Run(request.method, 0, basis, tuple(notes))
            return Result(problem, Optimal.at(problem, vertex.x, vertex.y), run)
        faults = refinement.faults_at(problem, vertex)
        simplex = primal_simplex if faults.dual else dual_simplex
        tried.add((frozenset(basis.basic), basis.at_upper))
        if len(tried) > _REFINEMENTS:
            break
        guess = guide(refinement.magnified(problem, faults), basis, monitor)
        if guess.outcome != "optimal" or guess.basis is None:
            break
        basis = refinement.from_magnified(problem, guess.basis)
        notes = [f"The guide's basis was not exactly optimal; refinement rounds: {len(tried)}."]
        if (frozenset(basis.basic), basis.at_upper) in tried:
            break
    if basis is None:
        notes = ["The guide gave no basis, so the exact simplex method did all the work."]
    return pivot_to_the_end(simplex, request._replace(start=basis), *notes)


def _without_optimum(request: Request, guide: Guide) -> Result:
    problem = request.problem

    def optimum(other: Problem) -> tuple[Optimal, Run]:
        basis = guide(other, None, request.monitor).basis
        result = _from_basis(request._replace(problem=other, start=basis), guide)
        assert isinstance(result.certificate, Optimal), "an auxiliary problem has an optimum"
        return result.certificate, result.run

    elastic = auxiliary.elastic(problem)
    nearest, run = optimum(elastic.problem)
    basis = run.basis and elastic.original_basis(run.basis)
    if nearest.objective:
        return Result(problem, Infeasible(nearest.y), run._replace(basis=basis))
    steepest, second = optimum(auxiliary.directions(problem))
    if steepest.objective:
        numerators = nearest.x.numerators[: len(problem.variables)]
        point = Vector(problem.variables, numerators, nearest.x.denominator)
        run = run._replace(pivots=run.pivots + second.pivots, basis=basis)
        return Result(problem, Unbounded(point, steepest.x), run)
    return _from_basis(request._replace(start=basis), guide)
