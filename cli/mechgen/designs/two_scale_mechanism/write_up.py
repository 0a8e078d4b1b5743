"""The calculation of a two-scale mechanism."""

from mechgen.designs.drive import pace, scales
from mechgen.designs.drive.calculation import (
    Demand,
    Driven,
    Outlet,
    Plan,
    write_accuracy,
    write_speeds,
    write_teeth_strength,
)
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.motor_choice import write_drive
from mechgen.designs.drive.pool import MotorPool
from mechgen.designs.drive.sensor import mark_sensor
from mechgen.designs.timers.body import Carried
from mechgen.designs.timers.write_up import Running, write_timer
from mechgen.designs.two_scale_mechanism.task import Given, cam_set_of
from mechgen.formula import PI, Var, equal, number
from mechgen.methods.transmissions.gears.error_steps import TrainError
from mechgen.search import Choice
from mechgen.sheet import Sheet, not_checked

FINE_DIVISIONS = (200, 100, 50, 20, 10)
_MOST_GROWTH = 1.3
# In millimetres: the figures of a smaller scale would hide behind the potentiometer.
_BEHIND_SENSOR = 40


def write_demand(sheet: Sheet, given: Given) -> Demand:
    text, formula = "Потрібна частота обертання", 1 / given.cycle_period
    coarse = sheet.step("required_speed", "n_г", formula, "об/хв", f"{text} грубої шкали")
    formula = given.scale_ratio * coarse
    fine = sheet.step("fine_required_speed", "n_т", formula, "об/хв", f"{text} точної шкали")
    formula = given.load_torque + given.sensor_torque
    torque = sheet.step("output_torque", "M_н", formula, "Н·мм", "Момент на валу грубої шкали")
    rows = cam_set_of(given)
    outlets = [Outlet(fine, None), Outlet(coarse, torque, rows.burden(rows.rows[0]))]
    return Demand(outlets, centred=True, overhung=int(given.plates) == 1, between_shafts=True)


