"""Whole probes, and the bisection that makes an algorithm of one."""
from collections.abc import Callable
from functools import partial
from typing import Any

from .. import _core
from .._instance import Instance, instance_of
from .._options import INPUT, given, typed, warn
from .._results import Result
from .._solving import searching_options
from ._checks import expect_function, number, pairs
from ._steps import STEP_OPTIONS, stage_of
from ._stops import Alarm, OutOfTime
from ._types import Centers, Problem

Probe = Callable[[Problem], Any]

BISECTION_OPTIONS = STEP_OPTIONS | {"time_limit", "target", "net", "tighten", "fill", "polish", "trace"}


class Bisection(Result):
    """The answer of `bisect`.

    Its `lower_bound` rests only on the dilations that the library has refuted: by the coverage LP without
    cuts, or by a built-in probe. So it is true whatever the probe does, and `guarantee` is too.

    Attributes, beside those of `nukc.Result`:
        claimed_bound: The lower bound that follows if every None of the probe is right.
    """

    def __init__(self, instance: Instance, text: str, heading: str, claimed_bound: float) -> None:
        super().__init__(instance, text, heading)
        self.claimed_bound = claimed_bound


def bisect(points: Any, probe: Probe, factor: float | None, **options: Any) -> Bisection:
    """Searches for the smallest dilation at which `probe` returns centers, as the built-in algorithms do.

    Centers that break a count, or that need more than `factor` times the probe's radii, raise a ValueError
    that names the dilation. With the factor None they are held to the counts alone.

    `points` and the options for the input are as for `nukc.solve`, and so are `ties`, `seed`, `master`,
    `time_limit`, `target`, `net`, `tighten`, `fill`, `polish` and `trace`. Any exception of the probe ends
    the search, as Ctrl-C does, and has the best so far in its attribute `result`.
    """
    expect_function(probe, "the probe")
    claimed = None if factor is None else number(factor, "the factor")
    options = given(options, INPUT | BISECTION_OPTIONS)
    searching = searching_options(points, options)
    instance = instance_of(points, options)
    with Alarm(_core.time_limit_of(searching)) as alarm:
        watched = on_stages(partial(alarm.watch, probe))
        text, heading, raised, claimed_bound, undecided = _core.bisect(
            instance._subject, watched, claimed, searching
        )
    result = Bisection(instance, text, heading, claimed_bound)
    if raised is not None and not isinstance(raised, OutOfTime):
        setattr(raised, "result", result)
        raise raised
    if undecided:
        count = result.stats["undecided_probes"]
        warn([f"{count} of {result.stats['probes']} probes were undecided, the last because: {undecided}"])
    if result.dilation * (1 + _core.judging_tolerance) < claimed_bound:
        warn([f"the probe returned None at a dilation that has a solution: it has found {result.dilation}"])
    return result


def compress(probe: Probe) -> Probe:
    """Theorem 1: a probe for t radii without outliers, from one of factor a for t − 1 radii with outliers.

    Its factor is 2a + 2, or a + 2 where the sites stand apart from the points.
    """
    expect_function(probe, "the probe")
    return lambda problem: stage_of(problem).compress(on_stages(probe))


def probe_of(name: str, inner: str | None = None) -> Probe:
    """The probe of a built-in algorithm. `inner` is for `compress`.

    It raises ValueError on a problem with more radii than the algorithm takes.
    """
    options = given({"algorithm": name, "inner": inner}, {"algorithm", "inner"})
    built_in = _core.probe_of(typed(options, options))
    return lambda problem: built_in(stage_of(problem))


def on_stages(probe: Probe) -> Callable[[_core.Stage], Centers | None]:
    def checked(stage: _core.Stage) -> Centers | None:
        problem = Problem(stage)
        centers = probe(problem)
        source = f"at the dilation {problem.dilation}, the probe"
        return None if centers is None else pairs(centers, len(problem.radii), source)

    return checked
