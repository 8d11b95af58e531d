"""proofs/ compiles, rests on no axiom, and agrees with its pages."""

import pkgutil
import re
import shutil

import pytest

from tests.proofs.coq import CLOSED, PROOFS, compile_text, coqc, project
from tests.support import ROOT

OPTIONS, FILES = project()
SOURCES = {name: (PROOFS / name).read_text(encoding="utf-8") for name in FILES}
PAGES = [*sorted(PROOFS.glob("*.md")), ROOT / "docs" / "trust.md"]

MAIN_THEOREMS = {
    *("eliminate_projects", "eliminate_combines", "farkas_inequalities", "farkas_standard"),
    *("gordan", "stiemke", "weak_duality", "strong_duality", "complementary_slackness"),
    *("trichotomy", "every_problem_has_an_outcome", "certificate_exists", "checker_sound"),
}


def theorems(source):
    return re.findall(r"(?m)^ *Theorem (\w+)", source)


def test_the_course_compiles_and_every_theorem_is_closed(tmp_path):
    for name in FILES:
        shutil.copy(PROOFS / name, tmp_path)
        run = coqc(tmp_path, *OPTIONS, name)
        assert run.returncode == 0, run.stderr
    names = theorems("".join(SOURCES.values()))
    assert set(names) >= MAIN_THEOREMS
    imports = f"From ExactLP Require Import {' '.join(name[:-2] for name in FILES)}.\n"
    questions = "".join(f"Print Assumptions {name}.\n" for name in names)
    run = compile_text(tmp_path, imports + questions, *OPTIONS)
    assert run.stdout.splitlines() == [CLOSED] * len(names), run.stderr


def test_the_project_lists_every_file():
    assert sorted(FILES) == sorted(path.name for path in PROOFS.glob("*.v"))


@pytest.mark.parametrize("name", FILES)
def test_nothing_is_assumed_and_there_are_examples(name):
    shortcuts = r"\b(Admitted|admit|Abort|Axioms?|Parameters?|Conjecture|Unset|bypass_check)\b"
    assert not re.search(shortcuts, SOURCES[name])
    assert set(re.findall(r"(?m)^(.*)Require", SOURCES[name])) <= {"From Coq ", "From ExactLP "}
    assert "\nExample " in SOURCES[name].partition("(** * Examples *)")[2]


@pytest.mark.parametrize("name", FILES)
def test_each_file_has_a_page_that_names_its_theorems(name):
    page = (PROOFS / name).with_suffix(".md").read_text(encoding="utf-8")
    table = page.partition("| Coq |")[2]
    cells = " ".join(line.split("|")[2] for line in table.splitlines()[2:] if line.startswith("|"))
    named = set(re.findall(r"`(\w+)`", cells))
    defined = re.findall(
        r"(?:Theorem|Lemma|Example|Definition|Fixpoint|Inductive|Record) (\w+)", SOURCES[name]
    )
    assert set(theorems(SOURCES[name])) <= named <= set(defined)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_python_names(page):
    text = page.read_text(encoding="utf-8")
    links = re.findall(r"\]\(([^)#:]+)[)#]", text)
    assert links
    assert [link for link in links if not (page.parent / link).exists()] == []
    for name in re.findall(r"`(exactlp(?:\.\w+)+)", text):
        pkgutil.resolve_name(name)
    tests = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/proofs/*.py"))
    assert [name for name in re.findall(r"`(test_\w+)`", text) if f"def {name}(" not in tests] == []
