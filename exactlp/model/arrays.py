"""Sequences, numpy arrays and SciPy sparse matrices as the parts of a `Problem`.

Each function takes the name of the argument that it reads, for its messages.
"""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from itertools import chain, compress
from typing import Any

from exactlp.arithmetic import Rational
from exactlp.errors import InputError
from exactlp.model.numbers import (
    Bound,
    Reading,
    Side,
    Sparse,
    exact,
    infinity_sign,
    plain_numbers,
    reading,
)


def entries(what: str, values: Any, numbers: Reading) -> tuple[Rational, ...]:
    """A sequence of finite numbers."""
    reading(numbers)
    items = listed(what, values)
    if (plain := plain_numbers(items, numbers)) is not None:
        return tuple(plain)
    return tuple(number(f"{what}[{k}]", value, numbers) for k, value in enumerate(items))


def bounds(what: str, values: Any, side: Side, count: int, numbers: Reading) -> tuple[Bound, ...]:
    """One bound for all, or one for each."""
    if not _is_sequence(values):
        return (bound(what, values, side, numbers),) * count
    items = listed(what, values, count)
    return tuple(bound(f"{what}[{k}]", value, side, numbers) for k, value in enumerate(items))


def bound(what: str, value: Any, side: Side, numbers: Reading) -> Bound:
    """A number, or None for None and for the infinity on that side."""
    if value is None:
        return None
    sign = infinity_sign(value)
    if not sign:
        return number(what, value, numbers)
    if (sign > 0) == (side == "lower"):
        raise InputError(f"{what} is {value}, which no number can meet", "Check its sign.")
    return None


def sparse_rows(what: str, matrix: Any, width: int, numbers: Reading) -> list[Sparse]:
    """The rows of a dense or sparse matrix."""
    if hasattr(matrix, "tocoo"):
        return _coordinate_rows(what, matrix.tocoo(), width, numbers)
    if hasattr(matrix, "getA"):  # the rows of a numpy.matrix are matrices themselves
        matrix = matrix.getA()
    elif hasattr(matrix, "iloc") and matrix.ndim == 2 and len(set(matrix.dtypes)) > 1:
        # As one array, its columns would be rounded to a common type.
        matrix = list(zip(*(matrix.iloc[:, k].to_numpy() for k in range(matrix.shape[1]))))
    elif hasattr(matrix, "to_numpy"):  # a data frame iterates over its column names
        matrix = matrix.to_numpy()
    elif hasattr(matrix, "is_Matrix"):  # a sympy matrix iterates over its entries
        matrix = matrix.tolist()
    given = listed(what, matrix)
    if all(type(row) in (list, tuple) and len(row) == width for row in given):
        everything = list(chain.from_iterable(given))
        if (plain := plain_numbers(everything, numbers)) is not None:
            dense = (plain[i * width : (i + 1) * width] for i in range(len(given)))
            return [tuple(compress(enumerate(row), row)) for row in dense]
    result = []
    for i, row in enumerate(given):
        values = (
            (j, number(f"{what}[{i}][{j}]", value, numbers))
            for j, value in enumerate(listed(f"{what}[{i}]", row, width))
            if not _is_zero(value)
        )
        result.append(tuple((j, value) for j, value in values if value))
    return result


def _is_zero(value: Any) -> bool:
    try:
        return not (_is_sequence(value) or value != 0)
    except TypeError:  # as pandas.NA raises
        return False


def _coordinate_rows(what: str, matrix: Any, width: int, numbers: Reading) -> list[Sparse]:
    if len(matrix.shape) != 2 or matrix.shape[1] != width:
        raise InputError(f"{what} has shape {matrix.shape}, but there are {width} variables")
    places, given = (matrix.row.tolist(), matrix.col.tolist()), listed(what, matrix.data)
    values = plain_numbers(given, numbers) or (
        number(f"{what}[{i}, {j}]", value, numbers) for i, j, value in zip(*places, given)
    )
    rows: list[dict[int, Rational]] = [{} for _ in range(matrix.shape[0])]
    for i, j, value in zip(*places, values):
        rows[i][j] = rows[i][j] + value if j in rows[i] else value
    return [tuple(sorted(compress(row.items(), row.values()))) for row in rows]


def names(what: str, given: Iterable[str] | None, prefix: str, count: int) -> tuple[str, ...]:
    """The given names, or prefix1, prefix2, …."""
    if given is None:
        return tuple(f"{prefix}{k}" for k in range(1, count + 1))
    items = listed(what, given, count)
    if not all(isinstance(name, str) and name for name in items):
        raise InputError(f"{what} must be strings, none of them empty")
    return tuple(map(str, items))


def listed_names(text: str, known: Container[str] = ()) -> list[str]:
    """The names in "a,b". One may hold commas itself, in brackets or if it is known and alone.

    >>> listed_names("x[1,2], y")
    ['x[1,2]', 'y']
    """
    parts = [text] if text in known else re.split(r",(?![^\[(]*[\])])", text)
    return [part if part in known else part.strip() for part in parts if part.strip()]


def _is_sequence(value: Any) -> bool:
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes | Mapping)
        and getattr(value, "ndim", 1) > 0
    )


def listed(what: str, values: Any, count: int | None = None) -> list[Any]:
    if not _is_sequence(values):
        raise InputError(
            f"{what} is not a sequence but of type {type(values).__name__}", "Give a list."
        )
    # Any other kind of float would change the decimal that it prints as, and a mask give None.
    is_plain = str(getattr(values, "dtype", "")) in ("float64", "int64", "int32")
    is_plain = is_plain and hasattr(values, "tolist") and not hasattr(values, "mask")
    items = values.tolist() if is_plain else list(values)
    if count is not None and len(items) != count:
        raise InputError(f"{what} has {len(items)} entries where {count} are needed")
    return items


def number(what: str, value: Any, numbers: Reading) -> Rational:
    if getattr(value, "shape", None) == () and value.dtype.kind != "f":
        value = value.item()  # numpy's booleans, integers and strings
    elif getattr(value, "shape", None) == ():
        value = value[()]  # a float32 keeps its own shortest decimal
    try:
        return exact(value, numbers)
    except InputError as error:
        raise InputError(f"{what}: {error.cause}", error.remedy) from None
