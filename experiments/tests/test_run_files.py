"""Experiment files: what they may say, and what is refused before anything runs."""
import os
import re
import subprocess

import pytest

from sweeps import ANSWER, ROOT, TINY, read_rows, shell, write_experiment

ONE = 'algorithms = ["sharp"]\n'
FILE = ONE + '[[instances]]\nfile = "e.toml"\n'


@pytest.mark.parametrize("text, message", [
    (ONE + "seed = 3\n" + TINY, "line 2: unknown key 'seed'; did you mean 'seeds'?"),
    ('algorithms = [\n"sharp",\n"botom-up"]\n' + TINY,
     "line 3: unknown algorithm 'botom-up'; did you mean 'bottom-up'"),
    ('algorithms = [{ name = "sharp", polsh = true }]\n' + TINY,
     "line 1: unknown option 'polsh'; did you mean 'polish'"),
    (ONE + TINY.replace("uniform", "unifrom"), "line 3: unknown family 'unifrom'; did you mean 'uniform'?"),
    (ONE + TINY.replace("family", "famly"), "line 3: unknown key 'famly'; did you mean 'family'?"),
    (ONE + TINY + "outlier = 1", "line 6: unknown uniform parameter 'outlier'; did you mean 'outliers'?"),
    (ONE + TINY + "d = [2, -1]", "line 6: "),
    (ONE + TINY + "outliers = 12", "line 6: "),
    (ONE + TINY + "d = []", "line 6: d is an empty list"),
    (ONE + TINY + "radii = [[2, 1]]", "line 6: radii takes a single value here, not a list; write"),
    (ONE + TINY + "time_limit = 3", "line 6: time_limit belongs above the first [[instances]]"),
    (ONE + TINY + 'algorithms = "cgk"', "line 1: algorithms has no effect here"),
    (ONE + TINY + 'file = "e.toml"', "line 2: an [[instances]] block has either a family or a file"),
    (FILE + "colums = 1", "line 4: unknown key 'colums'; did you mean 'columns'?"),
    (FILE + 'metric = "manhatan"', "line 4: unknown metric 'manhatan'; did you mean 'manhattan'?"),
    (FILE + 'sites = "absent.csv"', "line 4: sites: there is no file "),
    (FILE + 'weights = "absent.csv"', "line 4: weights: there is no file "),
    (FILE + 'direction = "to-centre"', "line 4: unknown direction 'to-centre'; did you mean 'to-center'?"),
    (FILE + 'counts = "min"', "line 4: min needs a dilation"),
    (FILE + "dilation = 3", "line 4: dilation needs min"),
    (FILE + 'counts = "min"\ndilation = [1, -1]', "line 5: dilation: -1 is not from 0"),
    (FILE + 'counts = "min"\noutliers = "min"\ndilation = 1', "line 4: only one count, or else"),
    (FILE + "outliers = 1.5", "line 4: outliers: '1.5' is neither a whole number"),
    (FILE + 'weights = "people"\noutliers = -2', "line 5: outliers: "),
    (ONE + TINY + 'sites = ["50%", "half"]', "line 6: family uniform: sites: 'half' is neither"),
    (ONE + TINY + 'weights = "zipff"', "line 6: family uniform: unknown weights 'zipff'; did you mean"),
    (ONE + TINY + "dilation = 1", "line 6: family uniform: dilation: it needs min"),
    ('algorithms = [{ name = "auto", target = 1 }]\n' + TINY + 'outliers = "min"\ndilation = 1',
     "line 7: the dilation is given here, so the algorithm 'auto target=1' cannot have a target"),
    (FILE.replace("e.toml", "*.tsp"), "line 3: no file matches '*.tsp'"),
    (ONE + "time_limit = 0\n" + TINY, "line 2: time_limit: 0 is not from"),
    (ONE + "time_limit = nan\n" + TINY, "line 2: time_limit"),
    (ONE + "memory_limit = 500\n" + TINY, "line 2: memory_limit: '500' is not a size"),
    (ONE + "seeds = 2.5\n" + TINY, "line 2: seeds"),
    (ONE + "seeds = 10000000\nrepetitions = 2\n" + TINY, "more than 10000000 runs"),
    (ONE + "format_version = 2\nnovelty = 1\n" + TINY, "line 2: format version 2 is newer"),
    (ONE + "name = \n", "line 2, column"),
    (ONE, "there is no [[instances]] block"),
    (TINY, "no algorithms are named"),
    ('algorithms = [{ name = "gonzalez", master = "ellipsoid" }]\n' + TINY, "gonzalez has no master"),
    ('algorithms = [{ name = "sharp", iterations = 5 }]\n' + TINY, "iterations is for local-search"),
    ('algorithms = [{ name = "sharp", extra_balls = [0, 1] }]\n' + TINY,
     "line 1: extra_balls is not for sharp, but for "),
    ('algorithms = [{ name = "sharp", extra_balls = -1 }]\n' + TINY, "line 1: extra_balls: '-1' is"),
    ('algorithms = [{ name = "sharp", extra-balls = 1 }]\n' + TINY, "did you mean 'extra_balls'?"),
    ('algorithms = [{ name = "gonzalez", net = 1 }]\n' + TINY, "line 1: net is not for gonzalez, but for "),
    ('algorithms = [{ name = "sharp", net = 0 }]\n' + TINY, "line 1: net: 0 is not above 0 and at most 10"),
    ('algorithms = [{ name = "sharp", net = true }]\n' + TINY, "line 1: net: 'true' is not a"),
    ('algorithms = ["sharp", { name = "cgk", label = "sharp" }]\n' + TINY, "two algorithms have the label"),
    ('algorithms = ["sharp", { name = "sharp", label = "again" }]\n' + TINY, "are the same algorithm"),
    ('algorithms = [{ command = "sh mine.sh" }]\n' + TINY, "command is a list of arguments"),
    ('algorithms = [{ command = ["./absent"] }]\n' + TINY, "'./absent' is not an executable file"),
    ('algorithms = [{ command = ["sh", "{instanse}"] }]\n' + TINY, "did you mean 'instance'?"),
    ('algorithms = [{ command = ["sh"], depth = 2 }]\n' + TINY, "must stand in the command as {depth}"),
])
def test_a_mistake_is_named_before_anything_runs(nukc, tmp_path, text, message):
    (tmp_path / "e.toml").write_text(text)
    said = nukc("run", "e.toml", "--out", "out", code=2).stderr
    assert said.startswith("nukc: e.toml") and message in said
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("options, message", [
    ("--shard 3/2", "is not I/N"), ("--shard 1", "is not I/N"), ("--jobs 0", "--jobs: 0 is not from 1"),
    ("--detach", "--detach needs --slurm"), ("--slurm --shard 1/2", "--shards says how many"),
    ("--slurm --sbatch=--array=1-9", "nukc sets --array itself"),
    ("--data absent", "is not a folder"), ("--data .", "--data has no effect")])
