"""Data frames. The reader of tables chooses their columns, as it would in a file."""
from typing import Any

from . import _core
from ._arrays import npy_pieces
from ._options import Typed, warn, with_path_bytes
from ._weights import weighted

NAME = "the data frame"

# Writing a larger frame as text would take longer than most runs, so its first rows stand for it.
MOST_ROWS_AS_TEXT = 5000


def is_positional(axis: Any) -> bool:
    return axis.name is None and axis.dtype.kind in "iu"


def names_on(axis: Any) -> list[str]:
    return (
        []
        if is_positional(axis) and axis.tolist() == list(range(len(axis)))
        else [str(name) for name in axis]
    )


def with_index_as_column(frame: Any) -> Any:
    """An index that is named, or is no mere row number, may name the points."""
    if frame.index.nlevels == 1 and is_positional(frame.index):
        return frame
    if frame.index.nlevels == 1 and frame.index.name is None:
        frame = frame.rename_axis("name" if "name" not in frame else "index")
    return frame.reset_index(drop=any(name in frame for name in frame.index.names))


def with_numbers_as_names(frame: Any, typed: Typed) -> Any:
    """An index of numbers is no coordinate unless an option says so, whatever it is called."""
    asked = ",".join(typed.get(option, "") for option in ("columns", "label", "weights")).split(",")
    if frame.index.dtype.kind not in "iuf" or is_positional(frame.index) or str(frame.index.name) in asked:
        return frame
    return frame.reset_index(drop=True) if "name" in frame else frame.rename_axis("name")


def csv_pieces(frame: Any) -> list[Any]:
    if is_positional(frame.columns):
        return npy_pieces(NAME, frame)
    # The shortest digits of a narrower float would read back as another number.
    frame = frame.astype({name: "float64" for name, kind in frame.dtypes.items() if kind.kind == "f"})
    return [with_index_as_column(frame).to_csv(index=False).encode(errors="replace")]


def as_text(frame: Any, typed: Typed) -> _core.Subject:
    return _core.from_bytes(
        NAME, csv_pieces(frame), {"header": "yes", "decimal": "point", **with_path_bytes(typed)}, [], [], []
    )


def as_points_like(sample: _core.Subject, frame: Any, typed: Typed) -> _core.Subject | None:
    """The whole frame in the columns that were chosen for its first rows, if they are plain ones."""
    table = with_index_as_column(frame).rename(columns=str)
    axes, labels = sample.axes(), sample.labels()
    if (
        not axes
        or not table.columns.is_unique
        or any(a not in table or table[a].dtype.kind not in "iuf" for a in axes)
    ):
        return None
    if labels:
        naming = [
            name for name in table if list(map(str, table[name].iloc[: len(labels)].fillna(""))) == labels
        ]
        if not naming:
            return None
        labels = list(map(str, table[naming[0]].fillna("")))
    warn(sample.warnings())
    options = {"metric": sample.metric(), "format": "points"}
    options.update((name, typed[name]) for name in ("metric_closure", "assume_metric") if name in typed)
    return _core.from_bytes(NAME, npy_pieces(NAME, table[axes]), options, labels, [], axes)


def as_array(frame: Any, typed: Typed) -> _core.Subject | None:
    """A frame of numbers alone, if it is costs, a matrix, or has no names for its columns."""
    if typed.keys() & {"columns", "label", "weights"} or any(
        kind.kind not in "biuf" for kind in frame.dtypes
    ):
        return None
    labels, site_labels = names_on(frame.index), []
    asked = typed.get("format")
    if asked == "costs":
        site_labels = names_on(frame.columns)
    elif asked != "points" and labels and set(frame.index) == set(frame.columns):
        frame, typed = frame[frame.index], {"format": "matrix", **typed}
    elif asked not in ("matrix", "adjacency") and not is_positional(frame.columns):
        return None
    return _core.from_bytes(NAME, npy_pieces(NAME, frame), typed, labels, site_labels, [])


def from_frame(frame: Any, typed: Typed) -> _core.Subject:
    """`typed` may name a column of weights."""
    if array := as_array(frame, typed):
        return array
    frame = with_numbers_as_names(frame.rename(columns=str), typed)
    if len(frame) <= MOST_ROWS_AS_TEXT or typed.get("format", "points") != "points":
        return as_text(frame, typed)
    try:
        whole = as_points_like(as_text(frame.iloc[:MOST_ROWS_AS_TEXT], typed), frame, typed)
    except ValueError:
        # The reader of tables has the last word, and names the column as well as the row.
        whole = None
    if whole is None or "weights" in typed and typed["weights"] not in frame:
        return as_text(frame, typed)
    return whole if "weights" not in typed else weighted(whole, frame[typed["weights"]])
