"""Steps 1 to 6 of a derivation, as a lecturer writes them on the board."""

from collections.abc import Callable
from typing import Any

from ..errors import listing
from ..methods.linear import ONE, Form
from ..methods.member_forces import MemberForces
from ..methods.slope_deflection import chord_forms
from ..methods.symbolic.algebra import Formula
from ..methods.symbolic.derivation import Derived
from ..model.arithmetic import Number
from ..model.loads import Couple, PointLoad
from ..model.structure import TURN
from .board import Results, bracket, line, named, side_by_side, system, times, total
from .distribution import is_storeyed
from .document import Block, Heading, Inline, Math, Tex, Text, prose
from .figures import frame_picture, sway_picture
from .formulas import PLAIN, written
from .settings import current, say

NOTATIONS = ("theta", "phi")


class Board:
    """In φ and ψ, each unknown is scaled, and its equation with it, so the matrix stays symmetric."""

    def __init__(self, derived: Derived, notation: str) -> None:
        self.derived, self.phi, self.turn = derived, notation == "phi", current().turn
        self.scheme, self.structure = derived.equations.scheme, derived.structure
        self.tidy: Callable[[Number], Formula] = derived.solver.algebra.tidy
        self.results = Results(list(derived.symbols.symbols))
        one, K0 = derived.symbols.number(1), self.structure.K0
        self.scale = {"θ": 1 / K0, "R": -1 / (3 * K0)} if self.phi else {"θ": one, "R": one}
        self.weight = {"θ": one, "R": -one / 3 if self.phi else one}

    def unknown(self, key: tuple[str, Any]) -> Tex:
        if key[0] == "θ":
            return named("φ" if self.phi else "θ", key[1])
        return named("ψ" if self.phi else "R", str(key[1] + 1))

    def moment(self, end: int) -> Tex:
        return named("M", *self.structure.end_names[end].split("-"))

    def write(self, value: Number) -> Tex:
        return written(self.tidy(value))

    def label(self, value: Number, unit: str) -> str:
        """For a figure."""
        return PLAIN.formula(self.tidy(value)) + f" {unit}" * bool(unit and value.is_number)

    def linear(self, form: Form, factor: Number, as_given: bool = False) -> Tex:
        """The unknowns' part of a form, times `factor`."""
        keys = form.keys() if as_given else self.derived.equations.balance
        used = [key for key in keys if key != ONE and key in form]
        terms = ((form[key] * self.scale[key[0]] * factor, key) for key in used)
        return total([times(self.tidy(c), self.unknown(key)) for c, key in terms])

    def unknowns(self) -> list[Block]:
        scheme, structure, keys = self.scheme, self.structure, list(self.derived.equations.balance)
        sense = say(current().moments, "時計回り" if self.turn > 0 else "反時計回り")
        blocks: list[Block] = [frame_picture(structure, name=self.label)]
        opening = say(
            f"Members keep their length. Moments and rotations are {sense}-positive. ",
            f"部材は伸縮しないものとし、モーメントと回転は{sense}を正とする。",
        )
        if keys:
            count = f"The unknown{' is' if len(keys) == 1 else 's are'}"
            blocks += [
                Text(opening + say(count, "未知量は")),
                Math([side_by_side(list(map(self.unknown, keys)))]),
            ]
        else:
            blocks.append(Text(opening + say("Nothing is unknown.", "未知量はない。")))
        if self.phi:
            texs = [Tex(r"\varphi = K_0\theta", "φ = K0·θ"), Tex(r"\psi = -3K_0R", "ψ = −3K0·R")]
            texs += [
                Tex("k = K/K_0", "k = K/K0"),
                line(Tex("K_0", "K0"), "=", self.write(structure.K0)),
            ]
            blocks += [Text(say("where", "ここで")), Math([side_by_side(texs)])]
        if scheme.sway.leaders:
            blocks += self._chords()
        return blocks + [Text(sentence) for sentence in self._conditions()]

    def _chords(self) -> list[Block]:
        structure, sway, letter = self.structure, self.scheme.sway, "ψ" if self.phi else "R"
        same: dict[Tex, list[Tex]] = {}
        for member, form in zip(structure.members, chord_forms(self.scheme), strict=True):
            moved = self.write(self.turn * form.get(ONE, 0) / self.scale["R"])
            value = total([self.linear(form, 1 / self.scale["R"]), moved])
            if value.plain != "0":
                same.setdefault(value, []).append(named(letter, member.i, member.j))
        lines = [line(*(x for name in names for x in (name, "=")), v) for v, names in same.items()]
        sentence = say(
            "The geometry ties the chord rotations together; those not listed are zero:",
            "部材角は幾何学的条件から次のとおり（他は 0）。",
        )
        blocks: list[Block] = [Text(sentence), Math(lines)]
        for mode in range(len(sway.leaders)) if not is_storeyed(structure, sway) else ():
            blocks.append(sway_picture(structure, sway, mode, self.label, f"R{mode + 1}"))
        return blocks

    def _conditions(self) -> list[Inline]:
        scheme, structure, letter = self.scheme, self.structure, "φ" if self.phi else "θ"
        sentences: list[Inline] = []

        def state(why: str, facts: list[Tex]) -> None:
            if facts:
                sentences.append([f"{why} ", side_by_side(facts), say(".", "。")])

        held = [node for node in structure.nodes.values() if node.holds[TURN]]
        turned = [(n.name, self.turn * n.movement[TURN] / self.scale["θ"]) for n in held]
        facts = [line(named(letter, name), "=", self.write(value)) for name, value in turned]
        state(say("The supports fix these rotations:", "支点の条件より"), facts)
        pinned = [e for e in scheme.known if e not in scheme.overhanging and e in scheme.shares]
        facts = [line(self.moment(e), "=", self.write(self.turn * scheme.known[e])) for e in pinned]
        why = "The moment is known at each pinned end, so its rotation is condensed out:"
        state(say(why, "ピン端のモーメントは既知なので、その回転角を消去する:"), facts)
        if tips := [structure.members[root // 2].name for root in scheme.skeleton.overhangs]:
            names = listing(tips)
            sentences.append(
                say(
                    f"Statics alone gives the overhang {names}.",
                    f"片持ち部 {names} は釣合だけで決まる。",
                )
            )
        if mirror := scheme.mirror:
            minus, facts = Tex("-", "−") if mirror.sign < 0 else Tex("", ""), []
            for name, twin in mirror.nodes.items():
                own = named(letter, name)
                if name in scheme.joints and twin != name:
                    facts.append(
                        line(
                            named(letter, twin),
                            "=",
                            Tex(minus.latex + own.latex, minus.plain + own.plain),
                        )
                    )
                elif twin == name and mirror.sign < 0 and not structure.nodes[name].holds[TURN]:
                    facts.append(line(own, "= 0"))
            kind = say(mirror.kind, "対称" if mirror.sign < 0 else "逆対称")
            state(
                say(
                    f"The bending is {kind}, so half of the frame is enough:",
                    f"{kind}条件より半分を解く:",
                ),
                facts,
            )
        if not scheme.sway.leaders:
            sentences.append(
                say("No joint is free to move, so there is no sway.", "節点移動は生じない。")
            )
        return sentences

    def basic_values(self) -> list[Block]:
        blocks: list[Block] = []
        for member in self.structure.members:
            for load in member.loads:
                alone = member.carrying(load)
                (M_ij, M_ji), (Q_ij, Q_ji), l = (
                    alone.fixed_end_moments,
                    alone.shears(),
                    member.length,
                )
                simple = MemberForces(alone, 0 * l, Q_ij, 0 * l, self.structure.arithmetic)
                spot = load.at if isinstance(load, PointLoad | Couple) else l / 2
                ij, ji = (member.i, member.j), (member.j, member.i)
                values = [(named("C", *ij), -M_ij), (named("C", *ji), M_ji)]
                values += [(Tex("M_0", "M0"), simple.value("M", spot))]
                values += [(named("Q", *ij), Q_ij), (named("Q", *ji), Q_ji)]
                items = [line(name, "=", self.write(value)) for name, value in values]
                short = sum(len(item.plain) for item in items) < 90
                kind = {
                    PointLoad: say("point load", "集中荷重"),
                    Couple: say("couple", "モーメント荷重"),
                }.get(type(load), say("distributed load", "分布荷重"))
                lines = [side_by_side(items)] if short else items
                blocks += [
                    Text(say(f"The {kind} on {member.name}:", f"{member.name} の{kind}:")),
                    Math(lines),
                ]
        if not blocks:
            return [
                Text(
                    say(
                        "No member carries a load between its ends, so every C is zero.",
                        "中間荷重はないので C はすべて 0。",
                    )
                )
            ]
        meaning = say(
            "C is the fixed-end moment, hogging positive. M0 and Q are those of a simple span; M0 "
            "is taken at mid-span, or just past a point load or couple.",
            "C は固定端モーメント、M0 と Q は単純梁の値（M0 は中央、または荷重点の直後）。",
        )
        return [Text(meaning), *blocks]

    def member_equations(self) -> list[Block]:
        scheme, sign = self.scheme, "-" if self.turn > 0 else "+"
        if self.phi:
            general = Tex(
                rf"M_{{ij}} = k(2\varphi_i + \varphi_j + \psi) {sign} C_{{ij}}",
                f"M_ij = k(2φ_i + φ_j + ψ) {sign} C_ij",
            )
        else:
            general = Tex(
                rf"M_{{ij}} = K(2\theta_i + \theta_j - 3R) {sign} C_{{ij}}",
                f"M_ij = K(2θ_i + θ_j − 3R) {sign} C_ij",
            )
        words: list[str | Tex] = [say("Write ", ""), general]
        words += prose(
            say(
                ", with the sign of $C$ reversed at the right or upper end, for each member. Here $K = 2EI/l$.",
                " を各部材に適用する（右端・上端では $C$ の符号が逆）。$K = 2EI/l$。",
            )
        )
        if any(scheme.kind(end) == "far-pinned" for end in scheme.shares):
            words.append(
                say(
                    " Where the far end is pinned, subtracting half of its equation removes its rotation.",
                    "他端がピンの場合は、その式の半分を引いて回転角を消去する。",
                )
            )
        if any(ONE in chord for chord in scheme.sway.chords) or any(
            n.movement[TURN] for n in self.structure.nodes.values()
        ):
            words.append(
                say(
                    " The constants include the support movements.",
                    "定数項は支点移動の影響を含む。",
                )
            )
        lines = []
        for m, member in enumerate(self.structure.members):
            k, pair = member.K / self.structure.K0 if self.phi else member.K, []
            for end in (2 * m, 2 * m + 1):
                if (form := self.derived.equations.moments.get(end)) is not None:
                    inner = self.linear(form, 1 / k, as_given=True)
                    bent = (
                        inner
                        if inner.plain == "0" or k == 1
                        else times(self.tidy(k), bracket(inner))
                    )
                    pair.append(
                        line(
                            self.moment(end),
                            "=",
                            total([bent, self.write(self.turn * form.get(ONE, 0))]),
                        )
                    )
            lines += [side_by_side(pair)] if pair and sum(len(p.plain) for p in pair) < 84 else pair
        return [Text(words), Math(lines)]

    def equilibrium(self) -> list[Block]:
        scheme, blocks = self.scheme, list[Block]()
        lines = []
        for name, ends in scheme.joints.items():
            moments = total([times(self.tidy(scheme.shares[e]), self.moment(e)) for e in ends])
            lines += self._equation(("θ", name), moments, scheme.couple(name))
        if lines:
            sentence = "At each joint, the end moments add up to the applied couple:"
            blocks += [
                Text(
                    say(sentence, "節点方程式: 材端モーメントの和は節点のモーメント荷重に等しい。")
                ),
                Math(lines),
            ]
        lines = []
        for mode, work in enumerate(scheme.sway.work):
            terms = []
            for m, R in scheme.sway.turning(mode).items():
                if ends := [e for e in (2 * m, 2 * m + 1) if e in scheme.shares]:
                    inner, c = total([self.moment(e) for e in ends]), R * scheme.shares[ends[0]]
                    terms.append(inner if c == 1 else times(self.tidy(c), bracket(inner)))
            lines += self._equation(
                ("R", mode), total(terms), -work / 2 if scheme.mirror else -work
            )
        if lines:
            blocks += [Text(self._sway_sentence()), Math(lines)]
        return blocks or [Text(say("No equation is needed.", "釣合式は不要。"))]

    def _sway_sentence(self) -> str:
        if is_storeyed(self.structure, self.scheme.sway):
            why = say(
                "In each storey, the shears of the columns carry the horizontal load above. Times "
                "the height, that is a sum of their end moments.",
                "層方程式: 柱のせん断力の和は層せん断力に等しい。階高を掛けて材端モーメントで表す。",
            )
        else:
            why = say(
                "Give the frame each sway in turn as a virtual movement, with R = 1. The end moments "
                "work through the chord rotations, and their work cancels that of the loads.",
                "仮想仕事式: 各移動を R = 1 の仮想変位とすると、材端モーメントの仕事と荷重の仕事の和は 0。",
            )
        half = say(" Half of the frame takes half of the load.", "半分の骨組には荷重の半分が働く。")
        factor = "1/3" if self.phi else "−1"
        scaled = say(
            f" Multiplying by {factor} keeps the matrix symmetric:",
            f"行列が対称になるよう {factor} を掛ける。",
        )
        return why + half * bool(self.scheme.mirror) + scaled

    def _row(self, key: tuple[str, Any]) -> tuple[Form, Number, Number]:
        """An equation's form, the factor it is written with, and its right-hand side."""
        form, weight = self.derived.equations.balance[key], self.weight[key[0]]
        return form, weight, -self.turn * weight * form.get(ONE, 0)

    def _equation(self, key: tuple[str, Any], moments: Tex, equals: Number) -> list[Tex]:
        form, weight, right = self._row(key)
        first = line(moments, "=", self.write(self.turn * equals))
        second = line(
            Tex(r"\quad\Rightarrow\quad", " → "), self.linear(form, weight), "=", self.write(right)
        )
        return [line(first, second)] if len(first.plain + second.plain) < 96 else [first, second]

    def matrix(self) -> tuple[list[list[Number]], list[Number]]:
        keys = list(self.derived.equations.balance)
        rows = [self._row(key) for key in keys]
        stiffness = [
            [form.get(k, 0) * weight * self.scale[k[0]] for k in keys] for form, weight, _ in rows
        ]
        return stiffness, [right for *_, right in rows]

    def matrix_form(self) -> list[Block]:
        stiffness, right = self.matrix()
        if not right:
            return [Text(say("There is no equation to solve.", "解くべき方程式はない。"))]
        names = list(map(self.unknown, self.derived.equations.balance))
        sentence = "The coefficients form the stiffness matrix, which is symmetric:"
        whole = system(
            [list(map(self.write, row)) for row in stiffness], names, list(map(self.write, right))
        )
        return [Text(say(sentence, "係数は対称な剛性行列となる。")), Math([whole])]

    def solved(self) -> dict[Tex, Number]:
        """Each unknown as it is written, in the solver's letters."""
        letters = self.derived.solver.unknowns
        return {self.unknown(key): self.turn * u / self.scale[key[0]] for key, u in letters.items()}

    def solution(self) -> list[Block]:
        values = self.solved()
        if not values:
            return [
                Text(
                    say(
                        "The end moments of step 3 are final.",
                        "3 の材端モーメントがそのまま解となる。",
                    )
                )
            ]
        value = self.derived.solver.value
        lines = [row for name, u in values.items() for row in self.results.lines(name, value(u))]
        return [Text(say("Solving gives", "これを解いて")), Math(lines), *where(self.results)]


def where(results: Results) -> list[Block]:
    lines = results.definitions()
    return [Text(say("where", "ここで")), Math(lines)] if lines else []


def heading(step: int) -> Heading:
    english = (
        "Unknowns",
        "Basic values",
        "Member equations",
        "Equilibrium",
        "Matrix form",
        "Solution",
        "Forces and movements",
    )
    japanese = (
        "未知量",
        "基本応力",
        "材端モーメントの基本式",
        "釣合式",
        "行列表示",
        "解",
        "応力と変位",
    )
    return Heading(f"{step}. {say(english[step - 1], japanese[step - 1])}")
