"""Every statement about the runs that the prose of README.md and docs/study.md makes.

A claim's words must stand in a page. Its figures are computed from the runs, and its condition checks
the rest of what it says. What depends on the machine's speed is claimed only with a wide margin.
"""
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import pandas as pd

from nukc_analysis import Results
from nukc_analysis.combine import TOLERANCE
from nukc_analysis.figures.along import slope

from .anytime import relative_runs
from .extra_ball import branching, gains
from .factors import factor, worst_found
from .pages import prose_of
from .relaxation import LP_ALGORITHMS, count_tight, count_with_cuts, lp_gaps
from .runs import ONE_ROBUST, PROBLEMS, THREE, TWO, TWO_ROBUST, Runs
from .stages import BASELINES, FILLED, POLISHED, PUBLISHED, Comparison

GREEDY, RANDOM = BASELINES
OURS = ("sharp", "tree-branch")
DIRECTIONS = ("bottom-up", "top-down")
ONE_EXTRA = "tree-branch extra_balls=1"


class Claim(NamedTuple):
    words: str
    holds: bool = True


def _span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return f"between {ordered[0]:.2f} and {ordered[-1]:.2f}"


def _order(comparison: Comparison, names: Iterable[str], stage: str = PUBLISHED) -> list[str]:
    return sorted(names, key=lambda name: comparison.mean(name, stage))


def _greedy_wins(comparisons: Iterable[Comparison], stage: str = PUBLISHED) -> bool:
    return all(_order(each, each.algorithms, stage)[0] == GREEDY for each in comparisons)


def _numbers(comparisons: Iterable[Comparison], column: str) -> pd.Series:
    return pd.concat(each.results.texts[column] for each in comparisons).astype(int)


def _by(results: Results, rows: str, column: str) -> pd.DataFrame:
    """The mean of a column, with a column for each algorithm."""
    return results.runs.pivot_table(index=rows, columns="algorithm", values=column)


def _findings(runs: Runs) -> Iterator[Claim]:
    typical, robust = [*runs.random.values(), *runs.real.values()], runs.random[TWO_ROBUST]
    greedy = _span(each.mean(GREEDY) for each in typical)
    yield Claim(f"`greedy-cover` has the best mean ratio for every problem, {greedy}.", _greedy_wins(typical))
    left_out = (*OURS, "compress-exact")
    means = (each.mean(name) for each in typical for name in each.approximations if name not in left_out)
    yield Claim(f"algorithms from the literature have means {_span(means)}.")
    reached = {
        (problem, name): worst_found(runs, problem, name) / factor(runs, problem, name)
        for problem in PROBLEMS
        for name in runs.random[problem].approximations
    }
    tight = all(0.997 <= share <= 1 + TOLERANCE for share in reached.values())
    yield Claim("comes within 0.3% of its factor on some instance", tight)
    filled = min(
        runs.hunted[problem, f"{name}+fill"] / factor(runs, problem, name) for problem, name in reached
    )
    yield Claim(f"still reach more than {10 * math.floor(10 * filled)}% of every factor")
    yield Claim("by a factor of more than 1,000 on some", worst_found(runs, TWO_ROBUST, GREEDY) > 1000)
    used, balls = (robust.runs(name)["balls_used"].mean() for name in ("bottom-up", RANDOM))
    yield Claim(
        f"uses {used:.1f} of its {balls:.0f} balls on average, and is worse than `random`",
        robust.mean("bottom-up") > robust.mean(RANDOM),
    )
    yield Claim(f"random instances with {balls:.0f} balls")
    yield Claim(f"from {robust.mean('bottom-up'):.3f} to {robust.mean('bottom-up', FILLED):.3f}.")
    polished = max(each.mean(name, POLISHED) for each in runs.random.values() for name in each.algorithms)
    yield Claim(f"no algorithm has a mean ratio above {math.ceil(1000 * polished) / 1000} on the random")


