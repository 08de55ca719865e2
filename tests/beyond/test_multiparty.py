import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from misrep import Profile
from misrep.beyond import allocate_multiparty
from misrep.beyond.frontier import frontier
from misrep.datasets import read_dataset


def elections(parties):
    row = st.lists(st.integers(0, 6), min_size=parties, max_size=parties).filter(any)
    rows = st.lists(row, min_size=1, max_size=5).map(np.array)
    return rows.map(lambda votes: votes / votes.sum(axis=1, keepdims=True))


def every_outcome(shares):
    winners = np.array(list(product(*map(np.flatnonzero, shares))))
    seats = (winners[:, :, None] == np.arange(shares.shape[1])).sum(axis=1)
    dist = (1 - shares[range(len(shares)), winners]).sum(axis=1)
    return dist, abs(shares.sum(axis=0) - seats).sum(axis=1) / 2


@settings(max_examples=250)
@given(st.integers(2, 4).flatmap(elections), st.sampled_from([0, 0.1, 0.5, 2, 1e6, math.inf]))
def test_the_allocation_is_optimal_and_its_handicaps_explain_it(shares, w):
    found, (dist, agg) = allocate_multiparty(shares, w), every_outcome(shares)
    if w < 1e6:
        assert found.misrepresentation == pytest.approx((dist + w * agg).min())
    else:
        closest = agg < agg.min() + 1e-9
        assert (found.dist, found.agg) == pytest.approx((dist[closest].min(), agg.min()), abs=1e-9)
    boosted = np.where(shares > 0, shares + found.handicaps, -math.inf)
    assert boosted[range(len(shares)), found.winners] == pytest.approx(boosted.max(axis=1))
    assert np.ptp(found.handicaps) <= w
    assert found.seats.tolist() == np.bincount(found.winners, minlength=shares.shape[1]).tolist()


@given(
    st.lists(st.integers(1, 19).map(lambda n: n / 20), min_size=1, max_size=9),
    st.sampled_from([0, 0.1, 0.3, 1, 5]),
)
def test_two_parties_give_the_papers_rule_ties_included(shares, w):
    found, profile = allocate_multiparty([[p, 1 - p] for p in shares], w), Profile(shares)
    assert found.seats[0] == profile.optimal_seats(w)
    assert found.misrepresentation == pytest.approx(profile.misrepresentation(found.seats[0], w))


@settings(max_examples=40)
@given(elections(3))
def test_the_frontier_holds_an_optimum_for_every_weight(shares):
    corners, (dist, agg) = frontier(shares), every_outcome(shares)
    for w in np.geomspace(0.01, 30, 25):
        at = [allocation for start, allocation in corners if start <= w][-1]
        assert at.dist + w * at.agg == pytest.approx((dist + w * agg).min())
    ends = frontier(shares, ends_only=True)
    for found in (lambda c: c[:2], lambda c: c[-1:]):
        assert [c.weight for c in found(ends)] == pytest.approx([c.weight for c in found(corners)])


@pytest.mark.parametrize(
    ("w", "seats", "objective"),
    [(0, [121, 411, 72, 5, 4, 9, 4], 350.338071), (0.1, [153, 356, 76, 16, 4, 17, 4], 364.943199)],
)
def test_great_britain_meets_a_separate_calculation(w, seats, objective):
    at = read_dataset("britain_frontier").query("weight <= @w").iloc[-1]
    assert at["Con":].tolist() == seats
    assert round(at["dist"] + w * at["agg"], 6) == objective


@pytest.mark.parametrize(
    ("shares", "w", "message"),
    [
        ([[0.5, 0.4]], 0, "add up to 0.9"),
        ([[55, 45]], 0, "percentage"),
        ([0.5, 0.5], 0, "shape"),
        ([[0.5, math.nan]], 0, "NaN"),
        ([[0.5, 0.5]], -1, "weight"),
    ],
)
def test_bad_input_is_named(shares, w, message):
    with pytest.raises(ValueError, match=message):
        allocate_multiparty(shares, w)
