"""By every route, a problem or a certificate holds exact numbers of the right shape."""

import copy
import dataclasses
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactlp
from exactlp import ExactLPError, Infeasible, InputError, Optimal, Result, Unbounded, Vector
from exactlp.arithmetic import Rational
from exactlp.model.columns import Columns
from tests.strategies import problems

THIRD = exactlp.parse("max x; a: 3x <= 2; x >= 0")
NUMBERS = st.one_of(
    st.floats(),
    st.sampled_from([math.nan, math.inf, -math.inf, 0.1, 1 / 3, None, "1/3", "x", 1j, True]),
    st.sampled_from([np.float32(0.1), np.float64("nan"), np.int64(2), Decimal("NaN"), [1]]),
    st.integers(-3, 3),
    st.fractions(max_denominator=5),
)
OFTEN = settings(max_examples=max(300, settings().max_examples))


def spoiled(data, values):
    """The values with one replaced, added or dropped."""
    values = list(values)
    how = data.draw(st.sampled_from(["replace", "replace", "add", "drop"]))
    if how == "add" or not values:
        values.append(data.draw(NUMBERS))
    elif how == "drop":
        values.pop()
    else:
        values[data.draw(st.integers(0, len(values) - 1))] = data.draw(NUMBERS)
    return data.draw(st.sampled_from([tuple, list]))(values)


def assert_well_formed(problem):
    n, m = len(problem.variables), len(problem.rows)
    assert list(map(len, (problem.cost, problem.columns, problem.lower, problem.upper))) == [n] * 4
    assert len(problem.row_lower) == len(problem.row_upper) == m
    bounds = [bound for pair in problem.all_bounds for bound in pair if bound is not None]
    entries = [entry for column in problem.columns for entry in column]
    numbers = [problem.constant, *problem.cost, *bounds, *(a for _, a in entries)]
    assert {type(number) for number in numbers} == {Rational}
    assert all(0 <= i < m for i, _ in entries)
    hash(problem)


def test_a_float_is_the_decimal_that_it_prints_as():
    problem = dataclasses.replace(THIRD, row_upper=(1.0,))
    assert exactlp.solve(problem).objective == Fraction(1, 3)
    assert dataclasses.replace(THIRD, cost=[0.1]).cost == (Fraction(1, 10),)
    assert dataclasses.replace(THIRD, upper=[math.inf]) == THIRD


def test_nan_proves_nothing():
    with pytest.raises(InputError, match="not a finite number"):
        Vector(("x",), (math.nan,))
    with pytest.raises(InputError, match=r"ray\['x'\]"):
        Unbounded({"x": 0}, {"x": math.nan})


@OFTEN
@given(problems(), st.data())
def test_a_problem_is_exact_or_refused(problem, data):
    fields = ["cost", "lower", "upper", "row_lower", "row_upper", "constant", "columns", "strict"]
    field = data.draw(st.sampled_from(fields))
    if field == "constant":
        value = data.draw(NUMBERS)
    elif field == "columns":
        entry = data.draw(st.integers(-1, len(problem.rows)) | NUMBERS), data.draw(NUMBERS)
        value = [(*column, entry) for column in problem.columns]
    else:
        value = spoiled(data, getattr(problem, field))
    try:
        changed = dataclasses.replace(problem, **{field: value})
    except InputError:
        return
    assert_well_formed(changed)


@OFTEN
@given(problems(), NUMBERS, st.data())
def test_an_edit_is_exact_or_refused(problem, number, data):
    x = problem.variables[0] if problem.variables else "x"
    edits = [
        lambda: problem.with_cost(x, number),
        lambda: problem.with_bounds(x, lower=number),
        lambda: problem.with_row("new", {x: number}, upper=1),
        lambda: problem.with_row("new", {x: 1}, lower=number).with_rhs("new", number),
        lambda: problem.with_column("new", number, {}, upper=number),
        lambda: exactlp.Problem.from_arrays([1], [[number]], row_upper=[number]),
    ]
    try:
        changed = data.draw(st.sampled_from(edits))()
    except InputError:
        return
    assert_well_formed(changed)


