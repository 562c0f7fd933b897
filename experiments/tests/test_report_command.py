"""`nukc report` on folders that `nukc run` wrote. What the tables and figures hold is tested in analysis/."""
import csv
import io
import os
import pathlib
import re
import shlex
import shutil
import statistics
import subprocess
import sys

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
LABEL = "=50% & <b>_"
EXPERIMENT = f"""
seeds = 3
algorithms = ["compress-lp", {{ name = "cgk", label = "{LABEL}" }}, "gonzalez"]

[[instances]]
family = "uniform"
n = [12, 20]
radii = "3,1"
counts = "1,2"
"""


@pytest.fixture
def folder(nukc, tmp_path):
    (tmp_path / "small.toml").write_text(EXPERIMENT)
    nukc("run", "small.toml", "--out", "my runs")
    return tmp_path / "my runs"


def test_a_report_is_written_whatever_lies_in_the_current_folder(nukc, folder, tmp_path):
    (tmp_path / "random.py").write_text("raise SystemExit(9)")
    done = nukc("report", folder, "--baseline", LABEL)
    assert done.stdout == (folder / "report/tables/summary.md").read_text(encoding="utf-8")
    assert "gonzalez: 6 unsupported" in done.stdout
    for name in ("index.html", "figures/time-along-n.pdf", "figures/compress-lp-against-50-b.svg"):
        assert (folder / "report" / name).stat().st_size > 1000


def test_a_printed_table_agrees_with_the_rows(nukc, folder):
    with open(folder / "runs.csv", encoding="utf-8") as file:
        ratios = [
            float(row["ratio"])
            for row in csv.DictReader(file)
            if row["base_algorithm"] == "cgk" and row["n"] == "20"
        ]
    done = nukc(
        "report",
        folder,
        "--where",
        "n=20",
        "--algorithm",
        LABEL,
        "--rows",
        "family,n",
        "--columns",
        "algorithm",
        "--measure",
        "mean:ratio",
        "--print",
        "csv",
    )
    [row] = csv.DictReader(io.StringIO(done.stdout))
    assert float(row[f"mean ratio: {LABEL}"]) == pytest.approx(statistics.mean(ratios))
    assert not (folder / "report").exists()


def test_several_folders_make_one_report_with_names_and_labels(nukc, folder, tmp_path):
    (tmp_path / "more.toml").write_text(EXPERIMENT.replace('"gonzalez"', '"sharp"').replace("12, 20", "20"))
    nukc("run", "more.toml", "--out", "more")
    assert "needs --out" in nukc("report", folder, "more", code=2).stderr
    (tmp_path / "names.csv").write_text("label,name\nuniform,Square\n")
    naming = ["--names", "names.csv", "--name", f"{LABEL}=CGK", "--latex-name", r"sharp=$\sharp$"]
    done = nukc("report", folder, "more", "--out", "both", "--per-instance", "ratio", *naming,
                "--label-prefix", "tab:both-")
    assert done.stdout == (tmp_path / "both/tables/instances.md").read_text(encoding="utf-8")
    assert "CGK: ratio" in done.stdout and done.stdout.count("| Square seed=") == 6
    latex = (tmp_path / "both/tables/instances.tex").read_text(encoding="utf-8")
    assert r"\label{tab:both-instances}" in latex and r"{$\sharp$}" in latex
    assert "| distinct runs | 21 |" in (tmp_path / "both/tables/provenance.md").read_text(encoding="utf-8")


def test_an_unfinished_folder_is_reported_as_such(nukc, tmp_path):
    (tmp_path / "small.toml").write_text(EXPERIMENT)
    nukc("run", "small.toml", "--out", "half", "--shard", "1/2")
    done = nukc("report", "half", "--print", "latex")
    assert "unfinished" in done.stdout and "unfinished" in done.stderr


def test_bad_requests_end_with_code_2(nukc, folder):
    assert "no provenance.json" in nukc("report", "nowhere", code=2).stderr
    assert "--out has no effect" in nukc("report", folder, "--print", "csv", "--out", "x", code=2).stderr
    for idle in (["--per-instance", "value", "--rows", "n"], ["--label-prefix", "tab:"]):
        assert "has no effect" in nukc("report", folder, "--print", "csv", *idle, code=2).stderr


