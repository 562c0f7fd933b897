"""A report as sections of named tables and figures, and how it is written to a folder."""
import base64
import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path

from .figures.style import Chart
from .formats import Table
from .text import file_name

# Lists what a report wrote, so that the next one can remove what it no longer has, and nothing else.
MANIFEST = ".files"


@dataclass
class Document:
    title: str
    caveats: Sequence[str] = ()
    sections: dict[str, dict[str, Table | Chart]] = field(default_factory=dict)
    listings: dict[str, str] = field(default_factory=dict)  # texts shown as they are, at the end
    label_prefix: str = "tab:"  # a table's LaTeX label is this and the name of its files
    _taken: set[str] = field(default_factory=set)

    def add(self, section: str, name: str, item: Table | Chart | None) -> None:
        """`name` becomes the name of the item's files. None is skipped."""
        if item is not None:
            self.sections.setdefault(section, {})[file_name(name, self._taken)] = item

    def files(self) -> dict[str, bytes]:
        """Every file by its relative path."""
        files: dict[str, bytes] = {}
        body = [f'<p class="caveat">{html.escape(caveat)}</p>\n' for caveat in self.caveats]
        for number, (section, items) in enumerate(self.sections.items()):
            body.append(f'<h2 id="section-{number}">{html.escape(section)}</h2>\n')
            for name, item in items.items():
                if isinstance(item, Table):
                    latex = item.to_latex(self.label_prefix + name)
                    texts = {"md": item.to_markdown(), "csv": item.to_csv(), "tex": latex}
                    files |= {f"tables/{name}.{kind}": text.encode() for kind, text in texts.items()}
                    body.append(
                        f'<div class="table">\n{_heading(item.title, name)}\n{item.to_html()}</div>\n'
                    )
                else:
                    images = item.render()
                    files |= {f"figures/{name}.{kind}": image for kind, image in images.items()}
                    body.append(_figure(item, name, images["svg"]))
        body += [
            f"<h3>{html.escape(title)}</h3>\n<pre>{html.escape(text)}</pre>\n"
            for title, text in self.listings.items()
        ]
        return files | {"index.html": self._page("".join(body)).encode()}

    def _page(self, body: str) -> str:
        style = resources.files(__package__).joinpath("page.css").read_text(encoding="utf-8")
        links = "\n".join(
            f'<a href="#section-{number}">{html.escape(section)}</a>'
            for number, section in enumerate(self.sections)
        )
        return (
            f'<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
            f'<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f"<title>{html.escape(self.title)}</title>\n<style>\n{style}</style>\n</head>\n<body>\n"
            f"<h1>{html.escape(self.title)}</h1>\n<nav>\n{links}\n</nav>\n{body}</body>\n</html>\n"
        )


def _heading(title: str, name: str) -> str:
    return f"<h3>{html.escape(title)} <code>{name}</code></h3>"


def _figure(chart: Chart, name: str, svg: bytes) -> str:
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    return (
        f'<figure>\n{_heading(chart.title, name)}\n<img alt="{html.escape(chart.title)}" src="{source}">\n'
        f'<figcaption class="notes">{html.escape(" ".join(chart.notes))}</figcaption>\n</figure>\n'
    )


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    """Each file is replaced whole or not at all."""
    manifest = folder / MANIFEST
    earlier = set(manifest.read_text(encoding="utf-8").splitlines()) if manifest.is_file() else set()
    for name, content in {**files, MANIFEST: "".join(f"{name}\n" for name in files).encode()}.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.part")
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    for path in [*folder.glob("tables/*"), *folder.glob("figures/*")]:
        if path.relative_to(folder).as_posix() in earlier - files.keys():
            path.unlink()
