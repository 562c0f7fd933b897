"""Names come out as typed in every format, as judged by the programs that read those formats."""
import csv
import html
import json
import os
import re
import subprocess
from xml.etree import ElementTree

import pytest
from folders import AWKWARD_NAMES, run

from nukc_analysis import instance_table, table

# Appended to a copy of the page, to report what the browser made of it.
PROBE = """<script>onload = () => { document.body.textContent = JSON.stringify({
  title: document.title, scripts: document.scripts.length,
  names: [...document.querySelector("tbody").rows].map(row => row.cells[0].innerText),
  widths: [...document.images].map(image => image.naturalWidth),
  sources: [...document.querySelectorAll("[src], [href]")]
    .map(e => e.getAttribute("src") ?? e.getAttribute("href")),
  overflow: document.documentElement.scrollWidth - innerWidth, text: document.body.innerText}); }</script>"""


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=120, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_csv_keeps_names_and_defuses_formulas(awkward_report):
    with open(awkward_report / "tables/summary.csv", encoding="utf-8") as file:
        assert [row["algorithm"] for row in csv.DictReader(file)] == [*AWKWARD_NAMES[:-1], "'=1+1"]


def test_markdown_escapes_all_markup(awkward_report):
    lines = (awkward_report / "tables/summary.md").read_text(encoding="utf-8").splitlines()[2:]
    for name, line in zip(AWKWARD_NAMES, lines):
        written = re.match(r"\| ((?:\\.|[^\\|*_<&$\[`~])*) \|", line)[1]
        assert re.sub(r"\\(.)", r"\1", written) == name


def test_svg_holds_the_names_as_text(awkward_report):
    for figure in ("ratios", "profile-time", "ratio-along-n"):
        texts = ElementTree.parse(awkward_report / f"figures/{figure}.svg").iter(
            "{http://www.w3.org/2000/svg}text"
        )
        assert set(AWKWARD_NAMES) <= {text.text.partition(" (‡")[0] for text in texts}


def test_latex_compiles_every_table_and_figure_in_two_columns(awkward_report, tool, tmp_path):
    parts = [
        rf"\input{{tables/{path.name}}}\clearpage" for path in sorted(awkward_report.glob("tables/*.tex"))
    ]
    parts += [
        rf"\noindent\includegraphics[width=\linewidth]{{figures/{path.name}}}\par"
        for path in sorted(awkward_report.glob("figures/*.pdf"))
    ]
    (tmp_path / "paper.tex").write_text(
        "\n".join(
            [
                r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}\begin{document}",
                *parts,
                r"\end{document}",
            ]
        )
    )
    log = output_of(
        tool("pdflatex"),
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        f"-output-directory={tmp_path}",
        tmp_path / "paper.tex",
        cwd=awkward_report,
    )
    assert "Overfull" not in log
    text = output_of(tool("pdftotext"), "-layout", tmp_path / "paper.pdf", "-")
    summary = text.partition("Algorithms compared")[2].split("\f")[0]
    # LaTeX's default font draws _ as a rule, and has ~ and ^ as accents only.
    for shown in ("a b", "50% & <b>up</b>", "$x$ #1 {y} ˜ˆ\\", "[*]|--α", "=1+1", "†", "‡"):
        assert shown in summary


def test_the_page_works_in_a_browser_with_no_other_file(awkward_report, tool, tmp_path):
    page = tmp_path / "alone.html"
    page.write_bytes((awkward_report / "index.html").read_bytes() + PROBE.encode())
    dom = output_of(
        tool("chromium"),
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        f"--user-data-dir={tmp_path}/profile",
        *(["--no-sandbox"] if os.geteuid() == 0 else []),
        "--window-size=500,800",
        "--dump-dom",
        page.as_uri(),
    )
    seen = json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1]))
    assert (seen["title"], seen["scripts"], seen["names"]) == ("<i>a_b & 5%</i>", 1, AWKWARD_NAMES)
    assert len(seen["widths"]) == len(list(awkward_report.glob("figures/*.svg"))) and all(seen["widths"])
    assert all(source.startswith(("data:", "#")) for source in seen["sources"])
    assert seen["overflow"] <= 0
    for shown in ("abc123", "GLPK 5.0", "signal <11> & 100%", "</pre><script>", "A wins"):
        assert shown in seen["text"]


@pytest.mark.parametrize("layout", ["12pt", "twocolumn"])
def test_a_long_table_keeps_every_row_and_one_number(results_of, tool, tmp_path, layout):
    count = 1700 if layout == "twocolumn" else 87  # more floats than LaTeX can hold back; three full ones
    results = results_of([run("a", seed, seed=seed) for seed in range(count)]).named(latex={"a": r"$\alpha$"})
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass[{layout}]{{article}}\usepackage{{booktabs,graphicx}}\begin{{document}}"
        + "\n".join(["", instance_table(results).to_latex("long"), table(results).to_latex("short")])
        + r"See \ref{long} and \ref{short}.\end{document}"
    )
    for _ in range(2):
        log = output_of(
            tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "paper.tex", cwd=tmp_path
        )
    assert not re.search("Overfull|too large|Warning", log)
    text = output_of(tool("pdftotext"), tmp_path / "paper.pdf", "-")
    assert sorted(map(int, re.findall(r"seed=(\d+)", text))) == list(range(count))
    assert "See 1 and 2." in text and "Table 1 (continued)" in text and "α" in text
