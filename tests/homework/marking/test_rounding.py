"""Rough rounding costs nothing, hides no clear slip, and is sent for review where it is in doubt.

Every sheet is typed out, and each docstring gives its arithmetic.
"""

import pytest

import fixedmethod as fm


def two_spans(P, k=(1, 1)):
    """Both ends are fixed, and the FEMs of the second span are Pl/8 = P."""
    loads = [{"member": "B-C", "P": P}]
    return fm.beam([8, 8], left="fixed", right="fixed", k=list(k), loads=loads)


def marked(frame, sheet):
    result = fm.check(frame, sheet)
    return [(m["row"], m["end"], m["kind"]) for m in result.mistakes], result.review


LONE = """,AB,BA,BC,CB
    DF,,0.5,0.5,
    FEM,0,0,-140,140
    D1,,70,70,
    C1,35,,,35
    Total,35,70,-70,175"""


def test_one_number_to_two_figures_is_left_to_a_person():
    """135 is 140 to two figures, and nothing after it needs rounding."""
    slips, (reason,) = marked(two_spans(135), LONE)
    assert slips == [] and "140 in place of 135" in reason


def test_so_is_the_only_fem():
    """An overhang of 3 m with 45 kN at its tip: 135, and half of it at the wall."""
    frame = fm.Frame(
        nodes={"A": [0, 0], "B": [3, 0], "C": [9, 0]},
        supports={"B": "roller", "C": "fixed"},
        members=[{"ends": ["A", "B"], "k": 1}, {"ends": ["B", "C"], "k": 1}],
        loads=[{"node": "A", "Fy": -45}],
    )
    sheet = ",AB,BA,BC,CB\nDF,,0,1,\nFEM,0,140,0,0\nD1,,,-140,\nC1,,,,-70\nTotal,0,140,-140,-70"
    slips, (reason,) = marked(frame, sheet)
    assert slips == [] and "140 in place of 135 at B-A" in reason


def test_a_round_number_that_rounding_does_not_give_is_a_slip():
    """133 is 130 to two figures, and not 140."""
    assert marked(two_spans(133), LONE) == ([("FEM", "B-C", "fem")], [])


def test_a_habit_of_two_figures_needs_no_review():
    """127 → 130, 65/2 = 32.5 → 33, and 130 + 33 → 160."""
    sheet = """,AB,BA,BC,CB
        DF,,0.5,0.5,
        FEM,0,0,-130,130
        D1,,65,65,
        C1,33,,,33
        Total,33,65,-65,160"""
    assert marked(two_spans(127), sheet) == ([], [])


SMALL = """,AB,BA,BC,CB
    DF,,0.4,0.6,
    FEM,0,0,-7,7
    D1,,3,4,
    C1,2,,,2
    Total,2,3,-3,9"""


def test_whole_numbers_for_moments_under_ten():
    """6.6 → 7; 0.4 × 7 = 2.8 → 3; 0.6 × 7 = 4.2 → 4; 3/2 → 2."""
    slips, (reason,) = marked(two_spans(6.6, k=(2, 3)), SMALL)
    assert slips == [] and "too coarse" in reason


def test_a_slip_among_them_still_costs_once():
    """All of the 4 is carried over, in place of 2."""
    sheet = SMALL.replace(",,,2", ",,,4").replace("-3,9", "-3,11")
    slips, _ = marked(two_spans(6.6, k=(2, 3)), sheet)
    assert slips == [("C1", "C-B", "carry-over-not-halved")]


def test_small_whole_numbers_that_are_exact_need_no_review():
    sheet = ",AB,BA,BC,CB\nDF,,.5,.5,\nFEM,0,0,-8,8\nD1,,4,4,\nC1,2,,,2\nTotal,2,4,-4,10"
    assert marked(two_spans(8), sheet) == ([], [])


def test_rounding_that_leaves_nothing_of_the_moments_is_not_allowed_for():
    """0.6 → 1, 1/2 → 1, and 1/2 → 1 again. The true totals are 0.15, 0.3, −0.3 and 0.75."""
    sheet = ",AB,BA,BC,CB\nDF,,.5,.5,\nFEM,0,0,-1,1\nD1,,1,1,\nC1,1,,,1\nTotal,1,1,0,2"
    assert fm.check(two_spans(0.6), sheet).score < 0.5


