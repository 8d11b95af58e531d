"""`explain`: run a method, and put the sections of its key in order."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from exactlp.certificates import Result
from exactlp.errors import InputError, refuse_unknown
from exactlp.formats.files.io import FilePath, write_whole
from exactlp.formats.files.json import number_to_json
from exactlp.model import Problem
from exactlp.model.forms import Reformulation
from exactlp.model.numbers import exact_text
from exactlp.model.problem import require_problem
from exactlp.monitor import Monitor
from exactlp.render import Block, Document, Heading, Printable
from exactlp.render.document import Format
from exactlp.solver import Request, solve_request
from exactlp.tableaux import Record, Tableau, record
from exactlp.tableaux.initial_basis import Columns
from exactlp.tableaux.layouts import Layout
from exactlp.tableaux.methods import METHODS as RECORDED
from exactlp.tableaux.methods import method_and_start
from exactlp.tableaux.styles import DEFAULT, Style, StyleLike, style_named
from exactlp.teach.iterations import METHODS as ITERATIVE
from exactlp.teach.keys import files, headings, problem_section, proof_section, remarks
from exactlp.teach.keys.steps_section import Working

INTEGER_METHODS = ("branch-and-bound", "gomory")
METHODS = (*RECORDED, "fourier-motzkin", *ITERATIVE, *INTEGER_METHODS)
_WITHOUT_RULE = (*ITERATIVE, "branch-and-bound")
_REOPTIMISING = ("simplex", "revised-simplex", "dual-simplex")
MAX_ROWS, MAX_COLUMNS, MAX_DIGITS, MAX_PIVOTS = 20, 40, 100, 1100

_INSTEAD = "Use solve for the answer and its proof, or explain a smaller model."


@dataclass(frozen=True, repr=False)
class Key(Printable):
    """A worked solution. It prints as text, and displays in Jupyter."""

    problem: Problem
    record: Record
    result: Result | None
    """The checked answer to `problem`, or None if the run cycles."""
    title: str
    _working: Callable[[], Iterator[Block]] = field(compare=False)
    style: Style = field(default=DEFAULT, compare=False)
    _layout: Layout | None = field(default=None, compare=False)
    """Set if the last state is in the user's own variables, and so may show uniqueness."""

    @property
    def status(self) -> str:
        return self.record.status

    def document(self) -> Document:
        return self._document

    @cached_property
    def _document(self) -> Document:
        return Document(self._sections(), title=self.title)

    def _sections(self) -> Iterator[Block]:
        yield from problem_section.problem_section(self.problem)
        yield from self._working()
        yield Heading(headings.ANSWER)
        if (result := self.result) is None:
            yield remarks.no_answer(self.record)
            result = solve_request(Request(self.problem, Monitor(), "simplex", "bland"))
        yield from proof_section.answer(result)
        if self._layout:
            yield from remarks.other_solutions(self.record, self._layout)
        yield from proof_section.dual_section(result, self.style)
        yield from proof_section.proof_section(result)

    def blocks(self, level: int = 1) -> list[Block]:
        """The key without its title and with headings from `level`, as part of a longer text."""
        return [
            block._replace(level=block.level + level - 1) if isinstance(block, Heading) else block
            for block in self._document.blocks
        ]

    def write(self, path: FilePath, format: Format | None = None) -> None:
        """Without a format, the suffix picks it: .pdf, .tex, .html, .md, and otherwise text.

        A PDF needs pdflatex. A format that cannot be written, such as .docx, is refused.
        """
        write_whole(path, files.rendered(self, path, format))

    def to_dict(self) -> dict[str, Any]:
        data = self.record.to_dict() | {"warnings": list(self.problem.warnings)}
        if self.result:
            data["objective"] = number_to_json(self.result.objective)
            data["certificate"] = self.result.to_dict()
        return data

    def __repr__(self) -> str:
        return f"<Key: {self.status}, {len(self.record.pivots)} pivots>"


