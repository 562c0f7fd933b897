"""How near the coverage LP comes to the optimum, and whether round or cut needs its cuts."""
import pandas as pd

from nukc_analysis.combine import TOLERANCE
from nukc_analysis.formats import Cell, Column, Table
from nukc_analysis.text import decimals

from .runs import ONE_ROBUST, TWO, TWO_ROBUST, Runs
from .stages import Comparison, notes_on, share_cell

# For each problem, an algorithm that begins each probe with the coverage LP of the whole instance. Where it
# makes no cut, its lower bound is the least dilation at which that LP is feasible. `cgk` merges radii whose
# ratio is below the golden one instead, and the study has none such.
LP_ALGORITHMS = {ONE_ROBUST: "outliers-lp", TWO: "cgk", TWO_ROBUST: "bottom-up"}

# On more points than these, the bisection stops with its ends this far apart.
MOST_POINTS_FOR_EXACT_BOUND, BISECTION_GAP = 512, 0.001


def count_with_cuts(runs: pd.DataFrame) -> int:
    return int((runs["outer_cuts"] + runs["inner_cuts"] > 0).sum())


def lp_gaps(comparison: Comparison, problem: str) -> pd.Series:
    """The optimum over the LP bound, for each instance."""
    runs = comparison.runs(LP_ALGORITHMS[problem])
    if count_with_cuts(runs) or runs["against_bound"].any():
        raise ValueError(f"{problem}: a cut has raised the LP bound, or an optimum is not proved")
    return runs["reference"] / runs["lower_bound"]


def count_tight(comparison: Comparison, problem: str) -> int:
    gaps = lp_gaps(comparison, problem)
    is_bisected = comparison.results.texts.loc[gaps.index, "points"].astype(int) > MOST_POINTS_FOR_EXACT_BOUND
    return int((gaps <= 1 + TOLERANCE + BISECTION_GAP * is_bisected).sum())


def relaxation_table(runs: Runs) -> Table:
    rows, covered = [], []
    for problem in LP_ALGORITHMS:
        for kind, part in {"random": runs.random, "real": runs.real}.items():
            gaps = lp_gaps(part[problem], problem)
            figures = [Cell(decimals(value, 3), {"": value}) for value in (gaps.mean(), gaps.max())]
            tight = share_cell(count_tight(part[problem], problem), len(gaps))
            rows.append([Cell(problem), Cell(kind), tight, *figures])
            covered.append(part[problem])
    header = [
        Column("problem", numeric=False),
        Column("instances", numeric=False),
        *map(Column, ["LP bound is the optimum", "mean optimum / bound", "largest optimum / bound"]),
    ]
    note = (
        f"Above {MOST_POINTS_FOR_EXACT_BOUND} points, the bound is found and compared to {BISECTION_GAP:.1%}."
    )
    return Table("The LP bound against the optimum", header, rows, [note, *notes_on(covered)])
