"""The calculation of an antenna's drive."""

from collections.abc import Callable
from functools import partial

from mechgen.designs.antenna_drive.body import mechanism_of, warn_of_wide_sweep, write_lobes
from mechgen.designs.antenna_drive.task import Given
from mechgen.designs.drive import dynamics, overload, pace
from mechgen.designs.drive.blocked import TITLE, write_blocked
from mechgen.designs.drive.body import place_drive, write_body
from mechgen.designs.drive.calculation import (
    Demand,
    Driven,
    Outlet,
    Plan,
    write_accuracy,
    write_speeds,
    write_supports,
    write_teeth_strength,
)
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.end_key import write_end_key
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.drive.motor_choice import write_drive
from mechgen.designs.drive.pool import MotorPool
from mechgen.designs.drive.protection import write_current_limit
from mechgen.figures.sweep import sweep_diagram
from mechgen.formula import Expr, Var, between, evaluate, number, sqrt
from mechgen.methods.transmissions.gears.inertia import write_inertia
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.search import Choice
from mechgen.sheet import Figure, Sheet

# Torques that differ by a smaller share lie on one line, to the catalogue's digits.
_SAME_LINE = 0.005
_TURN = number(360, "°")


def write_demand(sheet: Sheet, given: Given) -> Demand:
    peak = sheet.step(
        "peak_torque",
        "M_н",
        given.load_torque + 2 * given.load_inertia * given.scan_speed / given.reversal_time,
        "Н·м",
        "Найбільший момент на валу антени",
        "Під час реверсу швидкість антени рівномірно змінюється на протилежну, тож її приріст "
        "удвічі більший за швидкість огляду. Найбільший момент на валу антени",
    )
    sheet.text(
        "На цей момент розраховуємо зубці й вали, і саме його двигун має долати в номінальному "
        "режимі. Інерцію ротора й коліс врахуємо окремо, коли вони стануть відомими."
    )
    formula, text = given.scan_speed / _TURN, "Потрібна частота обертання антени"
    return Demand([Outlet(sheet.step("required_speed", "n_0", formula, "об/хв", text), peak)])


