"""The circles that each shaft claims in the plane, and what two neighbours then demand."""

import math
from typing import NamedTuple

from mechgen.body.clash import Fault
from mechgen.body.clutch import clutch_profile
from mechgen.body.plates import WEB
from mechgen.body.reducer.gears import Gear, gears_of
from mechgen.body.reducer.task import Axle, Layer, MotorSizes, ReducerTask
from mechgen.body.space import Point2, polar
from mechgen.body.standard import head_room
from mechgen.body.supports import LIP, Support, body_diameter, sleeve_in, support_in
from mechgen.catalog import fasteners
from mechgen.units import roman
from mechgen.values import value_class

# Between a turning part and what it passes, across the shafts: a choice of design.
CLEARANCE = 0.5
# What is still accepted between a wheel and the next shaft, where the wheels cannot be changed.
_LEAST_CLEARANCE = 0.2
_THINNEST_PLATE, _PLATE_FOR_BEARINGS = 4.0, 5.0
# What stands out of a plate by no more than this is passed over by a raised keep-out.
_LOW = 2.5
# The wall of a pinion over the motor's shaft, in modules.
_PINION_WALL = 1.5
_BETWEEN = ("wheel", "post")


class Spot(NamedTuple):
    """A gear's spot has its `meshes` and its `level`. One `afar` is not for the next shaft."""

    layer: Layer
    radius: float
    label: str
    offset: Point2 = (0.0, 0.0)
    covered: bool = True
    meshes: tuple[int, ...] = ()
    level: int = 0
    afar: bool = False
    raised: bool = False
    low: bool = False


@value_class
class Claims:
    """All that is settled before the shafts are placed. Keys are the shafts' numbers."""

    gears: tuple[Gear, ...]
    thickness: float
    supports: dict[int, Support]
    spots: dict[int, tuple[Spot, ...]]


def claims_of(task: ReducerTask) -> Claims:
    gears, axles, thickness = tuple(gears_of(task)), task.numbered_axles, _thickness(task)
    supports, spots = {}, {}
    if task.motor:
        spots[1] = (*_gear_spots(gears, 1), *_motor_spots(task.motor, thickness, gears[0]))
    crowded: tuple[int, ...] = ()
    if task.fixed_wheels and task.meshes[0].distance < _first_distance(task, thickness):
        crowded = (2,) if task.motor else (1, 2)
    for number, axle in axles.items():
        support = support_in(thickness, axle.diameter, axle.bearing)
        overhung = task.plates == 1 or number in crowded
        if overhung and not axle.bay and (number in crowded[:-1] or not axle.rear):
            support = sleeve_in(thickness, axle.diameter, axle.bearing, axle.span or task.span)
        supports[number] = support
        spots[number] = (*_gear_spots(gears, number), *_axle_spots(number, axle, support, gears))
    return Claims(gears, thickness, supports, spots)


def meeting(first: tuple[Spot, ...], second: tuple[Spot, ...]) -> list[tuple[Spot, Spot]]:
    """The pairs whose layers can demand anything of each other."""
    return [
        (one, other)
        for one in first
        for other in second
        if one.layer == other.layer or (one.layer in _BETWEEN and other.layer in _BETWEEN)
    ]


def demand(one: Spot, other: Spot, *, neighbours: bool) -> float:
    """The least distance between the centres of two spots of different shafts."""
    if neighbours and (one.afar or other.afar or _meshing(one, other)):
        return 0.0
    if (one.raised and other.low) or (other.raised and one.low):
        return 0.0
    layers = {one.layer, other.layer}
    if layers == {"chamber"}:
        return 0.0
    if layers == {"wheel"}:
        shared_plane = one.level == other.level > 0
        return one.radius + other.radius + CLEARANCE if shared_plane else 0.0
    if len(layers) == 1 or layers == {"wheel", "post"}:
        return one.radius + other.radius + (WEB if "plate" in one.layer else CLEARANCE)
    return 0.0


def _meshing(one: Spot, other: Spot) -> bool:
    return bool(set(one.meshes) & set(other.meshes))


