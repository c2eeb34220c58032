"""Chapter 0, and the helpers that the tests of chapters 1 to 4 share."""

import json
import re
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import fixedmethod as fm
from fixedmethod.course import chapter00

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
NUMBER = re.compile(r"(?:(?<![\w)}])-)?(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?")


def cells(name, kind):
    notebook = json.loads((NOTEBOOKS / f"{name}.ipynb").read_text(encoding="utf-8"))
    return ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == kind]


def prose(name):
    return "\n".join(cells(name, "markdown"))


@cache
def run(name):
    """What a notebook's code defines, so that its prose is held to its own models."""
    names = {"display": lambda *_: None}
    for source in cells(name, "code"):
        if not source.startswith(("exercise(", "fm.explore(", "fm.practice(")):
            exec(source, names)
    return SimpleNamespace(**names)


def worked(exercise):
    return "\n".join(part for part in exercise.solution if isinstance(part, str))


def quotes(text, opening, *values):
    """The line that has `opening` goes on to give these values in order, each rightly rounded."""
    assert opening in text
    line = text[text.index(opening) :].partition("\n")[0]
    printed = iter(NUMBER.findall(line.replace("−", "-")))
    for value in values:
        assert any(_rounds_to(value, n) for n in printed), f"{value} is not in: {line}"


def _rounds_to(value, printed):
    half_unit = 0.50001 * 10 ** -len(printed.partition(".")[2])
    return abs(float(printed.replace(",", "")) - value) <= min(half_unit, 0.02 * abs(value) + 1e-9)


def by_equations(k, fem, joints):
    """End moments from the slope-deflection equations, with no help from the package.

    `k` is by member, as {"AB": 1}, and `fem` by end, as {"A-B": -60}. Only `joints` turn.
    """
    ends = {(a, b): ratio for (i, j), ratio in k.items() for a, b in ((i, j), (j, i))}
    rows = {
        (a, b): ratio * np.array([2 * (n == a) + (n == b) for n in joints])
        for (a, b), ratio in ends.items()
    }
    matrix = [sum(row for (a, _), row in rows.items() if a == n) for n in joints]
    phi = np.linalg.solve(matrix, [-sum(M for e, M in fem.items() if e[0] == n) for n in joints])
    return {f"{a}-{b}": row @ phi + fem.get(f"{a}-{b}", 0) for (a, b), row in rows.items()}


def marks(exercise, answers):
    """Whether each of these answers, in the order of the boxes, is accepted."""
    typed = zip(exercise.answers, answers, strict=True)
    return [exercise.verdict(label, str(answer)).startswith("✓") for label, answer in typed]


def has_answers(exercise, *expected):
    assert list(exercise.answers.values()) == pytest.approx(expected)
    assert all(marks(exercise, [f"{value:.3g}" for value in expected]))
    assert not any(marks(exercise, [-value for value in expected]))


NAME = "00_start_here"


def test_the_first_table():
    text, C = prose(NAME), 20 * 6**2 / 12
    factors = [(1 / l) / (1 / 6 + 1 / 4) for l in (6, 4)]
    M = by_equations({"AB": 1 / 6, "BC": 1 / 4}, {"A-B": -C, "B-A": C}, "B")
    assert fm.distribute(run(NAME).beam).end_moments == pytest.approx(M)
    quotes(text, "| DF |", *factors)
    quotes(text, "| FEM |", C)
    quotes(text, "| D1 |", -C, *(-C * factor for factor in factors))
    quotes(text, "| Total |", M["B-A"], M["B-C"])
    quotes(text, "yet its end moments are", M["A-B"], M["B-A"])


def test_the_load_that_keeps_the_joint_level():
    w = 20 * 6**2 / 4**2
    quotes(prose(NAME), "It takes", w)
    assert fm.solve(run(NAME).two_spans(w)).rotations["B"] == pytest.approx(0)


def test_the_signs_that_sag_a_span():
    bent = run(NAME).bent
    assert [bent(30, -30).member("A-B").moment(x) for x in (0, 3, 6)] == pytest.approx([30] * 3)
    assert bent(30, 30).member("A-B").contraflexure == pytest.approx([3])


def test_the_settings_that_are_named_exist():
    named = re.findall(r'fm\.settings\((\w+)="([\w-]+)"\)', prose(NAME))
    assert len(named) == 3
    for key, value in named:
        with fm.settings(**{key: value}):
            assert value in repr(fm.settings())


def test_exercise_1():
    M = by_equations({"AB": 1 / 6, "BC": 1 / 4}, {"B-C": -40, "C-B": 40}, "B")
    has_answers(chapter00.exercise_1(), M["B-A"], M["C-B"])


def test_the_cantilever_and_its_mirror_image():
    has_answers(chapter00.exercise_2(), -10 * 3, 10, 10)
    has_answers(chapter00.exercise_3(), 10 * 3, -10)
    quotes(worked(chapter00.exercise_2()), "The load turns", 30, -30)
    quotes(worked(chapter00.exercise_3()), "A mirror", 30, -10)