@OFTEN
@given(problems(), st.data())
def test_no_spoiled_certificate_proves_a_falsehood(problem, data):
    truth = exactlp.solve(problem)

    def vector(names, known):
        values = known.rationals() if known else [0] * len(names)
        if data.draw(st.booleans()):
            values = spoiled(data, values)
        denominator = data.draw(st.just(1) | NUMBERS)
        routes = [
            lambda: Vector(names, values, denominator),
            lambda: Vector.of(names, values),
            lambda: dict(zip(names, values)),
        ]
        return data.draw(st.sampled_from(routes))()

    objective = data.draw(st.just(truth.objective) | NUMBERS)
    certificates = [
        lambda: Optimal(
            objective, vector(problem.variables, truth.x), vector(problem.rows, truth.y)
        ),
        lambda: Infeasible(vector(problem.rows, truth.farkas)),
        lambda: Unbounded(vector(problem.variables, truth.x), vector(problem.variables, truth.ray)),
    ]
    try:
        certificate = data.draw(st.sampled_from(certificates))()
        data.draw(st.sampled_from([exactlp.check, Result]))(problem, certificate)
    except ExactLPError:
        return
    assert certificate.status == truth.status
    assert getattr(certificate, "objective", None) == truth.objective


def test_validated_columns_are_refused_in_a_problem_that_they_do_not_fit():
    problem = exactlp.parse("max x + y; x + y <= 4; x - y <= 1; x, y >= 0")
    assert dataclasses.replace(problem, cost=(1, 2)).columns is problem.columns
    with pytest.raises(InputError, match="an entry in row 1"):
        dataclasses.replace(problem, rows=("r1",), row_lower=(None,), row_upper=(4,))


def test_a_copy_is_validated_and_checked_again():
    result = exactlp.solve(THIRD)
    damaged = copy.copy(THIRD)
    vars(damaged)["row_upper"] = (math.nan,)
    with pytest.raises(InputError, match="row_upper"):
        pickle.loads(pickle.dumps(damaged))
    vars(result)["problem"] = THIRD.with_rhs("a", 1)
    with pytest.raises(exactlp.CertificateError):
        pickle.loads(pickle.dumps(result))


def test_a_result_needs_a_real_problem():
    with pytest.raises(InputError, match="takes a Problem"):
        Result(dataclasses.asdict(THIRD), exactlp.solve(THIRD).certificate)


def test_a_compressed_matrix_is_exact_and_has_no_zeros():
    matrix = Columns([0, 3, 4, 4], [0, 1, 3, 3], [1, 0, 1, 2], map(Rational, [0, 2, 2]))
    assert matrix == (((0, 2), (3, 2)), ((3, 2),), ())
    problem = exactlp.Problem.from_arrays([1, 1, 1], [[1, 1, 1]] * 3)
    with pytest.raises(InputError, match="entry in row 3"):
        dataclasses.replace(problem, columns=matrix)
    with pytest.raises(TypeError):
        matrix.mapped(float)
    with pytest.raises(TypeError):
        Columns([0, 1], [-1], [0], [Rational(1)])
    with pytest.raises(AttributeError):
        matrix.numbers = (2.0, 2.0)


def test_columns_serve_as_the_tuple_of_them():
    columns = exactlp.Problem.from_arrays([1, 1, 1], [[1, 0, 2], [3, 0, 0]]).columns
    plain = ((0, 1), (1, 3)), (), ((0, 2),)
    assert columns == plain == pickle.loads(pickle.dumps(columns))
    assert (hash(columns), len(columns)) == (hash(plain), 3)
    assert (columns[-1], columns[1:], columns + plain) == (plain[-1], plain[1:], plain + columns)
    assert columns.with_units([(1, Rational(7))]) == (*plain, ((1, 7),))
    with pytest.raises(IndexError):
        columns[3]


def test_one_tiny_entry_does_not_lengthen_the_others():
    problem = exactlp.Problem.from_arrays([1, 1], [["0.5", "0.2"]])
    assert problem.whole_numbers == ([5, 2], 10)
    assert problem.with_row("tiny", {"x1": "1e-5000"}).whole_numbers[1] == 1
