"""Shafts and pillars placed within a given circle, by a depth-first search.

The beam search of `plan` finds a compact plan, but does not look ahead to the motor and the
pillars. This one is slower, and runs only when that plan is too large for a round housing.
"""

import math
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from mechgen.body.plates import WEB
from mechgen.body.reducer.frame import WIDEST_GAP, Frame, pillar_for, three_round
from mechgen.body.reducer.plan import margin, rules_between
from mechgen.body.reducer.spots import Spot
from mechgen.body.space import Point2, polar

_DIRECTIONS = [polar(1.0, angle) for angle in range(0, 360, 10)]
_RIM_STEP, _MIDDLES, _MOST_PLACINGS = 15, 12, 600
_Circle = tuple[float, float, float]


class Ring(NamedTuple):
    """`centres` start from the last shaft."""

    centres: tuple[Point2, ...]
    frame: Frame


@lru_cache(maxsize=64)
def within_circle(
    distances: tuple[float, ...], spots: tuple[tuple[Spot, ...], ...], radius: float
) -> Ring | None:
    """The shafts' `spots` and the pairs' `distances` count from the motor."""
    search = _Search(distances, spots, radius)
    return next(filter(None, map(search.about, search.middles())), None)


class _Search:
    def __init__(
        self, distances: tuple[float, ...], spots: tuple[tuple[Spot, ...], ...], radius: float
    ) -> None:
        numbered, last = dict(enumerate(spots, 1)), len(spots)
        self.radius, self.pillar = radius, pillar_for(2 * radius)
        self.rim = radius - self.pillar.inset - 0.5
        # All that follows is in the order of placing, from the last shaft back.
        self.distances = distances[::-1]
        self.covered = [_covered(own) for own in reversed(spots)]
        self.blocked = [_blocked(own, self.pillar.diameter) for own in reversed(spots)]
        self.rules = [
            [
                [rule[:3] for rule in rules_between(numbered, k, other)]
                for other in range(last, k, -1)
            ]
            for k in range(last, 0, -1)
        ]

    def middles(self) -> list[Point2]:
        """A few places for the housing's axis that suit the last shaft, spread far apart."""
        own = self.covered[0]
        reach = math.ceil(self.radius)
        xs = (x / 2 for x in range(-2 * reach, 2 * reach + 1))
        rows = (x for x in xs if all(abs(x - cx) + r <= self.radius for cx, _, r in own))
        grid = ((x, y) for x in rows for y in range(-reach // 2, reach // 2 + 1))
        # Moving the housing is moving the shaft the other way.
        free = [(-x, -y) for x, y in self._inside(own, [(-x, -y) for x, y in grid], (0, 0))]
        found: list[Point2] = [min(free, key=lambda p: math.hypot(*p))] if free else []
        apart = [math.inf] * len(free)
        while len(found) < min(_MIDDLES, len(free)):
            apart = list(map(min, apart, [math.dist(place, found[-1]) for place in free]))
            found.append(free[apart.index(max(apart))])
        return found

    def about(self, middle: Point2) -> Ring | None:
        rim = [polar(self.rim, angle, middle) for angle in range(0, 360, _RIM_STEP)]
        start = self._left_free(tuple(range(len(rim))), rim, 0, (0.0, 0.0))
        waiting: list[tuple[tuple[Point2, ...], tuple[int, ...]]] = [(((0.0, 0.0),), start)]
        for _ in range(_MOST_PLACINGS):
            if not waiting:
                break
            centres, free = waiting.pop()
            if (index := len(centres)) == len(self.covered):
                return self._ring(middle, centres, [p for k, p in enumerate(rim) if k not in free])
            for place in self._places(centres, middle):
                if _holds_pillars(left := self._left_free(free, rim, index, place)):
                    waiting.append(((*centres, place), left))
        return None

    def _places(self, centres: tuple[Point2, ...], middle: Point2) -> list[Point2]:
        """For the next shaft; those nearest to the wall come last, and so are tried first."""
        index, (from_x, from_y) = len(centres), centres[-1]
        distance = self.distances[index - 1]
        found = [(from_x + distance * dx, from_y + distance * dy) for dx, dy in _DIRECTIONS]
        found = self._inside(self.covered[index], found, middle)
        for (x, y), rules in zip(centres, self.rules[index], strict=True):
            for off_x, off_y, least in rules if found else ():
                centre = x - off_x, y - off_y
                found = [place for place in found if math.dist(place, centre) >= least]
        is_motor = index == len(self.covered) - 1
        return sorted(found, key=lambda place: math.dist(place, middle), reverse=is_motor)

    def _inside(self, circles: list[_Circle], places: list[Point2], middle: Point2) -> list[Point2]:
        """The places of a shaft at which its circles lie within the housing."""
        for dx, dy, radius in circles:
            centre, most = (middle[0] - dx, middle[1] - dy), self.radius - radius
            places = [place for place in places if math.dist(place, centre) <= most]
        return places

    def _left_free(
        self, free: tuple[int, ...], rim: list[Point2], index: int, place: Point2
    ) -> tuple[int, ...]:
        for dx, dy, reach in self.blocked[index]:
            centre = place[0] + dx, place[1] + dy
            free = tuple([k for k in free if math.dist(rim[k], centre) >= reach])
        return free

    def _ring(self, middle: Point2, centres: tuple[Point2, ...], taken: list[Point2]) -> Ring:
        (x, y), radius = middle, self.radius
        pillars = three_round(middle, self.rim, [(*place, 0.1) for place in taken], WIDEST_GAP)
        assert pillars
        box = x - radius, y - radius, x + radius, y + radius
        return Ring(centres, Frame(box, pillars, self.pillar))


def _covered(spots: tuple[Spot, ...]) -> list[_Circle]:
    own = (spot for spot in spots if spot.covered and spot.layer != "front")
    return _largest([(spot.offset, spot.radius + margin(spot)) for spot in own])


def _blocked(spots: tuple[Spot, ...], pillar: float) -> list[_Circle]:
    own = (spot for spot in spots if spot.layer not in ("front", "dial", "chamber"))
    return _largest([(spot.offset, spot.radius + WEB + pillar / 2) for spot in own])


def _largest(circles: list[tuple[Point2, float]]) -> list[_Circle]:
    """One for each centre."""
    return [(*centre, radius) for centre, radius in dict(sorted(circles)).items()]


@cache
def _holds_pillars(free: tuple[int, ...]) -> bool:
    """Whether three of the free places on the rim surround the axis."""
    whole, widest, narrowest = 360 // _RIM_STEP, WIDEST_GAP // _RIM_STEP, 45 // _RIM_STEP
    return any(
        all(narrowest <= gap <= widest for gap in (b - a, c - b, whole + a - c))
        for a, b, c in combinations(free, 3)
    )
