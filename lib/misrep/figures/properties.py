"""Section 4: concentration, and the cost of gerrymandering."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from misrep.figures import theme
from misrep.figures.theme import AMBER, GREY, PURPLE, note, panels, themed
from misrep.theory import Profile


@themed
def cumulative_support(p: Profile, q: Profile) -> Figure:
    """A's votes in its k strongest districts, for two profiles."""
    figure, [axes] = panels()
    counts = np.arange(len(p) + 1)
    upper, lower = (np.append(0, np.cumsum(np.sort(r.shares)[::-1])) for r in (p, q))
    axes.fill_between(counts, lower, upper, color=PURPLE, alpha=0.1, linewidth=0)
    axes.plot(counts, upper, "s-", color=PURPLE)
    axes.plot(counts, lower, "o-", color=AMBER)
    middle = len(p) // 2
    note(axes, "$p$, concentrated", (middle, upper[middle]), (-6, 6), color=PURPLE)
    note(axes, "$q$, spread out", (middle, lower[middle]), (6, -6), color=AMBER)
    axes.set(xlabel="A's strongest districts, $k$", ylabel="A's votes in them")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    return figure


@themed
def along_paths(paths: Mapping[str, pd.DataFrame]) -> Figure:
    """Phi as support concentrates, from tables of `seats` and `phi` indexed by the way gone."""
    figure, grid = panels(len(paths), height=0.5 + 2.4 * len(paths), sharex=True)
    for axes, (title, path) in zip(grid, paths.items(), strict=True):
        for seats, piece in path.groupby("seats"):
            axes.plot(piece.index, piece["phi"], color=PURPLE, linewidth=2.5)
            middle = piece.iloc[len(piece) // 2]
            note(axes, f"$S$ = {seats}", (float(str(middle.name)), middle["phi"]), (3, 5))
        axes.plot(path.index, path["phi"], ":", color=GREY, linewidth=1.2, zorder=1)
        axes.set(title=title, ylabel=r"$\Phi$, judged at $w$")
        axes.margins(y=0.25)
    grid[-1].set_xlabel("way from the spread-out profile to the concentrated one, $u$")
    return figure


@themed
def cost_curves(curves: Mapping[str, "pd.Series[float]"]) -> Figure:
    """Costs indexed by weight. A cross marks the last weight at which the cost is finite."""
    figure, [axes] = panels(height=4)
    lines = []
    for name, costs in curves.items():
        finite = costs[np.isfinite(costs)]
        if not finite.empty:
            lines += axes.plot(finite.index, finite, label=name)
            if len(finite) < len(costs):
                axes.plot(finite.index[-1], finite.iloc[-1], "X", ms=9, color=lines[-1].get_color())
    axes.set(xlabel=theme.WEIGHT_LABEL, ylabel="gerrymandering cost, $C$", ylim=(0, None))
    axes.set_xlim(left=0)
    theme.label_ends(axes, lines)
    return figure
