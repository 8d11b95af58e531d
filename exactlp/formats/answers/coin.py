"""The solution file of Clp and CBC."""

from __future__ import annotations

from exactlp.formats.answers.transcript import Entry, Lines, Part, Precision, Transcript

_VALUES, _OBJECTIVE = Precision(digits=8), Precision(digits=8, places=8)
_ALL_COLUMNS_BELOW = 50
"""From this many columns up, those at zero are left out, and their reduced costs with them."""


def read_solution(text: str) -> Transcript:
    lines, answer = Lines(text), Transcript("Clp or CBC solution file")
    head = lines.take("the status")
    answer.set_status(head.key.partition("objective value")[0].rstrip(" -"))
    if "objective value" not in head.key:
        head = lines.expect("Objective value")
    answer.set_objective(head.words[-1], _OBJECTIVE, head.number)
    rows: list[tuple[Entry, str]] = []
    columns: list[tuple[Entry, str]] = []
    previous = -1
    for line in lines:
        words = line.text.removeprefix("**").split()
        if len(words) < 4:
            raise line.unexpected("an index, a name and two numbers")
        position = line.integer(words[0])
        if position <= previous and not rows:  # the index restarts: those were the rows
            rows, columns = columns, []
        previous = position
        columns.append((Entry(" ".join(words[1:-2]), words[-2], line.number, position), words[-1]))
    answer.open("x", _VALUES, "zero").extend(entry for entry, _ in columns)
    answer.parts["x"].whole_below = _ALL_COLUMNS_BELOW
    priced: dict[Part, list[tuple[Entry, str]]] = {"reduced_costs": columns, "y": rows}
    for part, listed in priced.items():
        if listed:
            prices = answer.open(part, _VALUES, "unknown")
            prices.extend(entry._replace(value=price) for entry, price in listed)
    return answer
