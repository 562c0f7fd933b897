"""What the parts take and return."""
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._instance import Floats, Integers
from ._checks import LARGEST_WHOLE, expect, whole, wholes

Centers = list[tuple[int, int]]


class Problem:
    """Points to be covered at one dilation, as a probe gets them. It carries the LP's warm start.

    Points, sites and centers are numbered as in the instance. A site that is no point has a number from
    `len(instance)` up. An array with a value for each point follows the order of `points`.

    Attributes:
        dilation: That of the probe.
        radii: Multiplied by it, and falling. A class is a position here, and `bisect` maps it back.
        counts: The number of balls of each class.
        points: Those that are to be covered, ascending. Fixed centers have taken theirs away.
        weights: A whole number for each.
        required: The weight to cover, which is m in the paper.
    """

    def __init__(self, stage: _core.Stage) -> None:
        self._stage = expect(stage, _core.Stage, "what a Problem is made of (see problem_at)")
        self.dilation, self.radii, self.counts, self.points, self.weights, self.required, self._tolerance = (
            stage.describe()
        )
        for array in (self.radii, self.counts, self.points, self.weights):
            array.setflags(write=False)

    def __setattr__(self, name: str, value: Any) -> None:
        if hasattr(self, name):
            raise AttributeError(f"the {name} of a Problem cannot be changed; contract makes another problem")
        super().__setattr__(name, value)

    def __len__(self) -> int:
        return len(self.points)

    def __repr__(self) -> str:
        return (
            f"<nukc.parts.Problem: weight {self.required} of {self.weights.sum()} on {len(self)} points; "
            f"radii {self.radii.tolist()}; counts {self.counts.tolist()}>"
        )

    def sites(self, ball_class: int) -> Integers:
        """Where the centers of a class may go."""
        return self._stage.sites(whole(ball_class, "the class"))

    def positions(self, points: Any) -> Integers:
        """Where some of the points stand in `points`, to pick their values from an array."""
        wanted = wholes(points, "the points")
        found: Integers = np.searchsorted(self.points, wanted).clip(max=len(self) - 1)
        strangers = wanted[self.points[found] != wanted]
        if strangers.size:
            raise ValueError(f"{strangers[0]} is none of the problem's points")
        return found


@dataclass(frozen=True, eq=False)
class Coverage:
    """A solution of the coverage LP, or a proposal of round or cut.

    Attributes:
        problem: The one that it is for.
        by_class: cov_i(v), with a row for each class and a column for each point.
        openings: The values x_i(u) above 0, by pair of a site and a class. The ellipsoid master has none.
    """

    problem: Problem
    by_class: Floats
    openings: dict[tuple[int, int], float]

    @property
    def coverage(self) -> Floats:
        """cov(v) for each point: the sum over the classes."""
        total: Floats = self.by_class.sum(axis=0)
        return total

    @property
    def value(self) -> float:
        """The covered weight. The LP stops at the required one, so this need not be the most."""
        return float(self.coverage @ self.problem.weights)


class Partition(NamedTuple):
    """Points grouped around representatives. Only `parents` is read when a part takes one.

    Attributes:
        representatives: Points of the instance, ascending.
        weights: The weight of each one's part.
        parents: For each point of the problem, its representative.
    """

    representatives: Integers
    weights: Integers
    parents: Integers


class Cut:
    """The inequality: the sum of coefficient · cov(v) over `points` is at most `limit`.

    The coefficients are whole numbers from 0 up, and 1 by default. With `ball_class`, only the coverage by
    that class counts; a list gives a class for each point, and a point may then come more than once.
    """

    def __init__(self, points: Any, limit: int, coefficients: Any = None, ball_class: Any = None) -> None:
        self.points = wholes(points, "the points of a cut")
        self.limit = whole(limit, "the limit of a cut", -LARGEST_WHOLE, LARGEST_WHOLE)
        self.coefficients = self._for_each_point(1 if coefficients is None else coefficients, "coefficients")
        self.classes = None if ball_class is None else self._for_each_point(ball_class, "classes")

    def __repr__(self) -> str:
        return f"<nukc.parts.Cut: {len(self.points)} points, at most {self.limit}>"

    def value(self, lp: Coverage) -> float:
        """Its left side for these coverages."""
        at = expect(lp, Coverage, "lp").problem.positions(self.points)
        if self.classes is None:
            return float(lp.coverage[at] @ self.coefficients)
        if self.classes.size and self.classes.max() >= len(lp.by_class):
            raise ValueError(f"there is no class {self.classes.max()}; the problem has {len(lp.by_class)}")
        return float(lp.by_class[self.classes, at] @ self.coefficients)

    def is_broken_by(self, lp: Coverage) -> bool:
        """Whether the left side is above the limit by more than the LP's tolerance."""
        return self.value(lp) - self.limit > lp.problem._tolerance

    def _for_each_point(self, values: Any, name: str) -> Integers:
        is_one = isinstance(values, (int, float, np.number))
        listed = [values] * len(self.points) if is_one else values
        array = wholes(listed, f"the {name} of a cut", 0, LARGEST_WHOLE)
        if len(array) != len(self.points):
            raise ValueError(f"a cut has {len(self.points)} points, but {len(array)} {name}")
        return array

    def _rows(self, classes: int) -> tuple[Centers, list[int], int]:
        if self.classes is not None:
            terms = list(zip(self.points.tolist(), self.classes.tolist()))
            return terms, self.coefficients.tolist(), self.limit
        terms = [(point, ball_class) for point in self.points.tolist() for ball_class in range(classes)]
        return terms, np.repeat(self.coefficients, classes).tolist(), self.limit
