"""How firm the implied weights are, and how they compare with other measures."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from misrep.figures import theme
from misrep.figures.theme import AMBER, GREY, INK, PURPLE, note, panels, party_style, themed


@themed
def pole(swings: pd.DataFrame, actual: float) -> Figure:
    """`pr_weight` against a uniform swing in points, broken wherever `seats_pr` changes."""
    figure, [axes] = panels()
    for _, piece in swings.groupby("seats_pr"):
        axes.plot(piece.index, piece["pr_weight"], color=PURPLE)
    if np.isfinite(actual):
        axes.plot(0, actual, "o", color=INK)
        note(axes, f"as counted: {actual:.3g}", (0, actual), (8, 0))
    axes.set(xlabel="uniform swing to the Republicans, in points", yscale="log")
    axes.set_ylabel("PR weight, $w_{PR}$")
    axes.yaxis.set_major_formatter("{x:g}")
    return figure


@themed
def intervals(table: pd.DataFrame) -> Figure:
    """Each state's two weights, with the ranges from `firmness.intervals`."""
    figure, grid = panels(1, 2, height=1.3 + 0.27 * len(table), sharey=True)
    rows = np.arange(len(table))
    columns = (("first", "first_switch_weight", "first weight"), ("pr", "pr_weight", "PR weight"))
    for axes, (name, column, label) in zip(grid, columns, strict=True):
        axes.hlines(rows, table[f"{name}_low"], table[f"{name}_high"], color=GREY, linewidth=2)
        for row, (weight, excess) in enumerate(table[[column, "excess"]].to_numpy()):
            axes.plot(weight, row, markersize=7, **party_style(excess))
        axes.set(xlabel=f"{label}, $w$", xscale="log")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.grid(axis="y", color="#eeeeee")
    grid[0].set_yticks(rows, table.index)
    grid[0].invert_yaxis()
    grid[0].margins(x=0.12)
    theme.legend_above(figure, theme.PARTY_KEY)
    return figure


@themed
def against_metrics(
    table: pd.DataFrame, metrics: Mapping[str, str], marked: pd.DataFrame
) -> Figure:
    """The first weight against each conventional metric, with some state-years ringed."""
    figure, grid = panels(len(metrics) // 2, 2, height=5.8, sharey=True)
    excess = np.sign(table["seats_fptp"] - table["seats_pr"])
    for axes, (column, label) in zip(grid, metrics.items(), strict=True):
        for sign in (1, -1):
            side, style = table[excess == sign], party_style(sign)
            sns.scatterplot(side, x=column, y="first_switch_weight", s=18, ax=axes, **style)
        axes.scatter(marked[column], marked["first_switch_weight"], 130, "none", edgecolors=INK)
        axes.axvline(0, color=GREY, linewidth=1)
        axes.set(xlabel=label, ylabel="first weight, $w$", yscale="log")
        axes.yaxis.set_major_formatter("{x:g}")
    theme.legend_above(figure, theme.PARTY_KEY)
    return figure


@themed
def rank_changes(ranks: pd.DataFrame, marked: tuple[str, str]) -> Figure:
    """Each state's rank under each target, with two of the states picked out."""
    figure, [axes] = panels(height=1.5 + 0.25 * len(ranks))
    steps = np.arange(len(ranks.columns))
    for state, row in ranks.iterrows():
        colour = dict(zip(marked, (PURPLE, AMBER), strict=True)).get(str(state))
        style = {"color": colour or theme.LIGHT, "zorder": 2 if colour else 1}
        axes.plot(steps, row, linewidth=2.5 if colour else 1, **style)  # type: ignore[arg-type]
        for step, rank in row.reset_index(drop=True).dropna().items():
            at = int(str(step)), rank
            note(axes, str(state), at, (0, 0), color=colour or INK, bbox=theme.BLANK_GROUND)
    axes.set_xticks(steps, [name.replace("-", "\n") for name in ranks.columns])
    axes.set(xlim=(-0.4, steps[-1] + 0.4), ylim=(np.nanmax(ranks.to_numpy()) + 0.7, 0.3))
    axes.set_yticks([1, *range(5, len(ranks) + 1, 5)])
    axes.set(xlabel="target", ylabel="rank by first weight, lowest first")
    return figure
