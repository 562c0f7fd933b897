"""How runs that used balls above the counts are marked.

Such a run is no solution of its instance, and may go below the optimum. So whatever includes one carries the
mark, and is never shown as the best. Each function takes rows with the columns `algorithm` and
`has_extra_balls`.
"""
import dataclasses

import pandas as pd

from .formats import Cell
from .names import Names
from .text import EXTRA_MARK

# A figure's file has no notes, so there the mark explains itself. A long name is not wrapped inside it.
FIGURE_MARK = f"({EXTRA_MARK} extra balls)".replace(" ", "\N{NO-BREAK SPACE}")


def count_extra(runs: pd.DataFrame) -> int:
    return int(runs["has_extra_balls"].sum())


def marked(cell: Cell, runs: pd.DataFrame) -> Cell:
    """The cell that stands for `runs`. CSV gets their number with extra balls in a column of its own."""
    return marked_if(cell, count_extra(runs))


def marked_if(cell: Cell, count: int) -> Cell:
    if not count:
        return cell
    data = dict(cell.data or {"": cell.text})
    data["with extra balls"] = count
    return dataclasses.replace(cell, text=cell.text + EXTRA_MARK, data=data)


def name_cell(algorithm: str, runs: pd.DataFrame, names: Names = Names()) -> Cell:
    return marked(Cell(names.algorithm(algorithm)), runs[runs["algorithm"] == algorithm])


def figure_name(algorithm: str, runs: pd.DataFrame, names: Names = Names()) -> str:
    name = names.algorithm(algorithm)
    return f"{name} {FIGURE_MARK}" if count_extra(runs[runs["algorithm"] == algorithm]) else name


def extra_notes(runs: pd.DataFrame) -> list[str]:
    if not count_extra(runs):
        return []
    return [
        f"{EXTRA_MARK} Includes runs with extra balls, which are no solutions for the counts given and may "
        "go below the optimum."
    ]
