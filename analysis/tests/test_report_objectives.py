"""Runs for the fewest balls or outliers are judged by their value, and never pooled with others."""
import csv
import io

import pytest
from folders import run, series

from nukc_analysis import InputError, compare, table, write_report
from nukc_analysis.published import published_table


def objective_rows(objectives):
    """`few` has the better value wherever the dilation is given, and always the worse dilation."""
    return [
        run(name, f"{objective}-{n}", ratio, n=n, file="x.tsp", objective=objective, value=2 * ratio,
            value_bound=1, dilation=dilation)
        for objective in objectives
        for n in (10, 20)
        for name, dilation, least in (("few", 4, 1), ("many", 2, 3))
        for ratio in [dilation / 2 if objective == "dilation" else least]
    ]


def fields(shown, *columns):
    return [[row[column] for column in columns] for row in csv.DictReader(io.StringIO(shown.to_csv()))]


def test_a_table_gives_each_objective_its_own_rows(results_of):
    results = results_of(objective_rows(["dilation", "count"]))
    assert fields(table(results), "problem", "mean ratio") == [
        ["two radii", "2"], ["two radii", "1"],
        ["two radii, fewest balls", "1"], ["two radii, fewest balls", "3"]]
    by_size = table(results, rows=["n"], columns=["algorithm"], measures=["mean:ratio"])
    assert fields(by_size, "objective", "n") == [
        [name, n] for name in ("count", "dilation") for n in ("10", "20")]
    assert "For the fewest balls, the value and its ratio" in by_size.to_markdown()


def test_pairs_compare_what_was_to_be_least(results_of):
    assert fields(compare(results_of(objective_rows(["outliers"]))), "A", "A wins") == [["few", "2"]]
    assert fields(compare(results_of(objective_rows(["dilation", "count"]))), "objective", "A wins") == [
        ["least dilation", "0"], ["fewest balls", "2"]]


def test_a_pair_has_no_row_for_an_objective_that_it_never_shared(results_of):
    rows = [row for row in objective_rows(["dilation", "count"])
            if (row["algorithm"], row["objective"]) != ("many", "count")]
    assert fields(compare(results_of(rows)), "objective", "instances") == [["least dilation", "2"]]


def test_each_objective_has_its_own_figures(results_of, tmp_path):
    write_report(results_of(objective_rows(["dilation", "outliers"])), tmp_path / "report")
    figures = {path.stem for path in (tmp_path / "report/figures").iterdir()}
    assert {name for name in figures if "along" in name or "against" in name} == {
        f"{kind}-{goal}" for kind in ("ratio-along-n", "time-along-n", "many-against-few")
        for goal in ("least-dilation", "fewest-outliers")}
    assert "Performance profile of value" in (tmp_path / "report/index.html").read_text()


def test_published_dilations_are_not_set_beside_other_objectives(results_of, tmp_path):
    (tmp_path / "values.csv").write_text("file,published,kind,source\nx.tsp,2,optimum,a paper\n")
    with pytest.raises(InputError, match="no row matches"):
        published_table(results_of(objective_rows(["count"])), tmp_path / "values.csv")


def test_a_folder_without_the_columns_is_about_the_dilation(results_of):
    runs = results_of(series("old", [1.5])).runs
    assert runs[["objective", "value", "value_bound"]].values.tolist() == [["dilation", 3, 1]]
