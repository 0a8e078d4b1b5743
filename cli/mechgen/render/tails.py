"""The last lines before a page break, which stay together so that no sheet is nearly empty."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from mechgen.note import document as d
from mechgen.render.page_guess import heights_of
from mechgen.values import value_class

# In millimetres: the least that a part's last sheet holds, and the most that may move to it.
SHORTEST, TALLEST = 80, 130
# In millimetres: a figure this tall floats, if so much text follows it.
TALL_FIGURE, SHEET = 75, 250
# A table too long to move whole takes this many rows to the last sheet, or at least three.
LAST_ROWS, FEWEST_ROWS = 7, 3


@value_class
class Run:
    """Elements in a row. A `kept` run is not parted, and nor are the `last_rows` of a table."""

    elements: Sequence[d.Element]
    kept: bool = False
    last_rows: int = FEWEST_ROWS


def runs(elements: Iterable[d.Element], width: float) -> list[Run]:
    """All the elements in order, with the tail of each part that starts a page set apart."""
    parts: list[list[d.Element]] = [[]]
    for element in elements:
        if isinstance(element, d.Heading) and element.new_page:
            parts.append([])
        if isinstance(element, d.ItemList):
            parts[-1] += (replace(element, items=(item,)) for item in element.items)
        else:
            parts[-1].append(element)
    floated = (_with_floats(part, width) for part in parts)
    return [run for part in floated for run in _parted(part, width) if run.elements]


def _with_floats(part: list[d.Element], width: float) -> list[d.Element]:
    """A tall figure that does not fit lets the text after it fill the sheet."""
    done = list(part)
    for place, figure in enumerate(part):
        if isinstance(figure, d.NumberedFigure) and figure.image.height > TALL_FIGURE:
            later = accumulate(sum(heights_of(one, width)) for one in part[place + 1 :])
            if any(height > SHEET for height in later):
                done[place] = replace(figure, floats=True)
    return done


def _needs_its_lead(element: d.Element) -> bool:
    return isinstance(element, d.Formula | d.Where | d.NumberedTable | d.NumberedFigure)


def _parted(part: list[d.Element], width: float) -> list[Run]:
    start, height = len(part), 0.0
    while start > 1 and (height < SHORTEST or _needs_its_lead(part[start])):
        element = part[start - 1]
        height += sum(heights_of(element, width))
        if height > TALLEST or (isinstance(element, d.NumberedFigure) and element.floats):
            break
        start -= 1
    if start <= 1:
        return [Run(part)]
    tail = Run(part[start:], kept=True)
    if height > TALLEST and isinstance(table := part[start - 1], d.NumberedTable):
        return [Run(part[: start - 1]), Run([table], last_rows=LAST_ROWS), tail]
    return [Run(part[:start]), tail]
