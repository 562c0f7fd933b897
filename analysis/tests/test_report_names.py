"""Display names, and the labels of LaTeX tables."""
import re

import pytest
from folders import run, series, write_folder
from test_report_tables import cells

from nukc_analysis import InputError, compare, instance_table, table, write_report
from nukc_analysis.command import main
from nukc_analysis.figures.series import style_of


def rows():
    return [
        run(name, f"{family}{size}", family=family, d=size, status="timeout" if fails else "feasible")
        for family in ("zfamily", "road")
        for size in (2, 3)
        for name in ("zalg", "zalg+polish", "b")
        for fails in [(family, size, name) == ("road", 3, "zalg")]
    ]


def labels(text):
    return re.findall(r"\\label\{(.*?)\}", text)


def test_no_table_or_figure_shows_a_label_that_has_a_name(results_of, tmp_path):
    (tmp_path / "values.csv").write_text("family,published,kind,source\nzfamily,2,optimum,A\n")
    results = results_of(rows()).select(algorithms=["zalg", "zalg+polish", "b"])
    named = results.named(
        {"zalg": "Ours", "zfamily": "Squares", "d": "dimension"}, latex={"zalg": r"\textsc{Z}"}
    )
    folder = write_report(named, tmp_path / "report", published=tmp_path / "values.csv").parent
    texts = {path.name: path.read_text() for path in folder.glob("*/*") if path.suffix != ".pdf"}
    assert [name for name, text in texts.items() if re.search("zalg|zfamily", text)] == []
    assert [name for name, text in texts.items() if ("Ours" if ".tex" in name else "textsc") in text] == []
    assert "Ours+polish" in texts["profile-time.svg"] and ">dimension<" in texts["ratio-along-d.svg"]
    assert "Squares" in texts["time-along-family.svg"] and "Squares dimension=2" in texts["instances.md"]
    assert (
        r"{\textsc{Z}}+polish & " in texts["summary.tex"]
        and r"{\textsc{Z}}: 1 timeout" in texts["summary.tex"]
    )
    assert style_of("zalg", named) == style_of("zalg", results)


def test_only_what_is_given_as_latex_is_markup(results_of):
    named = results_of(series("a", [1]) + series("a x=$1", [1]) + series("b", [1])).named(
        {"b": r"$\beta$"}, latex={"a": r"$\alpha$", "n": "$n$"}
    )
    text = table(named, rows=["algorithm"], columns=["n"], measures=["max:ratio"]).to_latex()
    for shown in (
        r"{$\alpha$} x=\$1 &",
        r"\$\textbackslash{}beta\$ &",
        "{$n$} = 10",
        "Worst ratio, by {$n$}",
    ):
        assert shown in text


@pytest.mark.parametrize("key", ["data/x.tsp", "x.tsp", "x", "instance 0"])
def test_a_file_is_named_by_its_path_its_name_or_its_instance(results_of, key):
    results = results_of([run("a", 0, family="", file="data/x.tsp")])
    assert cells(instance_table(results.named({key: "Berlin"})))[1][0] == "Berlin"


@pytest.mark.parametrize(
    "names, latex, message",
    [
        ({"zalh": "A"}, {}, "did you mean 'zalg'"),
        ({"zalg": "b"}, {}, "'zalg' and 'b' would both be shown as 'b'"),
        ({"b": " "}, {}, "is empty"),
        *(
            ({}, {"b": markup}, "the LaTeX for 'b'")
            for markup in (r"\emph{b", "}{", "$b", "5%", "a & b", "b\\")
        ),
    ],
)
def test_a_bad_name_is_explained(results_of, names, latex, message):
    with pytest.raises(InputError, match=message):
        results_of(rows()).named(names, latex=latex)


def test_names_come_from_a_file_and_the_command_line(tmp_path, capsys):
    folder = write_folder(tmp_path / "runs", series("a", [1]) + series("a net=0.1", [1]) + series("b", [1]))
    (tmp_path / "names.csv").write_text("label,name,latex\na,A,$A$\nb,B,$B$\nother,O,\n")
    words = [
        f"DIR={folder}",
        "print=latex",
        f"names={tmp_path}/names.csv",
        "name=a net=0.1=net = 10%",
        "name=b=Be",
    ]
    assert main(words) == 0
    printed = capsys.readouterr()
    assert re.findall(r"(?m)^(.*?) & 1 &", printed.out) == ["{$A$}", r"net = 10\%", "Be"]
    assert "nothing called other" in printed.err


@pytest.mark.parametrize(
    "text, message",
    [
        ("label,name\na,A\na,B\n", "names.csv:3: 'a' has a name already"),
        ("label,name,latex\na,A,{\n", "names.csv:2: the LaTeX for 'a'"),
        ("label,name,latx\n", "did you mean 'latex'"),
        ("a,A\n", "names.csv:1: the header has no column 'label'"),
    ],
)
def test_a_bad_file_of_names_is_explained(tmp_path, capsys, text, message):
    (tmp_path / "names.csv").write_text(text)
    folder = write_folder(tmp_path / "runs", series("a", [1]))
    assert main([f"DIR={folder}", "print=csv", f"names={tmp_path}/names.csv"]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("prefix, start", [(None, "tab:trial:"), ("t:x-", "t:x-")])
def test_each_table_of_a_report_is_labeled_by_its_file(results_of, tmp_path, prefix, start):
    folder = write_report(results_of([run("a", 0)]), tmp_path / "report", label_prefix=prefix).parent
    found = {path.stem: labels(path.read_text()) for path in folder.glob("tables/*.tex")}
    assert found == {name: [start + name] for name in ("summary", "instances", "statuses", "provenance")}


def test_single_tables_have_labels_that_differ_and_outlast_new_numbers(results_of):
    def made(ratio):
        results = results_of(series("a", [ratio]) + series("b", [1]))
        tables = [table(results), table(results, rows=["n"]), table(results.select(algorithms=["a"]))]
        tables += [instance_table(results), compare(results), compare(results, pairs=[("b", "a")])]
        return [label for one in tables for label in labels(one.to_latex())]

    assert made(1) == made(2) and len(set(made(1))) == 6
    with pytest.raises(InputError, match="cannot be in a LaTeX label"):
        table(results_of(series("a", [1]))).to_latex("a b}")
