"""A reducer put together, open for a mechanism's own parts until it is finished."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

from mechgen.body import declare, standard
from mechgen.body.assembly import Body, Spin
from mechgen.body.clash import Fault
from mechgen.body.extent import overall
from mechgen.body.faces import Face
from mechgen.body.hubs import hub_for
from mechgen.body.mass import inertia, total_mass
from mechgen.body.parts import Size
from mechgen.body.pulse_disc import fit_pulse_disc
from mechgen.body.reducer import housing
from mechgen.body.reducer.flange import fit_flange
from mechgen.body.reducer.frame import CASING_WALL, Frame
from mechgen.body.reducer.gears import Gear
from mechgen.body.reducer.hood import Openings, drill_for_wires, fit_hood
from mechgen.body.reducer.layout import laid_out, stretched
from mechgen.body.reducer.motor import Bond, fit_motor, fit_pinion
from mechgen.body.reducer.plan import crowding, out_of_reach
from mechgen.body.reducer.regulator import fit_regulator, with_speed_sensor
from mechgen.body.reducer.spots import (
    Claims,
    claims_of,
    in_rear_sleeve,
    passage,
    pinion_passage,
    tight_meshes,
)
from mechgen.body.reducer.stack import Stack, stack_up
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.reducer.wheels import fit_gear, toothing_of, turn_into_mesh
from mechgen.body.shafts import Shaft
from mechgen.body.space import Point2, Point3, at
from mechgen.body.supports import PLAY, Held, hold_between, hold_in_sleeve
from mechgen.body.turned import CrossHole
from mechgen.body.workshop import Joint, Workshop
from mechgen.catalog.keys import key_for_shaft
from mechgen.units import roman
from mechgen.values import value_class


class CrampedError(Exception):
    """A hasty reducer has no room for its parts."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults


