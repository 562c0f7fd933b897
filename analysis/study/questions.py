"""The tables and figures that answer each of the study's questions."""
import dataclasses

from nukc_analysis import compare, instance_table, table
from nukc_analysis.document import Document
from nukc_analysis.figures.along import ratio_along, time_along
from nukc_analysis.figures.versus import versus
from nukc_analysis.provenance import provenance_table
from nukc_analysis.sweeps import Sweep, sweeps_of

from .anytime import anytime_figure
from .extra_ball import one_more_ball_table
from .factors import factor_table, headline_figure, headline_table
from .relaxation import relaxation_table
from .runs import TWO_ROBUST, Runs
from .stages import BASELINES, FILLED, PUBLISHED, SOLVERS, stage_table

WORK = ("mean:lp_solves", "mean:outer_cuts", "mean:inner_cuts")
AXES = {"radii": "radii", "counts": "counts", "outliers": "share of outliers", "d": "dimension"}
SWEEPS = {
    "parameters": "two radii",
    "parameters-with-outliers": "two radii with outliers",
    "parameters-three-radii": "three radii",
}


def study(runs: Runs) -> Document:
    document = Document("Non-Uniform k-Center: an experimental study")
    _ratios(document, runs)
    _real(document, runs)
    _round_or_cut(document, runs)
    _many_radii(document, runs)
    _parameters(document, runs)
    _times(document, runs)
    document.add("Provenance", "provenance", provenance_table(*runs.experiments.values()))
    return document


def _ratios(document: Document, runs: Runs) -> None:
    section = "Typical and worst ratios"
    document.add(section, "headline", headline_table(runs))
    document.add(section, "headline-figure", headline_figure(runs))
    document.add(section, "random", stage_table("Random instances", "problem", runs.random))
    document.add(section, "adversarial", stage_table("Adversarial instances", "problem", runs.adversarial))
    document.add(section, "factors", factor_table(runs))
    document.add(section, "models", stage_table("Sites, weights and fixed centers", "model", runs.models))
    for problem, comparison in runs.random.items():
        for stage in (PUBLISHED, FILLED):
            pairs = compare(comparison.at(stage), title=f"Random instances of {problem}: {stage}, in pairs")
            document.add("Paired comparisons", f"paired-{problem}-{stage}", pairs)


def _real(document: Document, runs: Runs) -> None:
    for size, part in {"real": runs.real, "large": runs.large}.items():
        section = f"{size.capitalize()} instances"
        document.add(section, size, stage_table(section, "problem", part))
        for problem, comparison in part.items():
            published = comparison.at(PUBLISHED)
            each = instance_table(published, measure="ratio", title=f"{section} of {problem}, one by one")
            document.add(section, f"{size}-{problem}", each)


def _round_or_cut(document: Document, runs: Runs) -> None:
    section, pair = "Round or cut", ("bottom-up", "top-down")
    document.add(section, "relaxation", relaxation_table(runs))
    timed = runs["times"].subset(runs["times"].texts["problem"] == TWO_ROBUST)
    document.add(section, "directions-figure", versus(timed, *pair))
    compared = runs.random[TWO_ROBUST].at(PUBLISHED, [*pair, *BASELINES])
    document.add(section, "directions", table(compared, measures=["mean:ratio", *WORK]))
    cuts = table(runs["cuts"], rows=["counts", "n"], measures=["max:ratio", "median:seconds", *WORK])
    document.add(section, "cuts", cuts)
    measures = ["mean:ratio", "mean:balls_used", "mean:lower_bound", "median:seconds", "mean:ellipsoid_steps"]
    document.add(section, "masters", table(runs["masters"], rows=["n"], measures=measures))
    document.add(section, "master-ratios", table(runs["masters"], columns=["n"], measures=["mean:ratio"]))


def _many_radii(document: Document, runs: Runs) -> None:
    section, results = "Four to eight radii", runs["many-radii"]
    document.add(section, "many-radii", stage_table(section, "problem", runs.many_radii))
    texts = results.texts
    is_plain = (texts["algorithm"] == texts["base_algorithm"]) | (texts["algorithm"] == "tree-branch+fill")
    for name, outliers in {"many-radii-figure": False, "many-radii-with-outliers-figure": True}.items():
        shown = results.subset(is_plain & ((texts["outlier_count"] != "0") == outliers))
        document.add(section, name, ratio_along(Sweep("classes", shown), "number of radii"))
    measures = ["max:ratio", "max:extra_balls", "max:branches", "median:seconds"]
    document.add(section, "extra-balls", table(runs["extra-balls"], rows=["classes", "n"], measures=measures))
    document.add(section, "one-more-ball", one_more_ball_table(runs))


def _parameters(document: Document, runs: Runs) -> None:
    for name, problem in SWEEPS.items():
        for parameter, label in AXES.items():
            for sweep in sweeps_of(runs[name], parameter):
                document.add(f"Parameters: {problem}", f"{name}-{parameter}", ratio_along(sweep, label))


def _times(document: Document, runs: Runs) -> None:
    section = "Time"
    naive_last = sorted(runs["times"].algorithms, key=lambda name: name in (*BASELINES, *SOLVERS))
    times = dataclasses.replace(runs["times"], algorithms=naive_last)
    document.add(section, "times", table(times, rows=["problem"], measures=["median:seconds"]))
    scaling = runs["scaling"]
    for problem in scaling.texts["problem"].unique():
        sweep = Sweep("n", scaling.subset(scaling.texts["problem"] == problem))
        document.add(section, f"scaling-{problem}", time_along(sweep))
    document.add(section, "anytime", anytime_figure(runs["anytime"]))
