import os
import pathlib
import shutil
import sys

import pytest
from folders import awkward_rows, write_folder

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1]))
import nukc_analysis  # noqa: E402


@pytest.fixture
def results_of(tmp_path):
    return lambda rows, **provenance: nukc_analysis.load(write_folder(tmp_path / "runs", rows, **provenance))


@pytest.fixture(scope="session")
def awkward_report(tmp_path_factory):
    folder = write_folder(tmp_path_factory.mktemp("awkward"), awkward_rows(), name="<i>a_b & 5%</i>")
    (folder / "experiment.toml").write_text('name = "</pre><script>document.title = 1</script>"\n')
    return nukc_analysis.write_report(nukc_analysis.load(folder), folder / "report").parent


@pytest.fixture
def tool():
    """Finds a program. Without it a test is skipped, except in CI."""

    def find(name):
        path = shutil.which(name)
        if path is None:
            message = f"{name} is not installed; `.ci/install documents` installs it"
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(message)
        return path

    return find
