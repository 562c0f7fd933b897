"""Wherever repeated times show, so does their spread."""
import pytest
from folders import run, series
from test_report_figures import drawn
from test_report_tables import cells, records

from nukc_analysis import InputError, compare, table
from nukc_analysis.figures.along import time_along
from nukc_analysis.figures.profiles import profile
from nukc_analysis.figures.versus import versus
from nukc_analysis.sweeps import sweeps_of

# The spreads are 30%, 150% and 0.
TIMES = {"x": (0.9, 1, 1.2), "y": (1, 2, 4), "z": (3, 3, 3)}


def repeated(name, n=10):
    return [
        run(name, f"{instance}{n}", n=n, repetition=number, seconds=time)
        for instance, times in TIMES.items()
        for number, time in enumerate(times, start=1)
    ]


def test_a_time_has_its_spread_beside_it_and_a_measure_of_its_own(results_of):
    made = table(results_of(repeated("a")), measures=["median:seconds", "max:time_spread"])
    assert cells(made)[1] == ["a", "3", "2.0 (30%)", "150%"]
    assert float(records(made)[0]["median time (s) spread"]) == pytest.approx(0.3)
    assert "the slowest less the fastest, over their median" in made.to_markdown()


def test_seeds_are_no_repetitions(results_of):
    rows = [run("a", 0, seed=seed, repetition=number, seconds=seed) for seed in (1, 9) for number in (1, 2)]
    assert cells(table(results_of(rows), measures=["median:seconds"]))[1][2] == "5.0 (0.0%)"


def test_single_runs_have_no_spread(results_of):
    for results in (
        results_of(series("a", [1])),
        results_of(repeated("a")).select(where={"repetition": ["1"]}),
    ):
        assert "spread" not in table(results).to_markdown() + table(results).to_csv()
        with pytest.raises(InputError, match="set repetitions to 2 or more"):
            table(results, measures=["median:time_spread"])


def test_bars_run_from_the_fastest_repetitions_to_the_slowest(results_of):
    chart = time_along(sweeps_of(results_of(repeated("a") + repeated("a", 20)), "n")[0])
    assert drawn(chart).axes[0].collections[0].get_segments()[0].tolist() == [[10, 1], [10, 3]]
    assert "fastest repetition" in " ".join(chart.notes)


def test_the_other_views_of_time_state_the_spread(results_of):
    results = results_of(repeated("a") + repeated("b"))
    for item in (profile(results, "seconds"), versus(results, "a", "b"), compare(results, column="seconds")):
        assert "a median of 30% and a maximum of 150%" in " ".join(item.notes)
