"""The study's result folders, and the sets of instances that its questions are about."""
from functools import cached_property
from pathlib import Path

import pandas as pd

from nukc_analysis import Results, load
from nukc_analysis.reading import read_csv

from .stages import Comparison, split

PROBLEMS = ONE_ROBUST, TWO, TWO_ROBUST, THREE = (
    "one radius with outliers",
    "two radii",
    "two radii with outliers",
    "three radii",
)
RANDOM_FAMILIES = ("uniform", "gaussian", "random-graph", "road")
SMALL_REAL = ("real-small", "tsplib-small", "graphs-small")
LARGE = ("real-large", "tsplib-large", "places-large", "gaussian-large")


class Runs:
    """Each set of instances maps a problem's name to its comparison."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.experiments = {path.parent.name: load(path.parent) for path in sorted(folder.glob("*/runs.csv"))}

    def __getitem__(self, experiment: str) -> Results:
        return self.experiments[experiment]

    def _synthetic(self, random: bool) -> dict[str, Comparison]:
        parts = {}
        for problem in PROBLEMS:
            results = self[problem.replace(" ", "-")]
            parts[problem] = Comparison(
                results.subset(results.texts["family"].isin(RANDOM_FAMILIES) == random)
            )
        return parts

    @cached_property
    def random(self) -> dict[str, Comparison]:
        return self._synthetic(True)

    @cached_property
    def adversarial(self) -> dict[str, Comparison]:
        return self._synthetic(False)

    @cached_property
    def real(self) -> dict[str, Comparison]:
        return split(load(*(self.folder / name for name in SMALL_REAL)), "problem")

    @cached_property
    def large(self) -> dict[str, Comparison]:
        return split(load(*(self.folder / name for name in LARGE)), "problem")

    @cached_property
    def models(self) -> dict[str, Comparison]:
        results = self["models"]
        marks = {
            "candidate sites": results.texts["centers_on"] == "sites",
            "weights": results.texts["total_weight"] != "",
            "fixed centers": results.texts["fixed_count"] != "0",
        }
        return {name: Comparison(results.subset(mark)) for name, mark in marks.items()}

    @cached_property
    def many_radii(self) -> dict[str, Comparison]:
        return {
            name.replace("four", "4"): part for name, part in split(self["many-radii"], "problem").items()
        }

    @cached_property
    def hunted(self) -> pd.Series:
        """The worst ratio of each hunt, by problem and algorithm."""
        hunts = read_csv(self.folder / "worst/index.csv", ["algorithm", "problem", "ratio"])
        return hunts.set_index(["problem", "algorithm"])["ratio"].astype(float)
