"""From a transcript to a claim about one model: by name, by normalised name, then by position."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from exactlp.certificates.checker import levels
from exactlp.errors import InputError, quoted
from exactlp.formats.answers.transcript import BY_ROW, Entry, Part, Precision, Transcript
from exactlp.model import Basis, Problem, Vector
from exactlp.model.claim import Claim, Printed
from exactlp.model.numbers import ZERO

_MADE_UP = {
    "row": re.compile(r"(?:(HiGHS_R|cons)|[CcRr]|r\.)([0-9]{1,11})"),
    "variable": re.compile(r"()[Cc]([0-9]{1,11})"),
}
"""The names that solvers give to what has none. The first group marks numbering from 0."""

_DROPPED = ("", " _", " _()[],")
"""The characters that three tries at a name ignore. The last try ignores letter case too."""

_EVIDENCE: dict[str | None, tuple[Part, ...]] = {
    "infeasible": ("farkas",),
    "unbounded": ("ray",),
    "no optimum": ("farkas", "ray"),
    "optimal": ("x", "y", "reduced_costs"),
    None: ("x", "y", "reduced_costs", "farkas", "ray"),
}
"""What is part of a claim with each status. Beside it, solvers print their last iterate."""


def match(answer: Transcript, problem: Problem) -> Claim:
    """Refuses an answer whose names or sizes are those of another model."""
    notes = list(answer.notes)
    _check_size(answer, problem)
    placed = {part: _placed(answer, part, problem, notes) for part in answer.parts}
    claim: dict[str, Any] = {"source": answer.source, "notes": tuple(dict.fromkeys(notes))}
    if answer.status == "no claim":
        return Claim(**claim)
    wanted = _EVIDENCE[answer.status] + (("x",) if "ray" in placed else ())
    for part in placed.keys() & set(wanted):
        listing = answer.parts[part]
        absent = Printed(ZERO) if listing.omitted == "zero" else None
        claim[part] = tuple(
            absent if entry is None else _number(entry, listing.precision) for entry in placed[part]
        )
    if answer.skips_empty_columns and "reduced_costs" in claim:
        pairs = zip(claim["reduced_costs"], problem.columns)
        claim["reduced_costs"] = tuple(d if column or d.value else None for d, column in pairs)
    if answer.status in ("optimal", None):
        if answer.objective:
            claim["objective"] = _number(answer.objective, answer.objective_precision)
        claim["basis"] = _basis(answer, placed, claim.get("x"), problem)
    return Claim(status=answer.status, crossed=answer.crossed, **claim)


def _number(entry: Entry, precision: Precision) -> Printed:
    try:
        return precision.read(entry.value)
    except InputError as error:
        raise error.at(line=entry.line) from None


def _other_model(cause: str, line: int | None = None) -> InputError:
    return InputError(
        f"{cause}: the answer is for another model", "Give the model that was solved.", line=line
    )


def _check_size(answer: Transcript, problem: Problem) -> None:
    if answer.size is None:
        return
    m, n = len(problem.rows), len(problem.variables)
    allowed = {m, len(_restricting(problem)), m + answer.counts_objective}
    if answer.size[0] not in allowed or answer.size[1] != n:
        rows, columns = answer.size
        raise _other_model(f"it has {rows} rows and {columns} columns, and the model {m} and {n}")


def _restricting(problem: Problem) -> list[int]:
    """The rows that have a side. Some solvers drop the others."""
    sides = zip(problem.row_lower, problem.row_upper)
    return [i for i, (low, high) in enumerate(sides) if low is not None or high is not None]


def _placed(
    answer: Transcript, part: Part, problem: Problem, notes: list[str]
) -> list[Entry | None]:
    """The entry for each row or variable of the model."""
    listing = answer.parts[part]
    kind, names = ("row", problem.rows) if part in BY_ROW else ("variable", problem.variables)
    entries, order = listing.entries, list(range(len(names)))
    result: list[Entry | None] = [None] * len(names)
    if kind == "row" and answer.size and answer.size[0] > len(names):
        at = problem.origin.objective_position
        at = len(names) if at is None else at
        order.insert(at, -1)
        entries = [entry for entry in entries if entry.position != at]
    elif kind == "row" and listing.omitted == "refused" and len(entries) < len(names):
        order = _restricting(problem)
        for i in set(range(len(names))) - set(order):
            result[i] = Entry(None, "basic" if part == "row_states" else 0)
    for entry, k in zip(entries, _positions(entries, names, order, kind, answer.name_width, notes)):
        if (earlier := result[k]) and earlier.name is not None:
            raise InputError(
                f"{kind} {quoted(names[k])} has two values", "Keep one.", line=entry.line
            )
        result[k] = entry._replace(name=names[k])
    if listing.omitted == "refused" and None in result:
        raise InputError(
            f"has no value for {kind} {quoted(names[result.index(None)])}: "
            "it is cut short, or the answer is for another model",
            "Check that the file is whole, and give the model that was solved.",
        )
    return result


def _positions(
    entries: Sequence[Entry],
    names: Sequence[str],
    order: Sequence[int],
    kind: str,
    width: int | None,
    notes: list[str],
) -> list[int]:
    """`order` gives the model's number for each position in the writer's own list."""
    find = _finder(names, width)
    found = [None if entry.name is None else find(entry) for entry in entries]
    made_up = [_MADE_UP[kind].fullmatch(entry.name or "") for entry in entries]
    if None in found and all(made_up) and all(entry.position is not None for entry in entries):
        found = [None] * len(entries)  # r0, r1, … are not the model's r1, r2, …
    positions = []
    for entry, number, pattern in zip(entries, found, made_up):
        position = entry.position
        if number is None and entry.name is not None:
            if pattern and position is None and kind == "row":
                guess = int(pattern[2]) - (not pattern[1])
                position = guess if list(names[guess : guess + 1]) == [f"r{guess + 1}"] else None
            if not pattern or position is None:
                raise _other_model(f"the model has no {kind} {quoted(entry.name)}", entry.line)
            notes.append(f"The {kind}s that the solver named itself are matched by position.")
        if number is None and not (position is not None and 0 <= position < len(order)):
            raise _other_model(f"the model has only {len(names)} {kind}s", entry.line)
        positions.append(order[position or 0] if number is None else number)
    return positions


def _finder(names: Sequence[str], width: int | None) -> Callable[[Entry], int | None]:
    """Solvers drop or replace the spaces and brackets in a name, and some cut long names."""

    @cache
    def table(dropped: str, length: int | None = None) -> dict[str, int | None]:
        """The number of each simplified name, or None where several share it."""
        keys = [_simplified(name[:length], dropped) for name in names]
        counts = Counter(keys)
        return {key: k if counts[key] == 1 else None for k, key in enumerate(keys)}

    def find(entry: Entry) -> int | None:
        name = entry.name or ""
        if width and len(name) >= width - 1 and name in (cut := table("", max(len(name), width))):
            if cut[name] is None and not (
                entry.position is not None and entry.position < len(names)
            ):
                raise InputError(
                    f"the solver cut its names, and {quoted(name)} now fits several",
                    f"Use names of at most {width} characters.",
                    line=entry.line,
                )
            return entry.position if cut[name] is None else cut[name]
        found = (table(dropped).get(_simplified(name, dropped)) for dropped in _DROPPED)
        return next((k for k in found if k is not None), None)

    return find


def _simplified(name: str, dropped: str) -> str:
    if not dropped:
        return name.rstrip()
    name = "".join(c for c in name if c not in dropped)
    return name.casefold() if dropped == _DROPPED[-1] else name


def _basis(
    answer: Transcript,
    placed: dict[Part, list[Entry | None]],
    x: Sequence[Printed] | None,
    problem: Problem,
) -> Basis | None:
    states: list[object] = []
    defaults: dict[Part, str] = {"variable_states": "lower", "row_states": "basic"}
    for part, default in defaults.items():
        entries = placed.get(part, [None] if part == "variable_states" or problem.rows else [])
        if None in entries and not (part in placed and answer.parts[part].omitted == "zero"):
            return None
        states += [default if entry is None else entry.value for entry in entries]
    level = [] if x is None else _levels(problem, x)
    sides = zip(problem.lower + problem.row_lower, problem.upper + problem.row_upper)
    at_upper = set()
    for k, (state, (low, high)) in enumerate(zip(states, sides)):
        given_upper = k - len(problem.variables) in problem.origin.ranged_from_upper
        nearer_upper = (
            bool(level) and low is not None and high is not None and 2 * level[k] > low + high
        )
        if {
            "upper": True,
            "given": given_upper,
            "opposite": not given_upper,
            "nonbasic": nearer_upper,
        }.get(str(state)):
            at_upper.add(k)
    return Basis(
        tuple(k for k, state in enumerate(states) if state == "basic"), frozenset(at_upper)
    )


def _levels(problem: Problem, x: Sequence[Printed]) -> list[Any]:
    return levels(problem, Vector(problem.variables, [entry.value for entry in x]))
