"""The options for variants in the command, in sweeps and in the hunt, and the trace."""
import collections
import itertools
import json
import math
import re
import shutil

import pytest
from sweeps import ROOT, function, read_rows, untimed_rows, write_experiment

VILLAGES = [ROOT / "docs/variants/villages.csv", "--radii", "3,1", "--counts", "1,1", "--outliers", 2]
TWO_RADII = '[[instances]]\nfamily = "uniform"\nn = 40\nradii = "3,1"\ncounts = "2,3"\n'
RUN = ("run", "e.toml", "--out", "out")


def traced(nukc, tmp_path, *arguments):
    result = json.loads(nukc("solve", *arguments, "--trace", "t.jsonl", "--json").stdout)
    return result, [json.loads(line) for line in (tmp_path / "t.jsonl").read_text().splitlines()]


def of_kind(events, kind):
    return [event for event in events if event["event"] == kind]


@pytest.mark.parametrize(
    "instance, options",
    [
        ("uniform n=50 counts=4", "hochbaum-shmoys"),
        ("uniform n=50 counts=4 outliers=3", "outliers-lp --ties weight"),
        ("uniform n=50 counts=4 outliers=3", "outliers-greedy"),
        ("uniform n=50 radii=3,1 counts=2,4", "cgk --tighten"),
        ("uniform n=50 radii=1,3 counts=4,2 outliers=3 sites=20 fixed=1", "bottom-up --net 0.5 --tighten"),
        ("uniform n=50 radii=6,3,1 counts=1,2,4", "compress --inner exact"),
        ("uniform n=50 radii=6,3,1 counts=1,2,4 outliers=2", "greedy-cover"),
        ("lp-gap", "bottom-up"),
        ("lp-gap", "top-down --master ellipsoid"),
        ("lp-gap", "tree-branch"),
        ("lp-gap counts=1,1,1 outliers=2", "sharp"),
    ],
)
def test_a_trace_agrees_with_the_result_and_changes_nothing(nukc, tmp_path, instance, options):
    nukc("generate", *instance.split(), "-o", "i.json")
    arguments = ["i.json", "--algorithm", *options.split()]
    result, events = traced(nukc, tmp_path, *arguments)
    assert result | {"seconds": 0} == json.loads(nukc("solve", *arguments, "--json").stdout) | {"seconds": 0}
    assert (events[0]["event"], events[0]["format_version"]) == ("run", 1)
    assert (events[-1]["event"], events[-1]["dilation"]) == ("result", result["dilation"])
    probes = of_kind(events, "probe")
    assert [probe["probe"] for probe in probes] == list(range(1, result["stats"]["probes"] + 1))
    assert probes[-1]["lower_bound"] == pytest.approx(result["lower_bound"])
    cuts = collections.Counter(f"{cut['kind']}_cuts" for cut in of_kind(events, "cut"))
    assert cuts == {name: count for name, count in result["stats"].items() if "_cuts" in name and count}
    assert all(cut["value"] > cut["limit"] for cut in of_kind(events, "cut"))
    for lp in of_kind(events, "lp"):
        assert lp["value"] is None or lp["feasible"] == (lp["value"] > lp["required"] - 1e-3)
    points = json.loads((tmp_path / "i.json").read_text()).get("points")
    for partition in of_kind(events, "partition") if isinstance(points, list) else []:
        radius, chosen = partition["radius"], partition["representatives"]
        if max(chosen) < len(points):
            assert all(math.dist(points[u], points[v]) > radius for u, v in itertools.combinations(chosen, 2))
        for representative, children in zip(chosen, partition["children"], strict=True):
            assert representative in children


def test_the_trace_of_a_cut_has_the_papers_steps_in_order(nukc, tmp_path):
    _, events = traced(nukc, tmp_path, *VILLAGES, "--algorithm", "bottom-up")
    number = of_kind(events, "cut")[0]["probe"]
    steps = [event for event in events if event.get("probe") == number]
    told = [
        f"{each['event']} {each.get('name') or each.get('kind') or each.get('instance', '')}"
        for each in steps
    ]
    assert told == [
        "instance scaled",
        "lp scaled",
        "partition L2",
        "instance contracted",
        "lp contracted",
        "partition L1",
        "case laminar",
        "rounding laminar",
        *["case guess", "rounding laminar"] * 6,
        "cut inner",
        "lp contracted",
        "cut outer",
        "lp scaled",
        "probe ",
    ]
    assert (steps[2]["representatives"], steps[2]["weights"]) == ([0, 3, 6, 7, 8, 9], [3, 3, 1, 1, 1, 1])
    assert steps[2]["radius"] == pytest.approx(2 * steps[-1]["dilation"])
    assert (steps[-3]["value"], steps[-3]["limit"], steps[-1]["outcome"]) == (8, 7, "refuted")


