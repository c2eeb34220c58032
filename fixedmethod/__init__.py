"""Moment distribution (固定法) and slope-deflection (たわみ角法), step by step."""

from .errors import ModelError, SheetError

__all__ = ["ModelError", "SheetError"]
