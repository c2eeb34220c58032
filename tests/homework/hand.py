"""A student with a pencil: writes sheets by any route, with or without a slip.

It shares nothing with the marker or with `distribute`. FEMs and final moments come from the matrix
method, and the sways from the null space of the members' stretches.
"""

import csv
import io
import math
import random
from dataclasses import dataclass

import numpy as np

import fixedmethod as fm

HOLDS = {"fixed": "xyr", "pin": "xy", "roller": "y", "side-roller": "x", "guided": "xr", None: ""}


def far(end):
    return "-".join(end.split("-")[::-1])


def near(end):
    return end.split("-")[0]


def as_csv(rows, delimiter=","):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return file.getvalue()


class Facts:
    """What the student reads off the problem. Numbers in the model must be plain."""

    def __init__(self, model):
        self.model, self.frame = model, fm.Frame(**model)
        self.final = fm.solve(self.frame, method="matrix").end_moments
        self.nodes, loads = self.frame.nodes, model.get("loads", [])
        self.ends = [end for node in self.nodes for end in self.final if near(end) == node]
        self.holds = {node: HOLDS[self.frame.supports.get(node)] for node in self.nodes}
        self.K, self.length, self.hinged = {}, {}, set()
        for member in model["members"]:
            name = "-".join(member["ends"])
            l = math.dist(*(self.nodes[node] for node in member["ends"]))
            for end in (name, far(name)):
                self.K[end], self.length[end] = member.get("k") or 2 * member["EI"] / l, l
                self.hinged |= {end} if near(end) in member.get("hinges", ()) else set()
        self.overhang = set()
        for _ in self.nodes:
            for node in self.nodes:
                left = [end for end in self.at(node) if end not in self.overhang]
                if len(left) == 1 and not self.holds[node]:
                    self.overhang |= {left[0], far(left[0])}
        self.hinged -= self.overhang
        clamped = self.frame.replace(
            supports=dict.fromkeys(self.nodes, "fixed"),
            members=[{k: v for k, v in m.items() if k != "hinges"} for m in model["members"]],
            loads=[load for load in loads if "member" in load],
        )
        self.clamped = fm.solve(clamped, method="matrix").end_moments
        self.joints = {end: [end] for end in self.ends if end in self.hinged}
        for node in self.nodes:
            ends = [end for end in self.at(node) if end not in self.hinged]
            if "r" not in self.holds[node] and set(ends) - self.overhang:
                self.joints[node] = ends
        self.couples = {
            j: sum(x.get("M", 0) for x in loads if x.get("node") == j) for j in self.joints
        }
        turning = {
            j: [e for e in ends if e not in self.overhang] for j, ends in self.joints.items()
        }
        self.pins = {ends[0]: joint for joint, ends in turning.items() if len(ends) == 1}
        self.settled, self.sways = self._translations(loads)

    def at(self, node):
        return [end for end in self.ends if near(end) == node]

    def _translations(self, loads):
        ends = [end for end in self.ends if end not in self.overhang]
        index = {
            key: n
            for n, key in enumerate((n, a) for n in dict.fromkeys(map(near, ends)) for a in "xy")
        }

        def along(end, x, y):
            row = np.zeros(len(index))
            for node, sign in ((near(end), -1), (near(far(end)), 1)):
                row[[index[node, "x"], index[node, "y"]]] = sign * x, sign * y
            return row

        spans = {e: np.subtract(self.nodes[near(far(e))], self.nodes[near(e)]) for e in ends}
        rows, values = [along(end, *spans[end]) for end in ends], [0.0] * len(ends)
        for (node, axis), n in index.items():
            if axis in self.holds[node]:
                rows.append(np.eye(len(index))[n])
                values.append(sum(x.get(f"d{axis}", 0) for x in loads if x.get("node") == node))
        if not rows:
            return {}, []
        _, sizes, basis = np.linalg.svd(rows)

        def fems(move):
            turn = {
                e: along(e, dy, -dx) @ move / self.length[e] ** 2 for e, (dx, dy) in spans.items()
            }
            return {end: -3 * self.K[end] * R for end, R in turn.items()}

        free = basis[int((sizes > 1e-9).sum()) :]
        return fems(np.linalg.lstsq(rows, values)[0]), [fems(move) for move in free]


@dataclass
class Habits:
    pins: str = "balance"  # modified, once, or mixed
    order: str = "together"  # or random
    one_row: bool = False
    last_carry: bool = False
    externals: bool = False
    decimals: int | None = 3
    display_only: bool = False  # as in a spreadsheet, which hides digits and keeps them
    running: bool = False  # unbalances from the running total
    turn: int = 1
    seed: int = 0

    @classmethod
    def drawn(cls, seed):
        draw = random.Random(seed)
        return cls(
            draw.choice(["balance", "modified", "once", "mixed"]),
            draw.choice(["together", "random"]),
            *(draw.random() < 0.4 for _ in range(3)),
            draw.choice([None, 1, 2, 3]),
            *(draw.random() < 0.3 for _ in range(2)),
            draw.choice([1, 1, -1]),
            seed,
        )


