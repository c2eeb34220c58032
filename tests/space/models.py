"""Reference cases, seeded random frames, and a textbook solver that knows only straight members."""

import json
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.spatial.transform import Rotation

from fixedmethod import space

HERE = Path(__file__).parent
REFERENCE = json.loads((HERE / "reference.json").read_text())
MOVEMENTS = ["ux", "uy", "uz", "rx", "ry", "rz"]
ACTIONS = ["Fx", "Fy", "Fz", "Mx", "My", "Mz"]
FORCES = ["N", "Qy", "Qz", "T", "My", "Mz"]
SECTION = {"EA": 2e6, "EIy": 2e4, "EIz": 1e4, "GJ": 8e3}


def six(values):
    return np.array(list(values.values()))


def reference_frame(name):
    model = REFERENCE["cases"][name]["model"]
    return space.Frame(
        nodes=model["nodes"],
        sections=model["sections"],
        masses=model.get("masses_in_ux_and_uy_only", {}),
        members=[
            {"ends": [m["i"], m["j"]]} | {k: m[k] for k in ("section", "centre") if k in m}
            for m in model["members"].values()
        ],
        supports={
            node: {"holds": s["held"], "angle": s.get("axes_turned_about_z_deg", 0)}
            for node, s in model["supports"].items()
        },
    )


def one_member(end=(4, 0, 0), supports=None, loads=(), **keys):
    return space.Frame(
        nodes={"A": [0, 0, 0], "B": end},
        members=[{"ends": ["A", "B"], **SECTION, **keys}],
        supports={"A": "fixed"} if supports is None else supports,
        loads=loads,
    )


def random_frame(seed):
    """Six nodes with branches and loops. Arcs lie in any plane, and some pass 180°."""
    rng = np.random.default_rng(seed)
    nodes = dict(zip("ABCDEF", rng.uniform(-5, 5, (6, 3)), strict=True))
    pairs = {(int(rng.integers(n)), n) for n in range(1, 6)} | {(0, 5), (1, 4)}
    members = []
    for pair in sorted(pairs):
        i, j = ("ABCDEF"[n] for n in rng.permutation(pair))
        member = {key: value * rng.uniform(0.3, 3) for key, value in SECTION.items()}
        if rng.random() < 0.7:
            member["through"] = (nodes[i] + nodes[j]) / 2 + rng.normal(0, 2, 3)
        if rng.random() < 0.5:
            member["up"] = rng.normal(size=3)
        members.append({"ends": [i, j], **member})
    supports = {"A": "fixed", "C": "pin", "E": {"holds": ["uy", "uz", "rx"], "angle": 35}}
    return space.Frame(nodes=nodes, members=members, supports=supports)


def random_loads(frame, seed):
    rng, loads = np.random.default_rng(seed), []
    for name, length in frame.lengths.items():
        start, stop, at = *np.sort(rng.uniform(0, length, 2)), rng.uniform(0, length)
        part = {"member": name, "from": start, "to": stop}
        loads += [
            {"member": name, "P": rng.normal(), "at": at, "direction": rng.normal(size=3)},
            {"member": name, "T": rng.normal(), "at": start},
            {**part, "w": rng.normal(), "direction": str(rng.choice(["down", "along", "across"]))},
            {**part, "t": rng.normal()},
        ]
    return [*loads, {"node": "D", **dict(zip(ACTIONS, rng.normal(size=6), strict=True))}]


def curve(data, member):
    """The position and the axes (rows) at a fraction of a member, by way of its circumcentre."""
    a, b = (np.array(data["nodes"][end], float) for end in member["ends"])
    x = (b - a) / np.linalg.norm(b - a)
    y = np.cross(member.get("up", [0, 0, 1]), x)
    y /= np.linalg.norm(y)
    middle = np.array([x, y, np.cross(x, y)])
    if "through" not in member:
        return lambda f: (a + f * (b - a), middle)
    p = np.array(member["through"])
    normal = np.cross(p - a, b - p)
    normal /= np.linalg.norm(normal)
    sides = [(b @ b - a @ a) / 2, (p @ p - a @ a) / 2, normal @ a]
    centre = np.linalg.solve([b - a, p - a, normal], sides)
    u, v = a - centre, b - centre
    turn = normal * (np.arctan2(np.cross(u, v) @ normal, u @ v) % (2 * np.pi))
    return lambda f: (
        centre + Rotation.from_rotvec(f * turn).apply(u),
        Rotation.from_rotvec((f - 0.5) * turn).apply(middle),
    )


def textbook_stiffness(l, EA, EIy, EIz, GJ):
    """Ordered (ux, uy, uz, rx, ry, rz) at each end."""
    K = np.zeros((12, 12))
    for dofs, k in (([0, 6], EA), ([3, 9], GJ)):
        K[np.ix_(dofs, dofs)] = k / l * np.array([[1, -1], [-1, 1]])
    beam = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / l**3
    for dofs, EI, arm in (([1, 5, 7, 11], EIz, l), ([2, 4, 8, 10], EIy, -l)):
        K[np.ix_(dofs, dofs)] = EI * beam * np.outer([1, arm] * 2, [1, arm] * 2)
    return K


def by_chords(data, count):
    """The movements of the named nodes under loads on nodes, with each member cut into chords."""
    numbers = {name: n for n, name in enumerate(data["nodes"])}
    total, rows, columns, entries = len(numbers), [], [], []
    for member in data["members"]:
        at, (i, j) = curve(data, member), member["ends"]
        chain = [numbers[i], *range(total, total + count - 1), numbers[j]]
        total += count - 1
        length = np.linalg.norm(at(1 / count)[0] - at(0)[0])
        local = textbook_stiffness(length, *(member[key] for key in SECTION))
        for n, ends in enumerate(pairwise(chain)):
            T = np.kron(np.eye(4), at((n + 0.5) / count)[1])
            dofs = [6 * end + d for end in ends for d in range(6)]
            rows += np.repeat(dofs, 12).tolist()
            columns += dofs * 12
            entries += (T.T @ local @ T).ravel().tolist()
    K, f = sparse.csr_array((entries, (rows, columns))), np.zeros((total, 6))
    for load in data["loads"]:
        f[numbers[load["node"]]] += [load.get(key, 0) for key in ACTIONS]
    free, u = np.ones((total, 6), bool), np.zeros((total, 6))
    for name, kind in data["supports"].items():
        free[numbers[name], : {"fixed": 6, "pin": 3}[kind]] = False
    u[free] = spsolve(K[free.ravel()][:, free.ravel()], f[free])
    return u[: len(numbers)]
