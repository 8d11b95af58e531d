"""How `auto` and `guided` choose their way, and what they leave behind."""

import random
import threading
from fractions import Fraction
from itertools import compress
from unittest.mock import patch

import highspy
import numpy as np
import pytest
from hypothesis import assume, given

import exactlp
from exactlp.cli import main
from exactlp.floating.highs import guess_basis
from exactlp.floating.highs.conflict import by_propagation, suspects
from exactlp.floating.highs.engine import Engine
from exactlp.floating.highs.model import in_doubles
from exactlp.floating.highs.row_generation import generated_basis
from exactlp.floating.highs.session import Session
from exactlp.floating.highs.sifting import sifted_basis
from exactlp.linalg import solve
from exactlp.model import ProblemBuilder
from exactlp.monitor import Monitor
from exactlp.solver import Request, guided
from exactlp.solver.basic_solution import basic_solution_of, basic_solutions
from exactlp.solver.iterative_refinement import violations_at
from tests.strategies import problems


def klee_minty(n):
    rows = [[2 ** (i - j + 1) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    cost = [2 ** (n - 1 - j) for j in range(n)]
    sides = [5 ** (i + 1) for i in range(n)]
    return exactlp.Problem.from_arrays(cost, rows, row_upper=sides, sense="max")


def test_auto_leaves_the_exact_simplex_after_a_budget_of_pivots():
    assert exactlp.solve(klee_minty(5)).run[:2] == ("simplex", 31)
    result = exactlp.solve(klee_minty(20))
    assert (result.run.method, result.objective) == ("guided", 5**20)
    assert exactlp.solve(klee_minty(10), "simplex").run.pivots == 1023


def test_an_infeasible_model_is_solved_once():
    problem, asked = exactlp.parse("min x; x + y <= 1; x + 2y >= 3; x - y <= 7; x, y >= 0"), []

    def counted(problem, start, monitor):
        asked.append(problem)
        return guess_basis(problem, start, monitor)

    assert guided.solve_guided(Request(problem, Monitor()), counted).status == "infeasible"
    assert asked == [problem]


def with_chain(problem, last):
    """And a ≥ 1, b ≥ 2a, c ≥ 3b and c ≤ last, for three more variables."""
    for name in "abc":
        problem = problem.with_column(name, 1, {"r0": 1})
    for name, terms in {"p": {"a": 1}, "q": {"b": 1, "a": -2}, "s": {"c": 1, "b": -3}}.items():
        problem = problem.with_row(name, terms, lower=int(name == "p"))
    return problem.with_row("t", {"c": 1}, upper=last)


def test_propagation_names_the_constraints_that_conflict():
    problem = with_chain(covering(30, 6, 3), 5)
    conflict = by_propagation(in_doubles(problem))
    assert list(compress(problem.rows, conflict)) == ["p", "q", "s", "t"]
    assert by_propagation(in_doubles(with_chain(covering(30, 6, 3), 6))) is None


def test_short_and_parallel_constraints_are_suspected_when_propagation_finds_nothing():
    problem = exactlp.parse(
        "min w; x - y >= 1; w + x + y + z >= 2; w + 2x + y + z >= 0; -3w - 3x - 3y - 3z >= 0",
        signs="free",
    )
    assert [list(mask) for mask in suspects(in_doubles(problem))] == [[1, 1, 0, 1]]


def test_what_presolve_finds_infeasible_gets_its_proof_from_one_guess():
    problem = with_chain(covering(800, 6, 3), 5)
    assert guess_basis(problem, None, Monitor()).unblocked is not None
    assert {name for name, y in exactlp.solve(problem).farkas.items() if y} == {*"pqst"}


def test_a_stalled_interior_point_run_is_repeated_with_smaller_costs(monkeypatch):
    problem, original, costs = covering(800, 300, 12), Engine._interior_point, []

    def stalls_once(session, *limit):
        costs.append(max(session.highs.getLp().col_cost_))
        return original(session, *limit) if costs[1:] else session.simplex(1)

    expected = exactlp.solve(problem).objective
    monkeypatch.setattr(Engine, "_interior_point", stalls_once)
    result = exactlp.solve(problem)
    assert (result.objective, result.run.notes) == (expected, ("HiGHS proposed the basis.",))
    assert costs[1:] == [costs[0] / 1024]


def covering(rows, width, entries):
    """Each constraint has some of the `width` variables after its own first one."""
    draw, builder = random.Random(0), ProblemBuilder()
    for j in range(rows + width):
        builder.add_variable(f"x{j}", cost=draw.randint(50, 99))
    for i in range(rows):
        terms = [(i + j, draw.randint(1, 9)) for j in draw.sample(range(width), entries)]
        builder.add_row(f"r{i}", terms, lower=draw.randint(1, 9))
    return builder.build()


@pytest.mark.parametrize(("density", "interior"), [(0, False), (1000, True)])
def test_the_interior_point_method_takes_over_when_iterations_grow_dear(
    monkeypatch, density, interior
):
    calls, original = [], Engine.interior_point
    monkeypatch.setattr("exactlp.floating.highs._TRIAL_ROWS", 0)
    monkeypatch.setattr("exactlp.floating.highs.LEAST_ITERATION_WORK", 1)
    monkeypatch.setattr(Engine, "vector_work", lambda engine: (density, 0))
    monkeypatch.setattr(Engine, "interior_point", lambda e: calls.append(e) or original(e))
    first, second = (guess_basis(covering(800, 30, 6), None, Monitor()) for _ in range(2))
    assert (first.outcome, bool(calls)) == ("optimal", interior)
    assert first == second


def test_an_iteration_is_dearer_where_the_inverse_fills_in():
    shapes = (6, 3), (300, 12)
    sessions = [Session(in_doubles(covering(800, *shape)), Monitor()) for shape in shapes]
    assert all(session.simplex() for session in sessions)
    sparse, dense = (session.iteration_work() for session in sessions)
    assert dense > 2 * sparse


def test_the_simplex_method_may_go_on_after_postsolve():
    """HiGHS crashes if that is the first iteration in its thread."""

    def with_other_costs(engine):
        engine.set_cost(np.ones(engine.size[1]))
        engine.simplex()

    session = Session(in_doubles(with_chain(covering(100, 30, 6), 6)), Monitor())
    assert session.through_presolve(with_other_costs) == "kOptimal"
    assert session.highs.getInfo().simplex_iteration_count > 0


def test_sifting_finds_an_optimal_basis_or_heeds_its_budget():
    problem = covering(12, 600, 200).with_bounds("x20", None, 1).with_cost("x20", -1)
    basis = sifted_basis(in_doubles(problem), 10**6, Monitor())
    assert exactlp.solve(problem, "simplex", start=basis).run.pivots == 0
    assert sifted_basis(in_doubles(problem), 100, Monitor()) is None


def test_row_generation_finds_an_optimal_basis_or_heeds_its_budget():
    problem = covering(12, 600, 200).dual().problem
    basis = generated_basis(in_doubles(problem), 10**6, Monitor())
    assert exactlp.solve(problem, "simplex", start=basis).run.pivots == 0
    assert generated_basis(in_doubles(problem), 100, Monitor()) is None


def test_row_generation_gives_no_optimum_that_rests_on_its_own_bounds():
    problem = exactlp.parse("max x; x - y >= 1; x, y >= 0")
    assert generated_basis(in_doubles(problem), 10**6, Monitor()) is None
    bounded = in_doubles(problem.with_bounds("x", upper=10**9))
    assert 0 in generated_basis(bounded, 10**6, Monitor()).at_upper


def test_a_trial_that_pauses_keeps_its_perturbation():
    """With equal costs, the perturbation alone picks the optimum."""
    problem = covering(800, 30, 6)
    model = in_doubles(problem)._replace(cost=np.ones(830), values=np.ones(problem.nonzeros))
    whole, paused = Session(model, Monitor()), Session(model, Monitor())
    assert whole.simplex()
    assert not paused.simplex(100)
    paused.rewind_perturbation()
    assert paused.simplex()
    points = (session.highs.getSolution().col_value for session in (whole, paused))
    assert np.allclose(*points)


def test_a_model_that_is_infeasible_within_the_tolerance_needs_no_exact_pivots():
    problem = with_chain(covering(30, 6, 3), 6 - Fraction(1, 10**20))
    result = exactlp.solve(problem, "guided")
    assert (result.status, result.run.notes[1:]) == ("infeasible", ("HiGHS proposed the basis.",))


@pytest.mark.parametrize(
    "zeroed",
    [
        "_MANY_ROWS",
        "_MANY_ROWS _TRIAL_ROWS _DENSE",
        "_WIDE _WIDE_CELLS",
        "_MANY_ROWS _TRIAL_ROWS _TALL_ROWS _TALL _ROWS_PER_EQUATION",
    ],
)
@given(problem=problems())
def test_each_way_through_the_portfolio_sees_the_outcome(zeroed, problem):
    assume(problem.variables and not problem.inconsistent_bounds())
    zeros = dict.fromkeys(zeroed.split(), 0)
    with patch.multiple("exactlp.floating.highs", _GENERATION_WORK=10**4, **zeros):
        guess = guess_basis(problem, None, Monitor())
    if exactlp.solve(problem, "simplex").status == "optimal":
        solution = basic_solution_of(problem, guess.basis, Monitor())
        assert not any(violations_at(problem, solution)[3:])
    else:
        assert guess.outcome == "no optimum"


def test_a_start_that_leads_nowhere_soon_is_dropped(monkeypatch):
    problem, original, limits = covering(800, 300, 12), Session.simplex, []

    def slow(session, iterations):
        limits.append(iterations)
        return original(session, 1)

    expected = exactlp.solve(problem).objective
    monkeypatch.setattr(Session, "simplex", slow)
    assert exactlp.solve(problem, start=exactlp.Basis.slack(problem)).objective == expected
    assert limits == [1800]


def test_an_estimate_shows_that_a_basis_is_not_optimal(monkeypatch):
    monkeypatch.setattr(solve, "_BASE_BUDGET", -(10**6))
    monkeypatch.setattr(solve, "_LONG_BITS", 0)
    problem = covering(40, 20, 10)
    optimal = exactlp.solve(problem).run.basis
    moved = problem.with_cost(problem.variables[optimal.basic[0]], Fraction(10**6))

    for changed, is_optimal in (problem, True), (moved, False):
        estimate, exact = basic_solutions(changed, optimal, Monitor(), "if long")
        assert estimate.is_estimate
        assert any(violations_at(changed, estimate)[3:]) != is_optimal
        assert exact == basic_solution_of(changed, optimal, Monitor())


@pytest.mark.parametrize(
    "use",
    [
        lambda: exactlp.solve(klee_minty(3), "guided"),
        lambda: exactlp.linprog([-1, -1], [[3, 1], [1, 2]], [4, 2], method="highs-ipm"),
        lambda: main(["demo"]),
    ],
    ids=["solve", "linprog", "demo"],
)
def test_the_callers_own_highs_may_use_other_threads(use):
    statuses = []

    def caller():
        use()
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 37)
        highs.addVariable(lb=1, obj=1)
        statuses.append(highs.run())

    thread = threading.Thread(target=caller)
    thread.start()
    thread.join()
    assert statuses == [highspy.HighsStatus.kOk]
