"""Chapter 2, against the closed forms of the usual fixed-end moment tables."""

from math import sqrt

import pytest
import sympy as sp

import fixedmethod as fm
from fixedmethod.course import chapter02
from tests.course.helpers import by_equations, has_answers, marks, prose, quotes, run, worked

NAME = "02_loads"
a, l, P, w, M = sp.symbols("a l P w M", positive=True)
b = l - a
# C_ij, C_ji, M0, Q_i and Q_j; then the same load on a span of 6, with a = 2, P = 9, w = 5, M = 7.
REFERENCE = {
    "P at mid-span": ([P * l / 8, P * l / 8, P * l / 4, P / 2, P / 2], [{"P": 9}]),
    "P at a": (
        [P * a * b**2 / l**2, P * a**2 * b / l**2, P * a / 2, P * b / l, P * a / l],
        [{"P": 9, "at": 2}],
    ),
    "P at each third point": (
        [2 * P * l / 9, 2 * P * l / 9, P * l / 3, P, P],
        [{"P": 9, "at": 2}, {"P": 9, "at": 4}],
    ),
    "w on the whole span": (
        [w * l**2 / 12, w * l**2 / 12, w * l**2 / 8, w * l / 2, w * l / 2],
        [{"w": 5}],
    ),
    "w on the left half": (
        [11 * w * l**2 / 192, 5 * w * l**2 / 192, w * l**2 / 16, 3 * w * l / 8, w * l / 8],
        [{"w": 5, "to": 3}],
    ),
    "triangle, 0 at i to w at j": (
        [w * l**2 / 30, w * l**2 / 20, w * l**2 / 16, w * l / 6, w * l / 3],
        [{"w": [0, 5]}],
    ),
    "triangle, w at mid-span": (
        [5 * w * l**2 / 96, 5 * w * l**2 / 96, w * l**2 / 12, w * l / 4, w * l / 4],
        [{"w": [0, 5], "to": 3}, {"w": [5, 0], "from": 3}],
    ),
    "clockwise couple M at a": (
        [M * b * (b - 2 * a) / l**2, M * a * (2 * b - a) / l**2, M / 2, -M / l, M / l],
        [{"M": 7, "at": 1}],
    ),
}


def basic_values(loads):
    loads = [{"member": "A-B", **load} for load in loads]
    clamped = fm.solve(fm.beam(6, left="fixed", right="fixed", loads=loads), "matrix").end_moments
    simple = fm.solve(fm.beam(6, loads=loads), "matrix")
    reactions = (simple.reactions[node]["Fy"] for node in "AB")
    return [-clamped["A-B"], clamped["B-A"], simple.member("A-B").midspan_moment, *reactions]


@pytest.mark.parametrize("name", REFERENCE)
def test_a_row_of_the_reference_table(name):
    derived, (formulas, loads) = run(NAME).reference, REFERENCE[name]
    assert derived.keys() == REFERENCE.keys()
    assert (derived[name] - sp.Matrix([formulas])).expand().is_zero_matrix
    values = {l: 6, a: loads[0].get("at", 0), P: 9, w: 5, M: 7}
    assert basic_values(loads) == pytest.approx([float(f.subs(values)) for f in formulas])


def test_loads_in_the_right_half():
    assert "$Pb/2$ for the force, and $-M/2$ for the couple" in prose(NAME)
    assert basic_values([{"P": 9, "at": 5}])[2] == pytest.approx(9 * 1 / 2)
    assert basic_values([{"M": 7, "at": 5}])[2] == pytest.approx(-7 / 2)


def test_the_worst_place_for_a_point_load():
    n = run(NAME)
    assert l / 3 in sp.solve(n.C_ij.diff(a), a) and n.C_ij.subs(a, l / 3) == 4 * P * l / 27
    assert n.clamped(2).end_moments["A-B"] == pytest.approx(-4 * 90 * 6 / 27)
    quotes(prose(NAME), "At a third of the span", 4 * 90 * 6 / 27)


