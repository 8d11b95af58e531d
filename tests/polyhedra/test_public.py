"""The sample polyhedra of cddlib and lrslib."""

import pytest

from exactlp import read
from exactlp.polyhedra import project, redundancy, vertices
from tests.polyhedra import oracles
from tests.support import answers, public


def test_counts_of_vertices_rays_and_irredundant_rows():
    expected = answers(public("polyhedra"))
    assert len(expected) == 15
    for file, row in expected.items():
        problem = read(public("polyhedra", file))
        found, rows = vertices(problem), project(problem)
        counts = {
            "dimension": len(problem.variables),
            "inequalities": len(problem.rows),
            "irredundant": "NA" if rows.contradiction else len(rows.rows),
            "vertices": len(found.vertices),
            "rays": len(found.rays),
        }
        assert {"file": file} | {key: str(count) for key, count in counts.items()} == row


@pytest.mark.parametrize(("name", "facets"), [("project1", 14), ("project2", 86)])
def test_projections_have_exactly_the_published_facets(name, facets):
    problem = read(public("polyhedra", f"{name}.ine"))
    projection = project(problem, "x1,x2,x3")
    published = oracles.canonical_rows(read(public("polyhedra", f"{name}res.ine")))
    assert len(projection.rows) == len(published) == facets
    assert oracles.canonical_rows(projection.to_problem()) == published
    assert all(oracles.adds_up(problem, row.to_dict()) for row in projection.rows)


def test_plain_elimination_keeps_every_pair():
    problem = read(public("polyhedra", "project1.ine"))
    plain = project(problem, eliminate="x6,x5,x4", mode="plain")
    assert [step.system.size for step in plain._run.steps] == [44, 212, 4835]


def test_the_redundant_rows_are_those_that_the_file_names():
    found = redundancy(read(public("polyhedra", "sampleh7.ine")))
    assert [f.place.name for f in found.redundant] == ["r3", "r4", "r5", "r9", "r10"]
