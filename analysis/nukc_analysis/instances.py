"""The table with a row for each instance, as papers print it for TSPLIB."""
import dataclasses
import math
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from .cohort import common
from .errors import require_known
from .escape import joined
from .extra_balls import extra_notes, marked_if
from .formats import Cell, Column, Table
from .measures import Measure
from .names import short_files
from .provenance import caveats
from .repetitions import DEFINITION, FASTEST, SPREAD
from .results import Results
from .sweeps import SOURCES
from .text import BOUND_MARK, NOTHING, counted, percent

MEASURES = ("value", "ratio")
OWN_COLUMNS = ("n", "radii", "counts", "outliers")  # parameters that are not part of an instance's name
PROOF_MARK = "*"
ALGORITHMS_PER_FLOAT = 4  # with more, LaTeX would shrink the table until it is too small to read
MEAN_RATIO, TIME = Measure("mean", "ratio"), Measure("median", "seconds")
BLANK, MISSING = Cell("", {"": None}), Cell(NOTHING, {"": None})
SPREAD_NOTE = f"A time is the median of its repetitions, and parentheses give their spread: {DEFINITION}."
SUMMARY_NOTE = (
    "The mean ratio and the median time cover the instances that all algorithms finished, apart from any "
    "algorithm that finished none."
)

# A row of `Results.frame`.
Run = Mapping[str, Any]


def instance_table(results: Results, *, measure: str = "value", title: str = "") -> Table:
    """A row for each instance, with its reference and each algorithm's "value" or "ratio" and time."""
    require_known("measure for each instance", measure, MEASURES)
    shown, names = Measure("mean", measure), results.names
    instances = results.marked_runs.drop_duplicates("instance_id").set_index("instance_id")
    facts = _facts(instances)
    proved = (results.texts["status"] == "optimal").groupby(
        [results.texts[key] for key in ("instance_id", "algorithm")]
    )
    frame = results.frame.join(proved.all().rename("all proved"), on=["case", "algorithm"])
    runs = {(run["case"], run["algorithm"]): run for run in frame.to_dict("records")}
    rows = [
        [
            Cell(name),
            *(_fact_cell(key, text) for key, text in facts.loc[case].items()),
            _reference_cell(instances.loc[case]),
            *_run_cells([runs.get((case, label)) for label in results.algorithms], shown),
        ]
        for case, name in _instance_names(instances, results).items()
    ]
    summary = _summary_rows(results, len(facts.columns) + 1)
    subject = results.quality if measure == "value" else measure
    header = [
        Column(names.column("instance"), numeric=False),
        *(Column(names.column(key, "balls" if key == "counts" else key)) for key in facts.columns),
        Column(names.column("reference")),
        *(
            Column(heading, names.algorithm(label), block=label)
            for label in results.algorithms
            for heading in (names.column(subject), names.column("seconds", "time (s)"))
        ),
    ]
    return Table(
        title or f"{subject.capitalize()} and time on each instance",
        header,
        rows + summary,
        _notes(results, frame, subject) + caveats(results),
        summary_rows=len(summary),
        blocks_per_float=ALGORITHMS_PER_FLOAT,
        source=results.description,
    )


def _facts(instances: pd.DataFrame) -> pd.DataFrame:
    """The size and the balls of each instance. Radii and outliers are left out if they say nothing."""
    facts = instances.reindex(columns=list(OWN_COLUMNS), fill_value="")
    if "points" in instances:
        facts["n"] = instances["points"].mask(instances["points"] == "", facts["n"])
    idle = {"radii": ["", "1"], "outliers": ["", "0"]}
    return facts.drop(columns=[key for key, values in idle.items() if facts[key].isin(values).all()])


def _fact_cell(key: str, text: str) -> Cell:
    return Cell(f"{int(text):,}" if key == "n" and text.isdecimal() else text or NOTHING, {"": text})


def _instance_names(instances: pd.DataFrame, results: Results) -> dict[str, str]:
    """The file or family, with what tells the instance from the other files, or from others of its family."""
    names = results.names
    short = short_files(instances["file"].unique())
    keys = [key for key in results.parameters if key not in (*SOURCES, *OWN_COLUMNS)]
    varies = instances.groupby("family")[[*keys, "seed"]].nunique() > 1
    found = {}
    for case, row in instances.iterrows():
        file, family = row["file"], row["family"]
        source = names.value("family", family) if family else names.value("file", file, short[file])
        telling = [
            key for key in (keys + ["seed"] if family else keys) if varies.at[family, key] and row[key]
        ]
        name = joined(" ", [source, *(names.column(key) + f"={row[key]}" for key in telling)])
        found[case] = names.value("instance", row["instance"], name)
    return found


