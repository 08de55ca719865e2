import math

import pytest

from misrep import Profile
from misrep.beyond.redraws import agreement_weight, undo_weight
from misrep.datasets import read_dataset


def test_both_weights_by_hand():
    old = Profile([0.9, 0.7, 0.54, 0.58, 0.1, 0.1, 0.08])
    new = Profile([0.6, 0.59, 0.58, 0.57, 0.55, 0.06, 0.05])
    assert undo_weight(old, new) == pytest.approx(0.10)
    assert agreement_weight(old, new) == pytest.approx(0.14)


def test_redraws_that_no_weight_undoes():
    fair, rigged = Profile([0.8, 0.4, 0.2]), Profile([0.6, 0.55, 0.25])
    assert undo_weight(rigged, fair) == math.inf
    assert math.isnan(undo_weight(fair, fair))


def test_texas_and_california_meet_a_separate_count():
    table = read_dataset("redraws").set_index("state")
    assert table["seats_fptp"][["TX", "CA"]].tolist() == [27, 30, 11, 5]
    assert set(table["seats_pr"][["TX", "CA"]]) == {21}
