"""The worked example prints what its page shows, and brute force agrees with the page."""
import csv
import itertools
import math
import pathlib
import re
import shlex
import shutil
from xml.etree import ElementTree

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"
PAGE = (DOCS / "planning.md").read_text()
EARTH_RADIUS_KM = 6371.0088
REACH_KM = 20


def table(name):
    with open(DOCS / "planning" / name, newline="") as file:
        return list(csv.DictReader(file))


def kilometers(first, second):
    def on_sphere(row):
        lat, lon = math.radians(float(row["lat"])), math.radians(float(row["lon"]))
        return math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)
    return 2 * EARTH_RADIUS_KM * math.asin(math.dist(on_sphere(first), on_sphere(second)) / 2)


def texts_of(path):
    return [text for text in ElementTree.parse(path).getroot().itertext() if text.strip()]


def test_the_commands_print_and_draw_what_the_page_shows(nukc, tmp_path):
    shutil.copytree(DOCS / "planning", tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("map.svg"))
    steps = re.findall(r"```sh\nnukc ([^`]*)\n```\n\n((?:    .*\n)+)", PAGE)
    assert len(steps) == PAGE.count("```sh") == 5
    for command, shown in steps:
        done = nukc(*shlex.split(command.replace("\\\n", "")), code=3 if "infeasible" in shown else 0)
        assert re.sub(r"(?m)^    ", "", shown) in done.stderr + done.stdout
    plan = (tmp_path / "plan.csv").read_text().splitlines()
    assert f"    {plan[0]}\n    {plan[11]}\n" in PAGE
    assert texts_of(tmp_path / "map.svg") == texts_of(DOCS / "planning/map.svg")


def test_the_figures_on_the_page_are_those_of_brute_force():
    towns, depots = table("towns.csv"), table("depots.csv")
    sites = {row["name"]: row for row in table("sites.csv")}
    people = {town["town"]: int(town["population"]) for town in towns}
    reached = {center["name"]: {town["town"] for town in towns if kilometers(town, center) <= REACH_KM}
               for center in [*depots, *sites.values()]}

    def out_of_reach(names):
        return set(people).difference(*(reached[name] for name in [*names, "West Depot", "Central Depot"]))

    def left_out(names):
        return sum(people[town] for town in out_of_reach(names))

    def best(count):
        return min(itertools.combinations(sites, count), key=left_out)

    today = max(min(kilometers(town, depot) for depot in depots) for town in towns)
    assert f"dilation     {today:.5f}\n" in PAGE
    assert out_of_reach(sites) == {"Fernholt"}
    assert left_out(best(5)) <= 0.05 * sum(people.values()) < left_out(best(4))
    assert f" {', '.join(best(3))}\n" in PAGE
    for names in (best(3), ["Junction", "Waterworks", "Dairy"]):
        assert f"weight {left_out(names)} of {sum(people.values())}, at {len(out_of_reach(names))} of" in PAGE
