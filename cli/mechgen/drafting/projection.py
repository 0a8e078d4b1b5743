"""Solids in the coordinates of a view: x to the right, y upwards, z towards the reader.

A note's figure is made from these alone, so they need neither NumPy nor shapely.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from mechgen.body import outlines
from mechgen.body.assembly import Piece
from mechgen.body.outlines import Circle, Outline, Sector, Teeth
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded, Shape, Solid, Turned
from mechgen.body.space import Placement, Point2, Point3, dot
from mechgen.figures.space import Segment

TINY = 1e-6
FAR = 1e4
ON_AXIS = 0.02
ARC_STEP = 7.5
# Rounding makes faces that should touch do so exactly.
PLACES = 5


def frame_of(right: Point3, up: Point3, origin: Point3 = (0, 0, 0)) -> Placement:
    (a, b, c), (d, e, f) = right, up
    return Placement(origin, right, up, (b * f - c * e, c * d - a * f, a * e - b * d))


def as_placed(piece: Piece) -> Part:
    """With a sector turned into mesh, or a spring stretched to its place."""
    changed = piece.teeth_turn or piece.stretched
    return replace(piece.part, shape=piece.shape) if changed else piece.part


def seen_from(frame: Placement, place: Placement) -> Placement:
    """A place in the coordinates of the view whose axes are `frame`."""

    def own(direction: Point3) -> Point3:
        return dot(direction, frame.x), dot(direction, frame.y), dot(direction, frame.z)

    return Placement(frame.own(place.origin), own(place.x), own(place.y), own(place.z))


def faces_reader(place: Placement) -> bool:
    return abs(place.z[2]) > 1 - TINY


def lies_flat(place: Placement) -> bool:
    return abs(place.z[2]) < TINY


def teeth_of(solid: Solid) -> Teeth | None:
    """Of a wheel or a sector."""
    outline = solid.outline if isinstance(solid, Extruded) else None
    teeth = outline.teeth if isinstance(outline, Sector) else outline
    return teeth if isinstance(teeth, Teeth) else None


def plain(outline: Outline, *, roots: bool = False) -> Outline:
    """A drawing shows no teeth of a wheel, only the circle of their tips or roots."""
    if isinstance(outline, Teeth):
        return Circle(outline.root_diameter if roots else outline.tip_diameter)
    if isinstance(outline, Sector):
        return outline.plain(outline.teeth.root_diameter if roots else outline.teeth.tip_diameter)
    return outline


def beside_axis(place: Placement, points: Iterable[Point2]) -> list[Point2]:
    """(z, offset from the axis) of a solid that lies flat, as the view shows them."""
    (x, y, _), (dx, dy, _) = place.origin, place.z
    return [
        (round(x + z * dx - offset * dy, PLACES), round(y + z * dy + offset * dx, PLACES))
        for z, offset in points
    ]


def segment(place: Placement, start: Point2, end: Point2) -> Segment:
    """Between two (z, offset) points beside an axis that lies flat."""
    a, b = beside_axis(place, (start, end))
    return a, b


def rings_at(turned: Turned, z: float) -> list[tuple[float, float]]:
    """The inner and outer radius of each ring of metal at this z."""
    radii = sorted(
        r0 + (r1 - r0) * (z - z0) / (z1 - z0)
        for (z0, r0), (z1, r1) in pairwise((*turned.profile, turned.profile[0]))
        if (z0 > z) != (z1 > z)
    )
    return list(zip(radii[::2], radii[1::2], strict=True))


def levels(solid: Solid) -> list[float]:
    """Each own z where its cross-section changes."""
    if isinstance(solid, Extruded):
        return [solid.start, solid.end]
    return sorted({z for z, _ in solid.profile})


def _chords(outline: Outline, place: Placement) -> Iterator[tuple[Point2, Point2]]:
    """Where the plane crosses the outline of a solid that lies flat, in the own (x, y)."""
    (nx, ny), depth = (place.x[2], place.y[2]), place.origin[2]
    if isinstance(outline, Circle):
        (x, y), radius = outline.centre, outline.diameter / 2
        away = x * nx + y * ny + depth
        if abs(away) < radius - TINY:
            x, y, half = x - away * nx, y - away * ny, math.sqrt(radius**2 - away**2)
            yield (x + half * ny, y - half * nx), (x - half * ny, y + half * nx)
        return
    points = outline_points(outline)
    hits = []
    for (x0, y0), (x1, y1) in pairwise((*points, points[0])):
        w0, w1 = x0 * nx + y0 * ny + depth, x1 * nx + y1 * ny + depth
        if (w0 > TINY) != (w1 > TINY):
            share = w0 / (w0 - w1)
            hits.append((x0 + (x1 - x0) * share, y0 + (y1 - y0) * share))
    hits.sort(key=lambda hit: hit[0] * ny - hit[1] * nx)
    yield from zip(hits[::2], hits[1::2], strict=True)


def strips(outline: Outline, start: float, end: float, place: Placement) -> Iterator[list[Point2]]:
    """The rectangles in which the plane z = 0 cuts a prism that lies flat."""
    for a, b in _chords(outline, place):
        corners = (
            place.point((*own, z)) for own, z in ((a, start), (b, start), (b, end), (a, end))
        )
        yield [(round(x, PLACES), round(y, PLACES)) for x, y, _ in corners]


@lru_cache(maxsize=512)
def outline_points(outline: Outline) -> list[Point2]:
    return outlines.points(outline, ARC_STEP)


def _spread(solid: Solid, along_x: float, along_y: float) -> tuple[float, float]:
    """How far its cross-section reaches each way along a direction of its own (x, y)."""
    if not (along_x or along_y):
        return 0, 0
    if isinstance(solid, Turned):
        half = max(radius for _, radius in solid.profile) * math.hypot(along_x, along_y)
        return -half, half
    if isinstance(outline := plain(solid.outline), Circle):
        middle = outline.centre[0] * along_x + outline.centre[1] * along_y
        half = outline.diameter / 2 * math.hypot(along_x, along_y)
        return middle - half, middle + half
    offsets = [x * along_x + y * along_y for x, y in outline_points(outline)]
    return min(offsets), max(offsets)


def reach_along(shape: Shape, place: Placement, axis: int) -> tuple[float, float]:
    """Its least and greatest coordinate along the x, y or z of the view."""
    found: list[float] = []
    for solid in shape.adds:
        at, ends = place.carrying(solid.place), levels(solid)
        first, last = (at.origin[axis] + at.z[axis] * z for z in (ends[0], ends[-1]))
        low, high = _spread(solid, at.x[axis], at.y[axis])
        found += min(first, last) + low, max(first, last) + high
    return min(found), max(found)


def reach(shape: Shape, place: Placement) -> tuple[Point3, Point3]:
    """The two corners of a box round the shape."""
    (x1, x2), (y1, y2), (z1, z2) = (reach_along(shape, place, axis) for axis in range(3))
    return (x1, y1, z1), (x2, y2, z2)
