"""How far one cost or right-hand side can move before an optimal basis stops being optimal.

In the notation of `simplex.state`, the tableau row of a basic variable b reads v_b + Σ a_k v_k = 0.
Adding δ to the cost of b turns each reduced cost d_k into d_k - δ a_k, which has to keep its sign.
Adding δ to the sides of a tight row moves its logical k by δ, and so each v_b by -δ a_k, which
has to stay within its bounds. One pass over the rows of the tableau gives both kinds of range.
Sources: Luo, Linear Programming Theory and Algorithms; Nielsen, Algorithms for Linear
Optimization, section 4.6.
"""

from __future__ import annotations

from dataclasses import dataclass

from gmpy2 import mpq

from exactlp.model import Bound
from exactlp.model.numbers import ONE, ZERO
from exactlp.simplex.state import State


@dataclass(slots=True)
class Room:
    """How far a number may rise and fall. None is without limit."""

    up: Bound = None
    down: Bound = None

    def limit(self, other: Room, rate: mpq) -> None:
        """Shrink, so that something that changes at this rate stays within the `other` room."""
        if other.up is None and other.down is None:
            return
        ahead, behind = (other.up, other.down) if rate > 0 else (other.down, other.up)
        self.up, self.down = _least(self.up, ahead, rate), _least(self.down, behind, rate)


def _least(best: Bound, distance: Bound, rate: mpq) -> Bound:
    """min(best, distance/|rate|). Lengths in bits settle most cases without a long division."""
    if distance is None or best == 0:
        return best
    if best is not None and distance and _bits(distance) - _bits(rate) > _bits(best) + 2:
        return best
    ratio = abs(distance / rate)
    return ratio if best is None else min(best, ratio)


def _bits(value: mpq) -> int:
    """log₂|value|, to within less than 1."""
    return value.numerator.bit_length() - value.denominator.bit_length()


def ranges(state: State) -> list[Room]:
    """The room of each variable's cost, in the problem's own sense, and then of each row."""
    n, sign = state.n, state.problem.sign
    rooms = [Room() for _ in state.value]
    costs = {k: _cost_room(state, k) for k in range(len(rooms)) if k not in state.position}
    for k, room in costs.items():
        if k < n:
            rooms[k].limit(room, mpq(sign))
    for count, b in enumerate(state.basic):
        state.monitor.tick("ranges, rows of the tableau", count)
        value, low, high = state.value[b], state.lower[b], state.upper[b]
        slack = Room(None if high is None else high - value, None if low is None else value - low)
        if b >= n:
            rooms[b].limit(slack, -ONE)
        for k, a in state.row(b).items():
            if b < n:
                rooms[b].limit(costs[k], -a if sign > 0 else a)
            if k >= n and (state.lower[k], state.upper[k]) != (None, None):
                rooms[k].limit(slack, -a)
    return rooms


def _cost_room(state: State, k: int) -> Room:
    """A reduced cost may be positive only at a lower bound, and negative only at an upper."""
    d, value = state.reduced.get(k, ZERO), state.value[k]
    return Room(None if value == state.lower[k] else -d, None if value == state.upper[k] else d)