def _method(runs: Runs) -> Iterator[Claim]:
    random, real = runs.random.values(), runs.real.values()
    steps = {step for each in runs.experiments.values() for step in each.texts["iterations"] if step}
    yield Claim("takes 10,000 steps of local search", steps == {"10000"})
    [size], [points] = {each.cohort.size for each in random}, set(_numbers(random, "points"))
    yield Claim(f"Each problem has {size} instances of {points} points")
    settings = [
        {tuple(row) for each in part for row in each.results.texts[["radii", "counts", "outliers"]].values}
        for part in (random, real)
    ]
    yield Claim(
        "with the same two settings", settings[0] == settings[1] and len(settings[0]) == 2 * len(PROBLEMS)
    )
    [size], sizes = {each.cohort.size for each in real}, _numbers(real, "points")
    yield Claim(f"Each problem has {size} instances of {sizes.min()} to {sizes.max()} points")
    sizes = _numbers(runs.large.values(), "points")
    yield Claim(f"These have {sizes.min():,} to {sizes.max():,} points")
    small = [*random, *real, *runs.adversarial.values()]
    yield Claim(
        "The optimum is proved for every", not any(each.cohort.runs["against_bound"].any() for each in small)
    )


def _ratios(runs: Runs) -> Iterator[Claim]:
    one, two, robust = (runs.random[problem] for problem in (ONE_ROBUST, TWO, TWO_ROBUST))
    yield Claim(
        "`outliers-greedy` beats `outliers-lp`", one.mean("outliers-greedy") < one.mean("outliers-lp")
    )
    largest = max(two.approximations, key=lambda name: factor(runs, TWO, name))
    yield Claim(
        f"`{largest}` has the largest factor and the best mean", _order(two, two.approximations)[0] == largest
    )
    same = list(two.runs("sharp")["ratio"]) == list(two.runs("tree-branch")["ratio"])
    yield Claim("have the same ratios for two radii without outliers", same)
    before, after = (_order(robust, robust.approximations, stage) for stage in (PUBLISHED, FILLED))
    widths = [robust.mean(before[-1], stage) - robust.mean(before[0], stage) for stage in (PUBLISHED, FILLED)]
    yield Claim("but keeps their order", before == after and widths[1] < widths[0])
    yield Claim("No filled algorithm catches up", _greedy_wins(runs.random.values(), FILLED))
    second = {_order(each, each.approximations)[0] for each in runs.models.values()}
    yield Claim(
        "`tree-branch` is the best of the", _greedy_wins(runs.models.values()) and second == {"tree-branch"}
    )
    worst = max(each.worst(name) for each in runs.random.values() for name in each.approximations)
    yield Claim(f"no approximation algorithm reaches a ratio of {math.floor(worst) + 1}.")
    swept = pd.concat(results.runs for name, results in runs.experiments.items() if "parameters" in name)
    top = swept[~swept["algorithm"].isin(BASELINES)].sort_values("ratio").iloc[-1]
    yield Claim(f"the sweeps reach {top['ratio']:.2f}.", top["counts"] == "8,6")
    several = [runs.adversarial[problem] for problem in PROBLEMS if problem != ONE_ROBUST]
    trees = [each.results.select(where={"family": ["firefighter"]}) for each in several]
    means = pd.concat(_by(each, "family", "ratio") for each in trees)
    yield Claim(
        f"`tree-branch` is optimal and `greedy-cover` has the ratio {means[GREEDY].min():g}.",
        (means["tree-branch"] <= 1 + TOLERANCE).all() and means[GREEDY].nunique() == 1,
    )
    yield Claim("Polishing also fails on some", all(each.worst(GREEDY, POLISHED) > 1.5 for each in several))


def _large(runs: Runs) -> Iterator[Claim]:
    robust, three = runs.large[TWO_ROBUST], runs.large[THREE]
    best = pd.concat(each.cohort.runs for each in (robust, three)).groupby("case")["ratio"].min()
    yield Claim("some polished answer is within 10% of the bound", best.max() <= 1.1)
    ahead = all(robust.mean(name) > 1.25 * robust.mean(GREEDY) for name in robust.approximations)
    yield Claim("`greedy-cover` is still far ahead", ahead)
    yield Claim(
        "`compress-exact` is level with it", abs(three.mean("compress-exact") - three.mean(GREEDY)) < 0.05
    )
    yield Claim("no longer closes the gap", robust.mean("bottom-up", POLISHED) > 1.03 * best.mean())


