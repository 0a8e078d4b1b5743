"""Shafts placed in the plane, from the last one back to the motor, by a beam search.

Each shaft stands at its centre distance from the next, so only the directions are free.
"""

import math
from functools import cached_property, lru_cache
from operator import itemgetter
from typing import NamedTuple

from mechgen.body.clash import Fault
from mechgen.body.reducer.spots import CLEARANCE, Claims, Spot, demand, meeting
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.space import Point2, polar
from mechgen.values import value_class

_DIRECTIONS = [polar(1.0, angle) for angle in range(0, 360, 15)]
_BEAM, _FINALISTS, _TOLERANCE = 12, 4, 1e-6
# A plan that lacks room only tells by how much, and for that fewer will do.
_CRAMPED_BEAM = 6
# The centres are rounded to a micrometre.
_ROUNDED = 0.002
# Metal left between a hole and the plate's edge.
_RIM = 1.5
# What pillars and edges add to a box. More across, so that a reducer lies rather than stands.
_MORE_ALONG, _MORE_ACROSS, _STANDING = 3, 6, 1.15
_Box = tuple[float, float, float, float]
_Rule = tuple[float, float, float, Spot, Spot]
_Obstacle = tuple[Point2, float]


class Plan(NamedTuple):
    """`centres` start from the last shaft. `lack` is how far, in all, spots enter each other."""

    lack: float
    size: float
    centres: tuple[Point2, ...]
    box: _Box
    reach: float


def margin(spot: Spot) -> float:
    """How far a plate reaches beyond a spot."""
    return _RIM if "plate" in spot.layer else CLEARANCE


class _Puzzle(NamedTuple):
    """All that a plan depends on. A search meets the same one many times."""

    distances: tuple[float, ...]
    spots: tuple[tuple[Spot, ...], ...]
    round: bool
    centred: bool


def plans(task: ReducerTask, claims: Claims) -> tuple[Plan, ...]:
    """The few most compact ones, the best first."""
    distances = tuple(mesh.distance for mesh in task.meshes)
    spots = tuple(claims.spots[number] for number in range(1, task.last + 1))
    return _solved(_Puzzle(distances, spots, task.round, task.centred))


@lru_cache(maxsize=256)
def _solved(puzzle: _Puzzle) -> tuple[Plan, ...]:
    spots = dict(enumerate(puzzle.spots, 1))
    last = len(spots)
    beam = [Plan(0.0, 0.0, ((0.0, 0.0),), _box(spots[last]), _reach(spots[last]))]
    symmetric = all(spot.offset == (0, 0) for own in puzzle.spots for spot in own)
    for number in range(last - 1, 0, -1):
        distance = puzzle.distances[number - 1]
        rules = [rules_between(spots, number, other) for other in range(last, number, -1)]
        # With nothing off the axes, the first direction need only sweep a quarter.
        directions = _DIRECTIONS[6:13] if symmetric and number == last - 1 else _DIRECTIONS
        steps = [(distance * dx, distance * dy) for dx, dy in directions]
        # A shaft that hides behind a large wheel tells nothing yet, so all first steps are kept.
        width = len(directions) if number == last - 1 and last > 2 else _BEAM
        step = _Step(puzzle, spots[number], steps, rules, symmetric)
        beam = step.taken(beam, _FINALISTS if number == 1 else width)
    best = [plan for plan in beam[:_FINALISTS] if plan.lack <= beam[0].lack]
    return tuple(map(_lying, best) if symmetric else best)


@value_class
class _Step:
    """The placing of one shaft with these spots, `moves` away from the one before it."""

    puzzle: _Puzzle
    spots: tuple[Spot, ...]
    moves: list[Point2]
    rules: list[list[_Rule]]
    symmetric: bool

    def taken(self, beam: list[Plan], width: int) -> list[Plan]:
        """The best free plans. Only if there is none, the least crowded."""
        best: list[Plan] = []
        for plan in beam:
            # A plan only grows, so this one could not get among the best.
            if plan.lack or (len(best) == width and best[-1].size <= self._size(plan)):
                continue
            places = self._places(plan)
            for centre, least in self._obstacles(plan):
                places = [place for place in places if math.dist(place, centre) >= least]
            if places:
                grown = sorted(best + self._grown(plan, [(place, 0.0) for place in places]))
                best = _varied(grown, width, symmetric=self.symmetric)
        if best:
            return best
        for plan in beam[:_CRAMPED_BEAM]:
            obstacles = self._obstacles(plan)
            lacks = [(at, round(plan.lack + _lack(at, obstacles), 6)) for at in self._places(plan)]
            best += self._grown(plan, sorted(lacks, key=itemgetter(1))[:width])
        return _varied(sorted(best), width, symmetric=self.symmetric)

    @cached_property
    def _own(self) -> tuple[_Box, float]:
        return _box(self.spots), _reach(self.spots)

    def _size(self, plan: Plan) -> float:
        return _size(self.puzzle, True, plan.box, plan.reach, 0.0)

    def _places(self, plan: Plan) -> list[Point2]:
        x, y = plan.centres[-1]
        return [(x + dx, y + dy) for dx, dy in self.moves]

    def _obstacles(self, plan: Plan) -> list[_Obstacle]:
        """The circles that the shaft must keep out of, save those that it cannot reach."""
        (from_x, from_y), distance = plan.centres[-1], math.hypot(*self.moves[0])
        return [
            ((x - off_x, y - off_y), least - _TOLERANCE)
            for (x, y), among in zip(plan.centres, self.rules, strict=True)
            for off_x, off_y, least, _, _ in among
            if abs(math.hypot(x - off_x - from_x, y - off_y - from_y) - distance) < least
        ]

    def _grown(self, plan: Plan, places: list[tuple[Point2, float]]) -> list[Plan]:
        """Each place comes with the lack of room there."""
        (left, bottom, right, top), reach = self._own
        (low_x, low_y, high_x, high_y), puzzle, found = plan.box, self.puzzle, []
        for (x, y), lack in places:
            box = (
                low_x if low_x < x + left else x + left,
                low_y if low_y < y + bottom else y + bottom,
                high_x if high_x > x + right else x + right,
                high_y if high_y > y + top else y + top,
            )
            farthest = max(plan.reach, math.hypot(x, y) + reach) if puzzle.centred else 0.0
            size = _size(puzzle, self.symmetric, box, farthest, x * x + y * y)
            found.append(Plan(lack, size, (*plan.centres, (x, y)), box, farthest))
        return found


