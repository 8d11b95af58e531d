"""GLPK's two solution files (`-w` and `-o`), also as HiGHS imitates them."""

from __future__ import annotations

import re

from exactlp.formats.answers.transcript import Entry, Line, Lines, Precision, State, Transcript

_RAW = Precision(digits=15, places=12)
_TABLE, _OBJECTIVE = Precision(digits=6, places=8), Precision(digits=10)
_STATES: dict[str, State] = {"b": "basic", "l": "lower", "u": "upper", "f": "lower", "s": "lower"}
_STATES |= {f"n{letter}": _STATES[letter] for letter in "lufs"}


def read_raw(text: str) -> Transcript:
    lines, answer = Lines(text), Transcript("GLPK solution file", counts_objective=True)
    comment = "undefined"
    while (head := lines.take("the solution line")).words[0].lower() == "c":
        if head.key.startswith("c status:"):
            comment = head.text.partition(":")[2]
    match head.key.split():
        case ["s", "bas" as kind, rows, columns, primal, dual, objective]:
            letters = primal + dual
        case ["s", "ipt" | "mip" as kind, rows, columns, letters, objective]:
            pass
        case _:
            raise head.unexpected("the solution line")
    answer.size = head.integer(rows), head.integer(columns)
    # For a model with no optimum, HiGHS has the status only in the comment, and perhaps no values.
    fallback = "undefined" if "optimal" in comment.lower() else comment
    if letters in ("uu", "u") and not lines:
        answer.set_status(fallback)
        return answer
    statuses = {"ff": "optimal", "o": "optimal", "fn": "unbounded", "in": "dual infeasible"}
    statuses |= {"un": "dual infeasible"} | ({"n": "dual infeasible"} if kind == "ipt" else {})
    answer.set_status(statuses.get(letters, "infeasible" if letters[0] == "n" else fallback))
    answer.set_objective(objective, _RAW, head.number)
    answer.open("x", _RAW)
    while (line := lines.take("'e o f'")).key != "e o f":
        letter, *fields = line.key.split()
        if letter == "c":
            continue
        if letter not in ("i", "j") or len(fields) != {"bas": 4, "ipt": 3, "mip": 2}[kind]:
            raise line.unexpected("a row's or a column's line")
        entry = Entry(None, None, line.number, line.integer(fields.pop(0)) - 1)
        state = fields.pop(0) if kind == "bas" else None
        price = fields[1] if kind != "mip" else None
        _record(answer, line, letter == "i", entry, state, fields[0], price, _RAW)
    return answer


def read_report(text: str) -> Transcript:
    lines, answer = Lines(text), Transcript("GLPK report", counts_objective=True)
    lines.expect("Problem:")
    rows, columns = lines.expect("Rows:"), lines.expect("Columns:")
    answer.size = (
        rows.integer("".join(rows.words[1:2])),
        columns.integer("".join(columns.words[1:2])),
    )
    lines.expect("Non-zeros:")
    answer.set_status(
        lines.expect("Status:").text.partition(":")[2].lower().replace("empty", "infeasible")
    )
    line = lines.expect("Objective:")
    if not (value := re.search(r"(\S+) \(m\w+\)$", line.key)):
        raise line.unexpected("the objective's value and sense")
    answer.set_objective(value[1], _OBJECTIVE, line.number)
    if not lines and answer.status != "optimal":
        return answer
    answer.open("x", _TABLE)
    for is_row, count in zip((True, False), answer.size):
        header = lines.expect("No.").key.split()
        lines.expect("---")
        for _ in range(count):
            _report_line(lines, header, is_row, answer)
    if not any(line.key == "end of output" for line in lines):
        raise lines.cut_short("'End of output'")
    return answer


def _report_line(lines: Lines, header: list[str], is_row: bool, answer: Transcript) -> None:
    """No., name, [state], activity, [lower], [upper], [marginal]. A long name ends its line."""
    line = lines.take("the end of the table")
    words = line.words + (lines.take("the end of the table").words if len(line.words) == 2 else [])
    fields = [word.lower() for word in words[2:] if word != "*"]
    state = fields.pop(0) if "st" in header and fields else None
    has_marginal = "marginal" in header and state != "b"
    if len(fields) < 1 + has_marginal:
        raise line.unexpected("a line of the table")
    price = fields[-1] if has_marginal and fields[-1] != "eps" else "0"
    entry = Entry(words[1], None, line.number, line.integer(words[0]) - 1)
    _record(
        answer,
        line,
        is_row,
        entry,
        state,
        fields[0],
        price if "marginal" in header else None,
        _TABLE,
    )


def _record(
    answer: Transcript,
    line: Line,
    is_row: bool,
    entry: Entry,
    state: str | None,
    value: str,
    price: str | None,
    precision: Precision,
) -> None:
    if not is_row:
        answer.open("x", precision).append(entry._replace(value=value))
    if price is not None:
        answer.open("y" if is_row else "reduced_costs", precision).append(
            entry._replace(value=price)
        )
    if state is not None:
        if state not in _STATES:
            raise line.unexpected("a basis status")
        states = answer.open("row_states" if is_row else "variable_states")
        states.append(entry._replace(value=_STATES[state]))
