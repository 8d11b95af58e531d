"""Each part of a `Problem` in exact numbers and of the right shape, or an error that names it.

The checker relies on this: it never looks at the type of a number.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from numbers import Integral
from typing import Any

from exactlp.arithmetic import Rational
from exactlp.errors import InputError, quoted
from exactlp.model import arrays
from exactlp.model.columns import Columns
from exactlp.model.numbers import ZERO, Bound, Side, Sparse

_BOUND_TYPES = {Rational, type(None)}


def names(what: str, values: Any) -> tuple[str, ...]:
    """Distinct strings."""
    found = values if type(values) is tuple else tuple(arrays.listed(f"the {what} names", values))
    if not set(map(type, found)) <= {str}:
        if not all(isinstance(name, str) for name in found):
            raise InputError(f"the name of a {what} is not a string", "Give each one as text.")
        found = tuple(map(str, found))
    if len(set(found)) != len(found):
        twice = Counter(found).most_common(1)[0][0]
        raise InputError(f"two {what}s are named {quoted(twice)}", "Rename one.")
    return found


def numbers(what: str, values: Any, count: int) -> tuple[Rational, ...]:
    if type(values) is tuple and len(values) == count and set(map(type, values)) <= {Rational}:
        return values
    return arrays.entries(what, arrays.listed(what, values, count), "exact")


def bounds(what: str, values: Any, side: Side, count: int) -> tuple[Bound, ...]:
    if type(values) is tuple and len(values) == count and set(map(type, values)) <= _BOUND_TYPES:
        return values
    return arrays.bounds(what, arrays.listed(what, values, count), side, count, "exact")


def strict_bounds(values: Any, count: int) -> frozenset[tuple[int, Side]]:
    found: set[tuple[int, Side]] = set()
    for pair in arrays.listed("strict", values):
        match pair:
            case (int(i), "lower") if 0 <= i < count:
                found.add((i, "lower"))
            case (int(i), "upper") if 0 <= i < count:
                found.add((i, "upper"))
            case _:
                raise InputError(
                    f"strict holds {quoted(str(pair))}, which is no bound of a constraint",
                    "Give pairs of a constraint's index and 'lower' or 'upper'.",
                )
    return frozenset(found)


def integers(values: Any, variables: tuple[str, ...]) -> frozenset[str]:
    """Names of variables."""
    given = values if type(values) is frozenset else arrays.listed("integers", values)
    known = frozenset(variables if given else ())
    if type(given) is frozenset and set(map(type, given)) <= {str} and given <= known:
        return given
    for name in given:
        if not isinstance(name, str) or name not in known:
            raise InputError(
                f"integers holds {quoted(str(name))}, which is not the name of a variable",
                "Give the names of the integer variables.",
            )
    return frozenset(map(str, given))


def columns(values: Any, height: int, count: int) -> Columns:
    if type(values) is Columns and len(values) == count and values.height <= height:
        return values
    return Columns.of(_sparse_columns(values, height, count))


def _sparse_columns(values: Any, height: int, count: int) -> tuple[Sparse, ...]:
    if type(values) is tuple and len(values) == count and _are_sparse(values, height):
        return values
    given = arrays.listed("columns", values, count)
    found = tuple(c if _are_sparse([c], height) else _sparse(j, c) for j, c in enumerate(given))
    last = max((column[-1][0] for column in found if column), default=-1)
    if last >= height:
        raise InputError(f"a column has an entry in row {last}, and there are {height} rows")
    return found


def _are_sparse(columns: Iterable[Any], height: int) -> bool:
    """Whether each is already what `Sparse` describes, and of this height."""
    for column in columns:
        if type(column) is not tuple:
            return False
        last = -1
        for entry in column:
            if type(entry) is not tuple or len(entry) != 2:
                return False
            i, a = entry
            if type(a) is not Rational or type(i) is not int or i <= last or not a:
                return False
            last = i
        if last >= height:
            return False
    return True


def _sparse(j: int, column: Any) -> Sparse:
    """In order and without zeros. Entries of one row are summed."""
    what, total = f"columns[{j}]", dict[int, Rational]()
    for entry in arrays.listed(what, column):
        i, value = arrays.listed(f"an entry of {what}", entry, 2)
        if not isinstance(i, Integral) or int(i) < 0:
            raise InputError(f"{what} has the row index {quoted(str(i))}", "Number rows from 0.")
        total[int(i)] = total.get(int(i), ZERO) + arrays.number(what, value, "exact")
    return tuple(sorted((i, a) for i, a in total.items() if a))
