"""Lays the finished lines of a table out as LaTeX floats.

A long or wide table becomes several floats under one number. Unlike a longtable, these work in two columns
and can shrink to the line.
"""
import math
import re
from collections.abc import Sequence

from .errors import InputError

ROWS_PER_FLOAT = 30  # with its heading and notes, this many fit on a page of the article class at 12 points
FLOATS_PER_FLUSH = 10  # LaTeX stops with an error when too many floats are waiting for a page


def checked_label(label: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9:._/+-]*", label):
        raise InputError(f"'{label}' cannot be in a LaTeX label; use letters, digits and : . _ / + -")
    return label


def even_parts(count: int, most: int, tail: int = 0) -> list[range]:
    """Splits `count` things into few parts of about equal size. The last `tail` are not split off."""
    size = math.ceil(count / math.ceil(count / most)) if count else 1
    starts = [0, *range(size, count - tail, size)]
    return [range(start, end) for start, end in zip(starts, [*starts[1:], count])]


def floats(caption: str, label: str, tabulars: Sequence[Sequence[str]], notes: str) -> str:
    """A float for the lines of each tabular. All arguments are LaTeX already."""
    lines = [r"% Needs \usepackage{booktabs,graphicx}"]
    for number, tabular in enumerate(tabulars):
        first = rf"\caption{{{caption}}}\label{{{checked_label(label)}}}"
        later = rf"\tablename~\ref{{{label}}} (continued)\par"
        lines += [r"\clearpage"] if number and number % FLOATS_PER_FLUSH == 0 else []
        lines += [
            r"\begin{table}",
            r"\centering",
            later if number else first,
            r"\smallskip\small\setlength{\tabcolsep}{4pt}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            *tabular[:-1],
            tabular[-1] + "}",
        ]
        if notes and number == len(tabulars) - 1:
            lines.append(rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {notes}}}")
        lines.append(r"\end{table}")
    return "\n".join([*lines, ""])
