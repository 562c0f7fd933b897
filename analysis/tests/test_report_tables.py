import csv
import io

import pytest
from folders import run, series

from nukc_analysis import InputError, table


def cells(made):
    return [
        [cell.strip() for cell in line.strip("|").split("|")]
        for line in made.to_markdown().splitlines()
        if line.startswith("|") and "---" not in line
    ]


def records(made):
    return list(csv.DictReader(io.StringIO(made.to_csv())))


def test_the_default_table_has_the_values_worked_out_by_hand(results_of):
    rows = [run("a", i, ratio, seconds=time) for i, (ratio, time) in enumerate([(1, 1), (2, 2), (3, 30)])]
    made = table(results_of(rows + series("b", [2.5, 2.5, 2.5], guarantee=8, seconds=0.0123)))
    assert cells(made) == [
        ["algorithm", "instances", "mean ratio", "worst ratio", "proven factor", "median time (s)"],
        ["a", "3", "**2.000 \\[1.000, 3.000\\]**", "3.000", "**6**", "2.0"],
        ["b", "3", "2.500 \\[2.500, 2.500\\]", "**2.500**", "8", "**0.012**"],
    ]
    assert [records(made)[0][f"mean ratio {key}"] for key in ("ci95", "from", "to")] == ["", "1", "3"]


def test_an_interval_needs_five_instances(results_of):
    # The deviation of 1 to 5 is sqrt(2.5), and Student's t for 4 degrees of freedom is 2.7764.
    five = table(results_of(series("a", [1, 2, 3, 4, 5])))
    assert cells(five)[1][2] == "3.000 ± 1.963" and "95% interval" in five.to_markdown()
    assert float(records(five)[0]["mean ratio ci95"]) == pytest.approx(2.7764 * 0.5**0.5, abs=1e-4)
    four = table(results_of(series("a", [1, 2, 3, 4]))).to_markdown()
    assert "±" not in four and "Fewer than 5 instances give no interval" in four


def own_rows():
    rows = series("sharp", [2, 2], widen="", polish="false")
    rows += series("sharp+polish", [1.1, 1.1], widen="", polish="true")
    for widen in (2, 10):
        rows += series(f"mine widen={widen}", [1 + widen / 8] * 2, widen=widen, polish="")
    return rows


def test_a_parameter_of_an_algorithm_makes_columns_within_one_comparison(results_of):
    results = results_of(own_rows(), algorithm_parameters=["widen"])
    assert cells(table(results, columns=["widen"], measures=["max:ratio"])) == [
        ["algorithm", "instances", "widen = –", "widen = 2", "widen = 10"],
        ["sharp", "2", "2.000", "–", "–"],
        ["sharp+polish", "2", "**1.100**", "–", "–"],
        ["mine", "2", "–", "1.250", "2.250"],
    ]
    assert cells(table(results, rows=["widen"], columns=["algorithm"], measures=["max:ratio"]))[2:] == [
        ["2", "2", "–", "–", "1.250"],
        ["10", "2", "–", "–", "2.250"],
    ]
    assert cells(table(results, columns=["polish"], measures=["max:ratio"]))[1] == [
        "sharp",
        "2",
        "–",
        "2.000",
        "**1.100**",
    ]


def test_labels_that_differ_in_more_than_the_option_are_not_merged(results_of):
    rows = series("a", [1], net="0.1") + series("a net=0.1", [2], net="0.1") + series("b", [3], net="")
    assert cells(table(results_of(rows), rows=["net"], measures=["max:ratio"]))[2:] == [
        ["0.1", "a", "1", "**1.000**"],
        ["", "a net=0.1", "1", "2.000"],
    ]


def test_the_balls_used_are_a_measure_and_fill_an_option(results_of):
    rows = series("a", [2, 2], balls_used=1, fill="false") + series(
        "a+fill", [1, 1], balls_used=3, fill="true"
    )
    assert cells(table(results_of(rows), columns=["fill"], measures=["mean:balls_used"])) == [
        ["algorithm", "instances", "fill = false", "fill = true"],
        ["a", "2", "1", "3"],
    ]
    older = results_of(series("a", [1], polish="false")).select(where={"fill": ["false"]})
    assert "a: 1 no balls\\_used" in table(older, measures=["mean:balls_used"]).to_markdown()


