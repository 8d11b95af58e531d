"""Exact solves with a square matrix, by whichever method suits it, and the rank of a matrix.

Rational LU of the nucleus wins while its numbers stay short. It is tried first, under a budget.
Past that, the nucleus is split into its irreducible blocks, and lifting takes those that are still
too costly. LU runs to its end if doubles cannot resolve a block, or without HiGHS and SciPy, as in
the browser. A small dense matrix goes to fraction-free elimination.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from typing import Literal

from exactlp.arithmetic import Exact, Rational
from exactlp.linalg.bareiss import solve_dense
from exactlp.linalg.block_triangular import (
    BlockTriangular,
    DiagonalBlock,
    ExactSolver,
    Quotients,
    Scaled,
    submatrix,
)
from exactlp.linalg.lu import LU, Entries, TooCostly
from exactlp.model.numbers import ZERO, Sparse
from exactlp.model.vector import over_common_denominator
from exactlp.monitor import Monitor

Solutions = tuple[Quotients, Quotients]
"""x and y."""
Estimated = Literal["never", "if long", "if huge"]
"""When an estimate comes before the exact solutions. Huge ones may take many seconds."""

ESTIMATE_BITS = 384
_LONG_BITS = 22_000
_WHOLE_BITS, _HUGE_BITS = 60_000, 400_000
"""Sums of each column's longest entry. Up to the first, lifting is too quick to need blocks."""
_BASE_BUDGET, _BLOCK_BUDGET, _BUDGET_PER_ROW = 4_000, 3_000, 2
_SMALL, _DENSE = 40, 3
"""A matrix is small up to so many rows, and dense if one entry in so many is not 0."""


class _Singular(Exception):
    """A diagonal block has no inverse."""


def solve_both(
    columns: Sequence[Sparse], b: Sequence[Rational], c: Sequence[Rational], monitor: Monitor
) -> Solutions | None:
    """x and y with Bx = b and Bᵀy = c, or None if B is found singular."""
    return next((pair for pair, _ in solutions(columns, b, c, monitor, "never")), None)


def solutions(
    columns: Sequence[Sparse],
    b: Sequence[Rational],
    c: Sequence[Rational],
    monitor: Monitor,
    estimated: Estimated,
) -> Iterator[tuple[Solutions, bool]]:
    """Perhaps estimates of `ESTIMATE_BITS` bits, marked True, and then what `solve_both` gives.

    A caller to whom the estimates suffice stops there, and pays for no more.
    """
    size = len(columns)
    if size <= _SMALL and size * size <= _DENSE * sum(map(len, columns)):
        if solved := solve_dense(columns, b, c, monitor):
            yield (_quotients(solved[0]), _quotients(solved[1])), False
        return
    matrix = BlockTriangular(columns, monitor)
    nucleus = submatrix(columns, *matrix.nucleus)
    with suppress(_Singular):
        if short := _by_factors(matrix, nucleus, b, c, monitor):
            yield short, False
            return
        bits = sum(max([0] + [a.numerator.bit_length() for _, a in line]) for line in nucleus)
        is_wanted = estimated == "if long" or (estimated == "if huge" and bits >= _HUGE_BITS)
        if is_wanted and (rough := _estimates(columns, b, c, monitor)):
            yield rough, True
        yield _by_lifting(matrix, nucleus, bits, b, c, monitor), False


def _by_factors(
    matrix: BlockTriangular,
    nucleus: Sequence[Sparse],
    b: Sequence[Rational],
    c: Sequence[Rational],
    monitor: Monitor,
) -> Solutions | None:
    """None if rational LU passes its budget."""
    budget = _BASE_BUDGET + _BUDGET_PER_ROW * len(b) if _can_lift() else None
    with suppress(TooCostly):
        blocks = [DiagonalBlock(*matrix.nucleus, _Factors(nucleus, monitor, budget))]
        return matrix.solve(b, blocks), matrix.solve_transposed(c, blocks)
    return None


