"""The step-up pair from the rudder's shaft to its potentiometer."""

import math
from dataclasses import replace

from mechgen.body import declare
from mechgen.body.assembly import Spin
from mechgen.body.hubs import Hub, hubbed
from mechgen.body.materials import BRASS, STEEL_45, Material
from mechgen.body.outlines import Sector, Teeth
from mechgen.body.parts import Part, Size, Toothing
from mechgen.body.reducer.wheels import mating_turn
from mechgen.body.rounding import down, up
from mechgen.body.sensor import Potentiometer, add_set_screw, tapped_across
from mechgen.body.space import ORIGIN, Placement, Point2, at, polar
from mechgen.body.turned import Bore, Step, toothed, turned
from mechgen.body.workshop import Workshop
from mechgen.catalog.pins import pins
from mechgen.values import value_class

RIM, PINION_RIM, SHANK = 2.0, 3.0, 7.0
# A sector has this many teeth beyond its stops on each side, and is never narrower than this.
_SPARE_TEETH, _LEAST_HALF_ANGLE = 2, 30
_SHANK_SCREW, _THINNEST_WALL = 2.0, 1.2


@value_class
class Feedback:
    """`sector` counts the teeth of a whole circle."""

    sensor: Potentiometer
    module: float
    sector: int
    pinion: int

    @property
    def distance(self) -> float:
        return self.module * (self.sector + self.pinion) / 2

    def centre(self, direction: float) -> Point2:
        """Of the pinion, to the micrometre that a table of holes has."""
        x, y = polar(self.distance, direction)
        return round(x, 3), round(y, 3)

    @property
    def sensor_radius(self) -> float:
        """Of the potentiometer or of its pinion, whichever is larger."""
        return max(self.sensor.diameter, self.module * (self.pinion + 2)) / 2

    @property
    def radius(self) -> float:
        return self.module * (self.sector + 2) / 2


def sector_of(teeth: Teeth, stop: float, hub: Hub, least: float = _LEAST_HALF_ANGLE) -> Sector:
    """For a swing of ±`stop` degrees."""
    pitch = 360 / teeth.count
    each_side = math.ceil(max(stop / pitch + _SPARE_TEETH, least / pitch) - 0.5)
    return Sector(
        teeth, min(2 * each_side + 1, teeth.count - 3 + teeth.count % 2), hub.diameter + 1
    )


def sector_part(
    name: str, material: Material, sector: Sector, toothing: Toothing, width: float, hub: Hub
) -> Part:
    teeth, half = sector.teeth, sector.half_angle
    part = hubbed(name, material, [replace(toothed(toothing, width), outline=sector)], hub)
    ends = ((*polar(teeth.root_diameter / 2, teeth.turn + side * half), 0) for side in (-1, 1))
    sizes = (
        replace(declare.radius(teeth.tip_diameter / 2, (0, 0), teeth.turn), deviations=(0, -0.03)),
        declare.radius(sector.boss / 2, (0, 0), teeth.turn + 180),
        Size("angle", round(2 * half, 1), next(ends), next(ends), "end", vertex=ORIGIN),
    )
    return replace(
        part,
        sizes=(*part.sizes, *sizes),
    )


def light_hub(bore: float) -> Hub:
    """With the thinnest pin that is made long enough: it drives only a potentiometer."""
    diameter = bore + 4
    pin = next(one for one in pins() if one.lengths[-1] >= diameter)
    length = pin.length_within(diameter) or pin.lengths[0]
    return Hub(bore, diameter, up(max(3, pin.diameter + 2)), pin, length)


def sensor_sector(feedback: Feedback, stop: float, hub: Hub, turn: float) -> Part:
    """Its middle tooth points at `turn`."""
    teeth = Teeth(feedback.module, feedback.sector, turn=turn)
    toothing = Toothing(teeth, "7-F", "sensor.pinion")
    return sector_part("Сектор датчика", BRASS, sector_of(teeth, stop, hub), toothing, RIM, hub)


def fit_sensor_pinion(
    shop: Workshop, feedback: Feedback, frame: Placement, direction: float, rim: float, grip: float
) -> None:
    """The rudder's shaft is the z of `frame`, and the pinion stands in `direction` from it.

    The middle of its rim is at z = `rim`, and its shank runs from there to z = `grip`, where a
    set screw holds it.
    """
    sensor, side = feedback.sensor, 1 if grip > rim else -1
    length = round(abs(grip - rim) + PINION_RIM / 2, 3)
    teeth = Teeth(feedback.module, feedback.pinion)
    # The cutter runs out over a shank that is no thicker than the roots.
    shank = max(min(SHANK, down(teeth.root_diameter, 0.1)), sensor.shaft + 2 * _THINNEST_WALL)
    toothing = Toothing(teeth, "7-F", "sensor.sector")
    steps = [toothed(toothing, PINION_RIM), Step(shank, round(length - PINION_RIM, 3))]
    bore = Bore(sensor.shaft, 0, length, "H7", 0.8, datum=True)
    part = turned("Шестерня датчика", STEEL_45, steps, [bore])
    part = tapped_across(part, sensor.shaft, shank, length - _SHANK_SCREW)
    centre = feedback.centre(direction)
    place = frame.carrying(at(*centre, rim - side * PINION_RIM / 2, "z" if side > 0 else "-z"))
    spin = Spin(frame.carrying(at(*centre)))
    shop.add("sensor.pinion", part, place, spin)
    turn = mating_turn(direction, feedback.sector, feedback.pinion, direction)
    shop.change("sensor.pinion", teeth_turn=turn * side)
    axis = place.carrying(at(z=length - _SHANK_SCREW))
    add_set_screw(shop, "sensor.pinion.screw", sensor, axis, spin)
    shop.contacts.append(("sensor.sector", "sensor.pinion"))
    shop.requirements.append(
        "У нейтральному положенні руля поставити повзунок потенціометра на середину обмотки й "
        "затягнути гвинт шестерні датчика."
    )
