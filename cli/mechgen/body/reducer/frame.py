"""The outline of the plates round a plan, and the places of the pillars."""

import math
from functools import lru_cache
from itertools import combinations, pairwise

from mechgen.body.plates import WEB
from mechgen.body.reducer.plan import margin
from mechgen.body.reducer.spots import Claims
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import down, up
from mechgen.body.space import Point2, polar
from mechgen.catalog import fasteners
from mechgen.values import value_class

CASING_WALL = 1.5
# In degrees, between two of three pillars.
WIDEST_GAP = 165
# A smaller plate has no room for its mounting holes.
_SMALLEST_RADIUS, _LOWEST = 20, 21
Box = tuple[float, float, float, float]
_Circle = tuple[float, float, float]


@value_class
class PillarSize:
    """For plates up to `plate` across: a choice of design."""

    plate: float
    diameter: float
    spigot: float
    thread: float

    @property
    def inset(self) -> float:
        """From its axis to the plate's edge."""
        return self.diameter / 2 + 0.5

    @property
    def head(self) -> float:
        """How far its screw stands out of a plate, on up to two washers."""
        washer = fasteners.washer(self.thread, small=False)
        return fasteners.screw(self.thread).head_height + 2 * washer.thickness


_PILLARS = (
    PillarSize(80, 5, 3.5, 2),
    PillarSize(130, 7, 5, 3),
    PillarSize(240, 10, 7, 4),
    PillarSize(math.inf, 16, 10, 6),
)


@value_class
class Frame:
    """Boxes are (left, bottom, right, top); a round plate is the circle within its box.

    `bracket` is plate 1's, where that holds only the motor.
    """

    box: Box
    pillars: tuple[Point2, ...]
    pillar: PillarSize
    bracket: Box | None = None

    @property
    def size(self) -> Point2:
        return self.box[2] - self.box[0], self.box[3] - self.box[1]

    @property
    def centre(self) -> Point2:
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2


def frame_round(task: ReducerTask, claims: Claims, centres: dict[int, Point2]) -> Frame:
    covered: dict[Point2, float] = {}
    blocked: dict[Point2, float] = {}
    for number, (x, y) in centres.items():
        for spot in claims.spots[number]:
            point = (x + spot.offset[0], y + spot.offset[1])
            if spot.layer not in ("front", "dial", "chamber") and not spot.raised:
                blocked[point] = max(blocked.get(point, 0), spot.radius + WEB)
            if spot.covered and spot.layer != "front":
                covered[point] = max(covered.get(point, 0), spot.radius + margin(spot))
    circles = [(*point, radius) for point, radius in covered.items()]
    box = _box_of(circles)
    pillar = pillar_for(max(box[2] - box[0], box[3] - box[1]))
    obstacles = [(*point, radius + pillar.diameter / 2) for point, radius in blocked.items()]
    if task.round:
        return _round(task, circles, obstacles, pillar)
    if task.plates == 1 and task.motor and not any(axle.rear or axle.bay for axle in task.axles):
        return _with_bracket(centres[1], task.motor.diameter / 2, circles, obstacles)
    return _rectangular(box, obstacles, pillar)


def pillar_for(plate: float) -> PillarSize:
    return next(one for one in _PILLARS if plate <= one.plate)


def _box_of(circles: list[_Circle]) -> Box:
    return (
        down(min(x - radius for x, _, radius in circles)),
        down(min(y - radius for _, y, radius in circles)),
        up(max(x + radius for x, _, radius in circles)),
        up(max(y + radius for _, y, radius in circles)),
    )


def _is_free(point: Point2, obstacles: list[_Circle]) -> bool:
    return all(math.hypot(point[0] - x, point[1] - y) >= radius for x, y, radius in obstacles)


