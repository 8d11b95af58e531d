"""Lifting gives what rational LU gives, or says that it cannot."""

from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactlp import LimitReached
from exactlp.arithmetic import Integer, Rational
from exactlp.linalg import lifting, solve
from exactlp.linalg.float_lu import NoConvergence
from exactlp.linalg.lifting import Lifting
from exactlp.linalg.rational_reconstruction import STEP_BITS, Reconstruction
from exactlp.model.problem import transposed
from exactlp.monitor import Monitor


def dominant(random, size, digits):
    """A sparse matrix that doubles resolve, with entries of so many digits."""

    def entry():
        return Rational(random.choice((-1, 1)) * random.randint(1, 10**digits), 10**digits)

    columns = [{random.randrange(size): entry() for _ in range(3)} for _ in range(size)]
    return [tuple(sorted({**column, j: 5 + entry()}.items())) for j, column in enumerate(columns)]


def hilbert(size):
    return [tuple((i, Rational(1, i + j + 1)) for i in range(size)) for j in range(size)]


def entries(solution):
    """The values of numerators over one denominator, or over one each."""
    values, divisors = solution
    divisors = divisors if isinstance(divisors, list) else [divisors] * len(values)
    assert all(divisor > 0 for divisor in divisors)
    return [Rational(value) / divisor for value, divisor in zip(values, divisors, strict=True)]


def assert_solved(columns, b, c, x, y):
    product, prices = [0] * len(b), entries(y)
    for column, value, cost in zip(columns, entries(x), c, strict=True):
        assert sum(a * prices[i] for i, a in column) == cost
        for i, a in column:
            product[i] += a * value
    assert product == list(b)


def assert_lifts(columns, b, c):
    factors = Lifting(columns, Monitor())
    assert_solved(columns, b, c, factors.solve(b), factors.solve_transposed(c))


@given(
    seed=st.integers(0, 999),
    size=st.integers(1, 25),
    digits=st.sampled_from([0, 3, 14, 17, 40]),
    powers=st.lists(st.sampled_from([0, 0, -60, -9, 9, 60]), min_size=1, max_size=3),
)
def test_solutions_multiply_out(seed, size, digits, powers):
    random = Random(seed)

    def side():
        return Rational(random.randint(-3, 3), random.randint(1, 7)) * Rational(
            10
        ) ** random.choice(powers)

    sides = [[side() for _ in range(size)] for _ in "bc"]
    assert_lifts(dominant(random, size, digits), *sides)


def test_rows_and_columns_may_differ_in_units():
    random = Random(5)
    units = [Rational(10) ** random.randint(-6, 6) for _ in range(30)]
    columns = [tuple((i, a * units[i]) for i, a in column) for column in dominant(random, 30, 3)]
    x = Lifting(columns, Monitor()).solve(units)
    assert_solved(columns, units, [0] * 30, x, ([0] * 30, 1))
    rows = transposed(columns, 30)
    assert entries(Lifting(rows, Monitor()).solve_transposed(units)) == entries(x)


def test_columns_that_doubles_barely_tell_apart_are_lifted():
    columns = dominant(Random(4), 20, 3)
    columns[1] = tuple((i, a + Rational(i + 1, 10**13)) for i, a in columns[0])
    assert_lifts(columns, [Rational(1)] * 20, [Rational(1, 3)] * 20)


def test_zero_and_dyadic_solutions_end_at_once():
    factors = Lifting([((0, Rational(4)),), ((1, Rational(1)),)], Monitor())
    assert factors.solve([Rational(0), Rational(0)]) == ([0, 0], 1)
    values, denominator = factors.solve([Rational(1), Rational(-3)])
    assert [Rational(value, denominator) for value in values] == [Rational(1, 4), -3]


