"""One type for each outcome, holding its evidence. None is believed until it has been checked."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, Literal, TypeAlias

from gmpy2 import mpq

from exactlp.model import Place, Problem, Vector
from exactlp.model.numbers import ZERO, exact_text, fraction


@dataclass(frozen=True, repr=False)
class Optimal:
    """A feasible x, and prices y whose bound on the objective x attains.

    y[row] is the change of the objective, in its own sense, per unit of right-hand side.
    """

    status: ClassVar[Literal["optimal"]] = "optimal"
    objective: Fraction
    x: Vector
    y: Vector

    @classmethod
    def at(cls, problem: Problem, x: Vector, y: Vector) -> Optimal:
        """The claim that x is optimal, with the objective that it has."""
        return cls(fraction(objective_at(problem, x)), x, y)

    def __repr__(self) -> str:
        return f"Optimal(objective={exact_text(self.objective)}, x={self.x}, y={self.y})"


@dataclass(frozen=True)
class Infeasible:
    """Row multipliers that add up to a contradiction, or one place whose bounds cross.

    A positive multiplier takes its row's lower side and a negative one the upper side.
    """

    status: ClassVar[Literal["infeasible"]] = "infeasible"
    farkas: Vector | None = None
    crossed: Place | None = None


@dataclass(frozen=True)
class Unbounded:
    """A feasible x, and a ray from it along which the objective improves without end."""

    status: ClassVar[Literal["unbounded"]] = "unbounded"
    x: Vector
    ray: Vector


Certificate: TypeAlias = Optimal | Infeasible | Unbounded


def objective_at(problem: Problem, x: Vector) -> mpq:
    """cost·x + constant."""
    total = sum((c * value for c, value in zip(problem.cost, x.numerators) if c and value), ZERO)
    return total / x.denominator + problem.constant
