"""Arrays, frames and graphs go in, and mean what they would mean in a file."""
import itertools
import os
import pathlib

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import distance

import nukc

pytestmark = pytest.mark.filterwarnings("error::nukc.InputWarning")
POINTS = np.random.default_rng(1).integers(0, 100, (14, 2))
APART = distance.cdist(POINTS, POINTS)
NAMES = [f"town {letter}" for letter in "abcdefghijklmn"]


def optimum(from_sites, count, fixed=(), weights=None, outliers=0):
    """By brute force, for one radius. `from_sites` and `fixed` have a row for each site or fixed center."""
    weights = np.ones(from_sites.shape[1]) if weights is None else np.asarray(weights)

    def dilation(chosen):
        nearest = np.vstack([from_sites[list(chosen)], *fixed]).min(axis=0)
        return min(radius for radius in nearest if weights[nearest > radius].sum() <= outliers)

    return min(map(dilation, itertools.combinations(range(len(from_sites)), count)))


def rows_of(instance):
    return np.array([instance.site_distances(site) for site in instance.sites])


@pytest.mark.parametrize(
    "form",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        pd.DataFrame,
        lambda a: a[:, ::-1][:, ::-1],
        lambda a: np.repeat(a, 2, 0)[::2],
        lambda a: pd.DataFrame(a, columns=["x", "y"]).astype("Int64"),
        *(
            lambda a, kind=kind: a.astype(kind)
            for kind in ("u1", "i2", ">i4", "f2", "f4", ">f8", "g", object)
        ),
    ],
)
def test_points_of_any_type_and_order(form):
    assert rows_of(nukc.Instance(form(POINTS))) == pytest.approx(APART)


@pytest.mark.parametrize(
    "matrix, options",
    [
        (APART, {"format": "matrix"}),
        (APART, {"metric": "precomputed"}),
        (distance.pdist(POINTS), {"format": "matrix"}),
        (pd.DataFrame(APART, NAMES, NAMES), {}),
        (pd.DataFrame(APART, NAMES, NAMES)[NAMES[::-1]], {}),
    ],
)
def test_distance_matrices(matrix, options):
    assert nukc.solve(matrix, 3, **options).dilation == pytest.approx(optimum(APART, 3))


def test_a_square_array_that_may_be_either_is_refused():
    with pytest.raises(ValueError, match="--format matrix"):
        nukc.solve(APART, 3)


@pytest.mark.parametrize("rows", [50, 6000])
def test_a_frame_of_any_length_is_read_as_its_file_is(rows):
    random = np.random.default_rng(2)
    frame = pd.DataFrame(
        {
            "name": [f"place {i}" for i in range(rows)],
            "lon": random.uniform(5, 15, rows),
            "people": random.integers(1, 999, rows),
            "lat": random.uniform(45, 55, rows),
        }
    )
    frame.to_csv("places.csv", index=False)
    saved = nukc.read("places.csv", weights="people")
    for form in (frame, frame.set_index("name"), frame.set_index("name").rename_axis(None)):
        held = nukc.Instance(form, weights="people")
        assert (held.metric, held.labels) == ("haversine", frame["name"].tolist())
        assert np.array_equal(held.weights, frame["people"])
        assert np.array_equal(held.distances(3), saved.distances(3))
    frame.loc[rows - 2, "lat"] = np.nan
    with pytest.raises(ValueError, match=rf"the data frame, line {rows}\b"):
        nukc.Instance(frame)


def test_a_frame_keeps_every_bit():
    for kind in (np.float32, np.float64):
        points = (POINTS / 7).astype(kind)
        assert np.array_equal(nukc.Instance(pd.DataFrame(points, columns=["x", "y"])).coordinates, points)


def test_an_index_of_numbers_names_the_points():
    frame = pd.DataFrame(POINTS[:4], pd.Index([10, 20, 35, 70], name="store"), ["p", "q"])
    held = nukc.Instance(frame + 0.5)
    assert held.labels == ["10", "20", "35", "70"] and rows_of(held) == pytest.approx(APART[:4, :4])
    assert nukc.Instance(frame, columns="store").distance(0, 3) == 60


