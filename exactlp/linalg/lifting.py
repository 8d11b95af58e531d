"""Solving a rational system exactly with one floating-point factorisation.

With the rows scaled to integers, keep an integer vector X, an exponent e and the exact residual

    r = 2ᵉ·b - A·X,   so that   x = (X + A⁻¹r) / 2ᵉ.

Each step solves for A⁻¹r in doubles and moves its leading bits into X. When X is long enough,
continued fractions reveal the common denominator of x. Floats only guess here: a solution is
returned only after it has been multiplied out exactly.
Source: Wan, An algorithm to solve integer linear systems exactly using numerical methods, 2006.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from random import Random
from typing import Any

import numpy as np
from gmpy2 import lcm, mpq, mpz
from scipy.sparse import csr_array
from scipy.sparse.linalg import splu

from exactlp.model.problem import Sparse, transposed
from exactlp.monitor import Monitor

Array = np.ndarray[Any, Any]
Solution = tuple[list[mpz], mpz]
"""Numerators over one positive denominator."""

_STEP_BITS = 36
_LEAST_GAIN = 3
"""A step that gains fewer bits shows that doubles cannot resolve the matrix."""
_CONFIDENCE_BITS = 32
_CHECKPOINT_GROWTH = 1.2


class NoConvergence(Exception):
    """The matrix is singular, or too ill-conditioned for doubles."""


class Lifting:
    """A square matrix, given by columns, ready for exact solves with it and its transpose."""

    def __init__(self, columns: Sequence[Sparse], monitor: Monitor) -> None:
        self._columns, self._monitor = columns, monitor
        self._rows = transposed(columns, len(columns))
        try:
            matrix = _sparse(self._rows, [float(a) for row in self._rows for _, a in row])
            self._factors = splu(matrix.tocsc())
        except (RuntimeError, OverflowError) as error:
            raise NoConvergence from error

    def solve(self, b: Sequence[mpq]) -> Solution:
        return _lift(_IntegerMatrix(self._rows), b, self._factors.solve, self._monitor)

    def solve_transposed(self, c: Sequence[mpq]) -> Solution:
        matrix = _IntegerMatrix(self._columns)
        return _lift(matrix, c, lambda v: self._factors.solve(v, "T"), self._monitor)


class _IntegerMatrix:
    """Rows scaled to integers, and cut into limbs whose products with a step fit in 64 bits."""

    def __init__(self, rows: Sequence[Sparse]) -> None:
        self.scales = [int(lcm(*(a.denominator for _, a in row))) for row in rows]
        self.rows = [[(j, int(a * s)) for j, a in row] for row, s in zip(rows, self.scales)]
        entries = np.array([a for row in self.rows for _, a in row], dtype=object)
        self._width = 62 - _STEP_BITS - max(map(len, rows)).bit_length()
        signs, sizes = np.sign(entries), np.abs(entries)
        self._limbs = []
        while sizes.any():
            limb = signs * (sizes & ((1 << self._width) - 1))
            self._limbs.append(_sparse(rows, limb.astype(np.int64)))
            sizes >>= self._width

    def times(self, step: Array) -> Array:
        """The exact product with a vector of at most `_STEP_BITS` bits, as Python ints."""
        total = (self._limbs[-1] @ step).astype(object)
        for limb in reversed(self._limbs[:-1]):
            total = (total << self._width) + limb @ step
        return total

    def determinant_bits(self) -> int:
        """Hadamard's bound, which no denominator of a solution exceeds."""
        return sum(sum(abs(a) for _, a in row).bit_length() for row in self.rows)

    def is_solved_by(self, numerators: list[mpz], denominator: mpz, b: list[int]) -> bool:
        return all(
            sum(a * numerators[j] for j, a in row) == side * denominator
            for row, side in zip(self.rows, b)
        )


def _sparse(rows: Sequence[Sparse], values: Any) -> Any:
    starts = np.cumsum([0, *map(len, rows)])
    indices = np.array([j for row in rows for j, _ in row], dtype=np.int32)
    return csr_array((values, indices, starts.astype(np.int32)), shape=(len(rows), len(rows)))


