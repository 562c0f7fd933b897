"""`nukc solve` and `nukc verify` from the outside: output, files, exit codes and signals."""
import csv
import json
import math
import os
import pty
import random
import resource
import signal
import subprocess
import time

import pytest

TOWNS = 'name,x,y\n=1+1,0,0\n"<b>&, Co",3,4\nc,6,8\nd,100,0\ne,100,1\nf,100,2\nfar,500,500\n'
BUDGET = ("--radii", "1,5", "--counts", "1,1", "--outliers", "1")
SETTING = {"format_version": 1, "radii": [1, 5], "counts": [1, 1], "outliers": 1, "metric": "euclidean",
           "points": 7}


@pytest.fixture
def towns(tmp_path):
    (tmp_path / "towns.csv").write_text(TOWNS)
    return "towns.csv"


@pytest.fixture
def many(tmp_path):
    draw = random.Random(1).random
    (tmp_path / "many.csv").write_text("x,y\n" + "".join(f"{draw()},{draw()}\n" for _ in range(5000)))
    return tmp_path / "many.csv"


def test_json_counts_classes_as_typed(nukc, towns):
    answer = json.loads(nukc("solve", towns, *BUDGET, "--json").stdout)
    assert sorted(answer.pop("centers"), key=lambda center: center["point"]) == [
        {"point": 1, "label": "<b>&, Co", "class": 1}, {"point": 4, "label": "e", "class": 0}]
    assert answer.pop("seconds") >= 0 and "probes" in answer.pop("stats") and answer.pop("guarantee") >= 1
    assert answer == SETTING | {"status": "optimal", "algorithm": "auto", "dilation": 1, "lower_bound": 1,
                                "covered": 6, "cut_short": False, "message": "", "extra_balls": 0}


def test_summary_from_standard_input(nukc):
    done = nukc("solve", "-", *BUDGET, input=TOWNS)
    assert done.stdout.splitlines()[2:] == [
        "dilation     1", "lower bound  1 (gap 0%)", "outliers     1 of 7 points (1 allowed)",
        "class 0      radius 1, 1 of 1 ball, at", "             e",
        "class 1      radius 5, 1 of 1 ball, at", '             "<b>&, Co"']
    assert done.stderr == ("standard input: 7 points from columns 'x', 'y', euclidean distance; "
                           "labels from column 'name'\n")


def test_assignments_keep_labels_as_text(nukc, towns, tmp_path):
    nukc("solve", towns, *BUDGET, "--assignments", "out.csv")
    rows = list(csv.reader((tmp_path / "out.csv").open()))
    assert rows[0] == ["point", "label", "center", "center_label", "class", "distance", "outlier"]
    assert rows[1] == ["0", "'=1+1", "1", "<b>&, Co", "1", "5", "false"]
    assert rows[7:] == [["6", "far", "", "", "", "", "true"]]


def test_a_failed_write_leaves_the_old_file(nukc, many, tmp_path):
    def small_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
    (tmp_path / "out.csv").write_text("old")
    done = nukc("solve", many, "--counts", 2, "--algorithm", "gonzalez", "--assignments", "out.csv", code=2,
                preexec_fn=small_files)
    assert "cannot write out.csv" in done.stderr and "dilation" in done.stdout
    assert (tmp_path / "out.csv").read_text() == "old"
    assert sorted(os.listdir(tmp_path)) == ["many.csv", "out.csv"]


@pytest.mark.parametrize("options, message", [
    ("", "counts are missing"),
    ("--counts 1,2", "radii are missing"),
    ("--counts 1 --outliers 7", "none of the 7 points"),
    ("--counts 1 --outliers 1 --cover 3", "exclude each other"),
    ("--counts 1 --algorithm gonzales", "did you mean 'gonzalez'"),
    ("--counts 1 --metric manhatan", "did you mean 'manhattan'"),
    ("--counts 1 --threads 0", "--threads"),
    ("--counts 1 --seed 1.5", "--seed"),
    ("--counts 1 --time-limit soon", "--time-limit"),
    ("--counts 1 --extra-balls 1", "--extra-balls is not for auto, but for "),
    ("--counts 1 --extra-balls 0.5", "--extra-balls: '0.5' is not a whole number"),
    ("--counts 1 --net 0.5", "--net is not for auto, but for "),
    ("--counts 1 --algorithm sharp --net 0", "--net: 0 is not above 0 and at most 10"),
    ("--counts 1 --algorithm sharp --net 10.5", "--net: 10.5 is not above 0 and at most 10"),
    ("--counts 1 --assignments ./towns.csv", "is an input"),
    ("--counts 1 --assignments no/such.csv", "cannot write no/such.csv"),
    ("--counts 1 --plot map.png", "writes SVG"),
])
def test_bad_usage_is_refused_before_the_run(nukc, towns, tmp_path, options, message):
    done = nukc("solve", towns, *options.split(), code=2)
    assert message in done.stderr and done.stdout == ""
    assert (tmp_path / towns).read_text() == TOWNS


