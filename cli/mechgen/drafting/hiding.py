"""Hidden lines: what is left in sight of the lines of faces that lie one over another.

All the lines are split at once where the faces' borders cross them. Each bit is then wholly seen
or wholly hidden, so one point of it decides.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.figures.space import Point, Segment

# Millimetres. A line that runs along a nearer face's border, within this, is that face's to draw.
_ASIDE = 1e-4
_SHORTEST = 0.02


def uncovered(regions: Sequence[BaseGeometry]) -> list[int]:
    """Of regions that come nearest first, those that no single nearer one covers."""
    array = np.array(regions, object)
    far, near = shapely.STRtree(array).query(array)
    boxes = shapely.bounds(array)
    inside = (boxes[near, :2] <= boxes[far, :2]) & (boxes[far, 2:] <= boxes[near, 2:])
    may_cover = (near < far) & inside.all(axis=1)
    far, near = far[may_cover], near[may_cover]
    shapely.prepare(array)
    covered: set[int] = set()
    for one, other in zip(far.tolist(), near.tolist(), strict=True):
        if one not in covered and other not in covered and regions[other].covers(regions[one]):
            covered.add(one)
    return [index for index in range(len(regions)) if index not in covered]


def _segments(lines: Sequence[BaseGeometry] | np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Their two ends, and the index of the line that each belongs to."""
    parts, line_of = shapely.get_parts(lines, return_index=True)
    points, part_of = shapely.get_coordinates(parts, return_index=True)
    joined = (part_of[:-1] == part_of[1:]) & (points[:-1] != points[1:]).any(axis=1)
    return np.stack((points[:-1], points[1:]), axis=1)[joined], line_of[part_of[:-1][joined]]


def _cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.asarray(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])


def _split(
    ends: np.ndarray, ranks: np.ndarray, regions: Sequence[BaseGeometry]
) -> tuple[np.ndarray, np.ndarray]:
    """Bits of segments between the borders of nearer regions, and the segment of each."""
    walls, wall_ranks = _segments(shapely.boundary(regions))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(walls)))
    own, wall = tree.query(shapely.linestrings(ends))
    nearer = wall_ranks[wall] < ranks[own]
    own, wall = own[nearer], wall[nearer]
    ahead, across = ends[:, 1] - ends[:, 0], walls[wall, 1] - walls[wall, 0]
    apart, slant = walls[wall, 0] - ends[own, 0], _cross(ahead[own], across)
    slant[abs(slant) < 1e-9] = np.nan
    share, on_wall = _cross(apart, across) / slant, _cross(apart, ahead[own]) / slant
    # A corner may miss the slanting line that it lies on by a rounding.
    slack = _SHORTEST / np.hypot(*across.T)
    cuts = (abs(share - 0.5) < 0.5 - 1e-6) & (abs(on_wall - 0.5) < 0.5 + slack)
    every = np.arange(len(ends))
    own = np.concatenate((every, every, own[cuts]))
    share = np.concatenate((np.zeros(len(ends)), np.ones(len(ends)), share[cuts]))
    order = np.lexsort((share, own))
    own, share = own[order], share[order]
    points = ends[own, 0] + share[:, None] * ahead[own]
    is_bit = share[1:] > share[:-1] + 1e-7
    return np.stack((points[:-1], points[1:]), axis=1)[is_bit], own[:-1][is_bit]


def _in_sight(points: np.ndarray, ranks: np.ndarray, regions: Sequence[BaseGeometry]) -> np.ndarray:
    """Whether no nearer region holds each point. The points come by rising rank."""
    x, y, free = points[:, 0].copy(), points[:, 1].copy(), np.ones(len(points), bool)
    firsts = np.searchsorted(ranks, np.arange(len(regions)), "right").tolist()
    for region, (x1, y1, x2, y2), first in zip(
        regions, shapely.bounds(regions).tolist(), firsts, strict=True
    ):
        xs, ys = x[first:], y[first:]
        under = first + (free[first:] & (x1 < xs) & (xs < x2) & (y1 < ys) & (ys < y2)).nonzero()[0]
        if len(under):
            free[under] = ~shapely.intersects_xy(region, x[under], y[under])
    return free


