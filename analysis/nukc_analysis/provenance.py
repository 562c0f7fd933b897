"""What a reader must know before trusting a report: how the runs ended, and what they were made with."""
from collections.abc import Mapping, Sequence

import matplotlib
import pandas as pd
import scipy

from .escape import joined
from .extra_balls import extra_notes, name_cell
from .folder import FINISHED, Folder
from .formats import Cell, Column, Table
from .objectives import objective_notes
from .results import Results
from .text import counted, natural_order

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
    for folder in results.folders:
        ended, planned = len(folder.texts), folder.provenance["planned_runs"]
        if ended < planned:
            subject = "The experiment" + (f" {folder.name}" if len(results.folders) > 1 else "")
            warnings.append(f"{subject} is unfinished: {ended:,} of {counted(planned, 'run')} ended.")
    faults = int((results.texts["fault"] != "").sum())
    if faults:
        warnings.append(
            f"{counted(faults, 'run')} broke a guarantee or a bound; see the column fault in runs.csv."
        )
    environments = results.texts["environment"].nunique()
    if environments > 1:
        warnings.append(f"The runs come from {environments} different builds or machines.")
    limits = results.texts.groupby("algorithm")["time_limit"].unique()
    if mixed := [name for name in results.algorithms if len(limits[name]) > 1]:
        values = natural_order(limit for name in mixed for limit in limits[name])
        listed = joined(", ", map(results.names.algorithm, mixed))
        warnings.append(f"Pooled over time limits of {' and '.join(values)} s: " + listed + ".")
    remarks = (remark for name in results.algorithms for remark in results.remarks.get(name, ()))
    return [*warnings, *dict.fromkeys(remarks)]


def caveats(results: Results) -> list[str]:
    """For the notes of a table, which may be read apart from the rest."""
    selected = ["Only runs with " + results.conditions + "."] if results.selection else []
    return objective_notes(results.objectives) + warnings_about(results) + selected


def status_table(results: Results) -> Table:
    runs = results.marked_runs
    counts = pd.crosstab(runs["algorithm"], runs["status"])
    statuses = [status for status in dict.fromkeys([*EXPECTED, *counts.columns]) if status in counts.columns]
    rows = [
        [
            name_cell(name, runs, results.names),
            *(Cell(f"{count:,}", {"": count}) for count in counts.loc[name, statuses]),
        ]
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
            name_cell(run["algorithm"], listed.loc[[line]], results.names),
            Cell(results.names.value("instance", run["instance"])),
            Cell(run["status"]),
            Cell(run["fault"] or run["message"], bold=bool(run["fault"])),
        ]
        for line, run in listed.iterrows()
    ]
    notes = [f"The first {MOST_LISTED} of {len(troubled):,}."] if len(troubled) > MOST_LISTED else []
    header = [Column(title, numeric=False) for title in ("run", "algorithm", "instance", "status", "reason")]
    return Table("Faults and failed runs", header, rows, notes + extra_notes(listed))


def _setting(folder: Folder, key: str) -> str:
    if key == "time_limit" and folder.texts[key].any():  # an algorithm may have a limit of its own
        return " or ".join(natural_order(filter(None, folder.texts[key])))
    return str(folder.provenance.get(key, ""))


def _by_experiment(values: Mapping[str, str]) -> str:
    """The value that all experiments share, or else each value with the experiments that have it."""
    names: dict[str, list[str]] = {}
    for name, value in values.items():
        names.setdefault(value, []).append(name)
    if len(names) == 1:
        return next(iter(names))
    return "; ".join(f"{value or 'unknown'} ({', '.join(own)})" for value, own in names.items())


def _run_counts(parts: Sequence[Results], folders: Sequence[Folder]) -> list[tuple[str, str]]:
    def ended(some: Sequence[Folder]) -> str:
        planned = sum(folder.provenance["planned_runs"] for folder in some)
        return f"{sum(len(folder.texts) for folder in some):,} of {planned:,}"

    facts = [("runs", ended(folders))]
    if len(folders) > 1:
        facts += [(f"runs of {folder.name}", ended([folder])) for folder in folders]
    distinct = len({run for folder in folders for run in folder.texts["run"]})
    if distinct < sum(len(folder.texts) for folder in folders):
        facts.append(("distinct runs", f"{distinct:,}"))
    selected = len({run for part in parts for run in part.texts["run"]})
    return facts + ([("selected runs", f"{selected:,}")] if selected < distinct else [])


def provenance_table(results: Results, *more: Results) -> Table:
    """Covers every folder behind any of the arguments, each once."""
    parts = [results, *more]
    folders = list({folder.path.resolve(): folder for part in parts for folder in part.folders}.values())
    facts = _run_counts(parts, folders)
    for key, title in SETTINGS.items():
        if value := _by_experiment({folder.name: _setting(folder, key) for folder in folders}):
            facts.append((title, value))
    environments = {one["id"]: one for folder in folders for one in folder.provenance["environments"]}
    for environment in environments.values():
        for key, value in environment.items():
            if isinstance(value, dict):
                value = ", ".join(f"{name} {version}" for name, version in value.items())
            facts.append(("environment" if key == "id" else key, value))
        if len(environments) > 1 and len(folders) > 1:
            users = [folder.name for folder in folders if environment in folder.provenance["environments"]]
            facts.append(("used for", ", ".join(users)))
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
