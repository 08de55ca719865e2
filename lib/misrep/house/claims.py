"""Every empirical number and claim that the paper prints, beside what the data give."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from misrep.house import summaries
from misrep.house.sample import TREATMENTS

PRINTED_PR_WEIGHTS = {
    2020: {"IN": 0.64, "NC": 1.42, "MD": 0.67},
    2022: {"MD": 0.38, "IN": 2.34},
    2024: {"AZ": 46.41, "FL": 1.42, "OH": 0.77, "IN": 1.18},
}
"""The capped values in the captions of Figures 6, 7 and 8."""
PRINTED_LOWEST, PRINTED_HIGHEST = ("WA", "CA", "IL"), ("MA", "GA", "TN")
PRINTED_RATIO = 1 / 3

SAME, CLOSE, DIFFERENT = "same", "close", "differs"
_CLOSE, _ROUGHLY = 0.01, 0.1
_PERSISTENT_ELECTIONS = 3


class Claim(NamedTuple):
    figure: int
    claim: str
    paper: str
    ours: str
    match: str


def compare() -> pd.DataFrame:
    """A row per claim and treatment of uncontested seats.

    A number is "same" if ours rounds to it and "close" if ours is within 1% of it, or 10% where the
    paper says "roughly".
    """
    return _compare().copy()


def about_figure(number: int) -> tuple[str, list[bool]]:
    """Whether each statement about a figure holds under the paper's own rule, and a summary."""
    rows = _compare().query("uncontested == 'presidential' and figure == @number")
    held = rows["match"] != DIFFERENT
    missed = "; ".join(
        f"{row.claim} ({row.ours}, not {row.paper})" for row in rows[~held].itertuples()
    )
    summary = f"{held.sum()} of {len(held)} statements about it hold"
    return summary + (f". The rest: {missed}" if missed else ""), held.tolist()


@cache
def _compare() -> pd.DataFrame:
    rows = []
    for treatment in TREATMENTS:
        table = summaries.switches(treatment)
        found = [*_figure_4(table), *_figure_5(table), *_captions(table)]
        rows += [claim._asdict() | {"uncontested": treatment} for claim in found]
    return pd.DataFrame(rows)


def _figure_4(table: pd.DataFrame) -> Iterator[Claim]:
    first = summaries.recent_averages(table)["first"]
    order = first.index.tolist()
    yield _list(4, "Lowest first weights", PRINTED_LOWEST, order[:3])
    yield _list(4, "Highest first weights", PRINTED_HIGHEST, order[-3:])
    lower_half = {"CA", "TX"} <= set(order[: len(order) // 2])
    yield _fact(4, "CA and TX are both in the lower half", lower_half)
    yield _fact(4, "CA's first weight is below TX's", first["CA"] < first["TX"])
    ratio = first["CA"] / first["TX"]
    match = CLOSE if abs(ratio / PRINTED_RATIO - 1) <= _ROUGHLY else DIFFERENT
    yield Claim(4, "CA's first weight over TX's", "roughly 1/3", f"{ratio:.3f}", match)


def _figure_5(table: pd.DataFrame) -> Iterator[Claim]:
    excess = table["excess"].unstack("state")
    yield _fact(5, "NC is proportional in 2022", excess["NC"][2022] == 0)
    yield _fact(
        5, "NC favours Republicans in 2020 and 2024", (excess["NC"][[2020, 2024]] > 0).all()
    )
    sides = excess[list(summaries.WATCHED_STATES)].apply(np.sign)
    lasting = (sides.rolling(_PERSISTENT_ELECTIONS).sum().abs() == _PERSISTENT_ELECTIONS).any()
    match = SAME if lasting.mean() > 0.5 else DIFFERENT
    claim = "States favouring one party three times running"
    yield Claim(5, claim, "most of the six", f"{lasting.sum()} of {len(lasting)}", match)


def _captions(table: pd.DataFrame) -> Iterator[Claim]:
    for figure, (year, printed) in enumerate(PRINTED_PR_WEIGHTS.items(), 6):
        last = summaries.one_year(table, year)["last"]
        for state, value in printed.items():
            ours = last.get(state, np.nan)
            close = CLOSE if abs(ours / value - 1) <= _CLOSE else DIFFERENT
            match = SAME if round(ours, 2) == value else close
            shown = "none" if np.isnan(ours) else f"{ours:.4f}"
            yield Claim(figure, f"PR weight, {state} {year}", f"{value:.2f}", shown, match)
        # The captions list the capped values, which must be the year's largest.
        largest = sorted(last.nlargest(len(printed)).index)
        yield _list(figure, f"Largest PR weights in {year}", tuple(sorted(printed)), largest)


def _list(figure: int, claim: str, printed: tuple[str, ...], ours: list[str]) -> Claim:
    reordered = CLOSE if set(printed) == set(ours) else DIFFERENT
    match = SAME if list(printed) == ours else reordered
    return Claim(figure, claim, ", ".join(printed), ", ".join(ours), match)


def _fact(figure: int, claim: str, true: object) -> Claim:
    return Claim(figure, claim, "yes", "yes" if true else "no", SAME if true else DIFFERENT)
