"""Performance profiles (Dolan and Moré): how often is an algorithm within some factor of the best?"""
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from ..cohort import common, failure_notes
from ..combine import TOLERANCE
from ..extra_balls import count_extra, extra_notes, figure_name
from ..objectives import objective_notes
from ..repetitions import spread_notes
from ..results import Results
from ..text import counted
from .series import style_of
from .style import Chart, add_legend, log_axis

MOST_STEPS = 300
MARKS_PER_CURVE = 5


def quotients_to_best(results: Results, column: str) -> pd.DataFrame:
    """A row for each instance that all algorithms were run on and one finished. A failure is infinite.

    A run with extra balls sets the best only where no other run finished.
    """
    runs = results.frame
    values = (
        runs.assign(value=runs[column].where(runs["finished"]).fillna(np.inf))
        .pivot(index="case", columns="algorithm", values="value")
        .dropna()
    )
    values = values[np.isfinite(values).any(axis=1)]
    solutions = runs[runs["finished"] & ~runs["has_extra_balls"]]
    best = solutions.groupby("case")[column].min().reindex(values.index).fillna(values.min(axis=1))
    return values.div(best, axis=0).mask(values.le(best * (1 + TOLERANCE), axis=0), 1.0)


def profile(results: Results, column: str) -> Chart | None:
    quotients = quotients_to_best(results, column)
    if quotients.empty or len(results.algorithms) < 2:
        return None
    covered = results.frame[results.frame["case"].isin(quotients.index)]
    subject = "time" if column == "seconds" else column
    every = np.unique(quotients.to_numpy())
    every = every[np.isfinite(every)]
    right = max(every[-1], 1.02) ** 1.05
    steps = np.append(every, right) if len(every) <= MOST_STEPS else np.geomspace(1, right, MOST_STEPS)

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        lines = []
        for index, name in enumerate(results.algorithms):
            own, style = np.sort(quotients[name].to_numpy()), style_of(name, results)
            marks = right ** (
                (np.arange(MARKS_PER_CURVE) + (index + 0.5) / len(results.algorithms)) / MARKS_PER_CURVE
            )  # staggered, so that curves that coincide both show
            places = np.union1d(steps, marks)
            lines += axes.step(
                places,
                np.searchsorted(own, places, side="right") / len(own),
                where="post",
                markevery=np.searchsorted(places, marks).tolist(),
                **style,
            )
        axes.set(xlabel=f"{subject} / best {subject}", ylabel="share of instances", ylim=(-0.03, 1.03))
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.margins(x=0.02)
        log_axis(axes, "x")
        add_legend(figure, lines, [figure_name(name, covered, results.names) for name in results.algorithms])

    notes = [
        f"The share of instances on which an algorithm's {subject} is within a factor of the best. Covers "
        f"the {counted(len(quotients), 'instance')} that all algorithms were run on and at least one "
        "finished; a run that did not is never within any factor.",
        *(spread_notes(covered) if column == "seconds" else []),
        *objective_notes(results.objectives),
        *failure_notes(common(results.frame).failures),
        *extra_notes(covered),
    ]
    if count_extra(covered):
        notes.append("They set the best only where no other run finished.")
    return Chart(f"Performance profile of {subject}", notes, 2.0, draw)