class Student:
    """`slip(label, cells, student)` may change any row of the first table as it is written.
    Everything after it follows from the changed row."""

    def __init__(self, facts, habits, slip=None, cycles=None):
        self.facts, self.habits, self.slip, self.cycles = facts, habits, slip, cycles
        self.draw = random.Random(habits.seed)
        self.way = {
            pin: self.draw.choice(["balance", "modified", "once"])
            if habits.pins == "mixed"
            else habits.pins
            for pin in facts.pins
        }
        self.short = {far(pin) for pin, way in self.way.items() if way != "balance"}

    def rounded(self, value):
        keep = self.habits.decimals is None or self.habits.display_only
        return value if keep else round(value, self.habits.decimals)

    def text(self, value, decimals=None):
        decimals = self.habits.decimals if decimals is None else decimals
        return f"{value:.12g}" if self.habits.decimals is None else f"{value:.{decimals}f}"

    def stiffness(self, end):
        return (
            0
            if end in self.facts.overhang
            else self.facts.K[end] * (1 - 0.25 * (end in self.short))
        )

    def sheet(self):
        facts = self.facts
        held = {end: M + facts.settled.get(end, 0) for end, M in facts.clamped.items()}
        rows, totals = self.table(held, loaded=True)
        if not facts.sways:
            return rows
        rows, parts, self.slip = [["Sway held"], *rows], [], None
        mixing = np.linalg.qr([[self.draw.gauss(0, 1) for _ in facts.sways] for _ in facts.sways])[
            0
        ]
        shapes = np.array([[sway.get(e, 0) for e in facts.ends] for sway in facts.sways])
        for n, shape in enumerate(mixing @ (shapes / np.abs(shapes).max(axis=1, keepdims=True)), 1):
            trial = self.draw.choice([100, -100, 360, 1000]) * shape / np.abs(shape).max()
            more, part = self.table(dict(zip(facts.ends, trial, strict=True)), loaded=False)
            rows += [[], [f"Sway {n}"], *more]
            parts.append([part[end] for end in facts.ends])
        # The multipliers leave no force in the props: ΣR·M is what it is in the true moments.
        R = shapes / [facts.K[end] for end in facts.ends]
        lack = [facts.final[end] - totals[end] for end in facts.ends]
        X = np.linalg.solve(R @ np.transpose(parts), R @ lack)
        final = [totals[end] for end in facts.ends] + X @ parts
        rows += [[], *([f"X{n}", f"{x:.5g}"] for n, x in enumerate(X, 1))]
        total = [self.text(self.habits.turn * M) for M in final]
        return [*rows, [], ["Superposition"], ["", *facts.ends], ["Total", *total]]

    def written(self, label, cells):
        if self.slip:
            self.slip(label, cells, self)
        return cells

    def table(self, clamped, loaded):
        facts, habits = self.facts, self.habits
        self.couples = {joint: M * loaded for joint, M in facts.couples.items()}
        fem = {
            e: facts.final[e] * loaded if e in facts.overhang else clamped[e] for e in facts.ends
        }
        for pin, way in self.way.items():
            if way == "modified":
                if self.way.get(far(pin)) != "modified":
                    fem[far(pin)] += (facts.final[pin] * loaded - fem[pin]) / 2
                fem[pin] = facts.final[pin] * loaded
        self.df = {}
        for ends in facts.joints.values():
            shares = {end: self.stiffness(end) / sum(map(self.stiffness, ends)) for end in ends}
            self.df |= {
                e: s if habits.decimals is None or habits.display_only else round(s, 3)
                for e, s in shares.items()
            }
        self.written("DF", self.df)
        self.sums = dict(self.written("FEM", {end: self.rounded(M) for end, M in fem.items()}))
        self.fresh = {joint: self.unbalance(joint) for joint in facts.joints}
        size = max(map(abs, [*fem.values(), *self.couples.values(), 1e-9]))
        enough = max(0.0005 * size, 2 * 10.0 ** -(habits.decimals or 9))
        lines = [("FEM", dict(self.sums), dict(self.fresh))]
        for step in range(1, 400):
            if habits.running:
                self.fresh = {joint: self.unbalance(joint) for joint in facts.joints}
            loose = [joint for joint, M in self.fresh.items() if abs(M) > enough]
            last = not loose or step == self.cycles
            joints = (
                list(facts.joints)
                if last or habits.order == "together"
                else [self.draw.choice(loose)]
            )
            D = {
                e: self.rounded(self.df[e] * self.fresh[j]) for j in joints for e in facts.joints[j]
            }
            self.released = {joint: self.fresh[joint] for joint in joints}
            self.D = self.written(f"D{step}", D)
            self.fresh |= dict.fromkeys(joints, 0.0)
            C = {
                far(e): self.rounded(M / 2)
                for e, M in D.items()
                if e not in self.short and e not in facts.overhang
            }
            if last:
                C = {e: M for e, M in C.items() if habits.last_carry and e not in self.df}
            else:
                self.written(f"C{step}", C)
            for end in facts.ends:
                self.sums[end] += D.get(end, 0) + C.get(end, 0)
            outer = {j: -sum(C.get(e, 0) for e in ends) for j, ends in facts.joints.items()}
            self.fresh = {joint: M + outer[joint] for joint, M in self.fresh.items()}
            if habits.one_row:
                lines.append(
                    (f"D{step}", {e: D.get(e, 0) + C.get(e, 0) for e in facts.ends}, outer)
                )
            else:
                lines += [(f"D{step}", D, {}), *[(f"C{step}", C, outer)] * bool(C)]
            if last:
                break
        lines.append(("Total", self.written("Total", self.sums), {}))
        outside = [joint for joint in facts.joints if joint in facts.nodes and habits.externals]
        rows = [["", *facts.ends, *(f"external {joint}" for joint in outside)]]
        rows.append(["DF", *(self.text(self.df[e], 3) if e in self.df else "" for e in facts.ends)])
        for label, cells, outer in lines:
            values = [cells.get(end, 0) for end in facts.ends] + [outer.get(j, 0) for j in outside]
            rows.append(
                [
                    label,
                    *(
                        self.text(habits.turn * M) if abs(M) > 1e-9 or label == "Total" else ""
                        for M in values
                    ),
                ]
            )
        return rows, self.sums

    def unbalance(self, joint):
        return self.couples[joint] - sum(self.sums[end] for end in self.facts.joints[joint])
