"""The screw scheme: the screw, its nut, the lever and the rudder's shaft lie in the chamber.

The screw is at x = y = 0. The rudder's shaft lies on −x and runs along y, between two cheeks that
also part the plates. It is built in a frame of its own, whose z is that shaft and x the body's x.
"""

import math
from dataclasses import replace

from mechgen.body import clutch_parts, declare, standard
from mechgen.body.assembly import Fit, Slide, Spin
from mechgen.body.clash import Fault
from mechgen.body.materials import STEEL_40X, STEEL_45
from mechgen.body.outlines import Teeth
from mechgen.body.parts import Size
from mechgen.body.plates import Plate
from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.task import Axle, KeepOut, ReducerTask
from mechgen.body.regions import box
from mechgen.body.rounding import down, up
from mechgen.body.rudder import feedback as sensing
from mechgen.body.rudder import lever_parts
from mechgen.body.rudder.chamber import Chamber, build_with_chamber, room
from mechgen.body.rudder.feedback import Feedback
from mechgen.body.rudder.lever_parts import SIDE_PLAY, Linkage
from mechgen.body.sensor import mount_sensor
from mechgen.body.shafts import SEAT_FIT, Seat, Shaft
from mechgen.body.space import Placement, Point2, Z, at, polar
from mechgen.body.supports import LIP, Link, hold_between, support_in
from mechgen.body.turned import Base, CrossHole, Step, Threading, turned
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.catalog.bearings import Bearing
from mechgen.catalog.keys import key_for_shaft
from mechgen.catalog.pins import find_pin, pins_for_shaft
from mechgen.values import value_class

# A stop is a tube on the guide rod, this much thicker than the rod.
STOP_WALLS = 3.0
_SCREW, _COUNTERBORE, _BRACKET, _GAP = 3.0, (6.0, 2.0), 4.5, 0.5

# The groove that the threading tool runs out into.
_TOOL_EXIT = 3.0
_DOWEL, _DOWEL_DEPTH = 3.0, 3.0


@value_class
class LeverHead:
    """All the chamber's sizes that do not depend on the reducer."""

    link: Linkage
    bearing: Bearing
    feedback: Feedback

    @property
    def cheek(self) -> tuple[float, float]:
        """Half of its width, and its thickness."""
        return up(self.bearing.outer_diameter / 2 + 2.5), self.bearing.width + LIP + 0.5

    @property
    def inside(self) -> float:
        """From the middle to a cheek's inner face."""
        hub = sensing.light_hub(self.link.seat)
        return up(self.link.fork[1] + _GAP + sensing.RIM + max(hub.length, 4.5) + _GAP)

    @property
    def span(self) -> float:
        return 2 * self.inside + self.bearing.width

    @property
    def sensor_direction(self) -> float:
        """Square to the lever at its upper stop. The frame's y looks at plate 2."""
        return -up(self.link.stop + 90, 1)

    @property
    def sensor_sweep(self) -> float:
        teeth, hub = Teeth(self.feedback.module, self.feedback.sector), sensing.light_hub(6)
        return sensing.sector_of(teeth, self.link.stop, hub).half_angle + self.link.stop

    @property
    def reach(self) -> tuple[float, float]:
        """Along the screw from the rudder's axis: towards plate 2, and towards the front."""
        link, turn = self.link, math.radians(self.link.stop)
        arm = link.slot[1] * math.sin(turn) + link.half_arm * math.cos(turn)
        both = max(arm, link.travel + link.height / 2 + 2, self.cheek[0] + 1)
        lowest = max(self.sensor_direction - self.sensor_sweep, -270)
        sensor = -polar(self.feedback.distance, self.sensor_direction)[1]
        return (
            max(both, polar(self.feedback.radius, lowest)[1]),
            max(both, self.feedback.radius, sensor + self.feedback.sensor_radius),
        )

    def screws(self, side: int) -> list[Point2]:
        """Of one cheek, in the body's (x, y)."""
        half, thickness = self.cheek
        y = side * (self.inside + thickness / 2)
        return [(along * (half - 4) - self.link.arm, y) for along in (-1, 1)]

    def keep_outs(self) -> tuple[KeepOut, ...]:
        link, (half, thickness), pair = self.link, self.cheek, self.feedback
        outer, sensor = self.inside + thickness, polar(pair.distance, self.sensor_direction)[0]
        turn = math.radians(link.stop)
        corners = [
            *((x - link.arm, side * outer) for x in (-half, half) for side in (-1, 1)),
            *((link.nut_span[1], side * link.half_width) for side in (-1, 1)),
            (-link.arm - pair.radius, link.fork[1] + _GAP + sensing.RIM),
            (sensor - link.arm - pair.sensor_radius - _GAP, _sensor_face(link) + _BRACKET),
            (sensor - link.arm - pair.sensor.diameter / 2, _sensor_face(link) - pair.sensor.length),
            (link.slot[1] + link.half_arm * math.sin(turn) - link.arm, link.fork[1]),
        ]
        feet = [
            (along * (half - thickness / 2) - link.arm, side * (self.inside + thickness / 2))
            for along in (-1, -1 / 3, 1 / 3, 1)
            for side in (-1, 1)
        ]
        guide = (link.guide_offset, 0.0)
        return (
            *room("важільний механізм", *((corner, 0.0) for corner in corners)),
            *(KeepOut("plate2", thickness + 1, "щока", foot, covered=False) for foot in feet),
            *(KeepOut("plate2", 0.1, "щока", corner, covered=False) for corner in corners[:4]),
            KeepOut("plate2", link.guide + STOP_WALLS - 1, "напрямна", guide),
        )


