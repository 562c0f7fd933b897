"""A result folder in memory.

The unit of every statistic is the instance. Several runs of one algorithm on one instance (repetitions, or
seeds on a file) are merged first, since counting them apart would make intervals and p-values too small.
"""
import dataclasses
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from .errors import InputError, require_known
from .objectives import DILATION, goal
from .reading import numbers, read_csv, read_provenance, retry_if_stale
from .text import natural_order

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
# Folders of the first release lack these.
LATER_MEASURED = ("extra_balls", "value", "value_bound", "covered_weight", REPORTED_TIME)
NUMBER_WORDS = {"1": "one radius", "2": "two radii", "3": "three radii", "4": "four radii"}


@dataclass(frozen=True, eq=False, repr=False)
class Results:
    """Made by `load`. Public: `name`, `algorithms`, `runs` and `select`."""

    texts: pd.DataFrame  # runs.csv as text, with the column `problem`
    values: pd.DataFrame  # its measured columns as numbers
    algorithms: list[str]
    provenance: Mapping[str, Any]
    experiment: str
    rows_in_folder: int
    selection: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return str(self.provenance["name"])

    @property
    def runs(self) -> pd.DataFrame:
        """A copy of the rows of runs.csv. Measurements and counters are numbers, and the rest is text."""
        return self.texts.assign(**self.values).reset_index(drop=True)

    def select(
        self, *, algorithms: Sequence[str] = (), where: Mapping[str, Sequence[str]] | None = None
    ) -> "Results":
        """The runs of `algorithms`, in that order, with one of the values that `where` gives a column."""
        for name in algorithms:
            require_known("algorithm", name, self.algorithms)
        chosen = list(dict.fromkeys(algorithms)) or self.algorithms
        keep, selection = self.texts["algorithm"].isin(chosen), self.selection
        for column, given in (where or {}).items():
            wanted = [given] if isinstance(given, str) else [str(value) for value in given]
            require_known("column", column, self.columns)
            for value in wanted:
                require_known(f"value of {column}", value, natural_order(self.texts[column].unique()))
            keep &= self.texts[column].isin(wanted)
            selection += (f"{column} = {' or '.join(wanted)}",)
        if algorithms:
            selection += (f"algorithm = {' or '.join(chosen)}",)
        if not keep.any():
            raise InputError(f"no run has {' and '.join(selection)}")
        return dataclasses.replace(self, algorithms=chosen, selection=selection).subset(keep)

    @property
    def marked_runs(self) -> pd.DataFrame:
        """`runs` under the index of `texts`, with the column that extra_balls.py asks for."""
        return self.texts.assign(**self.values, has_extra_balls=self.values["extra_balls"] > 0)

    def subset(self, keep: pd.Series) -> "Results":
        present = set(self.texts.loc[keep, "algorithm"])
        return dataclasses.replace(
            self,
            texts=self.texts[keep],
            values=self.values[keep],
            algorithms=[name for name in self.algorithms if name in present],
        )

    @property
    def has_claims(self) -> bool:
        """Whether a factor is claimed for an algorithm of the user's."""
        return bool(self.values["claimed_factor"].notna().any())

    @property
    def objectives(self) -> list[str]:
        return [name for name in self.texts["objective"].unique() if name]

    @property
    def quality(self) -> str:
        """The column of what was to be least."""
        return "dilation" if set(self.objectives) <= {DILATION} else "value"

    def by_objective(self) -> dict[str, "Results"]:
        """A part for each objective, under words that tell it from the others; empty ones if it is alone."""
        if len(self.objectives) < 2:
            return {"": self}
        return {goal(name): self.subset(self.texts["objective"] == name) for name in self.objectives}

    @property
    def columns(self) -> list[str]:
        return list(self.texts.columns)

    @property
    def numeric_columns(self) -> list[str]:
        return list(self.values.columns)

    @property
    def parameters(self) -> list[str]:
        """The columns that tell the instances apart, but for the seed."""
        return list(dict.fromkeys(["family", "file", *self.provenance["parameters"]]))

    def position(self, algorithm: str) -> int:
        """The place in the experiment file, so that an algorithm looks the same in every figure."""
        return int(self.provenance["algorithms"].index(algorithm))

    def describes_instances(self, column: str) -> bool:
        """Whether all runs on one instance agree in the column."""
        return bool((self.texts.groupby("instance_id")[column].nunique() == 1).all())

    def labels(self, columns: Sequence[str]) -> pd.DataFrame:
        """The text of some columns, row for row with `frame`."""
        return self.texts.loc[self.frame.index, list(columns)]

    @cached_property
    def frame(self) -> pd.DataFrame:
        """One row for each instance (`case`) and algorithm, with what the statistics need."""
        texts, bound = self.texts, self.texts["reference_kind"] == "bound"
        runs = self.values.assign(
            case=texts["instance_id"],
            algorithm=texts["algorithm"],
            status=texts["status"],
            finished=texts["status"].isin(FINISHED),
            cut_short=texts["cut_short"] == "true",
            has_extra_balls=self.values["extra_balls"] > 0,
            against_bound=bound,
            # A bound of 0 says nothing about a positive value.
            ratio=self.values["ratio"].mask(
                bound & (self.values["reference"] == 0) & (self.values["value"] > 0)
            ),
        )
        return _merged(runs, self.numeric_columns) if runs.duplicated(["case", "algorithm"]).any() else runs


