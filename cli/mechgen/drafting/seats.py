"""The fits of an assembly: each is a dimension right across its seat."""

import heapq
import math
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import takewhile

from mechgen.body.assembly import Body, Fit
from mechgen.body.space import heading
from mechgen.drafting.dimensions import TAIL, TEXT_RISE, size_height, size_labels, size_width
from mechgen.drafting.leaders import shelf_options, size_note
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.marks import ARROW_LENGTH, Dimension, Mark, arrowhead, polar, thin
from mechgen.drafting.projection import ON_AXIS, levels, reach_along
from mechgen.drafting.sizes import Size
from mechgen.drafting.unfolding import Unfolding
from mechgen.drafting.view import Option, View
from mechgen.figures.space import Box, Point, Segment
from mechgen.values import value_class

_MANY_FITS = 12
_MOST_PLACES = 6
# Millimetres: nearer to a face, a dimension line would merge with it.
_OFF_FACE = 0.45
# In diameters: a longer thread is that of a lead screw.
_LONG = 4
# Millimetres of paper: how far the line may run on to its text, and between two such lines.
_RUNS_ON, _APART = (2, 6, 10, 15, 21, 28), 7
# In millimetres of leader.
_SHELF_COST, _CROSSING_COST, _FARTHEST = 14, 1.5, 65


@value_class
class Seat:
    """One fit, with the diameters of the drawing at which it may be shown."""

    size: Size
    places: Sequence[Segment]


def _diameter(plane: Unfolding, along: float, diameter: float, z: float) -> Segment:
    a, b = sorted(plane.closed_up(plane.shown(along + side * diameter / 2, z)) for side in (-1, 1))
    return a, b


def _places(body: Body, fit: Fit, plane: Unfolding) -> Iterator[Segment]:
    """At the seat's middle, and towards its ends where it is long enough; off the faces."""
    along_shafts = abs(body.piece(fit.inner).place.z[2]) > 0.5
    if along_shafts and (found := plane.find(fit.centre[:2])):
        pieces = body.piece(fit.outer), body.piece(fit.inner)
        spans = [reach_along(piece.part.shape, piece.place, 2) for piece in pieces]
        middle = fit.centre[2]
        half = max(0, min(min(middle - low, high - middle) for low, high in spans))
        zs = list(dict.fromkeys(middle + share * min(half, 3) for share in (0, -0.5, 0.5)))
        faces = [
            piece.place.point((0, 0, z))[2]
            for piece in pieces
            for solid in piece.part.shape.adds
            for z in levels(solid)
        ]
        clear = [z for z in zs if all(abs(z - face) > _OFF_FACE for face in faces)]
        for z in clear or zs:
            yield _diameter(plane, found[0], fit.diameter, z)


def seats(body: Body, keys: Collection[str], plane: Unfolding) -> tuple[list[Seat], bool]:
    """Each fit of these pieces once, and whether these are all.

    Of very many, only the smallest and the largest of each kind are shown.
    """
    kinds: dict[str, dict[float, list[Segment]]] = {}
    for fit in (fit for fit in body.fits if fit.outer in keys and fit.inner in keys):
        if places := list(_places(body, fit, plane)):
            kinds.setdefault(fit.text, {}).setdefault(fit.diameter, []).extend(places)
    total = sum(map(len, kinds.values()))
    found = [
        Seat(Size(diameter, DIAMETER, text), places[:_MOST_PLACES])
        for text, own in kinds.items()
        for diameter, places in own.items()
        if total <= _MANY_FITS or diameter in (min(own), max(own))
    ]
    return found, len(found) == total


def seats_across(body: Body, level: float) -> list[Seat]:
    """On a shaft that lies in the section across the others at this z."""
    found: dict[Size, list[Segment]] = {}
    for fit in (fit for fit in body.fits if abs(fit.centre[2] - level) < ON_AXIS):
        (x, y, _), (dx, dy, _), half = fit.centre, body.piece(fit.inner).place.z, fit.diameter / 2
        if math.isclose(max(abs(dx), abs(dy)), 1):
            a, b = sorted(
                (x + side * half * round(dy), y + side * half * round(dx)) for side in (-1, 1)
            )
            found.setdefault(Size(fit.diameter, DIAMETER, fit.text), []).append((a, b))
    return [Seat(size, places) for size, places in found.items()]


def mounting_seats(body: Body, keys: Collection[str], plane: Unfolding) -> list[Seat]:
    """Where a unit of these pieces meets the rest: its journals, its bore and its long thread."""
    found: dict[Size, list[Segment]] = {}
    for fit in (fit for fit in body.fits if (fit.outer in keys) != (fit.inner in keys)):
        own = Size(fit.diameter, DIAMETER, fit.text.split("/")[fit.inner in keys], after="*")
        found.setdefault(own, []).extend(_places(body, fit, plane))
    for piece in (body.piece(key) for key in sorted(keys)):
        long = [one for one in piece.part.threads if one.end - one.start > _LONG * one.diameter]
        for size in (size for size in piece.part.sizes if size.kind == "thread"):
            if any(one.start <= size.start[2] <= one.end for one in long):
                zs = (piece.place.point((0, 0, size.start[2] + by))[2] for by in (0, size.value))
                own = Size(size.value, text=size.text, after="*")
                found[own] = [_diameter(plane, 0, size.value, z) for z in zs]
    return [Seat(size, places[:_MOST_PLACES]) for size, places in found.items() if places]


