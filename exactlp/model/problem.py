"""The linear program, in the one general form that everything else is stated on:

    min or max  cost·x + constant
    subject to  row_lower ≤ Ax ≤ row_upper,   lower ≤ x ≤ upper

In an integer model, the variables in `integers` take whole values.
A missing bound is None. Variables are numbered j = 0..n-1 and rows i = 0..m-1.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar, cast

from exactlp.arithmetic import Exact, Integer, Rational
from exactlp.errors import Fix, InputError, ReadingError, advice, quoted
from exactlp.model import arrays, validation
from exactlp.model.columns import Columns
from exactlp.model.numbers import ZERO, Bound, Reading, Side, Sparse
from exactlp.model.origin import RELAXED_WARNING, Origin, has_single_precision
from exactlp.model.vector import LONG_BITS, Vector, over_common_denominator

if TYPE_CHECKING:
    from exactlp.model.duality import Dual
    from exactlp.model.forms import Reformulation

T = TypeVar("T")
Sense = Literal["min", "max"]
SIDES: tuple[Side, Side] = ("lower", "upper")


class Place(NamedTuple):
    """A reference to a constraint or variable. The two may share a name."""

    kind: Literal["row", "variable"]
    name: str

    def __str__(self) -> str:
        return f"{self.noun} {quoted(self.name)}"

    @property
    def noun(self) -> str:
        """The kind, as prose has it."""
        return "constraint" if self.kind == "row" else self.kind

    def to_dict(self) -> dict[str, str]:
        return {"kind": self.kind, "name": self.name}


@dataclass(frozen=True, repr=False, kw_only=True)
class Problem:
    """An immutable, sparse linear program, or an integer model if it has `integers`.

    Get one from `exactlp.read`, `exactlp.parse` or `Problem.from_arrays`, and a changed one from
    the `with_…` methods. Two problems are equal when their data and names are.

    However it is made, its numbers are exact rationals, which compare and combine with `Fraction`
    and `int`. A float becomes the decimal that it prints as. NaN, an infinity that is not a
    missing bound, and a part of the wrong length are refused with `InputError`.
    """

    sense: Sense
    variables: tuple[str, ...]
    rows: tuple[str, ...]
    cost: tuple[Rational, ...]
    columns: Sequence[Sparse]
    lower: tuple[Bound, ...]
    upper: tuple[Bound, ...]
    row_lower: tuple[Bound, ...]
    row_upper: tuple[Bound, ...]
    constant: Rational = ZERO
    strict: frozenset[tuple[int, Side]] = frozenset()
    """The bounds of constraints that hold with < or >. Elimination and the theorems take them."""
    integers: frozenset[str] = frozenset()
    """The names of the variables that take whole values. A binary one has the bounds 0 and 1."""
    name: str = field(default="", compare=False)
    objective_name: str = field(default="", compare=False)
    origin: Origin = field(default=Origin(), compare=False)

    def __post_init__(self) -> None:
        if self.sense not in ("min", "max"):
            raise InputError(f"the sense {self.sense!r} is not known", "Use 'min' or 'max'.")
        variables = validation.names("variable", self.variables)
        rows = validation.names("constraint", self.rows)
        n, m = len(variables), len(rows)
        vars(self).update(
            variables=variables,
            rows=rows,
            cost=validation.numbers("cost", self.cost, n),
            columns=validation.columns(self.columns, m, n),
            lower=validation.bounds("lower", self.lower, "lower", n),
            upper=validation.bounds("upper", self.upper, "upper", n),
            row_lower=validation.bounds("row_lower", self.row_lower, "lower", m),
            row_upper=validation.bounds("row_upper", self.row_upper, "upper", m),
            constant=arrays.number("constant", self.constant, "exact"),
            strict=validation.strict_bounds(self.strict, m),
            integers=validation.integers(self.integers, variables),
        )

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
        integers: Iterable[str] | bool = False,
        name: str = "",
        numbers: Reading = "exact",
    ) -> Problem:
        """Build a problem from sequences, numpy arrays or a SciPy sparse matrix.

        Entries are ints, Fractions, floats or strings. Each of the four bounds is one value for
        all or a sequence; None and infinities mean no bound. By default x ≥ 0, the variables are
        x1, x2, … and the rows r1, r2, …. `integers` names the integer variables; True is all.

        >>> Problem.from_arrays([3, 2], [[1, 1], [1, "1/3"]], row_upper=[4, 2.5], sense="max")
        <Problem: max, 2 rows, 2 variables, 4 nonzeros>
        """
        costs = arrays.entries("cost", cost, numbers)
        n = len(costs)
        by_row = arrays.sparse_rows("matrix", matrix, n, numbers)
        m, names = len(by_row), arrays.names("variables", variables, "x", n)
        given = cost, matrix, lower, upper, row_lower, row_upper
        if isinstance(integers, bool):
            integers = names if integers else ()
        return Problem(
            sense=sense,
            variables=names,
            rows=arrays.names("rows", rows, "r", m),
            cost=costs,
            columns=transposed(by_row, n),
            lower=arrays.bounds("lower", lower, "lower", n, numbers),
            upper=arrays.bounds("upper", upper, "upper", n, numbers),
            row_lower=arrays.bounds("row_lower", row_lower, "lower", m, numbers),
            row_upper=arrays.bounds("row_upper", row_upper, "upper", m, numbers),
            constant=arrays.entries("constant", [constant], numbers)[0],
            integers=validation.integers(integers, names),
            name=name,
            origin=Origin(numbers=numbers, single_precision=has_single_precision(given)),
        )

    @property
    def sign(self) -> int:
        """+1 for min and -1 for max: `sign * cost` is always minimised."""
        return 1 if self.sense == "min" else -1

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the reader assumed, and where other solvers would read the file differently."""
        if self.origin.relaxed:
            return (RELAXED_WARNING, *self.origin.warnings)
        return self.origin.warnings

    @property
    def matrix(self) -> Columns:
        """`columns`, as the type that validation gave it."""
        return cast(Columns, self.columns)

    @property
    def nonzeros(self) -> int:
        return len(self.matrix.rows)

    @cached_property
    def whole_numbers(self) -> tuple[Sequence[Exact], Integer]:
        """The matrix's `numbers` over one short denominator, if any. Their sums need no gcd."""
        return over_common_denominator(self.matrix.numbers, LONG_BITS)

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

    @cached_property
    def integer_indices(self) -> tuple[int, ...]:
        """The numbers of the integer variables, in order."""
        return tuple(j for j, name in enumerate(self.variables) if name in self.integers)

    @cached_property
    def all_lower(self) -> tuple[Bound, ...]:
        """The lower bounds of the variables and then of the constraints."""
        return self.lower + self.row_lower

    @cached_property
    def all_upper(self) -> tuple[Bound, ...]:
        """The upper bounds of the variables and then of the constraints."""
        return self.upper + self.row_upper

    @cached_property
    def all_bounds(self) -> tuple[tuple[Bound, Bound], ...]:
        """(l, u) for each variable and then (L, U) for each constraint."""
        return tuple(zip(self.all_lower, self.all_upper))

    def place(self, number: int) -> Place:
        """The variables are numbered from 0, and the rows follow them."""
        n = len(self.variables)
        if number < n:
            return Place("variable", self.variables[number])
        return Place("row", self.rows[number - n])

    def inconsistent_bounds(self) -> Place | None:
        """The first variable or constraint with inconsistent bounds: lower above upper."""
        for number, (low, high) in enumerate(zip(self.all_lower, self.all_upper)):
            if low is not None and high is not None and low > high:
                return self.place(number)
        return None

    def refuse_strict(self, purpose: str) -> None:
        """Raise, naming a strict row, if there is one."""
        if self.strict:
            line, span = self.origin.strict_at or (None, None)
            row = quoted(span.line.strip() if span else self.rows[min(self.strict)[0]])
            fixes = [Fix("not strict", f"{span.line[span.start]}=")] if span else []
            raise ReadingError(
                f"constraint {row} is strict, and {purpose} takes no strict inequality",
                advice(
                    "Write <= or >=, or use project or the theorems, which take them.",
                    no_options="Write <= or >=.",
                ),
                self.origin.file,
                line,
            ).marking("strict", span, fixes)

    def relaxation(self) -> Problem:
        """The linear program that is left when the integer restrictions are dropped."""
        if not self.integers:
            return self
        origin = self.origin._replace(dropped_integers=self.integers)
        return _unvalidated(self, integers=frozenset(), origin=origin)

    def with_integers(self, variables: Iterable[str]) -> Problem:
        """With these as its integer variables, and no others."""
        origin = self.origin.after_editing()._replace(dropped_integers=frozenset())
        return replace(self, integers=validation.integers(variables, self.variables), origin=origin)

    def with_row(
        self, name: str, terms: Mapping[str, Any], *, lower: Any = None, upper: Any = None
    ) -> Problem:
        """With the new constraint lower ≤ Σ terms[variable]·variable ≤ upper."""
        entries, i = Vector.named(self.variables, terms).rationals(), len(self.rows)
        return self._edited(
            rows=(*self.rows, name),
            columns=[(*old, (i, a)) if a else old for old, a in zip(self.columns, entries)],
            row_lower=(*self.row_lower, arrays.bound("lower", lower, "lower", "exact")),
            row_upper=(*self.row_upper, arrays.bound("upper", upper, "upper", "exact")),
        )

    def without_row(self, name: str) -> Problem:
        """Without that constraint."""
        gone = index_of(self, Place("row", name))
        kept = [i for i in range(len(self.rows)) if i != gone]
        new = {i: k for k, i in enumerate(kept)}
        return self._edited(
            rows=tuple(self.rows[i] for i in kept),
            columns=[tuple((new[i], a) for i, a in old if i in new) for old in self.columns],
            row_lower=tuple(self.row_lower[i] for i in kept),
            row_upper=tuple(self.row_upper[i] for i in kept),
            strict={(new[i], side) for i, side in self.strict if i in new},
        )

    def with_column(
        self, name: str, cost: Any, terms: Mapping[str, Any], *, lower: Any = 0, upper: Any = None
    ) -> Problem:
        """With a new variable, whose coefficient in each constraint is terms[constraint]."""
        entries = Vector.named(self.rows, terms).rationals()
        return self._edited(
            variables=(*self.variables, name),
            cost=(*self.cost, arrays.number("cost", cost, "exact")),
            columns=(*self.columns, tuple((i, a) for i, a in enumerate(entries) if a)),
            lower=(*self.lower, arrays.bound("lower", lower, "lower", "exact")),
            upper=(*self.upper, arrays.bound("upper", upper, "upper", "exact")),
        )

    def with_cost(self, variable: str, cost: Any) -> Problem:
        """With another objective coefficient for that variable."""
        j = index_of(self, Place("variable", variable))
        return self._edited(cost=_put(self.cost, j, arrays.number("cost", cost, "exact")))

    def with_rhs(self, row: str, rhs: Any) -> Problem:
        """With another right-hand side for an inequality or an equation."""
        i, value = index_of(self, Place("row", row)), arrays.number("rhs", rhs, "exact")
        low, high = self.row_lower[i], self.row_upper[i]
        if len({low, high} - {None}) != 1:
            raise InputError(
                f"constraint {quoted(row)} does not have one right-hand side",
                "Remove it with Problem.without_row, and add it anew with with_row.",
            )
        return self._edited(
            row_lower=_put(self.row_lower, i, None if low is None else value),
            row_upper=_put(self.row_upper, i, None if high is None else value),
        )

    def with_bounds(self, variable: str, lower: Any = ..., upper: Any = ...) -> Problem:
        """With other bounds on that variable. None is no bound, and one left out stays as it is."""
        j = index_of(self, Place("variable", variable))
        low = self.lower[j] if lower is ... else arrays.bound("lower", lower, "lower", "exact")
        high = self.upper[j] if upper is ... else arrays.bound("upper", upper, "upper", "exact")
        return self._edited(lower=_put(self.lower, j, low), upper=_put(self.upper, j, high))

    def _edited(self, **changes: Any) -> Problem:
        return replace(self, origin=self.origin.after_editing(), **changes)

    def standard_form(self) -> Reformulation:
        """min c·x with Ax = b and x ≥ 0, and the maps that carry an answer back."""
        from exactlp.model.forms import standard_form

        require_problem(self, "a standard form", allow_strict_rows=True)
        return standard_form(self)

    def canonical_form(self) -> Reformulation:
        """min c·x with Ax ≥ b and x ≥ 0, and the maps that carry an answer back."""
        from exactlp.model.forms import canonical_form

        require_problem(self, "a canonical form", allow_strict_rows=True)
        return canonical_form(self)

    def dual(self) -> Dual:
        """The dual problem, and the maps that carry an answer back."""
        from exactlp.model.duality import dual

        require_problem(self, "the dual", allow_strict_rows=True)
        return dual(self)

    def __getstate__(self) -> dict[str, Any]:
        """Copies and other processes get the fields, without what was cached from them."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    def __str__(self) -> str:
        from exactlp.render.formulas import problem_document

        return str(problem_document(self)).rstrip()

    def _repr_html_(self) -> str:
        from exactlp.render.formulas import problem_document

        return problem_document(self)._repr_html_()

    def __repr__(self) -> str:
        title = f"Problem {self.name!r}" if self.name else "Problem"
        whole = f" ({len(self.integers)} integer)" if self.integers else ""
        size = f"{len(self.rows)} rows, {len(self.variables)} variables{whole}"
        return f"<{title}: {self.sense}, {size}, {self.nonzeros} nonzeros>"


def require_problem(
    problem: object, purpose: str, *, allow_strict_rows: bool = False, allow_integers: bool = False
) -> None:
    """Raise unless this is a `Problem`, with no strict rows or integers but those allowed."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"{purpose} takes a Problem, not a {type(problem).__name__}",
            "Get one from exactlp.read, exactlp.parse or Problem.from_arrays.",
        )
    if not allow_strict_rows:
        problem.refuse_strict(purpose)
    if problem.integers and not allow_integers:
        raise ReadingError(
            f"{problem.place(problem.integer_indices[0])} is an integer variable, "
            f"and {purpose} is for linear programs only",
            advice(
                "Give --relax (Problem.relaxation) to take the linear relaxation.",
                no_options="You can take the linear relaxation instead.",
            ),
            problem.origin.file,
        ).marking("integer", None, [Fix("Drop integer restrictions", option=("relax", "1"))])


