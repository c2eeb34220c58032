"""Chapter 3. Every shortcut is held to the full slope-deflection equations, which use none."""

from itertools import pairwise

import pytest

import fixedmethod as fm
from fixedmethod.course import chapter03
from tests.course.helpers import by_equations, has_answers, marks, prose, quotes, run, worked

NAME = "03_shortcuts"
EQUAL = {"AB": 1, "BC": 1, "CD": 1}


def rows(frame, **options):
    return {r["label"]: r for r in fm.distribute(frame, **options).to_dict()["tables"][0]["rows"]}


@pytest.mark.parametrize(("route", "last"), [("modified", "D1"), ("release-once", "D2")])
def test_the_pinned_end(route, last):
    frame = run(NAME).propped
    exact = by_equations({"AB": 1, "BC": 1}, {"B-C": -100, "C-B": 100}, "BC")
    found = rows(frame, pinned_ends=route)
    assert found["Total"]["cells"] == pytest.approx(exact)
    assert [label for label in found if label[0] == "D"][-1] == last
    assert found["DF"]["cells"]["B-C"] == pytest.approx(0.75 / 1.75)
    quotes(prose(NAME), "the FEM becomes", -1.5 * 100)


@pytest.mark.parametrize(("r", "name"), [(-1, "| mirrors"), (-0.5, "| pinned"), (1, "| copies")])
def test_effective_stiffness(r, name):
    held, turned = (run(NAME).turned(ratio).end_moments["A-B"] for ratio in (0, r))
    assert held == pytest.approx(4 * 30000 / 6 * 0.005)
    quotes(prose(NAME), "which takes", held)
    quotes(prose(NAME), name, r, turned / held)


def test_a_load_split_in_two():
    even, odd = (
        by_equations(EQUAL, {"A-B": -30, "B-A": 30, "C-D": -30 * s, "D-C": 30 * s}, "BC")["B-A"]
        for s in (1, -1)
    )
    whole = fm.solve(run(NAME).outer_spans(20, 0)).end_moments
    assert (whole["B-A"], whole["C-D"]) == pytest.approx((even + odd, odd - even))
    quotes(prose(NAME), "That symmetric part", even, even, odd, even + odd, -even, odd, odd - even)


def test_the_overhang():
    overhung, text = run(NAME).overhung, prose(NAME)
    fem = rows(overhung(35), pinned_ends="modified")["FEM"]["cells"]
    quotes(text, "The tip load needs", fem["C-D"], fem["C-B"], -42, 42, 70 - 42, fem["B-C"])
    assert fem["B-C"] == pytest.approx(-14 * 36 / 8 + 35 * 2 / 2)
    P = 14 * 6**2 / 4 / 2  # wl²/8 − Pa/2 = 0, with a = 2
    assert fm.solve(overhung(P), "matrix").end_moments["B-A"] == pytest.approx(0, abs=1e-9)
    quotes(text, "It relieves it", P)


def test_settlement():
    settled, M = run(NAME).settled, 6 * 30000 * 0.012 / 36
    exact = by_equations(EQUAL, {"A-B": -M, "B-A": -M, "B-C": M, "C-B": M}, "BC")
    assert fm.solve(settled(30000)).end_moments == pytest.approx(exact)
    assert fm.solve(settled(60000)).end_moments["A-B"] == pytest.approx(2 * exact["A-B"])
    quotes(prose(NAME), "The chord of AB", -M, M)


def test_one_joint_at_a_time():
    released = rows(run(NAME).three_spans, order="in-turn")["D2"]["cells"]
    quotes(prose(NAME), "Joint 3 begins", sum(released.values()))
    assert sum(released.values()) == -100 - 100 / 4


@pytest.mark.parametrize(
    ("k", "order", "opening"),
    [
        (1, "together", "With $k = 1$"),
        (1, "in-turn", "in each cycle, or"),
        (5, "together", "only 2"),
    ],
)
def test_the_rates_of_convergence(k, order, opening):
    n = run(NAME)
    rate = (2 * (1 + k) / k) ** (1 if order == "together" else 2)
    errors = [n.error(n.three_spans.with_values(k=k), cycles=c, order=order) for c in range(1, 6)]
    assert [before / after for before, after in pairwise(errors)] == pytest.approx([rate] * 4)
    quotes(prose(NAME), opening, rate)


def test_the_unbalance_at_least_halves():
    for frame in (
        run(NAME).propped,
        fm.beam([3, 9, 4, 7], w=[5, -8, 0, 2]),
        fm.example("braced-frame"),
    ):
        found = rows(frame, cycles=8).values()
        sums = [sum(map(abs, row["external"].values())) for row in found if row["external"]]
        assert len(sums) == 8
        assert all(after <= before / 2 * (1 + 1e-12) for before, after in pairwise(sums))


def test_exercise_1():
    exercise = chapter03.exercise_1()
    M = by_equations({"AB": 3, "BC": 4}, {"A-B": -30, "B-A": 30, "B-C": -80, "C-B": 80}, "BC")
    has_answers(exercise, 0.5, -15 * 64 / 8, M["A-B"], M["B-A"])
    quotes(worked(exercise), "BC counts", 3, 0.5, 80, -120)
    assert not any(marks(exercise, [4 / 7, -80, -17.5, 55]))


def test_exercise_2():
    exercise, k = chapter03.exercise_2(), {"AB": 1, "BC": 2, "CD": 1}
    even, odd = (
        by_equations(k, {"A-B": -60, "B-A": 60, "C-D": -60 * s, "D-C": 60 * s}, "BC")["B-A"]
        for s in (1, -1)
    )
    M = by_equations(k, {"A-B": -120, "B-A": 120}, "BC")
    has_answers(exercise, even, odd, M["B-A"], M["C-D"])
    quotes(worked(exercise), "On the left", even, odd, M["B-A"], -even, odd, M["C-D"])


def test_exercise_3():
    exercise = chapter03.exercise_3()
    M = by_equations({"BC": 4, "CD": 2}, {"B-A": 40, "B-C": -60, "C-B": 60}, "BC")
    has_answers(exercise, 20 * 2**2 / 2, M["C-B"], M["D-C"])
    quotes(worked(exercise), "The overhang", 40, M["B-C"], -60, 60 + 20 / 2)


def test_exercise_4():
    exercise, left, right = chapter03.exercise_4(), -6 * 240 / 4**2, 6 * 240 / 6**2
    fem = {"A-B": left, "B-A": left, "B-C": right, "C-B": right}
    M = by_equations({"AB": 1 / 4, "BC": 1 / 6}, fem, "B")
    has_answers(exercise, left, right, M["A-B"], M["B-A"])
    quotes(worked(exercise), "The chord", left, right, 0.6, 0.4)
