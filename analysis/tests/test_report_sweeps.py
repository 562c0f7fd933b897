"""Which runs a sweep takes, how its axis is drawn, and what its caption claims."""
import itertools

import pytest
from folders import run
from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from test_report_figures import drawn

from nukc_analysis import write_report
from nukc_analysis.figures.along import ratio_along
from nukc_analysis.figures.style import SETTINGS, log_axis
from nukc_analysis.figures.ticks import plain_number
from nukc_analysis.figures.versus import versus
from nukc_analysis.sweeps import joint_sweeps, sweeps_of

PARAMETERS = ["n", "radii", "counts"]


def axes_of(sweep):
    """For each panel: its label, and its line's places if the points are joined."""
    return [
        (axes.get_xlabel(), None if line.get_linestyle() == "None" else line.get_xdata().tolist())
        for axes in drawn(ratio_along(sweep)).axes
        for line in axes.lines
    ]


@pytest.mark.parametrize(
    "values, panels",
    [
        ("10 2 4", [("counts", [2, 4, 10])]),
        ("0 5% 10%", [("counts", [0, 5, 10])]),
        ("3 5%", [("counts", None)]),
        ("2,6 2,24 2,12", [("counts = 2,x", [6, 12, 24])]),
        ("min,2 min,3", [("counts = min,x", [2, 3])]),
        ("1,6 2,2 2,6 2,12 4,6", [("counts = x,6", [1, 2, 4]), ("counts = 2,x", [2, 6, 12])]),
        ("1,6 2,6 3,9", [("counts", None)]),
        ("1,2 1,3 2,2 2,3", [("counts", None)]),
        ("2,6 2,6,9", [("counts", None)]),
        ("2x2 3x3", [("counts", None)]),
    ],
)
def test_points_are_joined_only_along_an_order(results_of, values, panels):
    [sweep] = sweeps_of(results_of([run("a", value, counts=value) for value in values.split()]), "counts")
    assert axes_of(sweep) == panels


def test_each_panel_has_the_heights_of_its_own_values(results_of):
    ratios = {"1,6": 1, "2,2": 2, "2,6": 3, "2,12": 4, "4,6": 5}
    [sweep] = sweeps_of(results_of([run("a", key, ratios[key], counts=key) for key in ratios]), "counts")
    assert [axes.lines[0].get_ydata().tolist() for axes in drawn(ratio_along(sweep)).axes] == [
        [1, 3, 5],
        [2, 3, 4],
    ]


def rows_at(settings):
    return [run("a", repr(setting), **dict(zip(PARAMETERS, setting))) for setting in settings]


def test_paired_parameters_make_one_sweep(results_of, tmp_path):
    pairs = [("2,1", "2,6"), ("4,2,1", "1,2,4"), ("8,4,2,1", "1,1,2,4")]
    results = results_of(rows_at((n, *pair) for n in (10, 20) for pair in pairs), parameters=PARAMETERS)
    [sweep] = joint_sweeps(results)
    assert (sweep.settings, sweep.notes()) == (pairs, ["With family = uniform; n = 10 or 20."])
    assert axes_of(sweep) == [("radii and counts", None)]
    folder = write_report(results, tmp_path / "report").parent
    assert "| 4,2,1 | 1,2,4 | 2 |" in (folder / "tables/ratio-by-radii-and-counts.md").read_text()
    assert (folder / "figures/time-along-radii-and-counts.svg").exists()


@pytest.mark.parametrize("counts, places", [((1, 2, 4), [10, 20, 40]), ((1, 4, 2), None)])
def test_paired_numbers_are_joined_if_each_moves_one_way(results_of, counts, places):
    rows = rows_at((n, "1", count) for n, count in zip((10, 20, 40), counts))
    [sweep] = joint_sweeps(results_of(rows, parameters=PARAMETERS))
    assert axes_of(sweep) == [("n and counts", places)]


@pytest.mark.parametrize(
    "settings", [list(itertools.product("12", "12", "12")), ["111", "211", "121", "112"]]
)
def test_parameters_that_move_alone_make_no_joint_sweep(results_of, settings):
    assert joint_sweeps(results_of(rows_at(settings), parameters=PARAMETERS)) == []


def test_a_caption_holds_for_the_runs_without_a_value_too(results_of):
    rows = [run("a", 0, metric="euclidean"), run("a", 1, family="road", metric="")]
    [sweep] = sweeps_of(results_of(rows, parameters=["n", "metric"]), "family")
    assert sweep.notes() == ["With n = 10; metric = euclidean or not set."]


@pytest.mark.parametrize("seeds, bars", [((4, 4), 0), ((4, 5), 1), ((5, 5), 2)])
def test_bars_need_five_instances_and_the_caption_agrees(results_of, seeds, bars):
    rows = [run("a", f"{n}-{i}", 1 + i, n=n) for n, count in zip((10, 20), seeds) for i in range(count)]
    chart = ratio_along(sweeps_of(results_of(rows), "n")[0])
    assert sum(len(lines.get_segments()) for lines in drawn(chart).axes[0].collections) == bars
    notes = " ".join(chart.notes)
    assert ("Bars give" in notes, "fewer than 5" in notes) == (bars > 0, bars < 2)


def test_a_scatter_says_what_it_cannot_draw(results_of):
    rows = [run("a", 0), run("b", 0), run("a", 1), run("b", 1, seconds=0)]
    assert "Not drawn: 1 instance with no finite, positive time." in versus(results_of(rows), "a", "b").notes


def test_a_tick_shows_no_rounding_error():
    assert [plain_number(value) for value in (3 * 0.1, 1e-5, 1.0002, 3 * 1e3)] == [
        "0.3",
        "0.00001",
        "1.0002",
        "3,000",
    ]


RANGES = [
    (1, 1.0004),
    (0.99, 1.06),
    (1, 2.2),
    (1.1, 3.9),
    (0.9, 24),
    (0.0021, 0.0093),
    (0.011, 0.095),
    (0.00012, 0.009),
    (0.003, 0.7),
    (2e-5, 40),
    (1e-9, 1e9),
    (900, 1.1e6),
    (1100, 1900),
]


@pytest.mark.parametrize("low, high", RANGES)
@pytest.mark.parametrize("width, least", [(3.4, 3), (1.7, 2)])
def test_a_log_axis_has_enough_labels_and_they_stay_apart(low, high, width, least):
    with rc_context(SETTINGS):
        figure = Figure(figsize=(width, 1.7), layout="constrained")
        axes = figure.subplots()
        axes.set(xlim=(low, high), ylim=(low, high))
        log_axis(axes, "x")
        log_axis(axes, "y")
        FigureCanvasAgg(figure).draw()
        for labels, enough in ((axes.get_xticklabels(), least), (axes.get_yticklabels(), 4)):
            values = [float(label.get_text().replace(",", "")) for label in labels]
            assert len(set(values)) == len(values) >= enough
            assert low <= min(values) * (1 + 1e-9) and max(values) <= high * (1 + 1e-9)
            boxes = [label.get_window_extent() for label in labels]
            assert not any(one.overlaps(other) for one, other in itertools.pairwise(boxes))


def test_an_axis_names_files_as_the_table_of_instances_does(results_of):
    files = ["../data/att48.tsp", "../data/gr17.tsp", "p/x.csv", "q/x.csv"]
    results = results_of([run("a", file, family="", file=file) for file in files]).named({"gr17": "G"})
    axes = drawn(ratio_along(sweeps_of(results, "file")[0])).axes[0]
    assert [label.get_text() for label in axes.get_xticklabels()] == ["att48", "G", "p/x.csv", "q/x.csv"]
