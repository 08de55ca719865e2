"""The one look that every figure shares.

Figures are narrow, with large type and panels stacked, so that they can be read on a phone. They
have an opaque white ground, so that they can be read in the dark theme.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec

import matplotlib as mpl
import matplotlib.pyplot as plt
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Red and blue mean these two parties and nothing else, and each has a marker of its own.
REPUBLICAN, DEMOCRATIC = "#c62f2f", "#1f5fb4"
REPUBLICAN_MARKER, DEMOCRATIC_MARKER = "^", "o"
# Everything else, the theory's unnamed parties A and B included.
INK, GREY, LIGHT = "#222222", "#6b6b6b", "#d0d0d0"
PURPLE, AMBER, GREEN = "#6a3d9a", "#b86e00", "#1b7f5c"
PARTY_A, PARTY_B = PURPLE, AMBER

WEIGHT_LABEL = "weight on proportionality, $w$"
WIDTH = 6.0

_STYLE: dict[Any, Any] = {
    **sns.axes_style("ticks"),
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "axes.labelsize": 12,
    "axes.titlesize": 12,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": mpl.rcsetup.cycler(color=[PURPLE, AMBER, GREEN, INK, GREY]),
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
    "legend.fontsize": 11,
    "legend.frameon": False,
    "lines.linewidth": 2,
    "figure.facecolor": "white",
}

Arguments = ParamSpec("Arguments")


def themed(draw: Callable[Arguments, Figure]) -> Callable[Arguments, Figure]:
    """Draw a figure in the book's style, leaving the caller's matplotlib settings alone."""

    @wraps(draw)
    def styled(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Figure:
        with mpl.rc_context(_STYLE):
            figure = draw(*args, **kwargs)
            # Ticks are made on first drawing, and take the style in force at that moment.
            figure.draw_without_rendering()
        return figure

    return styled


def panels(
    rows: int = 1, columns: int = 1, height: float = 3.8, **options: Any
) -> tuple[Figure, list[Axes]]:
    """A figure of the book's width, and its panels in reading order."""
    figure, grid = plt.subplots(
        rows, columns, figsize=(WIDTH, height), dpi=120, layout="constrained", squeeze=False,
        **options,
    )  # fmt: skip
    return figure, list(grid.flat)
