"""A whole moment distribution: its tables, and with sway the steps that combine them."""

from collections.abc import Sequence

from ..methods.distribution import Tables
from ..methods.rounding import Array
from ..methods.sway import Sway
from ..methods.table import Table
from ..model.structure import Structure, X
from .document import Block, Cell, Grid, Heading, Math, Tex, Text, simple_grid
from .explain import Explainer, added
from .numbers import decimals_for, fixed, plain, significant
from .settings import current, say
from .tables import (
    Look,
    moment_writer,
    row_label,
    rows_that_matter,
    shown_decimals,
    side_name,
    table_grid,
    table_name,
)

MOST_CELLS = 20_000  # a page with more cannot be read, and stalls a browser


def distribution_blocks(result: Tables, look: Look) -> list[Block]:
    structure, options = result.scheme.structure, result.options
    blocks: list[Block] = [Heading(structure.title, 1)] if structure.title else []
    rows = sum(len(rows_that_matter(table, options, look)) for table in result.tables)
    if rows * len(result.columns.ends) > MOST_CELLS:
        advice = "The tables are too large to show. to_dict() has them all, and so has a CSV file."
        return [*blocks, Text(advice, "note"), _end_moments(result)]
    held, *swayed = result.tables
    if not swayed:
        return [*blocks, *_table(result, held, look), Text(_conventions(result), "note")]

    count = len(swayed)
    opening = f"The frame has {count} independent translation{'s' * (count > 1)}. Hold it first."
    blocks += [Text(say(opening, f"独立な節点移動は {count} 個。まず移動を拘束して解く。"))]
    blocks += _table(result, held, look)
    for table in swayed:
        blocks += [*_imposed(result, table), *_table(result, table, look)]
    return [*blocks, *combination(result, look), Text(_conventions(result), "note")]


def _table(result: Tables, table: Table, look: Look) -> list[Block]:
    blocks: list[Block] = [table_grid(table, result.options, look)]
    if note := stop_note(result, table, look):
        blocks.append(Text(note, "note"))
    if result.scheme.sway.leaders:
        blocks.append(Text(holding_forces(result, table)))
    return blocks


def stop_note(result: Tables, table: Table, look: Look) -> str:
    places = rows_that_matter(table, result.options, look)
    if len(places) < len(table.rows):
        last = table.rows[places[-2]].label
        size = fixed(5 * 10.0 ** -(shown := shown_decimals(table, result.options, look) + 1), shown)
        return say(
            f"Converged. The cycles after {last} are not shown, as their cells are below {size}; "
            "Total includes them.",
            f"収束済み。{last} より後の値は {size} 未満のため省略した（計には含む）。",
        )
    cycles, tolerance = result.options.cycles, result.options.tolerance
    return {
        "cycles": say(
            f"Stopped after {cycles} cycle{'s' * (cycles != 1)}.", f"{cycles} 回で打ち切り。"
        ),
        "tolerance": say(
            f"Stopped when no unbalance was above {tolerance}.",
            f"不釣合モーメントが {tolerance} 以下となり終了。",
        ),
        "last digit": say(
            "Stopped when the unbalances were down to the last digit.",
            "不釣合モーメントが最終桁に達して終了。",
        ),
    }.get(table.stop, "")


def _conventions(result: Tables) -> str:
    notes = [sign_note()]
    if mirror := result.scheme.mirror:
        k = "0.5k" if mirror.kind == "symmetric" else "1.5k"
        kind = say(mirror.kind, "対称" if mirror.kind == "symmetric" else "逆対称")
        notes.append(
            say(
                f"The bending is {kind}, so the left half is worked, with {k} across the middle.",
                f"{kind}なので左半分を解く。中心線を横切る部材は {k}。",
            )
        )
        if any(share != 1 for share in result.scheme.shares.values()):
            notes.append(
                say(
                    "A member on the centre line enters at half its stiffness and moments.",
                    "中心線上の部材は剛比とモーメントを半分にして扱う。",
                )
            )
    if any(result.scheme.kind(end) == "far-pinned" for end in result.columns.ends):
        notes.append(say("A member with a pinned far end has 0.75k.", "他端ピンの部材は 0.75k。"))
    return " ".join(notes)


def sign_note() -> str:
    sense = current().moments
    way = "時計回り" if sense == "clockwise" else "反時計回り"
    return say(f"End moments are {sense}-positive.", f"材端モーメントは{way}を正とする。")


def holding_forces(result: Tables, table: Table) -> str:
    forces, unit = result.holding_forces(table), result.scheme.structure.force_unit
    reach = max(member.length for member in result.scheme.structure.members)
    decimals = decimals_for(
        [*forces.values(), max(map(abs, table.totals.astype(float))) / reach], 4
    )
    listed = []
    for (node, axis), force in forces.items():
        arrow = ("→←" if axis == X else "↑↓")[force < 0]
        size = fixed(abs(force), decimals)
        listed.append(
            f"{size} {unit}{'' if size == '0' else ' ' + arrow} {say('at', '節点')} {node}"
        )
    return say(f"Holding force{'s' * (len(listed) > 1)}: ", "拘束力: ") + ", ".join(listed) + "."


def is_storeyed(structure: Structure, sway: Sway) -> bool:
    """Whether every mode turns upright columns only."""
    turned = (m for mode in range(len(sway.leaders)) for m in sway.turning(mode))
    return all(structure.members[m].dx == 0 for m in turned)


