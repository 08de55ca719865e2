"""The paper's formulas exactly as it prints them, in fractions, for the book to test.

They assume that A is not over-represented, and raise IndexError where they use a share such as
p_(0) that does not exist. `Profile` follows the corrected statements and does not use these.
"""

import math
from fractions import Fraction

from misrep.theory.exact import HALF, Exact

FIGURE_1_LEFT = (0.65, 0.58, 0.49, 0.485, 0.48, 0.47, 0.42, 0.40, 0.39, 0.38, 0.33, 0.325)
FIGURE_1_RIGHT = (0.64, 0.58, 0.54, 0.501, 0.48, 0.46, 0.45, 0.44, 0.43, 0.42, 0.41, 0.40)


def floor_weight(exact: Exact) -> Fraction:
    return 1 - 2 * exact.p(math.floor(exact.quota))


def pr_weight(exact: Exact) -> Fraction:
    """w_PR, from section 3.3."""
    fraction = exact.quota % 1
    if fraction <= HALF:
        return floor_weight(exact)
    return (1 - 2 * exact.p(math.ceil(exact.quota))) / (2 * fraction - 1)


def cutoff(exact: Exact, w: Fraction) -> Fraction:
    """t(w), from Theorem 1."""
    if w < pr_weight(exact):
        return max((1 - w) / 2, (1 - floor_weight(exact)) / 2)
    return exact.p(exact.seats_pr) if exact.seats_pr else Fraction(1)
