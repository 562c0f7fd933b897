"""A finished table, and its rendering in each format. All text is plain until a renderer escapes it."""
import csv
import html
import io
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .escape import csv_text, latex_text, markdown_text


@dataclass(frozen=True)
class Cell:
    text: str
    # What CSV gets in place of the text: one column for each key, which is a suffix of the column's title.
    data: Mapping[str, float | str | None] | None = None
    bold: bool = False


@dataclass(frozen=True)
class Column:
    title: str
    group: str = ""  # a heading over this column and its neighbors of the same group
    numeric: bool = True

    @property
    def full_title(self) -> str:
        return f"{self.group}: {self.title}" if self.group else self.title


@dataclass(frozen=True)
class Table:
    """Made by `table` and `compare`. Only the four `to_` methods are public."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = field(default=())

    def to_markdown(self) -> str:
        """A pipe table, then its notes."""
        groups = {column.group for column in self.columns} - {""}
        shared = groups.pop() if len(groups) == 1 else ""  # said once, since there are no headings that span
        notes = " ".join([f"Cells: {shared}.", *self.notes] if shared else self.notes)
        lines = [
            [markdown_text(column.title if shared else column.full_title) for column in self.columns],
            ["---:" if column.numeric else "---" for column in self.columns],
        ]
        lines += [
            [f"**{markdown_text(cell.text)}**" if cell.bold else markdown_text(cell.text) for cell in row]
            for row in self._shown_rows()
        ]
        grid = "".join(f"| {' | '.join(line)} |\n" for line in lines)
        return grid + (f"\n{markdown_text(notes)}\n" if notes else "")

    def to_csv(self) -> str:
        """The same rows with unrounded numbers; an interval or a mark has a column of its own."""
        rows = [[cell.data or {"": cell.text} for cell in row] for row in self.rows]
        fields = [
            (index, key)
            for index in range(len(self.columns))
            for key in dict.fromkeys(itertools.chain([""], *(row[index] for row in rows)))
        ]
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(csv_text(f"{self.columns[index].full_title} {key}".rstrip()) for index, key in fields)
        writer.writerows([_csv_field(row[index].get(key)) for index, key in fields] for row in rows)
        return text.getvalue()

    def to_latex(self) -> str:
        """A `table` float that needs booktabs and graphicx, and shrinks if it is wider than the line."""
        alignment = "".join("r" if column.numeric else "l" for column in self.columns)
        body = [
            " & ".join(
                rf"\textbf{{{latex_text(cell.text)}}}" if cell.bold else latex_text(cell.text) for cell in row
            )
            + r" \\"
            for row in self._shown_rows()
        ]
        notes = [rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {latex_text(' '.join(self.notes))}}}"]
        return "\n".join(
            [
                r"% Needs \usepackage{booktabs,graphicx}",
                r"\begin{table}",
                r"\centering",
                rf"\caption{{{latex_text(self.title)}}}",
                r"\smallskip\small\setlength{\tabcolsep}{4pt}",
                r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
                rf"\begin{{tabular}}{{{alignment}}}",
                r"\toprule",
                *self._latex_groups(),
                " & ".join(latex_text(column.title) for column in self.columns) + r" \\",
                r"\midrule",
                *body,
                r"\bottomrule",
                r"\end{tabular}}",
                *(notes if self.notes else []),
                r"\end{table}",
                "",
            ]
        )

    def to_html(self) -> str:
        """A `table` element, then its notes."""

        def line(tag: str, cells: Sequence[Cell]) -> str:
            return "<tr>" + "".join(_html_cell(tag, *pair) for pair in zip(self.columns, cells)) + "</tr>\n"

        head = line("th", [Cell(column.title) for column in self.columns])
        if any(column.group for column in self.columns):
            head = (
                "<tr>"
                + "".join(
                    f'<th class="group" colspan="{span}">{html.escape(group)}</th>'
                    for group, span in self._groups()
                )
                + "</tr>\n"
                + head
            )
        body = "".join(line("td", row) for row in self._shown_rows())
        notes = f'<p class="notes">{html.escape(" ".join(self.notes))}</p>\n' if self.notes else ""
        return f"<table>\n<thead>\n{head}</thead>\n<tbody>\n{body}</tbody>\n</table>\n{notes}"

    def _shown_rows(self) -> list[list[Cell]]:
        """The rows, without the leading names that repeat those of the row above."""
        names = len(list(itertools.takewhile(lambda column: not column.numeric, self.columns)))
        shown = [list(row) for row in self.rows]
        for above, row, target in zip(self.rows, self.rows[1:], shown[1:]):
            for index in range(names - 1):
                if row[index].text != above[index].text:
                    break
                target[index] = Cell("")
        return shown

    def _groups(self) -> list[tuple[str, int]]:
        return [
            (group, len(list(members)))
            for group, members in itertools.groupby(column.group for column in self.columns)
        ]

    def _latex_groups(self) -> list[str]:
        headings, rules, start = [], "", 1
        for group, span in self._groups():
            headings.append(rf"\multicolumn{{{span}}}{{c}}{{{latex_text(group)}}}")
            rules += rf"\cmidrule(lr){{{start}-{start + span - 1}}}" if group else ""
            start += span
        return [" & ".join(headings) + r" \\", rules] if rules else []


def _csv_field(value: float | str | None) -> str:
    if value is None:
        return ""
    return csv_text(value) if isinstance(value, str) else f"{value:.12g}"


def _html_cell(tag: str, column: Column, cell: Cell) -> str:
    text = f"<b>{html.escape(cell.text)}</b>" if cell.bold else html.escape(cell.text)
    return f'<{tag} class="number">{text}</{tag}>' if column.numeric else f"<{tag}>{text}</{tag}>"
