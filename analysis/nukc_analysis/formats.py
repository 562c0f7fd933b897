"""A finished table, and its rendering in each format. All text is plain until a renderer escapes it."""
import csv
import html
import io
import itertools
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .escape import csv_text, joined, latex_text, markdown_text
from .latex import ROWS_PER_FLOAT, even_parts, floats
from .text import slug

# In CSV these stand after all other columns, which thus keep the positions that released versions gave them.
TRAILING_KEYS = ("from", "to", "spread")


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
    block: str = ""  # LaTeX keeps the columns of a block in one float, and repeats those of none in each

    @property
    def full_title(self) -> str:
        return f"{self.group}: {self.title}" if self.group else self.title


@dataclass(frozen=True)
class Table:
    """Made by `table`, `instance_table` and `compare`. Only the four `to_` methods are public."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = field(default=())
    summary_rows: int = 0  # so many of the last rows stand below a rule
    blocks_per_float: int = 0  # if set, LaTeX continues further blocks of columns in another float
    source: str = ""  # the runs that it was made from, which tells its label from those of like tables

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
        fields.sort(key=lambda place: place[1] in TRAILING_KEYS)
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(csv_text(f"{self.columns[index].full_title} {key}".rstrip()) for index, key in fields)
        writer.writerows([_csv_field(row[index].get(key)) for index, key in fields] for row in rows)
        return text.getvalue()

    def to_latex(self, label: str = "") -> str:
        """A `table` float, or several if it is long. It needs booktabs and graphicx, and shrinks to the line.

        The default `label` follows from the title, the headings and the choice of runs, not from the numbers.
        """
        tabulars = [
            part._tabular(rows)
            for part in self._narrow_parts()
            for rows in even_parts(len(self.rows), ROWS_PER_FLOAT, self.summary_rows)
        ]
        identity = repr([self.source, self.title, *(column.full_title for column in self.columns)])
        label = label or f"tab:{slug(self.title)}-{zlib.crc32(identity.encode()):08x}"
        return floats(latex_text(self.title), label, tabulars, latex_text(joined(" ", self.notes)))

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
        lines = [line("td", row) for row in self._shown_rows()]
        if self.summary_rows:
            lines.insert(-self.summary_rows, "</tbody>\n<tbody>\n")
        body = "".join(lines)
        notes = f'<p class="notes">{html.escape(" ".join(self.notes))}</p>\n' if self.notes else ""
        return f"<table>\n<thead>\n{head}</thead>\n<tbody>\n{body}</tbody>\n</table>\n{notes}"

    def _shown_rows(self, part: range | None = None) -> list[list[Cell]]:
        """The rows, or some of them, without the leading names that repeat those of the row above."""
        names = len(list(itertools.takewhile(lambda column: not column.numeric, self.columns)))
        rows = self.rows if part is None else [self.rows[index] for index in part]
        shown = [list(row) for row in rows]
        for above, row, target in zip(rows, rows[1:], shown[1:]):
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

    def _narrow_parts(self) -> list["Table"]:
        """Tables that share the blocks of columns between them. Each has all columns that are in no block."""
        blocks = list(dict.fromkeys(column.block for column in self.columns if column.block))
        if not self.blocks_per_float:
            return [self]
        parts = []
        for chosen in even_parts(len(blocks), self.blocks_per_float):
            kept = [not column.block or blocks.index(column.block) in chosen for column in self.columns]
            rows = [list(itertools.compress(row, kept)) for row in self.rows]
            parts.append(replace(self, columns=list(itertools.compress(self.columns, kept)), rows=rows))
        return parts

    def _tabular(self, rows: range) -> list[str]:
        alignment = "".join("r" if column.numeric else "l" for column in self.columns)
        body = [_latex_row(row) for row in self._shown_rows(rows)]
        if self.summary_rows and rows.stop == len(self.rows):
            body.insert(-self.summary_rows, r"\midrule")
        return [
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            *self._latex_groups(),
            _latex_row([Cell(column.title) for column in self.columns]),
            r"\midrule",
            *body,
            r"\bottomrule",
            r"\end{tabular}",
        ]

    def _latex_groups(self) -> list[str]:
        headings, rules, start = [], "", 1
        for group, span in self._groups():
            headings.append(rf"\multicolumn{{{span}}}{{c}}{{{latex_text(group)}}}")
            rules += rf"\cmidrule(lr){{{start}-{start + span - 1}}}" if group else ""
            start += span
        return [" & ".join(headings) + r" \\", rules] if rules else []


def _latex_row(cells: Sequence[Cell]) -> str:
    texts = (rf"\textbf{{{latex_text(cell.text)}}}" if cell.bold else latex_text(cell.text) for cell in cells)
    return " & ".join(texts) + r" \\"


def _csv_field(value: float | str | None) -> str:
    if value is None:
        return ""
    return csv_text(value) if isinstance(value, str) else f"{value:.12g}"


def _html_cell(tag: str, column: Column, cell: Cell) -> str:
    text = f"<b>{html.escape(cell.text)}</b>" if cell.bold else html.escape(cell.text)
    return f'<{tag} class="number">{text}</{tag}>' if column.numeric else f"<{tag}>{text}</{tag}>"
