"""Reads the files of a result folder, and says exactly where one is broken."""
import csv
import errno
import json
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from .errors import InputError
from .escape import text_from_csv

FORMAT_VERSION = 3
# A new look-up of the path nearly always helps at once. The rest is for a file that many shards replace.
STALE_PAUSES_SECONDS = (0.01, 0.1, 1.0)

T = TypeVar("T")


def retry_if_stale(read: Callable[[], T]) -> T:
    """On NFS, reading fails with ESTALE if another machine replaces the file meanwhile, as a sweep does."""
    for pause in STALE_PAUSES_SECONDS:
        try:
            return read()
        except OSError as error:
            if error.errno != errno.ESTALE:
                raise
        time.sleep(pause)
    return read()


def read_csv(path: Path, required: Sequence[str]) -> pd.DataFrame:
    """Every field as text, so that a label such as NA or 1e3 stays as typed. The index is the line number."""
    rows: dict[int, list[str]] = {}
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        reader = csv.reader(file, strict=True)
        try:
            header = [text_from_csv(name) for name in next(reader, [])]
            _check_header(path, header, required)
            for row in filter(any, reader):
                if len(row) != len(header):
                    raise csv.Error(f"{len(row)} fields, but the header has {len(header)}")
                rows[reader.line_num] = [text_from_csv(field) if field[:1] == "'" else field for field in row]
        except csv.Error as error:
            raise InputError(f"{path}:{reader.line_num}: {error}") from error
    return pd.DataFrame(list(rows.values()), index=list(rows), columns=header, dtype=object)


def _check_header(path: Path, header: Sequence[str], required: Sequence[str]) -> None:
    for name in required:
        if name not in header:
            raise InputError(f"{path}:1: the header has no column '{name}' (fields are separated by commas)")
    for name in header:
        if header.count(name) > 1:
            raise InputError(f"{path}:1: the header has the column '{name}' twice")


def numbers(path: Path, texts: pd.Series) -> pd.Series:
    """A column of `read_csv` as numbers; an empty field is NaN."""
    values = []
    for line, text in texts.items():
        try:
            values.append(float(text or "nan"))
        except ValueError:
            raise InputError(
                f"{path}:{line}: '{text}' in the column '{texts.name}' is not a number"
            ) from None
    return pd.Series(values, index=texts.index, dtype=float)


def read_provenance(path: Path) -> dict[str, Any]:
    try:
        provenance = json.loads(path.read_bytes())
    except ValueError as error:
        raise InputError(f"{path}: not JSON: {error}") from error
    version = provenance.get("format_version") if isinstance(provenance, dict) else None
    if not isinstance(version, int):
        raise InputError(f"{path}: there is no format_version")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path}: the folder has format version {version}, and this nukc reads up to "
            f"{FORMAT_VERSION}; use a newer one"
        )
    shapes = {
        "name": str,
        "planned_runs": int,
        "parameters": list,
        "algorithms": list,
        "counters": list,
        "environments": list,
    }
    for key, shape in shapes.items():
        if not isinstance(provenance.get(key), shape):
            raise InputError(f"{path}: '{key}' is missing or has the wrong type")
    return dict(provenance)
