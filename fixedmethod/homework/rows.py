"""Work out what each row between FEM and Total does: which joints it releases, and whether it
also holds carry-overs. A label is a guide, but 'D1' often has its carry-overs beside it."""

import re
from collections.abc import Iterator, Mapping

from .carrying import carry_over, owed
from .entries import BLANK, Entry, tidy
from .sheets import Line
from .steps import Steps

Reading = tuple[list[int], bool]  # the joints released, and whether carry-overs share the row


def take_row(steps: Steps, lines: list[Line], n: int) -> None:
    line = lines[n]
    cells = {end: entry for end, entry in line.cells.items() if end in steps.joint_of}
    busy = sorted({steps.joint_of[end] for end, entry in cells.items() if entry.value})
    carried_next = lines[n + 1].kind == "C"
    if line.kind == "C" or not busy:
        joints, carries = [], line.kind == "C"
    elif line.kind == "D" and carried_next:
        joints, carries = busy, False
    else:
        fewest = len(cells) + len(steps.joints) + 1
        for reading in _readings(steps, lines, n, cells, busy):
            if (misfit := _misfit(steps, cells, reading)) < fewest:
                fewest, (joints, carries) = misfit, reading
            if not fewest:
                break

    beside = _shared_cells(steps, joints) if carries else {}
    for j in joints:
        ends = steps.joints[j].ends
        if any(end in beside for end in ends):
            beside |= {end: steps.own.df[end] * steps.own.fresh[j] for end in ends}
            steps.post(j, [beside[end] for end in ends], n)
        else:
            steps.release(n, j, cells, n + (carried_next and not carries))
    if line.kind != "C":
        for j in range(len(steps.joints)):
            if j not in joints:
                steps.pass_over(j)
    if joints:
        steps.releases.append((n, joints))
    if carries:
        arriving = {e: entry for e, entry in cells.items() if steps.joint_of[e] not in joints}
        carry_over(steps, n, arriving | {end: cells.get(end, BLANK) for end in beside}, beside)
        steps.externals(n, line)
    marked = {mark.column for mark in steps.marker.marks[-2 * len(cells) :] if mark.line == n}
    for end, entry in cells.items():  # a zero where nothing happens
        if not entry.value and steps.names[end] not in marked and not steps.due.get(end):
            steps.marker.add((n, steps.names[end], "steps"), "right", entry, 0.0)


def _readings(
    steps: Steps, lines: list[Line], n: int, cells: Mapping[int, Entry], busy: list[int]
) -> Iterator[Reading]:
    """The likeliest first."""
    free = [j for j in busy if not steps.joints[j].locked]
    apart = any(line.kind == "C" for line in lines)
    if apart and lines[n].kind == "D":
        yield busy, False
    if lines[n].kind == "step" and steps.due and not _misfit(steps, cells, ([], True)):
        yield [], True
    words = re.findall(r"\w+", tidy(lines[n].label))
    named = [j for j in free if steps.joints[j].node in words[1:][-1:]]
    fitting = [j for j in free if "wrong" not in steps.statuses(j, cells)]
    for joints in (named, fitting, *([j] for j in free[:12])):
        if joints and not _shared_cells(steps, joints):
            yield joints, True
    yield busy, False
    yield free, True
    yield [j for j, joint in enumerate(steps.joints) if not joint.locked], True
    yield [], True


def _shared_cells(steps: Steps, joints: list[int]) -> dict[int, float]:
    """The ends that are released and carried to at once, each with its D."""
    released = {end: j for j in joints for end in steps.joints[j].ends}
    return {
        end: steps.own.df[end] * steps.own.fresh[j]
        for end, j in released.items()
        if end ^ 1 in released and steps.route.carry[end ^ 1]
    }


def _misfit(steps: Steps, cells: Mapping[int, Entry], reading: Reading) -> int:
    """How many joints and carry-overs would be wrong, if the row were read so."""
    (joints, carries), marker, own = reading, steps.marker, steps.own
    shared = _shared_cells(steps, joints) if carries else {}
    D: dict[int, float] = {}
    count, summed = 0, set()
    for j in joints:
        ends = steps.joints[j].ends
        if any(end in shared for end in ends):
            D |= {end: own.df[end] * own.fresh[j] for end in ends}
            summed.update(ends)
        else:
            D |= {end: marker.turn * cells.get(end, BLANK).value for end in ends}
            count += "wrong" in steps.statuses(j, cells)
    for end in summed | {end for end in cells if end not in D and cells[end].value}:
        far = end ^ 1
        now = D.get(end, 0.0) + steps.route.carry[far] * D.get(far, 0.0)
        options = [now + M for side in owed(steps, end) for M in side]
        if far in D:
            options += [
                now,
                steps.route.carry[far]
                * steps.route.df[far]
                * steps.true.fresh[steps.joint_of[far]],
            ]
        count += not any(marker.fits(cells.get(end, BLANK), M) for M in options)
    return count
