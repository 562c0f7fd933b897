"""Experiments with sites, weights, fixed centers, costs and objectives, against brute force."""
import json
import shutil

import pytest

from county import TOTAL, least_count, least_dilation, least_outliers, left_out, write_county
from sweeps import ROOT, TINY, read_rows, shell, untimed_rows, write_experiment

RUN = ("run", "study/e.toml", "--out", "out")
COUNTY = '[[instances]]\nfile = "towns.csv"\nsites = "sites.csv"\nfixed = "depots.csv"\nweights = "people"\n'
DILATION = COUNTY + "counts = [0, 2]\noutliers = 1.5\n"
COUNT = COUNTY + 'counts = "min"\noutliers = 1.5\ndilation = [8, 15]\n'
OUTLIERS = COUNTY + 'counts = 1\noutliers = "min"\ndilation = 8\n'


@pytest.fixture
def study(tmp_path):
    """A folder other than the working directory."""
    (tmp_path / "study").mkdir()
    write_county(tmp_path / "study")
    return tmp_path / "study"


def answer(label, **solution):
    return shell(label, f"echo '{json.dumps(solution)}'")


def test_each_objective_has_its_own_value_reference_and_lines(nukc, study, tmp_path):
    write_experiment(study, '"exact", "sharp"', instances=DILATION + COUNT + OUTLIERS)
    table = nukc(*RUN).stdout
    rows = read_rows(tmp_path / "out")
    exact, sharp = rows[::2], rows[1::2]
    optima = [least_dilation(0, 1.5), least_dilation(2, 1.5), least_count(1.5, 8), least_count(1.5, 15),
              least_outliers(1, 8)]
    for column in ("value", "value_bound", "reference"):
        assert [float(row[column]) for row in exact] == pytest.approx(optima)
    assert [row["objective"] for row in exact] == ["dilation"] * 2 + ["count"] * 2 + ["outliers"]
    assert [row["param_dilation"] for row in exact] == ["", "", "8", "15", "8"]
    assert {(row["ratio"], row["site_count"], row["fixed_count"], float(row["total_weight"]), row["fault"])
            for row in exact} == {("1", "4", "1", TOTAL, "")}
    assert float(exact[-1]["covered_weight"]) == TOTAL - optima[-1]
    assert [(row["status"], row["factor"]) for row in sharp[2:]] == [("unsupported", "")] * 3
    assert all(name in table for name in ("sites, fewest balls", "sites, fewest outliers"))
    for row in exact:
        again = nukc("repeat", "out", row["run"], "--instance", "i.json")
        assert "The same" in again.stderr
        nukc("verify", "i.json", "-", input=again.stdout)
    refusal = nukc("repeat", "out", row["run"], "--instance", study / "sites.csv", code=2)
    assert "is an input" in refusal.stderr
    report = nukc("report", "out", "--print", "csv", "--rows", "algorithm").stdout
    assert [line.split(",")[0] for line in report.splitlines()[::2]] == [
        "objective", "count", "dilation", "outliers"]


def test_a_programs_answer_is_measured_by_the_objective(nukc, study, tmp_path):
    programs = [answer("three", centers=[0, 1, 2], count_bound=1), answer("one", centers=["South"]),
                answer("boaster", centers=[0, 1, 3], count_bound=3)]
    write_experiment(study, ", ".join(programs), instances=COUNT.replace("[8, 15]", "8") + OUTLIERS)
    nukc(*RUN, code=1)
    three, one, boaster, too_many, alone, _ = read_rows(tmp_path / "out")
    assert [three[key] for key in ("value", "value_bound", "ratio", "fault")] == ["3", "1", "1.5", ""]
    assert one["status"] == too_many["status"] == "invalid" and "is above the 8" in one["message"]
    assert "the lower bound 3 is above a known solution of value 2" in boaster["fault"]
    assert float(alone["ratio"]) == pytest.approx(left_out(["South"], 8) / least_outliers(1, 8))


def test_a_program_gets_the_whole_model_in_its_instance_file(nukc, program, study, tmp_path):
    command = json.dumps([program, "solve", "{instance}", "--json"])
    write_experiment(study, f'{{ label = "own", command = {command} }}',
                     instances=DILATION + COUNT + OUTLIERS)
    nukc(*RUN)
    assert [row["ratio"] for row in read_rows(tmp_path / "out")] == ["1"] * 5


@pytest.mark.parametrize("name, line", [
    ("sites.csv", "West,-3,0\n"), ("depots.csv", "Second,70,30\n"), ("people.csv", "\n")])
