"""What is taken on a drawing, for finding a free place for text."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from math import floor, inf
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Segment: TypeAlias = tuple[Point, Point]
# A segment after the edges of its own box.
_Boxed: TypeAlias = tuple[float, float, float, float, Segment]

CELL = 20
# Lines that only touch do not cross.
TOUCH = 1e-6


class Box(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        x1, y1, x2, y2 = inf, inf, -inf, -inf
        # For the few points of most boxes, this is twice as quick as min and max.
        for x, y in points:
            x1, x2 = x if x < x1 else x1, x if x > x2 else x2
            y1, y2 = y if y < y1 else y1, y if y > y2 else y2
        if x1 > x2:
            raise ValueError("no points to put a box round")
        return cls(x1, y1, x2, y2)

    @property
    def width(self) -> float:
        return self.x2 - self.x1

    @property
    def height(self) -> float:
        return self.y2 - self.y1

    @property
    def centre(self) -> Point:
        return (self.x1 + self.x2) / 2, (self.y1 + self.y2) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.x1, self.y1), (self.x2, self.y1), (self.x2, self.y2), (self.x1, self.y2)

    def grown(self, by: float) -> "Box":
        return Box(self.x1 - by, self.y1 - by, self.x2 + by, self.y2 + by)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.x1 + dx, self.y1 + dy, self.x2 + dx, self.y2 + dy)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.x1 < other.x2 and other.x1 < self.x2 and self.y1 < other.y2 and other.y1 < self.y2
        )

    def holds(self, other: "Box") -> bool:
        wide = self.x1 <= other.x1 and other.x2 <= self.x2
        return wide and self.y1 <= other.y1 and other.y2 <= self.y2

    def is_cut_by(self, segment: Segment) -> bool:
        (ax, ay), (bx, by) = segment
        x1, y1, x2, y2 = self
        if (ax <= x1 and bx <= x1) or (ax >= x2 and bx >= x2):
            return False
        if (ay <= y1 and by <= y1) or (ay >= y2 and by >= y2):
            return False
        # How far the centre is from the segment's line, against how far the corners reach.
        away = (bx - ax) * ((y1 + y2) / 2 - ay) - (by - ay) * ((x1 + x2) / 2 - ax)
        return abs(away) < (abs(bx - ax) * (y2 - y1) + abs(by - ay) * (x2 - x1)) / 2


def _side(segment: Segment, point: Point) -> float:
    (ax, ay), (bx, by) = segment
    return (bx - ax) * (point[1] - ay) - (by - ay) * (point[0] - ax)


def cross(one: Segment, other: Segment) -> bool:
    return (
        _side(one, other[0]) * _side(one, other[1]) < -TOUCH
        and _side(other, one[0]) * _side(other, one[1]) < -TOUCH
    )


def encloses(rings: Iterable[Sequence[Point]], point: Point) -> bool:
    """By the even-odd rule, so a second ring is a hole."""
    x, y = point
    passed = sum(
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for ring in rings
        for (ax, ay), (bx, by) in pairwise([*ring, ring[0]])
    )
    return passed % 2 == 1


def _cells(x1: float, y1: float, x2: float, y2: float) -> Iterable[tuple[int, int]]:
    """Those under a box."""
    a, b, c, d = floor(x1 / CELL), floor(y1 / CELL), floor(x2 / CELL), floor(y2 / CELL)
    if a == c and b == d:
        return ((a, b),)
    return product(range(a, c + 1), range(b, d + 1))


def _boxed(segment: Segment) -> _Boxed:
    (x1, y1), (x2, y2) = segment
    if x2 < x1:
        x1, x2 = x2, x1
    if y2 < y1:
        y1, y2 = y2, y1
    return x1, y1, x2, y2, segment


class Space:
    """Lines, texts and filled areas. A grid finds the lines that are near a place."""

    def __init__(self) -> None:
        self._lines: defaultdict[tuple[int, int], list[_Boxed]] = defaultdict(list)
        self._promised: list[_Boxed] = []
        self._areas: list[tuple[Box, Sequence[Sequence[Point]]]] = []
        self.texts: list[Box] = []

    def add_line(self, points: Iterable[Point]) -> None:
        for line in map(_boxed, pairwise(points)):
            for cell in _cells(*line[:4]):
                self._lines[cell].append(line)

    def add_area(self, rings: Sequence[Sequence[Point]]) -> None:
        self._areas.append((Box.around(rings[0]), rings))

    def promise(self, lines: Iterable[Segment]) -> None:
        """Those that will be drawn later, in place of all that were promised before."""
        self._promised = list(map(_boxed, lines))

    def _near(self, x1: float, y1: float, x2: float, y2: float) -> list[Segment]:
        """The lines whose own boxes reach into this one; a long one may come twice."""
        return [
            segment
            for lines in (self._promised, *map(self._lines.get, _cells(x1, y1, x2, y2)))
            if lines
            for left, low, right, top, segment in lines
            if left < x2 and x1 < right and low < y2 and y1 < top
        ]

    def is_free(self, box: Box) -> bool:
        x1, y1, x2, y2 = box
        for left, low, right, top in self.texts:
            if left < x2 and x1 < right and low < y2 and y1 < top:
                return False
        if any(map(box.is_cut_by, self._near(x1, y1, x2, y2))):
            return False
        for (left, low, right, top), rings in self._areas:
            if left < x2 and x1 < right and low < y2 and y1 < top and encloses(rings, box.centre):
                return False
        return True

    def is_in_area(self, point: Point) -> bool:
        x, y = point
        return any(
            left < x < right and low < y < top and encloses(rings, point)
            for (left, low, right, top), rings in self._areas
        )

    def spares_text(self, points: Iterable[Point]) -> bool:
        for x1, y1, x2, y2, line in map(_boxed, pairwise(points)):
            for box in self.texts:
                left, low, right, top = box
                if left < x2 and x1 < right and low < y2 and y1 < top and box.is_cut_by(line):
                    return False
        return True

    def crossings(self, segment: Segment) -> int:
        return sum([cross(segment, other) for other in set(self._near(*_boxed(segment)[:4]))])
