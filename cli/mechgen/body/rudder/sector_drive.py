"""The gear scheme: the last pinion and the rudder's sector lie in the chamber.

The pinion's shaft is at x = y = 0. The rudder's lies on −x, in a sleeve of the front plate.
"""

import math
from dataclasses import replace

from mechgen.body import declare
from mechgen.body.assembly import Spin
from mechgen.body.clash import Fault
from mechgen.body.materials import TOOL_STEEL
from mechgen.body.plates import WEB
from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.frame import pillar_for, three_round
from mechgen.body.reducer.gears import gears_of
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.reducer.wheels import mating_turn, toothing_of
from mechgen.body.regions import Disc
from mechgen.body.rounding import up
from mechgen.body.rudder import feedback as sensing
from mechgen.body.rudder.chamber import (
    Chamber,
    build_with_chamber,
    fit_pillars,
    front_thickness,
    room,
)
from mechgen.body.rudder.sector_head import SectorHead, in_fan
from mechgen.body.sensor import mount_sensor
from mechgen.body.shafts import Shaft
from mechgen.body.space import Point2, at, polar
from mechgen.body.supports import hold_in_sleeve, sleeve_in
from mechgen.body.turned import Step, toothed, turned

# From the front plate to the sector's rim: past the supports' flanges and the wider pinion.
RIM_DEPTH = 2.5
_FREE_END, _GAP, _SENSOR_SHAFT = 2.5, 0.5, 15


def build_sector_drive(task: ReducerTask, head: SectorHead) -> Reducer:
    *axles, pinion, _ = task.axles
    circles = [((x - head.distance, y), radius) for (x, y), radius in head.circles()]
    axles.append(replace(pinion, keep_outs=room("вихідна пара", *circles)))
    light = sensing.light_hub(head.hub.bore)
    depth = RIM_DEPTH + head.width + head.hub.length + light.length + sensing.RIM
    over = Disc(-head.distance, 0, max(head.radius, head.feedback.distance + sensing.SHANK))
    inner = replace(task, meshes=task.meshes[:-1], axles=tuple(axles), span=0)
    chamber = build_with_chamber(inner, over, lambda high: up(high + 1.5 + depth, 1))
    reducer, rudder = chamber.reducer, replace(task.axles[-1], swing=(-head.stop, head.stop))
    rudder = replace(rudder, front=up(_FREE_END * rudder.diameter, 1), name="Вал руля")
    reducer.task = replace(reducer.task, meshes=task.meshes, axles=(*axles, rudder), span=task.span)

    shaft = _fit_rudder_shaft(chamber, head, depth)
    _fit_pair(chamber, head, shaft)
    _fit_feedback(chamber, head, shaft, chamber.floor.z(chamber.length - depth))
    _fit_stops(chamber, head)
    _fit_pillars(chamber, head)
    reducer.couple(task.last, 1)
    reducer.shop.section[-1:] = [shaft.centre, (-head.distance - head.seat, 0.0)]
    return reducer


def _fit_rudder_shaft(chamber: Chamber, head: SectorHead, depth: float) -> Shaft:
    reducer, plate = chamber.reducer, chamber.front.plate
    task, centre = reducer.task, (-head.distance, 0.0)
    axle, face = task.axles[-1], chamber.floor.z(chamber.length)
    spin = Spin(at(*centre), axle.swing)
    shaft = Shaft(task.last, centre, spin, task.material, task.hardness, axle.name)
    thickness = front_thickness(reducer.claims.thickness)
    sleeve = sleeve_in(thickness, axle.diameter, axle.bearing, task.span)
    reducer.shop.shafts[task.last], reducer.centres[task.last] = shaft, centre
    reducer.held[task.last] = hold_in_sleeve(
        reducer.shop, shaft, sleeve, plate, face, face - depth, axle.front
    )
    supports = reducer.claims.supports | {task.last: sleeve}
    reducer.claims = replace(reducer.claims, supports=supports)
    return shaft


