"""What `solve` and `verify` print, write and draw with sites, weights, fixed centers and objectives."""
import csv
import json
import math
import re
from xml.etree import ElementTree

import pytest

from county import (OPTIONS, SITES, TOTAL, TOWNS, distance, least_count, least_dilation, least_outliers,
                    write_county)
from sweeps import ROOT
from test_solve_plot import SVG, crosses, group, in_a_ball, near
from test_verify_advice import follow_advice

SOLVE = ("solve", "towns.csv", *OPTIONS)
VERIFY = ("verify", "towns.csv", "s.json", *OPTIONS)
DILATION = ("--counts", 2, "--outliers", 1.5)
COUNT = ("--counts", "min", "--outliers", 1.5, "--dilation", 8)
OUTLIERS = ("--counts", 1, "--outliers", "min", "--dilation", 8)


@pytest.fixture(autouse=True)
def county(tmp_path):
    write_county(tmp_path)


@pytest.fixture
def solved(nukc, tmp_path):
    """Solves, and stores the answer with some changes as s.json."""
    def solve(options, **changes):
        answer = json.loads(nukc(*SOLVE, *options, "--json").stdout)
        (tmp_path / "s.json").write_text(json.dumps(answer | changes))
        return answer
    return solve


def test_json_keeps_fixed_centers_apart_and_refers_to_the_sites(solved):
    answer = solved(DILATION)
    assert answer["dilation"] == pytest.approx(least_dilation(2, 1.5))
    assert answer["fixed"] == [{"point": 0, "label": "Depot & Co", "class": 0}]
    assert {center["point"]: center["label"] for center in answer["centers"]} == {
        0: "<North>", 1: "Mill, old"}
    assert [answer[key] for key in ("sites", "outliers", "covered", "covered_weight")] == [
        4, 1.5, 6, TOTAL - 1.25]


def test_json_has_what_was_found_in_the_place_of_min(nukc, solved):
    answer = solved(COUNT)
    assert (answer["counts"], answer["count_bound"]) == ([least_count(1.5, 8)], least_count(1.5, 8))
    assert answer["objective"] == {"dilation": 8, "class": 0}
    answer = solved(OUTLIERS)
    assert answer["outliers"] == answer["outlier_bound"] == least_outliers(1, 8)
    assert answer["objective"] == {"dilation": 8, "class": None}
    failed = nukc(*SOLVE, "--counts", "min", "--dilation", 1, "--json", code=3).stdout
    assert [json.loads(failed)[key] for key in ("counts", "count_bound")] == [[None], None]
    assert "found no solution" in nukc("verify", "towns.csv", "-", *OPTIONS, input=failed, code=2).stderr


def test_the_summary_begins_with_what_was_to_be_least(nukc):
    assert nukc(*SOLVE, *COUNT).stdout.splitlines()[1:] == [
        "count        2 balls of class 0", "lower bound  2 (gap 0%)", "dilation     7.28011 (8 allowed)",
        "outliers     weight 1.25 of 140.75 (1.5 allowed), at 2 of 8 points",
        "class 0      radius 7.28011, 2 balls, at", '             <North>, "Mill, old"',
        "             and 1 fixed, at", "             Depot & Co"]
    assert nukc(*SOLVE, *OUTLIERS).stdout.splitlines()[1:3] == [
        "outliers     weight 33.25 of 140.75, at 4 of 8 points", "lower bound  33.25 (gap 0%)"]


def test_fixed_centers_alone_are_a_solution(nukc, solved, tmp_path):
    answer = solved(("--counts", 0, "--plot", "out.svg", "--assignments", "out.csv"))
    assert (answer["status"], answer["centers"]) == ("optimal", [])
    assert answer["dilation"] == pytest.approx(distance("Gorse", []))
    assert "valid" in nukc(*VERIFY).stdout
    assert len(group(ElementTree.parse(tmp_path / "out.svg"), "balls")) == 1