def test_failing_on_the_hard_instance_gains_nothing(results_of):
    rows = series("a", [1.2, 1.2, 5, 5]) + series("b", [1.5, 1.5]) + [run("b", 2, None, status="timeout")]
    made = table(results_of(rows, planned_runs=8), measures=["max:ratio"])
    assert cells(made)[1:] == [["a", "2", "**1.200**"], ["b", "2", "1.500"]]
    for said in ("the 2 of 4 instances", "b: 1 timeout, 1 not run", "unfinished: 7 of 8 runs"):
        assert said in made.to_markdown()
    assert records(made)[0]["instances left out"] == "2"


def test_an_algorithm_that_finished_nothing_does_not_empty_the_comparison(results_of):
    made = table(results_of(series("a", [1, 2]) + series("b", [None, None], status="unsupported")))
    assert [row[:2] for row in cells(made)[1:]] == [["a", "2"], ["b", "0"]]
    assert "b: 2 unsupported" in made.to_markdown()


def test_only_the_cells_with_a_ratio_against_a_bound_are_marked(results_of):
    rows = [run("a", 0, 1.5), run("a", 1, 1.25, n=20, reference_kind="bound")]
    made = table(results_of(rows), rows=["n"], columns=["algorithm"], measures=["max:ratio"])
    assert cells(made)[1:] == [["10", "1", "1.500"], ["20", "1", "1.250†"]]
    assert [record["instances against a bound"] for record in records(made)] == ["0", "1"]


def test_a_bound_of_zero_gives_no_ratio_but_an_optimum_of_zero_does(results_of):
    def worst(kind):
        rows = [run("a", 0, 1.5), run("a", 1, "inf", dilation=3, reference=0, reference_kind=kind)]
        return table(results_of(rows), measures=["max:ratio"])

    assert cells(worst("bound"))[1] == ["a", "1", "1.500"]
    assert "a: 1 no ratio" in worst("bound").to_markdown()
    assert cells(worst("optimum"))[1] == ["a", "2", "∞"]


@pytest.mark.parametrize("guarantee, shown", [(2.001, "2.01"), (2 + 4e-9, "2"), (1 + 5**0.5, "3.24")])
def test_a_factor_is_rounded_up(results_of, guarantee, shown):
    assert cells(table(results_of([run("a", 0, guarantee=guarantee)]), measures=["factor"]))[1][2] == shown


def test_one_run_without_a_guarantee_leaves_no_factor(results_of):
    made = table(
        results_of([run("a", 0), run("a", 1, guarantee=None, cut_short="true")]), measures=["factor"]
    )
    assert cells(made)[1] == ["a", "2", "–"]
    assert "1 run that a time limit ended" in made.to_markdown()


def test_runs_on_one_instance_count_once_but_the_worst_is_a_single_run(results_of):
    rows = [
        run("a", 0, ratio, seed=seed, seconds=time)
        for seed, ratio, time in [(1, 1, 1), (2, 1, 2), (3, 4, 90)]
    ]
    rows += [run("a", 1, seed=1), run("a", 1, None, seed=2, status="crashed")]
    results = results_of(rows)
    assert cells(table(results))[1] == ["a", "1", "2.000", "4.000", "6", "2.0"]
    assert cells(table(results.select(where={"seed": ["1"]})))[1][:3] == [
        "a",
        "2",
        "1.000 \\[1.000, 1.000\\]",
    ]


def test_rows_come_in_natural_order_and_the_best_is_per_setting(results_of):
    rows = [
        run(name, counts, counts=counts, cuts=cuts, lower_bound=cuts)
        for counts, both in {"16,1": (1, 2), "2,1": (4, 3)}.items()
        for name, cuts in zip("ba", both)
    ]
    results = results_of(rows)
    assert cells(table(results, rows=["counts"], columns=["algorithm"], measures=["sum:cuts"]))[1:] == [
        ["2,1", "1", "4", "**3**"],
        ["16,1", "1", "**1**", "2"],
    ]
    assert cells(table(results, columns=["counts"], measures=["max:lower_bound"]))[1] == [
        "b",
        "1",
        "1",
        "**4.0000**",
        "1.0000",
    ]


