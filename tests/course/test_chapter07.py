"""Chapter 7's answers and quoted numbers. Chord rotations are measured on the matrix method's
displacements, which owe nothing to a displacement diagram."""

import pytest
from pytest import approx

import fixedmethod as fm
from fixedmethod.course import chapter07

LEANING, GABLE = fm.example("leaning-leg"), fm.example("gable")


def chord(frame, ends):
    moved = fm.solve(frame, "matrix").displacements
    i, j = ends
    run, rise = (b - a for a, b in zip(frame.nodes[i], frame.nodes[j], strict=True))
    dx, dy = (moved[j][key] - moved[i][key] for key in ("dx", "dy"))
    return (dx * rise - dy * run) / (run**2 + rise**2)


def ratios(frame, *members):
    return [chord(frame, ends) / chord(frame, "AB") for ends in members]


@pytest.mark.parametrize("a", [-3, 0, 3, 4])
def test_the_beam_turns_against_the_lean(a):
    frame = LEANING.replace(nodes={"A": [0, 0], "B": [a, 4], "C": [a + 6, 4], "D": [a + 6, 0]})
    assert ratios(frame, "BC", "DC") == approx([-a / 6, 1])


def test_the_storey_equation_is_a_fifth_short_and_virtual_work_holds():
    M = fm.solve(LEANING, "matrix").end_moments
    legs = M["A-B"] + M["B-A"] + M["D-C"] + M["C-D"]
    assert legs / -160 == approx(0.8, abs=0.005)
    assert legs - (M["B-C"] + M["C-B"]) / 2 == approx(-160)


def test_the_sway_table_starts_from_minus_kR():
    fems = fm.distribute(LEANING, decimals=1).to_dict()["tables"][1]["rows"][1]["cells"]
    assert [fems["A-B"], fems["B-C"], fems["D-C"]] == [-66.7, 100, -66.7]


def test_the_gable_s_translations():
    one_eave_held = GABLE.replace(supports={**GABLE.supports, "D": "side-roller"})
    assert ratios(one_eave_held, "BC", "CD") == approx([-0.8, 0.8])
    assert len(fm.distribute(GABLE).multipliers) == 2 * 3 - 4
    assert len(fm.distribute(GABLE.with_values(P=0), symmetry="symmetric").multipliers) == 1


def test_a_steeper_roof_spreads_too_but_bends_less_at_the_ridge():
    frames = [GABLE.with_values(P=0, rise=n / 4) for n in range(2, 21)]
    ridge = [abs(fm.solve(frame, "matrix").end_moments["C-D"]) for frame in frames]
    assert round(ridge[0]) == 70 and ridge[-1] < 1.5
    assert all(fm.distribute(frame).holding_forces["B"]["Fx"] > 10 for frame in frames)


def test_exercise_1():
    exercise = chapter07.exercise_1()
    pushed = exercise.figure.with_loads({"node": "B", "Fx": 1})
    assert list(exercise.answers.values()) == approx(ratios(pushed, "BC", "DC"))


def test_exercise_2():
    exercise = chapter07.exercise_2()
    members = [{"ends": list(ends), "k": 1, "hinges": list(ends)} for ends in ("AB", "BC", "DC")]
    supports = {"A": "pin", "D": "pin", "C": "side-roller"}
    linkage = exercise.figure.replace(members=members, supports=supports)
    prop = fm.solve(linkage, "matrix").reactions["C"]["Fx"]
    assert exercise.answers == approx({"W": -4 * prop, "prop": prop})


def test_exercise_3():
    exercise = chapter07.exercise_3()
    frame = exercise.figure.with_loads({"node": "C", "Fy": -1})
    moved = fm.solve(frame, "matrix").displacements
    scale = 0.010 / moved["D"]["dx"]
    found = [-1000 * moved["C"]["dy"], chord(frame, "AB"), chord(frame, "BC")]
    assert list(exercise.answers.values()) == approx([scale * value for value in found])


def test_exercise_4():
    # By statics: each pin takes 20 to the left, and A is held down by 40 × 4/12.
    assert chapter07.exercise_4().answers == approx({"M B-A": -(20 * 4 - 40 * 4 / 12 * 3)})
