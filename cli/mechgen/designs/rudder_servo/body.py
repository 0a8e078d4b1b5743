"""The servo's train placed in its body, and that body in words."""

from copy import copy
from dataclasses import replace
from functools import partial

from mechgen.body.reducer.build import Built
from mechgen.body.servo.carriage import LEAST_ROLLER
from mechgen.body.servo.task import Cable, Stroke
from mechgen.designs.drive.body import clutch_for
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.rudder_servo import accuracy, motion, working_point
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Size, Transmission
from mechgen.formula import Var, evaluate
from mechgen.methods.transmissions.construction import description
from mechgen.methods.transmissions.construction.placing import Mechanism, place, placed
from mechgen.methods.transmissions.construction.write_up import publish_body
from mechgen.methods.transmissions.gears.inertia import reduced_inertia
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import BadValueError, Sheet
from mechgen.units import parse_unit
from mechgen.values import value_class

_MM = parse_unit("мм")
# The first guess of the parts' inertia, over that of their wheels as discs.
_WITH_HUBS = 1.4
_ROUNDS = 4


@value_class
class Unplaced:
    """A servo as far as its wheels. `torque` is that on its last shaft."""

    line: MotorLine
    drive: Transmission
    gears: Gears
    torque: Var


def with_real_arm(sheet: Sheet, given: Given, kind: type[Transmission], size: Size) -> Given:
    """A cable cannot pass through the carriage, nor bend round a roller thinner than its axle."""
    least = {"arm": kind.least_arm(size), "roller_radius": LEAST_ROLLER if kind.has_cable else 0}
    for name, millimetres in least.items():
        asked: Var = getattr(given, name)
        if asked.to("мм") >= millimetres - 1e-9:
            continue
        if name in given.typed:
            sheet.warn(
                "У моделі виробу величина «{what}» становить {built} мм: заданої {asked:value} "
                "не дають розміри деталей. Розрахунок виконано за заданою.",
                what=asked.text.lower(),
                built=millimetres,
                asked=asked,
            )
        else:
            text, basis = asked.text, "— найменше, яке дають розміри каретки"
            given = copy(given)
            setattr(given, name, sheet.choose(name, asked.symbol, millimetres, "мм", text, basis))
    return given


def place_servo(sheet: Sheet, given: Given, servo: Unplaced) -> Gears:
    """The stops' places depend on the parts' inertia, and that a little on the screw's length."""
    gap = _gap(given, servo, _WITH_HUBS * servo.gears.gearing.inertia(given.density.value))
    stroke = 2 * (given.travel.to("мм") + gap)
    if given.shaft_span and servo.drive.has_cable and given.shaft_span.to("мм") <= stroke:
        raise BadValueError("між опорами гвинта має вміститися повний хід каретки.", "shaft_span")
    for _ in range(_ROUNDS):
        mechanism = _mechanism(sheet, given, servo, gap)
        assembly = placed(sheet, given, servo.gears.assembly, mechanism)
        needed = _gap(given, servo, reduced_inertia(assembly))
        if needed == gap:
            break
        gap = needed
    return place(sheet, given, servo.gears, assembly)


def _gap(given: Given, servo: Unplaced, parts: float) -> float:
    """With parts of this inertia, reduced to the motor."""
    line, drive, ratio = servo.line, servo.drive, servo.gears.ratios.whole
    load = working_point.load_inertia(given, drive, ratio)
    inertia = line.inertia.value + parts + (0 if load is None else evaluate(load))
    constant = line.time_constant(replace(line.inertia, value=inertia))
    speed = line.no_load_speed / ratio * drive.lead
    return motion.gap_for(given, motion.coasting(given, speed, constant))


def _mechanism(sheet: Sheet, given: Given, servo: Unplaced, gap: float) -> Mechanism:
    travel, torque, clutch = given.travel.to("мм"), servo.torque, None
    whole = Var(2 * (travel + gap) * _MM.scale, _MM)
    marks = accuracy.marks_of(sheet, given, accuracy.Positioned(servo.drive, servo.gears, whole))
    if given.clutch != "none":
        sizer = partial(clutch_for, given, torque, given.clutch, given.clutch_half_angle)
        clutch = servo.gears.last_shaft, sizer
        torque = replace(torque, value=torque.value * given.clutch_reserve.value)
    stroke = Stroke(round(travel, 3), round(gap, 3), given.limit_switches, marks)
    arm, guide, roller = (
        round(size.to("мм"), 3) for size in (given.arm, given.guide_length, given.roller_radius)
    )
    own = servo.drive.mechanism(stroke, Cable(arm, guide, roller), torque)
    return replace(own, motor=servo.line.motor, clutch=clutch)


def describe(
    sheet: Sheet,
    given: Given,
    drive: Transmission,
    line: MotorLine,
    built: Built,
    rows: list[Var | tuple[str, object]],
) -> None:
    """Also hands the body on. `rows` are the technical data."""

    def wording(at: description.Positions) -> description.Wording:
        own = drive.construction(at)
        return replace(own, paragraphs=[*own.paragraphs, _electrics(given, at)])

    body = publish_body(sheet, built, rows, line.motor)
    with sheet.section(description.TITLE):
        description.describe(sheet, built, body, wording)


def _electrics(given: Given, at: description.Positions) -> str:
    magnets = "перемикає магніт" if at.has("magnet") else "перемикають магніти"
    switches = {
        "electromagnetic": f"Геркони {at('switch1')} стоять у текстолітових тримачах "
        f"{at('switch1.holder')}; їх {magnets} {at('magnet', 'magnet1')}. ",
        "mechanical": f"У крайніх положеннях спрацьовують мікроперемикачі {at('switch1')}. ",
    }
    sensor = f"Положення вимірює безконтактний датчик {at('sensor')}."
    if given.control == "pulse":
        sensor = (
            f"Диск із прорізами {at('disc')} закріплено на вільному кінці останнього вала; його "
            f"край проходить крізь щілину датчика {at('sensor')}."
        )
    return switches.get(given.limit_switches, "") + sensor
