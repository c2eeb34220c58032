"""Catch nodes that touch something on paper but are not joined to it in the model."""

from bisect import bisect_left, bisect_right

from ..errors import ModelError
from .arithmetic import NEGLIGIBLE
from .structure import Structure


def refuse_loose_contact(structure: Structure) -> None:
    """Members may cross, but a node may not lie on another node or part-way along a member."""
    points = {name: complex(node.x, node.y) for name, node in structure.nodes.items()}
    by_x = sorted((p.real, p.imag, name) for name, p in points.items())
    by_y = sorted((p.imag, p.real, name) for name, p in points.items())
    for member in structure.members:
        a, b, close = points[member.i], points[member.j], NEGLIGIBLE * member.length
        # Only nodes within the member's narrower extent need a look.
        flat = abs(member.dy) < abs(member.dx)
        line, (low, high) = (by_y, sorted((a.imag, b.imag))) if flat else (by_x, (a.real, b.real))
        near = line[bisect_left(line, (low - close,)) : bisect_right(line, (high + close,))]
        if low == high:  # and, on a level or upright member, within its length
            start, stop = (a.real, b.real) if flat else (a.imag, b.imag)
            if near[0][0] == near[-1][0]:
                first = bisect_left(near, (low, start - close))
                near = near[first : bisect_right(near, (low, stop + close))]
        for *_, name in near:
            place = (points[name] - a) / (b - a)
            on_line = abs(place.imag) <= NEGLIGIBLE and abs(place.real - 0.5) <= 0.5 + NEGLIGIBLE
            if on_line and name not in (member.i, member.j):
                if abs(place.real - 0.5) < 0.5 - NEGLIGIBLE:
                    raise ModelError(
                        f"node {name}: it lies on member {member.name} but is not joined to it. "
                        f"Split that member into {member.i}-{name} and {name}-{member.j}."
                    )
                raise ModelError(
                    f"nodes {member.i if place.real < 0.5 else member.j} and {name}: they are at "
                    "the same place. Use one node, with a hinge if the members turn apart."
                )
