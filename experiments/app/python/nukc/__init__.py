"""Non-Uniform k-Center: cover points with balls of several radii, and scale all radii as little as possible.

>>> import nukc
>>> result = nukc.solve([[0], [6], [12], [50], [52], [54]], counts=[1, 1], radii=[3, 1])
>>> result.status, result.dilation, result.centers.tolist()
('optimal', 2.0, [1, 4])

Keywords are the options of the command `nukc solve`, and bad input raises ValueError with the command's
message. `NonUniformKCenter` is an estimator for scikit-learn, which nothing else here needs. `nukc.parts`
has the steps of the paper's algorithms.
"""
from typing import TYPE_CHECKING, Any

from . import _core, parts
from ._catalog import Algorithm, Family, algorithms, families
from ._instance import Instance, generate, read
from ._options import InputWarning
from ._results import Result, Verification
from ._solving import solve, verify

if TYPE_CHECKING:
    from ._estimator import NonUniformKCenter as NonUniformKCenter  # noqa: F401

__version__ = _core.version
__all__ = [
    "Algorithm",
    "Family",
    "InputWarning",
    "Instance",
    "Result",
    "Verification",
    "algorithms",
    "families",
    "generate",
    "parts",
    "read",
    "solve",
    "verify",
]


def __getattr__(name: str) -> Any:
    if name != "NonUniformKCenter":
        raise AttributeError(f"module 'nukc' has no attribute {name!r}")
    from . import _estimator

    return _estimator.NonUniformKCenter
