"""`nukc explain`."""
import html.parser
import math
import re
import shutil

import pytest
from sweeps import ROOT

VILLAGES = [ROOT / "docs/variants/villages.csv", "--radii", "3,1", "--counts", "1,1", "--outliers", 2]


class Page(html.parser.HTMLParser):
    """Fails on a tag that is not closed in its place."""

    def __init__(self, path):
        super().__init__()
        self.open, self.tags, self.titles, self.text = [], [], [], ""
        self.source = path.read_text()
        self.feed(self.source)
        assert self.open == []
        assert not re.search(r"\b(nan|inf)\b", self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag != "meta":
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        if self.open[-1:] == ["h4"]:
            self.titles.append(data)
        if "style" not in self.open:
            self.text += data


def explained(nukc, tmp_path, *arguments):
    nukc("explain", *arguments, "-o", "page.html")
    return Page(tmp_path / "page.html")


def test_one_probe_is_told_step_by_step_with_the_papers_statements(nukc, tmp_path):
    page = explained(nukc, tmp_path, *VILLAGES, "--at", 1.1)
    assert page.titles == [
        "The question",
        "The coverages",
        "The leaves",
        "The contracted instance",
        "The coverages",
        "The stars",
        "Case 2: the roots have much coverage",
        "All large balls on roots",
        "One large ball is guessed",
        "An inner cut",
        "No proposal is left",
        "An outer cut",
        "No proposal is left",
        "Refuted",
    ]
    for words in ("Lemma 3.2.", "Σ w(v)·cov(v) ≤ 7", "The proposal has 8", "None of the 6 places", "3 × 1"):
        assert words in page.text
    assert "bisection" not in page.text


def test_the_page_of_a_run_is_self_contained_and_has_its_figures(nukc, tmp_path):
    page = explained(nukc, tmp_path, *VILLAGES, "--tighten", "--trace", "t.jsonl")
    summary = nukc("solve", *VILLAGES, "--algorithm", "bottom-up", "--tighten").stdout
    assert f"Dilation {float(re.search(r'dilation +(.*)', summary)[1]):.6g}" in page.titles
    probes = (tmp_path / "t.jsonl").read_text().count('"event": "probe"')
    assert sum(tag == "details" for tag, _ in page.tags) == probes > 3
    ids = {attributes["id"] for _, attributes in page.tags if "id" in attributes}
    assert {attributes["href"] for _, attributes in page.tags if "href" in attributes} <= {
        f"#{id}" for id in ids
    }
    assert not re.search(r"<script|<link|src=|url\(|http", page.source)


@pytest.mark.parametrize(
    "instance, options",
    [
        ("uniform n=1 counts=1", "hochbaum-shmoys --tighten"),
        ("uniform n=40 counts=4 d=1", "hochbaum-shmoys --tighten"),
        ("uniform n=40 counts=4 outliers=3", "outliers-lp --tighten"),
        ("uniform n=40 counts=4 outliers=3", "outliers-greedy"),
        ("uniform n=40 counts=4 outliers=3", "top-down --tighten"),
        ("uniform n=40 radii=1.1,1 counts=2,4", "cgk --tighten"),
        ("uniform n=40 radii=3,1 counts=2,4", "cgk --fill"),
        ("uniform n=40 radii=3,0 counts=2,4", "compress-greedy --tighten"),
        (
            "uniform n=40 radii=1,3 counts=4,2 outliers=3 sites=20 fixed=1 weights=zipf",
            "sharp --net 0.5 --tighten",
        ),
        ("uniform n=40 radii=9,3,1 counts=1,2,4", "compress --inner top-down --tighten"),
        ("uniform n=40 radii=9,3,1 counts=1,2,4", "compress-exact --polish"),
        ("uniform n=40 radii=9,3,1 counts=1,2,4 outliers=2", "greedy-cover"),
        ("gaussian n=900 radii=3,1 counts=2,4 outliers=5", "bottom-up --tighten"),
        ("road n=400 radii=3,1 counts=2,4 outliers=5", "bottom-up"),
        ("high-dimensional n=30 radii=2,1 counts=1,2 outliers=2", "sharp"),
        ("duplicates n=30 radii=2,1 counts=1,2 outliers=2", "tree-branch --tighten"),
        ("lp-gap", "top-down"),
        ("lp-gap", "bottom-up --master ellipsoid --tighten"),
        ("lp-gap", "tree-branch --extra-balls 1"),
        ("lp-gap counts=1,1,1 outliers=2", "tree-branch"),
        ("lp-gap counts=1,1,1 outliers=2", "sharp --tighten"),
    ],
)
def test_every_algorithm_and_kind_of_input_gets_a_page(nukc, tmp_path, instance, options):
    nukc("generate", *instance.split(), "-o", "i.json")
    page = explained(nukc, tmp_path, "i.json", "--algorithm", *options.split())
    assert page.titles[0] == "One dilation at a time" and page.titles[-1].startswith("Dilation ")
    assert "Accepted" in page.titles
    is_plane = instance.split()[0] in ("uniform", "gaussian", "duplicates")
    assert ("a layout of its distances" in page.text) != is_plane


def test_a_layout_keeps_a_cycle_round(nukc, tmp_path):
    (tmp_path / "ring.edges").write_text("".join(f"v{i} v{(i + 1) % 12}\n" for i in range(12)))
    page = explained(
        nukc, tmp_path, "ring.edges", "--counts", 12, "--algorithm", "hochbaum-shmoys", "--at", 0
    )
    spots = [(float(a["cx"]), float(a["cy"])) for tag, a in page.tags if tag == "circle"][:12]
    lengths = [[math.dist(spots[i], spots[(i + step) % 12]) for i in range(12)] for step in (1, 2, 6)]
    assert max(lengths[0]) < min(lengths[1]) and max(lengths[1]) < min(lengths[2])


def test_users_text_stays_text(nukc, tmp_path):
    name = "<img src=x>&.csv"
    (tmp_path / name).write_text(re.sub(r"(?m)^(\w),", r"<b>\1,", VILLAGES[0].read_text()))
    page = explained(nukc, tmp_path, name, *VILLAGES[1:], "--algorithm", "top-down")
    assert f"top-down on {name}" in page.text and "lies at <b>a." in page.text
    assert "img" not in dict(page.tags)


@pytest.mark.parametrize(
    "options, code, message",
    [
        ("--counts 2 --algorithm auto -o p.html", 2, "auto has no probes to explain"),
        ("--counts 2 --at -1 -o p.html", 2, "--at: -1 is negative"),
        ("--counts 2 --at x -o p.html", 2, "--at: 'x' is not a"),
        ("--counts 2 -o v.csv", 2, "v.csv is an input"),
        ("--counts 2", 2, "--output"),
        ("--counts 1,1,1 --radii 3,2,1 -o p.html", 4, "takes at most 2 radii"),
        ("--counts min --dilation 1 --algorithm greedy-cover -o p.html", 4, "a dilation to be least"),
    ],
)
def test_what_cannot_be_explained_is_refused(nukc, tmp_path, options, code, message):
    shutil.copy(VILLAGES[0], tmp_path / "v.csv")
    assert message in nukc("explain", "v.csv", *options.split(), code=code).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["v.csv"]
