"""Notes on the shelves of leaders: holes, radii, thicknesses and the like."""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from mechgen.body.space import heading
from mechgen.drafting.dimensions import TEXT_RISE, UNDER_DROP, size_height, size_labels, size_width
from mechgen.drafting.marks import (
    Mark,
    arrowhead,
    dot,
    moved,
    polar,
    thin,
)
from mechgen.drafting.sizes import Size
from mechgen.drafting.view import Option
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

# No leader is level, upright, or along the hatching.
ANGLES = (60, 120, 30, 150, -60, -120, -30, -150, 75, 105, -75, -105, 15, 165, -15, -165)
LENGTHS = (8, 12, 17, 23, 30, 38, 48, 60, 75, 92, 112, 135, 165, 200, 250)
_GRAZING_COST = 25


@value_class
class Note:
    """Marks on a shelf that runs from the origin to the right, with the `box` that they take."""

    marks: Sequence[Mark]
    box: Box


def size_note(size: Size) -> Note:
    bottom = TEXT_RISE - UNDER_DROP - 0.6 if size.under else 0
    box = Box(0, bottom, size_width(size) + 2, TEXT_RISE + size_height(size))
    return Note(size_labels(size, (1, TEXT_RISE)), box)


def text_note(text: str) -> Note:
    return size_note(Size(0, text=text))


def shelf_options(
    note: Note,
    starts: Callable[[float], Sequence[Point]],
    finish: Callable[[Point, Point, list[Mark]], Sequence[Mark]],
    angles: Sequence[float] = ANGLES,
    behind: float = 0,
) -> Iterator[Option]:
    """`starts` gives the points where a leader at some angle may begin.

    Its line also runs that far `behind` them.
    """
    for length in LENGTHS:
        for rank, angle in enumerate(angles):
            for start in starts(angle):
                knee = polar(start, length, angle)
                rightwards = knee[0] >= start[0]
                left = knee[0] if rightwards else knee[0] - note.box.width
                room = note.box.moved(left, knee[1]).grown(0.8)
                # The leader must not run through the lines under its own shelf.
                if note.box.moved(left, knee[1]).grown(-0.3).is_cut_by((start, knee)):
                    continue
                end = (left + note.box.width if rightwards else left), knee[1]

                def draw(start: Point = start, knee: Point = knee, end: Point = end) -> list[Mark]:
                    shelf = moved(note.marks, min(knee[0], end[0]), knee[1])
                    return list(finish(start, knee, [thin(start, knee, end), *shelf]))

                paths = [(start, polar(start, -behind, angle))] if behind else []
                if not any(room.is_cut_by(path) for path in paths):
                    yield Option(length + rank / 5, draw, (room,), paths, (start, knee))


def leader_options(
    targets: Sequence[Point], note: Note, normal: float | None = None
) -> Iterator[Option]:
    """With an arrow on a line that faces `normal`; without that, with a dot on a face."""

    def finish(start: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
        return [*marks, dot(start) if normal is None else arrowhead(start, heading(knee, start))]

    if normal is None:
        return shelf_options(note, lambda _: targets, finish)
    leans = {angle: math.cos(math.radians(angle - normal)) for angle in ANGLES}
    steep = shelf_options(note, lambda _: targets, finish, [a for a in ANGLES if leans[a] > 0.6])
    flat = shelf_options(
        note, lambda _: targets, finish, [a for a in ANGLES if 0.2 < leans[a] <= 0.6]
    )
    costly = (replace(option, cost=option.cost + _GRAZING_COST) for option in flat)
    return heapq.merge(steep, costly, key=lambda option: option.cost)
