"""The empty form of a problem, for the blank workbook and the practice panel."""

from .problem import Problem


def columns(problem: Problem) -> list[int]:
    """The ends, joint by joint."""
    return [end for ends in problem.structure.ends_at.values() for end in ends]


def table_names(problem: Problem) -> list[str]:
    count = len(problem.scheme.sway.leaders)
    return ["Sway held", *(f"Sway {n + 1}" for n in range(count))] if count else [""]


def row_labels(cycles: int) -> list[str]:
    return ["DF", "FEM", *(f"{kind}{n + 1}" for n in range(cycles) for kind in "DC"), "Total"]


def superposition_labels(problem: Problem) -> list[str]:
    held, *swayed = table_names(problem)
    return (
        [held, *(f"X{n} × {name}" for n, name in enumerate(swayed, 1)), "Total"] if swayed else []
    )
