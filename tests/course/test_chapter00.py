"""Chapter 0: its exercises, and the numbers in its prose."""

import re

import pytest

import fixedmethod as fm
from fixedmethod.course import chapter00
from tests.course.helpers import by_equations, has_answers, prose, quotes, run, worked

NAME = "00_start_here"


def test_the_first_table():
    text, C = prose(NAME), 20 * 6**2 / 12
    factors = [(1 / l) / (1 / 6 + 1 / 4) for l in (6, 4)]
    M = by_equations({"AB": 1 / 6, "BC": 1 / 4}, {"A-B": -C, "B-A": C}, "B")
    assert fm.distribute(run(NAME).beam).end_moments == pytest.approx(M)
    quotes(text, "| DF |", *factors)
    quotes(text, "| FEM |", C)
    quotes(text, "| D1 |", -C, *(-C * factor for factor in factors))
    quotes(text, "| Total |", M["B-A"], M["B-C"])
    quotes(text, "yet its end moments are", M["A-B"], M["B-A"])


def test_the_load_that_keeps_the_joint_level():
    w = 20 * 6**2 / 4**2
    quotes(prose(NAME), "It takes", w)
    assert fm.solve(run(NAME).two_spans(w)).rotations["B"] == pytest.approx(0)


def test_the_signs_that_sag_a_span():
    bent = run(NAME).bent
    assert [bent(30, -30).member("A-B").moment(x) for x in (0, 3, 6)] == pytest.approx([30] * 3)
    assert bent(30, 30).member("A-B").contraflexure == pytest.approx([3])


def test_the_settings_that_are_named_exist():
    named = re.findall(r'fm\.settings\((\w+)="([\w-]+)"\)', prose(NAME))
    assert len(named) == 3
    for key, value in named:
        with fm.settings(**{key: value}):
            assert value in repr(fm.settings())


def test_exercise_1():
    M = by_equations({"AB": 1 / 6, "BC": 1 / 4}, {"B-C": -40, "C-B": 40}, "B")
    has_answers(chapter00.exercise_1(), M["B-A"], M["C-B"])


def test_the_cantilever_and_its_mirror_image():
    has_answers(chapter00.exercise_2(), -10 * 3, 10, 10)
    has_answers(chapter00.exercise_3(), 10 * 3, -10)
    quotes(worked(chapter00.exercise_2()), "The load turns", 30, -30)
    quotes(worked(chapter00.exercise_3()), "A mirror", 30, -10)