def tight_meshes(task: ReducerTask, claims: Claims | None = None) -> list[Fault]:
    """The pairs whose own sizes leave no room, wherever the shafts stand. It costs little."""
    claims = claims or claims_of(task)
    faults = [fault for gear in claims.gears if (fault := _too_small(task, gear))]
    if task.motor and claims.supports[2].kind != "sleeve" and not task.axles[0].bay:
        growth = _first_distance(task, claims.thickness) / task.meshes[0].distance
        if growth > 1 + 1e-6:
            text = "не вміщуються поруч кріплення електродвигуна і опора вала II"
            faults.append(Fault("room", text, 1, growth))
    for number, mesh in enumerate(task.meshes, 1):
        demands = [
            (demand(one, other, neighbours=True) - _concession(task, one, other), one, other)
            for one, other in meeting(claims.spots[number], claims.spots[number + 1])
            # A wheel clears its mate's shaft whenever the mate is no thinner than that shaft.
            if one.offset == other.offset == (0, 0) and number not in one.meshes + other.meshes
        ]
        if demands and max(demands)[0] > mesh.distance + 1e-6:
            needed, one, other = max(demands)
            text = f"не вміщуються поруч {one.label} і {other.label}"
            faults.append(Fault("room", text, number, needed / mesh.distance))
    return faults


def _concession(task: ReducerTask, one: Spot, other: Spot) -> float:
    passing = {one.layer, other.layer} == {"wheel", "post"}
    return CLEARANCE - _LEAST_CLEARANCE if passing and task.fixed_wheels else 0.0


def _too_small(task: ReducerTask, gear: Gear) -> Fault | None:
    root, axle = gear.teeth.root_diameter, task.numbered_axles.get(gear.shaft)
    if axle is None:
        assert task.motor
        needed = task.motor.shaft_diameter + 2 * _PINION_WALL * gear.teeth.module
        what = "вал електродвигуна"
    elif gear.seating == "clutch":
        needed, what = _clutch_radius(axle, gear) * 2, "запобіжна муфта"
    else:
        needed, what = body_diameter(axle.diameter, axle.bearing), f"вал {roman(gear.shaft)}"
    if root >= needed - 1e-6:
        return None
    text = f"{gear.label} має замале коло западин: у ньому не вміщується {what}"
    return Fault("room", text, gear.meshes[0], needed / root)


def _clutch_radius(axle: Axle, gear: Gear) -> float:
    """Of what lies right beside the rim, where the mating pinion overhangs."""
    assert axle.clutch
    profile = clutch_profile(
        axle.clutch, body_diameter(axle.diameter, axle.bearing), gear.width, axle.torque
    )
    near = gear.width / 2 + 1
    return max(radius for start, end, radius in profile if start < near and end > -near)


def _thickness(task: ReducerTask) -> float:
    """Enough for the usual bearings to sit in the plate itself, and more for a large train."""
    stiff = max(_THINNEST_PLATE, round(max(mesh.distance for mesh in task.meshes) / 12))
    seats = [axle.bearing.width + LIP for axle in task.axles if axle.bearing]
    housed = [seat for seat in seats if seat <= max(stiff + 1, _PLATE_FOR_BEARINGS)]
    return float(math.ceil(max([stiff, *housed]))) if task.plates == 2 else stiff


def motor_screws(motor: MotorSizes) -> int:
    """How many of its holes are used."""
    return next((count for count in (3, 4, 2) if motor.holes % count == 0), motor.holes)


def _first_distance(task: ReducerTask, thickness: float) -> float:
    """The least at which shaft 2 has a support in plate 1, beside the motor or the input shaft."""
    first, *others = (support_in(thickness, one.diameter, one.bearing) for one in task.axles)
    seat, motor = first.flange / 2, task.motor
    if motor is None:
        return seat + others[0].flange / 2 + WEB
    if motor.setback:
        return pinion_passage(gears_of(task)[0]) / 2 + seat + WEB
    if motor.recess(thickness):
        return motor.recess_diameter / 2 + seat + WEB
    least = [motor.pilot_diameter / 2 + seat + WEB]
    if first.beyond:
        least.append((motor.diameter + first.hole) / 2 + CLEARANCE)
    if motor.holes:
        head = head_room(motor.thread, thickness, motor.depth)[0] / 2
        apart = seat + max(fasteners.screw_holes(motor.thread).fine / 2 + WEB, head + 0.1)
        along, across = polar(motor.circle / 2, 180 / motor_screws(motor))
        if apart > across:
            least.append(along + math.sqrt(apart**2 - across**2))
    return max(least)


