"""Weights, sites and fixed centers, added to an input that has been read."""
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._arrays import is_a, is_path, npy_pieces, path_bytes
from ._frames import csv_pieces
from ._graphs import NETWORKX_NAME
from ._options import text, warn
from ._weights import weighted


def positions_of_names(option: str, names: list[Any], labels: list[str], owner: str) -> list[int]:
    places: dict[str, list[int]] = {str(name): [] for name in names}
    for position, label in enumerate(labels):
        if label in places:
            places[label].append(position)
    for name, found in places.items():
        if len(found) != 1:
            raise ValueError(
                f"{option}: {owner} has {'more than one' if found else 'no'} place named {name!r}"
            )
    return [places[str(name)][0] for name in names]


def positions(subject: _core.Subject, option: str, chosen: list[Any], by_name: bool) -> list[int]:
    """Among the sites of a table of costs, and otherwise among the points."""
    costs = subject.metric() == "costs"
    size = subject.site_count() if costs else subject.points()
    if chosen and all(isinstance(item, (bool, np.bool_)) for item in chosen):
        if len(chosen) != size:
            raise ValueError(f"{option}: a mask needs {size} entries, not {len(chosen)}")
        return [at for at, item in enumerate(chosen) if item]
    if by_name or all(isinstance(item, str) for item in chosen):
        return positions_of_names(
            option, chosen, subject.site_labels() if costs else subject.labels(), subject.name()
        )
    for item in chosen:
        if not isinstance(item, (int, np.integer)) or not 0 <= item < size:
            raise ValueError(
                f"{option}: {item!r} is neither a name nor a position from 0 to {size - 1}; "
                "coordinates take one row for each place"
            )
    return [int(item) for item in chosen]


def with_places(
    subject: _core.Subject, option: str, places: Any, metric: dict[str, str], by_name: bool
) -> _core.Subject:
    if is_path(places):
        return _core.with_side_file(subject, {option: path_bytes(places), **metric}, None)
    if is_a(places, "pandas", "DataFrame"):
        return _core.with_side_file(subject, {option: option, **metric}, csv_pieces(places))
    if isinstance(places, Mapping) or not np.iterable(places):
        raise ValueError(f"{option}: a value of type {type(places).__name__} is no list of places")
    items = sorted(places, key=str) if isinstance(places, (set, frozenset)) else list(places)
    if items and not by_name and not isinstance(items[0], str) and np.iterable(items[0]):
        return _core.with_side_file(subject, {option: option, **metric}, npy_pieces(option, places))
    found = positions(subject, option, items, by_name)
    if option == "sites" and not found:
        raise ValueError("sites: there are none")
    return _core.with_sites(subject, found) if option == "sites" else _core.with_fixed(subject, found)


def with_classes(subject: _core.Subject, classes: Any) -> _core.Subject:
    fixed = len(subject.fixed()[0])
    listed = text("fixed_classes", classes).split(",") if np.size(classes) else []
    if not all(item.isdecimal() for item in listed) or len(listed) not in (1, fixed):
        raise ValueError(
            f"fixed_classes: give a position in radii, from 0, for each of the {fixed} fixed centers"
        )
    return _core.with_fixed_classes(subject, [int(item) for item in (listed * fixed)[:fixed]])


def with_sides(subject: _core.Subject, options: Mapping[str, Any]) -> _core.Subject:
    # Even numbers are names there, as its nodes are.
    by_name = subject.name() == NETWORKX_NAME
    if "weights" in options:
        weights = options["weights"]
        subject = (
            _core.with_side_file(subject, {"weights": path_bytes(weights)}, None)
            if is_path(weights)
            else weighted(subject, weights)
        )
        warn(subject.warnings())
    # A metric that the caller has named vouches for the units.
    metric = {"metric": options["metric"]} if "metric" in options and subject.dimension() else {}
    # The fixed centers come first, since they may stand on a site that `sites` leaves out.
    for option in ("fixed", "sites"):
        if option in options:
            subject = with_places(subject, option, options[option], metric, by_name)
            warn(subject.warnings())
    return with_classes(subject, options["fixed_classes"]) if "fixed_classes" in options else subject
