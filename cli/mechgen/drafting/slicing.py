"""Plane figures of solids. A solid's place is given in the coordinates of a view:
x to the right, y upwards, z towards the reader. A section is by the plane z = 0.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.outlines import Circle, Outline
from mechgen.body.shapes import Extruded, Solid, Turned
from mechgen.body.space import Placement, Point2, dot
from mechgen.drafting.projection import (
    ARC_STEP,
    FAR,
    PLACES,
    TINY,
    beside_axis,
    faces_reader,
    levels,
    lies_flat,
    outline_points,
    plain,
    rings_at,
    strips,
)

NOTHING = shapely.Polygon()
_ANGLES = np.radians(np.arange(0, 360, ARC_STEP))
_UNIT_CIRCLE = np.column_stack((np.cos(_ANGLES), np.sin(_ANGLES)))


def polygon(points: Sequence[Point2]) -> BaseGeometry:
    return cast(BaseGeometry, shapely.polygons(np.array(points, float).round(PLACES)))


def together(polygons: Sequence[BaseGeometry] | np.ndarray) -> BaseGeometry:
    """Of those that are known not to touch."""
    return cast(BaseGeometry, shapely.multipolygons(np.asarray(polygons, object)))


def union(regions: Iterable[BaseGeometry]) -> BaseGeometry:
    found = [region for region in regions if region is not NOTHING and not region.is_empty]
    return found[0] if len(found) == 1 else shapely.union_all(found) if found else NOTHING


def areas(region: BaseGeometry) -> list[shapely.Polygon]:
    """Its separate polygons, without the stray lines and slivers that cutting leaves."""
    parts = [region] if isinstance(region, shapely.Polygon) else shapely.get_parts(region)
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > 1e-4]


def cleaned(region: BaseGeometry) -> BaseGeometry:
    found = areas(region)
    return found[0] if len(found) == 1 else together(found) if found else NOTHING


@lru_cache(maxsize=512)
def corners(outline: Outline) -> np.ndarray:
    if isinstance(outline, Circle):
        return np.asarray(_UNIT_CIRCLE * (outline.diameter / 2) + outline.centre)
    return np.array(outline_points(outline))


def flattened(place: Placement, own: np.ndarray, z: float = 0.0) -> np.ndarray:
    """Own (x, y) points at the own `z`, as the view shows them."""
    (x, y, _), (dx, dy, _) = place.origin, place.z
    shown = own @ np.array((place.x[:2], place.y[:2])) + (x + z * dx, y + z * dy)
    return np.asarray(shown.round(PLACES))


def section(solid: Solid, place: Placement, *, roots: bool = False) -> BaseGeometry:
    if isinstance(solid, Extruded):
        return _prism(plain(solid.outline, roots=roots), solid.start, solid.end, place)
    if lies_flat(place):
        return _along_axis(solid, place)
    # Across or aslant, a turned solid is a pile of rings.
    pile = []
    for start, end in pairwise(levels(solid)):
        for inner, outer in rings_at(solid, (start + end) / 2):
            ring = _prism(Circle(2 * outer), start, end, place)
            if inner and not ring.is_empty:
                ring = ring.difference(_prism(Circle(2 * inner), start, end, place))
            pile.append(ring)
    return union(pile)


def _along_axis(turned: Turned, place: Placement) -> BaseGeometry:
    away = abs(place.origin[2])
    if away >= max(radius for _, radius in turned.profile) - TINY:
        return NOTHING
    half = [(z, math.sqrt(max(r * r - away * away, 0))) for z, r in turned.profile]
    halves = shapely.polygons([beside_axis(place, ((z, s * r) for z, r in half)) for s in (1, -1)])
    if min(r for _, r in half) > TINY:
        return together(halves)
    return union(half if half.is_valid else half.buffer(0) for half in halves)


def _prism(outline: Outline, start: float, end: float, place: Placement) -> BaseGeometry:
    if lies_flat(place):
        return union(map(polygon, strips(outline, start, end, place)))
    if faces_reader(place):
        z = -place.origin[2] / place.z[2]
        inside = start <= z < end
        return shapely.Polygon(flattened(place, corners(outline), z)) if inside else NOTHING
    own = corners(outline)
    zs = -(own @ (place.x[2], place.y[2]) + place.origin[2]) / place.z[2]
    if zs.max() <= start or zs.min() >= end:
        return NOTHING
    # The band of the view's plane in which the own z is between the two ends.
    lean = math.hypot(*place.z[:2])
    unit = Placement((0, 0, 0), z=(place.z[0] / lean, place.z[1] / lean, 0))
    low, high = ((z + dot(place.origin, place.z)) / lean for z in (start, end))
    band = polygon(beside_axis(unit, ((low, -FAR), (high, -FAR), (high, FAR), (low, FAR))))
    points = flattened(place, own) + np.multiply.outer(zs, place.z[:2])
    return cleaned(shapely.Polygon(points.round(PLACES)).intersection(band))
