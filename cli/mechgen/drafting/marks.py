"""What a sheet is made of. Millimetres of paper, y upwards, angles in degrees anticlockwise."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from enum import Enum
from functools import lru_cache
from typing import Literal, TypeAlias

from mechgen.drafting.lettering import NORMAL, text_width
from mechgen.drafting.sizes import Size
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

Anchor: TypeAlias = Literal["start", "middle", "end"]
SHARE_BEFORE: dict[Anchor, float] = {"start": 0, "middle": 0.5, "end": 1}
ARROW_LENGTH, ARROW_HALF_WIDTH = 3.5, 0.55


class Pen(Enum):
    """The lines of ГОСТ 2.303: a name for the layer, the width, and dashes with their gaps."""

    MAIN = "Основна", 0.6, ()
    THIN = "Тонка", 0.25, ()
    HEAVY = "Потовщена", 1.0, ()
    AXIS = "Осьова", 0.25, (12, 1.5, 1, 1.5)
    HIDDEN = "Штрихова", 0.25, (4, 1.5)
    OVERLAID = "Накладена", 0.4, (6, 1.2, 0.6, 1.2)
    PHANTOM = "Крайні положення", 0.25, (10, 1.2, 0.8, 1.2, 0.8, 1.2)

    def __init__(self, layer: str, width: float, dashes: tuple[float, ...]) -> None:
        self.layer, self.width, self.dashes = layer, width, dashes


@value_class
class Line:
    points: tuple[Point, ...]
    pen: Pen = Pen.MAIN


@value_class
class Arc:
    centre: Point
    radius: float
    pen: Pen = Pen.MAIN
    start: float = 0
    end: float = 360

    @property
    def whole(self) -> bool:
        return self.end - self.start >= 360

    @property
    def points(self) -> tuple[Point, ...]:
        (x, y), radius = self.centre, self.radius
        step = 30 if radius < 3 else 20 if radius < 8 else 10
        directions = _directions(self.start, self.end, step)
        return tuple([(x + radius * cos, y + radius * sin) for cos, sin in directions])


@lru_cache(maxsize=256)
def _directions(start: float, end: float, step: float) -> list[Point]:
    count = max(2, math.ceil((end - start) / step))
    return [polar((0, 0), 1, start + (end - start) * k / count) for k in range(count + 1)]


@value_class
class Hatch:
    """An area; rings after the first are holes. With no `pitch` it is filled black."""

    rings: tuple[tuple[Point, ...], ...]
    angle: float = 45
    pitch: float = 0


@value_class
class Label:
    """One line of text, with its baseline through `at`. `squeeze` narrows it to fit a cell."""

    at: Point
    text: str
    height: float = NORMAL
    anchor: Anchor = "start"
    angle: float = 0
    squeeze: float = 1

    @property
    def width(self) -> float:
        return text_width(self.text, self.height) * self.squeeze

    @property
    def box(self) -> Box:
        (x, y), width, height = self.at, self.width, self.height
        start = -width * SHARE_BEFORE[self.anchor]
        # Letters lean to the right, and some reach under the baseline.
        end, low, top = start + width + 0.1 * height, -0.15 * height, 1.05 * height
        if not self.angle:
            return Box(x + start, y + low, x + end, y + top)
        if self.angle == 90:
            return Box(x - top, y + start, x - low, y + end)
        corners = Box(start, low, end, top).corners
        return Box.around(turned(corner, self.angle) for corner in corners).moved(x, y)


@value_class
class Dimension:
    """A size with the marks that show it.

    `ends` are the measured points: of a diameter, opposite ones; of a radius, the centre and
    a point of the arc. The dimension line runs through `through`. An angle has a `vertex`.
    """

    kind: Literal["level", "upright", "diameter", "radius", "angle"]
    ends: tuple[Point, Point]
    through: Point
    text_at: Point
    size: Size
    scale: float
    picture: tuple[Mark, ...]
    vertex: Point = (0, 0)


Mark: TypeAlias = Line | Arc | Hatch | Label | Dimension


def polar(centre: Point, radius: float, angle: float) -> Point:
    radians = math.radians(angle)
    return centre[0] + radius * math.cos(radians), centre[1] + radius * math.sin(radians)


def turned(point: Point, angle: float) -> Point:
    cos, sin = polar((0, 0), 1, angle)
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def line(*points: Point, pen: Pen = Pen.MAIN) -> Line:
    return Line(points, pen)


def thin(*points: Point) -> Line:
    return Line(points, Pen.THIN)


def outline(points: Iterable[Point], pen: Pen = Pen.MAIN) -> Line:
    corners = tuple(points)
    return Line((*corners, corners[0]), pen)


def arrowhead(tip: Point, angle: float, length: float = ARROW_LENGTH) -> Hatch:
    """It points along `angle`."""
    back = polar(tip, -length, angle)
    half = ARROW_HALF_WIDTH * length / ARROW_LENGTH
    return Hatch(((tip, polar(back, half, angle + 90), polar(back, half, angle - 90)),))


def dot(centre: Point, radius: float = 0.6) -> Hatch:
    return Hatch((Arc(centre, radius).points[:-1],))


def flat(marks: Iterable[Mark]) -> Iterator[Line | Arc | Hatch | Label]:
    """With every dimension replaced by its picture."""
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from flat(mark.picture)
        else:
            yield mark


def bounds(marks: Iterable[Mark]) -> Box:
    points: list[Point] = []
    for mark in flat(marks):
        if isinstance(mark, Line):
            points += mark.points
        elif isinstance(mark, Label):
            box = mark.box
            points += box[:2], box[2:]
        elif isinstance(mark, Arc) and mark.whole:
            (x, y), radius = mark.centre, mark.radius
            points += (x - radius, y - radius), (x + radius, y + radius)
        else:
            points += mark.rings[0] if isinstance(mark, Hatch) else mark.points
    return Box.around(points)


def moved(marks: Iterable[Mark], dx: float, dy: float) -> list[Mark]:
    def to(*points: Point) -> tuple[Point, ...]:
        return tuple([(x + dx, y + dy) for x, y in points])

    def move(mark: Mark) -> Mark:
        if isinstance(mark, Line):
            return Line(to(*mark.points), mark.pen)
        if isinstance(mark, Label):
            at = mark.at[0] + dx, mark.at[1] + dy
            return Label(at, mark.text, mark.height, mark.anchor, mark.angle, mark.squeeze)
        if isinstance(mark, Hatch):
            return Hatch(tuple([to(*ring) for ring in mark.rings]), mark.angle, mark.pitch)
        if isinstance(mark, Arc):
            return Arc(to(mark.centre)[0], mark.radius, mark.pen, mark.start, mark.end)
        a, b, through, text_at, vertex = to(*mark.ends, mark.through, mark.text_at, mark.vertex)
        own = tuple(map(move, mark.picture))
        return Dimension(mark.kind, (a, b), through, text_at, mark.size, mark.scale, own, vertex)

    return list(map(move, marks)) if dx or dy else list(marks)
