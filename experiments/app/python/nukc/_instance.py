"""An instance, and the ways to one."""
import operator
import os
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _core
from ._arrays import path_bytes
from ._options import BUDGET, INPUT, READING, given, listing, text, typed
from ._sides import with_sides
from ._sources import load

Floats = npt.NDArray[np.float64]
Integers = npt.NDArray[np.int64]
Path = str | os.PathLike[str]


def subject_of(points: Any, options: Mapping[str, Any]) -> _core.Subject:
    """With all of the input's options but the budget."""
    if not isinstance(points, Instance):
        return load(points, options)
    for name in READING.intersection(options):
        raise ValueError(f"{name} is for reading an input, and an Instance has been read already")
    return with_sides(points._subject, options)


class Instance:
    """Points with their distances, and the balls that are to cover them. It never changes.

    `Instance(points, **options)` takes what `solve` takes as its input and the options that describe it. The
    counts may be left for `solve`. Points and sites are numbered from 0, and a center is the number of a
    site. Unless `sites` says otherwise, the sites are the points.

    Attributes:
        optimum: The least dilation, where `generate` knows it; otherwise None.
    """

    optimum: float | None = None

    def __init__(self, points: Any, **options: Any) -> None:
        options = given(options, INPUT)
        self._subject = _core.with_budget(subject_of(points, options), typed(options, BUDGET))

    @classmethod
    def _of(cls, subject: _core.Subject) -> "Instance":
        instance = cls.__new__(cls)
        instance._subject = subject
        return instance

    def __len__(self) -> int:
        """The number of points."""
        return self._subject.points()

    def __repr__(self) -> str:
        budget = zip(("radii", "counts", "outliers", "dilation"), self._subject.budget())
        parts = [f"{len(self)} points", self.metric, *(f"{name} {value}" for name, value in budget if value)]
        return f"<nukc.Instance: {'; '.join(parts)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return restored, (self._subject.name(), self._subject.file_content()), {"optimum": self.optimum}

    @property
    def radii(self) -> list[float]:
        """The radius of each class."""
        return [float(radius) for radius in self._subject.budget()[0].split(",") if radius]

    @property
    def counts(self) -> list[int | None]:
        """The number of balls of each class; None for the one that is to be least."""
        return [
            None if count == "min" else int(count) for count in self._subject.budget()[1].split(",") if count
        ]

    @property
    def outliers(self) -> float | None:
        """The number of points, or the weight, that may stay uncovered; None if that is to be least."""
        outliers = self._subject.budget()[2] or "0"
        return None if outliers == "min" else int(outliers) if outliers.isdecimal() else float(outliers)

    @property
    def dilation(self) -> float | None:
        """The dilation at which a count or the outliers are to be least; None if it is to be least itself."""
        dilation = self._subject.budget()[3]
        return float(dilation) if dilation else None

    @property
    def metric(self) -> str:
        """The name of the distance, such as "euclidean", "graph" or "costs"."""
        return self._subject.metric()

    @property
    def is_metric(self) -> bool:
        """Whether the triangle inequality is known to hold, as the proven factors require."""
        return self._subject.is_metric()

    @property
    def notes(self) -> list[str]:
        """How the input was read, as the command tells it."""
        return self._subject.notes()

    @cached_property
    def labels(self) -> list[str] | None:
        """The name of each point, if they have any."""
        return self._subject.labels() or None

    @cached_property
    def weights(self) -> Floats:
        """The weight of each point; all are 1 unless others were given."""
        weights = self._subject.weights()
        return read_only(weights if len(weights) else np.ones(len(self)))

    @cached_property
    def sites(self) -> Integers:
        """The numbers that a center may have: 0, 1, 2 and so on."""
        return read_only(np.arange(self._subject.site_count()))

    @cached_property
    def site_labels(self) -> list[str] | None:
        """The name of each site, if they have any."""
        return (self._subject.site_labels() or None) if len(self._subject.sites()) else self.labels

    @property
    def fixed(self) -> list[int]:
        """The class of each center that exists already."""
        return [int(ball_class) for ball_class in self._subject.fixed()[1]]

    @property
    def coordinates(self) -> Floats | None:
        """A row for each point; None for a graph, a matrix or costs. Latitude comes before longitude."""
        return self._rows(slice(len(self)))

    @property
    def site_coordinates(self) -> Floats | None:
        """The same for the sites."""
        places = self._subject.sites()
        return self._rows(places) if len(places) else self.coordinates

    def _rows(self, places: slice | Integers) -> Floats | None:
        values = self._subject.coordinates()
        return None if values is None else values.reshape(-1, self._subject.dimension())[places]

    def distance(self, first: int, second: int) -> float:
        """Between two points."""
        return self._subject.distance(operator.index(first), operator.index(second))

    def distances(self, point: int) -> Floats:
        """From a point to every point."""
        return self._subject.distances(operator.index(point), "point")

    def site_distances(self, site: int) -> Floats:
        """From a site to every point. This works on every instance, also with costs or one-way edges."""
        return self._subject.distances(operator.index(site), "site")

    def fixed_distances(self, fixed: int) -> Floats:
        """From a fixed center to every point."""
        return self._subject.distances(operator.index(fixed), "fixed center")

    def ball(self, point: int, radius: float) -> Integers:
        """The points within `radius` of a point, rim included, in ascending order. An index finds them."""
        return self._subject.ball(operator.index(point), "point", radius)

    def site_ball(self, site: int, radius: float) -> Integers:
        """The same around a site."""
        return self._subject.ball(operator.index(site), "site", radius)

    def write(self, path: Path) -> None:
        """Saves it as an instance file, which `read` and the command take."""
        self._subject.write(path_bytes(path))


def read_only(array: npt.NDArray[Any]) -> npt.NDArray[Any]:
    array.setflags(write=False)
    return array


def restored(name: str, content: bytes) -> Instance:
    return Instance._of(
        _core.with_budget(_core.from_bytes(name, [content], {"format": "json"}, [], [], []), {})
    )


@listing(_core.input_options)
def read(path: Path, **options: Any) -> Instance:
    """Reads a file in any format that the command takes. The counts may be left for `solve`."""
    return Instance(os.fspath(path), **options)


def generate(family: str, seed: int = 1, **parameters: Any) -> Instance:
    """An instance of one of the `families()`, the same as `nukc generate` writes.

    >>> generate("gaussian", n=500, radii=[3, 1], counts=[2, 10], outliers="5%", seed=7)
    <nukc.Instance: 500 points; euclidean; radii 3,1; counts 2,10; outliers 25>
    """
    texts = {name: text(name, value) for name, value in parameters.items() if value is not None}
    subject, optimum = _core.from_family(family, texts, text("seed", seed))
    instance = Instance._of(subject)
    instance.optimum = optimum
    return instance


def instance_of(points: Any, options: Mapping[str, Any]) -> Instance:
    """What `solve` works on: the points with those of the options that are about the input."""
    if isinstance(points, Instance) and INPUT.isdisjoint(options):
        return points
    return Instance._of(_core.with_budget(subject_of(points, options), typed(options, BUDGET)))
