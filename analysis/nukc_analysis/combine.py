"""Several result folders as one set of runs, in which each run and each instance's reference occur once."""
import dataclasses
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from .folder import EXPERIMENT, FINISHED, LATER_DEFAULTS, Folder
from .labels import settle_labels

TOLERANCE = 1e-7  # relative; the one that the harness judges by
LISTS = ("parameters", "algorithms", "algorithm_options", "algorithm_parameters", "counters")


def combine(given: Sequence[Folder]) -> tuple[Folder, list[Folder], dict[str, list[str]]]:
    """The runs of all, the folders under their final names and labels, and the notes on each label."""
    folders, notes = settle_labels(_with_own_columns(_with_distinct_names(given)))
    texts = pd.concat([folder.texts for folder in folders], ignore_index=True).fillna("")
    values = pd.concat([folder.values for folder in folders], ignore_index=True)
    provenance = {
        key: list(dict.fromkeys(item for folder in folders for item in folder.provenance[key]))
        for key in LISTS
    }
    for option in provenance["algorithm_options"]:
        is_unsaid = (texts[option] == "") & (texts["base_algorithm"] != "external")
        texts[option] = texts[option].mask(is_unsaid, LATER_DEFAULTS.get(option, ""))
    for parameter in provenance["parameters"]:  # a folder has no column for what its experiment left unsaid
        known = texts[parameter].mask(texts[parameter] == "").groupby(texts["instance_id"]).transform("first")
        texts[parameter] = known.fillna("")
    _share_references(texts, values)
    again = texts["run"].duplicated()
    name = " + ".join(folder.name for folder in folders)
    return Folder(folders[0].path, name, texts[~again], values[~again], provenance, ""), folders, notes


def _with_distinct_names(folders: Sequence[Folder]) -> list[Folder]:
    """Folders whose experiments have the same name go by their own names, or else by their paths."""
    names = [folder.name for folder in folders]
    for others in (
        [folder.path.resolve().name for folder in folders],
        [str(folder.path) for folder in folders],
    ):
        uses = Counter(names)
        names = [name if uses[name] == 1 else other for name, other in zip(names, others)]
    return [dataclasses.replace(folder, name=name) for folder, name in zip(folders, names)]


def _with_own_columns(folders: Sequence[Folder]) -> list[Folder]:
    """Prefixes a parameter or a user's counter whose name another column has, as the harness does."""
    options = {name for folder in folders for name in folder.provenance["algorithm_options"]}
    taken = {EXPERIMENT, *options, *(name for folder in folders for name in folder.provenance["parameters"])}
    renamed = []
    for folder in folders:
        provenance = dict(folder.provenance)
        columns: dict[str, str] = {}
        for key, prefix, others in (
            ("parameters", "param_", options),
            ("algorithm_parameters", "param_", taken),
            ("counters", "stat_", taken),
        ):
            columns |= {name: prefix + name for name in provenance[key] if name in others}
            provenance[key] = [columns.get(name, name) for name in provenance[key]]
        texts = folder.texts.rename(columns=columns).assign(**{EXPERIMENT: folder.name})
        values = folder.values.rename(columns=columns)
        renamed.append(dataclasses.replace(folder, texts=texts, values=values, provenance=provenance))
    return renamed


def _share_references(texts: pd.DataFrame, values: pd.DataFrame) -> None:
    """Gives each instance a proved optimum if a folder has one, and else the largest bound."""
    instances = texts["instance_id"]

    def over_instance(column: pd.Series, statistic: str) -> pd.Series:
        return column.groupby(instances).transform(statistic)

    solutions = values["value"].where(texts["status"].isin(FINISHED) & ~(values["extra_balls"] > 0))
    optimum = over_instance(values["reference"].where(texts["reference_kind"] == "optimum"), "first")
    largest = over_instance(values["reference"], "max")
    reference = optimum.fillna(largest)
    # One folder's solution may meet another's bound.
    is_optimum = optimum.notna() | (reference >= over_instance(solutions, "min"))
    texts["reference_kind"] = np.where(is_optimum, "optimum", "bound")
    changed = reference.notna() & (reference != values["reference"])
    ratio = (values["value"] / reference).mask(values["value"] == reference, 1.0)
    for column, new in (("reference", reference), ("ratio", ratio)):
        values.loc[changed, column] = new[changed]
        texts.loc[changed, column] = ["" if np.isnan(number) else repr(number) for number in new[changed]]
    refuted = largest > solutions * (1 + TOLERANCE)
    texts.loc[refuted & (texts["fault"] == ""), "fault"] = "another folder's reference is above this solution"