def test_a_known_denominator_shortens_the_second_solve(monkeypatch):
    random, steps = Random(1), []
    monkeypatch.setattr(
        Monitor, "tick", lambda self, stage, bits: "bits" in stage and steps.append(bits)
    )
    factors = Lifting(dominant(random, 120, 9), Monitor())
    side = [Rational(random.randint(1, 9)) for _ in range(120)]
    factors.solve(side)
    first = steps[-1]
    factors.solve_transposed(side)
    assert steps[-1] < 0.7 * first


@pytest.mark.parametrize("digits", [2, 17, 22, 40])
def test_a_long_side_is_fed_in_bit_by_bit(digits):
    random = Random(digits)
    side = [Rational(random.randint(-(1 << bits), 1 << bits)) for bits in [0, 3, 64, 700, 3000] * 4]
    assert_lifts(dominant(random, 20, digits), side, [Rational(-1 << 2000), *[Rational(0)] * 19])


def test_a_fault_in_the_residual_gives_no_false_solution(monkeypatch):
    advance = lifting._WordResidual.advance
    monkeypatch.setattr(
        lifting._WordResidual, "advance", lambda r, step, *rest: advance(r, step ^ 1, *rest)
    )
    with pytest.raises(NoConvergence):
        Lifting(dominant(Random(2), 20, 5), Monitor()).solve([Rational(1)] * 20)


@pytest.mark.parametrize(
    "columns",
    [
        hilbert(25),
        [((0, Rational(1)), (1, Rational(2))), ((0, Rational(3)), (1, Rational(6)))],
        [((0, Rational(10) ** 400),)],
        [((0, Rational(10) ** -400),)],
    ],
    ids=["ill-conditioned", "singular", "huge", "tiny"],
)
def test_what_doubles_cannot_resolve_is_refused(columns):
    with pytest.raises(NoConvergence):
        Lifting(columns, Monitor()).solve([Rational(k + 1, 101) ** 3 for k in range(len(columns))])


def test_the_time_limit_is_heard():
    with pytest.raises(LimitReached):
        Lifting(hilbert(3), Monitor(0)).solve([Rational(1)] * 3)


@given(st.lists(st.tuples(st.integers(-(2**STEP_BITS), 2**STEP_BITS), st.integers(3, 200))))
def test_steps_add_up(steps):
    reconstruction, total = Reconstruction(2, Monitor()), 0
    for value, shift in steps:
        reconstruction.append(np.array([value, -value]), shift)
        total = (total << shift) + value
    assert reconstruction.as_written() == ([total, -total], 2**reconstruction.exponent)


def test_a_factor_that_cancels_in_the_probe_is_recovered():
    reconstruction = Reconstruction(2, Monitor())
    first, second = map(int, reconstruction._weights)
    truth = [Rational(second, 1009 * 2**40), Rational(-first, 1009 * 2**40)]
    rest = truth
    for _ in range(12):
        step = [round(value * 2**40) for value in rest]
        rest = [value * 2**40 - whole for value, whole in zip(rest, step)]
        reconstruction.append(np.array(step, dtype=np.int64), 40)
    values, denominator = next(reconstruction.fractions(Integer(1)))
    assert [Rational(value, denominator) for value in values] == truth


@pytest.mark.parametrize("columns", [dominant(Random(3), 40, 6), hilbert(25)], ids=["lift", "lu"])
def test_past_its_budget_lu_hands_over_and_takes_back(columns, monkeypatch):
    monkeypatch.setattr(solve, "_BASE_BUDGET", -(10**6))
    monkeypatch.setattr(solve, "_BLOCK_BUDGET", -1)
    b = [Rational(k * k % 7, 3) for k in range(len(columns))]
    assert_solved(columns, b, b[::-1], *solve.solve_both(columns, b, b[::-1], Monitor()))


def test_a_singular_system_has_no_answer():
    columns = [((0, Rational(1)), (1, Rational(2))), ((0, Rational(3)), (1, Rational(6)))]
    assert solve.solve_both(columns, [Rational(1)] * 2, [Rational(1)] * 2, Monitor()) is None