def explain(
    problem: Problem,
    method: str = "auto",
    *,
    rule: str | None = None,
    start: str | None = None,
    artificials: str = "needed",
    basis: Columns | None = None,
    at_upper: Columns = (),
    after: Problem | Tableau | None = None,
    substitute: bool = False,
    layout: str | None = None,
    perturbation: bool = False,
    title: str | None = None,
    time_limit: float | None = None,
    style: StyleLike = None,
    options: Mapping[str, Any] | None = None,
) -> Key:
    """Work a problem step by step, and prove the answer.

    The method "auto" is simplex, or branch-and-bound for an integer model.
    `after` re-optimises from the optimal basis of an earlier problem, or from a tableau of it.
    `substitute` first rewrites the problem in variables that are all ≥ 0, with bounds as rows.
    `perturbation` shows the lexicographic rule as powers of ε. `style` is the course's notation,
    whose layout `layout` overrides. `options` has the start and the step sizes of the methods
    newton, affine-scaling, karmarkar and ellipsoid, and the choices of branch-and-bound and gomory.

    >>> from exactlp import parse
    >>> explain(parse("min 2x + 3y; x + y >= 4; x <= 3; x, y >= 0"), layout="dictionary")
    <Key: optimal, 2 pivots>
    """
    require_problem(problem, "explain", allow_integers=True)
    if method == "auto":
        method = "branch-and-bound" if problem.integers else "simplex"
    method, start = method_and_start(method, start)
    refuse_unknown("method", method, METHODS)
    require_problem(problem, f"the method {method}", allow_integers=method in INTEGER_METHODS)
    _refuse_unprintable(problem.relaxation())
    if options and method not in (*ITERATIVE, *INTEGER_METHODS):
        raise InputError(f"the key of {method} takes no options", "Drop them.")
    if rule and method in _WITHOUT_RULE:
        raise InputError(f"the method {method} has no pivot rule", "Drop it.")
    rule = rule or ("lexicographic" if perturbation else "dantzig")
    if perturbation and (rule != "lexicographic" or method == "dual-simplex"):
        raise InputError(
            "the perturbation shows the rule lexicographic in a primal method", "Choose those."
        )
    if style is None and isinstance(after, Tableau):
        style = after.style
    style = style_named(
        style, layout=layout or ("revised" if method == "revised-simplex" else None)
    )
    monitor = Monitor(time_limit)
    title = (
        title if title is not None else "Answer key" + (f": {problem.name}" if problem.name else "")
    )
    chosen = bool(start or artificials != "needed" or basis is not None or at_upper)
    if method in INTEGER_METHODS:
        from exactlp.teach.keys.integer_key import integer_key

        if chosen or after is not None or substitute or perturbation:
            raise InputError(f"the method {method} has a start of its own", "Drop those options.")
        return integer_key(problem, method, rule, options or {}, title, monitor, style)
    if method in ("fourier-motzkin", *ITERATIVE):
        if chosen or after is not None or substitute or layout or perturbation:
            raise InputError(f"the method {method} has no tableau", "Drop those options.")
        if method in ITERATIVE:
            from exactlp.teach.iterations.key import iteration_key

            return iteration_key(problem, method, options or {}, title, monitor, style)
        return _by_elimination(problem, title, monitor, style)

    standard = problem.standard_form() if substitute and not problem.inconsistent_bounds() else None
    worked = standard.problem if standard else problem
    shown = Layout(worked, style)
    earlier = None if after is None else _earlier(after, rule, time_limit).in_style(style)
    limits: dict[str, Any] = {"rule": rule, "max_pivots": MAX_PIVOTS}
    limits["time_limit"] = monitor.remaining if earlier else time_limit
    if earlier and (chosen or substitute or method not in _REOPTIMISING):
        raise InputError("re-optimisation has its own basis and method", "Drop the other options.")
    if earlier and not problem.inconsistent_bounds():
        run = earlier.for_problem(problem).run(dual=method == "dual-simplex", **limits)
    else:
        placed: dict[str, Any] = {"basis": basis, "at_upper": at_upper, "style": style}
        run = record(worked, method, start=start, artificials=artificials, **placed, **limits)
    result = run.result.carried_back(standard) if run.result and standard else run.result
    working = partial(_working, run, standard, earlier, shown, perturbation)
    return Key(problem, run, result, title, working, style, None if standard else shown)


def _refuse_unprintable(problem: Problem) -> None:
    require_problem(problem, "explain")
    sides = zip(problem.row_lower, problem.row_upper)
    columns = len(problem.variables) + sum(low is None or low != high for low, high in sides)
    if len(problem.rows) > MAX_ROWS or columns > MAX_COLUMNS:
        raise InputError(
            f"the model is too large to print: its tableau has {len(problem.rows):,} rows and "
            f"{columns:,} columns, and a key holds at most {MAX_ROWS} and {MAX_COLUMNS}",
            _INSTEAD,
            problem.origin.file,
        )
    bounds = problem.lower + problem.upper + problem.row_lower + problem.row_upper
    numbers = (
        *problem.cost,
        *bounds,
        problem.constant,
        *problem.matrix.values(),
    )
    if any(len(exact_text(number)) > MAX_DIGITS for number in numbers if number):
        raise InputError(
            f"the model is too large to print: it has a number of over {MAX_DIGITS} digits",
            _INSTEAD,
            problem.origin.file,
        )


def _earlier(after: Problem | Tableau, rule: str, time_limit: float | None) -> Tableau:
    if isinstance(after, Tableau):
        return after
    _refuse_unprintable(after)
    run = record(after, rule=rule, time_limit=time_limit)
    if run.result is None:
        run = record(after, rule="bland", time_limit=time_limit)
    if run.status != "optimal" or run.last is None:
        raise InputError(
            f"the earlier problem is {run.status}, so it has no optimal basis to start from",
            "Explain the new problem by itself.",
            after.origin.file,
        )
    return run.last


def _working(
    run: Record,
    standard: Reformulation | None,
    earlier: Tableau | None,
    layout: Layout,
    perturbed: bool,
) -> Iterator[Block]:
    if not run.stages:
        return
    if earlier:
        yield from problem_section.changes_section(earlier.problem, run.problem, earlier.basis)
    if standard:
        yield from problem_section.substitution_section(standard)
    elif run.method != "gauss-jordan":
        yield from problem_section.equations_section(
            run.problem, layout.style, run.method != "smaller-form"
        )
    yield from problem_section.legend(run, layout, perturbed)
    yield from Working(run, layout, perturbed).blocks()
    if run.method == "smaller-form":
        yield from remarks.smaller_problem(run)
    if standard and run.result and run.result.x is not None:
        yield Heading("Back to the original variables")
        yield from remarks.way_back(standard, run.result)


def _by_elimination(problem: Problem, title: str, monitor: Monitor, style: Style) -> Key:
    from exactlp.teach.keys.elimination import elimination_steps

    result, steps = elimination_steps(problem, monitor)
    run = Record(problem, "fourier-motzkin", None, (), result)
    return Key(problem, run, result, title, partial(iter, steps), style)
