"""A whole worked solution: from the frame, through the tables, to the diagrams and the checks."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from .. import api
from ..errors import ModelError, quote
from ..methods.matrix import matrix_method
from ..methods.member_forces import MemberForces
from ..methods.options import options_from
from ..methods.state import State
from ..model.arithmetic import FLOATS
from ..model.frame import Frame
from ..model.structure import Member
from ..results import Distribution
from . import solution as views
from .distribution import sign_note
from .document import Block, Heading, Shown, Text, simple_grid
from .numbers import decimals_for, fixed, significant
from .settings import current, say


def report(frame: Frame, *, derivation: bool | Shown = False, **options: Any) -> Shown:
    """The whole worked solution, to show or to save as .html or .tex.

    It takes the options of `distribute`. `derivation` adds slope-deflection in symbols: give True,
    or a result of `derive` with options of its own.
    """
    tables = api.distribute(frame, **asdict(options_from(options)))
    if not isinstance(derivation, bool | Shown):
        raise ModelError(f"derivation cannot be {quote(derivation)}. Give True, or derive(frame).")
    if derivation is True:
        derivation = api.derive(frame, symmetry=options.get("symmetry"))
    return Report(tables, derivation or None)


class Report(Shown):
    def __init__(self, tables: Distribution, derivation: Shown | None) -> None:
        self._tables, self._derivation = tables, derivation
        self._exact = matrix_method(tables.solution._state.structure)

    def _blocks(self) -> Sequence[Block]:
        solution = self._tables.solution
        state, diagram = solution._state, solution.diagram
        signs = say(
            " Q is positive when it turns its slice clockwise, and N in tension.",
            "Q は時計回り、N は引張を正とする。",
        )
        sections: dict[str, Sequence[Block]] = {
            say("The frame", "骨組と荷重"): [diagram("frame"), *_parameters(self._tables._frame)],
            say("Basic values", "基本応力"): basic_values(state),
            say("Moment distribution", "固定法"): self._tables._blocks(),
            say("Member forces", "部材応力"): [
                Text(sign_note() + signs, "note"),
                views.end_forces(state),
                views.span_moments(state),
                *map(diagram, "MQN"),
            ],
            say("Reactions and equilibrium", "反力と釣合"): [
                diagram("reactions"),
                views.reactions(state),
                views.equilibrium(state),
            ],
            say("Deflection", "変形"): [diagram("deflection"), *views.movements(state)],
            say("Check by the matrix method", "マトリックス法との比較"): views.comparison(
                state, self._exact
            ),
        }
        if self._derivation is not None:
            sections[say("Slope-deflection", "たわみ角法")] = self._derivation._blocks()
        blocks: list[Block] = [Heading(state.structure.title or say("Solution", "解答"), 1)]
        for number, (name, section) in enumerate(sections.items(), 1):
            blocks.append(Heading(f"{number}. {name}"))
            for block in section:
                if not isinstance(block, Heading):
                    blocks.append(block)
                elif block.level > 1:  # the title is at the top already
                    blocks.append(replace(block, level=3))
        return blocks


def _parameters(frame: Frame) -> list[Block]:
    values = [f"{name} = {significant(p.value, 6)}" for name, p in frame.parameters.items()]
    return [Text(say("Parameters: ", "パラメータ: ") + ", ".join(values) + ".")] if values else []


def basic_values(state: State) -> list[Block]:
    """Each member's k, its fixed-end moments, and M0 and Q as a simple span."""
    structure, turn = state.structure, current().turn
    members, force, length = structure.members, structure.force_unit, structure.length_unit
    moments = [[*(turn * M for M in m.fixed_end_moments), _simple_moment(m)] for m in members]
    shears = [member.shears() for member in members]
    m, f = (decimals_for([v for row in rows for v in row]) for rows in (moments, shears))
    rows = []
    for member, Ms, Qs in zip(members, moments, shears, strict=True):
        loaded = [*(fixed(M, m) for M in Ms), *(fixed(Q, f) for Q in Qs)]
        sizes = [significant(member.length), significant(member.K / structure.K0)]
        rows.append([member.name, *sizes, *(loaded if member.loads else [""] * 5)])
    head = [
        say("member i-j", "部材 i-j"),
        f"l ({length})",
        "k",
        "FEM i",
        "FEM j",
        "M0",
        "Q i",
        "Q j",
    ]
    note = say(
        "FEM is the moment at each end with both ends fixed, whose size is C. M0 is the mid-span "
        "moment of a simple span, sagging-positive, and Q its shear at each end.",
        "FEM は両端固定のときの材端モーメント（大きさが C）。M0 は単純ばりの中央モーメント"
        "（下側引張が正）、Q はその端部せん断力。",
    )
    grid = simple_grid(head, rows, f"{say('Members', '部材')} ({force}, {length})")
    return [grid, Text(note, "note")]


def _simple_moment(member: Member) -> float:
    simple = MemberForces(member, 0.0, member.shears()[0], 0.0, FLOATS)
    return float(simple.value("M", member.length / 2))
