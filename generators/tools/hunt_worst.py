"""Rebuilds results/worst/: hunts each approximation and baseline, and writes the instances and an index.

The hunts are limited by iterations, not by time, so a second run writes the same files.
"""
import argparse
import csv
import json
import math
import pathlib
import subprocess
import sys
from typing import NamedTuple

ITERATIONS = 100_000

# Hunts that get nowhere near their factor run to the end, and with many radii each step is slower.
FEWER_ITERATIONS = 30_000

# Whole numbers only approach an irrational factor, so a hunt stops once it is this close.
CLOSE_ENOUGH = 0.9999

# A heuristic has no factor to approach, and its hunt stops at this ratio.
BAD_ENOUGH = 1000

# For each problem, the number of radii and whether there are outliers.
PROBLEMS = {
    "one radius": (1, "no"),
    "one radius with outliers": (1, "yes"),
    "two radii": (2, "no"),
    "two radii with outliers": (2, "yes"),
    "three radii": (3, "no"),
    "three radii with outliers": (3, "yes"),
    "four radii": (4, "no"),
    "four radii with outliers": (4, "yes"),
}


class Hunt(NamedTuple):
    algorithm: str
    problem: str
    factor: float | None
    iterations: int = ITERATIONS
    fill: bool = False

    @property
    def label(self) -> str:
        return self.algorithm + "+fill" * self.fill


HUNTS = [
    Hunt("gonzalez", "one radius", 2),
    Hunt("hochbaum-shmoys", "one radius", 2),
    Hunt("sharp", "one radius", 2),
    Hunt("outliers-greedy", "one radius with outliers", 3),
    Hunt("outliers-lp", "one radius with outliers", 2),
    Hunt("sharp", "one radius with outliers", 2),
    Hunt("compress-greedy", "two radii", 8),
    Hunt("compress-lp", "two radii", 6),
    Hunt("cgk", "two radii", 1 + math.sqrt(5)),
    Hunt("sharp", "two radii", 1 + math.sqrt(5)),
    Hunt("bottom-up", "two radii with outliers", 10),
    Hunt("top-down", "two radii with outliers", 10),
    Hunt("sharp", "two radii with outliers", 2 + 2 * math.sqrt(2)),
    Hunt("compress-bottom-up", "three radii", 22),
    Hunt("compress-top-down", "three radii", 22),
    Hunt("compress-exact", "three radii", 4),
    Hunt("sharp", "three radii", 3 + math.sqrt(5)),
    Hunt("tree-branch", "two radii", 1 + math.sqrt(5)),
    Hunt("tree-branch", "two radii with outliers", 1 + math.sqrt(5)),
    Hunt("sharp", "three radii with outliers", 8, FEWER_ITERATIONS),
    Hunt("sharp", "four radii", 8, FEWER_ITERATIONS),
    Hunt("tree-branch", "three radii", 4, FEWER_ITERATIONS),
    Hunt("tree-branch", "three radii with outliers", 4, FEWER_ITERATIONS),
    Hunt("tree-branch", "four radii", 8, FEWER_ITERATIONS),
    Hunt("tree-branch", "four radii with outliers", 8, FEWER_ITERATIONS),
]

# The study also wants the baselines, and each algorithm with its unused balls filled in, on its problems.
STUDIED = ("one radius with outliers", "two radii", "two radii with outliers", "three radii")
HUNTS += [hunt._replace(iterations=FEWER_ITERATIONS, fill=True) for hunt in HUNTS if hunt.problem in STUDIED]
HUNTS += [Hunt(name, problem, None, FEWER_ITERATIONS)
          for name in ("greedy-cover", "random") for problem in STUDIED]


def run_hunt(nukc: str, hunt: Hunt, folder: pathlib.Path, iterations: int) -> list[object]:
    """Writes the instance and returns its row of the index. A bug, or any other failure, ends the program."""
    is_alone = [other.label for other in HUNTS].count(hunt.label) == 1
    name = hunt.algorithm if is_alone else f"{hunt.algorithm}-{hunt.problem.replace(' ', '-')}"
    name += "-filled" * hunt.fill
    path = folder / f"{name}.json"
    classes, outliers = PROBLEMS[hunt.problem]
    target = hunt.factor * CLOSE_ENOUGH if isinstance(hunt.factor, float) else hunt.factor or BAD_ENOUGH
    done = subprocess.run(
        [nukc, "hunt", "--algorithm", hunt.algorithm, "--classes", str(classes), "--outliers", outliers,
         "--iterations", str(iterations), "--target", str(target), "--json", "-o", str(path),
         *["--fill"] * hunt.fill],
        stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"the hunt for {path} failed with exit code {done.returncode}")
    found = json.loads(done.stdout)
    print(f"{name:46}{found['ratio']:8.4f} of {target:<8.5g}{found['n']:3} points"
          f"{found['iterations']:8} iterations{found['seconds']:6.1f} s", flush=True)
    return [hunt.label, hunt.problem, hunt.factor, found["ratio"], path.name, found["guarantee"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nukc", help="the built command")
    parser.add_argument("folder", type=pathlib.Path, help="where to write")
    parser.add_argument("--iterations", type=int, help="the most for each hunt")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    rows = [run_hunt(arguments.nukc, hunt, arguments.folder, arguments.iterations or hunt.iterations)
            for hunt in HUNTS]
    with open(arguments.folder / "index.csv", "w", newline="") as index:
        writer = csv.writer(index, lineterminator="\n")
        writer.writerows([["algorithm", "problem", "factor", "ratio", "file", "guarantee"], *rows])


if __name__ == "__main__":
    main()