def _imposed(result: Tables, table: Table) -> list[Block]:
    from .figures import sway_picture

    assert table.mode is not None
    structure, sway = result.scheme.structure, result.scheme.sway
    leader, trial = (
        structure.members[sway.leaders[table.mode]].name,
        significant(result.options.trial),
    )
    turning = ", ".join(
        f"{structure.members[m].name}: {significant(R)}"
        for m, R in sway.turning(table.mode).items()
    )
    sentence = say(
        f"Turn the chord of {leader} clockwise with the joints locked, until the largest FEM is "
        f"{trial} in size. The chord rotations are in the ratio {turning}.",
        f"節点の回転を止めたまま部材 {leader} に時計回りの部材角を与え、固定端モーメントの最大値を "
        f"{trial} とする。部材角の比は {turning}。",
    )
    picture = [] if is_storeyed(structure, sway) else [sway_picture(structure, sway, table.mode)]
    return [Heading(table_name(table)), Text(sentence), *picture]


def combination(result: Tables, look: Look) -> list[Block]:
    """The equations for the multipliers, their solution, and the superposition."""
    if is_storeyed(result.scheme.structure, result.scheme.sway):
        title = say("Storey equations", "層方程式")
        why = say(
            "In each storey, the end moments of the columns, times the ratios R above, must cancel "
            "the storey's shear times its height, which is the work of the loads in that sway.",
            "各層で、柱の材端モーメントに上記の比 R を掛けた和と、層モーメントとの和は 0 となる。",
        )
    else:
        title = say("Virtual-work equations", "仮想仕事式")
        why = say(
            "In each sway, the end moments times each member's R must cancel the loads' work.",
            "各移動について、材端モーメントに部材角 R を掛けた和と荷重の仕事の和は 0 となる。",
        )
    why += say(
        " The terms are the held table, each sway table times its multiplier X, and the loads.",
        "各項は順に、拘束時の表、各移動の表に倍率 X を掛けたもの、荷重。",
    )
    plain_look = Look(decimals=look.decimals)
    writers = [moment_writer(table, result.options, plain_look) for table in result.tables]
    decimals = (
        decimals_for([*result.loads, *result.sums[:, 0]])
        if look.decimals is None
        else look.decimals
    )
    held = writers[0] if result.options.rounding else lambda v: fixed(current().turn * v, decimals)
    lines = []
    for sums, load in zip(result.sums, result.loads, strict=True):
        terms = [f"{writers[t](sums[t])} X{t}" for t in range(1, len(sums))]
        lines.append(_tex(added([held(sums[0]), *terms, held(load)]) + " = 0"))
    found = [_tex(f"X{t} = {_multiplier(result, t)}") for t in range(1, len(result.tables))]
    return [Heading(title), Text(why), Math([*lines, *found]), superposition(result, look)]


def _multiplier(result: Tables, t: int) -> str:
    X = result.multipliers[t - 1]
    return plain(X) if result.options.rounding else significant(X if abs(X) > 1e-13 else 0, 6)


def _tex(line: str) -> Tex:
    words = [rf"\,X_{{{word[1:]}}}" if word[0] == "X" else word for word in line.split()]
    return Tex(" ".join(words).replace("−", "-"), line)


def superposition(result: Tables, look: Look) -> Grid:
    decimals = look.decimals
    if decimals is None:
        decimals = decimals_for([value for part in result.parts for value in part], look.figures)
    write = moment_writer(result.tables[0], result.options, Look(decimals=decimals, unit=look.unit))

    def line(label: str, values: Array, style: str = "", hints: Sequence[str] = ()) -> list[Cell]:
        hints = hints or [""] * len(values)
        cells = (Cell(write(v), style, hint) for v, hint in zip(values, hints, strict=True))
        return [Cell(label, f"label {style}"), *cells]

    rows = [[Cell("", "gap"), *(Cell(name, "head") for name in result.columns.names)]]
    rows.append(line(table_name(result.tables[0]), result.parts[0]))
    for t, (table, part) in enumerate(zip(result.tables[1:], result.parts[1:], strict=True), 1):
        own, X = moment_writer(table, result.options, look), _multiplier(result, t)
        hints = [f"{X} × ({own(M)}) = {write(v)}" for M, v in zip(table.totals, part, strict=True)]
        rows.append(line(f"X{t} × {table_name(table)}", part, hints=hints))
    rows.append(line(row_label(result.tables[0].rows[-1]), result.totals, "total"))
    return Grid(rows, say("Superposition", "重ね合わせ"))


def _end_moments(result: Tables) -> Grid:
    decimals, names = decimals_for(result.moments), result.scheme.structure.end_names
    values = (fixed(current().turn * M, decimals) for M in result.moments)
    return simple_grid([say("end", "材端"), "M"], list(zip(names, values, strict=True)))


def step_blocks(result: Tables, look: Look) -> list[Block]:
    """The arithmetic of every cell, as a list."""
    blocks: list[Block] = []
    for table in result.tables:
        explainer = Explainer(table, moment_writer(table, result.options, look))
        names, joints, lines = table.columns.names, list(table.columns.joints), []
        for place in rows_that_matter(table, result.options, look):
            row = table.rows[place]
            worked = [(name, explainer.cell(place, names.index(name))) for name in table.cells(row)]
            for joint in table.externals(row):
                worked.append(
                    (f"{side_name(4)} {joint}", explainer.external(row, joints.index(joint)))
                )
            for number, (name, how) in enumerate(worked):
                label = Cell("" if number else row_label(row), "label")
                lines.append([label, Cell(name, "words"), Cell(how, "words")])
        blocks.append(Grid(lines, table_name(table)))
    return blocks
