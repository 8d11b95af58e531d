"""Rounded data: numbers that a computation left in a model, and the values they may stand for.

A number is rounded data if it is not an integer and shows 12 or more significant digits, or 6 or
more in a model that was given in single precision. Integers, short decimals and fractions such as
1/3 mean what they say.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from decimal import Decimal

from exactlp.arithmetic import Rational
from exactlp.model.numbers import ONE, ZERO, Bound, nearest_double, terminating_text
from exactlp.model.problem import Problem

TOLERANCE = Rational(1, 10**6)
"""The default tolerance of a verdict."""
LARGEST_SIZE = 1000
"""A variable's value widens a tolerance up to this size. Beyond it, the origin may just be far."""

_FEWEST_DIGITS, _FEWEST_DIGITS_OF_A_SINGLE = 12, 6
_DIGITS_OF_A_DOUBLE = 17
_UNITS = 4
_RANGE_OF_A_DOUBLE = 1e-300, 1e300


def unit_of(numbers: Iterable[Rational]) -> Rational:
    """What an absolute tolerance is taken of, beside these coefficients: 1, unless all are less."""
    return min(ONE, max(map(abs, numbers), default=ONE) or ONE)


def is_short_in_binary(value: Rational) -> bool:
    """Whole numbers, halves and quarters are no sign that anything was rounded."""
    return value.denominator in (1, 2, 4)


def is_rounded(value: Rational, fewest_digits: int = _FEWEST_DIGITS) -> bool:
    """Whether the number shows so many digits. A double shows those of its shortest decimal.

    >>> [is_rounded(Rational(*pair)) for pair in [(1, 3), (1, 8), (333333333333, 10**12)]]
    [False, False, True]
    """
    least, most = _RANGE_OF_A_DOUBLE
    if value.denominator == 1 or not least < abs(value) < most:
        return False
    if (text := terminating_text(value)) is None:
        return False
    digits = len(text.replace(".", "").lstrip("-0"))
    if digits > _DIGITS_OF_A_DOUBLE and Rational(double := nearest_double(value)) == value:
        digits = len(Decimal(repr(double)).as_tuple().digits)
    return digits >= fewest_digits


class RoundedData:
    """The rounded numbers of one model, and how far a tolerance lets each of them move."""

    def __init__(self, problem: Problem, tolerance: Rational) -> None:
        is_single = problem.origin.single_precision
        fewest = _FEWEST_DIGITS_OF_A_SINGLE if is_single else _FEWEST_DIGITS
        entries = {a for a in problem.matrix.numbers if a.denominator != 1}
        numbers = {*problem.all_lower, *problem.all_upper, *problem.cost, *entries}
        self._numbers = {value for value in numbers if value and is_rounded(value, fewest)}
        self._tolerance = tolerance

    def __bool__(self) -> bool:
        return bool(self._numbers)

    def radius(self, value: Bound, unit: Rational) -> Rational:
        """The tolerance of this unit, or four units of a double's last place if that is more."""
        if value is None or value not in self._numbers:
            return ZERO
        return max(self._tolerance * unit, _UNITS * Rational(math.ulp(nearest_double(value))))
