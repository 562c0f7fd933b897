"""Reading folders and published values, whole or broken, and writing into a folder that holds other files."""
import errno
import pathlib

import pytest
from folders import run, series, write_folder

import nukc_analysis
from nukc_analysis import InputError, load, table, write_report
from nukc_analysis.published import published_table

HEADER = "file,counts,published,kind,source\n"


def test_the_public_names():
    assert nukc_analysis.__all__ == [
        "InputError",
        "Results",
        "Table",
        "compare",
        "instance_table",
        "load",
        "table",
        "write_report",
    ]


@pytest.mark.parametrize("name", ["provenance.json", "runs.csv"])
def test_a_file_that_a_sweep_replaces_on_nfs_is_read_again(tmp_path, monkeypatch, name):
    folder = write_folder(tmp_path / "runs", series("a", [1, 2]))
    faults, real_open = [OSError(errno.ESTALE, "Stale file handle")], pathlib.Path.open

    def open_once_stale(path, *arguments, **options):
        if path.name == name and faults:
            raise faults.pop()
        return real_open(path, *arguments, **options)

    monkeypatch.setattr(pathlib.Path, "open", open_once_stale)
    assert len(load(folder).runs) == 2 and not faults


def test_a_newer_format_is_refused(results_of):
    with pytest.raises(InputError, match="format version 4.*newer"):
        results_of(series("a", [1]), format_version=4)


@pytest.mark.parametrize(
    "name, change, message",
    [
        ("runs.csv", lambda text: text.replace("1.75", "fast"), r"runs.csv:3: 'fast' in the column 'ratio'"),
        ("runs.csv", lambda text: text[:-20], r"runs.csv:3: \d+ fields, but the header has"),
        ("runs.csv", lambda text: text.replace("status", "state"), "runs.csv:1: .* no column 'status'"),
        ("runs.csv", lambda text: text.splitlines()[0], "no run has ended"),
        ("runs.csv", lambda text: "", "runs.csv:1: .* no column"),
        ("provenance.json", lambda text: text[:-5], "provenance.json: not JSON"),
        ("provenance.json", lambda text: "[]", "no format_version"),
        ("provenance.json", lambda text: text.replace("counters", "x"), "'counters' is missing"),
    ],
)
def test_a_broken_file_is_named_with_the_place(tmp_path, name, change, message):
    path = write_folder(tmp_path, series("a", [1, 1.75])) / name
    path.write_text(change(path.read_text()))
    with pytest.raises(InputError, match=message):
        load(tmp_path)


def test_a_selection_is_checked_and_stated(results_of):
    results = results_of([run("a", 0), run("b", 0), run("b", 1, n=20)])
    assert results.select(algorithms=["b", "a"]).algorithms == ["b", "a"]
    assert "Only runs with n = 20." in table(results.select(where={"n": ["20"]})).to_markdown()
    with pytest.raises(InputError, match="unknown value of n '30'; choose from 10, 20"):
        results.select(where={"n": ["30"]})
    with pytest.raises(InputError, match="no run has n = 20 and algorithm = a"):
        results.select(algorithms=["a"], where={"n": ["20"]})


def test_faults_and_mixed_builds_are_stated_in_every_table(results_of):
    text = table(
        results_of([run("a", 0, fault="above its guarantee"), run("a", 1, environment="e2")])
    ).to_latex()
    assert "1 run broke a guarantee" in text and "2 different builds" in text


@pytest.mark.filterwarnings("error")
def test_a_report_of_failures_alone_replaces_its_own_files_and_no_others(results_of, tmp_path):
    out = tmp_path / "out"
    write_report(results_of([run("a", 0, seconds=0)]), out)
    (out / "figures/mine.svg").write_text("kept")
    rows = [run(name, n, None, n=n, status="timeout") for name in "ab" for n in (10, 20)]
    assert "a: 2 timeout" in write_report(results_of(rows), out).read_text(encoding="utf-8")
    assert [path.name for path in out.glob("figures/*")] == ["mine.svg"]


def test_published_values_are_reached_within_their_printed_precision(results_of, tmp_path):
    rows = [
        run("a", 0, file="data/x.tsp", counts="5", dilation=650.004, status="optimal"),
        run("b", 0, file="data/x.tsp", counts="5", dilation=650.006),
        run("a", 1, file="data/x.tsp", counts="9", dilation=99, seed=1),
        run("a", 1, file="data/x.tsp", counts="9", dilation=80, seed=2),
    ]
    path = tmp_path / "values.csv"
    path.write_text(
        HEADER + "x.tsp,5,650.00,optimum,One\nx.tsp,9,88.55,best-known,Two\ny.tsp,5,1,optimum,Three\n"
    )
    text = published_table(results_of(rows), path).to_markdown()
    assert "| 5 | 650.00 | **650.00\\*** | 650.01 |\n| 9 | ≤ 88.55 | **80.00** | – |" in text
    assert "of 2 values: a 2, b 0. Sources: One; Two." in text


@pytest.mark.parametrize(
    "text, message",
    [
        (HEADER + "x.tsp,5,many,optimum,A\n", "values.csv:2: 'many' is not a decimal number"),
        (HEADER + "x.tsp,5,1,guess,A\n", "values.csv:2: the kind is 'guess'"),
        (HEADER + "other.tsp,5,1,optimum,A\n", "no row matches"),
        (HEADER.replace("counts", "count"), "did you mean 'counts'"),
    ],
)
def test_bad_published_values_are_explained(results_of, tmp_path, text, message):
    (tmp_path / "values.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        published_table(results_of(series("a", [1])), tmp_path / "values.csv")
