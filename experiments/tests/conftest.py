"""Fixtures for the tests that run the built command. NUKC names the program."""
import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def program():
    return str(pathlib.Path(os.environ.get("NUKC", ROOT / "build/bin/nukc")).resolve())


@pytest.fixture(scope="session")
def faulty(tmp_path_factory):
    """Makes the environment in which paths with `under` in them have the faults of faulty_fs.c."""
    library = tmp_path_factory.mktemp("preload") / "faulty_fs.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, ROOT / "experiments/tests/faulty_fs.c", "-ldl"],
                   check=True)

    def environment(under, **faults):
        return {**os.environ, "LD_PRELOAD": str(library), "FAULT_UNDER": under,
                "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
                **{f"FAULT_{name.upper()}": str(value) for name, value in faults.items()}}
    return environment


@pytest.fixture
def nukc(program, tmp_path):
    """Runs the command in the test's own folder, and checks its exit code."""
    def run(*arguments, code=0, **options):
        done = subprocess.run([program, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True,
                              timeout=300, **options)
        assert done.returncode == code, done.stderr
        return done
    return run
