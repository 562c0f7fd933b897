import csv
import io
import itertools
import random

import pytest
from folders import run, series
from scipy import stats

from nukc_analysis import compare
from nukc_analysis.signed_rank import LARGEST_EXACT, holm, signed_rank_p


def records(made):
    return list(csv.DictReader(io.StringIO(made.to_csv())))


def by_trying_all_signs(differences):
    sizes = [abs(difference) for difference in differences if difference]
    ranks = [sum(other < size for other in sizes) + (sizes.count(size) + 1) / 2 for size in sizes]
    seen = abs(
        sum(rank if difference > 0 else -rank for rank, difference in zip(ranks, filter(None, differences)))
    )
    sums = [abs(sum(signed)) for signed in itertools.product(*([rank, -rank] for rank in ranks))]
    return sum(total >= seen for total in sums) / len(sums)


@pytest.mark.parametrize("seed", range(20))
def test_the_signed_rank_test_is_exact_with_ties_and_zeros(seed):
    draw = random.Random(seed)
    differences = [draw.randint(-2, 4) for _ in range(draw.randint(0, 11))]
    assert signed_rank_p(differences) == pytest.approx(by_trying_all_signs(differences))


@pytest.mark.parametrize("count", [LARGEST_EXACT, LARGEST_EXACT + 1])
def test_both_methods_agree_where_they_meet(count):
    draw = random.Random(3)
    differences = [draw.gauss(0.1, 1) for _ in range(count)]
    assert signed_rank_p(differences) == pytest.approx(stats.wilcoxon(differences).pvalue, abs=0.002)


def test_holm_steps_down_and_keeps_the_order():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.9, 0.6]) == [1, 1]


def test_wins_ties_and_losses_allow_for_rounding(results_of):
    rows = series("a", [1, 1, 1 + 1e-9, 4, 0, 1]) + series("b", [2, 2, 1, 2, 0])
    [row] = records(compare(results_of(rows)))
    assert [row[key] for key in ("instances", "A wins", "ties", "A loses")] == ["5", "2", "2", "1"]
    assert float(row["A / B"]) == pytest.approx(0.5**0.25)


def test_p_is_corrected_for_the_pairs_that_were_tested(results_of):
    rows = (
        series("a", [1] * 6)
        + series("b", [2] * 6)
        + series("c", [3] * 6)
        + [run("d", 0, None, status="timeout")]
    )
    results = results_of(rows)
    assert [row["p (Holm)"] for row in records(compare(results))] == [
        "0.09375",
        "0.09375",
        "",
        "0.09375",
        "",
        "",
    ]
    alone = compare(results, pairs=[("b", "a")])
    assert "| b | a | 6 | 0 | 0 | 6 | 2.00 | **0.031** |" in alone.to_markdown()


def test_a_larger_bound_wins(results_of):
    rows = [run("a", 0, lower_bound=2), run("b", 0, lower_bound=0)]
    assert records(compare(results_of(rows), column="lower_bound"))[0]["A wins"] == "1"
