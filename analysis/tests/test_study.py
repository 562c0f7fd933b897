"""The committed study: it is whole, it matches its experiment files, and the pages show its tables."""
import pathlib
import re

import pytest

from nukc_analysis import Table, load
from nukc_analysis.provenance import warnings_about
from study.pages import PAGES, refresh_tables
from study.questions import study

ROOT = pathlib.Path(__file__).resolve().parents[2]
RESULTS = ROOT / "results"


@pytest.mark.parametrize("file", sorted(ROOT.glob("experiments/study/*.toml")), ids=lambda file: file.stem)
def test_the_runs_are_complete_faultless_and_of_the_current_file(file):
    results = load(RESULTS / file.stem)
    assert results.experiment == file.read_text(encoding="utf-8"), "run `make reproduce`"
    assert warnings_about(results) == []


def test_the_tables_in_results_and_in_the_pages_follow_from_the_runs():
    tables = {
        f"tables/{name}.md": item.to_markdown().encode()
        for section in study(RESULTS).sections.values()
        for name, item in section.items()
        if isinstance(item, Table) and name != "provenance"  # which names the versions of Python's packages
    }
    assert "tables/headline.md" in tables
    for name, text in tables.items():
        assert (RESULTS / "study" / name).read_bytes() == text, "run `make tables`"
    for path in filter(pathlib.Path.exists, (ROOT / page for page in PAGES)):
        page = path.read_text(encoding="utf-8")
        assert refresh_tables(page, tables) == page, "run `make tables`"


def test_the_results_are_small_and_name_no_local_path():
    files = [path for path in RESULTS.rglob("*.*") if "report" not in path.relative_to(RESULTS).parts]
    assert sum(path.stat().st_size for path in files) < 10_000_000
    assert [path for path in files if re.search(rb"""[\s"',](/tmp|/home|/root)/""", path.read_bytes())] == []


def test_the_python_example_in_the_manual_runs(monkeypatch, capsys):
    [code] = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/report.md").read_text(encoding="utf-8"), re.DOTALL
    )
    monkeypatch.chdir(ROOT)
    exec(code, {})
    printed = capsys.readouterr().out
    assert r"\toprule" in printed and "| compress-lp | cgk | 40 |" in printed
