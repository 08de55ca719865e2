from collections import defaultdict
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest

from misrep import Profile
from misrep.beyond import most_seats
from misrep.beyond.drawing import capping_weight
from misrep.theory.exact import Exact


@pytest.mark.parametrize("w", [Fraction(n, 5) for n in (0, 1, 2, 5, 15)])
def test_the_formula_is_the_best_of_all_maps(w):
    # Sixths of a seat divide evenly among one, two or three districts of 36 voters.
    best = defaultdict(int)
    for votes in combinations_with_replacement(range(37), 3):
        if sum(votes) % 6 == 0:
            exact = Exact(Fraction(n, 36) for n in votes)
            best[exact.quota] = max(best[exact.quota], exact.seats(w))
    for quota, seats in best.items():
        drawn = most_seats(float(quota), 3, float(w))
        assert drawn.seats == Profile(drawn.shares).optimal_seats(float(w)) == seats
        assert drawn.shares.sum() == pytest.approx(quota)


@pytest.mark.parametrize(("quota", "districts"), [(8.4, 15), (4.6, 9), (21.3, 38), (3, 8)])
def test_the_capping_weight_is_where_the_second_extra_seat_goes(quota, districts):
    cap = capping_weight(quota, districts)
    gains = [most_seats(quota, districts, cap + d).seats - round(quota) for d in (-1e-6, 1e-6)]
    assert gains == [2, 1]


def test_an_impossible_quota_is_named():
    with pytest.raises(ValueError, match="not 9"):
        most_seats(9, 8, 0.1)
