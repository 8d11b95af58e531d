"""Fraction-free Gaussian elimination, for small dense systems.

Each entry is a minor of the integer matrix, so each division is exact and no gcd is ever taken.
Source: Bareiss, Sylvester's identity and multistep integer-preserving Gaussian elimination, 1968.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

from exactlp.arithmetic import Integer, Rational, gcd, lcm
from exactlp.model.numbers import ZERO, Sparse
from exactlp.monitor import Monitor


def solve_dense(
    rows: Sequence[Sparse], b: Sequence[Rational], monitor: Monitor
) -> tuple[list[Integer], Integer] | None:
    """The x with rows·x = b, as numerators and a positive denominator. None if it is singular."""
    active = [_in_integers(dict(row), side, len(rows)) for row, side in zip(rows, b)]
    triangle: list[list[Integer]] = []
    determinant = Integer(1)
    while active:
        monitor.tick("factorisation", len(triangle))
        if (k := next((k for k, row in enumerate(active) if row[0]), None)) is None:
            return None
        triangle.append(active.pop(k))
        pivot, *right = triangle[-1]
        active = [
            [(pivot * a - first * r) // determinant for a, r in zip(rest, right)]
            for first, *rest in active
        ]
        determinant = pivot
    x: list[Integer] = []
    for pivot, *right, side in reversed(triangle):
        x.insert(0, (side * determinant - sum(map(mul, right, x))) // pivot)
    common = gcd(determinant, *x) * (1 if determinant > 0 else -1)
    return [value // common for value in x], determinant // common


def _in_integers(row: dict[int, Rational], side: Rational, size: int) -> list[Integer]:
    """The whole equation, times its common denominator."""
    entries = [*(row.get(j, ZERO) for j in range(size)), side]
    scale = lcm(*[a.denominator for a in entries])
    return [a.numerator * (scale // a.denominator) for a in entries]
