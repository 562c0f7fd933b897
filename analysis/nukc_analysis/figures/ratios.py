"""How each algorithm's ratios are distributed, against its proven factor."""
import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..cohort import bound_notes, common, coverage_notes
from ..extra_balls import extra_notes, figure_name
from ..measures import CLAIMED_FACTOR, FACTOR, Measure
from ..objectives import objective_notes
from ..results import Results
from ..text import BOUND_MARK, counted
from .series import style_of
from .style import GRAY, Chart, add_legend, log_axis, ratio_label, wrapped

FACTOR_MARK = {"marker": "|", "color": "black", "markersize": 9, "markeredgewidth": 2, "linestyle": "none"}
CLAIM_MARK = {"marker": "x", "color": "black", "markersize": 5, "linestyle": "none"}
WORST_MARK = {"marker": "o", "color": GRAY, "markersize": 3.5, "linestyle": "none"}
BOX_TINT = 0.2  # the share of an algorithm's color in its box; the rest is white


def draw_ratios(
    axes: Axes, place: float, ratios: pd.Series, worst: float, factor: float, color: str = GRAY
) -> None:
    """One row: a box on the quartiles, a line from the best ratio to the worst, and the factor."""
    finite = ratios[np.isfinite(ratios) & (ratios > 0)]
    if len(finite):
        best, lower, median, upper = np.percentile(finite, [0, 25, 50, 75])
        worst = worst if math.isfinite(worst) else finite.max()
        axes.plot([best, worst], [place, place], color=color, linewidth=0.8, zorder=2)
        axes.barh(
            place,
            upper - lower,
            left=lower,
            height=0.55,
            color=[1 - BOX_TINT * (1 - part) for part in to_rgb(color)],
            edgecolor=color,
            linewidth=0.8,
            zorder=3,
        ).patches[0].sticky_edges.x.clear()
        axes.plot(
            [median, median], [place - 0.27, place + 0.27], color=color, solid_capstyle="butt", zorder=4
        )
        axes.plot(worst, place, zorder=5, **dict(WORST_MARK, color=color))
    if not math.isnan(factor):
        axes.plot(factor, place, **FACTOR_MARK)


def ratio_distribution(results: Results) -> Chart | None:
    cohort = common(results.frame, ["ratio"])
    names = [name for name in results.algorithms if name not in cohort.absent]
    if not cohort.size:
        return None
    labels = [wrapped(figure_name(name, cohort.runs, results.names), 24) for name in names]
    worst, factor = Measure("max", "ratio"), FACTOR

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        for place, name in enumerate(names):
            own = cohort.runs[cohort.runs["algorithm"] == name]
            color = style_of(name, results)["color"]
            draw_ratios(axes, place, own["ratio"], worst.of(own), factor.of(own), color)
            if not math.isnan(claim := CLAIMED_FACTOR.of(own)):
                axes.plot(claim, place, zorder=6, **CLAIM_MARK)
        axes.set_yticks(range(len(names)), labels)
        axes.set_ylim(len(names) - 0.4, -0.6)
        axes.grid(False, axis="y")
        axes.set_xlabel(ratio_label("ratio", cohort.runs["against_bound"].any()))
        axes.update_datalim([(1, 0), (1.05, 0)])
        log_axis(axes, "x")
        marks = {"worst ratio": WORST_MARK, "proven factor": FACTOR_MARK}
        if results.has_claims:
            marks["claimed factor"] = CLAIM_MARK
        add_legend(figure, [Line2D([], [], **mark) for mark in marks.values()], list(marks))

    infinite = int(np.isinf(cohort.runs["ratio"]).sum())
    notes = [
        "Each box spans the quartiles and marks the median; its line runs from the best ratio to the worst.",
        *([f"Not drawn: {counted(infinite, 'infinite ratio')}."] if infinite else []),
        *objective_notes(results.objectives),
        *coverage_notes([cohort]),
        *bound_notes(cohort.runs, BOUND_MARK),
        *extra_notes(cohort.runs),
    ]
    lines = max(1 + label.count("\n") for label in labels)
    return Chart("Ratios against the proven factor", notes, 0.55 + (0.1 + 0.11 * lines) * len(names), draw)
