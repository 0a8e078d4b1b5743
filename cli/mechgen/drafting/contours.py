"""The circles and the smooth stretches that a flat outline is made of."""

import math
from collections.abc import Iterator
from functools import lru_cache

from mechgen.body.outlines import Circle, Outline, edges
from mechgen.body.space import Point2, heading
from mechgen.drafting.projection import ARC_STEP, TINY

_SHARP_TURN = 12


@lru_cache(maxsize=512)
def circles_of(outline: Outline) -> list[tuple[Point2, float]]:
    """Centres and radii, but not of the nearly straight arcs that a cam's flank is made of."""
    if isinstance(outline, Circle):
        return [(outline.centre, outline.diameter / 2)]
    found = []
    for start, middle, end in (edge for edge in edges(outline) if len(edge) == 3):
        chord = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        rise, span = math.dist(chord, middle), math.dist(start, end)
        if 4 * math.degrees(math.atan2(2 * rise, span)) > 2 * ARC_STEP:
            radius = rise / 2 + span**2 / (8 * rise)
            x, y = (m + (c - m) * radius / rise for m, c in zip(middle, chord, strict=True))
            found.append(((x, y), radius))
    return found


def smooth_runs(points: list[Point2]) -> Iterator[list[Point2]]:
    """A closed line of (offset, depth), split at its corners and where it turns out of sight."""
    # It starts where it would be split anyway.
    first = points.index(min(points))
    points = points[first:] + points[:first]
    run, around = points[:1], [*points, *points[:2]]
    for before, point, after in zip(around, around[1:], around[2:], strict=False):
        run.append(point)
        turn = (heading(point, after) - heading(before, point) + 180) % 360 - 180
        turns_back = (point[0] - run[0][0]) * (after[0] - point[0]) < -TINY
        if abs(turn) > _SHARP_TURN or turns_back:
            yield run
            run = [point]
    yield run
