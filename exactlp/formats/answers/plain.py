"""Answers that people write or export themselves: name-value lists and CSV."""

from __future__ import annotations

import re
from collections.abc import Sequence

from exactlp.errors import InputError, quoted
from exactlp.formats.answers.transcript import Entry, Transcript
from exactlp.formats.answers.values import is_keyword, settle_precision, sort_out
from exactlp.formats.spreadsheets import Record, Sheet, parse_sheet, sheet_of
from exactlp.model import Problem
from exactlp.model.numbers import is_number

Layout = dict[str, int]
"""The column that plays each role."""

_ROLES = {
    title: role
    for role, titles in {
        "name": "name|variable name|variable|var|column|row|constraint",
        "value": "value|values|final value|x|primal|activity|level|solution",
        "price": "dual|dual value|price|shadow price|reduced cost|marginal|pi|y",
        "kind": "kind|type",
    }.items()
    for title in titles.split("|")
}
_NO_HEADER: Layout = {"name": 0, "value": 1}


def read_list(text: str, problem: Problem) -> Transcript:
    lines = ["" if line.lstrip().startswith(("#", "//")) else line for line in text.split("\n")]
    sheet, answer = parse_sheet("\n".join(lines)), Transcript("list of values")
    if not _is_table(sheet, problem):
        split = (Record(number, _cells(line, problem)) for number, line in enumerate(lines, 1))
        sheet = sheet_of(tuple(record for record in split if record.cells))
    entries = _in_order(sheet, problem) or _across(sheet, problem) or _down(sheet, answer, problem)
    if not (entries or answer.parts):
        raise InputError(
            "is not an answer in any format that exactlp knows",
            "Give a solver's solution or basis file, or lines of the form 'name value'.",
        )
    sort_out(answer, entries, problem)
    settle_precision(answer)
    return answer


def _is_table(sheet: Sheet, problem: Problem) -> bool:
    """The commas of `x 0,5` and of `x[1,2] 3` split cells, but make no table."""
    split = [record.cells for record in sheet.records if len(record.cells) > 1]
    if any(_is_known(cell, problem) for cells in split for cell in cells if not is_number(cell)):
        return True
    if len(sheet.records) == 1 or sheet.separator != ",":
        return bool(split)
    return any(re.fullmatch(r"[^ =:]*", cells[0]) and is_number(cells[-1]) for cells in split) and (
        not all(is_number(".".join(cells)) for cells in split) or _is_known(split[0][0], problem)
    )


def _is_known(name: str, problem: Problem) -> bool:
    return name in problem.variable_index or name in problem.row_index


def _cells(line: str, problem: Problem) -> tuple[str, ...]:
    """`x 1`, `x = 1`, `x: 1` or `x := 1;`, or else the words of the line."""
    words = line.strip().rstrip(",;").split()
    if all(word.lower() in _ROLES or is_number(word) for word in words):
        return tuple(words)
    line = " ".join(words)
    for name, _, value in line.rpartition("="), line.rpartition(":"), line.rpartition(" "):
        if name.strip() and len(value.split()) == 1 and not _is_known(words[0], problem):
            return name.strip().removesuffix(":").strip(), value.strip()
    return tuple(word for word in re.sub(r" :?= ?| : ?", " ", line).split())


def _entry(sheet: Sheet, name: str | None, cell: str, line: int) -> Entry:
    try:
        return Entry(name, sheet.number(cell), line)
    except InputError as error:
        raise error.at(line=line) from None


def _in_order(sheet: Sheet, problem: Problem) -> list[Entry]:
    """Numbers alone, in one column or one row."""
    records = sheet.records
    if any(len(record.cells) > 1 for record in records) and (
        len(records) > 1 or records[0].cells[0] in problem.variable_index
    ):
        return []
    entries = [_entry(sheet, None, cell, line) for line, cells in records for cell in cells]
    if not all(is_number(str(entry.value)) for entry in entries):
        return []
    return [entry._replace(position=k) for k, entry in enumerate(entries)]


def _across(sheet: Sheet, problem: Problem) -> list[Entry]:
    """A row of names over a row of values."""
    if len(sheet.records) < 2:
        return []
    (_, names), (line, cells) = sheet.records[-2:]
    entries = [_entry(sheet, name, cell, line) for name, cell in zip(names, cells) if name]
    fits = len(names) == len(cells) and any(_is_known(name, problem) for name in names)
    fits = fits and not any(map(is_number, names))
    return entries if fits and all(is_number(str(entry.value)) for entry in entries) else []


def _down(sheet: Sheet, answer: Transcript, problem: Problem) -> list[Entry]:
    """One name a row. Prices go to the transcript, and the values are returned."""
    layout, entries, started = _NO_HEADER, list[Entry](), False
    for line, cells in sheet.records:
        if header := _header(cells, problem):
            if layout is _NO_HEADER:  # what stands above the first header is a title
                entries = [entry for entry in entries if is_keyword(entry.name, problem)]
            layout = header
            continue
        name, value, price, kind = (
            cells[layout[role]] if layout.get(role, len(cells)) < len(cells) else ""
            for role in ("name", "value", "price", "kind")
        )
        entry = _entry(sheet, name, value, line)
        if len(cells) == 2 and is_keyword(cells[0], problem):
            entries.append(_entry(sheet, *cells, line))
            continue
        if not (
            started := started
            or _is_known(name, problem)
            or bool(name and is_number(str(entry.value)))
        ):
            continue
        if not (value or price) or (layout is _NO_HEADER and any(map(is_number, cells[2:]))):
            raise InputError(
                f"{quoted(sheet.separator.join(cells))} is not a name and one value",
                "Quote a number that has a decimal comma, or name the columns: name, value, dual.",
                line=line,
            )
        is_row = kind.lower().startswith(("row", "constr")) or layout.get("rows", False)
        is_row = is_row or (name in problem.row_index and name not in problem.variable_index)
        if price:
            prices = answer.open("y" if is_row else "reduced_costs", omitted="unknown")
            prices.append(_entry(sheet, name, price, line))
        if value and not (is_row and ("price" in layout or kind)):
            entries.append(entry)
    return entries


def _header(cells: Sequence[str], problem: Problem) -> Layout | None:
    titles = [cell.lower().replace("_", " ") for cell in cells]
    layout = {_ROLES[title]: k for k, title in reversed(list(enumerate(titles))) if title in _ROLES}
    if any(map(is_number, cells)) or len(cells) < 2 or _is_known(cells[0], problem):
        return None
    if "value" not in layout and "price" not in layout:
        return {**layout, "value": layout["name"] + 1} if "name" in layout else None
    if titles[layout.setdefault("name", 0)] in ("row", "constraint"):
        layout["rows"] = True
    return layout
