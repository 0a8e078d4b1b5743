"""Position numbers, on shelves that stand in rows and columns round a view (ГОСТ 2.109)."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations
from operator import itemgetter
from typing import NamedTuple

from mechgen.body.space import heading
from mechgen.drafting.marks import Label, Mark, arrowhead, dot, thin
from mechgen.drafting.shelves import Shelf, shelves_round
from mechgen.drafting.view import Option, View
from mechgen.figures.space import Box, Point, Segment, cross

# Millimetres of leader that are worth avoiding a bad slant.
_AWKWARD_COST = 20
# How many free shelves a leader tries when it is only awkward, and when it is in the way.
_FEW_SHELVES, _MANY_SHELVES = 5, 40
_ROUNDS = 4
# A leader that is this many millimetres longer than it need be tries so many shelves, from which
# it may push so many others.
_FAR_ROUND, _NEAR_SHELVES, _MOST_PUSHED = 30, 8, 2
# How many heights of a number farther out the shelves stand, and how many millimetres longer a
# leader may grow to get out of the way.
_TRIES = (0, 45), (1, 45), (2, 60), (0, math.inf), (1, math.inf), (3, math.inf)
# With a longer detour than this, the next of them is tried too.
_TOLERABLE = 70
# Degrees.
_LEAST_SLANT = 8
# Millimetres between a leader and the start of another, under which the two seem to be one.
_APART = 1.5


class _Way(NamedTuple):
    """A leader to the shelf of that index. `box` is round it and its number."""

    shelf: int
    leader: Segment
    room: Box
    box: Box


def _awkwardness(way: _Way) -> float:
    """A leader that is level, upright or along the hatching reads badly, and so does one that
    leans over its own number.
    """
    angle, (x, y) = heading(*way.leader), way.leader[0]
    if way.room.x1 < x < way.room.x2 and y > way.room.y2:
        return 2 * _AWKWARD_COST
    is_bad = abs((angle + 45) % 90 - 45) < _LEAST_SLANT or abs(angle % 90 - 45) < _LEAST_SLANT / 2
    return _AWKWARD_COST if is_bad else 0


def _cost(way: _Way) -> float:
    return math.dist(*way.leader) + _awkwardness(way)


def _clash(one: _Way, other: _Way) -> bool:
    return (
        one.shelf == other.shelf
        or cross(one.leader, other.leader)
        or one.room.is_cut_by(other.leader)
        or other.room.is_cut_by(one.leader)
    )


def _grazes(leader: Segment, point: Point) -> bool:
    x, y = point
    return Box(x - _APART, y - _APART, x + _APART, y + _APART).is_cut_by(leader)


def _distances(starts: Sequence[Point], shelves: Sequence[Shelf]) -> list[float]:
    """To each shelf from the handiest start. One that is straight over a shelf or level with it
    counts as farther.
    """
    half, middles = shelves[0].half, [shelf.middle for shelf in shelves]
    slope = math.tan(math.radians(_LEAST_SLANT))

    def from_start(x: float, y: float) -> list[float]:
        offsets = [(abs(a - x), abs(b - y)) for a, b in middles]
        return [
            math.hypot(dx, dy)
            + (0 if dx - half > slope * dy and dy > slope * dx else _AWKWARD_COST)
            for dx, dy in offsets
        ]

    return list(map(min, zip(*(from_start(*start) for start in starts), strict=True)))


def _shortest(distances: Mapping[int, Sequence[float]]) -> dict[int, int]:
    """A shelf for each number. Two leaders that cross are shorter when they swap their shelves,
    so swapping for as long as that shortens them leaves few crossed.
    """
    chosen: dict[int, int] = {}
    free = set(range(len(next(iter(distances.values())))))
    for number in sorted(distances, key=lambda number: min(distances[number])):
        chosen[number] = min(free, key=distances[number].__getitem__)
        free.remove(chosen[number])
    swapped = True
    while swapped:
        swapped = False
        for (a, from_a), (b, from_b) in combinations(distances.items(), 2):
            to_a, to_b = chosen[a], chosen[b]
            if from_a[to_b] + from_b[to_a] < from_a[to_a] + from_b[to_b] - 1e-6:
                chosen[a], chosen[b], swapped = to_b, to_a, True
    return chosen


class _Leaders:
    """The shortest ones first; then each that is awkward or in the way looks for a better way."""

    def __init__(
        self,
        view: View,
        shelves: Sequence[Shelf],
        starts: Mapping[int, Sequence[Point]],
        detour: float,
    ) -> None:
        self.view, self.shelves, self.starts, self.detour = view, shelves, starts, detour
        self.distances = {number: _distances(own, shelves) for number, own in starts.items()}
        self.ways = {
            number: min(self._to(number, shelf), key=_cost)
            for number, shelf in _shortest(self.distances).items()
        }
        for number, way in self.ways.items():
            if _awkwardness(way):
                self._move(number, _FEW_SHELVES, 0)
            if _awkwardness(self.ways[number]):
                self._straighten(number)
        for _ in range(_ROUNDS):
            if not (blocked := self.blocked()):
                break
            for number in blocked:
                if self._obstacles(number, self.ways[number]):
                    self._clear(number)

    def blocked(self) -> list[int]:
        return [number for number, way in self.ways.items() if self._obstacles(number, way)]

    def longest_detour(self) -> float:
        return max(own[self.ways[n].shelf] - min(own) for n, own in self.distances.items())

    def shorten(self) -> None:
        """A leader that has gone far round takes a near way, and whoever is in that way moves."""
        for number, distances in self.distances.items():
            if distances[self.ways[number].shelf] > min(distances) + _FAR_ROUND:
                near = sorted(range(len(distances)), key=distances.__getitem__)[:_NEAR_SHELVES]
                ways = sorted((way for index in near for way in self._to(number, index)), key=_cost)
                for way in ways:
                    if self._push_in(number, way):
                        break

    def _push_in(self, number: int, way: _Way) -> bool:
        """Done only if the long leaders are the shorter for it."""
        others, before = self._obstacles(number, way), dict(self.ways)
        if number in others or len(others) > _MOST_PUSHED:
            return False
        self.ways[number] = way
        if all(self._move(other, _NEAR_SHELVES, 0) for other in others):
            new, old = (
                sum(_cost(ways[n]) ** 2 for n in (number, *others)) for ways in (self.ways, before)
            )
            if new < old:
                return True
        self.ways = before
        return False

    def part(self) -> None:
        """Leaders that graze others take other starts or shelves nearby, where there are any."""
        for number in self.ways:
            if self._is_grazing(number, self.ways[number]):
                most = _cost(self.ways[number]) + 2 * _AWKWARD_COST
                ways = (way for way in self._nearby(number, _FEW_SHELVES) if _cost(way) < most)
                clear = (way for way in ways if not self._obstacles(number, way))
                apart = (way for way in clear if not self._is_grazing(number, way))
                self.ways[number] = next(apart, self.ways[number])

    def _is_grazing(self, number: int, way: _Way) -> bool:
        own = way.leader
        others = (one.leader for other, one in self.ways.items() if other != number)
        return any(_grazes(own, other[0]) or _grazes(other, own[0]) for other in others)

    def _to(self, number: int, index: int) -> Iterator[_Way]:
        shelf = self.shelves[index]
        for start in self.starts[number]:
            box = Box.around((start, shelf.room[:2], shelf.room[2:]))
            yield _Way(index, (start, shelf.knee(start)), shelf.room, box)

    def _obstacles(self, number: int, way: _Way) -> list[int]:
        """The numbers in its way. Its own stands for a text."""
        x1, y1, x2, y2 = way.box
        found = []
        for other, (*_, (left, low, right, top)) in self.ways.items():
            near = left < x2 and x1 < right and low < y2 and y1 < top and other != number
            if near and _clash(way, self.ways[other]):
                found.append(other)
        is_clear = self.view.space.spares_text(way.leader) and not (
            way.room.grown(-0.7).is_cut_by(way.leader)
            or any(cross(way.leader, other) for other in self.view.leaders)
        )
        return found if is_clear else [*found, number]

    def _nearby(self, number: int, shelves: int) -> list[_Way]:
        """The ways to so many of the nearest free shelves, the cheapest first."""
        taken = {way.shelf for other, way in self.ways.items() if other != number}
        free = (index for index in range(len(self.shelves)) if index not in taken)
        distances = self.distances[number]
        farthest = distances[self.ways[number].shelf] + self.detour
        nearest = sorted((i for i in free if distances[i] <= farthest), key=distances.__getitem__)
        del nearest[shelves:]
        return sorted((way for index in nearest for way in self._to(number, index)), key=_cost)

    def _move(self, number: int, shelves: int, allowed: int) -> bool:
        """To the cheapest way on the nearest free shelves that has no more obstacles than that."""
        for way in self._nearby(number, shelves):
            if (not allowed or way != self.ways[number]) and (
                len(self._obstacles(number, way)) <= allowed
            ):
                self.ways[number] = way
                return True
        return False

    def _straighten(self, number: int) -> None:
        """By a swap with a neighbour."""
        others = (other for other in self.ways if other != number)
        by_distance = sorted(others, key=lambda o: self.distances[number][self.ways[o].shelf])
        for other in by_distance[:_FEW_SHELVES]:
            if self._swap(number, other, 0):
                return

    def _swap(self, number: int, other: int, detour: float) -> bool:
        own, theirs = self.ways[number], self.ways[other]
        most = _cost(own) + _cost(theirs) + detour
        for way in sorted(self._to(number, theirs.shelf), key=_cost):
            for answer in sorted(self._to(other, own.shelf), key=_cost):
                if _cost(way) + _cost(answer) >= most:
                    break
                self.ways[number], self.ways[other] = way, answer
                if not (self._obstacles(number, way) or self._obstacles(other, answer)):
                    return True
        self.ways[number], self.ways[other] = own, theirs
        return False

    def _clear(self, number: int) -> None:
        """By the smallest change that does; if none does, the trouble is passed to a neighbour."""
        others = [o for o in self._obstacles(number, self.ways[number]) if o != number]
        if any(self._swap(number, other, self.detour) for other in others):
            return
        for shelves in (_FEW_SHELVES, _MANY_SHELVES):
            if any(self._move(one, shelves, 0) for one in (number, *others)):
                return
        self._move(number, _MANY_SHELVES, 1)


def put_positions(
    view: View,
    parts: Sequence[Box],
    starts: Mapping[int, Sequence[Point]],
    height: float,
    narrow: Collection[int] = (),
) -> None:
    """Round the boxes of the view's `parts`, with a leader from one of each number's `starts`.

    It starts with a dot, or on the `narrow` parts with an arrow.
    """
    if not starts:
        return
    tried = []
    # Shelves that stand farther out are more, and their leaders fan out.
    for away, detour in _TRIES:
        outline = [box.grown(away * height) for box in parts] if away else parts
        own = _Leaders(view, shelves_round(view, outline, height, len(starts)), starts, detour)
        own.shorten()
        tried.append(((len(own.blocked()), max(own.longest_detour(), _TOLERABLE)), own))
        if tried[-1][0] == (0, _TOLERABLE):
            break
    leaders = min(tried, key=itemgetter(0))[1]
    leaders.part()
    view.crowded += (f"поз. {number}" for number in leaders.blocked())
    for number, way in sorted(leaders.ways.items()):
        (start, knee), (x, y) = way.leader, leaders.shelves[way.shelf].middle
        label = Label((x, y + 1), str(number), height, "middle")
        tip = arrowhead(start, heading(knee, start)) if number in narrow else dot(start)
        marks: list[Mark] = [thin(start, knee, (2 * x - knee[0], y)), tip, label]
        view.take(Option(0, marks.copy, (way.room,), leader=way.leader))