def test_one_total_in_four_shapes():
    n, Wl = run(NAME), 120 * 6
    C = {"uniform": Wl / 12, "triangle": 5 * Wl / 48, "at the third points": Wl / 9}
    C["at mid-span"] = Wl / 8
    assert {shape: n.loaded(shape).end_moments["B-A"] for shape in n.shapes} == pytest.approx(C)
    assert [n.loaded(shape).reactions["A"]["Fy"] for shape in C] == pytest.approx([60] * 4)
    quotes(prose(NAME), "The more the load gathers", *C.values())


def test_the_superposed_span():
    n, text = run(NAME), prose(NAME)
    span, roots = n.span(20, -72, 36).member("A-B"), [(66 + s * sqrt(1476)) / 20 for s in (-1, 1)]
    assert span.contraflexure == pytest.approx(roots)
    quotes(text, "First the load alone", 20 * 36 / 8, 20 * 6 / 2)
    quotes(text, "+ 72)/2", span.midspan_moment)
    quotes(text, "Here that is", span.shear(0), span.shear(6))
    quotes(text, "The largest sagging moment", *span.peaks[0])
    quotes(text, "They are the roots", *roots)
    assert n.span(20, -100, 36).member("A-B").peaks[0][0] > span.peaks[0][0]
    quotes(text, "It moves away", n.span(20, -45, 45).member("A-B").midspan_moment)


def test_the_mixed_beam():
    text, fem = prose(NAME), {"A-B": -80, "B-A": 40, "B-C": -50 * 36 / 30, "C-B": 50 * 36 / 20}
    solution = run(NAME).solution
    assert solution.end_moments == pytest.approx(by_equations({"AB": 1, "BC": 1}, fem, "B"))
    quotes(text, "The point load gives", *fem.values())
    middles = (solution.member(name).midspan_moment for name in ("A-B", "B-C"))
    quotes(text, "Hang a triangle", 90 * 2 / 2, 50 * 36 / 16, *middles)


def test_exercise_1():
    exercise, near, far = chapter02.exercise_1(), 90 * 2 * 16 / 36, 90 * 4 * 4 / 36
    has_answers(exercise, -near - 30, far + 30, 90 + 45)
    quotes(worked(exercise), "The point load", near, far, 90, 30, 45)
    quotes(worked(exercise), "Adding", *exercise.answers.values())
    assert not any(marks(exercise, [-far - 30, near + 30, 120 + 45]))  # swapped; the peak as M0


def test_exercise_2():
    exercise = chapter02.exercise_2()
    assert sp.integrate(w * a * b**2 / l**2, (a, l / 4, 3 * l / 4)) == 11 * w * l**2 / 192
    assert all(marks(exercise, ["11wl^2/192", "3wl^2/32", "wl/4"]))
    assert not any(marks(exercise, ["wl^2/16", "wl^2/8", "wl/2"]))


def test_exercise_3():
    exercise, Q = chapter02.exercise_3(), 60 + 60 / 8
    has_answers(exercise, Q, 120 - 70, Q / 15, -100 + Q**2 / 30)
    quotes(worked(exercise), "The basic values", 120, 60, Q, 50)
    quotes(worked(exercise), "The shear is zero", Q / 15, -100 + Q**2 / 30)
    assert not any(marks(exercise, [60, 90, 4, 50]))


def test_exercise_4():
    exercise, fem = chapter02.exercise_4(), {"A-B": -36, "B-A": 54, "B-C": 56 / 4, "C-B": 56 / 4}
    found = by_equations({"AB": 1, "BC": 1}, fem, "B")
    has_answers(exercise, found["A-B"], found["B-A"], found["C-B"])
    quotes(worked(exercise), "The triangle", 30 * 36 / 30, 30 * 36 / 20, -36, 54)
    quotes(worked(exercise), "The couple has", 56 / 4)
