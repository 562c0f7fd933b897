"""Users' text stays text: each function makes a string show as typed in one format."""
import re
import unicodedata
from collections.abc import Iterable

LATEX = {
    **{character: "\\" + character for character in "#$%&_{}"},
    # After the \\ that ends a row, LaTeX would take these as its options.
    **{character: "{" + character + "}" for character in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "±": r"$\pm$",
    "†": r"$^\dagger$",
    "‡": r"$^\ddagger$",
    "∞": r"$\infty$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "√": r"$\surd$",
    "–": "--",
    "\n": " ",
    "\r": " ",
}
GREEK_LETTER = re.compile(
    r"GREEK (?:SMALL LETTER (?!OMICRON|FINAL)(\w+)|CAPITAL LETTER "
    r"(GAMMA|DELTA|THETA|LAMDA|XI|PI|SIGMA|UPSILON|PHI|PSI|OMEGA))"
)


class Markup(str):
    """Plain text with LaTeX of its own. It keeps that through + and `joined`, and through nothing else."""

    latex: str

    def __new__(cls, text: str, latex: str = "") -> "Markup":
        made = super().__new__(cls, text)
        made.latex = latex
        return made

    def __add__(self, other: str) -> str:
        return joined("", [self, other])

    def __radd__(self, other: str) -> str:
        return joined("", [other, self])


def joined(separator: str, texts: Iterable[str]) -> str:
    parts = list(texts)
    if not any(isinstance(part, Markup) for part in parts):
        return separator.join(parts)
    return Markup(separator.join(parts), latex_text(separator).join(map(latex_text, parts)))


def latex_text(text: str) -> str:
    if isinstance(text, Markup):
        return text.latex
    text = re.sub(r"([-,])(?=\1)", "\\1\0", text)  # -- and ,, would form ligatures
    return "".join(
        "{}" if character == "\0" else LATEX.get(character) or _greek(character) for character in text
    )


def _greek(character: str) -> str:
    """The command for a Greek letter, which pdfLaTeX does not read; any other character unchanged."""
    match = GREEK_LETTER.fullmatch(unicodedata.name(character, ""))
    if not match:
        return character
    name = match[1].lower() if match[1] else match[2].capitalize()
    return f"$\\{name.replace('amda', 'ambda')}$"


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", re.sub(r"[\r\n]+", " ", text))


def csv_text(text: str) -> str:
    """Puts an apostrophe before what a spreadsheet would run as a formula."""
    is_formula = re.match(r"[=+\-@\t\r]", text) and not re.fullmatch(r"[+-][0-9.]+(e[+-]?[0-9]+)?", text)
    return f"'{text}" if is_formula else text


def text_from_csv(field: str) -> str:
    return field[1:] if re.match(r"'[=+\-@\t\r]", field) else field
