"""A picture of an assembly with what it carries: position numbers, dimensions, traces of planes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import shapely

from mechgen.body.assembly import Piece
from mechgen.body.space import HERE, Placement, Point3, dot
from mechgen.drafting.cutting import put_trace
from mechgen.drafting.dimensions import FIRST_LEVEL, LEVEL_STEP, Dimensioner, Linear, Side
from mechgen.drafting.lettering import DIAMETER, HEADING, figure
from mechgen.drafting.marks import Line, Mark, Pen
from mechgen.drafting.painting import Picture, Style, picture_marks
from mechgen.drafting.positions import put_positions
from mechgen.drafting.round_sizes import put_circle
from mechgen.drafting.seats import Seat, put_seats
from mechgen.drafting.sizes import Size, reference
from mechgen.drafting.spots import Spots, spots
from mechgen.drafting.view import View
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

REFERENCE_SIZES = "*Розміри для довідок."
# Two sizes above the figures of dimensions (ГОСТ 2.109): one size would be under 1.5 times.
POSITION_HEIGHT = HEADING
# Millimetres of paper that a view takes beyond its outline, for each thing that it carries.
_FOR_AXES, _FOR_NUMBERS, _FOR_TRACE, _FOR_HEADING = 4, 22, 23, 13
# A face this wide on paper, such as a motor or a bore, has room for a text.
_BLANK = 22
# On a narrower part the dot of a leader would be lost.
_DOT_NEEDS = 1.2
# A longer leader has gone round something.
_LONG_LEADER = 185


@value_class
class Trace:
    """The reader looks along the path's direction turned by `sight`.

    `sheet` is that of the section, if it is another one.
    """

    path: Sequence[Point]
    sight: float
    letter: str
    sheet: int = 0


@dataclass(eq=False)
class Shown:
    """All is in the body's millimetres. `starts` are where each position's leader may start."""

    picture: Picture
    frame: Placement = HERE
    heading: str = ""
    remark: str = ""
    starts: dict[int, Spots] = field(default_factory=dict)
    sizes: list[Linear] = field(default_factory=list)
    seats: list[Seat] = field(default_factory=list)
    traces: list[Trace] = field(default_factory=list)
    circles: list[tuple[Point, Size]] = field(default_factory=list)

    @cached_property
    def box(self) -> Box:
        return Box(*self.picture.silhouette.bounds)

    def room(self, scale: float) -> Box:
        """About what it will take on paper."""

        def border(side: Side) -> float:
            rows = sum(size.side == side for size in self.sizes)
            sizes = FIRST_LEVEL + LEVEL_STEP * (rows - 1) if rows else 0
            upright = side in ("left", "right")
            traced = any(
                len(path := trace.path) > 2 or (abs(path[0][1] - path[1][1]) < 0.5) == upright
                for trace in self.traces
            )
            heading = _FOR_HEADING if side == "top" and (self.heading or self.remark) else 0
            numbers = _FOR_NUMBERS if self.starts else _FOR_AXES
            return max(numbers + sizes, _FOR_TRACE if traced else 0) + heading

        x1, y1, x2, y2 = (edge * scale for edge in self.box)
        return Box(
            x1 - border("left"), y1 - border("bottom"), x2 + border("right"), y2 + border("top")
        )

    def at(self, point: Point3) -> Point:
        return dot(point, self.frame.x), dot(point, self.frame.y)

    def take_numbers(self, wanted: set[int], numbers: Mapping[str, int]) -> None:
        """Those of the `wanted` positions that it shows become its own, and leave the set."""
        found = spots(self.picture, {key: n for key, n in numbers.items() if n in wanted})
        self.starts |= found
        wanted.difference_update(found)

    def nearer_side(self, a: Point, b: Point, upright: bool) -> Side:
        x, y = self.box.centre
        if upright:
            return "left" if a[0] + b[0] < 2 * x else "right"
        return "bottom" if a[1] + b[1] < 2 * y else "top"

    @property
    def is_round(self) -> bool:
        circle = math.pi * self.box.width * self.box.height / 4
        even = math.isclose(self.box.width, self.box.height, abs_tol=0.05)
        return even and math.isclose(self.picture.silhouette.convex_hull.area, circle, rel_tol=0.02)

    def add_overall(self, side: Side, before: str = "") -> None:
        """Between the outermost corners, taking those nearest to that side."""
        points = shapely.get_coordinates(self.picture.silhouette)
        along, pick = int(side in ("left", "right")), max if side in ("top", "right") else min
        ends = []
        for end in (float(points[:, along].min()), float(points[:, along].max())):
            across = float(pick(points[abs(points[:, along] - end) < 1e-3][:, 1 - along]))
            ends.append((across, end) if along else (end, across))
        size = reference(ends[1][along] - ends[0][along], before)
        self.sizes.append(Linear(ends[0], ends[1], size, side))

    def drawn(self, scale: float, styles: Mapping[str, Style]) -> View:
        """The fits choose their places before the numbers, unless that shuts a number in."""
        marks = picture_marks(self.picture, scale, styles)
        view = self._annotated(marks, scale, fits_first=True)
        if self.seats and _trouble(view) > (0, _LONG_LEADER):
            return min(view, self._annotated(marks, scale, fits_first=False), key=_trouble)
        return view

    def _annotated(self, marks: Sequence[Mark], scale: float, *, fits_first: bool) -> View:
        def on_paper(points: Sequence[Point]) -> list[Point]:
            return [(x * scale, y * scale) for x, y in points]

        view = View(scale)
        view.add(*marks)
        # A chain line joins the strokes at the bends of a broken plane.
        view.add(*(Line(tuple(on_paper(t.path)), Pen.AXIS) for t in self.traces if len(t.path) > 2))
        whole = Box(*(edge * scale for edge in self.box))
        lines = Dimensioner(view, whole)
        ends = (on_paper((size.a, size.b)) for size in self.sizes)
        lines.promise([replace(s, a=a, b=b) for s, (a, b) in zip(self.sizes, ends, strict=True)])
        boxes = shapely.bounds(shapely.get_parts(self.picture.silhouette)) * scale
        parts = [Box(*box) for box in boxes.tolist()]
        narrow = [box for box in parts if min(box.width, box.height) < _BLANK]
        put_seats(view, self.seats if fits_first else (), narrow)
        starts = {number: on_paper(own.points) for number, own in self.starts.items()}
        thin = {number for number, own in self.starts.items() if own.width * scale < _DOT_NEEDS}
        put_positions(view, parts, starts, POSITION_HEIGHT, thin)
        put_seats(view, () if fits_first else self.seats, narrow)
        # Dimensions stand beyond the shelves, so that no leader crosses them.
        numbers = (corner for box in view.space.texts for corner in box.grown(-1).corners)
        lines.outline = Box.around((*whole.corners, *numbers))
        lines.place_promised()
        for trace in self.traces:
            letter = f"{trace.letter}({trace.sheet})" if trace.sheet else trace.letter
            put_trace(view, whole, on_paper(trace.path), trace.sight, letter)
        # A circle of centres is drawn here, so it goes before the notes that it could cross.
        for centre, size in sorted(self.circles, key=lambda circle: -circle[1].value):
            put_circle(view, on_paper([centre])[0], size.value / 2 * scale, size)
        return view


def _trouble(view: View) -> tuple[int, float]:
    return len(view.crowded), max((math.dist(*leader) for leader in view.leaders), default=0)


def pinning(pieces: Iterable[Piece]) -> list[str]:
    """The requirement for the pins of these hubs, if they have any."""
    hubs = (piece.part for piece in pieces if piece.part.look == "cut")
    pins = {size.value for hub in hubs for size in hub.sizes if size.in_assembly and size.fit}
    holes = ", ".join(f"{DIAMETER}{figure(pin)}H7" for pin in sorted(pins))
    return [f"Отвори під штифти {holes} свердлити й розвертати під час складання."] if pins else []
