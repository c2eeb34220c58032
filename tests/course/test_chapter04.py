"""Chapter 4, against slope-deflection equations and statics written out here."""

import pytest

import fixedmethod as fm
from fixedmethod.course import chapter04
from tests.course.helpers import by_equations, has_answers, marks, prose, quotes, run, worked

NAME = "04_frames_without_sway"
BEAMS = {"GH": (12, 6), "HI": (12, 8), "DE": (18, 6), "EF": (18, 8)}  # w and l


def test_the_brace():
    portal, fem = run(NAME).portal, {"B-C": -100 * 2 * 36 / 64, "C-B": 100 * 4 * 6 / 64}
    M = by_equations({"AB": 1, "BC": 1, "DC": 1}, fem, "BC")
    push = sum(M[end] for end in ("A-B", "B-A", "D-C", "C-D")) / 4
    assert portal(2, True).reactions["C"]["Fx"] == pytest.approx(-push)
    quotes(prose(NAME), "the brace pushes with", push)
    assert portal(2, False).displacements["B"]["dx"] > 0
    assert [portal(a, True).reactions["C"]["Fx"] for a in (0, 4, 8)] == pytest.approx([0] * 3)


def test_the_cross():
    n, text = run(NAME), prose(NAME)
    df, fem, first = fm.distribute(n.cross).to_dict()["tables"][0]["rows"][:3]
    ends = ("B-A", "B-D", "B-E", "B-C")
    assert [first["cells"][end] for end in ends] == pytest.approx([10, 15, 15, 10])
    quotes(text, "Here Σk", *(df["cells"][end] for end in ends), 24 * 25 / 12, -100 * 8 / 8)
    quotes(text, "The external moment of", fem["external"]["B"], 10, 15, 15, 10)
    for kc, opening in ((3, "Here it jumps"), (1e5, "They approach")):
        M = n.crossed(kc).end_moments
        quotes(text, opening, M["B-A"], -M["B-C"])
    quotes(text, "With very slender", n.crossed(1e-5).end_moments["B-A"])


def test_a_positive_end_moment_has_its_tension_on_the_right():
    solution = run(NAME).crossed(3)  # a column's M is positive with tension on the page's right
    assert solution.end_moments["B-E"] > 0 and solution.member("B-E").moment(0) > 0
    assert solution.end_moments["B-D"] > 0 and solution.member("B-D").moment(0) < 0


def test_the_table_of_the_frame():
    n, text, fem = run(NAME), prose(NAME), {}
    for (i, j), (w, l) in BEAMS.items():
        quotes(text, f"| {i}{j} |", w, l, w * l**2 / 12, w * l**2 / 8, w * l / 2)
        fem |= {f"{i}-{j}": -w * l**2 / 12, f"{j}-{i}": w * l**2 / 12}
    k = dict.fromkeys(["AD", "BE", "CF", "DG", "EH", "FI"], 3)
    k |= {"DE": 2, "EF": 2, "GH": 1, "HI": 1}
    exact, M = by_equations(k, fem, "DEFGHI"), n.table.end_moments
    assert fm.solve(n.frame).end_moments == pytest.approx(exact)
    quotes(text, "out by more than", max(abs(M[end] - exact[end]) for end in M))
    carried = 0.25 * 54 / 2, 0.6 * 28 / 2, -0.25 * 96 / 2
    quotes(text, "Follow joint E", 54, -96, 42, *carried, 3.2, -3.2)
    assert n.table.to_dict()["tables"][0]["rows"][3]["external"]["E"] == -3.2
    at_E = [M[f"E-{far}"] for far in "DBHF"]
    quotes(text, "At E,", *map(abs, at_E), sum(at_E))
    quotes(text, "Column BE has", M["B-E"], M["E-B"])


def test_the_forces_in_the_frame():
    solution, text = run(NAME).solution, prose(NAME)
    M, Q, N = solution.end_moments, solution.end_shears, solution.end_axials
    quotes(text, "At the middle of EF", M["F-E"], -M["E-F"], solution.member("E-F").midspan_moment)
    quotes(text, "Q_{ED} =", M["D-E"], M["E-D"], Q["E-D"], M["E-F"], M["F-E"], Q["E-F"])
    quotes(text, "In column DG", M["D-G"], M["G-D"], Q["D-G"])
    quotes(text, "column below, DG", Q["G-H"], N["D-G"])
    quotes(text, "to the right, GH", Q["D-G"], N["G-H"])
    quotes(text, "column below, EH", Q["H-G"], Q["H-I"], N["E-H"])
    quotes(text, "column below, BE", N["E-H"], Q["E-D"], Q["E-F"], N["B-E"])
    assert N["E-B"] == pytest.approx(N["E-H"] + Q["E-D"] - Q["E-F"])
    assert N["E-F"] == pytest.approx(N["E-D"] + Q["E-B"] - Q["E-H"])
    assert min(N["D-E"], N["E-F"]) > 0 > max(N["G-H"], N["H-I"])
    quotes(text, "A quick estimate", 30 * 7, -N["B-E"])
    quotes(text, "The vertical reactions", 30 * 14, -solution.equilibrium["M"], 30 * 14 * 7)


def test_the_worst_loads():
    empty, full = map(run(NAME).pattern, (0, 40))
    assert empty.member("E-F").peaks[0][1] > full.member("E-F").peaks[0][1]
    assert full.end_moments["E-F"] < empty.end_moments["E-F"] < 0
    change = {end: abs(M - empty.end_moments[end]) for end, M in full.end_moments.items()}
    assert max(change[end] for end in ("G-H", "H-G", "H-I", "I-H")) < change["E-D"] / 10


def test_exercise_1():
    exercise, fem = chapter04.exercise_1(), {"A-B": -25, "B-A": 25, "B-C": -120, "C-B": 120}
    k, ends = {"AB": 2, "BC": 2, "DB": 4, "BE": 4}, ("B-A", "B-D", "B-E", "B-C")
    M, slip = by_equations(k, fem, "BCD"), by_equations(k, fem, "B")
    has_answers(exercise, *(M[end] for end in ends))
    assert not any(marks(exercise, [slip[end] for end in ends]))
    quotes(worked(exercise), "In the order", 2, 3, 4, 1.5, 10.5, 25, -180, 155)


def test_exercise_2():
    exercise = chapter04.exercise_2()
    M = by_equations({"AB": 1, "BC": 2, "DC": 1}, {"B-C": -96, "C-B": 96}, "BC")
    shear = -(M["A-B"] + M["B-A"]) / 4
    has_answers(exercise, M["B-A"], M["A-B"], -18 * 8 / 2, shear)
    quotes(worked(exercise), "The column's shear", M["A-B"], M["B-A"], shear, 72, -72, shear)


def test_exercise_3():
    exercise, k = chapter04.exercise_3(), {"AD": 1, "BE": 1, "CF": 1, "DE": 2, "EF": 2}

    def answers(M):
        left, right = -90 - (M["D-E"] + M["E-D"]) / 6, -(M["E-F"] + M["F-E"]) / 6
        return M["D-E"], M["E-D"], M["E-F"], left - right, right

    has_answers(exercise, *answers(by_equations(k, {"D-E": -90, "E-D": 90}, "DEF")))
    hand = answers(fm.distribute(exercise.figure, cycles=5, decimals=1).end_moments)
    assert all(marks(exercise, hand)) and all(marks(exercise, [f"{v:.1f}" for v in hand]))
    quotes(worked(exercise), "From these totals", *hand[:2], hand[3] + hand[4], *hand[2::2])
    quotes(worked(exercise), "So the middle column", *hand[3:])
