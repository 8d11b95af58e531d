"""The feasible region of a problem in two or three variables, as coordinates for the page to draw.

All of it is worked out exactly. Only the finished coordinates become floats, and decide nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

from exactlp.arithmetic import Rational
from exactlp.certificates import Result
from exactlp.model import Problem, Vector
from exactlp.model.constraints import Relation, all_relations
from exactlp.model.numbers import ZERO, brief_text, nearest_double
from exactlp.polyhedra.inequalities import Point
from exactlp.polyhedra.plane import HalfPlane, Region, Window, segment
from exactlp.render import text
from exactlp.render.formulas import relation_formula
from exactlp.teach.figures.integer_points import Span, integer_points
from exactlp.teach.figures.scene import Scene
from exactlp.web.replies import Response

_MOST_ROWS = 30
_LARGEST_BITS = 64
"""With longer numbers, coordinates could leave the range of a double."""


def can_draw(problem: Problem) -> bool:
    if len(problem.variables) not in (2, 3) or len(problem.rows) > _MOST_ROWS or problem.strict:
        return False
    entries = problem.matrix.numbers
    return are_short(
        filter(None, (*problem.cost, *problem.all_lower, *problem.all_upper, *entries))
    )


def are_short(numbers: Iterable[Rational]) -> bool:
    return all(max(a.numerator, -a.numerator, a.denominator) >> _LARGEST_BITS == 0 for a in numbers)


def floats(point: Iterable[Rational]) -> list[float]:
    return [nearest_double(value) for value in point]


def spot(point: Point) -> Response:
    """A point with its exact coordinates as a label."""
    label = ", ".join(map(brief_text, point)).replace("-", "−")
    return {"at": floats(point), "label": f"({label})"}


def scene(
    problem: Problem, include: Iterable[Point] = (), window: Window | None = None
) -> Response:
    """The region, in a frame that also holds these points. `window` fixes a plane's frame."""
    relaxed = problem.relaxation()
    if len(problem.variables) == 2:
        region = Region(relaxed)
        window = window or region.window((p[0], p[1]) for p in include)
        shape, box = _plane(Scene(region, window)), [window[:2], window[2:]]
    else:
        shape, box = _solid(relaxed, list(include))
    if problem.integers:
        pieces = integer_points(problem, box)
        shape["lattice"] = pieces and [[floats(end) for end in ends] for ends in pieces]
        shape["bestEdge"] = []
    gain = floats(-problem.sign * c for c in problem.cost)
    return {"axes": problem.variables, "gain": gain, **shape}


def answer_scene(result: Result, window: Window | None = None) -> Response | None:
    """The region with the optimum, or with the ray."""
    if not can_draw(result.problem):
        return None
    problem, x = result.problem, result.x
    drawn = scene(problem, [] if x is None else [x.rationals()], window)
    if x is not None and result.ray is not None:
        drawn["ray"] = ray_of(x.rationals(), result.ray)
    elif x is not None and result.status == "optimal" and any(problem.cost):
        drawn["optimum"] = spot(x.rationals())
    return drawn


def ray_of(x: Point, ray: Vector) -> Response:
    return {"from": floats(x), "direction": floats(ray.rationals())}


def boundary(normal: Point, level: Rational, window: Window) -> Response | None:
    """Where the line of normal·p ≥ level crosses the window, and on which side it holds."""
    if not any(normal):
        return None
    ends = segment(HalfPlane((normal[0], normal[1]), level), window.half_planes())
    return ends and {"ends": [floats(end) for end in ends], "inward": floats(normal)}


def _plane(scene: Scene) -> Response:
    lines, polygon = [], scene.polygon
    for place, _, plane, ends, formula, _ in scene.boundaries:
        is_row, words = place.kind == "row", text.inline(formula)
        lines.append(
            {
                "ends": list(map(floats, ends)),
                "inward": floats(plane.normal),
                "name": place.name if is_row else words,
                "formula": words,
                "row": scene.problem.row_index[place.name] if is_row else None,
                "axis": not is_row and not plane.level and bool(polygon),
            }
        )
    return {
        "kind": "plane",
        "window": floats(scene.window),
        "polygon": list(map(floats, polygon)),
        "lines": lines,
        "bestEdge": list(map(floats, scene.optimal_edge or ())),
        "vertices": list(map(spot, scene.region.vertices)),
    }