def test_runs_without_a_solution_still_print_json(nukc, towns):
    islands = "a b\nb c\nd e\nf g\n"
    assert json.loads(nukc("solve", "-", "--counts", 3, "--json", input=islands).stdout)["dilation"] == 1
    answer = json.loads(nukc("solve", "-", "--counts", 2, "--json", input=islands, code=3).stdout)
    assert (answer["status"], answer["dilation"], answer["centers"]) == ("infeasible", None, [])
    assert "3 components" in answer["message"]
    answer = json.loads(nukc("solve", towns, *BUDGET, "--algorithm", "gonzalez", "--json", code=4).stdout)
    assert answer["status"] == "unsupported"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_on_a_terminal_prints_the_best_so_far(program, many, number):
    terminal, stderr = pty.openpty()
    command = [program, "solve", many, "--radii", "2,1", "--counts", "9,40", "--time-limit", "200", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr) as process:
        os.close(stderr)
        progress = b""
        while b"gap" not in progress:
            progress += os.read(terminal, 100)
        process.send_signal(number)
        while process.poll() is None:
            try:
                os.read(terminal, 4096)
            except OSError:
                time.sleep(0.01)
        answer = json.loads(process.stdout.read())
    os.close(terminal)
    assert (process.returncode, answer["status"], answer["cut_short"]) == (0, "feasible", True)
    assert answer["message"] == "interrupted"


def test_verify_takes_what_solve_prints(nukc, towns):
    solution = nukc("solve", towns, *BUDGET, "--json").stdout
    done = nukc("verify", towns, "-", "--json", input=solution)
    assert json.loads(done.stdout) == SETTING | {
        "valid": True, "dilation": 1, "claimed_dilation": 1, "covered": 6, "used": [1, 1], "message": "",
        "extra_balls": 0}
    assert "judged by its own radii 1,5, counts 1,1, outliers 1" in done.stderr
    done = nukc("verify", towns, "-", "--outliers", 0, input=solution, code=2)
    assert "the claimed dilation 1 is wrong" in done.stderr and "is for outliers 1" in done.stderr


def test_verify_measures_centers_from_any_source(nukc, towns):
    done = nukc("verify", towns, "-", "--counts", 2, "--json", input='{"centers": ["far", 0], "by": "me"}')
    assert json.loads(done.stdout)["dilation"] == pytest.approx(math.hypot(100, 2))
    done = nukc("verify", towns, "-", "--counts", 1, "--json", code=2,
                input='{"counts": [2], "centers": [0, 1]}')
    assert not json.loads(done.stdout)["valid"]
    assert "cover only 0" in nukc("verify", towns, "-", "--counts", 1, input="[]", code=3).stderr


def test_verify_accepts_extra_balls_on_request_alone(nukc, towns, tmp_path):
    (tmp_path / "s.json").write_text('{"centers": ["c", "e", "far"], "lower_bound": 50}')
    verify = ("verify", towns, "s.json", "--counts", 1)
    for too_few in ((), ("--extra-balls", 1)):
        assert "--extra-balls 2 would accept that" in nukc(*verify, *too_few, code=2).stderr
    done = nukc(*verify, "--extra-balls", 2, "--assignments", "out.csv", "--plot", "out.svg")
    assert done.stdout.splitlines()[:3] == [
        "verdict      valid with extra balls", "extra balls  2, so this is no solution for the counts given",
        "dilation     10"]
    assert "radius 10, 3 balls, 2 extra, at" in done.stdout and "warning" not in done.stderr
    assert {row["center_label"] for row in csv.DictReader((tmp_path / "out.csv").open())} == {"c", "e", "far"}
    assert "2 extra, so no solution for the counts given" in (tmp_path / "out.svg").read_text()
    answer = json.loads(nukc(*verify, "--extra-balls", 5, "--json").stdout)
    assert (answer["valid"], answer["extra_balls"], answer["used"]) == (True, 2, [3])
    said = nukc("verify", towns, "s.json", "--counts", 3, "--extra-balls", 2, code=2).stderr
    assert "the claimed lower bound 50 is wrong" in said


def test_an_answer_out_of_range_is_refused_with_the_files_name(nukc, tmp_path):
    (tmp_path / "tiny.csv").write_text("x,y\n0,0\n1e-200,0\n3e-200,0\n")
    (tmp_path / "first.json").write_text("[0]")
    for command in (("solve", "tiny.csv"), ("verify", "tiny.csv", "first.json")):
        said = nukc(*command, "--counts", 1, code=2).stderr
        assert "tiny.csv: the answer depends on distances below" in said
