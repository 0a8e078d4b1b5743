"""Where on a picture the leader of a position number may start."""

from collections.abc import Mapping
from typing import NamedTuple

import shapely

from mechgen.drafting.painting import Picture
from mechgen.drafting.slicing import areas
from mechgen.figures.space import Point

_MOST_PIECES, _MOST_AREAS = 2, 4
# Square millimetres of the body.
_LEAST_CUT, _LEAST_SEEN = 0.01, 0.4
# Shares of an uncut part's face: by the first it is seen well, and by less than the second it
# cannot be told.
_WELL_SEEN, _BARELY_SEEN = 0.4, 0.12


class Spots(NamedTuple):
    """`share` is how much of the part is seen, and `width` how wide that is, in millimetres."""

    points: list[Point]
    share: float
    width: float
    is_cut: bool

    def shows_more_than(self, width: float) -> bool:
        return self.is_cut or (self.share >= _BARELY_SEEN and self.width >= width)

    @property
    def is_clear(self) -> bool:
        return self.share >= _WELL_SEEN


def spots(picture: Picture, numbers: Mapping[str, int]) -> dict[int, Spots]:
    """For each of these pieces' positions that it shows, on the few pieces that it shows best."""
    found: dict[int, list[tuple[float, list[shapely.Polygon]]]] = {}
    # The largest first: a unit's number belongs on its shaft or wheel, not on a pin.
    keys = [key for key in picture.seen if key in numbers]
    for key in sorted(keys, key=picture.seen.largest, reverse=True):
        copies, is_cut = found.setdefault(numbers[key], []), key in picture.cut
        if sum(share >= _WELL_SEEN for share, _ in copies) >= _MOST_PIECES:
            continue
        shown = [picture.cut[key], *picture.seen.uncut(key)] if is_cut else picture.seen[key]
        least = _LEAST_CUT if is_cut else _LEAST_SEEN
        if own := [area for region in shown for area in areas(region) if area.area > least]:
            share = 1 if is_cut else sum(shapely.area(own)) / picture.seen.largest(key)
            copies.append((share, sorted(own, key=lambda area: -area.area)))
    cut = {numbers[key] for key in picture.cut if key in numbers}
    return {number: _inside(own, number in cut) for number, own in found.items() if own}


def _inside(copies: list[tuple[float, list[shapely.Polygon]]], is_cut: bool) -> Spots:
    """Points well inside the largest areas of each copy, and off their centre lines."""
    copies = sorted(copies, key=lambda copy: -copy[0])[:_MOST_PIECES]
    share, largest = copies[0][0], max(own[0].area for _, own in copies)
    regions = [
        region
        for _, own in copies
        for region in own[: _MOST_AREAS // len(copies)]
        if region.area > 0.3 * largest
    ]
    widths = 2 * shapely.area(regions) / shapely.length(regions)
    depths = (0.3 * widths).clip(max=1.5)
    cores = shapely.buffer(regions, -depths, quad_segs=1)
    rings = shapely.get_exterior_ring(shapely.get_geometry(cores[~shapely.is_empty(cores)], 0))
    shares = (0.1, 0.35, 0.6, 0.85) if len(rings) < 3 else (0.1, 0.6)
    points = shapely.line_interpolate_point(rings[:, None], [shares], normalized=True)
    found = shapely.get_coordinates(points if len(rings) else shapely.point_on_surface(regions))
    return Spots([(x, y) for x, y in found.tolist()], share, float(widths.max()), is_cut)
