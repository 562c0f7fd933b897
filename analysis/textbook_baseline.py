#!/usr/bin/python3
"""Times `nukc solve --algorithm exact` beside the textbook method, case by case in one run.

The textbook method bisects over all candidate dilations, and gives the full covering model of each to HiGHS.
TABLE is a CSV with the columns name, file, radii, counts and outliers. Each file, relative to the table,
is a TSPLIB file with plane coordinates, whose unrounded distances count, or a .csv of costs with a named row
for each point and a named column for each site. The time of nukc is that of its whole process.
"""
import argparse
import csv
import json
import math
import pathlib
import statistics
import subprocess
import sys
import time

import numpy as np
import numpy.typing as npt
from scipy import optimize, sparse, spatial

Matrix = npt.NDArray[np.float64]
SOLVED, INFEASIBLE = 0, 2


def plane_distances(path: pathlib.Path) -> Matrix:
    section = path.read_text().split("NODE_COORD_SECTION")[1].split("_SECTION")[0]
    rows = map(str.split, section.splitlines())
    points = [[float(x) for x in words[1:]] for words in rows if len(words) == 3]
    distances: Matrix = spatial.distance.cdist(points, points)
    return distances


def costs(path: pathlib.Path) -> Matrix:
    with path.open(newline="") as table:
        return np.array([row[1:] for row in csv.reader(table)][1:], dtype=np.float64)


def is_coverable(stretches: list[Matrix], counts: list[int], outliers: int, dilation: float) -> bool:
    """One variable for each class and site, then one for leaving each point out."""
    n, sites = stretches[0].shape
    balls = [sparse.csr_matrix(each <= dilation) for each in stretches]
    cover = sparse.hstack(balls + [sparse.identity(n)])
    budgets = sparse.block_diag([np.ones((1, sites))] * len(counts) + [np.ones((1, n))])
    size = cover.shape[1]
    rows = [optimize.LinearConstraint(cover, lb=1),
            optimize.LinearConstraint(budgets, ub=counts + [outliers])]
    result = optimize.milp(np.zeros(size), integrality=np.ones(size), bounds=(0, 1), constraints=rows)
    if result.status not in (SOLVED, INFEASIBLE):
        raise RuntimeError(f"HiGHS failed: {result.message}")
    return bool(result.status == SOLVED)


def textbook(distances: Matrix, radii: list[float], counts: list[int], outliers: int) -> float:
    stretches = [distances / radius if radius else np.where(distances == 0, 0, np.inf) for radius in radii]
    candidates = np.unique(np.concatenate(stretches))
    low, high = 0, len(candidates) - 1
    while low < high:
        middle = (low + high) // 2
        if is_coverable(stretches, counts, outliers, candidates[middle]):
            high = middle
        else:
            low = middle + 1
    return float(candidates[low])


def exact(nukc: str, path: pathlib.Path, case: dict[str, str]) -> float:
    command = [nukc, "solve", str(path), "--json", "--algorithm", "exact"]
    command += ["--format", "costs"] if path.suffix == ".csv" else ["--metric", "euclidean"]
    for option in ("radii", "counts", "outliers"):
        command += [f"--{option}", case[option]]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.strip())
    return float(json.loads(done.stdout)["dilation"])


def compare(nukc: str, folder: pathlib.Path, case: dict[str, str]) -> float:
    """Prints the case's row, and returns the speed-up."""
    path = folder / case["file"]
    start = time.perf_counter()
    ours = exact(nukc, path, case)
    between = time.perf_counter()
    distances = costs(path) if path.suffix == ".csv" else plane_distances(path)
    theirs = textbook(distances, [float(r) for r in case["radii"].split(",")],
                      [int(k) for k in case["counts"].split(",")], int(case["outliers"]))
    own_time, textbook_time = between - start, time.perf_counter() - between
    if not math.isclose(ours, theirs, rel_tol=1e-7):
        raise RuntimeError(f"{case['name']}: nukc gives {ours}, the textbook method {theirs}")
    speedup = textbook_time / own_time
    print(f"{case['name']:<20}{own_time:>10.3f}{textbook_time:>14.2f}{speedup:>10.0f}", flush=True)
    return speedup


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", metavar="TABLE", type=pathlib.Path)
    parser.add_argument("--nukc", default="build/bin/nukc")
    arguments = parser.parse_args()
    print(f"{'case':<20}{'exact (s)':>10}{'textbook (s)':>14}{'speed-up':>10}")
    try:
        with arguments.table.open(newline="") as table:
            cases = list(csv.DictReader(table))
        speedups = [compare(arguments.nukc, arguments.table.parent, case) for case in cases]
        print(f"geometric mean of {len(speedups)} speed-ups: {statistics.geometric_mean(speedups):.1f}")
    except KeyError as error:
        sys.exit(f"{arguments.table}: there is no column {error}")
    except (OSError, RuntimeError, ValueError) as error:
        sys.exit(f"{arguments.table}: {error}")


if __name__ == "__main__":
    main()
