"""Text in cells, tables, and numbered lists of requirements."""

from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise

from mechgen.drafting.lettering import (
    LARGE,
    LINE_PITCH,
    NORMAL,
    SMALL,
    printable,
    text_width,
    wrapped,
)
from mechgen.drafting.marks import Label, Mark, Pen, line, outline
from mechgen.figures.space import Box

PADDING = 1
ROW = 8
COLUMN_OF_TEXT = 180
HEIGHTS = (10, 7, LARGE, NORMAL, SMALL, 1.8)
# Letters are narrowed this much before a smaller size is taken.
LEAST_SQUEEZE = 0.72
CELL_PITCH = 1.45


def in_cell(cell: Box, *texts: str, height: float = NORMAL, left: bool = False) -> list[Label]:
    """Each text starts a line. They wrap, narrow and shrink until they fit."""
    room = cell.width - 2 * min(PADDING, cell.width / 12)
    lines: list[str] = []
    for size in (size for size in HEIGHTS if size <= height):
        most = max(1, int((cell.height - 1 + (CELL_PITCH - 1) * size) / (CELL_PITCH * size)))
        for width in (room, room / LEAST_SQUEEZE):
            lines = [row for text in texts for row in wrapped(text, width, size)]
            if len(lines) <= most and all(text_width(row, size) <= width for row in lines):
                return _centred(cell, lines, size, room, left)
    if len(lines) > most:
        lines[most - 1 :] = [" ".join(lines[most - 1 :])]
    return _centred(cell, lines, HEIGHTS[-1], room, left)


def _centred(cell: Box, lines: list[str], size: float, room: float, left: bool) -> list[Label]:
    x, y = cell.centre
    top = y - size / 2 + (len(lines) - 1) * CELL_PITCH * size / 2
    return [
        Label(
            (x - room / 2 if left else x, top - row * CELL_PITCH * size),
            text,
            size,
            "start" if left else "middle",
            squeeze=min(1, room / (text_width(text, size) or 1)),
        )
        for row, text in enumerate(lines)
    ]


def upright_in_cell(cell: Box, text: str, height: float = NORMAL) -> Label:
    """Read from the bottom upwards."""
    x, y = cell.centre
    squeeze = min(1, (cell.height - PADDING) / text_width(text, height))
    return Label((x + height / 2, y), printable(text), height, "middle", 90, squeeze)


def table(
    widths: Sequence[float],
    rows: Sequence[Sequence[str]],
    *,
    left: Collection[int] = (),
    thick_after: Collection[int] = (0,),
    first_row: float = ROW,
) -> list[Mark]:
    """From the origin to the right and down. `left` are the columns that are set flush left."""
    is_head = 0 in thick_after
    xs = [0, *accumulate(widths)]
    ys = [0, *(-first_row - ROW * row for row in range(len(rows)))]
    marks: list[Mark] = [outline(Box(0, ys[-1], xs[-1], 0).corners)]
    marks += (line((x, 0), (x, ys[-1])) for x in xs[1:-1])
    for number, (row, (top, bottom)) in enumerate(zip(rows, pairwise(ys), strict=True)):
        if number < len(rows) - 1:
            pen = Pen.MAIN if number in thick_after else Pen.THIN
            marks.append(line((0, bottom), (xs[-1], bottom), pen=pen))
        for column, (text, (x1, x2)) in enumerate(zip(row, pairwise(xs), strict=True)):
            if text:
                is_left = column in left and not (is_head and not number)
                marks += in_cell(Box(x1, bottom, x2, top), text, left=is_left)
    return marks


def column_widths(rows: Sequence[Sequence[str]], least: float = 12) -> list[float]:
    columns = zip(*rows, strict=True)
    return [max(least, round(max(map(text_width, column))) + 4) for column in columns]


def numbered(items: Sequence[str], heading: str = "") -> list[Mark]:
    """Technical requirements, from the origin down. A lone item has no number."""
    marks: list[Mark] = []
    y, pitch, indent = 0.0, NORMAL * LINE_PITCH, 6
    if heading:
        marks.append(Label((COLUMN_OF_TEXT / 2, -LARGE), heading, LARGE, "middle"))
        y -= LARGE + 3
    for number, item in enumerate(items, 1):
        text = f"{number}. {item}" if len(items) > 1 else item
        for row, words in enumerate(wrapped(text, COLUMN_OF_TEXT - indent)):
            y -= pitch
            marks.append(Label((0 if row else indent, y), words))
    return marks
