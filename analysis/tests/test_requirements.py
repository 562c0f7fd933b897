"""The package's check of versions, which must itself run on a Python that is too old."""
import ast
import importlib
import pathlib

import matplotlib
import pytest

from nukc_analysis import requirements


@pytest.mark.parametrize("version, refused", [("3.5.3", True), ("2.10.0", True), ("3.6.0rc1", False),
                                              ("3.10.1", False), ("4.0.dev7+g1a2b", False)])
def test_versions_are_compared_as_numbers(monkeypatch, version, refused):
    monkeypatch.setattr(matplotlib, "__version__", version)
    try:
        importlib.reload(requirements)
        said = ""
    except ImportError as error:
        said = str(error)
    assert said == (f"matplotlib {version} is too old: nukc needs 3.6 or newer" if refused else "")


@pytest.mark.parametrize("name", ["__init__.py", "requirements.py"])
def test_what_comes_before_the_check_has_no_new_syntax(name):
    tree = ast.parse(pathlib.Path(requirements.__file__).with_name(name).read_text(), feature_version=(3, 4))
    assert not any(isinstance(node, ast.JoinedStr) or getattr(node, "annotation", None)
                   or getattr(node, "returns", None) for node in ast.walk(tree))