def _motor_spots(motor: MotorSizes, thickness: float, pinion: Gear) -> list[Spot]:
    if motor.setback:
        return [
            Spot("chamber", motor.diameter / 2 + 2, "електродвигун"),
            Spot("plate1", pinion_passage(pinion) / 2, "отвір під шестерню"),
        ]
    spots = [
        Spot("rear", motor.diameter / 2, "електродвигун"),
        Spot("plate1", motor.pilot_diameter / 2, "отвір під електродвигун"),
    ]
    if recess := motor.recess(thickness):
        spots.append(Spot("plate1", motor.recess_diameter / 2, "гніздо електродвигуна"))
    if motor.holes:
        reach = (motor.circle + head_room(motor.thread, thickness - recess, motor.depth)[0]) / 2
        spots.append(Spot("plate1", reach, "гвинти електродвигуна", afar=True))
    return spots


def pinion_passage(pinion: Gear) -> float:
    """The hole in plate 1 for the pinion of a motor on a flange."""
    return math.ceil(pinion.teeth.tip_diameter + CLEARANCE)


def _gear_spots(gears: tuple[Gear, ...], shaft: int) -> list[Spot]:
    return [
        Spot("wheel", gear.teeth.tip_diameter / 2, gear.label, meshes=gear.meshes, level=gear.level)
        for gear in gears
        if gear.shaft == shaft
    ]


def _axle_spots(number: int, axle: Axle, support: Support, gears: tuple[Gear, ...]) -> list[Spot]:
    shaft, body = f"вал {roman(number)}", body_diameter(axle.diameter, axle.bearing)
    seat = f"опора вала {roman(number)}"
    if in_rear_sleeve(number, support):
        held = Spot("plate1", support.flange / 2, seat), Spot("rear", support.hole / 2, seat)
        return [Spot("post", body / 2, shaft), *held]
    spots = [Spot("post", body / 2, shaft), Spot("plate2", support.flange / 2, seat)]
    if axle.bay:
        spots.append(Spot("plate1", passage(axle) / 2, f"отвір під {shaft}"))
        spots.append(Spot("rear", max(axle.bay, body) / 2, shaft))
    elif support.kind != "sleeve":
        spots.append(Spot("plate1", support.flange / 2, seat))
        spots += _standing_out("rear", support, axle.rear, seat)
    spots += _standing_out("front", support, axle.front, seat)
    if axle.room:
        spots.append(Spot("wheel", axle.room.diameter / 2, f"деталі на валу {roman(number)}"))
    if axle.clutch:
        width = next(
            gear.width for gear in gears if gear.seating == "clutch" and gear.shaft == number
        )
        radius = max(r for *_, r in clutch_profile(axle.clutch, body, width, axle.torque))
        spots.append(Spot("wheel", radius, "запобіжна муфта"))
    return spots + [
        Spot(one.layer, one.diameter / 2, one.label, one.offset, one.covered, raised=one.raised)
        for one in axle.keep_outs
    ]


def _standing_out(layer: Layer, support: Support, free_end: float, label: str) -> list[Spot]:
    spots = [Spot(layer, support.journal / 2, label)] if free_end else []
    if support.beyond:
        spots.append(Spot(layer, support.hole / 2, label, low=support.beyond <= _LOW))
    return spots


def in_rear_sleeve(number: int, support: Support) -> bool:
    return number == 1 and support.kind == "sleeve"


def passage(axle: Axle) -> float:
    """The hole in plate 1 for a shaft that goes on into the bay. A clutch's hub may lie in it."""
    body = body_diameter(axle.diameter, axle.bearing)
    hub = clutch_profile(axle.clutch, body, 1, axle.torque)[0][2] * 2 if axle.clutch else 0
    return math.ceil(max(axle.bay, body, hub) + 2 * CLEARANCE)
