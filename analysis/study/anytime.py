"""The dilation and the lower bound of `auto` against its time limit."""
from pathlib import PurePosixPath

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from nukc_analysis import Results
from nukc_analysis.figures.series import style_of
from nukc_analysis.figures.style import Chart, add_legend, log_axis

from .stages import BASELINES

LINES: dict[str, dict[str, object]] = {
    "dilation": {"fillstyle": "full"},
    "lower_bound": {"linestyle": (0, (4, 1.5))},
}


def relative_runs(results: Results) -> pd.DataFrame:
    """The runs with a solution, with their dilation and bound over the best dilation on the instance."""
    runs = results.runs.dropna(subset="dilation")
    best = runs.groupby("file")["dilation"].transform("min")
    relative = {column: runs[column] / best for column in LINES}
    return runs.assign(**relative, time_limit=runs["time_limit"].astype(float))


def anytime_figure(results: Results) -> Chart:
    runs = relative_runs(results)
    files = list(runs["file"].unique())
    style = style_of("auto")

    def draw(figure: Figure) -> None:
        panels = figure.subplots(len(files), sharex=True)
        for axes, file in zip(panels, files):
            own = runs[runs["file"] == file]
            by_limit = own[own["base_algorithm"] == "auto"].groupby("time_limit")
            for column, look in LINES.items():
                values = by_limit[column]
                axes.plot(values.median(), **(style | look))
                axes.vlines(
                    values.min().index, values.min(), values.max(), color=style["color"], linewidth=0.6
                )
            for name in BASELINES:
                baseline = own[own["base_algorithm"] == name]
                axes.axhline(baseline["dilation"].median(), **(style_of(name) | {"marker": ""}))
            axes.set_title(
                f"{PurePosixPath(file).stem}, {int(own['points'].iloc[0]):,} points", loc="left", pad=2
            )
            axes.set_ylim(bottom=0)
        figure.supylabel("value / best dilation found", fontsize="medium")
        log_axis(panels[-1], "x")
        panels[-1].set_xlabel("time limit (s)")
        looks = [style | look for look in LINES.values()] + [
            style_of(name) | {"marker": ""} for name in BASELINES
        ]
        add_legend(
            figure,
            [Line2D([], [], **look) for look in looks],
            ["auto: dilation", "auto: lower bound", *BASELINES],
        )

    notes = [
        f"Each point is the median of {runs['seed'].nunique()} runs with their own seeds on one thread, "
        "and its bar spans them. The baselines' lines are their median dilations."
    ]
    if unsolved := len(results.runs) - len(runs):
        notes.append(f"Runs without a solution, which are left out: {unsolved}.")
    return Chart("The dilation and the bound of auto against time", notes, 0.5 + 1.2 * len(files), draw)