def _round_or_cut(runs: Runs) -> Iterator[Claim]:
    parts, robust = (runs.random, runs.real), runs.random[TWO_ROBUST]
    gaps = lp_gaps(robust, TWO_ROBUST)
    yield Claim(f"equals the optimum on {count_tight(robust, TWO_ROBUST)} of {len(gaps)} random instances")
    widest = max(lp_gaps(part[problem], problem).max() for part in parts for problem in LP_ALGORITHMS)
    yield Claim(f"never more than {math.ceil(1000 * (widest - 1)) / 10}% above the LP bound")
    with_cuts = sum(count_with_cuts(part[TWO_ROBUST].runs(name)) for part in parts for name in DIRECTIONS)
    yield Claim("makes a cut on any random or real instance", with_cuts == 0)
    every = pd.concat(results.runs for results in runs.experiments.values()).query("master == 'simplex'")
    cutting = set(every.loc[every["outer_cuts"] + every["inner_cuts"] > 0, "family"])
    yield Claim("only instances that are built against it need a cut", cutting == {"lp-gap"})
    up, down = (robust.runs(name).set_index("case") for name in DIRECTIONS)
    quotients = up["dilation"] / down["dilation"]
    better, worse = (quotients > 1 + TOLERANCE).sum(), (quotients < 1 - TOLERANCE).sum()
    yield Claim(
        f"the same dilation {len(up) - better - worse} times. "
        f"Otherwise `top-down` is better {better} times, and `bottom-up` {worse} times."
    )
    yield Claim(f"`top-down` solves {down['lp_solves'].sum() / up['lp_solves'].sum():.1f} times as many LPs")
    cuts = _by(runs["cuts"], "counts", "inner_cuts").astype(int)
    few, many = cuts.loc["1,1"], cuts.loc["8,1"]
    yield Claim(f"each makes {few['bottom-up']} inner cuts", few["bottom-up"] == few["top-down"])
    yield Claim(f"`bottom-up` makes {many['bottom-up']} and `top-down` makes {many['top-down']:,}")

    def ellipsoid_has_more(column: str) -> list[bool]:
        means = _by(runs["masters"], "n", column)
        return [more for name in DIRECTIONS for more in means[f"{name} (ellipsoid)"] > means[name]]

    yield Claim(f"up to {runs['masters'].texts['n'].astype(int).max()} uniform points")
    yield Claim("is slower at every size", all(ellipsoid_has_more("seconds")))
    yield Claim(
        "better solutions and weaker",
        not any(ellipsoid_has_more("ratio") + ellipsoid_has_more("lower_bound")),
    )
    means = _by(runs["masters"], "n", "ratio")
    between = [
        means[f"{name} (ellipsoid)"].between(means[GREEDY], means[RANDOM]).all() for name in DIRECTIONS
    ]
    yield Claim("beat `random`, but not `greedy-cover`", all(between))
    yield Claim("so it has to cut", all(ellipsoid_has_more("outer_cuts")))
    yield Claim("has to use more of the balls", all(ellipsoid_has_more("balls_used")))


def _many_radii(runs: Runs) -> Iterator[Claim]:
    parts = runs.many_radii
    for name in ("tree-branch", GREEDY):
        yield Claim(f"of `{name}` stays {_span(each.mean(name) for each in parts.values())}.")
    leads = [
        parts[f"{t} radii"].mean("compress-exact") - parts[f"{t} radii"].mean(GREEDY) for t in range(4, 9)
    ]
    yield Claim("is about level with the greedy", max(abs(lead) for lead in leads) < 0.07)
    branched, allowed = (branching(runs, label) for label in ("tree-branch", ONE_EXTRA))
    yield Claim(
        f"it branches on {branched.sum()} of {len(branched)}, and on none if it may use one extra ball",
        not allowed.any(),
    )
    branches, ratios = (_by(runs["extra-balls"], "classes", column) for column in ("branches", "ratio"))
    plain = branches["tree-branch"].astype(int)
    doubles = (plain / plain.shift()).dropna().between(1.7, 2.4).all()
    yield Claim(
        f"about doubles with each radius, from {plain['4']} with four radii to {plain['8']} with", doubles
    )
    yield Claim(
        "removes all branching there, and lowers the dilation to a thousandth",
        branches[ONE_EXTRA].max() == 0 and ratios[ONE_EXTRA].round(6).eq(0.001).all(),
    )
    yield Claim("one more ball is worth far less", gains(runs, "3,6").max() < 50)


