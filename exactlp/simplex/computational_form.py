"""The computational form that the revised simplex method works on:

    min cost·v  with  [A -I]·v = 0  and  lower ≤ v ≤ upper

v = (x, r) holds the variables and then one logical for each constraint (see `model.basis`).
The reduced cost of a logical is then its constraint's dual value.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exactlp.arithmetic import Rational
from exactlp.model import Bound, Problem, Sparse
from exactlp.model.numbers import ONE


@dataclass(frozen=True)
class ComputationalForm:
    columns: Sequence[Sparse]
    """[A -I] by columns."""
    rows: Sequence[Sparse]
    """A alone, by rows."""
    cost: Mapping[int, Rational]
    """The nonzero costs, negated for a maximum."""
    lower: Sequence[Bound]
    upper: Sequence[Bound]


def computational_form(problem: Problem) -> ComputationalForm:
    logicals = tuple(((i, -ONE),) for i in range(len(problem.rows)))
    cost = {j: problem.sign * c for j, c in enumerate(problem.cost) if c}
    return ComputationalForm(
        problem.matrix + logicals, problem.row_entries, cost, problem.all_lower, problem.all_upper
    )
