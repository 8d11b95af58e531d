"""Prose, formulas and tables as text, Markdown, LaTeX or HTML. All escaping happens here."""

from exactlp.render.document import (
    Aligned,
    Block,
    Document,
    Heading,
    Inline,
    Items,
    Marked,
    Math,
    Name,
    Number,
    Paragraph,
    Printable,
    Script,
    Strong,
    Symbol,
    Table,
)

__all__ = [
    "Aligned",
    "Block",
    "Document",
    "Heading",
    "Inline",
    "Items",
    "Marked",
    "Math",
    "Name",
    "Number",
    "Paragraph",
    "Printable",
    "Script",
    "Strong",
    "Symbol",
    "Table",
]
