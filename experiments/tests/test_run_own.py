"""What functions and commands share: stale rows, columns, claims, retries and the dry run."""
import json
import os
import py_compile
import sys

import pytest

from sweeps import ANSWER, TINY, function, read_rows, recorded, shell, write_experiment

SCRIPT = "import json\nprint(json.dumps(solve(None, 1)))\n"


def as_command(folder, body, head=""):
    """Started through a shell, so that no argument names the script."""
    function(folder, "mine", body, head=head)
    with open(folder / "mine.py", "a") as script:
        script.write(SCRIPT)
    return shell("mine", f"{sys.executable} mine.py")


def as_function(folder, body, head=""):
    return function(folder, "mine", body, head=head)


def keep_size_and_second(path, text):
    """An edit that Python's own cache of compiled code does not notice."""
    second = int(path.stat().st_mtime)
    os.utime(py_compile.compile(path), (second, second))
    path.write_text(text)
    os.utime(path, (second, second + 0.5))


@pytest.mark.parametrize("own", [as_function, as_command])
def test_rows_go_stale_with_a_file_that_is_imported_late_and_indirectly(nukc, tmp_path, own):
    study, library = tmp_path / "study", tmp_path / "library/tools"
    study.mkdir()
    library.mkdir(parents=True)
    (library / "choice.py").write_text("CENTERS = [0, 1]\n")
    (library / "unused.py").write_text("")
    (study / "helper.py").write_text("import importlib, sys\nsys.path.append('../library')\n"
                                     "CENTERS = importlib.import_module('tools.' + 'choice').CENTERS\n")
    write_experiment(study, '"gonzalez", ' + own(study, "import helper\nreturn helper.CENTERS"), "seeds = 2")

    def run(*options):
        return nukc("run", "study/e.toml", "--out", "out", *options)
    run()
    before = read_rows(tmp_path / "out")
    (library / "unused.py").write_text("# changed")
    (library / "choice.py").touch()
    assert "4 done, 0 to do" in run().stderr
    keep_size_and_second(library / "choice.py", "CENTERS = [5, 7]\n")
    assert "2 done, 2 to do" in run("--dry-run").stdout
    assert "../library/tools/choice.py has changed, which makes 2 rows stale" in run().stderr
    after = read_rows(tmp_path / "out")
    assert after[::2] == before[::2] and [row["run"] for row in after] == [row["run"] for row in before]
    assert [row["dilation"] for row in after[1::2]] != [row["dilation"] for row in before[1::2]]
    assert "4 done, 0 to do" in run().stderr
    study.rename(tmp_path / "elsewhere")
    assert "4 done, 0 to do" in nukc("resume", "out").stderr


@pytest.mark.parametrize("own", [as_function, as_command])
def test_a_failed_run_goes_stale_too_and_so_does_one_whose_file_changed_meanwhile(nukc, tmp_path, own):
    (tmp_path / "helper.py").write_text("def broken(:")
    write_experiment(tmp_path, own(tmp_path, "import helper\nreturn [0]"))
    statuses = []
    for text in ("open('helper.py', 'w').write('')", None, None, None):
        said = nukc("run", "e.toml", "--out", "out").stderr
        statuses.append((read_rows(tmp_path / "out")[0]["status"], "has changed" in said))
        if text:
            (tmp_path / "helper.py").write_text(text)
    assert statuses == [("crashed", False), ("feasible", True), ("feasible", True), ("feasible", False)]


def test_installed_files_do_not_count_and_the_users_own_sitecustomize_still_runs(nukc, tmp_path):
    installed = tmp_path / "site-packages"
    installed.mkdir()
    (installed / "sitecustomize.py").write_text("import builtins\nbuiltins.CENTERS = [0]")
    (installed / "helper.py").write_text("")
    write_experiment(tmp_path, as_command(tmp_path, "import helper\nreturn CENTERS"))
    nukc("run", "e.toml", "--out", "out", env={**os.environ, "PYTHONPATH": str(installed)})
    [row] = read_rows(tmp_path / "out")
    stored = json.loads(nukc("repeat", "out", row["run"], "--stored").stdout)
    assert row["status"] == "feasible" and list(stored["imports"]) == ["mine.py"]


@pytest.mark.parametrize("words, again", [
    ("mine", ["mine k=1", "mine k=2"]), ("mine k=2", ["mine k=2"]), ("mine,crashed", ["mine k=1"]),
    ("crashed", ["mine k=1", "mine too"]), ("gonzalez,mine too", ["gonzalez", "gonzalez+polish", "mine too"]),
    ("algorithm=invalid", ["invalid"]), ("a, b", ["a, b"])])
def test_retry_selects_by_algorithm(nukc, tmp_path, words, again):
    write_experiment(tmp_path, ", ".join([
        '{ name = "gonzalez", polish = [false, true] }',
        shell("mine", f"[ {{k}} = 2 ] && {ANSWER}", "k = [1, 2]"),
        shell("mine too", "exit 1"), shell("invalid", "echo [0]"), shell("a, b", "echo [1]")]))
    nukc("run", "e.toml", "--out", "out")
    nukc("resume", "out", "--retry", words)
    runs = recorded(tmp_path / "out")
    assert [row["algorithm"] for row in read_rows(tmp_path / "out") if runs.count(row["run"]) == 2] == again
    assert len(runs) == 8 + len(again)