def test_a_changed_side_file_is_another_instance(nukc, study, tmp_path, name, line):
    (study / "roads.edges").write_text("a b 1\nb c 2\n")
    (study / "people.csv").write_text("name,people\na,1\nb,2\nc,3\n")
    roads = '[[instances]]\nfile = "roads.edges"\nweights = "people.csv"\ncounts = 1\n'
    write_experiment(study, '"exact"', instances=OUTLIERS + roads)
    nukc(*RUN)
    moved = study.rename(tmp_path / "moved")
    again = ("run", moved / "e.toml", "--out", "out")
    assert ", 0 to do" in nukc(*again).stderr
    with open(moved / name, "a") as file:
        file.write(line)
    assert f"{name} has changed since" in nukc("resume", "out", "--retry", "optimal", code=2).stderr
    stale = {row["run"] for row in read_rows(tmp_path / "out")}
    nukc(*again)
    assert len({row["run"] for row in read_rows(tmp_path / "out")} - stale) == 1


def test_a_family_sweeps_each_of_them(nukc, study, tmp_path):
    family = '[[instances]]\nfamily = "uniform"\nn = 14\n'
    write_experiment(study, '"exact"', instances=(
        family + 'counts = 2\noutliers = 2\nsites = [4, "100%"]\nfixed = [0, 2]\nasymmetry = [0, 1]\n'
        + family + 'counts = 2\noutliers = "min"\nweights = "zipf"\ndilation = [0.1, 0.3]\n'))
    nukc(*RUN)
    rows = read_rows(tmp_path / "out")
    optimum = {(row["sites"], row["fixed"], row["asymmetry"]): float(row["value"]) for row in rows[:8]}
    assert all(optimum["100%", "2", "0"] <= value <= optimum["4", "0", "1"] for value in optimum.values())
    assert len(set(optimum.values())) > 4
    assert 14 > float(rows[8]["value"]) > float(rows[9]["value"])


def versions_in(folder):
    """Of the plan, of the provenance, and the newest in the journal."""
    heads = [path.read_text().split("\n")[0] for path in folder.glob("journal/*")]
    texts = [(folder / name).read_text() for name in ("plan.json", "provenance.json")]
    plan, provenance, *journal = (json.loads(text)["format_version"] for text in texts + heads)
    return plan, provenance, max(journal)


@pytest.mark.parametrize("algorithms, instances, versions", [
    ('"sharp"', TINY, (1, 1, 1)),
    (shell("own", "echo [{net}]", "net = 3"), TINY, (1, 1, 1)),
    ('{ name = "sharp", net = 0.5 }', TINY, (2, 2, 1)),
    ('{ name = "sharp", tighten = false, ties = "input", trace = false }', TINY, (1, 1, 1)),
    *((f'{{ name = "sharp", {option} }}', TINY, (3, 3, 1))
      for option in ("tighten = true", 'ties = "weight"', "trace = true")),
    ('"compress"', TINY, (3, 3, 1)),
    ('{ name = "tree-branch", extra_balls = 1 }', '[[instances]]\nfamily = "lp-gap"', (2, 2, 2)),
    *(('"exact"', TINY + line, (2, 2, 2)) for line in (
        "sites = 4", "fixed = 1", 'weights = "zipf"', "asymmetry = 1", 'outliers = "min"\ndilation = 1')),
    ('"exact"', '[[instances]]\nfile = "costs.csv"\nformat = "costs"\ncounts = 1', (2, 2, 2)),
    ('"exact"', '[[instances]]\nfile = "ring.edges"\ndirection = "to-center"\ncounts = 1', (2, 2, 2)),
    ('"exact"', TINY + '[[instances]]\nfile = "sites-v2.json"', (1, 2, 2))])
def test_a_folder_has_the_oldest_version_that_fits(nukc, study, tmp_path, algorithms, instances, versions):
    (study / "costs.csv").write_text("tract,far,near\na,9,2\nb,1,3\n")
    (study / "ring.edges").write_text("a b 1\nb c 2\nc a 4\n")
    shutil.copy(ROOT / "lib/tests/io/samples/sites-v2.json", study)
    write_experiment(study, algorithms, instances=instances)
    nukc(*RUN)
    assert versions_in(tmp_path / "out") == versions
    assert ", 0 to do" in nukc(*RUN).stderr


def test_a_folder_of_version_2_is_resumed_without_a_run_and_reported(nukc, tmp_path):
    out = shutil.copytree(ROOT / "experiments/tests/folder_v2", tmp_path / "out")
    before = untimed_rows(out)
    table = nukc("report", out, "--print", "markdown").stdout
    assert "fewest balls" in table and "| 0.001‡ |" in table
    assert ", 0 to do\n" in nukc("run", out / "experiment.toml", "--out", "out", "--data", out).stderr
    for old, new in zip(before, untimed_rows(out), strict=True):
        assert old.items() - new.items() <= {("other_build", "false")}
