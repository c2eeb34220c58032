"""One slip of each kind. Each changes a row, and returns the ends where it shows, or nothing if
this row gives it no chance."""

import random

from .hand import far, near


def large(cells, student, share=0.04):
    size = max(map(abs, [*student.facts.final.values(), *student.facts.clamped.values()]))
    size = max(size, *map(abs, [*student.facts.couples.values(), *student.facts.settled.values()]))
    return [end for end, M in cells.items() if abs(M) > share * size]


def pick(options, student):
    return random.Random(student.habits.seed).choice(options) if options else None


def inner(cells, student):
    """Ends whose FEM no pin can explain away."""
    pins = student.facts.pins
    return [end for end in large(cells, student) if end not in pins and far(end) not in pins]


def fem_sign(cells, student):
    if len(large(cells, student)) > 2 and (end := pick(inner(cells, student), student)):
        cells[end] *= -1
        return [end]
    return None


def only_load(student, cells, wanted):
    loads, facts = student.facts.model["loads"], student.facts
    for end in inner(cells, student):
        on_it = [load for load in loads if load.get("member") in (end, far(end))]
        if len(on_it) == 1 and wanted(on_it[0]) and end not in facts.overhang:
            return end
    return None


def wl2_over_8(cells, student):
    if end := only_load(student, cells, lambda load: "w" in load and "from" not in load):
        cells[end], cells[far(end)] = 1.5 * cells[end], 1.5 * cells[far(end)]
        return [end, far(end)]
    return None


def swapped(cells, student):
    end = only_load(student, cells, lambda load: "P" in load)
    if end and large({end: cells[end] + cells[far(end)]}, student):
        cells[end], cells[far(end)] = -cells[far(end)], -cells[end]
        return [end, far(end)]
    return None


def without_length(cells, student):
    changed = []
    for ends in student.facts.joints.values():
        k = {end: student.stiffness(end) * student.facts.length[end] for end in ends}
        for end in ends:
            changed += [end] * (abs(cells[end] - k[end] / sum(k.values())) > 0.011)
            cells[end] = k[end] / sum(k.values())
    pins = student.facts.pins
    return (
        changed
        if any(all(far(e) not in pins for e in student.facts.at(near(end))) for end in changed)
        else None
    )


def not_adding(cells, student):
    if end := pick([end for end, df in cells.items() if 0.2 < df < 0.8], student):
        cells[end] -= 0.15
        return [end]
    return None


def fixed_released(cells, student):
    if end := pick(
        [
            end
            for end in inner(student.sums, student)
            if end not in student.df and end not in student.facts.overhang
        ],
        student,
    ):
        cells[end] = -student.sums[end]
        return [end]
    return None


def not_reversed(cells, student):
    if end := pick(large(cells, student), student):
        ends = next(ends for ends in student.facts.joints.values() if end in ends)
        cells.update({e: -cells[e] for e in ends})
        return ends
    return None


def couple_forgotten(cells, student):
    for joint in large(student.couples, student, 0.1):
        ends, left = (
            student.facts.joints[joint],
            student.released.get(joint, 0) - student.couples[joint],
        )
        if (
            joint in student.released
            and large({joint: left}, student)
            and joint not in student.facts.pins.values()
        ):
            cells.update({end: student.df[end] * left for end in ends})
            student.couples[joint] = 0
            return ends
    return None


def scaled(factor):
    def slip(cells, student):
        if end := pick(large(cells, student), student):
            cells[end] *= factor
            return [end]
        return None

    return slip


def carry_missed(cells, student):
    """With no other carry-over, the table would simply have stopped."""
    return scaled(0)(cells, student) if len(large(cells, student)) > 1 else None


def wrong_end(cells, student):
    if end := pick(
        [
            end
            for end in large(cells, student)
            if abs(cells.get(far(end), 0)) < 1e-9 and far(end) not in student.facts.pins
        ],
        student,
    ):
        cells[far(end)] = cells.pop(end)
        return [far(end)]
    return None


def carried_to_pin(cells, student):
    ends = [
        end
        for end in large(student.D, student)
        if end in student.short and end not in student.facts.pins
    ]
    if end := pick(ends, student):
        cells[far(end)] = student.D[end] / 2
        student.released[student.facts.pins[far(end)]] = 0
        return [far(end)]
    return None


def addition(cells, student):
    if end := pick(large(cells, student, 0.2), student):
        cells[end] *= 1.2
        return [end]
    return None


# The kind that must be named: the row to change, and how.
PLANTED = {
    "fem-sign": ("FEM", fem_sign),
    "fem-wl2-over-8": ("FEM", wl2_over_8),
    "fem-a-b-swapped": ("FEM", swapped),
    "stiffness-without-length": ("DF", without_length),
    "factors-not-adding-to-1": ("DF", not_adding),
    "fixed-support-released": ("D1", fixed_released),
    "unbalance-not-reversed": ("D1", not_reversed),
    "couple-forgotten": ("D1", couple_forgotten),
    "distribution": ("D2", scaled(1.4)),
    "carry-over-missed": ("C1", carry_missed),
    "carry-over-not-halved": ("C1", scaled(2)),
    "carry-over-sign": ("C2", scaled(-1)),
    "carry-over-wrong-end": ("C1", wrong_end),
    "carried-over-to-pin": ("C1", carried_to_pin),
    "addition": ("Total", addition),
}


def plant(kind):
    """A slip for `Student`, and the list into which it puts the ends that it changed."""
    row, change = PLANTED[kind]
    changed = []

    def slip(label, cells, student):
        if label == row:
            changed.extend(change(cells, student) or ())

    return slip, changed
