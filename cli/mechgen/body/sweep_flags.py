"""Two flags on a shaft's rear end, and the switches that they press at the ends of a sweep."""

import math
from dataclasses import replace

from mechgen.body import declare, standard
from mechgen.body.cams import parts
from mechgen.body.cams.row import PLUNGER_OFFSET, RAMP_ANGLE, ROD_THREAD
from mechgen.body.faces import Face, lengthen
from mechgen.body.hubs import hub_for, hubbed
from mechgen.body.materials import STEEL_45
from mechgen.body.outlines import Polygon
from mechgen.body.parts import Size
from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.task import Axle, KeepOut
from mechgen.body.rounding import up
from mechgen.body.space import ORIGIN, Point2, at, polar
from mechgen.body.supports import support_in
from mechgen.body.turned import Step
from mechgen.catalog import fasteners
from mechgen.catalog.switches import Microswitch
from mechgen.values import value_class

_WIDTH = 3.0


@value_class
class Flags:
    """A switch trips at ±`half_sweep` degrees, and stays pressed for `dwell` more."""

    switch: Microswitch
    half_sweep: float
    dwell: float
    radius: float

    @property
    def height(self) -> float:
        """All the switch's travel before it trips, and half of what it allows after that."""
        return (self.switch.pretravel or 0) + self.switch.overtravel / 2

    @property
    def ramp(self) -> float:
        """In degrees of the shaft's turn."""
        return round(
            math.degrees(self.height / math.tan(math.radians(RAMP_ANGLE)) / self.radius), 1
        )

    @property
    def switch_centre(self) -> Point2:
        pressed = self.switch.operating_position - self.switch.overtravel / 2
        return self.radius + self.height + pressed, -PLUNGER_OFFSET

    @property
    def rods(self) -> list[Point2]:
        x, y = self.switch_centre
        return [(x, y + side * self.switch.hole_spacing / 2) for side in (-1, 1)]

    def lobe(self, side: int) -> list[float]:
        """The angles of its four corners, for the switch on +x."""
        before = self.ramp * (self.switch.pretravel or 0) / self.height
        start, top = self.half_sweep - before, self.half_sweep - before + self.ramp
        return sorted(
            side * a for a in (start, top, top + self.dwell, top + self.dwell + self.ramp)
        )

    def keep_outs(self) -> tuple[KeepOut, ...]:
        x, y = self.switch_centre
        across = math.hypot(self.switch.length / 2, self.switch.height + 2)
        cases = ((x - 2.5, y + side * self.switch.length / 4) for side in (-1, 1))
        return (
            KeepOut("rear", 2 * (self.radius + self.height), "прапорець"),
            *(KeepOut("rear", across, "кінцеві вимикачі", place) for place in cases),
            *(KeepOut("plate1", ROD_THREAD, "шпилька вимикачів", place) for place in self.rods),
        )


def flag_radius(axle: Axle) -> float:
    """The switches must clear the shaft's support."""
    seat = support_in(0, axle.diameter, axle.bearing).hole
    return up(max(seat, hub_for(axle.diameter).diameter + 2, 16) / 2)


def fit_flags(reducer: Reducer, flags: Flags) -> None:
    shop, number, switch = reducer.shop, reducer.task.last, flags.switch
    shaft, face = shop.shafts[number], Face(shop.plates["plate1"], -1)
    hub, (x, y) = hub_for(reducer.task.axles[-1].diameter), shaft.centre
    start = up(max(face.height(reducer.held[number].rear) + 0.5, 3))
    outlines = [_outline(flags, side) for side in (-1, 1)]
    first, second = (Step(2 * flags.radius, _WIDTH, outline=one) for one in outlines)
    steps, rim = [first, Step(hub.diameter, switch.width - _WIDTH), second], switch.width + _WIDTH
    part = hubbed("Прапорець", STEEL_45, steps, hub)
    hardness = "загартувати лише виступи: 40...45 HRC"
    part = replace(part, sizes=(*part.sizes, *_sizes(flags)), hardness=hardness)
    lengthen(shaft, face, start + rim + hub.length)
    shop.pin_on(shaft, "flag", part, face.z(start), rim, hub, -1, loaded=False)

    centre = x + flags.switch_centre[0], y + flags.switch_centre[1]
    low = round(start + (_WIDTH - switch.width) / 2, 3)
    shop.add("flag.pad", parts.pad(switch, low), at(*centre, face.z(low), turn=90))
    for count in (1, 2):
        place = at(*centre, face.z(low + count * switch.width), turn=90)
        shop.add(f"switch{count}", parts.switch(switch), place)
        shop.contacts.append(("flag", f"switch{count}"))
    top, screwed = low + 2 * switch.width, min(face.plate.thickness - 0.5, 2 * ROD_THREAD)
    rod = parts.rod(up(screwed + top + fasteners.nut(ROD_THREAD).height + 1))
    for count, (dx, dy) in enumerate(flags.rods, 1):
        point = x + dx, y + dy
        face.plate.tap(point, ROD_THREAD, "шпилька вимикачів")
        shop.add(f"flag.rod{count}", rod, face.outwards(point, -screwed))
        shop.add(f"flag.rod{count}.nut", standard.nut(ROD_THREAD), face.outwards(point, top))
    shop.unverified.append(f"габарити мікроперемикача {switch.name}")
    shop.requirements.append(
        f"Вимикачі мають спрацьовувати за повороту вала на ±{declare.number(flags.half_sweep)}° "
        "від середнього положення. Прапорець заштифтувати в цьому положенні вала, повернувши "
        "обидва виступи на однаковий кут від кнопок."
    )


def _outline(flags: Flags, side: int) -> Polygon:
    low, high = flags.radius, flags.radius + flags.height
    start, top, fall, end = flags.lobe(side)
    behind = (start + end) / 2 + 180
    corners = (low, start), (high, top), (high, fall), (low, end), (low, behind)
    over, rest = (math.tan(math.radians(arc / 4)) for arc in (fall - top, behind - end))
    return Polygon(tuple(polar(*corner) for corner in corners), (0, over, 0, rest, rest))


def _sizes(flags: Flags) -> list[Size]:
    low, high, (start, top, fall, _) = flags.radius, flags.radius + flags.height, flags.lobe(1)

    def angle(one: float, other: float, count: int = 1, reach: float = high) -> Size:
        first, second = (*polar(high, one), 0.0), (*polar(reach, other), 0.0)
        return Size(
            "angle", round(other - one, 1), first, second, "end", count=count, vertex=ORIGIN
        )

    return [
        declare.radius(low, (0, 0), 0, count=2),
        replace(declare.radius(high, (0, 0), (top + fall) / 2, count=2), deviations=(0.05, -0.05)),
        angle(-top, top),
        angle(top, fall, 2),
        angle(fall, fall + top - start, 4, low),
    ]
