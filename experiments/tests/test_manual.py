"""The README and the manual say what the product does."""
import fnmatch
import pathlib
import re
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
README = (ROOT / "README.md").read_text()
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in README] == []


def test_the_algorithms_page_has_the_registry_and_every_counter(nukc):
    page = (ROOT / "docs/algorithms.md").read_text()
    assert nukc("algorithms", "--markdown").stdout in page
    stats = nukc("solve", "-", "--counts", 1, "--json", input="x\n1\n2\n").stdout.split('"stats"')[1]
    assert [name for name in re.findall(r'"(\w+)"', stats) if f"`{name}`" not in page] == []


def test_the_paper_map_names_real_code_and_real_tests(program):
    page = (ROOT / "docs/paper-map.md").read_text()
    for name, file in re.findall(r"`([\w:()]+)` in `([\w/.]+)`", page):
        assert name in (ROOT / "lib/src" / file).read_text(), (name, file)
    lib_tests = pathlib.Path(program).with_name("lib_tests")
    if not lib_tests.exists():
        pytest.skip("the library's tests are not built")
    tests, suite = [], ""
    for line in subprocess.check_output([lib_tests, "--gtest_list_tests"], text=True).splitlines():
        if line.startswith(" "):
            tests.append(suite + line.split()[0])
        else:
            suite = line.split()[0]
    patterns = re.findall(r"`([A-Z][^`]*\*[^`]*)`", page)
    assert len(patterns) > 20
    assert [pattern for pattern in patterns if not fnmatch.filter(tests, pattern)] == []


@pytest.mark.parametrize("page", [*PAGES, *ROOT.glob("docs/*/*.md")], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text()):
        if target.startswith("http"):
            continue
        file, _, anchor = target.partition("#")
        linked = page.parent / file if file else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in anchors, target
