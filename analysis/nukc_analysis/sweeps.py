"""Finds the runs that show one parameter's effect with everything else held equal.

An experiment may sweep n in one block and d in another. Pooling both at n = 100 would mix in the effect of d,
so a sweep keeps the settings of the other parameters under which this one runs through the same values.
"""
from dataclasses import dataclass

from .results import Results
from .text import natural_order

# The other parameters mean different things under each of these, so nothing can be held equal.
SOURCES = ("family", "file")


@dataclass(frozen=True)
class Sweep:
    parameter: str
    results: Results

    @property
    def values(self) -> list[str]:
        return natural_order(self.results.texts[self.parameter].unique())

    def at(self, value: str) -> Results:
        return self.results.subset(self.results.texts[self.parameter] == value)

    def notes(self) -> list[str]:
        """Says what the other parameters were."""
        others = {
            name: natural_order(filter(None, self.results.texts[name].unique()))
            for name in self.results.parameters
            if name != self.parameter
        }
        held = [
            f"{name} = {' or '.join(values)}" if len(values) <= 4 else f"{len(values)} values of {name}"
            for name, values in others.items()
            if values
        ]
        return [f"With {'; '.join(held)}."] if held else []


def whole_sweep(results: Results, parameter: str) -> list[Sweep]:
    """All runs that have the parameter, if it varies."""
    sweep = Sweep(parameter, results.subset(results.texts[parameter] != ""))
    return [sweep] if len(sweep.values) > 1 else []


def sweeps_of(results: Results, parameter: str) -> list[Sweep]:
    """One for each set of two or more values that the parameter runs through."""
    if parameter in SOURCES:
        return whole_sweep(results, parameter)
    texts = results.texts[results.texts[parameter] != ""]
    lines: dict[frozenset[str], list[int]] = {}
    for _, values in texts.groupby([name for name in results.parameters if name != parameter], sort=False)[
        parameter
    ]:
        lines.setdefault(frozenset(values), []).extend(values.index)
    return [
        Sweep(parameter, results.subset(results.texts.index.isin(chosen)))
        for values, chosen in lines.items()
        if len(values) > 1
    ]
