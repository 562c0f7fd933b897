"""Keeps the tables in Markdown pages equal to those in results/study/tables/."""
import re
from collections.abc import Mapping

PAGES = ("README.md", "docs/study.md")
MARKED_TABLE = re.compile(r"(<!-- table: ([a-z0-9-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def refresh_tables(page: str, files: Mapping[str, bytes]) -> str:
    """Replaces whatever stands between `<!-- table: NAME -->` and `<!-- end -->`."""
    return MARKED_TABLE.sub(
        lambda match: f"{match[1]}{files[f'tables/{match[2]}.md'].decode()}{match[3]}", page
    )
