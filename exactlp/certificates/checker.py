"""The checker: the only code that decides whether an answer is right.

The problem is  min or max c·x + k  with  L ≤ Ax ≤ U  and  l ≤ x ≤ u.  For any multipliers y
and d = c - Aᵀy, every x satisfies  c·x = y·(Ax) + d·x.  When x is feasible, each term on the
right is bounded by one bound of its constraint or variable, so under min

    c·x  ≥  least(y, L, U) + least(d, l, u).                                   (weak duality)

The right-hand side is the dual objective. It is finite exactly when y is dual feasible.

* Optimal: x is feasible and attains that bound.
* Infeasible: with c = 0 the bound is positive, so a feasible x would give 0 > 0.
* Unbounded: x is feasible, no bound ever stops the ray, and the ray improves the objective.

An entry of a vector is a dividend over a positive divisor, and the other side of each
comparison is scaled to match. Every operation is exact, because a `Problem`, a `Vector` and a
certificate cannot be made with any other numbers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, compress, count, repeat

from exactlp.arithmetic import Exact, Integer, Quotient, Rational, lcm, quotient_sum, reduced
from exactlp.certificates.outcomes import Certificate, Infeasible, Optimal, Unbounded
from exactlp.errors import CertificateError
from exactlp.model import Place, Problem, Vector
from exactlp.model.columns import Entry
from exactlp.model.numbers import ZERO, brief_text, exact
from exactlp.model.vector import LONG_BITS

Line = list[tuple[int, Rational]]
"""The entries (k, a) of a row or column."""


def check_certificate(problem: Problem, certificate: Certificate) -> None:
    """Return if the certificate proves its outcome; otherwise raise, naming what fails."""
    problem.refuse_strict("a certificate")
    match certificate:
        case Optimal(objective, Vector() as x, Vector() as y):
            check_optimal(problem, exact(objective), x, y)
        case Infeasible(Vector() as farkas, None):
            check_infeasible(problem, farkas)
        case Infeasible(None, Place() as place):
            check_crossed(problem, place)
        case Unbounded(Vector() as x, Vector() as ray):
            check_unbounded(problem, x, ray)
        case _:
            raise CertificateError("this is not a certificate for any of the three outcomes")


def check_optimal(problem: Problem, objective: Rational, x: Vector, y: Vector) -> None:
    check_feasible(problem, x)
    value = x.dot(problem.cost) + problem.constant
    if value != objective:
        raise CertificateError(
            f"the objective at x is {brief_text(value)}, not {brief_text(objective)}"
        )
    bound = dual_objective(problem, problem.cost, y, problem.sign) + problem.constant
    if bound != value:
        raise CertificateError(f"the duality gap is {brief_text(abs(value - bound))}, not 0")


def check_infeasible(problem: Problem, farkas: Vector) -> None:
    try:
        if dual_objective(problem, [ZERO] * len(problem.variables), farkas, 1) > 0:
            return
        reason = (
            "the weighted sum of the constraints is satisfied by some x within the variable bounds"
        )
    except CertificateError as error:
        reason = f"with all costs 0, {error}"
    raise CertificateError(f"the Farkas vector does not prove infeasibility: {reason}")


def check_crossed(problem: Problem, place: Place) -> None:
    for number, (low, high) in enumerate(problem.all_bounds):
        if low is not None and high is not None and low > high and problem.place(number) == place:
            return
    raise CertificateError(f"the bounds of {place} are not inconsistent")


def check_unbounded(problem: Problem, x: Vector, ray: Vector) -> None:
    check_feasible(problem, x)
    for number, (rate, _) in enumerate(activities(problem, ray)):
        low, high = problem.all_lower[number], problem.all_upper[number]
        if (rate < 0 and low is not None) or (rate > 0 and high is not None):
            raise CertificateError(f"the ray runs into a bound of {problem.place(number)}")
    if problem.sign * ray.dot(problem.cost) >= 0:
        raise CertificateError("the ray does not improve the objective")


def check_feasible(problem: Problem, x: Vector) -> None:
    lines = zip(activities(problem, x), problem.all_lower, problem.all_upper)
    for number, ((activity, divisor), low, high) in enumerate(lines):
        if low is not None and activity < low * divisor:
            violation = brief_text(low - reduced(activity, divisor))
            raise CertificateError(
                f"{problem.place(number)} is below its lower bound by {violation}"
            )
        if high is not None and activity > high * divisor:
            violation = brief_text(reduced(activity, divisor) - high)
            raise CertificateError(
                f"{problem.place(number)} is above its upper bound by {violation}"
            )


def dual_objective(problem: Problem, cost: Sequence[Rational], y: Vector, sign: int) -> Rational:
    """What y proves of cost·x for all feasible x: a lower bound if sign is 1, an upper if -1."""
    multipliers = enumerate(chain(reduced_costs(problem, cost, y), y.quotients()))
    lower, upper = (problem.all_lower, problem.all_upper)[::sign]
    return least(multipliers, lower, upper, lambda k, d: dual_violation(problem.place(k), d))


def least(
    multipliers: Iterable[tuple[int, Quotient]],
    lower: Sequence[Exact | None],
    upper: Sequence[Exact | None],
    fault: Callable[[int, Rational], str],
) -> Rational:
    """The least Σ multiplier·v[number] for lower ≤ v ≤ upper. `fault` words a missing bound."""
    sums: dict[Integer, Exact] = defaultdict(int)
    for number, (multiplier, divisor) in multipliers:
        if multiplier:
            bound = lower[number] if multiplier > 0 else upper[number]
            if bound is None:
                raise CertificateError(fault(number, reduced(multiplier, divisor)))
            if bound:
                sums[divisor] += multiplier * bound
    return reduced(*quotient_sum(sums))


def dual_violation(place: Place, value: Rational) -> str:
    """The words for a reduced cost or dual value whose sign makes y dual infeasible."""
    if place.kind == "variable":
        return f"the dual constraint of {place} is violated by {brief_text(abs(value))}"
    return f"the dual multiplier of {place} has the wrong sign: it is {brief_text(value)}"


def reduced_costs(problem: Problem, cost: Sequence[Rational], y: Vector) -> Iterator[Quotient]:
    """cost - Aᵀy."""
    if y.names != problem.rows:
        raise CertificateError("the multipliers are not for this problem's constraints")
    return residuals(problem, cost, problem.matrix.transposed_entries(), y)


def activities(problem: Problem, x: Vector) -> Iterator[Quotient]:
    """x and then Ax."""
    if x.names != problem.variables:
        raise CertificateError("the vector is not for this problem's variables")
    entries = problem.matrix.entries_in(compress(count(), x.dividends))
    negated = residuals(problem, [ZERO] * len(problem.rows), entries, x)
    return chain(x.quotients(), ((-value, divisor) for value, divisor in negated))


def residuals(
    problem: Problem, sides: Sequence[Rational], entries: Iterable[Entry], v: Vector
) -> Iterator[Quotient]:
    """sides[line] - Σ a·v[k], over entries (line, k, a) of the matrix. Long ones come singly."""
    values, divisor = v.dividends, max(v.divisors, default=1)
    if set(v.divisors) == {divisor} and divisor.bit_length() <= LONG_BITS:
        weights, scale = problem.whole_numbers
        rests: list[Exact] = [0] * len(sides)
        for line, k, code in entries:
            if value := values[k]:
                rests[line] -= weights[code] * value
        divisor *= scale
        return ((side * divisor + r if side else r, divisor) for side, r in zip(sides, rests))
    lines: list[Line] = [[] for _ in sides]
    for line, k, code in entries:
        if values[k]:
            lines[line].append((k, problem.matrix.numbers[code]))
    return map(long_residual, sides, lines, repeat(v))


def long_residual(side: Rational, line: Line, v: Vector) -> Quotient:
    """The same, summed for each divisor and with whole weights, which spares every gcd but one."""
    values, divisors = v.dividends, v.divisors
    scale = lcm(side.denominator, *[a.denominator for _, a in line])
    sums: dict[Integer, Exact] = defaultdict(int, {1: (side * scale).numerator})
    for k, a in line:
        sums[divisors[k]] -= (a * scale).numerator * values[k]
    rest, divisor = quotient_sum(sums)
    return reduced(rest, scale), divisor
