"""Round ticks for a logarithmic axis: as many as make it readable, and no more than it has room for."""
import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib import ticker

TICK_POINTS = 7  # the size of a tick's label
ENOUGH_TICKS = 4  # rounder ticks are preferred to more of them, once there are this many
MOST_TICKS = 9
# In units of the font's size: the width of a digit, of a point or comma, and the space between two labels.
DIGIT_WIDTH, POINT_WIDTH, LABEL_GAP = 0.64, 0.32, 0.5
MANTISSAS = (
    (1, 2, 5),
    (1, 3),
    (1, 2, 3, 5),
    (1, 1.5, 2, 3, 5, 7),
    (1, 2, 3, 4, 6, 8),
    (2, 5),
    (2,),
    (3,),
    (5,),
)


def plain_number(value: float) -> str:
    if not 1e-6 <= value < 1e7:
        return f"{value:.12g}"
    return f"{value:,.12g}" if value >= 1 else f"{value:.12f}".rstrip("0").rstrip(".")


def label_width(text: str) -> float:
    """In points, with the space that it needs beside it."""
    longest = max(text.split("\n"), key=len)
    return TICK_POINTS * (LABEL_GAP + sum(POINT_WIDTH if sign in ".," else DIGIT_WIDTH for sign in longest))


def have_room(places: Sequence[float], sizes: Sequence[float]) -> bool:
    """Whether labels of these sizes, centered on these rising places, stay apart."""
    return bool((np.diff(places) >= np.add(sizes[1:], sizes[:-1]) / 2).all())


def _candidates(low: float, high: float) -> Iterator[list[float]]:
    """Sets of ticks that span the range, the roundest first."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for stride in range(1, len(powers)):
        for offset in range(stride):
            yield [10.0**power for power in powers if power % stride == offset]
    for mantissas in MANTISSAS:
        yield [mantissa * 10.0**power for power in powers for mantissa in mantissas]
    if high < 10 * low:  # beyond that, even steps would leave the lower part of the axis bare
        largest = math.floor(math.log10(high - low))
        for power, mantissa in itertools.product((largest, largest - 1), (5, 2, 1, 3, 4)):
            step = mantissa * 10.0**power
            yield [count * step for count in range(math.floor(low / step), math.ceil(high / step) + 1)]


def log_ticks(low: float, high: float, length: float, is_horizontal: bool) -> list[float]:
    """The ticks of an axis that is `length` points long."""
    best: list[float] = []
    for candidate in _candidates(low, high):
        ticks = [tick for tick in candidate if low <= tick <= high]
        places = [length * math.log(tick / low) / math.log(high / low) for tick in ticks]
        sizes = [
            label_width(plain_number(tick)) if is_horizontal else TICK_POINTS * (1 + LABEL_GAP)
            for tick in ticks
        ]
        if len(best) < len(ticks) <= MOST_TICKS and have_room(places, sizes):
            best = ticks
        if len(best) >= ENOUGH_TICKS:
            break
    return best


class RoomyLogLocator(ticker.LogLocator):  # type: ignore[misc]
    """Chooses the ticks when the figure is drawn, since only then is the length of the axis known."""

    def tick_values(self, low: float, high: float) -> list[float]:
        axes, is_horizontal = self.axis.axes, self.axis.axis_name == "x"
        pixels = axes.bbox.width if is_horizontal else axes.bbox.height
        return log_ticks(min(low, high), max(low, high), 72 * pixels / axes.figure.dpi, is_horizontal)
