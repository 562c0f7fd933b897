"""Several folders as one: no run counts twice, and no label means two things in silence."""
import pytest
from folders import run, series, write_folder
from test_report_tables import cells

from nukc_analysis import InputError, load, table, write_report
from nukc_analysis.provenance import provenance_table, warnings_about


@pytest.fixture
def both(tmp_path):
    def load_both(first, second, **provenance):
        one = write_folder(tmp_path / "one", first, name="old")
        return load(one, write_folder(tmp_path / "two", second, **{"name": "new", **provenance}))

    return load_both


def worst(results, **layout):
    return cells(table(results, measures=["max:ratio"], **layout))[1:]


def test_a_shared_run_counts_once_but_belongs_to_both_experiments(both):
    results = both(series("a", [3, 1]), series("a", [3]) + [run("a", 2, 2)])
    assert len(results.runs) == 3 and worst(results) == [["a", "3", "3.000"]]
    assert worst(results, rows=["experiment"]) == [["old", "a", "2", "3.000"], ["new", "a", "2", "3.000"]]
    assert "Covers 3 instances" in table(results, rows=["experiment"]).to_markdown()
    assert results.select(where={"experiment": ["new"]}).runs["experiment"].tolist() == ["new", "new"]
    with pytest.raises(InputError, match="unknown value of experiment 'nwe'"):
        results.select(where={"experiment": ["nwe"]})


def test_a_folder_given_twice_is_read_once(tmp_path):
    folder = write_folder(tmp_path / "one", series("a", [1]))
    assert table(load(folder, folder / "../one")).to_csv() == table(load(folder)).to_csv()


@pytest.mark.parametrize(
    "second, expected",
    [
        ({"reference": 4, "reference_kind": "optimum"}, [4, "optimum", 1.5]),
        ({"reference": 3, "reference_kind": "bound"}, [3, "bound", 2]),
        ({"reference": 1, "reference_kind": "bound"}, [2, "bound", 3]),
        ({"reference": 1, "reference_kind": "bound", "dilation": 2}, [2, "optimum", 3]),
    ],
)
def test_an_instance_gets_its_best_reference(both, second, expected):
    other = {"dilation": 5, **second}
    ratio = other["dilation"] / other["reference"]
    runs = both([run("a", 0, 3, reference_kind="bound")], [run("b", 0, ratio, **other)]).runs
    assert runs.loc[0, ["reference", "reference_kind", "ratio"]].tolist() == expected
    assert runs.loc[1, "ratio"] == other["dilation"] / expected[0]


def test_a_solution_below_another_folders_bound_is_a_fault(both):
    results = both([run("a", 0, 1)], [run("b", 0, 1, reference=3, reference_kind="bound")])
    assert "1 run broke a guarantee or a bound" in warnings_about(results)[0]


@pytest.mark.parametrize(
    "instance, fields, reason",
    [
        (1, {"net": "0.25"}, "in net,"),
        (0, {"time_limit": 60, "run": "other"}, "in time_limit,"),
        (0, {"run": "other"}, "in its code or a limit,"),
    ],
)
def test_a_label_with_two_meanings_is_kept_apart(both, instance, fields, reason):
    results = both([run("a", 0, time_limit=5)], [run("a", instance, **{"time_limit": 5, **fields})])
    assert results.algorithms == ["a [old]", "a [new]"]
    assert reason in " ".join(table(results).notes)


def test_other_limits_on_other_instances_are_pooled_and_stated(both):
    results = both([run("a", 0, time_limit=5)], [run("a", 1, time_limit=60)])
    assert worst(results) == [["a", "2", "1.000"]]
    assert "Pooled over time limits of 5 and 60 s: a." in table(results).notes
    assert warnings_about(results.select(where={"experiment": ["new"]})) == []
    assert (
        "different memory limits" in warnings_about(both([run("a", 0)], [run("a", 1)], memory_limit_mb=8))[0]
    )


def test_an_option_that_an_older_folder_lacks_makes_no_difference(both):
    results = both([run("a", 0)], [run("a", 1, fill="false", extra_balls_allowed=0)])
    assert (results.algorithms, warnings_about(results)) == (["a"], [])


def test_code_that_cannot_be_compared_is_noted(both):
    results = both([run("mine", 0, base_algorithm="external")], [run("mine", 1, base_algorithm="external")])
    assert "whether its code was the same" in warnings_about(results)[0]


def test_one_algorithm_under_two_labels_gets_the_first(both):
    results = both([run("a", 0, run="same")], [run("ours", 0, run="same"), run("ours", 1)])
    assert worst(results) == [["a", "2", "1.000"]]
    assert "ours of new is the same algorithm as a" in warnings_about(results)[0]


def test_experiments_with_nothing_in_common_get_rows_of_their_own(both):
    assert worst(both([run("a", 0)], [run("b", 1)])) == [
        ["old", "a", "1", "1.000"],
        ["new", "b", "1", "1.000"],
    ]


def test_experiments_of_one_name_go_by_their_folders(both):
    assert both([run("a", 0)], [run("a", 1)], name="old").runs["experiment"].tolist() == ["one", "two"]


def test_columns_that_only_one_folder_has_are_filled_and_kept_apart(both):
    second = [run("b", 0, metric="manhattan", d=7)]
    runs = both([run("a", 0)], second, parameters=["metric"], algorithm_parameters=["d"]).runs
    assert runs[["metric", "d", "param_d"]].values.tolist() == [
        ["manhattan", "2", ""],
        ["manhattan", "2", "7"],
    ]


def test_the_provenance_counts_the_runs_of_all_folders(both, tmp_path):
    other = [{"id": "e2", "revision": "def456"}]
    second = series("a", [1]) + series("b", [1, 1], environment="e2")
    results = both(series("a", [1, 1]), second, planned_runs=4, environments=other, repetitions=3)
    apart = provenance_table(*(load(tmp_path / name) for name in ("one", "two", "one")))
    assert cells(provenance_table(results)) == cells(apart)
    assert cells(apart)[1:6] == [
        ["runs", "5 of 6"],
        ["runs of old", "2 of 2"],
        ["runs of new", "3 of 4"],
        ["distinct runs", "4"],
        ["repetitions", "unknown (old); 3 (new)"],
    ]
    page = write_report(results, tmp_path / "report").read_text(encoding="utf-8")
    for said in ("abc123", "def456", "2 different builds", "The experiment new is unfinished: 3 of 4"):
        assert said in page


def test_the_provenance_gives_the_time_limits_that_the_runs_had(results_of):
    results = results_of([run("a", 0, time_limit=60), run("b", 0, time_limit=5)], time_limit=60)
    assert ["time limit (s)", "5 or 60"] in cells(provenance_table(results))


def test_experiments_without_a_common_instance_each_get_their_distributions(both, tmp_path):
    def figures(results):
        folder = write_report(results, tmp_path / "report").parent / "figures"
        return {path.stem for path in folder.glob("*.svg") if path.stem.startswith(("ratios", "profile-q"))}

    first = [run("a", 0, 1), run("b", 0, 2)]
    assert figures(both(first, [run("a", 1, 1), run("c", 1, 3)])) == {
        f"{figure}-in-{name}" for figure in ("ratios", "profile-quality") for name in ("old", "new")
    }
    assert figures(both(first, [run("c", 0, 3)])) == {"ratios", "profile-quality"}