def test_a_mistaken_option_is_refused(nukc, tmp_path, options, message):
    write_experiment(tmp_path)
    no_slurm = {**os.environ, "PATH": str(tmp_path)}  # should a refusal fail, nothing reaches a real cluster
    assert message in nukc("run", "e.toml", "--out", "out", *options.split(), code=2, env=no_slurm).stderr
    assert not (tmp_path / "out").exists()


def test_the_manuals_example_is_counted_and_nothing_is_written(nukc, tmp_path):
    example = re.search(r"```toml\n(.*?)```", (ROOT / "docs/experiments.md").read_text(), re.S)[1]
    (tmp_path / "e.toml").write_bytes(example.replace("\n", "\r\n").encode("utf-16"))
    for out in ([], ["--out", "out"]):
        assert nukc("run", "e.toml", "--dry-run", *out).stdout == (
            "60 runs on 12 instances: 0 done, 60 to do, and 12 references to find\n")
    assert not (tmp_path / "out").exists()


def test_options_are_axes_and_reach_the_algorithm(nukc, tmp_path):
    write_experiment(tmp_path, '{ name = "bottom-up", master = ["simplex", "ellipsoid"] }, '
                     '{ name = "local-search", label = "ls", iterations = [3, 9], threads = 2 }',
                     instances='[[instances]]\nfamily = "uniform"\nn = 20\n'
                               'radii = "2,1"\ncounts = "1,3"\noutliers = 2')
    nukc("run", "e.toml", "--out", "out")
    rows = read_rows(tmp_path / "out")
    assert [(row["algorithm"], row["master"], row["iterations"], row["threads"]) for row in rows] == [
        ("bottom-up", "simplex", "", "1"), ("bottom-up master=ellipsoid", "ellipsoid", "", "1"),
        ("ls iterations=3", "", "3", "2"), ("ls iterations=9", "", "9", "2")]
    assert int(rows[0]["ellipsoid_steps"]) == 0 < int(rows[1]["ellipsoid_steps"])
    assert int(rows[2]["search_steps"]) < int(rows[3]["search_steps"])


