"""Exact vectors keyed by name."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import compress
from numbers import Integral
from typing import Any

from exactlp.arithmetic import Exact, Integer, Quotient, Rational, T, lcm, quotient_sum, reduced
from exactlp.errors import InputError, quoted
from exactlp.model import arrays, validation
from exactlp.model.lowest_terms import quotient_texts, read_quotients
from exactlp.model.numbers import ZERO, exact, fraction

LONG_BITS = 4096
"""Up to this length, arithmetic costs no more than Python's handling of its numbers."""
_SMALL_BITS = 2**27
"""A vector of up to 16 MB is small."""
_EXACT_TYPES = {Rational, Integer, int}


class Vector(Mapping[str, Fraction]):
    """A read-only mapping from names to Fractions, in the model's order.

    Entry k is held as `dividends[k] / divisors[k]` and reduced only when it is asked for: for
    long numbers, reducing every entry costs more than finding and checking them all. In a small
    vector they share one divisor. In a large one each has that of its block, so that unrelated
    blocks do not lengthen each other. Numbers are made exact or refused, as in a `Problem`.

    >>> Vector(("x", "y"), (1, 4), 2), Vector(("x", "y"), (1, 4), (3, 6))
    ({'x': 1/2, 'y': 2}, {'x': 1/3, 'y': 2/3})
    """

    names: tuple[str, ...]
    dividends: tuple[Exact, ...]
    divisors: tuple[Integer, ...]
    """Always positive."""

    def __init__(
        self,
        names: Sequence[str],
        numerators: Iterable[Exact],
        denominator: Integer | tuple[Integer, ...] = 1,
    ) -> None:
        """`denominator` is that of every entry, or a tuple with one for each."""
        self._hold(validation.names("vector element", names), tuple(numerators), denominator)

    def _hold(
        self,
        names: tuple[str, ...],
        dividends: tuple[Exact, ...],
        denominator: Integer | tuple[Integer, ...],
    ) -> None:
        if not set(map(type, dividends)) <= _EXACT_TYPES:
            dividends = arrays.entries("numerators", dividends, "exact")
        if isinstance(denominator, tuple):
            divisors = tuple(map(_divisor, denominator))
        else:
            divisors = (_divisor(denominator),) * len(dividends)
        for part in dividends, divisors:
            if len(part) != len(names):
                raise InputError(f"a vector has {len(part)} entries for {len(names)} names")
        vars(self).update(names=names, dividends=dividends, divisors=divisors)

    @classmethod
    def of_quotients(
        cls,
        names: tuple[str, ...],
        places: Sequence[int],
        dividends: Sequence[Exact],
        divisors: Sequence[Integer],
    ) -> Vector:
        """Zeros but at those places, for names that a `Problem` has validated.

        The entries get one denominator if the whole stays small.
        """
        most_bits = max(LONG_BITS, _SMALL_BITS // (1 + sum(map(bool, dividends))))
        common = None
        if max(divisors, default=1).bit_length() <= most_bits:
            whole = [v.denominator * d if v else d for v, d in zip(dividends, divisors)]
            if common := _common_multiple(set(whole), most_bits):
                dividends = scaled_to(common, [v.numerator for v in dividends], whole)
        vector, size = cls.__new__(cls), len(names)
        denominator = common or _spread(size, places, divisors, Integer(1))
        vector._hold(names, _spread(size, places, dividends, Integer(0)), denominator)
        return vector

    @classmethod
    def of(cls, names: Sequence[str], values: Iterable[Exact]) -> Vector:
        """From numbers, over their common denominator where that is not wasteful."""
        rationals = [value if type(value) is Rational else exact(value) for value in values]
        return cls(names, *over_common_denominator(rationals))

    @classmethod
    def named(cls, names: Sequence[str], values: Mapping[str, Any]) -> Vector:
        """From a user's mapping, in which zeros may be left out."""
        if isinstance(values, Vector) and values.names == tuple(names):
            return values
        if not hasattr(values, "keys"):
            raise InputError(f"a {type(values).__name__} is not keyed by name", "Give a dict.")
        known = set(names)
        for name in values.keys():  # noqa: SIM118 (a pandas Series iterates over its values)
            if name not in known:
                raise InputError(f"the model has nothing named {quoted(str(name))}")
        keys = validation.names("vector element", names)
        places = [k for k, name in enumerate(keys) if name in values]
        return cls.of_quotients(keys, places, *read_quotients(values[keys[k]] for k in places))

    @cached_property
    def denominator(self) -> Integer:
        """One for all the entries, or 1 where a common one would be far longer than their own."""
        return _common_multiple(set(self.divisors)) or Integer(1)

    @cached_property
    def numerators(self) -> tuple[Exact, ...]:
        """The entries times `denominator`. For long vectors, the other methods are quicker."""
        return tuple(scaled_to(self.denominator, self.dividends, self.divisors))

    def quotients(self) -> Iterator[Quotient]:
        return zip(self.dividends, self.divisors)

    def rational(self, k: int) -> Rational:
        """Entry k, in lowest terms."""
        return reduced(self.dividends[k], self.divisors[k])

    def rationals(self) -> list[Rational]:
        """The entries in order, in lowest terms."""
        return [reduced(value, divisor) if value else ZERO for value, divisor in self.quotients()]

    def dot(self, weights: Iterable[Exact]) -> Rational:
        """The inner product."""
        sums: dict[Integer, Exact] = defaultdict(int)
        terms = zip(weights, self.dividends, self.divisors)
        for weight, value, divisor in compress(terms, self.dividends):
            if weight:
                sums[divisor] += weight * value
        return reduced(*quotient_sum(sums))

    def to_dict(self, zeros: bool = True) -> dict[str, str]:
        """The entries as exact text, as in JSON."""
        pairs = zip(self.names, quotient_texts(self.quotients()))
        return {name: text for name, text in pairs if zeros or text != "0"}

    @cached_property
    def _index(self) -> dict[str, int]:
        return {name: k for k, name in enumerate(self.names)}

    def __getitem__(self, name: str) -> Fraction:
        return fraction(self.rational(self._index[name]))

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def __hash__(self) -> int:
        return hash(frozenset(zip(self.names, self.rationals())))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Vector is read-only")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a Vector is read-only")

    def __reduce__(self) -> tuple[Any, ...]:
        return Vector, (self.names, self.dividends, self.divisors)

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{k!r}: {v}" for k, v in self.to_dict().items()) + "}"


