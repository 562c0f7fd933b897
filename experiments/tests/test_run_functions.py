"""A Python function in an experiment: how it is called, what it may return, and how it may fail."""
import json
import os

import pytest

from sweeps import TINY, function, processes_in, read_rows, write_experiment

LINE = '[[instances]]\nfile = "line.csv"\n'
TWO_RADII = LINE + 'radii = "2,1"\ncounts = "1,1"\n'
NUMPY = "import numpy as np"


@pytest.fixture
def rows_of(nukc, tmp_path):
    """Runs algorithms on the points 0, 1, 10 and 14 of a line."""
    (tmp_path / "line.csv").write_text("x,y,people\n0,0,1\n1,0,1\n10,0,5\n14,0,2\n")

    def run(algorithms, instances=TWO_RADII, top="", code=0):
        write_experiment(tmp_path, ", ".join(algorithms), top, instances + 'columns = "x,y"\n')
        nukc("run", "e.toml", "--out", "out", "--jobs", 2, code=code)
        return read_rows(tmp_path / "out")
    return run


def one_per_case(tmp_path, bodies, extra=""):
    return [function(tmp_path, f"f{place}", body, extra, NUMPY) for place, body in enumerate(bodies)]


def test_every_form_of_an_answer_is_verified_alike(rows_of, tmp_path):
    rows = rows_of(one_per_case(tmp_path, [
        "return [(2, 0), (0, 1)]",
        "return np.array([[2, 0], [0, 1]], dtype=np.uint8)",
        "return np.array([[2.0, 0.0], [0.0, 1.0]])",
        "return zip(np.array([2, 0]), range(2))",
        "return {'centers': {(2, 0), (0, 1)}, 'lower_bound': np.float32(0.5), 'stats': None}",
        "return {'centers': np.array([2, 0]), 'classes': [0, 1]}",
        "import nukc\nreturn nukc.solve(instance, algorithm='exact')",
        "import os, sys\nprint('[1]')\nos.system('echo [2]')\nassert sys.stdin.read() == ''\n"
        "return [(2, 0), (0, 1)]",
        "import threading, time\nthreading.Thread(target=time.sleep, args=[600]).start()\n"
        "return [(2, 0), (0, 1)]"]))
    assert {(row["status"], row["dilation"], row["message"]) for row in rows} == {("feasible", "2", "")}
    assert [row["lower_bound"] for row in rows[3:7]] == ["", "0.5", "", "2"]


def test_each_failure_is_a_row_with_its_reason(rows_of, tmp_path):
    cases = {
        "return 1 / 0": ("crashed", "ZeroDivisionError: division by zero (f0.py, line 3)"),
        "return np.zeros(2).reshape(3)": ("crashed", "shape (3,) (f1.py, line 3)"),
        "raise SystemExit(0)": ("crashed", "SystemExit: 0"),
        "import os\nos._exit(0)": ("crashed", "exit code 0"),
        "import ctypes\nctypes.string_at(0)": ("crashed", "signal 11"),
        "raise NotImplementedError('one radius only')": ("unsupported", "one radius only"),
        "import nukc\nreturn nukc.solve(instance, algorithm='gonzalez')": ("unsupported", "gonzalez"),
        "raise TimeoutError": ("timeout", "TimeoutError"),
        "return np.ones(1 << 58)": ("out-of-memory", "Unable to allocate"),
        "pass": ("invalid", "the centers must be a list or an array, not None"),
        "return '02'": ("invalid", "not '02'"),
        "return [0, 2]": ("invalid", "with 2 radii a center needs a"),
        "return [(0.5, 0)]": ("invalid", "the point of centers[0] is 0.5, not a position"),
        "return [(0, 0), (-1, 1)]": ("invalid", "the point of centers[1] is -1"),
        "return np.ones(4, dtype=bool)": ("invalid", "centers[0] is "),
        "return [10**400]": ("invalid", "centers[0] is 1000"),
        "return [(0, 0, 1)]": ("invalid", "neither a point nor a pair"),
        "return [(4, 0)]": ("invalid", "point 4 is not from 0 to 3"),
        "return [(0, 0), (2, 0)]": ("invalid", "class 0"),
        "return {'centres': []}": ("invalid", "the key 'centres', which is none of centers,"),
        "return {'centers': [0], 'classes': []}": ("invalid", "differ in length: 1 and 0"),
        "return {'centers': [(0, 0)], 'lower_bound': np.nan}": ("invalid", "lower_bound is nan"),
        "return {'centers': [(0, 0)], 'stats': 3}": ("invalid", "stats is 3"),
    }
    for row, (status, reason) in zip(rows_of(one_per_case(tmp_path, cases)), cases.values(), strict=True):
        assert (row["status"], row["dilation"], row["fault"]) == (status, "", ""), row["message"]
        assert reason in row["message"]


def test_the_first_failure_of_a_kind_is_shown(nukc, tmp_path):
    write_experiment(tmp_path, function(tmp_path, "mine", "raise KeyError(seed)"), "seeds = 2")
    said = nukc("run", "e.toml", "--out", "out").stderr
    assert said.count("crashed: mine on uniform") == 1 and "KeyError: 1 (mine.py, line 3)" in said


def test_a_function_that_hangs_or_hogs_is_killed(rows_of, tmp_path):
    rows = rows_of([function(tmp_path, "hangs", "while True: print('still here')", "time_limit = 0.05"),
                    function(tmp_path, "hogs", "import time\nx = b'x' * (900 << 20)\ntime.sleep(600)")],
                   top='memory_limit = "400M"')
    assert [row["status"] for row in rows] == ["timeout", "out-of-memory"]
    assert not processes_in(tmp_path)


