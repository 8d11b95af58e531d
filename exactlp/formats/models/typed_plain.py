"""A fast path for typed text that is nothing but algebra, such as `max 3x + y; x + y <= 4`.

It has no wording to undo, so a command need not wait for `typed_normalise` to compile its patterns,
which takes longer than the rest of a classroom problem.
"""

from __future__ import annotations

import re

from exactlp.formats.models.typed_words import Phrase

_NAME = r"[a-df-hl-z](?:_?[0-9]{1,3})?"
"""Not e, which may be an exponent, nor i, j or k, which may be an index."""
_NUMBER = r"[0-9]{1,9}(?:\.[0-9]{1,9})?"
_TERM = rf"(?:{_NUMBER} ?)?{_NAME}"
_SUM = rf"-?{_TERM}(?: [-+] {_TERM})*"
_OBJECTIVE = re.compile(rf"(?:max|min)(?:imi[sz]e)? {_SUM}")
_RELATION = re.compile(rf"{_SUM} [<>]?= -?{_NUMBER}|{_NAME}(?:, {_NAME})+ >= 0")
_HEADERS = ("subject to", "s.t.")


def plain_phrases(text: str) -> list[Phrase] | None:
    """What `typed_normalise.phrases` would give, or None if the text is not so plain."""
    lines = enumerate(text.split("\n"), 1)
    parts = (Phrase(k, part.strip(" ")) for k, line in lines for part in line.split(";"))
    found = [part for part in parts if part.text]
    if not found or not _OBJECTIVE.fullmatch(found[0].text):
        return None
    rest = found[2:] if len(found) > 2 and found[1].text in _HEADERS else found[1:]
    if not all(_RELATION.fullmatch(phrase.text) for phrase in rest):
        return None
    # A name that is in no sum may stand for a family of variables, as in `x >= 0`.
    sums = [found[0].text.partition(" ")[2], *(p.text for p in rest if " + " in p.text)]
    names = {name for phrase in rest for name in re.findall(_NAME, phrase.text)}
    return found if names <= set(re.findall(_NAME, " ".join(sums))) else None
