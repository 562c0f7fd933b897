"""Ratio and time along a swept parameter, and the growth of time with n."""
import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..cohort import Cohort, bound_notes, common, coverage_notes
from ..extra_balls import extra_notes, figure_name
from ..measures import LEAST_FOR_INTERVAL, half_interval
from ..objectives import objective_notes
from ..repetitions import BAR_NOTE, FASTEST, SLOWEST
from ..sweeps import Sweep
from ..text import BOUND_MARK
from .panels import Panel, label_axis, panels_of
from .series import style_of
from .style import Chart, add_legend, log_axis, ratio_label

HEIGHT = 2.0
DODGE = 0.6  # the share of the space between two unordered values over which their points are set apart


class _Point(NamedTuple):
    """With the ends of its bar. What is not known is NaN."""

    height: float = math.nan
    low: float = math.nan
    high: float = math.nan


class _Curves:
    """For each algorithm, a point at each setting of the sweep."""

    def __init__(self, sweep: Sweep, column: str, point: Callable[[pd.DataFrame], _Point]) -> None:
        self.sweep = sweep
        self.cohorts: list[Cohort] = [common(sweep.at(*values).frame, [column]) for values in sweep.settings]
        self.runs = pd.concat(cohort.runs for cohort in self.cohorts)
        self.points: dict[str, list[_Point]] = {}
        for name in sweep.results.algorithms:
            samples = [cohort.runs[cohort.runs["algorithm"] == name] for cohort in self.cohorts]
            points = [point(sample) if len(sample) else _Point() for sample in samples]
            if any(map(len, samples)):
                self.points[name] = points

    def known(self, field: str) -> list[float]:
        values = (getattr(point, field) for points in self.points.values() for point in points)
        return list(filter(math.isfinite, values))

    def _plot(self, axes: Axes, panel: Panel, name: str) -> Line2D:
        style = style_of(name, self.sweep.results)
        places = np.array(panel.places, float)
        if not panel.numbers:
            style["linestyle"] = "none"
            places += DODGE * ((list(self.points).index(name) + 0.5) / len(self.points) - 0.5)
        heights, lows, highs = np.array([self.points[name][member] for member in panel.members]).T
        if (barred := np.isfinite(lows)).any():
            axes.vlines(
                places[barred], lows[barred], highs[barred], color=style["color"], linewidth=0.6, alpha=0.7
            )
        known = np.isfinite(heights)
        return axes.plot(places[known], heights[known], **style)[0]

    def draw(self, figure: Figure, panels: Sequence[Panel], legend: Mapping[str, str], log_x: bool) -> Axes:
        """Returns the leftmost axes, whose vertical axis the others share."""
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        added, names = [], self.sweep.results.names
        for axes, panel in zip(row, panels):
            lines = [self._plot(axes, panel, name) for name in self.points]
            added.append(label_axis(axes, panel, 1 / len(panels), log_x))
        figure.set_figheight(HEIGHT + max(added))
        add_legend(
            figure,
            lines,
            [figure_name(name, self.runs, names) + legend.get(name, "") for name in self.points],
        )
        return row[0]


def _least_ratio(runs: pd.DataFrame) -> float:
    """No ratio is below 1, except with extra balls."""
    return float(runs.loc[runs["has_extra_balls"], "ratio"].to_numpy().min(initial=1))


def _mean_ratio(runs: pd.DataFrame) -> _Point:
    mean, half = runs["ratio"].mean(), half_interval(runs["ratio"])
    return _Point(mean, np.maximum(mean - half, _least_ratio(runs)), mean + half)


def _median_time(runs: pd.DataFrame) -> _Point:
    median = runs["seconds"].median()
    if median <= 0:
        return _Point()
    if runs[FASTEST].isna().all():
        return _Point(median)
    return _Point(median, *(runs[end].fillna(runs["seconds"]).median() for end in (FASTEST, SLOWEST)))


def ratio_along(sweep: Sweep, label: str = "") -> Chart | None:
    curves, label = _Curves(sweep, "ratio", _mean_ratio), label or sweep.title
    if not curves.points:
        return None

    def draw(figure: Figure) -> None:
        axes = curves.draw(figure, panels_of(sweep, label), {}, log_x=False)
        axes.set_ylabel(ratio_label("mean ratio", curves.runs["against_bound"].any()).replace(" (", "\n("))
        highest = max([1, *curves.known("height")])
        if axes.get_ylim()[1] > 1.5 * highest:  # one long bar must not flatten the curves
            axes.set_ylim(_least_ratio(curves.runs) - 0.05 * highest, 1.5 * highest)
        axes.ticklabel_format(axis="y", useOffset=False)

    notes = ["Bars give a 95% interval for the mean."] if curves.known("low") else []
    if len(curves.known("low")) < len(curves.known("height")):
        notes.append(f"A mean of fewer than {LEAST_FOR_INTERVAL} instances has no interval, and so no bar.")
    if any(math.isinf(point.height) for points in curves.points.values() for point in points):
        notes.append("Infinite means are not drawn.")
    notes += [
        *sweep.notes(),
        *objective_notes(sweep.results.objectives),
        *coverage_notes(curves.cohorts),
        *bound_notes(curves.runs, BOUND_MARK),
        *extra_notes(curves.runs),
    ]
    return Chart(f"Mean ratio along {label}", notes, HEIGHT, draw)


def slope(sizes: Sequence[float], seconds: Sequence[float]) -> float:
    """The exponent of the least-squares power law through the known points; NaN with fewer than two."""
    known = np.isfinite(seconds)
    if known.sum() < 2:
        return math.nan
    return float(np.polyfit(np.log(np.array(sizes)[known]), np.log(np.array(seconds)[known]), 1)[0])


def time_along(sweep: Sweep) -> Chart | None:
    """Along n both axes are logarithmic, and the legend gives the slopes."""
    curves, label = _Curves(sweep, "seconds", _median_time), sweep.title
    if not curves.known("height"):
        return None
    first = panels_of(sweep, label)[0]
    slopes = {}
    if sweep.parameter == "n" and first.numbers:
        for name, points in curves.points.items():
            exponent = slope(first.numbers, [points[member].height for member in first.members])
            if not math.isnan(exponent):
                slopes[name] = f" ({exponent:.1f})"

    def draw(figure: Figure) -> None:
        panels = panels_of(sweep, f"{label} (slopes in parentheses)" if slopes else label)
        axes = curves.draw(figure, panels, slopes, log_x=sweep.parameter == "n")
        axes.set_ylabel("median time (s)")
        log_axis(axes, "y")

    notes = ["A slope s means that time grows as n to the power s, by least squares."] if slopes else []
    notes += [BAR_NOTE] if curves.known("low") else []
    notes += sweep.notes() + coverage_notes(curves.cohorts) + extra_notes(curves.runs)
    return Chart(f"Median time along {label}", notes, HEIGHT, draw)