def test_the_clock_and_the_limit_leave_out_the_import(rows_of, tmp_path):
    """The import outlasts the time at which a run is killed. The function's own clock moves by 7 s."""
    head = "import time\ntime.sleep(1.3)\nclock = [100.0]\ntime.perf_counter = lambda: clock[0]"
    body = "clock[0] += 7\nyield from [(2, 0), (0, 1)]"
    [row] = rows_of([function(tmp_path, "mine", body, "time_limit = 0.1", head)])
    assert (row["status"], row["seconds"], row["cut_short"]) == ("feasible", "7", "true")
    assert row["reported_seconds"] == ""


def test_arguments_keep_their_types_and_the_seed_reaches_the_usual_generators(rows_of, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import random, numpy\n"
        "def solve(instance, seed, value, time_limit):\n"
        "    assert random.random() == random.Random(seed).random()\n"
        "    assert numpy.random.rand() == numpy.random.RandomState(seed).rand()\n"
        "    raise NotImplementedError(repr([len(instance), seed, value, time_limit]))\n")
    rows = rows_of(['{ python = "mine:solve", value = [1, 2.0, -inf, "3", true, "a\\"b"] }'],
                   top="seeds = [7]\ntime_limit = 9")
    assert [row["message"] for row in rows] == [
        f"NotImplementedError: [4, 7, {value}, 9] (mine.py, line 5)"
        for value in ["1", "2.0", "-inf", "'3'", "True", "'a\"b'"]]
    assert rows[0]["algorithm"] == "mine:solve value=1"


def test_sites_weights_fixed_centers_and_min(rows_of, tmp_path):
    (tmp_path / "sites.csv").write_text("x,y\n50,0\n11,0\n")
    (tmp_path / "fixed.csv").write_text("x,y\n0,0\n")
    body = ("site = min(instance.sites, key=lambda s: instance.site_distances(s) @ instance.weights)\n"
            "return {'centers': np.array([site]), 'lower_bound': 1, 'stats': {'fixed': len(instance.fixed)}}")
    model = LINE + 'sites = "sites.csv"\nfixed = "fixed.csv"\nweights = "people"\n'
    budgets = ["counts = 1\n", 'counts = "min"\ndilation = 3\n',
               'counts = 1\noutliers = "min"\ndilation = 1\n']
    rows = rows_of([function(tmp_path, "mine", body, head=NUMPY)],
                   'columns = "x,y"\n'.join(model + budget for budget in budgets))
    assert [(row["objective"], row["value"], row["value_bound"]) for row in rows] == [
        ("dilation", "3", "1"), ("count", "1", "1"), ("outliers", "2", "1")]
    assert {(row["stat_fixed"], row["ratio"]) for row in rows} == {("1", "1")}


def test_a_claimed_bound_is_checked_and_is_no_reference(rows_of, tmp_path):
    body = "return {'centers': [(0, 0), (2, 1)], 'lower_bound': 4}"
    [row] = rows_of([function(tmp_path, "mine", body)], code=1)
    assert (row["status"], row["reference"]) == ("feasible", "2") and "lower bound 4 is above" in row["fault"]


def test_a_row_is_repeated_and_its_folder_has_version_2(nukc, rows_of, tmp_path):
    body = "return {'centers': [(2, 0)], 'stats': {'a': 1, 'centers': 2}}"
    [row] = rows_of([function(tmp_path, "mine", body)])
    repeated = nukc("repeat", "out", row["run"])
    assert "The same as" in repeated.stderr and json.loads(repeated.stdout)["dilation"] == 5
    assert json.loads((tmp_path / "out/plan.json").read_text())["format_version"] == 2
    assert "1 done, 0 to do" in nukc("resume", "out").stderr


@pytest.mark.parametrize("entry, source, message", [
    ('python = "absent.py:solve"', "", "there is no script "),
    ('python = "mine.py"', "", "'mine.py' is not a file and a function in it"),
    ('python = "mine.py:solve", command = ["sh"]', "", "give python or command, not both"),
    ('python = "mine.py:solve", seed = 3', "", "seed cannot be a parameter"),
    ('python = "mine.py:slove"', "def solve(a, b): pass", "mine.py has no function 'slove'; it has solve"),
    ('python = "mine.py:solve"', "def solve(a): pass", "solve(a) cannot be called as solve(instance, seed)"),
    ('python = "mine.py:solve", dept = 1', "def solve(a, b, depth=1): pass", "keyword argument 'dept'"),
    ('python = "mine.py:solve"', "\ndef solve(:", "(mine.py, line 2)"),
    ('python = "mine.py:solve"', "import absent", "No module named 'absent' (mine.py, line 1); this is "),
    ('python = "absent:solve"', "", "No module named 'absent'"),
])
def test_a_function_that_cannot_be_called_is_named_before_any_run(nukc, tmp_path, entry, source, message):
    (tmp_path / "mine.py").write_text(source)
    write_experiment(tmp_path, f'"sharp",\n{{ {entry} }}', instances=TINY)
    for options in (["--dry-run"], ["--out", "out"]):
        said = nukc("run", "e.toml", *options, code=2).stderr
        assert said.startswith("nukc: e.toml, line 3: ") and message in said
    assert not (tmp_path / "out").exists()


def test_a_python_that_cannot_start_is_named(nukc, tmp_path):
    write_experiment(tmp_path, function(tmp_path, "mine", "return [0]"))
    done = nukc("run", "e.toml", "--dry-run", code=2, env={**os.environ, "NUKC_PYTHON": "/absent/python"})
    assert "cannot start /absent/python" in done.stderr