@pytest.mark.parametrize("setting", [{}, {"LD_BIND_NOW": "1"}])
def test_the_workers_own_binding_does_not_reach_an_external_program(nukc, tmp_path, setting):
    write_experiment(tmp_path, shell("mine", f"echo $LD_BIND_NOW > seen; {ANSWER}"))
    nukc("run", "e.toml", "--out", "out", env={"PATH": "/usr/bin:/bin", **setting})
    assert (tmp_path / "seen").read_text().split() == list(setting.values())


def test_an_external_program_gets_its_arguments_as_typed(nukc, tmp_path):
    folder = tmp_path / "study"
    folder.mkdir()
    (folder / "mine.sh").write_text(
        'printf "%s|" "$1" "$2" $OMP_NUM_THREADS >>log; grep -q radii "$3" && echo [0]')
    write_experiment(folder, '{ label = "mine", depth = [1, 2], command = '
                     '["sh", "mine.sh", "$(x) ${y};", "{depth}/{seed}/{time_limit}"] }', "seeds = [7]")
    nukc("run", "study/e.toml", "--out", "out")
    rows = read_rows(tmp_path / "out")
    assert [(row["algorithm"], row["base_algorithm"], row["status"]) for row in rows] == [
        ("mine depth=1", "external", "feasible"), ("mine depth=2", "external", "feasible")]
    calls = ["$(x) ${y};|1/7/60|1|", "$(x) ${y};|2/7/60|1|"]
    assert (folder / "log").read_text() in ("".join(calls), "".join(reversed(calls)))


def test_patterns_start_in_the_data_folder_and_names_stay_text(nukc, tmp_path):
    data = tmp_path / "my [data]*"
    data.mkdir()
    for name in ("=1+1.csv", 'a "b", c.csv'):
        (data / name).write_text("x,y\n0,0\n3,4\n")
    write_experiment(tmp_path, top="seeds = 2",
                     instances='[[instances]]\nfile = "*.csv"\ncounts = 1\n'
                               'metric = ["euclidean", "manhattan"]')
    nukc("run", "e.toml", "--out", "out", "--data", data)
    rows = read_rows(tmp_path / "out")
    assert [(row["file"], row["metric"], row["dilation"]) for row in rows if row["seed"] == "2"] == [
        ("'=1+1.csv", "euclidean", "5"), ('a "b", c.csv', "euclidean", "5"),
        ("'=1+1.csv", "manhattan", "7"), ('a "b", c.csv', "manhattan", "7")]
    assert len({row["instance_id"] for row in rows}) == 4
    moved = data.rename(tmp_path / "moved")
    assert ", 0 to do" in nukc("run", "e.toml", "--out", "out", "--data", moved).stderr


def test_the_manuals_commands_run(program, tmp_path):
    pages = "".join((ROOT / "docs" / name).read_text() for name in ("experiments.md", "result-folder.md"))
    (tmp_path / "first.toml").write_text(re.search(r"```toml\n(.*?)```", pages, re.S)[1])
    (tmp_path / "results").symlink_to(ROOT / "results")
    scripts = [text for text in re.findall(r"```sh\n(.*?)```", pages, re.S) if "--data" not in text]
    done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", "".join(scripts)], cwd=tmp_path, text=True,
                          env={**os.environ, "PATH": f"{os.path.dirname(program)}:{os.environ['PATH']}"},
                          capture_output=True)
    assert done.returncode == 0, done.stderr
    assert done.stderr.count("The same as the stored result") == 5 + 1
