"""The element against the closed forms of Yoshimura, Okumura and Iwakami, worked in 120 digits."""

import mpmath as mp
import numpy as np
import pytest

from fixedmethod import ModelError, space
from tests.space.models import REFERENCE, textbook_stiffness

ANGLES = [1e-7, 1e-5, 1e-3, 0.019, 0.3, 1.1, 2.9, np.pi, 5.5, np.radians(359)]
PAPER = [0, 1, 5, 2, 3, 4]  # (ux, uy, θz, uz, θx, θy)


def error(K, exact):
    root = np.sqrt(np.diag(exact))
    return np.abs((K - exact) / np.outer(root, root)).max()


@mp.workdps(120)
def closed_form(R, beta, EIy, EIz, GJ, EA):
    """Their (2) to (4) and (17), with a plus sign, inverted; then their (13) and (16)."""
    R, beta, EIy, EIz = map(mp.mpf, (R, beta, EIy, EIz))
    s, k, gamma, rho = mp.sin(beta), mp.cos(beta), EIy / GJ, EIz / EA / R**2 if EA else 0
    a, e, b = beta - s, k - 1, s**2 / 2 + k - 1 + rho * s**2 / 2
    c = 3 * beta / 2 - 2 * s + s * k / 2 + rho * (beta + s * k) / 2
    d = (1 + rho) * (beta - s * k) / 2
    u = (beta - s * k) / 2 + gamma * (3 * beta / 2 - 2 * s + s * k / 2)
    v = s**2 / 2 + gamma * (1 - k - s**2 / 2)
    w = (s * k - beta) / 2 + gamma * (s - (beta + s * k) / 2)
    x = (beta + s * k) / 2 + gamma * (beta - s * k) / 2
    y = (gamma - 1) * s**2 / 2
    z = (beta - s * k) / 2 + gamma * (beta + s * k) / 2
    inside = mp.matrix([[c * R, b * R, a], [b * R, d * R, e], [a, e, beta / R]])
    outside = mp.matrix([[u * R, w, v], [w, z / R, y / R], [v, y / R, x / R]])
    (A, B, C), (_, D, E), (_, _, F) = (inside**-1 * EIz / R**2).tolist()
    (U, W, V), (_, Z, Y), (_, _, X) = (outside**-1 * EIy / R**2).tolist()
    A2, B2, C2, D2 = -A * k - B * s, -B * k - D * s, -C * k - E * s, B * s - D * k
    E2, F2 = C * s - E * k, E * R * s - C * R * (1 - k) - F
    X2, Y2 = -V * R * s - X * k + Y * s, -W * R * s - Y * k + Z * s
    Z2 = -W * R * (1 - k) - Y * s - Z * k
    rows = [
        [A],
        [B, D],
        [C, E, F],
        [0, 0, 0, U],
        [0, 0, 0, W, Z],
        [0, 0, 0, V, Y, X],
        [A2, B2, C2, 0, 0, 0, A],
        [-B2, D2, E2, 0, 0, 0, -B, D],
        [C2, -E2, F2, 0, 0, 0, C, -E, F],
        [0, 0, 0, -U, -W, -V, 0, 0, 0, U],
        [0, 0, 0, -W, Z2, -Y2, 0, 0, 0, W, Z],
        [0, 0, 0, V, Y2, X2, 0, 0, 0, -V, -Y, X],
    ]
    lower = np.array([row + [0] * (12 - len(row)) for row in rows], float)
    return lower + np.tril(lower, -1).T


@pytest.mark.parametrize("angle", ANGLES)
@pytest.mark.parametrize(("GJ", "EA"), [(1.3, None), (1.3, 50), (0.002, 3e6)])
def test_closed_forms(angle, GJ, EA):
    for radius in (1.7, 1 / angle):
        arc = (radius, angle, 2, 3, GJ, EA)
        assert error(space.arc_stiffness(*arc), closed_form(*arc)) < 1e-11


@pytest.mark.parametrize(("key", "EA"), [("K_inextensible", None), ("K_with_EA_50", 50)])
def test_reference_matrix(key, EA):
    K = space.arc_stiffness(radius=1.7, angle=1.1, EIy=2, EIz=3, GJ=1.3, EA=EA)
    assert error(K, np.array(REFERENCE["element_matrix"][key])) < 1e-10


@pytest.mark.parametrize("angle", ANGLES)
def test_symmetric_with_exactly_six_rigid_motions(angle):
    R = 2 / angle
    K = space.arc_stiffness(R, angle, 2, 3, 1.3, 50)
    assert (K == K.T).all()
    values = np.linalg.eigvalsh(K)
    assert np.abs(values[:6]).max() < 1e-12 * values[-1] and values[6] > 1e-5 * values[-1]
    s, k = np.sin(angle), np.cos(angle)
    axes = np.array([[k, s, 0], [-s, k, 0], [0, 0, 1]])
    tip = [R * s, 2 * R * np.sin(angle / 2) ** 2, 0]
    for motion in np.eye(6):
        far = np.r_[axes @ (motion[:3] + np.cross(motion[3:], tip)), axes @ motion[3:]]
        assert np.abs(K @ np.r_[motion[PAPER], far[PAPER]]).max() < 1e-12 * values[-1]


def test_straight_member_and_the_straight_limit():
    order = PAPER + [6 + n for n in PAPER]
    exact = textbook_stiffness(4, EA=50, EIy=2, EIz=3, GJ=1.3)[np.ix_(order, order)]
    assert error(space.straight_stiffness(4, EIy=2, EIz=3, GJ=1.3, EA=50), exact) < 1e-13
    for angle in (1e-3, 1e-5, 1e-7):
        assert error(space.arc_stiffness(4 / angle, angle, 2, 3, 1.3, 50), exact) < 5 * angle


@pytest.mark.parametrize(
    "change",
    [{"radius": 0}, {"angle": 90}, {"angle": -1}, {"GJ": np.nan}, {"EA": 0}, {"EIy": None}],
)
def test_bad_arguments_are_named(change):
    with pytest.raises(ModelError, match=next(iter(change))):
        space.arc_stiffness(**{"radius": 2, "angle": 1, "EIy": 2, "EIz": 3, "GJ": 1} | change)
