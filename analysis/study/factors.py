"""Proven factors beside the ratios that occur: on random families, on adversarial ones, and in the hunt."""
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from nukc_analysis import Results, load
from nukc_analysis.cohort import Cohort, bound_notes, common, coverage_notes
from nukc_analysis.figures.ratios import FACTOR_MARK, WORST_MARK, draw_ratios
from nukc_analysis.figures.style import COLORS, Chart, add_legend, log_axis, ratio_label
from nukc_analysis.formats import Cell, Column, Table
from nukc_analysis.measures import Measure
from nukc_analysis.reading import read_csv
from nukc_analysis.text import BOUND_MARK, decimals

PROBLEMS = ("one radius with outliers", "two radii", "two radii with outliers", "three radii")
RANDOM_FAMILIES = ("uniform", "gaussian", "random-graph", "road")
MEAN, WORST, TIME = Measure("mean", "ratio"), Measure("max", "ratio"), Measure("median", "seconds")
FOUND_MARK = {
    "marker": "x",
    "color": COLORS[1],
    "markersize": 4.5,
    "markeredgewidth": 1.1,
    "linestyle": "none",
}


@dataclass(frozen=True)
class Problem:
    name: str
    random: Results
    adversarial: Results
    hunted: pd.DataFrame  # the rows of results/worst/index.csv, by algorithm

    @property
    def published(self) -> list[str]:
        """The approximation algorithms as they are, without polishing."""
        return [
            name for name in self.random.algorithms if name != "local-search" and not name.endswith("+polish")
        ]

    def cohorts(self, algorithms: Sequence[str]) -> tuple[Cohort, Cohort]:
        random, adversarial = (
            common(results.select(algorithms=algorithms).frame, ["ratio"])
            for results in (self.random, self.adversarial)
        )
        return random, adversarial

    def from_hunt(self, algorithm: str, column: str) -> float:
        return float(self.hunted[column].get(algorithm, math.nan))

    def worst_known(self, algorithm: str) -> float:
        """The largest ratio to a proved optimum, in the hunt or on any family."""
        runs = pd.concat([self.random.frame, self.adversarial.frame])
        ratios = runs.loc[(runs["algorithm"] == algorithm) & ~runs["against_bound"], "ratio"]
        return float(pd.Series([*ratios, self.from_hunt(algorithm, "ratio")]).max())


def load_problems(folder: Path) -> list[Problem]:
    hunts = read_csv(folder / "worst/index.csv", ["algorithm", "problem", "factor", "ratio"])
    problems = []
    for name in PROBLEMS:
        results = load(folder / name.replace(" ", "-"))
        is_random = results.texts["family"].isin(RANDOM_FAMILIES)
        hunted = hunts[hunts["problem"] == name].set_index("algorithm")
        problems.append(Problem(name, results.subset(is_random), results.subset(~is_random), hunted))
    return problems


def _own(cohort: Cohort, algorithm: str) -> pd.DataFrame:
    return cohort.runs[cohort.runs["algorithm"] == algorithm]


def _number(value: float) -> Cell:
    return Cell(decimals(value, 2), {"": None if math.isnan(value) else value})


def _notes(cohorts: Sequence[Cohort]) -> list[str]:
    return coverage_notes(cohorts) + bound_notes(pd.concat(cohort.runs for cohort in cohorts), BOUND_MARK)


def factor_table(problems: Sequence[Problem]) -> Table:
    rows = []
    every: list[Cohort] = []
    for problem in problems:
        cohorts = problem.cohorts(problem.published)
        every += cohorts
        for name in problem.published:
            ratios = [measure.cell(_own(cohort, name)) for cohort in cohorts for measure in (MEAN, WORST)]
            rows.append(
                [
                    Cell(problem.name),
                    Cell(name),
                    _number(problem.from_hunt(name, "factor")),
                    *ratios,
                    _number(problem.from_hunt(name, "ratio")),
                    TIME.cell(_own(cohorts[0], name)),
                ]
            )
    header = [
        Column("problem", numeric=False),
        Column("algorithm", numeric=False),
        Column("proven factor"),
        *(Column(title, kind) for kind in ("random", "adversarial") for title in ("mean", "worst")),
        Column("worst hunted"),
        Column("time (s)"),
    ]
    notes = ["Ratios to the optimum; ± gives a 95% interval. Times are medians on the random families."]
    return Table("Proven factors and measured ratios", header, rows, notes + _notes(every))


