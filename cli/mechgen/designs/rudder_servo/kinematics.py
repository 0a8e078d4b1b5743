"""A servo's candidate, its ratio and teeth, and the train that is sized for them."""

import math
from dataclasses import field, replace

from mechgen.catalog.motors import Motor
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.rudder_servo import forces, motion
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Size, Transmission
from mechgen.formula import Expr, Var, evaluate, sqrt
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
    "thrust": ("за дійсними втратами в редукторі, щоб вистачило зусилля", True),
    "time": ("щоб лишився час на розгін", False),
    "overtravel": ("якомога більшим за заданого часу ходу, щоб зменшити вибіг каретки", False),
    "braking": ("щоб каретка рухалася досить повільно і встигала стати до упора", True),
    "accuracy": ("якомога більшим: що більше відношення пари, то менша похибка", False),
}
_AIM = "Потрібне передатне відношення"


@value_class
class Plan:
    """A candidate. With a `ratio`, `reason` is the key of `AIMS` that it was chosen for.

    `outgrown` says what ruled out a smaller size.
    """

    motor: Motor
    size: Size
    train: TrainPlan = field(default_factory=TrainPlan)
    protection: str = "none"
    ratio: float = 0
    reason: str = ""
    outgrown: str = ""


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
    aim = None
    if not given.teeth:
        aim = _write_aim(sheet, plan, _write_least(sheet, given, plan, drive, torque), most)
    wanted = max(plan.ratio or aim.value, 1) if aim else 1
    layout = plan.train.lay_out(given, [_window(plan, float(f"{wanted:.3g}"))])
    written = steps.put_train(sheet, given, _assembled(given, plan, line, drive, layout, torque))
    if aim:
        steps.write_split(sheet, given, written.gearing, aim)
    return written, steps.write_teeth(sheet, given, written, aim)


def _write_least(sheet: Sheet, given: Given, plan: Plan, drive: Transmission, torque: Var) -> Var:
    """The ratio that just gives the thrust, by a rough estimate of the losses."""
    passed = torque * sheet["expected_efficiency"]
    needed = drive.torque_from(forces.needed_force(given, drive))
    # A ratio below the estimate owes nothing to it: the real losses have allowed it.
    unused = 0 < plan.ratio < evaluate(needed / passed) and plan.reason != "thrust"
    if not unused:
        needed = forces.needed_torque(sheet, given, drive)
    with sheet.hidden(unused):
        text = "Передатне відношення, за якого ледве вистачає зусилля"
        return sheet.step("min_ratio", "i_min", needed / passed, "", text)


def _write_aim(sheet: Sheet, plan: Plan, low: Var, most: Var) -> Var:
    """Between the ratios that just give the thrust and the time."""
    if (plan.ratio or min(_usual_aim(low.value, most.value), most.value)) <= 1:
        basis = "— редуктор лише передає обертання від двигуна"
        return sheet.choose("aimed_ratio", "i_0", 1, "", _AIM, basis)
    if plan.ratio:
        formula, lead = _corrected(sheet, plan, low if plan.reason == "thrust" else most), _AIM
        if plan.ratio > most.value:
            lead = (
                "Недовантажений двигун обертається швидше, ніж у номінальному режимі, тому цю межу "
                f"можна перевищити. {_AIM}"
            )
    elif low.value > most.value:
        sheet.text(
            "Межі не перекриваються, але нижня з них лише орієнтовна. Тому зубці добираємо за "
            "верхньою, а зусилля перевіримо за дійсними втратами."
        )
        sheet.publish("aimed_ratio", most, choice=True)
        return most
    elif most.value > MOST_RESERVE**2 * low.value:
        formula = MOST_RESERVE * low
        lead = (
            f"Запас зусилля обмежуємо множником {format_number(MOST_RESERVE)}: цього досить на "
            f"розкид тертя, а більший запас лише перевантажував би деталі. {_AIM}"
        )
    else:
        formula = sqrt(low * most)
        lead = "Щоб мати запас і за зусиллям, і за часом, беремо середнє геометричне цих меж"
    aim = sheet.step("aimed_ratio", "i_0", formula, "", _AIM, lead)
    sheet.publish("aimed_ratio", aim, choice=True)
    return aim


def _usual_aim(low: float, most: float) -> float:
    return min(math.sqrt(low * most), MOST_RESERVE * low)


def _corrected(sheet: Sheet, plan: Plan, bound: Var) -> Expr:
    share = plan.ratio / bound.value
    which = "найменшого" if plan.reason == "thrust" else "найбільшого"
    rounded = round(share, 2 if share > 0.5 else 3)
    text, reason = f"Поправка до {which} відношення", AIMS[plan.reason][0]
    return sheet.constant("ratio_share", "k_i", rounded, "", text, reason=reason) * bound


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
