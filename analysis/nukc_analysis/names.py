"""Display names: what tables and figures call an algorithm, a family, a file, an instance or a column."""
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import pandas as pd

from .errors import InputError, require_known
from .escape import Markup, joined
from .folder import EXPERIMENT
from .reading import read_csv

ALGORITHM_COLUMNS = ("algorithm", "base_algorithm")
# The columns whose values are names. Those of the others are numbers and keywords.
NAMED_COLUMNS = (*ALGORITHM_COLUMNS, "family", "file", "instance", EXPERIMENT, "problem")
SHOWN_NAME = "shown name"  # the column of `Results.frame` with the algorithm's display name
FILE_COLUMNS = ("label", "name", "latex")


def _keys(column: str, value: str) -> list[str]:
    """What a value may be named by, the most exact first. A variant takes its name from its base."""
    if column == "file":
        return [value, PurePosixPath(value).name, PurePosixPath(value).stem]
    if column in ALGORITHM_COLUMNS:
        options = [match.start() for match in re.finditer(r"\+| \S+=| \[", value)]
        return [value, *(value[:start] for start in reversed(options))]
    return [value] if column in NAMED_COLUMNS else []


def short_files(files: Iterable[str]) -> dict[str, str]:
    """Each file without its folder and extension, unless another would then have the same name."""
    stems = {file: PurePosixPath(file).stem for file in files}
    uses = Counter(stems.values())
    return {file: stem if uses[stem] == 1 else file for file, stem in stems.items()}


def nameable(texts: pd.DataFrame, experiments: Iterable[str]) -> list[str]:
    keys = (
        key for column in NAMED_COLUMNS for value in texts[column].unique() for key in _keys(column, value)
    )
    return [key for key in dict.fromkeys([*keys, *experiments, *texts.columns]) if key]


@dataclass(frozen=True)
class Names:
    given: Mapping[str, str] = field(default_factory=dict)

    def column(self, name: str, default: str = "") -> str:
        return self.given.get(name, default or name)

    def columns(self, names: Iterable[str]) -> str:
        return joined(" and ", map(self.column, names))

    def value(self, column: str, value: str, default: str = "") -> str:
        for key in _keys(column, value):
            if key in self.given:
                return self.given[key] + (value.removeprefix(key) if column in ALGORITHM_COLUMNS else "")
        return default or value

    def algorithm(self, label: str) -> str:
        return self.value("algorithm", label)

    def equation(self, column: str, values: Iterable[str]) -> str:
        """As in "family = road or uniform"."""
        return self.column(column) + " = " + joined(" or ", (self.value(column, value) for value in values))

    def extended(self, names: Mapping[str, str], latex: Mapping[str, str], known: Sequence[str]) -> "Names":
        given = dict(self.given)
        for key in (*names, *latex):
            require_known("thing to name", key, known)
            plain = names.get(key, given.get(key, key))
            if not plain.strip():
                raise InputError(f"the name for '{key}' is empty")
            if key in latex:  # the braces keep a switch such as \itshape to the name
                given[key] = Markup(plain, f"{{{_checked(key, latex[key])}}}")
            else:
                given[key] = plain
        return Names(given)

    def require_distinct(self, labels: Iterable[str]) -> None:
        seen: dict[str, str] = {}
        for label in labels:
            name = self.algorithm(label)
            if seen.setdefault(name, label) != label:
                raise InputError(f"'{seen[name]}' and '{label}' would both be shown as '{name}'")


def _checked(key: str, markup: str) -> str:
    """Refuses the slips that would break a whole table, with an error of LaTeX that points elsewhere."""
    bare = rest = re.sub(r"\\.", "", markup)
    while (shorter := re.sub(r"\{[^{}]*\}", "", rest)) != rest:
        rest = shorter
    if not markup.strip() or re.search(r"[{}]|\\$", rest) or re.search("[%&#]", bare) or bare.count("$") % 2:
        raise InputError(
            f"the LaTeX for '{key}' is empty, or has an unmatched brace or $, or a bare %, & or #: {markup}"
        )
    return markup


def read_names(path: Path) -> tuple[dict[str, str], dict[str, str]]:
    """The plain names and the LaTeX ones in a CSV file."""
    rows = read_csv(path, FILE_COLUMNS[:2])
    for column in rows.columns:
        require_known(f"column in {path}:", column, FILE_COLUMNS)
    names, latex = {}, {}
    for line, row in rows.iterrows():
        label = row["label"]
        if label in names:
            raise InputError(f"{path}:{line}: '{label}' has a name already")
        names[label] = row["name"] or label
        if row.get("latex"):
            try:
                latex[label] = _checked(label, row["latex"])
            except InputError as error:
                raise InputError(f"{path}:{line}: {error}") from None
    return names, latex
