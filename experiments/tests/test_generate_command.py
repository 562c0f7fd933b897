"""`nukc generate` and `nukc families`, as a user runs them."""
import json
import pathlib
import re

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


def test_every_listed_family_writes_a_file_that_solve_reads(nukc):
    names = re.findall(r"^[a-z-]+$", nukc("families").stdout, re.MULTILINE)
    assert {"uniform", "lp-gap", "planted", "road"} <= set(names)
    for name in names:
        made = json.loads(nukc("generate", name, "-o", "instance.json", "--json").stdout)
        solved = json.loads(nukc("solve", "instance.json", "--algorithm", "sharp", "--json").stdout)
        assert [solved[key] for key in ("radii", "counts")] == [made["radii"], made["counts"]]
        if (optimum := made["optimum"]) is not None:
            assert solved["lower_bound"] * (1 - 1e-7) <= optimum <= solved["dilation"] * (1 + 1e-7), name


def test_the_seed_fixes_the_file(nukc, tmp_path):
    for name, seed in ("a", 5), ("b", 5), ("c", 6):
        nukc("generate", "gaussian", "n=20", "--seed", seed, "-o", name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() != (tmp_path / "c").read_bytes()


def test_uniform_points_are_the_published_splitmix64_sequence(nukc, tmp_path):
    nukc("generate", "uniform", "n=1", "--seed", 1234567, "-o", "one.json")
    words = 6457827717110365317, 3203168211198807973
    points = json.loads((tmp_path / "one.json").read_text())["points"]
    assert points == [[(word >> 11) / 2**53 for word in words]]


def test_the_planted_centers_are_a_solution_file(nukc, tmp_path):
    made = nukc("generate", "planted", "radii=1,3", "counts=4,2", "outliers=5%", "-o", "made.json", "--json")
    (tmp_path / "solution.json").write_text(made.stdout)
    assert json.loads(nukc("verify", "made.json", "solution.json", "--json").stdout)["dilation"] == 1
    assert len(json.loads(made.stdout)["witness"]) == 4 + 2 + 5 + 1


@pytest.mark.parametrize("words, cause", [
    (["uniform", "100"], "'100' is not NAME=VALUE"),
    (["uniform", "n=5", "n=6"], "'n' is given twice"),
    (["uniform", "--seed", "x"], "--seed"),
    (["uniform", "size=5"], "It takes radii, counts, outliers, n, d, sites"),
    (["gausian"], "did you mean 'gaussian'"),
    ([], "FAMILY is missing"),
])
def test_a_mistake_is_named_and_spares_the_old_file(nukc, tmp_path, words, cause):
    (tmp_path / "old.json").write_text("kept")
    assert cause in nukc("generate", *words, "-o", "old.json", code=2).stderr
    assert (tmp_path / "old.json").read_text() == "kept"


def test_the_manuals_example_has_every_parameter_that_all_families_take(nukc):
    page = (ROOT / "docs/families.md").read_text()
    listed = nukc("families").stdout.partition("Every family also")[2]
    shared = re.findall(r"^    (\w+)=", listed, re.MULTILINE)
    assert len(shared) == 5 and all(f"\n| `{name}` |" in page for name in shared)
    nukc(*re.search(r"^    nukc (generate road .*)", page, re.MULTILINE)[1].split())
    solved = json.loads(nukc("solve", "county.json", "--json", "--time-limit", 2).stdout)
    assert (solved["sites"], len(solved["fixed"]), solved["outliers"]) == (40, 2, 20)
    assert 0 < solved["count_bound"] <= solved["counts"][0] and solved["dilation"] <= 6


def test_the_manual_has_the_current_table(nukc):
    assert nukc("families", "--markdown").stdout in (ROOT / "docs/families.md").read_text()
