"""Wilcoxon's signed-rank test, and Holm's correction for running many tests."""
from collections.abc import Sequence

import numpy as np
import pandas as pd

LARGEST_EXACT = 200


def signed_rank_p(differences: Sequence[float]) -> float:
    """The two-sided p-value for differences that are symmetric about 0. Zeros are dropped.

    Equal differences are common on graphs and grids, and SciPy's exact method does not allow for them. So
    up to LARGEST_EXACT differences, this counts the assignments of signs to the midranks itself.
    """
    nonzero = np.array([difference for difference in differences if difference != 0])
    if len(nonzero) == 0:
        return 1.0
    ranks = pd.Series(np.abs(nonzero)).rank().to_numpy()
    if len(nonzero) > LARGEST_EXACT:
        from scipy import stats  # slow to import, and seldom needed

        return float(stats.wilcoxon(np.sign(nonzero) * ranks).pvalue)
    doubled = np.rint(2 * ranks).astype(int)  # a midrank may end in a half
    chances = np.zeros(doubled.sum() + 1)  # of each sum of the positive ranks
    chances[0] = 1
    for rank in doubled:
        chances = (chances + np.roll(chances, rank)) / 2
    smaller = min(doubled[nonzero > 0].sum(), doubled[nonzero < 0].sum())
    return min(1.0, 2 * float(chances[: smaller + 1].sum()))


def holm(p_values: Sequence[float]) -> list[float]:
    """Adjusted p-values: calling those below a level significant errs anywhere with at most that chance."""
    adjusted, running = [1.0] * len(p_values), 0.0
    for place, index in enumerate(sorted(range(len(p_values)), key=lambda index: p_values[index])):
        running = max(running, min(1.0, (len(p_values) - place) * p_values[index]))
        adjusted[index] = running
    return adjusted