def write_calculation(
    sheet: Sheet, given: Given, pool: MotorPool, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    with sheet.section("Вимоги до привода"):
        demand = write_demand(sheet, given)
    driven = write_drive(sheet, given, pool, plan, demand, choice)
    with sheet.section("Робоча точка двигуна й період циклу"):
        motor = pace.write_pace(sheet, given, driven.line, driven.torques.shafts[0], driven.held)
        speeds = write_speeds(sheet, driven, motor.speed)
        period = pace.write_period(
            sheet, given, motor, "period", speeds[-1], given.cycle_period, "", "вала кулачків"
        )
        sheet.check(
            "scale_ratio",
            equal(driven.gears.ratios.between(*driven.loaded_shafts), given.scale_ratio),
            "Умова узгодженості шкал",
            "Інакше покази шкал розходитимуться з кожним обертом.",
        )
    pairs = write_teeth_strength(sheet, given, driven)
    with sheet.section("Похибка передачі між шкалами"):
        sheet.text(
            "Похибки пар, що стоять перед точною шкалою, зсувають обидві шкали разом і на відлік "
            "не впливають. Тому враховуємо лише передачу між шкалами."
        )
        error = write_accuracy(sheet, given, driven, driven.loaded_shafts[0])
    with sheet.section("Шкали й потенціометр"):
        coarse, fine = _write_scales(sheet, given, error)
        _write_sensor(sheet, given)
    rows = cam_set_of(given)
    running = Running(driven, motor, speeds, pairs, [period], error, [given.cycle_period])
    one_plate, side = int(given.plates) == 1, _coarse_side(given, driven, coarse, fine)
    fast, slow = driven.loaded_shafts
    carried = [
        Carried(fast, None, fine, "Шкала точна"),
        Carried(
            slow, rows.rows[0], coarse, "Шкала груба", side, given.sensor, 1 if one_plate else -1
        ),
    ]
    name = "Механізм двошкальний"
    return write_timer(sheet, given, running, rows, carried, name, 1 if one_plate else 2)


def _coarse_side(given: Given, driven: Driven, *both: scales.Scale) -> int:
    """In front beside the fine scale, unless the wheels would have to grow much for that."""
    fast, slow = driven.loaded_shafts
    reach = sum(pair.distance for pair in driven.gears.gearing.pairs[fast - 1 : slow - 1])
    needed = sum(scale.diameter.to("мм") / 2 for scale in both)
    return 1 if int(given.plates) == 1 or needed <= _MOST_GROWTH * reach else -1


def _write_fine_divisions(sheet: Sheet, given: Given, error: TrainError | None) -> Var:
    """A division finer than the train's error would promise more than can be read."""
    marks, basis = 100, "для зручного десяткового відліку"
    if error:
        most = sheet.step(
            "most_fine_divisions",
            "N_т.max",
            number(360, "°") / (error.probable * given.scale_ratio),
            "",
            "Найбільша доцільна кількість поділок точної шкали",
            "Поділка, менша за похибку передачі, точності не додає. Тому доцільна кількість "
            "поділок точної шкали не перевищує",
        ).value
        marks = next((one for one in FINE_DIVISIONS if one <= most), FINE_DIVISIONS[-1])
        if marks > most:
            basis = "— найменшу для десяткового відліку: дрібніші поділки нічого не дали б"
        elif marks < FINE_DIVISIONS[0]:
            basis = "як найближче менше число, зручне для десяткового відліку"
    text = Given.fields["fine_divisions"].text
    return sheet.choose("fine_divisions", "N_т", marks, "", text, basis)


def _write_scales(
    sheet: Sheet, given: Given, error: TrainError | None
) -> tuple[scales.Scale, scales.Scale]:
    divisions = given.scale_ratio
    sheet.publish("coarse_divisions", divisions)
    sheet.state(
        "Одна поділка грубої шкали відповідає оберту точної, тому кількість її "
        "поділок дорівнює {n}.",
        n=divisions,
    )
    task = given.cycle_period, divisions, given.coarse_diameter, given.min_division
    least = _BEHIND_SENSOR if int(given.plates) == 1 else scales.SMALLEST_SCALE
    coarse = scales.write_scale(sheet.scope("coarse"), *task, "г", "грубої шкали", smallest=least)
    divisions = given.fine_divisions or _write_fine_divisions(sheet, given, error)
    task = coarse.worth, divisions, given.fine_diameter, given.min_division
    fine = scales.write_scale(sheet.scope("fine"), *task, "т", "точної шкали", repeat=True)
    if error is None:
        not_checked(sheet, "однозначність відліку", "похибка передачі невідома")
        return coarse, fine
    formula = error.probable * given.scale_ratio / fine.angle
    sheet.step("reading_error", "Delta N", formula, "", "Похибка відліку в поділках точної шкали")
    limit = sheet.step(
        "max_coarse_error",
        "[Delta_г]",
        coarse.angle / 2,
        "′",
        "Допустима похибка грубого відліку",
        "Щоб не помилитися на цілий оберт точної шкали, похибка не має перевищувати половини "
        "поділки грубої шкали",
    )
    sheet.publish("max_coarse_error", limit.shown_in("°"))
    advice = "Потрібні точніші колеса або менше відношення між шкалами."
    condition = error.probable <= limit
    sheet.check("unambiguous", condition, "Умова однозначності відліку", advice)
    return coarse, fine


def _write_sensor(sheet: Sheet, given: Given) -> None:
    mark_sensor(sheet, given)
    sheet.step(
        "sensor_time",
        "t_п",
        given.cycle_period * given.sensor_angle / (2 * PI),
        "с",
        "Час, протягом якого потенціометр дає сигнал",
        "Повзунок потенціометра обертається разом із грубою шкалою й дає сигнал лише в межах "
        "робочого кута, тобто протягом часу",
    )