@dataclass
class Reducer:
    """Add to `shop`, whose plates are "plate1" to "plate3", and then `finish`.

    `held` has each shaft's supports, the starts of its free ends and its axial chain, by number.
    `bay` is the room between plate 1 and plate 3, and `keys` the lengths of the free ends' keys.
    `cams` has the z of each cam, and `speed_shaft` carries a regulator's disc.
    `last_play` is the axial play that the last shaft is set to.
    """

    task: ReducerTask
    shop: Workshop
    claims: Claims
    centres: dict[int, Point2]
    frame: Frame
    stack: Stack
    bay: float
    held: dict[int, Held]
    bond: Bond | None
    cams: dict[int, list[float]] = field(default_factory=dict)
    keys: dict[int, float] = field(default_factory=dict)
    speed_shaft: int | None = None
    openings: Openings | None = None
    last_play: tuple[float, float] = PLAY

    @property
    def front(self) -> float:
        """The outer face of plate 2."""
        return self.stack.height + self.claims.thickness

    @property
    def back(self) -> float:
        """The face of plate 1 that the motor stands on."""
        return -self.claims.thickness

    def gears_on(self, shaft: int) -> list[tuple[Gear, float]]:
        """Each with the z of its middle."""
        return [(gear, z) for gear, (z, _) in self.stack.gears.items() if gear.shaft == shaft]

    def couple(self, number: int, side: int) -> None:
        """Readies a free end for the user's own hub: a key, or on a thin shaft a hole for a pin."""
        axle, shaft, held = (
            self.task.numbered_axles[number],
            self.shop.shafts[number],
            self.held[number],
        )
        free = axle.front if side > 0 else axle.rear
        start = held.front if side > 0 else held.rear
        (x, y), radius, middle = shaft.centre, axle.diameter / 2, start + side * free / 2
        ends = (x - radius, y, middle), (x + radius, y, middle)
        fit, tip = shaft.step_at(middle).fit, start + side * free
        self.shop.sizes += [
            Size("diameter", axle.diameter, *ends, along="x", fit=fit),
            Size(
                "length", free, (x + radius, y, min(start, tip)), (x + radius, y, max(start, tip))
            ),
        ]
        key = key_for_shaft(axle.diameter)
        if key and (length := key.length_within(free - 2)):
            shaft.mill_keyway(middle, length, key)
            place = at(x + radius - key.shaft_depth, y, middle, "x")
            self.shop.add(f"{shaft.key}.key{side:+}", standard.key(key, length), place, shaft.spin)
            self.keys[number] = length
        else:
            hub = hub_for(axle.diameter, axle.torque)
            shaft.cross_holes.append(CrossHole(middle, hub.pin.diameter, for_pin=False))
            self.shop.joints.append(
                Joint("", "приєднувана муфта", number, middle, hub, f"H7/{fit}")
            )

    def finish(self, name: str, characteristics: tuple[str, ...] = ()) -> "Built":
        """Nothing may be added after this."""
        built = self._finished
        return replace(built, body=replace(built.body, name=name, characteristics=characteristics))

    @cached_property
    def inertias(self) -> dict[int, tuple[float, float]]:
        """In kg·m², for each shaft: its driven wheel, and all else that turns with it."""
        shop, found = self.shop, {}
        shop.catch_up()
        for number, centre in self.centres.items():
            pieces = [
                piece
                for piece in shop.pieces
                if isinstance(piece.motion, Spin) and piece.motion.axis.origin[:2] == centre
            ]
            if number in shop.shafts:
                pieces.append(shop.shafts[number].piece())
            wheel = sum(inertia(piece) for piece in pieces if piece.key == f"wheel{number - 1}")
            found[number] = wheel, sum(map(inertia, pieces)) - wheel
        return found

    @cached_property
    def _finished(self) -> "Built":
        shop = self.shop
        shop.catch_up()
        if self.task.round:
            housing.encase(shop, self.frame)
        mounting = housing.mount(shop, self.task, self.frame)
        if self.task.motor and self.bay:
            drill_for_wires(shop.plates["plate3"], self.centres[1])
        if self.task.plates == 2 and not self.task.round:
            fit_hood(shop, self.frame, self.openings)
        if self.task.regulated:
            fit_regulator(shop)
        low, high, last = *map(declare.number, PLAY), ""
        if len(self.held) == 1:
            low, high = map(declare.number, self.last_play)
        elif self.last_play != PLAY:
            last = f" (вала {roman(self.task.last)} — до {declare.number(self.last_play[1])} мм)"
        whose = "валів" if len(self.held) > 1 else "вала"
        shop.requirements += [
            f"Осьовий зазор {whose} {low}...{high} мм{last} забезпечити добором прокладок.",
            "Зубчасті колеса мають обертатися плавно, без заїдань.",
            "Опори й зубці змастити мастилом ЦІАТІМ-201.",
            "Гвинти застопорити емаллю.",
        ]
        body, faults = shop.body("")
        return Built(body, tuple(faults), self, mounting, overall(body), total_mass(body))


@value_class
class Built:
    """`mounting` describes the mounting holes, in the accusative.

    `overall` is its length, width and height, and `mass` is in kilograms.
    """

    body: Body
    faults: tuple[Fault, ...]
    reducer: Reducer
    mounting: str
    overall: Point3
    mass: float


