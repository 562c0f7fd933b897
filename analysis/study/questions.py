"""The tables and figures that answer each of the study's questions."""
from pathlib import Path

from nukc_analysis import Results, compare, load, table
from nukc_analysis.document import Document
from nukc_analysis.figures.along import ratio_along, time_along
from nukc_analysis.figures.versus import versus
from nukc_analysis.provenance import provenance_table
from nukc_analysis.sweeps import Sweep, sweeps_of

from .factors import Problem, factor_table, headline_figure, headline_table, load_problems, polish_table

WORK = ("mean:lp_solves", "mean:outer_cuts", "mean:inner_cuts")
AXES = {"radii": "radii", "counts": "counts", "outliers": "share of outliers", "d": "dimension"}


def study(folder: Path) -> Document:
    problems = load_problems(folder)
    _, two, robust, three = problems
    document = Document("Non-Uniform k-Center: an experimental study")
    section = "Proven and measured"
    document.add(section, "headline", headline_table(problems))
    document.add(section, "headline-figure", headline_figure(problems))
    document.add(section, "factors", factor_table(problems))
    _round_or_cut(document, folder, robust)
    _variants(document, two, robust, three)
    document.add("Compression, sharp and polishing", "polish", polish_table(problems))
    _parameters(document, folder)
    document.add("Provenance", "provenance", provenance_table(two.random))
    return document


def _round_or_cut(document: Document, folder: Path, robust: Problem) -> None:
    section, pair = "Bottom-up against top-down", ("bottom-up", "top-down")
    both = _only(robust.random, *pair)
    document.add(section, "directions", table(both, measures=["mean:ratio", "median:seconds", *WORK]))
    document.add(section, "directions-paired", compare(both))
    document.add(section, "directions-figure", versus(both, *pair))
    cuts = table(load(folder / "cuts"), rows=["counts", "n"], measures=["median:seconds", *WORK])
    document.add(section, "cuts", cuts)
    measures = ["mean:ratio", "mean:lower_bound", "median:seconds", "mean:ellipsoid_steps"]
    document.add(section, "masters", table(load(folder / "masters"), rows=["n"], measures=measures))


def _variants(document: Document, two: Problem, robust: Problem, three: Problem) -> None:
    section = "Compression, sharp and polishing"
    pairs = [("compress-lp", "compress-greedy"), ("cgk", "compress-greedy"), ("cgk", "compress-lp")]
    document.add(section, "compression-paired", compare(two.random, pairs=pairs, title="Two radii, paired"))
    for problem in (two, robust, three):
        pairs = [("sharp", name) for name in problem.published if name != "sharp"]
        title = f"sharp against the rest: {problem.name}"
        document.add(section, f"sharp-{problem.name}", compare(problem.random, pairs=pairs, title=title))


def _parameters(document: Document, folder: Path) -> None:
    for name, problem in (
        ("parameters", "two radii"),
        ("parameters-with-outliers", "two radii with outliers"),
        ("parameters-three-radii", "three radii"),
    ):
        results = load(folder / name)
        for parameter, label in AXES.items():
            for sweep in sweeps_of(results, parameter):
                document.add(f"Parameters: {problem}", f"{name}-{parameter}", ratio_along(sweep, label))
    scaling = load(folder / "scaling")
    for problem in scaling.texts["problem"].unique():
        sweep = Sweep("n", scaling.subset(scaling.texts["problem"] == problem))
        document.add("Time against n", f"scaling-{problem}", time_along(sweep))


def _only(results: Results, *algorithms: str) -> Results:
    """As `select`, but with no note on the selection: the rows of the table say it."""
    return results.subset(results.texts["algorithm"].isin(algorithms))
