"""The color, marker and dash of each algorithm, which follow from its label unless two would look alike."""
import itertools
import math
import re
import zlib
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_rgb

from ..results import Results

# Okabe and Ito's palette without its yellow, and then four of Paul Tol's muted colors, a brown and a gray.
BLUE, RED, GREEN, BLACK = "#0072B2", "#D55E00", "#009E73", "#000000"
PINK, ORANGE, SKY = "#CC79A7", "#E69F00", "#56B4E9"
INDIGO, WINE, OLIVE, TEAL, BROWN, SILVER = "#332288", "#882255", "#999933", "#44AA99", "#8C510A", "#888888"
# For variants and for users' algorithms. No built-in algorithm has one of these.
FREE_COLORS = (
    "#7B3FE4", "#E7298A", "#5AA000", "#00A5B8", "#C62828", "#B8860B",
    "#004D40", "#1546FF", "#FF8A65", "#5D4037", "#B388FF", "#546E7A",
)
# Colors that are closer in CIELAB are mistaken for each other on thin lines.
LEAST_COLOR_DISTANCE = 50

DASHES = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)), (0, (2.2, 2.2)))
SOLID, DASHED, DOTTED, DASH_DOT, SHORT = range(len(DASHES))


class Look(NamedTuple):
    color: str
    marker: str
    dash: int
    fill: str = "none"

    def resembles(self, other: "Look") -> bool:
        """Whether the two are the same in gray, or the same where points are not joined."""
        same_marker = (self.marker, self.fill) == (other.marker, other.fill)
        return same_marker and (self.dash == other.dash or self.color == other.color)


# Algorithms that are made for the same problem share neither a color nor a marker.
BUILT_IN = {
    "gonzalez": Look(GREEN, "<", SOLID),
    "hochbaum-shmoys": Look(SKY, ">", DOTTED),
    "outliers-greedy": Look(ORANGE, "s", DASH_DOT),
    "outliers-lp": Look(BLUE, "D", DASHED),
    "cgk": Look(GREEN, "s", DOTTED),
    "compress-greedy": Look(ORANGE, "<", DASH_DOT),
    "compress-lp": Look(BLUE, ">", DASHED),
    "bottom-up": Look(INDIGO, "^", DASHED),
    "top-down": Look(PINK, "v", DOTTED),
    "compress-bottom-up": Look(INDIGO, "<", DASHED),
    "compress-top-down": Look(PINK, ">", DASH_DOT),
    "compress-exact": Look(SKY, "D", SHORT),
    "compress": Look(BLUE, "8", DOTTED),
    "sharp": Look(RED, "o", SOLID),
    "tree-branch": Look(OLIVE, "p", DASH_DOT),
    "greedy-cover": Look(BROWN, "P", SHORT),
    "random": Look(SILVER, "X", DOTTED),
    "local-search": Look(BLACK, "*", SHORT),
    "exact": Look(TEAL, "h", DASH_DOT),
    "auto": Look(WINE, "d", SOLID),
}
# The more is done to an algorithm's answer, the fuller its marker.
FILLS = {"": "none", "+fill": "left", "+polish": "full"}
SIDEWAYS = "<>"  # these triangles have halves only above and below


def _filled(look: Look, fill: str, step: int) -> Look:
    fill = "bottom" if fill == "left" and look.marker in SIDEWAYS else fill
    return look._replace(fill=fill, dash=(look.dash + step) % len(DASHES))


FIXED = {
    name + suffix: _filled(look, fill, step)
    for name, look in BUILT_IN.items()
    for step, (suffix, fill) in enumerate(FILLS.items())
}
# For all other labels. No fixed look has one of these half-filled markers.
FREE_MARKERS = [
    *itertools.product(("top", "bottom", "right"), "osDpPXdh"),
    *itertools.product(["right"], "^v"),
    *itertools.product(["top"], SIDEWAYS),
]


def style_of(label: str, results: Results | None = None) -> dict[str, Any]:
    """The keywords of `Axes.plot` for an algorithm.

    `results` tells the base of a label that does not name it. It also settles the rare case that two labels
    would look alike, among all algorithms that were loaded, so that a selection changes nothing.
    """
    bases = {label: "", **(results.bases if results else {})}
    look = _looks(frozenset(bases.items()))[label]
    return {
        "color": look.color,
        "marker": look.marker,
        "linestyle": DASHES[look.dash],
        "fillstyle": look.fill,
    }


def _stem(label: str) -> str:
    """The label without its options."""
    return re.split(r"\+| \S+=", label)[0]


@lru_cache(maxsize=8)  # every line of every figure asks for the same labels
def _looks(labels_with_bases: frozenset[tuple[str, str]]) -> Mapping[str, Look]:
    bases = dict(labels_with_bases)
    families = {label: bases[label] if bases[label] in BUILT_IN else _stem(label) for label in bases}
    is_fixed = {label: label in FIXED and bases[label] in ("", _stem(label)) for label in bases}
    looks = {label: FIXED[label] for label in bases if is_fixed[label] and label in BUILT_IN}
    for label in sorted(bases.keys() - looks.keys()):
        family = families[label]
        relatives = [look.color for other, look in looks.items() if families[other] == family]
        relatives += [BUILT_IN[family].color] if family in BUILT_IN else []
        color = _free_color(label, relatives, [look.color for look in looks.values()])
        look = FIXED[label] if is_fixed[label] else _free_look(label, color, looks)
        looks[label] = look._replace(color=color)
    return looks


def _free_look(label: str, color: str, taken: Mapping[str, Look]) -> Look:
    """With a marker that no other has, or else at least with another dash."""
    markers = {(look.marker, look.fill) for look in taken.values()}
    return min(
        _choices(label, color),
        key=lambda look: ((look.marker, look.fill) in markers, any(map(look.resembles, taken.values()))),
    )


def _free_color(label: str, relatives: list[str], taken: list[str]) -> str:
    """The least used one, far from the other variants of its algorithm, from a place that the label fixes."""

    def flaws(color: str) -> tuple[int, float]:
        distances = [math.dist(_cielab(color), _cielab(other)) for other in set(relatives)]
        return relatives.count(color) + taken.count(color), -min([LEAST_COLOR_DISTANCE, *distances])

    start = zlib.crc32(label.encode()) % len(FREE_COLORS)
    return min(FREE_COLORS[start:] + FREE_COLORS[:start], key=flaws)


@cache
def _cielab(color: str) -> tuple[float, float, float]:
    """With a plain gamma in place of the curve of sRGB, which is near enough here."""
    to_xyz_over_white = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]]
    x, y, z = np.cbrt(np.dot(to_xyz_over_white, np.power(to_rgb(color), 2.2)))
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def _choices(label: str, color: str) -> Iterator[Look]:
    """Every free marker and dash, from a place that the label fixes."""
    start = zlib.crc32(label.encode())
    for place in range(start, start + len(FREE_MARKERS) * len(DASHES)):  # the two lengths are coprime
        fill, marker = FREE_MARKERS[place % len(FREE_MARKERS)]
        yield Look(color, marker, place % len(DASHES), fill)
