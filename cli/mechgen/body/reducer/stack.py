"""Wheels placed along their shafts: each pair as near to plate 1 as those before it allow."""

import math
from collections.abc import Iterator
from itertools import groupby, product
from typing import NamedTuple

from mechgen.body.clutch import clutch_profile
from mechgen.body.reducer.gears import Gear
from mechgen.body.reducer.motor import screw_places, shank_diameter
from mechgen.body.reducer.spots import CLEARANCE, Claims, in_rear_sleeve, passage
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import up
from mechgen.body.space import Point2
from mechgen.body.standard import head_room
from mechgen.body.supports import body_diameter
from mechgen.values import value_class

# Between a turning part and what it passes, along the shafts: a choice of design.
AXIAL_GAP = 1.0
# (start, end, radius), with z counted from the middle of a rim.
_Profile = list[tuple[float, float, float]]


class Drum(NamedTuple):
    """A cylinder of room that is taken. `shaft` is 0 for what stands still."""

    centre: Point2
    radius: float
    start: float
    end: float
    shaft: int = 0

    def overlaps(self, centre: Point2, radius: float, gap: float = CLEARANCE) -> bool:
        return math.dist(self.centre, centre) < self.radius + radius + gap - 1e-6


# By a shaft's number, the drums that its parts may meet, each with the radius that it leaves free.
_Near = dict[int, list[tuple[float, Drum]]]
_Choice = tuple[tuple[int, ...], dict[int, _Profile]]


@value_class
class Stack:
    """Each gear's middle with the side of its hub, and each room's start, by its shaft's number.

    `height` is the distance between plates 1 and 2.
    """

    gears: dict[Gear, tuple[float, int]]
    rooms: dict[int, float]
    height: float
    drums: tuple[Drum, ...]


def stack_up(task: ReducerTask, claims: Claims, centres: dict[int, Point2]) -> Stack:
    drums, axles = _fixed(task, claims, centres), task.numbered_axles
    placed: dict[Gear, tuple[float, int]] = {}
    for gears, choices in _levels(task, claims):
        # A clutch's parts come on from below, so that shaft's pinion stands above them.
        clutched = gears[0].shaft in axles and axles[gears[0].shaft].clutch
        floor = _top(drums, gears[0].shaft) if clutched else -math.inf
        near, options = _near(centres, drums, choices[0][1]), []
        for sides, profiles in choices:
            middle = _lowest(task, claims, near, profiles, floor)
            top = middle + max(end for profile in profiles.values() for _, end, _ in profile)
            # The motor's shaft is short, so its pair stays as low as it can.
            order = (middle, top) if gears[0].seating == "motor" else (top, middle)
            options.append((order, middle, sides, profiles))
        _, middle, sides, profiles = min(options, key=lambda option: option[0])
        placed |= {gear: (middle, side) for gear, side in zip(gears, sides, strict=True)}
        drums += _drums(centres, profiles, middle)
        if gears[0].seating == "motor" and task.motor:
            shank = shank_diameter(task.motor, gears[0]) / 2
            drums.append(Drum(centres[1], shank, 0, middle, 1))
    rooms = {}
    for number, axle in axles.items():
        if axle.room:
            profiles = {number: [(0.0, axle.room.length, axle.room.diameter / 2)]}
            near = _near(centres, drums, profiles)
            rooms[number] = _lowest(task, claims, near, profiles, _top(drums, number))
            drums += _drums(centres, profiles, rooms[number])
    return Stack(placed, rooms, _height(claims, centres, drums), tuple(drums))


def _levels(task: ReducerTask, claims: Claims) -> Iterator[tuple[list[Gear], list[_Choice]]]:
    """The gears of each plane, and their profiles for every way to turn their hubs."""
    for _, level in groupby(claims.gears, lambda gear: gear.level):
        gears = list(level)
        ways = [
            [(side, _profile(task, gear, side)) for side in ((1, -1) if gear.hub else (1,))]
            for gear in gears
        ]
        shafts = [gear.shaft for gear in gears]
        choices = (zip(*way, strict=True) for way in product(*ways))
        yield gears, [(sides, dict(zip(shafts, own, strict=True))) for sides, own in choices]


