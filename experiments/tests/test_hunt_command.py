"""`nukc hunt` as a user runs it, and the worst instances that it has found."""
import csv
import json
import os
import pathlib
import pty
import re
import signal
import subprocess

import pytest

WORST = pathlib.Path(__file__).resolve().parents[2] / "results/worst"
KEPT = list(csv.DictReader((WORST / "index.csv").read_text().splitlines()))


def solve(nukc, path, algorithm):
    words = algorithm.replace("+", " --").split()
    return json.loads(nukc("solve", path, "--algorithm", *words, "--json").stdout)


def hunt(nukc, *words):
    return json.loads(nukc("hunt", *words, "-o", "worst.json", "--json").stdout)


@pytest.mark.parametrize("space", ["line", "plane", "metric"])
def test_solve_gives_the_same_ratio_on_the_written_file(nukc, space):
    found = hunt(nukc, "--algorithm", "compress-lp", "--space", space, "--iterations", 300)
    assert found["space"] == space and found["bug"] is None and found["ratio"] > 2
    dilation, optimum = (solve(nukc, "worst.json", name)["dilation"] for name in ("compress-lp", "exact"))
    assert dilation / optimum == found["ratio"] == found["score"]


def test_versus_scores_one_algorithm_against_the_other(nukc):
    found = hunt(nukc, "--algorithm", "compress-greedy", "--versus", "cgk", "--iterations", 300)
    greedy, cgk = (solve(nukc, "worst.json", name)["dilation"] for name in ("compress-greedy", "cgk"))
    assert greedy / cgk == found["score"] > 1


def test_a_time_limit_ends_a_hunt_that_cannot_reach_its_target(nukc):
    done = nukc("hunt", "--algorithm", "gonzalez", "--target", 3, "--time-limit", 0.5, "-o", "worst.json")
    assert "guarantee  2\n" in done.stdout and "--algorithm gonzalez" in done.stdout


def test_ctrl_c_keeps_the_worst_so_far(nukc, program, tmp_path):
    screen, terminal = pty.openpty()
    words = "hunt --algorithm cgk --time-limit 200 -o worst.json --json".split()
    with subprocess.Popen([program, *words], cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal) as child:
        os.close(terminal)
        assert b"at iteration" in os.read(screen, 1000)
        child.send_signal(signal.SIGINT)
        found = json.loads(child.communicate(timeout=100)[0])
    os.close(screen)
    assert child.returncode == 0
    assert solve(nukc, "worst.json", "cgk")["dilation"] == found["dilation"]


@pytest.mark.parametrize("words, cause", [
    ("--algorithm gonzales", "did you mean 'gonzalez'"),
    ("--algorithm gonzalez --versus ckg", "did you mean 'cgk'"),
    ("--algorithm gonzalez --cuts", "gonzalez makes no cuts"),
    ("--algorithm gonzalez --outliers yes", "gonzalez takes no outliers"),
    ("--algorithm gonzalez --master ellipsoid", "master"),
    ("--algorithm cgk --classes 3", "cgk takes at most 2 classes"),
    ("--algorithm cgk --points 25", "3 to 24 points"),
    ("--algorithm cgk --space cube", "unknown --space"),
    ("--algorithm cgk --time-limit 0", "must be positive"),
    ("--algorithm cgk --iterations 0", "must be positive"),
    ("--algorithm top-down --cuts --versus cgk", "not both"),
])
def test_a_mistake_is_named_before_the_search(nukc, tmp_path, words, cause):
    assert cause in nukc("hunt", *words.split(), "-o", "worst.json", code=2).stderr
    assert not (tmp_path / "worst.json").exists()


def test_a_missing_folder_is_named_before_the_search(nukc):
    done = nukc("hunt", "--algorithm", "cgk", "--time-limit", 1000, "-o", "nowhere/x.json", code=2)
    assert "nowhere" in done.stderr


@pytest.mark.parametrize("row", KEPT, ids=lambda row: row["file"])
def test_each_kept_instance_stays_within_its_guarantee(nukc, row):
    result, exact = (solve(nukc, WORST / row["file"], name) for name in (row["algorithm"], "exact"))
    slack = 1 + 1e-7
    assert exact["status"] == "optimal"
    assert result["lower_bound"] <= exact["dilation"] * slack
    assert result["dilation"] / exact["dilation"] == pytest.approx(float(row["ratio"]))
    if not row["factor"]:
        assert result["guarantee"] is None
        return
    assert result["dilation"] <= result["guarantee"] * exact["dilation"] * slack
    assert result["guarantee"] <= float(row["factor"]) * slack
    assert result["guarantee"] == pytest.approx(float(row["guarantee"]))


def test_the_manual_quotes_the_index():
    page = (WORST.parents[1] / "docs/hunt.md").read_text()
    quoted = re.findall(r"^\| `([\w-]+)` \| (\w+ radii[\w ]*) \| (\S+) \| (\S+) \| (\S+) \|$", page, re.M)
    kept = [(row["algorithm"], row["problem"], row["factor"],
             *(f"{float(row[key]):.3f}" for key in ("ratio", "guarantee")))
            for row in KEPT if row["guarantee"]]
    assert len(quoted) == 6 and set(quoted) <= set(kept)


def test_the_index_lists_every_kept_instance():
    assert sorted(row["file"] for row in KEPT) == sorted(path.name for path in WORST.glob("*.json"))
