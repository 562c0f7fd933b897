"""The runs of one or more result folders in memory.

The unit of every statistic is the instance. Several runs of one algorithm on one instance (repetitions, or
seeds on a file) are merged first, since counting them apart would make intervals and p-values too small.
"""
import dataclasses
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from .combine import combine
from .errors import InputError, require_known
from .escape import joined
from .folder import EXPERIMENT, FINISHED, REPORTED_TIME, TIMES, Folder, read_folder
from .names import SHOWN_NAME, Names, nameable
from .objectives import DILATION, goal
from .repetitions import FASTEST, SLOWEST, SPREAD, spread_columns
from .text import natural_order


@dataclass(frozen=True, eq=False, repr=False)
class Results:
    """Made by `load`. Public: `name`, `algorithms`, `runs`, `select` and `named`."""

    texts: pd.DataFrame  # the selected rows of `whole`
    values: pd.DataFrame
    algorithms: list[str]
    whole: Folder  # all runs that were loaded
    folders: Sequence[Folder]
    remarks: Mapping[str, Sequence[str]]  # by label, on how the folders were combined
    selection: tuple[tuple[str, Sequence[str]], ...] = ()  # columns, with the values that were kept
    names: Names = Names()

    @property
    def name(self) -> str:
        return self.whole.name

    @property
    def experiment(self) -> str:
        """The text of the experiment file, if there is just one."""
        return self.whole.experiment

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
        keep, selection, folders = self.texts["algorithm"].isin(chosen), self.selection, self.folders
        for column, given in (where or {}).items():
            wanted = [given] if isinstance(given, str) else [str(value) for value in given]
            require_known("column", column, self.columns)
            by_folder = column == EXPERIMENT and len(self.folders) > 1  # a run may be in several
            known = [folder.name for folder in self.folders] if by_folder else self.texts[column].unique()
            for value in wanted:
                require_known(f"value of {column}", value, natural_order(known))
            if by_folder:
                folders = [folder for folder in folders if folder.name in wanted]
            else:
                keep &= self.texts[column].isin(wanted)
            selection += ((column, wanted),)
        if algorithms:
            selection += (("algorithm", chosen),)
        selected = dataclasses.replace(self, algorithms=chosen, selection=selection).subset(keep)
        selected = selected.within(folders) if len(folders) < len(self.folders) else selected
        if selected.texts.empty:
            raise InputError(f"no run has {selected.conditions}")
        return selected

    def named(
        self, names: Mapping[str, str] | None = None, *, latex: Mapping[str, str] | None = None
    ) -> "Results":
        """The same runs, with display names for algorithms, families, files, instances, experiments, columns.

        `names` are plain text. `latex` has markup that takes their place in LaTeX tables, unescaped.
        """
        extended = self.names.extended(names or {}, latex or {}, self.nameable)
        extended.require_distinct(self.algorithms)
        return dataclasses.replace(self, names=extended)

    @property
    def nameable(self) -> list[str]:
        return nameable(self.whole.texts, [folder.name for folder in self.folders])

    @property
    def conditions(self) -> str:
        """The selection in words."""
        return joined(" and ", (self.names.equation(column, values) for column, values in self.selection))

    @property
    def description(self) -> str:
        """Tells these runs from another choice of runs."""
        return repr((self.name, self.selection))

    def within(self, folders: Sequence[Folder]) -> "Results":
        """The runs that some of the folders hold, each under the first of them that does."""
        homes = {run: folder.name for folder in reversed(folders) for run in folder.texts["run"]}
        texts = self.texts.assign(**{EXPERIMENT: self.texts["run"].map(homes)})
        return dataclasses.replace(self, texts=texts, folders=folders).subset(texts[EXPERIMENT].notna())

    @property
    def marked_runs(self) -> pd.DataFrame:
        """`runs` under the index of `texts`, with the column that extra_balls.py asks for."""
        return self.texts.assign(**self.values, has_extra_balls=self.values["extra_balls"] > 0)

    def subset(self, keep: "pd.Series | list[bool]") -> "Results":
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
        repeated = self.frame[FASTEST].notna().any()
        return list(dict.fromkeys([*self.values.columns, *([SPREAD] if repeated else [])]))

    @property
    def parameters(self) -> list[str]:
        """The columns that tell the instances apart, but for the seed."""
        return list(dict.fromkeys(["family", "file", *self.whole.provenance["parameters"]]))

    @property
    def bases(self) -> dict[str, str]:
        """The base algorithm of every label that was loaded, selected or not."""
        first = self.whole.texts.drop_duplicates("algorithm")
        return dict(zip(first["algorithm"], first["base_algorithm"]))

    def describes_algorithms(self, column: str) -> bool:
        """Whether the column is an option or a parameter in which all runs of one algorithm agree."""
        is_option = column in (*self.whole.option_columns, "time_limit")
        return is_option and bool((self.texts.groupby("algorithm")[column].nunique() == 1).all())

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
        runs[SHOWN_NAME] = texts["algorithm"].map(
            {name: self.names.algorithm(name) for name in self.algorithms}
        )
        spreads = spread_columns(runs, texts["seed"])
        added = [column for column in spreads if column not in runs]  # a user's counter keeps its name
        runs = runs.join(spreads[added])
        if not runs.duplicated(["case", "algorithm"]).any():
            return runs
        return _merged(runs, [*self.values.columns, *added])


def _merged(runs: pd.DataFrame, columns: Sequence[str]) -> pd.DataFrame:
    """The median of times and the mean of the rest, with the extremes as `COLUMN min` and `max`."""
    groups = runs.groupby(["case", "algorithm"], sort=False)
    merged = runs.assign(**{flag: groups[flag].transform("any") for flag in ("cut_short", "has_extra_balls")})
    for column in columns:
        is_time = column in (*TIMES, REPORTED_TIME, SPREAD, FASTEST, SLOWEST)
        statistic = "median" if is_time else "max" if column == "guarantee" else "mean"
        complete = groups[column].transform("count") == groups[column].transform("size")
        merged[column] = groups[column].transform(statistic).where(complete)
    extremes = [groups[list(columns)].transform(end).add_suffix(f" {end}") for end in ("min", "max")]
    # Of an instance's runs, one that failed stands for all.
    merged = pd.concat([merged, *extremes], axis=1).sort_values("finished", kind="stable")
    return merged.drop_duplicates(["case", "algorithm"]).sort_index()


def load(folder: str | os.PathLike[str], *more: str | os.PathLike[str]) -> Results:
    """Reads one or more result folders, which may be unfinished. Raises InputError."""
    paths: dict[Path, Path] = {}
    for path in map(Path, (folder, *more)):
        paths.setdefault(path.resolve(), path)
    folders = [read_folder(path) for path in paths.values()]
    whole, folders, remarks = combine(folders) if len(folders) > 1 else (folders[0], folders, {})
    return Results(
        whole.texts, whole.values, whole.provenance["algorithms"], whole, folders, remarks
    ).select()
