"""What one more ball buys: for the optimum, and for the branching of tree-branch."""
import pandas as pd

from nukc_analysis.combine import TOLERANCE
from nukc_analysis.formats import Cell, Column, Table
from nukc_analysis.measures import half_interval
from nukc_analysis.text import counted

from .runs import Runs
from .stages import share_cell

COUNTS = "2,6"
MORE_COUNTS = {"one more small ball": "2,7", "one more large ball": "3,6"}


def gains(runs: Runs, counts: str) -> pd.Series:
    """By what percentage the optimum falls on each instance. The counts do not change a family's points."""
    optima = runs["one-more-ball"].runs.pivot(
        index=["family", "radii", "seed"], columns="counts", values="dilation"
    )
    return 100 * (1 - optima[counts] / optima[COUNTS])


def one_more_ball_table(runs: Runs) -> Table:
    rows = []
    for name, counts in MORE_COUNTS.items():
        gain = gains(runs, counts)
        mean, half, most = gain.mean(), half_interval(gain), gain.max()
        rows.append(
            [
                Cell(name),
                share_cell(int((gain > 100 * TOLERANCE).sum()), len(gain)),
                Cell(f"{mean:.1f} ± {half:.1f}", {"": mean, "ci95": half}),
                Cell(f"{most:.1f}", {"": most}),
            ]
        )
    header = [
        Column(f"change to the counts {COUNTS}", numeric=False),
        *map(Column, ["the optimum falls", "mean fall (%)", "largest fall (%)"]),
    ]
    notes = [f"Covers {counted(len(gain), 'instance')}. ± gives a 95% interval for the mean."]
    return Table("The optimum with one more ball", header, rows, notes)


def branching(runs: Runs, label: str) -> pd.Series:
    """For each instance with many radii and outliers, whether a variant of tree-branch had to branch."""
    rows = runs["many-radii"].runs
    return rows.loc[(rows["algorithm"] == label) & (rows["outlier_count"] != "0"), "branches"] > 0
