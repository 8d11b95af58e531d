"""From a problem as it stands on a sheet of paper to plain statements, for the typed reader.

Only the wording changes here: titles, the ways to state an objective, a printed answer, labels and
remarks in brackets. The algebra is read in `typed`.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from exactlp.errors import InputError, quoted
from exactlp.formats.models import typed_words as words
from exactlp.formats.models.context import Context
from exactlp.formats.models.typed_lines import is_relation, statements_in
from exactlp.formats.models.typed_markup import plain_text
from exactlp.formats.models.typed_numbering import uncounted
from exactlp.formats.models.typed_signs import QUANTIFIER, SIGN_WORD, Mentions, clauses
from exactlp.formats.models.typed_words import (
    HEADER,
    OBJECTIVE,
    SENSE,
    SENSE_WORD,
    TRAILING_REMARK,
    Phrase,
    is_objective,
    is_prose,
    names_in,
)

_LEAD = re.compile(
    rf"(?i)([^<>=+]{{0,300}}?[\s:)])({SENSE_WORD}\b(?!\s*[-+*<>)]).*[-+=0-9].*|{SENSE_WORD}:?)"
)
_TITLE = re.compile(rf"(?i)(?:{OBJECTIVE} ?:?|\(?(?:[A-Z]{{1,3}}|[0-9]+)[.):])\s*")
_AIMS = (
    rf"(?P<sum>[^<>]+?) ?(?:-> ?|(?<=[\w)]) [(\[]?)(?P<sense>{SENSE_WORD})[.!)\]]?",
    rf"(?P<name>[a-z])[ _]?\(?(?P<sense>{SENSE_WORD})\)? ?(?P<sum>=[^<>]*\w.*[-+][^<>]+)",
    rf"(?P<sense>{SENSE_WORD}) ?\((?P<name>\w+)\) ?(?P<sum>=.+)",
    rf"(?P<sense>{SENSE_WORD}) ?\( ?(?P<name>\w+) ?(?P<sum>=[^()]+)\)",
    rf"\w+\*? ?:?= ?(?P<sense>{SENSE_WORD}) (?P<sum>[\w(][^<>=]*)",
    r"(?P<sense>max|min)(?P<name>(?-i:[Zz]|[A-Z])) ?(?P<sum>=[^<>]*\w.*[-+][^<>]+)",
    rf"(?P<sense>{SENSE_WORD})\b\.?:? (?:[^\W\d]+,? )*[^\W\d]{{3,}}[:,]? (?P<name>\w+) ?"
    rf"(?P<sum>=.+)",
    rf"(?P<sense>{SENSE_WORD})\b\.? (?:[^\W\d]+ )+(?P<name>\w+) ?(?P<sum>:.+)",
    rf"(?P<sense>{SENSE_WORD}) ?(?:- ?[a-z]|\( ?- ?[a-z] ?\)) ?=(?P<sum>[^<>]+)",
    rf"(?P<sense>{SENSE_WORD}) ?=(?P<sum>[^<>]*\w.*[-+][^<>]+)",
)

_LEADING_REMARK = re.compile(r"^\(?([^\W\d]\w*(?:-[a-z]{4,})?(?: \w+)*) ?\) (?:-> )?(?=[-\w(.])")
_LEADING_PROSE = re.compile(r"\(([^\W\d][^()<>=+]{3,100})\) ?->")
_LABEL = re.compile(r"^([^\W\d][^:<>=+]{0,100}?[ (.-][^:<>=+]{0,100}?) ?: ?(?=.)")
_WORDS = re.compile(r"[^\W\d]\w*(?:-[a-z]{4,})?(?: \w+)*")
_RESTRICTS = re.compile(rf"(?i)[<>=]|\b(?:{words.INTEGER}|{words.BINARY}|{SENSE_WORD})\b")
_SOLUTION = re.compile(rf"(?i){words.SOLUTION} ?(?::|$) ?")
_VALUES = re.compile(r"(?:[^\W\d]\w*\*? ?= ?-?[0-9./]+(?:,? and |, ?|$))+")
_RUN_ON = re.compile(
    r"([^\W\d][^<>=,;]{0,40}[<>]?= ?)(0(?= [^\W\d])"
    r"|-?[0-9.]+(?= [0-9]+ ?[^\W\d])) (?=[^<>=,;(]*[<>]?=)"
)
"""Two relations with only a space between them, where that cannot be a product."""


def phrases(text: str, context: Context) -> Iterator[Phrase]:
    statements = uncounted(statements_in(plain_text(text, context), context), context)
    lines = list(_with_objective_first([Phrase(*statement) for statement in statements], context))
    lines = list(_without_titles(list(_without_solution(lines, context)), context))
    names = Counter(names_in(" ; ".join(TRAILING_REMARK.sub("", p.text) for p in lines)))
    foreign = words.FOREIGN.search(text) is not None
    for k, phrase in enumerate(lines):
        context.line = phrase.line
        phrase = _without_remark(phrase, names, context)
        lines[k] = phrase._replace(text=_mended(phrase.text, foreign, context))
    mentions = Mentions.of([phrase.text for phrase in lines])
    for phrase in lines:
        context.line = phrase.line
        for clause in clauses(phrase.text, mentions, context):
            yield phrase._replace(text=clause)


def _with_objective_first(lines: list[Phrase], context: Context) -> Iterator[Phrase]:
    """The objective as `max z = ...`, however it was stated."""
    stated = announced = False
    for phrase in lines:
        context.line, text = phrase.line, phrase.text
        if not stated and not SENSE.match(text) and (lead := _LEAD.fullmatch(text)):
            is_named = re.fullmatch(r"\w[ _]?", lead[1]) and "=" in lead[2]
            if not is_named and is_objective(lead[2]):
                if not _TITLE.fullmatch(lead[1]):
                    context.left_out(lead[1], "it is taken for a title")
                text = lead[2]
        if not stated:
            heading = re.match(rf"(?i){OBJECTIVE} ?(?::|$) ?", text)
            announced |= heading is not None
            text = text[heading.end() :] if heading else text
            text = _as_objective(text)
            stated = is_objective(text)
        if text:
            yield phrase._replace(text=text)
    if announced and not stated:
        context.line = None
        raise InputError(
            "the text has an objective, but does not say whether to maximise or minimise it",
            "Write max or min before it.",
        )


def _as_objective(text: str) -> str:
    if len(text) < 2000 and re.search("(?i)m[aáií][xns]", text):
        for pattern in _AIMS:
            if aim := re.fullmatch(pattern, text, re.IGNORECASE):
                return f"{aim['sense']} {aim.groupdict().get('name', '')} {aim['sum']}"
    return text


def _without_titles(lines: list[Phrase], context: Context) -> Iterator[Phrase]:
    """Leave out headings, lines that say what a variable means, and prose before the objective."""
    start = next((k for k, phrase in enumerate(lines) if is_objective(phrase.text)), 0)
    formulas = (TRAILING_REMARK.sub("", p.text) for p in lines[start:] if re.search("[<>]", p.text))
    variables = {name for text in formulas for name in names_in(text.rpartition(":")[2])}
    for k, phrase in enumerate(lines):
        context.line, text = phrase.line, phrase.text
        heads_relations = any(is_relation(below.text) for below in lines[k + 1 : k + 2])
        meaning = re.fullmatch(r"(?:[Ll]et )?\w{1,40} ?[=:] ?([^\W\d][^<>=+*]*)", text)
        in_words = re.search(rf"(?i)\b(?:{SIGN_WORD.pattern})\)?$", text[-60:])
        is_aim = is_objective(text) and (k == start or not text.endswith(":"))
        heads_signs = heads_relations and re.fullmatch(words.NONNEGATIVE, text, re.IGNORECASE)
        if HEADER.fullmatch(text) or is_aim or (in_words and not heads_signs):
            yield phrase
        elif meaning and is_prose(meaning[1]) and not re.search("(?i)twice|times|half", text):
            context.left_out(text, "it is taken to say what a variable means")
        elif not is_relation(text) and (
            text.endswith(":")
            or (heads_relations and _is_heading(text, variables))
            or (k < start and (is_prose(text) or "+" not in text))
            or re.fullmatch(rf"(?i)(?:{words.NONNEGATIVE}|\w+ \w+ \w*neg)[\w -]*", text)
        ):
            context.left_out(text, "it is taken for a title")
        else:
            yield phrase


def _is_heading(text: str, variables: set[str]) -> bool:
    """Words that name no variable, and say nothing of integers."""
    has_words = is_prose(text) and not re.search("[-+*/] ", text)
    return has_words and variables.isdisjoint(names_in(text)) and not _RESTRICTS.search(text)


def _without_solution(lines: list[Phrase], context: Context) -> Iterator[Phrase]:
    """The values that follow `Solution:` under a problem are its answer, and no constraints."""
    has_constraints = in_solution = False
    for phrase in lines:
        context.line = phrase.line
        heading = _SOLUTION.match(phrase.text) if has_constraints else None
        rest = phrase.text[heading.end() :] if heading else phrase.text
        in_solution = bool((heading or in_solution) and (not rest or _VALUES.fullmatch(rest)))
        if in_solution:
            context.left_out(phrase.text, "it is taken for the answer")
        else:
            has_constraints |= re.search("[<>]", phrase.text) is not None
            yield phrase


def _without_remark(phrase: Phrase, names: Counter[str], context: Context) -> Phrase:
    """Take off `(labour)` before or after a statement, and a label of several words."""
    text, remarks, label = phrase.text, [], None
    if not is_objective(text) and not HEADER.fullmatch(text):
        lead = _LEADING_REMARK.match(text) if is_relation(text) else None
        if lead and names[lead[1]] > 1 and text.startswith(f"({lead[1]}) -"):
            lead = None
        if lead := lead or _LEADING_PROSE.match(text) or _LABEL.match(text):
            text, remarks = text[lead.end() :].strip(), [lead[1]]
            label = lead[1] if lead.re is _LABEL else None
    if (tail := TRAILING_REMARK.search(text)) and not SENSE.fullmatch(text[: tail.start()]):
        said, rest = (tail[1] or tail[2] or "").strip(), text[: tail.start()]
        if SIGN_WORD.fullmatch(said) and not is_objective(text):
            is_free = re.fullmatch(words.FREE, said) and re.search(r"[<>=] ?[-0-9.]+$", rest)
            text = rest if is_free else f"{rest} {said}"
        elif _is_remark(said, rest, names) and not QUANTIFIER.search(text):
            text = rest
            remarks.append(said)
    asides = []
    for remark in remarks:
        if _RESTRICTS.search(remark) and (
            is_relation(remark) or not re.search(f"(?i){SENSE_WORD}", remark)
        ):
            context.left_out(remark, "it is taken for a remark")
        elif remark != label:
            asides.append(remark)
    name = "_".join(re.findall(r"[\w-]+", remarks[0]))[:60] if remarks else ""
    return Phrase(phrase.line, text, name or None, tuple(asides))


def _is_remark(said: str, before: str, names: Counter[str]) -> bool:
    """Whether what stands in brackets at the end of a line is words, and not a last factor."""
    if before.endswith(" in") or not (inside := names_in(said)):
        return False
    if is_relation(before) and not is_objective(before) and _WORDS.fullmatch(said):
        return True
    if is_prose(said):
        return True
    if re.search(r"[-+] ?[0-9.]+$", before):  # a coefficient waits for its variable
        return False
    is_sum = re.search(r"[<>=]|[-+] ?\w{1,2}\b", said) is not None
    return not is_sum and not any(names[name] for name in inside)


def _mended(text: str, foreign: bool, context: Context) -> str:
    """With `and` for its translations, and without the gaps and run-ons of a PDF."""
    if HEADER.fullmatch(text):
        return text

    def joined(name: re.Match[str]) -> str:
        context.warn("subscript", f"{quoted(name[0])} is read as {name[1]}{name[2]}")
        return name[1] + name[2]

    sense = SENSE.match(text)
    lead, text = (text[: sense.end()], text[sense.end() :]) if sense else ("", text)
    text = re.sub(r"(?<![^\W\d])([^\W\d_]) ([0-9]{1,2})(?= ?(?:[-+<>=,]|$))", joined, text)
    if not sense:
        conjunction = "(?:y|e|et|und)" if foreign else "(?:et|und)"
        text = re.sub(rf"(?<=\w),? {conjunction} (?!in )(?=[^\W\d]|[0-9].*[<>=])", " and ", text)
        count = 1
        while count:
            text, count = _RUN_ON.subn(r"\1\2, ", text)
    return lead + text
