"""An algorithm looks the same in every figure, and unlike the others in it."""
import itertools

import pytest
from folders import run
from test_report_figures import drawn

from nukc_analysis.figures.along import ratio_along, time_along
from nukc_analysis.figures.profiles import profile
from nukc_analysis.figures.ratios import ratio_distribution
from nukc_analysis.figures.series import BUILT_IN, FIXED, FREE_COLORS, FREE_MARKERS, style_of
from nukc_analysis.sweeps import sweeps_of

GENERAL = ["sharp", "tree-branch", "greedy-cover", "random", "local-search", "exact", "auto"]


def rows_of(bases):
    return [run(label, n, n=n, base_algorithm=base) for label, base in bases.items() for n in (10, 20)]


def look(line):
    return line.get_color(), line.get_marker(), line.get_fillstyle(), line._unscaled_dash_pattern


def in_gray(style):
    return style["marker"], style["fillstyle"], style["linestyle"]


def test_a_look_depends_on_neither_the_figure_nor_the_folder_nor_the_selection(results_of):
    bases = {"cgk": "cgk", "mine": "external", "sharp net=0.25": "sharp", "ours": "sharp"}
    whole = results_of(rows_of(bases))
    other = results_of(rows_of({"auto": "auto", **dict(reversed(bases.items()))}))
    seen = {label: set() for label in [*bases, "auto"]}
    for results in (whole, other, whole.select(algorithms=["ours", "mine"])):
        [sweep] = sweeps_of(results, "n")
        for chart in (ratio_along(sweep), time_along(sweep), profile(results, "seconds")):
            for label, line in zip(results.algorithms, drawn(chart).axes[0].lines, strict=True):
                seen[label].add(repr(look(line)))
    assert [len(looks) for looks in seen.values()] == [1] * 5
    worst = [line for line in drawn(ratio_distribution(whole)).axes[0].lines if line.get_marker() == "o"]
    assert [line.get_color() for line in worst] == [style_of(label, whole)["color"] for label in bases]


@pytest.mark.parametrize(
    "rivals",
    [
        ["gonzalez", "hochbaum-shmoys", "outliers-greedy", "outliers-lp"],
        ["cgk", "compress-greedy", "compress-lp", "compress-exact", "bottom-up", "top-down"],
        ["compress-bottom-up", "compress-top-down", "compress-exact"],
    ],
)
def test_the_algorithms_for_one_problem_share_neither_color_nor_marker(rivals):
    for key in ("color", "marker"):
        assert len({style_of(name)[key] for name in rivals + GENERAL}) == len(rivals + GENERAL)


def test_no_two_fixed_looks_are_alike():
    assert [(a, b) for a, b in itertools.combinations(FIXED, 2) if FIXED[a].resembles(FIXED[b])] == []
    assert not {(look.fill, look.marker) for look in FIXED.values()} & set(FREE_MARKERS)


def test_variants_differ_in_color_and_in_gray(results_of):
    labels = ["sharp", "sharp+fill", "sharp+polish", "sharp net=0.25", "sharp+tighten", "cgk", "ours"]
    results = results_of(rows_of(dict.fromkeys(labels, "sharp")))
    styles = [style_of(label, results) for label in labels]
    assert len({style["color"] for style in styles}) == len(labels)
    assert styles[0] == style_of("sharp")
    assert len(set(map(in_gray, styles))) == len(labels)
    assert in_gray(style_of("sharp net=0.25")) == in_gray(styles[3])


def test_a_users_variants_differ_in_color_in_every_figure(results_of):
    labels = [f"mine depth={depth}" for depth in range(5)]
    results = results_of(rows_of(dict.fromkeys(labels, "external")))
    [sweep] = sweeps_of(results, "n")
    for chart in (ratio_along(sweep), time_along(sweep), profile(results, "seconds")):
        assert len({line.get_color() for line in drawn(chart).axes[0].lines}) == len(labels)
    worst = [line for line in drawn(ratio_distribution(results)).axes[0].lines if line.get_marker() == "o"]
    assert len({line.get_color() for line in worst}) == len(labels)


def test_many_algorithms_of_the_user_do_not_collide(results_of):
    labels = [f"mine depth={depth}" for depth in range(len(FREE_MARKERS))]
    results = results_of(rows_of(dict.fromkeys(labels, "external")))
    styles = [style_of(label, results) for label in labels]
    assert len({(style["marker"], style["fillstyle"]) for style in styles}) == len(labels)
    assert {style["color"] for style in styles} == set(FREE_COLORS)
    assert not set(FREE_COLORS) & {look.color for look in BUILT_IN.values()}
