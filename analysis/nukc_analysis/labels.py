"""Makes a label mean one algorithm, and an algorithm have one label, across several result folders."""
import dataclasses
import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from .folder import LATER_DEFAULTS, Folder

# An option that is switched off is the same as one that an older folder has no column for.
OFF = {"polish": "false", "fill": "false", "extra_balls_allowed": "0", **LATER_DEFAULTS}


@dataclass(frozen=True, eq=False)
class _Use:
    """A label in one folder."""

    folder: Folder
    label: str
    options: dict[str, str]
    limits: dict[str, str]
    runs: dict[tuple[str, ...], str]  # ids, by instance, seed and repetition

    def shares_a_run(self, other: "_Use") -> bool:
        """A run's id covers its algorithm with all options and limits, but not the label."""
        return any(other.runs.get(slot) == run for slot, run in self.runs.items())

    def differences(self, other: "_Use") -> list[str]:
        """Why the two must not be pooled. Limits alone keep them apart only on a common instance."""
        found = _unequal(self.options, other.options)
        if {slot[0] for slot in self.runs} & {slot[0] for slot in other.runs}:
            found += _unequal(self.limits, other.limits)
        if not found and any(other.runs.get(slot, run) != run for slot, run in self.runs.items()):
            found.append("its code or a limit")
        return found


def _unequal(first: dict[str, str], second: dict[str, str]) -> list[str]:
    return [key for key in {**first, **second} if first.get(key) != second.get(key)]


def _uses(folder: Folder) -> list[_Use]:
    uses = []
    for label, rows in folder.texts.groupby("algorithm", sort=False):
        row = rows.iloc[0]
        columns = folder.option_columns
        options = {column: row[column] for column in columns if row[column] not in ("", OFF.get(column))}
        limits = {
            "time_limit": row["time_limit"],
            "memory_limit": str(folder.provenance.get("memory_limit_mb")),
        }
        slots = rows[["instance_id", "seed", "repetition"]].itertuples(index=False, name=None)
        uses.append(_Use(folder, label, options, limits, dict(zip(slots, rows["run"]))))
    return uses


def _algorithms(folders: Sequence[Folder]) -> list[list[_Use]]:
    """The uses of labels, grouped by the algorithm that they mean."""
    groups: list[list[_Use]] = []
    for folder in folders:
        for use in _uses(folder):
            fitting = [
                group
                for group in groups
                if all(other.folder is not folder and not use.differences(other) for other in group)
            ]
            same = [group for group in fitting if any(map(use.shares_a_run, group))]
            same += [group for group in fitting if any(other.label == use.label for other in group)]
            if same:
                same[0].append(use)
            else:
                groups.append([use])
    return groups


def settle_labels(folders: Sequence[Folder]) -> tuple[list[Folder], dict[str, list[str]]]:
    """The folders with their labels changed where needed, and by label the notes on a change or doubt."""
    groups = _algorithms(folders)
    labels: dict[Folder, dict[str, str]] = {folder: {} for folder in folders}
    notes = {}
    for group in groups:
        first = group[0]
        rivals = [other for other in groups if other is not group and other[0].label == first.label]
        label = f"{first.label} [{first.folder.name}]" if rivals else first.label
        for use in group:
            labels[use.folder][use.label] = label
        notes[label] = _pooling_notes(label, group)
        if rivals:
            pairs = itertools.product(group, itertools.chain(*rivals))
            reasons = sorted({reason for own, other in pairs for reason in own.differences(other)})
            notes[label].append(
                f"{first.label} differs between the experiments in {', '.join(reasons) or 'its options'}, "
                "so it is kept apart, with the experiment in brackets."
            )
    return [_relabeled(folder, labels[folder]) for folder in folders], notes


def _pooling_notes(label: str, group: Sequence[_Use]) -> list[str]:
    first, *others = group
    notes = [
        f"{use.label} of {use.folder.name} is the same algorithm as {label}, and is shown as that."
        for use in others
        if use.label != first.label
    ]
    if len({use.limits["memory_limit"] for use in group}) > 1:  # time limits show in the rows themselves
        notes.append("Runs with different memory limits are pooled.")
    if first.options.get("base_algorithm") == "external" and not all(map(first.shares_a_run, others)):
        notes.append(f"{label} is pooled over experiments that do not show whether its code was the same.")
    return notes


def _relabeled(folder: Folder, labels: dict[str, str]) -> Folder:
    algorithms = [labels[label] for label in folder.provenance["algorithms"] if label in labels]
    return dataclasses.replace(
        folder,
        texts=folder.texts.assign(algorithm=folder.texts["algorithm"].map(labels)),
        provenance={**folder.provenance, "algorithms": algorithms},
    )
