"""Where on a picture the leader of a position number may start."""

from collections.abc import Mapping
from typing import NamedTuple

import shapely

from mechgen.drafting.painting import Picture
from mechgen.drafting.slicing import areas
from mechgen.figures.space import Point

_MOST_AREAS = 4
# Square millimetres of the body.
_LEAST_CUT, _LEAST_SEEN = 0.01, 0.4
# By this share of its faces in sight, a part that is not cut can be told.
_WELL_SEEN = 0.4


class Spots(NamedTuple):
    """`share` is how much of the part is seen; a part in section is seen in full."""

    points: list[Point]
    share: float

    @property
    def is_clear(self) -> bool:
        return self.share >= _WELL_SEEN


def spots(picture: Picture, numbers: Mapping[str, int]) -> dict[int, Spots]:
    """For each of these pieces' positions that it shows."""
    regions: dict[int, list[shapely.Polygon]] = {}
    shares: dict[int, float] = {}
    for key in (key for key in picture.seen if key in numbers):
        number, is_cut = numbers[key], key in picture.cut
        if shares.get(number, 0) >= _WELL_SEEN and len(regions[number]) >= _MOST_AREAS:
            continue
        shown = [picture.cut[key], *picture.seen.uncut(key)] if is_cut else picture.seen[key]
        least = _LEAST_CUT if is_cut else _LEAST_SEEN
        if own := [area for region in shown for area in areas(region) if area.area > least]:
            regions.setdefault(number, []).extend(own)
            share = 1 if is_cut else sum(shapely.area(own)) / picture.seen.largest(key)
            shares[number] = max(shares.get(number, 0), share)
    return {number: Spots(_inside(own), shares[number]) for number, own in regions.items()}


def _inside(regions: list[shapely.Polygon]) -> list[Point]:
    """Points well inside the largest of them, and off their centre lines."""
    regions = sorted(regions, key=lambda region: -region.area)[:_MOST_AREAS]
    regions = [region for region in regions if region.area > 0.3 * regions[0].area]
    depths = (0.9 * shapely.area(regions) / shapely.length(regions)).clip(max=1.5)
    cores = shapely.buffer(regions, -depths, quad_segs=1)
    rings = shapely.get_exterior_ring(shapely.get_geometry(cores[~shapely.is_empty(cores)], 0))
    shares = (0.1, 0.35, 0.6, 0.85) if len(rings) < 3 else (0.1, 0.6)
    points = shapely.line_interpolate_point(rings[:, None], [shares], normalized=True)
    found = shapely.get_coordinates(points if len(rings) else shapely.point_on_surface(regions))
    return [(x, y) for x, y in found.tolist()]
