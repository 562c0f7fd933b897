"""Lays the values of a sweep out on horizontal axes.

A line between two points claims that something lies between them. So points are joined only where the values
have an order: numbers, or lists such as 2,6 and 2,12 in which one component moves.
"""
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from ..names import short_files
from ..sweeps import SOURCES, Sweep
from ..text import as_number
from .style import COLUMN_INCHES, log_axis, wrapped
from .ticks import TICK_POINTS, have_room, label_width

MOST_PANELS = 3  # more do not fit side by side in a column
MOST_NAMES = 15  # slanted labels that fit under one axis
LOG_FROM = 8  # the quotient of the last value and the first from which an axis is logarithmic
AXES_POINTS = 72 * COLUMN_INCHES - 65  # what the vertical axis and the margins leave of a figure's width
SLANTED_LINE_POINTS = 1.7 * TICK_POINTS  # the width that a line of slanted text takes on the axis
NAME_WIDTH = 22  # in characters


@dataclass(frozen=True)
class Panel:
    label: str
    members: Sequence[int]  # positions among the sweep's settings, from left to right
    names: Sequence[str]
    numbers: Sequence[float] | None  # None if the values have no order

    @property
    def places(self) -> Sequence[float]:
        return self.numbers or range(len(self.members))


def _numbers(values: Sequence[str]) -> list[float] | None:
    """The values as distinct numbers of one unit, if they are that. Zero goes with any unit."""
    numbers = [number for number in map(as_number, values) if number is not None]
    units = {value.endswith("%") for value in values if as_number(value) != 0}
    return numbers if len(set(numbers)) == len(values) and len(units) < 2 else None


def _ordered_panels(label: str, values: Sequence[str]) -> list[Panel]:
    """A panel for each set of values that differ in one numeric component alone."""
    lines: dict[tuple[int, str], dict[int, str]] = {}
    for member, value in enumerate(values):
        parts = value.split(",")
        for moving, part in enumerate(parts):
            pattern = ",".join("x" if place == moving else other for place, other in enumerate(parts))
            lines.setdefault((moving, pattern), {})[member] = part.strip()
    panels = []
    for (_, pattern), line in sorted(lines.items(), key=lambda item: item[0][0]):
        numbers = _numbers(list(line.values()))
        if numbers and (len(line) > 1 or pattern == "x"):
            members = [member for _, member in sorted(zip(numbers, line))]
            texts = [line[member] for member in members]
            names = [f"{int(text):,}" if text.isdecimal() else text for text in texts]
            title = label if pattern == "x" else f"{label} = {pattern}"
            panels.append(Panel(title, members, names, sorted(numbers)))
    return panels


def panels_of(sweep: Sweep, label: str) -> list[Panel]:
    settings = sweep.settings
    every = list(range(len(settings)))
    short = short_files(sweep.values) if sweep.parameter == "file" else {}
    shown = [
        [sweep.results.names.value(key, one, short.get(one, "")) for key, one in zip(sweep.parameters, own)]
        for own in settings
    ]
    names = ["\n".join(wrapped(value, NAME_WIDTH) for value in values) for values in shown]
    unordered = [Panel(label, every, names, None)]
    if sweep.parameter in SOURCES:
        return unordered
    first, *others = (_ordered_panels(label, values) for values in zip(*settings))
    if not others:
        placed = {member for panel in first for member in panel.members}
        return first if len(first) <= MOST_PANELS and len(placed) == len(settings) else unordered
    # Parameters that move together have an order if each of them only rises or only falls.
    if all(len(own) == 1 and list(own[0].members) in (every, every[::-1]) for own in (first, *others)):
        return [replace(first[0], label=label, names=[names[member] for member in first[0].members])]
    return unordered


def label_axis(axes: Axes, panel: Panel, share: float, force_log: bool = False) -> float:
    """Labels a panel that has `share` of the width. Returns the inches of height that its labels add."""
    axes.set_xlabel(panel.label)
    places, names = list(panel.places), list(panel.names)
    if panel.numbers and places[0] > 0 and (force_log or places[-1] >= LOG_FROM * places[0]):
        log_axis(axes, "x")
    if not panel.numbers:
        step = math.ceil(len(names) / MOST_NAMES)
        places, names = places[::step], names[::step]
    spread = axes.xaxis.get_transform().transform(np.array(places, float))
    spread = spread * share * AXES_POINTS / (spread[-1] - spread[0] or 1)
    slanted = not have_room(spread, [label_width(name) for name in names])
    if slanted:
        heights = [SLANTED_LINE_POINTS * (1 + name.count("\n")) for name in names]
        if panel.numbers and not have_room(spread, heights):
            return 0  # the values crowd each other, so the axis keeps its round ticks
    axes.set_xticks(
        places, names, rotation_mode="anchor", **({"rotation": 40, "ha": "right"} if slanted else {})
    )
    axes.xaxis.set_minor_locator(NullLocator())
    return 0.035 * min(NAME_WIDTH, max(map(len, names))) if slanted else 0.11 * names[0].count("\n")
