"""The Markdown pages of the study: their tables, copied from results/study/tables/, and their prose."""
import re
from collections.abc import Mapping

PAGES = ("README.md", "docs/study.md")
MARKED_TABLE = re.compile(r"(<!-- table: ([a-z0-9-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def refresh_tables(page: str, files: Mapping[str, bytes]) -> str:
    """Replaces whatever stands between `<!-- table: NAME -->` and `<!-- end -->`."""
    return MARKED_TABLE.sub(
        lambda match: f"{match[1]}{files[f'tables/{match[2]}.md'].decode()}{match[3]}", page
    )


def prose_of(page: str) -> str:
    """The sentences in one line: without tables, pictures, the targets of links and the numbers of lists."""
    text = re.sub(r"^(\|.*|<img.*|\d+\. )", "", MARKED_TABLE.sub("", page), flags=re.MULTILINE)
    return " ".join(re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", text).split())
