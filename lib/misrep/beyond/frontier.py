"""The efficient allocations among several parties, and the weights at which they change."""

import math
from typing import NamedTuple

from numpy.typing import ArrayLike

from misrep.beyond.multiparty import Allocation, allocate_multiparty

_SAME = 1e-9


class Corner(NamedTuple):
    weight: float
    """The lowest weight at which the allocation is optimal."""
    allocation: Allocation


def frontier(shares: ArrayLike, *, ends_only: bool = False) -> list[Corner]:
    """Every corner of the frontier, from plurality rule to the most proportional allocation.

    Two corners tie at one weight. Solving there finds a corner between them, or shows that there
    is none. With `ends_only`, the search keeps to the first two corners and the last.

    >>> shares = [[0.5, 0.3, 0.2], [0.4, 0.35, 0.25], [0.4, 0.25, 0.35]]
    >>> [(round(w, 4), at.seats.tolist()) for w, at in frontier(shares)]
    [(0.0, [3, 0, 0]), (0.0556, [2, 1, 0]), (0.1, [1, 1, 1])]
    """
    first, last = allocate_multiparty(shares, 0), allocate_multiparty(shares, math.inf)
    corners = [Corner(0.0, first)]
    pending = [(first, last)] if first.agg - last.agg > _SAME else []
    while pending:
        left, right = pending.pop()
        if ends_only and left is not first and right is not last:
            continue
        w = max(0.0, right.dist - left.dist) / (left.agg - right.agg)
        best = allocate_multiparty(shares, w)
        if best.misrepresentation < left.dist + w * left.agg - _SAME * (1 + w):
            pending += [(best, right), (left, best)]
        else:
            corners.append(Corner(w, right))
    return corners