def test_retry_names_the_nearest_algorithm(nukc, tmp_path):
    write_experiment(tmp_path)
    said = nukc("run", "e.toml", "--dry-run", "--retry", "gonzales", code=2).stderr
    assert "did you mean 'gonzalez'" in said


def test_counters_parameters_times_and_claims_reach_the_table_and_the_report(nukc, tmp_path):
    stats = '{"swaps": {depth}, "probes": 3, "gap %": 0.25, "seed": 9, "case": 1, "best": "yes"}'
    script = f"""echo '{{"centers": [0, {{n}}], "seconds": 0.125, "stats": {stats}}}'"""
    write_experiment(tmp_path, '"gonzalez", ' + shell("mine", script, "depth = [1, 2], n = 1, factor = 50"))
    printed = nukc("run", "e.toml", "--out", "out").stdout
    assert printed.count(" (50) ") == 2 and "A factor in parentheses is claimed" in printed
    rows = read_rows(tmp_path / "out")
    columns = ("n", "param_n", "depth", "swaps", "gap__", "seed", "stat_seed", "stat_case",
               "reported_seconds")
    assert [[row[column] for column in columns] for row in rows] == [
        ["12", "", "", "", "", "1", "", "", ""],
        *(["12", "1", depth, depth, "0.25", "1", "9", "1", "0.125"] for depth in "12")]
    assert (rows[1]["probes"], rows[1]["lp_solves"], rows[1]["status"]) == ("3", "", "feasible")
    assert rows[1]["message"].endswith("left out: 'best'") and rows[1]["seconds"] != "0.125"
    provenance = json.loads((tmp_path / "out/provenance.json").read_text())
    assert provenance["algorithm_parameters"] == ["depth", "param_n"]

    def report(*options):
        return nukc("report", "out", "--print", "csv", *options).stdout.splitlines()
    header, ours, *mine = (line.split(",")[-2:] for line in report("--measure", "factor"))
    assert (header, ours, mine) == (["proven factor", "claimed factor"], ["2", ""], [["", "50"]] * 2)
    chosen = report("--where", "depth=2", "--measure", "sum:swaps,median:reported_seconds")
    assert len(chosen) == 2 and chosen[1].endswith(",2,0.125")


@pytest.mark.parametrize("extra", ['"seconds": "fast"', '"seconds": -1', '"stats": [1]',
                                   '"stats": {"a": 1, "a": 2}'])
def test_a_command_may_mean_something_else_by_seconds_and_stats(nukc, tmp_path, extra):
    write_experiment(tmp_path, shell("mine", f"""echo '{{"centers": [0, 1], {extra}}}'"""))
    nukc("run", "e.toml", "--out", "out")
    [row] = read_rows(tmp_path / "out")
    assert (row["status"], row["reported_seconds"]) == ("feasible", "")


@pytest.mark.parametrize("command, code, said", [
    ([sys.executable, "absent.py"], 2, "nukc: e.toml, line 2: there is no script "),
    ([sys.executable, "-W", "ignore", "absent.py"], 2, "absent.py"),
    (["sh", "absent"], 2, "there is no script "),
    (["env", "A=1", sys.executable, "absent.py"], 0, "warning: e.toml, line 2: there is no script "),
    ([sys.executable, "mine.py", "--log", "absent.py"], 0, ""),
    ([sys.executable, "-m", "package.m"], 0, "")])
def test_a_dry_run_looks_for_the_script(nukc, tmp_path, command, code, said):
    (tmp_path / "mine.py").write_text("")
    write_experiment(tmp_path, f"{{ command = {json.dumps(command)} }}")
    errors = nukc("run", "e.toml", "--dry-run", code=code).stderr
    assert said in errors and bool(errors) == bool(said)


@pytest.mark.parametrize("block, message", [
    ('file = "line.csv"', "line 3: line.csv: counts are missing"),
    ('file = "line.csv"\nradii = "2,1"', "line 3: line.csv: counts are missing"),
    ('file = "line.csv"\ncounts = "2,1"', "line 3: line.csv: radii are missing"),
    ('family = "uniform"\nradii = "2,1"', "counts"),
    ('file = "whole.json"', "")])
def test_a_dry_run_looks_for_the_counts(nukc, tmp_path, block, message):
    (tmp_path / "line.csv").write_text("x,y\n0,0\n1,0\n10,0\n11,0\n")
    nukc("generate", "uniform", "n=12", "counts=2", "-o", "whole.json")
    write_experiment(tmp_path, instances=f"[[instances]]\n{block}\n{TINY}")
    assert message in nukc("run", "e.toml", "--dry-run", code=2 if message else 0).stderr
