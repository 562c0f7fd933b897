"""Files as pandas, NumPy, NetworkX and openpyxl write them, against the optimum by brute force."""
import gzip
import io
import itertools
import json
import re
import resource
import shlex
import struct
import subprocess
import zipfile

import networkx
import numpy
import openpyxl
import pandas
import pytest
import scipy.io.arff
from scipy.spatial.distance import cdist

NAMES = ["Ash", "Birch Hill", "Cedar, Upper", 'Dale "North"', "St. Ives", "#9", "Zürich"]
POINTS = (numpy.random.default_rng(1).random((len(NAMES), 2)) * 1000).astype(numpy.float16).astype(float)
DISTANCES = cdist(POINTS, POINTS)
TABLE = pandas.DataFrame({"name": NAMES, "x": POINTS[:, 0], "y": POINTS[:, 1], "beds": range(700, 0, -100)})
MATRIX = pandas.DataFrame(DISTANCES, index=NAMES, columns=NAMES)
CSV = TABLE.to_csv(index=False).encode()


def optimum(distances):
    return min(numpy.minimum(a, b).max() for a, b in itertools.combinations(distances, 2))


def dilation(nukc, *arguments):
    return json.loads(nukc("solve", *arguments, "--counts", 2, "--json").stdout)["dilation"]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


WRITERS = {
    "a.csv.gz": lambda path: TABLE.to_csv(path),
    "joined.gz": lambda path: path.write_bytes(gzip.compress(CSV[:50]) + gzip.compress(CSV[50:])),
    "a.zip": lambda path: path.write_bytes(zipped({"d/": "", "d/a.csv": CSV, "__MACOSX/._a.csv": "x"})),
    "a.xlsx": lambda path: TABLE.to_excel(path, startrow=2, startcol=1),
    "matrix.xlsx": lambda path: MATRIX.to_excel(path),
    "matrix.json": lambda path: MATRIX.to_json(path),
    "stacked.csv": lambda path: pandas.DataFrame(DISTANCES).stack().to_csv(path),
    "lines.jsonl.gz": lambda path: TABLE.to_json(path, orient="records", lines=True),
    "half.npy": lambda path: numpy.save(path, POINTS.astype(">f2")),
    "a.npz": lambda path: numpy.savez_compressed(path, POINTS),
    "a.fvecs": lambda path: path.write_bytes(b"".join(struct.pack("<iff", 2, *point) for point in POINTS)),
    **{f"{orient}.json": lambda path, orient=orient: TABLE.to_json(path, orient=orient)
       for orient in ["records", "columns", "index", "split", "table"]},
}


@pytest.mark.parametrize("name", WRITERS)
def test_tables_and_arrays(nukc, tmp_path, name):
    WRITERS[name](tmp_path / name)
    assert dilation(nukc, name) == pytest.approx(optimum(DISTANCES))
    assert "warning" not in nukc("solve", name, "--counts", 2).stderr


@pytest.mark.parametrize("write, weighted", [
    (networkx.write_edgelist, True), (networkx.write_graphml, True), (networkx.write_adjlist, False),
    (lambda graph, path: networkx.write_edgelist(graph, path, delimiter=","), True)])
@pytest.mark.parametrize("name", ["graph.txt", "graph.gz"])
def test_graphs(nukc, tmp_path, write, weighted, name):
    graph = networkx.connected_watts_strogatz_graph(12, 4, 0.5, seed=1)
    for u, v in graph.edges:
        graph.edges[u, v].update(weight=1 + (7 * u + 3 * v) % 11 / 4, surface="it's {loose}, gravel")
    write(graph, str(tmp_path / name))
    distances = networkx.floyd_warshall_numpy(graph, weight="weight" if weighted else None)
    assert dilation(nukc, name) == optimum(distances)


def test_a_workbook_names_its_other_sheets_and_its_rows(nukc, tmp_path):
    book = openpyxl.Workbook()
    sheets = {"Cover": [["Made in 2020, by us"]], "Places": [["x", "y"], [0, 0], [], [3, "oops"], [5, 5]],
              "Line": [["x"], [0], [3], [9]], "Sums": [["x"], ["=1+1"]]}
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert "row 4, column 'y': 'oops'" in nukc("solve", "a.xlsx", "--counts", 1, code=2).stderr
    assert dilation(nukc, "a.xlsx", "--part", "Line") == 3
    assert "no stored value" in nukc("solve", "a.xlsx", "--counts", 1, "--part", "Sums", code=2).stderr
    del book["Places"]
    book.save(tmp_path / "a.xlsx")
    assert "further sheets are not read: 'Cover', 'Sums'" in nukc("solve", "a.xlsx", "--counts", 1).stderr


AMBIGUOUS = {
    "square.txt": lambda path: numpy.savetxt(path, DISTANCES),
    "square.npy": lambda path: numpy.save(path, DISTANCES),
    "two.npz": lambda path: numpy.savez(path, **{"my points": POINTS, "y": range(7)}),
    "sparse.csv": lambda path: MATRIX.where(MATRIX < 500, 0).to_csv(path),
    "lengths.csv": lambda path: path.write_text("from,to,Total Meters,Total Seconds\na,b,1,2\nb,c,3,4\n"),
    "sites.csv": lambda path: path.write_text("store,tract,km\n1,7,4\n1,8,5\n1,9,6\n2,7,7\n2,8,8\n2,9,9\n"),
    "cell.csv": lambda path: path.write_text('n,my place\n1,"10.75, 50.25"\n2,"11.75, 51.25"\n3,"12, 52"\n'),
}


