"""What a run was to make least: the dilation, the count of one class, or the outliers.

Ratios of different objectives measure different things, so no figure of a report pools them.
"""
from collections.abc import Iterable

DILATION = "dilation"
GOALS = {DILATION: "least dilation", "count": "fewest balls", "outliers": "fewest outliers"}
VALUES = {"count": "the number of balls in the class", "outliers": "the number or weight of the outliers"}


def goal(objective: str) -> str:
    return GOALS.get(objective, objective)


def objective_notes(objectives: Iterable[str]) -> list[str]:
    present = set(objectives)
    return [
        f"For the {goal(objective)}, the value and its ratio are those of {value}."
        for objective, value in VALUES.items()
        if objective in present
    ]
