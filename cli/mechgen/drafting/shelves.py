"""The places for position numbers: rows and columns that step in and out with a view's outline."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechgen.drafting.lettering import text_width
from mechgen.drafting.view import View
from mechgen.figures.space import Box, Point

# In heights of a number: the gap to the outline, and how far that must fall back for a new row.
_GAP, _STEP = 1.3, 3
_IN_A_ROW = 3
# In heights too: how far off a row is still seen together with a shelf.
_BESIDE_ROW = 10


class Shelf(NamedTuple):
    """`half` is that of its length, and `room` is what it takes with its number."""

    middle: Point
    half: float
    room: Box

    def knee(self, start: Point) -> Point:
        """The end that a leader from there joins."""
        x, y = self.middle
        return x + math.copysign(self.half, start[0] - x), y


def _skyline(
    boxes: Sequence[tuple[float, float, float]], places: Sequence[float], near: float, step: float
) -> list[float]:
    """How far out each of evenly spaced places must stand, on a few common levels.

    A box is its two ends along the side and how far out it reaches.
    """
    heights, pitch = [-math.inf] * len(places), places[1] - places[0]
    for low, high, out in boxes:
        first = max(0, math.ceil((low - near - places[0]) / pitch))
        for index in range(first, min(len(places), int((high + near - places[0]) / pitch) + 1)):
            if out > heights[index]:
                heights[index] = out
    levels: dict[float, float] = {}
    level = math.inf
    for height in sorted(set(heights), reverse=True):
        fellows = sum(height - step <= other <= height for other in heights)
        if level == math.inf or (-math.inf < height < level - step and fellows >= _IN_A_ROW):
            level = height
        levels[height] = level
    return [levels[height] for height in heights]


def _places(low: float, high: float, pitch: float) -> list[float]:
    count = max(2, int((high - low) / pitch) + 1)
    return [(low + high - (count - 1) * pitch) / 2 + pitch * index for index in range(count)]


def _ring(parts: Sequence[Box], height: float) -> Iterator[Shelf]:
    whole = Box.around(corner for box in parts for corner in (box[:2], box[2:]))
    half, gap, step = (text_width("00", height) + 2) / 2, _GAP * height, _STEP * height

    def shelf(x: float, y: float) -> Shelf:
        room = Box(x - half + 0.2, y - 0.3, x + half - 0.2, y + height + 1.6)
        return Shelf((x, y), half, room)

    rows, xs = [], _places(whole.x1, whole.x2, 2 * half + 3)
    for side in (-1, 1):
        boxes = [(x1, x2, y2 if side > 0 else -y1) for x1, y1, x2, y2 in parts]
        for x, out in zip(xs, _skyline(boxes, xs, half + 3, step), strict=True):
            rows.append((x, out + gap if side > 0 else -out - gap - height))

    def levelled(x: float, y: float) -> Shelf:
        """A shelf of a column that nearly continues a row is put in line with it."""
        near = (b for a, b in rows if abs(b - y) < pitch / 2 and abs(a - x) < _BESIDE_ROW * height)
        return shelf(x, next(near, y))

    pitch = height + 3.7
    ys = _places(whole.y1, whole.y2, pitch)
    for side in (-1, 1):
        boxes = [(y1, y2, x2 if side > 0 else -x1) for x1, y1, x2, y2 in parts]
        for y, out in zip(ys, _skyline(boxes, ys, height / 2 + 4, step), strict=True):
            yield levelled(side * (out + gap + half), y - height / 2)
    yield from (shelf(x, y) for x, y in rows)


def shelves_round(view: View, parts: Sequence[Box], height: float, least: int) -> list[Shelf]:
    """Free ones that do not overlap. Where they are too few, they stand farther out."""
    shelves: list[Shelf] = []
    for shelf in _ring(parts, height):
        x1, y1, x2, y2 = shelf.room.grown(2)
        for _, _, (left, low, right, top) in shelves:
            if left < x2 and x1 < right and low < y2 and y1 < top:
                break
        else:
            if view.space.is_free(shelf.room.grown(1)):
                shelves.append(shelf)
    if len(shelves) > least:
        return shelves
    return shelves_round(view, [box.grown(2 * height) for box in parts], height, least)
