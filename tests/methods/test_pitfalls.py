"""Faults that users of similar programs have reported, with closed-form values."""

import math

import pytest

import fixedmethod as fm
from tests.frames import METHODS, flat

approx = pytest.approx
every_method = pytest.mark.parametrize("method", METHODS)


def fixed_span(length, *loads, **member):
    return fm.Frame(
        nodes={"A": [0, 0], "B": length if isinstance(length, list) else [length, 0]},
        supports={"A": "fixed", "B": "fixed"},
        members=[{"ends": ["A", "B"], "EI": 1, **member}],
        loads=[{"member": "A-B", **load} for load in loads],
    )


def two_members(supports, hinges=([], []), EI=1, loads=()):
    return fm.Frame(
        nodes={"A": [0, 0], "B": [5, 0], "C": [10, 0]},
        supports=supports,
        members=[
            {"ends": list(e), "EI": EI, "hinges": h}
            for e, h in zip(("AB", "BC"), hinges, strict=True)
        ],
        loads=list(loads),
    )


@every_method
@pytest.mark.parametrize("EI", [1e-6, 1, 1e12])
@pytest.mark.parametrize("loads", [[], [{"member": "A-B", "w": 9}]])
@pytest.mark.parametrize(
    ("supports", "hinge", "says"),
    [
        ({"A": "pin", "C": "roller"}, ["B"], "node B can move up and down"),
        ({"A": "pin", "C": "pin"}, ["B"], "node B can move up and down"),
        ({"A": "pin"}, [], "member A-B can swing about A"),
        ({"A": "fixed"}, ["B"], "member B-C can swing about B"),
        ({"A": "roller", "C": "roller"}, [], "nodes A, B and C can move sideways"),
        ({}, [], "nothing supports"),
    ],
)
def test_a_mechanism_says_what_can_move(method, EI, loads, supports, hinge, says):
    with pytest.raises(fm.ModelError, match=f"mechanism: {says}"):
        fm.solve(two_members(supports, (hinge, []), EI, loads), method)


@every_method
@pytest.mark.parametrize("hinges", [(["B"], []), ([], ["B"]), (["B"], ["B"])])
def test_a_hinge_on_either_side_or_both(method, hinges):
    loads = [{"member": name, "w": 9} for name in ("A-B", "B-C")]
    solution = fm.solve(two_members({"A": "fixed", "C": "fixed"}, hinges, 8000, loads), method)
    assert list(solution.end_moments.values()) == approx([-112.5, 0, 0, 112.5], abs=1e-9)
    assert solution.displacements["B"]["dy"] == approx(-0.087891, abs=5e-7)
    assert [solution.end_rotations[end] for end in ("B-A", "B-C")] == approx(
        [0.0234375, -0.0234375]
    )


@pytest.mark.parametrize("pinned_ends", ["modified", "release-once"])
def test_a_pinned_end_under_three_quarters_k_still_turns(pinned_ends):
    frame = fm.beam([6, 6], EI=100, w=10)
    assert fm.solve(frame, pinned_ends=pinned_ends).rotations["A"] == approx(10 * 6**3 / 4800)


@every_method
def test_positions_are_not_compared_as_exact_floats(method):
    frame = fm.Frame(
        nodes={"A": [0.1, 0], "B": [0.3, 0]},
        supports={"A": "fixed"},
        members=[{"ends": ["A", "B"], "k": 1}],
        loads=[{"member": "A-B", "P": 10, "at": 0.2}],
    )
    assert fm.solve(frame, method).reactions["A"] == approx({"Fx": 0, "Fy": 10, "M": -2})


@every_method
@pytest.mark.parametrize(("at", "left"), [(0, 12), (4, 0)])
def test_a_load_on_a_boundary(method, at, left):
    pushed = fm.solve(fm.beam(4, loads=[{"member": "A-B", "P": 12, "at": at}]), method)
    assert [r["Fy"] for r in pushed.reactions.values()] == approx([left, 12 - left], abs=1e-9)
    assert pushed.end_shears["A-B"] - pushed.end_shears["B-A"] == approx(12)
    assert [pushed.member("A-B").shear(x) for x in (0, 2, 4)] == approx([0, 0, 0], abs=1e-9)
    turned = fm.solve(fm.beam(4, loads=[{"member": "A-B", "M": 12, "at": at}]), method)
    assert [r["Fy"] for r in turned.reactions.values()] == approx([-3, 3])
    assert [turned.member("A-B").moment(x) for x in (0, 4)] == approx([left, left - 12], abs=1e-9)


@every_method
@pytest.mark.parametrize(
    ("length", "load", "moments"),
    [
        (8, {"w": 12, "from": 0, "to": 4}, [-44, 20]),
        (6, {"w": [0, 20]}, [-24, 36]),
        (6, {"member": "B-A", "w": [0, 20]}, [-36, 24]),
        (6, {"P": 18, "at": 2}, [-16, 8]),
        (6, {"M": 36, "at": 1}, [-15, 9]),  # Mb(2a − b)/l² and Ma(2b − a)/l²
        ([4, 3], {"w": 24}, [-40, 40]),
        ([4, 3], {"w": 24, "projected": True}, [-32, 32]),
        ([0, 6], {"w": 10, "direction": "right"}, [-30, 30]),
    ],
)
def test_fixed_end_moments(method, length, load, moments):
    assert list(fm.solve(fixed_span(length, load), method).end_moments.values()) == approx(moments)


