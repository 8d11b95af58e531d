"""Writing a result as a certificate file, in the format that the suffix names."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module

from exactlp.certificates import Result
from exactlp.formats.json_files import dump_json
from exactlp.formats.source import FilePath, by_suffix, write_whole

_WRITERS = {".json": "certificate_files.json_text", ".vipr": "vipr.vipr_text", ".v": "coq.coq_text"}
"""Each suffix's function in this package, from a `Result` to text."""


def json_text(result: Result) -> str:
    return dump_json(result.to_dict())


def certificate_writer(path: FilePath) -> Callable[[Result], str]:
    module, function = by_suffix(path, _WRITERS, "certificate format").split(".")
    return getattr(import_module(f"exactlp.formats.{module}"), function)


def write_certificate(result: Result, path: FilePath) -> None:
    """Write a result's certificate, whole or not at all. The suffix picks the format."""
    write_whole(path, certificate_writer(path)(result))
