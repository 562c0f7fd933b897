"""The `nukc` command after pip. It stands outside the package, whose import would delay every start."""
import importlib.util
import os
import signal
import sys


def main() -> None:
    """Becomes the program that the wheel holds, which then uses this Python for reports and functions."""
    spec = importlib.util.find_spec("nukc")
    if spec is None or spec.origin is None:
        sys.exit(f"nukc: {sys.executable} does not find the package nukc")
    os.environ["NUKC_PYTHON"] = os.environ.get("NUKC_PYTHON") or sys.executable
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(os.path.join(os.path.dirname(spec.origin), "bin", "nukc"), sys.argv)