def _fixed(task: ReducerTask, claims: Claims, centres: dict[int, Point2]) -> list[Drum]:
    """What stands out of plate 1."""
    drums = [
        Drum(centres[number], support.flange / 2, 0, support.inset)
        for number, support in claims.supports.items()
        if in_rear_sleeve(number, support)
        or not (support.kind == "sleeve" or task.numbered_axles[number].bay)
    ]
    if motor := task.motor:
        seat = claims.thickness - motor.recess(claims.thickness)
        end = max(motor.shaft_length - seat - motor.setback, 0)
        drums.append(Drum(centres[1], motor.shaft_diameter / 2, 0, end, 1))
        for place in [] if motor.setback else screw_places(motor, centres):
            across, high = head_room(motor.thread, seat, motor.depth)
            drums.append(Drum(place, across / 2, 0, high - AXIAL_GAP / 2))
    return drums


def _profile(task: ReducerTask, gear: Gear, side: int) -> _Profile:
    half = gear.width / 2
    profile = [(-half, half, gear.teeth.tip_diameter / 2)]
    if gear.hub:
        start, end = sorted((side * half, side * (half + gear.hub.length)))
        profile.append((start, end, gear.hub.diameter / 2))
    axle = task.numbered_axles.get(gear.shaft)
    if gear.seating == "clutch" and axle and axle.clutch:
        seat = body_diameter(axle.diameter, axle.bearing)
        profile += clutch_profile(axle.clutch, seat, gear.width, axle.torque)
    return profile


def _drums(centres: dict[int, Point2], profiles: dict[int, _Profile], middle: float) -> list[Drum]:
    return [
        Drum(centres[shaft], radius, middle + start, middle + end, shaft)
        for shaft, profile in profiles.items()
        for start, end, radius in profile
    ]


def _top(drums: list[Drum], shaft: int) -> float:
    return max(drum.end for drum in drums if drum.shaft == shaft)


def _near(centres: dict[int, Point2], drums: list[Drum], profiles: dict[int, _Profile]) -> _Near:
    found: _Near = {}
    for shaft, profile in profiles.items():
        centre, widest = centres[shaft], max(radius for *_, radius in profile)
        found[shaft] = [
            (room, drum)
            for drum in drums
            if (room := math.dist(drum.centre, centre) - drum.radius - CLEARANCE + 1e-6) < widest
        ]
    return found


def _lowest(
    task: ReducerTask, claims: Claims, near: _Near, profiles: dict[int, _Profile], floor: float
) -> float:
    """The least z of the profiles' origin at which they meet nothing, on a grid of 0,5 mm."""
    barred, least, axles = [], -math.inf, task.numbered_axles
    for shaft, profile in profiles.items():
        axle = axles.get(shaft)
        opening = passage(axle) / 2 if axle and axle.bay else 0.0
        for start, end, radius in profile:
            bottom = -claims.thickness if radius + CLEARANCE <= opening else 0.0
            least = max(least, max(bottom, floor) + AXIAL_GAP - start)
            barred += [
                (drum.start - AXIAL_GAP - end, drum.end + AXIAL_GAP - start)
                for room, drum in near[shaft]
                if room < radius and not (axle is None and drum.shaft == 1)
            ]
    # The grid is that of the first rim's faces, so that shafts get round lengths.
    face = next(iter(profiles.values()))[0][0]
    least = up(least + face) - face
    for low, high in sorted(barred):
        if low + 1e-6 < least < high:
            least = up(high + face) - face
    return round(least, 6)


def _height(claims: Claims, centres: dict[int, Point2], drums: list[Drum]) -> float:
    flanges = [
        Drum(centres[number], support.flange / 2, 0, support.inset)
        for number, support in claims.supports.items()
    ]
    highest = max(drum.end for drum in drums)
    tops = [
        drum.end + flange.end
        for flange in flanges
        for drum in drums
        if drum.end + flange.end > highest and flange.overlaps(drum.centre, drum.radius)
    ]
    return up(max(tops, default=highest) + AXIAL_GAP, 1)