def _solid(problem: Problem, include: list[Point]) -> tuple[Response, list[Span]]:
    """The region, cut off where it is unbounded, and the box that holds it."""
    from exactlp.polyhedra import vertices

    whole = vertices(problem)
    corners = [vertex.rationals() for vertex in whole.vertices]
    if not corners:
        return _conflict(problem, include)
    box = _box([*corners, *include])
    cut, points = problem, corners
    if whole.rays or whole.lines:
        lower = [low if own is None else own for own, (low, _) in zip(problem.lower, box)]
        upper = [high if own is None else own for own, (_, high) in zip(problem.upper, box)]
        cut = replace(problem, lower=tuple(lower), upper=tuple(upper))
        points = [vertex.rationals() for vertex in vertices(cut).vertices]
    planes, own = all_relations(cut), all_relations(problem)
    on = _incidences(planes, points)
    edges = _edges(on, len(points))
    faces = {
        members: {
            "corners": _around(members, edges),
            "name": "" if plane.is_bound else plane.name,
            "cut": plane not in own,
            "outward": _outward(plane),
        }
        for plane, members in zip(planes, on)
        if len(members) > 2 and plane.terms
    }
    shape = {
        "kind": "solid",
        "points": [floats(point) for point in points],
        "edges": edges,
        "faces": list(faces.values()),
        "vertices": [] if whole.lines else [spot(corner) for corner in corners],
    }
    return shape, [(min(values), max(values)) for values in zip(*points)]


def _conflict(problem: Problem, include: list[Point]) -> tuple[Response, list[Span]]:
    """In place of an empty solid: the few planes that suffice to leave no point."""
    from exactlp.analysis import conflict

    members = {(member.place, member.side) for member in conflict(problem).members}
    planes = [
        plane
        for plane in all_relations(problem, split_equations=True)
        if plane.terms and (plane.place, "lower" if plane.direction > 0 else "upper") in members
    ]
    intercepts = [
        tuple(plane.rhs / a if k == j else ZERO for k in range(3))
        for plane in planes
        for j, a in plane.terms
    ]
    box = _box([*intercepts, *include])
    walls = [_wall(problem, plane, box) for plane in planes]
    return {
        "kind": "solid",
        "points": [],
        "edges": [],
        "faces": [],
        "vertices": [],
        "walls": walls,
    }, box


def _wall(problem: Problem, plane: Relation, box: Sequence[Span]) -> Response:
    """The part of a plane that lies in the box."""
    from exactlp.polyhedra import vertices

    (lower, upper), row, side = zip(*box), plane.coefficients(3), [plane.rhs]
    piece = Problem.from_arrays(
        [0] * 3, [row], row_lower=side, row_upper=side, lower=lower, upper=upper
    )
    points = [vertex.rationals() for vertex in vertices(piece).vertices]
    edges = _edges(_incidences(all_relations(piece), points), len(points))
    formula = text.inline(relation_formula(plane, problem.variables))
    return {
        "corners": [floats(points[k]) for k in _around(frozenset(range(len(points))), edges)],
        "name": formula if plane.is_bound else plane.name,
        "outward": _outward(plane),
    }


def _incidences(planes: Iterable[Relation], points: Sequence[Point]) -> list[frozenset[int]]:
    """For each plane, the points on it."""
    return [frozenset(k for k, p in enumerate(points) if not plane.slack(p)) for plane in planes]


def _box(points: Sequence[Point]) -> list[Span]:
    """The points and the origin, with room on every side."""
    spans = [(min(values), max(values)) for values in zip(*points, [ZERO] * 3)]
    widest = max(high - low for low, high in spans) or Rational(4)
    rooms = [(high - low or widest) / 3 for low, high in spans]
    return [(low - room, high + room) for (low, high), room in zip(spans, rooms)]


def _outward(plane: Relation) -> list[float]:
    return floats(-(plane.direction or 1) * a for a in plane.coefficients(3))


def _edges(on: Sequence[frozenset[int]], count: int) -> list[tuple[int, int]]:
    """Two vertices are neighbours when the planes that hold both hold no third one in common."""
    everything = frozenset(range(count))
    return [
        (a, b)
        for a, b in combinations(range(count), 2)
        if len(everything.intersection(*(m for m in on if a in m and b in m))) == 2
    ]


def _around(members: frozenset[int], edges: Sequence[tuple[int, int]]) -> list[int]:
    """The corners of a face in order, by walking along its edges."""
    ring = [min(members)]
    while len(ring) < len(members):
        neighbours = (a + b - ring[-1] for a, b in edges if ring[-1] in (a, b))
        ring.append(next(k for k in neighbours if k in members and k not in ring))
    return ring
