"""A run with extra balls is marked wherever it shows, and wins nothing."""
import csv
import io

import pytest
from folders import run, series, write_folder
from test_report_figures import drawn

from nukc_analysis import compare, load, table, write_report
from nukc_analysis.figures.along import ratio_along
from nukc_analysis.figures.profiles import quotients_to_best
from nukc_analysis.published import published_table
from nukc_analysis.sweeps import sweeps_of

NOTE = "Includes runs with extra balls"


def sweep_rows(extra_balls, seeds=(1, 2)):
    """`loose` is the best and the fastest everywhere, and uses `extra_balls` at n = 20 alone."""
    return [
        run(name, f"{n}-{seed}", ratio + seed / 100, n=n, seconds=ratio, file="x.tsp",
            extra_balls=extra_balls if (name, n) == ("loose", 20) else 0)
        for n in (10, 20)
        for seed in seeds
        for name, ratio in (("loose", 1.1 if n == 10 else 0.5), ("good", 1.5), ("poor", 2))
    ]


def published(tmp_path):
    path = tmp_path / "values.csv"
    path.write_text("n,published,kind,source\n10,2.50,optimum,A\n20,2.50,optimum,A\n")
    return path


@pytest.mark.parametrize("extra_balls", [0, 1])
def test_every_table_and_figure_has_the_mark_exactly_if_a_run_has_extra_balls(tmp_path, extra_balls):
    rows = sweep_rows(extra_balls)
    rows[-3]["fault"] = "a broken guarantee"
    results = load(write_folder(tmp_path / "runs", rows))
    folder = write_report(results, tmp_path / "report", published=published(tmp_path)).parent
    signs = {".md": ["‡", NOTE], ".tex": [r"\ddagger", NOTE], ".csv": ["with extra balls"], ".svg": ["‡"]}
    paths = [path for path in folder.glob("*/*") if path.suffix in signs and path.stem != "provenance"]
    assert {"trouble", "published", "statuses", "profile-time", "good-against-loose", "time-along-n"} <= {
        path.stem for path in paths
    }
    for path in paths:
        text = path.read_text(encoding="utf-8")
        assert all((sign in text) == bool(extra_balls) for sign in signs[path.suffix]), path.name
        if extra_balls and path.suffix in (".md", ".tex"):
            assert text.count(signs[path.suffix][0]) > 1, path.name  # not in the note alone
    page = (folder / "index.html").read_text(encoding="utf-8")
    assert page.count(NOTE) == extra_balls * len({path.stem for path in paths})


def test_a_value_with_extra_balls_is_never_the_best(results_of):
    made = table(results_of(sweep_rows(2)), rows=["n"], columns=["algorithm"], measures=["max:ratio"])
    assert made.to_markdown().splitlines()[2:4] == [
        "| 10 | 2 | **1.120** | 1.520 | 2.020 |",
        "| 20 | 2 | 0.520‡ | **1.520** | 2.020 |",
    ]
    rows = csv.DictReader(io.StringIO(made.to_csv()))
    assert [row["worst ratio: loose with extra balls"] for row in rows] == ["", "2"]


def test_one_of_several_runs_on_an_instance_marks_it(results_of):
    rows = [run("a", 0, 1), run("a", 0, 1, seed=2, extra_balls=1)]
    made = table(results_of(rows), measures=["max:ratio", "mean:extra_balls"])
    assert "| 1.000‡ | 0.500‡ |" in made.to_markdown()


def test_a_pair_marks_only_the_algorithm_that_used_them(results_of):
    text = compare(results_of(sweep_rows(1))).to_markdown()
    assert "| loose‡ | good | 4 | 4 |" in text and "| good | poor | 4 | 4 |" in text


def test_extra_balls_reach_no_published_value(results_of, tmp_path):
    rows = sweep_rows(1)
    rows[0].update(extra_balls=1, dilation=0.1)  # its other seed has none, and counts alone
    text = published_table(results_of(rows), published(tmp_path)).to_markdown()
    assert "| 10 | 2.50 | **2.24** |" in text and "| 20 | 2.50 | 1.02‡ |" in text
    assert "of 2 values: loose 1," in text


def test_extra_balls_set_the_best_of_a_profile_only_where_nothing_else_finished(results_of):
    rows = series("loose", [0.5, 0.5], extra_balls=1) + [run("a", 0, 1), run("a", 1, None, status="timeout")]
    quotients = quotients_to_best(results_of(rows), "dilation")
    assert quotients.to_dict("list") == {"a": [1, float("inf")], "loose": [1, 1]}


def test_a_curve_and_its_bars_go_below_one(results_of):
    [sweep] = sweeps_of(results_of(sweep_rows(1, seeds=(1, 2, 3, 4, 50))), "n")
    axes = drawn(ratio_along(sweep)).axes[0]
    assert axes.get_ylim()[0] < 0.51
    assert axes.collections[0].get_segments()[1][0].tolist() == [20, 0.51]
