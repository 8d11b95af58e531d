"""The source texts' examples, and short ways to write what is expected of them."""

from fractions import Fraction

from exactlp import Problem, read
from tests.support import DATA

CASES = DATA / "cases"

VARIANTS = [
    *(
        ("simplex", {"start": start, "artificials": artificials})
        for start in ("two-phase", "big-m")
        for artificials in ("needed", "all", "single")
    ),
    ("simplex", {"start": "piecewise"}),
    ("revised-simplex", {}),
    ("dual-simplex", {}),
    ("primal-dual-simplex", {}),
    ("pivot-and-probe", {}),
    ("pivot-and-probe", {"start": "piecewise"}),
    ("smaller-form", {}),
]


def variant_id(value):
    return "-".join(value.values()) if isinstance(value, dict) else value


def case(name):
    return read(CASES / f"{name}.lp")


def numbers(text):
    return tuple(map(Fraction, text.split()))


def pivots(run):
    return " ".join(map(str, run.pivots))


def basic_values(tableau):
    return tuple(tableau.values[name] for name in tableau.basis)


def basis(tableau):
    return tuple(map(tableau.number, tableau.basis))


def d(tableau, *columns):
    """The reduced costs of these column numbers."""
    return tuple(tableau.reduced_costs[tableau.columns[k - 1]] for k in columns)


def column(tableau, name):
    return tuple(row[name] for row in tableau.rows.values())


def klee_minty(m):
    matrix = [[2 * 4 ** (i - j) if j < i else int(i == j) for j in range(m)] for i in range(m)]
    cost = [-(4 ** (m - 1 - j)) for j in range(m)]
    return Problem.from_arrays(cost, matrix, row_upper=[16**i for i in range(m)])
