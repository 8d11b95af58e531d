"""The pivots, counts and tables of the source texts' worked examples, misprints corrected."""

from fractions import Fraction

import pytest

from exactlp import parse, solve
from exactlp.tableaux import Tableau, record, smaller_form
from tests.tableaux.cases import (
    basic_values,
    basis,
    case,
    column,
    d,
    klee_minty,
    numbers,
    pivots,
)


def objectives(run):
    return (run.first.objective, *(pivot.after.objective for pivot in run.pivots))


def vector(mapping):
    return tuple(mapping.values())


@pytest.mark.parametrize(
    ("name", "rule", "expected"),
    [
        ("nielsen-4.5", "dantzig", "2/5 3/6"),
        ("nielsen-4.5", "bland", "2/5 3/6"),
        ("nielsen-klee-minty-3", "dantzig", "1/4 2/5 4/1 3/6 1/4 5/2 4/1"),
        ("nielsen-bland-by-position", "bland", "1/5 3/6 2/7 4/2 6/8 2/4"),
        ("luo-bond", "dantzig", "1/4 2/3"),
        ("luo-bond", "bland", "1/4 2/3"),
        ("graz-standard", "dantzig", "1/4 2/3"),
        ("graz-two-phase", "dantzig", "2/8 1/7"),
        ("graz-cycling", "dantzig", "1/5 2/6 3/1 4/2 5/3 6/4"),
        ("graz-cycling", "bland", "1/5 2/6 3/1 4/2 1/7 5/4"),
        ("graz-cycling", "lexicographic-tableau", "1/5 2/6 3/2 4/7 5/4"),
        ("graz-cycling", "lexicographic", "1/6 3/7"),
        ("graz-cycling", "greatest-improvement", "3/7 1/6"),
        ("graz-cycling", "steepest-edge", "1/5 2/6 3/1 5/2 1/7"),
        ("murty-fertilizer", "dantzig", "1/5 2/3 5/4"),
        ("murty-fertilizer", "bland", "1/5 2/3 5/4"),
    ],
)
@pytest.mark.parametrize("method", ["simplex", "revised-simplex"])
def test_pivot_sequences(name, rule, expected, method):
    assert pivots(record(case(name), method, rule=rule)) == expected