@pytest.mark.parametrize("name", AMBIGUOUS)
def test_each_suggested_command_works(nukc, tmp_path, name):
    AMBIGUOUS[name](tmp_path / name)
    message = nukc("solve", name, "--counts", 2, code=2).stderr
    suggestions = re.findall(r"(?: --\w+ (?:'[^']*'|[\w.,-]*\w))+", message)
    assert len(suggestions) > 1, message
    for options in suggestions:
        nukc("solve", name, "--counts", 2, *shlex.split(options))


def test_the_advice_on_other_formats_converts_them(nukc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.arff").write_text("@relation r\n@attribute x numeric\n@data\n0\n3\n9\n")
    graph = networkx.Graph([("a", "b", {"weight": 3}), ("b", "c", {"weight": 6})])
    networkx.write_gml(graph, "a.gml")
    networkx.write_pajek(graph, "a.net")
    (tmp_path / "a.txt").write_text("C1\nVEHICLE\nNUMBER CAPACITY\n4 9\nCUSTOMER\nCUST NO. XCOORD. YCOORD.\n"
                                    + "".join(f"{i} {x} 0 5 0 99 10\n" for i, x in enumerate([0, 3, 9])))
    for name in ["a.arff", "a.gml", "a.net", "a.txt"]:
        message = nukc("solve", name, "--counts", 2, code=2).stderr
        command = message.split("run: ")[1]
        if "in Python" in message:
            exec(command, {"FILE": name, "networkx": networkx, "pandas": pandas, "scipy": scipy})
        else:
            subprocess.run(command.replace("FILE", name), shell=True, check=True)
        assert dilation(nukc, re.search(r"out\.\w+", command)[0]) == 3


def workbook(sheet, strings=""):
    return zipped({"xl/workbook.xml": '<w><sheet name="s" id="1"/></w>', "xl/s": sheet,
                   "xl/t": f"<s>{strings}</s>",
                   "xl/_rels/workbook.xml.rels":
                   '<r><r Id="1" Type="/worksheet" Target="s"/><r Type="/sharedStrings" Target="t"/></r>'})


MEBIBYTE = b"0,0\n" * 2 ** 18
BOMBS = {
    "sixteen gibibytes": lambda: gzip.compress(MEBIBYTE) * 2 ** 14,
    "twice packed": lambda: gzip.compress(gzip.compress(MEBIBYTE, 1) * 2 ** 10),
    "many layers": lambda: gzip.compress(gzip.compress(gzip.compress(gzip.compress(CSV)))),
    "zip": lambda: zipped({"a.csv": MEBIBYTE * 80}),
    "one text in many cells": lambda: workbook("<s>" + '<row><c t="s"><v>0</v></c></row>' * 10 ** 5 + "</s>",
                                               f"<si><t>{'a' * 10 ** 5}</t></si>"),
    "one far cell": lambda: workbook("<s>" + "<row><c><v>1</v></c></row>" * 10 ** 5
                                     + '<row><c r="XFD1"><v>1</v></c></row></s>'),
    "a key for each record": lambda: json.dumps([{f"k{i}": 1} for i in range(50_000)]).encode(),
}


@pytest.mark.parametrize("name", BOMBS)
def test_a_bomb_is_refused_under_a_cap_on_memory(nukc, program, tmp_path, name):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 ** 29, 2 ** 29))

    # AddressSanitizer reserves terabytes of addresses, and does not start under the cap.
    can_cap = subprocess.run([program, "--version"], preexec_fn=cap, capture_output=True).returncode == 0
    (tmp_path / "bomb").write_bytes(BOMBS[name]())
    assert "more than the limit" in nukc("solve", "bomb", "--counts", 1, code=2,
                                         preexec_fn=cap if can_cap else None).stderr


@pytest.mark.parametrize("content, cause", [
    (gzip.compress(CSV)[:-9], "cut short"),
    (gzip.compress(CSV, 0).replace(b"700", b"800"), "damaged"),
    (gzip.compress(CSV) + b"1,2\n", "damaged"),
    (zipped({"a.csv": CSV})[:-9], "cut short"),
    (zipped({"a.shp": "", "a.dbf": ""}), "shapefile"),
], ids=range(5))
def test_a_bad_archive_is_refused(nukc, tmp_path, content, cause):
    (tmp_path / "a").write_bytes(content)
    assert cause in nukc("solve", "a", "--counts", 1, code=2).stderr


def test_a_changed_member_fails_its_checksum(nukc, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.csv", CSV)
    (tmp_path / "a.zip").write_bytes((tmp_path / "a.zip").read_bytes().replace(b"700", b"800"))
    assert "checksum" in nukc("solve", "a.zip", "--counts", 1, code=2).stderr
