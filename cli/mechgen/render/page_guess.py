"""The page of each heading in the Word file, roughly.

Word fills the contents when it opens the file. LibreOffice and Word's protected view do not,
and show these numbers until they are asked to update.
"""

import math
import re

from mechgen.content.text import Text, plain
from mechgen.note import document as d
from mechgen.typeset.boxes import is_tall
from mechgen.typeset.metrics import MM_PER_POINT, text_width

# Heights in millimetres, as LibreOffice sets Times New Roman 14.
LINE, CONTENTS_LINE = 8.52, 6.25
FLAT_FORMULA, TALL_FORMULA = 9.3, 14.6
INDENT = 12.5


def _lines(text: Text | str, width: float, size: float = 14, indent: float = 0) -> int:
    em, used, lines = size * MM_PER_POINT, indent, 1
    for word in re.sub(r"[_^]", "", plain(text if isinstance(text, tuple) else (text,))).split():
        length = text_width(word) * em
        if used + length > width:
            used, lines = 0, lines + 1
        used += length + em / 4
    return lines


def row_lines(table: d.NumberedTable) -> list[int]:
    """How many lines of text the head and each row take."""
    return [
        max(
            _lines(cell, column.width - 3.5, table.font_size)
            for cell, column in zip(row, table.columns, strict=True)
        )
        for row in (table.head, *table.rows)
    ]


def heights_of(element: d.Element, width: float) -> list[float]:
    """Heights of the parts between which a page may break."""
    match element:
        case d.Heading(level=level, title=title):
            text = title.upper() if level == 1 else title
            return [LINE * _lines(text, width * 0.93, indent=INDENT) + (3.5 if level == 1 else 6)]
        case d.Prose(text=text):
            return [LINE] * _lines(text, width, indent=INDENT)
        case d.Where(lines=lines):
            return [LINE * _lines(line, width - 6) for line in lines]
        case d.ItemList(items=items):
            return [LINE * _lines(item.text, width, indent=INDENT + 4) for item in items]
        case d.Code(lines=lines):
            return [4.4] * len(lines)
        case d.Formula(lines=lines):
            return [TALL_FORMULA if is_tall(line) else FLAT_FORMULA for line in lines]
        case d.NumberedTable(font_size=size):
            rows = row_lines(element)
            head, *body = (count * size * MM_PER_POINT * 1.15 + 2.3 for count in rows)
            return [LINE + 2 + head + sum(body[:1]), *body[1:], 4.9]
        case d.NumberedFigure(image=image, legend=legend):
            return [image.height + 7 + LINE + (7.3 * _lines(legend, width, 12) if legend else 0)]


def guess_pages(document: d.Document) -> tuple[dict[str, int], int]:
    """Pages by the headings' anchors, and the number of pages."""
    profile = document.profile
    height = 297 - profile.top - profile.bottom
    pages, page, used = {}, 1 if document.body else 0, 0.0
    for element in (*document.front, *document.body):
        if document.body and element is document.body[0]:
            title_block = 25 if profile.framed else 0
            page += math.ceil((CONTENTS_LINE * (len(document.contents) + 2) + title_block) / height)
        if isinstance(element, d.Heading):
            if element.new_page or used + 3 * LINE > height:
                page, used = page + 1, 0
            pages[element.anchor] = page
        for piece in heights_of(element, profile.width):
            page, used = (page + 1, piece) if used + piece > height else (page, used + piece)
    return pages, page