def _by_lifting(
    matrix: BlockTriangular,
    nucleus: Sequence[Sparse],
    bits: int,
    b: Sequence[Rational],
    c: Sequence[Rational],
    monitor: Monitor,
) -> Solutions:
    if bits <= _WHOLE_BITS:
        blocks = [DiagonalBlock(*matrix.nucleus, _Lifted(nucleus, monitor))]
    else:
        blocks = _diagonal_blocks(nucleus, *matrix.nucleus, monitor)
    if bits >= _HUGE_BITS:  # y is often far larger than x, and would leave no room for finding x
        return matrix.solve(b, blocks), matrix.solve_transposed(c, blocks)
    # Lifting takes twice the steps for its first solution, and transposed ones are quicker.
    y = matrix.solve_transposed(c, blocks)
    return matrix.solve(b, blocks), y


@cache
def _can_lift() -> bool:
    return all(map(find_spec, ("highspy", "scipy")))


def _quotients(solution: Scaled) -> Quotients:
    numerators, denominator = solution
    return numerators, [denominator] * len(numerators)


def _estimates(
    columns: Sequence[Sparse], b: Sequence[Rational], c: Sequence[Rational], monitor: Monitor
) -> Solutions | None:
    """None if the exact solutions cost little more, or if doubles cannot resolve the matrix."""
    from exactlp.linalg.float_lu import NoConvergence
    from exactlp.linalg.lifting import Lifting

    with suppress(NoConvergence):
        matrix = Lifting(columns, monitor)
        if matrix.determinant_bits >= _LONG_BITS:
            x, y = matrix.solve(b, ESTIMATE_BITS), matrix.solve_transposed(c, ESTIMATE_BITS)
            return _quotients(x), _quotients(y)
    return None


def _diagonal_blocks(
    nucleus: Sequence[Sparse], rows: list[int], columns: list[int], monitor: Monitor
) -> list[DiagonalBlock]:
    """The irreducible blocks of the nucleus, which has those rows and columns of the matrix."""
    from exactlp.linalg.irreducible import irreducible_blocks

    if (places := irreducible_blocks(nucleus)) is None:
        raise _Singular
    blocks = []
    for own_rows, own_columns in places:
        block = submatrix(nucleus, own_rows, own_columns)
        solver: ExactSolver = _Lifted(block, monitor)
        if sum(map(len, block)) <= _BLOCK_BUDGET:
            with suppress(TooCostly):
                solver = _Factors(block, monitor, _BLOCK_BUDGET)
        blocks.append(
            DiagonalBlock([rows[i] for i in own_rows], [columns[j] for j in own_columns], solver)
        )
    return blocks


class _Factors:
    """A block that is solved by rational LU."""

    def __init__(self, columns: Sequence[Sparse], monitor: Monitor, budget: int | None) -> None:
        self._lu = LU(columns, len(columns), monitor, budget)
        if self._lu.dependent:
            raise _Singular

    def solve(self, b: Sequence[Exact]) -> Scaled:
        return self._solve(self._lu.solve, b)

    def solve_transposed(self, c: Sequence[Exact]) -> Scaled:
        return self._solve(self._lu.solve_transposed, c)

    @staticmethod
    def _solve(solve: Callable[[Entries], Entries], b: Sequence[Exact]) -> Scaled:
        x = solve({k: Rational(side) for k, side in enumerate(b) if side})
        return over_common_denominator([x.get(k, ZERO) for k in range(len(b))])


class _Lifted:
    """A block that is solved by lifting, and by rational LU once that has failed."""

    def __init__(self, columns: Sequence[Sparse], monitor: Monitor) -> None:
        self._columns, self._monitor = columns, monitor
        self._solver: ExactSolver | None = None

    def solve(self, b: Sequence[Exact]) -> Scaled:
        return self._solve(lambda solver: solver.solve(b))

    def solve_transposed(self, c: Sequence[Exact]) -> Scaled:
        return self._solve(lambda solver: solver.solve_transposed(c))

    def _solve(self, solve: Callable[[ExactSolver], Scaled]) -> Scaled:
        from exactlp.linalg.float_lu import NoConvergence
        from exactlp.linalg.lifting import Lifting

        with suppress(NoConvergence):
            self._solver = self._solver or Lifting(self._columns, self._monitor)
            return solve(self._solver)
        self._solver = _Factors(self._columns, self._monitor, None)
        return solve(self._solver)


def rank(
    vectors: Iterable[Iterable[tuple[int, Exact]]], dimension: int, monitor: Monitor | None = None
) -> int:
    """The rank of vectors that are given by their (index, entry) pairs."""
    columns = [[(j, Rational(a)) for j, a in vector if a] for vector in vectors]
    return len(columns) - len(LU(columns, dimension, monitor).dependent)
