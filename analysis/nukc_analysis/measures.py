"""What a table's cell can hold: a statistic of a column, named as in `mean:ratio`, or the proven factor."""
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import special

from .errors import InputError, require_known
from .extra_balls import count_extra, marked
from .formats import Cell
from .names import Names
from .repetitions import CELL_NOTE, SPREAD, median_spread
from .text import BOUND_MARK, NOTHING, decimals, percent, significant, trimmed

DEFAULT_MEASURES = ("mean:ratio", "max:ratio", "factor", "median:seconds")
# With fewer instances, Student's interval says more about their number than about the mean: it spans 12.7
# standard errors to each side for two instances, 4.3 for three, and 2.8 for five.
LEAST_FOR_INTERVAL = 5


def geometric_mean(values: pd.Series) -> float:
    with np.errstate(divide="ignore", invalid="ignore"):
        return float(np.exp(np.log(values).mean()))


STATISTICS: dict[str, Callable[[pd.Series], float]] = {
    "mean": pd.Series.mean,
    "median": pd.Series.median,
    "geomean": geometric_mean,
    "min": pd.Series.min,
    "max": pd.Series.max,
    "sum": pd.Series.sum,
}
LARGER_IS_BETTER = ("lower_bound", "value_bound", "covered", "covered_weight")
NEITHER_IS_BETTER = ("claimed_factor", "balls_used")
COLUMN_TITLES = {"seconds": "time (s)", "reported_seconds": "reported time (s)", "lp_solves": "LP solves"}


def half_interval(values: pd.Series) -> float:
    """Half the width of Student's 95% interval for the mean; NaN where there is none."""
    count = len(values)
    if count < LEAST_FOR_INTERVAL or not np.isfinite(values).all():
        return math.nan
    return float(special.stdtrit(count - 1, 0.975) * values.std() / math.sqrt(count))


@dataclass(frozen=True)
class Measure:
    statistic: str
    column: str

    @property
    def is_factor(self) -> bool:
        return self.statistic == "factor"

    @property
    def title(self) -> str:
        return self.title_with(Names())

    def title_with(self, names: Names) -> str:
        if self.is_factor:
            return "proven factor" if self == FACTOR else "claimed factor"
        statistic = "worst" if (self.statistic, self.column) == ("max", "ratio") else self.statistic
        usual = COLUMN_TITLES.get(self.column, self.column.replace("_", " "))
        return f"{statistic} " + names.column(self.column, usual)

    @property
    def has_interval(self) -> bool:
        return (self.statistic, self.column) == ("mean", "ratio")

    def of(self, runs: pd.DataFrame) -> float:
        if runs.empty:
            return math.nan
        if self.is_factor:  # one run without a guarantee leaves the whole set without one
            return float(runs[self.column].max(skipna=False))
        # Where several runs on an instance were merged, the extremes are still those of single runs.
        values = runs.get(f"{self.column} {self.statistic}", runs[self.column])
        return float(STATISTICS[self.statistic](values))

    def cell(self, runs: pd.DataFrame, interval: bool = True) -> Cell:
        """With `interval`, a mean ratio gets its interval or range, and a time its spread."""
        value = self.of(runs)
        if math.isnan(value):
            return Cell(NOTHING, {"": None})
        text = self.format(value)
        data: dict[str, float | str | None] = {"": value}
        if interval and self.has_interval:
            half = half_interval(runs[self.column])
            data["ci95"] = None if math.isnan(half) else half
            text += "" if math.isnan(half) else f" ± {self.format(half)}"
            if 1 < len(runs) < LEAST_FOR_INTERVAL:
                least, most = float(runs[self.column].min()), float(runs[self.column].max())
                data |= {"from": least, "to": most}
                text += f" [{self.format(least)}, {self.format(most)}]"
        if interval and self.column == "seconds" and not math.isnan(spread := median_spread(runs)):
            data["spread"] = spread
            text += f" ({percent(spread)})"
        if self.column == "ratio" and runs["against_bound"].any():
            text += BOUND_MARK
        return marked(Cell(text, data), runs)

    def format(self, value: float) -> str:
        if self.is_factor:
            return trimmed(np.ceil(100 * value - 1e-4) / 100)  # rounded down, it would promise too much
        if self.column == "ratio":
            return decimals(value, 3)
        if self.column == SPREAD:
            return percent(value)
        if self.column.endswith("seconds"):
            return significant(value, 2)
        if self.column in ("value", "value_bound") and value.is_integer():  # as counts are
            return decimals(value, 0)
        if self.column in ("dilation", "lower_bound", "reference", "value", "value_bound"):
            return significant(value, 5)
        return decimals(value, 0) if value.is_integer() else significant(value)

    def best(self, rivals: Sequence[pd.DataFrame]) -> list[bool]:
        """Which sets of runs are best as printed. None is, unless another is worse.

        A set with extra balls takes no part, and no claim or number of balls is best.
        """
        return self.best_of([math.nan if count_extra(runs) else self.of(runs) for runs in rivals])

    def cells(self, rivals: Sequence[pd.DataFrame], interval: bool = True) -> list[Cell]:
        """A cell for each set of runs, with the best in bold."""
        return [
            replace(self.cell(runs, interval), bold=best) for runs, best in zip(rivals, self.best(rivals))
        ]

    def best_of(self, values: Sequence[float]) -> list[bool]:
        if self.column in NEITHER_IS_BETTER:
            return [False] * len(values)
        known = [value for value in values if not math.isnan(value)]
        if len({self.format(value) for value in known}) < 2:
            return [False] * len(values)
        top = self.format(max(known) if self.column in LARGER_IS_BETTER else min(known))
        return [self.format(value) == top for value in values]


FACTOR = Measure("factor", "guarantee")
CLAIMED_FACTOR = Measure("factor", "claimed_factor")


def cell_notes(cells: Iterable[Cell]) -> list[str]:
    """Explains the intervals, ranges and spreads that `Measure.cell` put into any of the cells."""
    shown = {key for cell in cells for key, value in (cell.data or {}).items() if value is not None}
    notes = {
        "ci95": "± gives a 95% interval for the mean.",
        "from": f"Fewer than {LEAST_FOR_INTERVAL} instances give no interval, so brackets give their range.",
        "spread": CELL_NOTE,
    }
    return [note for key, note in notes.items() if key in shown]


def parse_measure(name: str, numeric_columns: Sequence[str]) -> Measure:
    if name == "factor":
        return FACTOR
    statistic, colon, column = name.partition(":")
    if not colon:
        raise InputError(f"the measure '{name}' is neither 'factor' nor STATISTIC:COLUMN, such as mean:ratio")
    require_known("statistic", statistic, STATISTICS)
    if column == SPREAD and column not in numeric_columns:
        raise InputError(f"'{name}' needs repeated runs; set repetitions to 2 or more in the experiment file")
    require_known("numeric column", column, numeric_columns)
    return Measure(statistic, column)
