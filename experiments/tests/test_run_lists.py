"""The lists of an [[instances]] block: paired ones, and those that look like one value."""
import os
import re
import shutil
import subprocess

import pytest

from sweeps import read_rows, write_experiment

UNIFORM = '[[instances]]\nfamily = "uniform"\n'
POINTS = '[[instances]]\nfile = "a.csv"\n'


@pytest.fixture
def attempt(nukc, tmp_path):
    """Runs gonzalez on these blocks, which begin in line 3."""
    (tmp_path / "a.csv").write_text("x,y\n0,0\n3,4\n9,9\n")
    (tmp_path / "b.csv").write_text("x,y\n0,0\n6,8\n7,7\n")

    def run(blocks, *options, code=0):
        write_experiment(tmp_path, top="reference_time_limit = 0", instances=blocks)
        return nukc("run", "e.toml", *(options or ["--dry-run"]), code=code)
    return run


@pytest.mark.parametrize("lines, spelling", [
    ("radii = [3, 1]\ncounts = 2", 'radii = "3,1", and the counts likewise'),
    ("radii = [3, 1]\ncounts = [2, 10]", 'radii = "3,1" and counts = "2,10"'),
    ('radii = ["4", 2, 0.5]\ncounts = [2, 10]', 'radii = "4,2,0.5", and the counts likewise'),
    ('radii = [3, 1]\ncounts = [2, 1]\npaired = ["radii", "counts"]', 'radii = "3,1" and counts = "2,1"'),
    ('columns = ["x", "y"]\ncounts = 1', 'columns = "x,y"')])
@pytest.mark.parametrize("options", [["--dry-run"], ["--out", "out"]])
def test_a_list_that_looks_like_one_value_gets_one_warning(attempt, lines, spelling, options):
    [warning] = re.findall("warning: .*", attempt(POINTS + lines, *options).stderr)
    assert warning.startswith("warning: e.toml, line 5: ") and warning.endswith("write " + spelling)


@pytest.mark.parametrize("lines", ["counts = [2, 10]", "radii = 3\ncounts = [2, 10]", "radii = [3]",
                                   'radii = ["3,1", "2,1"]\ncounts = "1,2"', "n = [20, 30]"])
def test_an_ordinary_sweep_gets_no_warning(attempt, lines):
    assert attempt(UNIFORM + lines).stderr == ""


def test_lists_that_fit_only_in_pairs_are_told_of_paired(attempt):
    lists = UNIFORM + 'radii = ["2,1", "4,2,1"]\ncounts = ["1,3", "1,2,4"]\n'
    assert 'add paired = ["radii", "counts"]' in attempt(lists, code=2).stderr
    assert attempt(lists + 'paired = ["radii", "counts"]').stderr == ""
    assert attempt(UNIFORM + 'radii = ["2,1", "4,1"]\ncounts = ["1,3", "1,4"]').stderr == ""


@pytest.mark.parametrize("lines, spelling", [('radii = "3,1"\ncounts = [2, 10]', 'write counts = "2,10"'),
                                             ('radii = [3, 1]\ncounts = "2,10"', 'write radii = "3,1"\n')])
def test_a_list_beside_a_string_is_refused_with_the_spelling(attempt, lines, spelling):
    assert spelling in attempt(UNIFORM + lines, code=2).stderr


@pytest.mark.parametrize("paired, separate", [
    (UNIFORM + 'n = [9, 12]\nradii = ["2,1", "4,2,1"]\ncounts = ["1,2", "1,1,2"]\n'
     'paired = ["radii", "counts"]',
     [UNIFORM + 'n = [9, 12]\nradii = "2,1"\ncounts = "1,2"',
      UNIFORM + 'n = [9, 12]\nradii = "4,2,1"\ncounts = "1,1,2"']),
    ('[[instances]]\npaired = ["counts", "file", "outliers"]\nfile = ["a.csv", "?.csv"]\ncounts = [1, 2]\n'
     "outliers = [1, 0]",
     [POINTS + "counts = 1\noutliers = 1", '[[instances]]\nfile = "?.csv"\ncounts = 2\noutliers = 0']),
    (UNIFORM + 'paired = ["n", "seeds"]\nn = [9, 12]\nseeds = [7, [2, 3]]',
     [UNIFORM + "n = 9\nseeds = [7]", UNIFORM + "n = 12\nseeds = [2, 3]"]),
    (POINTS + 'counts = 1\n' + UNIFORM + 'paired = ["n", "algorithms"]\nn = [9, 12]\n'
     'algorithms = [["sharp", "exact"], { name = "exact" }]',
     [POINTS + "counts = 1", UNIFORM + 'n = 9\nalgorithms = ["sharp", "exact"]',
      UNIFORM + 'n = 12\nalgorithms = "exact"'])])
def test_paired_lists_give_the_runs_of_separate_blocks(attempt, tmp_path, paired, separate):
    attempt(paired, "--out", "paired")
    attempt("\n".join(separate), "--out", "separate")
    ours, theirs = (read_rows(tmp_path / name) for name in ("paired", "separate"))
    assert [row["run"] for row in ours] == [row["run"] for row in theirs]
    assert len(ours) >= 3 and ours[0].keys() == theirs[0].keys()


@pytest.mark.parametrize("lines, message", [
    ('counts = [1, 2, 3]\npaired = ["n", "counts"]', "line 6: counts has 3 values and n has 2, but paired"),
    ('counts = 1\npaired = ["n", "counts"]', "line 6: counts is paired, so it must be a list"),
    ('counts = []\npaired = ["counts", "n"]', "line 6: counts is an empty list"),
    ('counts = [1, 2]\npaired = ["n",\n"count"]', "line 8: paired takes keys of its own block: unknown key "
     "'count'; did you mean 'counts'?"),
    ('paired = ["n", "paired"]', "line 6: paired takes keys of its own block"),
    ('paired = ["n", "n"]', "line 6: paired names n twice"),
    ('paired = ["n"]', "line 6: paired is a list of two or more keys"),
    ('paired = "n,counts"', "line 6: paired is a list of two or more keys"),
    ('pared = ["n", "counts"]', "did you mean 'paired'?"),
    ('radii = [[2, 1], [3, 1]]\npaired = ["n", "radii"]', "line 6: radii takes a single value here")])
def test_a_mistake_in_paired_is_named_with_its_line(attempt, lines, message):
    assert message in attempt(UNIFORM + "n = [9, 12]\n" + lines, code=2).stderr


def test_a_block_takes_every_format_that_solve_takes(nukc, attempt, tmp_path):
    listed = re.search(r"--format NAME +(.*?);", nukc("solve", "--help").stdout, re.S)[1]
    formats = re.findall(r"[\w-]+", listed)
    assert f"{len(formats)} runs" in attempt(f"{POINTS}counts = 1\nformat = {formats}").stdout
    (tmp_path / "a.csv").write_text("0,1,0\n1,0,1\n0,1,0\n")
    attempt(POINTS + 'counts = 1\nformat = "adjacency"', "--out", "out")
    assert read_rows(tmp_path / "out")[0]["points"] == "3"


def test_an_empty_nukc_python_is_not_set(program, tmp_path):
    (tmp_path / "bin").mkdir()
    alone = shutil.copy(program, tmp_path / "bin")
    done = subprocess.run([alone, "report", "out"], env={**os.environ, "NUKC_PYTHON": ""},
                          capture_output=True, text=True)
    assert done.returncode == 2 and "nukc_analysis is not there" in done.stderr
