"""Solve a model exactly, and prove the answer."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from exactlp.cli import console, options
from exactlp.errors import InputError
from exactlp.formats.files.io import suffix_of
from exactlp.formats.proofs import certificate_writer, write_certificate
from exactlp.model import Problem
from exactlp.model.gc_pause import collector_paused
from exactlp.monitor import Monitor
from exactlp.simplex.pivot_rules import RULES
from exactlp.solver import METHODS, Request
from exactlp.solver.methods import parsed_options, solve_for_user


def configure(parser: ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "--method", default="auto", metavar="M", help=f"auto (default), {', '.join(METHODS)}"
    )
    parser.add_argument("--rule", metavar="R", help=f"the pivot rule: {', '.join(RULES)}")
    options.add_option(parser, "choose a variant of the method")
    parser.add_argument("--brief", action="store_true", help="omit the vectors, not the check")
    parser.add_argument("--all", action="store_true", help="print every line of a long table")
    parser.add_argument(
        "--certificate", metavar="F", help="write the proof to F; its suffix picks the format"
    )
    parser.add_argument(
        "--show-model", action="store_true", help="first print the problem as it was read"
    )
    options.add_time_limit(parser)


@collector_paused()
def run(arguments: Namespace) -> int:
    if arguments.certificate:
        options.check_output(arguments.certificate, arguments.model)
        certificate_writer(arguments.certificate)
    variants = parsed_options(arguments.option)
    with console.progress_line() as progress:
        monitor = Monitor(arguments.time_limit, progress)
        problem = options.load_model(arguments)
        shown = _show_model(problem, arguments.json) if arguments.show_model else {}
        result = solve_for_user(
            Request(problem, monitor, arguments.method, arguments.rule, options=variants)
        )
    try:
        if arguments.certificate:
            write_certificate(result, arguments.certificate)
    except InputError as error:
        raise InputError(
            f"the model is {result.status}, but {error.cause}", error.remedy, arguments.certificate
        ) from None
    if suffix_of(arguments.certificate or "") == ".v":
        from exactlp.formats.proofs.coq import file_name_warning

        console.warn(filter(None, [file_name_warning(arguments.certificate)]))
    if arguments.json:
        console.show_json(result.to_dict(arguments.brief) | shown)
    else:
        from exactlp.formats.display import result_document

        console.show(result_document(result, arguments.brief, arguments.all))
    return console.ANSWERED


def _show_model(problem: Problem, as_json: bool) -> dict[str, str]:
    """Print the whole problem, or return it as a field for the JSON."""
    from exactlp.render import Document
    from exactlp.render.formulas import statement

    document = Document(statement(problem))
    if as_json:
        return {"model": str(document)}
    console.show(document)
    print(flush=True)
    return {}
