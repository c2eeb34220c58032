"""The energy and its derivatives."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from fixedmethod.springs.chain import BAND, Chain
from tests.springs.reference import beam

WARPING = [(False, False), (True, False), (True, True)]
UNITS = np.tile([200, 200, 200, 1, 1, 1], 6)


def deformed(held):
    chain = Chain(beam(length=200, elements=5), held, bow=0.02)
    return chain, np.random.default_rng(1).uniform(-0.3, 0.3, 36) * UNITS**0.5


def dense(band):
    i, j = np.indices((band.shape[1],) * 2)
    return np.where(abs(i - j) <= BAND, band[np.clip(BAND + i - j, 0, 2 * BAND), j], 0)


def moved_rigidly(chain, displacement):
    turn, blocks = Rotation.from_rotvec([1.9, -0.5, 0.8]), displacement.reshape(-1, 6)
    blocks = chain.unloaded + blocks
    angles = np.unwrap((turn * Rotation.from_euler("XYZ", blocks[:, 3:])).as_euler("XYZ"), axis=0)
    return (np.hstack([turn.apply(blocks[:, :3]) + [30, -70, 9], angles]) - chain.unloaded).ravel()


@pytest.mark.parametrize("held", WARPING)
def test_rigid_motion_leaves_the_energy_unchanged(held):
    chain, x = deformed(held)
    assert chain.energy(x) > 1e4
    assert chain.energy(moved_rigidly(chain, x)) == approx(chain.energy(x), rel=1e-12)
    assert chain.deformations(moved_rigidly(chain, x)) == approx(chain.deformations(x), abs=1e-11)
    assert chain.energy(moved_rigidly(chain, 0 * x)) < 1e-18


@pytest.mark.parametrize("held", WARPING)
def test_forces_and_tangent_match_finite_differences(held):
    chain, x = deformed(held)
    forces, band, _ = chain.respond(x)
    tangent, h = dense(band) * np.outer(UNITS, UNITS), 1e-6
    steps = h * np.diag(UNITS)
    slopes = [(chain.energy(x + d) - chain.energy(x - d)) / (2 * h) for d in steps]
    assert forces * UNITS == approx(slopes, rel=1e-6)
    rows = [(chain.respond(x + d)[0] - chain.respond(x - d)[0]) * UNITS / (2 * h) for d in steps]
    size = np.sqrt(np.abs(np.outer(tangent.diagonal(), tangent.diagonal())))
    assert np.abs((tangent - rows) / size).max() < 1e-8
    assert np.abs((tangent - tangent.T) / size).max() < 1e-13


def test_the_seven_springs_store_the_energy_of_the_beam():
    chain, x = deformed((True, False))
    b = chain.beam
    rigidities = [b.G * b.A] * 2 + [b.E * b.A, b.E * b.Ix, b.E * b.Iy, b.G * b.J, b.E * b.Iw]
    for lever in (np.eye(7), chain.deformations(x)):
        in_springs = (lever @ chain.levers.T) ** 2 @ chain.constants
        assert in_springs == approx(lever**2 @ rigidities / 40)


def test_a_bow_is_free_of_stress():
    chain, x = deformed((False, False))
    assert chain.unloaded[:, 0] == approx(4 * np.sin(np.pi * np.arange(6) / 5))
    assert not chain.respond(0 * x)[0].any()


def test_an_unsupported_chain_has_six_free_motions():
    chain, x = deformed((False, False))
    values = np.linalg.eigvalsh(dense(chain.respond(0 * x)[1]) * np.outer(UNITS, UNITS))
    assert (np.abs(values) < 1e-12 * values[-1]).sum() == 6


def test_spring_forces_balance_the_loads():
    shape = beam().loaded("cantilever", warping="free", compression=40, Fy=2, torque=7).linear()
    forces, arm = shape.spring_forces(), 800 - (shape.z[1:] + shape.z[:-1]) / 2
    axial = np.array([forces[f"axial {n}"] for n in (1, 2, 3, 4)])
    assert axial.sum(axis=0) == approx(-40)
    assert [1, 1, -1, -1] @ axial * np.sqrt(23500 / 83.37) == approx(-2 * arm)  # hogging
    assert forces["shear y"] == approx(2) and forces["St Venant"] == approx(7)
    assert forces["shear x"] == approx(0, abs=1e-9)


def test_spring_forces_on_a_path():
    forces = beam().loaded(moment=1000).follow("factor", 1, steps=1).shape().spring_forces()
    assert forces["axial 1"] == approx(1000 / 4 / np.sqrt(23500 / 83.37), rel=1e-6)
