"""A problem and a basis in HiGHS's terms.

A basis does not depend on how rows and columns are scaled, so a problem whose numbers HiGHS would
refuse or drop is first scaled by powers of two.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple

import highspy
import numpy as np

from exactlp.arithmetic import Rational, rough_log2
from exactlp.model import Basis, Problem

_COMFORTABLE = 1e-11, 1e14
"""The sizes that HiGHS takes as they are."""
_MISSING = 0.0, -np.inf, np.inf, -np.inf, np.inf, 0.0
"""What stands for None in the costs, each of the four bounds, and the entries."""
_CLIPPED = 2.0**49
_SCALING_PASSES = 8

_Status = highspy.HighsBasisStatus


class ArrayProblem(NamedTuple):
    """A problem as arrays. The cost is minimised, and the matrix entries are in column order."""

    cost: Any
    lower: Any
    upper: Any
    row_lower: Any
    row_upper: Any
    values: Any
    rows: Any
    columns: Any

    @property
    def size(self) -> tuple[int, int, int]:
        """The numbers of constraints, variables and nonzeros."""
        return len(self.row_lower), len(self.cost), len(self.values)

    def priced(self, y: Any) -> Any:
        """The transposed matrix times y."""
        return np.bincount(self.columns, self.values * y[self.rows], len(self.cost))

    def activity(self, x: Any) -> Any:
        """The matrix times x."""
        return np.bincount(self.rows, self.values * x[self.columns], len(self.row_lower))

    def with_only(self, kept: Any) -> ArrayProblem:
        """With the constraints outside this mask made free."""
        lower, upper = (
            np.where(kept, self.row_lower, -np.inf),
            np.where(kept, self.row_upper, np.inf),
        )
        return self._replace(row_lower=lower, row_upper=upper)


def in_doubles(problem: Problem) -> ArrayProblem:
    if model := unscaled_doubles(problem):
        return model
    rows, columns = _places(problem)
    return _minimising(problem, [*_scaled(problem, rows, columns), rows, columns])


def unscaled_doubles(problem: Problem) -> ArrayProblem | None:
    """None if HiGHS would not take the numbers as they are."""
    try:
        arrays = _converted(problem, float)
    except OverflowError:
        return None
    if not all(map(_is_comfortable, arrays)):
        return None
    return _minimising(problem, [*_by_entry(problem, arrays), *_places(problem)])


def _places(problem: Problem) -> tuple[Any, Any]:
    """The row and the column of each entry."""
    matrix = problem.matrix
    return _array(matrix.rows), np.repeat(np.arange(len(matrix)), np.diff(_array(matrix.starts)))


def _by_entry(problem: Problem, arrays: list[Any]) -> list[Any]:
    """With the matrix's numbers, which come last, replaced by its entries."""
    return [*arrays[:-1], arrays[-1][_array(problem.matrix.codes)]]


def _array(indices: Sequence[int]) -> Any:
    return np.fromiter(indices, np.int32, len(indices))


def _minimising(problem: Problem, arrays: list[Any]) -> ArrayProblem:
    model = ArrayProblem._make(arrays)
    return model._replace(cost=problem.sign * model.cost)


def pass_model(highs: Any, model: ArrayProblem) -> bool:
    """Whether HiGHS takes it."""
    n, m = len(model.cost), len(model.row_lower)
    starts = np.searchsorted(model.columns, np.arange(n + 1)).astype(np.int32)
    continuous = np.zeros(n, dtype=np.int32)
    by_column, minimise = 1, 1
    highs.setOptionValue("small_matrix_value", 1e-12)
    status = highs.passModel(
        *(n, m, len(model.values), by_column, minimise, 0.0, model.cost),
        *(model.lower, model.upper, model.row_lower, model.row_upper),
        *(starts, model.rows, model.values, continuous),
    )
    # HiGHS also uses this option to test a dual ray, and stalls there without the default.
    highs.setOptionValue("small_matrix_value", 1e-9)
    return bool(status != highspy.HighsStatus.kError)


