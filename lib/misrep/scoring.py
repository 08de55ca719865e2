"""Weights and conventional metrics for many plans at once."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from misrep.errors import InputError
from misrep.theory import metrics, switching
from misrep.theory.switching import Floats, Integers
from misrep.theory.validation import as_numbers, check_shares, check_weight

METRIC_COLUMNS = ["efficiency_gap", "mean_median", "partisan_bias", "declination"]

# Shares sorted at a time: few enough to stay in the processor's cache for every later pass.
_BLOCK_SHARES = 250_000


def score(shares: ArrayLike, *, weight: float | None = None) -> pd.DataFrame:
    """Score a (plans, districts) array of party A's two-party shares, with a row for each plan.

    The columns are `districts`, `quota`, `seats_fptp`, `seats_pr`, `first_switch_weight`,
    `pr_weight`, `efficiency_gap`, `mean_median`, `partisan_bias` and `declination`; a `weight` adds
    `seats_optimal`. A flat list is one plan. A DataFrame keeps its index. A memory-mapped array is
    read a block at a time.

    >>> score([[0.6, 0.55, 0.52, 0.2], [0.7, 0.6, 0.3, 0.3]])[["seats_fptp", "pr_weight"]]
       seats_fptp  pr_weight
    0           3       0.04
    1           2        NaN
    """
    table = np.atleast_2d(as_numbers(shares))
    if table.ndim != 2 or not table.size:
        raise InputError(
            f"shares must have the shape (plans, districts) and not be empty; got {table.shape}"
        )
    if weight is not None:
        weight = check_weight(weight)
    plans, districts = table.shape
    block = max(1, _BLOCK_SHARES // districts)
    # One buffer serves every block; fresh memory is slow to touch.
    buffer = np.empty((min(block, plans), districts))
    columns: dict[str, Floats | Integers] = {}
    for start in range(0, plans, block):
        rows = slice(start, start + block)
        ranked = buffer[: plans - start]
        ranked[:] = table[rows]
        ranked.sort(axis=1)
        # NaN sorts last, so the two end columns show whether any share is bad.
        if not (ranked[:, 0].min() >= 0 and ranked[:, -1].max() <= 1):
            check_shares(table[rows], first_plan=start)
        for name, values in _score_block(ranked, weight).items():
            if not start:
                columns[name] = np.empty(plans, dtype=values.dtype)
            columns[name][rows] = values
    index = shares.index if isinstance(shares, pd.DataFrame) else None
    return pd.DataFrame(columns, index=index, copy=False)


def _score_block(ranked: Floats, weight: float | None) -> dict[str, Floats | Integers]:
    plans, districts = ranked.shape
    quota = switching.quota(ranked)
    mean = quota / districts
    implied = switching.implied_weights(ranked, quota)
    columns = {
        "districts": np.full(plans, districts),
        "quota": quota,
        **implied._asdict(),
        "efficiency_gap": metrics.efficiency_gap(implied.seats_fptp / districts, mean),
        "mean_median": metrics.mean_median(ranked, mean),
        "partisan_bias": metrics.partisan_bias(ranked, mean),
        "declination": metrics.declination(ranked, quota, implied.seats_fptp),
    }
    if weight is not None:
        columns["seats_optimal"] = switching.optimal_seats(ranked, quota, weight)
    return columns
