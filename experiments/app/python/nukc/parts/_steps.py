"""The steps within a probe, under the paper's names."""
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .. import _core
from .._instance import Floats, instance_of
from .._options import INPUT, given, typed
from ._checks import expect, expect_function, number, pairs, reals, whole, wholes
from ._types import Centers, Coverage, Cut, Partition, Problem

# The options of `nukc.solve` that bear on single steps.
STEP_OPTIONS = frozenset({"ties", "seed", "master"})


def problem_at(points: Any, dilation: float, /, **options: Any) -> Problem:
    """What a probe would get at the dilation, to try the steps by hand.

    `points` and the options for the input are as for `nukc.solve`, and so are `ties`, `seed` and `master`.
    """
    options = given(options, INPUT | STEP_OPTIONS)
    subject = instance_of(points, options)._subject
    return Problem(_core.problem_at(subject, number(dilation, "the dilation"), typed(options, STEP_OPTIONS)))


def coverage_lp(problem: Problem, cuts: Iterable[Cut] = ()) -> Coverage | None:
    """Solves LP1 with the cuts added. None if it cannot cover the required weight."""
    stage = stage_of(problem)
    if not isinstance(cuts, Iterable):
        raise TypeError(f"cuts must be a list of cuts, not {cuts!r}")
    rows = stage.coverage_lp([expect(cut, Cut, "each cut")._rows(len(problem.radii)) for cut in cuts])
    return None if rows is None else coverage_from(problem, rows)


def round_or_cut(problem: Problem, rounding: Callable[[Coverage], Any]) -> Centers | None:
    """Hands proposals to `rounding` until it returns centers. None if its cuts leave no proposal.

    `rounding` returns centers, or a `Cut` that the proposal breaks and that every solution obeys. A cut that
    the proposal does not break, or that has come before, raises Undecided.
    """
    stage = stage_of(problem)
    expect_function(rounding, "the rounding")

    def checked(rows: tuple[list[Floats], Centers, list[float]]) -> Any:
        rounded = rounding(coverage_from(problem, rows))
        if isinstance(rounded, Cut):
            return rounded._rows(len(problem.radii))
        source = f"at the dilation {problem.dilation}, the rounding"
        if rounded is None:
            raise TypeError(f"{source} returned None; it must return centers or a Cut, or raise Undecided")
        return pairs(rounded, len(problem.radii), source)

    return stage.round_or_cut(checked)


def partition(problem: Problem, radius: float, by: Any = None) -> Partition:
    """Algorithm HS: the first remaining point takes all remaining ones within `radius`, again and again.

    `by` has a value for each point, and the largest goes first. Without it, this is RadiiCompression. Equal
    values go as the option `ties` says.
    """
    stage = stage_of(problem)
    values = np.empty(0) if by is None else reals(by, "by")
    if by is not None and not values.size:
        raise ValueError(f"by has 0 values, but the problem has {len(problem)} points")
    parents = stage.partition(number(radius, "the radius"), values.tolist())
    representatives, part_of = np.unique(parents, return_inverse=True)
    weights = np.zeros(len(representatives), np.int64)
    np.add.at(weights, part_of, problem.weights)
    return Partition(representatives, weights, parents)


def contract(problem: Problem, clusters: Partition, radii: Any = None, keep_sites: bool = False) -> Problem:
    """The problem on the representatives, each with the weight of its part, and with other radii if given.

    Centers may then go only on representatives, as in Lemma 3.2, unless `keep_sites` is set. Sites that stand
    apart from the points are always kept. A ball of radius 0 always goes on a representative.
    """
    stage = stage_of(problem)
    wanted = problem.radii if radii is None else reals(radii, "the radii")
    return Problem(stage.contract(parents_of(clusters), wanted.tolist(), bool(keep_sites)))


def open_ball(problem: Problem, point: int, ball_class: int) -> Problem:
    """What is left once a ball is guessed: its points weigh 0, and its class has one ball fewer."""
    return Problem(stage_of(problem).open_ball(whole(point, "the point"), whole(ball_class, "the class")))


def stars_dp(problem: Problem, stars: Partition) -> Centers | None:
    """The firefighter instance of Lemma 3.5, for two radii. None if its best choice weighs too little.

    A large ball on a representative saves that one's whole part, and a small ball saves one point.
    """
    return stage_of(problem).stars_dp(parents_of(stars))


def laminar_dp(problem: Problem, roots: Any, radius: float) -> Centers | None:
    """The dynamic program of Lemma 3.7, for two radii. None if its best choice weighs too little.

    It chooses among the large balls of `radius` around `roots`, and the small balls on the sites of class 1.
    If those are not laminar, it raises Undecided.
    """
    return stage_of(problem).laminar_dp(wholes(roots, "the roots").tolist(), number(radius, "the radius"))


def stage_of(problem: Problem) -> _core.Stage:
    return expect(problem, Problem, "the problem")._stage


def parents_of(clusters: Partition) -> list[int]:
    parents: list[int] = wholes(expect(clusters, Partition, "the partition").parents, "the parents").tolist()
    return parents


def coverage_from(problem: Problem, rows: tuple[list[Floats], Centers, list[float]]) -> Coverage:
    by_class, opened, openings = rows
    return Coverage(problem, np.array(by_class), dict(zip(opened, openings)))
