"""Plane regions, rings and polygons: whether two overlap, and whether one holds another.

`slack` is how far two may enter each other and still count as apart. A negative one is a gap
that still counts as touching.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from mechgen.body.space import Point2

Span = tuple[float, float]
Corners = tuple[Point2, ...]


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    hole: float = 0.0  # the radius of its bore


Region = Disc | Corners


def box(first: Span, second: Span) -> Corners:
    (left, right), (bottom, top) = first, second
    return (left, bottom), (right, bottom), (right, top), (left, top)


def bounds(region: Region) -> tuple[Span, Span]:
    if isinstance(region, Disc):
        x, y, radius, _ = region
        return (x - radius, x + radius), (y - radius, y + radius)
    xs, ys = zip(*region, strict=True)
    return (min(xs), max(xs)), (min(ys), max(ys))


def encloses(corners: Corners, point: Point2) -> bool:
    x, y = point
    inside = False
    x0, y0 = corners[-1]
    for x1, y1 in corners:
        if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
            inside = not inside
        x0, y0 = x1, y1
    return inside


def depth(corners: Corners, point: Point2) -> float:
    """How far inside the polygon a point is; outside it, negative."""
    nearest = min(from_segment(point, *side) for side in _sides(corners))
    return nearest if encloses(corners, point) else -nearest


def from_segment(point: Point2, start: Point2, end: Point2) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    x, y = point[0] - start[0], point[1] - start[1]
    share = (x * dx + y * dy) / (dx * dx + dy * dy or 1.0)
    share = 0.0 if share < 0 else 1.0 if share > 1 else share
    return math.hypot(x - share * dx, y - share * dy)


def reach(region: Region, point: Point2) -> Span:
    """The distances from a point to the nearest and to the farthest metal of a region."""
    if isinstance(region, Disc):
        apart = math.hypot(region.x - point[0], region.y - point[1])
        return max(apart - region.radius, region.hole - apart, 0.0), apart + region.radius
    return max(-depth(region, point), 0.0), max(math.dist(corner, point) for corner in region)


def overlap(one: Region, other: Region, slack: float) -> bool:
    if isinstance(other, Disc):
        one, other = other, one
    if isinstance(one, Disc):
        nearest, farthest = reach(other, (one.x, one.y))
        return nearest < one.radius - slack and farthest > one.hole + slack
    assert not isinstance(other, Disc)
    firsts, seconds = _sides_near(one, other, slack), _sides_near(other, one, slack)
    if any(_cross(a, b, slack) for a in firsts for b in seconds):
        return True
    return any(
        (slack < 0 or encloses(outer, point)) and depth(outer, point) > slack
        for inner, sides, outer in ((one, firsts, other), (other, seconds, one))
        for point in _probes(inner, sides, slack)
    )


def contains(outer: Region, inner: Region, slack: float) -> bool:
    if isinstance(outer, Disc):
        nearest, farthest = reach(inner, (outer.x, outer.y))
        return farthest <= outer.radius + slack and (
            not outer.hole or nearest >= outer.hole - slack
        )
    if isinstance(inner, Disc):
        return depth(outer, (inner.x, inner.y)) >= inner.radius - slack
    return all(depth(outer, corner) >= -slack for corner in inner) and not any(
        _cross(a, b, slack) for a in _sides(outer) for b in _sides(inner)
    )


def shadow(region: Region, coordinate: int, strip: Span) -> Span | None:
    """The other coordinate's span over the part of a region where this one lies in `strip`."""
    low, high = strip
    if isinstance(region, Disc):
        centre, other = (region.x, region.y) if coordinate == 0 else (region.y, region.x)
        off = max(low - centre, centre - high, 0.0)
        if off >= region.radius:
            return None
        half = math.sqrt(region.radius**2 - off**2)
        return other - half, other + half
    found = []
    for start, end in _sides(region):
        (u0, v0), (u1, v1) = (start, end) if coordinate == 0 else (start[::-1], end[::-1])
        if low <= u0 <= high:
            found.append(v0)
        found += [v0 + (v1 - v0) * (u - u0) / (u1 - u0) for u in strip if (u0 < u) != (u1 < u)]
    return (min(found), max(found)) if found else None


def _sides(corners: Corners) -> Iterator[tuple[Point2, Point2]]:
    return zip(corners, (*corners[1:], corners[0]), strict=True)


def _sides_near(corners: Corners, other: Corners, slack: float) -> list[tuple[Point2, Point2]]:
    """Those that reach the other's bounding box."""
    (left, right), (bottom, top), more = *bounds(other), abs(slack)
    return [
        ((x0, y0), (x1, y1))
        for (x0, y0), (x1, y1) in _sides(corners)
        if (x0 >= left - more or x1 >= left - more)
        and (x0 <= right + more or x1 <= right + more)
        and (y0 >= bottom - more or y1 >= bottom - more)
        and (y0 <= top + more or y1 <= top + more)
    ]


def _probes(corners: Corners, sides: list[tuple[Point2, Point2]], slack: float) -> Iterator[Point2]:
    """Each side's start, and a point just inside it: equal polygons have no corner inside."""
    yield from (start for start, _ in sides)
    inset = 3 * abs(slack)
    for (x0, y0), (x1, y1) in sides:
        share = inset / (math.hypot(x1 - x0, y1 - y0) or 1.0)
        for sign in (share, -share):
            point = ((x0 + x1) / 2 - sign * (y1 - y0), (y0 + y1) / 2 + sign * (x1 - x0))
            if encloses(corners, point):
                yield point


def _cross(one: tuple[Point2, Point2], other: tuple[Point2, Point2], slack: float) -> bool:
    """Whether each segment's ends lie clearly on both sides of the other's line."""
    for ((x0, y0), (x1, y1)), ends in ((one, other), (other, one)):
        margin = abs(slack) * math.hypot(x1 - x0, y1 - y0)
        first, second = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in ends)
        if min(first, second) >= -margin or max(first, second) <= margin:
            return False
    return True
