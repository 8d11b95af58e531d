"""Assembling a `Problem` one variable and one row at a time."""

from __future__ import annotations

from collections.abc import Container, Iterable

from gmpy2 import mpq

from exactlp.model.numbers import ZERO
from exactlp.model.origin import Origin
from exactlp.model.problem import Bound, Problem, Sense, Side, transposed


class ProblemBuilder:
    """A problem under construction. Its fields mirror those of `Problem`, and may be edited.

    >>> builder = ProblemBuilder("max")
    >>> x = builder.add_variable("x", cost=3)
    >>> _ = builder.add_row("cap", [(x, 2)], upper=5)
    >>> builder.build()
    <Problem: max, 1 rows, 1 variables, 1 nonzeros>
    """

    def __init__(self, sense: Sense = "min") -> None:
        self.sense: Sense = sense
        self.constant = ZERO
        self.name = self.objective_name = ""
        self.variables: dict[str, int] = {}
        self.cost: list[mpq] = []
        self.lower: list[Bound] = []
        self.upper: list[Bound] = []
        self.rows: dict[str, int] = {}
        self.row_entries: list[dict[int, mpq]] = []
        self.row_lower: list[Bound] = []
        self.row_upper: list[Bound] = []
        self.strict: set[tuple[int, Side]] = set()

    def add_variable(
        self, name: str, *, cost: mpq = ZERO, lower: Bound = ZERO, upper: Bound = None
    ) -> int:
        """Add a variable and return its number. A name that is taken gets a suffix."""
        self.variables[unused_name(name, self.variables)] = number = len(self.cost)
        self.cost.append(mpq(cost))
        self.lower.append(lower)
        self.upper.append(upper)
        return number

    def add_row(
        self,
        name: str,
        terms: Iterable[tuple[int, mpq]],
        *,
        lower: Bound = None,
        upper: Bound = None,
    ) -> int:
        """Add a row and return its number. Repeated variables are summed."""
        self.rows[unused_name(name, self.rows)] = number = len(self.row_entries)
        entries: dict[int, mpq] = {}
        for j, value in terms:
            entries[j] = entries.get(j, ZERO) + value
        self.row_entries.append(entries)
        self.row_lower.append(lower)
        self.row_upper.append(upper)
        return number

    def build(self, origin: Origin | None = None) -> Problem:
        nonzero = [[(j, a) for j, a in row.items() if a] for row in self.row_entries]
        return Problem(
            sense=self.sense,
            variables=tuple(self.variables),
            rows=tuple(self.rows),
            cost=tuple(self.cost),
            columns=transposed(nonzero, len(self.cost)),
            lower=_rational(self.lower),
            upper=_rational(self.upper),
            row_lower=_rational(self.row_lower),
            row_upper=_rational(self.row_upper),
            constant=mpq(self.constant),
            strict=frozenset(self.strict),
            name=self.name,
            objective_name=self.objective_name,
            origin=origin or Origin(),
        )


def _rational(bounds: list[Bound]) -> tuple[Bound, ...]:
    return tuple(None if bound is None else mpq(bound) for bound in bounds)


def unused_name(name: str, *taken: Container[str]) -> str:
    """`name` if it is free, and otherwise the first free one of name_2, name_3, …."""
    candidate, count = name, 1
    while any(candidate in names for names in taken):
        count += 1
        candidate = f"{name}_{count}"
    return candidate
