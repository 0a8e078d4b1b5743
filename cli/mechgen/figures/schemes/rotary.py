"""Kinematic schemes of the rotary drives: a train, and what its shafts carry."""

import math
from dataclasses import replace

from mechgen.content.text import say
from mechgen.figures.canvas import HAIR, MAIN, SHAFT, Point, label_width
from mechgen.figures.kinematic import bearing, wheel
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.schemes.train import (
    SHAFT_START,
    Train,
    TrainView,
    draw_train,
    output_shaft,
    sector,
)
from mechgen.units import roman
from mechgen.values import value_class

_LONGEST_CAM_ROW, _ROW_HEIGHT = 36, 26


@value_class
class Attachments:
    """What a shaft carries. `scale` is the scale's name, if it has one.

    `of` tells its cams from another shaft's: «швидкого вала». `period` is printed at the shaft.
    """

    cams: int = 0
    scale: str = ""
    sensor: bool = False
    first_contact: int = 1
    of: str = ""
    period: str = ""
    division: str = ""
    period_symbol: str = "T"


def _potentiometer(scheme: Scheme, shaft_end: Point, side: int = 1) -> None:
    x, y = shaft_end
    scheme.box((x + side * 5, y), 10, 12)
    scheme.box((x + side * 6.5, y), 2.6, 8)
    scheme.arrow((x, y), (x + side * 5.2, y))
    targets = [(x + side * 3, y + dy) for dy in (4.5, -4.5)]
    scheme.element("potentiometer", "потенціометр", targets)


def _cams(scheme: Scheme, start: Point, side: int, parts: Attachments, key: str) -> float:
    """Returns where the row ends."""
    cams, first = parts.cams, parts.first_contact
    (x, y), pitch = start, min(5, _LONGEST_CAM_ROW / cams)
    places = [x + side * pitch * (k + 0.5) for k in range(cams)]
    for k, place in enumerate(places):
        drop = 5.5 if k == 0 else 3.5
        scheme.box((place, y + drop - 4.5), min(2, pitch * 0.6), 9, fill="white")
        scheme.circle((place, y + drop + 0.9), 0.9)
        scheme.line((place, y + drop + 1.8), (place, y + 11), width=MAIN)
    name = f"К{first}…К{first + cams - 1}" if cams > 1 else f"К{first}"
    middle = x + side * pitch * cams / 2
    wide = max(pitch * cams + 1, label_width(name, 3.4) + 4)
    scheme.box((middle, y + 14), wide, 6)
    scheme.label((middle, y + 15.2), name, size=3.4)
    data = (
        [say(f"${parts.period_symbol}$ = {{period}}", period=parts.period)] if parts.period else []
    )
    targets = [(place, y - 2.5) for place in (places[-1], places[0])]
    scheme.element(f"{key}cams", f"кулачки {parts.of}".strip(), targets, *data)
    corners = [(middle + end * (wide / 2 - 0.8), y + 16.2) for end in (side, -side)]
    scheme.element(f"{key}contacts", f"контакти {parts.of or 'зі штовхачами'}", corners)
    return x + side * pitch * cams


def _scale(scheme: Scheme, centre: Point, parts: Attachments, key: str) -> None:
    x, y = centre
    scheme.box(centre, 4, 18, fill="white", width=MAIN)
    for k in range(-4, 5):
        rise = 9 * math.sin(k * math.pi / 11)
        scheme.line((x - 2, y + rise), (x + (1 if k % 2 == 0 else -0.3), y + rise), width=HAIR)
    scheme.polygon((x, y - 9.5), (x - 1.2, y - 12), (x + 1.2, y - 12), fill="black")
    data = ["ціна поділки", parts.division] if parts.division else []
    scheme.element(f"{key}scale", parts.scale, [(x + 1.3, y + 7.5), (x - 1, y + 8.5)], *data)


def _attach(
    train: Train, shaft: int, start: Point, side: int, parts: Attachments, key: str
) -> None:
    scheme, view, (x, y) = train.scheme, train.view, start
    if parts.cams:
        row = min(5 * parts.cams, _LONGEST_CAM_ROW)
        scheme.line(start, (x + side * (row + 13), y), width=SHAFT)
        x = _cams(scheme, start, side, parts, key) + side * 10
        if shaft not in view.overhung:
            bearing(scheme, (x - side * 3, y), rolling=view.rolling)
    if parts.scale:
        scheme.line((x, y), (x + side * (10 if parts.sensor else 4), y), width=SHAFT)
        _scale(scheme, (x + side * 4, y), parts, key)
    if parts.sensor:
        end = x + side * (10 if parts.scale else 3), y
        _potentiometer(scheme, end, side)


