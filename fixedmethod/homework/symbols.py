"""The letters that a student's formula may use."""

from collections.abc import Iterable, Mapping

from ..model.loads import DistributedLoad, PointLoad
from ..model.structure import Structure


def symbols(structure: Structure, parameters: Mapping[str, float]) -> dict[str, float]:
    """The model's parameters, and those of the course's letters that can mean only one thing."""
    members = structure.members
    loads = [load for member in members for load in member.loads]
    spread = [load for load in loads if isinstance(load, DistributedLoad)]
    forces = [force for node in structure.nodes.values() for force in node.load[:2]]
    meanings = {
        "P": [load.P for load in loads if isinstance(load, PointLoad)] + forces,
        "w": [w / load.projection for load in spread for w in (load.w1, load.w2) if w],
        "l": [member.length for member in members if member.dx],
        "h": [member.length for member in members if not member.dx],
        "C": [M for member in members for M in member.fixed_end_moments],
    }
    if not structure.relative and not parameters.keys() & {"E", "I"}:
        meanings["EI"] = [member.EI for member in members]
    names = {letter: size for letter, values in meanings.items() if (size := _only(values))}
    if span := parameters.get("l") or parameters.get("L") or names.get("l"):
        names |= {"l": span, "L": span}
    return {**names, **parameters}


def _only(values: Iterable[float]) -> float:
    """The size that all of them have, zeros aside; 0 if they differ."""
    sizes = [abs(float(value)) for value in values if value]
    return max(sizes) if sizes and max(sizes) <= min(sizes) * (1 + 1e-9) else 0.0
