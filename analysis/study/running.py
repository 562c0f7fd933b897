"""Runs the study's experiments, and copies what an analysis needs into results/."""
import hashlib
import shutil
import subprocess
import sys
import time
import tomllib
from collections.abc import Sequence
from pathlib import Path

from .data import prepare

KEPT_FILES = ("runs.csv", "provenance.json", "experiment.toml")

# Files in these folders are not in Debian, and come from the user.
PUBLIC_FOLDERS = ("tsplib", "graphs", "places")

# The README's picture.
PICTURE = "us-airports.csv --radii 3,1 --counts 3,12 --outliers 2%"


def input_files(experiment: Path) -> list[Path]:
    blocks = tomllib.loads(experiment.read_text(encoding="utf-8"))["instances"]
    return [Path(file) for block in blocks for file in _listed(block.get("file", []))]


def _listed(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else value


def data_options(experiment: Path, debian: Path, public: Path | None) -> list[str] | None:
    """None if the experiment's files are not here. A folder that the user names must have them all."""
    files = input_files(experiment)
    if not files:
        return []
    is_public = files[0].parts[0] in PUBLIC_FOLDERS
    folder = public if is_public else debian
    if folder is None:
        print(f"{experiment.stem}: keeping its rows, since NUKC_DATA names no folder", file=sys.stderr)
        return None
    missing = next((folder / file for file in files if not (folder / file).is_file()), None)
    if missing and is_public:
        sys.exit(f"{experiment.stem} needs {missing}; docs/study.md lists the files for NUKC_DATA")
    if missing:
        print(f"{experiment.stem}: keeping its rows, since {missing} could not be made", file=sys.stderr)
        return None
    return [f"--data={folder}"]


def run_experiments(nukc: Path, files: Sequence[Path], results: Path, public: Path | None, jobs: int) -> None:
    """`results` changes only if all end well. An interrupted study resumes with the same program."""
    debian = nukc.parents[1] / "data"
    work = nukc.parents[1] / "study" / hashlib.sha256(nukc.read_bytes()).hexdigest()[:12]
    prepare(debian)
    planned = {file: options for file in files if (options := data_options(file, debian, public)) is not None}
    for file, options in planned.items():
        start, out = time.monotonic(), work / file.stem
        command = [str(nukc), "run", file.name, f"--out={out}", f"--jobs={jobs}", *options]
        if code := subprocess.run(command, cwd=file.parent, stdout=subprocess.DEVNULL).returncode:
            sys.exit(f"{file.stem} ended with exit code {code}; its runs are in {out}")
        print(f"== {file.stem} took {time.monotonic() - start:.0f} s", file=sys.stderr)
    for file in planned:
        (results / file.stem).mkdir(parents=True, exist_ok=True)
        for name in KEPT_FILES:
            shutil.copyfile(work / file.stem / name, results / file.stem / name)
    if (debian / PICTURE.split()[0]).is_file():
        command = [str(nukc), "solve", *PICTURE.split(), f"--plot={results / 'us-airports.svg'}"]
        subprocess.run(command, cwd=debian, check=True, stdout=subprocess.DEVNULL)
