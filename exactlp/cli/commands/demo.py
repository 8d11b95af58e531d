"""Solve a small model with its proof, then catch a floating-point solver in a mistake."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from exactlp.cli import console
from exactlp.formats.models import parse
from exactlp.monitor import Monitor
from exactlp.solver import solve

if TYPE_CHECKING:
    from exactlp.verdicts import Verdict

_WORKSHOP = """
max 7 chairs + 11 tables
wood:   3 chairs + 7 tables <= 50
labour: 4 chairs + 3 tables <= 35
chairs, tables >= 0
"""
_TRAPS = (
    "max x; x + y = 2; x + 1.000000001y = 2.000000001; x, y >= 0",
    "min x + y; x + y >= 1.00000001; 2x + 2y <= 2; x, y >= 0",
    "min x; 0.0000000001x >= 1; x >= 0",
)
"""Models that floating point gets wrong. The first on which this HiGHS errs is shown."""


def configure(parser: ArgumentParser) -> None:
    """The demo takes no arguments."""


def run(arguments: Namespace) -> int:
    from exactlp.formats.display import result_document
    from exactlp.render import Document, Heading, Paragraph, Table
    from exactlp.render.formulas import statement

    result = solve(parse(_WORKSHOP))
    trap, version, verdict = _judge_highs()
    if arguments.json:
        console.show_json(
            {"solve": result.to_dict(), "highs": version, "verify": verdict.to_dict()}
        )
        return console.ANSWERED
    claimed = f"HiGHS {version}, run just now, says that this model is {verdict.claimed_status}"
    if verdict.claimed_objective is not None:
        claimed += f" with objective {float(verdict.claimed_objective):g}"
    console.show(
        Document(
            Heading("An exact answer, with its proof"),
            statement(result.problem),
            result_document(result).blocks,
            Heading("A floating-point solver's answer, judged"),
            Table((), [[line] for line in trap.split("; ")]),
            Paragraph(f"{claimed}."),
            verdict.document().blocks,
            Paragraph("Next: exactlp solve MODEL, exactlp verify MODEL ANSWER, exactlp --help."),
        )
    )
    return console.ANSWERED


def _judge_highs() -> tuple[str, str, Verdict]:
    from exactlp.floating.highs.running import run_stoppably
    from exactlp.interop import to_highs
    from exactlp.verdicts import verify

    for trap in _TRAPS:
        highs = to_highs(problem := parse(trap))
        run_stoppably(highs, Monitor())
        if (verdict := verify(problem, highs)).verdict == "wrong":
            break
    return trap, highs.version(), verdict
