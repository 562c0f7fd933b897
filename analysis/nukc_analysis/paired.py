"""Paired comparisons: two algorithms on the same instances, one instance at a time."""
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .cohort import common, failure_notes
from .combine import TOLERANCE
from .errors import InputError, require_known
from .extra_balls import extra_notes, name_cell
from .measures import LARGER_IS_BETTER
from .provenance import caveats
from .repetitions import spread_notes
from .results import Results
from .signed_rank import holm, signed_rank_p
from .formats import Cell, Column, Table
from .text import NOTHING, decimals, significant

LEVEL = 0.05


@dataclass(frozen=True)
class Duel:
    wins: int
    ties: int
    losses: int
    quotient: float  # the geometric mean of first / second, where both are positive
    p: float

    @property
    def instances(self) -> int:
        return self.wins + self.ties + self.losses


def duel(first: pd.Series, second: pd.Series, larger_is_better: bool = False) -> Duel:
    """Works on logarithms, so that an instance counts the same whatever its unit of length."""
    one, other = first.to_numpy(float), second.to_numpy(float)
    tied = np.isclose(one, other, rtol=TOLERANCE, atol=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        logs = np.where(tied, 0, np.log(one) - np.log(other))
    positive = logs[(one > 0) & (other > 0) & np.isfinite(logs)]
    gains = np.round(logs if larger_is_better else -logs, 9)  # rounding error must not break equal ranks
    return Duel(
        wins=int((gains > 0).sum()),
        ties=int(tied.sum()),
        losses=int((gains < 0).sum()),
        quotient=float(np.exp(positive.mean())) if len(positive) else math.nan,
        p=signed_rank_p(gains.tolist()),
    )


def compare(
    results: Results, *, pairs: Sequence[tuple[str, str]] = (), column: str = "", title: str = ""
) -> Table:
    """Wins, ties, losses and a corrected signed-rank test on one column, for `pairs` or else all pairs.

    The default column is what was to be least. Different objectives get rows of their own.
    """
    column = column or results.quality
    require_known("numeric column", column, results.numeric_columns)
    pairs = pairs or list(itertools.combinations(results.algorithms, 2))
    chosen = results.select(algorithms=list(itertools.chain(*pairs)))
    parts = chosen.by_objective()
    matches = list(itertools.product(parts, pairs))
    duels, covered = [], []
    for goal, (first, second) in matches:
        if first == second:
            raise InputError(f"'{first}' cannot be compared with itself")
        runs = parts[goal].frame
        cohort = common(runs[runs["algorithm"].isin([first, second])], [column])
        covered.append(cohort.runs)
        values = cohort.values(first, column).align(cohort.values(second, column), join="inner")
        duels.append(duel(values[0], values[1], column in LARGER_IS_BETTER))
    tested = [index for index, one in enumerate(duels) if one.instances]
    adjusted = dict(zip(tested, holm([duels[index].p for index in tested])))

    header = [
        *([Column("objective", numeric=False)] if len(parts) > 1 else []),
        Column("A", numeric=False),
        Column("B", numeric=False),
        *map(Column, ["instances", "A wins", "ties", "A loses", "A / B", "p (Holm)"]),
    ]
    rows = [
        [
            *([Cell(goal)] if goal else []),
            *(name_cell(name, covered[index], results.names) for name in pair),
            *_cells(duels[index], adjusted.get(index)),
        ]
        for index, (goal, pair) in enumerate(matches)
        if duels[index].instances or not goal  # most algorithms take only the dilation
    ]
    subject = "time" if column == "seconds" else column
    notes = [
        "Each row covers the instances that both of its algorithms finished.",
        *failure_notes(common(chosen.frame, [column]).failures),
        f"A / B is the geometric mean of the quotients of {subject}. p is from Wilcoxon's two-sided "
        f"signed-rank test, corrected for the rows of this table, and is in bold below {LEVEL}.",
        *(spread_notes(chosen.frame) if column == "seconds" else []),
        *(extra_notes(pd.concat(covered)) if covered else []),
        *caveats(results),
    ]
    source = results.description + repr(list(pairs))
    return Table(title or f"Paired comparisons of {subject}", header, rows, notes, source=source)


def _cells(one: Duel, p: float | None) -> list[Cell]:
    counts = [one.instances, one.wins, one.ties, one.losses]
    cells = [Cell(f"{count:,}", {"": count}) for count in counts]
    cells.append(Cell(significant(one.quotient), {"": None if math.isnan(one.quotient) else one.quotient}))
    if p is None:
        return [*cells, Cell(NOTHING, {"": None})]
    text = "< 0.001" if p < 0.001 else decimals(p, 3)
    return [*cells, Cell(text, {"": p, "uncorrected": one.p}, bold=p < LEVEL)]
