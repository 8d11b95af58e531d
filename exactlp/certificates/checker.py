"""The checker: the only code that decides whether an answer is right.

The problem is  min or max c·x + k  with  L ≤ Ax ≤ U  and  l ≤ x ≤ u.  For any multipliers y
and d = c - Aᵀy, every x satisfies  c·x = y·(Ax) + d·x.  When x is feasible, each term on the
right is bounded by one side of its row or variable, so under min

    c·x  ≥  least(y, L, U) + least(d, l, u).                                   (weak duality)

* Optimal: x is feasible and attains that bound.
* Infeasible: with c = 0 the bound is positive, so a feasible x would give 0 > 0.
* Unbounded: x is feasible, no bound ever stops the ray, and the ray improves the objective.

A vector is held as numerators over one positive denominator, and the other side of each
comparison is scaled to match. Every operation is exact.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from exactlp.certificates.outcomes import Certificate, Infeasible, Optimal, Unbounded
from exactlp.errors import CertificateError
from exactlp.model import Bound, Place, Problem, Vector
from exactlp.model.numbers import brief_text


def check_certificate(problem: Problem, certificate: Certificate) -> None:
    """Return if the certificate proves its outcome; otherwise raise, naming what fails."""
    problem.refuse_strict("a certificate")
    match certificate:
        case Optimal(objective, x, y):
            check_optimal(problem, mpq(objective), x, y)
        case Infeasible(Vector() as farkas, None):
            check_infeasible(problem, farkas)
        case Infeasible(None, Place() as place):
            check_crossed(problem, place)
        case Unbounded(x, ray):
            check_unbounded(problem, x, ray)
        case _:
            raise CertificateError("this is not a certificate for any of the three outcomes")


def check_optimal(problem: Problem, objective: mpq, x: Vector, y: Vector) -> None:
    check_feasible(problem, x)
    value = dot(problem.cost, x.numerators) / x.denominator + problem.constant
    if value != objective:
        raise CertificateError(
            f"the objective at x is {brief_text(value)}, not {brief_text(objective)}"
        )
    bound = dual_bound(problem, problem.cost, y, problem.sign) + problem.constant
    if bound != value:
        raise CertificateError(f"the duality gap is {brief_text(abs(value - bound))}, not 0")


def check_infeasible(problem: Problem, farkas: Vector) -> None:
    if dual_bound(problem, [mpq(0)] * len(problem.variables), farkas, 1) <= 0:
        raise CertificateError("the combined row is no contradiction: the bounds allow it")


def check_crossed(problem: Problem, place: Place) -> None:
    for number, (low, high) in enumerate(bounds(problem)):
        if low is not None and high is not None and low > high and problem.place(number) == place:
            return
    raise CertificateError(f"the bounds of {place} do not cross")


def check_unbounded(problem: Problem, x: Vector, ray: Vector) -> None:
    check_feasible(problem, x)
    for number, (rate, (low, high)) in enumerate(zip(levels(problem, ray), bounds(problem))):
        if (rate < 0 and low is not None) or (rate > 0 and high is not None):
            raise CertificateError(f"the ray runs into a bound of {problem.place(number)}")
    if problem.sign * dot(problem.cost, ray.numerators) >= 0:
        raise CertificateError("the ray does not improve the objective")


def check_feasible(problem: Problem, x: Vector) -> None:
    for number, (level, (low, high)) in enumerate(zip(levels(problem, x), bounds(problem))):
        if low is not None and level < low * x.denominator:
            miss = brief_text(low - level / mpq(x.denominator))
            raise CertificateError(f"{problem.place(number)} is below its lower bound by {miss}")
        if high is not None and level > high * x.denominator:
            miss = brief_text(level / mpq(x.denominator) - high)
            raise CertificateError(f"{problem.place(number)} is above its upper bound by {miss}")


def dual_bound(problem: Problem, cost: Sequence[mpq], y: Vector, sign: int) -> mpq:
    """What y proves of cost·x for all feasible x: a lower bound if sign is 1, an upper if -1."""
    weights = [*reduced_costs(problem, cost, y), *y.numerators]
    total = mpq(0)
    for number, (weight, (low, high)) in enumerate(zip(weights, bounds(problem))):
        if weight:
            name, side = ("lower", low) if sign * weight > 0 else ("upper", high)
            if side is None:
                raise CertificateError(
                    f"the multiplier of {problem.place(number)} has the wrong sign: "
                    f"it needs a finite {name} bound"
                )
            total += weight * side
    return total / y.denominator


def reduced_costs(problem: Problem, cost: Sequence[mpq], y: Vector) -> list[mpq]:
    """The numerators of cost - Aᵀy, over y's denominator."""
    if y.names != problem.rows:
        raise CertificateError("the multipliers are not for this problem's rows")
    prices, result = y.numerators, []
    for c, column in zip(cost, problem.columns):
        d = c * y.denominator
        for i, a in column:
            if prices[i]:
                d -= a * prices[i]
        result.append(d)
    return result


def levels(problem: Problem, x: Vector) -> list[mpq]:
    """The numerators of x and then of Ax, over x's denominator."""
    if x.names != problem.variables:
        raise CertificateError("the vector is not for this problem's variables")
    activity = [mpq(0)] * len(problem.rows)
    for value, column in zip(x.numerators, problem.columns):
        if value:
            for i, a in column:
                activity[i] += a * value
    return [*x.numerators, *activity]


def bounds(problem: Problem) -> Iterator[tuple[Bound, Bound]]:
    """(l, u) for each variable and then (L, U) for each row."""
    return zip(problem.lower + problem.row_lower, problem.upper + problem.row_upper)


def dot(left: Sequence[mpq], right: Sequence[mpq]) -> mpq:
    return sum((a * b for a, b in zip(left, right) if a), mpq(0))
