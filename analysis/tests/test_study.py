"""The committed study: it is whole, it matches its experiment files, and the pages agree with it."""
import json
import os
import pathlib
import re
import subprocess

import numpy as np
import pytest
from scipy.optimize import linprog

from nukc_analysis import Table
from nukc_analysis.provenance import warnings_about
from study.claims import false_claims
from study.data import prepare
from study.pages import PAGES, refresh_tables
from study.questions import study
from study.relaxation import LP_ALGORITHMS
from study.running import PUBLIC_FOLDERS, data_options, input_files
from study.runs import Runs

ROOT = pathlib.Path(__file__).resolve().parents[2]
RESULTS = ROOT / "results"
NUKC = os.environ.get("NUKC", ROOT / "build/bin/nukc")
EXPERIMENTS = sorted(ROOT.glob("experiments/study/*.toml"))
TEXTS = {page: (ROOT / page).read_text(encoding="utf-8") for page in PAGES}


@pytest.fixture(scope="module")
def runs():
    return Runs(RESULTS)


@pytest.fixture(scope="module")
def debian_data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    prepare(folder)
    return folder


def nukc(*arguments):
    done = subprocess.run([NUKC, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("file", EXPERIMENTS, ids=lambda file: file.stem)
def test_the_runs_are_complete_faultless_and_of_the_current_file(runs, file):
    results = runs[file.stem]
    assert results.experiment == file.read_text(encoding="utf-8"), "run `make reproduce`"
    assert warnings_about(results) == []
    assert results.texts["status"].isin(["optimal", "feasible"]).all()
    assert file.stem == "one-more-ball" or {"greedy-cover", "random"} <= set(results.texts["base_algorithm"])


@pytest.mark.parametrize("file", EXPERIMENTS, ids=lambda file: file.stem)
def test_the_file_is_valid_and_a_committed_run_repeats(runs, file, debian_data, tmp_path):
    public = ROOT.parent / "shared/data"
    options = data_options(file, debian_data, public if public.is_dir() else None)
    if options is None:
        pytest.skip("its data is not here")
    nukc("run", file, "--out", tmp_path / "out", "--dry-run", *options)
    assert not (tmp_path / "out").exists()
    stored = runs[file.stem].runs.query("cut_short == 'false' and algorithm != 'random'").iloc[0]
    again = json.loads(nukc("repeat", RESULTS / file.stem, stored["run"], *options))
    assert again["dilation"] == pytest.approx(stored["dilation"], rel=1e-12)


def test_a_data_folder_that_lacks_a_file_is_named_before_any_run(tmp_path):
    file = ROOT / "experiments/study/tsplib-small.toml"
    assert input_files(file)[0].parts[0] in PUBLIC_FOLDERS
    with pytest.raises(SystemExit, match=f"needs {tmp_path}/tsplib/"):
        data_options(file, tmp_path, tmp_path)


def test_the_tables_in_results_and_in_the_pages_follow_from_the_runs(runs):
    items = {name: item for section in study(runs).sections.values() for name, item in section.items()}
    provenance = items.pop("provenance")  # it names the versions of Python's packages
    total = sum(len(results.runs) for results in runs.experiments.values())
    assert f"| runs | {total:,} of {total:,} |" in provenance.to_markdown()
    tables = {f"tables/{name}.md": item.to_markdown().encode()
              for name, item in items.items() if isinstance(item, Table)}
    assert "tables/headline.md" in tables
    for name, text in tables.items():
        assert (RESULTS / "study" / name).read_bytes() == text, "run `make tables`"
        assert b"time (s)" not in text or b"spread" in text, f"{name} has times of single runs"
    for page in TEXTS.values():
        assert refresh_tables(page, tables) == page, "run `make tables`"


def test_the_sentences_follow_from_the_runs(runs):
    assert false_claims(runs, TEXTS) == []


def test_a_wrong_figure_and_an_unchecked_one_are_noticed(runs):
    page = TEXTS["docs/study.md"].replace("on 57 of 80", "on 75 of 80")
    page = page.replace("## Method", "It is 12 times as fast.\n\n## Method")
    complaints = " ".join(false_claims(runs, {**TEXTS, "docs/study.md": page}))
    assert "on 57 of 80" in complaints and '"is 12"' in complaints


def most_covered(instance, dilation):
    """By the coverage LP, with a variable for each ball and then for each point."""
    points = np.array(instance["points"])
    size, classes = len(points), len(instance["radii"])
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    held = np.hstack([distances <= dilation * radius for radius in instance["radii"]])
    of_class = np.kron(np.eye(classes), np.ones(size))
    rows = np.block([[-1.0 * held, np.eye(size)], [of_class, np.zeros((classes, size))]])
    limits = [*np.zeros(size), *instance["counts"]]
    return -linprog([*np.zeros(classes * size), *-np.ones(size)], rows, limits, bounds=(0, 1)).fun


@pytest.mark.parametrize("problem, algorithm", LP_ALGORITHMS.items())
def test_the_lp_bound_is_that_of_another_solver(runs, problem, algorithm, tmp_path):
    stored = runs.random[problem].results.runs
    run = stored[(stored["algorithm"] == algorithm) & (stored["lower_bound"] < stored["reference"])].iloc[0]
    nukc("repeat", RESULTS / problem.replace(" ", "-"), run["run"], "--instance", tmp_path / "instance.json")
    instance = json.loads((tmp_path / "instance.json").read_text())
    needed = len(instance["points"]) - instance["outliers"] - 1e-6
    below, at = (most_covered(instance, run["lower_bound"] * scale) for scale in (1 - 1e-9, 1 + 1e-9))
    assert below < needed < at


def test_the_results_are_small_and_name_no_local_path():
    files = [path for path in RESULTS.rglob("*.*") if "report" not in path.relative_to(RESULTS).parts]
    assert sum(path.stat().st_size for path in files) < 30_000_000
    assert [path for path in files if re.search(rb"""[\s"',](/tmp|/home|/root)/""", path.read_bytes())] == []


def test_the_python_example_in_the_manual_runs(monkeypatch, capsys):
    [code] = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/report.md").read_text(encoding="utf-8"), re.DOTALL
    )
    monkeypatch.chdir(ROOT)
    exec(code, {})
    printed = capsys.readouterr().out
    assert r"\toprule" in printed and "| compress-lp | cgk | 40 |" in printed
