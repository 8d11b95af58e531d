"""The table of methods, and `solve`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from types import MappingProxyType
from typing import Any, NamedTuple

from exactlp.certificates import Result
from exactlp.errors import InputError, quoted, refuse_unknown
from exactlp.model import Basis, Problem
from exactlp.model.problem import require_problem
from exactlp.monitor import Monitor, Progress
from exactlp.simplex.rules import Rule, rule_named

FLOATING_METHODS = (
    *("mehrotra", "short-step", "large-update", "predictor-corrector", "path-following"),
    *("long-step", "mizuno-todd-ye", "primal-barrier", "dual-barrier", "affine-scaling"),
    *("karmarkar", "ye", "penalty", "centers", "potential", "ellipsoid", "continuation"),
    *("gravitational", "sphere", "saddle-point"),
)
METHODS: Mapping[str, str] = MappingProxyType(
    {
        "guided": "guided.solve_guided",
        "simplex": "pivoting.solve_primal",
        "dual-simplex": "pivoting.solve_dual",
        "primal-dual-simplex": "textbook.solve_primal_dual",
        "pivot-and-probe": "textbook.solve_pivot_and_probe",
        "fourier-motzkin": "elimination.solve_by_elimination",
        **dict.fromkeys(FLOATING_METHODS, "crossover.solve_floating"),
    }
)
"""Each name's function in this package, from a `Request` to a `Result`, imported on first use."""

_SMALL = 1500
"""Up to this many rows times variables, pivoting ends before HiGHS would have been imported."""


class Request(NamedTuple):
    """Everything that a method is given."""

    problem: Problem
    monitor: Monitor
    method: str = "auto"
    rule: str | None = None
    start: Basis | None = None
    options: Mapping[str, Any] = MappingProxyType({})

    def pivot_rule(self) -> Rule:
        """A fresh instance of the rule that was asked for, or of the default."""
        return rule_named(self.rule or "dantzig")

    def refuse_options(self) -> None:
        """For a method that has no variants."""
        for option in self.options:
            raise InputError(f"the method {self.method} has no option {quoted(option)}", "Drop it.")


def solve(
    problem: Problem,
    method: str = "auto",
    *,
    rule: str | None = None,
    start: Basis | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
    options: Mapping[str, Any] | None = None,
) -> Result:
    """Solve a problem exactly. The result has passed the checker.

    "auto" is "simplex" for a small problem or when a `rule` is named, and "guided" otherwise.
    `start` is any basis, such as `result.run.basis` of a similar problem. `progress` is called
    now and then with a line of text, and `options` selects the variants of a method. Raises
    `LimitReached` after `time_limit` seconds, and `MethodFailed` if the named method breaks down.

    >>> from exactlp import parse
    >>> result = solve(parse("max x + y; 3x + y <= 4; x + 2y <= 2; x, y >= 0"))
    >>> result.objective, result.x, result.y
    (Fraction(8, 5), {'x': 6/5, 'y': 2/5}, {'r1': 1/5, 'r2': 2/5})
    """
    monitor = Monitor(time_limit, progress)
    return solve_request(Request(problem, monitor, method, rule, start, options or {}))


def solve_request(request: Request) -> Result:
    """`solve`, for a caller that spends one time limit on several problems."""
    problem = request.problem
    require_problem(problem, "solve")
    request.pivot_rule()
    if request.method == "auto":
        small = len(problem.rows) * len(problem.variables) <= _SMALL
        request = request._replace(method="simplex" if small or request.rule else "guided")
    refuse_unknown("method", request.method, ("auto", *METHODS))
    module, function = METHODS[request.method].split(".")
    run: Callable[[Request], Result] = getattr(import_module(f"exactlp.solver.{module}"), function)
    return run(request)


def parsed_options(settings: Iterable[str]) -> dict[str, str]:
    """A method's options, from texts of the form NAME=VALUE."""
    options = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"the option {quoted(setting)} has no value", "Write NAME=VALUE.")
        options[name.strip()] = value
    return options
