"""Sheets to one PDF. They are laid out already, so their marks go straight onto its pages."""

import io
import math
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, groupby, pairwise

import pydyf

from mechgen.drafting.frames import Sheet
from mechgen.drafting.hatching import strokes
from mechgen.drafting.lettering import DIAMETER, DIAMETER_ZOOM, printable
from mechgen.drafting.marks import SHARE_BEFORE, Arc, Hatch, Label, Line, Pen, flat, polar
from mechgen.figures.space import Point
from mechgen.render.drawing_font import Typeface
from mechgen.render.pdf_font import Subset, add_font, subset

POINTS_IN_MM = 72 / 25.4
HATCH_WIDTH = 0.2
# In ems: the enlarged sign of a diameter is lowered to stand level with the digits.
_DIAMETER_DROP = 0.08
_UNKNOWN = "\ufffd"
_QUICK_COMPRESSION = 3


def _path(points: Sequence[Point]) -> str:
    """Most of a sheet is these, and one `%` is twice as quick as an f-string for each point."""
    return ("%.2f %.2f m " + "%.2f %.2f l " * (len(points) - 1)) % tuple(chain(*points))


def _arc(arc: Arc) -> str:
    """As Bézier curves of at most a quarter turn."""
    count = max(1, math.ceil((arc.end - arc.start) / 90))
    sweep = (arc.end - arc.start) / count
    handle = 4 / 3 * math.tan(math.radians(sweep / 4)) * arc.radius
    start = polar(arc.centre, arc.radius, arc.start)
    path = _path([start])
    for angle in (arc.start + sweep * step for step in range(count)):
        end = polar(arc.centre, arc.radius, angle + sweep)
        points = polar(start, handle, angle + 90), polar(end, handle, angle + sweep - 90), end
        path += "".join(f"{x:.2f} {y:.2f} " for x, y in points) + "c "
        start = end
    return path


class _Lettering:
    """Sets text. A letter that the typeface lacks comes from the next font that has it."""

    def __init__(self, face: Typeface, texts: Iterable[str]) -> None:
        self.face = face
        self.fonts: list[Subset] = []
        self._font_of: dict[str, int] = {}
        self._words = cache(self._set)
        lacking = set("".join(map(face.spelt, set(texts))))
        for file in face.files():
            font = subset(file, lacking | {_UNKNOWN})
            self._font_of = dict.fromkeys(font.glyphs, len(self.fonts)) | self._font_of
            self.fonts.append(font)
            lacking -= font.glyphs.keys()
            if not lacking:
                break

    def _set(self, text: str) -> tuple[str, float]:
        """The operators that show a text one em high, and its width."""
        known = (one if one in self._font_of else _UNKNOWN for one in self.face.spelt(text))
        operators, width = "", 0.0
        for (number, is_sign), run in groupby(known, lambda c: (self._font_of[c], c == DIAMETER)):
            glyphs = [self.fonts[number].glyphs[letter] for letter in run]
            enlarged = is_sign and not self.face.installed
            size, rise = (DIAMETER_ZOOM, -_DIAMETER_DROP) if enlarged else (1, 0)
            codes = "".join([f"{code:04x}" for code, _ in glyphs])
            operators += f"/F{number} {size} Tf {rise} Ts <{codes}> Tj "
            width += size * sum(advance for _, advance in glyphs)
        return operators, width

    def shown(self, label: Label) -> str:
        operators, ems = self._words(label.text)
        high = label.height / self.face.capital_height
        wide = high * self.face.narrowing(label)
        cos, sin = polar((0, 0), 1, label.angle)
        x, y = polar(label.at, -ems * wide * SHARE_BEFORE[label.anchor], label.angle)
        axes = f"{wide * cos:.3f} {wide * sin:.3f} {-high * sin:.3f} {high * cos:.3f}"
        return f"{axes} {x:.2f} {y:.2f} Tm {operators}"


def _operators(marks: Iterable[Line | Arc | Hatch | Label], letters: _Lettering) -> Iterator[str]:
    paths: defaultdict[Pen, list[str]] = defaultdict(list)
    hatching: list[str] = []
    fills, texts = [], []
    for mark in marks:
        if isinstance(mark, Line):
            paths[mark.pen].append(_path(mark.points))
        elif isinstance(mark, Label):
            texts.append(letters.shown(mark))
        elif isinstance(mark, Arc):
            paths[mark.pen].append(_arc(mark))
        elif mark.pitch:
            hatching += map(_path, strokes(mark))
        else:
            fills.append("".join(f"{_path(ring)}h " for ring in mark.rings) + "f*")
    # Millimetres, with round ends and corners of lines.
    yield f"{POINTS_IN_MM:.6f} 0 0 {POINTS_IN_MM:.6f} 0 0 cm 1 J 1 j"
    if hatching:
        yield f"{HATCH_WIDTH} w {''.join(hatching)}S"
    for pen, own in paths.items():
        yield f"{pen.width} w [{' '.join(map(str, pen.dashes))}] 0 d {''.join(own)}S"
    yield from (*fills, "BT", *texts, "ET")


def _add_bookmarks(pdf: pydyf.PDF, sheets: Sequence[Sheet]) -> None:
    """One for each document."""
    root, items = pydyf.Dictionary(), []
    pdf.add_object(root)
    for sheet, page in zip(sheets, pdf.page_references, strict=True):
        if (title := sheet.title).sheet == 1:
            text = printable(" ".join(filter(None, (title.designation, title.name, title.kind))))
            item = {"Title": pydyf.String(text), "Dest": pydyf.Array([page, "/Fit"])}
            items.append(pydyf.Dictionary(item | {"Parent": root.reference}))
            pdf.add_object(items[-1])
    for before, after in pairwise(items):
        before["Next"], after["Prev"] = after.reference, before.reference
    root.update(First=items[0].reference, Last=items[-1].reference, Count=len(items))
    pdf.catalog["Outlines"] = root.reference


def render_drawings(sheets: Sequence[Sheet], face: Typeface) -> bytes:
    """Each sheet is a page of its own size."""
    pdf, pages = pydyf.PDF(), [list(flat(sheet.marks)) for sheet in sheets]
    letters = _Lettering(face, (m.text for marks in pages for m in marks if isinstance(m, Label)))
    fonts = {f"F{number}": add_font(pdf, font) for number, font in enumerate(letters.fonts)}
    pdf.add_object(resources := pydyf.Dictionary({"Font": pydyf.Dictionary(fonts)}))
    for sheet, marks in zip(sheets, pages, strict=True):
        packed = zlib.compress("\n".join(_operators(marks, letters)).encode(), _QUICK_COMPRESSION)
        pdf.add_object(contents := pydyf.Stream([packed], {"Filter": "/FlateDecode"}))
        size = pydyf.Array([0, 0, *(side * POINTS_IN_MM for side in sheet.format[1:])])
        page = {"Type": "/Page", "Parent": pdf.pages.reference, "MediaBox": size}
        page |= {"Contents": contents.reference, "Resources": resources.reference}
        pdf.add_page(pydyf.Dictionary(page))
    _add_bookmarks(pdf, sheets)
    pdf.info["Title"] = pydyf.String(printable(sheets[0].title.name))
    pdf.write(output := io.BytesIO())
    return output.getvalue()