def _parameters(runs: Runs) -> Iterator[Claim]:
    two, robust, three = (runs[f"parameters{ending}"] for ending in ("", "-with-outliers", "-three-radii"))

    def along(results: Results, parameter: str, **held: str) -> pd.DataFrame:
        return _by(results.select(where={key: [value] for key, value in held.items()}), parameter, "ratio")

    texts = pd.concat(results.texts for results in (two, robust, three))
    [points] = texts["n"].unique()
    yield Claim(f"with {points} points and {texts['seed'].nunique()} seeds")
    yield Claim("the bars are 95% intervals")
    radii = along(robust, "radii", counts="2,6", d="2", outliers="5%")
    three_radii = along(three, "radii", counts="1,3,8", d="2")
    peaks = {radii[name].idxmax() for name in DIRECTIONS} | {
        three_radii[f"compress-{name}"].idxmax() for name in DIRECTIONS
    }
    yield Claim("worst when the radii are close but unequal", peaks == {"1.5,1", "2,1.4,1"})
    radii = along(two, "radii", counts="2,6", d="2")
    yield Claim("its mean jumps above it", radii.at["2,1", "cgk"] > radii.at["1.5,1", "cgk"] + 0.3)
    lead = radii["compress-lp"] - radii["compress-greedy"]
    yield Claim("loses to `compress-lp` at close radii, and wins", lead["1.5,1"] < 0 < lead["8,1"])
    for results, counts, name in ((robust, "8,6", "bottom-up"), (three, "4,3,8", "compress-bottom-up")):
        means = _by(results, "counts", "ratio").loc[counts]
        yield Claim(f"of `{name}` is {means[name]:.1f}, and that of `sharp` is {means['sharp']:.1f}.")
    highest = max(_by(results, "d", "ratio").loc["32"].max() for results in (two, robust))
    yield Claim(f"In 32 dimensions, every mean ratio for two radii is below {math.ceil(10 * highest) / 10}")
    yield Claim(
        f"`compress-bottom-up` rises to {_by(three, 'd', 'ratio').at['32', 'compress-bottom-up']:.1f}."
    )
    yield Claim(
        "because they leave them unused", _by(robust, "counts", "balls_used").at["8,6", "bottom-up"] < 2
    )
    shares = along(robust, "outliers", radii="3,1", counts="2,6", d="2").drop("0%")
    yield Claim("Their share matters little", (shares.max() / shares.min()).max() < 1.25)


def _times(runs: Runs) -> Iterator[Claim]:
    medians = runs["times"].runs.groupby(["problem", "algorithm"])["seconds"].median()
    yield Claim("each algorithm's median is below a tenth of a second", medians.max() < 0.1)
    scaling = (
        runs["scaling"].runs.astype({"n": int}).groupby(["problem", "algorithm", "n"])["seconds"].median()
    )
    slopes = {
        key: slope(list(own.index.get_level_values("n")), list(own))
        for key, own in scaling.groupby(level=[0, 1])
    }
    compressions = [value for (_, name), value in slopes.items() if name.startswith("compress")]
    yield Claim("pulls the slopes below one", max(compressions) < 1)
    yield Claim(
        "Here the approximation algorithms beat `greedy-cover`", scaling[THREE, :, 16000].idxmax() == GREEDY
    )
    with_lps = [slopes[TWO, "cgk"], *(slopes[TWO_ROBUST, name] for name in DIRECTIONS)]
    yield Claim("grow up to quadratically", min(with_lps) > 1.3 and max(with_lps) < 2.5)
    dilations = relative_runs(runs["anytime"]).pivot_table("dilation", "file", "algorithm", "median")
    early = dilations["auto time_limit=1"]
    yield Claim(
        "Within a second, it beats that of `greedy-cover` on a net, and is within 10% of the best",
        (early < dilations["greedy-cover net=0.25"]).all() and early.max() <= 1.1,
    )


def claims(runs: Runs) -> list[Claim]:
    topics = (_findings, _method, _ratios, _large, _round_or_cut, _many_radii, _parameters, _times)
    return [claim for topic in topics for claim in topic(runs)]


def false_claims(runs: Runs, pages: Mapping[str, str]) -> list[str]:
    """What must be rewritten, and each number in the findings of docs/study.md that no claim accounts for."""
    prose = " ".join(map(prose_of, pages.values()))
    unchecked = prose_of(pages["docs/study.md"]).partition("Running the study again")[0]
    complaints = []
    for words, holds in claims(runs):
        if words not in prose:
            complaints.append(f'the runs say "{words}", but no page does')
        elif not holds:
            complaints.append(f'the runs do not bear out "{words}"')
        unchecked = unchecked.replace(words, "")
    numbers = re.findall(r"\S* ?\d\S*", re.sub(r"`[^`]*`", "", unchecked))
    return complaints + [f'no claim checks the number in "{place}"' for place in numbers]
