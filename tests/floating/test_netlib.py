"""A sample of the public models. The benchmark runs them all."""

import numpy as np
import pytest
from scipy import sparse

from exactlp import read, solve
from exactlp.arithmetic import Rational
from exactlp.floating.driver import run_method
from exactlp.floating.interior.normal_equations import NormalEquations
from tests.support import SMALLEST_NETLIB, answers, public

AWKWARD = ("fit1p", "seba", "pilot4", "degen2", "forplan", "e226")
"""Dense columns, ranges, free variables, dependent rows and a constant."""


def model(name):
    optimum = Rational(answers(public("netlib"))[f"{name}.mps.gz"]["objective"])
    return read(public("netlib", f"{name}.mps.gz")), optimum


@pytest.mark.parametrize(
    ("method", "name"),
    [("mehrotra", name) for name in (*SMALLEST_NETLIB, *AWKWARD)]
    + [("karmarkar", name) for name in SMALLEST_NETLIB[:4]],
)
def test_the_method_reaches_the_optimum(method, name):
    problem, optimum = model(name)
    trace = run_method(problem, method)
    assert trace.converged
    assert trace.answer.objective == pytest.approx(float(optimum), rel=1e-6)


@pytest.mark.parametrize("name", ["recipe", "degen2", "boeing2", "brandy", "capri"])
def test_the_crossover_leaves_few_exact_pivots(name):
    problem, optimum = model(name)
    result = solve(problem, "mehrotra")
    assert result.objective == optimum
    assert result.run.pivots <= 5


@pytest.mark.parametrize("name", ["galenet", "itest6", "woodinfe", "box1", "klein1", "forest6"])
def test_mehrotra_reports_infeasibility(name):
    result = solve(read(public("infeas", f"{name}.mps.gz")), "mehrotra")
    assert result.status == "infeasible"
    assert "found the problem infeasible" in result.run.notes[0]


def test_a_dense_row_of_a_large_pattern_is_eliminated_last(monkeypatch):
    monkeypatch.setattr("exactlp.floating.interior.normal_equations._LARGE_PATTERN", 0)
    A = sparse.vstack([np.ones((1, 201)), sparse.eye_array(200, 201)], format="csc")
    equations = NormalEquations(sparse.csc_array(A))
    assert (equations._order[-1], sorted(equations._order)) == (0, list(range(201)))


def test_dense_columns_are_kept_apart_even_where_the_rest_lacks_rank():
    draw, m = np.random.default_rng(0), 600
    A = sparse.hstack([sparse.eye_array(m, m - 2), draw.normal(size=(m, 3))], format="csc")
    equations = NormalEquations(A)
    assert list(np.flatnonzero(equations.dense)) == [m - 2, m - 1, m]
    D, fx, fy = 10 ** draw.uniform(-3, 3, m + 1), draw.normal(size=m + 1), draw.normal(size=m)
    hx, hy = equations.solver(D)(fx, fy)
    assert A @ hx == pytest.approx(fy, abs=1e-6)
    assert A.T @ hy - hx / D == pytest.approx(fx, abs=1e-6)
