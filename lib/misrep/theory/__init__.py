"""Sections 2 to 4 of the paper. NumPy only: no files, pandas or plotting."""

from misrep.theory.profile import Profile

__all__ = ["Profile"]
