"""The matrix of a problem, in compressed sparse column form.

A tuple for each entry would take longer to make than the rest of reading a file, and four times
the memory. So the entries lie in flat tuples, and a column's pairs are made when it is asked for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, compress, count, pairwise, repeat
from operator import sub
from typing import Any, overload

from exactlp.arithmetic import Rational
from exactlp.model.numbers import Sparse

Entry = tuple[int, int, Rational]
"""Two indices and the number that stands there."""


class Columns(Sequence[Sparse]):
    """Read-only, and equal to the tuple of its columns.

    >>> matrix = Columns([0, 2, 3], [0, 1, 1], map(Rational, [5, 0, 7]), height=2)
    >>> [[(i, int(a)) for i, a in column] for column in matrix]
    [[(0, 5)], [(1, 7)]]
    """

    starts: tuple[int, ...]
    """Where each column begins in `rows` and `values`, and then where the last one ends."""
    rows: tuple[int, ...]
    values: tuple[Rational, ...]
    height: int

    def __init__(
        self, starts: Iterable[int], rows: Iterable[int], values: Iterable[Rational], height: int
    ) -> None:
        """The rows of a column must increase, and lie below `height`. Zeros are dropped."""
        starts, rows, values = tuple(starts), tuple(rows), tuple(values)
        if not set(map(type, values)) <= {Rational}:
            raise TypeError("an entry of a matrix is not a Rational")
        if not all(values):
            kept_before = list(accumulate(map(bool, values), initial=0))
            starts = tuple(kept_before[start] for start in starts)
            rows, values = tuple(compress(rows, values)), tuple(filter(None, values))
        vars(self).update(starts=starts, rows=rows, values=values, height=height)

    @classmethod
    def of(cls, columns: Sequence[Sparse], height: int) -> Columns:
        entries = list(chain.from_iterable(columns))
        starts = accumulate(map(len, columns), initial=0)
        return cls(starts, [i for i, _ in entries], [a for _, a in entries], height)

    def with_values(self, values: Iterable[Rational]) -> Columns:
        """With other numbers in the same places."""
        return Columns(self.starts, self.rows, values, self.height)

    def entries(self) -> Iterator[Entry]:
        """The column, row and value of each entry."""
        lengths = map(sub, self.starts[1:], self.starts)
        return zip(chain.from_iterable(map(repeat, count(), lengths)), self.rows, self.values)

    def pairs(self, j: int) -> Iterator[tuple[int, Rational]]:
        """Those of column j, for one pass, which is quicker than making its tuple."""
        start, end = self.starts[j], self.starts[j + 1]
        return zip(self.rows[start:end], self.values[start:end])

    @overload
    def __getitem__(self, j: int) -> Sparse: ...
    @overload
    def __getitem__(self, j: slice) -> tuple[Sparse, ...]: ...
    def __getitem__(self, j: int | slice) -> Sparse | tuple[Sparse, ...]:
        chosen = range(len(self))[j]
        if isinstance(chosen, range):
            return tuple(tuple(self.pairs(k)) for k in chosen)
        return tuple(self.pairs(chosen))

    def __iter__(self) -> Iterator[Sparse]:
        rows, values = self.rows, self.values
        return (tuple(zip(rows[a:b], values[a:b])) for a, b in pairwise(self.starts))

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __add__(self, more: Iterable[Sparse]) -> tuple[Sparse, ...]:
        return (*self, *more)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Columns):
            return (self.starts, self.rows, self.values) == (other.starts, other.rows, other.values)
        return tuple(self) == other

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a matrix is read-only")

    def __reduce__(self) -> tuple[Any, ...]:
        return Columns, (self.starts, self.rows, self.values, self.height)

    def __repr__(self) -> str:
        return repr(tuple(self))