def _rectangular(box: Box, obstacles: list[_Circle], pillar: PillarSize) -> Frame:
    """A pillar in each corner. Where one has no room, the cheaper of its two edges moves out."""
    lack = up(max(max(_LOWEST, 4 * pillar.inset) - (box[3] - box[1]), 0) / 2)
    edges, inset = [box[0], box[1] - lack, box[2], box[3] + lack], pillar.inset

    def corner(across: int, along: int, dx: float = 0.0, dy: float = 0.0) -> Point2:
        return (
            edges[across] + (dx - inset if across else inset - dx),
            edges[along] + (dy - inset if along == 3 else inset - dy),
        )

    corners = ((0, 1), (2, 1), (2, 3), (0, 3))
    while crowded := [sides for sides in corners if not _is_free(corner(*sides), obstacles)]:
        across, along = crowded[0]
        dx = dy = 0.5
        while not _is_free(corner(across, along, dx=dx), obstacles):
            dx += 0.5
        while not _is_free(corner(across, along, dy=dy), obstacles):
            dy += 0.5
        # An edge that moves out makes room at both of its corners.
        if dx * (edges[3] - edges[1]) <= dy * (edges[2] - edges[0]):
            edges[across] += dx if across else -dx
        else:
            edges[along] += dy if along == 3 else -dy
    left, bottom, right, top = edges
    return Frame((left, bottom, right, top), tuple(corner(*sides) for sides in corners), pillar)


def three_round(
    centre: Point2, radius: float, obstacles: list[_Circle], widest_gap: float
) -> tuple[Point2, ...] | None:
    """Three free places on a circle, as evenly spread as they can be."""
    places = {angle: polar(radius, angle, centre) for angle in range(0, 360, 15)}
    near = (o for o in obstacles if abs(math.dist(o[:2], centre) - radius) < o[2])
    for x, y, reach in near:
        places = {a: place for a, place in places.items() if math.dist(place, (x, y)) >= reach}
    free = tuple(places)
    if not free or max(b - a for a, b in pairwise((*free, free[0] + 360))) > widest_gap:
        return None
    gaps, angles = _evenest(free)
    if gaps[0] > widest_gap or gaps[-1] < 45:
        return None
    return tuple((round(places[a][0], 1), round(places[a][1], 1)) for a in angles)


@lru_cache(maxsize=256)
def _evenest(angles: tuple[int, ...]) -> tuple[list[int], tuple[int, ...]]:
    """The gaps between the best three, from the widest, and those three."""
    for first in angles:
        if first + 120 in angles and first + 240 in angles:
            return [120] * 3, (first, first + 120, first + 240)
    triples = list(combinations(angles, 3))
    widest = [max(b - a, c - b, 360 + a - c) for a, b, c in triples]
    least = min(widest, default=360)
    return min(
        (
            (sorted((b - a, c - b, 360 + a - c), reverse=True), (a, b, c))
            for (a, b, c), gap in zip(triples, widest, strict=True)
            if gap == least
        ),
        default=([360], ()),
    )


def _round(
    task: ReducerTask, circles: list[_Circle], obstacles: list[_Circle], pillar: PillarSize
) -> Frame:
    x, y = (0.0, 0.0) if task.centred else _middle_of(circles)
    radius = up(max(math.hypot(cx - x, cy - y) + reach for cx, cy, reach in circles))
    radius = max(radius, _SMALLEST_RADIUS, (task.outer_diameter or 0) / 2 - CASING_WALL)
    while not (places := three_round((x, y), radius - pillar.inset - 0.5, obstacles, WIDEST_GAP)):
        radius += 0.5
    return Frame((x - radius, y - radius, x + radius, y + radius), places, pillar)


def _middle_of(circles: list[_Circle]) -> Point2:
    """Near the centre of the least circle that holds them all: it creeps to the farthest one."""
    x, y = circles[0][:2]
    for step in range(2, 80):
        reaches = [math.hypot(cx - x, cy - y) + radius for cx, cy, radius in circles]
        far_x, far_y, radius = circles[reaches.index(max(reaches))]
        share = (1 + radius / (math.hypot(far_x - x, far_y - y) or math.inf)) / step
        x, y = x + (far_x - x) * share, y + (far_y - y) * share
    return round(x, 1), round(y, 1)


def _with_bracket(
    motor: Point2, reach: float, circles: list[_Circle], obstacles: list[_Circle]
) -> Frame:
    pillar = _PILLARS[0 if reach < 20 else 1]
    radius = reach + pillar.inset
    while not (places := three_round(motor, radius, obstacles, 210)):
        radius += 1
    feet = [(*place, pillar.inset) for place in places]
    left, bottom, right, top = _box_of(circles + feet)
    # Room in the corners for the mounting holes.
    box = (left - pillar.diameter, bottom, right + pillar.diameter, top)
    return Frame(box, places, pillar, _box_of([(*motor, reach), *feet]))
