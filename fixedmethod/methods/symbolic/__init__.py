"""Slope-deflection in symbols. Only this part of the core imports SymPy."""
