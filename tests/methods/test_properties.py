"""Laws that every frame obeys, on seeded random frames."""

import copy
import json
import math
import random
import re

import pytest

import fixedmethod as fm
from tests.frames import METHODS, assert_same, flat, random_model

SEEDS = range(40)
ROUTES = [
    {"order": "in-turn"},
    {"order": "largest", "pinned_ends": "modified"},
    {"pinned_ends": "release-once", "trial": 7},
    {"pinned_ends": "release-once", "order": "in-turn", "last_carry_over": True},
]


def solved(model, method="distribution", **options):
    return fm.solve(fm.Frame(**model), method, **options).to_dict()


@pytest.mark.parametrize("seed", SEEDS)
def test_all_methods_and_routes_agree(seed):
    model = random_model(seed)
    exact = fm.solve(fm.Frame(**model), "matrix")
    others = [fm.solve(fm.Frame(**model), "slope-deflection")]
    others += [fm.solve(fm.Frame(**model), **route) for route in [{}, *ROUTES]]
    for other in others:
        assert_same(other.to_dict(), exact.to_dict())
        assert other.end_rotations == pytest.approx(exact.end_rotations, abs=1e-7)


def applied_forces(model):
    """(x, y, Fx, Fy, M) of every load, by Simpson's rule and without the package."""
    for load in model["loads"]:
        if "node" in load:
            yield *model["nodes"][load["node"]], *(load.get(key, 0) for key in ("Fx", "Fy", "M"))
            continue
        a, b = (complex(*model["nodes"][name]) for name in load["member"].split("-"))
        way = {"down": -1j, "up": 1j, "left": -1, "right": 1}[load.get("direction", "down")]
        tangent, shares = (b - a) / abs(b - a), [(load.get("at", 0), load.get("P", 0))]
        if "w" in load:
            start, stop = load.get("from", 0), load.get("to", abs(b - a))
            w1, w2 = load["w"] if isinstance(load["w"], list) else [load["w"]] * 2
            sixth = (stop - start) / 6 * (abs((way / tangent).imag) if load.get("projected") else 1)
            shares = [
                (start, w1 * sixth),
                ((start + stop) / 2, 2 * (w1 + w2) * sixth),
                (stop, w2 * sixth),
            ]
        for s, size in shares:
            at, force = a + s * tangent, size * way
            yield at.real, at.imag, force.real, force.imag, load.get("M", 0)


@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_the_loads(seed):
    model = random_model(seed)
    solution = fm.solve(fm.Frame(**model))
    forces = list(applied_forces(model))
    forces += [(*model["nodes"][name], *r.values()) for name, r in solution.reactions.items()]
    sums = [sum(f[2] for f in forces), sum(f[3] for f in forces)]
    sums.append(sum(M + Fx * y - Fy * x for x, y, Fx, Fy, M in forces))
    assert sums == pytest.approx([0, 0, 0], abs=1e-7)
    assert list(solution.equilibrium.values()) == pytest.approx([0, 0, 0], abs=1e-7)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", SEEDS[:15])
def test_superposition(seed, method):
    model = random_model(seed)
    first, second = (flat(solved(model | {"loads": model["loads"][n::2]}, method)) for n in (0, 1))
    summed = {key: first[key] + second[key] for key in first}
    assert summed == pytest.approx(flat(solved(model, method)), abs=1e-7)


