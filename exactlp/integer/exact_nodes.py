"""Nodes solved in exact arithmetic. They need no numpy, and serve wherever doubles fall short."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from exactlp.arithmetic import Rational, sparse_dot
from exactlp.certificates import Infeasible, Leaf, Optimal, Split
from exactlp.integer.directions import Form, bounded_forms
from exactlp.integer.nodes import Node, Proof
from exactlp.integer.search import Search
from exactlp.model import Basis, Problem, Sparse, Vector
from exactlp.model.numbers import ZERO


class ExactNodes:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.ray: Vector | None = None
        """Set if the relaxation is unbounded, which ends the search."""

    def expand(self, node: Node, start: Basis | None = None) -> list[Node]:
        search = self.search
        problem, numbers = self._relaxation(node)
        if start is None and isinstance(node.basis, Basis):
            start = node.basis
        if start:  # the slacks of the rows that it lacks are basic
            n = len(problem.variables)
            start = start._replace(
                basic=(*start.basic, *range(n + len(start.basic), n + len(numbers)))
            )
        result = search.solve_linear(problem, start)
        match result.certificate:
            case Infeasible(Vector() as farkas):
                node.improve(Proof(math.inf, Leaf.of(zip(numbers, farkas.numerators), 0)))
            case Optimal(objective, x, y):
                node.estimate = value = Rational(objective)
                node.improve(Proof(value, Leaf.of(zip(numbers, y.numerators), y.denominator)))
                if value < search.cutoff:
                    return self._branch(node, x, result.run.basis)
            case _:
                self.ray = result.ray
        return []

    def _relaxation(self, node: Node) -> tuple[Problem, list[int]]:
        """The node's linear program, and the numbers of its rows."""
        linear, numbers = self.search.linear, list(self.search.numbers)
        lower, upper = list(linear.lower), list(linear.upper)
        columns: list[Sparse] = []
        sides = []
        for number, (terms, rhs) in reversed(list(node.cases())):
            if len(terms) > 1:
                columns = columns or list(linear.columns)
                for j, a in terms:
                    columns[j] += ((len(numbers), Rational(a)),)
                numbers.append(number)
                sides.append(Rational(rhs))
            elif terms[0][1] > 0:
                lower[terms[0][0]] = Rational(rhs)
            else:
                upper[terms[0][0]] = Rational(-rhs)
        problem = replace(
            linear,
            lower=tuple(lower),
            upper=tuple(upper),
            columns=tuple(columns) or linear.columns,
            rows=tuple(map(str, range(len(numbers)))),
            row_lower=(*linear.row_lower, *sides),
            row_upper=linear.row_upper + (None,) * len(sides),
        )
        return problem, numbers

    def _branch(self, node: Node, x: Vector, basis: Basis | None) -> list[Node]:
        search, values = self.search, x.rationals()
        integers = search.problem.integer_indices
        fractional = [j for j in integers if values[j].denominator != 1]
        if not fractional:
            search.accept(x)
            return []
        tiers: list[list[Form]] = [[((j, 1),) for j in fractional]]
        if any(map(self._is_unbounded, fractional)):
            tiers = self._bounded_forms + tiers
        form, value = next(filter(None, (_most_fractional(forms, values) for forms in tiers)))
        children = node.split(Split(form, math.floor(value)))
        for child in children:
            child.basis = basis
        return children if 2 * (value % 1) < 1 else children[::-1]

    def _is_unbounded(self, j: int) -> bool:
        low, high = self.search.linear.all_bounds[j]
        return low is None or high is None

    def has_forms(self) -> bool:
        """Whether splits on single variables may not suffice."""
        below_cutoff = self._bounded_forms[1]
        if len(below_cutoff) < len(self.search.problem.integers):
            return True
        return self.search.best is None and len(self._bounded_forms[0]) < len(below_cutoff)

    @cached_property
    def _bounded_forms(self) -> list[list[Form]]:
        """Those that are bounded everywhere, and then those that are bounded below any cutoff."""
        search, linear = self.search, self.search.linear
        problems = replace(linear, cost=(ZERO,) * len(linear.cost)), linear
        integers = search.problem.integer_indices
        return [bounded_forms(problem, integers, search.solve_linear) for problem in problems]


def _most_fractional(
    forms: Iterable[Form], values: Sequence[Rational]
) -> tuple[Form, Rational] | None:
    """The form whose value is farthest from whole, and that value. None if all are whole."""
    pairs = [(form, Rational(sparse_dot(values, form))) for form in forms]
    fractional = [pair for pair in pairs if pair[1].denominator != 1]
    return min(fractional, key=lambda pair: abs(2 * (pair[1] % 1) - 1), default=None)
