"""The lettering of drawings: DejaVu Sans Oblique, narrowed to the proportions of ГОСТ 2.304.

A text's height is that of its capitals. `widths.json` copies the advance widths from the font
file, which is slow to open; a test keeps it true.
"""

import json
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

from mechgen.units.numbers import MINUS, NBSP

FONT = "DejaVu Sans"
FONT_FILE = "DejaVuSans-Oblique.ttf"
CAPITAL_HEIGHT = 0.729
NARROWING = 0.78
UNKNOWN_WIDTH = 1100
# The font has a small sign of the diameter; drawings want it as high as a digit.
DIAMETER, DIAMETER_ZOOM = "⌀", 1.5
SMALL, NORMAL, LARGE, HEADING = 2.5, 3.5, 5.0, 7.0
LINE_PITCH = 1.7


@cache
def advances() -> dict[str, int]:
    """Thousandths of an em by character."""
    groups = json.loads(Path(__file__).with_name("widths.json").read_text(encoding="utf-8"))
    return {char: int(width) for width, chars in groups.items() for char in chars}


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    table = advances()
    larger = text.count(DIAMETER) * (DIAMETER_ZOOM - 1) * table[DIAMETER]
    return (sum(table.get(char, UNKNOWN_WIDTH) for char in text) + larger) / 1000


def text_width(text: str, height: float = NORMAL) -> float:
    return _ems(text) * height / CAPITAL_HEIGHT * NARROWING


def printable(text: str) -> str:
    """On one line, and without the control characters that no format can hold."""
    if text.isprintable():
        return unicodedata.normalize("NFC", text)
    spaced = (" " if char.isspace() and char != NBSP else char for char in text)
    seen = (char for char in spaced if char == NBSP or char.isprintable())
    return unicodedata.normalize("NFC", "".join(seen))


def wrapped(text: str, width: float, height: float = NORMAL) -> list[str]:
    """A word that is wider than the line stays whole, on a line of its own."""
    lines: list[str] = []
    for word in filter(None, printable(text).split(" ")):
        if lines and text_width(f"{lines[-1]} {word}", height) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def figure(number: float, places: int = 3) -> str:
    """A number as drawings print it: a decimal comma and no trailing zeros."""
    text = f"{round(number, places) + 0.0:.{places}f}"
    if places:
        text = text.rstrip("0").rstrip(".")
    return text.replace(".", ",").replace("-", MINUS)