class TestNielsen:
    def test_2_5_a_basis_with_the_free_variable(self):
        tableau = Tableau(case("nielsen-2.2"), [3, 2])
        assert basic_values(tableau) == numbers("138/7 15/7")
        assert column(tableau, "x1") == numbers("23/7 -1/7")
        assert d(tableau, 1) == numbers("-101/7")

    def test_2_5_the_smaller_canonical_form(self):
        form = smaller_form(case("nielsen-2.2"))
        assert form.problem == parse("min -101/7 x1 - 150/7; r1: -23/7 x1 >= -138/7; x1 >= 0")
        small = solve(form.problem)
        back = small.carried_back(form)
        assert (small.objective, back.objective) == (-108, 108)
        assert (vector(back.x), vector(back.y)) == ((6, 3), numbers("101/23 4/23"))

    def test_4_1(self):
        tableau = Tableau(case("nielsen-4.1"), [2, 3])
        assert (basic_values(tableau), d(tableau, 1, 4)) == ((2, 1), (4, -3))
        assert vector(tableau.ratios(4)) == (2, 1)
        run = tableau.run()
        assert (pivots(run), d(run.last, 1, 3)) == ("4/3", numbers("1/2 3"))

    @pytest.mark.parametrize(("b2", "stays"), [(100, True), (1, True), ("999/1000", False)])
    def test_4_11_the_range_of_a_right_hand_side(self, b2, stays):
        assert Tableau(case("nielsen-4.1"), [2, 4]).with_rhs("r2", b2).is_optimal == stays

    def test_4_2_the_other_end_of_an_optimal_edge(self):
        tableau = Tableau(case("nielsen-2.14"), [2, 4])
        assert d(tableau, 1, 3) == (0, 2)
        other = tableau.exchange(1, 2)
        assert other.is_optimal
        assert vector(other.x) == numbers("2 0 0 10/3")

    def test_4_2_no_ratio(self):
        tableau = Tableau(case("nielsen-1.2-unbounded"), [2, 3])
        assert (d(tableau, 1), column(tableau, "x1")) == ((-4,), numbers("-2/3 -7/6"))
        assert tableau.ratios(1) == {}
        assert tableau.result().status == "unbounded"

    def test_4_5_the_expanded_problem(self):
        run = record(case("nielsen-4.5"))
        assert basis(run.first) == (5, 6)
        assert vector(run.first.reduced_costs) == numbers("1/6 -2 1 -1 0 0")
        assert (objectives(run), vector(run.result.x)) == ((3, 1, 0), (0, 2, 1, 0, 0, 0))

    def test_4_5_is_phase_one_of_4_1(self):
        run = record(case("nielsen-4.1"), artificials="all")
        assert vector(run.first.reduced_costs) == numbers("1/6 -2 1 -1 0 0")
        assert pivots(run) == "2/5 3/6 4/3"
        assert [pivot.phase for pivot in run.pivots] == [1, 1, 2]

    def test_4_6_piecewise_phase_one(self):
        run = record(case("nielsen-4.1"), start="piecewise")
        assert (basis(run.first), basic_values(run.first)) == ((3, 4), (-1, 2))
        assert d(run.first, 1, 2) == numbers("-1/2 -1")
        assert (pivots(run), run.pivots[0].step, run.result.objective) == ("2/3", 1, 3)

    def test_4_10_the_step_goes_on_to_the_last_violated_row(self):
        problem = parse("min x; x >= 1; x >= 3; x >= 2; x >= 0")
        run = record(problem, start="piecewise")
        assert (pivots(run), run.pivots[0].step) == ("1/3", 3)

    def test_4_12_dual_simplex_after_a_new_right_hand_side(self):
        tableau = record(case("nielsen-4.1")).last.with_rhs("r2", 0)
        assert tableau == Tableau(case("nielsen-4.12"), [2, 4])
        assert (basic_values(tableau), vector(tableau.y)) == ((1, -1), (3, 0))
        assert tableau.inverse[1] == (-1, 1)
        assert (tableau.rows["x4"]["x1"], tableau.rows["x4"]["x3"]) == numbers("-7/6 1")
        run = tableau.run()
        assert (run.method, pivots(run)) == ("dual-simplex", "1/4")
        assert (run.pivots[0].step, objectives(run)) == (Fraction(3, 7), numbers("3 24/7"))
        assert vector(run.result.y) == numbers("24/7 -3/7")

    @pytest.mark.parametrize(
        ("m", "bland"), list(zip(range(2, 10), (3, 5, 9, 15, 25, 41, 67, 109)))
    )
    def test_klee_minty_counts(self, m, bland):
        rules = ("dantzig", "bland", "greatest-improvement", "steepest-edge")
        counts = [len(record(klee_minty(m), rule=rule).pivots) for rule in rules]
        assert counts == [2**m - 1, bland, 1, 1]

    def test_klee_minty_objectives(self):
        assert [klee_minty(m) for m in (3, 6)] == [case(f"nielsen-klee-minty-{m}") for m in (3, 6)]
        assert objectives(record(klee_minty(3))) == (0, -16, -48, -64, -192, -208, -240, -256)

    def test_bland_by_position_cycles(self):
        tableau = Tableau(case("nielsen-bland-by-position"))
        nonbasic, made, seen = list(tableau.nonbasic), [], []
        for _ in range(7):
            entering = next(name for name in nonbasic if name in tableau.candidates())
            ratios = tableau.ratios(entering)
            leaving = min(ratios, key=ratios.get)  # the first row among ties
            nonbasic[nonbasic.index(entering)] = leaving
            made.append(f"{tableau.number(entering)}/{tableau.number(leaving)}")
            seen.append(tableau := tableau.pivot(entering, leaving))
        assert " ".join(made) == "1/5 3/6 5/7 2/1 6/3 7/5 1/2"
        assert seen[6] == seen[0]


