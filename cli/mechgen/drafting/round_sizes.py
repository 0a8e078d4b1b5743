"""Diameters of circles, radii and angles (ГОСТ 2.307)."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, takewhile

from mechgen.body.space import heading
from mechgen.drafting.dimensions import size_width
from mechgen.drafting.leaders import ANGLES, shelf_options, size_note
from mechgen.drafting.lettering import NORMAL
from mechgen.drafting.marks import (
    ARROW_LENGTH,
    Arc,
    Dimension,
    Label,
    Mark,
    Pen,
    arrowhead,
    polar,
    thin,
)
from mechgen.drafting.sizes import Size
from mechgen.drafting.view import Option, View
from mechgen.figures.space import Box, Point, Segment
from mechgen.values import value_class

_SAME = 0.05
_TAIL = 5
_INWARD_COST = 20
_SPARED_RAY = 45


def _text_at(start: Point, knee: Point, size: Size) -> Point:
    return knee[0] + math.copysign(size_width(size) / 2, knee[0] - start[0]), knee[1] + 3


def put_radius(
    view: View, centre: Point, radius: float, size: Size, angles: Sequence[float]
) -> None:
    """In one of these directions from the centre: outside the arc, or failing that inside."""

    def finish(start: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
        picture = *marks, arrowhead(start, heading(knee, start))
        text_at = _text_at(start, knee, size)
        return [Dimension("radius", (centre, start), knee, text_at, size, view.scale, picture)]

    note, backwards = size_note(size), [angle + 180 for angle in angles]
    outside = shelf_options(note, lambda angle: [polar(centre, radius, angle)], finish, angles)
    inside = shelf_options(note, lambda angle: [polar(centre, -radius, angle)], finish, backwards)
    within = takewhile(lambda option: option.cost < radius, inside)
    costly = (replace(option, cost=option.cost + _INWARD_COST) for option in within)
    view.place(str(size), heapq.merge(outside, costly, key=lambda option: option.cost))


def put_circle(view: View, centre: Point, radius: float, size: Size) -> None:
    """The diameter of a circle. One that is not drawn is a circle of centres, and is added.

    Where only one end of its line would meet the circle, the line stops beyond the centre.
    """
    own = [
        mark
        for mark in view.marks
        if isinstance(mark, Arc)
        and max(abs(mark.radius - radius), math.dist(mark.centre, centre)) < _SAME
    ]
    if not own and not size.text:
        view.add(Arc(centre, radius, Pen.AXIS))

    def is_drawn(angle: float) -> bool:
        return not own or any((angle - arc.start) % 360 < arc.end - arc.start for arc in own)

    near = list(filter(is_drawn, ANGLES))
    both = [angle for angle in near if is_drawn(angle + 180)]
    behind = (2 * radius if both else radius) + _TAIL

    def finish(start: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
        angle = heading(start, knee)
        opposite = polar(centre, -radius, angle)
        marks = [*marks, arrowhead(start, angle + 180), thin(start, polar(start, -behind, angle))]
        if both:
            marks.append(arrowhead(opposite, angle))
        ends, text_at = (opposite, start), _text_at(start, knee, size)
        return [Dimension("diameter", ends, knee, text_at, size, view.scale, tuple(marks))]

    def starts(angle: float) -> list[Point]:
        return [polar(centre, radius, angle)]

    # Two lines that end beyond the centre must not make one.
    others = (
        mark for mark in view.marks if isinstance(mark, Dimension) and mark.kind == "diameter"
    )
    taken = {round(heading(*other.ends)) % 180 for other in others}
    angles = both or [angle for angle in near if angle % 180 not in taken] or near or ANGLES
    view.place(str(size), shelf_options(size_note(size), starts, finish, angles, behind))


@value_class
class Angle:
    """Between the rays from `vertex` through its two `ends`."""

    vertex: Point
    ends: tuple[Point, Point]
    size: Size


def spare_rays(view: View, angles: Sequence[Angle]) -> None:
    """Keeps text off the extension lines of angles that are put later."""
    for angle in angles:
        for end in angle.ends:
            view.space.add_line((end, polar(end, _SPARED_RAY, heading(angle.vertex, end))))


def put_angles(view: View, angles: Sequence[Angle]) -> None:
    """All their lines come first, so that no figure stands in the way of another angle."""
    arcs = [_clear_arc(view, angle) for angle in angles]
    for angle, arc in zip(angles, arcs, strict=True):
        for ray in _rays(angle, arc):
            view.space.add_line(ray)
    for angle, arc in zip(angles, arcs, strict=True):
        _put_angle(view, angle, arc)


def _rays(angle: Angle, arc: Arc) -> list[Segment]:
    vertex = angle.vertex
    return [(end, polar(vertex, arc.radius + 2, heading(vertex, end))) for end in angle.ends]


def _clear_arc(view: View, angle: Angle) -> Arc:
    """The nearest one that crosses nothing. Its place is taken at once."""
    vertex, value = angle.vertex, angle.size.value
    first, last = (heading(vertex, end) for end in angle.ends)
    if abs((last - first) % 360 - value) > abs((first - last) % 360 - value):
        first, last = last, first
    sweep = (last - first) % 360
    least = max(math.dist(vertex, end) + 12 for end in angle.ends)
    arcs = (Arc(vertex, least + 3 * step, Pen.THIN, first, first + sweep) for step in range(30))

    def is_clear(arc: Arc) -> bool:
        inner = (Box(x - 1.5, y - 1.5, x + 1.5, y + 1.5) for x, y in arc.points[1:-1])
        return all(map(view.space.is_free, inner)) and view.space.spares_text(arc.points)

    arc = next(filter(is_clear, arcs), Arc(vertex, least, Pen.THIN, first, first + sweep))
    if not all(map(view.space.spares_text, _rays(angle, arc))):
        view.crowded.append(str(angle.size))
    view.space.add_line(arc.points)
    return arc


def _put_angle(view: View, angle: Angle, arc: Arc) -> None:
    """With its figure on the arc, or on a shelf."""
    vertex, size, first, sweep = angle.vertex, angle.size, arc.start, arc.end - arc.start
    length, arrow = math.radians(sweep) * arc.radius, math.degrees(ARROW_LENGTH / arc.radius)
    outwards = 1 if length > 2 * ARROW_LENGTH + 1.5 else -1
    lines: list[Mark] = [
        *(thin(*ray) for ray in _rays(angle, arc)),
        arc if outwards > 0 else replace(arc, start=first - 1.5 * arrow, end=arc.end + 1.5 * arrow),
        arrowhead(arc.points[0], first - outwards * (90 - arrow / 2)),
        arrowhead(arc.points[-1], arc.end + outwards * (90 - arrow / 2)),
    ]
    a, b = sorted(angle.ends, key=lambda end: (heading(vertex, end) - first + 1) % 360)

    def finish(start: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
        return [Dimension("angle", (a, b), start, knee, size, 1, (*lines, *marks), vertex)]

    on_arc = [polar(vertex, arc.radius, first + sweep * share) for share in (0.4, 0.25, 0.75)]
    middle = first + sweep / 2
    up = math.sin(math.radians(middle - 1)) > 0
    at = polar(vertex, arc.radius + (1.6 if up else NORMAL + 1.6), middle)
    label = Label(at, str(size), anchor="middle", angle=round(middle + (-90 if up else 90), 1))
    options = shelf_options(size_note(size), lambda _: on_arc, finish)
    if not size.under and label.width + 2 * ARROW_LENGTH < length:
        # The box round a slanting text is much larger than the text.
        slack = min(label.box.width, label.box.height) - NORMAL
        room = label.box.grown(-0.45 * slack)
        on_line = Option(0, partial(finish, on_arc[0], at, [label]), (room,))
        options = chain([on_line], options)
    view.place(str(size), options)
