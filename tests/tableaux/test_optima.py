"""The source texts' optimal points and prices, wherever they are unique, by every method."""

import pytest

from exactlp.tableaux import Tableau, record
from tests.tableaux.cases import VARIANTS, case, numbers, variant_id

UNIQUE = {
    "nielsen-1.1": ("0 1", "3 0"),
    "nielsen-1.2-segment": (None, "2 0"),
    "nielsen-2.10": ("0 -1", "3 0"),
    "nielsen-2.14": (None, "2 0"),
    "nielsen-2.2": ("6 3", "101/23 4/23"),
    "nielsen-2.7": ("3 0", "0 1 0 1"),
    "nielsen-2.8": ("3 0", "0 1"),
    "nielsen-2.9": ("-101/23 -4/23", "-6 -3"),
    "nielsen-4.1": ("0 1 0 1", "3 0"),
    "nielsen-4.12": ("6/7 4/7 0 0", "24/7 -3/7"),
    "nielsen-4.5": (None, "0 0"),
    "nielsen-bland-by-position": ("5/16 7/16 1/4 0", "-3/8 0 -1/2 -9/8"),
    "nielsen-klee-minty-3": ("0 0 256", "0 0 -1"),
    "nielsen-klee-minty-6": ("0 0 0 0 0 1048576", "0 0 0 0 0 -1"),
    "luo-basel": ("4/7 6/7", "0 0 1/75 1/42"),
    "luo-bond": ("50 50", "2 1 0"),
    "luo-bond-cut": ("125/2 25", "0 1/2 0 1/2"),
    "luo-fund": ("0 240/19 880/19 400/19", "-22/95 -1/190 0 11/50"),
    "graz-10-dual-simplex": ("1 2", "1 1 0 0"),
    "graz-4-bounded-slack": ("1 4 5", "-1"),
    "graz-4-upper-bound": ("1 4", "0 1"),
    "graz-5-dual": ("0 1 1", "5/3 20/3"),
    "graz-5-primal": ("5/3 20/3", "0 1 1"),
    "graz-6-dual": ("2 1 0", "-17/5 -9/5"),
    "graz-6-primal": ("17/5 9/5", "2 1 0"),
    "graz-9-dual-simplex": ("1 2", "1 1"),
    "graz-cycling": ("1/25 0 1 0", "0 3/2 1/20"),
    "graz-dual-upper-bound": ("1 4", "0 1 0"),
    "graz-standard": ("2 1", None),
    "graz-two-phase": ("1 2", "-1 -1 0 0"),
    "murty-fertilizer": ("300 900", "5 5 0"),
    "murty-phase1": (None, "0 0 0"),
    "thesis-pivot-and-probe": (None, "0 0 1 0"),
}


@pytest.mark.parametrize(("method", "options"), VARIANTS, ids=variant_id)
def test_unique_points_and_prices(method, options):
    for name, expected in UNIQUE.items():
        result = record(case(name), method, rule="bland", **options).result
        for found, entries in zip((result.x, result.y), expected):
            assert entries is None or tuple(found.values()) == numbers(entries), name


@pytest.mark.parametrize("variable", ["x1", "x2"])
def test_one_point_of_murtys_system_minimises_both_coordinates(variable):
    run = Tableau(case("murty-phase1-system")).with_cost(variable, 1).run()
    assert tuple(run.result.x.values()) == numbers("125/8 65/16")