def _lack(place: Point2, obstacles: list[_Obstacle]) -> float:
    lack = 0.0
    for centre, least in obstacles:
        if (short := least - math.dist(place, centre)) > 0:
            lack += short + _TOLERANCE
    return lack


def _lying(plan: Plan) -> Plan:
    """Turned, if need be, to be wider than it is high."""
    left, bottom, right, top = plan.box
    if right - left >= top - bottom:
        return plan
    centres = tuple((-y, x) for x, y in plan.centres)
    return plan._replace(centres=centres, box=(-top, left, -bottom, right))


def crowding(task: ReducerTask, claims: Claims, centres: dict[int, Point2]) -> list[Fault]:
    """Where a plan lacks room, the worst first, and once for each pair that could mend it."""
    crowded = [
        (short, one.label, other.label, a, b)
        for a, (x, y) in centres.items()
        for b in centres
        if b > a
        for dx, dy, least, one, other in rules_between(claims.spots, a, b)
        if (short := least - math.hypot(x - centres[b][0] + dx, y - centres[b][1] + dy)) > -_ROUNDED
    ]
    crowded.sort(reverse=True)
    faults: dict[int, Fault] = {}
    for short, first, second, a, b in crowded:
        if faults and short < _ROUNDED:
            break
        longest = max(range(a, b), key=lambda mesh: task.meshes[mesh - 1].distance)
        text = f"не вміщуються поруч {first} і {second}"
        growth = 1 + short / task.meshes[longest - 1].distance
        faults.setdefault(longest, Fault("room", text, longest, growth))
    return list(faults.values())


def out_of_reach(task: ReducerTask, claims: Claims) -> list[Fault]:
    """Whether even a straight train is too short to part the motor from the last shaft."""
    whole = sum(mesh.distance for mesh in task.meshes)
    rules = rules_between(claims.spots, 1, task.last)
    return [
        Fault("room", f"не вміщуються поруч {one.label} і {other.label}", number, least / whole)
        for dx, dy, least, one, other in rules
        if (dx, dy) == (0, 0) and least > whole
        for number in range(1, task.last)
    ]


def rules_between(spots: dict[int, tuple[Spot, ...]], number: int, other: int) -> list[_Rule]:
    """For each offset between the spots of two shafts, the largest distance that is demanded."""
    return _rules(spots[number], spots[other], other == number + 1)


@lru_cache(maxsize=512)
def _rules(first: tuple[Spot, ...], second: tuple[Spot, ...], neighbours: bool) -> list[_Rule]:
    largest: dict[Point2, tuple[float, Spot, Spot]] = {}
    for one, two in meeting(first, second):
        offset = (one.offset[0] - two.offset[0], one.offset[1] - two.offset[1])
        # No direction changes the distance between two neighbours' own axes.
        if neighbours and offset == (0, 0):
            continue
        least = demand(one, two, neighbours=neighbours)
        if least > largest.get(offset, (0.0,))[0]:
            largest[offset] = (least, one, two)
    return [(*offset, *rule) for offset, rule in largest.items()]


def _box(spots: tuple[Spot, ...]) -> _Box:
    circles = [(*spot.offset, spot.radius + margin(spot)) for spot in spots if _covered(spot)]
    return (
        min(x - radius for x, _, radius in circles),
        min(y - radius for _, y, radius in circles),
        max(x + radius for x, _, radius in circles),
        max(y + radius for _, y, radius in circles),
    )


def _reach(spots: tuple[Spot, ...]) -> float:
    return max(math.hypot(*spot.offset) + spot.radius for spot in spots if _covered(spot))


def _covered(spot: Spot) -> bool:
    return spot.covered and spot.layer != "front"


def standing(wide: float, high: float) -> float:
    """How much larger a box counts for standing on its narrow side."""
    return _STANDING if high > wide else 1.0


def _size(puzzle: _Puzzle, symmetric: bool, box: _Box, reach: float, from_last: float) -> float:
    """Among equals, the shaft nearer to the last one leaves more room for those to come."""
    wide, high = box[2] - box[0], box[3] - box[1]
    if puzzle.round:
        size = (2 * reach) ** 2 if puzzle.centred else max(wide, high) ** 2
        size += 0.1 * wide * high
    else:
        size = (wide + _MORE_ALONG) * (high + _MORE_ACROSS)
        if high > wide and not symmetric:
            size *= _STANDING
    return round(size + 0.01 * from_last, 6)


def _varied(ranked: list[Plan], width: int, *, symmetric: bool) -> list[Plan]:
    """The best, without the mirror images that would fill the beam."""
    if not symmetric:
        return ranked[:width]
    kept: dict[tuple[float, ...], Plan] = {}
    for plan in ranked:
        near, far = sorted(round(abs(value), 3) for value in plan.centres[-1])
        kept.setdefault((plan.lack, plan.size, near, far), plan)
        if len(kept) == width:
            break
    return list(kept.values())