def test_assignments_tell_fixed_centers_from_sites(nukc, tmp_path):
    nukc(*SOLVE, *DILATION, "--assignments", "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").open()))
    assert [(row["center"], row["center_label"], row["fixed"]) for row in rows[::2]] == [
        ("0", "Depot & Co", "true"), ("0", "<North>", "false"), ("1", "Mill, old", "false"), ("", "", "")]
    assert [float(row["weight"]) for row in rows] == [people for _, _, people in TOWNS.values()]
    assert [float(row["distance"]) for row in rows[:6]] == pytest.approx(
        [distance(town, list(SITES)[:2]) for town in list(TOWNS)[:6]])
    assert "sites.csv is an input" in nukc(*SOLVE, *DILATION, "--assignments", "sites.csv", code=2).stderr


def test_the_plot_tells_sites_and_fixed_centers_apart_and_shows_weight(nukc, tmp_path):
    nukc(*SOLVE, *DILATION, "--plot", "out.svg")
    svg = ElementTree.parse(tmp_path / "out.svg")
    assert [mark.tag for mark in group(svg, "centers")] == [SVG + "circle"] * 2 + [SVG + "path"]
    assert ["stroke-dasharray" in ball.attrib for ball in group(svg, "balls")] == [False, False, True]
    assert group(svg, "sites")[0].get("d").count("M") == 2
    assert {"<North>", "Mill, old", "Depot & Co"} <= set(group(svg, "labels").itertext())
    assert {"=Ash", "Gorse"} <= set(group(svg, "point-labels").itertext())
    assert {"class 0: 1 fixed center", "2 unused sites", "99.1% of the weight", "1 outlier",
            "weight 1.25; 1.5 allowed", "1 point of weight 0"} <= set(group(svg, "legend").itertext())
    [cross] = crosses(svg)
    assert not in_a_ball(svg, cross)
    color = group(svg, "balls")[0].get("fill")
    covered = [dots for dots in group(svg, "points") if dots.get("stroke") == color]
    for dots in covered:
        x, y, _ = map(float, re.findall(r"[\d.]+", dots.get("d")))
        assert any(in_a_ball(svg, at) for at in near((x, y)))
    sizes = [float(dots.get("stroke-width")) for dots in covered]
    assert [size / sizes[0] for size in sizes] == pytest.approx(
        [math.sqrt(people / 50) for people in (50, 40, 30, 10, 7.5, 2)], abs=0.01)


def test_the_legend_has_room_for_long_weights(nukc, tmp_path):
    digit = 0.556 * 14  # its width in Helvetica at the size of a remark
    towns = "x,y,people\n0,0,912345678901\n1,0,812345678901\n9,9,112345678901\n"
    nukc("solve", "-", "--weights", "people", "--counts", 1, "--cover", "90%", "--plot", "out.svg",
         input=towns)
    svg = ElementTree.parse(tmp_path / "out.svg")
    *_, remark, _, first, second, _ = group(svg, "legend").iter(SVG + "text")
    assert remark.text.startswith("weight 112345678901; ")
    assert float(remark.get("x")) + 0.9 * digit * len(remark.text) < float(svg.getroot().get("width"))
    assert float(second.get("x")) - float(first.get("x")) > digit * len(first.text + second.text) / 2


@pytest.mark.parametrize("options, verdict", [
    (DILATION, ", which is optimal"), (COUNT, "; the fewest balls at dilation 8"),
    (OUTLIERS, "; the most weight at dilation 8")])
def test_the_plot_says_what_is_proved(nukc, tmp_path, options, verdict):
    nukc(*SOLVE, *options, "--plot", "out.svg")
    assert ElementTree.parse(tmp_path / "out.svg").findall(SVG + "text")[1].text.endswith(verdict)


@pytest.mark.parametrize("options, version", [
    ((), 1), (OPTIONS[:2], 2), (OPTIONS[2:4], 2), (OPTIONS[4:], 2), (OUTLIERS[2:], 2)])
def test_a_solution_has_the_oldest_version_that_holds_it(nukc, options, version):
    done = nukc("solve", "towns.csv", "--columns", "x,y", "--counts", 1, *options, "--json")
    assert json.loads(done.stdout)["format_version"] == version


def test_a_stored_solution_of_version_2_is_verified(nukc):
    samples = ROOT / "lib/tests/io/samples"
    done = nukc("verify", samples / "sites-v2.json", samples / "solution-v2.json", "--json")
    verdict = json.loads(done.stdout)
    assert (verdict["valid"], verdict["counts"], verdict["dilation"]) == (True, [1, 0], 2.5)


