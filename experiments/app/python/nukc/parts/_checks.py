"""What users hand to the parts, in the forms that the compiled part takes."""
import numbers
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
import numpy.typing as npt

from .._instance import Floats, Integers

Kind = TypeVar("Kind")

LARGEST_INDEX = 2**32 - 1
LARGEST_WHOLE = 2**53


def expect(value: Any, kind: type[Kind], name: str) -> Kind:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, not {reprlib.repr(value)}")
    return value


def expect_function(value: Any, name: str) -> None:
    if not callable(value):
        raise TypeError(f"{name} must be a function, not {reprlib.repr(value)}")


def number(value: Any, name: str) -> float:
    if isinstance(value, (bool, np.bool_)) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {reprlib.repr(value)}")
    return float(value)


def numeric(values: Any, name: str) -> npt.NDArray[Any]:
    """A list of numbers or truth values, as an array of their own type."""
    is_list = isinstance(values, Iterable) and not isinstance(values, (str, bytes, Mapping))
    items = values if isinstance(values, np.ndarray) or not is_list else list(values)
    is_ragged = isinstance(items, list) and any(isinstance(item, Iterable) for item in items)
    if not is_list or is_ragged or np.asarray(items).dtype.kind not in "biuf":
        raise TypeError(f"{name} must be a list of numbers, not {reprlib.repr(values)}")
    array = np.asarray(items)
    if array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, but has the shape {array.shape}")
    return array


def reals(values: Any, name: str) -> Floats:
    return numeric(values, name).astype(np.float64)


def wholes(values: Any, name: str, least: int = 0, most: int = LARGEST_INDEX) -> Integers:
    """A mask is refused, since it would be read as the numbers 0 and 1."""
    array = numeric(values, name)
    if array.dtype.kind == "b":
        raise TypeError(f"{name} must be numbers, not truth values")
    wrong = array[~((array >= least) & (array <= most) & (array == np.floor(array)))]
    if wrong.size:
        raise ValueError(f"{name}: {wrong[0]:.15g} is not a whole number from {least} to {most}")
    return array.astype(np.int64)


def whole(value: Any, name: str, least: int = 0, most: int = LARGEST_INDEX) -> int:
    real = number(value, name)
    if not (least <= real <= most and real.is_integer()):
        raise ValueError(f"{name}: {real:.15g} is not a whole number from {least} to {most}")
    return int(real)


def pairs(centers: Any, classes: int, source: str) -> list[tuple[int, int]]:
    """Centers as pairs of a point and a class. With one class, bare points will do."""
    wanted = f"{source} returned {reprlib.repr(centers)}, which is no list of pairs of a point and a class"
    is_list = isinstance(centers, Iterable) and not isinstance(centers, (str, bytes, Mapping))
    if not is_list or getattr(centers, "ndim", 1) == 0:
        raise TypeError(wanted)
    rows = [
        (center, 0) if classes == 1 and isinstance(center, numbers.Real) else center for center in centers
    ]
    rows = [row.tolist() if isinstance(row, np.ndarray) else row for row in rows]
    if not all(isinstance(row, (tuple, list)) and len(row) == 2 for row in rows):
        raise TypeError(wanted)
    return [(whole(row[0], f"{source}: a point"), whole(row[1], f"{source}: a class")) for row in rows]
