"""The steps of the paper's algorithms, from which to put a variant together.

A *probe* is a function that takes a `Problem`, whose radii are scaled already. It returns centers as pairs of
a point and a class, or None if the dilation is too small. `bisect` makes an algorithm of it:

>>> from nukc import parts
>>> def probe(problem):
...     clusters = parts.partition(problem, 2 * problem.radii[0])
...     if len(clusters.representatives) <= problem.counts[0]:
...         return [(point, 0) for point in clusters.representatives]
>>> result = parts.bisect([[0], [1], [10], [12]], probe, factor=2, counts=2)
>>> result.dilation, result.claimed_bound
(2.0, 1.0)

The steps are the library's own, and widen each radius that they are given against rounding errors. A wrong
type raises TypeError, and a wrong shape or value raises ValueError. docs/parts.md has a worked example.
"""
from ._probes import Bisection, Probe, bisect, compress, probe_of
from ._steps import (
    contract,
    coverage_lp,
    laminar_dp,
    open_ball,
    partition,
    problem_at,
    round_or_cut,
    stars_dp,
)
from ._stops import OutOfTime, Undecided
from ._types import Centers, Coverage, Cut, Partition, Problem

__all__ = [
    "Bisection",
    "Centers",
    "Coverage",
    "Cut",
    "OutOfTime",
    "Partition",
    "Probe",
    "Problem",
    "Undecided",
    "bisect",
    "compress",
    "contract",
    "coverage_lp",
    "laminar_dp",
    "open_ball",
    "partition",
    "probe_of",
    "problem_at",
    "round_or_cut",
    "stars_dp",
]
