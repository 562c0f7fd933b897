"""The package under test is the one that lies beside the program that NUKC names."""
import json
import os
import pathlib
import subprocess
import sys

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[4]
PROGRAM = pathlib.Path(os.environ.get("NUKC", ROOT / "build/bin/nukc")).resolve()
PACKAGES = PROGRAM.parents[1] / "share/nukc/python"
sys.path.insert(0, str(PACKAGES))


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the command, and returns its JSON, or its error message if it has printed none."""

    def run(*arguments):
        done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, timeout=300)
        if done.stdout.startswith("{"):
            return json.loads(done.stdout)
        return done.stdout or done.stderr.splitlines()[-1].removeprefix("nukc: ")

    return run


@pytest.fixture
def python():
    """Runs a program in a Python of its own, and returns what it prints."""

    def run(source):
        done = subprocess.run(
            [sys.executable, "-B", "-c", source],
            capture_output=True,
            text=True,
            timeout=300,
            env={**os.environ, "PYTHONPATH": str(PACKAGES)},
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