def _lift(
    matrix: _IntegerMatrix, b: Sequence[mpq], solve: Callable[[Array], Array], monitor: Monitor
) -> Solution:
    scaled = [value * scale for value, scale in zip(b, matrix.scales)]
    common = lcm(*(value.denominator for value in scaled))
    sides = [int(value * common) for value in scaled]
    expansion = _Expansion(len(sides))
    residual = np.array(sides, dtype=object)
    scales = np.array(matrix.scales, dtype=object)
    limit = 2 * matrix.determinant_bits() + 16 * _STEP_BITS
    checkpoint, previous = 4.0 * _STEP_BITS, -math.inf
    while expansion.exponent <= 2 * limit:
        monitor.tick("lifting, bits", expansion.exponent)
        step, shift = _leading_bits(solve, residual, scales)
        if step is None or expansion.exponent >= checkpoint:
            checkpoint = expansion.exponent * _CHECKPOINT_GROWTH
            found = expansion.as_written() if step is None else expansion.as_fractions()
            if found and matrix.is_solved_by(*found, sides):
                return found[0], found[1] * common
        if step is None or expansion.exponent + shift < previous + _LEAST_GAIN:
            break
        previous = expansion.exponent + shift
        if shift >= 0:
            residual = (residual << shift) - matrix.times(step)
        else:
            residual = residual - (matrix.times(step) << -shift)
        expansion.append(step, shift)
    raise NoConvergence


def _leading_bits(
    solve: Callable[[Array], Array], residual: Array, scales: Array
) -> tuple[Array | None, int]:
    """Integers z and a shift with z ≈ 2^shift·A⁻¹r; no z when that is zero."""
    try:
        error = solve((residual / scales).astype(float))
    except OverflowError as overflow:
        raise NoConvergence from overflow
    size = float(np.abs(error).max())
    if not math.isfinite(size):
        raise NoConvergence
    if not size:
        return None, 0
    shift = _STEP_BITS - math.frexp(size)[1]
    return np.rint(np.ldexp(error, shift)).astype(np.int64), shift


class _Expansion:
    """X / 2ᵉ, kept as its steps. Only one random combination of X is summed as it grows."""

    def __init__(self, size: int) -> None:
        self.exponent = 0
        self._size = size
        self._steps: list[tuple[Array, int]] = []
        self._weights = np.array(Random(0).choices(range(1, 64), k=size), dtype=np.int64)
        self._probe = mpz(0)

    def append(self, step: Array, shift: int) -> None:
        self._steps.append((step, self.exponent + shift))
        weighted = mpz(int(self._weights @ step))
        if shift >= 0:
            self._probe = (self._probe << shift) + weighted
            self.exponent += shift
        else:
            self._probe += weighted << -shift

    def as_written(self) -> Solution:
        return self._summed(), mpz(1) << self.exponent

    def as_fractions(self) -> Solution | None:
        """The rationals that X / 2ᵉ is close to, if it is long enough to tell."""
        error = mpz(1) << _STEP_BITS
        denominator = _denominator(self._probe, self.exponent, error * int(self._weights.sum()))
        if denominator is None:
            return None
        half = mpz(1) << (self.exponent - 1)
        numerators: list[mpz] = []
        for value in self._summed():
            product = value * denominator
            nearest = (product + half) >> self.exponent
            if abs(product - (nearest << self.exponent)) > error * denominator:
                # A factor of this entry's denominator happened to cancel in the probe.
                missing = _denominator(product, self.exponent, error * denominator)
                if missing is None:
                    return None
                denominator *= missing
                numerators = [numerator * missing for numerator in numerators]
                nearest = (product * missing + half) >> self.exponent
            numerators.append(nearest)
        return numerators, denominator

    def _summed(self) -> list[mpz]:
        """X, by adding neighbouring steps in pairs so that the work stays near linear."""
        parts = [(step.astype(object), exponent) for step, exponent in self._steps]
        while len(parts) > 1:
            pairs = zip(parts[::2], parts[1::2])
            merged = [((high << (e - d)) + low, e) for (high, d), (low, e) in pairs]
            parts = merged + parts[2 * len(merged) :]
        if not parts:
            return [mpz(0)] * self._size
        total, exponent = parts[0]
        return [mpz(value) << (self.exponent - exponent) for value in total]


def _denominator(value: mpz, exponent: int, error: mpz) -> mpz | None:
    """The q of a fraction p/q within error/2ᵉ of value/2ᵉ that is too close to be chance."""
    largest_bits = (exponent - error.bit_length() - _CONFIDENCE_BITS) // 2
    above, miss = mpz(1) << exponent, value % (mpz(1) << exponent)
    before, q = mpz(0), mpz(1)
    while q.bit_length() <= largest_bits:  # invariant: miss = |q·value - p·2ᵉ|
        if miss.bit_length() <= q.bit_length() + error.bit_length():
            return q
        quotient, remainder = divmod(above, miss)
        above, miss, before, q = miss, remainder, q, before + quotient * q
    return None
