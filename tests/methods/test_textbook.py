"""The values printed in the course text on moment distribution (docs/verification.md)."""

import pytest

import fixedmethod as fm

approx = pytest.approx


def rows(result, table=0):
    return {row["label"]: row for row in result.to_dict()["tables"][table]["rows"]}


def test_one_joint():
    frame = fm.Frame(
        nodes={"O": [0, 0], "R": [6, 0], "U": [0, 3], "D": [0, -3], "L": [-5, 0]},
        supports=dict.fromkeys("LDUR", "fixed"),
        members=[{"ends": ["O", n], "k": k} for n, k in zip("RULD", (2, 3, 2, 3), strict=True)],
        loads=[{"member": "L-O", "P": 80}, {"member": "O-R", "P": "400/3"}],
    )
    table = rows(fm.distribute(frame, decimals=3))
    order = ["O-L", "O-D", "O-U", "O-R"]
    assert list(table["DF"]["cells"].items()) == list(zip(order, (0.2, 0.3, 0.3, 0.2), strict=True))
    assert [table["FEM"]["cells"][end] for end in ("O-L", "O-R")] == [50, -100]
    assert table["FEM"]["external"] == {"O": 50}
    assert list(table["D1"]["cells"].values()) == [10, 15, 15, 10]


def test_example_1_1():
    result = fm.distribute(fm.example("example-1-1"))
    P, l, C, EI = 100, 8, 100, 48175
    assert list(rows(result)) == ["DF", "FEM", "D1", "C1", "Total"]
    assert result.end_moments == approx(
        {"1-2": C / 4, "2-1": C / 2, "2-3": -C / 2, "3-2": 5 * C / 4}
    )
    solution = result.solution
    assert solution.member("2-3").midspan_moment == approx(9 * C / 8)
    shears = [solution.end_shears[end] for end in ("1-2", "2-3", "3-2")]
    assert shears == approx([-3 * P / 32, 13 * P / 32, -19 * P / 32])
    assert result.phi == approx({"2": C / 4})
    assert solution.rotations["2"] == approx(C * l / (8 * EI))
    total = next(line for line in str(result.view(multiples_of="C")).split("\n") if "Total" in line)
    assert total.split() == ["Total", "C/4", "C/2", "-C/2", "5C/4"]


_ = None
EXAMPLE_1_2 = {  # 1-2, 2-1, 2-3, external, 3-2, 3-4, external, 4-3
    "DF": (_, 0.5, 0.5, _, 0.5, 0.5, _, _),
    "FEM": (_, _, -100, 100, 100, _, -100, _),
    "D1": (_, 50, 50, _, -50, -50, _, _),
    "C1": (25, _, -25, 25, 25, _, -25, -25),
    "D2": (_, 12.5, 12.5, _, -12.5, -12.5, _, _),
    "C2": (6.25, _, -6.25, 6.25, 6.25, _, -6.25, -6.25),
    "D3": (_, 3.125, 3.125, _, -3.125, -3.125, _, _),
    "C3": (1.563, _, -1.563, 1.563, 1.563, _, -1.563, -1.563),
    "D4": (_, 0.782, 0.782, _, -0.782, -0.782, _, _),
    "Total": (32.813, 66.407, -66.406, _, 66.406, -66.407, _, -32.813),
}


def test_example_1_2_digit_for_digit():
    result = fm.distribute(fm.example("example-1-2"), cycles=4, decimals=3)
    columns = ("1-2", "2-1", "2-3", "2", "3-2", "3-4", "3", "4-3")
    found = {
        label: tuple((row["cells"] | row["external"]).get(column) for column in columns)
        for label, row in rows(result).items()
    }
    assert list(found.items()) == list(EXAMPLE_1_2.items())
    printed = [line.split() for line in str(result).split("\n")]
    for label, values in EXAMPLE_1_2.items():
        assert [label, *(f"{v:g}" for v in values if v is not None)] in printed


def test_what_follows_from_example_1_2():
    result = fm.distribute(fm.example("example-1-2"), cycles=4, decimals=3)
    solution = result.solution
    assert solution.member("2-3").midspan_moment == approx(133.59, abs=0.005)
    shears = [solution.end_shears[end] for end in ("1-2", "2-3", "3-2", "3-4")]
    assert shears == approx([-12.4, 50, -50, 12.4], abs=0.005)
    assert [r["Fy"] for r in solution.reactions.values()] == approx(
        [-12.4, 62.4, 62.4, -12.4], abs=0.005
    )
    assert result.phi["2"] == approx((100 + 25 + 6.25 + 1.563) / 4)
    assert solution.equilibrium == approx({"Fx": 0, "Fy": 0, "M": 0}, abs=1e-9)


@pytest.mark.parametrize("method", ["distribution", "slope-deflection", "matrix"])
def test_example_1_2_exactly_on_the_rolled_section(method):
    loads = [{"member": "B-C", "P": 100}]
    frame = fm.beam([8] * 3, left="fixed", right="fixed", section="H-400x200x8x13", loads=loads)
    solution, EI = fm.solve(frame, method), 20500 * 23500 / 1e4
    assert [solution.end_moments[end] for end in ("A-B", "B-A")] == approx([100 / 3, 200 / 3])
    assert solution.member("B-C").midspan_moment == approx(400 / 3)
    assert solution.end_shears["C-D"] == approx(12.5)
    assert solution.rotations["B"] == approx(100 / 3 / (2 * EI / 8))


def test_the_comparison_shows_the_cost_of_stopping():
    text = str(fm.solve(fm.example("example-1-2"), cycles=4, decimals=3).compare())
    assert ["1-2", "32.813", "33.3333", "-0.5203"] in [line.split() for line in text.split("\n")]
