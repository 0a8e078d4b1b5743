"""The parts of a row of cams."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from mechgen.body import declare
from mechgen.body.cams.row import (
    FLANGE,
    FORK_PLAY,
    PLUNGER_OFFSET,
    RAMP_ANGLE,
    ROD_THREAD,
    CamRow,
    Follower,
)
from mechgen.body.declare import number
from mechgen.body.materials import STEEL_45, TEXTOLITE, TOOL_STEEL
from mechgen.body.outlines import Polygon, rectangle, slot
from mechgen.body.parts import Part, Roughness, Size, Surface, Table
from mechgen.body.rounding import down
from mechgen.body.shapes import Extruded, Shape, Turned, cylinder
from mechgen.body.space import ORIGIN, Point2, at, heading, polar
from mechgen.body.standard import minor_diameter
from mechgen.body.turned import Bore, CrossHole, Step, Threading, turned
from mechgen.catalog.switches import Microswitch

_HARD, _LONGEST_ARC = "50...55 HRC", 90
# An estimate, in kilograms.
_SWITCH_MASS = 0.002


def _fine_pitch(diameter: float) -> float:
    return 0.5 if diameter <= 11 else 1.0 if diameter <= 30 else 1.5


def fine_thread(diameter: float, field: str) -> Threading:
    pitch = _fine_pitch(diameter)
    return Threading(declare.metric(diameter, field, pitch), minor_diameter(diameter, pitch))


def sleeve(row: CamRow) -> Part:
    """From its hub's free face."""
    # The thread's run-out of two pitches lies under the last spacer, clear of the nut.
    hub, seat = row.hub, len(row.cams) * row.pitch - 2 * _fine_pitch(row.seat) - 0.5
    head = [Step(hub.diameter, hub.length), Step(row.spacer, FLANGE)]
    steps = [
        *(head if hub.diameter < row.spacer else [Step(hub.diameter, hub.length + FLANGE)]),
        Step(row.seat, seat, "h6", 0.8, runout=0.02),
        Step(row.seat, row.length - hub.length - FLANGE - seat, thread=fine_thread(row.seat, "6g")),
    ]
    bore = Bore(hub.bore, 0, row.length, "H7", 0.8, datum=True)
    hole = CrossHole(hub.length / 2, hub.pin.diameter)
    return turned("Втулка кулачків", STEEL_45, steps, [bore], [hole])


@lru_cache(maxsize=64)
def cam(flank: tuple[Point2, ...], dwell: float, width: float, bore: float) -> Part:
    """It starts to rise on its own x, and falls as it rose."""
    (_, low), (rise, high) = flank[0], flank[-1]
    end = 2 * rise + dwell
    falling = [(end - angle, radius) for angle, radius in reversed(flank)]
    outline = _through_arcs(
        [*flank[:-1], *_arc(rise, rise + dwell, high), *falling[:-1], *_arc(end, 360, low)]
    )
    rows = tuple((number(round(angle, 2)), number(radius)) for angle, radius in (*flank, *falling))
    corners = (0, low), (rise, high), (rise + dwell, high), (end, low)
    rays = [(angle, (*polar(radius, angle), 0.0)) for angle, radius in corners]
    # The table gives these too, and with their tolerance.
    profile = (
        declare.radius(round(low, 3), (0, 0), (end + 360) / 2),
        declare.radius(round(high, 3), (0, 0), end / 2),
        *(
            Size("angle", b - a, first, last, "end", vertex=ORIGIN)
            for (a, first), (b, last) in pairwise(rays)
            if b > a
        ),
    )
    return Part(
        "Кулачок",
        Shape((Extruded(outline, 0, width),), (cylinder(bore, 0, width),)),
        TOOL_STEEL,
        sizes=(
            declare.diameter(bore, width / 2, "H7"),
            declare.length((0, low), (width, low), "h10"),
            *(replace(size, reference=True) for size in profile),
        ),
        roughness=(
            Roughness(Surface((low, 0, width / 2), (1, 0, 0)), 0.8),
            Roughness(Surface((bore / 2, 0, width / 2), (-1, 0, 0)), 1.6),
        ),
        tables=(Table("Профіль кулачка", ("Кут, °", "Радіус, мм"), tuple(dict.fromkeys(rows))),),
        hardness=_HARD,
        coating=TOOL_STEEL.coating,
        requirements=(
            "Профіль симетричний; кути в таблиці відлічено від початку будь-якого з двох схилів.",
            "Граничні відхилення радіусів профілю від осі отвору ±0,02 мм.",
            "Середини схилів позначити рисками на торці.",
        ),
    )


def _arc(start: float, end: float, radius: float) -> list[Point2]:
    """The starts and the middles of a few arcs."""
    halves = 2 * math.ceil((end - start) / _LONGEST_ARC - 1e-3)
    return [(start + (end - start) * k / halves, radius) for k in range(halves)]


