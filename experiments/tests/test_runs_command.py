"""`nukc runs` lists, selects and sorts the rows of a result folder."""
import csv
import io

import pytest

from sweeps import ROOT, read_rows, write_experiment

TABLE = '''run,instance,instance_id,algorithm,n,radii,status,ratio,seconds,message
00000000000000a1,small,01,sharp,9,"2,1",feasible,1.23456789,0.5,
00000000000000a2,large,02,sharp,100,"8,1",feasible,3,0.25,"two
lines, ""quoted"""
00000000000000a3,large,02,mine depth=2,100,"8,1",timeout,,2,'=1+1
0000000000000e10,middle,03,cgk,20,"2,1",feasible,inf,0.5,
00000000000000a5,middle,03,sharp,20,"2,1",optimal,10,1e-05,
'''


@pytest.fixture
def runs(nukc, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/runs.csv").write_text(TABLE)
    (tmp_path / "out/provenance.json").write_text('{"format_version": 1}')
    return lambda *options, code=0: nukc("runs", "out", *options, code=code)


def test_the_usual_columns_are_aligned_and_rounded(runs):
    done = runs("--limit", 3)
    assert done.stdout == ("run               instance  algorithm     status      ratio  seconds\n"
                           "00000000000000a1  small     sharp         feasible  1.23457      0.5\n"
                           "00000000000000a2  large     sharp         feasible        3     0.25\n"
                           "00000000000000a3  large     mine depth=2  timeout         -        2\n")
    assert done.stderr == "3 of 5 rows\n"


@pytest.mark.parametrize("options, last_digits", [
    (["--where", "ratio>3"], "05"), (["--where", "ratio >= 3"], "205"), (["--where", "ratio<3"], "1"),
    (["--where", "ratio<=3", "--where", "ratio>2"], "2"), (["--where", "ratio="], "3"),
    (["--where", "n=9", "--where", "n=1e2"], "123"), (["--where", "radii=2,1", "--where", "n=20"], "05"),
    (["--where", "status!=feasible", "--where", "status!=optimal"], "3"), (["--where", "status=crashed"], ""),
    (["--where", "message==1+1"], "3"), (["--where", "run=0"], ""),
    (["--algorithm", "mine depth=2", "--algorithm", "cgk"], "30"),
    (["--sort", "ratio"], "12503"), (["--sort", "ratio:desc"], "05213"), (["--sort", "n"], "10523"),
    (["--sort", "seconds:desc,instance"], "30125"), (["--sort", "run:asc"], "12350"),
    (["--algorithm", "sharp", "--sort", "ratio:desc", "--limit", 2], "52"), (["--limit", 0], "")])
def test_rows_are_chosen_and_sorted(runs, options, last_digits):
    assert "".join(word[-1] for word in runs(*options, "--print", "ids").stdout.split()) == last_digits


@pytest.mark.parametrize("encoding, line_end", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_csv_keeps_every_digit_and_text_stays_text(runs, tmp_path, encoding, line_end):
    (tmp_path / "out/runs.csv").write_bytes((TABLE + "  \n,,\n").replace("\n", line_end).encode(encoding))
    assert runs("--columns", "all", "--print", "csv").stdout == TABLE
    assert runs("--columns", "message,n", "--where", "n>20").stdout.count("\n") == 3


@pytest.mark.parametrize("options, message", [
    ("--where ratios>3", "unknown column 'ratios'; did you mean 'ratio'?"),
    ("--where ratio", "a shell needs quotes"), ("--where ratio>big", "'big', which is not a number"),
    ("--where status>1", "runs.csv, line 2: status: 'feasible' is not a number"),
    ("--where ratio=>2", "no row has '>2' as its ratio, which is a number; the relations are = != <"),
    ("--where message=x", "The values are =1+1, two"),
    ("--where status=timout", "did you mean 'timeout'?"),
    ("--algorithm shrap", "did you mean 'sharp'? The values are cgk, mine depth=2, sharp"),
    ("--sort ratio:down", "COLUMN:desc"), ("--sort secs", "unknown column"), ("--limit few", "--limit"),
    ("--columns run,", "unknown column ''"), ("--print cvs", "did you mean 'csv'?"),
    ("--print ids --columns n", "takes no --columns")])
def test_a_mistaken_option_is_refused(runs, options, message):
    assert message in runs(*options.split(), code=2).stderr


@pytest.mark.parametrize("text, message", [
    (TABLE[:-8], "line 7: 8 cells under a header of 10"), (TABLE + '"open', "line 8: a quoted cell"),
    (TABLE.replace(",", ";"), "line 1: there is no column run"), ("\n", "empty"),
    (TABLE.replace("message", "ratio"), "line 1: two columns have the name 'ratio'")])
def test_a_damaged_table_is_refused_with_its_line(runs, tmp_path, text, message):
    (tmp_path / "out/runs.csv").write_text(text)
    assert message in runs(code=2).stderr


def test_the_worst_runs_go_to_repeat(nukc, tmp_path):
    write_experiment(tmp_path, '"gonzalez", "exact"', "seeds = 6")
    nukc("run", "e.toml", "--out", "out")
    ours = [row for row in read_rows(tmp_path / "out") if row["algorithm"] == "gonzalez"]
    ids = nukc("runs", "out", *"--algorithm gonzalez --sort ratio:desc --limit 2 --print ids".split()).stdout
    assert ids.split() == [row["run"] for row in sorted(ours, key=lambda row: -float(row["ratio"]))[:2]]
    assert "The same as the stored result" in nukc("repeat", "out", ids.split()[0]).stderr
    assert "has no runs.csv" in nukc("runs", "absent", code=2).stderr


def test_a_committed_folder_is_listed_whole(nukc):
    out = ROOT / "results/two-radii"
    listed = nukc("runs", out, "--columns", "all", "--print", "csv").stdout
    assert list(csv.DictReader(io.StringIO(listed))) == read_rows(out)
