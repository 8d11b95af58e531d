"""Which sums of rows a projection needs, read from the vertices and rays that each row touches.

A row that holds on a polyhedron touches a face of its closure, and the sum of two rows touches
what both do. A projection needs one row for each largest face touched, which is a facet; and one
strict row for each largest face that strict rows touch, which that row takes out of the set.
With few vertices this is far quicker than a linear program for each pair.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from exactlp.errors import LimitReached
from exactlp.model.numbers import ONE, ZERO
from exactlp.monitor import Monitor
from exactlp.polyhedra.cones import Integers, dot, generate, integers, require_dimension
from exactlp.polyhedra.rows import Row, System

_Face = tuple[int, bool]
"""The generators touched, as a bit mask, and whether the row is strict."""


def needed_pairs(
    others: System, below: Sequence[Row], above: Sequence[Row], max_rays: int, monitor: Monitor
) -> list[tuple[Row, Row]] | None:
    """The pairs whose sums complete the other rows to an irredundant description.

    The three together are a nonempty system with no implied equation, in which none of the other
    rows is redundant. Gives None if it has more than about `max_rays` vertices and rays.
    """
    rows = (*others.inequalities, *below, *above)
    equations = [equation.forward for equation in others.equations]
    live = sorted({j for row in (*equations, *rows) for j in row.terms})

    def lifted(row: Row) -> Integers:
        return integers([-row.rhs, *(row.terms.get(j, ZERO) for j in live)])

    try:
        require_dimension(len(live) + 1)
        inequalities = sorted(map(lifted, (Row({}, -ONE), *rows)))
        rays = generate(len(live) + 1, map(lifted, equations), inequalities, max_rays, monitor).rays
    except LimitReached:
        return None
    points = _mask(ray[0] > 0 for ray in rays)
    lines = zip(rows, map(lifted, rows))
    touched = {row: _mask(not dot(line, ray) for ray in rays) for row, line in lines}

    makers: dict[_Face, tuple[Row, Row] | None] = {
        (touched[row], row.strict): None for row in others.inequalities
    }
    for high in above:
        monitor.tick("comparing faces", len(makers))
        for low in below:
            if (face := touched[low] & touched[high]) & points:
                makers.setdefault((face, low.strict or high.strict), (low, high))
    largest = _largest(makers, monitor)
    return [pair for face, pair in makers.items() if pair and face in largest]


def _largest(faces: Iterable[_Face], monitor: Monitor) -> set[_Face]:
    """A closed row yields to any row with a face as large, and a strict row to a strict one."""
    kept: list[_Face] = []
    for face, strict in sorted(faces, key=lambda f: (f[0].bit_count(), f[1]), reverse=True):
        monitor.tick("comparing faces", len(kept))
        if not any(face & larger == face and (cuts or not strict) for larger, cuts in kept):
            kept.append((face, strict))
    return set(kept)


def _mask(bits: Iterable[bool]) -> int:
    return sum(1 << k for k, bit in enumerate(bits) if bit)
