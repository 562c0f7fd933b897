"""What `solve` and `verify` return."""
import json
import math
import os
from functools import cached_property
from typing import Any

import numpy as np

from . import _core
from ._arrays import path_bytes
from ._instance import Floats, Instance, Integers, Path


def finite_or_infinite(value: float | None) -> float:
    return math.inf if value is None else float(value)


class Placement:
    """Centers on an instance, as the verifier has measured them.

    Attributes:
        instance: The instance, with the options of the call in it.
        centers: The site of each chosen center. Unless there are other sites, that is a point.
        classes: The class of each, as a position in the radii.
        dilation: The least factor on all radii at which the balls cover enough; infinite if there is none.
        covered: The number of points that they cover at that dilation.
        covered_weight: The weight of those.
        counts, outliers: As given, and with what was found in the place of "min".
        extra_balls: The centers above the counts, as the option of that name allows.
        message: Why there is no solution, or why the run ended early; otherwise empty.
    """

    def __init__(self, instance: Instance, text: str, fields: dict[str, Any], heading: str) -> None:
        self._text = text
        self._heading = heading
        self._bound: float | None = None
        self._is_measured = False
        self.instance = instance
        self.centers: Integers
        self.classes: Integers
        self.dilation = finite_or_infinite(fields["dilation"])
        self.covered: int = fields["covered"]
        self.covered_weight: float = fields.get("covered_weight", self.covered)
        self.counts: list[int | None] = fields["counts"]
        self.outliers: float | None = fields["outliers"]
        self.extra_balls: int = fields["extra_balls"]
        self.message: str = fields["message"]

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_shown"}

    def __str__(self) -> str:
        return (self._heading + self._shown.summary()).rstrip() if self._is_measured else repr(self)

    @cached_property
    def _shown(self) -> _core.Shown:
        if not self._is_measured:
            raise ValueError(f"there is no solution: {self.message}")
        return _core.Shown(
            self.instance._subject,
            self.centers.tolist(),
            self.classes.tolist(),
            self.extra_balls,
            self._bound,
        )

    @property
    def center_labels(self) -> list[str]:
        """The name of each center's site, or its number where there are no names."""
        names = self.instance.site_labels
        return [names[site] if names else str(site) for site in self.centers]

    @cached_property
    def assignments(self) -> Integers:
        """For each point its ball, as a position in `centers`, or -1 for an outlier.

        Of several balls, it gets the one with the least distance per radius. Fixed centers are numbered on
        from `len(centers)`. Raises ValueError if there is no solution.
        """
        return self._shown.assignments()

    @cached_property
    def distances(self) -> Floats:
        """For each point, the distance to its ball's center; for an outlier, to that of the ball it comes
        nearest.
        """
        return self._shown.distances()

    def to_json(self) -> str:
        """What the command prints with --json."""
        return self._text

    def write_assignments(self, path: Path) -> None:
        """Writes the CSV file of --assignments."""
        _core.write_file(path_bytes(path), self._shown.csv())

    def plot(self, path: Path | None = None, title: str | None = None) -> str:
        """Returns the picture of --plot as SVG, and writes it to `path` if there is one.

        It needs coordinates.
        """
        if path is not None and os.path.splitext(path)[1].lower() not in (".svg", ""):
            raise ValueError(f"{os.fspath(path)}: the plot is SVG, so name a .svg file")
        svg = self._shown.svg(os.path.basename(self.instance._subject.name()) if title is None else title)
        if path is not None:
            _core.write_file(path_bytes(path), svg)
        return svg

    def _repr_svg_(self) -> str | None:
        try:
            return self.plot()
        except ValueError:
            return None


class Result(Placement):
    """The answer of `solve`. A notebook shows its picture, and `print` its summary.

    Attributes, beside those of `Placement`:
        status: "optimal", "feasible", "infeasible", "timeout" (no solution in time) or "unsupported".
        lower_bound: No solution has a smaller dilation.
        guarantee: The factor proven for this run, so that dilation <= guarantee * lower_bound; or None.
        count_bound, outlier_bound: The lower bound on what "min" asks for; otherwise None.
        cut_short: Whether a limit or an interrupt ended the run.
        algorithm, seconds, stats: What ran, for how long, and its counters of work.
    """

    def __init__(self, instance: Instance, text: str, heading: str) -> None:
        fields = json.loads(text)
        super().__init__(instance, text, fields, heading)
        self.centers = np.array([center["point"] for center in fields["centers"]], np.int64)
        self.classes = np.array([center["class"] for center in fields["centers"]], np.int64)
        self.status: str = fields["status"]
        self.lower_bound = finite_or_infinite(fields["lower_bound"])
        self.guarantee: float | None = fields["guarantee"]
        self.count_bound: int | None = fields.get("count_bound")
        self.outlier_bound: float | None = fields.get("outlier_bound")
        self.cut_short: bool = fields["cut_short"]
        self.algorithm: str = fields["algorithm"]
        self.seconds: float = fields["seconds"]
        self.stats: dict[str, int] = fields["stats"]
        self._is_measured = self.status in ("optimal", "feasible")
        self._bound = fields.get("count_bound", fields.get("outlier_bound", self.lower_bound))

    def __repr__(self) -> str:
        if not self._is_measured:
            return f"<nukc.Result: {self.status}: {self.message}>"
        least = (
            ("dilation", self.dilation)
            if self.instance.dilation is None
            else (("counts", self.counts) if self.outlier_bound is None else ("outliers", self.outliers))
        )
        return f"<nukc.Result: {self.status}; {least[0]} {least[1]}; lower bound {self._bound}>"


class Verification(Placement):
    """The verdict of `verify`. It is true if the solution is valid.

    Attributes, beside those of `Placement`:
        valid: Whether the centers keep to the counts, reach a finite dilation, and bear out all that is
            claimed.
        used: The number of centers in each class.
    """

    def __init__(
        self,
        instance: Instance,
        centers: Integers,
        classes: Integers,
        text: str,
        heading: str,
        is_measured: bool,
    ) -> None:
        fields = json.loads(text)
        super().__init__(instance, text, fields, heading)
        self.centers = centers
        self.classes = classes
        self.valid: bool = fields["valid"]
        self.used: list[int] = fields["used"]
        self._is_measured = is_measured

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"<nukc.Verification: {f'valid; dilation {self.dilation}' if self.valid else self.message}>"