def _merged(runs: pd.DataFrame, columns: Sequence[str]) -> pd.DataFrame:
    """The median of times and the mean of the rest, with the extremes as `COLUMN min` and `max`."""
    groups = runs.groupby(["case", "algorithm"], sort=False)
    merged = runs.assign(**{flag: groups[flag].transform("any") for flag in ("cut_short", "has_extra_balls")})
    for column in columns:
        is_time = column in (*TIMES, REPORTED_TIME)
        statistic = "median" if is_time else "max" if column == "guarantee" else "mean"
        complete = groups[column].transform("count") == groups[column].transform("size")
        merged[column] = groups[column].transform(statistic).where(complete)
    extremes = [groups[list(columns)].transform(end).add_suffix(f" {end}") for end in ("min", "max")]
    # Of an instance's runs, one that failed stands for all.
    merged = pd.concat([merged, *extremes], axis=1).sort_values("finished", kind="stable")
    return merged.drop_duplicates(["case", "algorithm"]).sort_index()


def _problem(classes: str, outliers: str, centers: str, objective: str) -> str:
    if not classes:  # the instance could not be read
        return ""
    extras = [] if outliers in ("0", "") else ["outliers"]
    extras += [] if centers in ("points", "") else [centers]
    name = NUMBER_WORDS.get(classes, f"{classes} radii") + (f" with {' and '.join(extras)}" if extras else "")
    return name if objective == DILATION else f"{name}, {goal(objective)}"


def _add_later_columns(texts: pd.DataFrame) -> None:
    implied = {
        "extra_balls": ["0" if status in FINISHED else "" for status in texts["status"]],
        "objective": [DILATION if classes else "" for classes in texts["classes"]],
        "value": list(texts["dilation"]),
        "value_bound": list(texts["lower_bound"]),
        "centers_on": ["points" if classes else "" for classes in texts["classes"]],
    }
    for column in ("covered_weight", REPORTED_TIME, "factor", "base_algorithm"):
        implied[column] = [""] * len(texts)
    for column, values in implied.items():
        if column not in texts:
            texts[column] = values


def load(folder: str | os.PathLike[str]) -> Results:
    """Reads a result folder, which may be unfinished. Raises InputError."""
    return retry_if_stale(lambda: _load(Path(folder)))


def _load(path: Path) -> Results:
    for name in ("provenance.json", "runs.csv"):
        if not (path / name).is_file():
            raise InputError(f"{path}: there is no {name}; give the folder that `nukc run --out` wrote")
    provenance = read_provenance(path / "provenance.json")
    texts = read_csv(path / "runs.csv", [*REQUIRED, *provenance["parameters"], *provenance["counters"]])
    if texts.empty:
        raise InputError(
            f"{path / 'runs.csv'}: no run has ended yet; `nukc merge` brings the file up to date"
        )
    _add_later_columns(texts)
    texts["claimed_factor"] = texts["factor"].where(texts["base_algorithm"] == "external", "")
    numeric = (*MEASURED, *LATER_MEASURED, "claimed_factor", *provenance["counters"])
    values = pd.DataFrame({column: numbers(path / "runs.csv", texts[column]) for column in numeric})
    facts = texts[["classes", "outlier_count", "centers_on", "objective"]]
    texts["problem"] = [_problem(*row) for row in facts.itertuples(index=False, name=None)]
    provenance["algorithms"] = list(dict.fromkeys([*provenance["algorithms"], *texts["algorithm"]]))
    copy = path / "experiment.toml"
    experiment = copy.read_text(encoding="utf-8", errors="replace") if copy.is_file() else ""
    results = Results(texts, values, provenance["algorithms"], provenance, experiment, len(texts))
    return results.select()
