"""The look of all figures: one column of a paper wide, and legible in gray and to color-blind readers."""
import io
import math
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..text import BOUND_MARK

COLUMN_INCHES = 3.4
GRAY = "#555555"

# Okabe and Ito's palette without its yellow. Markers and dashes tell the series apart where color cannot.
COLORS = ["#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9"]
MARKERS = "os^DvPX<>p*"
DASHES = ["-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)), (0, (2.2, 2.2))]

SETTINGS = {
    "font.size": 8,
    "axes.titlesize": 8,
    "legend.fontsize": 7,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "text.parse_math": False,  # a name may hold dollar signs
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.grid": True,
    "grid.color": "#e4e4e4",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0.8,
    "savefig.dpi": 400,  # for the points of a crowded scatter plot
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "svg.fonttype": "none",
    "svg.hashsalt": "nukc",
}


@dataclass(frozen=True)
class Chart:
    """`draw` fills an empty figure. It runs only when the chart is rendered."""

    title: str
    notes: Sequence[str]
    height: float  # in inches, without the legend
    draw: Callable[[Figure], None]

    def render(self) -> dict[str, bytes]:
        """The files by extension. The same runs give the same bytes."""
        files = {}
        with matplotlib.rc_context(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # SVG leaves such a glyph to the viewer
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(SETTINGS)
            figure = Figure(figsize=(COLUMN_INCHES, self.height), layout="constrained")
            self.draw(figure)
            for extension, date in (("svg", "Date"), ("pdf", "CreationDate")):
                buffer = io.BytesIO()
                figure.savefig(buffer, format=extension, metadata={date: None})
                files[extension] = buffer.getvalue()
                figure.set_layout_engine("none")
        return files


def series_style(index: int) -> dict[str, Any]:
    return {
        "color": COLORS[index % len(COLORS)],
        "marker": MARKERS[index % len(MARKERS)],
        "linestyle": DASHES[index % len(DASHES)],
        "markerfacecolor": "none",
    }


def wrapped(name: str, width: int) -> str:
    return "\n".join(textwrap.wrap(name, width)) if len(name) > width else name


def ratio_label(text: str, against_bound: bool) -> str:
    return f"{text} ({BOUND_MARK} some against a bound)" if against_bound else text


def add_legend(figure: Figure, handles: Sequence[Line2D], names: Sequence[str]) -> None:
    """Makes the figure taller, and puts the legend into the new space below the axes."""
    names = [wrapped(name, 50) for name in names]
    longest = max(len(name) for name in names)
    columns = 3 if sum(sorted(map(len, names))[-3:]) <= 33 else 2 if longest <= 24 else 1
    lines = math.ceil(sum(1 + name.count("\n") for name in names) / columns)
    extra = 0.135 * lines + 0.06
    height = figure.get_figheight() + extra
    figure.set_figheight(height)
    figure.get_layout_engine().set(rect=(0, extra / height, 1, 1 - extra / height))
    legend = figure.legend(
        handles,
        ["-"] * len(names),
        loc="lower center",
        ncol=columns,
        frameon=False,
        borderaxespad=0,
        handlelength=2.8,
        handletextpad=0.5,
        columnspacing=1,
        labelspacing=0.35,
    )
    for text, name in zip(legend.get_texts(), names):  # matplotlib would skip a name that starts with _
        text.set_text(name)


def log_axis(axes: Axes, which: str) -> None:
    """A logarithmic axis labeled with plain numbers. Call it after plotting."""
    axes.set(**{f"{which}scale": "log"})
    axes.autoscale_view()
    axis = axes.xaxis if which == "x" else axes.yaxis
    low, high = axis.get_view_interval()
    decades = math.log10(high / low)
    if decades < 0.5:
        axis.set_major_locator(ticker.MaxNLocator(5, steps=[1, 2, 5, 10]))
    else:
        steps = (1, 1.5, 2, 3, 5) if decades < 0.9 else (1, 2, 5) if decades < 2 else (1,)
        axis.set_major_locator(ticker.LogLocator(subs=steps, numticks=8))
    axis.set_minor_locator(ticker.NullLocator())
    axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: plain_number(value)))


def plain_number(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= value < 1e7 else f"{value:.6g}"
