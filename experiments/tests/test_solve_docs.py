"""The examples in the manual's pages on input and solving do what the pages say."""
import pathlib
import re

import pytest

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"


def examples(page):
    return re.findall(r"```(?:csv|text|json)\n(.*?)```", (DOCS / page).read_text(), re.DOTALL)


@pytest.mark.parametrize("text", examples("input-formats.md"))
def test_each_format_is_detected_without_a_warning(nukc, text):
    assert "warning" not in nukc("solve", "-", "--counts", 1, input=text).stderr


def test_the_first_run_and_its_verification(nukc, tmp_path):
    page = (DOCS / "solving.md").read_text()
    for name, text in zip(["towns.csv", "solution.json"], examples("solving.md")):
        (tmp_path / name).write_text(text)
    solve, verify = (line.split() for line in re.findall(r"^    nukc (.*)", page, re.MULTILINE))
    summary = nukc(*solve, "--assignments", "out.csv").stdout.splitlines()[1:]
    rows = (tmp_path / "out.csv").read_text().splitlines()
    assert all(f"    {line}\n" in page for line in summary + rows[:2] + rows[-1:])
    assert "dilation     2\n" in nukc(*verify).stdout