def test_different_problems_are_not_pooled_by_default(results_of):
    rows = [run("a", 0), run("b", 0), run("b", 1, classes=1, outlier_count=3)]
    assert [row[:3] for row in cells(table(results_of(rows)))[1:]] == [
        ["two radii", "a", "1"],
        ["", "b", "1"],
        ["one radius with outliers", "b", "1"],
    ]


@pytest.mark.parametrize(
    "request_, message",
    [
        ({"rows": ["famly"]}, "did you mean 'family'"),
        ({"rows": ["n"], "columns": ["n"]}, "named twice"),
        ({"rows": ["dilation"]}, "differs between the runs"),
        ({"measures": ["ratio"]}, "STATISTIC:COLUMN"),
        ({"measures": ["meen:ratio"]}, "did you mean 'mean'"),
        ({"measures": ["mean:status"]}, "unknown numeric column"),
    ],
)
def test_a_bad_request_is_explained(results_of, request_, message):
    with pytest.raises(InputError, match=message):
        table(results_of(series("a", [1]) + series("b", [2])), **request_)


def test_instances_with_sites_or_costs_are_problems_of_their_own(results_of):
    kinds = [("points", 0), ("sites", 0), ("sites", 2), ("costs", 0)]
    results = results_of(
        [
            run("a", place, 1 + place, centers_on=kind, outlier_count=outliers)
            for place, (kind, outliers) in enumerate(kinds)
        ]
    )
    rows = table(results, measures=["mean:ratio"]).to_csv().splitlines()[1:]
    assert {row.split(",")[0]: row.split(",")[-2] for row in rows} == {
        "two radii": "1",
        "two radii with sites": "2",
        "two radii with outliers and sites": "3",
        "two radii with costs": "4",
    }


def test_a_claimed_factor_is_never_shown_as_proven_or_best(results_of):
    results = results_of(
        [
            run("ours", 0, base_algorithm="cgk", factor=6),
            *(
                run(f"claims {factor}", 0, base_algorithm="external", factor=factor, guarantee="")
                for factor in (2, 3)
            ),
        ]
    )
    assert table(results, measures=["factor"]).to_markdown().splitlines()[:5] == [
        "| algorithm | instances | proven factor | claimed factor |",
        "| --- | ---: | ---: | ---: |",
        "| ours | 1 | 6 | – |",
        "| claims 2 | 1 | – | 2 |",
        "| claims 3 | 1 | – | 3 |",
    ]
    assert "claimed" not in table(results.select(algorithms=["ours"])).to_markdown()


def test_latex_continues_a_table_with_many_algorithms_as_columns(results_of):
    results = results_of([run(name, 0, 1 + place) for place, name in enumerate("abcdefg")])
    layout = {"rows": ["n"], "columns": ["algorithm"], "measures": ["max:ratio"]}
    lines = table(results, **layout).to_latex().splitlines()
    assert [line for line in lines if line.startswith(("n &", "10 &"))] == [
        r"n & instances & a & b & c & d \\",
        r"10 & 1 & \textbf{1.000} & 2.000 & 3.000 & 4.000 \\",
        r"n & instances & e & f & g \\",
        r"10 & 1 & 5.000 & 6.000 & 7.000 \\",
    ]
    assert "continued" not in table(results.select(algorithms=list("abcdef")), **layout).to_latex()


def test_ranges_and_spreads_leave_the_released_csv_columns_in_their_places(results_of):
    rows = [run("a", instance, repetition=number) for instance in (0, 1) for number in (1, 2)]
    assert table(results_of(rows)).to_csv().splitlines()[0] == (
        "algorithm,instances,instances left out,instances against a bound,mean ratio,mean ratio ci95,"
        "worst ratio,proven factor,median time (s),mean ratio from,mean ratio to,median time (s) spread"
    )
