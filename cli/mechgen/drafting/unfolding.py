"""The broken plane of the main section, straightened, and where it cuts each piece."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from mechgen.body.assembly import Body, Piece, Spin
from mechgen.body.outlines import Circle, Polygon, Sector
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded, Shape, Solid
from mechgen.body.space import Placement, Point2, Z
from mechgen.drafting.projection import (
    FAR,
    ON_AXIS,
    TINY,
    as_placed,
    frame_of,
    levels,
    reach_along,
    seen_from,
)
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

# Millimetres. A gap that is still a contact, as in a thread or between a cam and its roller.
CONTACT = 0.3
_BEYOND = 25
# A plain stretch of a motor is left out if it is this long, and this much stays at each side.
_WORTH_A_BREAK, _BESIDE_BREAK = 15, 10
# The sine of an angle that passes for none.
_SQUARE = 0.15
_CAVITY = 0.8
HOOD = "hood"
# An end of the path that is this near to a wall of the hood is a pillar in a corner.
_IN_CORNER = 12


class Leg(NamedTuple):
    """`start` and `end` say how far along the path it lies."""

    through: Point2
    direction: Point2
    start: float
    end: float


@value_class
class Cut:
    """A piece's part at its place in the section. Only what is inside `strip` is shown."""

    piece: Piece
    part: Part
    place: Placement
    strip: Box | None = None


