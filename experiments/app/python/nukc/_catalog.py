"""The lists of `nukc algorithms` and `nukc families`."""
from typing import NamedTuple

from . import _core


class Algorithm(NamedTuple):
    """What an algorithm takes and promises.

    `max_classes` and `max_classes_with_outliers` are the most radii that it takes, or None for any number.
    `factor` is the proven one in the worst case, or None for a heuristic. The last four say which options
    bear on it.
    """

    name: str
    summary: str
    source: str
    max_classes: int | None
    max_classes_with_outliers: int | None
    factor: float | None
    uses_master: bool
    uses_iterations: bool
    uses_extra_balls: bool
    uses_net: bool


class Family(NamedTuple):
    """A family of instances, with the default of each parameter of its own."""

    name: str
    idea: str
    parameters: dict[str, str]


def algorithms() -> list[Algorithm]:
    """All that the option `algorithm` may name."""
    return [Algorithm(*row) for row in _core.algorithms()]


def families() -> list[Family]:
    """All that `generate` takes."""
    return [Family(*row) for row in _core.families()]
