"""Space frames, each timed from plain data to the answer, beside PyNite where it can follow.

PyNite has no arcs, so the comparisons use straight members with EIy = EIz.
"""

from itertools import pairwise, product

import numpy as np
from Pynite import FEModel3D

from fixedmethod import space

from .measure import Figure, milliseconds

EA, EI, GJ = 2e6, 3e4, 1e4


def building(bays_x, bays_y, storeys, **beam_keys):
    """Every beam carries 10 down, and the wind pushes one top corner."""
    grid = list(product(range(bays_x + 1), range(bays_y + 1), range(storeys + 1)))
    name = "{}_{}_{}".format
    members, loads = [], [{"node": name(0, 0, storeys), "Fx": 50}]
    for i, j, k in grid:
        if k:
            members.append({"ends": [name(i, j, k - 1), name(i, j, k)], "section": "all"})
        for a, b in ((i - 1, j), (i, j - 1)):
            if k and min(a, b) >= 0:
                ends = [name(a, b, k), name(i, j, k)]
                members.append({"ends": ends, "section": "all", **beam_keys})
                loads.append({"member": "-".join(ends), "w": 10})
    return {
        "nodes": {name(i, j, k): [6 * i, 5 * j, 4 * k] for i, j, k in grid},
        "sections": {"all": {"EA": EA, "EIy": EI, "EIz": EI, "GJ": GJ}},
        "supports": {name(i, j, k): "fixed" for i, j, k in grid if not k},
        "members": members,
        "loads": loads,
    }


def in_pynite(data):
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    model.add_section("all", EA, EI, EI, GJ)
    for name, point in data["nodes"].items():
        model.add_node(name, *point)
    for member in data["members"]:
        model.add_member("-".join(member["ends"]), *member["ends"], "unit", "all")
    for name in data["supports"]:
        model.def_support(name, *[True] * 6)
    return model


def agree(ours, theirs):
    if not np.abs(np.subtract(ours, theirs)).max() <= 1e-8 * np.abs(theirs).max():
        raise AssertionError("fixedmethod and PyNite disagree")


def beside_pynite(what, ours, theirs, at_most):
    answers = []
    peer = milliseconds(lambda: answers.append(theirs()), repeats=1, warm_up=False)
    agree(ours(), answers[0])
    return Figure(what, milliseconds(ours), at_most=at_most, peer="PyNite", theirs=peer)


def statics():
    data = building(4, 4, 16)

    def ours():
        found = space.solve(space.Frame(**data)).to_dict()["displacements"]
        return [list(six.values()) for six in found.values()]

    def theirs():
        model = in_pynite(data)
        model.add_node_load(data["loads"][0]["node"], "FX", 50)
        for load in data["loads"][1:]:
            model.add_member_dist_load(load["member"], "FZ", -10, -10)
        model.analyze_linear(check_stability=False)
        keys = ("DX", "DY", "DZ", "RX", "RY", "RZ")
        return [[getattr(node, key)["Combo 1"] for key in keys] for node in model.nodes.values()]

    what = f"Space frame of {len(data['members']):,} straight members"
    return beside_pynite(what, ours, theirs, 1000)


def influence():
    data, path = building(1, 1, 1), ["0_0_1", "1_0_1", "1_1_1"]

    def line():
        return space.influence(space.Frame(**data), "Mx", node="0_0_0", path=path)

    distances = line().distances

    def theirs():
        model, (first, second) = in_pynite(data), map("-".join, pairwise(path))
        for n, x in enumerate(distances):
            member, at = (first, x) if x <= 6 else (second, x - 6)
            model.add_member_pt_load(member, "FZ", -1, at, case=str(n))
            model.add_load_combo(str(n), {str(n): 1})
        model.analyze_linear(check_stability=False)
        return [model.nodes["0_0_0"].RxnMX[str(n)] for n in range(len(distances))]

    what = f"Influence line of {len(distances)} points, 8 straight members"
    return beside_pynite(what, lambda: line().ordinates, theirs, 50)


def run():
    girder, viaduct = (space.example(name).to_dict() for name in ("continuous-girder", "viaduct"))
    curved = building(4, 4, 16, radius=8, turn="left")
    yield Figure(
        "Influence line of 200 points, five-span curved girder",
        milliseconds(lambda: space.influence(space.Frame(**girder), "My", member="B-C")),
        at_most=50,
    )
    yield influence()
    yield statics()
    yield Figure(
        "The same frame with its 640 beams curved",
        milliseconds(lambda: space.solve(space.Frame(**curved)).to_dict()),
        at_most=1000,
    )
    yield Figure(
        "Twelve modes of the viaduct", milliseconds(lambda: space.modes(space.Frame(**viaduct)))
    )
