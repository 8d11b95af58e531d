"""What runs under Pyodide: `api.call`, with HiGHS in WebAssembly as the guide for large models."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterable
from functools import partial

from exactlp.arithmetic import sign
from exactlp.model import Basis, Bound, Problem
from exactlp.model.basis import Guess
from exactlp.monitor import Monitor, Progress
from exactlp.solver.methods import highs_replaced_by
from exactlp.web.api import call, refusal

Highs = Callable[[str], str]
"""From a model in JSON to HiGHS's model status and the status of each column and row."""

_BASIC, _AT_UPPER = 1, 2
_OPTIMAL, _NO_OPTIMUM = 7, (8, 9, 10)
_INFINITY = 10**30


class _HighsNeeded(BaseException):
    """Unwinds a call, which cannot wait for a download. No handler on the way may catch it."""


def answer(request: str, progress: Progress, highs: Highs | None = None) -> str | None:
    """The reply, or None if the worker must load HiGHS and ask again."""
    sys.set_int_max_str_digits(0)
    try:
        with highs_replaced_by(partial(_guess_basis, highs)):
            return call(request, progress)
    except _HighsNeeded:
        return None
    except ModuleNotFoundError as error:
        cause = f"this needs the module {error.name}, which the page does not carry"
        return json.dumps(refusal(cause, "Use the exactlp command."))


def _guess_basis(
    highs: Highs | None, problem: Problem, start: Basis | None, monitor: Monitor
) -> Guess:
    if highs is None:
        raise _HighsNeeded
    monitor.tick("HiGHS")
    model = {
        "colCost": _doubles((problem.sign * c for c in problem.cost), 0),
        "colLower": _doubles(problem.lower, -_INFINITY),
        "colUpper": _doubles(problem.upper, _INFINITY),
        "rowLower": _doubles(problem.row_lower, -_INFINITY),
        "rowUpper": _doubles(problem.row_upper, _INFINITY),
        "starts": problem.matrix.starts,
        "indices": problem.matrix.rows,
        "values": _doubles(problem.matrix.values(), 0),
        "basis": start and _statuses(problem, start),
        "seconds": monitor.remaining,
    }
    status, codes = json.loads(highs(json.dumps(model)))
    basic = tuple(k for k, code in enumerate(codes) if code == _BASIC)
    at_upper = frozenset(k for k, code in enumerate(codes) if code == _AT_UPPER)
    basis = Basis(basic, at_upper) if codes and len(basic) == len(problem.rows) else None
    if status in _NO_OPTIMUM:
        return Guess("no optimum", basis)
    return Guess("optimal" if status == _OPTIMAL and basis else "failed", basis)


def _doubles(values: Iterable[Bound], missing: int) -> list[float]:
    """Clipped to what HiGHS takes for infinity, since JSON has none."""
    return [
        float(missing if v is None else v if abs(v) < _INFINITY else sign(v) * _INFINITY)
        for v in values
    ]


def _statuses(problem: Problem, basis: Basis) -> list[int]:
    at_lower, at_zero, basic = 0, 3, set(basis.basic)
    statuses = []
    for k, (low, high) in enumerate(problem.all_bounds):
        if k in basic:
            statuses.append(_BASIC)
        elif high is not None and (low is None or k in basis.at_upper):
            statuses.append(_AT_UPPER)
        else:
            statuses.append(at_zero if low is None else at_lower)
    return statuses
