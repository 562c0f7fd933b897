"""The manual's pages on variants, traces and parts do what they say."""
import json
import re
import shlex
import shutil

import pytest
from sweeps import ROOT

EXAMPLE = ROOT / "docs/variants"


def without_times(text):
    return re.sub(r" +[\d.]+ m?s\b", "", text)


def run_page(nukc, tmp_path, name):
    page = (ROOT / "docs" / name).read_text()
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    steps = re.findall(r"```sh\nnukc ([^`]*)\n```\n\n((?:    .*\n)+)", page)
    assert len(steps) == page.count("```sh") == 2
    for command, shown in steps:
        done = nukc(*shlex.split(command.replace("\\\n", "")), code=1 if command.startswith("hunt") else 0)
        assert without_times(re.sub(r"(?m)^    ", "", shown)) in without_times(done.stdout + done.stderr)
    return page


def test_the_page_on_parts_leads_to_its_counterexample(nukc, tmp_path):
    page = run_page(nukc, tmp_path, "parts.md")
    assert f"```python\n{(EXAMPLE / 'bottom_up.py').read_text()}```" in page
    assert f"```toml\n{(EXAMPLE / 'order.toml').read_text()}```" in page
    *first, last = (
        str(x).replace("-", "−") for [x] in json.loads((tmp_path / "worst.json").read_text())["points"]
    )
    assert f"The points are {', '.join(first)} and {last}." in page


def test_the_page_on_traces_shows_the_cut_of_its_example(nukc, tmp_path):
    run_page(nukc, tmp_path, "trace.md")
    drawn = (tmp_path / "villages.html").read_text()
    assert all(line in drawn for line in (EXAMPLE / "cut.svg").read_text().splitlines()[1:-1])
    events = [json.loads(line) for line in (tmp_path / "villages.jsonl").read_text().splitlines()]
    values = [event["value"] for event in events if event["event"] == "lp" and event["probe"] == 5]
    assert (values[0], values[-1]) == pytest.approx((8, 7 + 2 / 3))


def test_the_table_of_inner_algorithms_has_their_factors(nukc, tmp_path):
    page = (ROOT / "docs/variants.md").read_text()
    rows = re.findall(r"(?m)^\| `([\w-]+)`[^|]*\| (\d|any) \| (at most )?(\d+) \|", page)
    assert len(rows) == 7
    for inner, radii, is_bound, factor in rows:
        classes = 5 if radii == "any" else int(radii)
        budget = [f"radii={','.join(str(3**i) for i in range(classes))}", f"counts={','.join('1' * classes)}"]
        nukc("generate", "uniform", "n=20", *budget, "-o", "i.json")
        done = nukc("solve", "i.json", "--algorithm", "compress", "--inner", inner, "--json")
        guarantee = json.loads(done.stdout)["guarantee"]
        assert guarantee < int(factor) if is_bound else guarantee == int(factor)
