"""Scales, and the placing of views, tables and requirements on the smallest sheet."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from mechgen.drafting.frames import FORMATS, Authors, Format, Sheet, Title, frame
from mechgen.drafting.lettering import figure
from mechgen.drafting.marks import Mark, bounds, moved
from mechgen.figures.space import Box, Point
from mechgen.problems import InputError, Problem
from mechgen.units.factors import G_PER_KG
from mechgen.values import value_class

# ГОСТ 2.302
SCALES = (0.1, 0.2, 0.25, 0.4, 0.5, 1, 2, 2.5, 4, 5, 10, 20)
CLEARANCE = 5
TABLE_FROM_TOP = 20
_STEPS = 6
_EXACT = 1e-6


def scale_text(scale: float) -> str:
    return f"{figure(scale)}:1" if scale >= 1 else f"1:{figure(1 / scale)}"


def mass_text(kilograms: float) -> str:
    """Kilograms go without their unit; what would be a row of zeros is given in grams."""
    grams = kilograms * G_PER_KG
    if grams < 10:
        return f"{figure(grams, max(1, 1 - math.floor(math.log10(grams))))} г"
    return figure(kilograms, 3 if kilograms < 1 else 2)


@value_class
class Plan:
    """The boxes that `Contents` take: all that the choice of a sheet needs.

    `view_shifts` put the views in their places beside each other, unless they are there already.
    """

    views: Sequence[Box]
    text: Box | None
    table: Box | None
    corner: Box | None
    loose: Sequence[Box]
    loose_first: bool
    view_shifts: Sequence[Point] = ()

    @property
    def shifts(self) -> Sequence[Point]:
        return self.view_shifts or [(0, 0)] * len(self.views)

    @property
    def turn_of_views(self) -> int:
        """Their index among the `groups`."""
        return 1 if self.loose_first and self.loose else 0

    @property
    def groups(self) -> list[Sequence[Box]]:
        """What moves as one, in the order in which it chooses its place."""
        groups: list[Sequence[Box]] = [[box] for box in self.loose]
        views = zip(self.views, self.shifts, strict=True)
        groups.insert(self.turn_of_views, [box.moved(*by) for box, by in views])
        return groups

    def fits(self, paper: Format) -> bool:
        return _packed(self, paper) is not None

    def smallest_format(self, formats: Sequence[Format] = FORMATS) -> Format:
        return next(filter(self.fits, formats), formats[-1])


@value_class
class Contents:
    """`views` keep their places relative to each other; each of `loose` goes where there is room.

    `text` stands over the title block, `table` at the right side of the frame near its top,
    and `corner` in the upper right corner. With `loose_first`, the first loose block chooses its
    place before the views do.
    """

    views: Sequence[Sequence[Mark]]
    text: Sequence[Mark] = ()
    table: Sequence[Mark] = ()
    corner: Sequence[Mark] = ()
    loose: Sequence[Sequence[Mark]] = ()
    loose_first: bool = False

    @cached_property
    def plan(self) -> Plan:
        text, table, corner = (
            bounds(marks) if marks else None for marks in (self.text, self.table, self.corner)
        )
        views, loose = (tuple(map(bounds, blocks)) for blocks in (self.views, self.loose))
        return Plan(views, text, table, corner, loose, self.loose_first)


def _places(
    boxes: Sequence[Box], taken: Sequence[Box], room: Box, steps: int
) -> Iterator[tuple[Point, float]]:
    """Shifts at which the boxes are free, from the upper left, each with the air round them."""
    whole = Box.around(corner for box in boxes for corner in box.corners)
    spare_x, spare_y = room.width - whole.width, room.height - whole.height
    # Besides an even grid, the places right next to what is already there.
    lefts = {room.x1 + spare_x * step / steps for step in range(steps + 1)}
    lefts |= {box.x2 + CLEARANCE for box in taken}
    lows = {room.y1 + spare_y * step / steps for step in range(steps + 1)}
    lows |= {box.y1 - CLEARANCE - whole.height for box in taken}
    lows = {y for y in lows if -_EXACT < y - room.y1 < spare_y + _EXACT}
    for left in sorted(x for x in lefts if -_EXACT < x - room.x1 < spare_x + _EXACT):
        for low in sorted(lows, reverse=True):
            shift = left - whole.x1, low - whole.y1
            air = _air(boxes, shift, taken, room)
            if air > CLEARANCE - _EXACT:
                yield shift, air


def _air(boxes: Sequence[Box], shift: Point, taken: Sequence[Box], room: Box) -> float:
    """The least gap round the boxes; once one is too narrow, that one."""
    least, (dx, dy) = math.inf, shift
    for box in boxes:
        x1, y1, x2, y2 = box.x1 + dx, box.y1 + dy, box.x2 + dx, box.y2 + dy
        for a, b, c, d in taken:
            if x1 - c < least and a - x2 < least and y1 - d < least and b - y2 < least:
                least = max(x1 - c, a - x2, y1 - d, b - y2)
                if least < CLEARANCE - _EXACT:
                    return least
        least = min(least, CLEARANCE + min(x1 - room.x1, room.x2 - x2, y1 - room.y1, room.y2 - y2))
    return least


def _fixed(plan: Plan, paper: Format) -> list[Point]:
    """The shifts of what has a place of its own: the text, the table and the corner."""
    field, block = paper.frame, paper.block()
    text, table, corner = (box or block for box in (plan.text, plan.table, plan.corner))
    return [
        (block.x1 + 3, block.y2 + 6 - text.y1),
        (field.x2 - table.x2, field.y2 - TABLE_FROM_TOP - table.y2),
        (field.x2 - 6 - corner.x2, field.y2 - 5 - corner.y2),
    ]


def _packed(plan: Plan, paper: Format) -> tuple[list[Point], list[Box]] | None:
    """The shifts that put the groups tight to the upper left, and all that has a fixed place."""
    held, field = [paper.block()], paper.frame
    for box, shift in zip((plan.text, plan.table, plan.corner), _fixed(plan, paper), strict=True):
        if box:
            there = box.moved(*shift)
            if any(map(there.overlaps, held)) or not field.grown(0.01).holds(there):
                return None
            held.append(there)
    held.append(paper.corner_box)
    taken, shifts = [*held], []
    for boxes in plan.groups:
        place = next(_places(boxes, taken, field.grown(-CLEARANCE), 1), None)
        if place is None:
            return None
        shifts.append(place[0])
        taken += (box.moved(*place[0]) for box in boxes)
    return shifts, held


def fits(contents: Contents, paper: Format) -> bool:
    return contents.plan.fits(paper)


def smallest_format(contents: Contents, formats: Sequence[Format] = FORMATS) -> Format:
    return contents.plan.smallest_format(formats)


def _spread(plan: Plan, paper: Format) -> list[Point]:
    """The groups' shifts: packed first, and then each is moved to where it has the most air."""
    packed = _packed(plan, paper)
    if packed is None:
        raise InputError(Problem(f"креслення не вміщується на аркуші {paper.name}."))
    (shifts, held), groups, room = packed, plan.groups, paper.frame.grown(-CLEARANCE)
    for index in [*reversed(range(len(groups)))] * min(2, len(groups)):
        taken = held + [
            box.moved(*shift)
            for other, (boxes, shift) in enumerate(zip(groups, shifts, strict=True))
            for box in (boxes if other != index else ())
        ]
        own = groups[index]
        now = shifts[index], _air(own, shifts[index], taken, room)
        x, y = Box.around(corner for box in own for corner in box.corners).centre
        middle = room.centre[0] - x, room.centre[1] - y
        places = now, *_places(own, taken, room, _STEPS)
        _, shifts[index] = max((air - math.dist(at, middle) / 20, at) for at, air in places)
    return shifts


def arranged(contents: Contents, paper: Format, plan: Plan | None = None) -> list[Mark]:
    """All that is inside the frame, each mark at its place on the paper."""
    plan = plan or contents.plan
    shifts = [*_spread(plan, paper), *_fixed(plan, paper)]
    x, y = shifts.pop(plan.turn_of_views)
    shifts += ((x + dx, y + dy) for dx, dy in plan.shifts)
    blocks = *contents.loose, contents.text, contents.table, contents.corner, *contents.views
    return [mark for marks, by in zip(blocks, shifts, strict=True) for mark in moved(marks, *by)]


def laid_out(
    contents: Contents, paper: Format, title: Title, authors: Authors, crowded: Sequence[str] = ()
) -> Sheet:
    marks = *frame(paper, title, authors), *arranged(contents, paper)
    return Sheet(title, paper, marks, tuple(crowded))
