"""Greedy reduction of a problem on which a solver fails.

Rows and variables go in halves, then quarters, and so on, after Zeller and Hildebrandt's delta
debugging. What is left has its numbers made plain. An edit is kept only if the solver still fails
in the same way, as judged against the edited problem's own exact answer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from exactlp.arithmetic import Rational
from exactlp.errors import LimitReached
from exactlp.model import Problem
from exactlp.model.basis import nonbasic_value
from exactlp.model.numbers import ZERO
from exactlp.monitor import Monitor
from exactlp.testing import reductions
from exactlp.testing.failures import Failure

Trial = Callable[[Problem], Failure | None]


class Shrinker:
    """`best` is always a failure, so the work may be stopped at any moment."""

    def __init__(self, failure: Failure, trial: Trial, monitor: Monitor) -> None:
        self.best, self._first, self._trial, self._monitor = failure, failure, trial, monitor
        self._features = reductions.features(failure.problem)
        self._tried: set[int] = set()

    @property
    def problem(self) -> Problem:
        return self.best.problem

    def run(self) -> Failure:
        finished = False
        with suppress(LimitReached):
            while self._drop_lines() or self._simplify():
                pass
            finished = True
        return replace(self.best, original=self._first.problem, minimal=finished)

    def _accept(self, candidates: Iterable[Problem]) -> bool:
        """Move to the first candidate that is smaller, of the same form, and still fails."""
        for candidate in candidates:
            self._monitor.tick("shrinking, rows and variables", _lines(self.problem))
            if not _is_smaller(candidate, self.problem) or hash(candidate) in self._tried:
                continue
            self._tried.add(hash(candidate))
            if reductions.features(candidate) <= self._features:
                failure = self._trial(candidate)
                if failure is not None and failure.resembles(self._first):
                    self.best = failure
                    return True
        return False

    def _drop_lines(self) -> bool:
        before, chunk = self.best, max(len(self.problem.rows), len(self.problem.variables))
        self._accept([replace(self.problem, constant=ZERO)])
        self._accept([replace(self.problem, cost=(ZERO,) * len(self.problem.cost))])
        if proof := self.best.truth.farkas or self.best.truth.y:  # try only the rows that it uses
            self._accept(self._without_rows({i for i, y in enumerate(proof.numerators) if not y}))
        while chunk > 1:
            chunk = (chunk + 1) // 2
            self._sweep(lambda p: range(len(p.rows)), self._without_rows, chunk)
            self._sweep(lambda p: range(len(p.variables)), self._without_variables, chunk)
        return self.best is not before

    def _sweep(
        self,
        parts: Callable[[Problem], Sequence[Any]],
        without: Callable[[set[Any]], Iterable[Problem]],
        chunk: int,
    ) -> None:
        start = 0
        while gone := set(parts(self.problem)[start : start + chunk]):
            start += 0 if self._accept(without(gone)) else chunk

    def _without_rows(self, gone: set[int]) -> Iterator[Problem]:
        if len(gone) < len(self.problem.rows):  # many solvers take no problem without rows
            yield reductions.without_rows(self.problem, gone)
            if (y := self.best.truth.y) is not None:
                yield reductions.without_rows(self.problem, gone, y.rationals())

    def _without_variables(self, gone: set[int]) -> Iterator[Problem]:
        """Fixed at a bound, or where the truth has them, or where the solver put them."""
        problem, truth, claim = self.problem, self.best.truth, self.best.claim
        points = [[nonbasic_value(*sides, False) for sides in zip(problem.lower, problem.upper)]]
        if truth.x is not None:
            points.append(truth.x.rationals())
        if claim is not None and claim.x is not None:
            points.append([number.value for number in claim.x])
        for point in points if len(gone) < len(problem.variables) else ():
            yield reductions.without_variables(problem, {j: point[j] for j in gone})

    def _simplify(self) -> bool:
        before, chunk = self.best, 2 * self.problem.nonzeros
        while chunk := chunk // 2:
            self._sweep(
                _entries, lambda gone: [reductions.without_entries(self.problem, gone)], chunk
            )
        for i in range(-1, len(self.problem.rows)):
            self._accept(reductions.rescaled(self.problem, i))
        for i in range(len(self.problem.rows)):
            self._simplify_sides(i, "row_lower", "row_upper")
        for j, name in enumerate(self.problem.variables):
            self._simplify_sides(j, "lower", "upper")
            self._simplify_column(j)
            self._accept([self.problem.with_integers(self.problem.integers - {name})])
        return self.best is not before

    def _simplify_sides(self, k: int, lower: str, upper: str) -> None:
        problem = self.problem
        options = reductions.plainer_sides(getattr(problem, lower)[k], getattr(problem, upper)[k])
        self._accept(
            reductions.with_values(problem, k, **{lower: low, upper: high})
            for low, high in options
            if low is None or high is None or low <= high
        )

    def _simplify_column(self, j: int) -> None:
        def with_entry(position: int, value: Rational) -> Problem:
            column = list(self.problem.columns[j])
            column[position] = column[position][0], value
            return reductions.with_values(self.problem, j, columns=tuple(column))

        costs = reductions.plainer(self.problem.cost[j])
        self._accept(reductions.with_values(self.problem, j, cost=c) for c in costs)
        for position, (_, a) in enumerate(self.problem.columns[j]):
            self._accept(with_entry(position, value) for value in reductions.plainer(a) if value)


def _lines(problem: Problem) -> int:
    return len(problem.rows) + len(problem.variables)


def _is_smaller(candidate: Problem, problem: Problem) -> bool:
    return _lines(candidate) < _lines(problem) or reductions.size(candidate) < reductions.size(
        problem
    )


def _entries(problem: Problem) -> list[tuple[int, int]]:
    return [(i, j) for j, i, _ in problem.matrix.transposed_entries()]