def test_a_frame_of_costs_keeps_its_names():
    costs = pd.DataFrame(APART[:, :5] + 1, NAMES, list("ABCDE"))
    result = nukc.solve(costs, 1, format="costs", fixed=["A"], sites=["C", "D", "E"])
    assert result.dilation == optimum(costs.values.T[2:], 1, fixed=[costs["A"]])
    assert result.center_labels[0] in "CDE" and result.instance.labels == NAMES
    with pytest.raises(ValueError, match="site_distances"):
        result.instance.distances(0)


def test_graphs_have_their_shortest_paths():
    graph = nx.relabel_nodes(
        nx.connected_watts_strogatz_graph(30, 4, 0.3, seed=1), lambda node: (7 * node) % 30
    )
    graph.add_node("alone")
    for at, edge in enumerate(graph.edges):
        graph.edges[edge]["weight"] = 1 + at % 5
    matrix = sparse.csr_matrix(nx.to_numpy_array(graph))
    paths = csgraph.shortest_path(matrix)
    for form in (
        graph,
        graph.to_directed(),
        nx.MultiGraph(graph),
        matrix,
        matrix.tolil(),
        sparse.triu(matrix),
    ):
        assert np.array_equal(rows_of(nukc.Instance(form)), paths)
    for form in (graph, nukc.Instance(graph)):
        chosen = nukc.Instance(form, sites=[7, "alone"])
        assert np.array_equal(rows_of(chosen), paths[[list(graph).index(7), 30]])


def test_one_way_edges_need_a_direction():
    ring = nx.cycle_graph(5, nx.DiGraph)
    for form in (ring, sparse.csr_matrix(nx.to_numpy_array(ring))):
        with pytest.raises(ValueError, match="--direction"):
            nukc.Instance(form)
        assert nukc.Instance(form, direction="from-center").site_distances(0).tolist() == [0, 1, 2, 3, 4]
        assert nukc.Instance(form, direction="to-center").site_distances(0).tolist() == [0, 4, 3, 2, 1]


def test_an_edge_attribute_is_not_dropped_in_silence():
    graph = nx.Graph([(0, 1, {"minutes": 7})])
    with pytest.warns(nukc.InputWarning, match="minutes") as told:
        assert nukc.Instance(graph).distance(0, 1) == 1
    assert told[0].filename == __file__
    assert nukc.Instance(graph, columns="minutes").distance(0, 1) == 7


@pytest.mark.parametrize("points", ["frame", "file", "instance"])
@pytest.mark.parametrize("sides", ["coordinates", "frames", "files", "positions", "names", "mask"])
def test_sites_fixed_centers_and_weights_in_every_form(points, sides):
    towns = pd.DataFrame({"name": NAMES, "x": POINTS[:, 0], "y": POINTS[:, 1]})
    towns.to_csv("towns.csv", index=False)
    weights = np.arange(14) + 0.5

    def form(name, rows):
        towns.iloc[rows].to_csv(name, index=False)
        return {
            "coordinates": POINTS[rows],
            "frames": towns.iloc[rows][["y", "x"]],
            "files": name,
            "positions": rows,
            "names": towns["name"][rows],
            "mask": np.isin(range(14), rows),
        }[sides]

    named = pd.Series(weights, NAMES)[::-1]
    result = nukc.solve(
        {"frame": towns, "file": "towns.csv", "instance": nukc.Instance(towns)}[points],
        2,
        outliers=9.5,
        sites=form("sites.csv", [1, 3, 5, 7, 9]),
        fixed=form("fixed.csv", [0]),
        weights={"names": named, "mask": named.to_dict()}.get(sides, weights),
    )
    assert result.dilation == pytest.approx(optimum(APART[1:10:2], 2, [APART[0]], weights, 9.5))
    assert result.instance.fixed_distances(0) == pytest.approx(APART[0])
    assert np.array_equal(result.instance.site_coordinates, POINTS[1:10:2])