def headline_table(problems: Sequence[Problem]) -> Table:
    rows, every = [], []
    for problem in problems:
        cohort, _ = problem.cohorts(problem.random.algorithms)
        every.append(cohort)
        for name in problem.published:
            means = [MEAN.cell(_own(cohort, label), interval=False) for label in (name, f"{name}+polish")]
            rows.append(
                [
                    Cell(problem.name),
                    Cell(name),
                    _number(problem.from_hunt(name, "factor")),
                    _number(problem.worst_known(name)),
                    *means,
                ]
            )
    header = [
        Column("problem", numeric=False),
        Column("algorithm", numeric=False),
        *map(Column, ["proven factor", "worst found", "mean", "mean, polished"]),
    ]
    notes = [
        "Ratios of the dilation to the optimum. The worst is from the adversarial families and the hunt; "
        "the means are over random instances of 250 points."
    ]
    return Table("Proven, worst and typical ratios", header, rows, notes + _notes(every))


def headline_figure(problems: Sequence[Problem]) -> Chart:
    cohorts = [problem.cohorts(problem.published)[0] for problem in problems]
    sizes = [len(problem.published) for problem in problems]

    def draw(figure: Figure) -> None:
        panels = figure.subplots(len(problems), sharex=True, height_ratios=sizes)
        for axes, problem, cohort in zip(panels, problems, cohorts):
            for place, name in enumerate(problem.published):
                own = _own(cohort, name)
                draw_ratios(axes, place, own["ratio"], WORST.of(own), problem.from_hunt(name, "factor"))
                axes.plot(problem.worst_known(name), place, zorder=6, **FOUND_MARK)
            axes.set_yticks(range(len(problem.published)), problem.published)
            axes.set_ylim(len(problem.published) - 0.45, -0.55)
            axes.set_title(problem.name, loc="left", pad=2)
            axes.grid(False, axis="y")
        log_axis(panels[-1], "x")
        against_bound = any(cohort.runs["against_bound"].any() for cohort in cohorts)
        panels[-1].set_xlabel(ratio_label("dilation / optimum", against_bound))
        marks = [Line2D([], [], **mark) for mark in (WORST_MARK, FOUND_MARK, FACTOR_MARK)]
        add_legend(figure, marks, ["worst random", "worst found", "factor"])

    notes = ["Each box spans the quartiles of the ratios on the random families.", *_notes(cohorts)]
    return Chart("Typical, worst and proven ratios", notes, 1.2 + 0.17 * sum(sizes), draw)


def polish_table(problems: Sequence[Problem]) -> Table:
    rows, every = [], []
    for problem in problems:
        cohort, _ = problem.cohorts(problem.random.algorithms)
        every.append(cohort)
        for name in [*problem.published, "local-search"]:
            label = name if name == "local-search" else f"{name}+polish"
            own = _own(cohort, label)
            optimal = int((own["ratio"] <= 1 + 1e-7).sum())
            rows.append(
                [
                    Cell(problem.name),
                    Cell(label),
                    MEAN.cell(own),
                    WORST.cell(own),
                    Cell(f"{optimal} of {len(own)}", {"": optimal, "of": len(own)}),
                    TIME.cell(own),
                ]
            )
    header = [
        Column("problem", numeric=False),
        Column("algorithm", numeric=False),
        *map(Column, [MEAN.title, WORST.title, "optimal", TIME.title]),
    ]
    return Table("Polished answers on the random families", header, rows, _notes(every))
