"""Four conventional measures of partisan advantage, each positive when it favours party A.

They take the sorted (plans, districts) array of `switching`, and use the unweighted mean share.
"""

import numpy as np

from misrep.theory.switching import Floats, Integers, count_reaching


def efficiency_gap(seat_share: Floats, mean: Floats) -> Floats:
    """s - 2m + 1/2: the difference in wasted votes when turnout is equal."""
    return seat_share - 2 * mean + 0.5


def mean_median(ranked: Floats, mean: Floats) -> Floats:
    """The median share less the mean share."""
    districts = ranked.shape[1]
    return (ranked[:, (districts - 1) // 2] + ranked[:, districts // 2]) / 2 - mean


def partisan_bias(ranked: Floats, mean: Floats) -> Floats:
    """A's seat share after a uniform swing to a tied statewide vote, less 1/2."""
    bias: Floats = count_reaching(ranked, mean) / ranked.shape[1] - 0.5
    return bias


def declination(ranked: Floats, quota: Floats, seats: Integers) -> Floats:
    """Warrington's 2 (B's angle - A's angle) / pi, which is NaN on a sweep."""
    districts = ranked.shape[1]
    # Each party's margins above one half, added over the districts that it wins.
    margin_a = np.einsum("ij->i", ranked.clip(0.5, 1)) - districts / 2
    margin_b = margin_a - (quota - districts / 2)
    won = np.where((seats == 0) | (seats == districts), np.nan, seats)
    angle_a = np.arctan(2 * districts * margin_a / won**2)
    angle_b = np.arctan(2 * districts * margin_b / (districts - won) ** 2)
    difference: Floats = angle_b - angle_a
    return 2 * difference / np.pi
