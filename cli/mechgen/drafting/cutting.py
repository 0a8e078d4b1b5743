"""The trace of a cutting plane, and the headings of views (ГОСТ 2.305)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from mechgen.body.space import heading
from mechgen.drafting.layout import scale_text
from mechgen.drafting.lettering import HEADING, text_width
from mechgen.drafting.marks import Arc, Label, Mark, Pen, arrowhead, bounds, line, polar, thin
from mechgen.drafting.view import Option, View
from mechgen.figures.space import Box, Point

LETTERS = "АБВГДЕЖИКЛМНПРСТУФЦШЩЮЯ"
STROKE, ARROW, BEND = 10, 10, 4
_CLEAR, _AFTER_TEXT = 1.5, 6
Sign = Literal["unfolded", "turned"] | None


def _exit(box: Box, start: Point, angle: float) -> float:
    """How far a ray runs before it leaves the box."""
    steps = polar((0, 0), 1, angle)
    walls = (box.x1, box.x2), (box.y1, box.y2)
    return min(
        (wall[step > 0] - at) / step
        for at, step, wall in zip(start, steps, walls, strict=True)
        if abs(step) > 1e-6
    )


def _arrow(tip: Point, angle: float, letter_side: float, letter: str) -> tuple[list[Mark], Box]:
    tail = polar(tip, -ARROW, angle)
    behind = math.isclose(letter_side, angle + 180)
    x, y = polar(tail if behind else polar(tip, -0.6 * ARROW, angle), HEADING - 0.5, letter_side)
    # A letter with the number of a sheet is wider, and moves away from the stroke.
    away = math.cos(math.radians(letter_side)) - (0 if behind else math.cos(math.radians(angle)))
    x += away * text_width(letter[1:], HEADING) / 2
    label = Label((x, y - HEADING / 2), letter, HEADING, "middle")
    # Beside a slanting arrow the corner of a wide letter would reach it.
    while label.box.is_cut_by((tail, tip)):
        label = replace(label, at=polar(label.at, 1, letter_side))
    return [thin(tail, tip), arrowhead(tip, angle, 5), label], label.box.grown(_CLEAR)


def put_trace(view: View, outline: Box, path: Sequence[Point], sight: float, letter: str) -> None:
    """The reader looks along the path's direction turned by `sight`, which is ±90°."""
    for before, corner, after in zip(path, path[1:], path[2:], strict=False):
        if abs(math.sin(math.radians(heading(before, corner) - heading(corner, after)))) > 0.02:
            legs = [polar(corner, BEND, heading(corner, end)) for end in (before, after)]
            view.add(line(legs[0], corner, legs[1], pen=Pen.HEAVY))

    def options(end: Point, outwards: float, looking: float) -> Iterator[Option]:
        for gap in range(5, 120, 3):
            near = polar(end, _exit(outline, end, outwards) + gap, outwards)
            # Right after the shelf of a position, the stroke would seem to continue it.
            before = Box.around((polar(near, -_AFTER_TEXT, outwards), near)).grown(1)
            if any(map(before.overlaps, view.space.texts)):
                continue
            far, tip = polar(near, STROKE, outwards), polar(near, STROKE - 2.5, outwards)
            paths = (near, far), (tip, polar(tip, -ARROW, looking))
            for extra, letter_side in ((0, outwards), (3, looking + 180)):
                marks, room = _arrow(tip, looking, letter_side, letter)
                marks.append(line(near, far, pen=Pen.HEAVY))
                strokes = Box.around((*paths[0], *paths[1])).grown(_CLEAR)
                yield Option(gap + extra, partial(list, marks), (room, strokes))

    first, last = heading(path[0], path[1]), heading(path[-2], path[-1])
    view.place(letter, options(path[0], first + 180, first + sight))
    view.place(letter, options(path[-1], last, last + sight))


def put_arrow(view: View, looking: float, letter: str) -> None:
    """The direction of a view that stands out of projection. It is level, and comes as near as
    what is drawn at its own height lets it.
    """
    whole = view.box
    band = whole._replace(y1=whole.centre[1] - _CLEAR, y2=whole.centre[1] + 2 * HEADING)
    beside = bounds([mark for mark in view.marks if bounds([mark]).overlaps(band)] or view.marks)
    box = whole._replace(x1=beside.x1, x2=beside.x2)
    tip = polar(box.centre, -_exit(box, box.centre, looking + 180) - 3, looking)
    view.add(*_arrow(tip, looking, 90, letter)[0])


def put_heading(
    view: View,
    middle: float,
    text: str,
    main_scale: float,
    *,
    sign: Sign = None,
    sheet: int = 0,
) -> None:
    """`sheet` is the one that has its trace, if that is another one."""
    scale = "" if view.scale == main_scale else f" ({scale_text(view.scale)})"
    label = Label(
        (middle, view.box.y2 + 5),
        text + scale + (f" ({sheet})" if sheet else ""),
        HEADING,
        "middle",
    )
    view.add(label)
    x, y = label.box.x2 + 6, label.at[1]
    circle, top = Arc((x, y + HEADING / 2), HEADING / 2, Pen.THIN), y + HEADING
    if sign == "unfolded":
        barbs = thin((x + 8, y + 1.3), (x + 10, y), (x + 8, y - 1.3))
        view.add(circle, thin((x, y), (x + 10, y)), barbs)
    elif sign == "turned":
        view.add(circle, thin((x + 1.2, top + 1.8), (x - 0.6, top), (x + 1.2, top - 1.8)))
