"""The table with a row for each instance."""
import pytest
from folders import run, series
from test_report_tables import cells, records

from nukc_analysis import InputError, instance_table, write_report
from nukc_analysis import report


def benchmark():
    small = {"family": "", "file": "data/pr226.tsp", "n": 226, "counts": "10", "reference": 100}
    large = {**small, "file": "data/u1060.tsp", "n": 1060, "reference_kind": "bound"}
    return [
        run("a", "s", 1.0, status="optimal", seconds=2, **small),
        run("b", "s", 1.5, seconds=0.25, **small),
        run("a", "l", None, status="timeout", seconds=60, **large),
        run("b", "l", 1.25, seconds=1, **large),
    ]


def test_values_failures_and_the_summary_are_those_worked_out_by_hand(results_of):
    made = instance_table(results_of(benchmark()))
    assert cells(made) == [
        ["instance", "n", "balls", "reference", "a: dilation", "a: time (s)", "b: dilation", "b: time (s)"],
        ["pr226", "226", "10", "100", "**100\\***", "2.0", "150", "0.25"],
        ["u1060", "1,060", "10", "100†", "timeout", "–", "**125**", "1.0"],
        ["finished", "", "", "", "1 of 2", "", "2 of 2", ""],
        ["mean ratio", "", "", "", "**1.000**", "", "1.500", ""],
        ["median time", "", "", "", "", "2.0", "", "**0.25**"],
    ]
    row = records(made)[1]
    assert [row[key] for key in ("reference kind", "a: dilation", "a: dilation status")] == [
        "bound",
        "",
        "timeout",
    ]
    assert "the instances that all algorithms finished" in made.to_markdown()
    assert "\\midrule\nfinished &" in made.to_latex() and made.to_html().count("<tbody>") == 2


def test_ratios_to_a_bound_are_marked(results_of):
    assert [row[6] for row in cells(instance_table(results_of(benchmark()), measure="ratio"))[1:3]] == [
        "1.500",
        "**1.250†**",
    ]
    with pytest.raises(InputError, match="did you mean 'ratio'"):
        instance_table(results_of(benchmark()), measure="ratios")


def test_a_name_says_what_tells_the_instance_from_others(results_of):
    rows = [
        run("a", 0),
        run("a", 1, seed=2, d=3),
        run("a", 2, family="road", d="", radii="2,1", outliers="5%"),
    ]
    rows += [
        run("a", file, family="", file=file, d="", seed=seed)
        for file in ("p/x.csv", "q/x.csv")
        for seed in (1, 2)
    ]
    shown = cells(instance_table(results_of(rows)))
    assert [row[0] for row in shown[1:6]] == [
        "uniform d=2 seed=1",
        "uniform d=3 seed=2",
        "road",
        "p/x.csv",
        "q/x.csv",
    ]
    assert shown[0][1:5] == ["n", "radii", "balls", "outliers"] and shown[3][1:5] == [
        "10",
        "2,1",
        "1,2",
        "5%",
    ]


def test_seeds_repetitions_and_missing_runs(results_of):
    rows = [
        run("a", 0, ratio, seed=seed, repetition=number, seconds=time, status=status)
        for seed, ratio, status in ((1, 1, "optimal"), (2, 2, "feasible"))
        for number, time in enumerate((0.9, 1.1))
    ]
    made = instance_table(results_of(rows + [run("b", 1, n=20)]))
    assert cells(made)[1][4:] == ["3", "1.0 (20%)", "not run", "–"]
    assert "Several seeds" in made.to_markdown() and "their spread" in made.to_markdown()


def test_extra_balls_are_never_the_best(results_of):
    rows = series("loose", [0.5], extra_balls=1) + series("a", [1]) + series("b", [2])
    assert cells(instance_table(results_of(rows)))[1][4::2] == ["1‡", "**2**", "4"]


def test_problems_have_their_own_summaries_and_in_a_report_their_own_tables(results_of, tmp_path):
    unread = run("a", 2, None, classes="", status="bad-input", reference=0)
    results = results_of([run("a", 0, 1), run("a", 1, 3, classes=1), unread])
    means = {row[0]: row[4] for row in cells(instance_table(results))}
    assert (means["two radii: mean ratio"], means["one radius: mean ratio"]) == ("1.000", "3.000")
    tables = write_report(results, tmp_path / "report").parent / "tables"
    assert {path.stem for path in tables.glob("instances*")} == {
        "instances-two-radii",
        "instances-one-radius",
        "instances-not-read",
    }
    assert "bad-input" in (tables / "instances-not-read.md").read_text()


def test_a_very_long_table_is_written_only_on_request(results_of, tmp_path, monkeypatch):
    monkeypatch.setattr(report, "MOST_INSTANCES_UNASKED", 1)
    results, path = results_of(series("a", [1, 2])), tmp_path / "report/tables/instances.md"
    write_report(results, tmp_path / "report")
    assert not path.exists()
    write_report(results, tmp_path / "report", per_instance="ratio")
    assert "| reference | ratio |" in path.read_text()


def test_latex_continues_a_wide_table_with_the_same_instances(results_of):
    rows = [run(name, 0, 1 + place) for place, name in enumerate("abcde")]
    lines = instance_table(results_of(rows)).to_latex().splitlines()
    assert [line for line in lines if line.startswith("uniform")] == [
        r"uniform & 10 & 1,2 & 2 & \textbf{2} & 0.50 & 4 & 0.50 & 6 & 0.50 \\",
        r"uniform & 10 & 1,2 & 2 & 8 & 0.50 & 10 & 0.50 \\",
    ]