class TestLuo:
    def test_bond(self):
        first, second = (pivot.after for pivot in record(case("luo-bond")).pivots)
        assert (basis(first), basic_values(first)) == ((3, 1, 5), (25, 75, 135))
        assert (first.objective, d(first, 2, 4)) == (300, (-1, 2))
        assert (basis(second), basic_values(second)) == ((2, 1, 5), (50, 50, 10))
        assert d(second, 3, 4) == (2, 1)

    def test_bond_with_a_cut(self):
        tableau = Tableau(case("luo-bond-cut"), [1, 2, 5, 6])
        solved = record(case("luo-bond")).last
        assert solved.with_row("cut", {"x1": 6, "x2": 5}, upper=500) == tableau
        assert basic_values(tableau) == (50, 50, 10, -50)
        assert vector(tableau.rows["s4"]) == (0, 0, -4, -1, 0, 1)
        assert vector(tableau.ratios(6)) == numbers("1/2 1")
        run = tableau.run()
        assert (pivots(run), basis(run.last)) == ("3/6", (1, 2, 5, 3))
        assert basic_values(run.last) == numbers("125/2 25 145/2 25/2")
        assert d(run.last, 4, 6) == numbers("1/2 1/2")

    def test_fund_with_a_lower_requirement(self):
        run = record(case("luo-fund")).last.with_rhs("large", 24).run()
        assert (run.pivots, run.result.objective) == ((), Fraction(1132, 95))


class TestGraz:
    def test_running_example_and_its_tie(self):
        problem = case("graz-standard")
        tableau = Tableau(problem).pivot(1, 4)
        assert tableau.objective == Fraction(3, 2)
        assert tableau.choices("dantzig") == [("x2", "s1"), ("x2", "s3")]
        assert vector(tableau.ratios(2)) == (1, 1)
        assert vector(tableau.pivot(2, 5).result().y) == numbers("0 1/2 3/2")
        assert vector(tableau.pivot(2, 3).result().y) == numbers("3/5 1/5 0")
        unproved = Tableau(problem, [1, 2, 4])
        assert (vector(unproved.x), d(unproved, 5), unproved.is_optimal) == ((2, 1), (-1,), False)
        assert basic_values(Tableau(problem, [2, 3, 4])) == (1, 2, 4)

    def test_two_phases(self):
        run = record(case("graz-two-phase"))
        assert run.columns[6:] == ("a1", "a2")
        assert [run.first.infeasibility, *(p.after.infeasibility for p in run.pivots)] == [5, 1, 0]
        assert [pivot.phase for pivot in run.pivots] == [1, 1]

    def test_m_method_with_one_artificial(self):
        run = record(case("graz-two-phase"), start="big-m", artificials="single")
        assert (basis(run.first), basic_values(run.first)) == ((7, 4, 5, 6), (3, 1, 6, 6))
        assert list(map(str, d(run.first, 1, 2))) == ["1 - M", "2 - M"]
        assert pivots(run) == "1/4 2/7"
        assert [pivot.after.values["a0"] for pivot in run.pivots] == [2, 0]

    def test_upper_bounds(self):
        run = record(case("graz-4-bounded-slack"))
        assert (basis(run.first), run.first.ratios(2)) == ((3,), {"x2": 4, "x3": 3})
        assert (pivots(run), objectives(run)) == ("2/3 1/2", (0, 12, 15))
        assert [pivot.step for pivot in run.pivots] == [3, 1]
        assert [pivot.after.at_upper for pivot in run.pivots] == [("x3",), ("x2", "x3")]

    @pytest.mark.parametrize("name", ["graz-9-dual-simplex", "graz-10-dual-simplex"])
    def test_dual_simplex(self, name):
        run = record(case(name), "dual-simplex")
        assert (pivots(run), objectives(run)) == ("1/3 2/4", (0, -3, -5))
        assert vector(run.first.ratios(3)) == (1, 2)

    def test_dual_simplex_with_an_upper_bound(self):
        run = record(case("graz-dual-upper-bound"), "dual-simplex")
        assert (run.first.at_upper, basic_values(run.first)) == (("x2",), (6, -1, 1))
        assert vector(run.first.ratios(4)) == (1, 4)
        assert (pivots(run), objectives(run)) == ("1/4", (16, 15))

    def test_the_cycle_returns_to_the_first_tableau(self):
        run = record(case("graz-cycling"))
        assert (run.status, run.result, run.last) == ("cycling", None, run.first)