def test_table_plot_and_member_agree():
    result = fm.distribute(fm.beam([6, 6], w=10))
    span = result.solution.member("A-B")
    assert result.end_moments["B-A"] == approx(45)
    assert span.peaks == [approx((2.25, 25.3125))]
    assert span.contraflexure == approx([4.5])
    assert result.solution.member("B-A").peaks == [approx((3.75, 25.3125))]
    assert {"45", "25.31", "(4.5)"} <= {label.text for label in result.solution.diagram("M").labels}
    assert "25.313 (x = 2.25)" in str(result.solution)


def test_peak_and_contraflexure_under_a_triangular_load():
    simple = fm.solve(fm.beam(6, loads=[{"member": "A-B", "w": [0, 20]}])).member("A-B")
    assert simple.peaks == [approx((6 / math.sqrt(3), 20 * 36 / (9 * math.sqrt(3))))]
    assert simple.contraflexure == []
    fixed = fm.solve(fixed_span(6, {"w": 10})).member("A-B")
    assert fixed.contraflexure == approx([3 - math.sqrt(3), 3 + math.sqrt(3)])
    assert fixed.displacement(3) == approx((0, -10 * 6**4 / 384))


@every_method
def test_equal_settlement_bends_nothing(method):
    for frame in (fm.beam([4, 6], left="fixed", EI=1e5), fm.example("gable").with_values(w=0, P=0)):
        sunk = frame.with_loads(*({"node": name, "dy": -0.02} for name in frame.supports))
        solution = fm.solve(sunk, method)
        assert max(map(abs, solution.end_moments.values())) < 1e-9
        assert [move["dy"] for move in solution.displacements.values()] == approx(
            [-0.02] * len(frame.nodes)
        )
        assert "Zero throughout" in solution.diagram("M")._svg()


@every_method
def test_solving_twice_changes_nothing(method):
    frame = fm.example("two-storeys")
    first = fm.solve(frame, method)
    first.end_moments.clear()
    assert first.to_dict() == fm.solve(frame, method).to_dict()


@every_method
def test_a_movement_that_would_stretch_a_member(method):
    with pytest.raises(fm.ModelError, match="member A-B: the support movements would stretch"):
        fm.solve(fixed_span(4).with_loads({"node": "B", "dx": 0.01}), method)


def test_axial_and_shear_strain_in_the_matrix_method():
    pulled = fixed_span(4, EA=800).with_loads({"node": "B", "dx": 0.01})
    assert fm.solve(pulled, "matrix").end_axials["A-B"] == approx(2)
    cantilever = fixed_span(2, EI=3, GAs=5, EA=7).replace(
        supports={"A": "fixed"}, loads=[{"node": "B", "Fx": 1, "Fy": -1}]
    )
    assert fm.solve(cantilever, "matrix").displacements["B"] == approx(
        {"dx": 2 / 7, "dy": -8 / 9 - 2 / 5}
    )
    assert fm.solve(cantilever).displacements["B"] == approx({"dx": 0, "dy": -8 / 9})
    # A couple on a member shears it as a couple on a node does.
    couple = fm.solve(fixed_span(2, {"M": 8}, EI=1, GAs=3), "matrix").end_moments
    halves = two_members({"A": "fixed", "C": "fixed"}).replace(
        nodes={"A": [0, 0], "B": [1, 0], "C": [2, 0]},
        members=[{"ends": list(ends), "EI": 1, "GAs": 3} for ends in ("AB", "BC")],
        loads=[{"node": "B", "M": 8}],
    )
    assert couple["A-B"] == approx(fm.solve(halves, "matrix").end_moments["A-B"])


@every_method
def test_open_axial_forces_are_the_limit_of_one_common_EA(method):
    frame = fm.storeys([4, 7], 3, w=5, P=9, bases="pin").to_dict()
    frame["members"] += [{"ends": ["A", "E"], "k": 1}, {"ends": ["B", "D"], "k": 1}]
    stiff = frame | {"members": [member | {"EA": 1e8} for member in frame["members"]]}
    expected = fm.solve(fm.Frame(**stiff), "matrix").to_dict()
    assert flat(fm.solve(fm.Frame(**frame), method).to_dict()) == approx(flat(expected), abs=1e-4)


@every_method
def test_extreme_stiffness_ratios_are_right_or_refused(method):
    for power in range(-28, 29, 4):
        frame = fm.portal(6, 4, bases="pin", k_beam=10.0**power, P=10)
        try:
            assert fm.solve(frame, method).end_moments["B-A"] == approx(-20, rel=1e-4)
        except fm.ModelError as problem:
            assert abs(power) > 8 and "close to a mechanism" in str(problem)
