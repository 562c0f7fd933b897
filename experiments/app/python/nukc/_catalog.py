"""The lists of `nukc algorithms` and `nukc families`."""
from typing import NamedTuple

from . import _core


class Algorithm(NamedTuple):
    """What an algorithm takes and promises.

    `max_classes` and `max_classes_with_outliers` are the most radii that it takes, or None for any number.
    `factor` is the proven one in the worst case, or None for a heuristic. The rest say which options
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

    # These are no fields, so that code which unpacks the tuple keeps working.
    @property
    def partitions(self) -> bool:
        """Whether it takes `tighten` and `ties`."""
        return _core.algorithm_has(self.name)["partitions"]

    @property
    def uses_lp(self) -> bool:
        """Whether it solves the coverage LP, which `ties="opening"` needs."""
        return _core.algorithm_has(self.name)["uses_lp"]

    @property
    def uses_inner(self) -> bool:
        return _core.algorithm_has(self.name)["uses_inner"]

    @property
    def uses_trace(self) -> bool:
        return _core.algorithm_has(self.name)["uses_trace"]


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
