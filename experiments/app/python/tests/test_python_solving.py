"""The functions and their results, beside what the command gives."""
import copy
import doctest
import json
import os
import pathlib
import pickle
import re
import signal
import threading

import numpy as np
import pytest

import nukc

POINTS = np.random.default_rng(1).normal(size=(60, 2))
DOCS = pathlib.Path(__file__).resolve().parents[4] / "docs"
# No proof ends this run, so only an interrupt does.
HARD = {"points": np.random.default_rng(2).random((3000, 2)), "counts": 150, "algorithm": "exact"}
EXIT_MEANWHILE = """
import nukc, threading
begun = threading.Event()
hard = nukc.generate("uniform", n=3000, counts=150)
threading.Thread(target=lambda: nukc.solve(hard, on_progress=lambda *_: begun.set()), daemon=True).start()
print(begun.wait())
"""


def flags(options):
    words = [
        [
            f"--{name.replace('_', '-')}",
            *([] if value is True else [",".join(map(str, np.atleast_1d(value)))]),
        ]
        for name, value in options.items()
    ]
    return sum(words, [])


@pytest.fixture
def saved():
    np.save("points.npy", POINTS)
    return "points.npy"


@pytest.mark.parametrize(
    "options",
    [
        {"counts": 4},
        {"counts": [1, 3], "radii": [2.5, 1], "outliers": "5%", "algorithm": "bottom-up"},
        {
            "counts": 3,
            "algorithm": "gonzalez",
            "seed": 5,
            "polish": True,
            "iterations": 50,
            "metric": "manhattan",
        },
        {"counts": [1, "min"], "radii": [2, 1], "dilation": 0.75, "cover": 55},
        {"counts": 2, "outliers": "min", "dilation": 1},
        {"counts": [1, 1, 2], "radii": [9, 3, 1], "algorithm": "tree-branch", "extra_balls": 2, "net": 0.5},
        {"counts": [1, 1], "radii": [2, 1], "algorithm": "gonzalez"},
        {"counts": 1, "radii": 0},
    ],
)
def test_a_result_is_the_commands(command, saved, options):
    theirs = command(
        "solve", saved, *flags(options), "--json", "--assignments", "theirs.csv", "--plot", "theirs.svg"
    )
    result = nukc.solve(POINTS, **options)
    assert {**json.loads(result.to_json()), "seconds": 0} == {**theirs, "seconds": 0}
    assert (result.status, result.guarantee, result.counts) == (
        theirs["status"],
        theirs["guarantee"],
        theirs["counts"],
    )
    assert result.centers.tolist() == [center["point"] for center in theirs["centers"]]
    assert result.classes.tolist() == [center["class"] for center in theirs["centers"]]
    assert result.centers.dtype == result.classes.dtype == np.int64
    if not theirs["centers"]:
        assert result.dilation == np.inf and result._repr_svg_() is None and result.status in str(result)
        with pytest.raises(ValueError, match="there is no solution"):
            result.assignments
        return
    result.write_assignments("ours.csv")
    assert pathlib.Path("ours.csv").read_text() == pathlib.Path("theirs.csv").read_text()
    assert result.plot(title=saved) == pathlib.Path("theirs.svg").read_text()
    assert result._repr_svg_().count("<svg") == 1


@pytest.mark.parametrize(
    "options",
    [
        {"counts": -1},
        {"counts": [1, 2], "radii": 1},
        {"counts": 2, "outliers": 0.05},
        {"counts": 2, "algorithm": "shrap"},
        {"counts": 2, "threads": 0},
        {"counts": 2, "net": 0.5},
        {"counts": "min"},
        {"counts": 2, "metric": "cosine"},
        {"counts": 2, "time_limit": 0},
    ],
)
def test_an_error_has_the_commands_message(command, saved, options):
    with pytest.raises(ValueError) as raised:
        nukc.solve(saved, **options)
    words = [
        f"--{name.replace('_', '-')}={','.join(map(str, np.atleast_1d(value)))}"
        for name, value in options.items()
    ]
    assert str(raised.value) == command("solve", saved, *words)


def test_every_option_of_the_command_is_a_keyword(command):
    for flag in set(re.findall(r"^  --([a-z-]+)", command("solve", "--help"), re.M)) - {
        "json",
        "plot",
        "assignments",
    }:
        assert f"  {flag.replace('-', '_')}: " in nukc.solve.__doc__


def test_assignments_name_the_nearest_ball_by_its_radius():
    result = nukc.solve(POINTS, [1, 3], [3, 1], outliers=4)
    apart = np.linalg.norm(POINTS[:, None] - POINTS[result.centers], axis=2)
    stretch = apart / np.array([3, 1])[result.classes]
    outside = stretch.min(axis=1) > result.dilation * (1 + 1e-12)
    assert outside.sum() == 4
    assert np.array_equal(result.assignments, np.where(outside, -1, stretch.argmin(axis=1)))
    assert result.distances == pytest.approx(apart[range(60), stretch.argmin(axis=1)])


