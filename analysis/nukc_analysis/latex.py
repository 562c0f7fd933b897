"""Lays the finished lines of a table out as LaTeX floats.

A long table becomes several floats under one number. Unlike a longtable, these work in two columns and can
shrink to the line.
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


def float_rows(count: int, summary_rows: int) -> list[range]:
    """The rows of each float, in parts of about equal length. The summary is not split off."""
    size = math.ceil(count / math.ceil(count / ROWS_PER_FLOAT)) if count else 1
    starts = [0, *range(size, count - summary_rows, size)]
    return [range(start, end) for start, end in zip(starts, [*starts[1:], count])]


def floats(caption: str, label: str, head: Sequence[str], bodies: Sequence[Sequence[str]], notes: str) -> str:
    """`head` runs from the start of the tabular to its first row. All arguments are LaTeX already."""
    lines = [r"% Needs \usepackage{booktabs,graphicx}"]
    for number, body in enumerate(bodies):
        first = rf"\caption{{{caption}}}\label{{{checked_label(label)}}}"
        later = rf"\tablename~\ref{{{label}}} (continued)\par"
        lines += [r"\clearpage"] if number and number % FLOATS_PER_FLUSH == 0 else []
        lines += [
            r"\begin{table}",
            r"\centering",
            later if number else first,
            r"\smallskip\small\setlength{\tabcolsep}{4pt}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            *head,
            *body,
            r"\bottomrule",
            r"\end{tabular}}",
        ]
        if notes and number == len(bodies) - 1:
            lines.append(rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {notes}}}")
        lines.append(r"\end{table}")
    return "\n".join([*lines, ""])
