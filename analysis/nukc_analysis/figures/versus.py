"""One algorithm against another, with a point for each instance."""
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, Locator, LogLocator, MaxNLocator

from ..cohort import Cohort, bound_notes, common, coverage_notes
from ..extra_balls import extra_notes, figure_name
from ..objectives import objective_notes
from ..results import Results
from ..text import BOUND_MARK
from .style import COLORS, GRAY, Chart, log_axis, wrapped

MOST_VECTOR_POINTS = 2000


def _scatter(axes: Axes, cohort: Cohort, names: tuple[str, str], column: str) -> None:
    points = np.column_stack([cohort.values(name, column) for name in names])
    points = points[(np.isfinite(points) & (points > 0)).all(axis=1)]
    low, high = (points.min(), max(points.max(), 1.05 * points.min())) if len(points) else (1, 2)
    margin = (high / low) ** 0.06
    limits = (low / margin, high * margin)
    axes.plot(limits, limits, color=GRAY, linewidth=0.6)
    axes.plot(
        points[:, 0],
        points[:, 1],
        "o",
        color=COLORS[0],
        markersize=2.5,
        markeredgewidth=0,
        alpha=0.55,
        rasterized=len(points) > MOST_VECTOR_POINTS,
    )
    axes.set(xlim=limits, ylim=limits)
    for which, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        log_axis(axes, which)
        axis.set_major_locator(_few_ticks(*limits))


def _few_ticks(low: float, high: float) -> Locator:
    """Half a column has room for three short labels, or two long ones."""
    if low >= 0.1 and high < 5 * low:
        return MaxNLocator(3, steps=[1, 2, 5, 10])
    if high > 100 * low:
        return LogLocator(numticks=4)
    steps = (1, 2, 5) if high > 5 * low else range(1, 10)
    ticks = [
        tick for tick in LogLocator(subs=steps, numticks=99).tick_values(low, high) if low <= tick <= high
    ]
    return FixedLocator([ticks[0], ticks[-1]]) if len(ticks) > 1 else MaxNLocator(1)


def versus(results: Results, first: str, second: str) -> Chart | None:
    cohort = common(results.select(algorithms=[first, second]).frame, ["seconds"])
    if not cohort.size or cohort.absent:
        return None
    mark = BOUND_MARK if cohort.runs["against_bound"].any() else ""
    across, up = (wrapped(figure_name(name, cohort.runs), 22) for name in (first, second))

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, 2)
        for axes, column, title in zip(panels, ["ratio", "seconds"], [f"ratio{mark}", "time (s)"]):
            _scatter(axes, cohort, (first, second), column)
            axes.set(title=title, xlabel=across)
        panels[0].set_ylabel(up)

    notes = [
        f"Each point is an instance; below the diagonal, {second} is better.",
        *objective_notes(results.objectives),
        *coverage_notes([cohort]),
        *bound_notes(cohort.runs, BOUND_MARK),
        *extra_notes(cohort.runs),
    ]
    return Chart(f"{second} against {first}", notes, 1.75 + 0.12 * across.count("\n"), draw)