def cam_kinematics(
    view: TrainView, last: Attachments, inner: tuple[int, Attachments] | None = None
) -> Scheme:
    """`inner` is an earlier shaft's number and load; a scale alone is at the front, on the
    right. Between plates, all cams are in the rear bay, on the left.
    """
    shaft, parts = inner or (0, Attachments())
    if parts.period and last.period:
        parts, last = replace(parts, period_symbol="T_1"), replace(last, period_symbol="T_2")
    is_in_front = shaft in view.overhung or not parts.cams
    in_one_bay = last.cams and not view.overhung
    on_left = [shaft] if parts.cams and not is_in_front else []
    on_left += [len(view.meshes) + 1] if in_one_bay else []
    train = draw_train(view, on_left, shaft if is_in_front else 0)
    scheme = train.scheme
    if inner:
        side = 1 if is_in_front else -1
        x, y = train.far_ends[shaft] if side > 0 else train.wheels[shaft]
        # Past the callouts of the wheels beside it, and the wire of a later shaft's pick-up.
        is_crossed = is_in_front and view.has_pickup_on_the_right and view.pickup_shaft > shaft
        far = (train.far_ends[view.pickup_shaft][0] + 30 if is_crossed else x + side * 44), y
        scheme.line((x, y), far, width=SHAFT)
        _attach(train, shaft, far, side, parts, "inner_")
    if in_one_bay:
        x, y = train.wheels[train.last]
        # A row that is close under the other one stands beyond it.
        is_close = not is_in_front and y - train.wheels[shaft][1] < _ROW_HEIGHT
        far = x - (140 if is_close else 44), y
        scheme.line((x, y), far, width=SHAFT)
        _attach(train, train.last, far, -1, replace(last, scale=""), "")
        last = replace(last, cams=0, sensor=False)
    x, y = train.end
    if last.cams:
        scheme.line((x, y), (x + 20, y), width=SHAFT)
        train.name_last_shaft(x + 4)
    else:
        output_shaft(train, 28 if last.scale else 22)
    _attach(train, train.last, (x + (20 if last.cams else 28), y), 1, last, "")
    return scheme


def antenna_kinematics(view: TrainView, sweep: str) -> Scheme:
    train = draw_train(view)
    scheme, (x, y) = train.scheme, output_shaft(train, 46)
    # The flag is on the rear end, beyond the first bearing.
    rear = train.wheels[train.last][0] + SHAFT_START
    flag = rear - 14
    scheme.line((flag - 2, y), (rear, y), width=SHAFT)
    scheme.line((flag, y), (flag, y + 9), width=SHAFT)
    scheme.element("flag", "прапорець", [(flag, y + 4)])
    for side in (-1, 1):
        scheme.box((flag + side * 4, y + 13), 6, 4)
        scheme.line((flag + side * 6.5, y + 11), (flag + side, y + 9.5))
    scheme.element("switches", "кінцеві вимикачі", [(flag - 4, y + 14), (flag + 4, y + 14)])
    # The beam is square to the shaft, as an azimuth axis needs.
    dish = [(x + 46 + 2.4 * k, y - 6 - k * k / 3.2) for k in range(-5, 6)]
    scheme.line(*dish, width=SHAFT)
    scheme.line((x + 46, y), (x + 46, y - 6), width=SHAFT)
    scheme.line((x + 46, y - 6), (x + 46, y - 15))
    scheme.circle((x + 46, y - 15), 0.9, fill="black")
    scheme.element("antenna", "антена", [dish[-3]])
    scheme.arrow((x + 30, y - 6), (x + 30, y + 6), width=HAIR, both=True)
    scheme.label((x + 30, y + 10.5), sweep)
    scheme.remarks.append(f"Сектор огляду {sweep}.")
    return scheme


def _end_stops(scheme: Scheme, at: Point) -> None:
    """An arm on the shaft between two fixed faces, turned into the drawing."""
    x, y = at
    scheme.line((x, y), (x, y - 9), width=SHAFT)
    scheme.ground((x + 3, y - 5), (x + 3, y - 10))
    scheme.ground((x - 3, y - 10), (x - 3, y - 5))
    scheme.element("stops", "упори", [(x + 3, y - 9), (x - 3, y - 9)])


def _sensor_pair(
    scheme: Scheme, start: Point, teeth: tuple[int, int], module: str, shaft: int
) -> None:
    """`shaft` is the number of the potentiometer's own."""
    x, y = start
    data = [say("$m$ = {module}", module=module)] if module else []
    sector(scheme, start, 11, 1)
    wheel(scheme, (x, y + 16), 5)
    scheme.line((x - 3, y + 16), (x + 6, y + 16), width=SHAFT)
    scheme.label((x - 4.5, y + 17.4), roman(shaft), anchor="end")
    scheme.element(
        "sector", "сектор датчика", [(x, y - 3), (x, y + 7)], say(f"$z_д$ = {teeth[0]}"), *data
    )
    scheme.element("pinion", "шестерня датчика", [(x, y + 19.5)], say(f"$z_п$ = {teeth[1]}"), *data)
    _potentiometer(scheme, (x + 6, y + 16))


