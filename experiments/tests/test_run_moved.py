"""A result folder that was moved or cloned repeats and resumes, and never takes other inputs for its own."""
import json
import os
import shutil
import subprocess

import pytest

from sweeps import ROOT, function, read_rows, recorded, untimed_rows, write_experiment

BLOCK = ('[[instances]]\nfile = "data/{a,b}.csv"\ncounts = 1\nsites = "data/sites.csv"\n'
         'fixed = "fixed.csv"\nweights = ["data/weights.csv", "w"]\ncolumns = "x,y"\nlabel = "name"\n')
INPUTS = ["data/a.csv", "data/sites.csv", "fixed.csv", "data/weights.csv"]
CODE = ["mine.py", "helper.py", "pick.sh", "choice"]
SAME = "The same as the stored result\n"


@pytest.fixture
def project(nukc, tmp_path):
    """A finished sweep of 12 runs in project/results/out, with all its inputs in project/study."""
    study = tmp_path / "project/study"
    (study / "data").mkdir(parents=True)
    for name, text in {"data/a.csv": "name,x,y,w\np,0,0,1\nq,4,0,2\nr,9,0,1\n",
                       "data/b.csv": "name,x,y,w\np,0,1,1\nq,5,0,1\nr,20,0,3\n",
                       "data/sites.csv": "name,x,y\ns,3,0\nt,8,0\n", "fixed.csv": "name,x,y\nf,0,0\n",
                       "data/weights.csv": "name,weight\np,1\nq,2\nr,3\n", "helper.py": "CENTER = 1\n",
                       "pick.sh": "cat choice\n", "choice": "[0]\n"}.items():
        (study / name).write_text(text)
    own = [function(study, "mine", "return [helper.CENTER]", head="import helper"),
           '{ label = "pick", command = ["sh", "pick.sh"], depends = "choice" }']
    write_experiment(study, ", ".join(['"exact"', *own]), instances=BLOCK)
    nukc("run", study / "e.toml", "--out", "project/results/out")
    assert {row["status"] for row in read_rows(study.parent / "results/out")} == {"optimal", "feasible"}
    return study.parent


def move(folder, to):
    to.parent.mkdir(parents=True, exist_ok=True)
    return folder.rename(to)


def as_an_older_release_wrote_it(out):
    plan = json.loads((out / "plan.json").read_text())
    del plan["result_folder"]
    (out / "plan.json").write_text(json.dumps(plan))


def assert_repeats_and_resumes(nukc, out, *data):
    before = untimed_rows(out)
    for row in before[:3]:
        assert nukc("repeat", out, row["run"], *data).stderr.endswith(SAME)
    assert "12 of 12 runs" in nukc("merge", out).stderr
    assert "12 done, 0 to do\n" in nukc("resume", out, *data).stderr
    assert len(recorded(out)) == 12 + 4
    assert "0 done, 12 to do" in nukc("resume", out, "--retry", "optimal,feasible").stderr
    assert untimed_rows(out) == before


@pytest.mark.parametrize("is_older", [False, True])
def test_a_folder_moves_with_its_inputs(nukc, project, tmp_path, is_older):
    moved = move(project, tmp_path / "deeper/down/renamed")
    if is_older:
        as_an_older_release_wrote_it(moved / "results/out")
    assert_repeats_and_resumes(nukc, moved / "results/out")
    assert "12 done, 0 to do\n" in nukc("run", moved / "study/e.toml", "--out", moved / "results/out").stderr


def test_a_folder_moves_away_from_inputs_that_stay(nukc, project, tmp_path):
    assert_repeats_and_resumes(nukc, move(project / "results/out", tmp_path / "far/away"))


def test_a_git_clone_uses_its_own_inputs(nukc, project, tmp_path):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-C", project]
    for words in (["init"], ["add", "."], ["commit", "-m", "Add results"], ["clone", ".", "../clone"]):
        subprocess.run(git + words, check=True, capture_output=True,
                       env={"PATH": os.environ["PATH"], "HOME": str(tmp_path)})
    for name in INPUTS + CODE:
        (project / "study" / name).write_text("edited since")
    assert_repeats_and_resumes(nukc, tmp_path / "clone/results/out")


