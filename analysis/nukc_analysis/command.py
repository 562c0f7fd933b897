"""The second half of `nukc report`. The program has read the options, and passes each on as NAME=VALUE."""
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from .errors import InputError, require_known
from .instances import instance_table
from .latex import checked_label
from .names import read_names
from .provenance import warnings_about
from .report import write_report
from .results import Results, load
from .summary import table

FORMATS = ("markdown", "csv", "latex")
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


def _warn(warning: str) -> None:
    print(f"nukc: warning: {warning}", file=sys.stderr)


def _assignments(words: Sequence[str], known: Sequence[str]) -> dict[str, str]:
    """Splits each LABEL=NAME after the longest label that exists, since both sides may hold = themselves."""
    names = {}
    for word in words:
        if "=" not in word:
            raise InputError(f"'{word}' is not of the form LABEL=NAME")
        labels = [label for label in known if word.startswith(f"{label}=")]
        label = max(labels, key=len, default=word.partition("=")[0])
        names[label] = word.removeprefix(f"{label}=")
    return names


def _named(results: Results, options: dict[str, list[str]]) -> Results:
    known = results.nameable
    names, latex = read_names(Path(options["names"][0])) if "names" in options else ({}, {})
    if unused := [label for label in names if label not in known]:  # one file may serve several reports
        _warn(f"{options['names'][0]}: these runs have nothing called {', '.join(unused)}")
    names, latex = ({label: name for label, name in own.items() if label in known} for own in (names, latex))
    typed = _assignments(options.get("name", []), known)
    latex = {label: markup for label, markup in latex.items() if label not in typed}
    return results.named(names | typed, latex=latex | _assignments(options.get("latex-name", []), known))


def _refuse_idle_options(options: dict[str, list[str]]) -> None:
    if "print" not in options:
        if "MORE" in options and "out" not in options:
            raise InputError("a report of several folders needs --out FOLDER, or --print FORMAT")
        return
    require_known("format", options["print"][0], FORMATS)
    for name in ("out", "baseline", "published"):
        if name in options:
            raise InputError(f"--{name} has no effect with --print, which prints the main table alone")
    for name in ("rows", "columns", "measure"):
        if name in options and "per-instance" in options:
            raise InputError(f"--{name} has no effect on the table that --per-instance prints")
    if "label-prefix" in options and options["print"] != ["latex"]:
        raise InputError(f"--label-prefix has no effect with --print {options['print'][0]}")


def _report(options: dict[str, list[str]]) -> None:
    def one(name: str) -> str | None:
        return options[name][0] if name in options else None

    def listed(name: str) -> list[str]:
        return [item.strip() for value in options.get(name, []) for item in value.split(",")]

    _refuse_idle_options(options)
    folder, per_instance, prefix = Path(options["DIR"][0]), one("per-instance"), one("label-prefix")
    results = load(folder, *options.get("MORE", [])).select(
        algorithms=options.get("algorithm", []), where=_grouped(options.get("where", []))
    )
    results = _named(results, options)
    summary = table(results, rows=listed("rows"), columns=listed("columns"), measures=listed("measure"))
    shown = summary if per_instance is None else instance_table(results, measure=per_instance)
    for warning in warnings_about(results):
        _warn(warning)
    if "print" not in options:
        page = write_report(
            results,
            one("out") or folder / "report",
            summary=summary,
            baseline=one("baseline"),
            published=one("published"),
            per_instance=per_instance,
            label_prefix=prefix,
        )
        print(f"Wrote {page}, with tables/ and figures/ beside it.", file=sys.stderr)
    if one("print") == "latex":
        name = "summary" if shown is summary else "instances"
        text = shown.to_latex("" if prefix is None else checked_label(prefix) + name)
    else:
        text = shown.to_csv() if one("print") == "csv" else shown.to_markdown()
    sys.stdout.buffer.write(text.encode())
    sys.stdout.flush()