def test_a_missing_python_or_package_is_explained(nukc, program, tmp_path):
    assert "NUKC_PYTHON" in nukc("report", ".", code=2, env={**os.environ, "NUKC_PYTHON": "./none"}).stderr
    bare = tmp_path / "bare"
    bare.write_text('#!/bin/sh\nexec /usr/bin/python3 -S "$@"\n')
    bare.chmod(0o755)
    assert "python3-pandas" in nukc("report", ".", code=2, env={**os.environ, "NUKC_PYTHON": bare}).stderr
    (tmp_path / "bin").mkdir()
    done = subprocess.run(
        [shutil.copy(program, tmp_path / "bin"), "report", "."], capture_output=True, text=True,
        env={name: value for name, value in os.environ.items() if name != "NUKC_PYTHON"},
    )
    assert done.returncode == 2 and "cmake --install" in done.stderr


@pytest.mark.parametrize("name, code, message", [
    ("matplotlib", "__version__ = '3.5.3'", "matplotlib 3.5.3 is too old: nukc needs 3.6 or newer"),
    ("sitecustomize", "import sys; sys.version_info = (3, 9, 2)",
     "Python 3.9.2 is too old: nukc needs 3.10 or newer")])
def test_an_old_python_or_matplotlib_is_named(nukc, tmp_path, name, code, message):
    (tmp_path / "old").mkdir()
    (tmp_path / f"old/{name}.py").write_text(code)
    said = nukc("report", ".", code=2, env={**os.environ, "PYTHONPATH": str(tmp_path / "old")}).stderr
    assert message in said and "NUKC_PYTHON" in said and "Traceback" not in said


def test_published_values_stand_beside_ours(nukc, tmp_path):
    (tmp_path / "data").mkdir()
    # A path of ten vertices, 127 apart, which five balls cover at the value published for the real pmed1.
    edges = "".join(f"{vertex} {vertex + 1} 127\n" for vertex in range(1, 10))
    (tmp_path / "data/pmed1.txt").write_text(f"10 9 5\n{edges}")
    nukc("run", ROOT / "experiments/published/pmed.toml", "--data", "data", "--out", "out")
    nukc("report", "out", "--algorithm", "auto", "--published", ROOT / "experiments/published/pmed.csv")
    assert "| pmed1.txt | 127 | **127\\*** |" in (tmp_path / "out/report/tables/published.md").read_text()


def test_a_program_without_its_folder_of_packages_uses_those_of_the_named_python(program, tmp_path):
    """As after `pip install`."""
    copy = shutil.copy(program, tmp_path)
    words = [copy, "report", ROOT / "experiments/tests/folder_v1", "--print", "csv"]
    named = {**os.environ, "NUKC_PYTHON": sys.executable, "PYTHONPATH": str(ROOT / "analysis")}
    assert "mean ratio" in subprocess.check_output(words, env=named, text=True)


def test_a_folder_of_format_version_1_opens(nukc):
    done = nukc("report", ROOT / "experiments/tests/folder_v1", "--print", "csv")
    rows = csv.DictReader(io.StringIO(done.stdout))
    assert [row["proven factor"] for row in rows] == ["2", "2", "", "3"]  # gonzalez takes one radius only


def test_the_manuals_commands_print_tables(nukc, tmp_path):
    (tmp_path / "results").symlink_to(ROOT / "results")
    manual = (ROOT / "docs/report.md").read_text(encoding="utf-8")
    lines = re.findall(r"(?m)^nukc (report .*)", manual)
    _, latex, rows, instances, both, named = (nukc(*shlex.split(line)).stdout for line in lines)
    assert "\nroad & 20 & " in latex and "\ncgk,20," in rows
    assert "| uniform seed=1 | 16 |" in instances and "| two-radii-with-outliers |" in both
    assert r"{\textsc{cgk}}+polish &" in named
    [names] = re.findall(r"(?s)```csv\n(.*?)```", manual)
    (tmp_path / "names.csv").write_text(names)
    done = nukc("report", "results/two-radii", "--names", "names.csv", "--print", "markdown")
    assert "| CGK+polish |" in done.stdout and not done.stderr
