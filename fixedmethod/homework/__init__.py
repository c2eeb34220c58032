"""Answer sheets, marking, a problem for each student, and gradebooks.

Only `check`, `practice`, `assign` and `grade` are public. Each is imported when first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .assignment import assign
    from .feedback import check
    from .grading import grade
    from .widget import practice

__all__ = ["assign", "check", "grade", "practice"]
_HOMES = {"assign": "assignment", "check": "feedback", "grade": "grading", "practice": "widget"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
