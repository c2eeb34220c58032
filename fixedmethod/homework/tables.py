"""Mark one table from its factors to its totals, on the route that suits it best."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from .carrying import missed
from .entries import BLANK, Entry
from .factors import mark_factors
from .fems import mark_fems
from .marks import Mark, Marker
from .problem import Problem
from .routes import Route, likely_routes
from .rows import take_row
from .sheets import Written
from .steps import Ledger, Steps


@dataclass
class Marked:
    written: Written
    swayed: bool
    route: Route
    steps: Steps
    marks: list[Mark]
    factors: Mapping[int, Entry]
    own: list[float]  # the student's totals, for the whole frame
    true: list[float]  # what they should be, had the table run to the end
    undone: float = 0.0  # the number of cells that should have been worked, and were not

    @property
    def slips(self) -> int:
        return sum(mark.status == "wrong" for mark in self.marks)


def mark_table(
    problem: Problem, table: Written, turn: int, swayed: bool, earlier: Marked | None = None
) -> Marked:
    best = None
    for route in likely_routes(problem, table):
        marked = _on_route(route, table, turn, swayed, earlier)
        if marked and (best is None or marked.slips < best.slips):
            best = marked
        if best and not best.slips:
            break
    if best is None:  # only halves were likely, and the loads allow none
        best = _on_route(
            Route(problem.routes["layouts"][0], frozenset()), table, turn, swayed, None
        )
    assert best
    return best


def _on_route(
    route: Route, table: Written, turn: int, swayed: bool, earlier: Marked | None
) -> Marked | None:
    layout, problem = route.layout, route.layout.problem
    start, fem_cells = table.first("FEM") or 0, dict(table.cells("FEM"))
    size = max((abs(e.value) for e in fem_cells.values()), default=0) if swayed else problem.size
    entries = (e for line in table.lines if line.kind != "DF" for e in line.cells.values())
    marker = Marker(problem.rules.tolerance, size or 1.0, entries, turn)
    factors = _factors(route, table, marker, earlier)
    for end in layout.shares.keys() - table.ends:  # a column that statics gives may be left out
        known = layout.statical.get(end, layout.pins.get(end) if end ^ 1 in route.short else None)
        if known is not None:
            fem_cells[end] = Entry(0.0 if swayed else turn * known, 0.0, "")
    fems = mark_fems(route, marker, fem_cells, start, swayed)
    if fems is None:
        return None

    ends = range(len(fems))
    df = [
        factors[e].value
        if e in factors and (factors[e].value or e not in layout.pins)
        else route.df[e]
        for e in ends
    ]
    limit = problem.rules.factor_tolerance + 1e-12
    rounded = [a if abs(a - b) <= limit else b for a, b in zip(df, route.df, strict=True)]
    own = Ledger(route, [turn * fem_cells.get(e, BLANK).value for e in ends], df)
    true = Ledger(route, fems, rounded)
    for ledger in (own, true) if swayed else ():
        ledger.couples = [0.0] * len(layout.joints)
        ledger.fresh = [ledger.running(j) for j in range(len(layout.joints))]
    gains = route.remainder(true.fresh, [0.0] * len(fems))
    exact = [M + gain for M, gain in zip(fems, gains, strict=True)]

    steps = Steps(route, marker, own, true)
    steps.externals(start, table.lines[start])
    last = len(table.lines) - 1
    for n in range(start + 1, last):
        if table.lines[n].kind == "Total":
            _totals(steps, table, n, None)
        elif table.lines[n].kind != "DF":
            take_row(steps, table.lines, n)
    undone = _finish(steps, table, gains)
    totals = _totals(steps, table, last, exact)

    worked = sum(mark.part == "steps" and mark.earns for mark in marker.marks)
    needed = [e for e in layout.shares if abs(fems[e]) > marker.floor]
    given = sum(abs(fem_cells.get(e, BLANK).value) > marker.floor for e in needed)
    if given < len(needed) / 2:  # zeros at the top would make every later step trivially right
        undone += worked * (len(needed) / max(given, 1) - 1) + (not worked)
    marks = sorted(marker.marks, key=lambda mark: mark.line)
    return Marked(
        table,
        swayed,
        route,
        steps,
        marks,
        factors,
        layout.unfold(totals),
        layout.unfold(exact),
        undone,
    )


def _factors(
    route: Route, table: Written, marker: Marker, earlier: Marked | None
) -> Mapping[int, Entry]:
    """A later table may leave out its factors, or repeat a slip in them at no further cost."""
    inherited = earlier.factors if earlier and earlier.route is route else {}
    line = table.first("DF")
    if line is None:
        marker.slipped = any(
            m.status == "wrong" for m in mark_factors(route, inherited, 0)
        ) and bool(inherited)
        return inherited
    cells, names = table.lines[line].cells, route.layout.problem.structure.end_names
    before = {
        names[end]: entry.value for end, entry in (earlier.factors if earlier else {}).items()
    }
    for mark in mark_factors(route, cells, line):
        repeated = earlier and earlier.route is route and before.get(mark.column, 0) == mark.found
        marker.slipped |= mark.status == "wrong"
        status = "same" if repeated and mark.status == "wrong" else mark.status
        marker.marks.append(replace(mark, status=status, earns=mark.earns and not repeated))
    return cells


def _finish(steps: Steps, table: Written, gains: list[float]) -> int:
    """Mark the carry-overs that never came, and whether the table ran far enough. Returns how many
    ends are still short of their moment."""
    route, marker, last = steps.route, steps.marker, len(table.lines) - 1
    allowed = route.layout.problem.rules.accuracy * marker.size + marker.floor
    released, carried = max([0, *(n for n, _ in steps.releases)]), max([0, *steps.carries])
    to_joints = any(route.df[e] and v.value for e, v in table.lines[carried].cells.items())
    lone = sum(abs(due.own) > allowed for dues in steps.due.values() for due in dues) == 1
    left = [[0.0] * len(gains), [0.0] * len(gains)]
    for end, dues in steps.due.items():
        for due in dues:
            in_carry_row = due.line in steps.carries or table.lines[due.line].kind == "C"
            large = abs(due.own) > allowed and (
                not route.df[end] or table.lines[due.line].kind != "C" or to_joints or lone
            )
            if due.line < carried or (in_carry_row and (due.line < released or large)):
                missed(steps, end, due)
            else:
                left[0][end] += due.own
                left[1][end] += due.true
    own, joints = steps.own, range(len(steps.joints))
    remainders = [
        route.remainder(own.fresh, left[0]),
        route.remainder([own.running(j) for j in joints], left[0]),
    ]
    if marker.slipped and steps.releases:  # a slip may slow a table, or leave a joint at rest
        remainders.append(route.remainder(steps.true.fresh, left[1]))
    rest = min(remainders, key=lambda gains: max(map(abs, gains)))
    end = max(route.layout.shares, key=lambda e: abs(rest[e]))
    if abs(rest[end]) <= allowed:
        if max(map(abs, gains)) > allowed:
            marker.marks.append(Mark(last, "", "finish", "right", 0.0, 0.0, allowed))
        return 0
    kind = "stopped-too-soon" if steps.releases else "steps-missing"
    idle = [own.couples[j] * (not own.released[j]) for j in joints]
    without = route.remainder([u - M for u, M in zip(own.fresh, idle, strict=True)], left[0])
    if any(idle) and max(map(abs, without)) <= allowed:
        kind, end = (
            "couple-forgotten",
            steps.joints[max(joints, key=lambda j: abs(idle[j]))].ends[0],
        )
    found, expected = marker.turn * own.sums[end], marker.turn * (own.sums[end] + rest[end])
    marker.marks.append(
        Mark(last, steps.names[end], "finish", "wrong", found, expected, allowed, kind)
    )
    marker.slipped = True
    return sum(abs(gain) > allowed for gain in rest)


def _totals(steps: Steps, table: Written, n: int, exact: list[float] | None) -> list[float]:
    """Mark a Total row; the last one if the `exact` moments are given."""
    marker, layout, cells = steps.marker, steps.route.layout, table.lines[n].cells
    totals, slipped = list(steps.own.sums), marker.slipped
    accuracy = layout.problem.rules.accuracy * marker.size + marker.floor
    for end in layout.shares:
        entry, own = cells.get(end, BLANK), steps.own.sums[end]
        if end not in cells and (
            not exact
            or (end not in table.ends and not steps.route.df[end] == 0 and end in layout.pins)
            or end in layout.statical
        ):
            continue
        status = marker.status(entry, [steps.true.sums[end], *(exact or [])[end : end + 1]], [own])
        if exact and status != "wrong":
            off = abs(marker.turn * entry.value - exact[end]) > accuracy
            status = "followed" if slipped and (off or status == "followed") else "right"
        kind, once = ("addition", None) if end in cells else ("total-missing", None if cells else n)
        marker.add((n, steps.names[end], "totals"), status, entry, own, kind, once)
        totals[end] = marker.turn * entry.value if end in cells else own
    whole = layout.unfold(totals)
    for end in cells.keys() - layout.shares.keys():  # the other half, written out
        status = marker.status(cells[end], [], [whole[end]])
        marker.add((n, steps.names[end], "totals"), status, cells[end], whole[end], "mirror")
    return totals
