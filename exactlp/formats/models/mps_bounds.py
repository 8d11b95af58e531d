"""The meaning of the RHS, RANGES and BOUNDS sections of an MPS file."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Collection, Hashable
from functools import partial
from itertools import repeat
from typing import Any, NamedTuple

from exactlp.arithmetic import Rational
from exactlp.errors import InputError, quoted, unsupported
from exactlp.formats.models.context import SENTINEL, Context, ExtendedSide, finite
from exactlp.model import Bound, Side
from exactlp.model.numbers import ONE, ZERO, infinity_sign, is_number, parse_number
from exactlp.model.origin import Edit
from exactlp.model.problem import SIDES

BoundLists = tuple[tuple[Bound, ...], tuple[Bound, ...]]

_INTEGER = ("BV", "LI", "UI")
_WITH_VALUE = {"LO": "l", "UP": "u", "FX": "lu", "LI": "l", "UI": "u"}
_WITHOUT_VALUE: dict[str, tuple[ExtendedSide | None, ExtendedSide | None]] = {
    "FR": (-math.inf, math.inf),
    "MI": (-math.inf, None),
    "PL": (None, math.inf),
    "BV": (ZERO, ONE),
}


class _Entry(NamedTuple):
    line: int | None
    set_name: str
    target: Hashable
    """What the entry sets. Two entries collide if this is the same."""
    use: Callable[[], None]
    pass_over: Callable[[], None]


class _Sets:
    """Of several named sets in a section, only the first counts.

    Some programs name a new set on each line. Then no entry replaces another, and all count.
    """

    def __init__(self, context: Context, section: str) -> None:
        self.context, self.section = context, section
        self.later: list[_Entry] = []
        """The entries of the sets after the first, which wait for `use_later_sets`."""
        self._first = ""

    def is_first(self, set_name: str) -> bool:
        self._first = self._first or set_name
        return set_name in ("", self._first)

    def use_later_sets(self, taken: Collection[Hashable]) -> bool:
        """Use or pass over the later entries, given what the first set has. True if used."""
        if not self.later:
            return False
        sizes = Counter(entry.set_name for entry in self.later)
        targets = {*taken, *(entry.target for entry in self.later)}
        collide = len(targets) < len(taken) + len(self.later)
        one_a_line = (
            not collide
            and max(len(taken), *sizes.values()) <= 2
            and (len(sizes) > 1 or self._first[-1].isdigit())
        )
        for entry in self.later:
            self.context.line = entry.line
            if not (one_a_line or collide):
                self.context.slip(
                    f"the {self.section} set {quoted(entry.set_name)} may add to the first or be "
                    "an alternative to it, and solvers differ",
                    "Give the sets one name to use them all, or remove the later ones.",
                    "mps",
                )
            if not one_a_line:
                self.context.left_out(entry.set_name, f"only the first {self.section} set counts")
            (entry.use if one_a_line else entry.pass_over)()
        self.context.line = None
        return one_a_line


class RowSides:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.names: list[str] = []
        self.constant: Rational | None = None
        self._kinds: list[str] = []
        self._given: dict[str, dict[int, ExtendedSide]] = {"RHS": {}, "RANGES": {}}
        self._sets = {section: _Sets(context, section) for section in self._given}

    def add(self, name: str, kind: str) -> int:
        self.names.append(name)
        self._kinds.append(kind)
        return len(self.names) - 1

    def read(self, section: str, set_name: str, row: int, text: str) -> None:
        value, given = self.context.side(text), self._given[section]
        if not self._sets[section].is_first(set_name):
            use = partial(self.read, section, "", row, text)
            pass_over = partial(self._pass_over, section, row, value)
            self._sets[section].later.append(
                _Entry(self.context.line, set_name, row, use, pass_over)
            )
        elif row in given:
            raise InputError(
                f"row {quoted(self.names[row])} has two {section} entries", "Keep one."
            )
        else:
            given[row] = value
            if isinstance(value, float) and section == "RHS":
                self._interval(row, value, None)  # refuses an impossible side on this very line

    def _pass_over(self, section: str, row: int, value: ExtendedSide) -> None:
        if section == "RHS" and row not in self._given[section] and not isinstance(value, float):
            self._others_read("sets-merged", row, self._interval(row, value, None))

    def read_constant(self, set_name: str, text: str) -> None:
        if not self._sets["RHS"].is_first(set_name):
            use = partial(self.read_constant, "", text)
            entry = _Entry(self.context.line, set_name, "constant", use, lambda: None)
            self._sets["RHS"].later.append(entry)
            return
        if self.constant is not None:
            raise InputError("the objective has two RHS entries", "Keep one.")
        self.constant = -self.context.number(text)

    def finish(self) -> BoundLists:
        rhs, ranges = self._given["RHS"], self._given["RANGES"]
        first = set(rhs)
        if self._sets["RHS"].use_later_sets(
            first if self.constant is None else {*first, "constant"}
        ):
            for row in rhs.keys() - first:
                self._others_read("first-set", row, self._interval(row, ZERO, None))
        self._sets["RANGES"].use_later_sets(ranges)
        sides: list[Any] = list(map(rhs.get, range(len(self.names)), repeat(ZERO)))
        lower = [None if kind == "L" else side for kind, side in zip(self._kinds, sides)]
        upper = [None if kind == "G" else side for kind, side in zip(self._kinds, sides)]
        for row in sorted({*ranges, *(i for i, side in rhs.items() if type(side) is float)}):
            lower[row], upper[row] = self._interval(row, sides[row], ranges.get(row))
        for row, width in ranges.items():
            side = rhs.get(row, ZERO)
            self._others_read("ranges-ignored", row, self._interval(row, side, None))
            if self._kinds[row] == "E":
                self._others_read("ranges-reversed", row, self._interval(row, side, -width))
                self._others_read(
                    "ranges-unsigned", row, self._interval(row, side, max(width, -width))
                )
        return tuple(lower), tuple(upper)

    def ranged_from_upper(self) -> frozenset[int]:
        return frozenset(
            row for row, width in self._given["RANGES"].items() if self._extends_down(row, width)
        )

    def _extends_down(self, row: int, width: ExtendedSide) -> bool:
        return self._kinds[row] == "L" or (self._kinds[row] == "E" and width < 0)

    def _interval(
        self, row: int, side: ExtendedSide, width: ExtendedSide | None
    ) -> tuple[Bound, Bound]:
        name, kind = self.names[row], self._kinds[row]
        if width is None:
            width = ZERO if kind == "E" else math.inf
        unlimited = isinstance(side, float) or isinstance(width, float)
        size = max(width, -width)
        if self._extends_down(row, width):
            low, high = -math.inf if unlimited else side - size, side
        else:
            low, high = side, math.inf if unlimited else side + size
        if kind == "E" and isinstance(side, float):
            low = high = side
        return finite(low, "lower", name), finite(high, "upper", name)

    def _others_read(self, kind: str, row: int, sides: tuple[Bound, Bound]) -> None:
        low, high = sides
        self.context.others_read(kind, Edit("row_lower", row, low), Edit("row_upper", row, high))


class Bounds:
    def __init__(self, context: Context) -> None:
        self.context, self._sets = context, _Sets(context, "BOUNDS")
        self.number: dict[str, int] = {}
        self.integers: set[str] = set()
        self._marked: list[int] = []
        self._lower: dict[int, Bound] = {}
        self._upper: dict[int, Bound] = {}
        self._given = {"lower": self._lower, "upper": self._upper}
        self._negative_upper: dict[int, None] = {}
        self._known: dict[tuple[str, str, str], list[tuple[dict[int, Bound], Bound]]] = {}
        """What a line does, by its type, set name and value, where it does no more than that."""

    def add(self, name: str, marked_integer: bool) -> None:
        j = len(self.number)
        if self.number.setdefault(name, j) != j:
            raise InputError(
                f"column {quoted(name)} resumes after another column", "Keep its lines together."
            )
        if marked_integer:
            self.integers.add(name)
            self._marked.append(j)

    def repeat(self, fields: list[str]) -> bool:
        """Do as an earlier line did for another column, if there was one. Most lines are such."""
        if len(fields) == 4:
            kind, set_name, name, text = fields
        elif len(fields) == 3:
            (kind, set_name, name), text = fields, ""
        else:
            return False
        effect, j = self._known.get((kind, set_name, text)), self.number.get(name)
        if effect is None or j is None:
            return False
        if kind in _INTEGER:
            self.integers.add(name)
        for given, bound in effect:  # noqa: SIM110 (a generator would double the time of a line)
            if given.setdefault(j, bound) is not bound:
                return False
        return True

    def read(self, kind: str, set_name: str, name: str, text: str) -> None:
        if kind in _INTEGER:
            self.integers.add(name)
        if kind in _WITH_VALUE:
            value = self.context.side(text)
            low = value if "l" in _WITH_VALUE[kind] else None
            high = value if "u" in _WITH_VALUE[kind] else None
        else:
            low, high = _WITHOUT_VALUE[kind]
        j = self.number[name]
        stated = [(side, new) for side, new in zip(SIDES, (low, high)) if new is not None]
        effect = [(side, finite(new, side, name)) for side, new in stated]
        if not self._sets.is_first(set_name):
            for side, bound in effect:
                use = partial(self._set, name, j, side, bound)
                pass_over = partial(self.context.others_read, "sets-merged", Edit(side, j, bound))
                entry = _Entry(self.context.line, set_name, (side, j), use, pass_over)
                self._sets.later.append(entry)
            return
        for side, bound in effect:
            self._set(name, j, side, bound)
        if bound is None and kind in _WITH_VALUE and is_number(text):
            limit = SENTINEL if side == "upper" else -SENTINEL
            self.context.others_read("sentinel-finite", Edit(side, j, limit))
        elif high is None or high >= 0:
            self._known[kind, set_name, text] = [(self._given[s], bound) for s, bound in effect]

    def _set(self, name: str, j: int, side: Side, bound: Bound) -> None:
        given = self._given[side]
        if j in given and given[j] != bound:
            cause = f"this would replace the {side} bound of {quoted(name)}, and solvers differ"
            self.context.slip(cause, "Keep one of the two.", "mps")
        given[j] = bound
        if side == "upper" and bound is not None and bound < 0:
            self._negative_upper[j] = None

    def fields(self, line: list[str]) -> tuple[str, str, str, str]:
        """The type, set name, column and value, of which the second and last may be absent."""
        kind, fields = line[0].upper(), line[1:]
        if kind in ("SC", "SI"):
            raise unsupported(f"a semi-continuous bound ({kind})")
        if kind not in _WITH_VALUE and kind not in _WITHOUT_VALUE:
            raise InputError(f"{quoted(kind)} is not a bound type", "Use LO, UP, FX, FR, MI or PL.")
        if len(fields) > 3 and fields[3].startswith("$"):
            fields = fields[:3]
        if len(fields) == 2 and (kind in _WITH_VALUE or fields[1] not in self.number):
            has_value = is_number(fields[1]) or infinity_sign(fields[1]) or "," in fields[1]
            has_value = has_value and (kind in _WITH_VALUE or fields[0] in self.number)
            fields = ["", *fields] if has_value else fields
        elif len(fields) == 1:
            fields = ["", *fields]
        if len(fields) not in ((3,) if kind in _WITH_VALUE else (2, 3)):
            raise InputError(f"a {kind} bound needs a set name, a column and a value", "Check it.")
        text = fields[2] if len(fields) == 3 else ""
        if text[:1] not in "$" and kind in _WITHOUT_VALUE and not infinity_sign(text):
            parse_number(text)  # the value means nothing, but a word here is a broken name
        return kind, fields[0], fields[1], text

    def finish(self) -> BoundLists:
        if self._sets.later:
            self._sets.use_later_sets(
                [*(("lower", j) for j in self._lower), *(("upper", j) for j in self._upper)]
            )
        for j in self._marked:
            if j not in self._lower and j not in self._upper:
                self._upper[j] = ONE
        for j in self._negative_upper:
            high = self._upper[j]
            if j not in self._lower and high is not None and high < 0:
                self._lower[j] = None
                self.context.others_read("negative-upper-bound", Edit("lower", j, ZERO))
        self.context.line = None
        columns = range(len(self.number))
        lower = map(self._lower.get, columns, repeat(ZERO))
        return tuple(lower), tuple(map(self._upper.get, columns))
