"""Each way of solving Bx = b and Bᵀy = c solves just the matrices that are not singular."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactlp import LimitReached
from exactlp.arithmetic import Rational
from exactlp.linalg.bareiss import solve_dense
from exactlp.linalg.block_triangular import BlockTriangular
from exactlp.linalg.lu import LU
from exactlp.monitor import Monitor
from tests.linalg.test_lifting import assert_solved

NUMBERS = st.builds(Rational, st.integers(-3, 3), st.integers(1, 4))


@st.composite
def systems(draw):
    """A permutation matrix with other entries, and with some of its own set to 0."""
    size = draw(st.integers(0, 8))
    columns = [{i: Rational(j + 2, 3)} for j, i in enumerate(draw(st.permutations(range(size))))]
    for column in columns:
        column |= draw(st.dictionaries(st.integers(0, size - 1), NUMBERS, max_size=3))
    side = st.lists(NUMBERS, min_size=size, max_size=size)
    sparse = [tuple(sorted((i, a) for i, a in column.items() if a)) for column in columns]
    return sparse, draw(side), draw(side)


def by_blocks(columns, b, c, monitor):
    matrix = BlockTriangular(columns, monitor, None)
    return None if matrix.is_singular else (matrix.solve(b), matrix.solve_transposed(c))


@pytest.mark.parametrize("method", [solve_dense, by_blocks])
@settings(max_examples=5 * settings().max_examples)
@given(systems())
def test_solutions_multiply_out(method, system):
    columns = system[0]
    solved = method(*system, Monitor())
    assert (solved is None) == bool(LU(columns, len(columns)).dependent)
    if solved:
        assert_solved(*system, *solved)


def test_only_the_nucleus_is_factorised(monkeypatch):
    dense = [[1, 1, 1, 1, 1], [0, 2, 1, 1, 1], [0, 0, 1, 2, 1], [0, 0, 3, 4, 1], [0, 0, 0, 0, 5]]
    columns = [tuple((i, Rational(a)) for i, a in enumerate(line) if a) for line in zip(*dense)]
    factorised = []
    monkeypatch.setattr(
        "exactlp.linalg.block_triangular.LU", lambda *given: factorised.append(given) or LU(*given)
    )
    side = [Rational(k) for k in range(1, 6)]
    assert_solved(columns, side, side, *by_blocks(columns, side, side, Monitor()))
    assert [given[0] for given in factorised] == [[[(0, 1), (1, 3)], [(0, 2), (1, 4)]]]


def test_substitution_heeds_the_time_limit():
    with pytest.raises(LimitReached, match="substitution"):
        by_blocks([((0, Rational(2)),)], [Rational(1)], [Rational(1)], Monitor(0))
