"""Every case of reference.json, and the example files that describe the same frames."""

import numpy as np
import pytest

from fixedmethod import space
from tests.space.models import ACTIONS, REFERENCE, reference_frame, six

CASES = REFERENCE["cases"]
BRANCHED = [name for name in CASES if "influence" in CASES[name]]
RESPONSES = {
    "w_B": (-1, "uz", {"node": "B"}),
    "w_a2": (-1, "uz", {"node": "a2"}),
    "w_d2": (-1, "uz", {"node": "d2"}),
    "M_a2": (1, "My", {"member": "a2-a3", "at": 0}),
    "M_B_left": (1, "My", {"member": "B-a3", "at": 0}),
    "M_B_straight": (1, "My", {"member": "B-c1", "at": 0}),
    "M_B_arc": (1, "My", {"member": "B-d1", "at": 0}),
    "M_d2": (1, "My", {"member": "d2-d3", "at": 0}),
    "T_d2": (1, "T", {"member": "d2-d3", "at": 0}),
} | {f"Rz_{node}": (1, "Fz", {"node": node}) for node in "ACD"}


def test_no_case_is_left_out():
    assert {*BRANCHED, "quarter_circle_cantilever", "curved_viaduct_modes"} == set(CASES)


def test_quarter_circle():
    frame = reference_frame("quarter_circle_cantilever")
    tips = [space.solve(frame.with_loads({"node": "tip", key: 1})) for key in ACTIONS]
    found = np.array([six(tip.displacements["tip"]) for tip in tips]).T
    expected = CASES["quarter_circle_cantilever"]["tip_flexibility"]
    np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-16)


@pytest.mark.parametrize("name", BRANCHED)
def test_branched_influence_lines(name):
    frame = reference_frame(name)
    leaving = {member.split("-")[0]: member for member in frame.lengths}
    for key, expected in CASES[name]["influence"].items():
        sign, response, where = RESPONSES[key]
        line = space.influence(frame, response, **where, points=2)
        found = {node: sign * line.ordinate(leaving[node], 0) for node in expected}
        assert found == pytest.approx(expected, rel=1e-6), key


@pytest.mark.parametrize(
    ("example", "name"),
    [("branched-girder", "branched_girder"), ("branched-frame", "branched_frame_with_column")],
)
def test_one_member_a_span_gives_the_same(example, name):
    frame, expected = space.example(example), CASES[name]["influence"]
    for letter, member in zip("acd", ("A-B", "B-C", "B-D"), strict=True):
        for quarter in (1, 2, 3):
            at = frame.lengths[member] * quarter / 4
            result = space.solve(frame.with_loads({"member": member, "P": 1, "at": at}))
            found = {
                "w_d2": -result.displacement("B-D")["uz"],
                "M_a2": result.forces("A-B")["My"],
                "M_B_left": result.end_forces["B-A"]["My"],
                "T_d2": result.forces("B-D")["T"],
                "Rz_D": result.reactions["D"]["Fz"],
            }
            wanted = {key: expected[key][f"{letter}{quarter}"] for key in found}
            assert found == pytest.approx(wanted, rel=1e-6)


@pytest.mark.parametrize(
    "frame", [reference_frame("curved_viaduct_modes"), space.example("viaduct")]
)
def test_viaduct(frame):
    case, modes = CASES["curved_viaduct_modes"], space.modes(frame)
    assert modes.periods == pytest.approx(case["periods_s"], rel=1e-9)
    assert [mode.symmetry for mode in modes] == case["symmetry"]
    np.testing.assert_allclose([six(m.shape) for m in modes], case["mode_shapes"], atol=1e-8)
    shares = np.array([mode.effective_mass for mode in modes]).T
    np.testing.assert_allclose(shares, six(case["effective_mass_fraction"]), 1e-6, 1e-15)
