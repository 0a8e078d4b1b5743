"""The plan of the gear scheme's chamber: the sector, its stops and the potentiometer."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from operator import itemgetter

from mechgen.body.hubs import Hub, hub_for
from mechgen.body.outlines import Sector, Teeth
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import up
from mechgen.body.rudder import feedback as sensing
from mechgen.body.rudder.feedback import Feedback
from mechgen.body.space import Point2, polar
from mechgen.body.supports import body_diameter, support_in
from mechgen.values import value_class

_GAP = 0.5
_SENSOR_REACH, _SECTOR_SHARES = 13.5, (1, 0.85, 0.75, 0.7, 0.65, 0.6, 0.5)
# Gives the sensor's pair for its sector's largest radius, its least centre distance and the shaft.
FeedbackChoice = Callable[[float, float, float], Feedback]
_Circle = tuple[Point2, float]
_Cost = tuple[bool, float]


@value_class
class SectorHead:
    """The chamber's plan about the rudder's axis, with the pinion on +x at `distance`.

    The sector swings to ±`stop` degrees, where its edge meets a pin at `stop_radius`.
    """

    distance: float
    width: float
    sector: Sector
    hub: Hub
    stop: float
    stop_pin: float
    stop_radius: float
    seat: float
    feedback: Feedback
    sensor_direction: float = 0.0

    @property
    def radius(self) -> float:
        return self.sector.teeth.tip_diameter / 2

    @property
    def stop_angle(self) -> float:
        beside = math.degrees(math.asin(self.stop_pin / 2 / self.stop_radius))
        return self.sector.half_angle + self.stop + beside

    @property
    def stops(self) -> list[Point2]:
        """Two; or one behind the sector, where two would have no room."""
        if self.stop_radius * math.sin(math.radians(self.stop_angle)) > self.stop_pin or (
            self.stop_angle < 90
        ):
            x, y = (round(size, 2) for size in polar(self.stop_radius, self.stop_angle))
            return [(x, -y), (x, y)]
        return [(-self.stop_radius, 0.0)]

    @property
    def sensor(self) -> Point2:
        return self.feedback.centre(self.sensor_direction)

    @property
    def sensor_sweep(self) -> float:
        teeth = Teeth(self.feedback.module, self.feedback.sector)
        return sensing.sector_of(teeth, self.stop, self.hub).half_angle + self.stop

    def circles(self) -> list[_Circle]:
        """All that the housing must enclose."""
        sensor = _sensor_circles(self.feedback, self.sensor_direction, self.sensor_sweep)
        return self.own_circles() + sensor

    def own_circles(self) -> list[_Circle]:
        """The shaft's seat, the stops and the sector's sweep."""
        return [
            ((0.0, 0.0), self.seat / 2 - _GAP),
            *((place, self.stop_pin / 2 + 1) for place in self.stops),
            *_fan(self.radius, 0, self.sector.half_angle + self.stop),
        ]


def _sensor_circles(pair: Feedback, direction: float, sweep: float) -> list[_Circle]:
    return [(pair.centre(direction), pair.sensor_radius), *_fan(pair.radius, direction, sweep)]


def _fan(radius: float, middle: float, half: float) -> list[_Circle]:
    return [(polar(radius, middle + half * k / 4), 0.2) for k in range(-4, 5)]


def in_fan(place: Point2, reach: float, radius: float, middle: float, half: float) -> bool:
    """Whether a circle enters what a sector sweeps."""
    apart = math.hypot(*place)
    if apart <= reach:
        return True
    off = abs((math.degrees(math.atan2(place[1], place[0])) - middle + 180) % 360 - 180)
    return apart < radius + reach and off < half + math.degrees(math.asin(reach / apart))


@lru_cache(maxsize=64)
def sector_head(
    task: ReducerTask, stop: float, stop_pin: float, feedback: FeedbackChoice
) -> SectorHead:
    """With the potentiometer where it takes least room. Its sector shrinks if the housing asks."""
    mesh, axle = task.meshes[-1], task.axles[-1]
    hub = hub_for(body_diameter(axle.diameter, axle.bearing), axle.torque)
    teeth, sleeve = Teeth(mesh.module, mesh.driven), support_in(0, axle.diameter, axle.bearing)
    radius, tips = stop_radius(task, stop_pin), teeth.tip_diameter / 2
    # Under a wide sweep the potentiometer has room only beyond the sector and its stops.
    beside = sleeve.hole / 2 + _SENSOR_REACH
    beyond = max(beside, tips + sensing.SHANK / 2 + 1, radius + stop_pin / 2 + 12)
    head = SectorHead(
        *(mesh.distance, mesh.width, sensing.sector_of(teeth, stop, hub), hub, stop, stop_pin),
        *(radius, sleeve.flange, feedback(max(tips, beside), beside, hub.bore)),
    )
    if len(head.stops) == 1:
        wider = head.sector.half_angle + 180 - head.stop_angle - 360 / teeth.count
        head = replace(head, sector=sensing.sector_of(teeth, stop, hub, wider))
    best, unhoused = [], replace(task, largest_plate=0)
    for share in _SECTOR_SHARES:
        pairs = (feedback(share * max(tips, least), least, hub.bore) for least in (beside, beyond))
        placed = (_with_sensor_placed(unhoused, replace(head, feedback=pair)) for pair in pairs)
        best.append(min(placed, key=itemgetter(0)))
        (blocked, needed), found = best[-1]
        if not blocked and (needed <= task.largest_plate / 2 or not task.largest_plate):
            return found
    return min(best, key=itemgetter(0))[1]


@lru_cache(maxsize=256)
def _with_sensor_placed(task: ReducerTask, head: SectorHead) -> tuple[_Cost, SectorHead]:
    """Its cost is whether the sensor's parts meet anything, and the radius that holds the head."""
    before, pair, pinion = task.axles[-2], head.feedback, (head.distance, 0.0)
    seat = support_in(0, before.diameter, before.bearing).hole / 2
    shaft = body_diameter(before.diameter, before.bearing) / 2 + _GAP
    from_pinion = max(seat + pair.sensor.diameter / 2 + _GAP, shaft + pair.sensor_radius)
    shank, sweep = sensing.SHANK / 2 + _GAP, head.sector.half_angle + head.stop
    wheel = task.meshes[-2].module * (task.meshes[-2].driven + 2) / 2
    middle = ((head.distance + wheel - head.seat / 2) / 2, 0.0)
    stops, sensor_sweep, fixed = head.stops, head.sensor_sweep, _reach(head.own_circles(), middle)

    def cost(direction: float) -> _Cost:
        sensor = pair.centre(direction)
        if (
            math.dist(sensor, pinion) < from_pinion
            or in_fan(sensor, shank, head.radius, 0, sweep)
            or any(math.dist(sensor, place) < head.stop_pin / 2 + 11.5 for place in stops)
            or in_fan(pinion, shaft, pair.radius, direction, sensor_sweep)
        ):
            return True, 0
        circles = _sensor_circles(pair, direction, sensor_sweep)
        return False, round(max(fixed, _reach(circles, middle)) + _GAP, 1)

    least, direction = min((cost(way), way) for way in range(30, 181, 5))
    return least, replace(head, sensor_direction=direction)


def _reach(circles: list[_Circle], middle: Point2) -> float:
    return max(math.dist(centre, middle) + radius for centre, radius in circles)


def stop_radius(task: ReducerTask, stop_pin: float) -> float:
    mesh, axle = task.meshes[-1], task.axles[-1]
    flange = support_in(0, axle.diameter, axle.bearing).flange
    return up(max((flange + stop_pin) / 2 + _GAP, 0.35 * mesh.module * (mesh.driven - 2.5)))
