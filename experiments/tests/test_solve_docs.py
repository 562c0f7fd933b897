"""The examples in the manual's pages on input, solving and models do what the pages say."""
import pathlib
import re
import shlex
import shutil

import pytest

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"


def examples(page):
    return re.findall(r"```(?:csv|text|json)\n(.*?)```", (DOCS / page).read_text(), re.DOTALL)


def without_times(text):
    return re.sub(r"[\d.]+ s\)", "", text)


@pytest.mark.parametrize("text", examples("input-formats.md"))
def test_each_format_is_detected_without_a_warning(nukc, text):
    assert "warning" not in nukc("solve", "-", "--counts", 1, input=text).stderr


@pytest.mark.parametrize("page, saved", [
    ("solving.md", ["towns.csv", "solution.json"]), ("input-formats.md", ["places.csv"]), ("models.md", [])])
def test_the_commands_print_what_the_page_shows(nukc, tmp_path, page, saved):
    shutil.copytree(DOCS / "planning", tmp_path, dirs_exist_ok=True)
    for name, content in zip(saved, examples(page)):
        (tmp_path / name).write_text(content)
    text = (DOCS / page).read_text()
    steps = re.findall(r"```sh\nnukc ([^`]*)\n```\n\n((?:    .*\n)+)", text)
    assert len(steps) == text.count("```sh") > 0
    for command, shown in steps:
        done = nukc(*shlex.split(command.replace("\\\n", "")))
        assert without_times(re.sub(r"(?m)^    ", "", shown)) in without_times(done.stderr + done.stdout)


def test_the_assignments_are_those_of_the_first_run(nukc, tmp_path):
    page = (DOCS / "solving.md").read_text()
    (tmp_path / "towns.csv").write_text(examples("solving.md")[0])
    nukc(*re.search(r"^nukc (solve .*)", page, re.MULTILINE)[1].split(), "--assignments", "out.csv")
    rows = (tmp_path / "out.csv").read_text().splitlines()
    assert all(f"    {row}\n" in page for row in rows[:2] + rows[-1:])
