"""The last lines before a page break, which stay together so that no sheet is nearly empty."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, takewhile

from mechgen.content.text import Numeral
from mechgen.note import document as d
from mechgen.note.numbering import anchor
from mechgen.render.page_guess import LINE, heights_of, row_lines
from mechgen.typeset.metrics import MM_PER_POINT
from mechgen.values import value_class

# In millimetres: the least that a part's last sheet holds, and the most that may move to it.
SHORTEST, TALLEST = 80, 130
# What may be added to that, to keep a table with its heading or with the text after it.
LEAD = 45
# In millimetres: a figure this tall floats, if it and the text of its subsection fill a sheet.
TALL_FIGURE, SHEET = 75, 250
# A table too long to move whole takes this many rows to the last sheet, or at least three.
LAST_ROWS, FEWEST_ROWS = 7, 3
# A table of so many rows looks worse parted than moved whole.
MOST_KEPT_ROWS = 8
# In ems of 14 pt, which are so many millimetres: the usual space between lines, and the least.
EM, LEADING, LEAST_LEADING = 4.94, 0.5, 0.25
# In millimetres, above and below the text of a table's row: the usual; that of a table which
# ends a part, so that it may more often fit; and the least.
PADDING, TAIL_PADDING, LEAST_PADDING = 1.9, 1.2, 0.8
# In millimetres: the room under the heading of a sheet, and what lines of text may take of it.
UNDER_HEADING, TEXT_UNDER_HEADING = 243, 240
# What a table's title takes, with a heading's second line and a line to spare.
TABLE_TITLE = 30
# In points, for a table that would not fit its sheet otherwise.
SMALL_FONTS = (11, 10)


@value_class
class Run:
    """Elements in a row. A `kept` run is not parted, and nor are the `last_rows` of a table.

    A run with a `leading` is set that close, in ems. `padding` is that of a table's rows.
    The `tail` follows a run of one table, and stays with its last rows.
    """

    elements: Sequence[d.Element]
    kept: bool = False
    last_rows: int = FEWEST_ROWS
    leading: float = 0
    padding: float = PADDING
    tail: Sequence[d.Element] = ()


def runs(elements: Iterable[d.Element], width: float, tails: bool = False) -> list[Run]:
    """All the elements in order, with the tail of each part that starts a page set apart.

    Only a template that prints a run's `tail` asks for `tails`.
    """
    parts: list[list[d.Element]] = [[]]
    for element in elements:
        if isinstance(element, d.Heading) and element.new_page:
            parts.append([])
        if isinstance(element, d.ItemList):
            parts[-1] += (replace(element, items=(item,)) for item in element.items)
        else:
            parts[-1].append(element)
    floated = (_with_floats(part, width) for part in parts)
    found = [run for part in floated for run in _parted(part, width)]
    if not tails:
        found = [one for run in found for one in (replace(run, tail=()), Run(run.tail, kept=True))]
    return [run for run in found if run.elements]


def _with_floats(part: list[d.Element], width: float) -> list[d.Element]:
    """A tall figure that does not fit lets the text after its first mention fill the sheet."""
    done = list(part)
    for place, figure in enumerate(part):
        if isinstance(figure, d.NumberedFigure) and figure.image.height > TALL_FIGURE:
            start = _after_mention(done, place)
            own = [figure, *done[start:place], *takewhile(_is_text, part[place + 1 :])]
            tall, *text = (sum(heights_of(one, width)) for one in own)
            if tall + sum(text) > SHEET:
                floating = replace(figure, floats=True, leads=sum(text) < SHEET)
                done[start : place + 1] = [floating, *done[start:place]]
    return done


def _after_mention(part: list[d.Element], place: int) -> int:
    """Where the figure at `place` may stand at the earliest, among the paragraphs before it."""
    figure, start = part[place], place
    assert isinstance(figure, d.NumberedFigure)
    target = anchor("figure", figure.number)
    for before in range(place - 1, 0, -1):
        if not isinstance(prose := part[before], d.Prose) or prose.sticky:
            break
        if any(isinstance(one, Numeral) and one.anchor == target for one in prose.text):
            start = before + 1
    return start


def _is_text(element: d.Element) -> bool:
    """A figure must not float past a heading, a table or the next figure."""
    return not isinstance(element, d.Heading | d.NumberedFigure | d.NumberedTable)


def _is_led_in(part: list[d.Element], place: int) -> bool:
    """Whether the element at `place` must stay with the one before it."""
    if isinstance(part[place], d.NumberedTable):
        return isinstance(part[place - 2], d.Heading)
    led = isinstance(part[place], d.Formula | d.Where | d.NumberedFigure)
    return led or isinstance(part[place - 1], d.Heading)


def _close_leading(part: list[d.Element], width: float) -> float:
    """That which keeps a page of text, such as the sources, from spilling a few lines; or 0."""
    if not all(isinstance(one, d.Prose | d.ItemList) for one in part[1:]):
        return 0
    lines = sum(sum(heights_of(one, width)) for one in part[1:]) / LINE
    leading = math.floor(100 * (TEXT_UNDER_HEADING / EM - lines) / max(lines - 1, 1)) / 100
    return leading if LEAST_LEADING <= leading < LEADING else 0


def _close_padding(part: list[d.Element], width: float) -> float:
    """That which saves an appendix of tables, such as the specification, its last sheet; or 0."""
    tables = [one for one in part if isinstance(one, d.NumberedTable)]
    prose = [one for one in part if isinstance(one, d.Prose)]
    if not tables or len(tables) + len(prose) < len(part) - 1:
        return 0
    rows = [height for table in tables for height in _row_texts(table)]
    rest = sum(sum(heights_of(one, width)) for one in prose) + TABLE_TITLE * len(tables)
    sheets = (rest + sum(rows) + 2 * PADDING * len(rows)) // UNDER_HEADING
    # A table that goes on repeats its head, and leaves a few rows' room unused.
    room = sheets * UNDER_HEADING - (sheets - 1) * TABLE_TITLE
    padding = round((room - rest - sum(rows)) / len(rows) / 2, 1)
    return padding if LEAST_PADDING <= padding < PADDING else 0


def _in_font(part: list[d.Element], size: float) -> list[d.Element]:
    """A part that is one table, with that set smaller; any other as it is."""
    if len(part) != 3 or not isinstance(table := part[-1], d.NumberedTable):
        return part
    return [*part[:-1], replace(table, font_size=min(size, table.font_size))]


def _row_texts(table: d.NumberedTable) -> list[float]:
    """The heights of the head and of each row, without their padding."""
    return [table.font_size * MM_PER_POINT * (1.25 * count - 0.25) for count in row_lines(table)]


def _parted(part: list[d.Element], width: float) -> list[Run]:
    for smaller in (part, *(_in_font(part, size) for size in SMALL_FONTS)):
        if padding := _close_padding(smaller, width):
            last_rows = LAST_ROWS if isinstance(part[-1], d.NumberedTable) else FEWEST_ROWS
            return [Run(smaller, last_rows=last_rows, padding=padding)]
    if leading := _close_leading(part, width):
        return [Run(part[:1]), Run(part[1:], leading=leading)]
    start, height = len(part), 0.0
    while start > 1 and (height < SHORTEST or _is_led_in(part, start)):
        element = part[start - 1]
        if isinstance(element, d.NumberedTable) and len(element.rows) > MOST_KEPT_ROWS and height:
            return [Run(part[: start - 1]), _with_tail(element, part[start:], height)]
        height += sum(heights_of(element, width))
        needed = start < len(part) and (
            _is_led_in(part, start) or isinstance(element, d.NumberedTable)
        )
        most = TALLEST + LEAD if needed else TALLEST
        if height > most or (isinstance(element, d.NumberedFigure) and element.floats):
            break
        start -= 1
    if start <= 1:
        return [Run(part)]
    if start == len(part) and isinstance(table := part[-1], d.NumberedTable):
        return [Run(part[:-1]), Run([table], last_rows=LAST_ROWS, padding=TAIL_PADDING)]
    return [Run(part[:start]), Run(part[start:], kept=True, padding=TAIL_PADDING)]


def _with_tail(table: d.NumberedTable, tail: Sequence[d.Element], height: float) -> Run:
    """A long table, whose last rows go to the last sheet with the text after it."""
    filled = accumulate(2 * PADDING + text for text in reversed(_row_texts(table)))
    rows = sum(1 for _ in takewhile(lambda so_far: height + so_far < SHORTEST, filled))
    return Run([table], last_rows=max(rows + 1, FEWEST_ROWS), tail=tail)
