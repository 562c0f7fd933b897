"""The look of all figures: one column of a paper wide, and legible in gray and to color-blind readers."""
import io
import math
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import matplotlib
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..text import BOUND_MARK
from .series import BLACK, BLUE, GREEN, ORANGE, PINK, RED, SKY
from .ticks import TICK_POINTS, RoomyLogLocator, plain_number

COLUMN_INCHES = 3.4
GRAY = "#555555"

# For marks that stand for no algorithm. Those that do take their style from series.py.
COLORS = [BLUE, RED, GREEN, BLACK, PINK, ORANGE, SKY]

SETTINGS = {
    "font.size": 8,
    "axes.titlesize": 8,
    "legend.fontsize": 7,
    "xtick.labelsize": TICK_POINTS,
    "ytick.labelsize": TICK_POINTS,
    "text.parse_math": False,  # a name may hold dollar signs
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.grid": True,
    "grid.color": "#e4e4e4",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "lines.markersize": 4.5,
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
    axis.set_major_locator(RoomyLogLocator())
    axis.set_minor_locator(ticker.NullLocator())
    axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: plain_number(value)))
