"""The arithmetic that makes the model and the methods work in symbols and exact numbers."""

import math
from collections.abc import Mapping
from fractions import Fraction

import sympy as sp

from ... import limits
from ...errors import ModelError
from ...model.arithmetic import Arithmetic, Number


def too_large(what: str, limit: int) -> ModelError:
    return ModelError(
        f"This derivation would be too large to read: {what}, and the limit is {limit}. Give some "
        "symbols values (symbols=[...] or --symbols names those to keep), use symmetry, or call "
        "solve for numbers."
    )


def terms_in(value: Number) -> tuple[int, int]:
    """At most so many terms above and below the line, once it is one expanded fraction."""
    if value.is_Add:
        parts = [(*terms_in(part), sp.denom(part).as_coeff_Mul()[1]) for part in value.args]
        below = math.prod({denominator: count for _, count, denominator in parts}.values())
        return sum(above * max(1, below // count) for above, count, _ in parts), below
    if value.is_Mul:
        above, below = zip(*map(terms_in, value.args), strict=True)
        return math.prod(above), math.prod(below)
    if value.is_Pow and value.exp.is_Rational:
        power = abs(value.exp.p) // value.exp.q
        above, below = (math.comb(n + power - 1, power) for n in terms_in(value.base))
        return (above, below) if value.exp > 0 else (below, above)
    return 1, 1


class Symbols(Arithmetic):
    """`kept` are the parameters that stay symbols, with their present values.

    Those values decide only what comes first: which way a member runs, or which load is nearer.
    """

    def __init__(self, kept: Mapping[str, float]) -> None:
        self.symbols = {
            name: sp.Symbol(name, positive=True) if value > 0 else sp.Symbol(name, real=True)
            for name, value in kept.items()
        }
        self._values = {self.symbols[name]: sp.Float(value) for name, value in kept.items()}
        self._tidied: dict[Number, Number] = {}
        self._work = 0

    def number(self, value: float) -> Number:
        """0.1 is 1/10, and the float nearest to 1/3 is 1/3."""
        simple = Fraction(value).limit_denominator(1000)
        return sp.Rational(str(simple) if float(simple) == value else f"{value:.15g}")

    def parameter(self, name: str, value: Number) -> Number:
        return self.symbols.get(name, value)

    def pi(self) -> Number:
        return sp.pi

    def call(self, function: str, value: Number) -> Number:
        if function == "sqrt":
            value = sp.factor_terms(self.tidy(value))
            if value.has(sp.sin, sp.cos) and sp.count_ops(value) < 30:
                value = sp.trigsimp(value)
        return getattr(sp, function)(value)

    def approx(self, value: Number) -> float:
        try:
            return float(value.xreplace(self._values) if isinstance(value, sp.Basic) else value)
        except TypeError:  # a division by what is zero at the present values
            return math.inf

    def tidy(self, value: Number) -> Number:
        value = sp.Integer(value) if isinstance(value, int) else value
        if value.is_Atom or not value.has(sp.Add):
            return value
        if value not in self._tidied:
            self.afford(value)
            self._tidied[value] = sp.cancel(value)
        return self._tidied[value]

    def is_zero(self, value: Number, scale: Number = 1.0) -> bool:
        return bool(self.tidy(value) == 0)

    def afford(self, value: Number) -> None:
        """Refuse before expanding something too large, or too many things that nearly are."""
        above, below = terms_in(value)
        self._work += above * below
        limit = limits.DERIVED_TERMS
        if above + below > 4 * limit or self._work > 100 * limit:
            raise too_large("its geometry and loads expand to too many terms", limit)
