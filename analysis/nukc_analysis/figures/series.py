"""The color, marker and dash of each algorithm, which follow from its label and not from its neighbors."""
import itertools
import re
import zlib
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ..results import Results

# Okabe and Ito's palette without its yellow, and then four of Paul Tol's muted colors, a brown and a gray.
BLUE, RED, GREEN, BLACK = "#0072B2", "#D55E00", "#009E73", "#000000"
PINK, ORANGE, SKY = "#CC79A7", "#E69F00", "#56B4E9"
INDIGO, WINE, OLIVE, TEAL, BROWN, SILVER = "#332288", "#882255", "#999933", "#44AA99", "#8C510A", "#888888"
OWN_COLORS = ("#7B3FE4", "#E7298A", "#5AA000", "#00A5B8")  # no built-in algorithm has these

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
    look = _looks({label: "", **(results.bases if results else {})})[label]
    return {
        "color": look.color,
        "marker": look.marker,
        "linestyle": DASHES[look.dash],
        "fillstyle": look.fill,
    }


def _stem(label: str) -> str:
    """The label without its options."""
    return re.split(r"\+| \S+=", label)[0]


def _looks(bases: Mapping[str, str]) -> dict[str, Look]:
    looks: dict[str, Look] = {}
    for label in sorted(bases):
        base = bases[label] or _stem(label)
        if label in FIXED and base == _stem(label):
            looks[label] = FIXED[label]
            continue
        free = (look for look in _choices(label, base) if not any(map(look.resembles, looks.values())))
        looks[label] = next(free, next(_choices(label, base)))
    return looks


def _choices(label: str, base: str) -> Iterator[Look]:
    """Every free look in the base's color, from a place that the label fixes."""
    own_color = OWN_COLORS[zlib.crc32(_stem(label).encode()) % len(OWN_COLORS)]
    color = BUILT_IN[base].color if base in BUILT_IN else own_color
    start = zlib.crc32(label.encode())
    for place in range(start, start + len(FREE_MARKERS) * len(DASHES)):  # the two lengths are coprime
        fill, marker = FREE_MARKERS[place % len(FREE_MARKERS)]
        yield Look(color, marker, place % len(DASHES), fill)
