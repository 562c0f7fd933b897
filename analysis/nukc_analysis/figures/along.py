"""Ratio and time along a swept parameter, and the growth of time with n."""
import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

from ..cohort import Cohort, bound_notes, common, coverage_notes
from ..extra_balls import extra_notes, figure_name
from ..measures import half_interval
from ..objectives import objective_notes
from ..sweeps import Sweep
from ..text import BOUND_MARK, as_number
from .style import Chart, add_legend, log_axis, plain_number, ratio_label, series_style, wrapped

HEIGHT = 2.0
MOST_TICKS = 8


class _Curves:
    """For each algorithm, the values of one column at each value of the parameter."""

    def __init__(self, sweep: Sweep, column: str) -> None:
        self.sweep, self.values = sweep, sweep.values
        self.cohorts: list[Cohort] = [common(sweep.at(value).frame, [column]) for value in self.values]
        self.runs = pd.concat(cohort.runs for cohort in self.cohorts)
        present = set(self.runs["algorithm"])
        self.samples = {
            name: [cohort.values(name, column) for cohort in self.cohorts]
            for name in sweep.results.algorithms
            if name in present
        }
        numbers = [as_number(value) for value in self.values]
        same_unit = len({value.endswith("%") for value in self.values}) == 1
        self.numeric = None not in numbers and same_unit
        self.places = [number or 0.0 for number in numbers] if self.numeric else list(range(len(numbers)))
        # Names, such as those of families, have no order that a line could follow.
        self.joined = all(value[0].isdigit() for value in self.values) or self.numeric

    def medians(self, name: str) -> list[float]:
        return [
            sample.median() if len(sample) and sample.median() > 0 else math.nan
            for sample in self.samples[name]
        ]

    def least_ratio(self, name: str) -> float:
        """No ratio is below 1, except with extra balls."""
        own = self.runs[self.runs["algorithm"] == name]
        return float(own.loc[own["has_extra_balls"], "ratio"].to_numpy().min(initial=1))

    def plot(self, axes: Axes, name: str, heights: Sequence[float], halves: Sequence[float] = ()) -> Line2D:
        style = series_style(self.sweep.results.position(name))
        places = np.array(self.places, float)
        if not self.joined:
            style["linestyle"] = "none"
            places += 0.6 * ((list(self.samples).index(name) + 0.5) / len(self.samples) - 0.5)
        if np.isfinite(halves).any():
            lowest = np.maximum(np.subtract(heights, halves), self.least_ratio(name))
            axes.vlines(
                places, lowest, np.add(heights, halves), color=style["color"], linewidth=0.6, alpha=0.7
            )
        known = np.isfinite(heights)
        return axes.plot(places[known], np.array(heights)[known], **style)[0]

    def label_x(self, axes: Axes, label: str, force_log: bool = False) -> None:
        axes.set_xlabel(label)
        if self.numeric and self.places[0] > 0 and (force_log or self.places[-1] >= 8 * self.places[0]):
            log_axis(axes, "x")
        spread = axes.xaxis.get_transform().transform(np.array(self.places, float))
        if self.numeric and np.diff(spread).min() < (spread[-1] - spread[0]) / (2 * MOST_TICKS):
            return  # the values crowd each other, so the axis keeps its round ticks
        names = [
            plain_number(place) if self.numeric and value.isdigit() else wrapped(value, 22)
            for place, value in zip(self.places, self.values)
        ]
        step = math.ceil(len(names) / 15)
        slanted = len(names) * (max(map(len, names)) + 1) > 50
        axes.set_xticks(
            self.places[::step],
            names[::step],
            rotation_mode="anchor",
            **({"rotation": 40, "ha": "right"} if slanted else {}),
        )
        axes.xaxis.set_minor_locator(NullLocator())
        if slanted:
            axes.figure.set_figheight(HEIGHT + 0.035 * min(22, max(map(len, names))))


def ratio_along(sweep: Sweep, label: str = "") -> Chart | None:
    curves = _Curves(sweep, "ratio")

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        lines = [
            curves.plot(
                axes,
                name,
                [sample.mean() for sample in samples],
                [half_interval(sample) for sample in samples],
            )
            for name, samples in curves.samples.items()
        ]
        axes.set_ylabel(ratio_label("mean ratio", curves.runs["against_bound"].any()).replace(" (", "\n("))
        highest = max(np.max(line.get_ydata(), initial=1) for line in lines)
        if axes.get_ylim()[1] > 1.5 * highest:  # one long bar must not flatten the curves
            axes.set_ylim(min(map(curves.least_ratio, curves.samples)) - 0.05 * highest, 1.5 * highest)
        axes.ticklabel_format(axis="y", useOffset=False)
        curves.label_x(axes, label or sweep.parameter)
        add_legend(figure, lines, [figure_name(name, curves.runs) for name in curves.samples])

    notes = [
        "Bars give a 95% interval for the mean.",
        *sweep.notes(),
        *objective_notes(sweep.results.objectives),
        *coverage_notes(curves.cohorts),
        *bound_notes(curves.runs, BOUND_MARK),
        *extra_notes(curves.runs),
    ]
    return (
        Chart(f"Mean ratio along {label or sweep.parameter}", notes, HEIGHT, draw) if curves.samples else None
    )


def slope(sizes: Sequence[float], seconds: Sequence[float]) -> float:
    """The exponent of the least-squares power law through the known points; NaN with fewer than two."""
    known = np.isfinite(seconds)
    if known.sum() < 2:
        return math.nan
    return float(np.polyfit(np.log(np.array(sizes)[known]), np.log(np.array(seconds)[known]), 1)[0])


def time_along(sweep: Sweep) -> Chart | None:
    """Along n both axes are logarithmic, and the legend gives the slopes."""
    curves = _Curves(sweep, "seconds")
    medians = {name: curves.medians(name) for name in curves.samples}
    if not any(np.isfinite(times).any() for times in medians.values()):
        return None
    is_size = sweep.parameter == "n"

    def name_with_slope(name: str) -> str:
        exponent = slope(curves.places, medians[name]) if is_size else math.nan
        shown = figure_name(name, curves.runs)
        return shown if math.isnan(exponent) else f"{shown} ({exponent:.1f})"

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        lines = [curves.plot(axes, name, times) for name, times in medians.items()]
        axes.set_ylabel("median time (s)")
        log_axis(axes, "y")
        curves.label_x(axes, "n (slopes in parentheses)" if is_size else sweep.parameter, force_log=is_size)
        add_legend(figure, lines, [name_with_slope(name) for name in medians])

    notes = ["A slope s means that time grows as n to the power s, by least squares."] if is_size else []
    notes += sweep.notes() + coverage_notes(curves.cohorts) + extra_notes(curves.runs)
    return Chart(f"Median time along {sweep.parameter}", notes, HEIGHT, draw)
