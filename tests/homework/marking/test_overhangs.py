"""The first release of a pin beside an overhang.

The span has wl²/12 = 20 × 6²/12 = 60, and the overhang's moment is 2P. So B takes 2P − 60.
"""

import pytest

import fixedmethod as fm


def slips(P, sheet, *loads):
    frame = fm.Frame(
        nodes={"A": [0, 0], "B": [6, 0], "C": [8, 0]},
        supports={"A": "fixed", "B": "roller"},
        members=[{"ends": ["A", "B"], "k": 1}, {"ends": ["B", "C"], "k": 1}],
        loads=[{"member": "A-B", "w": 20}, {"node": "C", "Fy": -P}, *loads],
    )
    return [(m["row"], m["end"], m["kind"]) for m in fm.check(frame, sheet).mistakes]


@pytest.mark.parametrize(
    ("D", "C", "totals", "expected"),
    [
        ("-4", "-2", "-62,56", []),
        ("-3", "-2", "-62,57", [("D1", "B-A", "distribution")]),
        ("-5", "-3", "-63,55", [("D1", "B-A", "distribution")]),
        ("-5.6", "-2.8", "-63,54", [("D1", "B-A", "distribution")]),
    ],
)
def test_large_moments_that_nearly_cancel_hide_no_slip(D, C, totals, expected):
    """56 − 60 = −4, however few figures are kept."""
    sheet = f",AB,BA,BC\nDF,,1,0\nFEM,-60,60,-56\nD1,,{D},\nC1,{C},,\nTotal,{totals},-56"
    assert slips(28, sheet) == expected