def build_reducer(
    task: ReducerTask, hold_last: Callable[[Reducer, Shaft], Held] | None = None
) -> Reducer:
    """Unless it is hasty, always gives one. What is wrong with it shows when it is finished.

    `hold_last` lays the last shaft on supports of the mechanism's own.
    """
    sensed = with_speed_sensor(task) if task.regulated else None
    task = sensed[0] if sensed else task
    claims = claims_of(task)
    shop = Workshop(faults=tight_meshes(task, claims))
    if task.hasty and shop.faults:
        raise CrampedError(shop.faults + out_of_reach(task, claims))
    plan, centres, frame = laid_out(task, claims)
    if plan.lack:
        shop.faults += crowding(task, claims, centres)
        if task.hasty:
            raise CrampedError(shop.faults)
    if (
        task.outer_diameter
        and (needed := frame.size[0] + 2 * CASING_WALL) > task.outer_diameter + 1e-6
    ):
        text = f"колеса й стояки потребують корпусу діаметром {declare.number(needed)} мм"
        shop.faults.append(Fault("room", text))
    stack, bay = stretched(task, claims, stack_up(task, claims, centres))
    housing.make_plates(shop, task, frame, claims.thickness, stack.height, bay)
    reducer = Reducer(task, shop, claims, centres, frame, stack, bay, {}, None)
    for number in task.numbered_axles:
        reducer.held[number] = _hold(reducer, number, hold_last if number == task.last else None)
    _name_unit(reducer)
    for gear, (middle, _) in stack.gears.items():
        if gear.seating == "motor":
            toothing = toothing_of(task, gear, claims.gears)
            reducer.bond = fit_pinion(shop, task, gear, toothing, middle, centres[1])
        else:
            fit_gear(shop, task, stack, gear, reducer.held[gear.shaft])
    turn_into_mesh(shop, task, stack, centres)
    holder = shop.plates["plate1"]
    housing.fit_pillars(shop, frame, stack.height, bay)
    if task.motor and task.motor.setback:
        holder.drill(centres[1], pinion_passage(claims.gears[0]), "отвір під шестерню")
        holder = fit_flange(shop, task.motor, frame, centres[1])
    if task.motor:
        fit_motor(shop, task.motor, holder, centres)
    if sensed:
        (_, number, disc), front = sensed, Face(shop.plates["plate2"], 1)
        reducer.speed_shaft, start = number, front.height(reducer.held[number].front)
        fit_pulse_disc(shop, shop.shafts[number], front, disc, start)
    shop.section = _section(frame, [centres[number] for number in sorted(centres)])
    return reducer


def _hold(reducer: Reducer, number: int, own: Callable[[Reducer, Shaft], Held] | None) -> Held:
    task, shop, height = reducer.task, reducer.shop, reducer.stack.height
    axle, support = task.numbered_axles[number], reducer.claims.supports[number]
    centre, plates = reducer.centres[number], shop.plates
    spin = Spin(at(*centre), axle.swing)
    shaft = Shaft(number, centre, spin, task.material, task.hardness, axle.name)
    shop.shafts[number] = shaft
    if own:
        return own(reducer, shaft)
    if in_rear_sleeve(number, support):
        end = max(drum.end for drum in reducer.stack.drums if drum.shaft == number)
        return hold_in_sleeve(shop, shaft, support, plates["plate1"], 0, end, axle.rear, -1)
    if support.kind == "sleeve":
        start = min(drum.start for drum in reducer.stack.drums if drum.shaft == number)
        return hold_in_sleeve(shop, shaft, support, plates["plate2"], height, start, axle.front)
    bay = reducer.bay if axle.bay else 0.0
    if bay:
        plates["plate1"].drill(centre, passage(axle), f"отвір під {shaft.label}")
    return hold_between(
        shop,
        shaft,
        support,
        (plates["plate3" if bay else "plate1"], plates["plate2"]),
        (reducer.back - bay if bay else 0.0, height),
        housing.spacing(reducer.claims.thickness, height, bay),
        (axle.rear, axle.front),
    )


def _name_unit(reducer: Reducer) -> None:
    """The unit that gets a drawing: the clutch, or else the last shaft with most on it."""
    shafts = reducer.shop.shafts

    def interest(number: int) -> tuple[bool, bool, int, int]:
        seatings = [gear.seating for gear, _ in reducer.gears_on(number)]
        return "clutch" in seatings, "pinned" in seatings, len(seatings), number

    number = max(shafts, key=interest)
    has_clutch, has_wheel, *_ = interest(number)
    shafts[number].unit = "Вал із муфтою" if has_clutch else "Вал у складі"
    if not (has_clutch or has_wheel):
        prefix = (f"shaft{number}.bearing", f"shaft{number}.bush")
        for piece in list(reducer.shop.pieces):
            if piece.key.startswith(prefix):
                reducer.shop.change(piece.key, unit=shafts[number].unit)


def _section(frame: Frame, shafts: list[Point2]) -> list[Point2]:
    """Through all the shafts, and on from each end to the pillar that lies best ahead of it."""

    def ahead(end: Point2, before: Point2, places: list[Point2]) -> Point2:
        return max(places, key=lambda place: math.dist(place, before) - 1.5 * math.dist(place, end))

    first = ahead(shafts[0], shafts[1], list(frame.pillars))
    last = ahead(shafts[-1], shafts[-2], [place for place in frame.pillars if place != first])
    return [first, *shafts, last]