def _converted(problem: Problem, convert: Callable[[Rational], float]) -> list[Any]:
    """The costs, the four bounds and the matrix's numbers.

    A reader makes one object of each distinct number, so each is converted only once.
    """
    bounds = problem.lower, problem.upper, problem.row_lower, problem.row_upper
    parts = problem.cost, *bounds, problem.matrix.numbers
    values = np.fromiter(chain.from_iterable(parts), object, sum(map(len, parts)))
    addresses = np.frombuffer(values.tobytes(), np.uintp)  # an array of objects holds pointers
    runs = np.flatnonzero(np.diff(addresses, prepend=np.uintp(0)))  # far fewer to sort
    _, firsts, places = np.unique(addresses[runs], return_index=True, return_inverse=True)
    distinct = values[runs[firsts]].tolist()
    doubles = np.array([np.nan if v is None else convert(v) for v in distinct], float)
    doubles = np.repeat(doubles[places], np.diff(runs, append=len(values)))
    arrays = np.split(doubles, list(accumulate(map(len, parts[:-1]))))
    for array, gap in zip(arrays, _MISSING):
        array[np.isnan(array)] = gap
    return arrays


def _are_sized(values: Any) -> Any:
    return np.isfinite(values) & (values != 0)


def _is_comfortable(values: Any) -> bool:
    sizes = np.abs(values[_are_sized(values)])
    return not sizes.size or (_COMFORTABLE[0] < sizes.min() and sizes.max() < _COMFORTABLE[1])


def _mantissa(value: Rational) -> float:
    return float(value / Rational(2) ** rough_log2(value))


def _scaled(problem: Problem, rows: Any, columns: Any) -> list[Any]:
    """The arrays after geometric-mean scaling by powers of two, clipped to what HiGHS accepts."""
    mantissas, logs = (_by_entry(problem, _converted(problem, f)) for f in (_mantissa, rough_log2))
    n, m = len(problem.variables), len(problem.rows)
    by_row, by_column = np.zeros(m), np.zeros(n)
    row_counts = np.maximum(np.bincount(rows, minlength=m), 1)
    column_counts = np.maximum(np.bincount(columns, minlength=n), 1)
    for _ in range(_SCALING_PASSES):
        by_row = -np.rint(np.bincount(rows, logs[-1] + by_column[columns], m) / row_counts)
        by_column = -np.rint(np.bincount(columns, logs[-1] + by_row[rows], n) / column_counts)
    by_entry = by_row[rows] + by_column[columns]
    shifts = by_column, -by_column, -by_column, by_row, by_row, by_entry
    logs = [log + shift for log, shift in zip(logs, shifts)]

    for group in ([0], [1, 2, 3, 4]):  # the costs may be scaled as a whole, and so may the bounds
        sizes = np.concatenate([logs[k][_are_sized(mantissas[k])] for k in group])
        for k in group:
            logs[k] -= np.rint(np.median(sizes)) if sizes.size else 0

    def clipped(mantissa: Any, log: Any) -> Any:
        scaled = np.ldexp(mantissa, np.clip(log, -1000, 1000).astype(np.int32))
        return np.where(np.isinf(mantissa), mantissa, np.clip(scaled, -_CLIPPED, _CLIPPED))

    return list(map(clipped, mantissas, logs))


def basis_from_highs(basis: Any) -> Basis | None:
    if not basis.valid:
        return None
    codes = np.array([status.value for status in basis.col_status + basis.row_status])
    return Basis(
        tuple(np.flatnonzero(codes == _Status.kBasic.value).tolist()),
        frozenset(np.flatnonzero(codes == _Status.kUpper.value).tolist()),
    )


def basis_to_highs(model: ArrayProblem, basis: Basis) -> Any:
    has_lower = np.isfinite(np.append(model.lower, model.row_lower))
    has_upper = np.isfinite(np.append(model.upper, model.row_upper))
    numbers = np.arange(len(has_lower))
    at_upper = has_upper & (~has_lower | np.isin(numbers, list(basis.at_upper)))
    kinds = np.select([np.isin(numbers, basis.basic), at_upper, has_lower], [0, 1, 2], 3)
    table = _Status.kBasic, _Status.kUpper, _Status.kLower, _Status.kZero
    statuses = list(map(table.__getitem__, kinds.tolist()))
    result, n = highspy.HighsBasis(), len(model.cost)
    result.col_status, result.row_status = statuses[:n], statuses[n:]
    result.valid = result.alien = True  # alien: HiGHS repairs it if it is singular
    return result