@value_class
class Unfolding:
    """The shafts lie level on paper, or stand upright. What is between the two z of `gap` is
    left out, and all behind it moves up.
    """

    path: tuple[Point2, ...]
    level: bool
    gap: tuple[float, float] | None = None

    @cached_property
    def legs(self) -> list[Leg]:
        starts = accumulate((math.dist(*leg) for leg in pairwise(self.path)), initial=0.0)
        return [
            Leg(a, ((b[0] - a[0]) / (end - start), (b[1] - a[1]) / (end - start)), start, end)
            for (a, b), (start, end) in zip(pairwise(self.path), pairwise(starts), strict=True)
        ]

    @property
    def length(self) -> float:
        return self.legs[-1].end

    def frame(self, through: Point2, along: float, direction: Point2) -> Placement:
        """For the plane through a point of the path that lies `along` it from its start."""
        (x, y), (dx, dy) = through, direction
        origin = x - dx * along, y - dy * along, 0.0
        if self.level:
            return frame_of(Z, (-dx, -dy, 0), origin)
        return frame_of((dx, dy, 0), Z, origin)

    def find(self, point: Point2) -> tuple[float, Point2] | None:
        """How far along the path a point of it lies, and the path's direction there."""
        for (x, y), (dx, dy), start, end in self.legs:
            along = (point[0] - x) * dx + (point[1] - y) * dy
            aside = (point[0] - x) * dy - (point[1] - y) * dx
            if abs(aside) < ON_AXIS and -ON_AXIS <= along <= end - start + ON_AXIS:
                return start + along, (dx, dy)
        return None

    def shown(self, along: float, z: float) -> Point:
        return (z, -along) if self.level else (along, z)

    def closed_up(self, point: Point) -> Point:
        """Where a point of the section comes to when the gap is left out."""
        x, y = point
        if not self.gap or (x if self.level else y) > sum(self.gap) / 2:
            return point
        by = self.gap[1] - self.gap[0]
        return (x + by, y) if self.level else (x, y + by)

    def break_line(self, first: float, last: float, aside: float) -> list[Point]:
        """A wavy line beside the closed gap, over this stretch of the path."""
        assert self.gap
        steps = (first - 1 + 2 * step for step in range(int(last - first) // 2 + 3))
        return [self.shown(at, self.gap[1] + aside + 0.5 * math.sin(at / 3)) for at in steps]

    def extent(self, box: Box) -> tuple[float, float]:
        """Along the path."""
        return (-box.y2, -box.y1) if self.level else (box.x1, box.x2)

    def on_path(self, piece: Piece) -> tuple[float, Point2] | None:
        axis = _axis(piece)
        return self.find(axis.origin[:2]) if abs(axis.z[2]) > 0.5 else None

    def is_housing(self, piece: Piece) -> bool:
        """A plate across the shafts, or a casing round them."""
        held = len(self._held_by(piece))
        return held >= (2 if piece.part.holes else max(3, len(self.path) - 2))

    def is_casing(self, piece: Piece) -> bool:
        return not piece.part.holes and self.is_housing(piece)

    def stands_alone(self, piece: Piece) -> bool:
        """Whether the section shows it even if nothing there holds it."""
        return not piece.part.holes and bool(self.on_path(piece) or self.is_housing(piece))

    def _held_by(self, piece: Piece) -> list[Point2]:
        """The path's points that a fixed part across the shafts reaches over."""
        if abs(piece.place.z[2]) < 0.5 or piece.motion or piece.part.look != "cut":
            return []
        (x1, x2), (y1, y2) = (reach_along(piece.part.shape, piece.place, axis) for axis in (0, 1))
        return [(x, y) for x, y in self.path if x1 < x < x2 and y1 < y < y2]

    def cuts(self, piece: Piece) -> list[Cut]:
        if self.is_housing(piece):
            return [self._on_leg(piece, leg) for leg in self.legs]
        found = self.on_path(piece)
        if found is None and piece.part.holes and (held := self._held_by(piece)):
            # A bracket at one shaft.
            found = self.find(held[0])
        outlines = [add.outline for add in piece.part.shape.adds if isinstance(add, Extruded)]
        # A sensor is placed by its shaft's axis, but stands at one side of it.
        is_block = piece.part.look == "whole" and any(isinstance(o, Polygon) for o in outlines)
        if found is None or (is_block and not piece.motion):
            return self._beside_path(piece)
        # A sector must stay in mesh, so it is cut where it stands.
        spins = isinstance(piece.motion, Spin) and not any(isinstance(o, Sector) for o in outlines)
        if spins or piece.part.look != "cut":
            # What turns is turned so that its pins lie in the plane, and a screw to show its slot.
            is_turned = spins or piece.part.kind == "standard"
            frame = self.frame(_axis(piece).origin[:2], found[0], (1, 0) if is_turned else found[1])
            return [Cut(piece, piece.part, seen_from(frame, piece.place))]
        legs = [leg for leg in self.legs if leg.start - ON_AXIS <= found[0] <= leg.end + ON_AXIS]
        if _is_round(piece.part):
            return [replace(self._on_leg(piece, legs[0]), strip=None)]
        return [self._on_leg(piece, leg) for leg in legs]

    def _place(self, piece: Piece, leg: Leg) -> Placement:
        return seen_from(self.frame(leg.through, leg.start, leg.direction), piece.place)

    def _span(self, leg: Leg) -> tuple[float, float]:
        """The first and the last leg run on beyond the path's ends."""
        return leg.start or -FAR, FAR if leg.end == self.length else leg.end

    def _on_leg(self, piece: Piece, leg: Leg) -> Cut:
        start, end = self._span(leg)
        strip = Box.around((self.shown(start, -FAR), self.shown(end, FAR)))
        return Cut(piece, self._for_leg(piece, leg), self._place(piece, leg), strip)

    def _beside_path(self, piece: Piece) -> list[Cut]:
        """Once, where a leg cuts it squarely and whole: any other shape of it would mislead."""
        for leg in (leg for leg in reversed(self.legs) if min(map(abs, leg.direction)) < _SQUARE):
            place, (start, end) = self._place(piece, leg), self._span(leg)
            far, near = reach_along(piece.shape, place, 2)
            if far < -TINY < TINY < near:
                low, high = reach_along(piece.shape, place, int(self.level))
                low, high = self.extent(Box(low, low, high, high))
                if start < low and high < end:
                    return [Cut(piece, as_placed(piece), place)]
        return []

    def _for_leg(self, piece: Piece, leg: Leg) -> Part:
        part = piece.part
        if not (part.holes or self.is_casing(piece)):
            return as_placed(piece)
        low, high = reach_along(part.shape, piece.place, 0)
        holes = (
            cut if _is_cavity(cut, high - low) else self._hole_on(leg, cut, piece.place)
            for cut in part.shape.cuts
        )
        return replace(part, shape=Shape(part.shape.adds, tuple(filter(None, holes))))

    def _hole_on(self, leg: Leg, cut: Solid, plate: Placement) -> Solid | None:
        """A shaft's hole is shown where the shaft is, at its full width though the plane bends.

        A slanting leg shows no other holes: they would stand empty.
        """
        if not (isinstance(cut, Extruded) and isinstance(cut.outline, Circle)):
            return cut
        (x, y), (dx, dy), start, end = leg
        at, radius = plate.carrying(cut.place), cut.outline.diameter / 2
        is_square = min(abs(dx), abs(dy)) < _SQUARE
        if abs(at.z[2]) < 0.5:
            return cut if is_square else None
        centre_x, centre_y, z = at.point((*cut.outline.centre, 0))
        if not (found := self.find((centre_x, centre_y))):
            aside = (centre_x - x) * dy - (centre_y - y) * dx
            along, (first, last) = (
                start + (centre_x - x) * dx + (centre_y - y) * dy,
                self._span(leg),
            )
            is_whole = abs(aside) < radius and first + radius < along < last - radius
            return cut if is_square and is_whole else None
        if not start - radius < found[0] < end + radius:
            return None
        on_leg = at.own((x + dx * (found[0] - start), y + dy * (found[0] - start), z))
        if math.dist(on_leg[:2], cut.outline.centre) < ON_AXIS:
            return cut
        return replace(cut, outline=Circle(2 * radius, on_leg[:2]))


def _axis(piece: Piece) -> Placement:
    return piece.motion.axis if isinstance(piece.motion, Spin) else piece.place


def _is_cavity(cut: Solid, width: float) -> bool:
    """Whether it is the inside of a casing of that width, and not a hole."""
    outline = cut.outline if isinstance(cut, Extruded) else None
    return isinstance(outline, Circle) and outline.diameter > _CAVITY * width


def _is_round(part: Part) -> bool:
    """Whether every plane through its axis cuts it alike."""
    return not part.shape.cuts and not any(isinstance(add, Extruded) for add in part.shape.adds)


def _taken(plane: Unfolding, piece: Piece) -> Iterator[tuple[float, float]]:
    """The stretches of z where a break would hide something of it."""
    shape, place = piece.shape, piece.place
    if abs(place.z[2]) < 1 - TINY or not (piece.part.look == "whole" or plane.is_casing(piece)):
        yield reach_along(shape, place, 2)
        return
    for solid in (*shape.adds, *shape.cuts):
        at = place.carrying(solid.place)
        yield from ((at.point((0, 0, z))[2],) * 2 for z in levels(solid))


def _gap(plane: Unfolding, pieces: Sequence[Piece]) -> tuple[float, float] | None:
    """The longest stretch of z with nothing in it but a motor and its casing."""
    taken = sorted(span for piece in pieces for span in _taken(plane, piece))
    ends = accumulate((end for _, end in taken), max)
    free = zip(ends, (start for start, _ in taken[1:]), strict=False)
    start, end = max(free, key=lambda span: span[1] - span[0], default=(0, 0))
    start, end = start + _BESIDE_BREAK, end - _BESIDE_BREAK
    return (start, end) if end - start >= _WORTH_A_BREAK else None


def _path(body: Body) -> tuple[Point2, ...]:
    """From a pillar it turns square to the hood's wall. Running on through the plates' rounded
    corner, it would show the hood too thick and standing off them.
    """
    hood = next((piece for piece in body.pieces if piece.key == HOOD), None)
    if hood is None:
        return body.section
    walls = reach_along(hood.shape, hood.place, 0)

    def beyond(end: Point2, before: Point2) -> list[Point2]:
        wall = min(walls, key=lambda x: abs(x - end[0]))
        is_slanting = abs(end[1] - before[1]) > ON_AXIS
        return [(wall, end[1])] if is_slanting and abs(wall - end[0]) < _IN_CORNER else []

    path = body.section
    return (*beyond(path[0], path[1]), *path, *beyond(path[-1], path[-2]))


def unfolding(body: Body) -> Unfolding:
    """With its longer side level. The plates reach beyond the ends of the path."""
    plane = Unfolding(body.section, False)
    spans = [reach_along(piece.shape, piece.place, 2) for piece in body.pieces]
    length = max(high for _, high in spans) - min(low for low, _ in spans)
    if gap := _gap(plane, body.pieces):
        length -= gap[1] - gap[0]
    return Unfolding(_path(body), length > plane.length + _BEYOND, gap)
