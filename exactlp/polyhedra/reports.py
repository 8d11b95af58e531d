"""Projections, generators and redundancies as people read them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from gmpy2 import mpq

from exactlp.model import Problem, Vector
from exactlp.model.numbers import exact
from exactlp.polyhedra.derived import DerivedRow
from exactlp.render import Block, Document, Inline, Math, Name, Number, Paragraph, Strong, Table
from exactlp.render.document import Format
from exactlp.render.formulas import between, linear, row_relation

if TYPE_CHECKING:
    from exactlp.polyhedra.enumeration import Generators
    from exactlp.polyhedra.projection import Projection
    from exactlp.polyhedra.redundant import Finding, Redundancy


class Printable:
    """An answer that prints as text, displays in Jupyter, and renders in every format."""

    def document(self) -> Document:
        raise NotImplementedError

    def render(self, format: Format = "text", *, fragment: bool = False) -> str:
        """As text, markdown, latex or html. The last two are whole files, unless `fragment`."""
        return self.document().render(format, fragment=fragment)

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.document()._repr_html_()


def reads_at_most(problem: Problem) -> bool:
    """Whether most rows are written with ≤, so that derived rows should be too."""
    return problem.row_lower.count(None) > problem.row_upper.count(None)


def relation_sign(sign: int, strict: bool) -> str:
    return (">" if strict else "≥") if sign > 0 else ("<" if strict else "≤")


def joined(pieces: Iterable[Inline], separator: str = ", ") -> tuple[Inline, ...]:
    return tuple(part for piece in pieces for part in (separator, piece))[1:]


def assignments(vector: Vector) -> tuple[Inline, ...]:
    """x = 1, y = 2."""
    pairs = zip(vector.names, vector.rationals())
    return joined(Math(Name(name), " = ", Number(value)) for name, value in pairs)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def weighted_sum(parts: Iterable[tuple[mpq, Inline]]) -> Math:
    """2 (r1) - (r2), from weights and labels."""
    pieces: list[Inline] = []
    for weight, label in parts:
        if weight:
            sign = (" - " if weight < 0 else " + ") if pieces else "-" * (weight < 0)
            size = () if abs(weight) == 1 else (Number(abs(weight)), " ")
            pieces += [sign, *size, "(", label, ")"]
    return Math(*pieces)


def projection_document(projection: Projection) -> Document:
    problem, rows = projection.original, projection.rows
    blocks: list[Block] = []
    if projection.contradiction is not None:
        blocks += _emptiness(projection.contradiction, problem)
        if rows == (projection.contradiction,):
            return Document(blocks)
    where = joined(map(Name, projection.variables)) or "no variable"
    size = counted(len(rows), "irredundant row" if projection.mode == "pruned" else "row")
    lead = ("The projection on ", where) if projection.eliminated else "The set"
    blocks.append(Paragraph(lead, f" has {size}." if rows else " is the whole space."))
    if rows:
        usual = -1 if reads_at_most(problem) else 1
        signs = (usual if projection.mode == "plain" else _readable(row, usual) for row in rows)
        lines: list[list[Inline]] = [
            [*_relation(r, sign), _reasons(r, sign, problem)] for r, sign in zip(rows, signs)
        ]
        blocks.append(Table(["", "", "", "is the sum"], lines, "rcll"))
        blocks.append(Paragraph("Each sum of rows and bounds was checked in exact arithmetic."))
    if projection.point:
        blocks.append(Paragraph("A feasible point is ", assignments(projection.point), "."))
    return Document(blocks)


def generators_document(found: Generators) -> Document:
    if found.contradiction is not None:
        return Document(_emptiness(found.contradiction, None))
    point = ("point", "points") if found.lines else ("vertex", "vertices")
    kinds = [(point, found.vertices), (("ray", ""), found.rays), (("line", ""), found.lines)]
    first, second, third = (counted(len(vectors), *word) for word, vectors in kinds)
    summary = [f"{first}, {second} and {third}."]
    if found.lines:
        summary.append(" A set with a line has no vertex: each point stands for a minimal face.")
    lines: list[list[Inline]] = [
        [f"{word[0]} {k}", *map(Number, vector.rationals())]
        for word, vectors in kinds
        for k, vector in enumerate(vectors, 1)
    ]
    return Document(Paragraph(*summary), Table(["", *map(Name, found.variables)], lines))


def redundancy_document(found: Redundancy) -> Document:
    problem = found.problem
    if found.contradiction is not None:
        return Document(_emptiness(found.contradiction, problem))
    redundant, implied = found.redundant, found.implied_equations
    return Document(
        Paragraph("These can all go:" if redundant else "No row or bound is redundant."),
        _findings(problem, redundant, "follows from", 1),
        Paragraph("These hold with equality:" if implied else "There is no implied equation."),
        _findings(problem, implied, "since also", -1),
    )


def _findings(
    problem: Problem, findings: Sequence[Finding], link: str, direction: int
) -> Iterator[Block]:
    lines: list[list[Inline]] = []
    for (kind, name), side, proof in findings:
        sign = direction if side == "lower" else -direction
        if kind == "row":
            label: Inline = Name(name)
            stated = row_relation(problem, problem.row_index[name])
        else:
            label, stated = "bound", _bound(problem, name, side == "lower")
        shown = Math(*joined(_relation(proof, sign), " "))
        lines.append([label, stated, shown, _sum(proof, sign, problem)])
    if lines:
        yield Table(["", "", link, "which is the sum"], lines, "llll")


def _emptiness(row: DerivedRow, problem: Problem | None) -> Iterator[Block]:
    lead = Strong("The set is empty.")
    if row.crossed is not None:
        place = f" The two sides of {row.crossed.kind} ", Name(row.crossed.name)
        yield Paragraph(lead, place, " leave no room between them.")
        return
    sign = -1 if problem and reads_at_most(problem) else 1
    impossible = Math(*joined(_relation(row, sign), " "))
    yield Paragraph(lead, " The sum ", _sum(row, sign, problem), " reads ", impossible, ".")


def _readable(row: DerivedRow, usual: int) -> int:
    """The usual sign, unless it would leave no positive coefficient."""
    return usual if any(usual * a > 0 for a in row.coefficients.numerators) else -usual


def _relation(row: DerivedRow, sign: int) -> list[Inline]:
    """The row times the sign, as its left side, its relation and its right side."""
    terms = zip(row.coefficients.names, row.coefficients.rationals())
    relation = "=" if row.relation == "=" else relation_sign(sign, row.relation == ">")
    left = linear((name, sign * a) for name, a in terms)
    return [left, Math(relation), Number(sign * exact(row.rhs))]


def _reasons(row: DerivedRow, sign: int, problem: Problem) -> Inline:
    """An equation that is not a sum of equations needs a sum for each direction."""
    first = _sum(row, sign, problem)
    if row.opposite is None or first == (second := _sum(row.opposite, -sign, problem)):
        return first
    return (
        first,
        f" for {relation_sign(sign, False)}; ",
        second,
        f" for {relation_sign(-sign, False)}",
    )


def _sum(row: DerivedRow, sign: int, problem: Problem | None) -> Math:
    parts: list[tuple[mpq, Inline]] = []
    for name, weight in zip(row.multipliers.names, row.multipliers.rationals()):
        if weight:
            parts.append((sign * weight, Name(name)))
    for name, weight in zip(row.bound_multipliers.names, row.bound_multipliers.rationals()):
        if weight:
            word = Math(Name(name), " lower bound" if weight > 0 else " upper bound")
            parts.append((sign * weight, _bound(problem, name, weight > 0) if problem else word))
    return weighted_sum(parts) or Math("of no rows")


def _bound(problem: Problem, name: str, lower: bool) -> Math:
    j = problem.variable_index[name]
    low, high = problem.lower[j], problem.upper[j]
    if low != high:
        low, high = (low, None) if lower else (None, high)
    return between(low, Name(name), high)