def _sensor_face(link: Linkage) -> float:
    """Where the potentiometer stands on its bracket, along the rudder's shaft."""
    return link.fork[1] - 2 - _BRACKET


def guide_offset(screw: float, guide: float, axle: Axle) -> float:
    """Its stops must clear the screw and the screw's support."""
    widest = max(screw + 1, support_in(0, axle.diameter, axle.bearing).flange)
    return up((widest + guide + STOP_WALLS) / 2 + _GAP)


def build_lever_drive(task: ReducerTask, head: LeverHead) -> Reducer:
    link, (below, above) = head.link, head.reach
    axle = replace(task.axles[-1], keep_outs=head.keep_outs(), name="Гвинт ходовий")
    task = replace(task, axles=(*task.axles[:-1], axle), span=0)
    over = box((-link.arm - head.feedback.radius, link.nut_span[1]), (-head.inside, head.inside))
    ahead = up(above + 1.5, 1)
    chamber = build_with_chamber(task, over, lambda high: up(high + _GAP + below, 1) + ahead)
    middle = chamber.floor.z(chamber.length - ahead)
    frame = at(-link.arm, 0, middle, "y", 90)
    _fit_screw(chamber, link, middle)
    _fit_nut(chamber, link, frame)
    _fit_guide(chamber, link, chamber.length - ahead)
    _fit_rudder(chamber, head, frame, ahead)
    _fit_sensor(chamber, head, frame, ahead)
    shop = chamber.reducer.shop
    shop.section[-1] = (-link.arm - head.cheek[0], 0.0)
    shop.requirements.append(f"Кут повороту вала руля між упорами ±{declare.number(link.stop)}°.")
    return chamber.reducer


def _fit_screw(chamber: Chamber, link: Linkage, middle: float) -> None:
    """The thread runs out at the front shoulder, where the nut is screwed on."""
    reducer, screw = chamber.reducer, link.screw
    shaft, end = (
        reducer.shop.shafts[reducer.task.last],
        reducer.held[reducer.task.last].shoulders[1],
    )
    start = down(middle - link.travel - link.height / 2 - 1)
    thread = Threading(f"{screw.name}-{screw.fields[1]}", screw.root_diameter)
    shaft.lay(start, Step(screw.diameter, end - start, ra=0.8, runout=0.03, thread=thread))
    shaft.material = STEEL_40X
    shaft.local_hardness = f"різьбу {thread.text} загартувати до 42...48 HRC"
    if shaft.step_at(start - _TOOL_EXIT).diameter > screw.root_diameter:
        shaft.lay(start - _TOOL_EXIT, Step(screw.root_diameter, _TOOL_EXIT))
    half = link.height / 2
    shaft.seats.append(
        Seat("ходова гайка", middle - half, middle + half, screw.root_diameter, False)
    )


def _fit_nut(chamber: Chamber, link: Linkage, frame: Placement) -> None:
    shop, slide = chamber.reducer.shop, Slide(Z, (-link.travel, link.travel))
    shop.add("nut", lever_parts.nut(link), at(z=frame.origin[2]), slide, "ходова гайка")
    stone, start = lever_parts.stone(link), link.half_width + SIDE_PLAY
    for number, place in enumerate((at(link.arm, 0, -start, "-z"), at(link.arm, 0, start)), 1):
        shop.add(f"stone{number}", stone, frame.carrying(place), slide)
        shop.contacts.append((f"stone{number}", "lever"))
    shop.contacts.append(("nut", "lever"))
    if link.boss + _GAP > link.arm + link.nut_span[0] or link.slot[0] < link.boss - 1:
        shop.faults.append(Fault("room", "не вміщуються поруч ходова гайка і маточина важеля"))


