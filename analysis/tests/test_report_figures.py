import pytest
from folders import run, series
from matplotlib.figure import Figure

from nukc_analysis.figures.along import ratio_along, time_along
from nukc_analysis.figures.profiles import profile
from nukc_analysis.figures.ratios import ratio_distribution
from nukc_analysis.figures.versus import versus
from nukc_analysis.sweeps import sweeps_of


def drawn(chart):
    figure = Figure(layout="constrained")
    chart.draw(figure)
    return figure


def test_a_sweep_holds_the_other_parameters_equal(results_of):
    rows = [run("a", "base", 1), run("a", "large", 2, n=20), run("a", "deep", 9, d=8)]
    [sweep] = sweeps_of(results_of(rows), "n")
    [line] = drawn(ratio_along(sweep)).axes[0].lines
    assert line.get_xydata().tolist() == [[10, 1], [20, 2]]
    assert sweep.notes() == ["With family = uniform; d = 2; counts = 1,2."]


def test_the_legend_gives_the_exponent_of_the_growth(results_of):
    rows = [
        run(name, n, n=n, seconds=1e-6 * n**power)
        for n in (10, 100, 1000)
        for name, power in (("a", 1), ("b", 2.5))
    ]
    rows[-1].update(status="timeout", seconds=1, dilation=None, ratio=None)
    figure = drawn(time_along(sweeps_of(results_of(rows), "n")[0]))
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["a (1.0)", "b (2.5)"]
    assert (figure.axes[0].get_xscale(), figure.axes[0].get_yscale()) == ("log", "log")
    assert figure.axes[0].lines[1].get_xdata().tolist() == [10, 100]


def test_a_profile_counts_a_failure_as_never_within_any_factor(results_of):
    rows = series("a", [1, 1, 3, 1, 1]) + series("b", [1, 2, 1]) + [run("b", 3, None, status="timeout")]
    first, second = drawn(profile(results_of(rows), "dilation")).axes[0].lines
    assert [dict(first.get_xydata())[tau] for tau in (1, 2, 3)] == [0.75, 0.75, 1]
    assert [dict(second.get_xydata())[tau] for tau in (1, 2, 3)] == [0.5, 0.75, 0.75]


def test_the_distribution_shows_the_worst_ratio_and_the_factor(results_of):
    lines = drawn(ratio_distribution(results_of(series("a", [1, 1.5, 2.5])))).axes[0].lines
    assert {line.get_marker(): line.get_xdata()[0] for line in lines if line.get_marker() != "None"} == {
        "o": 2.5,
        "|": 6,
    }


def test_the_scatter_pairs_the_runs_by_instance(results_of):
    rows = series("a", [1, 2]) + series("b", [3, 4])[::-1]
    assert drawn(versus(results_of(rows), "a", "b")).axes[0].lines[1].get_xydata().tolist() == [
        [1, 3],
        [2, 4],
    ]


@pytest.mark.filterwarnings("error")
def test_a_figure_is_one_column_wide_and_the_same_each_time(results_of):
    chart = ratio_distribution(results_of(series("a", [1, 1])))
    files = chart.render()
    assert files == chart.render()
    assert b'width="244.8pt"' in files["svg"] and b"/Type3" not in files["pdf"]
