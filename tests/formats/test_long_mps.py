"""An MPS file is read a block at a time, and forgets old numbers: neither may show."""

import gc
from itertools import permutations

import pytest

import exactlp
from exactlp.formats.models import context, mps
from exactlp.formats.models.writers import mps_text
from exactlp.model.gc_pause import collector_paused
from tests.families import spread


@pytest.mark.parametrize("block", [1, 7, 1000])
def test_blocks_change_neither_the_model_nor_the_line_of_an_error(block, monkeypatch):
    monkeypatch.setattr(mps, "_BLOCK", block)
    monkeypatch.setattr(context, "_REMEMBERED", 3)
    problem = spread(10)
    lines = mps_text(problem)[0].split("\n")
    assert exactlp.parse("\n\n".join(lines)) == problem
    lines[60] = "    x1  r1"
    with pytest.raises(exactlp.InputError) as caught:
        exactlp.parse("\n".join(lines))
    assert caught.value.line == 61


@pytest.mark.parametrize("suffix", [".mps", ".lp"])
def test_a_reader_does_not_keep_the_matrix_in_a_cycle(tmp_path, suffix):
    problem = exactlp.Problem.from_arrays([1] * 2000, [[2] * 2000], row_lower=1)
    exactlp.write(problem, path := tmp_path / f"m{suffix}")
    exactlp.read(path)
    with collector_paused():
        gc.collect()
        exactlp.read(path)
        assert gc.collect() < 1000


def test_a_repeated_bound_is_read_as_its_first_line_was():
    columns = "".join(f" {name} c 1 r 2\n" for name in "wxyz")
    bounds = " UP b w -1\n UP b x -1\n UP b y 3\n UP b z 3\n UP b z 3.0\n"
    text = f"NAME\nROWS\n N c\n L r\nCOLUMNS\n{columns}BOUNDS\n{bounds}%sENDATA\n"
    problem = exactlp.parse(text % "")
    assert (problem.lower, problem.upper) == ((None, None, 0, 0), (-1, -1, 3, 3))
    with pytest.raises(exactlp.InputError, match="replace the upper bound") as caught:
        exactlp.parse(text % " UP b x 3\n")
    assert caught.value.line == 16


def with_column(entries):
    rows = "NAME\nROWS\n N cost\n L a\n L b\n L c\nCOLUMNS\n w c 9\n"
    return rows + "".join(f" x {entry}\n" for entry in entries) + "ENDATA\n"


def test_a_column_may_list_its_rows_in_any_order():
    for entries in permutations(["a 1", "b 0", "c 3", "cost 4"]):
        problem = exactlp.parse(with_column(entries))
        assert (problem.cost, problem.columns) == ((0, 4), (((2, 9),), ((0, 1), (2, 3))))


@pytest.mark.parametrize("row", ["a", "b", "c", "cost"])
def test_a_second_entry_in_a_row_is_refused_on_its_line(row):
    for entries in permutations(["a 1", "b 0", "c 3", "cost 4"]):
        with pytest.raises(exactlp.InputError, match=f"two entries in row '{row}'") as caught:
            exactlp.parse(with_column([*entries, f"{row} 5"]))
        assert caught.value.line == 13
