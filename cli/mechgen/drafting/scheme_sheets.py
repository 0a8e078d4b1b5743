"""The note's kinematic and electrical schemes, as sheets."""

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.drafting.frames import A1, A2, A3, A4, Authors, Format, Sheet, Title, frame
from mechgen.drafting.layout import CLEARANCE
from mechgen.drafting.lettering import CAPITAL_HEIGHT, LARGE, NORMAL, SMALL, text_width
from mechgen.drafting.marks import Arc, Hatch, Label, Line, Mark, Pen, bounds, moved
from mechgen.drafting.tables import numbered, table
from mechgen.figures import canvas
from mechgen.figures.canvas import Canvas, Stroke, Words
from mechgen.figures.schemes.circuit import Circuit
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.space import Box, Point
from mechgen.units.numbers import NBSP

# At these, a scheme's text comes out 5 or 3,5 mm high.
_ZOOMS = 2.15, 1.9, 1.78, 1.5, 1.35
_ELEMENTS_HEAD = "Поз. позначення", "Найменування", "Кільк.", "Примітка"
_ELEMENTS_WIDTHS = 20, 110, 10, 45
_HEAD_HEIGHT = 15
# Millimetres between the list of elements and the title block (ГОСТ 2.701).
_OVER_BLOCK = 12


def _pen(stroke: Stroke) -> Pen:
    if stroke.dash:
        return Pen.AXIS if stroke.dash == canvas.AXIS else Pen.HIDDEN
    if stroke.width > canvas.MAIN:
        return Pen.HEAVY
    return Pen.MAIN if stroke.width > canvas.THIN else Pen.THIN


def _canvas_marks(source: Canvas, zoom: float, origin: Point) -> Iterator[Mark]:
    """A sheet has no white paint, so what that would hide is cut away."""

    def at(point: Point) -> Point:
        return origin[0] + point[0] * zoom, origin[1] - point[1] * zoom

    white: BaseGeometry = shapely.Polygon()
    for shape in reversed(source.shapes):
        if isinstance(shape, Words):
            wanted = shape.size * zoom * CAPITAL_HEIGHT
            height = min((1.8, SMALL, NORMAL, LARGE, 7), key=lambda h: abs(h - 0.95 * wanted))
            squeeze = min(1.12, 1.02 * shape.width * zoom / text_width(shape.text, height))
            x, y = at(shape.at)
            x += 0 if shape.flush_left else shape.width * zoom / 2
            yield Label(
                (x, y), shape.text, height, "start" if shape.flush_left else "middle", 0, squeeze
            )
            continue
        assert isinstance(shape, Stroke)
        path = tuple(map(at, shape.path))
        if shape.fill == "black":
            yield Hatch((path[:-1],))
        elif white.is_empty or not shapely.crosses(whole := shapely.LineString(path), white):
            circle = Arc(at(shape.points[0]), shape.radius * zoom, _pen(shape))
            yield circle if shape.radius else Line(path, _pen(shape))
        else:
            for part in shapely.get_parts(shapely.difference(whole, white)):
                yield Line(tuple(part.coords), _pen(shape))
        if shape.fill == "white":
            white = shapely.union(white, shapely.Polygon(path))


def _sheet(
    source: Canvas, text: Sequence[Mark], title: Title, authors: Authors, formats: Sequence[Format]
) -> Sheet:
    """As large as it can be on the first of `formats` that holds it at all, over the text or beside
    it. The text's origin goes to the upper left corner of the title block.
    """
    whole, text_top = Box.around(source.extent), bounds(text).y2

    def rooms(paper: Format) -> list[Box]:
        field, block = paper.frame._replace(y2=paper.corner_box.y1), paper.block()
        over, beside = field._replace(y1=block.y2 + text_top), field._replace(x2=block.x1)
        return [over.grown(-CLEARANCE), beside.grown(-CLEARANCE)]

    choices = [(paper, zoom, room) for paper in formats for zoom in _ZOOMS for room in rooms(paper)]
    paper, zoom, room = next(
        (
            (paper, zoom, room)
            for paper, zoom, room in choices
            if whole.width * zoom <= room.width and whole.height * zoom <= room.height
        ),
        choices[-1],
    )
    (x, y), (own_x, own_y), block = room.centre, whole.centre, paper.block()
    scheme = _canvas_marks(source, zoom, (x - own_x * zoom, y + own_y * zoom))
    return Sheet(
        title, paper, (*frame(paper, title, authors), *scheme, *moved(text, block.x1, block.y2))
    )


def _raised(marks: Sequence[Mark], indent: float, gap: float) -> list[Mark]:
    return moved(marks, indent, gap - bounds(marks).y1)


def kinematic_sheet(scheme: Scheme, product: Title, authors: Authors) -> Sheet:
    title = Title(f"{product.designation} К3", product.name, "Схема кінематична принципова")
    legend = scheme.legend.replace(" — ", f"{NBSP}—{NBSP}")
    text = numbered([f"Позиції: {legend}.", *scheme.remarks])
    return _sheet(scheme.finished(), _raised(text, 3, 6), title, authors, (A2, A1))


def circuit_sheet(circuit: Circuit, product: Title, authors: Authors) -> Sheet:
    """The list of elements stands over the title block."""
    title = Title(f"{product.designation} Е3", product.name, "Схема електрична принципова")
    rows = [(one.references, one.name, str(one.count), "") for one in circuit.elements]
    listed = table(_ELEMENTS_WIDTHS, [_ELEMENTS_HEAD, *rows], left=(1,), first_row=_HEAD_HEIGHT)
    return _sheet(
        circuit.finished(), _raised(listed, 0, _OVER_BLOCK), title, authors, (A4, A3, A2, A1)
    )
