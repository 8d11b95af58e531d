"""Whatever is in a file, a parser gives a result or a clear error."""

import random
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactlp
from exactlp.formats.answers import read_answer
from tests.support import DATA

MIX = exactlp.read(DATA / "answers/mix.mps")
MODELS = sorted(path for path in (DATA / "models").iterdir() if path.suffix != ".tsv")
ANSWERS = sorted([*(DATA / "answers").glob("mix.*.*"), *(DATA / "written").iterdir()])
TYPED = "max z = 3x + 2(y - 1/2)\nsubject to\ncap: x + y <= 4\n-1 <= x - y < 2\nx, y >= 0\nw free"
PIECES = [
    *[
        "",
        "\n",
        " ",
        "-",
        "0",
        "-1",
        "1e400",
        "1e99999",
        "1/0",
        "inf",
        "-inf",
        "nan",
        "²",
        "٣",
        "9" * 30,
    ],
    *[
        ":",
        ";",
        ",",
        "(",
        ")",
        "[",
        "{",
        "}",
        '"',
        "<",
        "<=",
        "=",
        "*",
        "/",
        "\\",
        "#",
        "null",
        "{}",
    ],
]


def mutated(text, rng):
    pieces = re.findall(r"\s+|[\w.]+|.", text)
    for _ in range(rng.randint(1, 3)):
        k, span = rng.randrange(len(pieces)), rng.choice([0, 1, 1, 1, 2, 9])
        pieces[k : k + span] = [rng.choice(PIECES if rng.random() < 0.6 else pieces)]
    return "".join(pieces[: rng.randrange(len(pieces))] if rng.random() < 0.1 else pieces)


def rounds():
    return range(settings().max_examples)


def is_clear(error):
    return error.cause and "\n" not in str(error) and len(str(error)) < 600


@pytest.mark.parametrize("path", [*MODELS, None], ids=lambda path: path.name if path else "typed")
def test_damaged_models(path, tmp_path):
    text, rng = path.read_text() if path else TYPED, random.Random(1)
    copy = tmp_path / (path.name if path else "typed.txt")
    errors = []
    for _ in rounds() if path else [*rounds()] * 10:
        copy.write_text(mutated(text, rng), encoding="utf-8")
        try:
            problem = exactlp.read(copy, relax=True)
            assert exactlp.solve(problem, "simplex").status
        except exactlp.InputError as error:
            errors.append(error)
    assert all(map(is_clear, errors))


@pytest.mark.parametrize("path", ANSWERS, ids=lambda path: path.name)
def test_damaged_answers(path, tmp_path):
    text, rng, copy = path.read_text(encoding="utf-8"), random.Random(2), tmp_path / "answer"
    errors = []
    for _ in rounds():
        copy.write_text(mutated(text, rng), encoding="utf-8")
        try:
            assert str(exactlp.verify(MIX, copy))
        except exactlp.InputError as error:
            errors.append(error)
    assert all(is_clear(error) and error.file == str(copy) for error in errors)


@given(content=st.binary(max_size=60), suffix=st.sampled_from([".mps", ".lp", ".txt", ".ine"]))
def test_any_bytes(tmp_path_factory, content, suffix):
    (path := tmp_path_factory.getbasetemp() / f"bytes{suffix}").write_bytes(content)
    with suppress(exactlp.InputError):
        assert isinstance(exactlp.read(path), exactlp.Problem)
    with suppress(exactlp.InputError):
        assert read_answer(MIX, path).source
