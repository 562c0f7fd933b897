"""Paper-style tables: runs grouped into rows and columns, with measures in the cells."""
import itertools
import re
from collections.abc import Sequence

import pandas as pd

from .cohort import Cohort, bound_notes, common, coverage_notes
from .errors import InputError, require_known
from .escape import Markup, joined, latex_text
from .extra_balls import extra_notes
from .folder import EXPERIMENT
from .formats import Cell, Column, Table
from .measures import CLAIMED_FACTOR, DEFAULT_MEASURES, FACTOR, Measure, cell_notes, parse_measure
from .provenance import caveats
from .repetitions import MEASURE_NOTE, SPREAD
from .results import Results
from .text import BOUND_MARK, NOTHING, reading_order

# The values of some columns of runs.csv, by name.
Setting = tuple[tuple[str, str], ...]
MEASURES_PER_FLOAT = 6  # with more columns of them, LaTeX would shrink a table until it is too small to read


def table(
    results: Results,
    *,
    rows: Sequence[str] = (),
    columns: Sequence[str] = (),
    measures: Sequence[str] = (),
    title: str = "",
) -> Table:
    """Compares the algorithms, separately for each setting of the other columns in `rows` and `columns`.

    "algorithm" goes in either; if it is in neither, it is the last of the rows. A measure is "factor" or
    "STATISTIC:COLUMN". The default is the mean and worst ratio, the proven factor and the median time.
    A claimed factor stands beside the proven one. Different objectives get rows of their own.
    An option or parameter of the algorithms arranges them within a comparison, and leaves their labels.
    """
    if not rows and not columns:
        rows = _default_rows(results)
    if len(results.objectives) > 1 and not {"objective", "problem"} & {*rows, *columns}:
        rows = ["objective", *rows]
    keys = [*rows, *columns]
    for key in keys:
        require_known("column", key, results.columns)
        if keys.count(key) > 1:
            raise InputError(f"'{key}' is named twice among the rows and columns")
    own = [key for key in keys if key != "algorithm" and not _splits_runs(results, key)]
    for key in own:
        if not results.describes_algorithms(key):
            raise InputError(
                f"'{key}' differs between the runs on one instance and is no option of the algorithms, so it "
                "cannot be a row or a column; use it in a measure"
            )
    if "algorithm" not in keys:
        rows = [*rows, "algorithm"]
    chosen = [parse_measure(name, results.numeric_columns) for name in measures or DEFAULT_MEASURES]
    if FACTOR in chosen and results.has_claims:
        chosen.insert(chosen.index(FACTOR) + 1, CLAIMED_FACTOR)
    grid = _Grid(results, [key for key in keys if key not in ("algorithm", *own)], own, chosen)
    others = results.names.columns(key for key in keys if key != "algorithm")
    name = chosen[0].title_with(results.names) if len(chosen) == 1 else "algorithms compared"
    name = Markup(name[0].upper() + name[1:], latex_text(name)[0].upper() + latex_text(name)[1:])
    return grid.arrange(rows, columns, title or (name + ", by " + others if others else name))


def _default_rows(results: Results) -> list[str]:
    problems = results.labels(["problem"])["problem"]
    rows = ["problem"] if problems.nunique() > 1 else []  # few algorithms apply to all
    if len(results.folders) > 1 and any(not common(runs).size for _, runs in results.frame.groupby(problems)):
        return [EXPERIMENT, *rows]  # they have no instance on which all algorithms can be compared
    return rows


def _splits_runs(results: Results, key: str) -> bool:
    """Whether each value of the column is a comparison of its own."""
    return (key == EXPERIMENT and len(results.folders) > 1) or results.describes_instances(key)


def _without_options(labels: pd.DataFrame, options: Sequence[str]) -> dict[str, str]:
    """Each label without the options that have a row or column of their own, where that keeps it distinct."""
    variants = labels.drop_duplicates("algorithm")
    stems = variants["algorithm"]
    for option in options:
        word = re.escape(option.removeprefix("param_").removesuffix("_allowed"))
        stems = stems.str.replace(rf"\+{word}\b| {word}=\S*", "", regex=True)
    alike = variants[list(options)].assign(algorithm=stems).duplicated(keep=False)
    return dict(zip(variants["algorithm"], stems.mask(alike, variants["algorithm"])))


