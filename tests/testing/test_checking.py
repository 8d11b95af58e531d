from dataclasses import replace
from fractions import Fraction

import pytest
import scipy.optimize
from hypothesis import given

import exactlp
from exactlp.interop import to_highs, to_linprog
from exactlp.testing import SolverFailed, assert_solves, cases, check_solver, shrink
from tests.support import public


def highs(problem):
    solver = to_highs(problem)
    solver.run()
    return solver


def forgets_upper_bounds(problem):
    """The planted bug: a variable that has both bounds loses its upper one."""
    upper = tuple(high if low is None else None for low, high in zip(problem.lower, problem.upper))
    result = exactlp.solve(replace(problem, upper=upper))
    return {"status": result.status, "x": dict(result.x)} if result.y else {"status": result.status}


def failure_of(solver, *kinds, **options):
    with pytest.raises(SolverFailed) as caught:
        check_solver(solver, *kinds, **options)
    return caught.value.failure


def test_right_solvers_pass():
    check_solver(exactlp.solve, examples=8, tolerance=0)
    check_solver(lambda p: scipy.optimize.linprog(**to_linprog(p)), "optimal", examples=10)


@given(cases("optimal", "degenerate", "rank-deficient"))
def test_the_assertion_under_given(case):
    assert_solves(highs, case)


def test_a_planted_bug_is_found_shrunk_and_saved(tmp_path):
    failure = failure_of(forgets_upper_bounds, folder=tmp_path)
    problem = failure.problem
    assert (len(problem.rows), len(problem.variables), failure.minimal) == (1, 1, True)
    assert None not in (problem.lower[0], problem.upper[0])
    assert list(tmp_path.iterdir()) == [failure.path]
    assert exactlp.read(failure.path) == problem
    assert f"\\ {str(failure.verdict).splitlines()[0]}" in failure.path.read_text()
    with pytest.raises(AssertionError):
        assert_solves(forgets_upper_bounds, failure.path)


def is_tolerance_alone(verdict):
    causes = " ".join(cause.description for cause in verdict.causes)
    return "tolerance" in causes and "dropped" not in causes


def test_a_tolerance_failure_of_highs_is_found_and_shrunk(tmp_path):
    """HiGHS also fails by dropping tiny entries, so several seeds may be needed for this cause."""
    found = (failure_of(highs, "badly-scaled", seed=seed, folder=tmp_path) for seed in range(20))
    failure = next(f for f in found if f.verdict is not None and is_tolerance_alone(f.verdict))
    assert (failure.symptom, failure.minimal) == ("wrong", True)
    assert max(len(failure.problem.rows), len(failure.problem.variables)) <= 3
    assert exactlp.verify(exactlp.read(failure.path), highs(failure.problem)).verdict == "wrong"


def test_a_large_model_shrinks_to_the_rows_that_matter(tmp_path):
    """A hundred harmless rows, and two that contradict each other by less than HiGHS's 1e-7."""
    rows = [f"{k % 7 + 1} x{k} + x{k + 1} + 2 x{k * 5 % 97} <= {k + 10}" for k in range(100)]
    rows[31], rows[77] = "low: x3 + x60 >= 1.00000002", "high: x3 + x60 <= 1"
    names = [f"x{k}" for k in range(101)]
    problem = exactlp.parse(f"max {' + '.join(names)}; {'; '.join(rows)}; {', '.join(names)} >= 0")
    failure = shrink(highs, problem, output=tmp_path / "small.mps")
    assert set(failure.problem.rows) <= {"low", "high"}
    assert (len(failure.problem.variables), failure.original) == (1, problem)
    assert (failure.truth.status, failure.claim.status) == ("infeasible", "optimal")
    assert exactlp.read(failure.path) == failure.problem


def test_a_netlib_model_shrinks():
    (path,) = public("netlib").glob("kb2.*")
    failure = shrink(forgets_upper_bounds, path)
    assert len(failure.problem.rows) + len(failure.problem.variables) <= 3


def test_shrinking_keeps_the_form_and_the_symptom():
    def solver(problem):
        assert problem.row_lower == problem.row_upper
        assert set(zip(problem.lower, problem.upper)) == {(0, None)}
        if len(problem.rows) >= 3:
            raise ZeroDivisionError
        return {"status": "infeasible"} if len(problem.variables) == 1 else exactlp.solve(problem)

    problem = exactlp.parse(
        "min x + y + z; x + y = 2; y + z = 3; x + z = 4; w = 1; w, x, y, z >= 0"
    )
    failure = shrink(solver, problem, keep=lambda p: len(p.variables) >= 2)
    assert repr(failure) == "<Failure: raised ZeroDivisionError, 3 × 2>"
    assert failure.problem.row_lower == failure.problem.row_upper


def cycles(problem):
    while True:
        pass


@pytest.mark.parametrize(
    ("solver", "symptom"),
    [
        (lambda p: None, "no answer"),
        (lambda p: scipy.optimize.OptimizeResult(status=4), "no answer"),
        (lambda p: [float("nan")] * len(p.variables), "unreadable answer"),
        (lambda p: Fraction(1, 0), "raised ZeroDivisionError"),
        (cycles, "time limit"),
    ],
)
def test_giving_no_answer_is_failing(solver, symptom):
    limit = 0.01 if solver is cycles else None
    failure = failure_of(solver, examples=1, solver_time_limit=limit, folder=None)
    assert failure.symptom == symptom
    assert "Subject To" in str(failure)


def test_a_time_limit_returns_the_failure_so_far():
    problem = exactlp.parse("max x + y; x + y <= 9; 0 <= x <= 1; 0 <= y <= 2")
    failure = shrink(forgets_upper_bounds, problem, time_limit=0)
    assert (failure.problem, failure.minimal) == (problem, False)
    assert shrink(exactlp.solve, problem) is None
