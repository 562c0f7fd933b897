"""Filling and the baselines in an experiment."""
import json
import shutil

from sweeps import ANSWER, ROOT, read_rows, shell, write_experiment

ROOMY = '[[instances]]\nfamily = "uniform"\nn = 40\nradii = "2,1"\ncounts = "2,6"\noutliers = 2\n'


def test_fill_uses_the_balls_that_the_published_algorithm_leaves(nukc, tmp_path):
    algorithms = '{ name = "bottom-up", fill = [false, true] }, "random", "gonzalez"'
    write_experiment(tmp_path, algorithms, "", ROOMY)
    nukc("run", "e.toml", "--out", "out")
    published, filled, random, unsupported = read_rows(tmp_path / "out")
    assert (filled["algorithm"], published["fill"], filled["fill"]) == ("bottom-up+fill", "false", "true")
    stored = json.loads(nukc("repeat", "out", published["run"], "--stored").stdout)
    assert int(published["balls_used"]) == len(stored["centers"]) < 8
    assert (filled["balls_used"], random["balls_used"], unsupported["balls_used"]) == ("8", "8", "")
    assert float(filled["dilation"]) < float(published["dilation"])
    assert filled["lower_bound"] == published["lower_bound"]
    assert json.loads((tmp_path / "out/provenance.json").read_text())["format_version"] == 2


def test_random_does_not_find_what_a_family_hid_with_the_same_seed(nukc, tmp_path):
    hidden = '[[instances]]\nfamily = "dominating-set"\nn = 100\ncounts = 5\n'
    write_experiment(tmp_path, '"random"', "seeds = 5", hidden)
    nukc("run", "e.toml", "--out", "out")
    assert [row["ratio"] for row in read_rows(tmp_path / "out")] == ["2"] * 5


def test_fill_false_is_the_run_without_the_option(nukc, tmp_path):
    write_experiment(tmp_path, '"gonzalez"')
    nukc("run", "e.toml", "--out", "out")
    write_experiment(tmp_path, '{ name = "gonzalez", fill = false }')
    assert "0 to do" in nukc("run", "e.toml", "--out", "out").stderr
    assert [row["algorithm"] for row in read_rows(tmp_path / "out")] == ["gonzalez"]


def test_a_command_may_have_a_parameter_of_its_own_named_fill(nukc, tmp_path):
    write_experiment(tmp_path, shell("mine", ANSWER + " # {fill}", "fill = [false, true]"))
    nukc("run", "e.toml", "--out", "out")
    assert [(row["algorithm"], row["fill"], row["param_fill"], row["balls_used"])
            for row in read_rows(tmp_path / "out")] == [
        ("mine fill=false", "", "false", "2"), ("mine fill=true", "", "true", "2")]


def test_a_released_folder_gains_the_balls_used(nukc, tmp_path):
    shutil.copytree(ROOT / "experiments/tests/folder_v1", tmp_path / "out")
    nukc("merge", "out")
    solved = [row for row in read_rows(tmp_path / "out") if row["dilation"]]
    assert solved
    for row in solved:
        stored = json.loads(nukc("repeat", "out", row["run"], "--stored").stdout)
        assert int(row["balls_used"]) == len(stored["centers"])
