"""A stepper that turns steadily: its speed, its rate of pulses and its working point."""

from mechgen.catalog.steppers import Stepper
from mechgen.formula import Var, evaluate, number
from mechgen.methods.control.stepper_inputs import LAST_STAGES, Given
from mechgen.methods.control.stepper_motor import (
    motor_for_load,
    show_working_point,
    with_reserve,
    write_motor,
    write_pull_in_limit,
    write_working_torque,
)
from mechgen.methods.transmissions.known_values import undoes
from mechgen.sheet import Sheet, not_checked


def has_gear(given: Given) -> bool:
    """Without one the output is the rotor itself."""
    return bool(given.typed & {"resolution", "ratio", *LAST_STAGES})


def write_steady(
    sheet: Sheet, given: Given, motor: Stepper | None, load: Var | None, linear: bool
) -> None:
    alpha, turn = sheet["step_angle"], number(360, "°")
    text = "Частота керувальних імпульсів"
    if given.motor_speed is not None:
        speed = given.motor_speed
        rate = sheet.step("step_rate", "f", speed / alpha, "Гц", text)
    elif given.rotor_speed is not None:
        sheet.publish("motor_speed", speed := given.rotor_speed)
        rate = sheet.step("step_rate", "f", turn * speed / alpha, "Гц", text)
    else:
        rate = sheet["step_rate"]
        formula, text = alpha * rate / turn, "Частота обертання вала двигуна"
        with sheet.hidden(undoes(formula, rate)):
            speed = sheet.step("motor_speed", "n_дв", formula, "об/хв", text)
    if linear:
        sheet.step("output_speed", "v", sheet["resolution"] * rate, "мм/с", "Швидкість каретки")
    elif has_gear(given):
        formula = sheet["resolution"] * rate / turn
        text = "Частота обертання вихідної ланки"
        with sheet.hidden(undoes(formula, rate)):
            sheet.step("output_speed", "n_вих", formula, "об/хв", text)
    if given.stroke is not None:
        sheet.step("move_time", "t", sheet["pulses"] / rate, "с", "Тривалість ходу")
    if motor is None and load is not None:
        needed = evaluate(with_reserve(load, given))
        motor = motor_for_load(needed, alpha, rate.to("Гц"), given.torque_share.value)
        write_motor(sheet, motor, ", який забезпечує потрібні крок і момент", alpha)
    if motor is not None:
        _check_steady(sheet, given, motor, load)
    else:
        not_checked(sheet, "роботу без пропуску кроків", "не задано ні двигун, ні навантаження")
    sheet.conclude(
        "За частоти імпульсів {f:value} вал крокового двигуна обертається зі швидкістю {n:value}.",
        f=rate,
        n=speed,
    )


def _write_ramp(sheet: Sheet, limit: Var | None) -> None:
    """A ramp needs no pull-in rate, but the motor's rated torque is known only up to it."""
    if limit is None:
        what = "прийнятий момент двигуна на робочій частоті"
        not_checked(sheet, what, "його механічна характеристика невідома")
    else:
        text = "Умова роботи в межах паспортної частоти"
        advice = "На вищій частоті момент двигуна невідомий; потрібна його характеристика."
        sheet.check("pull_in", sheet["step_rate"] <= limit, text, advice)


def _check_steady(sheet: Sheet, given: Given, motor: Stepper, load: Var | None) -> None:
    limit = write_pull_in_limit(sheet, motor)
    if given.ramp:
        _write_ramp(sheet, limit)
    elif limit:
        advice = "Потрібна менша частота імпульсів або плавний розгін."
        text = f"Умова пуску двигуна {motor.name} без розгону"
        sheet.check("pull_in", sheet["step_rate"] <= limit, text, advice)
    else:
        not_checked(sheet, "пуск без розгону", "частота приймальності двигуна невідома")
    if load is None:
        not_checked(sheet, "роботу без пропуску кроків", "не задано навантаження")
        return
    torque = write_working_torque(sheet, given, motor)
    advice = "Потрібен сильніший двигун або більше передатне відношення."
    text = f"Умова роботи двигуна {motor.name} без пропуску кроків"
    sheet.check("torque", with_reserve(load, given) <= torque, text, advice)
    if limit:
        show_working_point(sheet, motor, (limit, torque), load)