class Hiding:
    """`regions` come nearest first. Each of `lines` lies on the region that `ranks` gives."""

    def __init__(
        self, regions: Sequence[BaseGeometry], lines: Sequence[BaseGeometry], ranks: Sequence[int]
    ) -> None:
        self._regions = regions
        ends, line_of = _segments(lines)
        rank_of = np.array(ranks)[line_of]
        self._bits, self._segment_of = _split(ends, rank_of, regions)
        self._line_of, rank_of = line_of[self._segment_of], rank_of[self._segment_of]
        ahead = self._bits[:, 1] - self._bits[:, 0]
        self._lengths, middles = np.hypot(*ahead.T), self._bits.mean(axis=1)
        aside = ahead[:, ::-1] * (-_ASIDE, _ASIDE) / self._lengths[:, None]
        # A point at each side of each bit.
        self._probes = np.stack((middles + aside, middles - aside), axis=1)
        free = _in_sight(self._probes.reshape(-1, 2), rank_of.repeat(2), regions)
        self._free = free.reshape(-1, 2)
        left, right = self._free.T
        self._drawn, self._glimpsed = left & right, left | right
        firsts = np.searchsorted(rank_of, np.arange(len(regions) + 1)).tolist()
        self._own = [slice(*span) for span in pairwise(firsts)]

    def shows(self, rank: int) -> bool:
        """Whether any of the region is seen beside its own lines."""
        own = self._own[rank]
        if self._drawn[own].any():
            return True
        free = self._probes[own][self._free[own]]
        return bool(len(free) and shapely.contains_xy(self._regions[rank], *free.T).any())

    def shows_circles(self, rank: int, circles: Sequence[tuple[Point, float]]) -> list[bool]:
        """Whether about half or more is seen of each of these circles on a region's border."""
        own = self._own[rank]
        seen = self._glimpsed[own]
        if seen.all():
            return [True] * len(circles)
        centres, radii = (np.array(column) for column in zip(*circles, strict=True))
        apart = self._probes[own, 0][seen][None] - centres[:, None]
        on_circle = abs(np.hypot(apart[..., 0], apart[..., 1]) / radii[:, None] - 1) < 0.01
        return list(on_circle @ self._lengths[own][seen] > 0.9 * np.pi * radii)

    def shows_lines(self, lines: Sequence[Segment], ranks: Sequence[int]) -> list[bool]:
        """Whether any of a few points of each is in sight. They come by rising rank."""
        ends, shares = np.array(lines, float), np.array((0.15, 0.5, 0.85))[:, None]
        points = ends[:, :1] + shares * (ends[:, 1:] - ends[:, :1])
        free = _in_sight(points.reshape(-1, 2), np.repeat(ranks, len(shares)), self._regions)
        return list(np.asarray(free.reshape(len(lines), -1).any(axis=1)))

    def paths(self) -> Iterator[tuple[int, list[Point]]]:
        """What is seen, each stretch after the index of its line."""
        bits, line_of = self._bits[self._drawn], self._line_of[self._drawn]
        lengths, segment_of = self._lengths[self._drawn], self._segment_of[self._drawn]
        if not len(bits):
            return
        gaps = abs(bits[1:, 0] - bits[:-1, 1]).max(axis=1)
        goes_on = (line_of[1:] == line_of[:-1]) & (gaps < _ASIDE)
        # Bits of one segment that are all seen make one again.
        kept = np.concatenate(([True], ~goes_on | (segment_of[1:] != segment_of[:-1])))
        firsts = np.concatenate(([0], 1 + (~goes_on).nonzero()[0]))
        starts = list(map(tuple, bits[kept, 0].tolist()))
        spans = pairwise([*(kept.cumsum()[firsts] - 1).tolist(), len(starts)])
        lasts = bits[np.append(firsts[1:], len(bits)) - 1, 1].tolist()
        long = (np.add.reduceat(lengths, firsts) > _SHORTEST).tolist()
        for line, (first, after), (x, y), is_long in zip(
            line_of[firsts].tolist(), spans, lasts, long, strict=True
        ):
            if is_long:
                yield line, [*starts[first:after], (x, y)]
