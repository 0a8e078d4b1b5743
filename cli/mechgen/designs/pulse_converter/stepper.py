"""A converter's stepper motor: its data where it has them, or else estimates."""

import math

from mechgen.catalog.steppers import Stepper, steppers
from mechgen.designs.pulse_converter.task import Given
from mechgen.formula import Var, number
from mechgen.methods.control import stepper_motor
from mechgen.sheet import Sheet
from mechgen.values import value_class

TURN = number(360, "°")


@value_class
class StepperData:
    """It gives `torque` on the move and `holding` at most. `speed` is at the highest rate."""

    name: str
    step: Var
    speed: Var
    torque: Var
    holding: Var
    inertia: Var
    pull_in: Var | None


def write_stepper(sheet: Sheet, given: Given, motor: Stepper) -> StepperData:
    degrees = round(math.degrees(motor.step_angle or 0), 9)
    step = sheet.constant("step_angle", "alpha_к", degrees, "°", "Крок двигуна")
    stepper_motor.write_motor(sheet, motor, "", step, with_inertia=True, torque_unit="Н·мм")
    holding = sheet["holding_torque"] if motor.holding_torque else None
    rated = sheet["rated_torque"] if motor.rated_torque else None
    if rated:
        sheet.publish("rated_torque", rated.shown_in("Н·м"))
    rotor = sheet["rotor_inertia"] if motor.rotor_inertia else None
    pull_in = sheet["pull_in_rate"] if motor.pull_in_rate else None
    formula, text = step * given.pulse_rate / TURN, "Найбільша частота обертання двигуна"
    speed = sheet.step("motor_rated_speed", "n_I", formula, "об/хв", text)
    if not (holding and rated) and "torque_share" not in given.typed:
        sheet.unverified(stepper_motor.TORQUE_SHARE)
    if rated is None:
        assert holding
        lead = "Під час руху двигун розвиває лише частину статичного моменту. Робочий момент"
        formula, text = given.torque_share * holding, "Робочий момент двигуна"
        rated = sheet.step("motor_rated_torque", "M_д", formula, "Н·мм", text, lead)
    if holding is None:
        lead = "Найбільшого статичного моменту в даних немає, тому оцінюємо його за номінальним"
        formula, text = rated / given.torque_share, "Найбільший статичний момент"
        holding = sheet.step("holding_torque", "M_утр", formula, "Н·мм", text, lead)
    sheet.publish("holding_torque", holding.shown_in("Н·м"))
    rotor = rotor or _estimate_rotor(sheet, motor.name, step, rated, holding, pull_in)
    torque = _write_pull_out(sheet, motor, speed, rated)
    sheet.publish("motor_rated_torque", torque)
    sheet.publish("working_speed", speed)
    sheet.publish("regulated", False, "Регулятор швидкості")
    return StepperData(motor.name, step, speed, torque, holding, rotor, pull_in)


def _write_pull_out(sheet: Sheet, motor: Stepper, speed: Var, rated: Var) -> Var:
    """The `rated` torque, unless a measured curve has less at this speed."""
    least = min((curve.torque(speed.si) for curve in motor.curves), default=math.inf)
    if least >= rated.value:
        return rated
    text = "Момент двигуна за найбільшої частоти імпульсів"
    torque = sheet.computed("pull_out_torque", "M'_д", least, "Н·м", text).shown_in("Н·мм")
    sheet.state("За його динамічними характеристиками на цій швидкості є лише {m}.", m=torque)
    return torque


def _estimate_rotor(
    sheet: Sheet, name: str, step: Var, rated: Var, holding: Var, pull_in: Var | None
) -> Var:
    sheet.unverified(f"момент інерції ротора двигуна {name} (оцінка)")
    lead = "Моменту інерції ротора в даних немає, тому оцінюємо його "
    if pull_in:
        formula = 2 * rated / (step * pull_in**2)
        lead += "з умови, що на частоті приймальності ротор саме встигає розігнатися за один крок"
    else:
        heaviest = max(
            one.rotor_inertia / one.holding_torque
            for one in steppers()
            if one.rotor_inertia and one.holding_torque
        )
        text = "Найбільше в каталозі відношення моменту інерції ротора до статичного моменту"
        share = sheet.constant("rotor_share", "k_J", float(f"{heaviest:.2g}"), "с²", text)
        formula = share * holding
        lead += "за найважчим для свого моменту ротором каталогу"
    return sheet.step("rotor_inertia", "J_дв", formula, "кг·м²", "Момент інерції ротора", lead)
