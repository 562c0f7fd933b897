"""One algorithm against another, with a point for each instance."""
import numpy as np
import numpy.typing as npt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..cohort import Cohort, bound_notes, common, coverage_notes
from ..extra_balls import extra_notes, figure_name
from ..objectives import objective_notes
from ..repetitions import spread_notes
from ..results import Results
from ..text import BOUND_MARK, counted
from .style import GRAY, Chart, log_axis, wrapped

MOST_VECTOR_POINTS = 2000


def _points(cohort: Cohort, names: tuple[str, str], column: str) -> npt.NDArray[np.float64]:
    """Those that logarithmic axes can show."""
    points = np.column_stack([cohort.values(name, column) for name in names])
    return np.asarray(points[(np.isfinite(points) & (points > 0)).all(axis=1)], float)


def _scatter(axes: Axes, points: npt.NDArray[np.float64]) -> None:
    low, high = (points.min(), max(points.max(), 1.05 * points.min())) if len(points) else (1, 2)
    margin = (high / low) ** 0.06
    limits = (low / margin, high * margin)
    axes.plot(limits, limits, color=GRAY, linewidth=0.6)
    axes.plot(
        points[:, 0],
        points[:, 1],
        "o",
        color="black",
        markersize=2.5,
        markeredgewidth=0,
        alpha=0.45,
        rasterized=len(points) > MOST_VECTOR_POINTS,
    )
    axes.set(xlim=limits, ylim=limits)
    log_axis(axes, "x")
    log_axis(axes, "y")


def versus(results: Results, first: str, second: str) -> Chart | None:
    cohort = common(results.select(algorithms=[first, second]).frame, ["seconds"])
    if not cohort.size or cohort.absent:
        return None
    mark = BOUND_MARK if cohort.runs["against_bound"].any() else ""
    across, up = (wrapped(figure_name(name, cohort.runs, results.names), 22) for name in (first, second))
    ratios, times = (_points(cohort, (first, second), column) for column in ("ratio", "seconds"))

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, 2)
        for axes, points, title in zip(panels, [ratios, times], [f"ratio{mark}", "time (s)"]):
            _scatter(axes, points)
            axes.set(title=title, xlabel=across)
        panels[0].set_ylabel(up)

    rival, subject = map(results.names.algorithm, (first, second))
    notes = [
        f"Each point is an instance; below the diagonal, {subject} is better.",
        *(
            f"Not drawn: {counted(cohort.size - len(points), 'instance')} with no finite, positive {what}."
            for what, points in (("ratio", ratios), ("time", times))
            if len(points) < cohort.size
        ),
        *spread_notes(cohort.runs),
        *objective_notes(results.objectives),
        *coverage_notes([cohort]),
        *bound_notes(cohort.runs, BOUND_MARK),
        *extra_notes(cohort.runs),
    ]
    return Chart(f"{subject} against {rival}", notes, 1.75 + 0.12 * across.count("\n"), draw)
