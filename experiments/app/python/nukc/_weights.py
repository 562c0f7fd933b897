"""Weights from memory."""
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._arrays import is_a, numbers


def by_name(subject: _core.Subject, weights: Mapping[Any, Any]) -> list[Any]:
    names = subject.labels() or [str(point) for point in range(subject.points())]
    named = {str(name): weight for name, weight in weights.items()}
    for name in named.keys() - set(names):
        raise ValueError(f"weights: {subject.name()} has no point named {name!r}")
    for name in names:
        if name not in named:
            raise ValueError(f"weights: the weight is missing for {name!r}; give 0 where none is due")
    return [named[name] for name in names]


def weighted(subject: _core.Subject, weights: Any) -> _core.Subject:
    """A mapping goes by name, and so does a series whose index has the points' names.

    All else goes by position.
    """
    if is_a(weights, "pandas", "Series") and weights.index.is_unique:
        if set(map(str, weights.index)) == set(subject.labels()):
            weights = weights.to_dict()
    values = numbers("weights", by_name(subject, weights) if isinstance(weights, Mapping) else weights)
    if values.shape != (subject.points(),):
        raise ValueError(
            f"weights: they have the shape {values.shape}, but {subject.name()} has "
            f"{subject.points()} points; give one for each"
        )
    for point in np.flatnonzero(~(np.isfinite(values) & (values >= 0)))[:1]:
        name = repr(subject.labels()[point]) if subject.labels() else f"point {point}"
        raise ValueError(f"weights: the weight {values[point]} of {name} is not a finite number from 0 up")
    return _core.with_weights(subject, values.astype(np.float64))
