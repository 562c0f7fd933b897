"""Our dilations beside those in the literature, which a CSV file lists (see docs/report.md)."""
import math
from pathlib import Path, PurePosixPath

import pandas as pd

from .errors import InputError, require_known
from .escape import joined
from .extra_balls import count_extra, extra_notes, marked
from .folder import FINISHED
from .objectives import DILATION
from .reading import read_csv
from .results import Results
from .formats import Cell, Column, Table
from .text import NOTHING, as_number, counted, decimals

OWN_COLUMNS = ("published", "kind", "source")
KINDS = ("optimum", "best-known")


def published_table(results: Results, path: Path) -> Table:
    """A row for each published value that has runs, with each algorithm's best dilation over the seeds."""
    entries = _read_entries(path, results)
    keys = [column for column in entries.columns if column not in OWN_COLUMNS]
    results = results.subset(results.texts["objective"].isin([DILATION, ""]))
    every, names = results.marked_runs, results.names
    labels = results.texts[keys].copy()
    if "file" in keys:  # wherever the user keeps it
        labels["file"] = labels["file"].map(lambda file: PurePosixPath(file).name)
    matches = [
        (entry, every[(labels == entry[keys]).all(axis=1).to_numpy()]) for _, entry in entries.iterrows()
    ]
    matches = [(entry, runs) for entry, runs in matches if len(runs)]
    if not matches:
        raise InputError(f"{path}: no row matches a run in {', '.join(keys)}")

    shown = [key for key in keys if len({entry[key] for entry, _ in matches}) > 1] or keys[:1]
    ours = [[_counted_runs(runs, name) for name in results.algorithms] for _, runs in matches]
    rows = [
        [
            *(Cell(names.value(key, entry[key])) for key in shown),
            _published_cell(entry),
            *(_our_cell(runs, entry["published"]) for runs in by_algorithm),
        ]
        for (entry, _), by_algorithm in zip(matches, ours)
    ]
    reached = [
        names.algorithm(name) + f" {sum(row[len(shown) + 1 + index].bold for row in rows)}"
        for index, name in enumerate(results.algorithms)
    ]
    header = [
        *(Column(names.column(key), numeric=False) for key in shown),
        Column("published"),
        *(Column(names.algorithm(name)) for name in results.algorithms),
    ]
    notes = [
        "Each algorithm's best dilation over its seeds: in bold where it reaches the published value as "
        f"printed, with * where the run proved it optimal, and {NOTHING} where no run finished. A published "
        "value with ≤ is the best known, not a proved optimum.",
        *extra_notes(pd.concat(runs for by_algorithm in ours for runs in by_algorithm)),
        f"Reached, of {counted(len(rows), 'value')}: " + joined(", ", reached) + ".",
        f"Sources: {'; '.join(dict.fromkeys(entry['source'] for entry, _ in matches))}.",
    ]
    return Table("Dilations beside the published values", header, rows, notes)


def _read_entries(path: Path, results: Results) -> pd.DataFrame:
    entries = read_csv(path, OWN_COLUMNS)
    if len(entries.columns) == len(OWN_COLUMNS):
        raise InputError(f"{path}: no column says which instance a value belongs to; add one such as 'file'")
    for column in entries.columns:
        require_known(f"column in {path}:", column, [*OWN_COLUMNS, *results.columns])
    for line, entry in entries.iterrows():
        if as_number(entry["published"]) is None or not entry["published"].replace(".", "").isdigit():
            raise InputError(f"{path}:{line}: '{entry['published']}' is not a decimal number such as 650.25")
        if entry["kind"] not in KINDS:
            raise InputError(f"{path}:{line}: the kind is '{entry['kind']}', and not {' or '.join(KINDS)}")
    return entries


def _published_cell(entry: pd.Series) -> Cell:
    text = decimals(float(entry["published"]), _places(entry["published"]))
    return Cell(
        text if entry["kind"] == "optimum" else f"≤ {text}",
        {"": float(entry["published"]), "kind": entry["kind"]},
    )


def _places(published: str) -> int:
    return len(published.partition(".")[2])


def _counted_runs(runs: pd.DataFrame, algorithm: str) -> pd.DataFrame:
    """The algorithm's finished runs; those with extra balls only if it has no others."""
    finished = runs[(runs["algorithm"] == algorithm) & runs["status"].isin(FINISHED)]
    return finished if finished["has_extra_balls"].all() else finished[~finished["has_extra_balls"]]


def _our_cell(finished: pd.DataFrame, published: str) -> Cell:
    best = float(finished["dilation"].min())
    if math.isnan(best):
        return Cell(NOTHING, {"": None})
    proved = (finished["status"] == "optimal").any()
    places = _places(published)
    cell = Cell(
        decimals(best, places) + ("*" if proved else ""),
        {"": best, "proved": "yes" if proved else "no"},
        bold=best <= float(published) + 0.5 * 10.0**-places and not count_extra(finished),
    )
    return marked(cell, finished)
