"""The geometry of `--plot`, read back from the SVG."""
import json
import math
import random
import re
from xml.etree import ElementTree

import pytest
from matplotlib.path import Path

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def plot(nukc, tmp_path):
    def draw(table, centers, *options):
        (tmp_path / "data.csv").write_text(table)
        nukc("verify", "data.csv", "-", "--counts", len(centers), "--plot", "out.svg", *options,
             input=json.dumps(centers))
        text = (tmp_path / "out.svg").read_text()
        assert not re.search(r"[\s\"Mmh-](nan|inf)", text)
        return ElementTree.fromstring(text)
    return draw


def group(svg, name):
    return svg.find(f".//{SVG}g[@class='{name}']")


def dots(svg):
    x = y = 0
    for right, down, length in re.findall(r"m(\S+) (\S+?)h([\d.]+)", group(svg, "points")[0].get("d")):
        x, y = x + float(right) + float(length), y + float(down)
        yield x, y


def crosses(svg):
    marks = re.findall(r"M(\S+) (\S+?)l(\S+) ", group(svg, "outliers")[0].get("d"))
    return [(float(x) + float(size) / 2, float(y) + float(size) / 2) for x, y, size in marks]


def in_a_ball(svg, point):
    for shape in group(svg, "balls"):
        if shape.tag == SVG + "circle":
            if math.dist(point, (float(shape.get("cx")), float(shape.get("cy")))) <= float(shape.get("r")):
                return True
        elif shape.get("fill") != "none":
            for part in shape.get("d").split("M")[1:]:
                numbers = list(map(float, part.split()))
                if Path(list(zip(numbers[::2], numbers[1::2]))).contains_point(point):
                    return True
    return False


def near(point):
    return [(point[0] + dx, point[1] + dy) for dx in (-0.7, 0, 0.7) for dy in (-0.7, 0, 0.7)]


@pytest.mark.parametrize("metric, center, low, high, outliers", [
    ("euclidean", (0, 0), (-5, -9), (9, 9), 100),
    ("manhattan", (0, 0), (-5, -9), (9, 9), 100),
    ("chebyshev", (0, 0), (-5, -9), (9, 9), 100),
    ("haversine", (47.3, 8.5), (47.2, 8.4), (47.4, 8.7), 100),
    ("haversine", (-17, 179), (-30, 160), (0, 200), 100),
    ("haversine", (-90, 0), (-90, -180), (-60, 180), 100),
    ("haversine", (70, 175), (-80, -180), (85, 180), 200),
    ("haversine", (10, -170), (-80, -180), (85, 180), 20),
])
def test_balls_hold_the_covered_points_and_no_outlier(plot, metric, center, low, high, outliers):
    uniform = random.Random(1).uniform
    points = [center] + [tuple(map(uniform, low, high)) for _ in range(299)]
    table = "a,b\n" + "".join(f"{a},{b}\n" for a, b in points)
    svg = plot(table, [0], "--metric", metric, "--outliers", outliers)
    assert len(crosses(svg)) == outliers and len(list(dots(svg))) >= 295 - outliers
    assert all(any(in_a_ball(svg, at) for at in near(dot)) for dot in dots(svg))
    assert not any(all(in_a_ball(svg, at) for at in near(cross)) for cross in crosses(svg))


def test_labels_stay_text_and_the_legend_gives_the_radius(plot):
    svg = plot("name,lat,lon\n<script>&\x07,0,0\nb,0,1\nc,5,5\n", [0], "--outliers", 1)
    assert "<script>&\\x07" in group(svg, "labels").itertext()
    assert {"radius 111.2 km", "1 outlier"} <= set(group(svg, "legend").itertext())


def test_far_points_go_to_an_overview(plot):
    grid = "".join(f"{i % 10},{i // 10}\n" for i in range(100))
    svg = plot("x,y\n" + grid + "900,900\n", [55], "--outliers", 1)
    assert "Overview, with the 1 point off the plot" in svg.itertext()


@pytest.mark.parametrize("table", ["x,y\n5,5\n", "x\n1\n2\n", "x,y\n1e-12,0\n0,3e-12\n", "lat,lon\n90,0\n",
                                   "x,y\n1e9,1e9\n1000000000.001,1e9\n", "lat,lon\n0,0\n0,180\n",
                                   "x,y,z\n0,0,1\n0,0,9\n"])
def test_degenerate_data_keeps_its_center_on_the_page(plot, table):
    svg = plot(table, [0])
    center = group(svg, "centers")[0]
    assert 0 < float(center.get("cx")) < float(svg.get("width"))
    assert 0 < float(center.get("cy")) < float(svg.get("height"))


def test_a_graph_is_refused_before_the_run(nukc):
    done = nukc("solve", "-", "--counts", 1, "--plot", "out.svg", input="a b\nb c\n", code=2)
    assert "--plot needs coordinates" in done.stderr and done.stdout == ""
