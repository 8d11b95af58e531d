"""Solving a rational system exactly with one floating-point factorisation.

With the rows scaled to integers, keep an integer vector X, an exponent e and the exact residual

    r = ⌊2ᵉ·b⌋ - A·X,   so that   x ≈ (X + A⁻¹r) / 2ᵉ.

A long b comes in bit by bit, as e rises from below 0, so r stays about as short as a row of A.
Each step solves for A⁻¹r in doubles and moves its leading bits into X. When X is long enough,
continued fractions reveal the common denominator of x. Floats only guess here: a solution is
returned only after it has been multiplied out exactly.
Source: Wan, An algorithm to solve integer linear systems exactly using numerical methods, 2006.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from operator import mul

import numpy as np

from exactlp.arithmetic import Exact, Integer, lcm
from exactlp.linalg.float_lu import FloatLU, NoConvergence
from exactlp.linalg.rational_reconstruction import STEP_BITS, IntegerArray, Reconstruction, Solution
from exactlp.model.numbers import Sparse
from exactlp.monitor import Monitor

_LIMB_STEP_BITS = 36
_LEAST_WORD_STEP_BITS = 24
_ROW_BITS = 56
"""Shorter rows are scaled up to this length, so that the bits of b still to come do not matter."""
_HEADROOM_BITS = 16
_LONGEST_SHIFT = 60
_LEAST_GAIN = 3
"""A step that gains fewer bits shows that doubles cannot resolve the matrix."""
_FIRST_CHECKPOINT = 256
_CHECKPOINT_GROWTH = 1.15


class Lifting:
    """A square matrix, given by columns, ready for exact solves with it and its transpose."""

    def __init__(self, columns: Sequence[Sparse], monitor: Monitor) -> None:
        self._monitor = monitor
        self._hint = Integer(1)
        """The last denominator. The next one divides the same determinant."""
        size = len(columns)
        values = [a for column in columns for _, a in column]
        self._numerators = np.array([int(a.numerator) for a in values], dtype=object)
        self._denominators = np.array([int(a.denominator) for a in values], dtype=object)
        self._rows = np.array([i for column in columns for i, _ in column], dtype=np.int32)
        self._columns = np.repeat(np.arange(size, dtype=np.int32), list(map(len, columns)))
        try:
            doubles = (self._numerators / self._denominators).astype(float)
        except OverflowError as error:
            raise NoConvergence from error
        self._factors = FloatLU(self._rows, self._columns, doubles, size)

    def solve(self, b: Sequence[Exact], bits: float = math.inf) -> Solution:
        """Bx = b, exactly or to about so many bits."""
        return self._solve(self._integer_rows, b, self._factors.solve, bits)

    def solve_transposed(self, c: Sequence[Exact], bits: float = math.inf) -> Solution:
        """Bᵀy = c, in the same way."""
        return self._solve(self._integer_columns, c, self._factors.solve_transposed, bits)

    @property
    def determinant_bits(self) -> int:
        """Hadamard's bound on the length of a solution's denominator."""
        return self._integer_rows.bits

    @cached_property
    def _integer_rows(self) -> _IntegerRows:
        return _IntegerRows(self._rows, self._columns, self._numerators, self._denominators)

    @cached_property
    def _integer_columns(self) -> _IntegerRows:
        return _IntegerRows(self._columns, self._rows, self._numerators, self._denominators)

    @np.errstate(over="ignore")  # an infinite step ends the lifting
    def _solve(
        self,
        matrix: _IntegerRows,
        b: Sequence[Exact],
        solve: Callable[[IntegerArray], IntegerArray],
        bits: float,
    ) -> Solution:
        common = lcm(*{(v * scale).denominator for v, scale in zip(b, matrix.scales) if v})
        sides = [(value * (scale * common)).numerator for value, scale in zip(b, matrix.scales)]
        try:
            numerators, denominator = self._lift(matrix, sides, solve, bits)
        except OverflowError as overflow:
            raise NoConvergence from overflow
        if bits == math.inf:
            self._hint = denominator
        return numerators, denominator * common

    def _lift(
        self,
        matrix: _IntegerRows,
        sides: list[Integer],
        solve: Callable[[IntegerArray], IntegerArray],
        bits: float,
    ) -> Solution:
        excess = max(side.bit_length() - row for side, row in zip(sides, matrix.row_bits))
        feed = _Feed(sides, max(excess + _HEADROOM_BITS, 0))
        kind = _WordResidual if matrix.word_step_bits >= _LEAST_WORD_STEP_BITS else _LongResidual
        residual = kind(matrix, np.array([int(b >> feed.bits) for b in sides], dtype=object))
        reconstruction = Reconstruction(len(sides), self._monitor, -feed.bits, matrix.bits)
        hinted = self._hint.bit_length() + 2 * _FIRST_CHECKPOINT
        checkpoint = float(_FIRST_CHECKPOINT)
        # By Hadamard's bound, no denominator is longer than all the rows together.
        while (exponent := reconstruction.exponent) <= 4 * (matrix.bits + _FIRST_CHECKPOINT):
            self._monitor.tick("lifting, bits", max(exponent, 0))
            if exponent >= bits:
                return reconstruction.as_written()
            error = solve(residual.doubles())
            size = float(np.abs(error).max())
            if exponent >= (checkpoint if size else 0):
                checkpoint = exponent * _CHECKPOINT_GROWTH
                if exponent < hinted:
                    checkpoint = min(checkpoint, hinted)
                for found in (
                    reconstruction.fractions(self._hint) if size else [reconstruction.as_written()]
                ):
                    if matrix.is_solved_by(*found, sides):
                        return found
            shift = min(residual.step_bits - math.frexp(size)[1], _LONGEST_SHIFT)
            if not size < math.inf or shift < _LEAST_GAIN:
                break
            step = np.rint(np.ldexp(error, shift)).astype(np.int64)
            residual.advance(step, shift, feed.take(shift))
            reconstruction.append(step, shift)
        raise NoConvergence


class _IntegerRows:
    """A matrix without an empty row, with each row scaled to integers.

    Arrays of Python ints hold the numbers, which may be of any length.
    """

    def __init__(
        self,
        rows: IntegerArray,
        columns: IntegerArray,
        numerators: IntegerArray,
        denominators: IntegerArray,
    ) -> None:
        order = np.argsort(rows, kind="stable")
        self.lengths, self._columns = np.bincount(rows), columns[order].astype(np.intp)
        self._starts = np.cumsum([0, *self.lengths], dtype=np.int32)
        scales = np.lcm.reduceat(denominators[order], self._starts[:-1])
        entries = (numerators * (scales[rows] // denominators))[order]
        sums = np.add.reduceat(np.abs(entries), self._starts[:-1])
        own_bits = np.array([total.bit_length() for total in sums])
        self.bits = int(own_bits.sum())
        shifts = np.maximum(_ROW_BITS - own_bits, 0)
        self.scales, self.entries = scales << shifts, entries << np.repeat(shifts, self.lengths)
        self.row_bits: list[int] = (own_bits + shifts).tolist()
        rounding_bits = np.frexp(self.lengths + 2)[1]
        self.word_step_bits = min(STEP_BITS, int(min(115 - rounding_bits - self.row_bits)))
        """With steps of this length, doubles give r - A·step to within 2⁶²."""

    def products(self, matrices: Sequence[IntegerArray], v: IntegerArray) -> list[IntegerArray]:
        """Those of v with matrices of this pattern, which are given by their entries."""
        factors = v[self._columns]
        return [np.add.reduceat(entries * factors, self._starts[:-1]) for entries in matrices]

    def is_solved_by(
        self, numerators: list[Integer], denominator: Integer, b: list[Integer]
    ) -> bool:
        entries, values = self.entries.tolist(), [numerators[j] for j in self._columns.tolist()]
        return all(
            sum(map(mul, values[start:end], entries[start:end])) == side * denominator
            for (start, end), side in zip(pairwise(self._starts.tolist()), b)
        )


class _Feed:
    """The last `bits` bits of each entry of b, to be taken from the top. Zeros follow them."""

    def __init__(self, sides: list[Integer], bits: int) -> None:
        self.bits = bits
        mask, count = (Integer(1) << bits) - 1, bits // 64 + 3
        self._words = np.zeros((count, len(sides)), dtype=np.uint64)
        for k, side in enumerate(sides):
            if low := side & mask:
                self._words[1:, k] = np.frombuffer(low.to_bytes(8 * count - 8, "little"), "<u8")

    def take(self, count: int) -> IntegerArray | int:
        if self.bits <= 0:
            return 0
        self.bits -= count
        place, offset = divmod(self.bits + 64, 64)
        window = self._words[place] >> offset | self._words[place + 1] << 1 << 63 - offset
        return (window & (1 << count) - 1).astype(np.int64)


class _LongResidual:
    """r as Python ints. The matrix is cut into limbs whose products with a step fit in 64 bits."""

    step_bits = _LIMB_STEP_BITS

    def __init__(self, matrix: _IntegerRows, values: IntegerArray) -> None:
        self._matrix, self._values = matrix, values
        self._width = 62 - _LIMB_STEP_BITS - int(matrix.lengths.max()).bit_length()
        signs, sizes = np.sign(matrix.entries), np.abs(matrix.entries)
        self._limbs = []
        while sizes.any():
            limb = signs * (sizes & ((1 << self._width) - 1))
            self._limbs.append(limb.astype(np.int64))
            sizes >>= self._width

    def doubles(self) -> IntegerArray:
        """r for the rows as they were before scaling."""
        return (self._values / self._matrix.scales).astype(float)

    def advance(self, step: IntegerArray, shift: int, incoming: IntegerArray | int) -> None:
        *lower, highest = self._matrix.products(self._limbs, step)
        product = highest.astype(object)
        for part in reversed(lower):
            product = (product << self._width) + part
        self._values = (self._values << shift) - product + incoming


class _WordResidual:
    """r modulo 2⁶⁴, which machine words give exactly, and r in doubles, which give the rest."""

    def __init__(self, matrix: _IntegerRows, values: IntegerArray) -> None:
        self.step_bits, self._scales = matrix.word_step_bits, matrix.scales.astype(float)
        self._words, self._doubles = _low_words(values), values.astype(float)
        self._matrix = matrix
        self._entries = _low_words(matrix.entries), matrix.entries.astype(float)

    def doubles(self) -> IntegerArray:
        """r for the rows as they were before scaling."""
        return self._doubles / self._scales

    def advance(self, step: IntegerArray, shift: int, incoming: IntegerArray | int) -> None:
        in_words, in_doubles = self._matrix.products(self._entries, step)
        self._words = (self._words << shift) - in_words + incoming
        rough = self._doubles * 2.0**shift - in_doubles
        low = self._words.astype(float)
        self._doubles = np.rint((rough - low) * 2.0**-64) * 2.0**64 + low


def _low_words(values: IntegerArray) -> IntegerArray:
    return (values & (1 << 64) - 1).astype(np.uint64).view(np.int64)