class _Grid:
    """One comparison of the algorithms for each setting of `keys`. `options` tell the algorithms apart."""

    def __init__(
        self, results: Results, keys: Sequence[str], options: Sequence[str], measures: Sequence[Measure]
    ) -> None:
        self.results, self.keys, self.measures = results, keys, measures
        self.algorithms, self.names = results.algorithms, results.names
        # A run that several folders hold belongs to each of their experiments.
        by_folder = EXPERIMENT in keys and len(results.folders) > 1
        parts = [results.within([folder]) for folder in results.folders] if by_folder else [results]
        parts = [part for part in parts if part.algorithms]
        runs = pd.concat([part.frame for part in parts], ignore_index=True)
        labels = pd.concat([part.labels([*keys, *options, "algorithm"]) for part in parts], ignore_index=True)
        self.stems = _without_options(labels, options)
        self.labels = labels.assign(algorithm=labels["algorithm"].map(self.stems))
        self.variants = {
            name: self.labels.loc[line, [*options, "algorithm"]].to_dict()
            for line, name in labels["algorithm"].drop_duplicates().items()
        }
        needs = [measure.column for measure in measures if not measure.is_factor]
        groups: dict[Setting, list[int]] = {}
        for position, values in enumerate(self.labels.itertuples(index=False, name=None)):
            groups.setdefault(tuple(zip(keys, values)), []).append(position)
        self.cohorts = {setting: common(runs.iloc[positions], needs) for setting, positions in groups.items()}
        self.cells = {setting: self._compare(cohort) for setting, cohort in self.cohorts.items()}

    def _compare(self, cohort: Cohort) -> dict[tuple[str, Measure], Cell]:
        rivals = [cohort.runs[cohort.runs["algorithm"] == name] for name in self.algorithms]
        return {
            (name, measure): cell
            for measure in self.measures
            for name, cell in zip(self.algorithms, measure.cells(rivals))
        }

    def settings(self, keys: Sequence[str]) -> list[Setting]:
        """The combinations of values that occur, in reading order."""
        if not keys:
            return [()]
        stems = list(dict.fromkeys(self.stems[name] for name in self.algorithms))
        orders = [stems if key == "algorithm" else reading_order(key, self.labels[key]) for key in keys]
        ranks = [{value: rank for rank, value in enumerate(order)} for order in orders]
        found = sorted(
            set(self.labels[list(keys)].itertuples(index=False, name=None)),
            key=lambda values: [rank[value] for rank, value in zip(ranks, values)],
        )
        return [tuple(zip(keys, values)) for values in found]

    def arrange(self, rows: Sequence[str], columns: Sequence[str], title: str) -> Table:
        splits = self.settings([key for key in columns if key in self.keys])
        slots = [(setting, measure) for setting in self.settings(columns) for measure in self.measures]
        header = [Column(self.names.column(key), numeric=False) for key in rows]
        header += [
            Column(self._heading(split), "instances") if split else Column("instances") for split in splits
        ]
        for setting, measure in slots:
            headings = [measure.title_with(self.names), self._heading(setting)]
            if setting and len(self.measures) == 1:
                headings.reverse()
            header.append(Column(headings[0], headings[1], block=repr(setting)))
        body = [
            [Cell(name or NOTHING, {"": name}) for name in itertools.starmap(self.names.value, row)]
            + [self._count(row + split) for split in splits]
            + [self._cell(row + setting, measure) for setting, measure in slots]
            for row in self.settings(rows)
        ]
        notes = self._notes(body) + caveats(self.results)
        # A column of instances for each split would have to stay beside its own measures.
        blocks = max(2, MEASURES_PER_FLOAT // len(self.measures)) if len(splits) == 1 else 0
        return Table(title, header, body, notes, blocks_per_float=blocks, source=self.results.description)

    def _heading(self, setting: Setting) -> str:
        def words(key: str, value: str) -> str:
            if key in ("algorithm", "family", EXPERIMENT):
                return self.names.value(key, value)
            return self.names.equation(key, [value or NOTHING])

        return joined(", ", itertools.starmap(words, setting))

    def _own(self, setting: Setting) -> Setting:
        return tuple((key, dict(setting)[key]) for key in self.keys)

    def _algorithms(self, setting: Setting) -> list[str]:
        """The labels that agree with what the setting says of the algorithm and its options."""
        return [
            name
            for name, variant in self.variants.items()
            if all(variant.get(key, value) == value for key, value in setting)
        ]

    def _cell(self, setting: Setting, measure: Measure) -> Cell:
        cells, names = self.cells.get(self._own(setting)), self._algorithms(setting)
        return cells[names[0], measure] if cells and names else Cell(NOTHING, {"": None})

    def _count(self, setting: Setting) -> Cell:
        cohort = self.cohorts.get(self._own(setting))
        if cohort is None:
            return Cell(NOTHING, {"": None})
        runs = cohort.runs[cohort.runs["algorithm"].isin(self._algorithms(setting))]
        size = runs["case"].nunique()
        return Cell(
            f"{size:,}",
            {
                "": size,
                "left out": cohort.offered - size,
                "against a bound": runs.loc[runs["against_bound"], "case"].nunique(),
            },
        )

    def _notes(self, body: Sequence[Sequence[Cell]]) -> list[str]:
        notes = coverage_notes(self.cohorts.values())
        notes += cell_notes(cell for row in body for cell in row)
        if any(measure.column == SPREAD for measure in self.measures):
            notes.append(MEASURE_NOTE)
        if any(cell.bold for row in body for cell in row):
            notes.append("The best algorithm's value is in bold.")
        covered = pd.concat(cohort.runs for cohort in self.cohorts.values())
        if any(measure.column == "ratio" for measure in self.measures):
            notes += bound_notes(covered, BOUND_MARK)
        return notes + extra_notes(covered)
