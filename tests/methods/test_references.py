"""Every method against an independent solver, and against published problems."""

from fractions import Fraction

import pytest

import fixedmethod as fm
from tests.frames import GENERATED, METHODS, PUBLISHED, flat


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", GENERATED, ids=lambda case: case["model"]["title"])
def test_generated_frames(case, method):
    found = fm.solve(fm.Frame(**case["model"]), method).to_dict()
    assert flat(found) == pytest.approx(flat(case["expected"]), rel=1e-7, abs=1e-10)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case["name"])
def test_published_end_moments(case, method):
    found = fm.solve(fm.Frame(**case["model"]), method).end_moments
    wanted = case["published"]
    assert {end: found[end] for end in wanted} == pytest.approx(wanted, abs=case["tolerance"])


@pytest.mark.parametrize(
    ("case", "options", "last_digit"),
    [
        (PUBLISHED[0], {"pinned_ends": "release-once", "decimals": 2, "factor_decimals": 6}, 0),
        (PUBLISHED[1], {"cycles": 8}, 0.05),  # printed to one decimal, from exact fractions
    ],
)
def test_published_tables_row_by_row(case, options, last_digit):
    printed = case["table"]
    order = printed["convention"]["sequence"][:2]
    result = fm.distribute(fm.Frame(**case["model"]), order=order, **options)
    df, fem, *steps, _ = (row["cells"] for row in result.to_dict()["tables"][0]["rows"])
    for found, wanted in ((df, printed["DF"]), (fem, printed["FEM"])):
        for end, value in wanted.items():
            assert found.get(end, 0) == pytest.approx(float(Fraction(value)), abs=1e-6)
    releases = [D | C for D, C in zip(steps[::2], [*steps[1::2], {}], strict=False)]
    assert len(releases) == len(printed["rows"])
    for found, row in zip(releases, printed["rows"], strict=True):
        assert found.keys() <= row["values"].keys()
        for end, value in row["values"].items():
            assert found.get(end, 0) == pytest.approx(value, abs=last_digit + 1e-9)


@pytest.mark.parametrize("case", GENERATED, ids=lambda case: case["model"]["title"])
def test_the_sparse_matrices_of_a_large_frame_give_the_same(case, monkeypatch):
    monkeypatch.setattr("fixedmethod.methods.matrix.DENSE_SIZE", 0)
    test_generated_frames(case, "matrix")
