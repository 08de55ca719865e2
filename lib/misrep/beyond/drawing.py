"""What a party can do if it draws the map after the rule is known, free of geography."""

import math
from typing import NamedTuple

import numpy as np

from misrep.errors import InputError
from misrep.theory import switching
from misrep.theory.switching import TOLERANCE, Floats
from misrep.theory.validation import check_seats, check_weight


class DrawnMap(NamedTuple):
    """The result of `most_seats`."""

    seats: int
    """The most seats that A can win."""
    shares: Floats
    """A map that wins them."""


def most_seats(quota: float, districts: int, w: float) -> DrawnMap:
    """The most seats that party A can win at weight w, over all maps that keep its quota.

    >>> drawn = most_seats(4.2, 10, w=0.25)
    >>> drawn.seats, drawn.shares.round(6).tolist()
    (6, [0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.0, 0.0, 0.0, 0.0])
    """
    quota, w = _checked(quota, districts), check_weight(w)
    whole, slack = math.floor(quota), 2 * districts * TOLERANCE
    step = 1 - 2 * (quota - whole)
    rounds_up = step <= 0 or (whole + 1) * (1 + w * step) <= 2 * quota + slack
    seats = min(districts, max(whole + rounds_up, math.floor(2 * quota / (1 + w) + slack)))
    # Spread the vote evenly over the seats to be won. What will not fit goes into one more.
    each = min(1, quota / max(1, seats))
    return DrawnMap(seats, np.clip(quota - each * np.arange(districts), 0, each).round(15))


def capping_weight(quota: float, districts: int, gain: int = 1) -> float:
    """The weight above which no map gives A more than `gain` seats over its proportional total.

    >>> round(capping_weight(8.4, 15), 6)
    0.68
    """
    quota = _checked(quota, districts)
    too_many = math.floor(quota + 0.5) + check_seats(gain) + 1
    if too_many > districts:
        return 0.0
    step = switching.statewide_step(np.array([quota]), np.array([too_many - 1]))
    return max(0.0, (2 * quota / too_many - 1) / float(step[0]))


def _checked(quota: float, districts: int) -> float:
    if not check_seats(districts) or not 0 <= quota <= districts:
        raise InputError(f"the quota must be from 0 to the {districts} districts, not {quota}")
    return float(switching.snap(np.array(quota, dtype=float), districts))
