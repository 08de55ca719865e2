"""More than two parties."""

from itertools import cycle

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from misrep.figures import theme
from misrep.figures.theme import GREEN, INK, note, panels, themed


@themed
def party_seats(seats: pd.DataFrame, end: float) -> Figure:
    """Each party's seats against the weight, from a column per party indexed by weight."""
    figure, [axes] = panels(height=4.6)
    shown = seats[seats.index <= end]
    lines = []
    for (party, path), style in zip(shown.items(), cycle(("-", "--")), strict=False):
        steps = [*shown.index, end], [*path, path.iloc[-1]]
        lines += axes.step(*steps, style, where="post", label=str(party)[:20])
    axes.set(xlabel=theme.WEIGHT_LABEL, ylabel="seats", xlim=(0, end))
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    theme.label_ends(axes, lines)
    return figure


@themed
def frontier(corners: pd.DataFrame, marked: list[float]) -> Figure:
    """Agg against Dist, from `weight`, `dist` and `agg`, marking the optimum at some weights."""
    figure, [axes] = panels()
    axes.plot(corners["dist"], corners["agg"], color=GREEN)
    for w in marked:
        at = corners[corners["weight"] <= w].iloc[-1]
        axes.plot(at["dist"], at["agg"], "s", color=INK)
        note(axes, f"$w$ = {w:g}", (at["dist"], at["agg"]), (6, 4))
    axes.margins(x=0.1, y=0.1)
    axes.set(xlabel="voters who lose locally, Dist", ylabel="seats from the quotas, Agg")
    return figure
