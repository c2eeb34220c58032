"""Chapter 6's answers and quoted numbers, against slope-deflection worked by hand."""

import pytest
from pytest import approx

import fixedmethod as fm
from fixedmethod.course import chapter06


def portal(a=2, H=28, **keys):
    loads = [{"member": "B-C", "P": 108, "at": a}, {"node": "B", "Fx": H}]
    return fm.portal(6, 4, k_beam=2, K0=10_000, loads=loads, **keys)


def tower(k1=1):
    return fm.storeys([6], [4, 3], k_beam=2, k_column=[k1, 1], P=[30, 20])


def columns(frame):
    M = fm.solve(frame, "matrix").end_moments
    return [M[end] for end in ("A-B", "B-A", "C-D", "D-C")]


def holding_force(frame):
    return fm.solve(frame, "matrix").reactions["C"]["Fx"]


def test_the_held_table():
    # 6φB + 2φC = 96 and 2φB + 6φC = −48 give φB = 21 and φC = −15.
    held = portal(braced=True)
    fems = fm.distribute(held).to_dict()["tables"][0]["rows"][1]["cells"]
    assert [fems["B-C"], fems["C-B"]] == approx([-96, 48])
    assert columns(held) == approx([21, 42, -30, -15])
    assert holding_force(held) == approx(-18 / 4 - 28) == approx(-32.5)


@pytest.mark.parametrize("a", [1, 2, 2.75, 3, 3.25, 5])
def test_without_wind_the_prop_is_idle_at_mid_span_only(a):
    assert (abs(holding_force(portal(a, 0, braced=True))) < 1e-9) == (a == 3)


def test_the_sway_table():
    # 8φ = 100 at either joint, so the foot has −100 + φ and the head −100 + 2φ.
    pushed = portal(braced=True).replace(loads=[{"node": "C", "dx": 400 / 30_000}])
    assert columns(pushed) == approx([-87.5, -75, -75, -87.5])
    assert holding_force(pushed) == approx(81.25)


def test_the_sum():
    assert fm.distribute(portal()).multipliers == approx([32.5 / 81.25])
    assert columns(portal()) == approx([21 - 35, 42 - 30, -30 - 30, -15 - 35])


def test_the_load_terms_of_the_half_tower():
    M = fm.solve(tower(), "matrix").end_moments
    assert [M["A-C"] + M["C-A"], M["C-E"] + M["E-C"]] == approx([-100, -30])
    assert len(fm.derive(tower()).unknowns) == 6
    assert len(fm.distribute(fm.storeys([6] * 4, [4, 3], P=[30, 20])).multipliers) == 2


def test_a_soft_storey_keeps_its_shear_and_takes_the_sway():
    solution = fm.solve(tower(0.2), "matrix")
    assert solution.end_shears["A-C"] + solution.end_shears["B-D"] == approx(50)
    assert solution.displacements["C"]["dx"] > 0.9 * solution.displacements["E"]["dx"]


def test_exercise_1_follows_from_the_numbers_in_its_question():
    exercise = chapter06.exercise_1()
    held = exercise.figure.replace(supports={**exercise.figure.supports, "C": "side-roller"})
    assert columns(held) == approx([20, 40, -10, -5])
    force = -(20 + 40 - 10 - 5) / 5 - 12
    X = -force / (2 * (80 + 60) / 5)
    assert exercise.answers == approx({"holding force": force, "X": X, "M A-B": 20 - 80 * X})


def test_exercise_2():
    wanted = {"FEM E-B": -100 * (1.2 / 6) / (1 / 4), "FEM F-C": -100 * 1.5 / 2}
    assert chapter06.exercise_2().answers == approx(wanted)


def test_exercise_3():
    assert list(chapter06.exercise_3().answers.values()) == approx([-60 * 4, -50 * 3, -30 * 3])


def test_exercise_4():
    # Held: C = 36 leaves 24 at the heads and 12 at the feet. Sway: −4Ph/14 and −3Ph/14.
    wanted = {"M A-B": 12 - 40, "M C-D": -24 - 30, "M D-C": -12 - 40}
    assert chapter06.exercise_4().answers == approx(wanted)


@pytest.mark.parametrize("order", ["together", "in-turn"])
@pytest.mark.parametrize("last", [False, True])
def test_exercise_4_takes_a_hand_table_of_four_cycles(order, last):
    exercise = chapter06.exercise_4()
    options = {"cycles": 4, "decimals": 1, "order": order, "last_carry_over": last}
    M = fm.distribute(exercise.figure, **options).end_moments
    assert {exercise.verdict(label, str(M[label[2:]]))[0] for label in exercise.answers} == {"✓"}
