"""The other problems that a solver may have solved in place of the one that it was given."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gmpy2 import mpq

from exactlp.errors import InputError
from exactlp.model import Problem
from exactlp.model.numbers import decimal_text, nearest_double
from exactlp.verdicts.verdict import Cause

_SIDES = ("lower", "upper", "row_lower", "row_upper")
_TINY = [mpq(1, 10**power) for power in (12, 11, 9)]
"""Where GLPK, lp_solve and HiGHS start to drop coefficients."""
_LARGE = [mpq(10**power) for power in (30, 20, 15)]


def misreadings(problem: Problem) -> Iterator[tuple[Cause, Problem]]:
    """Each usual misreading that makes a difference to this problem."""
    seen = [problem]
    for cause, other in _candidates(problem):
        if other not in seen:
            seen.append(other)
            yield cause, other


def _candidates(problem: Problem) -> Iterator[tuple[Cause, Problem]]:
    done, meant = (
        ("maximised", "minimises") if problem.sense == "min" else ("minimised", "maximises")
    )
    yield (
        Cause("sense-ignored", f"the sense was ignored: the model {meant}, and the solver {done}"),
        replace(problem, sense="max" if problem.sense == "min" else "min"),
    )
    for other in problem.origin.other_readings:
        sides = {field: list(getattr(problem, field)) for field in _SIDES}
        for field, position, value in other.edits:
            sides[field][position] = value
        changes: dict[str, Any] = {field: tuple(values) for field, values in sides.items()}
        yield (
            Cause(other.kind, f"the file was read with {other.description}"),
            replace(problem, **changes),
        )
    for tiny in _TINY:
        words = f"tiny coefficients, of size {decimal_text(tiny)} or less, were dropped"
        columns = tuple(tuple(e for e in column if abs(e[1]) > tiny) for column in problem.columns)
        yield Cause("tiny-coefficients", words), replace(problem, columns=columns)
    for large in _LARGE:
        words = f"large bounds, of size {decimal_text(large)} or more, were taken as infinite"
        changes = {
            field: tuple(
                None if side is None or side * sign >= large else side
                for side in getattr(problem, field)
            )
            for field, sign in zip(_SIDES, (-1, 1, -1, 1))
        }
        yield Cause("large-bounds", words), replace(problem, **changes)
    with suppress(InputError):  # a number may be too large for a double
        words = "the model's decimals were rounded to doubles"
        yield Cause("doubles", words), _rounded(problem, lambda value: mpq(nearest_double(value)))
        factors = {
            value: mpq(nearest_double(mpq(10) ** power)) / mpq(10) ** power
            for value, power in problem.origin.exponents
        }
        words = "the powers of ten in numbers such as 1e-5 were rounded to doubles"
        yield (
            Cause("doubles", words),
            _rounded(problem, lambda value: value * factors.get(value, 1)),
        )


def _rounded(problem: Problem, rounding: Callable[[mpq], mpq]) -> Problem:
    changes: dict[str, Any] = {
        field: tuple(
            None if value is None else rounding(value) for value in getattr(problem, field)
        )
        for field in ("cost", *_SIDES)
    }
    columns = (((i, rounding(a)) for i, a in column) for column in problem.columns)
    changes["columns"] = tuple(tuple(entry for entry in column if entry[1]) for column in columns)
    return replace(problem, constant=rounding(problem.constant), **changes)
