"""A servo's candidate, its ratio and teeth, and the train that is sized for them."""

import math
from dataclasses import field, replace

from mechgen.catalog.motors import Motor
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.rudder_servo import forces, motion
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Size, Transmission
from mechgen.formula import PI, Var, evaluate
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears import design, steps
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.methods.transmissions.gears.plan import TrainPlan
from mechgen.methods.transmissions.gears.teeth import Window, ratio_of
from mechgen.sheet import Sheet
from mechgen.units import format_number
from mechgen.units.factors import MM_PER_M
from mechgen.values import value_class

# Of a small train with its bearings, before it is known.
USUAL_EFFICIENCY = 0.85
# Thrust beyond this many times the task's only makes the parts heavier.
MOST_RESERVE = 1.3
# The teeth may miss the ratio that is aimed at by this share.
SLACK = 0.03
# What a clutch or a pulse disc adds to the last shaft, in millimetres.
CLUTCH_LENGTH, DISC_LENGTH = 16, 4
# Why a ratio is not the usual one, and whether the teeth may only exceed it.
AIMS = {
    "thrust": ("— найменше, за якого вистачає зусилля з урахуванням усіх втрат", True),
    "time": ("так, щоб лишився час на розгін", False),
    "overtravel": ("якомога більшим за заданого часу ходу, щоб зменшити вибіг каретки", False),
    "braking": ("так, щоб каретка рухалася досить повільно і встигала стати до упора", True),
    "accuracy": ("якомога більшим: що більше відношення пари, то менша похибка", False),
}


@value_class
class Plan:
    """A candidate. With a `ratio`, `reason` is the key of `AIMS` that it was chosen for."""

    motor: Motor
    size: Size
    train: TrainPlan = field(default_factory=TrainPlan)
    protection: str = "none"
    ratio: float = 0
    reason: str = ""


def write_kinematics(
    sheet: Sheet, given: Given, plan: Plan, line: MotorLine, drive: Transmission, torque: Var
) -> tuple[steps.Written, train.Ratios]:
    """`torque` is the motor's, at which the thrust is checked."""
    words = drive.words
    needed = sheet.step(
        f"required_{words.key}_speed",
        "n_потр",
        given.travel / (drive.lead * given.travel_time),
        "об/хв",
        f"Потрібна частота обертання {words.shaft}",
    )
    text = "Передатне відношення, за якого двигун у номінальному режимі ледве встигає пройти хід"
    most = sheet.step("max_ratio", "i_max", line.rated_speed / needed, "", text)
    aim = None if given.teeth else _write_aim(sheet, given, plan, drive, torque, most)
    layout = plan.train.lay_out(given, [_window(plan, aim.value if aim else 1)])
    written = steps.put_train(sheet, given, _assembled(given, plan, line, drive, layout, torque))
    if aim:
        steps.write_split(sheet, given, written.gearing, aim)
    return written, steps.write_teeth(sheet, given, written)


def _write_aim(
    sheet: Sheet, given: Given, plan: Plan, drive: Transmission, motor: Var, most: Var
) -> Var:
    formula = forces.needed_force(given, drive) * (drive.lead / (2 * PI * drive.efficiency))
    # A ratio below the rough estimate owes nothing to it: the real losses have allowed it.
    unused = 0 < plan.ratio < evaluate(formula) / (motor.value * USUAL_EFFICIENCY)
    with sheet.hidden(unused):
        text = f"Потрібний момент на валу {drive.words.shaft}"
        torque = sheet.step("required_torque", "M_потр", formula, "Н·мм", text)
    text = "Очікуваний ККД редуктора разом з опорами"
    efficiency = sheet.constant(
        "expected_efficiency",
        "eta_р",
        USUAL_EFFICIENCY,
        "",
        text,
        reason="орієнтовно, доки редуктор не визначено",
    )
    text = "Передатне відношення, за якого ледве вистачає зусилля"
    with sheet.hidden(unused):
        low = sheet.step("min_ratio", "i_min", torque / (motor * efficiency), "", text).value
    aim = min(math.sqrt(low * most.value), MOST_RESERVE * low, most.value)
    basis = "як середнє геометричне цих меж, щоб мати запас і за зусиллям, і за часом"
    if plan.ratio:
        aim, basis = plan.ratio, AIMS[plan.reason][0]
        if unused and plan.reason != "thrust":
            basis += "; чи вистачає зусилля, перевіримо далі"
    elif low > most.value:
        basis = "за часом ходу; чи вистачає зусилля, покаже уточнений розрахунок"
    elif most.value > MOST_RESERVE**2 * low:
        basis = (
            f"у {format_number(MOST_RESERVE)} раза більшим за найменше: більший запас зусилля "
            "перевантажував би деталі"
        )
    if aim <= 1:
        aim, basis = 1, "— редуктор лише передає обертання від двигуна"
    text = "Попереднє передатне відношення"
    return sheet.choose("aimed_ratio", "i_0", float(f"{aim:.3g}"), "", text, basis)


def _window(plan: Plan, aim: float) -> Window:
    if not plan.reason:
        return Window.around(aim, SLACK)
    at_least = AIMS[plan.reason][1] or aim < 1 + SLACK
    return Window(aim, aim, aim * (1 + SLACK)) if at_least else Window.up_to(aim, SLACK)


def _assembled(
    given: Given,
    plan: Plan,
    line: MotorLine,
    drive: Transmission,
    layout: design.Layout,
    torque: Var,
) -> Assembly:
    """Sized generously: for the force with no losses in the train, and for a heavier rotor."""
    ratio = ratio_of(layout.teeth)
    passed = torque.value * ratio * (given.clutch_reserve.value if given.clutch != "none" else 1)
    speed = line.no_load_speed * drive.lead / ratio
    gap = motion.gap_for(
        given, motion.coasting(given, speed, 1.2 * line.time_constant(line.inertia))
    )
    burden = drive.burden(
        evaluate(drive.force_from(Var(passed))), 2 * (given.travel.value + gap / MM_PER_M)
    )
    room = CLUTCH_LENGTH if given.clutch != "none" else 0
    room += DISC_LENGTH if given.control == "pulse" else 0
    return plan.train.assemble(
        given,
        layout,
        design.Loading(input_torque=torque.to("Н·мм")),
        line.no_load_speed.value,
        [replace(burden, length=burden.length + room)],
    )
