"""Numbers and names as readers see them."""
import math
import re
from collections.abc import Iterable

BOUND_MARK = "†"
EXTRA_MARK = "‡"
NOTHING = "–"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def decimals(value: float, places: int) -> str:
    if math.isnan(value):
        return NOTHING
    return "∞" if math.isinf(value) else f"{value:,.{places}f}"


def significant(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, and no exponent."""
    if value == 0 or not math.isfinite(value):
        return decimals(value, 0)
    rounded = float(f"{value:.{digits}g}")
    return decimals(value, max(0, digits - 1 - math.floor(math.log10(abs(rounded)))))


def trimmed(value: float, places: int = 2) -> str:
    """Up to `places` decimals, without trailing zeros."""
    text = decimals(value, places)
    return text.rstrip("0").rstrip(".") if "." in text else text


def percent(share: float) -> str:
    """Whole percents, but one decimal below 10%."""
    return decimals(100 * share, 1 if share < 0.0995 else 0) + ("%" if math.isfinite(share) else "")


def as_number(text: str) -> float | None:
    """The number in a parameter's value, which may be a percentage."""
    try:
        number = float(text.removesuffix("%"))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def natural_key(text: str) -> list[tuple[float, str]]:
    """Compares the numbers in texts as numbers: 2,1 comes before 16,1."""
    number = as_number(text)
    if number is not None:
        return [(number, ""), (0, text)]
    parts = re.findall(r"([0-9]+(?:\.[0-9]+)?)|([^0-9]+)", text)
    return [(float(digits), "") if digits else (math.inf, word) for digits, word in parts] + [(0, text)]


def natural_order(values: Iterable[str]) -> list[str]:
    return sorted(set(values), key=natural_key)


def reading_order(column: str, values: Iterable[str]) -> list[str]:
    """Problems and experiments come as they were given, and other values in natural order."""
    return list(dict.fromkeys(values)) if column in ("problem", "experiment") else natural_order(values)


def slug(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", name.lower()).strip("-")[:100] or "unnamed"


def file_name(name: str, taken: set[str]) -> str:
    """A name that is safe in a path and in LaTeX, and is not yet in `taken`, to which it is added."""
    stem = slug(name)
    candidate, copy = stem, 1
    while candidate in taken:
        copy += 1
        candidate = f"{stem}-{copy}"
    taken.add(candidate)
    return candidate