@pytest.mark.parametrize(
    "options, message",
    [
        ("--tighten", "--tighten is not for auto, but for hochbaum-shmoys, outliers-lp, cgk, bottom-up"),
        ("--algorithm greedy-cover --ties random", "--ties is not for greedy-cover"),
        ("--algorithm sharp --ties wieght", "unknown rule for ties 'wieght'; did you mean 'weight'?"),
        ("--algorithm compress-greedy --ties opening", "--ties: opening needs an LP"),
        ("--algorithm compress --inner auto", "--inner: auto has no proven factor"),
        ("--algorithm cgk --inner exact", "--inner is not for cgk, but for compress"),
        ("--trace t.jsonl", "--trace is not for auto"),
        ("--algorithm sharp --trace v.csv", "v.csv is an input, and is not overwritten"),
        ("--algorithm sharp --trace x.svg --plot x.svg", "--plot and --trace name the same file"),
        ("--algorithm sharp --trace none/t.jsonl", "none/t.jsonl"),
        ("--algorithm sharp --trace /dev/full", "cannot write the trace to /dev/full: No space left"),
    ],
)
def test_a_wrong_option_is_refused(nukc, tmp_path, options, message):
    shutil.copy(VILLAGES[0], tmp_path / "v.csv")
    assert message in nukc("solve", "v.csv", "--counts", 2, *options.split(), code=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["v.csv"]


def test_each_option_is_an_axis_and_gives_what_the_command_gives(nukc, tmp_path):
    write_experiment(
        tmp_path,
        '{ name = "compress", inner = ["sharp", "outliers-lp"], tighten = [false, true], '
        'ties = ["input", "random"] }',
        "seeds = [5]",
        TWO_RADII,
    )
    nukc(*RUN)
    nukc("generate", "uniform", "n=40", "radii=3,1", "counts=2,3", "--seed", 5, "-o", "i.json")
    rows = read_rows(tmp_path / "out")
    assert len({row["run"] for row in rows}) == 8 and len({row["dilation"] for row in rows}) > 2
    assert {rows[0]["algorithm"], rows[-1]["algorithm"]} == {
        "compress inner=sharp",
        "compress+tighten inner=outliers-lp ties=random",
    }
    for row in rows:
        flags = ["--inner", row["inner"], "--ties", row["ties"], *["--tighten"] * (row["tighten"] == "true")]
        done = nukc("solve", "i.json", "--algorithm", "compress", *flags, "--seed", 5, "--json")
        assert (float(row["dilation"]), row["factor"]) == (json.loads(done.stdout)["dilation"], "6")
    assert "The same as the stored result" in nukc("repeat", "out", rows[-1]["run"]).stderr
    table = nukc(
        "report",
        "out",
        "--rows",
        "ties",
        "--columns",
        "algorithm",
        "--where",
        "tighten=true",
        "--print",
        "markdown",
    ).stdout
    assert "| random |" in table and "compress inner" not in table


def test_no_option_of_solve_is_accepted_and_dropped(nukc, tmp_path):
    """A new option fails here until it has a value in this list, and then it must change the run's id."""
    values = {
        "inner": '"sharp"',
        "ties": '"weight"',
        "tighten": "true",
        "fill": "true",
        "master": '"ellipsoid"',
        "polish": "true",
        "net": 0.5,
        "trace": "true",
        "time_limit": 7,
        "target": 0.01,
        "threads": 2,
        "iterations": "5, polish = true",
        "extra_balls": '1, inner = "tree-branch"',
    }
    searching = nukc("solve", "--help").stdout.partition("  --algorithm ")[2].partition("  --json ")[0]
    assert {flag.replace("-", "_") for flag in re.findall(r"(?m)^  --(\S+)", searching)} == {"seed", *values}
    entries = [f'{{ name = "compress", {key} = {value} }}' for key, value in values.items()]
    write_experiment(
        tmp_path, ", ".join([*entries, '"compress"', '{ name = "compress", inner = "tree-branch" }'])
    )
    nukc(*RUN)
    assert len({row["run"] for row in read_rows(tmp_path / "out")}) == len(values) + 2


def test_the_defaults_keep_a_runs_id_its_label_and_the_columns(nukc, tmp_path):
    write_experiment(tmp_path, '"bottom-up"', instances=TWO_RADII)
    nukc(*RUN)
    before = untimed_rows(tmp_path / "out")
    write_experiment(
        tmp_path,
        '{ name = "bottom-up", ties = "input", tighten = false, trace = false }',
        instances=TWO_RADII,
    )
    assert ", 0 to do" in nukc(*RUN).stderr
    assert untimed_rows(tmp_path / "out") == before and "ties" not in before[0]
    assert before[0]["run"] == "dae814e242664188"  # as release 5bfd972 computes it


def test_a_users_parameter_keeps_its_column_unless_the_option_is_used_too(nukc, tmp_path):
    own = function(tmp_path, "own", "return [0]", 'ties = "mine"')
    write_experiment(tmp_path, own)
    nukc(*RUN)
    assert read_rows(tmp_path / "out")[0]["ties"] == "mine"
    write_experiment(tmp_path, own + ', { name = "sharp", ties = "weight" }')
    nukc("run", "e.toml", "--out", "both")
    assert [(row["ties"], row["param_ties"]) for row in read_rows(tmp_path / "both")] == [
        ("", "mine"),
        ("weight", ""),
    ]


def test_a_familys_parameter_and_an_option_of_one_name_have_a_column_each(nukc, tmp_path):
    tight = '[[instances]]\nfamily = "tight-compression"\ninner = ["lp", "greedy"]\n'
    write_experiment(tmp_path, '"compress-lp"', instances=tight)
    nukc("run", "e.toml", "--out", "plain")
    assert [row["inner"] for row in read_rows(tmp_path / "plain")] == ["lp", "greedy"]
    write_experiment(tmp_path, '{ name = "compress", inner = "exact" }', instances=tight)
    nukc(*RUN)
    rows = read_rows(tmp_path / "out")
    assert [(row["inner"], row["param_inner"]) for row in rows] == [("exact", "lp"), ("exact", "greedy")]
    table = nukc("report", "plain", "out", "--where", "param_inner=lp", "--print", "markdown").stdout
    assert "| compress-lp | 1 | 6.000" in table and "| compress inner=exact | 1 |" in table


def test_a_folder_of_version_3_is_resumed_without_a_run_and_reported(nukc, tmp_path):
    out = shutil.copytree(ROOT / "experiments/tests/folder_v3", tmp_path / "out")
    before = untimed_rows(out)
    assert "| compress+tighten inner=sharp ties=weight |" in nukc("report", out, "--print", "markdown").stdout
    assert ", 0 to do\n" in nukc("run", out / "experiment.toml", "--out", "out", "--data", out).stderr
    for old, new in zip(before, untimed_rows(out), strict=True):
        assert old.items() - new.items() <= {("other_build", "false")}


def test_folders_with_and_without_an_option_are_reported_together(nukc, tmp_path):
    write_experiment(tmp_path, '"bottom-up"', "seeds = [1]", TWO_RADII)
    nukc("run", "e.toml", "--out", "plain")
    write_experiment(tmp_path, '{ name = "bottom-up", tighten = [false, true] }', "seeds = [2]", TWO_RADII)
    nukc("run", "e.toml", "--out", "both")
    table = nukc("report", "plain", "both", "--where", "tighten=false", "--print", "markdown").stdout
    assert "| bottom-up | 2 |" in table and "tighten |" not in table


def test_a_sweep_writes_a_trace_for_each_run_that_asks(nukc, tmp_path):
    write_experiment(tmp_path, '{ name = "sharp", trace = [false, true] }', "seeds = 2", TWO_RADII)
    nukc(*RUN)
    rows = [row for row in read_rows(tmp_path / "out") if row["trace"] == "true"]
    assert {path.stem for path in (tmp_path / "out/traces").iterdir()} == {row["run"] for row in rows}
    for row in rows:
        last = (tmp_path / f"out/traces/{row['run']}.jsonl").read_text().splitlines()[-1]
        assert json.loads(last)["dilation"] == float(row["dilation"])
    assert {path.name for path in tmp_path.iterdir()} == {"e.toml", "out"}


@pytest.mark.parametrize(
    "entry, message",
    [
        ('name = ["sharp", "gonzalez"], tighten = true', "line 2: tighten is not for gonzalez"),
        ('name = "sharp", ties = "first"', "line 2: unknown rule for ties 'first'"),
        ('name = "compress", inner = "cgk"', "line 2: inner: cgk takes no outliers"),
        ('name = "compress", inner = "exact", master = "ellipsoid"', "compress has no master"),
        ('name = "sharp", trace = "t.jsonl"', "line 2: trace is true or false here"),
    ],
)
def test_an_experiment_names_the_line_of_a_refused_option(nukc, tmp_path, entry, message):
    write_experiment(tmp_path, f"{{ {entry} }}")
    assert message in nukc(*RUN, code=2).stderr


def test_the_hunt_takes_the_options_and_its_finding_replays(nukc, tmp_path):
    flags = "--algorithm compress --inner outliers-lp --ties weight --tighten"
    found = nukc("hunt", *flags.split(), "--iterations", 200, "--trace", "t.jsonl", "-o", "w.json").stdout
    assert f"nukc solve on that file with {flags}\n" in found and "guarantee  6\n" in found
    dilation = json.loads(nukc("solve", "w.json", *flags.split(), "--json").stdout)["dilation"]
    assert f"(dilation {dilation:.6g}," in found
    assert json.loads((tmp_path / "t.jsonl").read_text().splitlines()[-1])["dilation"] == dilation
    refused = nukc("hunt", "--algorithm", "gonzalez", "--tighten", "-o", "w.json", code=2)
    assert "--tighten is not for gonzalez" in refused.stderr
    assert (
        "--ties needs --algorithm"
        in nukc("hunt", "--command", "true", "--ties", "weight", "-o", "w.json", code=2).stderr
    )
