"""Springs, haunches, temperature and the rest, against PyNite's answers and closed forms."""

import math
from itertools import pairwise

import pytest
import sympy as sp

import fixedmethod as fm
from tests.frames import EXTENDED, METHODS, assert_same, random_extended_model
from tests.views.tables.test_tables import assert_hover_is_true
from tests.views.workbook.test_book import assert_is_table, needs_soffice, recalculated

OPTIONS = [{"pinned_ends": "modified"}, {"pinned_ends": "release-once", "order": "largest"}]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", EXTENDED, ids=lambda case: case["name"])
def test_the_reference_frames(case, method):
    found = fm.solve(fm.Frame(**case["model"]), method).to_dict()
    assert_same({key: found[key] for key in case["expected"]}, case["expected"], 1e-6)


@pytest.mark.parametrize("case", EXTENDED, ids=lambda case: case["name"])
def test_the_sparse_matrices_of_a_large_frame_give_the_same(case, monkeypatch):
    monkeypatch.setattr("fixedmethod.methods.matrix.DENSE_SIZE", 0)
    test_the_reference_frames(case, "matrix")


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("case", EXTENDED, ids=lambda case: case["name"])
def test_every_route_gives_them(case, options):
    frame = fm.Frame(**case["model"])
    assert_same(fm.solve(frame, **options).to_dict(), fm.solve(frame, "matrix").to_dict())


CASES = {case["name"]: fm.Frame(**case["model"]) for case in EXTENDED}


def span(left="fixed", right="fixed", loads=({"w": 12},), length=6, **member):
    return fm.Frame(
        nodes={"A": [0, 0], "B": [length, 0]},
        supports={name: kind for name, kind in (("A", left), ("B", right)) if kind},
        members=[{"ends": ["A", "B"], "EI": 20000, **member}],
        loads=[{"member": "A-B", **load} for load in loads],
    )


def first_rows(result):
    return {row["label"]: row["cells"] for row in result.to_dict()["tables"][0]["rows"]}


def parabolic(left, right, steps=60):
    """Haunches 0.2l long, as short straight pieces."""
    rise = [(0.2 * n / steps, (1 - n / steps) ** 2) for n in range(steps + 1)]
    return [[x, 1 + (left - 1) * y] for x, y in rise] + [
        [1 - x, 1 + (right - 1) * y] for x, y in reversed(rise)
    ]


@pytest.mark.parametrize(
    ("profile", "carry_overs", "stiffnesses", "fems"),
    [
        (parabolic(2, 2), [0.619, 0.619], [6.41, 6.41], [-0.0956, 0.0956]),
        (parabolic(2, 3), [0.671, 0.611], [6.71, 7.38], [-0.0899, 0.1056]),
        ([[0, 2], [0.2, 1], [0.8, 1], [1, 2]], [0.6586] * 2, [7.812] * 2, [-0.09927, 0.09927]),
    ],
    ids=["parabolic", "unequal", "straight"],
)
def test_the_constants_of_haunches(profile, carry_overs, stiffnesses, fems):
    """The first two are in the PCA Handbook of Frame Constants; PyNite confirms the last FEM."""
    frame = span(loads=[{"w": 1}], length=1, EI=1, profile=profile)
    assert list(fm.solve(frame).end_moments.values()) == pytest.approx(fems, abs=1e-4)
    for name, sign, c, S in zip("AB", (1, -1), carry_overs, stiffnesses, strict=True):
        turned = fm.solve(frame.replace(loads=[{"node": name, "rotation": 1}]))
        near, far = list(turned.end_moments.values())[::sign]
        assert near == pytest.approx(S, abs=0.006)
        assert far / near == pytest.approx(c, abs=6e-4)


@pytest.mark.parametrize("method", METHODS)
def test_a_steep_taper_has_its_closed_form(method):
    """A cantilever whose depth falls from 20 to 1 drops by P·∫s²/(EI·(1 + 19s)³) ds."""
    frame = span(right=None, loads=[{"P": 1, "at": 1}], length=1, EI=1, profile=[[0, 20], [1, 1]])
    drop = (math.log(20) + 2 / 20 - 1 / (2 * 20**2) - 1.5) / 19**3
    assert fm.solve(frame, method).displacements["B"]["dy"] == pytest.approx(-drop, rel=1e-10)


