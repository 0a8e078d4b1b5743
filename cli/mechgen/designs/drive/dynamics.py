"""Speeding up and reversing: inertia reduced to the motor, and motion along the motor's line."""

from mechgen.designs.drive.line import MotorLine
from mechgen.formula import PI, Expr, Var, ln
from mechgen.sheet import Sheet
from mechgen.values import value_class


@value_class
class Reduced:
    """A drive as its motor feels it. `limit` is the most torque that the motor may give."""

    line: MotorLine
    static: Var
    inertia: Var
    limit: Var


def write_static(sheet: Sheet, torque: Var, ratio: Var, efficiency: Var) -> Var:
    text = "Статичний момент, зведений до вала двигуна"
    return sheet.step("reduced_torque", "M_зв", torque / (ratio * efficiency), "Н·мм", text)


def write_reduced_inertia(sheet: Sheet, line: MotorLine, gears: Var, load: Expr | None) -> Var:
    """`gears` and `load` are already reduced to the motor's shaft."""
    formula = line.inertia + gears if load is None else line.inertia + gears + load
    text = "Момент інерції, зведений до вала двигуна"
    return sheet.step("reduced_inertia", "J_зв", formula, "кг·м²", text)


def write_time_constant(sheet: Sheet, line: MotorLine, inertia: Var) -> Var:
    formula, text = line.time_constant(inertia), "Електромеханічна стала часу привода"
    return sheet.step("time_constant", "T_м", formula, "с", text)


def write_angular_speed(sheet: Sheet, speed: Var) -> Var:
    text = "Кутова швидкість двигуна"
    return sheet.step("motor_angular_speed", "omega_дв", 2 * PI * speed, "рад/с", text)


def changing_torque(static: Var, inertia: Var, omega: Var, time: Var, *, reversal: bool) -> Expr:
    """To reach `omega` evenly in `time`, from rest or from the same speed backwards."""
    return static + (2 * omega if reversal else omega) * inertia / time


def write_knee(sheet: Sheet, drive: Reduced) -> Var:
    return sheet.step(
        "knee_speed",
        "n_обм",
        drive.line.speed_at(drive.limit),
        "об/хв",
        "Частота обертання, до якої момент двигуна сталий",
        "Спочатку двигун дає свій найбільший момент, а на характеристику виходить за частоти",
    )


def write_change(
    sheet: Sheet,
    drive: Reduced,
    torque: Var,
    speed: Var,
    time: Var,
    *,
    reversal: bool,
    weakest: Expr | None = None,
) -> None:
    """Checks the `torque` of an even change to `speed`, and then the least time that it takes.

    `weakest` is the motor's torque at that speed on its worst supply, if the task allows for one.
    """
    name, when = ("reversal", "реверсу") if reversal else ("run_up", "розгону")
    advice = "Потрібен двигун із більшим моментом або меншою інерцією ротора."
    line, text = drive.line, "Момент двигуна на характеристиці за потрібної швидкості"
    with sheet.hidden(weakest is not None):
        on_line = sheet.step("final_torque", "M_хар", line.torque_at(speed), "Н·мм", text)
    final = on_line if on_line.value < drive.limit.value else None
    most = final or drive.limit
    if weakest is not None:
        lead = f"Наприкінці {when} за найменшої напруги характеристика двигуна дає момент"
        text = "Момент двигуна за потрібної швидкості й найменшої напруги"
        lowest = sheet.step("lowest_torque", "M_хар.min", weakest, "Н·мм", text, lead)
        most = min(lowest, drive.limit, key=lambda one: one.value)
    elif final and torque.value > final.value:
        most = drive.limit
        sheet.text(
            "Наприкінці двигун уже не дає моменту рівномірного прискорення, тому відставання "
            "він має надолужити на початку; чи встигає він, покаже найкоротший час."
        )
    if most is drive.limit and final is None:
        sheet.text(f"Отже, до кінця {when} момент двигуна стримує лише обмежувач.")
    text = f"Умова достатнього моменту двигуна для {when} за заданий час"
    sheet.check(name, torque <= most, text, advice)
    text = f"Умова дотримання часу {when}"
    if min(on_line.value, drive.limit.value) <= drive.static.value:
        sheet.verify(f"{name}_time", False, text, "Двигун не досягає потрібної швидкості.")
        return
    # A motor that gives the even change's torque to the end has met the time already.
    implied = torque.value <= min(on_line.value, drive.limit.value)
    with sheet.hidden(implied):
        quickest = sheet.step(
            f"quickest_{name}",
            "t_min",
            _least_time(sheet, drive, speed, final, reversal=reversal),
            "с",
            f"Найкоротший час {when}",
            f"Проінтегрувавши рівняння руху, одержуємо найкоротший час {when}, на який здатен "
            "двигун за номінальної напруги",
        )
    if sheet.check(f"{name}_time", quickest <= time, text, advice, implied=implied).ok:
        sheet.text(
            "Передачу розраховано на час {when} {time:value}. Звідси вимога до блока "
            "керування: не скорочувати цього часу.",
            when=when,
            time=time,
        )


def _least_time(
    sheet: Sheet, drive: Reduced, speed: Var, final: Var | None, *, reversal: bool
) -> Expr:
    """At the limit of torque until the line falls below it, and along the line to `final`."""
    line, surplus = drive.line, drive.limit - drive.static
    if final is None:
        omega = sheet["motor_angular_speed"]
        return (2 * omega if reversal else omega) * drive.inertia / surplus
    lag = write_time_constant(sheet, line, drive.inertia)
    along = lag * ln(surplus / (final - drive.static))
    if drive.limit.value >= line.line_torque.value:
        return 2 * PI * speed * drive.inertia / surplus + along if reversal else along
    knee = write_knee(sheet, drive)
    return 2 * PI * (speed + knee if reversal else knee) * drive.inertia / surplus + along
