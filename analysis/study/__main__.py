"""Runs the study's experiments if given the program, then rebuilds its tables and figures."""
import argparse
import sys
from pathlib import Path

from nukc_analysis.document import write_files

from .claims import false_claims
from .pages import PAGES, refresh_tables
from .questions import study
from .running import run_experiments
from .runs import Runs

ROOT = Path(__file__).resolve().parents[2]
RESULTS = ROOT / "results"


def main() -> None:
    experiments = {file.stem: file for file in sorted((ROOT / "experiments/study").glob("*.toml"))}
    parser = argparse.ArgumentParser(prog="study", description=__doc__)
    parser.add_argument("--nukc", type=Path, help="the program, in its build folder's bin/")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--data", type=Path, help="a folder with tsplib/, graphs/ and places/")
    parser.add_argument(
        "--only", nargs="*", choices=experiments, metavar="NAME", help="the experiments to run"
    )
    arguments = parser.parse_args()
    if arguments.nukc:
        files = [experiments[name] for name in arguments.only or experiments]
        public = arguments.data and arguments.data.resolve()
        run_experiments(arguments.nukc.absolute(), files, RESULTS, public, arguments.jobs)
    runs = Runs(RESULTS)
    outputs = study(runs).files()
    write_files(outputs, RESULTS / "study")
    pages = {name: refresh_tables((ROOT / name).read_text(encoding="utf-8"), outputs) for name in PAGES}
    for name, text in pages.items():
        (ROOT / name).write_text(text, encoding="utf-8")
    print("Wrote results/study/index.html, and the tables in README.md and docs/study.md.")
    for complaint in false_claims(runs, pages):
        print(f"warning: {complaint}", file=sys.stderr)


if __name__ == "__main__":
    main()
