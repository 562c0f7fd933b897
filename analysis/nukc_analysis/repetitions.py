"""How much the time of a run differs between its repetitions.

The spread of a run is the time of its slowest repetition less that of its fastest, over their median.
"""
import math

import pandas as pd

from .text import percent

SPREAD = "time_spread"
FASTEST, SLOWEST = "fastest repetition", "slowest repetition"  # no column of runs.csv has a blank in its name
DEFINITION = "the slowest less the fastest, over their median"
CELL_NOTE = (
    f"An instance's time is the median of its repetitions. Their spread is {DEFINITION}; parentheses give "
    "the median spread over the instances."
)
MEASURE_NOTE = f"The time spread of a run is that of its repetitions: {DEFINITION}."
BAR_NOTE = (
    "Bars give the spread between repetitions: from the median over the instances of the fastest repetition "
    "to that of the slowest."
)


def spread_columns(runs: pd.DataFrame, seeds: pd.Series) -> pd.DataFrame:
    """Three columns for rows with `case`, `algorithm`, `finished` and `seconds`; NaN without repetitions."""
    times = runs["seconds"].where(runs["finished"]).groupby([runs["case"], runs["algorithm"], seeds])
    repeated = times.transform("count") > 1
    fastest, slowest = (times.transform(end).where(repeated) for end in ("min", "max"))
    spread = ((slowest - fastest) / times.transform("median")).mask(slowest == fastest, 0)
    return pd.DataFrame({SPREAD: spread, FASTEST: fastest, SLOWEST: slowest})


def median_spread(runs: pd.DataFrame) -> float:
    """Over those of the runs that were repeated; NaN if there are none."""
    spreads = runs.loc[runs[FASTEST].notna(), SPREAD]
    return float(spreads.median()) if len(spreads) else math.nan


def spread_notes(runs: pd.DataFrame) -> list[str]:
    """For a table or figure of times that has no room for a spread beside each."""
    spread = median_spread(runs)
    if math.isnan(spread):
        return []
    return [
        f"An instance's time is the median of its repetitions. Their spread ({DEFINITION}) has a median of "
        f"{percent(spread)} and a maximum of {percent(runs[SPREAD].max())}."
    ]