class TestMurty:
    def test_the_memory_matrix_proves_inconsistency(self):
        run = record(case("murty-inconsistent"), "gauss-jordan")
        assert run.last.inverse == ((2, 1, 0), (1, 1, 0), (-1, -1, 1))
        rows = [vector(row)[:4] for row in run.last.rows.values()]
        assert rows == [(1, 0, 4, -4), (0, 1, 3, -3), (0, 0, 0, 0)]
        assert (vector(run.last.rhs), vector(run.result.farkas)) == ((20, 15, 2), (-1, -1, 1))

    def test_a_pivot_step(self):
        run = record(case("murty-gauss-jordan"), "gauss-jordan")
        after = run.pivots[0].after
        assert [vector(row)[:3] for row in after.rows.values()][1:] == [(0, 1, -3), (0, -1, -3)]
        assert vector(after.rhs)[1:] == (30, 20)
        assert vector(run.result.x) == numbers("20/3 5 -25/3")

    def test_blending_has_rank_four(self):
        run = record(case("murty-blending"), "gauss-jordan")
        assert (len(run.pivots), vector(run.result.x)) == (4, numbers("1/4 17/50 39/100 1/50"))
        assert [a * -100 for a in run.last.inverse[4]] == [1, 1, 1, 1, -100]

    def test_fertilizer(self):
        assert objectives(record(case("murty-fertilizer"))) == (0, 7500, 12500, 13500)


class TestPivotAndProbe:
    def test_the_specific_most_violated_constraint(self):
        run = record(case("thesis-pivot-and-probe"), "pivot-and-probe")
        relaxation, _, probe, _ = run.stages
        assert dict(relaxation.figures) == {2: (6,), 3: (6,)}
        relaxed = run.pivots[1].after
        assert (vector(relaxed.x), relaxed.objective, d(relaxed, 3, 4)) == ((12, 12), 24, (1, 1))
        table = [
            (room / (room + miss), -step, step * miss) for _, (room, miss, step) in probe.figures
        ]
        assert table == [numbers("1/2 -1 12"), numbers("1/2 -3/8 45/4")]
        assert (pivots(run), vector(run.result.x)) == ("1/4 2/3 3/5", (8, 4))

    def test_either_other_choice_takes_a_fourth_pivot(self):
        relaxed = Tableau(case("thesis-pivot-and-probe")).exchange(1, 4).exchange(2, 3)
        rows = [
            (relaxed.rhs[s], relaxed.rows[s]["s1"], relaxed.rows[s]["s2"]) for s in ("s3", "s4")
        ]
        assert rows == [(-12, -1, -1), numbers("-30 -8/3 -7/3")]
        with_r4 = relaxed.pivot(3, 6)
        assert (vector(with_r4.x), with_r4.objective) == (numbers("33/4 9/2"), Fraction(51, 4))
        assert with_r4.candidates() == {"s3": Fraction(3, 4)}
        assert (pivots(with_r4.run()), vector(with_r4.run().result.x)) == ("4/5", (6, 6))
        other_tie = relaxed.pivot(4, 5)
        assert (vector(other_tie.x), pivots(other_tie.run())) == ((4, 8), "3/6")

    def test_no_number_of_the_data_can_stand_for_m(self):
        problem = parse("max x + y; x - y <= 1; y - x <= 1; 1/10 x + 1/10 y <= 1; x, y >= 0")
        run = record(problem, "pivot-and-probe")
        assert "regularisation" in [stage.kind for stage in run.stages]
        assert run.result.objective == 10