def _blade(scheme: Scheme, start: Point, angle: str) -> None:
    """The end of the rudder's shaft, with its stops unless a nut has them."""
    x, y = start
    scheme.line(start, (x + 24, y), width=SHAFT)
    if "stops" not in scheme.at:
        _end_stops(scheme, (x + 14, y))
    blade = (x + 24, y - 8), (x + 42, y - 3), (x + 42, y + 7), (x + 24, y + 9)
    scheme.polygon(*blade, width=MAIN)
    scheme.label((x + 33, y + 3), f"±{angle}")
    scheme.element("rudder", "руль", [(x + 34, y + 6.5), (x + 30, y - 4)])
    scheme.remarks.append(f"Кут повороту руля ±{angle}.")


def nut(scheme: Scheme, centre: Point, half: float = 3.6) -> None:
    x, y = centre
    for side in (-1, 1):
        inner, outer = y + 2 * side, y + half * side
        scheme.line((x - 5, inner), (x - 5, outer), (x + 5, outer), (x + 5, inner), width=MAIN)


def thread(scheme: Scheme, start: Point, length: float) -> None:
    (x, y), steps = start, 2 * round(length / 3)
    scheme.line(
        *((x + length * k / steps, y + 1.7 * (0, -1, 0, 1)[k % 4]) for k in range(steps + 1))
    )


def rudder_kinematics(
    view: TrainView, sensor: tuple[int, int], angle: str, screw: str = "", sensor_module: str = ""
) -> Scheme:
    """With a `screw` (its thread) on the last shaft, the rudder's is turned into the drawing."""
    if not screw:
        view = replace(view, overhung=(*view.overhung, len(view.meshes) + 1), sector=True)
    train = draw_train(view)
    scheme = train.scheme
    if not screw:
        # Both sectors overhang the inner end of the shaft.
        x, y = train.wheels[train.last]
        scheme.line((x - 34, y), (x, y), width=SHAFT)
        _sensor_pair(scheme, (x - 32, y), sensor, sensor_module, train.last + 1)
        x, y = output_shaft(train, 20, 13)
        _blade(scheme, (x + 12, y), angle)
        return scheme
    x, y = output_shaft(train, 66, 63)
    thread(scheme, (x + 22, y), 36)
    scheme.element("screw", "ходовий гвинт", [(x + 55, y), (x + 25, y)], screw)
    middle = x + 40
    nut(scheme, (middle, y))
    scheme.element("nut", "гайка", [(middle + 3, y - 3.6), (middle - 3, y - 3.6)])
    # The nut's guide, with a sleeve at each end for a stop.
    guide, ends = y - 9, (middle - 17, middle + 17)
    scheme.line((ends[0], guide), (ends[1], guide), width=MAIN)
    scheme.box((middle, guide), 8, 2.6)
    scheme.line((middle, y - 3.6), (middle, guide + 1.3), width=SHAFT)
    for side, end in zip((-1, 1), ends, strict=True):
        scheme.ground((end, guide + 2.5 * side), (end, guide - 2.5 * side))
        scheme.box((end - side * 1.5, guide), 3, 3, fill="black")
    scheme.element("guide", "напрямна", [(middle - 8, guide), (middle + 8, guide)])
    scheme.element("stops", "упори", [(ends[1] - 1.5, guide - 1), (ends[0] + 1.5, guide - 1)])
    scheme.line((middle, y + 3.6), (middle, y + 8), width=SHAFT)
    scheme.circle((middle, y + 9), 1.2, fill="black")
    fork = (middle - 2, y + 6), (middle - 2, y + 14), (middle + 2, y + 14), (middle + 2, y + 6)
    scheme.line(*fork, width=MAIN)
    level = y + 34
    scheme.line((middle, y + 14), (middle, level), width=SHAFT)
    scheme.element("lever", "важіль", [(middle, y + 18)])
    scheme.line((middle - 11, level), (middle + 17, level), width=SHAFT)
    # The lever and the sensor's sector both lie between the bearings.
    for place in (middle - 7, middle + 25):
        bearing(scheme, (place, level))
    scheme.remarks.append("Вал руля повернуто в площину схеми.")
    scheme.label((middle - 12.5, level + 1.4), roman(train.last + 1), anchor="end")
    _sensor_pair(scheme, (middle + 17, level), sensor, sensor_module, train.last + 2)
    _blade(scheme, (middle + 17, level), angle)
    return scheme