@pytest.mark.parametrize("is_older", [False, True])
def test_data_names_inputs_that_went_elsewhere(nukc, project, tmp_path, is_older):
    out = project / "results/out"
    if is_older:
        as_an_older_release_wrote_it(out)
    tables = move(project / "study/data", tmp_path / "disk/tables")
    code = move(project / "study", tmp_path / "disk/code")
    before = read_rows(out)
    said = nukc("repeat", out, before[0]["run"], code=2).stderr
    assert "cannot find data/a.csv, which was at" in said and "--data" in said
    assert "12 done, 0 to do" in nukc("resume", out).stderr
    assert "--data" in nukc("resume", out, "--retry", "optimal,feasible", code=2).stderr
    assert read_rows(out) == before
    assert_repeats_and_resumes(nukc, out, "--data", tables, "--data", code)


@pytest.mark.parametrize("name, row", [*((name, 0) for name in INPUTS), *zip(CODE, (1, 1, 2, 2))])
@pytest.mark.parametrize("is_gone", [False, True])
def test_another_content_is_refused_and_costs_no_row(nukc, project, tmp_path, name, row, is_gone):
    moved = move(project, tmp_path / "moved")
    out, path = moved / "results/out", moved / "study" / name
    before, content = read_rows(out), path.read_text()
    path.unlink() if is_gone else path.write_text(content + "\n")
    said = nukc("repeat", out, before[row]["run"], code=2).stderr
    assert "--data" in said and (name if row == 0 else f"code of '{before[row]['algorithm']}'") in said
    for _ in range(2):
        nukc("resume", out, "--retry", before[row]["algorithm"], code=2)
        assert read_rows(out)[row] == before[row]
    path.write_text(content)
    assert nukc("repeat", out, before[row]["run"]).stderr.endswith(SAME)


def test_a_command_without_a_script_starts_beside_its_experiment_file(nukc, tmp_path):
    (tmp_path / "a/study").mkdir(parents=True)
    (tmp_path / "a/study/choice").write_text("[3, 4]")
    write_experiment(tmp_path / "a/study", '{ command = ["sh", "-c", "cat choice"] }')
    nukc("run", "a/study/e.toml", "--out", "a/out")
    run = read_rows(tmp_path / "a/out")[0]["run"]
    shutil.copytree(tmp_path / "a", tmp_path / "b")
    (tmp_path / "a/study/choice").write_text("[5]")
    assert nukc("repeat", "b/out", run).stderr.endswith(SAME)
    shutil.rmtree(tmp_path / "a")
    (tmp_path / "b/study/e.toml").unlink()
    assert "--data" in nukc("repeat", "b/out", run, code=2).stderr
    assert nukc("repeat", "b/out", run, "--data", "b/study").stderr.endswith(SAME)


def test_a_library_that_stays_behind_makes_no_row_stale(nukc, tmp_path):
    for name in ("library", "study"):
        (tmp_path / name).mkdir()
    (tmp_path / "library/helper.py").write_text("")
    head = f"import sys\nsys.path.append({str(tmp_path / 'library')!r})\nimport helper"
    write_experiment(tmp_path / "study", function(tmp_path / "study", "mine", "return [0]", head=head))
    nukc("run", "study/e.toml", "--out", "study/out")
    moved = move(tmp_path / "study", tmp_path / "deeper/study")
    assert "1 done, 0 to do" in nukc("run", moved / "e.toml", "--out", moved / "out").stderr


@pytest.mark.parametrize("name", ["folder_v1", "folder_v2", "folder_v3"])
def test_a_stored_folder_of_each_version_repeats(nukc, name):
    out = ROOT / "experiments/tests" / name
    [row, *_] = [row for row in read_rows(out) if row["file"]]
    assert nukc("repeat", out, row["run"]).stderr.endswith(SAME)
