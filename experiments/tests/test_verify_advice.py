"""A solution that is refused under another setting than its own comes with the command that accepts it."""
import json
import subprocess

import pytest

ADVICE = "To judge it by the setting that it was made for:\n  "
QUICK = ("--algorithm", "bottom-up")
POINTS = [[0, 0], [3, 4], [7, 9], [40, 0], [41, 2], [44, 5], [90, 70]]
FILES = {
    "p.json": json.dumps({"format_version": 1, "points": POINTS, "radii": [4, 2, 1], "counts": [1, 1, 1],
                          "outliers": 1}),
    "p.csv": "x,y\n" + "".join(f"{x},{y}\n" for x, y in POINTS),
    "p.tsp": "TYPE: TSP\nDIMENSION: 7\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n"
             + "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(POINTS, 1)),
    "m.json": json.dumps({"format_version": 1, "counts": [1], "radii": [1],
                          "matrix": [[0, 1, 9, 9], [1, 0, 1, 9], [9, 1, 0, 1], [9, 9, 1, 0]]}),
}


@pytest.fixture(autouse=True)
def files(tmp_path):
    for name, content in FILES.items():
        (tmp_path / name).write_text(content)


def follow_advice(refusal, folder):
    command = refusal.stderr.partition(ADVICE)[2]
    assert command, refusal.stderr
    done = subprocess.run(["sh", "-c", command], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0 and "is judged by" not in done.stderr, done.stderr
    return done


def test_a_generated_files_own_balls_do_not_have_the_last_word(nukc, tmp_path):
    nukc("generate", "gaussian", "n=300", "-o", "blobs.json")
    solved = nukc("solve", "blobs.json", "--radii", "3,1", "--counts", "1,4", "--json", *QUICK)
    (tmp_path / "solution.json").write_text(solved.stdout)
    refusal = nukc("verify", "blobs.json", "solution.json", code=2)
    assert refusal.stderr.endswith(" verify blobs.json solution.json --counts 1,4 --radii 3,1\n")
    assert "valid" in follow_advice(refusal, tmp_path).stdout


@pytest.mark.parametrize("file, solved_with, verified_with", [
    ("p.json", "--radii 9,5,3", ""),
    ("p.json", "--counts 1,1,3", ""),
    ("p.json", "--counts 2", ""),
    ("p.json", "--radii 8,4,2,1 --counts 0,0,0,2", ""),
    ("p.json", "--radii 3,1 --counts 1,1", "--radii 3,1"),
    ("p.json", "--outliers 3", ""),
    ("p.json", "--outliers 0 --counts 1", "--counts 1"),
    ("p.json", "--cover 50%", "--cover 100%"),
    ("p.json", "--metric manhattan", ""),
    ("p.csv", "--counts 2 --metric chebyshev", ""),
    ("p.csv", "--counts 2", "--metric manhattan --counts 1 --outliers 2"),
    ("p.tsp", "--counts 2 --metric euclidean", ""),
    ("p.tsp", "--counts 2", "--metric manhattan"),
    ("m.json", "--metric-closure", "--assume-metric"),
    ("m.json", "", "--metric-closure")])
def test_the_advice_covers_radii_counts_outliers_and_metric(nukc, tmp_path, file, solved_with, verified_with):
    (tmp_path / "s.json").write_text(nukc("solve", file, *solved_with.split(), "--json").stdout)
    refusal = nukc("verify", file, "s.json", *verified_with.split(), code=2)
    assert "valid" in follow_advice(refusal, tmp_path).stdout


def test_the_advice_keeps_other_options_and_odd_names(nukc, tmp_path):
    points, solution, table = "it's $(here) *.csv", "-s;.json", "-a b.csv"
    (tmp_path / points).write_text("a;y z;x\n" + "".join(f"{x * y};{y};{x}\n" for x, y in POINTS))
    reading = ("--columns", "x,y z")
    (tmp_path / solution).write_text(nukc("solve", points, *reading, "--counts", 2, "--json").stdout)
    refusal = nukc("verify", "--counts=1", *reading, "--json", f"--assignments={table}", "--",
                   points, solution, code=2)
    assert json.loads(follow_advice(refusal, tmp_path).stdout)["valid"]
    assert (tmp_path / table).exists()


@pytest.mark.parametrize("claims", [
    {}, {"radii": [4.0, 2.0, 1.0], "counts": [1, 1, 1], "outliers": "20%", "metric": "Euclidean"},
    {"radii": [1, 2], "counts": [1]}, {"outliers": 7}, {"metric": "unheard of"}])
def test_there_is_no_advice_where_no_option_would_help(nukc, claims):
    solution = json.dumps({"centers": [{"point": 0, "class": 0}], "dilation": 1e-3, **claims})
    said = nukc("verify", "p.json", "-", input=solution, code=2).stderr
    assert "the claimed dilation" in said and ADVICE not in said
