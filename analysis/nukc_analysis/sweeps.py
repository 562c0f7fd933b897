"""Finds the runs that show one parameter's effect with everything else held equal.

An experiment may sweep n in one block and d in another. Pooling both at n = 100 would mix in the effect of d,
so a sweep keeps the settings of the other parameters under which this one runs through the same values.
Parameters that only move together, such as paired radii and counts, make one sweep.
"""
import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from .escape import joined
from .results import Results
from .text import natural_key, natural_order

# The other parameters mean different things under each of these, so nothing can be held equal.
SOURCES = ("family", "file")
MOST_VALUES_NAMED = 4  # in a note; more are counted
NOT_SET = "not set"

# The values of some parameters.
Values = tuple[str, ...]


@dataclass(frozen=True)
class Sweep:
    parameter: str
    results: Results
    partners: tuple[str, ...] = ()  # the parameters that move together with it

    @property
    def parameters(self) -> list[str]:
        return [self.parameter, *self.partners]

    @property
    def name(self) -> str:
        return " and ".join(self.parameters)

    @property
    def title(self) -> str:
        return self.results.names.columns(self.parameters)

    @property
    def settings(self) -> list[Values]:
        found = set(self.results.texts[self.parameters].itertuples(index=False, name=None))
        return sorted(found, key=lambda values: [natural_key(value) for value in values])

    @property
    def values(self) -> list[str]:
        return natural_order(self.results.texts[self.parameter].unique())

    def at(self, *values: str) -> Results:
        """The runs with these values of the parameter and, if given, of its partners."""
        given = self.results.texts[self.parameters[: len(values)]]
        return self.results.subset((given == list(values)).all(axis=1))

    def notes(self) -> list[str]:
        """Says what the other parameters were, in words that hold for every run."""
        held = []
        for name in self.results.parameters:
            values = natural_order(self.results.texts[name].unique())
            if name in self.parameters or values == [""]:
                continue
            named = [value for value in values if value]
            unset = [NOT_SET] if "" in values else []
            if len(named) <= MOST_VALUES_NAMED:
                held.append(self.results.names.equation(name, named + unset))
            else:
                several = f"{len(named)} values of " + self.results.names.column(name)
                held.append(joined(" or ", [several, *unset]))
        return ["With " + joined("; ", held) + "."] if held else []


def whole_sweep(results: Results, parameter: str) -> list[Sweep]:
    """All runs that have the parameter, if it varies."""
    sweep = Sweep(parameter, results.subset(results.texts[parameter] != ""))
    return [sweep] if len(sweep.values) > 1 else []


def sweeps_of(results: Results, parameter: str) -> list[Sweep]:
    """One for each set of two or more values that the parameter runs through while no other moves."""
    if parameter in SOURCES:
        return whole_sweep(results, parameter)
    if parameter not in results.parameters:
        return []
    moving = [results.parameters.index(parameter)]
    return _sweeps(results, moving, _lines(list(dict.fromkeys(_settings(results))), moving))


def joint_sweeps(results: Results) -> list[Sweep]:
    """The sweeps of several parameters at once, between settings that fewer parameters do not link."""
    by_source: dict[Values, list[Values]] = {}
    for setting in dict.fromkeys(_settings(results)):
        by_source.setdefault(setting[: len(SOURCES)], []).append(setting)
    lines: dict[tuple[int, ...], list[list[Values]]] = {}
    for settings in by_source.values():
        for moving, line in _joint_lines(settings):
            lines.setdefault(moving, []).append(line)
    return [sweep for moving, own in lines.items() for sweep in _sweeps(results, moving, own)]


def _settings(results: Results) -> list[Values]:
    return list(results.texts[results.parameters].itertuples(index=False, name=None))


def _lines(settings: Sequence[Values], moving: Sequence[int]) -> list[list[Values]]:
    """The sets of settings that differ in each of the `moving` places, and in no other."""
    lines: dict[Values, list[Values]] = {}
    for setting in settings:
        if all(setting[place] for place in moving):
            held = tuple(value for place, value in enumerate(setting) if place not in moving)
            lines.setdefault(held, []).append(setting)
    return [
        line for line in lines.values() if all(len({one[place] for one in line}) > 1 for place in moving)
    ]


def _joint_lines(settings: Sequence[Values]) -> list[tuple[tuple[int, ...], list[Values]]]:
    varying = [place for place, values in enumerate(zip(*settings)) if len(set(values) - {""}) > 1]
    component = {setting: number for number, setting in enumerate(settings)}  # equal for linked settings
    joint = []
    for size in range(1, len(varying) + 1):
        # A line whose settings are mostly linked already would only repeat the sweeps that link them.
        found = [
            (moving, line)
            for moving in itertools.combinations(varying, size)
            for line in _lines(settings, moving)
            if 2 * len({component[setting] for setting in line}) > len(line)
        ]
        joint += found if size > 1 else []
        for _, line in found:
            linked = {component[setting] for setting in line}
            if len(linked) > 1:
                first = min(linked)
                component = {one: first if old in linked else old for one, old in component.items()}
        if len(set(component.values())) == 1:
            break
    return joint


def _sweeps(results: Results, moving: Sequence[int], lines: Sequence[Sequence[Values]]) -> list[Sweep]:
    """Pools the lines that run through the same values."""
    pooled: dict[frozenset[Values], set[Values]] = {}
    for line in lines:
        values = frozenset(tuple(setting[place] for place in moving) for setting in line)
        pooled.setdefault(values, set()).update(line)
    first, *partners = (results.parameters[place] for place in moving)
    settings = _settings(results)
    return [
        Sweep(first, results.subset([setting in chosen for setting in settings]), tuple(partners))
        for chosen in pooled.values()
    ]