def test_outputs_are_written_and_spare_the_input(saved):
    nukc.solve(saved, 2, plot="map.svg", assignments="rows.csv")
    assert os.path.getsize("map.svg") > 0 and len(pathlib.Path("rows.csv").read_text().splitlines()) == 61
    with pytest.raises(ValueError, match="is an input"):
        nukc.solve(saved, 2, assignments=saved)


def test_verify_takes_a_solution_in_every_form():
    result = nukc.solve(POINTS, [1, 3], [3, 1], outliers=4)
    pathlib.Path("solution.json").write_text(result.to_json())
    pairs = list(zip(result.centers, result.classes))
    verdicts = [nukc.verify(POINTS, form) for form in (result, "solution.json", json.loads(result.to_json()))]
    verdicts += [nukc.verify(result.instance, form) for form in (pairs, np.array(pairs), {"centers": pairs})]
    verdicts.append(
        nukc.verify(POINTS, result.centers, result.classes, counts=[1, 3], radii=[3, 1], outliers=4)
    )
    for verdict in verdicts:
        assert verdict and verdict.dilation == result.dilation
        assert np.array_equal(verdict.assignments, result.assignments)


def test_verify_refuses_what_is_false():
    line = nukc.Instance([0, 6, 12], counts=1)
    assert nukc.verify(line, [0]).dilation == 12
    assert not nukc.verify(line, {"centers": [0], "dilation": 6})
    assert "--extra-balls 1" in nukc.verify(line, [0, 2]).message
    assert nukc.verify(line, [0, 2], extra_balls=1).extra_balls == 1
    for nonsense in ([3], [-1], [0.5], [object()], 7, None):
        with pytest.raises(ValueError, match="the solution"):
            nukc.verify(line, nonsense)


def test_generate_and_the_lists_are_the_commands(command):
    command("generate", "planted", "n=40", "radii=3,1", "counts=1,2", "--seed", 7, "-o", "theirs.json")
    instance = nukc.generate("planted", n=40, radii=[3, 1], counts=[1, 2], seed=7)
    instance.write("ours.json")
    assert pathlib.Path("ours.json").read_text() == pathlib.Path("theirs.json").read_text()
    assert (len(instance), instance.radii, instance.counts, instance.outliers) == (40, [3, 1], [1, 2], 0)
    assert nukc.solve(instance).dilation == pytest.approx(instance.optimum)
    assert nukc.solve(instance, counts=5).instance.radii == [1]
    assert [each.name for each in nukc.algorithms()] == [
        row.split()[0] for row in command("algorithms").splitlines()[1:]
    ]
    assert all(len(nukc.generate(family.name)) > 0 for family in nukc.families())


@pytest.mark.parametrize(
    "family, parameters",
    [
        ("uniform", {}),
        ("high-dimensional", {}),
        ("road", {"sites": 20}),
        ("dominating-set", {}),
        ("uniform", {"asymmetry": 1}),
    ],
)
def test_a_ball_holds_the_points_within_its_radius(family, parameters):
    instance = nukc.generate(family, **parameters)
    for site in instance.sites[::7]:
        row = instance.site_distances(site)
        for radius in (0, np.sort(row)[30], np.inf):
            assert np.array_equal(instance.site_ball(site, radius), np.flatnonzero(row <= radius))
    for position in (-1, len(instance.sites)):
        with pytest.raises(IndexError):
            instance.site_distances(position)


def test_an_instance_shares_nothing_that_can_change():
    points = POINTS.copy()
    coordinates = nukc.Instance(points).coordinates
    points[:] = 0
    assert np.array_equal(coordinates, POINTS) and not coordinates.flags.writeable


def test_results_can_be_pickled():
    result = nukc.solve(POINTS, 3, weights=np.arange(60), outliers=20, sites=range(30))
    summary = str(result)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert str(twin) == summary and np.array_equal(
            twin.instance.distances(0), result.instance.distances(0)
        )


def test_other_threads_run_meanwhile_and_ctrl_c_keeps_the_best():
    begun = threading.Event()
    sender = threading.Thread(target=lambda: begun.wait() and os.kill(os.getpid(), signal.SIGINT))
    sender.start()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as raised:
        nukc.solve(**HARD, on_progress=lambda *figures: begun.set())
    signal.signal(signal.SIGINT, before)
    sender.join()
    assert raised.value.result.cut_short and nukc.verify(HARD["points"], raised.value.result)


def test_an_exception_in_the_callback_ends_the_run():
    with pytest.raises(ZeroDivisionError):
        nukc.solve(**HARD, on_progress=lambda *figures: 1 / 0)


def test_the_interpreter_may_exit_while_a_thread_solves(python):
    assert python(EXIT_MEANWHILE) == "True\n"


def test_the_examples_in_the_docstrings_hold():
    results = [doctest.testmod(module) for module in (nukc, nukc._instance)]
    assert all(result.attempted > 0 and result.failed == 0 for result in results)


def test_the_examples_in_the_manual_hold():
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (DOCS / "python.md").read_text(), re.S))
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert result.attempted > 10 and result.failed == 0
