"""Each command of the README runs, in a copy of the project that has the tested build as its own."""
import os
import pathlib
import re
import shutil
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
README = (ROOT / "README.md").read_text()

# `-o all` keeps make from building again. The tests would call themselves, and the whole study is slow.
MAKE_ARGUMENTS = {"test": "--dry-run", "reproduce": "ONLY='cuts tsplib-small'"}


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", README, re.DOTALL)


@pytest.fixture(scope="module")
def clone(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    for name in (".ci", "analysis", "docs", "experiments", "results"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("Makefile", "README.md"):
        shutil.copy(ROOT / name, folder)
    (folder / "build").mkdir()
    for name in ("bin", "share"):
        (folder / "build" / name).symlink_to(pathlib.Path(program).parents[1] / name)
    return folder


def run(clone, command):
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "NUKC_DATA"))}
    environment = {**inherited, "PATH": f"{clone}/build/bin:{os.environ['PATH']}"}
    done = subprocess.run(command, shell=True, cwd=clone, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stderr}"
    return done


@pytest.fixture(scope="module")
def outputs(clone):
    """By the first two words of each command."""
    done = {}
    for line in "".join(blocks("sh")).splitlines():
        program, subject, *_ = line.split()
        command = line.partition("#")[0]
        if program == "make":
            command += f" -o all {MAKE_ARGUMENTS.get(subject, '')}"
        done[f"{program} {subject}"] = run(clone, command)
    return done


def test_the_demo_prints_its_table_and_the_tests_have_a_target(outputs):
    assert re.search(r"bottom-up +15/15", outputs["make demo"].stdout)
    assert "ctest" in outputs["make test"].stdout


def test_reproduce_runs_again_what_it_has_the_data_for_and_keeps_the_rest(outputs, clone):
    def runs(root, name):
        return (root / "results" / name / "runs.csv").read_text()

    def ids(root):
        return [line.split(",")[0] for line in runs(root, "cuts").splitlines()]

    assert runs(clone, "cuts") != runs(ROOT, "cuts") and ids(clone) == ids(ROOT)
    assert runs(clone, "tsplib-small") == runs(ROOT, "tsplib-small")
    assert "tsplib-small: keeping its rows" in outputs["make reproduce"].stderr
    assert "the runs" not in outputs["make reproduce"].stderr
    assert (clone / "docs/study.md").read_text() == (ROOT / "docs/study.md").read_text()


def test_solve_makes_the_picture(outputs, clone):
    assert "lower bound" in outputs["nukc solve"].stdout
    for picture in (clone / "airports.svg", ROOT / "results/us-airports.svg"):
        assert "3000 of 3061 points covered by 15 balls" in picture.read_text()


def test_explain_writes_the_page_with_the_cut(outputs, clone):
    assert "An outer cut" in (clone / "villages.html").read_text()


def test_the_report_has_the_users_algorithm(outputs, clone):
    assert "mine widen=2" in outputs["nukc report"].stdout
    assert "mine widen=2" in (clone / "mine/report/index.html").read_text()


def test_the_python_example_runs(clone):
    [code] = blocks("python")
    (clone / "example.py").write_text(code)
    done = run(clone, "PYTHONPATH=build/share/nukc/python /usr/bin/python3 example.py")
    assert done.stdout == "2.0 2.0 [1 4]\n"


def test_the_cpp_example_is_the_program_that_the_package_test_runs():
    assert blocks("cpp") == [(ROOT / "lib/package/consumer/main.cpp").read_text()]
