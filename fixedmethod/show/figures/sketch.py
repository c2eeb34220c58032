"""A frame on the page, ready to have loads or diagrams drawn on it."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...model.structure import Member, Structure
from ..style import GREY, INK
from . import symbols
from .canvas import Box, Drawing, Label, Path, bounds, half_size
from .labels import Note, place

MOST_LABELLED = 150  # members; the values of a larger frame could not be read


@dataclass(frozen=True)
class Stage:
    """The scale of the frame. A panel keeps one, so that nothing jumps while a slider moves."""

    zoom: float  # pixels to a unit of length
    depth: float  # pixels to the largest value of a diagram
    box: Box | None = None  # of the picture, if it is not to be cropped to what is drawn


def stage_for(structures: Iterable[Structure], width: float = 0, still: bool = False) -> Stage:
    """A scale at which all of these fit, and at which the first one's members can be labelled."""
    every = list(structures)
    left, bottom, right, top = bounds([complex(*s.position(n)) for s in every for n in s.nodes])
    lengths = sorted(every[0].arithmetic.approx(member.length) for member in every[0].members)
    is_beam, typical = top == bottom, lengths[len(lengths) // 3]
    width = width or (560 if is_beam else 330)
    zoom = min(width / ((right - left) or 1e-30), 0.72 * width / ((top - bottom) or 1e-30))
    zoom = min(max(zoom, 105 / typical), 3000 / max(right - left, top - bottom))
    depth = 56 if is_beam else min(46, max(6, 0.3 * typical * zoom))
    x, y = (48, depth + 26) if is_beam else (depth + 52, depth + 26)
    box = (
        left * zoom - x,
        bottom * zoom - (y if is_beam else 44),
        right * zoom + x,
        top * zoom + y,
    )
    return Stage(zoom, depth, box if still else None)


class Sketch:
    def __init__(self, structure: Structure, stage: Stage | None = None) -> None:
        self.structure, self.stage = structure, stage or stage_for([structure])
        self.at = {n: complex(*structure.position(n)) * self.stage.zoom for n in structure.nodes}
        self.paths: list[Path] = []
        self.notes: list[Note] = []

    def tangent(self, member: Member) -> complex:
        """From i to j. Times −1j it points to the sagging side."""
        chord = self.at[member.j] - self.at[member.i]
        return chord / abs(chord)

    def point(self, member: Member, x: float) -> complex:
        return self.at[member.i] + self.tangent(member) * x * self.stage.zoom

    def leaving(self, end: int) -> complex:
        return self.tangent(self.structure.members[end // 2]) * (-1 if end % 2 else 1)

    def freest(self, node: str, ways: Iterable[complex], with_support: bool = True) -> complex:
        """The first of these directions that keeps well clear of what is at the node."""
        used = [self.leaving(end) for end in self.structure.ends_at[node]]
        if with_support and self.structure.nodes[node].support:
            used.append(self.underside(node))
        return min(
            ways, key=lambda way: round(max(0.3, *((u / way).real * abs(way) for u in used)), 2)
        )

    def underside(self, node: str) -> complex:
        """Where a node's support is drawn."""
        kind = self.structure.nodes[node].support
        if kind == "fixed":
            members = sum(self.leaving(end) for end in self.structure.ends_at[node])
            return min((-1j, -1, 1, 1j), key=lambda way: round((members / way).real, 6))
        ways: tuple[complex, ...] = {"pin": (-1j, -1, 1, 1j), "roller": (-1j, 1j)}.get(
            kind or "", (1, -1)
        )
        return self.freest(node, ways, with_support=False)

    def frame(self, colour: str = INK, width: float = 2.2, dashed: bool = False) -> None:
        """The members, supports and hinges."""
        structure = self.structure
        for member in structure.members:
            self.paths.append(
                Path([self.at[member.i], self.at[member.j]], colour, width, dashed=dashed)
            )
        for name, node in structure.nodes.items():
            if node.support:
                self.paths += symbols.support(node.support, self.at[name], self.underside(name))
            ends = structure.ends_at[name]
            hinged = [end for end in ends if structure.hinged[end]]
            whole = len(hinged) >= max(1, len(ends) - 1) and (len(ends) > 1 or not node.holds[2])
            whole = whole and (hinged == ends or not node.holds[2])
            spots = [0j] if whole else [6.5 * self.leaving(end) for end in hinged]
            self.paths += [symbols.circle(self.at[name] + spot, 3.4, colour) for spot in spots]

    def name_nodes(self, colour: str = GREY) -> None:
        for name, at in self.at.items():
            way = self.freest(name, (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j, 1j, -1, 1, -1j))
            self.notes.append(Note(name, at + 2 * way, way, colour=colour, bold=True))

    def finish(self, title: str, caption: str = "") -> Drawing:
        notes = self.notes if len(self.structure.members) <= MOST_LABELLED else []
        labels = place(notes, self.paths, self.stage.box)
        corners = [p for path in self.paths for p in path.points]
        corners += [label.centre + sign * label.half for label in labels for sign in (1, -1)]
        left, bottom, right, top = self.stage.box or bounds(corners)
        heading, footing = Label(title, 0j, INK, 13, bold=True), half_size(caption, 10.5)
        spare = max(0, 2 * max(heading.half.real, footing.real) - (right - left)) / 2
        left, right, middle = left - spare, right + spare, (left + right) / 2
        labels.append(heading._replace(centre=complex(middle, top + 16)))
        if caption:
            labels.append(Label(caption, complex(middle, bottom - 14), GREY, 10.5))
        below = 24 if caption or self.stage.box else 8
        return Drawing(title, self.paths, labels, (left - 8, bottom - below, right + 8, top + 28))
