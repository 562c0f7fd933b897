"""The one error that the package raises for bad input."""
import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """A result folder or a request that cannot be used. The message says why."""


def require_known(kind: str, name: str, known: Iterable[str]) -> None:
    choices = list(known)
    if name in choices:
        return
    nearest = difflib.get_close_matches(name, choices, n=1)
    hint = f"did you mean '{nearest[0]}'?" if nearest else f"choose from {', '.join(choices)}"
    raise InputError(f"unknown {kind} '{name}'; {hint}")
