"""Where one statement of a typed text ends and the next begins."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from exactlp.errors import quoted
from exactlp.formats.models import typed_words as words
from exactlp.formats.models.context import Context
from exactlp.formats.models.typed_numbering import Statements, without_leaders
from exactlp.formats.models.typed_signs import QUANTIFIER
from exactlp.formats.models.typed_words import (
    HEADER,
    SENSE,
    SENSE_WORD,
    is_objective,
    is_prose,
    names_in,
)

_INLINE_HEADER = re.compile(rf"(?<=[\s,])(?={words.SUBJECT_TO})", re.IGNORECASE)
_SENTENCE_END = re.compile(r"([<>=] ?-?[0-9]+(?:\.[0-9]+)? ?)\. (?=[A-Z][a-z]+ )")
_AIM_IN_WORDS = re.compile(rf"(?i){SENSE_WORD}\b[.:]?((?: [^\W\d_]{{2,}})+) ?:?")
_ELLIPSIS = re.compile(
    r"(?<!\w)(?P<stem>\w*?)(?P<first>[0-9]{1,3})(?:, ?(?P=stem)(?P<second>[0-9]{1,3}))?"
    r" ?,? ?(?:\.\.\.?|\. \. \.) ?,? ?(?P=stem)(?P<last>[0-9]{1,3})(?!\w)"
)


def statements_in(text: str, context: Context) -> Statements:
    """One statement each. A line that ends in an operator, or cannot stand alone, is joined."""
    names = Counter(names_in(text))
    parts = list(_parts(text, set(names)))
    found: Statements = []
    for k, (number, part) in enumerate(parts):
        last = found[-1][1] if found else ""
        if last and _may_end_before(last, part):
            goes_on = not _opens_relation(parts, k)
            if goes_on:
                context.line = number
                context.warn("joined", f"{quoted(part)} is read as part of the line above")
        else:
            goes_on = bool(last) and (_goes_on(last, part) or _states_aim(found, part, names))
        if goes_on:
            found[-1] = (found[-1][0], f"{last} {part}")
        elif (header := HEADER.match(part)) and (rest := part[header.end() :].strip()):
            found += [(number, header[0].strip()), (number, _unbraced(rest))]
        else:
            found.append((number, part))
    return found


def _parts(text: str, names: set[str]) -> Iterator[tuple[int, str]]:
    """What stands between line ends, semicolons and `subject to`."""
    for number, line in enumerate(text.split("\n"), 1):
        line = _ELLIPSIS.sub(partial(_written_out, names), without_leaders(line))
        line = _SENTENCE_END.sub(r"\1;", line)
        for part in re.split(r";(?! ?1 ?\})", ";".join(_INLINE_HEADER.split(line))):
            if part := re.sub(r",? and$", "", _unbraced(part).removesuffix(".").strip(" ,")):
                yield number, part


def _may_end_before(last: str, part: str) -> bool:
    """Whether signed terms follow a constraint that is whole without them."""
    is_whole = re.search(r"[<>=] ?-? ?[0-9.]+$", last[-60:]) and not SENSE.match(last)
    return bool(is_whole) and part[0] in "+-" and not is_relation(part)


def _opens_relation(parts: Statements, start: int) -> bool:
    """Whether the sum that starts here runs on into a relation of its own."""
    for k in range(start + 1, len(parts)):
        before, part = parts[k - 1][1], parts[k][1]
        runs_on = part[0] in "+<>=" or before[-1] in "+-"
        if is_relation(part) or not (runs_on or part[0] == "-"):
            return runs_on
    return False


def _states_aim(found: Statements, part: str, names: Counter[str]) -> bool:
    """Whether this is the formula for a `maximise the profit` whose words are no variables."""
    aim = _AIM_IN_WORDS.fullmatch(found[-1][1])
    if not aim or re.search("[<>]", part) or HEADER.match(part):
        return False
    is_formula = re.match(r"\w+ ?=", part) or aim[0].endswith(":")
    is_variable = names[aim[1].strip()] > 1 and not aim[0].endswith(":")
    return bool(is_formula) and not is_variable and not any(is_objective(t) for _, t in found[:-1])


def _unbraced(text: str) -> str:
    """Braces are brackets, except around a set or down the side of a system."""
    text = text.strip()
    if text.count("{") != text.count("}"):
        return text.strip("{} ")
    if " in " in text:
        return text
    if re.fullmatch(r"\{[^{}]*\}", text):
        return text[1:-1].strip()
    return (
        re.sub(r"\{ ?([-+<>=]*|[^\W\d][\w. ]*) ?\}", r" \1 ", text)
        .translate({123: 40, 125: 41})
        .strip()
    )


def _goes_on(last: str, part: str) -> bool:
    if last[-1] in "+-*/<>=(" or re.search(rf"(?i)(?:^|[:)] |\bto ){SENSE_WORD}\.? ?:?$", last):
        return not HEADER.fullmatch(part) or last[-1] in "+-*/<>=("
    is_open = not (
        is_relation(last) or HEADER.match(last) or re.search(rf"(?i)\b{SENSE_WORD}\b", last)
    )
    is_sum = (
        is_open
        and re.search(r"\w ?[-+*/] ?\w|^(?:-? ?[0-9.]+|-) ?[^\W\d]\w*$", last) is not None
        and not is_prose(last)
    )
    if part[0] in "+-" and not part.startswith("->"):
        return is_sum or not is_relation(part)
    return part[0] in "<>=-" or (
        QUANTIFIER.fullmatch(f" {part}") is not None
        and re.search(r"_|\b[^\W\d][ijkIJK] ?[<>]=", last) is not None
    )


def is_relation(text: str) -> bool:
    return re.search("[<>=]", text) is not None


def _written_out(names: set[str], ellipsis: re.Match[str]) -> str:
    """`1, ..., 4` in full, and those of `x1, x3, ..., x9` that the text has."""
    stem, first = ellipsis["stem"], int(ellipsis["first"])
    step = int(ellipsis["second"] or first + 1) - first
    run = [f"{stem}{k}" for k in range(first, int(ellipsis["last"]) + 1, step)] if step > 0 else []
    return ", ".join(item for item in run if not stem or item in names) or ellipsis[0]
