"""Whatever a caller holds, as the library's data."""
import os
import sys
from collections.abc import Mapping
from typing import Any

from . import _core
from ._arrays import is_a, is_path, npy_pieces, path_bytes
from ._frames import from_frame
from ._graphs import from_networkx, from_sparse
from ._options import READING, SIDES, typed, warn, with_path_bytes
from ._sides import with_sides


def is_sparse(value: Any) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def load(points: Any, options: Mapping[str, Any]) -> _core.Subject:
    """Reads the points with their weights, sites and fixed centers."""
    reading = typed(options, READING)
    if reading.get("metric") == "precomputed":
        # As scikit-learn and SciPy's users say it.
        reading = {"format": "matrix", **{name: value for name, value in reading.items() if name != "metric"}}
    later = {name: value for name, value in options.items() if name in SIDES or name == "metric"}

    def read_with(names: list[str]) -> None:
        reading.update((name, os.fsdecode(later.pop(name))) for name in names if is_path(later.get(name)))

    if is_path(points):
        # A file of sites with no header can then take its columns from the input's.
        all_files = all(is_path(later[name]) for name in ("sites", "fixed") if name in later)
        read_with(["weights", "sites", "fixed"] if all_files else ["weights"])
        subject = _core.from_path(path_bytes(points), with_path_bytes(reading))
    elif is_a(points, "pandas", "DataFrame"):
        read_with(["weights"])
        subject = from_frame(points, reading)
    elif is_a(points, "networkx", "Graph"):
        subject = from_networkx(points, reading)
        if isinstance(later.get("weights"), str) and not os.path.exists(later["weights"]):
            later["weights"] = {
                node: value for node, value in points.nodes(later["weights"]) if value is not None
            }
    elif is_sparse(points):
        subject = from_sparse(points, reading)
    else:
        subject = _core.from_bytes("the array", npy_pieces("the array", points), reading, [], [], [])
    warn(subject.warnings())
    return with_sides(subject, later)