def _fit_guide(chamber: Chamber, link: Linkage, height: float) -> None:
    """A rod between the plates, with a tube at each end for the nut to stop against."""
    shop, floor, place = chamber.reducer.shop, chamber.floor, (link.guide_offset, 0.0)
    end, spigot = link.guide - 1, floor.plate.thickness - _GAP
    ends = Step(end, spigot, "h6", 0.8, datum=True)
    steps = ends, Step(link.guide, chamber.length, "f7", 0.4, runout=0.016), ends
    base = Base(spigot, spigot + chamber.length, "js10")
    rod = turned("Напрямна", STEEL_45, steps, base=base, chamfer=0.5)
    shop.add(
        "guide", replace(rod, look="solid", hardness="40...45 HRC"), floor.outwards(place, -spigot)
    )
    for face in (floor, chamber.front):
        face.plate.drill(place, end, "напрямна", "H7", tolerance=0.015)
    shop.fits.append(Fit("nut", "guide", link.guide, "H8/f7", (*place, floor.z(height))))
    reach = link.travel + link.height / 2
    for number, (start, stop) in enumerate(
        ((0, height - reach), (height + reach, chamber.length)), 1
    ):
        length = round(stop - start, 3)
        tube = clutch_parts.ring("Упор", STEEL_45, link.guide + STOP_WALLS, link.guide, length)
        shop.add(f"stop{number}", tube, floor.outwards(place, start))


def _mounting_sizes(frame: Placement, shaft: Shaft, middle: float, free: float) -> list[Size]:
    """Of the free end of the rudder's shaft, which lies along the body's y."""
    step, (x, y, z) = shaft.step_at(middle), frame.point((0, 0, middle))
    near, far = z - step.diameter / 2, z + step.diameter / 2
    return [
        Size("diameter", step.diameter, (x, y, near), (x, y, far), "top", "z", step.fit),
        Size("length", free, (x, y - free / 2, near), (x, y + free / 2, near), "top", "y"),
    ]


def _fit_rudder(chamber: Chamber, head: LeverHead, frame: Placement, ahead: float) -> None:
    link, bearing, shop, own = head.link, head.bearing, chamber.reducer.shop, Workshop()
    (half, thickness), inside, task = head.cheek, head.inside, chamber.reducer.task
    places = (
        at(-half, -ahead, -inside - thickness),
        at(-half, chamber.length - ahead, inside + thickness, "-z"),
    )
    first, second = (
        Plate(f"cheek{number}", "Щока", place, (2 * half, chamber.length), thickness)
        for number, place in enumerate(places, 1)
    )
    spin = Spin(frame, (-link.stop, link.stop))
    shaft = Shaft(task.last + 1, (0.0, 0.0), spin, task.material, task.hardness, "Вал руля")
    support, free = support_in(thickness, bearing.bore, bearing), up(2.5 * bearing.bore, 1)
    # The free end starts outside the casing, which is at most this far away.
    beyond = up(
        chamber.reducer.frame.size[0] / 2
        + abs(chamber.reducer.frame.centre[1])
        + 2
        - inside
        - thickness,
        1,
    )
    spacing = (Link("Між щоками", 2 * inside, True, "js10"),)
    held = hold_between(
        own, shaft, support, (first, second), (-inside, inside), spacing, (0, beyond + free)
    )
    outer = link.fork[1]
    own.put_on(shaft, "lever", lever_parts.lever(link), 0)
    shaft.seats.append(Seat("важіль", -outer, outer, link.seat))
    _key(own, shaft, "lever.key", link.seat, 0, link.key_length)
    middle = held.front + beyond + free / 2
    if length := _key(own, shaft, "rudder.key", bearing.bore, middle, free - 3):
        chamber.reducer.keys[task.last + 1] = length
    shop.sizes += _mounting_sizes(frame, shaft, middle, free)
    own.contacts.append(("lever", shaft.key))
    hub = sensing.light_hub(link.seat)
    sector = sensing.sensor_sector(head.feedback, link.stop, hub, head.sensor_direction)
    own.pin_on(shaft, "sensor.sector", sector, outer + _GAP, sensing.RIM, hub, loaded=False)

    for piece in (shaft.piece(), *own.pieces):
        shop.pieces.append(replace(piece, place=frame.carrying(piece.place)))
    seat = Fit("lever", shaft.key, link.seat, f"H7/{SEAT_FIT}", (0.0, 0.0, 0.0))
    shop.fits += [replace(fit, centre=frame.point(fit.centre)) for fit in (seat, *own.fits)]
    shop.contacts += [*own.contacts, ("lever", "lever.key"), ("casing", shaft.key)]
    shop.faults += [*own.faults, *shaft.unreachable()]
    shop.slots.append((frame.origin[0], frame.origin[2], bearing.bore + 2))
    for side, cheek in ((-1, first), (1, second)):
        cheek.place = frame.carrying(cheek.place)
        cheek.requirements.append(
            "Обидві щоки обробити разом: у розмір за висотою й під підшипники."
        )
        shop.plates[cheek.key] = cheek
        _screw_down(chamber, cheek, head.screws(side), through_floor=True)
        _dowel(chamber, cheek, (-link.arm, head.screws(side)[0][1]))
    shop.requirements.append(
        "Гвинти щік затягнути, виставивши передню плату й щоки так, щоб ходовий гвинт і вал руля "
        "оберталися легко; після цього просвердлити й розвернути отвори та поставити штифти."
    )


