"""Signs of roughness (ГОСТ 2.309), and of datums and tolerances of form (ГОСТ 2.308)."""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import TypeAlias

from mechgen.body.space import heading
from mechgen.drafting.leaders import Note, leader_options
from mechgen.drafting.lettering import LARGE, NORMAL, figure, text_width
from mechgen.drafting.marks import (
    Arc,
    Hatch,
    Label,
    Line,
    Mark,
    Pen,
    arrowhead,
    bounds,
    moved,
    outline,
    polar,
    thin,
    turned,
)
from mechgen.drafting.view import Option, View
from mechgen.figures.space import Box, Point

# A point of a surface, and the direction away from the metal there.
Foot: TypeAlias = tuple[Point, float]

FRAME_HEIGHT = 2 * NORMAL
REACHES = (7, 10, 14, 18, 23, 29, 36, 44, 53, 64, 76, 90, 110, 135)
_EXTENSIONS = (2, 5, 9, 13, 17, 21, 26, 32, 40)
# An extension line reads better than a leader, even if it crosses a line or two more.
_EXTENSION_GAIN = 12
_OVER_FIGURE_COST = 26
_LEG = math.tan(math.radians(30))


def _tick(height: float, tip: Point = (0, 0)) -> tuple[Point, ...]:
    x, y = tip
    return (x - height * _LEG, y + height), tip, (x + 2 * height * _LEG, y + 2 * height)


def roughness_sign(ra: float, height: float = NORMAL) -> list[Mark]:
    """With its tip at the origin."""
    text, tick = f"Ra {figure(ra)}", _tick(height)
    x, y = tick[-1]
    return [
        thin(*tick, (x + text_width(text, height) + 1.5, y)),
        Label((x + 0.5, y - height - 1.1), text, height),
    ]


def common_roughness(ra: float | None, others: bool) -> list[Mark]:
    """For the corner of a sheet; «(√)» says that some surfaces have signs of their own.

    With no `ra` the surfaces stay as the stock has them.
    """
    if ra is None:
        marks: list[Mark] = [thin(*_tick(LARGE)), Arc((0, 2 * LARGE / 3), LARGE / 3, Pen.THIN)]
    else:
        marks = roughness_sign(ra, LARGE)
    if others:
        x = bounds(marks).x2 + 3
        marks += [Arc((x + 9, 4), 9, Pen.THIN, 148, 212), thin(*_tick(NORMAL, (x + 4.5, 0.5)))]
        marks.append(Arc((x + 2, 4), 9, Pen.THIN, -32, 32))
    return marks


def _stood(sign: Sequence[Mark], tip: Point, angle: float) -> list[Mark]:
    marks: list[Mark] = []
    for mark in sign:
        if isinstance(mark, Line):
            marks.append(thin(*(turned(point, angle) for point in mark.points)))
        elif isinstance(mark, Label):
            marks.append(replace(mark, at=turned(mark.at, angle), angle=angle))
    return moved(marks, *tip)


@cache
def _sign(ra: float) -> tuple[list[Mark], tuple[Box, Box], Note]:
    """Its marks, the room that it needs on a surface, and the same on a shelf."""
    sign = roughness_sign(ra)
    box = bounds(sign)
    # The sign is narrow at its tip, and its text stands well above the surface.
    rooms = Box(box.x1, 0.6, 3, NORMAL + 0.5), Box(2, 1.4, box.x2 + 0.5, box.y2 + 0.5)
    return sign, rooms, Note(moved(sign, 4, 0), Box(0, 0, box.x2 + 4, box.y2))


