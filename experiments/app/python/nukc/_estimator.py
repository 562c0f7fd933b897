"""The estimator for scikit-learn."""
import numbers
from typing import Any

import numpy as np

from ._instance import Floats, Instance, Integers
from ._solving import solve

try:
    from sklearn.base import BaseEstimator, ClusterMixin
    from sklearn.utils import check_random_state, validation
except ImportError as error:
    raise ImportError("nukc.NonUniformKCenter needs scikit-learn") from error

# So many nearly always tell samples apart, and sorting by hundreds would take longer than the fit.
SORTING_FEATURES = 8


class NonUniformKCenter(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters by balls of several radii around some of the samples. Samples in no ball get the label -1.

    Parameters:
        counts: The number of balls, or a list with one for each radius.
        radii: Their relative radii. They are all scaled by one factor, which is made least.
        outliers: How many samples, or how much weight, may stay uncovered; also as a percentage such as "5%".
        metric: "euclidean", "manhattan", "chebyshev", "haversine" (degrees in, km out), "angular" or
            "precomputed".
        algorithm, fill, polish, time_limit, iterations, net, threads, inner, ties, tighten: As for
            `nukc.solve`.
        random_state: The seed, or a RandomState to draw it from. None is the seed 1, so that a fit repeats.

    Attributes:
        labels_: The ball of each sample, or -1. Balls that serve no sample are left out.
        center_indices_: The sample at the center of each ball.
        cluster_centers_: Those samples' rows.
        center_classes_: The class of each ball, as a position in `radii`.
        cluster_radii_: The actual radius of each ball.
        dilation_, lower_bound_: The factor on the radii, and a proven lower bound on it.
        status_: "optimal" if the two are proved to meet, and otherwise "feasible".
    """

    # For the pickles of releases that lacked these parameters.
    inner: str | None = None
    ties = "input"
    tighten = False

    def __init__(
        self,
        counts: Any = 3,
        radii: Any = None,
        outliers: float | str = 0,
        *,
        metric: str = "euclidean",
        algorithm: str = "auto",
        fill: bool = False,
        polish: bool = False,
        time_limit: float | None = None,
        iterations: int | None = None,
        net: float | None = None,
        threads: int = 1,
        random_state: Any = None,
        inner: str | None = None,
        ties: str = "input",
        tighten: bool = False,
    ) -> None:
        self.counts = counts
        self.radii = radii
        self.outliers = outliers
        self.metric = metric
        self.algorithm = algorithm
        self.fill = fill
        self.polish = polish
        self.time_limit = time_limit
        self.iterations = iterations
        self.net = net
        self.threads = threads
        self.random_state = random_state
        self.inner = inner
        self.ties = ties
        self.tighten = tighten

    def _checked(self, X: Any, reset: bool) -> Any:
        # scikit-learn 1.6 has turned the method into a function.
        validate = getattr(validation, "validate_data", None) or BaseEstimator._validate_data
        return validate(self, X, reset=reset, dtype=[np.float64, np.float32])

    def _more_tags(self) -> dict[str, bool]:
        return {"pairwise": self.metric == "precomputed"}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = self.metric == "precomputed"
        return tags

    def _order(self, X: Any) -> Any:
        """Sorted samples give the same balls however they were shuffled, even among equally good ones."""
        if self.metric != "precomputed":
            return np.lexsort(X.T[:SORTING_FEATURES][::-1])
        if X.shape[0] != X.shape[1]:
            raise ValueError(f"precomputed distances are a square matrix, but these have the shape {X.shape}")
        return np.arange(len(X))

    def fit(self, X: Any, y: Any = None, sample_weight: Any = None) -> "NonUniformKCenter":
        """Places the balls.

        A sample of weight 0 counts as absent. Raises ValueError if no solution is found.
        """
        X = self._checked(X, reset=True)
        options = self.get_params()
        seed = options.pop("random_state")
        if seed is not None and not isinstance(seed, numbers.Integral):
            seed = check_random_state(seed).randint(np.iinfo(np.int32).max)
        weights = validation._check_sample_weight(sample_weight, X)
        kept = self._order(X)
        kept = kept[weights[kept] != 0]
        if len(kept) == 0:
            raise ValueError("all sample weights are zero")
        samples = X[np.ix_(kept, kept)] if self.metric == "precomputed" else X[kept]
        is_plain = (weights[kept] == 1).all()
        result = solve(samples, seed=seed, weights=None if is_plain else weights[kept], **options)
        if result.status not in ("optimal", "feasible"):
            raise ValueError(f"{result.status}: {result.message}")

        used = np.unique(result.assignments[result.assignments >= 0])
        self.center_indices_ = kept[result.centers[used]]
        self.cluster_centers_ = X[self.center_indices_]
        self.center_classes_ = result.classes[used]
        self._radii = np.array(result.instance.radii)[self.center_classes_]
        self.cluster_radii_ = self._radii * result.dilation
        self.dilation_ = result.dilation
        self.lower_bound_ = result.lower_bound
        self.status_ = result.status
        self.labels_ = self._labels(X)
        return self

    def predict(self, X: Any) -> Integers:
        """The ball that holds each sample, or -1. Of several, the one with the least distance per radius."""
        validation.check_is_fitted(self)
        return self._labels(self._checked(X, reset=False))

    def _labels(self, X: Any) -> Integers:
        balls = len(self._radii)
        if self.metric != "precomputed":
            places = Instance(np.vstack([self.cluster_centers_, X]), metric=self.metric)
        labels = np.full(len(X), -1, np.int64)
        least = np.full(len(X), np.inf)
        for ball, radius in enumerate(self._radii):
            row = (
                X[:, self.center_indices_[ball]]
                if self.metric == "precomputed"
                else places.distances(ball)[balls:]
            )
            stretch: Floats = row.astype(np.float64) / radius if radius > 0 else np.where(row == 0, 0, np.inf)
            labels[(stretch < least) & (stretch <= self.dilation_)] = ball
            least = np.minimum(least, stretch)
        return labels
