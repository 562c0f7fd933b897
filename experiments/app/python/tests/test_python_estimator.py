import pickle

import numpy as np
import pytest
from scipy.spatial import distance
from sklearn.utils.estimator_checks import check_estimator

import nukc

LINE = np.array([[0], [6], [12], [50], [52], [54], [999]])


def test_it_passes_the_checks_of_scikit_learn():
    check_estimator(nukc.NonUniformKCenter())


@pytest.mark.parametrize("metric", ["euclidean", "precomputed"])
def test_outliers_get_the_label_minus_one(metric):
    def samples(points):
        return distance.cdist(points, LINE) if metric == "precomputed" else points

    model = nukc.NonUniformKCenter([1, 1], [3, 1], outliers=1, metric=metric).fit(samples(LINE))
    assert model.labels_.tolist() == [0, 0, 0, 1, 1, 1, -1]
    assert (model.center_indices_.tolist(), model.cluster_radii_.tolist()) == ([1, 4], [6, 2])
    assert model.predict(samples([[11], [13], [53]])).tolist() == [0, -1, 1]


@pytest.mark.parametrize("fill, balls, dilation", [(False, 3, 20), (True, 4, 10)])
def test_fill_places_the_unused_balls(fill, balls, dilation):
    options = {"algorithm": "hochbaum-shmoys", "fill": fill}
    points = [[0], [10], [20], [100], [102], [104], [999]]
    result, model = nukc.solve(points, 4, **options), nukc.NonUniformKCenter(4, **options).fit(points)
    assert (len(result.centers), result.dilation) == (balls, dilation)
    assert (len(model.center_indices_), model.dilation_) == (balls, dilation)


def test_a_heavy_sample_is_no_outlier():
    model = nukc.NonUniformKCenter(2, outliers=3).fit(LINE, sample_weight=[1, 1, 1, 2, 2, 2, 9])
    assert model.labels_.tolist() == [-1, -1, -1, 0, 0, 0, 1]


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "haversine", "angular"])
def test_the_labels_are_the_verifiers_to_the_last_bit(metric):
    for seed in range(10):
        points = np.random.default_rng(seed).uniform(1, 80, (40, 2)).astype(np.float32 if seed % 2 else float)
        points = points[points[:, 0].argsort()]
        model = nukc.NonUniformKCenter([1, 2], [1.7, 0.3], outliers=3, metric=metric).fit(points)
        result = nukc.solve(points, [1, 2], [1.7, 0.3], outliers=3, metric=metric)
        assert np.array_equal(model.labels_ < 0, result.assignments < 0)


def test_scikit_learn_is_optional(python):
    assert (
        python(
            "import sys; sys.modules['sklearn'] = None\nfrom nukc import *\nimport nukc\n"
            "print(solve([0, 4], 1).dilation, 'pandas' in sys.modules)\n"
            "try: nukc.NonUniformKCenter\nexcept ImportError as error: print(error)"
        )
        == "4.0 False\nnukc.NonUniformKCenter needs scikit-learn\n"
    )


def test_it_takes_the_options_for_variants_and_a_pickle_without_them():
    samples = np.random.default_rng(1).random((80, 2))
    model = nukc.NonUniformKCenter([2, 4], [3, 1], 3, algorithm="bottom-up", ties="weight", tighten=True)
    tightened = model.fit(samples).dilation_
    for name in ("inner", "ties", "tighten"):
        del vars(model)[name]
    assert pickle.loads(pickle.dumps(model)).fit(samples).dilation_ > 1.5 * tightened
