import numpy as np
import pytest
from pytest import approx

from fixedmethod import ModelError, space
from tests.space.models import SECTION, one_member

VIADUCT = space.example("viaduct")


def test_a_mass_on_a_column_has_its_rotation_condensed_and_not_fixed():
    modes = space.modes(one_member((0, 0, 3)).replace(masses={"B": 5}))
    assert modes.periods == approx([2 * np.pi * (5 * 27 / 3 / EI) ** 0.5 for EI in (1e4, 2e4)])
    assert modes[0].shape["B"] == approx((0, 1))


def test_a_skew_support_leaves_one_freedom():
    frame = one_member((3, 4, 0), {"A": "fixed", "B": {"holds": ["uy"], "axes": "tangent"}})
    [mode] = space.modes(frame.replace(masses={"A": 1, "B": 5}))
    assert mode.period == approx(2 * np.pi * (5 * 5 / SECTION["EA"]) ** 0.5)
    assert mode.shape["B"] == approx((0.75, 1))


def test_the_mirror_is_found_wherever_the_frame_stands():
    c, s = np.cos(0.7), np.sin(0.7)
    nodes = {n: [c * x - s * y, s * x + c * y, z] for n, (x, y, z) in VIADUCT.nodes.items()}
    moved, modes = space.modes(VIADUCT.replace(nodes=nodes)), space.modes(VIADUCT)
    assert moved.periods == approx(modes.periods)
    assert [m.symmetry for m in moved] == [m.symmetry for m in modes]


def test_an_unsymmetric_frame_has_no_symmetric_modes():
    data = VIADUCT.to_dict()
    data["members"][5]["EIy"] = 8e8
    for frame in (space.Frame(**data), VIADUCT.replace(masses=data["masses"] | {"P1": 2000})):
        assert [mode.symmetry for mode in space.modes(frame)][:6] == [None] * 6


def test_modes_with_one_period_are_unmixed():
    nodes = {"A": [-2, 1, 0], "B": [-2, 1, 3], "C": [2, -1, 0], "D": [2, -1, 3]}
    members = [{"ends": list(ends), **SECTION, "EIz": 2e4} for ends in ("AB", "CD")]
    supports = {"A": "fixed", "C": "fixed"}
    twins = space.Frame(nodes=nodes, members=members, supports=supports, masses={"B": 1, "D": 1})
    kinds = [mode.symmetry for mode in space.modes(twins)]
    assert kinds == ["symmetric"] * 2 + ["antisymmetric"] * 2


@pytest.mark.parametrize(
    ("masses", "words"),
    [
        ({}, r"no mass.*\[masses\]"),
        ({"F1": 5}, r"hold every one \(F1\)"),
        ({"P1": 0}, "mass at P1: must be positive"),
        ({"P7": 1}, "masses: there is no node 'P7'"),
        ({"P1": 1, "P2": 1e-20}, "a million to one"),
        (dict.fromkeys(map(str, range(201)), 1), "limit of 200"),
    ],
)
def test_bad_masses_are_named(masses, words):
    with pytest.raises(ModelError, match=words):
        space.modes(VIADUCT.replace(masses=masses))