def test_a_superposition_in_small_whole_numbers():
    """The column's moments add up to Ph = 12, so X = 12/125. They are −7.2 → −7 and −4.8 → −5."""
    frame = fm.Frame(
        nodes={"A": [0, 0], "B": [0, 4], "C": [6, 4]},
        supports={"A": "fixed", "C": "roller"},
        members=[{"ends": ["A", "B"], "k": 3}, {"ends": ["B", "C"], "k": 4}],
        loads=[{"node": "B", "Fx": 3}],
    )
    sheet = """Sway 1
        ,AB,BA,BC,CB
        DF,,0.5,0.5,1
        FEM,-100,-100,0,0
        D1,,50,50,
        C1,25,,,
        Total,-75,-50,50,0
        X1,0.096
        Superposition
        ,AB,BA,BC,CB
        X1 × Sway 1,-7,-5,5,0
        Total,-7,-5,5,0"""
    slips, (reason,) = marked(frame, sheet)
    assert slips == [] and "too coarse" in reason


def test_a_small_share_of_an_unbalance_that_was_rounded_twice():
    """At B, 37 + 4.5 is kept as 42, and 42 − 3.34 as 39. The shares are 1.56 → 1.6 and
    12.48 → 12. They add up to 37.6, so they do not show what was shared."""
    frame = fm.Frame(
        nodes={"A": [-8, 0], "B": [0, 0], "C": [8, 0], "D": [0, -8], "E": [0, 8]},
        supports=dict.fromkeys("ACDE", "fixed"),
        members=[{"ends": ["B", far], "k": 1 if far == "E" else 8} for far in "ACDE"],
        loads=[
            {"member": "A-B", "P": 37},
            {"member": "B-C", "P": 3.3},
            {"member": "D-B", "P": 4.5, "direction": "right"},
            {"member": "B-E", "P": 0.04, "direction": "right"},
        ],
    )
    sheet = """,AB,BA,BC,BD,BE,CB,DB,EB
        DF,,0.32,0.32,0.32,0.04,,,
        FEM,-37,37,-3.3,4.5,-0.04,3.3,-4.5,0.04
        D1,,-12,-12,-12,-1.6,,,
        C1,-6,,,,,-6,-6,-0.80
        Total,-43,25,-15,-7.5,-1.6,-2.7,-11,-0.76"""
    assert marked(frame, sheet)[0] == []
    slipped = sheet.replace("-1.6", "-1.8").replace("-0.80", "-0.90").replace("-0.76", "-0.86")
    assert marked(frame, slipped)[0] == [("D1", "B-E", "distribution")]


@pytest.mark.parametrize("zero", ["0", "8.8817841970013E-16"])
def test_what_a_spreadsheet_shows_for_zero_is_no_sign_of_precision(zero):
    """wl²/12 = 13.5. To one decimal, half of it is 6.8, and 0.002 × 20.3 is nothing."""
    frame = fm.beam([6, 6], left="fixed", k=[3, 1996], loads=[{"member": "B-C", "w": 4.5}])
    sheet = f""",AB,BA,BC,CB
        DF,,0.002,0.998,1
        FEM,0,0,-13.5,13.5
        D1,,,,-13.5
        C1,,,-6.8,
        D2,,,20.3,
        Total,0,0,0,{zero}"""
    assert marked(frame, sheet) == ([], [])


def test_fems_that_cancel_hide_no_later_slip():
    """wl²/12 = 135 → 140 on both sides of C. All that C has to share is the 35 from B."""
    frame = fm.beam([6, 6, 6], left="fixed", right="fixed", w=[0, 45, 45])
    sheet = """,AB,BA,BC,CB,CD,DC
        DF,,0.5,0.5,0.5,0.5,
        FEM,0,0,-140,140,-140,140
        D1,,70,70,,,
        C1,35,,,35,,
        D2,,,,-20,-18,
        C2,,,-10,,,-9
        D3,,5,5,,,
        C3,2.5,,,2.5,,
        D4,,,,-1.3,-1.3,
        Total,38,75,-75,160,-160,130"""
    assert marked(frame, sheet)[0] == [("D2", "C-B", "distribution")]
