"""The matrix of a problem, in compressed sparse column form.

A tuple for each entry would take longer to make than the rest of reading a file. So the entries lie
in flat tuples, and a column's pairs are made when it is asked for. Models repeat few numbers many
times, so an entry holds the code of its number, and work on a number is done once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, compress, count, islice, pairwise, repeat
from operator import sub
from typing import Any, overload

from exactlp.arithmetic import Rational
from exactlp.model.numbers import Sparse

Entry = tuple[int, int, int]
"""Two indices, and the code of the number that stands there."""


class Columns(Sequence[Sparse]):
    """Read-only, and equal to the tuple of its columns.

    >>> matrix = Columns([0, 2, 3], [0, 1, 1], [0, 1, 0], [Rational(5), Rational(0)])
    >>> [[(i, int(a)) for i, a in column] for column in matrix]
    [[(0, 5)], [(1, 5)]]
    """

    starts: tuple[int, ...]
    """Where each column begins in `rows` and `codes`, and then where the last one ends."""
    rows: tuple[int, ...]
    codes: tuple[int, ...]
    """Places in `numbers`."""
    numbers: tuple[Rational, ...]
    """The values that occur. One may stand there twice."""
    height: int
    """The least number of rows that holds it."""

    def __init__(
        self,
        starts: Iterable[int],
        rows: Iterable[int],
        codes: Iterable[int],
        numbers: Iterable[Rational],
    ) -> None:
        """The rows of each column must increase. Zeros are dropped."""
        starts, rows, codes, numbers = tuple(starts), tuple(rows), tuple(codes), tuple(numbers)
        if not all(numbers):
            is_nonzero = list(map(bool, numbers))
            kept = list(map(is_nonzero.__getitem__, codes))
            starts = tuple(map(list(accumulate(kept, initial=0)).__getitem__, starts))
            new_code = list(accumulate(is_nonzero, initial=0)).__getitem__
            rows, codes = tuple(compress(rows, kept)), tuple(map(new_code, compress(codes, kept)))
            numbers = tuple(filter(None, numbers))
        used = set(rows)
        if not set(map(type, numbers)) <= {Rational} or min(used, default=0) < 0:
            raise TypeError("an entry is not a row's number with a Rational")
        height = max(used, default=-1) + 1
        vars(self).update(starts=starts, rows=rows, codes=codes, numbers=numbers, height=height)

    @classmethod
    def of(cls, columns: Sequence[Sparse]) -> Columns:
        """Entries share a code if they hold one object, which is quicker to see than equality."""
        starts = accumulate(map(len, columns), initial=0)
        rows = [i for column in columns for i, _ in column]
        values = [a for column in columns for _, a in column]
        numbers = dict(zip(map(id, values), values))
        code = dict(zip(numbers, count())).__getitem__
        return cls(starts, rows, map(code, map(id, values)), numbers.values())

    def mapped(self, function: Callable[[Rational], Rational]) -> Columns:
        """With every entry passed through the function."""
        return Columns(self.starts, self.rows, self.codes, map(function, self.numbers))

    def with_units(self, entries: Iterable[tuple[int, Rational]]) -> Columns:
        """With one more column for each of these entries, which is its only one."""
        more = Columns.of([(entry,) for entry in entries])
        return Columns(
            (*self.starts, *(len(self.rows) + start for start in more.starts[1:])),
            self.rows + more.rows,
            (*self.codes, *(len(self.numbers) + code for code in more.codes)),
            self.numbers + more.numbers,
        )

    def values(self) -> Iterator[Rational]:
        """The number of each entry."""
        return map(self.numbers.__getitem__, self.codes)

    def transposed_entries(self) -> Iterator[Entry]:
        """Those of the transpose: each one's column here, its row and its code."""
        lengths = map(sub, self.starts[1:], self.starts)
        return zip(chain.from_iterable(map(repeat, count(), lengths)), self.rows, self.codes)

    def entries_in(self, columns: Iterable[int]) -> Iterator[Entry]:
        """The row, column and code of each entry in these columns."""
        starts, rows, codes = self.starts, self.rows, self.codes
        return ((rows[k], j, codes[k]) for j in columns for k in range(starts[j], starts[j + 1]))

    @cached_property
    def _made(self) -> dict[int, Sparse]:
        """The columns that were asked for by number, which may be asked for again."""
        return {}

    @overload
    def __getitem__(self, j: int) -> Sparse: ...
    @overload
    def __getitem__(self, j: slice) -> tuple[Sparse, ...]: ...
    def __getitem__(self, j: int | slice) -> Sparse | tuple[Sparse, ...]:
        if isinstance(j, slice):
            return tuple(self)[j]
        if (column := self._made.get(j)) is None:
            if not -len(self) <= j < len(self):
                raise IndexError(f"there is no column {j}")
            rows, codes, numbers, first = self.rows, self.codes, self.numbers, j % len(self)
            places = range(self.starts[first], self.starts[first + 1])
            self._made[j] = column = tuple([(rows[k], numbers[codes[k]]) for k in places])
        return column

    def __iter__(self) -> Iterator[Sparse]:
        pairs = zip(self.rows, self.values())
        return (tuple(islice(pairs, end - start)) for start, end in pairwise(self.starts))

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __add__(self, more: Iterable[Sparse]) -> tuple[Sparse, ...]:
        return (*self, *more)

    def __radd__(self, first: Iterable[Sparse]) -> tuple[Sparse, ...]:
        return (*first, *self)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Columns):
            same_places = (self.starts, self.rows) == (other.starts, other.rows)
            return same_places and list(self.values()) == list(other.values())
        return tuple(self) == other

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(self))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a matrix is read-only")

    def __reduce__(self) -> tuple[Any, ...]:
        return Columns, (self.starts, self.rows, self.codes, self.numbers)

    def __repr__(self) -> str:
        return repr(tuple(self))
