"""The motor on its pilot and screws, and its pinion."""

from dataclasses import replace

from mechgen.body import declare
from mechgen.body.assembly import Fit, Spin
from mechgen.body.clash import Fault
from mechgen.body.parts import Part, Toothing
from mechgen.body.plates import Plate, Recess
from mechgen.body.reducer.gears import Gear
from mechgen.body.reducer.spots import motor_screws
from mechgen.body.reducer.task import MotorSizes, ReducerTask
from mechgen.body.rounding import down, up
from mechgen.body.shapes import Shape, cylinder, stepped
from mechgen.body.space import Point2, at, heading, polar
from mechgen.body.turned import Bore, Step, toothed, turned
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.values import value_class

# In diameters of the motor's shaft: the usual length of the pinion's bond, and the least.
_BOND, _LEAST_BOND = 2.5, 1.5
# The pinion's middle may stand this many bonded lengths beyond the shaft's end.
_OVERHANG = 1.5
_NOSE_PITCH = 0.5


@value_class
class Bond:
    """Where the pinion is bonded to the motor's shaft, which is too hard and too short to drill."""

    diameter: float
    length: float


def screw_places(motor: MotorSizes, centres: dict[int, Point2]) -> list[Point2]:
    """The next shaft lies midway between two of them."""
    if not motor.holes:
        return []
    count = motor_screws(motor)
    first = heading(centres[1], centres[2]) + 180 / count
    places = (polar(motor.circle / 2, first + 360 * i / count, centres[1]) for i in range(count))
    return [(round(x, 3), round(y, 3)) for x, y in places]


def shank_diameter(motor: MotorSizes, pinion: Gear) -> float:
    """Of the pinion's hub, which reaches into the plate."""
    usual = motor.shaft_diameter + max(2, 0.6 * motor.shaft_diameter)
    return down(min(usual, motor.pilot_diameter - 1, pinion.teeth.root_diameter), 0.1)


def fit_motor(shop: Workshop, motor: MotorSizes, plate: Plate, centres: dict[int, Point2]) -> None:
    recess = motor.recess(plate.thickness)
    (x, y), face, seat = centres[1], plate.place.origin[2] + recess, plate.thickness - recess
    if recess:
        plate.recess = Recess(plate.own((x, y)), motor.recess_diameter, recess)
    places = screw_places(motor, centres)
    holes = [cylinder(motor.thread, -motor.depth, 0, (px - x, py - y)) for px, py in places]
    outside = stepped(
        (motor.diameter, motor.length),
        (motor.pilot_diameter, motor.pilot_length),
        (motor.shaft_diameter, motor.shaft_length - motor.pilot_length),
        start=-motor.length,
    )
    shape, name = Shape((outside,), tuple(holes)), f"Електродвигун {motor.name}"
    part = Part(name, shape, None, "bought", look="whole", mass=motor.mass)
    shop.add("motor", part, at(x, y, face), label="електродвигун")
    label = "отвір під електродвигун"
    if not places:
        text = declare.metric(motor.pilot_diameter, "6H", _NOSE_PITCH)
        plate.tap((x, y), motor.pilot_diameter, label, text)
        return
    plate.drill((x, y), motor.pilot_diameter, label, "H7", tolerance=0.015)
    middle = (x, y, face + motor.pilot_length / 2)
    shop.fits.append(Fit(plate.key, "motor", motor.pilot_diameter, "H7/h7", middle))
    for number, place in enumerate(places, 1):
        plate.drill(place, fasteners.screw_holes(motor.thread).fine, "гвинт електродвигуна")
        head = at(*place, face + seat, "-z")
        shop.screw(f"motor.screw{number}", motor.thread, head, seat, motor.depth)


def fit_pinion(
    shop: Workshop, task: ReducerTask, gear: Gear, toothing: Toothing, middle: float, centre: Point2
) -> Bond:
    motor = task.motor
    assert motor
    thickness = shop.plates["plate1"].thickness
    face = motor.recess(thickness) - thickness - motor.setback
    bore, end = motor.shaft_diameter, face + motor.shaft_length
    rim, top = middle - gear.width / 2, middle + gear.width / 2
    wanted = max(_BOND * bore, (middle - end) / _OVERHANG)
    start = max(down(min(rim - 1, min(end, top) - wanted)), up(face + motor.pilot_length + 0.3))
    start = min(start, rim)
    steps = [Step(shank_diameter(motor, gear), rim - start)] if start < rim else []
    part = turned(
        "Шестерня",
        task.material,
        [*steps, toothed(toothing, gear.width)],
        [Bore(bore, 0, top - start, "H7", 0.8, datum=True)],
    )
    part = replace(part, hardness=task.hardness)
    shop.add(gear.key, part, at(*centre, start), Spin(at(*centre)), gear.label)
    bond = round(min(end, top) - start, 3)
    shop.fits.append(Fit(gear.key, "motor", bore, "H7/h6", (*centre, start + bond / 2)))
    shop.requirements.append(
        "Закріпивши електродвигун, приклеїти шестерню до його вала анаеробним клеєм. "
        "Знімати її з нагріванням."
    )
    if bond < _LEAST_BOND * bore or middle - end > _OVERHANG * bond:
        text = f"вал електродвигуна закороткий: на ньому не тримається {gear.label}"
        shop.faults.append(Fault("assembly", text))
    return Bond(bore, max(bond, 0.1))
