"""What `distribute` and `solve` return: the methods' records, with the views that show them."""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from .errors import ModelError, choose, quote
from .methods.distribution import Tables
from .methods.state import State
from .methods.statics import resultant
from .model.arithmetic import NEGLIGIBLE, Number
from .model.expressions import Value
from .model.frame import Frame
from .model.parameters import Scope
from .show import solution as views
from .show.distribution import distribution_blocks, step_blocks
from .show.document import Block, Document, Shown
from .show.explain import Explainer
from .show.layout import LAYOUTS
from .show.picture import Picture
from .show.settings import say
from .show.tables import Look, moment_writer

DIAGRAMS = ("frame", "M", "Q", "N", "reactions", "deflection")


class MemberResult:
    """The forces along one member, with x measured from the node that was named first.

    M is positive when sagging: tension on the underside, or on the right of an upright column.
    Where a load stands, the value is the one just past it.
    """

    def __init__(self, state: State, name: str) -> None:
        end = state.structure.end(name)
        self._state, self._end, self._name = state, end, name
        self._forces, self._backwards = state.forces[end // 2], bool(end % 2)

    @property
    def length(self) -> float:
        return float(self._forces.member.length)

    def moment(self, x: float) -> float:
        return self._value("M", x)

    def shear(self, x: float) -> float:
        return self._value("Q", x)

    def axial(self, x: float) -> float:
        return self._value("N", x)

    def displacement(self, x: float) -> tuple[float, float]:
        """(dx, dy) of the point at x."""
        return self._state.displacements_along(self._end // 2, [self._inside(x)])[0]

    @property
    def midspan_moment(self) -> float:
        return self.moment(self.length / 2)

    @property
    def peaks(self) -> list[tuple[float, float]]:
        """(x, M) at each maximum and minimum of M between the ends."""
        found = [(self._flip(x), M) for x, M in self._forces.peaks()]
        return found[::-1] if self._backwards else found

    @property
    def contraflexure(self) -> list[float]:
        """Each x where M changes sign."""
        return sorted(map(self._flip, self._forces.contraflexure()))

    def __repr__(self) -> str:
        return f"<Member {self._name}: mid-span moment {self.midspan_moment:.5g}>"

    def _flip(self, x: float) -> float:
        return self.length - x if self._backwards else x

    def _inside(self, x: float) -> float:
        if not isinstance(x, Real):
            raise ModelError(f"x cannot be {quote(x)}. Give one distance at a time, as a number.")
        if not -NEGLIGIBLE <= x / self.length <= 1 + NEGLIGIBLE:
            raise ModelError(f"x = {x} is off member {self._name}. Give 0 to {self.length:g}.")
        return self._flip(x)

    def _value(self, kind: str, x: float) -> float:
        return float(self._forces.value(kind, self._inside(x), before=self._backwards)) + 0.0


class Solution(Shown):
    """Forces, reactions and movements. Each mapping is a fresh dict, keyed as in `to_dict`."""

    def __init__(self, frame: Frame, state: State, method: str) -> None:
        self._frame, self._state, self._method = frame, state, method

    def to_dict(self) -> dict[str, Any]:
        return self._state.to_dict()

    @property
    def end_moments(self) -> dict[str, float]:
        return dict(self.to_dict()["end_moments"])

    @property
    def end_shears(self) -> dict[str, float]:
        return dict(self.to_dict()["end_shears"])

    @property
    def end_axials(self) -> dict[str, float]:
        return dict(self.to_dict()["end_axials"])

    @property
    def reactions(self) -> dict[str, dict[str, float]]:
        return dict(self.to_dict()["reactions"])

    @property
    def rotations(self) -> dict[str, float]:
        """θ of each node; 0 where every member is hinged, so that none gives it a rotation."""
        return dict(self.to_dict()["rotations"])

    @property
    def displacements(self) -> dict[str, dict[str, float]]:
        return dict(self.to_dict()["displacements"])

    @property
    def end_rotations(self) -> dict[str, float]:
        """θ of each member end. It differs from the node's at a hinge."""
        ends = zip(self._state.structure.end_names, self._state.end_rotations, strict=True)
        return {name: float(theta) + 0.0 for name, theta in ends}

    @property
    def phi(self) -> dict[str, float]:
        """φ = K0·θ of each node that is free to turn."""
        return {name: float(phi) + 0.0 for name, phi in self._state.phi.items()}

    @property
    def equilibrium(self) -> dict[str, float]:
        """ΣFx, ΣFy and ΣM (about the first node) of the loads and reactions together."""
        structure = self._state.structure
        sums = resultant(structure, self._state.reactions, next(iter(structure.nodes)))
        return {key: a + b for key, a, b in zip(("Fx", "Fy", "M"), *sums, strict=True)}

    def member(self, name: str) -> MemberResult:
        """M, Q, N and the deflection along a member, such as "B-C"."""
        return MemberResult(self._state, name)

    def diagram(self, kind: str = "M") -> Picture:
        """A picture: "M", "Q", "N", "reactions", "deflection" or "frame"."""
        from .show.figures import picture_of

        return picture_of(self._state, choose("The diagram", kind, DIAGRAMS))

    def diagrams(self, *kinds: str) -> Document:
        """Several pictures together; M and Q if none is named."""
        return Document([self.diagram(kind) for kind in kinds or ("M", "Q")])

    def table(self, name: str) -> Document:
        """One table: "ends", "spans", "reactions", "equilibrium" or "movements"."""
        if choose("The table", name, [*_TABLES, "movements"]) == "movements":
            return Document(views.movements(self._state))
        return Document([_TABLES[name](self._state)])

    def compare(self) -> Document:
        """These end moments beside those of the matrix method, and the difference."""
        from .methods.matrix import matrix_method

        return Document(views.comparison(self._state, matrix_method(self._state.structure)))

    def _blocks(self) -> Sequence[Block]:
        method = {
            "distribution": say("By moment distribution.", "固定法による。"),
            "slope-deflection": say("By slope-deflection.", "たわみ角法による。"),
            "matrix": say("By the matrix method.", "マトリックス法による。"),
        }[self._method]
        return [*views.solution_blocks(self._state, method), self.diagram("M"), self.diagram("Q")]


_TABLES = {
    "ends": views.end_forces,
    "spans": views.span_moments,
    "reactions": views.reactions,
    "equilibrium": views.equilibrium,
}


class Distribution(Shown):
    """The tables of a moment distribution."""

    def __init__(self, frame: Frame, tables: Tables, look: Look | None = None) -> None:
        self._frame, self._tables, self._look = frame, tables, look or Look()

    def to_dict(self) -> dict[str, Any]:
        return self._tables.to_dict()

    @property
    def end_moments(self) -> dict[str, float]:
        names = self._tables.scheme.structure.end_names
        return {name: M + 0.0 for name, M in zip(names, self._tables.moments, strict=True)}

    @property
    def phi(self) -> dict[str, float]:
        """φ = K0·θ of each node that is free to turn, by rule 6 at the joints."""
        return self.solution.phi

    @property
    def multipliers(self) -> list[float]:
        """What each sway table is multiplied by."""
        return [float(X) for X in self._tables.multipliers]

    @property
    def holding_forces(self) -> dict[str, dict[str, float]]:
        """What the props exert on the frame while sway is held, such as {"C": {"Fx": -50}}."""
        found: dict[str, dict[str, float]] = {}
        for (node, axis), force in self._tables.holding_forces(self._tables.tables[0]).items():
            found.setdefault(node, {})[("Fx", "Fy")[axis]] = force + 0.0
        return found

    @property
    def solution(self) -> Solution:
        """Shears, reactions and diagrams from these totals, however short the table."""
        return Solution(self._frame, self._tables.state, "distribution")

    def view(
        self,
        layout: str | None = None,
        *,
        decimals: int | None = None,
        multiples_of: str | dict[str, Value] | None = None,
    ) -> "Distribution":
        """The same tables, shown another way.

        layout: "joints" or "flat". decimals: how many of an unrounded table to show.
        multiples_of: a parameter's name, or a name and its value such as {"C": "P*l/8"}.
        """
        look = self._look
        if layout is not None:
            look = replace(
                look, layout=choose("layout", layout, LAYOUTS), externals=layout != "flat"
            )
        if decimals is not None:
            if not isinstance(decimals, int) or not 0 <= decimals <= 12:
                raise ModelError(f"decimals cannot be {quote(decimals)}. Give 0 to 12.")
            look = replace(look, decimals=decimals)
        if multiples_of is not None:
            scope = Scope(self._frame.to_dict().get("parameters", {}))
            look = replace(look, unit=named_unit(multiples_of, scope))
        return Distribution(self._frame, self._tables, look)

    def explain(self, row: str, end: str, table: int = 0) -> str:
        """How a cell was obtained. For an external cell, give the joint in place of the end.

        `table` is 0 for the table of the loads, and then counts the sway tables.
        """
        tables = self._tables.tables
        if table not in range(len(tables)):
            raise ModelError(f"There is no table {quote(table)}. Give 0 to {len(tables) - 1}.")
        chosen = tables[table]
        labels = [r.label for r in chosen.rows]
        place = labels.index(choose("The row", row, labels))
        explainer = Explainer(chosen, moment_writer(chosen, self._tables.options, self._look))
        names, joints = chosen.columns.names, list(chosen.columns.joints)
        if choose("The end", end, [*names, *joints]) in chosen.externals(chosen.rows[place]):
            return explainer.external(chosen.rows[place], joints.index(end))
        if end in chosen.cells(chosen.rows[place]):
            return explainer.cell(place, names.index(end))
        return say("This cell is empty.", "この欄は空欄。")

    def displacement_diagram(self, sway: int = 1) -> Picture:
        """The chord rotations of one sway, and the movements that give them."""
        from .show.figures import sway_picture

        scheme = self._tables.scheme
        if sway not in range(1, len(scheme.sway.leaders) + 1):
            count = len(scheme.sway.leaders)
            raise ModelError(f"There is no sway {quote(sway)}: this frame has {count}.")
        return sway_picture(scheme.structure, scheme.sway, sway - 1)

    def steps(self) -> Document:
        """Every cell that is shown, with how it was obtained."""
        return Document(step_blocks(self._tables, self._look))

    def _blocks(self) -> Sequence[Block]:
        return distribution_blocks(self._tables, self._look)


def named_unit(multiples_of: str | dict[str, Value], scope: Scope) -> tuple[str, Number]:
    """The name and size of the unit that results are shown in multiples of."""
    given = {multiples_of: multiples_of} if isinstance(multiples_of, str) else multiples_of
    if not isinstance(given, dict) or len(given) != 1:
        raise ModelError(
            'multiples_of: give a parameter, or one definition such as {"C": "P*l/8"}.'
        )
    name, value = next(iter(given.items()))
    if (size := scope(value, "multiples_of")) == 0:
        raise ModelError(f"multiples_of: {name} is zero. Choose another unit.")
    return str(name), size