def test_costs_have_assignments_but_no_plot(nukc, tmp_path):
    costs = ("solve", "-", "--format", "costs", "--counts", 1)
    table = "tract,far,near\na,9,2\nb,1,3\n"
    done = nukc(*costs, "--plot", "out.svg", input=table, code=2)
    assert "a table of costs" in done.stderr and done.stdout == ""
    nukc(*costs, "--assignments", "out.csv", input=table)
    assert (tmp_path / "out.csv").read_text().splitlines()[1:] == [
        "0,a,1,near,0,2,false", "1,b,1,near,0,3,false"]


@pytest.mark.parametrize("options", [DILATION, COUNT, OUTLIERS])
def test_verify_takes_what_solve_prints_with_or_without_the_budget(nukc, solved, options):
    answer = solved(options)
    for budget in (options, ()):
        done = nukc(*VERIFY, *budget, "--json")
        verdict = json.loads(done.stdout)
        assert verdict["valid"] and "warning" not in done.stderr
        for key in ("counts", "outliers", "dilation", "covered_weight", "objective"):
            assert verdict.get(key) == answer.get(key)


@pytest.mark.parametrize("options, changes, cause", [
    (COUNT, {"counts": [1]}, "the claimed count 1 is wrong: the centers give 2"),
    (COUNT, {"count_bound": 3}, "the claimed lower bound 3 is wrong"),
    (COUNT, {"centers": ["South"]}, "is above the 8 that is asked for\n"),
    (OUTLIERS, {"outliers": 30}, "the claimed amount of outliers 30 is wrong: the centers give 33.25"),
    (OUTLIERS, {"outlier_bound": 34}, "the claimed lower bound 34 is wrong"),
    (DILATION, {"centers": [4]}, "site 4 is not from 0 to 3"),
    (DILATION, {"centers": ["Dale"]}, "no site has the label 'Dale'"),
    (DILATION, {"centers": [{"point": 1, "label": "Birch"}]}, "site 1 is 'Mill, old', not 'Birch'")])
def test_verify_names_a_wrong_claim(nukc, solved, options, changes, cause):
    solved(options, **changes)
    assert cause in nukc(*VERIFY, code=2).stderr


def test_verify_names_the_files_that_a_solution_was_made_with(nukc, solved):
    solved(DILATION)
    said = nukc("verify", "towns.csv", "s.json", "--weights", "people", code=2).stderr
    assert "s.json was made with --sites, --fixed, but is judged without" in said


def test_verify_warns_of_other_sites_but_not_of_another_programs_keys(nukc, solved, tmp_path):
    solved(DILATION)
    with open(tmp_path / "sites.csv", "a") as file:
        file.write("West,-3,0\n")
    assert "s.json is for 4 sites, but is judged with 5" in nukc(*VERIFY).stderr
    foreign = json.dumps({"centers": [0], "sites": "all", "fixed": False})
    assert "warning" not in nukc("verify", "towns.csv", "-", "--counts", 1, input=foreign).stderr


def test_assignments_and_verify_count_in_the_direction_given(nukc, tmp_path):
    (tmp_path / "ring.edges").write_text("a b 1\nb c 2\nc a 4\n")
    for direction, center, distances in [("to-center", "c", "320"), ("from-center", "a", "013")]:
        done = nukc("solve", "ring.edges", "--direction", direction, "--counts", 1, "--json",
                    "--assignments", "out.csv")
        rows = csv.DictReader((tmp_path / "out.csv").open())
        assert [(row["center_label"], row["distance"]) for row in rows] == [(center, d) for d in distances]
    (tmp_path / "s.json").write_text(done.stdout)
    verify = ("verify", "ring.edges", "s.json")
    assert "warning" not in nukc(*verify, "--direction", "from-center").stderr
    assert "the centers give 6" in nukc(*verify, "--direction", "to-center", code=2).stderr
    assert "s.json was made with --direction, but" in nukc(*verify).stderr


@pytest.mark.parametrize("options, other", [
    (COUNT, ("--dilation", 5)), (COUNT, ("--counts", 1)), (OUTLIERS, ("--outliers", 0)),
    (DILATION, ("--counts", "min", "--dilation", 5))])
def test_the_advice_covers_the_objective(nukc, solved, tmp_path, options, other):
    solved(options)
    assert "valid" in follow_advice(nukc(*VERIFY, *other, code=2), tmp_path).stdout