def _reference_cell(instance: pd.Series) -> Cell:
    value, kind = instance["reference"], instance["reference_kind"]
    if math.isnan(value):
        return MISSING
    text = Measure("mean", "value").format(float(value))
    return Cell(text + (BOUND_MARK if kind == "bound" else ""), {"": value, "kind": kind})


def _run_cells(runs: Sequence[Run | None], measure: Measure) -> list[Cell]:
    """Two for each algorithm. Any solution is better than a failure."""

    def score(run: Run | None) -> float:
        if run is None or run["has_extra_balls"]:
            return math.nan
        return float(run[measure.column]) if run["finished"] else math.inf

    cells = []
    for run, best in zip(runs, measure.best_of([score(run) for run in runs])):
        if run is None or not run["finished"]:
            status = run["status"] if run else "not run"
            cells += [Cell(status, {"": None, "status": status}), MISSING]
        else:
            cells += [dataclasses.replace(_value_cell(run, measure), bold=best), _time_cell(run)]
    return cells


def _value_cell(run: Run, measure: Measure) -> Cell:
    value = float(run[measure.column])
    text = measure.format(value) + (PROOF_MARK if run["all proved"] else "")
    if measure.column == "ratio" and run["against_bound"] and not math.isnan(value):
        text += BOUND_MARK
    data = {
        "": None if math.isnan(value) else value,
        "status": "optimal" if run["all proved"] else "feasible",
    }
    return marked_if(Cell(text, data), int(run["has_extra_balls"]))


def _time_cell(run: Run) -> Cell:
    if math.isnan(run["seconds"]):
        return MISSING
    text = TIME.format(run["seconds"])
    if math.isnan(run[FASTEST]):
        return Cell(text, {"": run["seconds"]})
    return Cell(f"{text} ({percent(run[SPREAD])})", {"": run["seconds"], "spread": run[SPREAD]})


def _summary_rows(results: Results, blanks: int) -> list[list[Cell]]:
    """Three rows for each problem, since ratios of different problems are not pooled."""
    problems = results.labels(["problem"])["problem"]
    if problems[problems != ""].nunique() < 2:  # an instance that could not be read has none
        problems = pd.Series("", index=problems.index)
    rows = []
    for problem, runs in results.frame.groupby(problems, sort=False):
        done = [runs.loc[runs["algorithm"] == label, "finished"] for label in results.algorithms]
        counts = [Cell(f"{own.sum():,} of {len(own):,}", {"": own.sum(), "of": len(own)}) for own in done]
        ratios, times = (_compared(runs, results.algorithms, measure) for measure in (MEAN_RATIO, TIME))
        prefix = results.names.value("problem", problem) + ": " if problem else ""
        for heading, pairs in (
            ("finished", [(count, BLANK) for count in counts]),
            (MEAN_RATIO.title, [(ratio, BLANK) for ratio in ratios]),
            ("median time", [(BLANK, time) for time in times]),
        ):
            rows.append(
                [Cell(prefix + heading), *[BLANK] * blanks, *(cell for pair in pairs for cell in pair)]
            )
    return rows


def _compared(runs: pd.DataFrame, algorithms: Sequence[str], measure: Measure) -> list[Cell]:
    covered = common(runs, [measure.column]).runs
    rivals = [covered[covered["algorithm"] == label] for label in algorithms]
    return measure.cells(rivals, interval=measure == TIME)


def _notes(results: Results, frame: pd.DataFrame, subject: str) -> list[str]:
    finished = frame[frame["finished"]]
    seeds = results.texts.groupby(["instance_id", "algorithm"])["seed"].nunique()
    cut_short = int(finished["cut_short"].sum())
    has_bounds = frame["against_bound"].any()
    notes = {
        "The reference is the optimum.": not has_bounds,
        f"The reference is the optimum, or a lower bound where it has a {BOUND_MARK}.": has_bounds,
        "A ratio to a bound may be too large.": has_bounds,
        "A bound of 0 gives no ratio, and has no part in the mean.": finished["ratio"].isna().any(),
        f"The best {subject} of a row is in bold, unless all are equal.": len(results.algorithms) > 1,
        f"{PROOF_MARK} The run itself proved its solution optimal.": finished["all proved"].any(),
        "A run without a solution shows its status.": len(finished) < len(frame),
        f"Several seeds on one instance give their mean {subject} and their median time.": (seeds > 1).any(),
        SPREAD_NOTE: finished[FASTEST].notna().any(),
        f"A time limit ended {counted(cut_short, 'run')} with a solution.": cut_short,
        SUMMARY_NOTE: len(finished) < frame["case"].nunique() * len(results.algorithms),
    }
    return [note for note, applies in notes.items() if applies] + extra_notes(finished)
