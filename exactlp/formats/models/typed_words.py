"""The words of typed text: its names, and its keywords.

The keywords are English, Spanish, Portuguese, French, German and Italian.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from exactlp.formats.models.expressions import NUMBER
from exactlp.model import Sense


def _any(*patterns: str) -> str:
    return f"(?:{'|'.join(patterns)})"


_FOREIGN_SENSE = (
    r"(?:m[aá]x|m[ií]n|mass)(?:imi(?:zar?|ce|s[ei]r|sez|sons|ere|eren|zzare|zza))|máx|mín"
)
SENSE_WORD = _any(_FOREIGN_SENSE, r"m(?:ax|in)(?:imi[sz]e|imum|imo)?")
SENSE = re.compile(rf"({SENSE_WORD})\b\.?\s*:?", re.IGNORECASE)

_FOREIGN_SUBJECT_TO = _any(
    r"sujei?t[oa]s? (?:às?|as?)\b(?: las)?(?: restri(?:cciones|ções|coes))?",
    r"sogg?ett[oa] ai?\b(?: vincoli)?|(?:con|sotto) i vincoli",
    r"sous (?:les? )?contraintes?|sujet à",
    r"unter(?: den)? (?:neben)?bedingungen|unter(?: den)? restriktionen|so ?dass\b",
    r"tal(?:es)? que\b|tel(?:le)?s? que\b|tal[ei] che\b",
    r"s\. ?[ac]\b\.?|s/[ac]\b|c\.s\.r\b\.?|u\. ?d\. ?nb?\b\.?",
)
SUBJECT_TO = _any(
    r"subj(?:ect(?:ed)?|\.) to\b(?: (?:the )?(?:following )?(?:constraints|restrictions)\b)?",
    r"such that\b|s\. ?t\b\.?|under (?:the )?constraints\b",
    _FOREIGN_SUBJECT_TO,
)
_FOREIGN_HEADING = (
    r"restri(?:cciones|ções|coes|ktionen)|contraintes|(?:neben)?bedingungen|vincoli"
    r"|donde|onde|où|wobei|dove|avec"
)
HEADER = re.compile(
    rf"(?:(?P<bounds>bounds?(?=\s*(?::|$)))|{SUBJECT_TO}|and\b"
    rf"|(?:st|where|with|constraints|{_FOREIGN_HEADING})\b\.?(?!\s*[-+*<>=,])"
    r"|(?:con|com|mit|sa|nb|para)(?= [^\W\d]|:?$)|para(?=:)|end$)\s*:?",
    re.IGNORECASE,
)
OBJECTIVE = _any(
    r"(?:the )?objective(?: function)?|(?:funci[oó]n |fun[cç][aã]o[ -])?objetivo",
    r"(?:fonction )?objectif|zielfunktion|(?:funzione )?obiettivo|f\.? ?o\.?|zf",
)
SOLUTION = _any(
    r"(?:the )?(?:optimal |optimum |final )?(?:solution|answer)(?: is| optimale)?|optimum|ans\.?",
    r"(?:soluci[oó]n|solu[cç][aã]o|soluzione)(?: [oó][pt]?tima)?|respuesta|resposta|réponse",
    r"(?:optimale )?lösung|risposta",
)
FOREIGN = re.compile(
    rf"\b(?:{_FOREIGN_SENSE}|{_FOREIGN_SUBJECT_TO}|{_FOREIGN_HEADING})(?!\w)", re.IGNORECASE
)
"""A word that shows the text to be in a language that writes a decimal comma."""

FREE = _any(
    r"free(?: in sign)?|urs|u\.r\.s|unrestricted(?: in sign)?|unconstrained|real|continuous",
    r"li[bv]res?(?: (?:de|en) sig?n(?:o|e|al))?|irrestric?t[oa]s?(?: (?:en|em) sig?n(?:o|al))?",
    r"sin restricci[oó]n(?: de signo)?|no restringidas?(?: en signo)?|(?:de signe )?quelconques?",
    r"frei|beliebig|unbeschränkt|liber[aeio](?: in segno)?",
)
_NOT = "(?:non?|não|nao|nicht)[- ]?"
NONNEGATIVE = _any(rf"{_NOT}n[eé]gati(?:v[aeio]?s?|fs?)", "positi(?:ve|f)s? ou nul(?:le)?s?")
NONPOSITIVE = rf"{_NOT}positi(?:v[aeio]?s?|fs?)"
INTEGER = _any(
    r"int|integers?(?:[- ]valued)?|integral|whole numbers",
    r"(?:números )?(?:enter|inteir)[oa]s?|enti[eè]re?s?|ganzzahlig|inter[aeio]",
)
BINARY = r"binary|bin[aá]ri[aeo]s?|binari|binaires?|binär"
VERB = r"(?:is|are|must be|es|son|é|são|est|sont|ist|sind|è|sono)"
EVERY_VARIABLE = _any(
    r"all(?: the)?(?: decision)? variables|all vars|tod[ao]s (?:las|as) vari(?:ables|áveis)",
    r"toutes les variables|alle variablen|tutte le variabili",
)
FOR_ALL = (
    r"for(?: all| each| every)?|all|para(?: tod[oa]| cada)?|pour(?: tout)?|für(?: alle)?"
    r"|per(?: ogni)?"
)

NAME = r"[^\W\d]\w*(?:\[[\w,]+\]|\([0-9]+(?:,[0-9]+)*\))*'*"
EVERY = "∀"
"""Stands in a list for all the variables of the problem. No text still holds this sign."""

TRAILING_REMARK = re.compile(r"(?<=[\w)'])[,.]? (?:\(((?:[^()]|\([^()]*\))*)\)|\[([^][]*)\])$")
_PROSE = re.compile(r"(?<![\w.])[^\W\d_]{2,},? [^\W\d_]+\b|\b[^\W\d_] [^\W\d_]{2,}")
"""Two words in a row, which no formula has."""


class Phrase(NamedTuple):
    line: int
    text: str
    remark: str | None = None
    """What stood beside a relation, as a name for its row."""
    asides: tuple[str, ...] = ()
    """The remarks in brackets that no warning has quoted yet, as they were written."""


def names_in(text: str) -> list[str]:
    return [name for name in re.findall(rf"{NUMBER}|({NAME})", text) if name]


def is_objective(text: str) -> bool:
    return bool(SENSE.match(text)) and not re.search("[<>]", TRAILING_REMARK.sub("", text))


def is_prose(text: str) -> bool:
    return _PROSE.search(text) is not None


def sense_of(word: str) -> Sense:
    """The sense of a word that `SENSE_WORD` matches."""
    return "min" if word[1].lower() in "ií" else "max"
