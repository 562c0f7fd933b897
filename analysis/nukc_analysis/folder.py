"""One result folder as it is read, with the columns that older folders lack filled in."""
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from .errors import InputError
from .objectives import DILATION, goal
from .reading import numbers, read_csv, read_provenance, retry_if_stale

FINISHED = ("optimal", "feasible")
TIMES = ("seconds", "cpu_seconds", "load_seconds")
REPORTED_TIME = "reported_seconds"
MEASURED = ("dilation", "ratio", "lower_bound", "guarantee", "reference", "covered", *TIMES, "peak_memory_mb")
REQUIRED = (
    "run",
    "instance",
    "instance_id",
    "family",
    "file",
    "n",
    "classes",
    "outlier_count",
    "algorithm",
    "status",
    "message",
    "fault",
    "cut_short",
    "reference_kind",
    "environment",
    *MEASURED,
)
# Folders of earlier releases lack these.
LATER_MEASURED = ("extra_balls", "value", "value_bound", "covered_weight", REPORTED_TIME, "balls_used")
# The columns that say which algorithm ran and how, but for the parameters of the user's own algorithms.
OPTIONS = (
    "base_algorithm",
    "polish",
    "fill",
    "master",
    "iterations",
    "target",
    "threads",
    "net",
    "extra_balls_allowed",
)
# A later option has a column only in a folder that uses it, and provenance.json lists those. In other folders
# the built-in algorithms have run with these values.
LATER_DEFAULTS = {"ties": "input", "tighten": "false", "trace": "false"}
EXPERIMENT = "experiment"
NUMBER_WORDS = {"1": "one radius", "2": "two radii", "3": "three radii", "4": "four radii"}


@dataclass(frozen=True, eq=False, repr=False)
class Folder:
    path: Path
    name: str
    texts: pd.DataFrame  # runs.csv as text, with the columns `problem` and `experiment`
    values: pd.DataFrame  # its measured columns as numbers
    provenance: Mapping[str, Any]
    experiment: str  # the text of the experiment file, if the folder has it

    @property
    def option_columns(self) -> tuple[str, ...]:
        """All that say which algorithm ran and how."""
        return (*OPTIONS, *self.provenance["algorithm_options"], *self.provenance["algorithm_parameters"])


def read_folder(path: Path) -> Folder:
    return retry_if_stale(lambda: _read(path))


def _read(path: Path) -> Folder:
    for name in ("provenance.json", "runs.csv"):
        if not (path / name).is_file():
            raise InputError(f"{path}: there is no {name}; give the folder that `nukc run --out` wrote")
    provenance: dict[str, Any] = {"algorithm_parameters": [], "algorithm_options": []}
    provenance |= read_provenance(path / "provenance.json")
    lists = ("parameters", "algorithm_options", "algorithm_parameters", "counters")
    named = [name for key in lists for name in provenance[key]]
    texts = read_csv(path / "runs.csv", [*REQUIRED, *named])
    if texts.empty:
        raise InputError(
            f"{path / 'runs.csv'}: no run has ended yet; `nukc merge` brings the file up to date"
        )
    _add_missing_columns(texts, provenance["name"])
    texts["claimed_factor"] = texts["factor"].where(texts["base_algorithm"] == "external", "")
    numeric = [
        column
        for column in (*MEASURED, *LATER_MEASURED, "claimed_factor", *provenance["counters"])
        if column not in provenance["algorithm_parameters"]  # which may have had the name first
    ]
    values = pd.DataFrame({column: numbers(path / "runs.csv", texts[column]) for column in numeric})
    facts = texts[["classes", "outlier_count", "centers_on", "objective"]]
    texts["problem"] = [_problem(*row) for row in facts.itertuples(index=False, name=None)]
    provenance["algorithms"] = list(dict.fromkeys([*provenance["algorithms"], *texts["algorithm"]]))
    copy = path / "experiment.toml"
    experiment = copy.read_text(encoding="utf-8", errors="replace") if copy.is_file() else ""
    return Folder(path, provenance["name"], texts, values, provenance, experiment)


def _problem(classes: str, outliers: str, centers: str, objective: str) -> str:
    if not classes:  # the instance could not be read
        return ""
    extras = [] if outliers in ("0", "") else ["outliers"]
    extras += [] if centers in ("points", "") else [centers]
    name = NUMBER_WORDS.get(classes, f"{classes} radii") + (f" with {' and '.join(extras)}" if extras else "")
    return name if objective == DILATION else f"{name}, {goal(objective)}"


def _add_missing_columns(texts: pd.DataFrame, name: str) -> None:
    implied = {
        "extra_balls": ["0" if status in FINISHED else "" for status in texts["status"]],
        "objective": [DILATION if classes else "" for classes in texts["classes"]],
        "value": texts["dilation"],
        "value_bound": texts["lower_bound"],
        "centers_on": ["points" if classes else "" for classes in texts["classes"]],
        "fill": ["false" if polish else "" for polish in texts["polish"]] if "polish" in texts else "",
        EXPERIMENT: name,
    }
    for column in (*implied, *LATER_MEASURED, *OPTIONS, "factor", "time_limit", "seed", "repetition"):
        if column not in texts:
            texts[column] = implied.get(column, "")
