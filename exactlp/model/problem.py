"""The linear program, in the one general form that everything else is stated on:

    min or max  cost·x + constant
    subject to  row_lower ≤ Ax ≤ row_upper,   lower ≤ x ≤ upper

A missing bound is None. Variables are numbered j = 0..n-1 and rows i = 0..m-1.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from gmpy2 import mpq

from exactlp.errors import InputError, quoted
from exactlp.model.numbers import ZERO, Reading
from exactlp.model.origin import Origin

if TYPE_CHECKING:
    from exactlp.model.duality import Dual
    from exactlp.model.forms import Reformulation

Sense = Literal["min", "max"]
Side = Literal["lower", "upper"]
SIDES: tuple[Side, Side] = ("lower", "upper")
Bound: TypeAlias = "mpq | None"
Sparse: TypeAlias = tuple[tuple[int, mpq], ...]
"""The nonzero entries of a row or column, as (index, value) in increasing order of index."""


class Place(NamedTuple):
    """A row or a variable. The two may share a name."""

    kind: Literal["row", "variable"]
    name: str

    def __str__(self) -> str:
        return f"{self.kind} {quoted(self.name)}"

    def to_dict(self) -> dict[str, str]:
        return {"kind": self.kind, "name": self.name}


@dataclass(frozen=True, repr=False, kw_only=True)
class Problem:
    """An immutable, sparse linear program.

    Get one from `exactlp.read`, `exactlp.parse` or `Problem.from_arrays`. Its numbers are
    `gmpy2.mpq`, which compare and combine with `Fraction` and `int`. Two problems are equal when
    their data and the names of their rows and variables are.
    """

    sense: Sense
    variables: tuple[str, ...]
    rows: tuple[str, ...]
    cost: tuple[mpq, ...]
    columns: tuple[Sparse, ...]
    lower: tuple[Bound, ...]
    upper: tuple[Bound, ...]
    row_lower: tuple[Bound, ...]
    row_upper: tuple[Bound, ...]
    constant: mpq = ZERO
    strict: frozenset[tuple[int, Side]] = frozenset()
    """The sides of rows that hold with < or >. Elimination and the theorems take them."""
    name: str = field(default="", compare=False)
    objective_name: str = field(default="", compare=False)
    origin: Origin = field(default=Origin(), compare=False)

    def __post_init__(self) -> None:
        if self.sense not in ("min", "max"):
            raise InputError(f"the sense {self.sense!r} is not known", "Use 'min' or 'max'.")
        by_variable = (self.cost, self.columns, self.lower, self.upper)
        by_row = (self.row_lower, self.row_upper)
        for kind, names, parts in (
            ("variable", self.variables, by_variable),
            ("row", self.rows, by_row),
        ):
            if any(len(part) != len(names) for part in parts):
                raise InputError(f"the data do not have one entry for each of {len(names)} {kind}s")
            if len(set(names)) != len(names):
                twice = Counter(names).most_common(1)[0][0]
                raise InputError(f"two {kind}s are named {quoted(twice)}", "Rename one.")

    @staticmethod
    def from_arrays(
        cost: Iterable[Any],
        matrix: Any = (),
        *,
        row_lower: Any = None,
        row_upper: Any = None,
        lower: Any = 0,
        upper: Any = None,
        sense: Sense = "min",
        constant: Any = 0,
        variables: Iterable[str] | None = None,
        rows: Iterable[str] | None = None,
        name: str = "",
        numbers: Reading = "exact",
    ) -> Problem:
        """Build a problem from sequences, numpy arrays or a SciPy sparse matrix.

        Entries are ints, Fractions, floats or strings. Each of the four bounds is one value for
        all or a sequence; None and infinities mean no bound. By default x ≥ 0, the variables are
        x1, x2, … and the rows r1, r2, ….

        >>> Problem.from_arrays([3, 2], [[1, 1], [1, "1/3"]], row_upper=[4, 2.5], sense="max")
        <Problem: max, 2 rows, 2 variables, 4 nonzeros>
        """
        from exactlp.model import arrays

        costs = arrays.entries("cost", cost, numbers)
        n = len(costs)
        by_row = arrays.sparse_rows("matrix", matrix, n, numbers)
        m = len(by_row)
        return Problem(
            sense=sense,
            variables=arrays.names("variables", variables, "x", n),
            rows=arrays.names("rows", rows, "r", m),
            cost=costs,
            columns=transposed(by_row, n),
            lower=arrays.bounds("lower", lower, "lower", n, numbers),
            upper=arrays.bounds("upper", upper, "upper", n, numbers),
            row_lower=arrays.bounds("row_lower", row_lower, "lower", m, numbers),
            row_upper=arrays.bounds("row_upper", row_upper, "upper", m, numbers),
            constant=arrays.entries("constant", [constant], numbers)[0],
            name=name,
            origin=Origin(numbers=numbers),
        )

    @property
    def sign(self) -> int:
        """+1 for min and -1 for max: `sign * cost` is always minimised."""
        return 1 if self.sense == "min" else -1

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the reader assumed, and where other solvers would read the file differently."""
        return self.origin.warnings

    @cached_property
    def nonzeros(self) -> int:
        return sum(map(len, self.columns))

    @cached_property
    def row_entries(self) -> tuple[Sparse, ...]:
        """The matrix by rows."""
        return transposed(self.columns, len(self.rows))

    @cached_property
    def variable_index(self) -> Mapping[str, int]:
        return MappingProxyType({name: j for j, name in enumerate(self.variables)})

    @cached_property
    def row_index(self) -> Mapping[str, int]:
        return MappingProxyType({name: i for i, name in enumerate(self.rows)})

    def place(self, number: int) -> Place:
        """The variables are numbered from 0, and the rows follow them."""
        n = len(self.variables)
        if number < n:
            return Place("variable", self.variables[number])
        return Place("row", self.rows[number - n])

    def crossed(self) -> Place | None:
        """The first variable or row whose lower bound exceeds its upper bound."""
        sides = zip(self.lower + self.row_lower, self.upper + self.row_upper)
        for number, (low, high) in enumerate(sides):
            if low is not None and high is not None and low > high:
                return self.place(number)
        return None

    def refuse_strict(self, purpose: str) -> None:
        """Raise, naming a strict row, if there is one."""
        if self.strict:
            raise InputError(
                f"row {quoted(self.rows[min(self.strict)[0]])} is strict, and {purpose} "
                "takes closed rows only",
                "Write <= or >=, or use project or the theorems, which take strict rows.",
                self.origin.file,
            )

    def standard_form(self) -> Reformulation:
        """min c·x with Ax = b and x ≥ 0, and the maps that carry an answer back."""
        from exactlp.model.forms import standard_form

        return standard_form(self)

    def canonical_form(self) -> Reformulation:
        """min c·x with Ax ≥ b and x ≥ 0, and the maps that carry an answer back."""
        from exactlp.model.forms import canonical_form

        return canonical_form(self)

    def dual(self) -> Dual:
        """The dual problem, and the maps that carry an answer back."""
        from exactlp.model.duality import dual

        return dual(self)

    def __getstate__(self) -> dict[str, Any]:
        """Copies and other processes get the fields, without what was cached from them."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def __str__(self) -> str:
        from exactlp.formats.display import problem_document

        return str(problem_document(self)).rstrip()

    def _repr_html_(self) -> str:
        from exactlp.formats.display import problem_document

        return problem_document(self)._repr_html_()

    def __repr__(self) -> str:
        title = f"Problem {self.name!r}" if self.name else "Problem"
        return (
            f"<{title}: {self.sense}, {len(self.rows)} rows, {len(self.variables)} variables, "
            f"{self.nonzeros} nonzeros>"
        )


def require_problem(problem: object, purpose: str, *, strict: bool = False) -> None:
    """Raise unless this is a `Problem`, and one without strict rows unless `strict`."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"{purpose} takes a Problem, not a {type(problem).__name__}",
            "Get one from exactlp.read, exactlp.parse or Problem.from_arrays.",
        )
    if not strict:
        problem.refuse_strict(purpose)


def index_of(problem: Problem, place: Place) -> int:
    """Where a row stands among the rows, or a variable among the variables."""
    index = problem.row_index if place.kind == "row" else problem.variable_index
    if place.name not in index:
        raise InputError(
            f"the model has no {place.kind} {quoted(str(place.name))}", "Check the name."
        )
    return index[place.name]


def number_of(problem: Problem, place: Place) -> int:
    """The inverse of `Problem.place`."""
    return index_of(problem, place) + (len(problem.variables) if place.kind == "row" else 0)


def transposed(lines: Sequence[Iterable[tuple[int, mpq]]], length: int) -> tuple[Sparse, ...]:
    """Rows from columns, or columns from rows. `length` is the length of each given line."""
    result: list[list[tuple[int, mpq]]] = [[] for _ in range(length)]
    for k, line in enumerate(lines):
        for index, value in line:
            result[index].append((k, value))
    return tuple(map(tuple, result))