def test_a_spring_to_the_ground_is_a_column():
    result = fm.distribute(CASES["span-with-base-spring"], pinned_ends="modified")
    rows = first_rows(result)
    assert [rows["DF"]["A-B"], rows["DF"]["kr(A)"]] == pytest.approx([0.5, 0.5])
    assert [rows["Total"]["A-B"], rows["Total"]["kr(A)"]] == pytest.approx([-27, 27])
    assert result.solution.reactions["A"]["M"] == pytest.approx(-27)
    assert result.explain("DF", "kr(A)") == "(10000/(2 × 1)) / (5000 + 5000) = 0.5"


def test_a_spring_adds_its_term_to_the_sway_equation():
    """The prop takes 3wl/8 = 27, and the beam's stiffness is 3EI/l³."""
    result = fm.distribute(CASES["cantilever-on-spring"])
    assert result.holding_forces == {"B": {"Fy": pytest.approx(27)}}
    assert result.solution.displacements["B"]["dy"] == pytest.approx(-27 / (1000 + 60000 / 216))
    assert "-54 - 50 X1 - 180 X1 + 216 = 0" in str(result).replace("−", "-")


@pytest.mark.parametrize("method", METHODS)
def test_a_semi_rigid_end_turns_less_than_its_joint(method):
    solution = fm.solve(CASES["semi-rigid-span"], method)
    assert solution.end_rotations == pytest.approx(
        {"A-B": 29.455 / 20000, "B-A": -19.636 / 10000}, rel=1e-4
    )


def test_an_inclined_roller():
    solution = fm.solve(CASES["ell-30"])
    moved, held = solution.displacements["C"], solution.reactions["C"]
    assert moved["dx"] == pytest.approx(-0.00220, abs=5e-6)
    assert moved["dy"] == pytest.approx(moved["dx"] * math.tan(math.pi / 6))
    assert held["Fx"] == pytest.approx(-held["Fy"] * math.tan(math.pi / 6))


def test_an_along_load_and_a_change_of_length():
    axials = fm.solve(CASES["sloping-fixed-span"]).end_axials
    assert axials == pytest.approx({"A-B": 12, "B-A": -8})
    result = fm.distribute(CASES["portal-long-beam"])
    assert first_rows(result)["FEM"] == pytest.approx({"A-B": 75, "B-A": 75})  # C is propped
    assert "change of length" in result.explain("FEM", "A-B")


@pytest.mark.parametrize("method", METHODS)
def test_a_gradient(method):
    warm = [{"alpha": 1.2e-5, "dT_across": 20, "depth": 0.5}]
    assert fm.solve(span(right="roller", loads=warm), method).end_moments["A-B"] == pytest.approx(
        -1.5 * 9.6
    )
    free = fm.solve(span("pin", "roller", warm), method)
    assert free.member("A-B").displacement(3)[1] == pytest.approx(-4.8e-4 * 6**2 / 8)  # κl²/8
    assert fm.solve(span(loads=warm), method).member("A-B").displacement(3) == pytest.approx((0, 0))


def test_a_bar_between_pins_needs_EA_to_be_warmed():
    frame = span("pin", "pin", [{"alpha": 1e-5, "dT": 30}], EA=1e6)
    assert fm.solve(frame, "matrix").end_axials["A-B"] == pytest.approx(-1e6 * 1e-5 * 30)
    with pytest.raises(fm.ModelError, match="depends on EA"):
        fm.solve(frame)


def test_the_row_of_carry_over_factors(tmp_path):
    plain = fm.distribute(span(right="roller"))
    assert "COF" not in str(plain)
    assert "carry_overs" not in plain.to_dict()["tables"][0]
    haunched = span(right="roller", profile=[[0, 2], [0.2, 1], [0.8, 1], [1, 2]])
    result = fm.distribute(haunched, decimals=1)
    assert result.to_dict()["tables"][0]["carry_overs"] == {"B-A": 0.659}
    assert result.explain("COF", "B-A").endswith("= 0.659")
    assert result.explain("C1", "A-B") == "0.659 × (−42.9) = −28.3"  # 0.09927wl²
    assert "COF,,0.659" in result.save(tmp_path / "t.csv").read_text(encoding="utf-8")
    assert "COF" in result.save(tmp_path / "t.tex").read_text(encoding="utf-8")