def with_origin(problem: Problem, origin: Origin) -> Problem:
    return _unvalidated(problem, origin=origin)


def _unvalidated(problem: Problem, **changes: Any) -> Problem:
    """As `replace`, for changes that cannot make a problem invalid, and with what was cached."""
    changed = object.__new__(Problem)
    vars(changed).update(vars(problem), **changes)
    vars(changed).pop("integer_indices", None)
    return changed


def index_of(problem: Problem, place: Place) -> int:
    """Where a row stands among the rows, or a variable among the variables."""
    index = problem.row_index if place.kind == "row" else problem.variable_index
    if not isinstance(place.name, str) or place.name not in index:
        raise InputError(
            f"the model has no {place.noun} {quoted(str(place.name))}", "Check the name."
        )
    return index[place.name]


def number_of(problem: Problem, place: Place) -> int:
    """The inverse of `Problem.place`."""
    return index_of(problem, place) + (len(problem.variables) if place.kind == "row" else 0)


def _put(entries: tuple[Any, ...], index: int, value: Any) -> tuple[Any, ...]:
    return (*entries[:index], value, *entries[index + 1 :])


def transposed(
    lines: Sequence[Iterable[tuple[int, T]]], length: int
) -> tuple[tuple[tuple[int, T], ...], ...]:
    """Rows from columns, or columns from rows. `length` is the length of each given line."""
    result: list[list[tuple[int, T]]] = [[] for _ in range(length)]
    for k, line in enumerate(lines):
        for index, value in line:
            result[index].append((k, value))
    return tuple(map(tuple, result))
