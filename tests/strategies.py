"""Small, awkward problems, drawn without regard to their outcome."""

from fractions import Fraction

from hypothesis import strategies as st

from exactlp import Problem

small = st.sampled_from([0, 0, 0, 1, 1, -1, -1, 2, -2, 3, Fraction(1, 2), Fraction(-2, 3)])
"""Many zeros and repeats, so that ties and degeneracy are the rule."""

_SCALES = [1, 1, Fraction(1, 10**25), Fraction(1, 10**9), 10**9, 10**25]


@st.composite
def sides(draw):
    """A lower and an upper bound that do not cross."""
    low, width = draw(small), draw(st.integers(1, 4))
    kinds = [(0, None), (low, None), (None, low), (low, low), (low, low + width), (None, None)]
    return draw(st.sampled_from(kinds))


@st.composite
def problems(draw, max_rows=4, max_variables=4, badly_scaled=False):
    """Any outcome; perhaps empty, degenerate or with rows that depend on each other."""
    n, m = draw(st.integers(0, max_variables)), draw(st.integers(0, max_rows))
    matrix = [[draw(small) for _ in range(n)] for _ in range(m)]
    if m >= 2 and draw(st.booleans()):
        a, b = draw(small), draw(small)
        matrix[-1] = [a * u + b * v for u, v in zip(matrix[0], matrix[-2])]
    bounds, rows = [draw(sides()) for _ in range(n)], [draw(sides()) for _ in range(m)]
    if draw(st.integers(0, 3)):  # most problems are made feasible, at a corner of the bounds
        point = [next((side for side in pair if side is not None), 0) for pair in bounds]
        for i, line in enumerate(matrix):
            level = sum(a * v for a, v in zip(line, point))
            low, high = rows[i]
            shift = level - next((side for side in (low, high) if side is not None), 0)
            shift += 0 if low == high else draw(st.integers(0, 1)) * (1 if low is None else -1)
            rows[i] = tuple(None if side is None else side + shift for side in (low, high))
    cost = [draw(small) for _ in range(n)]
    if badly_scaled:
        for i in range(m):
            scale = draw(st.sampled_from(_SCALES))
            matrix[i] = [scale * a for a in matrix[i]]
            rows[i] = tuple(None if side is None else scale * side for side in rows[i])
        cost = [c * draw(st.sampled_from(_SCALES)) for c in cost]
    return Problem.from_arrays(
        cost,
        matrix,
        row_lower=[low for low, _ in rows],
        row_upper=[high for _, high in rows],
        lower=[low for low, _ in bounds],
        upper=[high for _, high in bounds],
        sense=draw(st.sampled_from(["min", "max"])),
        constant=draw(small),
    )
