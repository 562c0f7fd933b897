"""Proven factors beside the ratios that occur: on random families, on adversarial ones, and in the hunt."""
import math

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from nukc_analysis.figures.ratios import FACTOR_MARK, WORST_MARK, draw_ratios
from nukc_analysis.figures.series import style_of
from nukc_analysis.figures.style import Chart, add_legend, log_axis
from nukc_analysis.formats import Cell, Column, Table
from nukc_analysis.text import decimals

from .runs import PROBLEMS, TWO_ROBUST, Runs
from .stages import MEAN, STAGES, WORST, balls_cell, notes_on

FOUND_MARK = {"marker": "x", "color": "black", "markersize": 4.5, "markeredgewidth": 0.9, "linestyle": "none"}
BEYOND_MARK = {"marker": ">", "color": "black", "markersize": 4, "linestyle": "none"}

# The figure's axis ends a little beyond the largest factor.
LARGEST_SHOWN = 30

# A baseline's hunt stops above this ratio, so how far above is chance.
END_OF_HUNT = 1000


def factor(runs: Runs, problem: str, algorithm: str) -> float:
    """For all radii; NaN for a heuristic."""
    texts = runs.random[problem].results.texts
    return float(pd.to_numeric(texts.loc[texts["algorithm"] == algorithm, "factor"]).max())


def worst_found(runs: Runs, problem: str, algorithm: str) -> float:
    """The largest ratio on the problem's random, adversarial and small real instances, and in the hunt."""
    measured = [part[problem].worst(algorithm) for part in (runs.random, runs.adversarial, runs.real)]
    return max(*measured, float(runs.hunted.get((problem, algorithm), 1)))


def _number(value: float) -> Cell:
    text = f"over {END_OF_HUNT:,}" if value > END_OF_HUNT else decimals(value, 2)
    return Cell(text, {"": None if math.isnan(value) else value})


def headline_table(runs: Runs) -> Table:
    comparison = runs.random[TWO_ROBUST]
    rows = [
        [
            Cell(name),
            _number(factor(runs, TWO_ROBUST, name)),
            _number(worst_found(runs, TWO_ROBUST, name)),
            balls_cell(comparison, name),
            *(MEAN.cell(comparison.runs(name, stage), interval=False) for stage in STAGES),
        ]
        for name in comparison.algorithms
    ]
    titles = ["proven factor", "worst ratio found", "balls used", *(f"mean, {stage}" for stage in STAGES)]
    header = [Column("algorithm", numeric=False), *map(Column, titles)]
    return Table(
        "Two radii with outliers: proven, worst and mean ratios", header, rows, notes_on([comparison])
    )


def factor_table(runs: Runs) -> Table:
    parts = {"random": runs.random, "real": runs.real, "adversarial": runs.adversarial}
    rows = [
        [
            Cell(problem),
            Cell(name),
            _number(factor(runs, problem, name)),
            *(WORST.cell(part[problem].runs(name)) for part in parts.values()),
            *(_number(runs.hunted.get((problem, label), math.nan)) for label in (name, f"{name}+fill")),
        ]
        for problem in PROBLEMS
        for name in runs.random[problem].algorithms
    ]
    header = [
        Column("problem", numeric=False),
        Column("algorithm", numeric=False),
        *map(Column, ["proven factor", *parts, "hunted", "hunted, filled"]),
    ]
    notes = [
        "The worst ratio on each kind of instance. All but the last column are for the published algorithm."
    ]
    notes += notes_on(comparison for part in parts.values() for comparison in part.values())
    return Table("Proven factors and worst ratios", header, rows, notes)


def headline_figure(runs: Runs) -> Chart:
    sizes = [len(comparison.algorithms) for comparison in runs.random.values()]

    def draw(figure: Figure) -> None:
        panels = figure.subplots(len(PROBLEMS), sharex=True, height_ratios=sizes)
        for axes, (problem, comparison) in zip(panels, runs.random.items()):
            names = comparison.algorithms
            for place, name in enumerate(names):
                ratios, color = comparison.runs(name)["ratio"], style_of(name)["color"]
                draw_ratios(axes, place, ratios, comparison.worst(name), factor(runs, problem, name), color)
                found = worst_found(runs, problem, name)
                mark = FOUND_MARK if found <= LARGEST_SHOWN else BEYOND_MARK
                axes.plot(min(found, LARGEST_SHOWN), place, zorder=6, **mark)
            axes.set_yticks(range(len(names)), names)
            axes.set_ylim(len(names) - 0.45, -0.55)
            axes.set_title(problem, loc="left", pad=2)
            axes.grid(False, axis="y")
        log_axis(panels[-1], "x")
        panels[-1].set_xlabel("dilation / optimum")
        marks = {
            "worst random": WORST_MARK,
            "proven factor": FACTOR_MARK,
            "worst found": FOUND_MARK,
            f"worst found, above {LARGEST_SHOWN}": BEYOND_MARK,
        }
        add_legend(figure, [Line2D([], [], **mark) for mark in marks.values()], list(marks))

    notes = ["Each box spans the quartiles of the published algorithm's ratios on the random instances."]
    return Chart(
        "Typical, worst and proven ratios",
        notes + notes_on(runs.random.values()),
        1.2 + 0.15 * sum(sizes),
        draw,
    )
