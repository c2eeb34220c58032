"""Reference values, whose source is stated in reference.json, and an independent solver."""

import json
from pathlib import Path

import numpy as np
from scipy.linalg import eigh

from fixedmethod.springs import Beam

DATA = json.loads(Path(__file__).with_name("reference.json").read_text(encoding="utf-8"))
COUNTS = DATA["element_counts"]


def beam(section="H400", length=800, elements=10, **changes):
    return Beam(length, **DATA["sections"][section] | changes, elements=elements)


def ritz_central_load(beam):
    """The classical critical load at mid-span on forks: Timoshenko's energy method, in sines."""
    L, waves = beam.length, np.pi * np.arange(1, 20) / beam.length
    z = (np.arange(2000) + 0.5) * L / 2000
    drive = np.sin(np.outer(waves, z)) * np.minimum(z, L - z) / 2
    resist = np.diag(beam.G * beam.J * waves**2 + beam.E * beam.Iw * waves**4) * L / 2
    work = drive @ drive.T * (L / 2000) / (beam.E * beam.Iy)
    return eigh(work, resist, eigvals_only=True)[-1] ** -0.5
