"""A folder that has kept only runs.csv, provenance.json and experiment.toml repeats and resumes."""
import csv
import json
import re
import shutil

import pytest

from sweeps import ROOT, TINY, function, read_rows, recorded, shell, untimed_rows, write_experiment

KEPT = ["experiment.toml", "provenance.json", "runs.csv"]
SAME = "The same as the stored result; the centers were not compared"
COUNTED = '{"centers": [0], "seconds": 2, "stats": {"probes": 3, "seed": 1.5, "own": 7}}'
COMMITTED = sorted([*ROOT.glob("results/*/runs.csv"), *ROOT.glob("experiments/tests/*/runs.csv")])
FILES = '[[instances]]\nfile = "{a,=b}*.csv"\ncounts = [1, 2]\n'
BOUNDED = '[[instances]]\nfamily = "uniform"\nn = 40\nradii = "2,1"\ncounts = "1,3"\noutliers = "10%"\n'


def keep(source, target):
    target.mkdir(parents=True)
    for name in KEPT:
        shutil.copyfile(source / name, target / name)
    return target


def rewrite_rows(folder, change):
    rows = read_rows(folder)
    with open(folder / "runs.csv", "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0].keys())
        writer.writeheader()
        writer.writerows(change(rows))


@pytest.fixture
def swept(nukc, tmp_path):
    """Runs an experiment in study/, and gives the three files of its results in results/kept."""
    study = tmp_path / "study"
    study.mkdir()
    (study / "a.csv").write_text("x,y,w\n0,0,1\n4,0,2\n9,0,1\n")
    (study / "=b.csv").write_text("x,y,w\n0,1,1\n5,0,1\n20,0,3\n")

    def run(*arguments, code=0):
        write_experiment(study, *arguments)
        nukc("run", "study/e.toml", "--out", "whole", code=code)
        return keep(tmp_path / "whole", tmp_path / "results/kept")
    return run


def without_times(summary):
    """runs.csv has six digits of a time, so the last digit of a median that is read from it may differ."""
    return re.sub(r" +[\d.]+ [mµ]?s\b", "", summary)


@pytest.mark.parametrize("algorithms, top, instances, code", [
    ('"sharp", { name = "gonzalez", fill = true }, "cgk"', "seeds = 2\nrepetitions = 2", BOUNDED + TINY, 0),
    ('"sharp"', "reference_time_limit = 0", BOUNDED, 0),
    ('"sharp"', "reference_time_limit = 1e-6", BOUNDED, 0),
    ('{ name = "tree-branch", extra_balls = 1 }', "", '[[instances]]\nfamily = "lp-gap"', 0),
    ('"exact", "sharp"', "", TINY + 'sites = [4, "100%"]\nfixed = 1\nasymmetry = [0, 1]\n' + TINY
     + 'outliers = "min"\nweights = "zipf"\ndilation = 0.1\n'
     + TINY.replace("= 2", '= "min"\ndilation = 0.3'), 0),
    ('"exact"', "", FILES + 'columns = "x,y"\nweights = "w"\noutliers = 1.5', 0),
    ('"exact"', "", '[[instances]]\nfile = "a.csv"\ncounts = 1\nradii = 0', 0),
    (", ".join([shell("-loud", "echo '=a, \"b\"' >&2; exit 3"), shell("bold", "echo [0]", "factor = 1"),
                shell("counts", f"echo '{COUNTED}'")]), "", TINY, 1)])
@pytest.mark.parametrize("command", [["resume"], ["merge"], ["run", "study/e.toml", "--out"]])
def test_every_figure_is_kept_and_nothing_is_run(nukc, swept, tmp_path, algorithms, top, instances, code,
                                                 command):
    kept = swept(algorithms, top, instances, code=code)
    summary = nukc("merge", "whole", code=code).stdout
    for _ in range(2):
        done = nukc(*command, kept, code=code)
        assert without_times(done.stdout) == without_times(summary) and "warning" not in done.stderr
        assert command == ["merge"] or ", 0 to do\n" in done.stderr
        assert (kept / "runs.csv").read_text() == (tmp_path / "whole/runs.csv").read_text()
    assert (kept / "provenance.json").read_text() == (tmp_path / "whole/provenance.json").read_text()


def test_inputs_may_turn_up_after_a_resume_without_them(nukc, swept, tmp_path):
    kept = swept('"gonzalez"', "", FILES)

    def versions():
        texts = ((kept / name).read_text() for name in ("plan.json", "provenance.json"))
        return [json.loads(text)["format_version"] for text in texts]
    assert "4 done, 0 to do" in nukc("resume", kept).stderr and versions() == [2, 1]
    assert "0 done, 4 to do" in nukc("resume", kept, "--retry", "gonzalez", "--data", "study").stderr
    assert untimed_rows(kept) == untimed_rows(tmp_path / "whole") and versions() == [1, 1]


@pytest.mark.parametrize("command", [["resume"], ["run", "study/e.toml", "--out"]])
def test_only_the_missing_rows_are_run(nukc, swept, tmp_path, command):
    kept = swept('"gonzalez", "exact"', "", FILES + TINY)
    rewrite_rows(kept, lambda rows: [row for row in rows[:-1] if row["file"] != "a.csv"])
    before = read_rows(kept)
    said = nukc(*command, kept, "--data", "study", "--dry-run").stdout
    assert "5 done, 5 to do, and 2 references" in said
    assert sorted(path.name for path in kept.iterdir()) == KEPT
    nukc(*command, kept, "--data", "study")
    assert untimed_rows(kept) == untimed_rows(tmp_path / "whole")
    assert all(row in read_rows(kept) for row in before) and len(recorded(kept)) == 10 + 5


def test_a_file_without_a_row_is_not_forgotten(nukc, swept):
    kept = swept('"gonzalez"', "", FILES)
    rewrite_rows(kept, lambda rows: rows[:1] + rows[2:3])
    assert "--data" in nukc("resume", kept, code=2).stderr
    assert sorted(path.name for path in kept.iterdir()) == KEPT


def test_a_row_needs_its_own_input_alone_and_nothing_is_written(nukc, swept, tmp_path):
    study = tmp_path / "study"
    (study / "sites.csv").write_text("x,y\n3,0\n8,0\n")
    kept = swept('"exact", ' + function(study, "mine", "return [1]"), "",
                 f'[[instances]]\nfile = ["{study}/a.csv", "=b.csv"]\ncounts = 1\ncolumns = "x,y"\n'
                 'sites = "sites.csv"\n' + TINY)
    absolute, own, relative, _, family, _ = (row["run"] for row in read_rows(kept))
    assert "--data" in nukc("repeat", kept, relative, code=2).stderr
    assert SAME in nukc("repeat", kept, own, "--data", study).stderr
    (study / "mine.py").write_text("def solve(instance, seed):\n    return [0]")
    assert "code of 'mine'" in nukc("repeat", kept, own, "--data", study, code=2).stderr
    assert "code of 'mine'" in nukc("resume", kept, "--data", study, code=2).stderr
    data = study.rename(tmp_path / "data")
    assert SAME in nukc("repeat", kept, family).stderr
    assert SAME in nukc("repeat", kept, absolute, "--data", data).stderr
    (data / "a.csv").unlink()
    done = nukc("repeat", kept, relative[:8], "--data", data, "--instance", "instance.json")
    assert SAME in done.stderr and json.loads(done.stdout)["centers"]
    assert "has no centers" in nukc("repeat", kept, relative, "--stored").stderr
    assert sorted(path.name for path in kept.iterdir()) == KEPT


def test_a_row_is_never_taken_for_another_content(nukc, swept, tmp_path):
    kept = swept('"gonzalez"', "", '[[instances]]\nfile = "a.csv"\ncounts = 1\ncolumns = "x,y"')
    [row] = read_rows(kept)
    (tmp_path / "study/a.csv").write_text("x,y\n0,0\n70,0\n")
    for command in (["repeat", kept, row["run"]], ["resume", kept, "--retry", "gonzalez"]):
        assert "cannot find a.csv with the content" in nukc(*command, "--data", "study", code=2).stderr
    assert read_rows(kept) == [row]
    assert "0 done, 1 to do" in nukc("run", "study/e.toml", "--out", kept).stderr
    assert read_rows(kept)[0]["dilation"] == "70" and row["run"] in recorded(kept)


def test_a_figure_that_does_not_repeat_is_reported(nukc, swept):
    kept = swept('"gonzalez"')
    rewrite_rows(kept, lambda rows: [{**rows[0], "dilation": "7"}])
    assert "differs" in nukc("repeat", kept, read_rows(kept)[0]["run"], code=1).stderr


@pytest.mark.parametrize("change, message", [
    ({"dilation": "1,5"}, "line 2: dilation: '1,5' is not a number"), ({"dilation": ""}, "line 2: a row has"),
    ({"run": "1.2E+15"}, "line 2: run: '1.2E+15' is not 16"), ({"status": "fine"}, "line 2: unknown status"),
    ({"run": "0" * 16}, "line 2: the folder's experiment.toml does not give this run")])
def test_a_damaged_table_is_refused_and_stays(nukc, swept, change, message):
    kept = swept('"gonzalez"')
    rewrite_rows(kept, lambda rows: [{**rows[0], **change}])
    before = (kept / "runs.csv").read_bytes()
    assert message in nukc("resume", kept, code=2).stderr
    assert (kept / "runs.csv").read_bytes() == before and sorted(path.name for path in kept.iterdir()) == KEPT


def test_a_clone_that_ignores_the_journal_keeps_its_rows(nukc, swept, tmp_path):
    swept('"gonzalez"', "seeds = 2")
    before = read_rows(tmp_path / "whole")
    shutil.rmtree(tmp_path / "whole/journal")
    nukc("merge", "whole")
    assert "2 done, 0 to do\n" in nukc("resume", "whole").stderr and read_rows(tmp_path / "whole") == before


@pytest.mark.parametrize("source", COMMITTED, ids=lambda path: path.parent.name)
def test_the_committed_tables_are_taken_whole(nukc, tmp_path, source):
    kept = keep(source.parent, tmp_path / "kept")
    assert ", 0 to do" in nukc("resume", kept, "--dry-run").stdout
    nukc("merge", kept)
    for old, new in zip(read_rows(source.parent), read_rows(kept), strict=True):
        assert {column for column in old if old[column] != new[column]} <= {"other_build", "factor"}
