"""What both hand methods start from: which joints turn, and how stiff each member end is."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from .. import limits
from ..errors import ModelError, choose
from ..model.arithmetic import Number
from ..model.structure import TURN, Structure
from .linear import ONE
from .stability import Skeleton, skeleton
from .statics import overhang_moments
from .sway import Sway, sway_modes
from .symmetry import KINDS, Mirror, check_loads, find_mirror, mirrored_sway

# Effective stiffness, in quarters of k, by what happens at the far end.
QUARTERS = {"plain": 4, "far-pinned": 3, "symmetric": 2, "antisymmetric": 6, "known": 0}


@dataclass(frozen=True, eq=False)
class Scheme:
    structure: Structure
    skeleton: Skeleton
    sway: Sway
    mirror: Mirror | None
    known: dict[int, Number]  # end moments that statics gives: hinges, pinned ends, overhangs
    shares: dict[int, Number]  # the ends that are worked; 1/2 for a member on the centre line

    @cached_property
    def overhanging(self) -> set[int]:
        return {end for root in self.skeleton.overhangs for end in (root, root ^ 1)}

    def kind(self, end: int) -> str:
        """A key of QUARTERS."""
        if end in self.known or end ^ 1 in self.known:
            return "known" if end in self.known else "far-pinned"
        return self.mirror.kind if self.mirror and self.mirror.ends[end] == end ^ 1 else "plain"

    def k(self, end: int) -> Number:
        """The effective stiffness ratio."""
        k = self.structure.members[end // 2].K / self.structure.K0
        return k * self.shares[end] * QUARTERS[self.kind(end)] / 4

    @cached_property
    def joints(self) -> dict[str, list[int]]:
        """The nodes whose rotation is unknown, each with its ends."""
        found = {}
        for name, ends in self.structure.ends_at.items():
            worked = [end for end in ends if end in self.shares]
            level = self.mirror and self.mirror.kind == "symmetric" and not self.mirror.side[name]
            locked = level or self.structure.nodes[name].holds[TURN]
            if not locked and any(end not in self.known for end in worked):
                found[name] = worked
        return found

    @cached_property
    def joint_stiffness(self) -> dict[str, Number]:
        """Σk at each joint."""
        return {name: sum(map(self.k, ends)) for name, ends in self.joints.items()}

    def couple(self, name: str) -> Number:
        """The couple on a joint; half of it, if the joint is on the centre line."""
        M = self.structure.nodes[name].load[TURN]
        return M / 2 if self.mirror and not self.mirror.side[name] else M

    @cached_property
    def clamped(self) -> list[Number]:
        """The end moments from loads and support movements, with both ends of members fixed."""
        moments = []
        for member, chord in zip(self.structure.members, self.sway.chords, strict=True):
            a, b = (self.structure.nodes[name].movement[TURN] for name in (member.i, member.j))
            R, (M_ij, M_ji) = chord.get(ONE, 0), member.fixed_end_moments
            moments.append(member.K * (2 * a + b - 3 * R) + M_ij)
            moments.append(member.K * (2 * b + a - 3 * R) + M_ji)
        return moments

    def modified(self, clamped: Sequence[Number], end: int, loaded: bool = True) -> Number:
        """An end's FEM once the known ends have been let go to their known moments."""
        if end in self.known:
            return self.known[end] * int(loaded)
        if end ^ 1 in self.known:
            return clamped[end] + (self.known[end ^ 1] * int(loaded) - clamped[end ^ 1]) / 2
        return clamped[end]

    def unfold(self, half: dict[int, Number]) -> list[Number]:
        """The moments of the whole frame, from those of the ends that are worked."""
        moments = [self.structure.arithmetic.number(0)] * len(self.structure.end_names)
        for end, moment in half.items():
            moments[end] = moment / self.shares[end]
            if self.mirror:
                moments[self.mirror.ends[end]] = self.mirror.sign * moments[end]
        return moments


def make_scheme(structure: Structure, *, pins: bool = False, symmetry: str | None = None) -> Scheme:
    """With `pins`, a lone rigid end at a joint counts as known, as a hinge always does."""
    bones, one = skeleton(structure), structure.arithmetic.number(1)
    if len(bones.moves.props) > limits.SWAYS:
        raise ModelError(
            f"The frame has {len(bones.moves.props):,} independent translations, and the hand "
            f"methods take up to {limits.SWAYS}. Solve it with method='matrix'."
        )
    known = {end: 0 * one for end, hinged in enumerate(structure.hinged) if hinged}
    known |= overhang_moments(structure, bones.overhangs)
    if pins:
        for name, ends in structure.ends_at.items():
            rigid, node = [end for end in ends if end not in known], structure.nodes[name]
            if len(rigid) == 1 and not node.holds[TURN]:
                known[rigid[0]] = node.load[TURN] - sum(known.get(end, 0) for end in ends)
    every_end = [end for ends in structure.ends_at.values() for end in ends]
    if symmetry is None:
        sway = sway_modes(structure, bones)
        assert sway is not None  # only ties can fail
        return Scheme(structure, bones, sway, None, known, dict.fromkeys(every_end, one))

    mirror = find_mirror(structure, choose("symmetry", symmetry, KINDS))
    shares = {}
    for end in every_end:
        near, far = (mirror.side[structure.end_nodes[e]] for e in (end, end ^ 1))
        if near < 0 or (near == 0 and far < 0):
            shares[end] = one
        elif near == far == 0 and symmetry == "antisymmetric":
            shares[end] = one / 2
    sway = mirrored_sway(structure, bones, mirror)
    scheme = Scheme(structure, bones, sway, mirror, known, shares)
    check_loads(structure, mirror, [scheme.modified(scheme.clamped, e) for e in sorted(every_end)])
    return scheme