def _through_arcs(turning: list[Point2]) -> Polygon:
    """An arc goes through each three points given as (angle, radius)."""
    points = [polar(radius, angle) for angle, radius in turning]
    bulges = []
    for start, middle, end in zip(
        points[::2], points[1::2], [*points[2::2], points[0]], strict=True
    ):
        bend = (heading(middle, end) - heading(start, middle) + 180) % 360 - 180
        bulges.append(round(math.tan(math.radians(bend / 2)), 9) if abs(bend) > 0.01 else 0.0)
    return Polygon(tuple(points[::2]), tuple(bulges))


@lru_cache(maxsize=16)
def pusher(follower: Follower) -> Part:
    """From the tip of its fork. The roller's axle lies along its own x."""
    head, neck, stem = follower.head / 2, follower.head_length, follower.stem
    start, end = (round(radius - follower.tip, 3) for radius in follower.ramp)
    whole, tail = down(follower.plunger + 2 - follower.tip, 0.1), stem - 2 * follower.ramp_height
    steps = [Step(2 * head, neck), Step(stem, start - neck, "f7", 0.4), Step(tail, whole - start)]
    axle = CrossHole(round(follower.base - follower.tip, 3), follower.axle.diameter, for_pin=False)
    part = turned("Штовхач", STEEL_45, steps, cross_holes=[axle])
    outside = (0, head), (neck, head), (neck, stem / 2), (start, stem / 2), (end, tail / 2)
    body = Turned(((0, 0), (whole, 0), (whole, tail / 2), *reversed(outside)))

    half, beyond = (follower.width + FORK_PLAY) / 2, head + 0.02
    side, bulge = math.sqrt(beyond**2 - half**2), math.tan(math.asin(half / beyond) / 2)
    fork = Polygon(((half, -side), (half, side), (-half, side), (-half, -side)), (0, bulge) * 2)
    apex = start + stem / 2 / math.tan(math.radians(RAMP_ANGLE))
    edges = (-stem / 2, 0, start), (stem / 2, 0, start)
    sizes = (
        # The cross hole's diameter and place come last. The axle is pressed into it.
        *part.sizes[:-2],
        replace(part.sizes[-2], fit="H7"),
        part.sizes[-1],
        Size("length", round(2 * half, 3), (-half, 0, 0), (half, 0, 0), along="x", fit="H11"),
        declare.length((0, half), (follower.slot, half)),
        Size("angle", 2 * RAMP_ANGLE, *edges, vertex=(0, 0, apex)),
    )
    holes = (
        cylinder(axle.diameter, low, high, place=at(z=axle.z, axis="x"))
        for low, high in ((-head, -half), (half, head))
    )
    shape = Shape((body,), (Extruded(fork, 0, follower.slot), *holes))
    wall = Surface(((half + head) / 2, 0, axle.z + axle.diameter / 2), (0, 0, -1))
    part = replace(part, roughness=(*part.roughness, Roughness(wall, 1.6)))
    return replace(part, shape=shape, sizes=sizes, look="solid", hardness="40...45 HRC")


def roller(follower: Follower) -> Part:
    rim = Step(2 * follower.roller, follower.width, "h8", 0.8, runout=0.02)
    bore = Bore(follower.axle.diameter, 0, follower.width, "E9", 0.8, datum=True)
    return replace(turned("Ролик", TOOL_STEEL, [rim], [bore]), hardness=_HARD)


def switch(one: Microswitch) -> Part:
    """An envelope about the middle of its holes, with its plunger pressed, along +y."""
    pressed = one.operating_position - one.overtravel / 2
    top = one.operating_position - one.overtravel - 0.6
    case = rectangle(-one.length / 2, top - one.height, one.length / 2, top)
    plunger = cylinder(2, top, pressed, place=at(PLUNGER_OFFSET, 0, one.width / 2, "y"))
    shape = Shape((Extruded(case, 0, one.width), plunger), _rod_holes(one, one.width))
    return Part(one.designation, shape, None, "bought", look="whole", mass=_SWITCH_MASS)


def pad(one: Microswitch, thickness: float) -> Part:
    """It parts two switches."""
    left, right = ((side * one.hole_spacing / 2, 0.0) for side in (-1, 1))
    shape = Shape((Extruded(slot(left, right, 5), 0, thickness),), _rod_holes(one, thickness))
    sizes = (
        declare.length((0, right[0] + 2.5), (thickness, right[0] + 2.5), "h11"),
        declare.width(left, right),
        declare.radius(2.5, right, 45, count=2),
        declare.circle(one.hole_diameter, left, count=2),
    )
    return Part("Прокладка", shape, TEXTOLITE, sizes=sizes)


def _rod_holes(one: Microswitch, length: float) -> tuple[Extruded, ...]:
    places = ((side * one.hole_spacing / 2, 0.0) for side in (-1, 1))
    return tuple(cylinder(one.hole_diameter, 0, length, place) for place in places)


def rod(length: float) -> Part:
    thread = Threading(declare.metric(ROD_THREAD, "6g"), minor_diameter(ROD_THREAD))
    part = turned("Шпилька", STEEL_45, [Step(ROD_THREAD, length, thread=thread)], chamfer=0.2)
    return replace(part, look="solid")
