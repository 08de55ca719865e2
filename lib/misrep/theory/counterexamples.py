"""Pairs of profiles that break each property, for any weight at which it fails.

They are in exact fractions, since for an extreme weight the two differ by less than a float shows.
"""

import math
from fractions import Fraction

from misrep.errors import InputError
from misrep.theory.exact import HALF, Exact, Number, exactly
from misrep.theory.validation import check_seats, check_weight


def strong_monotonicity(w: Number, districts: int = 3) -> tuple[Exact, Exact]:
    """Before and after A gains votes in district 2 and so loses district 1, at any w > 0.

    This is the construction in the proof of Proposition 3.

    >>> [[float(share) for share in profile.shares] for profile in strong_monotonicity(0.4)]
    [[0.525, 0.475, 0.0], [0.525, 0.55, 0.0]]
    """
    if not check_weight(w):
        raise InputError("at w = 0 the rule is strongly monotone; give a weight above 0")
    epsilon = exactly(min(w, 0.4)) / 16
    rest = _zeros(districts, used=2)
    return (
        Exact([HALF + epsilon, HALF - epsilon, *rest]),
        Exact([HALF + epsilon, HALF + 2 * epsilon, *rest]),
    )


def gerrymandering_proofness(w: Number, districts: int = 3) -> tuple[Exact, Exact]:
    """Two maps of one statewide vote that give A N - 1 and N - 2 seats, at any finite w.

    This is the construction in the proof of Proposition 4.
    """
    if math.isinf(check_weight(w)):
        raise InputError("at w = inf the rule is gerrymandering-proof; give a finite weight")
    delta = Fraction(1, 10)
    epsilon = delta / (2 * (1 + exactly(w)))
    safe = len(_zeros(districts, used=2))
    return (
        Exact([1 - (delta - epsilon) / safe] * safe + [HALF + delta, 0]),
        Exact([1] * safe + [HALF - delta, epsilon + delta]),
    )


def majorization_monotonicity(
    rule_weight: Number, w: Number, districts: int = 3
) -> tuple[Exact, Exact]:
    """Profiles q and p, where p majorizes q and yet the rule does worse on it, as judged at w.

    The quota is just over 1.5, and the middle district sits on the share at which the rule would
    award A a second seat. A rule that cares too little for proportionality is made to lose that
    seat, and one that cares too much is made to take it.
    """
    if math.isinf(check_weight(rule_weight)) or math.isinf(check_weight(w)):
        raise InputError("both weights must be finite: proportional representation never fails")
    rule_weight, w = exactly(rule_weight), exactly(w)
    if rule_weight == w:
        raise InputError("a rule judged at its own weight never fails; give two different weights")
    excess = 1 / (10 * (1 + rule_weight))
    needed = HALF - excess * rule_weight
    nudge = min(excess * abs(w - rule_weight) / 2, Fraction(1, 50))
    weakest = Fraction(3, 10)
    strongest = 1 + HALF + excess - needed - weakest
    if w > rule_weight:
        q = [strongest - nudge, needed + nudge, weakest]
        p = [strongest + nudge, needed - nudge, weakest]
    else:
        q = [strongest, needed - nudge, weakest + nudge]
        p = [strongest, needed + nudge, weakest - nudge]
    rest = _zeros(districts, used=3)
    return Exact(q + rest), Exact(p + rest)


def _zeros(districts: int, used: int) -> list[Fraction]:
    if check_seats(districts) < 3:
        raise InputError(f"the constructions need 3 districts or more, not {districts}")
    return [Fraction(0)] * (districts - used)
