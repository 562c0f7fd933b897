"""A caller's centers, as the JSON of a solution file. `verify` and the runner of functions take the same."""
import math
import numbers
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

Fields = dict[str, object]


class Refusal(ValueError):
    """A caller's function or solution does not keep to the interface."""


def finite(value: Any) -> float | None:
    try:
        return float(value) if isinstance(value, (numbers.Real, np.bool_)) and math.isfinite(value) else None
    except OverflowError:
        return None


def without_numpy(value: Any) -> Any:
    return value.tolist() if isinstance(value, (np.ndarray, np.generic)) else value


def is_sequence(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))


def items(value: Any, what: str) -> list[Any]:
    # A data frame would give the names of its columns, not its rows.
    value = without_numpy(value.to_numpy() if hasattr(value, "to_numpy") else value)
    if not is_sequence(value):
        raise Refusal(f"{what} must be a list or an array, not {reprlib.repr(value)}")
    return [without_numpy(item) for item in value]


def position(value: object, what: str) -> int:
    """Whole floats pass, since an array of floats may hold positions. A mask of booleans does not."""
    number = None if isinstance(value, bool) else finite(value)
    if number is not None and number.is_integer() and number >= 0:
        return int(number)
    raise Refusal(f"{what} is {reprlib.repr(value)}, not a position from 0")


def label(value: object, what: str) -> str:
    if isinstance(value, (str, int, float)) and not isinstance(value, bool):
        return str(value)
    raise Refusal(f"{what} is {reprlib.repr(value)}, neither text nor a number")


def site(value: object, what: str) -> Fields:
    return {"label": value} if isinstance(value, str) else {"point": position(value, what)}


def center(item: Any, what: str) -> Fields:
    if isinstance(item, Mapping):
        return {
            key: (label if key == "label" else position)(without_numpy(item[key]), f"the {key} of {what}")
            for key in ("point", "label", "class")
            if key in item
        }
    if not is_sequence(item):
        return site(item, what)
    pair = items(item, what)
    if len(pair) != 2:
        raise Refusal(f"{what} is {reprlib.repr(pair)}, neither a point nor a pair of point and class")
    return {**site(pair[0], f"the point of {what}"), "class": position(pair[1], f"the class of {what}")}


def listed_centers(centers: Any, classes: Any) -> list[Fields]:
    """A center is a position, a label, a pair of one of those and a class, or a dict as in a solution file.

    `classes` is None, or gives the classes apart. The library judges whether the centers fit the instance.
    """
    centers = items(centers, "the centers")
    if classes is not None:
        classes = items(classes, "the classes")
        if len(classes) != len(centers):
            raise Refusal(f"centers and classes differ in length: {len(centers)} and {len(classes)}")
        centers = list(zip(centers, classes))
    return [center(item, f"centers[{place}]") for place, item in enumerate(centers)]
