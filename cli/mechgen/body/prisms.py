"""Shapes as a few prisms along the body's axes, which is all that a test for clashes needs.

A cell may be larger than the metal that it stands for, but never smaller.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from mechgen.body.outlines import Circle, Outline, Rack, Sector, Teeth, points
from mechgen.body.regions import Disc, Region, Span, bounds, box
from mechgen.body.shapes import Extruded, Shape, Solid, Turned
from mechgen.body.space import Placement, Point2, Point3

Box = tuple[Span, Span, Span]
# The two other axes, in the order of a region's coordinates.
ACROSS = ((1, 2), (2, 0), (0, 1))


class Cell(NamedTuple):
    """A region drawn along the axis 0, 1 or 2. `dedendum` is how deep a mate's teeth may enter."""

    axis: int
    region: Region
    box: Box
    dedendum: float = 0.0


class Cells(NamedTuple):
    adds: list[Cell]
    cuts: list[Cell]
    box: Box


def cell(axis: int, span: Span, region: Region, dedendum: float = 0.0) -> Cell:
    first, second = bounds(region)
    spans = ((span, first, second), (second, span, first), (first, second, span))[axis]
    return Cell(axis, region, spans, dedendum)


def cells_in(shape: Shape, place: Placement) -> Cells:
    adds = [one for solid in shape.bounds or shape.adds for one in _solid_cells(solid, place)]
    cuts = [
        one
        for solid in shape.cuts
        if shape.hollow and axis_of(place.direction(solid.place.z)) is not None
        for one in _solid_cells(solid, place, inscribed=True)
    ]
    return joined(adds, cuts)


def around(boxes: list[Box]) -> Box:
    """The box that holds them all."""
    (left, right), (bottom, top), (back, front) = boxes[0]
    for (x0, x1), (y0, y1), (z0, z1) in boxes[1:]:
        left, right = (x0 if x0 < left else left), (x1 if x1 > right else right)
        bottom, top = (y0 if y0 < bottom else bottom), (y1 if y1 > top else top)
        back, front = (z0 if z0 < back else back), (z1 if z1 > front else front)
    return (left, right), (bottom, top), (back, front)


def footprint(one: Cell, axis: int) -> Region:
    """What the cell covers as seen along an axis."""
    return one.region if one.axis == axis else box(*(one.box[i] for i in ACROSS[axis]))


def joined(adds: list[Cell], cuts: list[Cell]) -> Cells:
    return Cells(adds, cuts, around([one.box for one in adds]))


@lru_cache(maxsize=64)
def axis_of(direction: Point3) -> int | None:
    return next((i for i in range(3) if abs(direction[i]) > 1 - 1e-9), None)


def across(point: Point3, axis: int) -> Point2:
    first, second = ACROSS[axis]
    return point[first], point[second]


def _solid_cells(solid: Solid, outer: Placement, *, inscribed: bool = False) -> list[Cell]:
    place = outer.carrying(solid.place)
    axis = axis_of(place.z)
    if axis is None:
        return [_slanting(solid, place)]

    (x, y), level, sense = across(place.origin, axis), place.origin[axis], place.z[axis]
    (xx, xy), (yx, yy) = across(place.x, axis), across(place.y, axis)

    def span(start: float, end: float) -> Span:
        one, other = level + sense * start, level + sense * end
        return (one, other) if one < other else (other, one)

    def flat(point: Point2) -> Point2:
        u, v = point
        return u * xx + v * yx + x, u * xy + v * yy + y

    if isinstance(solid, Turned):
        return [
            cell(axis, span(start, end), Disc(x, y, outside, inside))
            for start, end, outside, inside in _rings(solid.profile, inscribed)
        ]
    along = span(solid.start, solid.end)
    match solid.outline:
        case Circle(diameter, centre):
            return [cell(axis, along, Disc(*flat(centre), diameter / 2))]
        case Teeth() as teeth:
            tips = Disc(*flat((0, 0)), teeth.tip_diameter / 2)
            return [cell(axis, along, tips, 2 * teeth.module)]
        case Sector() as sector:
            tips_only = _corners(sector.plain(sector.teeth.tip_diameter))
            return [cell(axis, along, tuple(map(flat, tips_only)), 2 * sector.teeth.module)]
        case Rack() as rack:
            bar = box((0, rack.length), (0, rack.height))
            return [cell(axis, along, tuple(map(flat, bar)), 2 * rack.module)]
        case outline:
            return [cell(axis, along, tuple(map(flat, _corners(outline))))]


@lru_cache(maxsize=256)
def _corners(outline: Outline) -> list[Point2]:
    return points(outline, 15)


@lru_cache(maxsize=512)
def _rings(profile: tuple[Point2, ...], inscribed: bool) -> list[tuple[float, float, float, float]]:
    """Slices as (start, end, outer radius, inner radius); a cone counts as a cylinder."""
    levels = sorted({z for z, _ in profile})
    sides = [(*a, *b) for a, b in zip(profile, (*profile[1:], profile[0]), strict=True)]
    found: list[tuple[float, float, float, float]] = []
    for start, end in pairwise(levels):
        middle = (start + end) / 2
        walls = sorted(
            sorted(r0 + (r1 - r0) * (z - z0) / (z1 - z0) for z in (start, end))
            for z0, r0, z1, r1 in sides
            if (z0 < middle) != (z1 < middle)
        )
        for inner, outer in zip(walls[::2], walls[1::2], strict=True):
            radii = (outer[0], inner[1]) if inscribed else (outer[1], inner[0])
            if found and found[-1][1:] == (start, *radii):
                found[-1] = (found[-1][0], end, *radii)
            else:
                found.append((start, end, *radii))
    return found


def _slanting(solid: Solid, place: Placement) -> Cell:
    """The box of a solid that lies along no axis."""
    if isinstance(solid, Extruded):
        flat, ends = bounds(tuple(points(solid.outline, 30))), (solid.start, solid.end)
    else:
        radius, along = max(r for _, r in solid.profile), [z for z, _ in solid.profile]
        flat, ends = ((-radius, radius), (-radius, radius)), (min(along), max(along))
    corners = [place.point((x, y, z)) for x in flat[0] for y in flat[1] for z in ends]
    x, y, z = ((min(values), max(values)) for values in zip(*corners, strict=True))
    return cell(2, z, box(x, y))
