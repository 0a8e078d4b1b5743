"""The typeface of the drawings. Sheets are laid out for the built-in one; another is fitted in."""

from collections.abc import Mapping
from dataclasses import field
from pathlib import Path

from mechgen.drafting.lettering import (
    CAPITAL_HEIGHT,
    DIAMETER,
    FONT,
    FONT_FILE,
    NARROWING,
    printable,
)
from mechgen.drafting.marks import Label
from mechgen.problems import InputError, Problem, suggestion
from mechgen.render.pdf_font import FontFile
from mechgen.resources import font_files
from mechgen.values import value_class

_REGULAR_WEIGHT = 400
_UPRIGHT_FILE = "DejaVuSans.ttf"


@value_class
class Typeface:
    """`capital_height` and the `advances` by code point are in ems."""

    family: str = FONT
    file: str = FONT_FILE
    capital_height: float = CAPITAL_HEIGHT
    advances: Mapping[int, float] = field(default_factory=dict)
    source: FontFile | None = None

    def files(self) -> list[FontFile]:
        """Its own file, and then those that may have the letters which it lacks."""
        others = font_files()
        built_in = (others["mono"].with_name(name) for name in (FONT_FILE, _UPRIGHT_FILE))
        spare = [FontFile(str(path)) for path in (*built_in, others["math"])]
        return [self.source, *spare] if self.source else spare

    @property
    def installed(self) -> bool:
        """Whether it is one of the system's."""
        return bool(self.advances)

    def spelt(self, text: str) -> str:
        """Few fonts have the sign of a diameter, and most have a letter that looks like it."""
        lacks_sign = self.installed and ord(DIAMETER) not in self.advances
        return printable(text).replace(DIAMETER, "Ø") if lacks_sign else printable(text)

    def narrowing(self, label: Label) -> float:
        """What keeps the text within the room that it was given."""
        if not self.installed:
            return NARROWING * label.squeeze
        ems = sum(self.advances.get(ord(char), 1) for char in self.spelt(label.text))
        return min(1, label.width * self.capital_height / (label.height * ems or 1))


def typeface(name: str) -> Typeface:
    """System fonts are looked at only when the spec names one."""
    if not name:
        return Typeface()
    from fontTools.ttLib import TTFont

    from mechgen.render.typst_pdf import fonts

    known = fonts(True)
    faces = [face for face in known.fonts() if face.family.casefold() == name.casefold()]
    if not faces:
        message = f"такого шрифту в системі немає.{suggestion(name, known.families())}"
        raise InputError(Problem(message, key="document.drawing_font", typed=name))
    face = min(
        faces,
        key=lambda f: (f.style == "normal", abs(f.stretch - 1), abs(f.weight - _REGULAR_WEIGHT)),
    )
    with TTFont(face.path, fontNumber=face.index, lazy=True) as font:
        em, glyphs = font["head"].unitsPerEm, font.getBestCmap() or {}
        advances = {code: font["hmtx"][glyph][0] / em for code, glyph in glyphs.items()}
        capitals = getattr(font.get("OS/2"), "sCapHeight", 0) / em
    if any(ord(letter) not in advances for letter in "АЯаяЄІЇєії"):
        message = "у цьому шрифті немає українських літер."
        raise InputError(Problem(message, key="document.drawing_font", typed=name))
    source = FontFile(face.path or "", face.index)
    height = capitals or CAPITAL_HEIGHT
    return Typeface(face.family, Path(source.path).name, height, advances, source)
