"""The second half of `nukc report`. The program has read the options, and passes each on as NAME=VALUE."""
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from .errors import InputError, require_known
from .provenance import warnings_about
from .report import write_report
from .results import load
from .summary import table
from .formats import Table

FORMATS = {"markdown": Table.to_markdown, "csv": Table.to_csv, "latex": Table.to_latex}
BAD_INPUT = 2


def main(words: Sequence[str]) -> int:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        _report(_grouped(words))
    except InputError as error:
        print(f"nukc: {error}", file=sys.stderr)
        return BAD_INPUT
    except OSError as error:
        print(f"nukc: {error.filename or 'cannot write'}: {error.strerror}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 0


def _grouped(words: Sequence[str]) -> dict[str, list[str]]:
    values: dict[str, list[str]] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"'{word}' is not of the form COLUMN=VALUE")
        values.setdefault(name, []).append(value)
    return values


def _report(options: dict[str, list[str]]) -> None:
    def one(name: str) -> str | None:
        return options[name][0] if name in options else None

    def listed(name: str) -> list[str]:
        return [item.strip() for value in options.get(name, []) for item in value.split(",")]

    printed = one("print")
    if printed is not None:
        require_known("format", printed, FORMATS)
        for name in ("out", "baseline", "published"):
            if name in options:
                raise InputError(f"--{name} has no effect with --print, which prints the main table alone")
    folder, more = Path(options["DIR"][0]), options.get("MORE", [])
    if more and printed is None and "out" not in options:
        raise InputError("a report of several folders needs --out FOLDER, or --print FORMAT")
    results = load(folder, *more).select(
        algorithms=options.get("algorithm", []), where=_grouped(options.get("where", []))
    )
    summary = table(results, rows=listed("rows"), columns=listed("columns"), measures=listed("measure"))
    for warning in warnings_about(results):
        print(f"nukc: warning: {warning}", file=sys.stderr)
    if printed is None:
        page = write_report(
            results,
            one("out") or folder / "report",
            summary=summary,
            baseline=one("baseline"),
            published=one("published"),
        )
        print(f"Wrote {page}, with tables/ and figures/ beside it.", file=sys.stderr)
    sys.stdout.buffer.write(FORMATS[printed or "markdown"](summary).encode())
    sys.stdout.flush()
