"""What the report of a result folder holds."""
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from .cohort import common
from .document import Document, write_files
from .errors import require_known
from .figures.along import ratio_along, time_along
from .figures.profiles import profile
from .figures.ratios import ratio_distribution
from .figures.versus import versus
from .instances import MEASURES, instance_table
from .latex import checked_label
from .paired import compare
from .provenance import caveats, provenance_table, status_table, trouble_table
from .published import published_table
from .results import Results
from .summary import table
from .sweeps import joint_sweeps, sweeps_of, whole_sweep
from .formats import Table
from .text import slug

MOST_INSTANCES_UNASKED = 500  # a table with more rows than this is of no use to a reader


def write_report(
    results: Results,
    folder: str | os.PathLike[str],
    *,
    summary: Table | None = None,
    baseline: str | None = None,
    published: str | os.PathLike[str] | None = None,
    per_instance: str | None = None,
    label_prefix: str | None = None,
) -> Path:
    """Writes tables/, figures/ and index.html into `folder`, and returns the page's path.

    `summary` replaces the default main table. With a `baseline`, each algorithm is paired with it alone.
    `published` is a CSV file of values to set ours beside. `per_instance` is "value" or "ratio", for the
    table with a row for each instance. A table's LaTeX label is `label_prefix` and the name of its file.
    """
    if baseline is not None:
        require_known("algorithm", baseline, results.algorithms)
    prefix = f"tab:{slug(results.name)}:" if label_prefix is None else checked_label(label_prefix)
    document = Document(results.name, caveats(results), label_prefix=prefix)
    document.add("Summary", "summary", summary or table(results))
    document.add("Summary", "trouble", trouble_table(results))
    if published is not None:
        document.add("Summary", "published", published_table(results, Path(published)))
    _add_distributions(document, results)
    for goal, part in results.by_objective().items():
        _add_sweeps(document, part, f": {goal}" if goal else "")
    _add_pairs(document, results, baseline)
    if per_instance is not None or results.texts["instance_id"].nunique() <= MOST_INSTANCES_UNASKED:
        _add_instances(document, results, MEASURES[0] if per_instance is None else per_instance)
    document.add("Provenance", "statuses", status_table(results))
    document.add("Provenance", "provenance", provenance_table(results))
    for source in results.folders:
        if source.experiment:
            whose = f" of {source.name}" if len(results.folders) > 1 else ""
            document.listings[f"The experiment file{whose}"] = source.experiment
    write_files(document.files(), Path(folder))
    return Path(folder) / "index.html"


def _add_instances(document: Document, results: Results, measure: str) -> None:
    problems = results.texts["problem"]
    if problems[problems != ""].nunique() < 2:
        document.add("Instances", "instances", instance_table(results, measure=measure))
        return
    for problem in problems.unique():  # few algorithms apply to all
        own = instance_table(results.subset(problems == problem), measure=measure)
        title = own.title + ": " + (results.names.value("problem", problem) or "not read")
        document.add("Instances", f"instances {problem or 'not read'}", replace(own, title=title))


def _add_distributions(document: Document, results: Results) -> None:
    problems = results.texts["problem"]
    for problem in problems[problems != ""].unique():
        own = results.subset(problems == problem)
        suffix = f": {problem}" if problems.nunique() > 1 else ""
        for whose, part in _comparable_parts(own).items():
            ending = suffix + whose
            section = f"Distributions{ending}"
            document.add(section, f"ratios{ending}", ratio_distribution(part))
            document.add(section, f"profile-quality{ending}", profile(part, part.quality))
            document.add(section, f"profile-time{ending}", profile(part, "seconds"))


def _comparable_parts(results: Results) -> dict[str, Results]:
    """All runs, or those of each experiment if the algorithms of all have no instance in common."""
    if common(results.frame).size:
        return {"": results}
    parts = {f" in {folder.name}": results.within([folder]) for folder in results.folders}
    parts = {whose: part for whose, part in parts.items() if part.algorithms}
    return parts if len(parts) > 1 else {"": results}


def _add_sweeps(document: Document, results: Results, suffix: str) -> None:
    sweeps = [sweep for parameter in results.parameters for sweep in sweeps_of(results, parameter)]
    sweeps += joint_sweeps(results)
    for sweep in sweeps:
        name, section = sweep.name + suffix, f"Along {sweep.title}{suffix}"
        document.add(section, f"ratio-along-{name}", ratio_along(sweep))
        document.add(section, f"time-along-{name}", time_along(sweep))
        for subject, measure in (("ratio", "mean:ratio"), ("time", "median:seconds")):
            grid = table(sweep.results, rows=sweep.parameters, columns=["algorithm"], measures=[measure])
            document.add(section, f"{subject}-by-{name}", replace(grid, notes=[*sweep.notes(), *grid.notes]))
    if all(sweep.parameter not in ("n", "family") for sweep in sweeps):
        for sweep in whole_sweep(results, "n"):  # as when files differ in size
            document.add(f"Along n{suffix}", f"time-along-n{suffix}", time_along(sweep))


def _add_pairs(document: Document, results: Results, baseline: str | None) -> None:
    if len(results.algorithms) < 2:
        return
    anchor = results.algorithms[0] if baseline is None else baseline
    others = [name for name in results.algorithms if name != anchor]
    pairs: Sequence[tuple[str, str]] = () if baseline is None else [(name, anchor) for name in others]
    document.add("Paired comparisons", "paired-quality", compare(results, pairs=pairs))
    document.add("Paired comparisons", "paired-time", compare(results, pairs=pairs, column="seconds"))
    for goal, part in results.by_objective().items():
        for name in others:
            if {anchor, name} <= set(part.algorithms):
                chart = versus(part, anchor, name)
                document.add("Paired comparisons", f"{name}-against-{anchor} {goal}", chart)
