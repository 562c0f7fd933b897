"""Each algorithm as published, with its unused balls filled in, and polished."""
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from nukc_analysis import Results
from nukc_analysis.cohort import bound_notes, common, coverage_notes
from nukc_analysis.combine import TOLERANCE
from nukc_analysis.formats import Cell, Column, Table
from nukc_analysis.measures import Measure, cell_notes
from nukc_analysis.text import BOUND_MARK, decimals

STAGES = PUBLISHED, FILLED, POLISHED = "published", "filled", "polished"
BASELINES = ("greedy-cover", "random")
SOLVERS = ("local-search",)
MEAN, WORST = Measure("mean", "ratio"), Measure("max", "ratio")


class Comparison:
    """The runs on some instances of one problem, by algorithm and stage. Runs with extra balls stay out."""

    def __init__(self, results: Results) -> None:
        self.results = results.subset(results.texts["extra_balls_allowed"].isin(["", "0"]))
        texts = self.results.labels(["base_algorithm", "fill", "polish"])
        stage = pd.Series(PUBLISHED, texts.index).mask(texts["fill"] == "true", FILLED)
        frame = self.results.frame.assign(
            base=texts["base_algorithm"], stage=stage.mask(texts["polish"] == "true", POLISHED)
        )
        self.cohort = common(frame, ["ratio"])
        names = [name for name in frame["base"].unique() if name not in (*BASELINES, *SOLVERS)]
        self.approximations: list[str] = names
        self.algorithms: list[str] = [*names, *BASELINES]

    def runs(self, algorithm: str, stage: str = PUBLISHED) -> pd.DataFrame:
        runs = self.cohort.runs
        return runs[(runs["base"] == algorithm) & (runs["stage"] == stage)]

    def mean(self, algorithm: str, stage: str = PUBLISHED) -> float:
        return MEAN.of(self.runs(algorithm, stage))

    def worst(self, algorithm: str, stage: str = PUBLISHED) -> float:
        return WORST.of(self.runs(algorithm, stage))

    def at(self, stage: str, algorithms: Sequence[str] = ()) -> Results:
        """For the tables and figures of nukc_analysis."""
        labels = [self.runs(name, stage)["algorithm"].iloc[0] for name in algorithms or self.algorithms]
        return self.results.subset(self.results.texts["algorithm"].isin(labels))


def split(results: Results, column: str) -> dict[str, Comparison]:
    """A comparison for each value of a column of runs.csv."""
    values = results.texts[column]
    return {value: Comparison(results.subset(values == value)) for value in values.unique()}


def count_optimal(runs: pd.DataFrame) -> int:
    return int((runs["ratio"] <= 1 + TOLERANCE).sum())


def share_cell(part: int, whole: int) -> Cell:
    return Cell(f"{part} of {whole}", {"": part, "of": whole})


def balls_cell(comparison: Comparison, algorithm: str) -> Cell:
    used = float(comparison.runs(algorithm)["balls_used"].mean())
    return Cell(decimals(used, 1), {"": used})


def notes_on(comparisons: Iterable[Comparison], rows: Sequence[Sequence[Cell]] = ()) -> list[str]:
    cohorts = [comparison.cohort for comparison in comparisons]
    return [
        *cell_notes(cell for row in rows for cell in row),
        *coverage_notes(cohorts),
        *bound_notes(pd.concat(cohort.runs for cohort in cohorts), BOUND_MARK),
    ]


def stage_table(title: str, heading: str, comparisons: Mapping[str, Comparison]) -> Table:
    """`heading` says what the keys of `comparisons` are."""
    rows = []
    has_optima = not any(each.cohort.runs["against_bound"].any() for each in comparisons.values())
    for key, comparison in comparisons.items():
        names = comparison.algorithms
        means = [MEAN.cells([comparison.runs(name, stage) for name in names]) for stage in STAGES[:2]]
        for name, *cells in zip(names, *means):
            polished = comparison.runs(name, POLISHED)
            rows.append(
                [
                    Cell(key),
                    Cell(name),
                    balls_cell(comparison, name),
                    *cells,
                    MEAN.cell(polished, interval=False),
                    *([share_cell(count_optimal(polished), len(polished))] if has_optima else []),
                ]
            )
    titles = ["balls used", *STAGES, *(["optimal when polished"] if has_optima else [])]
    header = [Column(heading, numeric=False), Column("algorithm", numeric=False), *map(Column, titles)]
    notes = [
        "Mean ratios. The balls used are the mean for the published algorithm. "
        "The best published and the best filled mean are in bold."
    ]
    return Table(title, header, rows, notes + notes_on(comparisons.values(), rows))