def write_calculation(
    sheet: Sheet, given: Given, pool: MotorPool, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    with sheet.section("Навантаження привода"):
        demand = write_demand(sheet, given)
    driven = write_drive(sheet, given, pool, plan, demand, choice)
    line, ratio = driven.line, driven.gears.ratios.whole
    with sheet.section("Робоча точка двигуна й швидкість огляду"):
        static = dynamics.write_static(sheet, given.load_torque, ratio, driven.efficiency)
        motor = pace.write_pace(sheet, given, line, static, driven.held)
        speeds = write_speeds(sheet, driven, motor.speed)
        speed = _write_speed(sheet, given, motor, ratio, speeds[-1])
    pairs = write_teeth_strength(sheet, given, driven)
    with sheet.section("Кінематична похибка і мертвий хід"):
        error = write_accuracy(sheet, given, driven)
    if sheet.record.hasty:
        # A motor that cannot reverse even weightless wheels is not worth a body.
        weightless = sheet.constant("no_inertia", "J", 0, "кг·м²", "Момент інерції коліс")
        _write_reversal(sheet, given, driven, static, motor.fastest, weightless)
    driven = place_drive(sheet, given, driven, mechanism_of(given))
    with sheet.section("Реверс привода"):
        wheels = write_inertia(sheet, given, driven.gears)
        reduced, torque = _write_reversal(sheet, given, driven, static, motor.fastest, wheels.whole)
    with sheet.section("Цикл огляду й нагрівання двигуна"):
        _write_cycle(sheet, given, reduced, speed, torque)
    built = write_supports(sheet, given, driven, speeds, pairs, {})
    key_strains = _write_key(sheet, driven, built.shafts[-1])
    with sheet.section(TITLE):
        spinning = overload.Spinning(line, driven.gears, wheels, motor.fastest, reduced.limit)
        clutch = write_blocked(
            sheet, given, driven, built, spinning, beyond=lambda jam: (Jam(jam), key_strains(jam))
        )
    body = write_body(sheet, driven, "Привод антени")
    warn_of_wide_sweep(sheet, given, body.reducer)
    return Outcome(driven, motor.speed, clutch, error, body)


def _write_key(sheet: Sheet, driven: Driven, shaft: WrittenShaft) -> Callable[[Var], list[Strain]]:
    reducer = driven.gears.assembly.reducer
    assert reducer
    if not reducer.keys.get(shaft.number):
        return lambda _jam: []
    with sheet.section("Шпонка антени"):
        torque = driven.torques.shafts[-1]
        return write_end_key(sheet, reducer, shaft.number, shaft.diameter, torque, "antenna")


def _write_speed(sheet: Sheet, given: Given, motor: pace.Pace, ratio: Var, turning: Var) -> Var:
    text = "Дійсна кутова швидкість антени"
    speed = sheet.step("output_speed", "omega", _TURN * turning, "°/с", text)
    speed.shown_digits = 3
    with sheet.hidden():
        formula, text = given.scan_speed * (1 + given.speed_tolerance), "Найбільша швидкість"
        fastest = sheet.step("fastest", "omega_max", formula, "°/с", text)
    # The teeth were chosen for this; what the note has to show is the regulator's error on top.
    condition, text = between(given.scan_speed, speed, fastest), "Умова розрахункової швидкості"
    sheet.check("speed", condition, text, implied=True)
    worst = sheet.step(
        "speed_error",
        "delta_omega",
        _TURN * motor.fastest / (ratio * given.scan_speed) - 1,
        "%",
        "Найбільше відхилення швидкості огляду",
        "Вона не менша за задану, тому з похибкою регулятора найбільшим є відхилення вгору"
        if condition.ok
        else "Відхилення швидкості вгору з похибкою регулятора",
    )
    worst.shown_digits = 2
    advice = "Потрібен точніший регулятор."
    sheet.check(
        "steady_speed", worst <= given.speed_tolerance, "Умова дотримання швидкості огляду", advice
    )
    return speed


def _write_reversal(
    sheet: Sheet, given: Given, driven: Driven, static: Var, speed: Var, wheels: Var
) -> tuple[dynamics.Reduced, Var]:
    """Also returns the motor's torque in a reversal."""
    line, load = (
        driven.line,
        given.load_inertia / (driven.gears.ratios.whole**2 * driven.efficiency),
    )
    inertia = dynamics.write_reduced_inertia(sheet, line, wheels, load)
    torque = _write_reversal_torque(sheet, given, static, inertia, speed)
    reduced = dynamics.Reduced(line, static, inertia, write_current_limit(sheet, line, torque))
    time, weakest = given.reversal_time, _weakest(sheet, given, line, speed)
    dynamics.write_change(sheet, reduced, torque, speed, time, reversal=True, weakest=weakest)
    return reduced, torque


def _weakest(sheet: Sheet, given: Given, line: MotorLine, speed: Var) -> Expr:
    """The torque on the worst supply, by the lower of the lines that the motor's data give."""
    usual, idle = pace.lowest_torque(given, line, speed), line.no_load_speed
    if line.motor.kind == "induction" or idle.value <= line.rated_speed.value:
        return usual
    spare = idle * (1 - given.supply_tolerance) - speed
    through_rated = line.rated_torque * spare / (idle - line.rated_speed)
    if evaluate(through_rated) >= evaluate(usual) * (1 - _SAME_LINE):
        return usual
    sheet.text(
        "Для реверсу характеристику двигуна із запасом проводимо через точку холостого ходу й "
        "номінальну, а не пускову точку: така пряма дає менший момент."
    )
    return through_rated


def _write_reversal_torque(
    sheet: Sheet, given: Given, static: Var, inertia: Var, speed: Var
) -> Var:
    sheet.text(
        "Реверс перевіряємо за найбільшої частоти обертання й найменшої напруги водночас. "
        "Коефіцієнта запасу за моментом до цього збігу не додаємо, тож розкиду тертя й "
        "характеристик двигуна ця перевірка не враховує."
    )
    omega = dynamics.write_angular_speed(sheet, speed)
    return sheet.step(
        "reversal_torque",
        "M_рев",
        dynamics.changing_torque(static, inertia, omega, given.reversal_time, reversal=True),
        "Н·мм",
        "Момент двигуна під час реверсу",
        "Тертя допомагає гальмувати, але із запасом вважаємо, що воно протидіє весь час. Момент "
        "двигуна під час реверсу",
    )


def _write_cycle(
    sheet: Sheet, given: Given, drive: dynamics.Reduced, speed: Var, torque: Var
) -> None:
    reversal, static = given.reversal_time, drive.static
    sweep = sheet.step("sweep_time", "t_о", given.sector / speed, "с", "Час проходження сектора")
    sheet.step("sweep_period", "T'", 2 * (sweep + reversal), "с", "Період огляду")
    text = "Вибіг антени за межу сектора"
    lead = f"Антена зупиняється за половину часу реверсу, рівномірно сповільнюючись. {text}"
    sheet.step("overrun", "phi_р", speed * reversal / 4, "°", text, lead)
    write_lobes(sheet, given)
    draw = partial(
        sweep_diagram, sweep.value, reversal.value, speed.number, static.number, torque.number
    )
    sheet.show(
        "Швидкість антени й момент двигуна протягом періоду показано на рисунку {ref}.",
        Figure("Діаграми швидкості й навантаження", draw),
    )
    heating = sheet.step(
        "heating_torque",
        "M_е",
        sqrt((torque**2 * reversal + static**2 * sweep) / (reversal + sweep)),
        "Н·мм",
        "Еквівалентний момент двигуна",
        "Нагрівання обмотки залежить від еквівалентного, тобто середньоквадратичного, моменту",
    )
    advice = "Потрібен потужніший двигун або довший реверс."
    condition = heating <= drive.line.rated_torque
    sheet.check("heating", condition, "Умова допустимого нагрівання двигуна", advice)
