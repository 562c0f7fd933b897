"""The example goes from a function to a table and a counterexample, as its page shows."""
import json
import re
import shlex
import shutil

from sweeps import ROOT

EXAMPLE = ROOT / "docs/own-algorithm"
PAGE = (EXAMPLE / "README.md").read_text()


def without_times(text):
    return re.sub(r" +[\d.]+ m?s\b", "", text)


def test_the_page_shows_the_files():
    assert f"```python\n{(EXAMPLE / 'mine.py').read_text()}```" in PAGE
    assert f"```toml\n{(EXAMPLE / 'mine.toml').read_text()}```" in PAGE


def test_the_commands_print_what_the_page_shows(nukc, tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    steps = re.findall(r"```sh\nnukc ([^`]*)\n```\n\n((?:    .*\n)+)", PAGE)
    assert len(steps) == PAGE.count("```sh") == 3
    for command, shown in steps:
        done = nukc(*shlex.split(command), code=1 if command.startswith("hunt") else 0)
        assert without_times(re.sub(r"(?m)^    ", "", shown)) in without_times(done.stdout)
    assert json.loads((tmp_path / "worst.json").read_text())["points"] == [[0], [47], [0], [51]]
    assert "The points are 0, 47, 0 and 51." in PAGE
