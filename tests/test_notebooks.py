"""Each lesson runs from top to bottom, and the solution of each exercise passes its check.

An exercise is a cell that begins `answer = None`. The Markdown cell after it holds the solution, as
a block of Python that sets `answer`.
"""

import os
import re
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient

FOLDER = Path(__file__).parent.parent / "notebooks"
LESSONS = sorted(FOLDER.glob("*.ipynb"))
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def solved_exercises(notebook):
    for cell, following in pairwise(notebook.cells):
        if cell.cell_type == "code" and cell.source.startswith("answer = None"):
            (solution,) = re.findall(r"```python\n(.*?)```", following.source, re.DOTALL)
            yield nbformat.v4.new_code_cell(solution + cell.source.partition("\n")[2])


def execute(notebook, folder):
    """In this interpreter, whatever kernels the user has installed."""
    client = NotebookClient(
        notebook, timeout=300, coalesce_streams=True, resources={"metadata": {"path": folder}}
    )
    client.km = client.create_kernel_manager()
    client.km.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
    with TemporaryDirectory() as sockets:  # pytest's folders can be too long for a socket's name
        if os.name == "posix":
            client.km.transport, client.km.ip = "ipc", os.path.join(sockets, "kernel")
        client.execute(cleanup_kc=True)


def kinds(cell):
    """Of each output: the stream's name, or the media types. Notices on stderr do not count."""
    found = [output.get("name") or sorted(output.data) for output in cell.get("outputs", [])]
    return [kind for kind in found if kind != "stderr"]


def shown(cell):
    return "".join(o.get("text") or o.data.get("text/html", "") for o in cell.outputs)


@each_lesson
def test_a_lesson_runs_and_its_solutions_are_accepted(path, tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    committed, fresh = nbformat.read(path, 4), nbformat.read(path, 4)
    exercises = list(solved_exercises(committed))
    fresh.cells += exercises

    execute(fresh, tmp_path)

    for old, new in zip(committed.cells, fresh.cells):
        assert kinds(old) == kinds(new), f"run the notebook again and save it:\n{old.source}"
    assert len(exercises) >= 3
    for cell in exercises:
        assert re.search(r"\b(Correct|Exact)\.", shown(cell)), cell.source
        assert not re.search(r"Not correct|Wrong", shown(cell)), cell.source


@each_lesson
def test_a_lesson_is_saved_from_one_clean_run(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    outputs = [output for cell in code for output in cell.outputs]
    assert notebook.metadata.kernelspec.name == "python3"
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any("execution" in cell.metadata for cell in code)
    assert not any(o.output_type == "error" or o.get("name") == "stderr" for o in outputs)
    assert any("image/png" in output.get("data", {}) for output in outputs)


def test_the_index_lists_every_lesson_and_all_links_lead_somewhere():
    index = (FOLDER / "README.md").read_text(encoding="utf-8")
    cells = [cell for path in LESSONS for cell in nbformat.read(path, 4).cells]
    prose = index + "".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert re.findall(r"\]\((\S+\.ipynb)\)", index) == [path.name for path in LESSONS]
    for target in re.findall(r"\]\(([^)#]+)", prose):
        assert (FOLDER / target).exists(), target