def mirrored(model):
    image = copy.deepcopy(model)
    image["nodes"] = {name: [-x, y] for name, (x, y) in model["nodes"].items()}
    for load in image["loads"]:
        load.update({key: -load[key] for key in load.keys() & {"M", "Fx", "dx", "rotation"}})
        if load.get("direction") in ("left", "right"):
            load["direction"] = "left" if load["direction"] == "right" else "right"
    return image


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", SEEDS[:15])
def test_mirror_image(seed, method):
    model = random_model(seed)
    expected = {
        key: value if key[0] == "end_axials" or key[-1] in ("Fy", "dy") else -value
        for key, value in flat(solved(model, method)).items()
    }
    assert flat(solved(mirrored(model), method)) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_order_of_typing_changes_nothing_even_when_rounded(seed):
    model, draw = random_model(seed), random.Random(seed)
    other = copy.deepcopy(model)
    other["nodes"] = dict(draw.sample(list(model["nodes"].items()), len(model["nodes"])))
    draw.shuffle(other["members"])
    draw.shuffle(other["loads"])
    for member in other["members"]:
        member["ends"].reverse()
    for method in METHODS:
        assert_same(solved(other, method), solved(model, method))
    by_hand = [fm.distribute(fm.Frame(**m), cycles=4, decimals=2).to_dict() for m in (model, other)]
    assert by_hand[0]["tables"] == by_hand[1]["tables"]
    assert by_hand[0]["end_moments"] == by_hand[1]["end_moments"]


@pytest.mark.parametrize("seed", SEEDS[:20])
def test_forces_along_a_member_match_a_node_put_there(seed):
    """Split a member under uniform load: the new node's results are the old member's at x."""
    model = random_model(seed)
    member = model["members"][0]
    a, b = member["ends"]
    length = math.dist(model["nodes"][a], model["nodes"][b])
    del member["k"]
    member.update(EI=5, **({"GAs": 9} if seed % 2 else {}))
    kept = [load for load in model["loads"] if load.get("member") not in (f"{a}-{b}", f"{b}-{a}")]
    spread = [{"w": 7}, {"w": 3, "direction": "left"}]
    whole = model | {"loads": kept + [{"member": f"{a}-{b}", **load} for load in spread]}
    spot = [0.7 * p + 0.3 * q for p, q in zip(model["nodes"][a], model["nodes"][b], strict=True)]
    halves = [
        member | {"ends": [end, "X"], "hinges": [h for h in member.get("hinges", []) if h == end]}
        for end in (a, b)
    ]
    split = model | {
        "nodes": model["nodes"] | {"X": spot},
        "members": halves + model["members"][1:],
        "loads": kept + [{"member": f"{end}-X", **load} for end in (a, b) for load in spread],
    }
    along, x = fm.solve(fm.Frame(**whole), "matrix").member(f"{a}-{b}"), 0.3 * length
    node = fm.solve(fm.Frame(**split), "matrix")
    sagging = 1 if model["nodes"][a] < model["nodes"][b] else -1
    assert along.moment(x) == pytest.approx(sagging * node.end_moments[f"X-{b}"], abs=1e-7)
    assert along.shear(x) == pytest.approx(node.end_shears[f"X-{b}"], abs=1e-7)
    assert along.axial(x) == pytest.approx(node.end_axials[f"X-{b}"], abs=1e-7)
    assert along.displacement(x) == pytest.approx(tuple(node.displacements["X"].values()), abs=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_with_any_supports_and_names_the_methods_agree_or_all_refuse(seed):
    draw, model = random.Random(seed), random_model(seed, movements=False)
    kinds = ["fixed", "pin", "roller", "side-roller", "guided"]
    model["supports"] = {name: draw.choice(kinds) for name in draw.sample(list(model["nodes"]), 3)}
    text = json.dumps(model)
    for old, new in zip("ABC", ("θ", "1", "ONE"), strict=True):  # R is a gable's ridge already
        text = re.sub(rf'(?<=["-]){old}(?=["-])', new, text)
    results = []
    for method in METHODS:
        try:
            results.append(solved(json.loads(text), method))
        except fm.ModelError as problem:
            results.append(str(problem))
    for result in results[:2]:
        if isinstance(result, str):
            assert result == results[2]
        else:
            assert_same(result, results[2])


def test_a_node_called_R_is_not_a_chord_rotation():
    frame = fm.portal(6, 4, P=10, names="ARSD").replace(supports={"A": "fixed", "D": "roller"})
    for names in ("ARSD", "ASRD", "ASDR"):
        renamed = fm.portal(6, 4, P=10, names=names, bases=["fixed", "roller"])
        assert fm.solve(renamed).reactions["A"] == pytest.approx(
            fm.solve(frame, "matrix").reactions["A"]
        )
