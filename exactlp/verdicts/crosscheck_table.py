"""A cross-check as people read it."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from exactlp.certificates import Result
from exactlp.floating.length import input_length, step_bound
from exactlp.model.numbers import decimal_text
from exactlp.render import Document, Items, Paragraph, Strong, Table
from exactlp.render.formulas import with_decimal
from exactlp.verdicts.crosscheck_entries import Entry

_HEADER = ("method", "steps", "objective", "error", "primal", "dual", "gap", "basis", "pivots")
_LEGEND = (
    "primal, dual, gap: the exact residuals and duality gap of the method's own point. "
    "basis: whether that point identifies an optimal basis. pivots: the exact pivots still needed."
)


def table(truth: Result, entries: Mapping[str, Entry]) -> Document:
    if truth.objective is None:
        lead = Paragraph(Strong(f"{truth.status.capitalize()}."), " No method should converge.")
    else:
        word = "minimum" if truth.problem.sense == "min" else "maximum"
        lead = Paragraph(Strong("Optimal."), f" The {word} is ", with_decimal(truth.objective), ".")
    rows = [[name, *_cells(entry), entry.verdict] for name, entry in entries.items()]
    if any(entry.residuals for entry in entries.values()):
        body = [Table([*_HEADER, "verdict"], rows, "lrrrrrrlrl"), Paragraph(_LEGEND)]
    else:
        body = [Table([*_HEADER[:2], "verdict"], [[*row[:2], row[-1]] for row in rows], "lrl")]
    notes = _notes(truth, entries)
    return Document(lead, body, [Items(*notes)] if notes else [])  # type: ignore[arg-type]


def _cells(entry: Entry) -> list[str]:
    return [
        "" if entry.trace is None else f"{entry.iterations:,}",
        "" if entry.objective is None else f"{entry.objective:.10g}",
        *map(_small, [entry.error, *(entry.residuals or [None] * 3)]),
        {True: "yes", False: "no", None: ""}[entry.identifies_basis],
        "" if entry.pivots is None else f"{entry.pivots:,}",
    ]


def _small(value: float | Fraction | None) -> str:
    if value is None:
        return ""
    return f"{float(value):.0e}" if 1e-300 < value < 1e300 else decimal_text(Fraction(value), 1)


def _notes(truth: Result, entries: Mapping[str, Entry]) -> list[str]:
    notes = [
        f"{name}{entry.note.removeprefix(name.partition(':')[0])}."
        for name, entry in entries.items()
        if entry.verdict != "skipped"
        and (entry.pivots is None or not entry.converged or entry.verdict == "wrong")
    ]
    if skipped := [name for name, entry in entries.items() if entry.verdict == "skipped"]:
        notes.append(f"Too slow at this size, and run only when named: {', '.join(skipped)}.")
    if any(entry.trace and entry.trace.method == "ellipsoid" for entry in entries.values()):
        notes.append(
            f"The input length is L = {input_length(truth.problem):,} bits, for which theory allows "
            f"the ellipsoid method {step_bound(truth.problem):,} steps."
        )
    return notes
