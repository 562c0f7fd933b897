"""Keywords as the text that the command would get, so that one parser judges both."""
import os
import sys
import textwrap
import warnings
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np

from . import _core
from ._arrays import path_bytes

Typed = dict[str, str]
Documented = TypeVar("Documented", bound=Callable[..., Any])

BUDGET = frozenset({"counts", "radii", "outliers", "cover", "dilation"})
SIDES = frozenset({"sites", "fixed", "fixed_classes", "weights"})
READING = frozenset(name for name, _, _ in _core.input_options) - BUDGET - SIDES
INPUT = BUDGET | SIDES | READING
ALGORITHM = frozenset(name for name, _, _ in _core.algorithm_options)

# Beyond this a float no longer tells whole numbers apart.
LARGEST_WHOLE_FLOAT = 2.0**53


class InputWarning(UserWarning):
    """The input was taken, but may not mean what you think."""


def warn(messages: Iterable[str]) -> None:
    """Blames the first line outside this package."""
    for message in messages:
        frame, level = sys._getframe(), 1
        while frame.f_back and str(frame.f_globals.get("__package__")).split(".")[0] == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(message, InputWarning, stacklevel=level)


def given(options: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """Without those that are None. Raises ValueError for an unknown one."""
    for name in options:
        if name not in known:
            raise ValueError(_core.unknown_name("option", name, sorted(known)))
    return {name: value for name, value in options.items() if value is not None}


def single_text(name: str, value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, (bool, np.bool_)):
        return (("no", "yes") if name == "header" else ("false", "true"))[bool(value)]
    if isinstance(value, (int, np.integer)):
        return str(value)
    if isinstance(value, (float, np.floating)):
        number = float(value)
        return str(int(number)) if number.is_integer() and abs(number) < LARGEST_WHOLE_FLOAT else repr(number)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    raise ValueError(f"{name}: a value of type {type(value).__name__} is neither a number nor text")


def text(name: str, value: Any) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, (str, bytes, Mapping, set)) or not isinstance(value, Iterable):
        return single_text(name, value)
    return ",".join(single_text(name, item) for item in value)


def typed(options: Mapping[str, Any], names: Collection[str]) -> Typed:
    return {name: text(name, value) for name, value in options.items() if name in names}


def with_path_bytes(options: Typed) -> dict[str, str | bytes]:
    """For the compiled part, where the options may name files of sites, fixed centers or weights."""
    return {name: path_bytes(value) if name in SIDES else value for name, value in options.items()}


def listing(*tables: list[tuple[str, str, str]]) -> Callable[[Documented], Documented]:
    """Ends a docstring with the options, in the words of the command's help."""

    def decorate(function: Documented) -> Documented:
        lines = [
            textwrap.fill(f"{name}: {meaning}", 110, initial_indent=" " * 8, subsequent_indent=" " * 12)
            for table in tables
            for name, _, meaning in table
        ]
        function.__doc__ = "\n".join([(function.__doc__ or "").rstrip(), "", "    Options:", *lines])
        return function

    return decorate
