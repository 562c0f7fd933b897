"""Fixtures for the tests that run the built command. NUKC names the program."""
import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def program():
    return str(pathlib.Path(os.environ.get("NUKC", ROOT / "build/bin/nukc")).resolve())


@pytest.fixture
def nukc(program, tmp_path):
    """Runs the command in the test's own folder, and checks its exit code."""
    def run(*arguments, code=0, **options):
        done = subprocess.run([program, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True,
                              timeout=300, **options)
        assert done.returncode == code, done.stderr
        return done
    return run