def _key(shop: Workshop, shaft: Shaft, name: str, diameter: float, z: float, most: float) -> float:
    """Returns its length, or 0 where a thin shaft gets a hole for a pin instead."""
    key = key_for_shaft(diameter)
    if key and (length := key.length_within(most)):
        shaft.mill_keyway(z, length, key)
        place = at(diameter / 2 - key.shaft_depth, 0, z, "x")
        shop.add(name, standard.key(key, length), place, shaft.spin)
        return length
    shaft.cross_holes.append(CrossHole(z, pins_for_shaft(diameter)[0].diameter, for_pin=False))
    return 0.0


def _screw_down(
    chamber: Chamber, upright: Plate, places: list[Point2], *, through_floor: bool
) -> None:
    """Screws into the edges of a plate that stands across the chamber."""
    shop, floor, front = chamber.reducer.shop, chamber.floor, chamber.front
    hole, depth, label = (
        fasteners.screw_holes(_SCREW).fine,
        2 * _SCREW,
        f"гвинт ({upright.name.lower()})",
    )
    for number, place in enumerate(places, 1):
        key, top = f"{upright.key}.screw{number}", (*place, floor.z(chamber.length))
        upright.edge_holes.append((upright.edge_hole(top, (0, 0, -1), _SCREW, depth + 1), label))
        front.plate.drill(place, hole, label)
        shop.screw(key, _SCREW, front.inwards(place), front.plate.thickness, depth)
        if through_floor:
            edge = upright.edge_hole((*place, floor.z()), Z, _SCREW, depth + 1)
            upright.edge_holes.append((edge, label))
            floor.plate.drill(place, hole, label, counterbore=_COUNTERBORE)
            grip = floor.plate.thickness - _COUNTERBORE[1]
            shop.screw(f"{key}.inner", _SCREW, floor.outwards(place, -grip), grip, depth)


def _dowel(chamber: Chamber, cheek: Plate, place: Point2) -> None:
    """One at each end, between the screws: they take the lever's thrust and keep the setting."""
    shop, pin = chamber.reducer.shop, find_pin(_DOWEL)
    assert pin
    floor, front = chamber.floor, chamber.front
    ends = (floor.plate, floor.z(), 1), (front.plate, floor.z(chamber.length), -1)
    for number, (plate, z, inward) in enumerate(ends, 1):
        hole = cheek.edge_hole((*place, z), (0, 0, inward), _DOWEL, _DOWEL_DEPTH + _GAP)
        cheek.edge_holes.append((replace(hole, dowel=True), "штифт щоки"))
        plate.drill(place, _DOWEL, "штифт щоки", "H7")
        plate.requirements.append("Отвори під штифти щік розвернути під час складання.")
        length = pin.length_within(plate.thickness + _DOWEL_DEPTH) or pin.lengths[0]
        middle = z + inward * (_DOWEL_DEPTH - length / 2)
        shop.add(f"{cheek.key}.pin{number}", standard.pin(pin, length), at(*place, middle))


def _fit_sensor(chamber: Chamber, head: LeverHead, frame: Placement, ahead: float) -> None:
    """On a bracket that hangs from the front plate."""
    shop, pair, link = chamber.reducer.shop, head.feedback, head.link
    (x, y), face = pair.centre(head.sensor_direction), _sensor_face(link)
    half, rim = pair.sensor.diameter / 2, link.fork[1] + _GAP + sensing.RIM / 2
    place, size = frame.carrying(at(x - half, -ahead, face)), (2 * half, round(ahead + y + 6, 1))
    bracket = shop.plates["sensor.bracket"] = Plate(
        "sensor.bracket", "Кронштейн", place, size, _BRACKET
    )
    grip = head.inside - _GAP
    mount_sensor(shop, pair.sensor, bracket, frame.carrying(at(x, y, face, turn=90)), grip - face)
    sensing.fit_sensor_pinion(shop, pair, frame, head.sensor_direction, rim, grip)
    feet = [frame.point((x + side * (half - 4), 0, face + _BRACKET / 2))[:2] for side in (-1, 1)]
    _screw_down(chamber, bracket, feet, through_floor=False)
