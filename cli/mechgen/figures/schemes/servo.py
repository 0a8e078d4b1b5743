"""The kinematic scheme of a rudder servo."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import TypeAlias

from mechgen.content.text import Text
from mechgen.figures.canvas import DASHED, HAIR, MAIN, SHAFT, Point, polar
from mechgen.figures.kinematic import bearing
from mechgen.figures.rack_scheme import draw_rack
from mechgen.figures.schemes.rotary import nut, thread
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.schemes.train import SHAFT_START, Train, TrainView, draw_train, slotted_disc
from mechgen.units import roman
from mechgen.values import value_class

SCREW_LENGTH = 70
ROLLER, PINION = 5, 8


@value_class
class ServoEnd:
    """All after the train. `symbol` draws the transmission, from a point of the last shaft on.

    `switches` is reed, micro or empty; `sensor` is pulse, position or empty.
    """

    symbol: "Symbol"
    drive_data: Sequence[str | Text]
    travel: str
    switches: str = ""
    sensor: str = ""
    load: str = "до стерна"


Symbol: TypeAlias = Callable[[Train, TrainView, ServoEnd, float], None]


def servo_kinematics(view: TrainView, end: ServoEnd) -> Scheme:
    train = draw_train(view)
    x, y = train.end
    train.name_last_shaft(x + 4)
    if end.sensor == "pulse":
        # On the free end of the shaft, beyond its bearing.
        hub = train.wheels[train.last][0] + SHAFT_START
        train.scheme.line((hub - 8, y), train.wheels[train.last], width=SHAFT)
        train.scheme.element("sensor", "датчик кроків", [slotted_disc(train.scheme, (hub - 6, y))])
    end.symbol(train, view, end, x + 13)
    return train.scheme


def sliding_screw(train: Train, view: TrainView, end: ServoEnd, start: float) -> None:
    _screw(train, end, start, "ходовий гвинт", balls=False)


def ball_screw(train: Train, view: TrainView, end: ServoEnd, start: float) -> None:
    _screw(train, end, start, "кульковий гвинт", balls=True)


def _screw(train: Train, end: ServoEnd, start: float, name: str, *, balls: bool) -> None:
    """With its carriage on a guide, and the cable that the carriage pulls."""
    scheme, y, left = train.scheme, train.end[1], start + 3
    right, x = left + SCREW_LENGTH, left + SCREW_LENGTH / 2
    scheme.line(train.end, (right + 9, y), width=SHAFT)
    bearing(scheme, (right + 6, y))
    thread(scheme, (left, y), SCREW_LENGTH)
    scheme.element("drive", name, [(right - 3, y), (right - 18, y), (left + 3, y)], *end.drive_data)
    half = 4.4 if balls else 3.6
    nut(scheme, (x, y), half)
    for dx, dy in product((-3, 0, 3), (-3, 3)) if balls else ():
        scheme.circle((x + dx, y + dy), 1)
    scheme.line((x, y + half), (x, y + 11.5), width=SHAFT)
    scheme.element("carriage", "каретка з гайкою", [(x + 4, y + half), (x - 4, y + half)])
    _guide(scheme, (x, y + 13))
    grip = x, y + (30 if end.sensor == "position" else 23)
    scheme.line((x, y + 14.5), grip, width=SHAFT)
    _cable(scheme, grip, end, train.last)
    if end.sensor == "position":
        _position_sensor(scheme, (x, y + 21))
    if end.switches:
        scheme.line((x, y - 6.5), (x, y - half), width=MAIN)
        _trigger(scheme, (x, y - 8), end.switches == "reed")
        for away in (-24, 24):
            _switch(scheme, (x, y - 8), away, end.switches == "reed")
    scheme.remarks.append(f"Хід каретки ±{end.travel}.")


def push_rod(train: Train, view: TrainView, end: ServoEnd, start: float) -> None:
    """A pinion, turned into the drawing, and its rack, which slides in two guides."""
    scheme, y, x = train.scheme, train.end[1], start + 44
    scheme.line(train.end, (x, y), width=SHAFT)
    train.second_bearing(x - 26)
    scheme.circle((x, y), PINION, width=MAIN)
    scheme.circle((x, y), 1.1, fill="black")
    name = "рейкова шестерня (повернута в площину рисунка)"
    scheme.element("drive", name, [(x + 4, y - 4), (x - 4, y - 4)], *end.drive_data)
    draw_rack(scheme, (x, y + PINION), 34, 3.4)
    rod = y + PINION + 2.2
    scheme.element("carriage", "рейка", [(x + 13, rod), (x - 13, rod)])
    for side, reach in ((-1, 43), (1, 48)):
        scheme.line((x + side * 17, rod), (x + side * reach, rod), width=SHAFT)
        bearing(scheme, (x + side * 26, rod), rolling=False)
        scheme.box((x + side * 30, rod + 3), 2.4, 2.4, fill="black")
        scheme.ground(
            (x + side * 28.8, rod + 3.5 - side * 1.7), (x + side * 28.8, rod + 3.5 + side * 1.7)
        )
        pin = x + side * 42
        scheme.line((pin, rod), (pin, rod + (12.5 if end.switches else 4.2)), width=MAIN)
    scheme.element("guide", "напрямні", [(x + side * 25, rod + 1.3) for side in (-1, 1)])
    scheme.element("stops", "пружні упори", [(x + side * 30, rod + 3.5) for side in (1, -1)])
    scheme.circle((x + 49.2, rod), 1.2, width=MAIN)
    low = rod + 1.2
    if end.sensor == "position":
        scheme.line((x - 12, low), (x - 12, low + 6.4), width=MAIN)
        _position_sensor(scheme, (x - 12, low + 8))
    # Each end of the rack works the switch by its own guide.
    for side in (-1, 1) if end.switches else ():
        _trigger(scheme, (x + side * 42, rod + 14), end.switches == "reed", several=True)
    for side in (-1, 1) if end.switches else ():
        _switch(scheme, (x + side * 42, rod + 14), -side * 16, end.switches == "reed")
    low += 14
    scheme.arrow((x - 12, low + 9), (x + 12, low + 9), width=HAIR, both=True)
    scheme.label((x, low + 14), f"±{end.travel}, {end.load}")
    scheme.remarks.append(f"Хід рейки ±{end.travel}.")


def _guide(scheme: Scheme, centre: Point) -> None:
    """With an elastic stop at each end."""
    x, y = centre
    half = SCREW_LENGTH / 2 - 2
    scheme.line((x - half, y), (x + half, y), width=MAIN)
    scheme.box(centre, 10, 3)
    for side in (-1, 1):
        scheme.ground((x + side * half, y + 2.5 * side), (x + side * half, y - 2.5 * side))
        scheme.box((x + side * (half - 1.2), y), 2.4, 3.6, fill="black")
    scheme.element("guide", "напрямна", [(x - 14, y), (x + 14, y)])
    scheme.element("stops", "пружні упори", [(x + side * (half - 1.2), y + 1) for side in (1, -1)])


def _position_sensor(scheme: Scheme, target: Point) -> None:
    """A fixed bar along the travel, and its target on the carriage."""
    x, y = target
    scheme.line((x, y - 1.6), (x + 6, y - 1.6), width=MAIN)
    scheme.polygon((x + 4.8, y - 1.6), (x + 7.2, y - 1.6), (x + 6, y + 0.4), fill="black")
    scheme.box((x + 13, y + 2.2), 20, 2.4)
    scheme.element("sensor", "датчик положення", [(x + 21, y + 2.2)])


def _cable(scheme: Scheme, grip: Point, end: ServoEnd, shaft: int) -> None:
    x, y = grip
    half = SCREW_LENGTH / 2 - 4
    scheme.circle(grip, 0.8, fill="black")
    scheme.line((x - half, y), (x + half, y))
    scheme.element("cable", "тросик", [(x - 16, y), (x + 18, y), (x - half - ROLLER, y + 14)])
    for number, side in enumerate((-1, 1), 1):
        centre = (x + side * half, y + ROLLER)
        scheme.circle(centre, ROLLER)
        scheme.circle(centre, 0.7, fill="black")
        scheme.label(
            (centre[0] - side * 6.5, y + ROLLER + 4),
            roman(shaft + number),
            anchor="start" if side < 0 else "end",
        )
        edge = centre[0] + side * ROLLER
        scheme.arrow((edge, y + ROLLER), (edge, y + 19))
        scheme.element("rollers", "ролики", [polar(centre, 3.5, math.pi / 2 - side * 1.9)])
    scheme.arrow((x - 12, y + 4), (x + 12, y + 4), width=HAIR, both=True)
    scheme.label((x, y + 9), f"±{end.travel}")
    scheme.label((x, y + 18.5), end.load)


def _trigger(scheme: Scheme, centre: Point, reed: bool, *, several: bool = False) -> None:
    x, y = centre
    scheme.box(centre, 6, 3, fill="white")
    if reed:
        scheme.box((x - 1.5, y), 3, 3, fill="black")
    names = ("магніт", "магніти") if reed else ("натискач", "натискачі")
    scheme.element("trigger", names[several], [(x + 2, y - 0.5), (x + 2, y + 0.5)])


def _switch(scheme: Scheme, trigger: Point, away: float, reed: bool) -> None:
    (x, y), side = trigger, math.copysign(1, away)
    centre = x + away
    if reed:
        scheme.circle((centre, y), 2.6)
    else:
        scheme.box((centre, y), 5.6, 4.8)
    scheme.line((centre - 4.5, y), (centre - 1.2, y), (centre + 1.3, y - 1.4))
    scheme.line((centre + 1.2, y), (centre + 4.5, y))
    scheme.line((x + side * 4, y), (centre - side * 5.5, y), dash=DASHED)
    name = "геркони" if reed else "мікроперемикачі"
    scheme.element("switches", name, [(centre + 1, y - 2.4), (centre - 1, y + 2.4)])
