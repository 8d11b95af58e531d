"""The problem that SciPy's default solver would see in the same arguments."""

from __future__ import annotations

from dataclasses import replace

from gmpy2 import mpq

from exactlp.certificates import Result
from exactlp.model import Bound, Problem
from exactlp.model.numbers import brief_text

_INFINITE = mpq(10**20)
_DROPPED = mpq(1, 10**9)


def as_scipy_reads(problem: Problem) -> Problem:
    """Without bounds of 1e20 or more, and without entries of 1e-9 or less."""

    def sides(bounds: tuple[Bound, ...], sign: int) -> tuple[Bound, ...]:
        return tuple(None if b is None or sign * b >= _INFINITE else b for b in bounds)

    return replace(
        problem,
        lower=sides(problem.lower, -1),
        upper=sides(problem.upper, 1),
        row_lower=sides(problem.row_lower, -1),
        row_upper=sides(problem.row_upper, 1),
        columns=tuple(
            tuple(entry for entry in column if abs(entry[1]) > _DROPPED)
            for column in problem.columns
        ),
    )


def scipy_refuses(problem: Problem) -> bool:
    """Whether a lower bound would be +inf, or an upper bound -inf. SciPy reports status 2."""
    return any(b is not None and b >= _INFINITE for b in problem.lower + problem.row_lower) or any(
        b is not None and b <= -_INFINITE for b in problem.upper + problem.row_upper
    )


def difference(result: Result, other: Result | None) -> str | None:
    """A warning, if SciPy's reading has another answer. None stands for its refusal."""
    theirs = ("infeasible", None) if other is None else (other.status, other.objective)
    if theirs == (result.status, result.objective):
        return None
    causes = []
    if other is not None and other.problem.columns != result.problem.columns:
        causes.append("drops matrix entries of 1e-9 or less")
    if other is None or replace(other.problem, columns=result.problem.columns) != result.problem:
        causes.append("takes bounds and right-hand sides of 1e20 or more as infinite")
    outcome = (
        f"be {theirs[0]}" if theirs[1] is None else f"have the optimum {brief_text(theirs[1])}"
    )
    return (
        f"SciPy {' and '.join(causes)}, and the problem would then {outcome}. "
        "exactlp keeps every number as it is given; write None for no bound."
    )
