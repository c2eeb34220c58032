"""Derivations with their typesetting, beside SymPy's own `solve` and `factor` of the unknowns."""

import sympy as sp
from sympy.core.cache import clear_cache

import fixedmethod as fm
from tests.benchmarks.measure import Figure, milliseconds


def run():
    for name, what, limit in (
        ("portal", "the portal", 1000),
        ("two-storeys", "2 bays, 2 storeys, 4 symbolic k", 3000),
    ):
        frame = fm.example(name)
        derived = fm.derive(frame)
        matrix, right = derived.equations
        unknowns = sp.Matrix(sp.symbols(f"x:{len(right)}"))

        def ours(frame=frame):
            clear_cache()
            fm.derive(frame)._repr_html_()

        def theirs(system=matrix * unknowns - right, unknowns=unknowns):
            clear_cache()
            found = sp.solve(list(system), list(unknowns))
            return [sp.factor(found[x]) for x in unknowns]

        for a, b in zip(theirs(), derived.unknowns.values(), strict=True):
            point = {s: sp.prime(n + 1) for n, s in enumerate(a.free_symbols | b.free_symbols)}
            if a.subs(point) != b.subs(point):
                raise AssertionError("SymPy's solve differs from us")
        peer = milliseconds(theirs, 1, warm_up=False)
        yield Figure(
            f"Derive {what}", milliseconds(ours, 3), "ms", limit, "SymPy, unknowns only", peer
        )