def test_fixed_centers_take_their_classes():
    line = [0, 6, 12, 50, 52, 54]
    assert nukc.solve(line, [0, 1], [3, 1], fixed=[1], fixed_classes=[0]).assignments.tolist() == [
        1,
        1,
        1,
        0,
        0,
        0,
    ]
    assert nukc.solve(line, [0, 1], [3, 1], fixed=[1], fixed_classes=1).dilation == 6


@pytest.mark.parametrize(
    "points, options, message",
    [
        ([[0, 1], [2]], {}, "no table of real numbers"),
        (None, {}, "NoneType"),
        ({"a": 1}, {}, "dict"),
        ([["a", "b"]], {}, "no table of real numbers"),
        (POINTS * 1j, {}, "complex"),
        ([], {}, "the array"),
        (np.zeros((2, 2, 2)), {}, "the array"),
        ([[0, 1], [np.nan, 2], [3, 3]], {}, "row 2"),
        (np.ma.masked_less(POINTS, 50), {}, "masked"),
        ("absent.csv", {}, "absent.csv"),
        ("a\0b", {}, "zero byte"),
        (pd.DataFrame(), {}, "data frame"),
        (nx.Graph(), {}, "the graph"),
        (nx.Graph([(0, 1, {"weight": -1})]), {}, "length -1"),
        (nx.Graph([(0, 1, {"weight": 1}), (1, 2)]), {}, "from 1 to 2 has no 'weight'"),
        (sparse.eye(2, 3), {}, "2 rows of 3"),
        (POINTS, {"weights": [1, 2]}, "14 points"),
        (POINTS, {"weights": [1] * 13 + [-1]}, "-1.0 of point 13"),
        (POINTS, {"weights": {0: 1}}, "missing for '1'"),
        (POINTS, {"sites": [14]}, "from 0 to 13"),
        (POINTS, {"sites": [-1]}, "from 0 to 13"),
        (POINTS, {"sites": []}, "none"),
        (POINTS, {"sites": 3}, "no list of places"),
        (POINTS, {"sites": ["a"]}, "no place named 'a'"),
        (POINTS, {"sites": [[1, 2, 3]]}, "same columns"),
        (POINTS, {"sites": POINTS * 1e5}, "same units"),
        (POINTS, {"fixed": [1], "counts": [1, 1], "radii": [2, 1]}, "fixed_classes"),
        (POINTS, {"fixed": [1], "fixed_classes": [4]}, "class 4"),
        (POINTS, {"fixed_classes": [0, 0]}, "0 fixed centers"),
        (POINTS, {"counts": None}, "counts are missing"),
        (POINTS, {"counts": {2}}, "counts"),
        (POINTS, {"time_limt": 1}, "did you mean 'time_limit'"),
        (POINTS, {"polish": "yes"}, "neither true nor false"),
        (nukc.Instance(POINTS), {"metric": "manhattan"}, "has been read already"),
    ],
)
def test_bad_input_raises_a_value_error(points, options, message):
    with pytest.raises(ValueError, match=message):
        nukc.solve(points, **{"counts": 2, **options})


@pytest.mark.parametrize("option", ["sites", "fixed", "weights"])
@pytest.mark.parametrize("kind", ["array", "frame", "file", "instance"])
def test_the_path_of_a_side_file_reaches_the_system_as_it_is(kind, option):
    frame = pd.DataFrame({"x": [0, 6, 12], "y": 0})
    frame.to_csv("line.csv", index=False)
    points = {"array": frame.values, "frame": frame, "file": "line.csv", "instance": nukc.Instance(frame)}
    content, dilation = {
        "sites": ("x,y\n1,0\n", 11), "fixed": ("x,y\n3,0\n", 3), "weights": ("1\n0\n0\n", 0)
    }[option]
    for path in ("side.csv", os.fsdecode(b"no utf-8 \xff.csv")):
        pathlib.Path(path).write_text(content)
        assert nukc.solve(points[kind], 1, **{option: path}).dilation == dilation
    for path in ("side.csv\0.bak", pathlib.Path("side.csv\0.bak")):
        with pytest.raises(ValueError, match="zero byte"):
            nukc.solve(points[kind], 1, **{option: path})
