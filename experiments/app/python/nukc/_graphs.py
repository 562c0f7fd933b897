"""SciPy's sparse matrices and NetworkX's graphs."""
from typing import Any

import numpy as np

from . import _core
from ._arrays import npy_pieces, numbers
from ._options import Typed, warn

NETWORKX_NAME = "the graph"

# The attributes that hold an edge's length by custom: NetworkX's own, then that of OSMnx.
LENGTH_NAMES = ("weight", "length")


def from_sparse(matrix: Any, typed: Typed) -> _core.Subject:
    """Each stored entry is an edge, or with the format `costs` a route."""
    name = "the sparse matrix"
    if typed.get("format") == "points":
        return _core.from_bytes(name, npy_pieces(name, matrix.toarray()), typed, [], [], [])
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    lengths = numbers(name, entries.data)
    if typed.get("format") == "costs":
        costs = np.full(entries.shape, np.inf)
        costs[entries.row, entries.col] = lengths
        return _core.from_bytes(name, npy_pieces(name, costs), typed, [], [], [])
    rows, columns = entries.shape
    if rows != columns:
        raise ValueError(
            f"{name}: a graph is square, but this has {rows} rows of {columns}; pass "
            "format='points' if its rows are points, or format='costs' if its columns are sites"
        )
    one_triangle = (entries.row <= entries.col).all() or (entries.row >= entries.col).all()
    directed = "direction" in typed or not one_triangle
    return _core.from_edges(name, rows, entries.row, entries.col, lengths, directed, typed, [])


def length_name(edges: list[tuple[Any, Any, dict[Any, Any]]], typed: Typed) -> str | None:
    present = {key for _, _, attributes in edges for key in attributes}
    chosen = typed.get("columns") or next((name for name in LENGTH_NAMES if name in present), None)
    if chosen is None and present:
        warn([f"the graph: each edge has length 1; columns=NAME takes one of {sorted(map(str, present))}"])
    elif "columns" not in typed and present.issuperset(LENGTH_NAMES):
        warn(["the graph: the edges' lengths are taken from 'weight'; columns='length' takes the other"])
    return chosen


def from_networkx(graph: Any, typed: Typed) -> _core.Subject:
    """The points are the nodes in the graph's order. `columns` names the attribute with the length."""
    name = NETWORKX_NAME
    edges = list(graph.edges(data=True))
    key = length_name(edges, typed)
    for tail, head, attributes in edges:
        if key is not None and key not in attributes:
            raise ValueError(f"{name}: the edge from {tail!r} to {head!r} has no {key!r}")
    lengths = numbers(name, [1 if key is None else attributes[key] for _, _, attributes in edges])
    position = {node: at for at, node in enumerate(graph)}
    return _core.from_edges(
        name,
        len(position),
        [position[edge[0]] for edge in edges],
        [position[edge[1]] for edge in edges],
        lengths,
        graph.is_directed(),
        {option: value for option, value in typed.items() if option != "columns"},
        [str(node) for node in graph],
    )
