"""Runs the standard experiments if given the program, then rebuilds the study's tables and figures."""
import argparse
import hashlib
import shutil
import subprocess
import sys
from pathlib import Path

from nukc_analysis.document import write_files

from .pages import PAGES, refresh_tables
from .questions import study

ROOT = Path(__file__).resolve().parents[2]
KEPT_FILES = ("runs.csv", "provenance.json", "experiment.toml")


def run_experiments(nukc: Path, jobs: int) -> None:
    """results/ changes only once all have ended well. With the same program, an interrupted study resumes."""
    work = nukc.parents[1] / "study" / hashlib.sha256(nukc.read_bytes()).hexdigest()[:12]
    files = sorted((ROOT / "experiments/study").glob("*.toml"))
    for file in files:
        print(f"== {file.stem}", file=sys.stderr)
        command = [
            str(nukc),
            "run",
            str(file.relative_to(ROOT)),
            "--out",
            str(work / file.stem),
            f"--jobs={jobs}",
        ]
        code = subprocess.run(command, cwd=ROOT, stdout=subprocess.DEVNULL).returncode
        if code:
            sys.exit(f"{file.stem} ended with exit code {code}; its runs are in {work / file.stem}")
    for file in files:
        (ROOT / "results" / file.stem).mkdir(parents=True, exist_ok=True)
        for name in KEPT_FILES:
            shutil.copyfile(work / file.stem / name, ROOT / "results" / file.stem / name)


def main() -> None:
    parser = argparse.ArgumentParser(prog="study", description=__doc__)
    parser.add_argument("--nukc", type=Path, help="the program, in its build folder's bin/")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    arguments = parser.parse_args()
    if arguments.nukc:
        run_experiments(arguments.nukc.resolve(), arguments.jobs)
    files = study(ROOT / "results").files()
    write_files(files, ROOT / "results/study")
    for page in PAGES:
        path = ROOT / page
        if path.exists():
            path.write_text(refresh_tables(path.read_text(encoding="utf-8"), files), encoding="utf-8")
    print("Wrote results/study/index.html and the tables in docs/study.md; check its sentences against them.")


if __name__ == "__main__":
    main()