@pytest.mark.parametrize("method", METHODS)
def test_a_truss_needs_no_EI(method):
    frame = fm.Frame(
        nodes={"A": [0, 0], "B": [4, 3], "C": [8, 0]},
        supports={"A": "pin", "C": "roller"},
        members=[{"ends": list(ends), "hinges": list(ends)} for ends in ("AB", "BC", "AC")],
        loads=[{"node": "B", "Fy": -60}],
    )
    axials = fm.solve(frame, method).end_axials
    assert [axials[name] for name in ("A-B", "B-C", "A-C")] == pytest.approx([-50, -50, 40])


@pytest.mark.parametrize("method", METHODS)
def test_a_beam_on_springs_alone_sinks_without_turning(method):
    springs = {"A": {"kx": 10, "ky": 900}, "B": {"ky": 900}}
    moved = fm.solve(span(None, None).replace(springs=springs), method).displacements
    assert [moved[name]["dy"] for name in "AB"] == pytest.approx([-36 / 900] * 2)
    with pytest.raises(fm.ModelError, match="mechanism"):
        fm.solve(span(None, None).replace(springs={"A": springs["A"]}), method)


@pytest.mark.parametrize("method", METHODS)
def test_the_limits(method):
    def same(one, other, tolerance=1e-6):
        found, expected = (fm.solve(frame, method).to_dict() for frame in (one, other))
        kinds = ("end_moments", "reactions")
        assert_same({k: found[k] for k in kinds}, {k: expected[k] for k in kinds}, tolerance)

    loads = [{"w": [3, 12], "from": 1, "to": 5}, {"P": 20, "at": 2}, {"M": 15, "at": 4}]
    fixed, propped = span(loads=loads), span(right="roller", loads=loads)
    same(span(right=None, loads=loads).replace(springs={"B": {"ky": 1e14, "kr": 1e14}}), fixed)
    same(span(loads=loads, end_springs={"A": 1e14, "B": 1e-6}), propped)
    same(span(loads=loads, end_springs={"B": 0}), propped)
    same(span(right={"type": "roller", "angle": 1e-7}, loads=loads), propped)
    same(
        span(right={"type": "roller", "angle": 90}, loads=loads),
        span(right="side-roller", loads=loads),
    )
    same(span(right="slider", loads=loads), fixed)
    same(span(loads=loads, profile=[[0, 1], [1, 1 + 1e-9]]), fixed)
    flat = span(right="roller", loads=loads, EI=20000 / 8, profile=[[0, 2], [0.3, 2], [1, 2]])
    assert_same(fm.solve(flat, method).to_dict(), fm.solve(propped, method).to_dict())


@pytest.mark.parametrize("seed", range(60))
def test_the_methods_agree_on_mixed_frames(seed):
    frame = fm.Frame(**random_extended_model(seed))
    exact = fm.solve(frame, "matrix")
    assert exact.equilibrium == pytest.approx({"Fx": 0, "Fy": 0, "M": 0}, abs=1e-6)
    others = [fm.solve(frame, "slope-deflection"), fm.solve(frame, **[{}, *OPTIONS][seed % 3])]
    for other in others:
        assert_same(other.to_dict(), exact.to_dict(), 1e-8)
        assert_same({"θ": other.end_rotations}, {"θ": exact.end_rotations}, 1e-8)