class _Across:
    """The dimension line at one place, from its left or lower end."""

    def __init__(self, size: Size, ends: Segment, scale: float) -> None:
        self.size, self.ends, self.scale = size, ends, scale
        self.angle, self.length = round(heading(*ends)), math.dist(*ends)
        self.tail = 0 if self.length >= 2 * ARROW_LENGTH + 1.5 else TAIL
        self.span = self.at(-self.tail), self.at(self.length + self.tail)

    def at(self, along: float, rise: float = 0) -> Point:
        x, y = self.ends[0]
        return (x - rise, y + along) if self.angle else (x + along, y + rise)

    def _dimension(self, line: Segment, text_at: Point, marks: Sequence[Mark]) -> list[Mark]:
        outwards = self.angle + (180 if self.tail else 0)
        arrows = arrowhead(self.ends[0], outwards + 180), arrowhead(self.ends[1], outwards)
        picture = thin(*line), *arrows, *marks
        return [
            Dimension(
                "upright" if self.angle else "level",
                self.ends,
                self.ends[0],
                text_at,
                self.size,
                self.scale,
                picture,
            )
        ]

    def _with_text(self, start: float, room: Box, line: Segment) -> list[Mark]:
        labels = size_labels(self.size, self.at(start, TEXT_RISE), self.angle)
        return self._dimension(line, room.centre, labels)

    def on_line(self) -> Iterator[Option]:
        width, top = size_width(self.size), TEXT_RISE + size_height(self.size) + 0.2
        inside = (self.length / 2 + 1.5, self.length / 2 - 1.5 - width)
        starts = [(0.0, start) for start in inside if 1 < start < self.length - width - 1]
        for run in _RUNS_ON:
            starts += (run, self.length + self.tail + run), (run, -self.tail - run - width)
        for cost, start in starts:
            room = Box.around((self.at(start - 0.5, 0.6), self.at(start + width + 0.8, top)))
            line = min(self.span[0], self.at(start)), max(self.span[1], self.at(start + width))
            yield Option(cost, partial(self._with_text, start, room, line), (room,), (line,))

    def on_shelf(self) -> Iterator[Option]:
        """The leader starts on the dimension line, clear of the axis."""

        def finish(_: Point, knee: Point, marks: list[Mark]) -> list[Mark]:
            return self._dimension(self.span, polar(knee, 3, 90), marks)

        starts = self.span if self.tail else [self.at(self.length * k) for k in (0.3, 0.7)]
        for option in shelf_options(size_note(self.size), lambda _: starts, finish):
            yield Option(
                _SHELF_COST + option.cost, option.draw, option.room, (self.span,), option.leader
            )


def _options(lines: Sequence[_Across]) -> Iterator[Option]:
    ways = *(line.on_line() for line in lines), *(line.on_shelf() for line in lines[::3])
    return iter(heapq.merge(*ways, key=lambda option: option.cost))


def _apart(lines: Sequence[_Across], taken: Sequence[Box], gap: float) -> list[_Across]:
    return [one for one in lines if not any(box.grown(gap).is_cut_by(one.span) for box in taken)]


def put_seats(view: View, wanted: Sequence[Seat], parts: Sequence[Box]) -> None:
    """The smallest choose first: they have the least room. A text that is not between its arrows
    keeps off the boxes of `parts` if it can.
    """

    def in_air(option: Option) -> bool:
        x1, y1, x2, y2 = option.room[0]
        over = (a < x2 and x1 < c and b < y2 and y1 < d for a, b, c, d in parts)
        return not option.cost or not any(over)

    scale, taken = view.scale, list[Box]()
    seat_lines = [
        [
            _Across(seat.size, ((x1 * scale, y1 * scale), (x2 * scale, y2 * scale)), scale)
            for (x1, y1), (x2, y2) in seat.places
        ]
        for seat in sorted(wanted, key=lambda seat: seat.size.value)
    ]
    # No text may take the last place of a later fit.
    for places in seat_lines:
        view.space.add_line(places[0].span)
    for places in seat_lines:
        lines = [one for one in places if view.space.spares_text(one.span)]
        clear = _apart(lines, taken, _APART) or _apart(lines, taken, _APART / 3) or lines
        near = takewhile(lambda option: option.cost < _FARTHEST, _options(clear))
        ways = filter(in_air, near), _options(lines)
        if chosen := next(filter(None, (view.best(some, _CROSSING_COST) for some in ways)), None):
            view.take(chosen)
            taken.append(Box.around(chosen.paths[0]))
        else:
            view.crowded.append(str(places[0].size))
