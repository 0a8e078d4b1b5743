"""The specification (ГОСТ 2.106): its sheets of forms 1 and 1а."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, replace
from itertools import accumulate, pairwise

from mechgen.drafting.entries import Entry
from mechgen.drafting.frames import A4, Authors, Form, Sheet, Title, frame
from mechgen.drafting.lettering import NORMAL, text_width, wrapped
from mechgen.drafting.marks import Mark, line, thin
from mechgen.drafting.tables import ROW, in_cell, upright_in_cell
from mechgen.figures.space import Box
from mechgen.units.numbers import NBSP

HEAD = 15
# A caption, the column's width, and whether its entries are set flush left.
Column = tuple[str, float, bool]
COLUMNS: tuple[Column, ...] = (
    ("Формат", 6, False),
    ("Зона", 6, False),
    ("Поз.", 8, False),
    ("Позначення", 70, True),
    ("Найменування", 63, True),
    ("Кільк.", 10, False),
    ("Примітка", 22, True),
)
_NAME = "Найменування"
_NARROW = 10
# The spaces in «ГОСТ 8338-75» and in «хід 48 мм».
_KEPT_TOGETHER = re.compile(r"(?<=ГОСТ) |(?<=ISO|DIN) | (?=[\d,]+\sмм)|(?<=\d) (?=мм)")


def _lines(cells: Sequence[str], columns: Sequence[Column]) -> Iterator[list[str]]:
    """A long name runs on in the rows below, and the count stands in its last one."""
    at = [caption for caption, _, _ in columns].index(_NAME)
    names = wrapped(_KEPT_TOGETHER.sub(NBSP, cells[at]), columns[at][1] + 4)
    for number, name in enumerate(names, 1):
        before = cells[:at] if number == 1 else [""] * at
        after = cells[at + 1 :] if number == len(names) else [""] * (len(cells) - at - 1)
        yield [*before, name, *after]


def list_sheets(
    title: Title,
    authors: Authors,
    columns: Sequence[Column],
    sections: Mapping[str, Sequence[Sequence[str]]],
) -> list[Sheet]:
    """A list on A4 sheets. A section's heading stays with its first entry, and an entry whole."""
    pages: list[list[Sequence[str] | str]] = [[]]
    for heading, rows in sections.items():
        for number, cells in enumerate(rows):
            block: list[Sequence[str] | str] = [*_lines(cells, columns)]
            if heading and not number:
                block = [(), heading, (), *block]
            if len(pages[-1]) + len(block) > _rows("2" if len(pages) == 1 else "2а"):
                pages.append([])
            pages[-1] += block
    sheets = []
    for number, page in enumerate(pages, 1):
        own = replace(title, sheet=number, sheets=len(pages))
        form: Form = "2" if number == 1 else "2а"
        sheets.append(Sheet(own, A4, (*frame(A4, own, authors, form), *_page(page, columns, form))))
    return sheets


def _rows(form: Form) -> int:
    return int((A4.frame.y2 - HEAD - A4.block(form).y2) // ROW)


def _page(rows: Sequence[Sequence[str] | str], columns: Sequence[Column], form: Form) -> list[Mark]:
    left, _, right, top = A4.frame
    bottom = A4.block(form).y2
    pitch = (top - HEAD - bottom) / _rows(form)
    xs = list(accumulate((width for _, width, _ in columns), initial=left))
    marks: list[Mark] = [line((x, top), (x, bottom)) for x in xs[1:-1]]
    marks.append(line((left, top - HEAD), (right, top - HEAD)))
    ys = [top - HEAD - pitch * row for row in range(_rows(form) + 1)]
    marks += (thin((left, y), (right, y)) for y in ys[1:-1])
    for index, ((caption, width, flush), (x1, x2)) in enumerate(
        zip(columns, pairwise(xs), strict=True)
    ):
        head = Box(x1, top - HEAD, x2, top)
        turned = width <= _NARROW
        marks += [upright_in_cell(head.grown(-0.6), caption)] if turned else in_cell(head, caption)
        for row, (y2, y1) in zip(rows, pairwise(ys), strict=False):
            cell = Box(x1, y1, x2, y2)
            if isinstance(row, str) and caption == _NAME:
                x, y = cell.centre[0], cell.centre[1] - NORMAL / 2 - 1.2
                half = text_width(row) / 2
                marks += [*in_cell(cell, row), thin((x - half, y), (x + half, y))]
            elif row and not isinstance(row, str):
                marks += in_cell(cell, row[index], left=flush)
    return marks


def specification_sheets(
    title: Title, authors: Authors, sections: Mapping[str, Sequence[Entry]]
) -> list[Sheet]:
    rows = {heading: [astuple(entry) for entry in own] for heading, own in sections.items()}
    return list_sheets(title, authors, COLUMNS, rows)
