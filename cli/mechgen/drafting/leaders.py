"""Notes on the shelves of leaders: holes, radii, thicknesses and the like."""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Literal

from mechgen.body.space import heading
from mechgen.drafting.dimensions import TEXT_RISE, UNDER_DROP, size_height, size_labels, size_width
from mechgen.drafting.lettering import NORMAL
from mechgen.drafting.marks import (
    ARROW_LENGTH,
    Arc,
    Dimension,
    Label,
    Mark,
    Pen,
    arrowhead,
    dot,
    moved,
    polar,
    thin,
)
from mechgen.drafting.sizes import Size
from mechgen.drafting.view import Option, View
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

# No leader is level, upright, or along the hatching.
ANGLES = (60, 120, 30, 150, -60, -120, -30, -150, 75, 105, -75, -105, 15, 165, -15, -165)
LENGTHS = (8, 12, 17, 23, 30, 38, 48, 60, 75, 92, 112, 135, 165, 200, 250)
_GRAZING_COST = 25
_SAME = 0.05
_TAIL = 5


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


def round_size(
    view: View,
    centres: Sequence[Point],
    radius: float,
    size: Size,
    angles: Sequence[float] = ANGLES,
) -> None:
    """The diameter of one of several equal circles, or with «R» the radius of an arc."""
    is_radius = size.before.endswith("R")

    def finish(start: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
        angle = heading(start, knee)
        centre = polar(start, -radius, angle)
        opposite = centre if is_radius else polar(centre, -radius, angle)
        marks = [*marks, arrowhead(start, angle + 180)]
        if not is_radius:
            marks += [
                thin(start, polar(opposite, -_TAIL, angle)),
                arrowhead(opposite, angle),
            ]
        text_at = knee[0] + math.copysign(size_width(size) / 2, knee[0] - start[0]), knee[1] + 3
        ends = opposite, start
        kind: Literal["radius", "diameter"] = "radius" if is_radius else "diameter"
        return [Dimension(kind, ends, knee, text_at, size, view.scale, tuple(marks))]

    def starts(angle: float) -> list[Point]:
        return [polar(centre, radius, angle) for centre in centres]

    behind = 0 if is_radius else 2 * radius + _TAIL
    view.place(str(size), shelf_options(size_note(size), starts, finish, angles, behind))


def put_circle(view: View, centre: Point, radius: float, size: Size) -> None:
    """The diameter of a circle. One that is not drawn is a circle of centres, and is added."""
    own = [
        mark
        for mark in view.marks
        if isinstance(mark, Arc)
        and max(abs(mark.radius - radius), math.dist(mark.centre, centre)) < _SAME
    ]
    if not own and not size.text:
        view.add(Arc(centre, radius, Pen.AXIS))
    drawn = [a for a in ANGLES if any((a - arc.start) % 360 < arc.end - arc.start for arc in own)]
    round_size(view, [centre], radius, size, angles=drawn or ANGLES)


def keep_rays_free(view: View, vertex: Point, ends: Sequence[Point]) -> None:
    """Keeps text off the extension lines of an angle that is drawn later."""
    for end in ends:
        view.space.add_line((end, polar(end, LENGTHS[-1] / 2, heading(vertex, end))))


def angular(view: View, vertex: Point, ends: tuple[Point, Point], size: Size) -> None:
    """An angle, with its arc at the first clear place, and its figure on it or a shelf."""
    first, last = (heading(vertex, end) for end in ends)
    if abs((last - first) % 360 - size.value) > abs((first - last) % 360 - size.value):
        first, last, ends = last, first, (ends[1], ends[0])
    sweep = (last - first) % 360
    least = max(*(math.dist(vertex, end) + 12 for end in ends), 10 / math.radians(sweep))
    arcs = [Arc(vertex, least + 3 * step, Pen.THIN, first, first + sweep) for step in range(30)]

    def is_clear(arc: Arc) -> bool:
        inner = arc.points[1:-1]
        return all(view.space.is_free(Box.around([point]).grown(1.5)) for point in inner) and (
            view.space.spares_text(arc.points)
        )

    arc = next(filter(is_clear, arcs), arcs[0])
    lean = math.degrees(ARROW_LENGTH / 2 / arc.radius)
    lines: list[Mark] = [
        *(thin(end, polar(vertex, arc.radius + 2, heading(vertex, end))) for end in ends),
        arc,
        arrowhead(arc.points[0], first - 90 + lean),
        arrowhead(arc.points[-1], last + 90 - lean),
    ]
    view.space.add_line(arc.points)

    def finish(start: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
        return [Dimension("angle", ends, start, knee, size, 1, (*lines, *marks), vertex)]

    on_arc = [polar(vertex, arc.radius, first + sweep * share) for share in (0.4, 0.25, 0.75)]
    middle = first + sweep / 2
    up = math.sin(math.radians(middle)) >= 0
    at = polar(vertex, arc.radius + (1.6 if up else NORMAL + 1.6), middle)
    label = Label(at, str(size), anchor="middle", angle=round(middle + (-90 if up else 90), 1))
    options = shelf_options(size_note(size), lambda _: on_arc, finish)
    if not size.under and label.width + 2 * ARROW_LENGTH < math.radians(sweep) * arc.radius:
        # The box round a slanting text is much larger than the text.
        slack = min(label.box.width, label.box.height) - NORMAL
        room = label.box.grown(-0.45 * slack)
        on_line = Option(0, partial(finish, on_arc[0], at, [label]), (room,))
        options = chain([on_line], options)
    view.place(str(size), options)
