"""Which instances a comparison covers.

A mean over whatever each algorithm happened to finish favors the one that fails on the hard instances. So a
comparison takes the instances that all of its algorithms finished, and accounts for every other run.
"""
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import pandas as pd

from .escape import joined
from .names import SHOWN_NAME
from .text import counted


@dataclass(frozen=True)
class Cohort:
    runs: pd.DataFrame  # one for each covered instance and compared algorithm
    cases: frozenset[str]  # the instances, covered or not
    failures: Counter[tuple[str, str]]  # unfinished runs, by the algorithm's display name and status
    absent: tuple[str, ...]  # algorithms that finished nothing, and so take no part
    absent_names: tuple[str, ...]  # their display names

    @property
    def offered(self) -> int:
        return len(self.cases)

    @property
    def size(self) -> int:
        return int(self.runs["case"].nunique())

    def values(self, algorithm: str, column: str) -> pd.Series:
        """One algorithm's column, indexed by instance."""
        return self.runs[self.runs["algorithm"] == algorithm].set_index("case")[column].sort_index()


def common(runs: pd.DataFrame, needs: Sequence[str] = ()) -> Cohort:
    """The instances on which every algorithm has a solution, and a value in each of the columns `needs`."""
    status = runs["status"].copy()
    usable = runs["finished"].copy()
    for column in needs:
        lacking = usable & runs[column].isna()
        status[lacking] = f"no {column}"
        usable &= ~lacking
    good = runs[usable]
    compared = set(good["algorithm"])
    covered = good[good.groupby("case")["algorithm"].transform("size") == len(compared)]
    offered = int(runs["case"].nunique())
    failures = Counter(zip(runs[SHOWN_NAME][~usable], status[~usable]))
    failures += Counter(
        {(name, "not run"): offered - count for name, count in Counter(runs[SHOWN_NAME]).items()}
    )
    absent = runs[~runs["algorithm"].isin(compared)].drop_duplicates("algorithm")
    return Cohort(
        runs=covered,
        cases=frozenset(runs["case"]),
        failures=failures,
        absent=tuple(absent["algorithm"]),
        absent_names=tuple(absent[SHOWN_NAME]),
    )


def coverage_notes(cohorts: Iterable[Cohort]) -> list[str]:
    """Says what comparisons cover, with each instance counted once, and counts the rest by status."""
    parts = list(cohorts)
    size = len({case for part in parts for case in part.runs["case"]})
    offered = len({case for part in parts for case in part.cases})
    if size == offered:
        notes = [f"Covers {counted(size, 'instance')}, finished by all of the algorithms compared."]
    else:
        notes = [
            f"Covers the {size:,} of {counted(offered, 'instance')} that all of the algorithms compared "
            "finished."
        ]
    notes += failure_notes(sum((part.failures for part in parts), Counter[tuple[str, str]]()))
    absent = dict.fromkeys(name for part in parts for name in part.absent_names)
    if absent:
        notes.append("Left out where they finished nothing: " + joined(", ", absent) + ".")
    cut_short = sum(int(part.runs["cut_short"].sum()) for part in parts)
    if cut_short:
        notes.append(f"Includes {counted(cut_short, 'run')} that a time limit ended with a solution.")
    return notes


def failure_notes(failures: Counter[tuple[str, str]]) -> list[str]:
    by_algorithm: dict[str, list[str]] = {}
    for (algorithm, status), count in failures.items():
        by_algorithm.setdefault(algorithm, []).append(f"{count:,} {status}")
    listed = joined("; ", (name + f": {', '.join(counts)}" for name, counts in by_algorithm.items()))
    return ["Runs not finished, by status: " + listed + "."] if listed else []


def bound_notes(runs: pd.DataFrame, mark: str) -> list[str]:
    """Explains `mark` if any of the ratios is against a lower bound."""
    count = runs.loc[runs["against_bound"], "case"].nunique()
    if not count:
        return []
    return [
        f"{mark} Includes ratios against a lower bound in place of the optimum, which may overstate them "
        f"({counted(count, 'instance')})."
    ]