def _fit_pair(chamber: Chamber, head: SectorHead, shaft: Shaft) -> None:
    reducer = chamber.reducer
    task, shop, mesh = reducer.task, reducer.shop, reducer.task.meshes[-1]
    *_, pinion, wheel = gears_of(task)
    pinion, wheel = replace(pinion, seating="cut", hub=None), replace(wheel, hub=head.hub)
    wheel, before = replace(wheel, seating="pinned"), shop.shafts[task.last - 1]
    gears, face = (
        (*reducer.claims.gears, pinion, wheel),
        chamber.floor.z(chamber.length - RIM_DEPTH),
    )
    middle, number = face - mesh.width / 2, len(task.meshes)
    reducer.claims = replace(reducer.claims, gears=gears)
    placed = reducer.stack.gears | {pinion: (middle, 1), wheel: (middle, -1)}
    reducer.stack = replace(reducer.stack, gears=placed)

    needs = (
        (before.step_at(middle).diameter, pinion.teeth.root_diameter, "вал шестерні"),
        (2 * head.stop_radius + 2, wheel.teeth.root_diameter, "упори"),
    )
    for needed, root, what in needs:
        if root < needed:
            text = f"вихідна пара замала: у ній не вміщуються {what} й опори"
            shop.faults.append(Fault("room", text, number, needed / root))
    if not any(step.toothing for *_, step in before.steps()):
        before.teeth_turn = mating_turn(0, mesh.driven, mesh.driver, 0)
    before.lay(middle - pinion.width / 2, toothed(toothing_of(task, pinion, gears), pinion.width))
    toothing = toothing_of(task, wheel, gears)
    part = sensing.sector_part(
        "Сектор зубчастий", task.material, head.sector, toothing, mesh.width, head.hub
    )
    part = replace(part, hardness=task.hardness)
    shop.pin_on(shaft, wheel.key, part, face, mesh.width, head.hub, -1, "зубчастий сектор")
    pitch = 360 / mesh.driven
    turn = (mating_turn(before.teeth_turn, mesh.driver, mesh.driven, 180) + pitch / 2) % pitch
    shop.change(wheel.key, teeth_turn=round(pitch / 2 - turn, 4))
    shop.contacts += [(pinion.key, wheel.key), *((f"stop{k}", wheel.key) for k in (1, 2))]


def _fit_feedback(chamber: Chamber, head: SectorHead, shaft: Shaft, z: float) -> None:
    """The sensor's sector is on the shaft's inner end, at `z`."""
    shop, pair, direction = chamber.reducer.shop, head.feedback, head.sensor_direction
    hub, frame = sensing.light_hub(head.hub.bore), at(*shaft.centre)
    part = sensing.sensor_sector(pair, head.stop, hub, -direction)
    # Its rim lies against the main sector's hub, which keeps the sensor's pinion short.
    face = z + hub.length + sensing.RIM
    shop.pin_on(shaft, "sensor.sector", part, face, sensing.RIM, hub, -1, loaded=False)
    grip = chamber.floor.z(chamber.length - 1)
    sensing.fit_sensor_pinion(shop, pair, frame, direction, face - sensing.RIM / 2, grip)
    place = chamber.front.inwards(frame.point((*head.sensor, 0))[:2])
    # Its screws lie across the line to the rudder's shaft, and so away from the sleeve.
    place = place.carrying(at(turn=-direction))
    mount_sensor(shop, pair.sensor, chamber.front.plate, place, _SENSOR_SHAFT)


def _fit_stops(chamber: Chamber, head: SectorHead) -> None:
    shop, plate = chamber.reducer.shop, chamber.front.plate
    steps = Step(head.stop_pin, plate.thickness + RIM_DEPTH + head.width, "s6", 0.8)
    part = replace(turned("Упор", TOOL_STEEL, [steps], chamfer=0.2), hardness="45...50 HRC")
    for number, (x, y) in enumerate(head.stops, 1):
        place = (x - head.distance, y)
        plate.drill(place, head.stop_pin, "упор", "H7", tolerance=0.05)
        shop.add(f"stop{number}", replace(part, look="solid"), chamber.front.inwards(place))
    shop.requirements.append(f"Кут повороту вала руля між упорами ±{declare.number(head.stop)}°.")


def _fit_pillars(chamber: Chamber, head: SectorHead) -> None:
    """As stout as the reducer's own, if there is room for such."""
    for size in dict.fromkeys((chamber.reducer.frame.pillar, pillar_for(0))):
        if places := _pillar_places(chamber, head, size.diameter):
            fit_pillars(chamber, size, places)
            return
    chamber.reducer.shop.faults.append(Fault("room", "поруч із сектором немає місця для стояків"))


def _pillar_places(
    chamber: Chamber, head: SectorHead, diameter: float
) -> tuple[Point2, ...] | None:
    frame, reach = chamber.reducer.frame, diameter / 2 + _GAP
    plates, rim = (chamber.floor.plate, chamber.front.plate), frame.size[0] / 2

    def is_free(place: Point2) -> bool:
        own = place[0] + head.distance, place[1]
        return not (
            in_fan(own, reach, head.radius, 0, head.sector.half_angle + head.stop)
            or in_fan(own, reach, head.feedback.radius, head.sensor_direction, head.sensor_sweep)
            or math.dist(own, head.sensor) < head.feedback.sensor_radius + reach
            or min(plate.metal_around(place, diameter + 1.5) for plate in plates) < WEB / 2
        )

    for radius in (rim - reach - 0.5 - less for less in (0, 2, 4, 7, 10)):
        around = (polar(radius, angle, frame.centre) for angle in range(0, 360, 15))
        # The casing's screws go in along x and y.
        taken = [(*p, 0.1) for k, p in enumerate(around) if k % 6 == 0 or not is_free(p)]
        if places := three_round(frame.centre, radius, taken, 195):
            return places
    return None
