"""Chapter 5's answers and quoted numbers, against the portal's closed forms (with S = Kc + 6Kb):

M12 = −(Kc + 3Kb)Ph/2S, M21 = −3Kb·Ph/2S, Qb = −3Kb·Ph/(S·l) and R = (2Kc + 3Kb)Ph/(6Kc·S).
"""

import pytest
import sympy as sp
from pytest import approx

import fixedmethod as fm
from fixedmethod.course import chapter05

PORTAL = fm.example("portal")
PINNED = PORTAL.replace(supports={"1": "pin", "4": "pin"})
P, h, Kb, Kc = sp.symbols("P h Kb Kc")


def is_right(exercise, label, typed):
    return exercise.verdict(label, typed).startswith("✓")


def sway(frame):
    return fm.solve(frame, "matrix").displacements["2"]["dx"]


def test_exercise_1():
    Ph, S = 32 * 5, 2 + 6 * 1
    wanted = {"M A-B": -(2 + 3) * Ph / (2 * S), "M B-A": -3 * Ph / (2 * S), "N A-B": 3 * Ph / S / 8}
    assert chapter05.exercise_1().answers == approx(wanted)
    assert list(wanted.values()) == [-50, -30, 7.5]


def test_exercise_2():
    answers = chapter05.exercise_2().answers
    solution = fm.solve(PORTAL.with_values(Kb=answers["Kb/Kc"]), "matrix")
    assert solution.end_moments["1-2"] == approx(1.5 * solution.end_moments["2-1"])
    assert solution.member("1-2").contraflexure == approx([4 * answers["y/h"]])


def test_exercise_3_takes_the_hand_formulas_and_not_the_portal_s():
    # Kc(2θ − 3R) + 1.5Kb·θ = 0 and Kc(3θ − 6R) = −Ph give θ = Ph/(Kc + 3Kb).
    exercise = chapter05.exercise_3()
    assert is_right(exercise, "θ B", "Ph/(Kc + 3Kb)")
    assert is_right(exercise, "M B-A", "-1.5*Kb*P*h/(Kc + 3*Kb)")
    assert not is_right(exercise, "θ B", "Ph/(2(Kc + 3Kb))")
    assert not is_right(exercise, "M B-A", "-3*Kb*P*h/(2*(Kc + 6*Kb))")


def test_exercise_4_counts_half_of_the_wind():
    exercise = chapter05.exercise_4()
    assert exercise.answers == approx({"sum": -12 * 4**2 / 2})
    assert not is_right(exercise, "sum", "-192")


@pytest.mark.parametrize(("ratio", "height"), [(1, 0.571), (3, 0.526)])
def test_quoted_heights_of_contraflexure(ratio, height):
    (y,) = fm.solve(PORTAL.with_values(Kb=ratio), "matrix").member("1-2").contraflexure
    assert y / 4 == approx((1 + 3 * ratio) / (1 + 6 * ratio))
    assert round(y / 4, 3) == height


@pytest.mark.parametrize(
    ("to", "foot", "head", "drift"),
    [("oo", -P * h / 4, -P * h / 4, P * h**2 / (12 * Kc)), (0, -P * h / 2, 0, P * h**2 / (3 * Kc))],
)
def test_the_two_limits(to, foot, head, drift):
    limit = fm.derive(PORTAL, symmetry="antisymmetric").limit("Kb/Kc", to)
    found = [limit.end_moments["1-2"], limit.end_moments["2-1"], limit.displacements["2"]["dx"]]
    assert [sp.cancel(a - b) for a, b in zip(found, [foot, head, drift], strict=True)] == [0, 0, 0]


@pytest.mark.parametrize("ratio", [0.01, 0.4, 1, 4, 100])
def test_on_pins_the_head_has_half_of_Ph_and_the_sway_is_over_four_times(ratio):
    fixed, pinned = (frame.with_values(Kb=ratio) for frame in (PORTAL, PINNED))
    assert fm.solve(pinned, "matrix").end_moments["2-1"] == approx(-50 * 4 / 2)
    assert sway(pinned) / sway(fixed) == approx(4 + 1 / (2 * ratio + 3 * ratio**2))


def test_doubling_every_stiffness_halves_the_sway_alone():
    stiffer = PORTAL.with_values(Kc=2, Kb=4)
    assert fm.solve(stiffer).end_moments == approx(fm.solve(PORTAL).end_moments)
    assert sway(stiffer) == approx(sway(PORTAL) / 2)