@pytest.mark.parametrize("seed", range(10))
def test_a_very_large_EA_changes_nothing(seed):
    """With EA, changes of length and inclined rollers take another way through the method."""
    model = random_extended_model(seed)
    rigid = fm.solve(fm.Frame(**model)).end_moments
    for member in model["members"]:
        member["EA"] = 1e11
    assert_same({"M": fm.solve(fm.Frame(**model), "matrix").end_moments}, {"M": rigid}, 1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_the_shape_between_the_ends_is_that_of_nodes_put_there(method):
    warm = {"alpha": 1e-5, "dT": 20, "dT_across": 30, "depth": 0.4}
    whole = span(
        right="roller", loads=[{"w": 12}, warm], profile=[[0, 2], [1, 1]], end_springs={"A": 9000}
    )
    xs = {"A": 0, "P": 1.5, "Q": 4, "B": 6}
    members = [
        {"ends": [i, j], "EI": 20000, "profile": [[0, 2 - xs[i] / 6], [1, 2 - xs[j] / 6]]}
        for i, j in pairwise(xs)
    ]
    members[0]["end_springs"] = {"A": 9000}
    loads = [{"member": f"{i}-{j}", **load} for i, j in pairwise(xs) for load in ({"w": 12}, warm)]
    cut = whole.replace(nodes={n: [x, 0] for n, x in xs.items()}, members=members, loads=loads)
    for name, moved in fm.solve(cut, "matrix").displacements.items():
        found = fm.solve(whole, method).member("A-B").displacement(xs[name])
        assert found == pytest.approx((moved["dx"], moved["dy"]))


@pytest.mark.parametrize(
    ("symmetry", "loads"),
    [
        ("symmetric", [{"member": "D-E", "w": 9}, {"member": "E-F", "w": 9}]),
        ("symmetric", [{"member": name, "too_long": 0.01} for name in ("D-E", "E-F")]),
        ("antisymmetric", [{"node": "D", "Fx": 30}]),
    ],
)
def test_half_a_frame_on_springs(symmetry, loads):
    springs = {name: {"ky": 4000, "kr": 9000} for name in "ABC"} | {
        "F": {"kx": 500 * (symmetry != "symmetric")}
    }
    frame = fm.storeys([6, 6], [4], bases="side-roller", K0=8000, springs=springs, loads=loads)
    exact = fm.solve(frame, "matrix").to_dict()
    assert_same(fm.solve(frame, symmetry=symmetry).to_dict(), exact)
    with pytest.raises(fm.ModelError, match="cannot be halved"):
        fm.solve(frame.replace(springs=springs | {"A": {"ky": 1, "kr": 9000}}), symmetry=symmetry)


@pytest.mark.parametrize("seed", range(10))
def test_the_arithmetic_on_hover_is_true(seed):
    frame = fm.Frame(**random_extended_model(seed))
    assert_hover_is_true(fm.distribute(frame, decimals=3, cycles=2, **[{}, *OPTIONS][seed % 3]))


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_every_view_takes_them(name, tmp_path):
    frame = CASES[name]
    derived, exact = fm.derive(frame), fm.solve(frame, "matrix").to_dict()
    found = {end: float(M) for end, M in derived.end_moments.items()}
    assert_same({"M": found}, {"M": exact["end_moments"]})
    assert "Slope-deflection" in fm.report(frame, derivation=derived)._repr_html_()
    assert fm.Frame(**frame.to_dict()) == fm.load(frame.save(tmp_path / "m.toml")) == frame
    with fm.settings(language="ja", moments="anticlockwise"):
        assert "FEM" in str(fm.distribute(frame, decimals=2).steps())
    assert fm.explore(frame) is not None


def test_derivations_in_symbols():
    values = {"l": 6, "w": 12, "EI": 20000, "k": 1000}
    l, w, EI, k = sp.symbols(list(values))
    beam = fm.beam(["l"], left="fixed", right="free", EI="EI", w="w", parameters=values)
    prop = fm.derive(beam.replace(springs={"B": {"ky": "k"}})).reactions["B"]["Fy"]
    assert sp.simplify(prop - 3 * w * l / 8 / (1 + 3 * EI / (k * l**3))) == 0
    propped = beam.replace(supports={"A": "fixed", "B": "roller"})
    member = {"ends": ["A", "B"], "EI": "EI"}
    for frame in (
        propped.replace(members=[{**member, "end_springs": {"A": "k"}}]),
        propped.replace(supports={"A": "pin", "B": "roller"}, springs={"A": {"kr": "k"}}),
    ):
        M = fm.derive(frame).end_moments["A-B"]
        assert sp.simplify(M + w * l**2 / 8 / (1 + 3 * EI / (k * l))) == 0
    haunch = {**member, "profile": [[0, 2], [0.2, 1], [0.8, 1], [1, 2]]}
    haunched = beam.replace(supports={"A": "fixed", "B": "fixed"}, members=[haunch])
    M = fm.derive(haunched).end_moments["B-A"]
    assert float(M / (w * l**2)) == pytest.approx(0.09927, abs=5e-6)
    with pytest.raises(fm.ModelError, match="cannot hold a symbol"):
        fm.derive(haunched.with_loads({"member": "A-B", "P": 1, "at": 1}))


@pytest.mark.slow
@needs_soffice
def test_the_workbooks_formulas_follow(tmp_path):
    names = ["haunch-on-spring", "warm-beam-against-spring", "gable-wind-flexible"]
    results = [fm.distribute(CASES[n], cycles=4, **o) for n in names for o in ({}, {"decimals": 2})]
    paths = [result.save(tmp_path / f"{n}.xlsx") for n, result in enumerate(results)]
    for rows, result in zip(recalculated(paths), results, strict=True):
        assert_is_table(rows, result, exactly=False)
