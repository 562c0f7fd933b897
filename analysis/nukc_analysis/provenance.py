"""What a reader must know before trusting a report: how the runs ended, and what they were made with."""
import matplotlib
import pandas as pd
import scipy

from .extra_balls import extra_notes, name_cell
from .formats import Cell, Column, Table
from .objectives import objective_notes
from .results import FINISHED, Results
from .text import counted

EXPECTED = (*FINISHED, "infeasible", "timeout", "unsupported")
MOST_LISTED = 30
SETTINGS = {
    "repetitions": "repetitions",
    "time_limit": "time limit (s)",
    "memory_limit_mb": "memory limit (MiB)",
    "reference_time_limit": "time limit for a reference (s)",
}


def warnings_about(results: Results) -> list[str]:
    warnings = []
    planned = results.provenance["planned_runs"]
    if results.rows_in_folder < planned:
        warnings.append(
            f"The experiment is unfinished: {results.rows_in_folder:,} of {counted(planned, 'run')} " "ended."
        )
    faults = int((results.texts["fault"] != "").sum())
    if faults:
        warnings.append(
            f"{counted(faults, 'run')} broke a guarantee or a bound; see the column fault in runs.csv."
        )
    environments = results.texts["environment"].nunique()
    if environments > 1:
        warnings.append(f"The runs come from {environments} different builds or machines.")
    return warnings


def caveats(results: Results) -> list[str]:
    """For the notes of a table, which may be read apart from the rest."""
    selected = [f"Only runs with {' and '.join(results.selection)}."] if results.selection else []
    return objective_notes(results.objectives) + warnings_about(results) + selected


def status_table(results: Results) -> Table:
    runs = results.marked_runs
    counts = pd.crosstab(runs["algorithm"], runs["status"])
    statuses = [status for status in dict.fromkeys([*EXPECTED, *counts.columns]) if status in counts.columns]
    rows = [
        [name_cell(name, runs), *(Cell(f"{count:,}", {"": count}) for count in counts.loc[name, statuses])]
        for name in results.algorithms
    ]
    header = [Column("algorithm", numeric=False), *map(Column, statuses)]
    return Table("Runs by status", header, rows, extra_notes(runs))


def trouble_table(results: Results) -> Table | None:
    """The faults, then the runs that failed in a way that wants an explanation."""
    runs = results.marked_runs
    troubled = runs[(runs["fault"] != "") | ~runs["status"].isin(EXPECTED)]
    if troubled.empty:
        return None
    listed = troubled.sort_values("fault", ascending=False, kind="stable")[:MOST_LISTED]
    rows = [
        [
            Cell(run["run"]),
            name_cell(run["algorithm"], listed.loc[[line]]),
            Cell(run["instance"]),
            Cell(run["status"]),
            Cell(run["fault"] or run["message"], bold=bool(run["fault"])),
        ]
        for line, run in listed.iterrows()
    ]
    notes = [f"The first {MOST_LISTED} of {len(troubled):,}."] if len(troubled) > MOST_LISTED else []
    header = [Column(title, numeric=False) for title in ("run", "algorithm", "instance", "status", "reason")]
    return Table("Faults and failed runs", header, rows, notes + extra_notes(listed))


def provenance_table(results: Results) -> Table:
    provenance = results.provenance
    facts = [("runs", f"{results.rows_in_folder:,} of {provenance['planned_runs']:,}")]
    facts += [(title, provenance[key]) for key, title in SETTINGS.items() if key in provenance]
    for environment in provenance["environments"]:
        for key, value in environment.items():
            if isinstance(value, dict):
                value = ", ".join(f"{name} {version}" for name, version in value.items())
            facts.append(("environment" if key == "id" else key, value))
    facts.append(
        (
            "report made with",
            f"pandas {pd.__version__}, matplotlib {matplotlib.__version__}, " f"SciPy {scipy.__version__}",
        )
    )
    return Table(
        "What the runs were made with",
        [Column("item", numeric=False), Column("value", numeric=False)],
        [[Cell(title), Cell(str(value))] for title, value in facts],
    )
