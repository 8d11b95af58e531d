"""Fraction-free elimination gives what rational LU gives."""

from hypothesis import given
from hypothesis import strategies as st

from exactlp.arithmetic import Rational
from exactlp.linalg.bareiss import solve_dense
from exactlp.linalg.lu import LU
from exactlp.monitor import Monitor

NUMBERS = st.builds(Rational, st.integers(-3, 3), st.integers(1, 4))


@given(data=st.data(), size=st.integers(0, 5))
def test_it_solves_what_lu_solves_and_no_more(data, size):
    line = st.lists(NUMBERS, min_size=size, max_size=size)
    b, *dense = (data.draw(line) for _ in range(size + 1))
    rows = [tuple((j, a) for j, a in enumerate(row) if a) for row in dense]
    solved = solve_dense(rows, b, Monitor())
    assert (solved is None) == bool(LU(rows, size).dependent)
    if solved:
        x, denominator = solved
        assert denominator > 0
        assert [sum(a * x[j] for j, a in row) for row in rows] == [v * denominator for v in b]
