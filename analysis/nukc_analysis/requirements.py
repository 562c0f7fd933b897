"""Importing this refuses a Python or a matplotlib that is too old, before either fails in some obscure way.

Any Python must be able to read this file and __init__.py, so they have no annotations and no f-strings.
"""
import re
import sys

# For `X | None` in annotations.
OLDEST_PYTHON = (3, 10)
# For the layout engines of a figure. Each pandas and SciPy that runs on OLDEST_PYTHON will do.
OLDEST_MATPLOTLIB = (3, 6)


def _require(name, version, oldest):
    # type: (str, str, tuple[int, int]) -> None
    if tuple(int(part) for part in re.findall(r"\d+", version)[:2]) < oldest:
        raise ImportError("%s %s is too old: nukc needs %d.%d or newer" % ((name, version) + oldest))


def _require_all():
    # type: () -> None
    _require("Python", "%d.%d.%d" % sys.version_info[:3], OLDEST_PYTHON)
    import matplotlib

    _require("matplotlib", matplotlib.__version__, OLDEST_MATPLOTLIB)


_require_all()