def _divisor(value: Any) -> Integer:
    if type(value) is not Integer and isinstance(value, Integral):
        value = Integer(int(value))
    if type(value) is not Integer or value <= 0:
        raise InputError("the denominator of a vector is not a positive integer")
    return value


def _spread(size: int, places: Sequence[int], values: Sequence[T], default: T) -> tuple[T, ...]:
    entries = [default] * size
    for k, value in zip(places, values):
        entries[k] = value
    return tuple(entries)


def over_common_denominator(
    values: Sequence[Rational], most_bits: float = math.inf
) -> tuple[list[Exact], Integer]:
    """Numerators and one denominator, or the values over 1 where that would be wasteful."""
    denominators = {value.denominator for value in values}
    if (common := _common_multiple(denominators, most_bits)) is None:
        return list(values), Integer(1)
    factor = {denominator: common // denominator for denominator in denominators}
    return [value.numerator * factor[value.denominator] for value in values], common


def scaled_to(
    denominator: Integer, dividends: Sequence[Exact], divisors: Sequence[Integer]
) -> Sequence[Exact]:
    """The numerators of these quotients over that denominator."""
    distinct = set(divisors)
    if distinct <= {denominator}:
        return dividends
    factor = {
        divisor: Rational(denominator, divisor) if denominator % divisor else denominator // divisor
        for divisor in distinct
    }
    return [value and value * factor[divisor] for value, divisor in zip(dividends, divisors)]


def _common_multiple(denominators: set[Integer], most_bits: float = math.inf) -> Integer | None:
    """The least, or None if it is too long.

    Unrelated denominators multiply up, and would make every entry as long as all of them together.
    """
    common = Integer(1)
    limit = min(most_bits, 4 * max(denominators, default=common).bit_length() + LONG_BITS)
    for denominator in denominators:
        common = lcm(common, denominator)
        if common.bit_length() > limit:
            return None
    return common