def put_roughness(
    view: View,
    ra: float,
    feet: Sequence[Foot],
    ends: Sequence[tuple[Point, int]] = (),
    over: Point | None = None,
) -> None:
    """On the surface where that faces up or left, else on its extension line or on a leader.

    From each of `ends` a level extension line may run to the left (−1) or to the right (+1).
    `over` is the top of the surface's dimension line, which carries the sign if nothing else can.
    """
    sign, rooms, note = _sign(ra)
    upright = [Box(-y2, x1, -y1, x2) for x1, y1, x2, y2 in rooms]

    def standing(cost: float, tip: Point, angle: float, *line: Point) -> Option:
        def draw() -> list[Mark]:
            return [*_stood(sign, tip, angle), *([thin(*line)] if line else [])]

        return Option(
            cost, draw, [one.moved(*tip) for one in (upright if angle else rooms)], [line]
        )

    def beyond() -> Iterator[Option]:
        for away in _EXTENSIONS:
            for (x, y), side in ends:
                tip = x + away + 1 if side > 0 else x - away - rooms[1].x2 + 2
                yield standing(away / 4 - _EXTENSION_GAIN, (tip, y), 0, (x, y), (tip + 3 * side, y))
        if over:
            yield standing(_OVER_FIGURE_COST, polar(over, 4, 90), 90, over, polar(over, 7, 90))

    def led(normal: float) -> Iterator[Option]:
        points = [foot for foot, own in feet if own == normal]
        # Under a shaft a leader would run through its lengths.
        extra = _OVER_FIGURE_COST if over and normal < 0 else 0
        for option in leader_options(points[:: 1 + len(points) // 4], note, normal):
            yield replace(option, cost=option.cost + extra) if extra else option

    def options() -> Iterator[Option]:
        for rank, (foot, normal) in enumerate(feet):
            if round(normal) % 360 in (90, 180):
                yield standing(rank / 10 - 2 * _EXTENSION_GAIN, foot, round(normal) % 360 - 90)
        leaders = map(led, dict.fromkeys(normal for _, normal in feet))
        yield from heapq.merge(beyond(), *leaders, key=lambda option: option.cost)

    view.place(f"Ra {ra}", options())


def _box_at(end: Point, angle: float, width: float, share: float = 0.5) -> Box:
    """A frame that a line at `angle` meets at `end`; `share` of it lies left of an upright one."""
    dx, dy = (round(part) for part in polar((0, 0), 1, angle))
    left = end[0] - width * (share if dy else (1 - dx) / 2)
    bottom = end[1] - FRAME_HEIGHT * (1 - dy) / 2
    return Box(left, bottom, left + width, bottom + FRAME_HEIGHT)


def put_datum(view: View, letter: str, feet: Sequence[Foot]) -> None:
    """Each of `feet` is a point for the triangle's base, and the direction away from it."""

    def draw(foot: Point, angle: float, end: Point, box: Box) -> list[Mark]:
        base = (polar(foot, NORMAL * _LEG, angle + side) for side in (90, -90))
        x, y = box.centre
        return [
            Hatch(((polar(foot, NORMAL, angle), *base),)),
            thin(foot, end),
            outline(box.corners, Pen.THIN),
            Label((x - 0.2, y - NORMAL / 2), letter, anchor="middle"),
        ]

    def options() -> Iterator[Option]:
        for reach in REACHES:
            for rank, (foot, angle) in enumerate(feet):
                end = polar(foot, reach, angle)
                box = _box_at(end, angle, FRAME_HEIGHT)
                marks = partial(draw, foot, angle, end, box)
                yield Option(reach + rank / 4, marks, (box.grown(0.6),), ((foot, end),))

    view.place(f"база {letter}", options())


def _symbol(kind: str, centre: Point) -> list[Mark]:
    x, y = centre
    if kind == "runout":
        tail, tip = (x - 1.7, y - 2.3), (x + 1.7, y + 2.3)
        return [thin(tail, tip), arrowhead(tip, heading(tail, tip), 3)]
    if kind == "parallelism":
        return [thin((x + side - 1, y - 2), (x + side + 1, y + 2)) for side in (-0.9, 0.9)]
    if kind == "squareness":
        return [thin((x - 2.2, y - 2), (x + 2.2, y - 2)), thin((x, y - 2), (x, y + 2))]
    return [Arc(centre, radius, Pen.THIN) for radius in (1.2, 2.2)]


def put_tolerance(view: View, kind: str, value: float, datums: str, feet: Sequence[Foot]) -> None:
    """Each of `feet` is a point of the surface for the arrow, and the direction away from it."""
    texts = [figure(value), datums]
    widths = [FRAME_HEIGHT, *(max(FRAME_HEIGHT, text_width(text) + 3) for text in texts if text)]

    def draw(path: Sequence[Point], angle: float, box: Box) -> list[Mark]:
        y = box.centre[1]
        marks: list[Mark] = [
            thin(*path),
            arrowhead(path[0], angle + 180),
            outline(box.corners, Pen.THIN),
        ]
        marks += _symbol(kind, (box.x1 + FRAME_HEIGHT / 2, y))
        x = box.x1 + FRAME_HEIGHT
        for text, width in zip(texts, widths[1:], strict=False):
            marks.append(thin((x, box.y1), (x, box.y2)))
            marks.append(Label((x + width / 2 - 0.2, y - NORMAL / 2), text, anchor="middle"))
            x += width
        return marks

    def options() -> Iterator[Option]:
        for reach in REACHES:
            for rank, (foot, angle) in enumerate(feet):
                end = polar(foot, reach, angle)
                ways = [([foot, end], _box_at(end, angle, sum(widths), s)) for s in (0.5, 0.1, 0.9)]
                for turn in (90, -90):
                    for run in (5, 12, 22, 36):
                        bent = polar(end, run, angle + turn)
                        ways.append(([foot, end, bent], _box_at(bent, angle + turn, sum(widths))))
                for path, box in ways:
                    cost = reach + rank / 2 + math.dist(end, path[-1]) / 20
                    yield Option(cost, partial(draw, path, angle, box), (box.grown(0.8),), (path,))

    view.place(f"допуск {value}", options())
