"""The numbers in a result folder, against brute force, and what the folder keeps."""
import itertools
import json
import math
import os
import pty
import re
import shutil
import statistics

import pytest

from sweeps import ROOT, ANSWER, TINY, read_rows, recorded, shell, start, untimed_rows, write_experiment

RUN = ("run", "e.toml", "--out", "out")
TWO_RADII = """[[instances]]
family = "uniform"
n = [8, 11]
radii = "3,1"
counts = "1,1"
outliers = "20%"
"""


def dilation_of(instance, centers):
    points = instance["points"]
    needs = sorted(min(math.dist(point, points[center]) / instance["radii"][ball] for center, ball in centers)
                   for point in points)
    return needs[-1 - instance["outliers"]]


def test_rows_and_the_table_agree_with_brute_force(nukc, tmp_path):
    write_experiment(tmp_path, '"bottom-up"', "seeds = 3", TWO_RADII)
    table = nukc(*RUN).stdout
    ratios = []
    for row in read_rows(tmp_path / "out"):
        stored = json.loads(nukc("repeat", "out", row["run"], "--stored", "--instance", "i.json").stdout)
        instance = json.loads((tmp_path / "i.json").read_text())
        optimum = min(dilation_of(instance, [(large, 0), (small, 1)])
                      for large, small in itertools.product(range(int(row["n"])), repeat=2))
        dilation = dilation_of(instance, [(center["point"], center["class"]) for center in stored["centers"]])
        ratios.append(dilation / optimum)
        assert [float(row[key]) for key in ("dilation", "reference", "ratio")] == pytest.approx(
            [dilation, optimum, ratios[-1]])
        assert (row["reference_kind"], row["factor"], row["classes"]) == ("optimum", "10", "2")
        assert (row["outliers"], int(row["outlier_count"])) == ("20%", int(row["n"]) // 5)
    assert table.splitlines()[1].split()[:8] == ["2", "radii,", "outliers", "bottom-up", "6/6",
                                                 f"{statistics.mean(ratios):.3f}", f"{max(ratios):.3f}", "10"]
    assert "*" not in table


def test_an_unproved_reference_is_marked_and_can_be_improved(nukc, tmp_path):
    instances = TINY.replace("12", "60").replace("counts = 2", "counts = 5")
    algorithms = '"gonzalez", "hochbaum-shmoys"'
    write_experiment(tmp_path, algorithms, "reference_time_limit = 0", instances)
    table = nukc(*RUN).stdout
    assert re.search(r"gonzalez +1/1 +\d\.\d+\* +\d\.\d+\*", table)
    assert "* Includes ratios against a lower" in table
    rows = read_rows(tmp_path / "out")
    assert {row["reference_kind"] for row in rows} == {"bound"}
    assert {float(row["reference"]) for row in rows} == {max(float(row["lower_bound"]) for row in rows)}
    for limit, kind in ((0.000001, "bound"), (30, "optimum")):
        write_experiment(tmp_path, algorithms, f"reference_time_limit = {limit}", instances)
        assert "0 to do, and 1 reference to find" in nukc(*RUN).stderr
        assert {row["reference_kind"] for row in read_rows(tmp_path / "out")} == {kind}


def test_the_factor_is_that_for_the_instances_classes_and_the_net(nukc, tmp_path):
    blocks = [TINY, TINY + 'sites = "50%"\n', TWO_RADII, TWO_RADII.replace('"20%"', "0")]
    write_experiment(tmp_path, '"sharp", "tree-branch", { name = "sharp", net = 0.5 }',
                     instances="".join(blocks).replace("[8, 11]", "8"))
    nukc(*RUN)
    rows = read_rows(tmp_path / "out")
    plain, tree, on_net = ([float(row["factor"]) for row in rows[start::3]] for start in range(3))
    assert plain == pytest.approx([2, 3, 2 + 2 * math.sqrt(2), 1 + math.sqrt(5)])
    assert tree == pytest.approx([2, 3, 1 + math.sqrt(5), 1 + math.sqrt(5)])
    assert all(coarse > fine for coarse, fine in zip(on_net, plain))
    assert all(float(row["guarantee"]) <= float(row["factor"]) * (1 + 1e-7) for row in rows)


def test_a_run_with_extra_balls_is_no_reference_and_is_marked(nukc, tmp_path):
    instances = '[[instances]]\nfamily = "lp-gap"'
    algorithms = '{ name = "tree-branch", extra_balls = [0, 1] }, { name = "sharp", net = 0.25 }'
    write_experiment(tmp_path, algorithms, instances=instances)
    table = nukc(*RUN).stdout
    strict, loose, on_net = rows = read_rows(tmp_path / "out")
    assert [row["extra_balls"] for row in rows] == ["0", "1", "0"]
    assert {(row["reference"], row["reference_kind"]) for row in rows} == {("1000", "optimum")}
    assert loose["status"] == "feasible" and float(loose["ratio"]) < 1 <= float(strict["ratio"])
    assert "tree-branch extra_balls=1‡" in table and table.count("‡") == 2
    assert ", 0 to do" in nukc("resume", "out").stderr
    assert "The same" in nukc("repeat", "out", on_net["run"]).stderr
    again = nukc("repeat", "out", loose["run"], "--instance", "i.json")
    assert "The same" in again.stderr
    nukc("verify", "i.json", "-", input=again.stdout, code=2)
    nukc("verify", "i.json", "-", "--extra-balls", 1, input=again.stdout)


def test_a_familys_known_optimum_is_the_reference(nukc, tmp_path):
    write_experiment(tmp_path, top="reference_time_limit = 0.000001",
                     instances='[[instances]]\nfamily = "planted"')
    nukc(*RUN)
    [row] = read_rows(tmp_path / "out")
    optimum = json.loads(nukc("generate", "planted", "--json", "-o", "i.json").stdout)["optimum"]
    assert (float(row["reference"]), row["reference_kind"]) == (optimum, "optimum")


def test_zero_over_zero_is_one(nukc, tmp_path):
    write_experiment(tmp_path, instances=TINY.replace("counts = 2", "counts = 12"))
    nukc(*RUN)
    assert [(row["reference"], row["ratio"]) for row in read_rows(tmp_path / "out")] == [("0", "1")]


def test_one_command_repeats_a_row(nukc, tmp_path):
    write_experiment(tmp_path, '"sharp", ' + shell("fickle", "[ -e flip ] && echo [0] || echo [1]"))
    nukc(*RUN)
    steady, fickle = read_rows(tmp_path / "out")
    again = nukc("repeat", "out", steady["run"][:7], "--instance", "i.json")
    assert "The same" in again.stderr
    (tmp_path / "s.json").write_text(again.stdout)
    verdict = json.loads(nukc("verify", "i.json", "s.json", "--json").stdout)
    assert verdict["dilation"] == float(steady["dilation"])
    (tmp_path / "flip").touch()
    assert "differs" in nukc("repeat", "out", fickle["run"], code=1).stderr
    assert "no runs have an id" in nukc("repeat", "out", "xyz", code=2).stderr
    assert len(recorded(tmp_path / "out")) == 3


def test_time_and_memory_are_each_runs_own_and_the_order_is_shuffled(nukc, tmp_path):
    write_experiment(tmp_path, ", ".join([shell("sleeps", f"sleep 0.05; {ANSWER}"), '"gonzalez"', shell(
        "large", f"dd if=/dev/zero of=/dev/null bs=60M count=1; {ANSWER}")]), "repetitions = 3")
    nukc(*RUN)
    rows = read_rows(tmp_path / "out")
    assert [row["repetition"] for row in rows] == ["1", "2", "3"] * 3
    for sleeps, large in zip(rows[:3], rows[6:]):
        assert float(sleeps["seconds"]) >= 0.05 > float(sleeps["cpu_seconds"])
        assert float(large["peak_memory_mb"]) >= 60 > float(sleeps["peak_memory_mb"])
    assert all(float(row["load_seconds"]) > 0 and float(row["peak_memory_mb"]) > 0 for row in rows)
    assert recorded(tmp_path / "out")[1:] != [row["run"] for row in rows]


def test_the_folder_says_what_it_was_made_with(nukc, tmp_path):
    write_experiment(tmp_path, '"sharp"', 'name = "a \\"study\\""', TWO_RADII + "d = 3")
    nukc(*RUN)
    out = tmp_path / "out"
    assert (out / "experiment.toml").read_bytes() == (tmp_path / "e.toml").read_bytes()
    provenance = json.loads((out / "provenance.json").read_text())
    keys = ("format_version", "name", "finished_runs", "parameters", "swept")
    assert [provenance[key] for key in keys] == [
        1, 'a "study"', 2, ["n", "radii", "counts", "outliers", "d"], ["n"]]
    [environment] = provenance["environments"]
    assert all(environment[key] for key in ("revision", "compiler", "flags", "cpu"))
    assert environment["libraries"]["GLPK"]
    row = read_rows(out)[0]
    assert row["environment"] == environment["id"]
    manual = (ROOT / "docs/result-folder.md").read_text()
    assert [key for key in row if f"`{key}`" not in manual and key not in provenance["counters"]] == ["d"]
    assert str(tmp_path) not in (out / "runs.csv").read_text() + (out / "provenance.json").read_text()


def test_a_folder_of_version_1_is_resumed_without_a_run(nukc, tmp_path):
    out = shutil.copytree(ROOT / "experiments/tests/folder_v1", tmp_path / "out")
    before = untimed_rows(out)
    assert ", 0 to do\n" in nukc("run", out / "experiment.toml", "--out", "out", "--data", out).stderr
    # That release gave sharp one factor for any number of radii.
    sharp = iter(["2", "3.23606797749979"])
    for old, new in zip(before, untimed_rows(out), strict=True):
        if old["base_algorithm"] == "sharp":
            old["factor"] = next(sharp)
        assert old.items() - new.items() <= {("other_build", "false")}


@pytest.mark.parametrize("pattern", ["provenance.json", "plan.json", "journal/*"])
def test_a_newer_folder_is_refused(nukc, tmp_path, pattern):
    out = shutil.copytree(ROOT / "experiments/tests/folder_v1", tmp_path / "out")
    [path] = out.glob(pattern)
    path.write_text(path.read_text().replace('"format_version": 1', '"format_version": 4'))
    assert "format version 4 is newer" in nukc("resume", "out", code=2).stderr


def test_files_of_other_origin_are_not_replaced(nukc, tmp_path):
    write_experiment(tmp_path)
    (tmp_path / "runs.csv").write_text("mine")
    assert "not a result folder" in nukc("run", "e.toml", "--out", ".", code=2).stderr
    assert (tmp_path / "runs.csv").read_text() == "mine"


def test_a_bar_shows_the_time_left_on_a_terminal_alone(nukc, program, tmp_path):
    write_experiment(tmp_path, shell("slow", f"sleep 0.12; {ANSWER}"), "seeds = 3")
    screen, terminal = pty.openpty()
    assert start(program, tmp_path, stderr=terminal).wait() == 0
    assert re.search(rb"\[#+ +\] [12]/3 runs, \d+ s left", os.read(screen, 1 << 16))
    assert "\x1b" not in nukc(*RUN, "--retry", "feasible").stderr


def test_the_demo_solves_everything_against_optima(nukc, tmp_path):
    demo = (ROOT / "experiments/demo.toml").read_text()
    (tmp_path / "e.toml").write_text(demo.replace("seeds = 5", "seeds = 1"))
    nukc(*RUN, "--jobs", 2)
    for row in read_rows(tmp_path / "out"):
        assert 1 - 1e-7 <= float(row["ratio"]) <= float(row["factor"]) * (1 + 1e-7)


@pytest.mark.parametrize("second, changed", [("[1, 2]", "centers"), ("[0, 1]", "dilation, centers")])
def test_a_repeat_says_what_changed(nukc, tmp_path, second, changed):
    (tmp_path / "line.csv").write_text("x,y\n0,0\n1,0\n10,0\n11,0\n")
    once = f"""test -e ran && echo '{{"centers": {second}}}' || {{ : >ran; echo '{{"centers": [0, 3]}}'; }}"""
    line = '[[instances]]\nfile = "line.csv"\ncounts = 2'
    write_experiment(tmp_path, shell("fickle", once), instances=line)
    nukc("run", "e.toml", "--out", "out")
    [row] = read_rows(tmp_path / "out")
    assert nukc("repeat", "out", row["run"], code=1).stderr.endswith(f"Changed: {changed}\n")
